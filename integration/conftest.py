"""Checks against real outside programs. They need npm, nginx, LibreCAD, Chromium, git and uv; .ci/run provides them."""

import os
import subprocess

import pytest

pytest.register_assert_rewrite("tests.support")

NPM_PACKAGES = [
    "node@22",
    "@modelcontextprotocol/inspector@2.12.0",
    "@modelcontextprotocol/conformance@0.1.16",
    "@modelcontextprotocol/ext-apps@2.2.0",
    "esbuild@0.28",
    "@anthropic-ai/mcpb@2.1.2",
]


@pytest.fixture(scope="session")
def node(tmp_path_factory):
    """Runs one of the npm packages' commands under Node 22, in a scratch home."""
    home = tmp_path_factory.mktemp("node")
    subprocess.run(["npm", "install", "--prefix", home, "--no-audit", "--no-fund", *NPM_PACKAGES], check=True)
    variables = os.environ | {
        "PATH": f"{home}/node_modules/.bin{os.pathsep}{os.environ['PATH']}",
        "HOME": str(home),
        "MCP_INSPECTOR_SECRET_STORE": "memory",
    }

    def run(*command):
        return subprocess.run(command, cwd=home, env=variables, capture_output=True, encoding="utf-8", timeout=300)

    assert run("node", "--version").stdout.startswith("v22.")
    return run


@pytest.fixture
def anyio_backend():
    return "asyncio"
