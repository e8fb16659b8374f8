"""Each kind of gauge is drawn, and its DXF is read back as a CAD program would read it."""

import math
import re
from decimal import Decimal
from io import BytesIO, StringIO
from itertools import combinations
from xml.etree import ElementTree

import ezdxf
import ezdxf.bbox
import pytest
from ezdxf.addons.drawing import Frontend, RenderContext
from ezdxf.addons.drawing.recorder import Recorder
from ezdxf.math import Vec3
from ezdxf.render import hatching
from matplotlib.image import imread

from gauge_mcp import gauge_drawing
from gauge_mcp.catalog import CALCULATIONS
from gauge_mcp.cli import main
from gauge_mcp.core.title_block import TitleBlock
from gauge_mcp.jobs.tools import GAUGE_DRAWING
from gauge_mcp.render.drawing.files import draw
from tests.support import refusal


def pins(size, tolerance, **pattern):
    return {"size": size, "tolerance_mm": tolerance, **pattern}


def datum(size):
    return {"size": size, "datum": True}


def cone(size, taper, length):
    return {"size": size, "taper": taper, "length_mm": length, "angle_grade": 7}


GRID = "; ".join(f"{x * 30} {y * 25}" for x in range(8) for y in range(3))
FLANGE = {"elements": [pins("6 отв. Ø11 H13", 0.4, circle_diameter_mm=90), datum("50 H7")]}
SMALL_AND_LARGE = {
    "gauge_for": [{"callout": "Ø3 H11 ⌖ Ø0.1 Ⓜ"}, {"callout": "4X Ø200 h11 ⌖ Ø1 Ⓜ A Ⓜ", "datum": "400 H9"}],
    "plain_gauge": [{"size": "1 H7/f7"}, {"size": "500 H7/f7"}],
    "thread_gauge": [{"thread": "M2-6H/6g"}, {"thread": "M200x6-6H/6g"}],
    "inch_gauge": [{"size": ".0200/.0205", "feature": "hole"}, {"size": "12 -.010", "feature": "shaft"}],
    "unified_thread_gauge": [{"thread": "#2-56 UNC-2B"}, {"thread": "1/4-20 UNC-2A/2B"}, {"thread": "6-8 UN-3A"}],
    "trapezoidal_thread_gauge": [{"thread": "Tr 8x1.5-7H/7e"}, {"thread": "Tr 120x14-8H"}],
    "pipe_thread_gauge": [{"thread": "G 1/8"}, {"thread": "1/16 NPT"}, {"thread": "12 NPT", "feature": "shaft"}],
    "keyway_gauge": [{"diameter": "8"}, {"diameter": "40 H7/k6", "symmetry_mm": 0.1}],
    "wood_gauge": [{"size": "3 H13"}, {"size": "3150 h13"}],
    "wood_depth_gauge": [{"size": "3 js13", "scheme": "1"}, {"size": "120 H18", "scheme": "3"}],
    "distance_gauge": [
        {"distance_mm": 5, "tolerance_mm": 0.1, "first": "2 H12"},
        {"distance_mm": 1500, "tolerance_mm": 1, "first": "80 h12", "second": "60 h12"},
    ],
    "spline_gauge": [
        {"spline": "d-6x11H7/f7x14H12/a11x3D9/h9", "no_go": True},
        {"spline": "D-10x112x125H7/f7x18F8/f7"},
        {"spline": "D-20x82x92H7/f7x6F8/f7"},
        {"spline": "6x23H7/f7x26H10/a11x6H9/d10"},
    ],
    "taper_gauge": [
        cone("3 H9", "1:50", 6),
        cone("6 h8", "1:10", 10),
        cone("200 H10", "1:3", 150),
        cone("180 h9", "1:20", 400),
    ],
    "position_gauge": [
        FLANGE,
        {"elements": [pins("1 H12", 0.05, centres_mm="0 0; 2,5 0; 5 0")]},
        {
            "elements": [
                pins("M10-6H", 0.4, centres_mm="0 0; 600 0; 0 400; 600 400"),
                pins("80 h9", 0.2, centres_mm="300 200"),
            ]
        },
        {"elements": [pins("8 H12", 0.2, centres_mm=GRID)]},
        {
            "elements": [
                pins("7 отв. 22 H13", 1, circle_diameter_mm=900),
                pins("2 отв. 16 H8", 0.1, circle_diameter_mm=900),
                pins("3X M8-6H", 0.3, circle_diameter_mm=500),
                datum("400 h8"),
            ]
        },
        {"elements": [datum("40 H9"), pins("16 H11", 0.2)], "control": "coaxiality_to_datum"},
        {"elements": [pins("M12-6g", 0.2), {"size": "20 h11"}], "control": "coaxiality_pair"},
        {"elements": [pins("16 h11", 0.2)], "control": "perpendicularity"},
        {"elements": [pins("16 H11", 0)], "control": "straightness"},
        {"elements": [pins(f"{size} H12", 0.2) for size in range(5, 17)]},
    ],
}
CASES = [(tool, arguments) for tool, each in SMALL_AND_LARGE.items() for arguments in each]


