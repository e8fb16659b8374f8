import csv
import datetime
import sys
import zipfile
from collections import Counter
from decimal import Decimal

import docx
import openpyxl
import pytest

from gauge_mcp.jobs.lists import batch
from gauge_mcp.jobs.lists.batch import run_batch
from gauge_mcp.jobs.lists.options import Options
from gauge_mcp.notation.probes import is_callout
from tests.support import refusal

LIST = "Деталь;Размер\r\nВтулка;25,5 H7\r\nОсь;25 f7\r\n"
GO_SIZES = [("Втулка", "25.501", "25.505"), ("Ось", "24.975", "24.979")]
FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1+1", "\t=1+1", "a;=1+1", "a,=1+1", "-2+3"]


@pytest.fixture
def calculate(tmp_path):
    """Run a list, given as bytes or as a workbook, and read the results as dictionaries."""

    def run(content, output="out.csv", **options):
        source = tmp_path / "list"
        content.save(source) if isinstance(content, openpyxl.Workbook) else source.write_bytes(content)
        writing = {name: options[name] for name in ("excel", "progress", "sheet") if name in options}
        reading = {name: value for name, value in options.items() if name not in writing}
        run.summary = run_batch(source, tmp_path / output, Options(**reading), **writing)
        if output.endswith(".xlsx"):
            header, *rows = openpyxl.load_workbook(tmp_path / output).active.iter_rows()
            return [{name.value: cell for name, cell in zip(header, row, strict=True)} for row in rows]
        with (tmp_path / output).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file, delimiter=";" if "ru" in options.values() else ","))

    return run


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def go_sizes(rows):
    return [(row["Деталь"], row["go.min"], row["go.max"]) for row in rows]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "cp866"])
@pytest.mark.parametrize(
    "text",
    [
        LIST,
        LIST.replace(";", "\t"),
        LIST.replace("\r\n", "\r"),
        'Деталь,Размер\nВтулка,"25,5 H7"\nОсь,25 f7',
        "sep=;\n" + LIST,
        "Ведомость калибров, цех 4\n\n;\n" + LIST.replace("\r\n", "\r\n;\r\n"),
        ';Деталь; РАЗМЕР (мм) ;\n;Втулка; 25,5 Н7 ;\n;"Ось";"25 f7";\n',
    ],
    ids=["semicolons", "tabs", "old-mac", "commas", "declared", "title-and-gaps", "untidy"],
)
def test_text_files_as_people_save_them(calculate, text, encoding):
    assert go_sizes(calculate(text.encode(encoding))) == GO_SIZES


def test_a_western_code_page_keeps_its_diameter_sign(calculate):
    (row,) = calculate("item;size\nGehäuse;Ø25 H7\n".encode("cp1252"))
    assert (row["item"], row["go.max"]) == ("Gehäuse", "25.005")
    assert "cp1252" in calculate.summary.remarks[0]


def test_a_workbook_with_a_cover_sheet_a_title_and_gaps(calculate):
    book = workbook(["Ведомость"])
    sheet = book.create_sheet("Список")
    for row in (["Цех 4"], [], [None, "Деталь", "Размер"], [None, "Втулка", "25,5 H7"], [], [None, "Ось", "25 f7"]):
        sheet.append(row)
    book.copy_worksheet(sheet)["C4"] = "26 H7"
    rows = calculate(book)
    assert go_sizes(rows) == GO_SIZES
    assert [row["row"] for row in rows] == ["4", "6"]
    assert "--worksheet" in calculate.summary.remarks[0]
    assert calculate(book, worksheet="Список Copy")[0]["go.max"] == "26.005"
    assert "Valid: Sheet, Список" in refusal(calculate, book, worksheet="Лист")


def test_a_merged_cell_counts_for_each_of_its_rows(calculate):
    book = workbook(["tool", "size"], ["size_limits", "25 H7"], [None, "25 f7"], [None, "25 f7"])
    book.active.merge_cells("A2:A3")
    assert [row["go.min"] for row in calculate(book)] == ["", "", "24.975"]


