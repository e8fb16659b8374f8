import csv
from datetime import date

from openpyxl import Workbook

from gauge_mcp.cli import main
from gauge_mcp.jobs.tools import GAUGE_LIST
from tests.support import fields

REGISTER = """\
№;Инв. №;Калибр;Сторона;Измерено;Дата
1;7;Пробка 25 Н7;ПР;25,003;01.01.2026
2;8;Пробка 25 Н7;ПР;25,003;01.01.2026
3;9;Пробка М16-6Н;НЕ;14,92;01.05.2026
4;7;Пробка 25 Н7;ПР;25,002;01.05.2026
5;8;Пробка 25 Н7;ПР;24,999;01.05.2026
6;10;Скоба 20 h6;пр;20,004;01.05.2026
7;10;Скоба 20 h6;НЕ;19,987;01.05.2026
"""


def standings(listed):
    grids = listed.schedule.register()[1::2]
    return [[(row[0], row[5].partition(":")[0], row[7]) for row in grid.rows] for grid in grids]


def test_gauges_to_withdraw_come_first_and_the_rest_by_their_date():
    # 8 loses 0.004 in 120 days, and 0.006 in 180; 7 loses 0.001 in 120 days, and 0.006 in 720.
    listed = GAUGE_LIST.run({"table": REGISTER})
    assert standings(listed) == [
        [("10", "worn out", "—"), ("10", "new", "—")],
        [("8", "serviceable", "2026-06-30"), ("7", "new", "2027-12-22"), ("9", "new", "—")],
    ]
    rows = listed.to_dict()["rows"]
    assert [row["name"] for row in rows] == ["7", "8", "9", "7", "8", "10", "10"]
    assert (fields(rows[4])["go_limit_date"], fields(rows[2])["no_go_pitch_verdict"]) == ("2026-06-30", "new")
    assert "## Withdraw" in GAUGE_LIST.run({"table": REGISTER, "format": "xlsx"}).to_text()


def test_a_bad_row_is_named_and_its_gauge_is_flagged():
    rows = """\
Gauge No,size,Side,Reading,Date,U
A,25 H7,GO,24.996,2026-01-01,
A,25 H7,go,25.002,2026-02-01,0.001
A,25 H7,left,25,,
B,25 H7,No-Go,,,
C,25 H7,GO,25,1/2/26,"""
    found = GAUGE_LIST.run({"table": rows}).to_dict()["rows"]
    assert [row.get("error", "").partition(":")[0] for row in found] == ["", "", "side", "measured", "date"]
    assert fields(found[1])["go_decision"] == "pass"
    assert ["could not be read" in found[1]["warnings"][0], "earlier reading" in found[1]["warnings"][1]] == [
        True,
        True,
    ]


def test_an_inspection_report_is_no_register():
    (row,) = GAUGE_LIST.run({"table": "No,Dimension,Measured,Date\n1,25 H7,25.01,2026-01-01"}).to_dict()["rows"]
    assert row["tool"] == "plain_gauge"


def test_a_workbook_with_real_dates(tmp_path):
    book = Workbook()
    for row in (
        ["ID", "Gauge", "Side", "Measured, mm", "Date"],
        [5, "Plug 25 H7", "GO", 25.003, date(2026, 1, 1)],
        [5, "Plug 25 H7", "GO", 24.999, date(2026, 5, 1)],
    ):
        book.active.append(row)
    book.save(tmp_path / "in.xlsx")
    assert main(["batch", str(tmp_path / "in.xlsx"), "--output", str(tmp_path / "out.csv")]) == 0
    rows = csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [(row["go_verdict"], row["go_limit_date"]) for row in rows] == [
        ("new", "2026-06-30"),
        ("serviceable", "2026-06-30"),
    ]


def test_a_first_row_with_no_callout_is_not_taken_for_the_header():
    table = "Gauge No,Gauge,Side,Measured,Date\n1,Plug,GO,25,2026/01/01\n2,Plug 25 H7,GO,24.99,2026/01/01"
    first, second = GAUGE_LIST.run({"table": table}).to_dict()["rows"]
    assert "no size" in first["error"] and fields(second)["go_verdict"] == "worn_out"