def read_back(content):
    return ezdxf.read(StringIO(content.decode("utf-8")))


def texts(document):
    """Every text on the sheet, those of dimensions too."""
    model = document.modelspace()
    inside = [each for dimension in model.query("DIMENSION") for each in dimension.virtual_entities()]
    return [each for each in (*model, *inside) if each.dxftype() in ("TEXT", "MTEXT")]


def words(document):
    return " ".join(each.plain_text() for each in texts(document))


def test_every_gauge_tool_is_among_the_cases():
    assert set(SMALL_AND_LARGE) == {name for name, tool in CALCULATIONS.items() if tool.run(tool.example).gauges}


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize(("tool", "arguments"), CASES, ids=[tool for tool, _ in CASES])
def test_the_drawing_measures_true_and_reads_clearly(tool, arguments, language):
    answer = CALCULATIONS[tool].run(arguments | {"language": language})
    document = read_back(draw(answer, "dxf", TitleBlock()).content)
    audit = document.audit()
    assert not audit.errors and not audit.fixes

    def local(text):
        return text.replace(".", ",") if language == "ru" else text

    dimensions, unit = document.modelspace().query("DIMENSION"), 25.4 if document.units == 1 else 1
    shown = [
        (
            each.get_measurement() * unit,
            next(part.text for part in each.virtual_entities() if part.dxftype() == "MTEXT"),
        )
        for each in dimensions
    ]
    for size in answer.dimensions:
        if size.id == "gauge_length_2":  # the other kind of sleeve
            assert local(size.drawing) in words(document)
        elif size.drawing and not size.is_part:
            length = float(size.drawing.split()[0])
            number, deviation = local(size.own_drawing).split()
            stack = rf"\S{deviation}^ ;" if deviation[0] == "+" else rf"\S^ {deviation};"
            assert any(
                math.isclose(true, length, abs_tol=1e-7) and f"{number}{{" in text and stack in text
                for true, text in shown
            ), size.id

    scale = 1 / document.header["$DIMSCALE"]
    paper = [round(each * scale) for each in document.modelspace().dxf.extmax][:2]
    assert paper in ([210, 297], [420, 297])
    boxes, context = [], RenderContext(document)
    for text in texts(document):
        Frontend(context, recorder := Recorder()).draw_entities([text])
        box = recorder.player().bbox()
        boxes.append((text.plain_text(), *(each * scale for each in (*box.extmin, *box.extmax))))
    outside = [text for text, x0, y0, x1, y1 in boxes if x0 < 20 or y0 < 5 or x1 > paper[0] - 5 or y1 > paper[1] - 5]
    assert [text[-2:] for text in outside] == ["A4" if paper[0] == 210 else "A3"]  # its place is under the frame
    assert not [
        (a[0], b[0]) for a, b in combinations(boxes, 2) if a[1] < b[3] and b[1] < a[3] and a[2] < b[4] and b[2] < a[4]
    ]

    said = words(document).replace(" ", "")
    wanted = [
        *answer.warnings,
        *(local(gauge.marking) for gauge in answer.gauges),
        {"en": "designer's", "ru": "конструктор"}[language],
    ]
    wanted += [local(size.write(size.wear_min or size.wear_max)) for size in answer.dimensions if size.wears]
    assert not [text for text in wanted if text.replace(" ", "").replace("Ⓜ", "(M)") not in said]


