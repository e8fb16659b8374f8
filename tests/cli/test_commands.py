import gc
import json
import os
import shlex
import signal
import subprocess
import sys

import pytest

from gauge_mcp import __version__
from gauge_mcp.catalog import CALCULATIONS
from gauge_mcp.cli import main
from gauge_mcp.cli.calculate import example_command
from gauge_mcp.jobs.tools import CHECK_GAUGE
from tests.support import GAUGE_MCP, expect, run

COMMANDS = [*CALCULATIONS.values(), CHECK_GAUGE]


@pytest.mark.parametrize("tool", COMMANDS, ids=lambda tool: tool.name)
def test_the_example_in_each_help_gives_the_tools_answer(tool, capsys):
    words = shlex.split(example_command(tool))[1:]
    with pytest.raises(SystemExit, match="0"):
        main([words[0], "--help"])
    assert "Example: gauge-mcp" in capsys.readouterr().out
    assert main([*words, "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == tool.run(tool.example).to_dict()


def test_an_answer_in_russian_on_a_cp1251_console():
    done = run("--language", "ru", "plain-gauge", "Ø25 H7", env=os.environ | {"PYTHONIOENCODING": "cp1251"})
    assert "| 25,005 -0,004 | 25,001 | 25,005 | 24,997 | go |" in done.stdout
    assert (done.returncode, done.stderr) == (0, "")


def test_version():
    assert run("--version").stdout == f"gauge-mcp {__version__}\n"


def test_a_calculation_imports_nothing_heavy():
    code = "import sys; from gauge_mcp.cli import main; main(['fit', '60 H7/r6']); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], encoding="utf-8").splitlines()[-1].split()
    assert "pydantic" in modules
    assert not {"mcp", "matplotlib", "xlsxwriter", "python_calamine", "ezdxf", "docx", "starlette"} & set(modules)


def test_measured_sizes(capsys):
    assert main(["plain-gauge", "25 H7", "--measured", "go=24,999", "--measured", "no_go=25.02", "--json"]) == 0
    expect(json.loads(capsys.readouterr().out), go_verdict="serviceable", no_go_verdict="new")


@pytest.mark.parametrize(
    ("option", "name", "start"),
    [
        ("--diagram", "a.png", b"\x89PNG"),
        ("--diagram", "a.SVG", b"<?xml"),
        ("--sheet", "a.md", b"# Plug gauges"),
        ("--sheet", "a.html", b"<!DOCTYPE"),
        ("--sheet", "a.docx", b"PK"),
    ],
)
def test_files(tmp_path, option, name, start):
    assert main(["plain-gauge", "25 H7", option, str(tmp_path / name)]) == 0
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("plain-gauge '25 Q7'", 'Example: gauge-mcp plain-gauge "25 H7"'),
        ("plain-gauge --language ru", "size: этот аргумент обязателен"),
        ("plain-gauge '25 H7' --diagram a.jpg", ".png, .svg"),
        ("plain-gauge '25 H7' --sheet missing/a.md", "a.md"),
        ("batch missing.csv --output a.csv", "missing.csv"),
        ("serve --port 1", "need --http"),
        ("serve --http --output-dir a", "not saved"),
        ("serve --http --workers 0", "--workers"),
        ("config claude-desktop --url https://gauges.test/mcp", "connector"),
    ],
)
def test_a_refusal_goes_to_stderr_with_status_2(tmp_path, monkeypatch, capsys, command, cause):
    monkeypatch.chdir(tmp_path)
    assert main(shlex.split(command)) == 2
    output, error = capsys.readouterr()
    assert (output, list(tmp_path.iterdir())) == ("", [])
    assert cause in error


@pytest.mark.parametrize(("size", "status"), [("25 f7", 0), ("25 Q7", 1)])
def test_the_status_of_a_list_tells_of_bad_rows(tmp_path, capsys, size, status):
    (tmp_path / "in.csv").write_text(f"size\n{size}\n25 H7\n", encoding="utf-8")
    assert main(["batch", str(tmp_path / "in.csv"), "--output", str(tmp_path / "out.csv")]) == status
    assert f"Rows: 2; with errors: {status}" in capsys.readouterr().err
    assert "25.005 -0.004" in (tmp_path / "out.csv").read_text(encoding="utf-8")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no SIGTERM")
@pytest.mark.parametrize(("stop", "status"), [("SIGTERM", 130), ("SIGKILL", -9)])
def test_a_list_that_is_stopped_leaves_no_file(tmp_path, stop, status):
    source = tmp_path / "in.csv"
    source.write_text("size\n" + "".join(f"{10 + step / 1000:.3f} f7\n" for step in range(30_000)), encoding="utf-8")
    command = [*GAUGE_MCP, "batch", source, "--output", tmp_path / "out.xlsx"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as process:
        assert process.stderr.readline().endswith(" of 30000 rows\n")
        process.send_signal(getattr(signal, stop))
        assert "Traceback" not in process.stderr.read()
    assert (process.returncode, list(tmp_path.iterdir())) == (status, [source])


def test_a_command_leaves_its_callers_garbage_collector_as_it_was():
    assert main(["size-limits", "25 H7"]) == 0
    assert gc.isenabled() and gc.get_freeze_count() == 0
