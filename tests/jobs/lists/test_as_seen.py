"""A file is read as its owner sees it, and nothing in it goes unmentioned."""

import zipfile

import openpyxl
import pytest
import xlwt
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from gauge_mcp.jobs.lists.batch import list_in
from gauge_mcp.jobs.lists.options import Options
from gauge_mcp.jobs.tools import GAUGE_LIST
from tests.support import refusal


def outcome(entry):
    """A question mark stands for a warning: a snap of a coarse grade has one, of its check gauges."""
    return entry.answer.value("read_as") + "?" * bool(entry.answer.warnings) if entry.answer else entry.status


def pasted(table, **more):
    return [outcome(row.entry) for row, _ in GAUGE_LIST.run({"table": table, **more}).rows]


def opened(path, **options):
    with list_in(path, Options(**options)) as found:
        return [outcome(row.entry) for row in found.rows()], found.passed_over()


@pytest.mark.parametrize(
    ("table", "wanted"),
    [
        ("No;Kind;Spec\n1;BORE;42 H7\n2;THREAD;M8-6H\n3;THREAD;see note", ["42 H7", "M8×1.25-6H?", "skipped"]),
        ("No;Kind;Spec\n1;THREAD;see note\n2;BORE;42 H7", ["skipped", "42 H7"]),
        ("Item;Req\n12-1;30 H7\n12-2;no burrs\n14-1;polish", ["30 H7", "skipped", "skipped"]),
        ("Size;Tolerance;\n;+;-\nhole 20;0.1;0.05", ["hole 20 +0.1/-0.05 mm"]),
        ("Поз;Номинал;Отклонения, мкм;\n;;верхнее;нижнее\nотв;20;21;0", ["hole 20 +0.021 mm"]),
        ("nominal;uppertol;lowertol;feature\n2.0000000;0.0250000;0;hole", ["hole 2 +0.025 mm?"]),
        ("Nominal;LSL (in);USL (in);feature\n2;2;2.01;hole", ["hole 2 +0.01 in"]),
        (
            "Nominal;±;Unit;feature\n1.25;0.005;in;hole\n45;0.5;deg;hole\n60;2;HRC;hole",
            ["hole 1.25 ±0.005 in", "skipped", "skipped"],
        ),
        ("Размер;Ед. изм.;Цена\nотв. 20+0,1;шт;5", ["hole 20 +0.1 mm"]),
        ("Spec;LSL;USL\n20 H7;20;20.021\n20 H8;20;20.021\nM8-6H;;", ["20 H7", "20 H8?", "M8×1.25-6H?"]),
        ("Spec;Measured\n20 H7;20.01-20.02\nburr;20.01-20.02\nface;1.1-1.2", ["20 H7", "skipped", "skipped"]),
        (
            "Nominal;Upper;Lower;feature\n20;20.05;19.98;hole\n20;0.05;-0.02;hole\n20;±0.1;;hole",
            ["hole 20 +0.05/-0.02 mm"] * 2 + ["hole 20 ±0.1 mm"],
        ),
        ("Nominal;Max;Min;feature\n20;0.05;-0.02;hole\n20;20.1;;hole", ["hole 20 +0.05/-0.02 mm", "skipped"]),
        (
            "Nominal;+TOL;-TOL;feature\n40;0.1;0.1;hole\n20;0.053;-0.02;hole",
            ["hole 40 ±0.1 mm", "hole 20 +0.053/+0.02 mm?"],
        ),
        ("Nominal;+TOL;-TOL;feature\n40;0.1;-0.1;hole", ["hole 40 ±0.1 mm"]),
        ("Nominal;Upper;Lower;feature\n26;0.2;#REF!;hole\n#N/A;0.1;0;hole", ["error", "error"]),
        ("Размер;Цена;;Размер;Цена\n8 H7;1;;52 h6;2\n;;;56 h7;3", ["8 H7", "52 h6", "56 h7"]),
        (
            "What;Spec\nBORE;20 ±0.1\nOD;30 ±0.1\nLENGTH;80 ±0.2\nОтверстие 2;9 +0.1",
            ["hole 20 ±0.1 mm", "shaft 30 ±0.1 mm?", "skipped", "hole 9 +0.1 mm"],
        ),
        ("Деталь;Размер\nВал;10+0,1\nВал;20 h7", ["error", "20 h7"]),
        ("Spec;Gauge\n25 H7;Plug 25 H7\n30 h6;Snap 30 h6", ["25 H7", "30 h6"]),
    ],
)
def test_columns(table, wanted):
    assert pasted(table) == wanted