def test_elements_stand_where_the_pattern_puts_them():
    model = read_back(gauge_drawing("position_gauge", FLANGE, "dxf")).modelspace()
    (centre,) = [each.dxf.center for each in model.query("CIRCLE") if math.isclose(each.dxf.radius, 49.997 / 2)]
    found = [each.dxf.center - centre for each in model.query("CIRCLE") if math.isclose(each.dxf.radius, 10.665 / 2)]
    assert [(round(each.magnitude, 6), round(each.angle_deg) % 360) for each in found] == [
        (45, 60 * n) for n in range(6)
    ]
    assert (model.doc.header["$DIMDEC"], model.doc.header["$DIMZIN"]) == (7, 8)  # or LibreCAD shows Ø50
    assert {"Ø0.025", "A", "60°"} <= {each.dxf.text for each in model.query("TEXT")}


def test_a_gauge_with_no_pattern_says_that_its_places_are_schematic():
    arguments = {"elements": [pins("4 отв. 11 H13", 0.4), datum("50 H7")]}
    assert "NOT TO SCALE" in words(read_back(gauge_drawing("position_gauge", arguments, "dxf")))
    assert "NOT TO SCALE" not in words(read_back(gauge_drawing("position_gauge", FLANGE, "dxf")))


def test_a_spline_plug_is_its_true_section():
    model = read_back(gauge_drawing("spline_gauge", {"spline": "d-8x36H7x40H12x7D9"}, "dxf")).modelspace()
    (profile,) = [each for each in model.query("LWPOLYLINE") if len(each) == 4 * 8]
    corners = list(profile.vertices())
    centre = [sum(axis) / len(corners) for axis in zip(*corners, strict=True)]
    assert {round(2 * math.dist(centre, corner), 4) for corner in corners} == {35.995, 39.9325}
    assert round(math.dist(corners[1], corners[2]), 4) == 7.03


def test_a_spline_rings_bore_is_not_hatched():
    model = read_back(gauge_drawing("spline_gauge", {"spline": "d-8x36f7x40a11x7h9"}, "dxf")).modelspace()
    hatch = model.query("HATCH")[0]
    centre = sum((Vec3(each[:2]) for each in hatch.paths[0].vertices), Vec3()) / 2
    middles = [start.lerp(end) for start, end in hatching.hatch_entity(hatch)]
    assert middles and min(each.distance(centre) for each in middles) > 35.98 / 2 - 0.1


def test_the_section_shows_each_pin_of_a_row():
    row = {"elements": [pins("8 H12", 0.4, centres_mm="0 0; 30 0; 60 0")]}
    hatch = read_back(gauge_drawing("position_gauge", row, "dxf")).modelspace().query("HATCH")[0]
    corners = hatch.paths[0].vertices
    tops = sorted(x for x, y, _ in corners if y == max(each[1] for each in corners))
    assert [round(x - tops[0], 3) for x in tops] == [0, 7.653, 30, 37.653, 60, 67.653]


def notes(document):
    return [each.dxf.text for each in document.modelspace().query("TEXT") if re.fullmatch(r"\d+\.", each.dxf.text)]


def test_a_plug_lies_on_its_side_with_go_at_the_left_and_no_go_shorter():
    model = read_back(gauge_drawing("plain_gauge", {"size": "25 H7"}, "dxf")).modelspace()
    heads = sorted(
        (ezdxf.bbox.extents([each]) for each in model.query("LWPOLYLINE") if len(each) == 6),
        key=lambda box: box.center.x,
    )
    assert [round(each.size.y, 3) for each in heads] == [25.005, 25.023]
    assert heads[0].size.x > heads[1].size.x and math.isclose(heads[0].center.y, heads[1].center.y)
    assert len(model.query("DIMENSION")) == 2  # no length that we do not hold


def test_only_what_applies_is_on_the_sheet():
    assert len(notes(read_back(gauge_drawing("taper_gauge", cone("40 h8", "1:20", 65), "dxf")))) <= 8
    said = words(read_back(gauge_drawing("position_gauge", FLANGE, "dxf", language="ru")))
    assert "Базовая пробка" in said and "′" in said
    assert not [each for each in ("элемент 1", "угл. с", "базы нет") if each in said]


@pytest.mark.parametrize(
    ("language", "wanted"),
    [("en", ("along and across the rows 0.016", "diagonal")), ("ru", ("вдоль и поперёк рядов 0,016", "диагонали"))],
)
def test_each_deviation_of_a_pattern_says_what_it_is_of(language, wanted):
    plate = {"elements": [pins("11 H13", 0.4, centres_mm="0 0; 50 0; 50 30; 0 30")]}
    said = words(read_back(gauge_drawing("position_gauge", plate, "dxf", language=language)))
    assert all(each in said for each in wanted)