def test_a_taper_that_a_spreadsheet_took_for_a_time(calculate):
    book = workbook(["size", "taper", "length_mm", "angle_grade"], ["40 H9", datetime.time(1, 20), 60.0, 7])
    (row,) = calculate(book, tool="taper_gauge")
    assert "1:20" in row["title"]
    assert row["status"] == "warning"


@pytest.mark.parametrize(
    ("taper", "status"),
    [
        ("1:20", "ok"),
        ("7:24", "ok"),
        (0.05, "ok"),
        ("02:40", "warning"),
        (160 / 1440, "warning"),
        ("0,0556", "warning"),
        (datetime.timedelta(minutes=160), "warning"),
        ("1:20:00", "error"),
    ],
)
def test_a_taper_that_may_be_a_time_is_never_ok(calculate, taper, status):
    book = workbook(["size", "taper", "length_mm", "angle_grade"], ["40 H9", taper, 60, 7])
    assert calculate(book, tool="taper_gauge")[0]["status"] == status


def test_one_row_out_for_each_row_in(calculate):
    bad, good, doubtful = calculate(b"size;note\n25 Q7;a\n25 H7;b;extra\n25 h9;c\n")
    assert (bad["status"], bad["note"], bad["go.min"]) == ("error", "a", "")
    assert bad["error"].startswith("size: ")
    assert (good["status"], good[""], good["go.drawing"]) == ("ok", "extra", "25.005 -0.004")
    assert "GOST 24853-81, gauge tolerances, IT7, over 18 to 30 mm: Z = 3" in good["citations"]
    assert doubtful["status"] == "warning"
    assert "Unconfirmed" in doubtful["warnings"]
    assert calculate.summary.statuses == Counter(["ok", "warning", "error"])


def test_csv_for_russian_excel(calculate, tmp_path):
    plug, _ = calculate(LIST.encode(), language="ru")
    assert (plug["go.min"], plug["go.drawing"], plug["статус"]) == ("25,501", "25,505 -0,004", "готово")
    assert (tmp_path / "out.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert calculate(LIST.encode(), excel="ru")[0]["go.min"] == "25,501"


def test_a_workbook_has_numbers_as_numbers_and_carries_types(calculate):
    day = datetime.datetime(2026, 3, 1)
    book = workbook(["size", "code", "count", "due", "odd"], ["25 H7", "007", 12, day, "a<&>"])
    (row,) = calculate(book, "out.xlsx")
    assert [row[name].value for name in ("go.min", "code", "count", "due")] == [25.001, "007", 12, day]
    assert row["odd"].value == "a<&>"
    (row,) = calculate(b"size;odd\n25 H7;<r>_x0041_</r>", "out.xlsx")
    assert openpyxl.utils.escape.unescape(row["odd"].value).strip() == "<r>_x0041_</r>"


@pytest.mark.parametrize("excel", ["en", "ru"])
def test_no_csv_cell_becomes_a_formula_in_either_excel(calculate, tmp_path, excel):
    book = workbook(["size", "=title"], *([text, text] for text in FORMULAS))
    for row in book.active.iter_rows():
        for cell in row:
            cell.data_type = "s"
    assert len(calculate(book, excel=excel)) == len(FORMULAS)
    for delimiter in ",;":
        with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
            cells = [cell for row in csv.reader(file, delimiter=delimiter) for cell in row]
        assert not [cell for cell in cells if cell.strip(' \t"').startswith(tuple("=+-@"))]


def test_no_workbook_cell_becomes_a_formula(calculate, tmp_path):
    rows = calculate("".join(f'25 H7;"{text}"\n' for text in FORMULAS).join(["size;=a\n", ""]).encode(), "out.xlsx")
    assert [(row["=a"].value, row["=a"].data_type) for row in rows] == [(text, "s") for text in FORMULAS]
    with zipfile.ZipFile(tmp_path / "out.xlsx") as archive:
        assert b"<f>" not in archive.read("xl/worksheets/sheet1.xml")


@pytest.mark.parametrize("output", ["out.csv", "out.xlsx"])
def test_a_long_list_keeps_its_order(calculate, output):
    sizes, done = [Decimal(19) + Decimal(step) / 1000 for step in range(1100)], []
    rows = calculate(
        workbook(["size"], *([f"{size} H7"] for size in sizes)), output, progress=lambda *n: done.append(n)
    )
    figures = [row["go.max"] if output == "out.csv" else str(row["go.max"].value) for row in rows]
    assert list(map(Decimal, figures)) == [size + Decimal("0.005") for size in sizes]
    assert (done[0], done[-1]) == ((1, 1100), (1100, 1100))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no header"),
        (b"size\n", "no rows"),
        (b"size;tool;tool\n25 H7", "two columns"),
        (b"\xd0\xcf\x11\xe0 old", "damaged"),
        (b"AC1032\x00\x00", "as DXF"),
        (b"%PDF-1.7", "Export the drawing"),
        (b"  0\nSECTION\n  2\nENTITIES\n  0\nLINE\n 10\nx", "damaged"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"size\n25 H7\n" + bytes(range(256)), "cannot be read"),
        (b"size\n" + b"25 H7\n" * 200_100, "200000 rows"),
    ],
    ids=range(10),
)
def test_a_refused_list_leaves_the_old_output(calculate, tmp_path, content, cause):
    (tmp_path / "out.csv").write_bytes(b"old")
    assert cause in refusal(calculate, content)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["list", "out.csv"]
    assert (tmp_path / "out.csv").read_bytes() == b"old"


