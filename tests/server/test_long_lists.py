"""Nothing is lost in any client, and long work can be watched and stopped."""

import json
import stat
import subprocess
import sys

import anyio
import docx
import openpyxl
import pytest
from mcp import Client

from gauge_mcp.cli import main
from gauge_mcp.core.progress import WATCH
from gauge_mcp.jobs.lists import rows
from gauge_mcp.jobs.lists.readers import workbook
from gauge_mcp.server.app import build_server
from gauge_mcp.server.tools import TOOLS, VIEWED
from tests.support import GAUGE_MCP

pytestmark = pytest.mark.anyio
REGISTER = "Gauge No,Gauge,Side,Measured,Date\n101,Plug 25 H7,GO,24.990,2026-01-01\n102,Plug 25 H7,GO,25.002,2026-01-01"


def long_list(path, count):
    path.write_text("size\n" + "".join(f"{5 + index / 1000:.3f} H7\n" for index in range(count)), encoding="utf-8")
    return path


async def test_beside_a_file_the_data_says_what_needs_attention(tmp_path):
    async with Client(build_server(tmp_path)) as client:
        data = (await client.call_tool("gauge_list", {"table": REGISTER, "format": "xlsx"})).structured_content
        assert [(each["kind"], each["rows"]) for each in data["attention"]] == [
            ("withdraw", "101"),
            ("warning", "101"),
            ("in_use", "102"),
        ]
        table = "size\n" + "".join(f"{size} H7 word{'x' * (size % 50)}{'y' * (size // 50)}\n" for size in range(5, 135))
        data = (await client.call_tool("gauge_list", {"table": table, "format": "xlsx"})).structured_content
        assert (len(data["attention"]), data["attention_more"]) == (100, 30)


WARNED = {
    "gauge_for": {"callout": "25 H7 gizmo"},
    "check_gauge": {
        "tool": "plain_gauge",
        "arguments": '{"size": "25 H7"}',
        "measurements": [{"dimension": "go", "size_mm": 24.99}],
    },
    "gauge_list": {"table": REGISTER + "\n103,25 H7 gizmo,GO,25.002,2026-01-01", "format": "xlsx"},
}


@pytest.mark.parametrize("name", VIEWED)
async def test_each_warning_and_verdict_of_the_text_is_in_the_data(name, tmp_path):
    arguments = WARNED.get(name, TOOLS[name].example)
    async with Client(build_server(tmp_path)) as client:
        result = await client.call_tool(name, dict(arguments))
    data, text = json.dumps(result.structured_content, ensure_ascii=False).replace('\\"', '"'), result.content[0].text
    answer = TOOLS[name].run(arguments)
    said = [*answer.warnings, *(each.text for each in getattr(answer, "values", ()) if "verdict" in each.id)]
    said += ["worn out: withdraw it", "past its wear limit", '"gizmo"'] * (name == "gauge_list")
    assert not result.is_error and (said or name not in WARNED)
    assert all(each in data and each in text.replace("\\", "") for each in said)


async def test_the_advised_number_of_rows_fits_and_a_longer_answer_says_so():
    assert "over 10 rows" in TOOLS["gauge_list"].description
    async with Client(build_server()) as client:
        for count, fits in ((10, True), (40, False)):
            table = "\n".join(f"M{20 + size}x1.5-6g" for size in range(count))
            data = (await client.call_tool("gauge_list", {"table": table})).structured_content
            assert (len(json.dumps(data, ensure_ascii=False, separators=(",", ":"))) < 50_000) == fits
            assert any("format" in each for each in data["warnings"]) != fits


async def test_progress_is_sent_and_a_cancelled_list_stops_and_saves_nothing(tmp_path, monkeypatch):
    long_list(tmp_path / "in.csv", 100_000)
    done, answer, reports = [], rows.answer_row, []
    monkeypatch.setattr(rows, "answer_row", lambda call: done.append(WATCH.get()) or answer(call))
    async with Client(build_server(tmp_path / "out", [tmp_path])) as client:
        with anyio.CancelScope() as scope:

            async def on_progress(progress, total, message):
                reports.append((progress, total))
                if len(reports) == 2:
                    scope.cancel()

            await client.call_tool("gauge_list", {"file": "in.csv", "format": "xlsx"}, progress_callback=on_progress)
        while not done[0].is_cancelled:
            await anyio.sleep(0.01)
        stopped_at = len(done)
        await client.call_tool("plain_gauge", {"size": "25 H7"})
    assert 0 < reports[0][0] < reports[1][0] < reports[1][1] == 100_000
    assert len(done) <= stopped_at + 1 < 100_000 and not (tmp_path / "out").exists()


