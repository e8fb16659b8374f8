"""ASME B89.1.5 and B89.1.6: plain inch plugs and rings in the gagemaker's classes."""

from typing import Annotated, Literal, TypeAlias, get_args

from pydantic import BeforeValidator, Field

from gauge_mcp.core.errors import NoGauge, Refusal
from gauge_mcp.core.fields import Feature, Line, to_text
from gauge_mcp.core.formula import Term, given
from gauge_mcp.core.library import Standard
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.shapes import Smooth
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.tables import Row
from gauge_mcp.core.text import Text, figures, unit_name
from gauge_mcp.core.units import INCH
from gauge_mcp.core.zones import Zone, from_limit
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.sizes import InchSize
from gauge_mcp.standards.answers import Asked, told
from gauge_mcp.standards.coating import CoatingText, coated
from gauge_mcp.standards.iso286.parts import PART_TOLERANCE, SIDE_NAMES, known_side
from gauge_mcp.standards.names import GO, GO_PLUG, GO_RING, MAKERS, NO_GO, NO_GO_PLUG, NO_GO_RING, gauge_surface

ASME_B89 = Standard("asme-b89")

GaugeClass: TypeAlias = Literal["XXX", "XX", "X", "Y", "Z", "ZZ"]
"""Finest first."""

NAMES = {"hole": (GO_PLUG, NO_GO_PLUG), "shaft": (GO_RING, NO_GO_RING)}
_TITLES = {
    "hole": Text(
        "Plug gauges for {size} in, class {name} (ASME B89.1.5)",
        "Калибры-пробки для {size} дюйма, класс {name} (ASME B89.1.5)",
    ),
    "shaft": Text(
        "Ring gauges for {size} in, class {name} (ASME B89.1.6)",
        "Калибры-кольца для {size} дюйма, класс {name} (ASME B89.1.6)",
    ),
}
CLASS, _BUDGET = (
    Text("Gagemaker's class", "Класс калибра"),
    Text("largest gauge tolerance", "наибольший допуск калибра"),
)
_NO_TOLERANCE = Text(
    "{size} in has no tolerance. Take it from the drawing, or from its title block.",
    "у размера {size} дюйма нет допуска. Возьмите его с чертежа или из основной надписи.",
)
_NOT_A_SIZE = Text(
    "the lower limit comes to {size} in, which is no size.",
    "нижний предел равен {size} дюйма, такого размера не бывает.",
)
_CHOSEN = Text(
    "No class was given. Class {name} is the coarsest within {share} % of the part's tolerance, as is makers' "
    "practice.",
    "Класс не задан. Принят класс {name}: самый грубый в пределах {share} % допуска изделия, как принято у "
    "изготовителей.",
)
_NO_CLASS = Text(
    "no class serves a tolerance of {T} {unit}: {share} % of it is {budget} {unit}, and the finest class, XXX, takes "
    "{finest} "
    "{unit}. Such a part is checked by measuring.",
    "для допуска {T} {unit} подходящего класса нет: {share} % от него — {budget} {unit}, а самому точному классу XXX "
    "нужно {finest} {unit}. Такое изделие контролируют измерением.",
)
_TOO_COARSE = Text(
    "Class {name} takes {own} in, more than {share} % of the part's tolerance, so it will reject more good parts. "
    "{advice}",
    "Классу {name} нужно {own} дюйма, это больше {share} % допуска изделия: годные детали будут браковаться чаще. "
    "{advice}",
)
_FINER, _NONE_FINER = (
    Text("Class {name} keeps within it.", "В эту долю укладывается класс {name}."),
    Text("No class keeps within it.", "В эту долю не укладывается ни один класс."),
)
_NO_ROOM = Text(
    "in class {name} the two gauges would take the part's whole tolerance.",
    "в классе {name} два калибра заняли бы весь допуск изделия.",
)