def test_the_limit_on_rows_is_exact(calculate, monkeypatch):
    monkeypatch.setattr(batch, "MAX_ROWS", 3)
    assert len(calculate(b"size\n" + b"25 H7\n" * 3)) == 3
    assert "too large" in refusal(calculate, b"size\n" + b"25 H7\n" * 4)


def test_a_long_sheet_is_refused_and_another_may_be_named(calculate, monkeypatch):
    monkeypatch.setattr(batch, "MAX_ROWS", 3)
    book = workbook(["size"], *[["25 H7"]] * 60)
    book.create_sheet("short").append(["25 H7"])
    assert "200000 rows" in refusal(calculate, book)
    assert len(calculate(book, worksheet="short")) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
def test_a_stray_far_cell_cannot_exhaust_memory(calculate):
    book = workbook(["size"], ["25 H7"])
    book.active["XFD1048576"] = "x"
    assert len(calculate(book)) == 1
    assert ("cell XFD1048576", "a stray cell, far from the list") in calculate.summary.passed_over


def test_a_formula_with_no_value_is_pointed_out(calculate):
    calculate(workbook(["size", "note"], ["25 H7", "=1+1"]))
    assert "no saved value" in calculate.summary.remarks[0]


def test_an_output_that_is_open_is_refused_before_the_work(calculate, tmp_path):
    for name in ("out.xlsx", "~$out.xlsx"):
        (tmp_path / name).touch()
    assert "open in Excel" in refusal(calculate, LIST.encode(), "out.xlsx", progress=lambda *_: pytest.fail("began"))


def test_a_column_is_found_by_what_it_holds(calculate):
    report = "Report,,\nNo,Requirement,Code\n,mm,\n1,2X Ø12 H7 THRU,100-01\n2,R3,100-02\n3,M6-6H,\n4,120,\nTotal,4,\n"
    rows = calculate(report.encode())
    assert [row["status"] for row in rows] == ["ok", "skipped", "warning", "skipped"]
    assert (rows[0]["go.drawing"], rows[2]["go_pitch.drawing"]) == ("12.004 -0.003", "5.3675 -0.011")
    assert 'column 2 ("Requirement")' in calculate.summary.remarks[0]
    assert calculate(b"Old;New\n25 H7;40 H7\n", column="new")[0]["part.min"] == "40"
    assert calculate(b"Old;New\n25 H7;40 H7\n", column="B")[0]["part.min"] == "40"
    assert "Valid: Old, New" in refusal(calculate, b"Old;New\n25 H7;40 H7\n", column="Spec")
    assert [row["part.min"] for row in calculate(b"1,25 H7\n2,40 H7\n")] == ["25", "40"]