def test_a_list_stops_when_standard_input_closes(tmp_path):
    long_list(tmp_path / "in.csv", 150_000)
    start = {"protocolVersion": "2025-11-25", "capabilities": {}, "clientInfo": {"name": "test", "version": "1"}}
    call = {"name": "gauge_list", "arguments": {"file": "in.csv", "format": "xlsx"}, "_meta": {"progressToken": 7}}
    messages = [
        {"id": 1, "method": "initialize", "params": start},
        {"method": "notifications/initialized"},
        {"id": 2, "method": "tools/call", "params": call},
    ]
    command = [*GAUGE_MCP, "--output-dir", str(tmp_path)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as server:
        for message in messages:
            print(json.dumps({"jsonrpc": "2.0", **message}), file=server.stdin, flush=True)
        assert next(line for line in server.stdout if "notifications/progress" in line)
        server.stdin.close()
        assert '"structuredContent"' not in server.stdout.read()
    assert [each.name for each in tmp_path.iterdir()] == ["in.csv"]


@pytest.mark.parametrize(
    "table", [";" * 99_000, "25 H7; " * 14_000, "-" * 99_000 + "x", "\t" * 99_000 + "x"], ids=range(4)
)
async def test_a_hostile_paste_is_refused_with_no_calculation(table, monkeypatch):
    monkeypatch.setattr(rows, "answer_row", None)
    async with Client(build_server()) as client:
        result = await client.call_tool("gauge_list", {"table": table})
    assert result.is_error and "fault of the program" not in result.content[0].text


@pytest.mark.parametrize(
    ("content", "output", "cause"),
    [
        ("size\n" + "25 H7\n" * 200_001, "out.xlsx", "200000 rows"),
        ("size" + ";h" * 20_000 + "\n25 H7", "out.xlsx", "1000 columns"),
        ("size\n" + "25 H7\n" * 2001, "out.docx", "Ask for xlsx"),
    ],
    ids=range(3),
)
def test_limits_are_checked_before_any_work(content, output, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(rows, "answer_row", None)
    (tmp_path / "in.csv").write_text(content, encoding="utf-8")
    assert main(["batch", str(tmp_path / "in.csv"), "--sheet", str(tmp_path / output)]) == 2
    assert cause in capsys.readouterr().err and not (tmp_path / output).exists()


async def test_a_chat_is_told_only_what_it_can_pass(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["25 H7"])
    book.create_sheet("Two").append(["30 f7"])
    book.save(path := tmp_path / "my list.xlsx")
    async with Client(build_server(tmp_path)) as client:
        for name in (f"'{path}'", f'"{path}"', path.as_uri()):
            (warning,) = (await client.call_tool("gauge_list", {"file": name})).structured_content["warnings"]
            assert warning.endswith("choose one with worksheet.")
        assert (
            "30 f7" in (await client.call_tool("gauge_list", {"file": path.name, "worksheet": "Two"})).content[0].text
        )


@pytest.mark.skipif(sys.platform == "win32", reason="modes are POSIX's")
def test_files_on_the_command_line(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("HOME", str(tmp_path))
    (source := tmp_path / "in.csv").write_text("size;sch\x01eme;scheme\x02\n25 H7;1;2", encoding="utf-8")
    (sheet := tmp_path / "out.docx").touch(0o600)
    assert main(["batch", source.as_uri(), "--sheet=~/out.docx"]) == 0
    assert stat.S_IMODE(sheet.stat().st_mode) == 0o600 and docx.Document(sheet).tables
    assert main(["gauge-for", "25 H7", "--diagram", "~/a.svg", "--drawing", str(tmp_path / "a.svg")]) == 2
    assert "name one file" in capsys.readouterr().err


def test_a_fault_of_ours_has_its_own_status(tmp_path, monkeypatch, capsys):
    openpyxl.Workbook().save(tmp_path / "in.xlsx")
    monkeypatch.setattr(workbook, "_START", "raise ImportError")
    assert main(["batch", str(tmp_path / "in.xlsx"), "-o", str(tmp_path / "out.csv")]) == 3
    assert "too large" not in capsys.readouterr().err
