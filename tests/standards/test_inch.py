"""Inch gauges, against makers' charts and arithmetic by hand."""

from decimal import Decimal
from pathlib import Path

import ezdxf
import pytest

from gauge_mcp import (
    as_text,
    check_gauge,
    gauge_for,
    inch_gauge,
    plain_gauge,
    position_gauge,
    size_limits,
    thread_gauge,
    thread_wires,
    unified_thread_gauge,
)
from gauge_mcp.core import library
from gauge_mcp.jobs.lists.batch import list_in
from gauge_mcp.jobs.lists.options import Options
from gauge_mcp.jobs.tools import GAUGE_LIST
from gauge_mcp.render import diagram
from tests.support import expect, refusal, statuses

CHART = [line.split() for line in Path(__file__).with_name("unc_chart.txt").read_text().splitlines() if line[0] != ";"]
LIMITS = ("major_max", "major_min", "pitch_max", "pitch_min", "minor_min", "minor_max")


def inches(answer, **wanted):
    found = {each["id"]: each["inch"] for each in answer.to_dict()["dimensions"]}
    assert {name: f"{found[name]['min']} {found[name]['max']}" for name in wanted} == wanted


def limit_of(answer, name):
    diameter, bound = name.split("_")
    return getattr(answer.dimension(f"part_{diameter}"), bound) / Decimal("25.4")


@pytest.mark.parametrize("row", CHART, ids=lambda row: f"{row[0]}-{row[1]}")
def test_each_limit_of_the_unc_chart_agrees_or_is_quoted_as_an_older_figure(row):
    thread, thread_class, *printed = row
    answer = unified_thread_gauge(f"{thread} UNC-{thread_class}")
    older = [text for text in answer.warnings if text.startswith("Makers")]
    differing = [
        text
        for name, text in zip(LIMITS, printed, strict=True)
        if text != "-" and limit_of(answer, name) != Decimal(text)
    ]
    assert len(older) == len(differing)
    assert all(any(f"print {text} in" in warning for warning in older) for text in differing)


def test_each_older_figure_lies_beside_the_formulas():
    rows = library.load("asme-b1.1/older-limits").rows
    gaps = [
        abs(limit_of(unified_thread_gauge(f"{row.keys[0][0]} UN-{row.keys[1][0]}"), name) - row[name].value)
        for row in rows
        for name in LIMITS
        if row.has(name)
    ]
    assert len(gaps) == 147 and 0 < min(gaps) <= max(gaps) <= Decimal("0.001")


def test_every_standard_thread_is_read_by_its_own_name_and_has_gauges():
    threads = [
        (row.keys[0].low, row[name].value, name)
        for row in library.load("asme-b1.1/series").rows
        for name in row.cells
        if row.has(name)
    ]
    assert len(threads) == 357
    for size, tpi, series in threads:
        designation = unified_thread_gauge(f"{size}-{tpi} {series.rpartition('-')[2]}-2B").designation
        again = gauge_for(designation.lstrip("#"))
        assert (again.dimension("go_major").min, again.designation) == (size * Decimal("25.4"), designation)


def test_plugs_rings_and_setting_plugs():
    # Makers' charts, and NBS Handbook H28 for the setting plugs.
    plugs = unified_thread_gauge("1/2-13 UNC-2B")
    inches(
        plugs, go_pitch="0.45 0.4503", no_go_pitch="0.4562 0.4565", go_major="0.5 0.5006", no_go_major="0.4892 0.4898"
    )
    expect(plugs, go_pitch="11.43 11.43762")
    rings = unified_thread_gauge("3/8-16 UNC-2A")
    inches(
        rings,
        go_pitch="0.3328 0.3331",
        no_go_pitch="0.3287 0.329",
        set_go_pitch="0.333 0.3331",
        set_no_go_pitch="0.3287 0.3288",
    )
    inches(rings, set_go_truncated="0.3626 0.3632", set_go_major="0.3737 0.3743", set_no_go_truncated="0.3552 0.3558")
    # H = 0.0541266: 0.3331 − H/2 and 0.3287 − H/4
    inches(rings, go_minor="0.3054 0.306", no_go_minor="0.3152 0.3158")
    assert "unconfirmed" in statuses(rings) and not plugs.warnings