@pytest.mark.parametrize(
    "rows",
    [
        "Feature;Axis\nHole 1;X\nHole 1;Y\nHole 1;R\nHole 1;D",
        "Label;AX\nCIR1;x\nCIR1;PR\nDIST1;M\nCIR1;DF",
        "Feature;Characteristic\nHole 1;Depth\nHole 1;X\nHole 1;Position\nSlot;Length",
        "Char\nDIST 2\nANG 4\nLOC 5\nDIA 1",
        "Feature\nHole 1 X\nHole centre\nSurface finish bore\nCentre hole",
        "Наименование\nОтверстие 1 Y\nОсь отверстия\nОт торца до отверстия\nОтверстие 1",
    ],
)
def test_a_holes_place_or_depth_is_not_gauged_as_its_size(rows):
    header, *lines = rows.splitlines()
    table = "\n".join([f"{header};Nominal;±", *(f"{line};20;0.1" for line in lines)])
    assert pasted(table, feature="hole") == ["skipped"] * 3 + ["hole 20 ±0.1 mm"]


def test_two_columns_of_callouts_are_a_question():
    table = "Bush;Axle\n25 H7;25 f7\n30 H7;30 g6"
    assert 'columns 1 ("Bush"), 2 ("Axle") all hold' in refusal(pasted, table)
    assert pasted(table, column="Axle") == ["25 f7", "30 g6"]


def test_rows_that_lack_their_side_are_one_question_and_one_answer():
    table = "No;Spec\n1;20 ±0.1\n2;25 f7\n3;30 ±0.2"
    (question, *_) = GAUGE_LIST.run({"table": table}).warnings
    assert "lack only their side (2): 1; 3." in question and "give feature" in question
    assert pasted(table, feature="hole") == ["hole 20 ±0.1 mm", "25 f7", "hole 30 ±0.2 mm"]
    assert pasted("1.25 ±0.01", feature="shaft", unit="inch") == ["shaft 1.25 ±0.01 in"]


def test_a_parts_name_is_found_in_any_column():
    assert GAUGE_LIST.run({"table": "Nominal;Class;Price;Part\n25;H7;3;Bush"}).to_dict()["rows"][0]["name"] == "Bush"


ROWS = ["1;25 H7", "2;M8-6g;x", "3;no burrs", "Total;3", "No;Size", "Report 12", ";мм", "", ";;", "4;20 ±0.1", "1;2;3"]


@given(st.lists(st.sampled_from(ROWS), max_size=4), st.lists(st.sampled_from(ROWS), max_size=8), st.booleans())
def test_every_filled_row_is_a_result_or_passed_over(above, below, has_header):
    rows = [*above, *["No;Size"] * has_header, "0;30 H7", "5;40 h6", *below]
    data = GAUGE_LIST.run({"table": "\n".join(["sep=;", *rows])}).to_dict()
    numbers = [row["row"] for row in data["rows"]] + [int(each["place"].split()[1]) for each in data["passed_over"]]
    assert sorted(numbers) == [number for number, row in enumerate(rows, 1) if row.strip(";")]
    assert f"Passed over: {len(data['passed_over'])}." in data["title"]


SEEN = ["28 H7", "hole 36 ±0.1 mm", "shaft 12 -0.1 mm?", "error"]


def test_an_xlsx_sheet_is_read_as_it_is_displayed(tmp_path):
    book = openpyxl.Workbook()
    book.active.title, book.active.sheet_state = "Old", "hidden"
    book.active.append(["72 H8"])
    sheet = book.active = book.create_sheet("New")
    raised = CellRichText(
        "Ø12", TextBlock(InlineFont(vertAlign="superscript"), "0"), TextBlock(InlineFont(vertAlign="subscript"), "-0.1")
    )
    for row in (
        ["Part", "Size", "Tolerance", "Feature"],
        [12.01, 28],
        [7, 36, 0.1, "hole"],
        ["c", raised, None, "shaft"],
        ["d", 40, "#REF!", "hole"],
        ["e", "50 H7"],
    ):
        sheet.append(row)
    for name, code in {"A2": "0.000", "A3": "0000", "B2": '"Ø"0.00" H7"', "C3": '"±"0.00'}.items():
        sheet[name].number_format = code
    sheet.row_dimensions[6].hidden = True
    book.save(path := tmp_path / "list.xlsx")
    rows, passed = opened(path)
    assert rows == SEEN
    assert passed == [
        ('sheet "Old", rows: 1', "a hidden sheet"),
        ("row 6", "a hidden or filtered row"),
        ("row 1", "the header"),
    ]
    assert opened(path, worksheet="Old")[0] == ["72 H8"]
    with list_in(path, Options()) as found:
        assert [row.entry.name for row in found.rows()][:2] == ["12.010", "0007"]


