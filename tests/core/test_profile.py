"""The plant's profile, through the real server and command."""

import json
import re
import sys
import tomllib
from decimal import Decimal
from pathlib import Path

import pytest
from mcp import Client, StdioServerParameters

from gauge_mcp import Refusal, plain_gauge, size_limits, use_profile
from gauge_mcp.cli import main
from gauge_mcp.core.profile import read_profile

FORMAT_1 = Path(__file__).parent / "profiles" / "format-1.toml"
ENTRY = 'format = 1\n[[checked]]\ntable = "{}"\ncell = "{}"\n{}\nby = "QA"\ndate = 2026-12-01\n'


@pytest.fixture(autouse=True)
def _no_profile_afterwards():
    yield
    use_profile(None)


@pytest.mark.anyio
async def test_the_server_works_under_a_profile_saved_by_notepad(tmp_path):
    path = tmp_path / "завод.toml"
    path.write_text(FORMAT_1.read_text("utf-8"), "utf-8-sig", newline="\r\n")
    command = StdioServerParameters(command=sys.executable, args=["-m", "gauge_mcp", "--profile", str(path)])
    async with Client(command) as client:
        same, other, ring = [
            (await client.call_tool("gauge_for", {"callout": each})).structured_content
            for each in ("25 h9", "40 H7", "M10-6g")
        ]
        schedule = await client.call_tool("gauge_list", {"table": "25 H7"})
    (checked,) = [each for each in same["citations"] if each["status"] == "plant_checked"]
    assert checked["cells"] == {"Hp": "2.5"} and "ОТК on 2026-12-01" in checked["row"] and not same["warnings"]
    assert (
        other["dimensions"][1]["max"] == "40.006" and "differs from our 3.5" in other["warnings"][0]
    )  # 40 + 4 + 4/2 µm
    assert not [each for each in ring["warnings"] if "NO-GO ring" in each]
    assert "25 H7 NOT GO" in schedule.content[0].text


def test_python_takes_a_profile_and_gives_it_up(tmp_path):
    before = plain_gauge("25 h9").to_dict(), size_limits("25 H7").to_dict()
    (path := tmp_path / "p.toml").write_text(ENTRY.format("iso-286/grades", ">18..30 IT7", "value = 22"))
    use_profile(path)
    assert size_limits("25 H7").dimension("part").max == Decimal("25.022")
    use_profile(None)
    assert (plain_gauge("25 h9").to_dict(), size_limits("25 H7").to_dict()) == before


@pytest.mark.parametrize(
    ("content", "named"),
    [
        ("format = 1\n[defaults]\nmarkng = 'latin'", '"defaults.markng"'),
        ("format = 1\n[design.plugs]", '"design.plugs"'),
        ("format = 1\n[title_block]\nowner = 'x'", '"owner"'),
        ("format = 1\n[design.plug]\nlengths = [{upto_mm = 3, go_mm = -1}]", "design.plug.lengths[1].go_mm"),
        ("format = 2\nnew = 1", "format 2"),
        ("[defaults]", 'lacks the key "format"'),
        ("format = 1\n\nmarking latin", "line 3"),
        ("format = 1".encode("utf-16"), "UTF-16"),
        ("format = 1\n# завод".encode("cp1251"), "cp1251 (line 2)"),
        (ENTRY.format("gost-24853/tolerances", "9 Hq >18..30", "value = 2"), "checked[1]"),
        (ENTRY.format("gost-24853/../x", "9 Hp >18..30", "value = 2"), "do not have"),
        (ENTRY.format("gost-24853/tolerances", "9 Hp >18..30", ""), "checked[1].value"),
        (ENTRY.format("gost-24853/tolerances", "9 Hp >18..30", "value = '2,5'"), "checked[1].value"),
        (ENTRY.format("gost-24853/tolerances", "9 Hp >18..30", "value = true"), "checked[1].value"),
        (ENTRY.format("gost-24853/rules", "plug", "value = 2"), "checked[1].value"),
    ],
)
def test_a_bad_profile_stops_the_start(content, named, tmp_path, capsys):
    (path := tmp_path / "p.toml").write_bytes(content if isinstance(content, bytes) else content.encode())
    assert main(["--profile", str(path)]) == 2
    assert named in capsys.readouterr().err
    with pytest.raises(Refusal):
        use_profile(path)


def test_every_doubt_can_be_pasted_and_then_none_is_left(tmp_path, capsys):
    main(["doubts"])
    entries = re.sub(r"(?m)^# ", "", capsys.readouterr().out)
    (path := tmp_path / "p.toml").write_text(f"format = 1\n{entries}", "utf-8")
    assert len(tomllib.loads(entries)["checked"]) > 100
    assert main(["doubts", "--profile", str(path)]) == 0
    assert "[[checked]]" not in capsys.readouterr().out and not plain_gauge("25 h9").warnings


def test_the_doubts_of_one_callout(capsys):
    main(["doubts", "25 h9"])
    (entry,) = tomllib.loads(re.sub(r"(?m)^# ", "", capsys.readouterr().out))["checked"]
    assert (entry["table"], entry["cell"], entry["value"]) == ("gost-24853/tolerances", "9 Hp >18..30", 2.5)


def test_config_passes_the_profile_on(capsys):
    assert main(["config", "cursor", "--profile", str(FORMAT_1)]) == 0
    assert json.loads(capsys.readouterr().out)["mcpServers"]["gauge-mcp"]["args"][-2:] == ["--profile", str(FORMAT_1)]


def test_the_example_opens():
    assert read_profile(Path(__file__).parents[2] / "docs/examples/profile.toml").design_of("plug").material
