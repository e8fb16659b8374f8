"""Each way of installing answers with its tables, away from the checkout."""

import json
import os
import re
import subprocess
import sys

import pytest
from mcp import Client, StdioServerParameters

from gauge_mcp.core import library
from gauge_mcp.server import view
from scripts import bundle
from tests.support import ROOT, expect

pytestmark = pytest.mark.anyio


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    subprocess.run(["uv", "build", "--python", sys.executable, "--out-dir", folder, ROOT], check=True)
    (wheel,), (sdist,) = folder.glob("*.whl"), folder.glob("*.tar.gz")
    return {"wheel": str(wheel), "sdist": str(sdist), "git": f"git+{ROOT.as_uri()}"}


async def check(folder, command, *arguments, **variables):
    environment = os.environ | {"UV_PYTHON": sys.executable} | variables
    process = StdioServerParameters(command=str(command), args=list(arguments), cwd=folder, env=environment)
    async with Client(process, mode="legacy", read_timeout_seconds=600) as client:
        answer = await client.call_tool("plain_gauge", {"size": "25 H7"})
        expect(answer.structured_content, go="25.001 25.005 24.997")
        assert [each.name for each in (await client.list_resources()).resources] == [*library.ids(), "view"]
        assert "ui/initialize" in (await client.read_resource(view.URI)).contents[0].text
        sheet = await client.call_tool("calculation_sheet", {"tool": "fit", "arguments": {"size": "60 H7/r6"}})
        assert [block.type for block in sheet.content] == ["text", "image"]
    return answer.structured_content


@pytest.mark.parametrize("source", ["wheel", "sdist", "git"])
async def test_pip(sources, source, tmp_path):
    subprocess.run([sys.executable, "-m", "venv", tmp_path], check=True)
    subprocess.run([tmp_path / "bin/pip", "install", "-q", "--no-compile", sources[source]], check=True, cwd=tmp_path)
    await check(tmp_path, tmp_path / "bin/gauge-mcp")


@pytest.mark.parametrize("source", ["wheel", "sdist", "git"])
async def test_uvx(sources, source, tmp_path):
    await check(tmp_path, "uvx", "--isolated", "--from", sources[source], "gauge-mcp")


async def test_uv_tool_install(tmp_path):
    folders = {"UV_TOOL_DIR": str(tmp_path / "tools"), "UV_TOOL_BIN_DIR": str(tmp_path)}
    subprocess.run(["uv", "tool", "install", "--python", sys.executable, ROOT], check=True, env=os.environ | folders)
    await check(tmp_path, tmp_path / "gauge-mcp")


async def test_the_bundle_validates_and_answers_once_unpacked(node, tmp_path):
    packed, folder = tmp_path / "gauge-mcp.mcpb", tmp_path / "unpacked"
    subprocess.run([sys.executable, "-m", bundle.__name__, packed], check=True, cwd=ROOT)
    for command in (("unpack", packed, folder), ("validate", folder / "manifest.json")):
        done = node("mcpb", *command)
        assert done.returncode == 0, done.stdout + done.stderr
    manifest = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
    assert "runtimes" not in manifest.get("compatibility", {})  # it would ask for a system Python
    server = manifest["server"]["mcp_config"]
    arguments = [word.replace("${__dirname}", str(folder)) for word in server["args"]]
    variables = {name: value.replace("${user_config.language}", "ru") for name, value in server["env"].items()}
    answer = await check(tmp_path, server["command"], *arguments, **variables)
    assert answer["title"].startswith("Калибры")


@pytest.mark.parametrize("platform", ["x86_64-pc-windows-msvc", "x86_64-apple-darwin", "aarch64-apple-darwin"])
@pytest.mark.parametrize("python", ["3.11", "3.13"])
def test_each_desktop_has_a_wheel_of_every_dependency(platform, python):
    target = ["--python", sys.executable, "--python-platform", platform, "--python-version", python]
    command = ["uv", "pip", "compile", *target, "--only-binary", ":all:", ROOT / "pyproject.toml"]
    resolved = subprocess.check_output(command, encoding="utf-8")
    assert re.search(r"^mcp==2", resolved, re.MULTILINE) and "ezdxf==" in resolved