def test_an_xls_sheet_is_read_as_it_is_displayed(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("New")
    for number, row in enumerate(
        (["Size", "Tolerance", "Feature"], [], [36, None, "hole"], [None, None, "shaft"], [40, None, "hole"], ["50 H7"])
    ):
        for column, cell in enumerate(row):
            if cell:
                sheet.write(number, column, cell)
    sheet.write(1, 0, 28, xlwt.easyxf(num_format_str='"Ø"0.00" H7"'))
    sheet.write(2, 1, 0.1, xlwt.easyxf(num_format_str='"±"0.00'))
    sheet.write_rich_text(
        3, 0, ["Ø12", ("0", xlwt.easyfont("escapement superscript")), ("-0.1", xlwt.easyfont("escapement subscript"))]
    )
    sheet.row(4).set_cell_error(1, "#REF!")
    sheet.row(5).hidden = True
    book.save(path := tmp_path / "list.xls")
    rows, passed = opened(path)
    assert rows == SEEN and ("row 6", "a hidden or filtered row") in passed


def test_an_ods_sheet_is_read_as_it_is_displayed(tmp_path):
    def cell(text, value=None, more=""):
        kind = 'office:value-type="string"' if value is None else f'office:value-type="float" office:value="{value}"'
        return f"<table:table-cell {kind} {more}><text:p>{text}</text:p></table:table-cell>"

    rows = [
        ("", cell("Size") + cell("Tolerance") + cell("Feature")),
        ("", cell("Ø28.00 H7", 28)),
        ("", cell("36", 36) + cell("±0.10", 0.1, 'table:number-rows-spanned="2"') + cell("hole")),
        ("", cell("46", 46) + "<table:covered-table-cell/>" + cell("hole")),
        ("", cell('Ø12<text:span text:style-name="T1">0</text:span>-0.1') + "<table:table-cell/>" + cell("shaft")),
        ('table:visibility="collapse"', cell("50 H7")),
    ]
    spaces = " ".join(
        f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"'
        for each in ("office", "table", "text", "style")
    )
    style = '<style:style style:name="T1"><style:text-properties style:text-position="super 58%"/></style:style>'
    body = "".join(f"<table:table-row {more}>{cells}</table:table-row>" for more, cells in rows)
    with zipfile.ZipFile(path := tmp_path / "list.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:automatic-styles>{style}</office:automatic-styles><office:body>"
            f'<office:spreadsheet><table:table table:name="A">{body}</table:table></office:spreadsheet></office:body>'
            "</office:document-content>",
        )
    rows, passed = opened(path)
    assert rows == [*SEEN[:2], "hole 46 ±0.1 mm", SEEN[2]] and ("row 6", "a hidden or filtered row") in passed


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (b"ISO-10303-21;\nHEADER;", "STEP"),
        (b'<?xml version="1.0"?>\n<QIFDocument>', "QIF"),
        (b"\x89PNG\r\n", "picture"),
        (b"\xd0\xcf\x11\xe0" + "WordDocument".encode("utf-16-le"), "Word"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        ("word/document.xml", "Word"),
        ("xl/workbook.bin", "XLSB"),
    ],
)
def test_other_formats_are_refused_by_name(content, name, tmp_path):
    path = tmp_path / "list.csv"
    if isinstance(content, str):
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr(content, "")
    else:
        path.write_bytes(content)
    assert name in refusal(opened, path)


@pytest.mark.parametrize("encoding", ["cp1251", "cp866", "koi8-r"])
@pytest.mark.parametrize("case", [str, str.upper, str.lower])
def test_a_russian_header_is_found_in_any_case_and_code_page(tmp_path, case, encoding):
    path = tmp_path / "list.csv"
    path.write_bytes((case("Поз.;Номинал;Поле допуска") + "\n1;25;H7").encode(encoding))
    assert opened(path)[0] == ["25 H7"]
