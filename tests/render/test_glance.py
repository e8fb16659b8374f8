"""The text of an answer, and the small set of tools."""

import json
import re
import sys

import pytest
from mcp import Client, StdioServerParameters

from gauge_mcp import as_text, gauge_for
from gauge_mcp.catalog import CALCULATIONS
from gauge_mcp.cli import main
from gauge_mcp.jobs.tools import GAUGE_LIST


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("callout", ["M24x2-6H/6g", "M120x1.5-7H/7g6g-LH", "M20x0.5-6H/6g", "1/4-20 UNC-2A/2B"])
def test_a_thread_fit_is_short_and_keeps_its_rows(callout, language):
    answer = gauge_for(callout, language=language)
    text = as_text(answer)
    assert len(text) <= 6000
    assert not [each.row for each in answer.citations if each.row not in text]
    assert text.index("hole_go_pitch") < text.index("shaft_no_go_minor") < text.index("shaft_part_pitch")


@pytest.mark.parametrize("tool", CALCULATIONS.values(), ids=CALCULATIONS)
def test_no_long_number_and_no_note_twice(tool):
    answer = tool.run(tool.example)
    text = as_text(answer)
    assert not re.search(r"\d\.\d{9}", text + " ".join(answer.steps))
    assert len(set(answer.notes)) == len(answer.notes)
    assert not [each.id for each in answer.dimensions if f"| {each.id} |" not in text]


def test_numbers_are_as_a_drawing_or_an_order_has_them():
    assert "| 9.0355 -0.0150 | 9.0205 | 9.0355 | 9.0000 |" in as_text(gauge_for("9 H13"))
    inch = as_text(gauge_for("hole .375 +.004"))
    assert ".3750 +.0002" in inch and ".3790 -.0002" in inch and "9.525" not in inch
    assert sum("rounds it" in each for each in gauge_for("6 P7").notes) == 1
    assert not re.search(r"\d\.\d{9}", as_text(gauge_for("1/4-20 UNC-2B", coating="9 µm")))


def test_markings():
    assert "25 H7 NOT GO / 25 H7 НЕ" in as_text(answer := gauge_for("25 H7"))
    assert answer.value("marking_latin") == "25 H7 GO; 25 H7 NOT GO"
    assert any("7h8 differs" in each for each in gauge_for("d-8x36f7x40a11x7h9").notes)


def test_a_position_gauge_opens_with_what_it_is():
    text = as_text(gauge_for("4X Ø9 H13 on Ø80 ⌖ Ø0.4 Ⓜ AⓂ", datum="40 H7"))
    assert text.index("4 off on Ø80") < text.index("element_1") < text.index("sizes themselves") < text.index("| go |")
    assert "1′40″" in text


def test_a_schedule_flags_only_the_gauges_that_a_warning_is_about():
    lines = [each for each in GAUGE_LIST.run({"table": "25 h9"}).to_text().splitlines() if "(see the warning)" in each]
    assert len(lines) == 3 and all("Check" in each for each in lines)


@pytest.mark.anyio
async def test_the_core_tools(capsys):
    main(["config", "cursor", "--tools", "core"])
    arguments = json.loads(capsys.readouterr().out)["mcpServers"]["gauge-mcp"]["args"][-2:]
    async with Client(StdioServerParameters(command=sys.executable, args=["-m", "gauge_mcp", *arguments])) as client:
        tools = (await client.list_tools()).tools
        check = {
            "tool": "gauge_for",
            "arguments": '{"callout": "25 H7"}',
            "measurements": [{"dimension": "go", "size_mm": 25}],
        }
        assert not (await client.call_tool("check_gauge", check)).is_error
    assert {"gauge_for", "gauge_list", "check_gauge", "check_position", "gauge_drawing"} < {each.name for each in tools}
    assert len(json.dumps([[each.name, each.description, each.input_schema] for each in tools]).encode()) <= 10_000


@pytest.mark.parametrize(("callout", "flagged"), [("M10-6g", 1), ("M10-6H", 0), ("M10-6H frobnicated", 2)])
def test_a_schedule_flags_only_the_thread_gauges_whose_sizes_are_in_doubt(callout, flagged):
    text = GAUGE_LIST.run({"table": callout}).to_text()
    assert text.count("(see the warning)") == flagged
    assert "deviations of the flank angle: They have one source" in text
