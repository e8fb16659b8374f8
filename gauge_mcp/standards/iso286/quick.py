"""The limits look-up for programs that want many sizes, cited, and none of the steps."""

from bisect import bisect_left
from decimal import Decimal, localcontext
from functools import cache
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import CONTEXT
from gauge_mcp.core.plant import resting_on_tables
from gauge_mcp.core.report import Report
from gauge_mcp.core.result import Citation
from gauge_mcp.core.text import Language
from gauge_mcp.notation.reader import plain_designation, read
from gauge_mcp.standards.answers import left_out
from gauge_mcp.standards.iso286.deviations import band_tops
from gauge_mcp.standards.iso286.parts import part_of
from gauge_mcp.standards.iso286.tools import one_size


class Limits(NamedTuple):
    """A size's limits and deviations in mm, with what they rest on."""

    min: Decimal
    max: Decimal
    upper: Decimal
    lower: Decimal
    citations: tuple[Citation, ...]
    remarks: tuple[str, ...]
    """Warnings, then notes."""


# A class has the same deviations and citations all through a band of sizes. Both are finite in number.


@resting_on_tables
@cache
def _known() -> dict[tuple[str, int, Language], Limits]:
    return {}


def limits(size: str, language: Language = "en") -> Limits:
    """The limits of a size in any notation.

    >>> limits("25 f7").min
    Decimal('24.959')
    """
    match = plain_designation(size)
    if match is None:
        return _work_out(size, language)
    nominal = Decimal(match[1])
    key = (match[2], bisect_left(band_tops(), nominal), language)
    if key not in (known := _known()):
        known[key] = _work_out(size, language)
    _, _, upper, lower, citations, remarks = known[key]
    smallest = CONTEXT.add(nominal, lower)
    if smallest <= 0 or not nominal:
        return _work_out(size, language)  # which refuses it
    return Limits(smallest, CONTEXT.add(nominal, upper), upper, lower, citations, remarks)


def _work_out(size: str, language: Language) -> Limits:
    try:
        with localcontext(CONTEXT):
            reading = read(size, preferred="mm")
            part = part_of(one_size(reading, None))
    except Refusal as refusal:
        refusal.language = language
        raise
    report = Report(language)
    report.add(*reading.remarks, *left_out(reading), *part.min.trail, *part.max.trail, *part.tolerance.trail)
    answer = report.finish("")
    remarks = (*answer.warnings, *answer.notes)
    return Limits(part.min.value, part.max.value, part.upper.value, part.lower.value, tuple(answer.citations), remarks)