class InchRequest(Request):
    """One inch size."""

    size: Line = Field(title="Размер", description="Inches, e.g. .5000/.5010, 3/8 ±.002.")
    feature: Feature | None = Field(default=None, title="Элемент", description="If size does not say.")
    gauge_class: (
        Annotated[GaugeClass, BeforeValidator(lambda value: to_text(value).strip().upper().replace("Х", "X"))] | None
    ) = Field(default=None, title="Класс калибра", description="Default: by the 5 % rule.")
    coating: CoatingText = None


def inch_gauge(request: InchRequest) -> Calculation:
    """GO and NO-GO plugs for a hole, or rings for a shaft."""
    reading = read(request.size, "inch")
    asked = Asked(request.language, request.feature)
    return told(*coated(reading, inch_gauges(reading.of(InchSize), asked, request.gauge_class), request.coating))


def inch_gauges(subject: InchSize, asked: Asked, gauge_class: GaugeClass | None = None) -> Calculation:
    """`inch_gauge`, for a subject that has been read."""
    size, feature = subject.size.part(asked.feature), asked.feature
    if size.deviations is None:
        raise NoGauge(_NO_TOLERANCE.of(size=size.nominal))
    side, nominal = known_side(size, feature), given("D", size.nominal)
    low, high = (nominal + given(None, each) for each in reversed(size.deviations))
    if low.value <= 0:
        raise Refusal(_NOT_A_SIZE.of(size=low.value))
    low, high = low.named("Dmin"), high.named("Dmax")
    designation = f"{INCH.write(low.value)}/{INCH.write(high.value)}"
    report = Report(asked.language, INCH)
    report.add(*size.remarks)
    report.read_as = size.canonical(side, "in")
    report.panel(size.nominal)
    report.dimension("part", SIDE_NAMES[side], Zone(low, high), is_part=True)

    T, limits = (high - low).named("T"), (low, high) if side == "hole" else (high, low)
    rows = [ASME_B89.table("classes").row(inch_size=limit.value) for limit in limits]
    name, rule = choose_class(report, rows, T, gauge_class), ASME_B89.rule("direction")
    for gauge_id, purpose, label, limit, row in zip(
        ("go", "no_go"), (GO, NO_GO), NAMES[side], limits, rows, strict=True
    ):
        report.dimension(
            gauge_id, label, from_limit(purpose, limit, row[name], limit is low, gauge_surface(side), rule)
        )
        report.gauge(
            label, f"{designation} {name} {purpose.en}", Smooth("plug" if side == "hole" else "ring", gauge_id)
        )
    report.word("gauge_class", CLASS, name)
    report.value("tolerance", PART_TOLERANCE, T)
    report.mark(designation)
    report.add(*MAKERS.rule("plain").stated())
    return report.finish(_TITLES[side].of(size=figures(designation), name=name))


def choose_class(report: Report, rows: list[Row], T: Term, asked: GaugeClass | None) -> str:
    """The two limits may lie in different rows. One class serves both."""
    rule = ASME_B89.rule("choice")
    share, budget = rule["share"].value, (T * rule["share"].called(None) / 100).named(_BUDGET, rule)
    widest = {name: max(row[name].value for row in rows) for name in get_args(GaugeClass)}
    fitting: list[str] = [name for name, tolerance in widest.items() if tolerance <= budget.value]
    report.add(*budget.trail)
    if asked is None:
        if not fitting:
            raise Refusal(
                _NO_CLASS.of(
                    T=T.value, share=share, budget=budget.value, finest=widest["XXX"], unit=unit_name(report.unit.name)
                )
            )
        report.add(note(_CHOSEN.of(name=fitting[-1], share=share)))
        return fitting[-1]
    if sum(row[asked].value for row in rows) >= T.value:
        raise Refusal(_NO_ROOM.of(name=asked), "gauge_class")
    if asked not in fitting:
        advice = _FINER.of(name=fitting[-1]) if fitting else _NONE_FINER
        report.add(warning(_TOO_COARSE.of(name=asked, own=widest[asked], share=share, advice=advice)))
    return asked
