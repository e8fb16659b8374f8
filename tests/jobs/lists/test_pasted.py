import pytest
from mcp import Client

from gauge_mcp.jobs.tools import GAUGE_LIST
from gauge_mcp.server.app import build_server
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
        "поз.1 Ø25,5H7; поз.2 Ø25 f7",
        "поз.1 Ø25,5H7 поз.2 Ø25 f7",
        "Ø25,5 H7, Ø25 f7 (-0,020; -0,041)",
        "bush\t25,5 H7\naxle\t25 f7",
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
    assert data["rows"][3]["notes"] == [*data["rows"][0]["notes"], "Not used by plain_gauge: scheme."]
    cited = {each["ref"]: each["standard"] for each in data["citations"]}
    assert "GOST 24997-81" in [cited[ref] for ref in data["rows"][1]["refs"]]


def test_a_decimal_comma_that_splits_a_cell_is_an_error_and_not_a_size():
    (row,) = rows("feature,size\nhole,25 +0,021")
    assert "decimal comma" in row["error"]


def test_a_misspelt_argument_is_pointed_out():
    assert "If it means feature" in GAUGE_LIST.run({"table": "size;featur\n25 H7;shaft"}).warnings[0]


def test_carried_text_stays_text():
    text = GAUGE_LIST.run({"table": "note;size\n<b>a|b</b> [x](y);25 H7"}).to_text()
    assert r"\<b>a\|b\</b> [x\](y)" in text


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("size\n" + "25 H7\n" * 501, "1 to 500 rows"),
        ("size", "no rows"),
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


def test_rows_are_named_as_the_user_did():
    assert "| поз.7 | поз.7 Ø16H7 | GO plug |" in GAUGE_LIST.run({"table": "поз.7 Ø16H7; поз.9 M8-6g"}).to_text()


@pytest.mark.anyio
async def test_a_local_server_reads_only_inside_its_folders(tmp_path):
    own, shared = tmp_path / "own", tmp_path / "shared"
    shared.mkdir()
    for path in (shared / "in.csv", tmp_path / "private.csv"):
        path.write_text("size\n" + "25 H7\n" * 600 + "25 Q7\n", encoding="utf-8")
    (shared / "link.csv").symlink_to(tmp_path / "private.csv")
    async with Client(build_server(own, [shared])) as local, Client(build_server(None, [shared])) as remote:
        result = await local.call_tool("gauge_list", {"file": "in.csv", "format": "xlsx"})
        assert result.structured_content["file"] == str(own / "gauge-schedule-in.xlsx")
        assert [row["row"] for row in result.structured_content["rows"]] == [602]
        assert len(result.content[0].text) < 1000
        for name in ("link.csv", "../private.csv", str(tmp_path / "private.csv"), "missing.csv", "\0"):
            assert "--read-dir" in (await local.call_tool("gauge_list", {"file": name})).content[0].text
        assert (
            "reads no files" in (await remote.call_tool("gauge_list", {"file": str(shared / "in.csv")})).content[0].text
        )
        _, attached = (await remote.call_tool("gauge_list", {"table": "25 H7", "format": "docx"})).content
        assert attached.resource.uri.endswith("gauge-schedule.docx")
