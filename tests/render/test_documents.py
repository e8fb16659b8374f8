"""A diagram and a sheet for every calculation, in both languages."""

import re
from html.parser import HTMLParser
from io import BytesIO
from itertools import combinations
from xml.etree import ElementTree

import docx
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

from gauge_mcp import plain_gauge, position_gauge
from gauge_mcp.catalog import CALCULATIONS
from gauge_mcp.jobs.tools import CALCULATION_SHEET, ZONE_DIAGRAM
from gauge_mcp.render import blocks, diagram
from gauge_mcp.render.sheet import write_sheet
from tests.support import refusal

WITHOUT_SIZES = ("select_fit", "position_tolerance", "position_coordinates", "gauge_blocks", "lookup_table")
HARD_TO_DRAW = [
    ("plain_gauge", {"size": "45 H7/f7"}),
    ("thread_gauge", {"thread": "M24x2-6H/6g"}),
    ("plain_gauge", {"size": "200 f7"}),
    ("plain_gauge", {"size": "3 a17"}),
    ("thread_gauge", {"thread": "M16-6H"}),
    ("wood_depth_gauge", {"size": "50 H18", "scheme": "3"}),
    ("position_gauge", {"elements": [{"size": "M16-6H", "datum": True}, {"size": "6 h12", "tolerance_mm": 0}]}),
    ("spline_gauge", {"spline": "d-6x23H7/f7x26H10/a11x6H9/d10", "system": "iso14"}),
    ("taper_gauge", {"size": "40 h8", "taper": "7:24", "length_mm": 60, "angle_grade": 7}),
]
DRAWN = [
    (name, tool.example) for name, tool in CALCULATIONS.items() if name not in (*WITHOUT_SIZES, "check_position")
] + HARD_TO_DRAW
both_languages = pytest.mark.parametrize("language", ["en", "ru"])