def test_a_threads_wear_limit_names_its_diameter():
    assert "GO plug, d2:" in words(read_back(gauge_drawing("thread_gauge", {"thread": "M16-6H"}, "dxf")))


def test_the_plants_design_is_drawn(plant):
    document = read_back(gauge_drawing("plain_gauge", {"size": "25 H7"}, "dxf", title_block={"author": "Другой"}))
    assert sorted(round(each.get_measurement(), 3) for each in document.query("DIMENSION")) == [13, 17, 25.005, 25.023]
    said = words(document)
    assert all(
        each in said for each in ("Сталь А", "11…22 HRC", "Ra 0,33", "Старить.", "25 H7 NOT GO", "Завод", "Другой")
    )
    assert "Конструктор" not in said


def test_the_dxf_prints_its_centre_lines_and_knows_its_extents():
    document = read_back(gauge_drawing("plain_gauge", {"size": "450 h9"}, "dxf"))
    assert (document.header["$PSLTSCALE"], document.header["$EXTMIN"]) == (0, (0, 0, 0))


def test_hidden_characters_vanish_and_a_missing_letter_warns():
    subject = {"tool": "plain_gauge", "arguments": {"size": "25 H7"}, "format": "dxf"}
    drawing = GAUGE_DRAWING.run(subject | {"title_block": {"part": "Фла\xadнец\u200b", "author": "山田"}})
    assert "Фланец" in words(read_back(drawing.file.content))
    assert '"山田"' in drawing.answer.warnings[0]


@pytest.mark.parametrize("text", [r"{\C1;red}\Pnext", "100%%c %%d", r"\U+0041 \S1^2;", "a^Jb^", r"%<\AcVar Date>%"])
def test_users_text_stays_text(text):
    document = read_back(gauge_drawing("plain_gauge", {"size": "25 H7"}, "dxf", title_block={"designation": text}))
    assert text in [ezdxf.decode_dxf_unicode(each.plain_text()).replace("\u200b", "") for each in texts(document)]


def test_pdf_svg_and_the_preview():
    subject = {"tool": "plain_gauge", "arguments": {"size": "25 H7"}}
    drawing = GAUGE_DRAWING.run(subject)
    assert (drawing.file.stem, drawing.file.extension) == ("plain-gauge-25-H7", "pdf")
    points = re.search(rb"/MediaBox \[ 0 0 (\S+) (\S+) \]", drawing.file.content).groups()
    assert [round(Decimal(each.decode()) * Decimal("25.4") / 72) for each in points] == [210, 297]
    assert 0.9 < imread(BytesIO(drawing.preview.png))[..., 0].mean() < 0.99
    svg = ElementTree.fromstring(GAUGE_DRAWING.run(subject | {"format": "svg"}).file.content)
    assert len(list(svg.iter("{http://www.w3.org/2000/svg}path"))) > 50


def test_the_preview_is_made_once():
    drawing = GAUGE_DRAWING.run(GAUGE_DRAWING.example)
    assert drawing.preview is drawing.preview


def test_refusals():
    assert "no gauge to draw" in refusal(gauge_drawing, "fit", {"size": "60 H7/r6"})
    many = {"elements": [pins(f"{size} H12", 0.2) for size in range(5, 18)]}
    assert "up to 12 kinds" in refusal(gauge_drawing, "position_gauge", many)
    reason = refusal(gauge_drawing, "plain_gauge", {"size": "25 H7"}, title_block={"author": "W" * 200})
    assert reason.startswith("title_block.author: this does not fit")


def test_the_command_line_draws_or_leaves_no_file(tmp_path, capsys):
    command = ["plain-gauge", "25 H7", "--drawing", str(tmp_path / "a.dxf"), "--title-block", '{"author": "Иванова"}']
    assert main(command) == 0
    assert "Иванова" in words(read_back((tmp_path / "a.dxf").read_bytes()))
    assert main(["fit", "25 H7/f7", "--diagram", str(tmp_path / "b.png"), "--drawing", str(tmp_path / "b.pdf")]) == 2
    assert "no gauge to draw" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["a.dxf"]
    check = ["--arguments", '{"size": "25 H7"}', "--measurements", '{"dimension": "go", "size_mm": 24.99}']
    assert main(["check-gauge", "plain_gauge", *check, "--drawing", str(tmp_path / "new.dxf")]) == 0
    assert "25 H7 ПР" in words(read_back((tmp_path / "new.dxf").read_bytes()))
