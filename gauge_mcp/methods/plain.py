"""`plain_gauge`: to GOST 24853, or by the percentage rule for users outside GOST."""

from typing import Annotated

from pydantic import Field

from gauge_mcp.core.fields import WORD
from gauge_mcp.core.formula import Term
from gauge_mcp.core.plant import profile
from gauge_mcp.core.profile import Method
from gauge_mcp.core.report import Report
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.shapes import Smooth
from gauge_mcp.core.sources import note
from gauge_mcp.core.text import Language, Text
from gauge_mcp.core.zones import from_limit
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.sizes import Fit, Size
from gauge_mcp.standards.answers import Asked, told
from gauge_mcp.standards.asme_b89 import ASME_B89, CLASS, NAMES, choose_class
from gauge_mcp.standards.coating import CoatingText, coated
from gauge_mcp.standards.gost24853 import of_parts, plain_gauges
from gauge_mcp.standards.iso286.parts import PART_TOLERANCE, SIDE_NAMES, Part, known_side
from gauge_mcp.standards.iso286.tools import SizeRequest, smooth
from gauge_mcp.standards.names import GO, MAKERS, NO_GO, SMOOTH_GAUGES, gauge_surface

_TITLES = {
    "makers": Text("Gauges for {size} (makers' 5 % rule)", "Калибры для {size} (правило 5 % изготовителей)"),
    "textbook": Text("Gauges for {size} (textbook 10 % rule)", "Калибры для {size} (учебное правило 10 %)"),
}
_GAUGE_TOLERANCE = Text("gauge tolerance", "допуск калибра")
_NO_WEAR = note(
    Text(
        "The rule is practice, not a standard. Its sources disagree on a wear allowance, so none is given.",
        "Это правило — практика, а не стандарт. О запасе на износ источники расходятся, поэтому он не дан.",
    )
)


class PlainRequest(SizeRequest):
    """One toleranced size, or a fit."""

    method: Annotated[Method, WORD] | None = Field(
        default=None, title="Метод", description="makers: 5 % classes; textbook: 10 %. Default: gost, or the plant's."
    )
    coating: CoatingText = None


def plain_gauge(request: PlainRequest) -> Calculation:
    """Plugs for a hole; snaps and their check gauges for a shaft; both for a fit."""
    reading = read(request.size, preferred="mm")
    answer = by_method(smooth(reading), Asked(request.language, request.feature, request.general), request.method)
    return told(*coated(reading, answer, request.coating))


def by_method(subject: Size | Fit, asked: Asked, method: Method | None = None) -> Calculation:
    """`plain_gauge`, for a subject that has been read."""
    if (chosen := method or profile().defaults.method) == "gost":
        return plain_gauges(subject, asked)
    return of_parts(subject, asked, lambda part, language: _one_part(part, chosen, language), _TITLES[chosen])


def _one_part(part: Part, method: Method, language: Language) -> Calculation:
    size, side, report = part.size, known_side(part.size, part.side), Report(language)
    limits = (part.min, part.max) if side == "hole" else (part.max, part.min)
    report.panel(size.nominal)
    report.dimension("part", SIDE_NAMES[side], part.zone, is_part=True)
    tolerances: list[Term]
    if method == "makers":
        rows, rule = [ASME_B89.table("classes-mm").row(size=each.value) for each in limits], ASME_B89.rule("direction")
        name = choose_class(report, rows, part.tolerance, None)
        tolerances, labels, kind = [row[name] for row in rows], NAMES[side], "ring"
        report.word("gauge_class", CLASS, name)
    else:
        rule, labels, kind, name = MAKERS.rule("textbook"), SMOOTH_GAUGES[side], "snap", ""
        tolerances = [(part.tolerance * rule["share"].called(None) / 100).named(_GAUGE_TOLERANCE, rule)] * 2
    for gauge_id, purpose, label, limit, T in zip(
        ("go", "no_go"), (GO, NO_GO), labels, limits, tolerances, strict=True
    ):
        report.dimension(gauge_id, label, from_limit(purpose, limit, T, limit is part.min, gauge_surface(side), rule))
        shape = Smooth("plug" if side == "hole" else "ring" if kind == "ring" else "snap", gauge_id)
        report.gauge(label, " ".join(filter(None, (str(size), name, purpose.ru))), shape)
    report.value("tolerance", PART_TOLERANCE, part.tolerance)
    report.mark(str(size))
    report.add(_NO_WEAR, *MAKERS.rule("plain").stated())
    report.read_as = size.canonical(side)
    return report.finish(_TITLES[method].of(size=size.words))
