"""What the server gives a view. The page itself is tested in a browser, in integration/."""

import json
import re

import pytest
from mcp import Client

from gauge_mcp.catalog import CALCULATIONS
from gauge_mcp.server.app import build_server

pytestmark = pytest.mark.anyio


@pytest.mark.parametrize("mode", ["auto", "legacy"])
async def test_the_view_is_named_served_and_self_contained(mode):
    async with Client(build_server(), mode=mode) as client:
        named = {each.name: each.meta["ui"]["resourceUri"] for each in (await client.list_tools()).tools if each.meta}
        (uri,) = set(named.values())
        (page,) = (await client.read_resource(uri)).contents
        answer = await client.call_tool("plain_gauge", {"size": "25 H7"})
    assert set(named) == {*CALCULATIONS, "check_gauge", "gauge_list"}
    assert uri.startswith("ui://") and page.mime_type == "text/html;profile=mcp-app"
    assert page.text.count("</script>") == 1
    assert not re.search(r"https?:|href=|\bimport\b|\beval\b|innerHTML|parseFloat|Number\(", page.text)
    assert [block.type for block in answer.content] == ["text"]


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("tool", [name for name in CALCULATIONS if name != "lookup_table"])
async def test_each_citation_is_a_row_of_its_table(tool, language):
    answer = CALCULATIONS[tool].run({**CALCULATIONS[tool].example, "language": language})
    async with Client(build_server()) as client:
        for citation in answer.citations:
            (table,) = (await client.read_resource(f"{citation.uri}?language={language}&format=json")).contents
            rows = [
                each
                for each in json.loads(table.text)["citations"]
                if (each["place"], each["row"]) == (citation.place, citation.row)
            ]
            assert len(rows) == 1, citation
            assert all(rows[0]["cells"][symbol].rstrip("?") == text for symbol, text in citation.cells.items())