@pytest.mark.parametrize(
    ("text", "limits", "status"),
    [
        ("Элемент;Номинал;Поле допуска;Верх. откл.;Нижн. откл.\nотв.;25;H7;;", ("25", "25.021"), "ok"),
        ("Элемент;Номинал;ES;EI\nотв.;16;0,043;0", ("16", "16.043"), "ok"),
        ("Элемент;Номинал;ES, мкм;EI, мкм\nотв.;16;43;0", ("16", "16.043"), "ok"),
        ("Элемент;Номинал;ES;EI\n;мм;мкм;мкм\nотв.;16;43;0", ("16", "16.043"), "ok"),
        ("Feature;Nominal;+Tol;-Tol\nMain bore;16;0.1;0.1", ("15.9", "16.1"), "ok"),
        ("Feature;Nominal;Upper tol;Lower tol\nbore;16;0.1;0.05", ("16.05", "16.1"), "warning"),
        ("Feature;Nominal;Upper tol;Lower tol\nbore;16;0.1;0.1", ("", ""), "error"),
        ("Feature;Min;Max\nbore;16;16.043", ("16", "16.043"), "ok"),
        ("Размер;Допуск;Материал;База\n16;H9;Сталь 45;А", ("16", "16.043"), "ok"),
        ("Размер;Допуск;Элемент\n16;0,1;отв", ("", ""), "error"),
    ],
)
def test_separate_columns_are_joined(calculate, text, limits, status):
    (row,) = calculate(text.encode())
    assert ((row.get("part.min", ""), row.get("part.max", "")), row["status"]) == (limits, status)


def test_a_general_tolerance_serves_the_whole_list(calculate):
    rows = calculate("size\nотв. 85\n85 H7\n".encode(), general="H14, h14")
    assert [row["part.max"] for row in rows] == ["85.87", "85.035"]


@pytest.mark.parametrize("ending", ["xlsx", "docx", "html", "md"])
def test_the_schedule_merges_equal_gauges_and_leads_with_trouble(calculate, tmp_path, ending):
    path = tmp_path / f"schedule.{ending}"
    calculate("Поз.;Размер\n=1+1;25 H7\nb7;2 отв. Ø25 Н7\nc7;25 Q7\n".encode(), sheet=path, language="ru")
    if ending == "xlsx":
        cells = [cell for row in openpyxl.load_workbook(path).active.iter_rows() for cell in row if cell.value]
        assert {cell.data_type for cell in cells} == {"s"}
        text = "\n".join(cell.value for cell in cells)
    else:
        text = docx.Document(path).element.xml if ending == "docx" else path.read_text(encoding="utf-8")
    assert (text.count("25 H7 ПР"), text.count("=1+1, b7"), text.count("IT7 = 21")) == (1, 3, 1)
    assert text.index("ОШИБКА") < text.index("Исполнительный размер") < text.index("25,005 -0,004")


def test_the_input_is_never_overwritten(tmp_path):
    source = tmp_path / "list.csv"
    source.write_text(LIST, encoding="utf-8")
    (tmp_path / "same.csv").hardlink_to(source)
    for output in (source, tmp_path / "same.csv"):
        assert "never overwritten" in refusal(run_batch, source, output, Options())
    assert ".csv, .xlsx" in refusal(run_batch, source, tmp_path / "out.xls", Options())


def test_a_date_on_a_cover_sheet_is_no_callout():
    assert not is_callout("Exported on 2016-09-13")
    assert is_callout("Bush 25-0,1") and is_callout("25 +0.021")