@pytest.mark.parametrize(
    ("callout", "designation"),
    [
        ("1 1/4-7 UNC-2A", "1-1/4-7 UNC-2A"),
        ("1-1/4-7 UNRC-2A-LH", "1-1/4-7 UNRC-2A-LH"),
        ("#10(.190)-32 UNF-2B", "#10-32 UNF-2B"),
        ("No. 10-32unf-2b", "#10-32 UNF-2B"),
        ("2X 8-32 UNC - 2B THRU ALL", "#8-32 UNC-2B"),
        ("1-64 UNC-2B", "#1-64 UNC-2B"),
        ("1-32 UN-2B", "1-32 UN-2B"),
        (".312-18 UNC-2B", "5/16-18 UNC-2B"),
        ("¼-20 UNC LH 2B", "1/4-20 UNC-2B-LH"),
        ('1/4"-20 2B (21)', "1/4-20 UNC-2B"),
        ("1/4 UNF-3B", "1/4-28 UNF-3B"),
        ("2-4 1/2 UNC-2B", "2-4.5 UNC-2B"),
        ("Ø.201 THRU 1/4-20 UNC-2B ↧.500", "1/4-20 UNC-2B"),
        ("3/8-16 UNC-2B x 1/2 DEEP", "3/8-16 UNC-2B"),
        ("Ø3/8 ±1/64 THRU", "0.359375/0.390625"),
        ("Ø15/16 +0.002 hole", "0.9375/0.9395"),
        ("shaft 1.2500/1.2490 in", "1.2490/1.2500"),
        ("2X Ø.375 +.002/-.000 THRU", "0.3750/0.3770"),
        ("20 H7 in flange", "20 H7"),
    ],
)
def test_callouts(callout, designation):
    assert gauge_for(callout).designation == designation


@pytest.mark.parametrize(
    ("callout", "words"),
    [
        ("1/4-28 UNC-2B", "1/4-28 is UNF, and not UNC. 1/4 UNC has 20"),
        ("1/4-20 UNC", "no class"),
        ("1/4-20 UNC-4B", "not a class"),
        ("#10(.216)-32 UNF-2B", "is 0.19 in"),
        ("#14-20 UNS-2B", "no size #14"),
        ("1/4-4 UNS-2B", "no Unified thread"),
        ("1/4-20 UNC-2B ring", "speaks of a shaft"),
        ("1 1/4 BSP", "pipe thread"),
        ("PT 1/2", "pipe thread"),
        ("Ø.375 THRU", "no tolerance"),
        ('1" H7', "ISO classes"),
        ('hole 1" +0.02 mm', "both inches and mm"),
        ("hole 20.000/20.010 in", "12.01"),
        ("hole .5000/.5001", "no class serves"),
    ],
)
def test_refusals(callout, words):
    assert words in refusal(gauge_for, callout)


@pytest.mark.parametrize(
    ("thread", "words", "absent"),
    [
        ("1/2-24 UNS-2B", "no standard series", "set_go_pitch"),
        ("1/2-27 UNS-2B", "no X tolerance", "go_pitch"),
        ("1-1/4-7 UNC-2A", "no W tolerance", "set_go_pitch"),
        ("#4-48 UNF-2A", "48 threads per inch and finer", "part_minor"),
        ("1/4-20 UNC-1B", "Unconfirmed", "go_minor"),
    ],
)
def test_what_we_lack_is_said(thread, words, absent):
    answer = unified_thread_gauge(thread)
    assert any(words in text for text in answer.warnings)
    expect(answer, **{absent: None})


def test_gagemakers_classes():
    plugs = inch_gauge("0.250 +0.004/-0", "hole")
    inches(plugs, go="0.25 0.2502", no_go="0.2538 0.254")
    rings = inch_gauge("1/2 ±0.001", "shaft")
    inches(rings, go="0.5009 0.501", no_go="0.499 0.4991")
    assert (plugs.value("gauge_class"), rings.value("gauge_class")) == ("ZZ", "Z")
    assert "coarsest within 5 %" in " ".join(rings.notes)
    # Each gauge takes the row of its own size: Y is 0.00007 up to 0.825, and 0.00009 above.
    inches(inch_gauge(".824/.826", "hole"), go="0.824 0.82407", no_go="0.82591 0.826")


