import pytest
from mcp import Client, MCPError, types

from gauge_mcp.catalog import CALCULATIONS
from gauge_mcp.server.app import build_server
from tests.support import ROOT

pytestmark = pytest.mark.anyio


@pytest.fixture
async def client():
    async with Client(build_server()) as connected:
        yield connected


async def test_every_table_file_is_a_resource_that_opens_in_both_languages(client):
    resources = [each for each in (await client.list_resources()).resources if each.name != "view"]
    assert len(resources) == len(list(ROOT.glob("tables/*/*.toml")))
    for resource in resources:
        for suffix, words in (("", "Source: "), ("?language=ru", "Источник: ")):
            assert words in (await client.read_resource(resource.uri + suffix)).contents[0].text


async def test_a_citation_opens_at_its_standard(client):
    for tool in CALCULATIONS.values():
        for citation in tool.run(tool.example).citations:
            assert citation.standard in (await client.read_resource(citation.uri)).contents[0].text


async def test_an_erratum_tells_what_the_copy_reads_from_what_is_used(client):
    page = (await client.read_resource("gauge://tables/gost-14025/table-2")).contents[0].text
    assert "At (16..18 ES1 >2500..3150) our copy reads +0.13; +1.13 is used." in page


@pytest.mark.parametrize("uri", ["gauge://tables/gost-24853/nothing", "gauge://tables/../pyproject", "gauge://other"])
async def test_only_tables_open(client, uri):
    with pytest.raises(MCPError, match="there is no table"):
        await client.read_resource(uri)


async def test_table_names_complete(client):
    (template,) = (await client.list_resource_templates()).resource_templates
    reference = types.ResourceTemplateReference(uri=template.uri_template)
    standards = await client.complete(reference, {"name": "standard", "value": "160"})
    assert standards.completion.values == ["gost-16085", "gost-16093"]
    tables = await client.complete(reference, {"name": "table", "value": "t"}, {"standard": "gost-24853"})
    assert tables.completion.values == ["tolerances"]


@pytest.mark.parametrize("language", ["en", "ru"])
async def test_each_prompt_passes_the_text_on_and_names_its_tool(client, language):
    tools = {"design_gauge": "calculation_sheet", "inspect_gauge": "check_gauge", "calculate_list": "gauge_list"}
    prompts = (await client.list_prompts()).prompts
    assert [prompt.name for prompt in prompts] == list(tools)
    for prompt in prompts:
        arguments = {each.name: "Ø25 {H7}" for each in prompt.arguments} | {"language": language}
        text = (await client.get_prompt(prompt.name, arguments)).messages[0].content.text
        assert "Ø25 {H7}" in text
        assert tools[prompt.name] in text
        assert ("language ru" in text) == (language == "ru")


async def test_a_wrong_prompt_is_refused(client):
    with pytest.raises(MCPError, match="part: this argument is required"):
        await client.get_prompt("design_gauge", {})
    with pytest.raises(MCPError, match="Did you mean design_gauge"):
        await client.get_prompt("design", {})
