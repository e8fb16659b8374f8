"""`gauge_serves`: the sizes and classes that a plain gauge of known actual sizes may still check."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from itertools import product

from pydantic import Field

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.fields import Positive
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.sources import note
from gauge_mcp.core.text import Text
from gauge_mcp.notation.sizes import Size
from gauge_mcp.notation.tolerances import LETTERS, ToleranceClass
from gauge_mcp.standards.gost24853 import Gauges, working_gauges
from gauge_mcp.standards.iso286.deviations import own_limits, standard_tolerance
from gauge_mcp.standards.iso286.parts import part_of
from gauge_mcp.standards.names import SMOOTH_GAUGES

_MOST, _LARGEST, _GRADES = 5, 500, range(6, 18)
_USUAL_LETTERS = ("h", "js", "f", "g", "k", "n", "p", "e", "d", "m", "r", "s")
_REACH = 3
"""No fundamental deviation up to 500 mm is larger, in mm."""

_TITLES = {
    True: Text(
        "What a plug of {go} and {no_go} mm may check (GOST 24853-81)",
        "Для каких размеров годна пробка {go} и {no_go} мм (ГОСТ 24853-81)",
    ),
    False: Text(
        "What a snap of {go} and {no_go} mm may check (GOST 24853-81)",
        "Для каких размеров годна скоба {go} и {no_go} мм (ГОСТ 24853-81)",
    ),
}
_SIZE = Text("Size {number}", "Размер {number}")
_HOW = note(
    Text(
        "GO lies between its new and its worn limit, and NO-GO within its own. A smaller GO means a plug, and a larger "
        "one a snap. Sizes are tried in steps of 0.1 mm, whole ones and the usual classes first.",
        "ПР лежит между новым и изношенным пределами, НЕ — в своём поле. Меньший ПР означает пробку, больший — скобу. "
        "Размеры перебраны через 0,1 мм; целые и обычные поля даны первыми.",
    )
)
_NONE = Text(
    "with GO at {go} and NO-GO at {no_go} mm, the gauge serves no ISO class of grades 6 to 17 at any size up to 500 mm "
    "in steps of 0.1 mm. For one size, use check_gauge.",
    "при ПР {go} и НЕ {no_go} мм калибр не годен ни для одного поля ISO квалитетов от 6 до 17 при размерах до 500 мм "
    "через 0,1 мм. Для одного размера есть check_gauge.",
)


class ServesRequest(Request):
    """A gauge as it was measured."""

    go_mm: Positive = Field(title="ПР", description="Actual GO size, mm, e.g. 20.004.")
    no_go_mm: Positive = Field(title="НЕ", description="Actual NO-GO size, mm, e.g. 20.02.")


def gauge_serves(request: ServesRequest) -> Calculation:
    """Up to five, the usual ones first."""
    go, no_go, report = request.go_mm, request.no_go_mm, Report(request.language)
    found = sorted(_serving(go, no_go), key=_rank)[:_MOST]
    if not found:
        raise Refusal(_NONE.of(go=go, no_go=no_go))
    for number, gauges in enumerate(found, 1):
        size, names = gauges.part.size, SMOOTH_GAUGES["hole" if go < no_go else "shaft"]
        report.word(f"size_{number}", _SIZE.of(number=number), str(size))
        report.heading(size.words)
        report.panel(size.nominal, size.words)
        report.dimension(f"size_{number}_go", names.go, gauges.go)
        report.dimension(f"size_{number}_no_go", names.no_go, gauges.no_go)
    report.add(_HOW)
    return report.finish(_TITLES[go < no_go].of(go=go, no_go=no_go))


def _rank(gauges: Gauges) -> tuple[object, ...]:
    size = gauges.part.size
    assert size.tolerance_class
    letter = size.tolerance_class.letter.lower()
    usual = _USUAL_LETTERS.index(letter) if letter in _USUAL_LETTERS else len(_USUAL_LETTERS)
    return bool(size.nominal % 1), bool(size.nominal % Decimal("0.5")), usual, size.tolerance_class.grade, size.nominal


def _serving(go: Decimal, no_go: Decimal) -> Iterator[Gauges]:
    is_plug, span = go < no_go, abs(no_go - go)
    for tenths in range(max(1, int(go - _REACH) * 10), min(_LARGEST, int(go + _REACH) + 1) * 10 + 1):
        nominal = Decimal(tenths) / 10
        for grade, letter in product(_grades(nominal, span), LETTERS):
            of_class = ToleranceClass(letter.upper() if is_plug else letter, grade)
            with suppress(Refusal):
                upper, lower, tolerance = own_limits(of_class, nominal)
                if abs(nominal + (lower if is_plug else upper).value - go) < tolerance.value / 2:
                    gauges = working_gauges(part_of(Size(nominal, of_class), classes=own_limits))
                    ends = sorted((gauges.worn.value, (gauges.go.max if is_plug else gauges.go.min).value))
                    if ends[0] <= go <= ends[1] and gauges.no_go.min.value <= no_go <= gauges.no_go.max.value:
                        yield gauges


def _grades(nominal: Decimal, span: Decimal) -> Iterator[int]:
    """Those whose tolerance is near enough to the gap between GO and NO-GO."""
    for grade in _GRADES:
        with suppress(Refusal):
            if Decimal("0.4") < span / standard_tolerance(grade, nominal).value < Decimal("1.6"):
                yield grade
