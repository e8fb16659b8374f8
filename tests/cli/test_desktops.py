"""What differs on users' own machines, simulated."""

import json
import os
import re
import shlex
import subprocess
import sys
import tomllib

import pytest
from mcp import Client, StdioServerParameters

from gauge_mcp.catalog import CALCULATIONS
from gauge_mcp.cli import main
from gauge_mcp.cli.calculate import example_command
from gauge_mcp.jobs.tools import CHECK_GAUGE
from tests.support import run

ELEMENTS = json.dumps([{"size": "2 отв. 16 Н11", "tolerance_mm": 0.2}], ensure_ascii=False)
HOMELESS = """
import os, pwd, sys
from gauge_mcp.cli import main

def unknown(uid):
    raise KeyError(uid)

pwd.getpwuid = unknown
for name in ("HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "MPLCONFIGDIR"):
    os.environ.pop(name, None)
sys.exit(main(sys.argv[1:]))
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_json_from_a_file_as_windows_saves_it(encoding, tmp_path, capsys):
    (tmp_path / "элементы.json").write_text(ELEMENTS, encoding=encoding)
    assert main(["position-gauge", f"@{tmp_path / 'элементы.json'}"]) == 0
    assert "| 15.826 -0.008 | 15.818 | 15.826 |" in capsys.readouterr().out


def test_a_missing_json_file_is_named(capsys):
    assert main(["position-gauge", "@nowhere.json"]) == 2
    assert "nowhere.json" in capsys.readouterr().err


@pytest.mark.parametrize("tool", [*CALCULATIONS.values(), CHECK_GAUGE], ids=lambda tool: tool.name)
def test_examples_and_help_have_double_quotes_only(tool, capsys):
    command = example_command(tool)
    assert "'" not in command and main(shlex.split(command)[1:]) == 0
    with pytest.raises(SystemExit):
        main([shlex.split(command)[1], "--help"])
    assert "option_strings" not in capsys.readouterr().out  # what argparse makes of a bare %


@pytest.mark.parametrize("place", ["here", "variable"])
def test_the_users_matplotlib_settings_change_no_picture(place, tmp_path):
    command = ["plain-gauge", "25 H7", "--language", "ru", "--diagram"]
    assert main([*command, str(tmp_path / "ours.png")]) == 0
    settings = (
        "font.family: cmr10\ntext.usetex: True\nsavefig.bbox: tight\nsavefig.transparent: True\nhatch.linewidth: 5\n"
    )
    variables = os.environ | {
        "MPLBACKEND": "module://matplotlib_inline.backend_inline" if place == "here" else "nonsense"
    }
    if place == "here":
        (tmp_path / "matplotlibrc").write_text(settings)
    else:
        (tmp_path / "theirs").write_text(f"# шрифт\n{settings}", encoding="cp1251")
        variables["MATPLOTLIBRC"] = str(tmp_path / "theirs")
    done = run(*command, "theirs.png", cwd=tmp_path, env=variables)
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "theirs.png").read_bytes() == (tmp_path / "ours.png").read_bytes()


@pytest.mark.anyio
@pytest.mark.skipif(sys.platform == "win32", reason="the simulation needs pwd")
async def test_with_no_home_folder(tmp_path):
    process = StdioServerParameters(
        command=sys.executable, args=["-c", HOMELESS, "--output-dir", str(tmp_path)], cwd=tmp_path
    )
    async with Client(process) as client:
        assert not (
            await client.call_tool("gauge_drawing", {"tool": "plain_gauge", "arguments": {"size": "25 H7"}})
        ).is_error
    assert [path.name for path in tmp_path.iterdir()] == ["plain-gauge-25-H7.pdf"]
    done = subprocess.run([sys.executable, "-c", HOMELESS], input="", capture_output=True, encoding="utf-8")
    assert done.returncode == 2 and "--output-dir: there is no usable home folder" in done.stderr


def test_codex_configuration_is_ascii(tmp_path, capsys):
    folder = tmp_path / "Иванов 🔧" / "u0041"
    assert main(["config", "codex", "--output-dir", str(folder)]) == 0
    out, err = capsys.readouterr()
    assert out.isascii() and tomllib.loads(out)["mcp_servers"]["gauge-mcp"]["args"][-1] == str(folder)
    assert "trusted" in err


@pytest.mark.parametrize(
    "url",
    [
        "",
        "gauges.test/mcp",
        "ftp://gauges.test/mcp",
        "https:///mcp",
        "http://a b/mcp",
        "http://a:x/mcp",
        "https://me:secret@a/mcp",
    ],
)
def test_a_bad_address_is_refused(url, capsys):
    assert main(["config", "cursor", "--url", url]) == 2
    out, err = capsys.readouterr()
    assert not out and "--url: " in err and "secret" not in err


def test_advice_on_a_shared_server(capsys):
    assert main(["config", "vscode", "--url", "http://gauges.test:8000"]) == 0
    assert re.search("does not end so.*in the clear.*Bearer TOKEN", capsys.readouterr().err, re.DOTALL)
    assert main(["config", "claude-desktop", "--url", "https://gauges.test/mcp"]) == 2
    assert "cannot reach a plant network" in capsys.readouterr().err
