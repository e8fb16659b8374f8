"""Two copies behind nginx on loopback, with the configuration from the docs."""

import re
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from decimal import Decimal

import pytest

from tests.support import ROOT, fields, free_port, http_server, post_call, wait_for

TOKEN = "a-token-for-these-tests"
HEADERS = {"Host": "gauges.example.org", "Authorization": f"Bearer {TOKEN}"}
CALLS, STOP_AT = 1200, 400


@contextmanager
def nginx(folder, first, second):
    port = free_port()
    site = re.search(r"```nginx\n(.*?)```", (ROOT / "docs/http.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    ports = {":8001;": f":{first};", ":8002;": f":{second};", "listen 80;": f"listen 127.0.0.1:{port};"}
    site, count = re.subn("|".join(ports), lambda match: ports[match[0]], site)
    assert count == 3
    paths = "".join(f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    main = "daemon off; master_process off; pid pid; events {} "
    (folder / "nginx.conf").write_text(f"{main} http {{ access_log off; {paths}\n{site} }}", encoding="utf-8")
    with subprocess.Popen(["nginx", "-p", folder, "-c", "nginx.conf", "-e", "stderr"]) as process:
        try:
            wait_for(port, process)
            yield port
        finally:
            process.terminate()


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGKILL], ids=["stopped", "killed"])
def test_no_call_is_lost_when_a_copy_goes(tmp_path, stop):
    def copy(log):
        return http_server("--allowed-host", HEADERS["Host"], log=log, GAUGE_MCP_TOKEN=TOKEN)

    with (
        (tmp_path / "first.log").open("wb") as first_log,
        (tmp_path / "second.log").open("wb") as second_log,
        copy(first_log) as (first, doomed),
        copy(second_log) as (second, _),
        nginx(tmp_path, first, second) as port,
        ThreadPoolExecutor(10) as pool,
    ):

        def excess(number):
            if number == STOP_AT:
                doomed.send_signal(stop)
            size = 19 + Decimal(number) / 1000
            status, result = post_call(port, "plain_gauge", {"size": f"{size} H7"}, **HEADERS)
            assert status == 200
            return Decimal(fields(result["structuredContent"])["go.max"]) - size

        assert list(pool.map(excess, range(CALLS))) == [Decimal("0.005")] * CALLS
        assert post_call(port, "fit", {}, Host=HEADERS["Host"])[0] == 401
        doomed.wait(30)
    served = [(tmp_path / name).read_bytes().count(b"POST /mcp") for name in ("first.log", "second.log")]
    assert 0 < served[0] < CALLS / 2 < served[1]
