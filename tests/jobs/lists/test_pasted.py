import pytest

from gauge_mcp.jobs.tools import GAUGE_LIST
from tests.support import expect, refusal


def rows(table, **more):
    return GAUGE_LIST.run({"table": table, **more}).to_dict()["rows"]


@pytest.mark.parametrize(
    "table",
    [
        "item\tsize\nbush\t25,5 H7\naxle\t25 f7",
        "Поз.;Размер, мм\r\n\r\n1;Ø25,5 Н7\r\n;\r\n2;25 f7\r\n",
        'List 12\nitem,size\nbush,"25,5 H7"\naxle,25 f7',
        "| item | **Size** |\n|---|:-:|\n| bush | 25.5 H7 |\n| axle | 25 f7 |",
        "```\nsize\n25,5 H7\n25 f7\n```",
        "25,5 H7\n25 f7",
    ],
)
def test_rows_as_people_paste_them(table):
    plug, snap = rows(table)
    expect(plug, go="25.501 25.505 25.497")
    expect(snap, go="24.975 24.979 - 24.983")


def test_a_bad_row_has_its_error_in_place_and_the_rest_go_on():
    answer = GAUGE_LIST.run({"table": "size;tool\n25 Q7;\n25 H7;plan\n25 H7;"})
    first, second, third = answer.to_dict()["rows"]
    assert first["error"].startswith("size: ")
    assert second["error"].startswith("tool: ")
    expect(third, go="25.001 25.005 24.997")
    assert answer.title.endswith("Rows: 3; errors: 2")
    assert answer.to_text().count("ERROR") == 2


def test_a_mixed_list_and_its_shared_citations():
    data = GAUGE_LIST.run(
        {"table": "tool;size;scheme\n;25 H7\nthread_gauge;M16-6H\nwood-depth-gauge;20 js13;1\n;26 H7;2"}
    ).to_dict()
    assert [row["tool"] for row in data["rows"]] == ["plain_gauge", "thread_gauge", "wood_depth_gauge", "plain_gauge"]
    expect(data["rows"][1], part_pitch="14.701 14.913")
    assert data["rows"][0]["refs"] == data["rows"][3]["refs"]
    assert data["rows"][3]["notes"] == ["Not used by plain_gauge: scheme."]
    cited = {each["ref"]: each["standard"] for each in data["citations"]}
    assert "GOST 24997-81" in [cited[ref] for ref in data["rows"][1]["refs"]]


def test_a_decimal_comma_that_splits_a_cell_is_an_error_and_not_a_size():
    (row,) = rows("feature,size\nhole,25 +0,021")
    assert "decimal comma" in row["error"]


def test_a_misspelt_argument_is_pointed_out():
    assert "If it means feature" in GAUGE_LIST.run({"table": "size;featur\n25 H7;shaft"}).warnings[0]


def test_carried_text_stays_text():
    text = GAUGE_LIST.run({"table": "size;note\n25 H7;<b>a|b</b> [x](y)"}).to_text()
    assert r"\<b>a\|b\</b> [x\](y)" in text


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("size\n" + "25 H7\n" * 501, "1 to 500 rows"),
        ("size", "1 to 500 rows"),
        ("size" + ";x" * 50 + "\n25 H7", "50 columns"),
        ("size\n" + "x" * 100_000, "the limit is 100000"),
        ("a;b\n1;2", "no header"),
        ('size;note\n25 H7;"open\n25 f7;b', "quotation mark"),
    ],
    ids=range(6),
)
def test_refusals(table, cause):
    assert cause in refusal(rows, table)


def test_the_longest_list():
    assert len(rows("size\n" + "25 H7\n" * 500)) == 500