def test_a_class_that_is_asked_for():
    answer = inch_gauge(".5000/.5010", "hole", "zz")
    inches(answer, go="0.5 0.5002")
    assert "Class X keeps within it" in answer.warnings[0]
    assert not inch_gauge(".5000/.5010", "hole", "XX").warnings
    assert "whole tolerance" in refusal(inch_gauge, ".5000/.5004", "hole", "ZZ")


def test_each_tool_names_the_right_one():
    assert "inch_gauge" in refusal(plain_gauge, ".5000/.5010", "hole") and "inch_gauge" in refusal(
        size_limits, '1" ±0.001'
    )
    assert "unified_thread_gauge" in refusal(thread_gauge, "1/4-20 UNC-2B")
    assert "plain_gauge" in refusal(inch_gauge, "25 H7") and "thread_gauge" in refusal(unified_thread_gauge, "M10-6H")
    assert "Y14.43" in refusal(position_gauge, [{"size": "Ø.375 +.002 THRU", "tolerance_mm": 0.2}])
    assert "Y14.43" in gauge_for("Ø.375 +.002 THRU ⌖ Ø.010 Ⓜ A").warnings[0]
    assert "fraction of an inch" in gauge_for("hole 15/16").warnings[0]


def test_inches_are_shown_with_their_zeros_and_fields_stay_in_mm():
    answer = inch_gauge(".5000/.5010", "hole")
    text = as_text(answer)
    assert "| .50000 +.00004 | 0.50000 | 0.50004 | go |" in text and "| Part tolerance | 0.0010 in |" in text
    assert "T = Dmax − Dmin = 0.5010 − 0.5000 = 0.0010" in answer.steps
    expect(answer, go="12.7 12.701016", tolerance="0.0254")
    assert {"0.5000", "+10", "+0.4", "+9.6"} <= {each.get_text() for each in diagram.figure(answer).axes[0].texts}
    assert ".5000 +.00004 in" in GAUGE_LIST.run({"table": "hole .5000/.5010; 25 H7"}).to_text()


def test_checks_and_wires():
    readings = [{"dimension": "go", "size_in": 0.50002}, {"dimension": "no_go", "size_mm": 12.726}]
    answer = check_gauge("inch_gauge", {"size": ".5000/.5010", "feature": "hole"}, readings)
    expect(answer, go_verdict="new", go_margin="0.000508", no_go_verdict="out_of_tolerance", no_go_margin="-0.0006")
    # The handbook's 0.2608 over wires of 0.02887, with a rake of 0.75·0.02887·(0.05/(π·0.2175))² = 0.00012.
    inches(thread_wires("1/4-20 UNC-2B"), go_over_wires="0.26092 0.26122")
    assert [each.id for each in thread_wires("1/4-20 UNC-2A").dimensions] == [
        "part_over_wires",
        "set_go_over_wires",
        "set_no_go_over_wires",
    ]


def test_an_inch_drawing_goes_to_the_inch_tools(tmp_path):
    drawing = ezdxf.new(setup=True, units=1)
    style = {"dimtol": 1, "dimtp": 0.002, "dimtm": 0, "dimdec": 3, "dimtdec": 3, "dimlfac": 1}
    drawing.modelspace().add_diameter_dim((0, 0), radius=0.625, angle=45, override=style).render()
    drawing.modelspace().add_text("4X 1/4-20 UNC-2B").set_placement((90, 90))
    drawing.saveas(tmp_path / "part.dxf")
    with list_in(tmp_path / "part.dxf", Options()) as found:
        answers = {row.tool: row.entry.answer for row in found.rows()}
    inches(answers["inch_gauge"], part="1.25 1.252")
    inches(answers["unified_thread_gauge"], go_pitch="0.2175 0.2178")
