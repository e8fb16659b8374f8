"""A cell beside the callout that changes its gauge is used, or is warned of."""

import pytest

from gauge_mcp import gauge_for
from gauge_mcp.jobs.tools import GAUGE_LIST


def entries(table, **more):
    return [row.entry for row, _ in GAUGE_LIST.run({"table": table, **more}).rows]


def own_warnings(answer):
    """Those that the same callout would not have by itself."""
    return [each for each in answer.warnings if each not in gauge_for(answer.value("read_as")).warnings]


@pytest.mark.parametrize(
    ("table", "wanted"),
    [
        ("Thread;Pitch;Class\nM10;1;6H\nM12;1.25;6g\nM8;;6H", ["M10×1-6H", "M12×1.25-6g", "M8×1.25-6H"]),
        ("Резьба;Шаг, мм\nМ12-6Н;1,25\nМ12х1-6Н;1\nМ12-6Н;крупный", ["M12×1.25-6H", "M12×1-6H", "M12×1.75-6H"]),
        ("Thread;Hand\nM10-6H;LH\nM10-6H;RH\nM10-6H;-", ["M10×1.5-6H-LH", "M10×1.5-6H", "M10×1.5-6H"]),
        ("Резьба;Направление\nМ10-6Н;левая\nМ10LH-6Н;левая", ["M10×1.5-6H-LH"] * 2),
        ("Thread;TPI;Hand\n1/4-20 UNC-2B;20;left", ["1/4-20 UNC-2B-LH"]),
        ("Size;Pitch;Starts\nTr 20x4-7H;4;1\n10 H7;40;2", ["Tr 20×4-7H", "10 H7"]),
        (
            "Size;Note\nM10-6H;left end\nM10x1-6H;fine\n12 H11;depth 20\nØ12 H11;deep",
            ["M10×1.5-6H", "M10×1-6H", "12 H11", "12 H11"],
        ),
        ("Thread;Description;LH;P\nM10-6H;left bracket;no;P-100", ["M10×1.5-6H"]),
        ("Nominal;Tolerance;Tolerance;feature\n20;+0.1;-0.2;hole", ["hole 20 +0.1/-0.2 mm"]),
        ("Nominal;Допуск;;feature\n20;+0,1;+0,05;hole\n20;+0,1;;hole", ["hole 20 +0.1/+0.05 mm", "hole 20 +0.1 mm"]),
        ("Item;Thread;Pitch\n;;-\nA1;M10-6H;1.25", ["M10×1.25-6H"]),
        ("Nominal;Upper;Qty;feature\nmm;mm;-;-\n20;0.1;2;hole", ["hole 20 +0.1 mm"]),
        ("Size;Coating\n25 H7;none\n25 H7;нет\n25 H7;-", ["25 H7"] * 3),
    ],
)
def test_what_is_clear_is_read_with_no_warning(table, wanted):
    answers = [each.answer for each in entries(table)]
    assert [each.value("read_as") for each in answers] == wanted
    assert not any(map(own_warnings, answers))


@pytest.mark.parametrize(
    "table",
    [
        "Thread;Pitch\nM12x1.5-6H;1.25",
        "Thread;Pitch\nM12-6H;fine",
        "Thread;Starts\nM20x2-6g;2",
        "Size, cm;Qty\nhole 2.5 ±0.01;1",
        "Size (thou)\nhole 250 ±2",
    ],
)
def test_a_cell_that_cannot_go_with_its_callout_stops_the_row(table):
    assert [each.status for each in entries(table)] == ["error"]


@pytest.mark.parametrize(
    ("table", "word"),
    [
        ("Size;Note\nM10-6H;left hand", '"left hand"'),
        ("Size;Remarks\nM12-6H;fine pitch", '"fine pitch"'),
        ("Size;Note\n1/4-20 UNC-2B;STI", '"STI"'),
        ("Size;Note\n30 h6;before plating", '"before plating"'),
        ("Размер;Примечание\nМ10-6Н;двухзаходная", '"двухзаходная"'),
        ("Размер;Примечание\n12 H11;глубина паза", '"глубина паза"'),
        ("Size;Taper\n40 H9;1:20", '"1:20"'),
        ("Thread;Type\nM12-6H;LH", '"LH"'),
        ("Резьба;Тип\nМ12-6Н;мелкая", '"мелкая"'),
        ("Thread;LH\nM12-6H;yes", '"LH"'),
        ("Thread;Finish\nM10-6g;HDG", '"HDG"'),
        ("Thread;P\nM10-6H;1", '"P"'),
        ("Nominal;Class;Class\n20;H7;g6", '"g6"'),
        ("Thread;Hand\nM10-6H;L", '"L"'),
        ("Thread;TPI\n1/4 UNC-2B;28", '"28"'),
        ("Size;Coating\n25 h9;Ц6.хр", "no thickness"),
        ("Size;Type\n20 H12;Depth", '"Depth"'),
        ("Глубина;Кол\nотв. 20 H12;1\n30+0,5;2", '"Глубина"'),
        ("Centre distance\n20 ±0.1\n30 ±0.1", '"Centre distance"'),
    ],
)
def test_a_cell_or_heading_that_may_change_the_gauge_warns(table, word):
    assert word in " ".join(entries(table, feature="hole")[-1].answer.warnings)


def test_a_plants_own_words_under_an_arguments_name_stop_no_row():
    table = "Size;Method;Coating;tool\n25 H7;CMM;none;plain_gauge\n25 H7;makers;;plain_gauge\n25 h9;;9 µm;plain_gauge"
    as_written, by_makers, coated = (each.answer for each in entries(table))
    assert as_written.dimensions == gauge_for("25 H7").dimensions != by_makers.dimensions
    assert coated.dimension("part_before_coating")
