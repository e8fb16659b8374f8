import json
import subprocess
import sys

from gauge_mcp.server.tools import TOOLS
from tests.support import ROOT, expect, http_server


def ask(*arguments):
    command = [sys.executable, ROOT / "clients/ask.py", *arguments]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120)


def test_over_http_it_lists_answers_and_relays_refusals():
    with http_server() as (port, _):
        url = f"--url=http://127.0.0.1:{port}/mcp"
        assert len(ask(url).stdout.splitlines()) == len(TOOLS)
        expect(json.loads(ask(url, "--json", "plain_gauge", "size=25 H7").stdout), go="25.001 25.005 24.997")
        for arguments, cause in ((["fit"], "size: this argument is required"), (["fits"], "Did you mean fit?")):
            done = ask(url, *arguments)
            assert (done.returncode, done.stdout) == (2, "")
            assert cause in done.stderr


def test_an_argument_needs_its_name():
    assert "NAME=VALUE" in ask("plain_gauge", "25 H7").stderr.splitlines()[-1]