class Page(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.tags, self.links, self.text = [], [], ""
        self.feed(content.decode("utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data + "\n"


def word_text(content):
    return "\n".join(
        "".join(node.text for node in paragraph.iter("{*}t"))
        for paragraph in docx.Document(BytesIO(content)).element.iter("{*}p")
    )


def labels(answer):
    return [text.get_text() for text in diagram.figure(answer).axes[0].texts]


@both_languages
@pytest.mark.parametrize(("tool", "arguments"), DRAWN, ids=[name for name, _ in DRAWN])
def test_no_label_overlaps_another_or_leaves_the_picture(tool, arguments, language):
    figure = diagram.figure(CALCULATIONS[tool].run({**arguments, "language": language}))
    renderer = FigureCanvasAgg(figure).get_renderer()
    boxes = [(text.get_text(), text.get_window_extent(renderer)) for text in figure.axes[0].texts if text.get_text()]
    assert len(boxes) > 5
    assert not [words for words, box in boxes if figure.bbox.count_contains(box.corners()) < 4]
    assert not [(a, b) for (a, first), (b, second) in combinations(boxes, 2) if first.padded(-1).overlaps(second)]


def test_the_diagram_shows_each_deviation_and_hatches_the_wear():
    assert {"+21", "+5", "+1", "−3", "+19", "+23", "0", "25"} <= set(labels(plain_gauge("25 H7")))
    assert {"−22,25", "Скоба ПР"} <= set(labels(plain_gauge("25 f7", language="ru")))
    hatched = [patch for patch in diagram.figure(plain_gauge("25 H7")).axes[0].patches if patch.get_hatch()]
    assert len(hatched) == 2  # the GO plug's, and the legend's


def test_the_scale_breaks_so_that_a_gauge_zone_stays_visible():
    part, go, *_ = diagram.figure(plain_gauge("3 H17")).axes[0].patches  # 1000 µm against 40 µm
    assert go.get_height() / part.get_height() > 2 * 40 / 1000


def test_svg():
    assert ElementTree.fromstring(diagram.draw(plain_gauge("25 H7"), "svg")).tag.endswith("svg")


def test_a_caption_says_what_was_left_out():
    answer = position_gauge([{"size": f"{size} H12", "tolerance_mm": 0.2} for size in range(10, 23)])
    assert "first 12 of 13" in diagram.caption(answer)


@pytest.mark.parametrize("tool", WITHOUT_SIZES)
def test_a_calculation_without_sizes_has_no_diagram(tool):
    assert "no zones" in refusal(ZONE_DIAGRAM.run, {"tool": tool, "arguments": CALCULATIONS[tool].example})


@both_languages
@pytest.mark.parametrize("tool", CALCULATIONS)
def test_a_sheet_holds_the_whole_answer_in_each_format(tool, language):
    sheet = CALCULATION_SHEET.run({"tool": tool, "arguments": CALCULATIONS[tool].example, "language": language})
    answer = sheet.answer
    html, word, text = (write_sheet(sheet.blocks, kind, language) for kind in ("html", "docx", "markdown"))
    wanted = [answer.title, *answer.steps, *answer.warnings, *answer.notes, *(each.row for each in answer.citations)]
    wanted += [{"en": "Checked by", "ru": "Проверил"}[language]]
    for content in (Page(html).text, text.decode("utf-8").replace("\\", "")):
        assert not [words for words in wanted if words not in content]
    content = word_text(word)
    assert not [words for words in wanted if words.replace("Ⓜ", "(M)").replace("Ⓢ", "(S)") not in content]
    assert not {"Ⓜ", "⌖"} & set(content) and "position_gauge" not in content

    pictures = int(tool not in WITHOUT_SIZES)
    assert [link[:33] for link in Page(html).links] == ["data:image/png;base64,iVBORw0KGgo"] * pictures
    document = docx.Document(BytesIO(word))
    assert len(document.inline_shapes) == pictures
    assert (round(document.sections[0].page_width.mm), round(document.sections[0].page_height.mm)) == (210, 297)


def test_users_text_stays_text():
    words = "<script>x</script> & *a* [b](c) | $d$"
    content = [blocks.Title(words, 1), blocks.Paragraph(words), blocks.Items([words]), blocks.Grid([words], [[words]])]
    page = Page(write_sheet(content, "html", "en"))
    assert "script" not in page.tags
    assert page.text.count(words) == 6
    assert word_text(write_sheet(content, "docx", "en")).count(words) == 5
    cell = write_sheet([blocks.Paragraph(words)], "markdown", "en").decode()
    assert not re.search(r"(?<!\\)([<&*|$]|\]\()", cell)


def test_white_space_that_xml_forbids_does_not_spoil_a_sheet():
    sheet = CALCULATION_SHEET.run({"tool": "size_limits", "arguments": {"size": "25\x0b\x1c\nH7"}})
    assert "25   H7" in word_text(write_sheet(sheet.blocks, "docx", "en"))


def test_a_sheet_puts_results_first_with_raised_and_lowered_tolerances():
    sheet = CALCULATION_SHEET.run({"tool": "plain_gauge", "arguments": {"size": "45 H7/f7"}})
    titles = [block.text for block in sheet.blocks if isinstance(block, blocks.Title)]
    assert titles[1:5] == ["Results", "Input", "Sources", "Calculation"]
    html = write_sheet(sheet.blocks, "html", "en").decode()
    assert "45.027 <sub>-0.004</sub>" in html and "44.948 <sup>+0.004</sup>" in html
    table = docx.Document(BytesIO(write_sheet(sheet.blocks, "docx", "en"))).tables[0]
    runs = [run for row in table.rows for run in row.cells[-1].paragraphs[0].runs]
    assert {run.text for run in runs if run.font.superscript} == {"+0.004"}
    assert {run.text for run in runs if run.font.subscript} == {"-0.004", "-0.0015"}


def test_a_title_block_fills_the_heading_and_the_signature_lines():
    block = {"designation": "8133-<b>", "part": "Flange", "author": "A. *N*", "approver": "C", "organisation": "Shop 4"}
    sheet = CALCULATION_SHEET.run({"tool": "plain_gauge", "arguments": {"size": "25 H7"}, "title_block": block})
    assert [row[:2] for row in sheet.blocks[-1].rows] == [
        ["Calculated by", "A. *N*"],
        ["Checked by", ""],
        ["Approved by", "C"],
    ]
    page = Page(write_sheet(sheet.blocks, "html", "en"))
    assert "Organisation: Shop 4\n\n\nDesignation: 8133-<b>\n\n\nPart: Flange" in page.text and "b" not in page.tags


@pytest.mark.parametrize(("size", "stem"), [("25 Н7", "25-H7"), ("25 К7", "25-K7"), ("2 отв. Ø25,5 H7", "25-5-H7")])
def test_a_file_is_named_after_the_designation_as_read(size, stem):
    assert CALCULATION_SHEET.run({"tool": "plain_gauge", "arguments": {"size": size}}).stem == f"plain-gauge-{stem}"
