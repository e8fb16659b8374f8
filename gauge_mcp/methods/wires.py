"""`thread_wires`: pitch diameters as sizes over three wires."""

from decimal import Decimal

from pydantic import Field

from gauge_mcp.core.errors import NotCovered, Refusal, blaming
from gauge_mcp.core.fields import Flag, Line, Positive
from gauge_mcp.core.formula import Term, constant, given
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation, Dimension
from gauge_mcp.core.shapes import Threaded
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.text import Text, figures
from gauge_mcp.core.units import INCH, MM
from gauge_mcp.core.zones import WORN, Zone
from gauge_mcp.methods.practice import PI, PRACTICE
from gauge_mcp.notation.pipes import Pipe
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.threads import Thread
from gauge_mcp.notation.trapezoidal import Trapezoidal
from gauge_mcp.notation.unified import Unified
from gauge_mcp.standards.answers import Asked, told
from gauge_mcp.standards.asme_b1_2 import unified_gauges
from gauge_mcp.standards.coating import MOVED, coated
from gauge_mcp.standards.gost24997 import thread_gauges

_ROOT_3 = constant(3).root()
_TITLE = Text("Sizes over three wires for {thread}", "Размеры по трём проволочкам для {thread}")
_OVER_WIRES = Text("size over wires", "размер по проволочкам")
_WIRE, _RAKE = Text("Wire diameter", "Диаметр проволочек"), Text("Rake, included", "Учтённая поправка на угол подъёма")
_RAKE_SYMBOL = Text("rake", "поправка")
_MISSES = Text(
    "a wire of {wire} mm would miss the flanks. For this pitch it must be {least} to {most} mm; the best is {best} mm.",
    "проволочка {wire} мм не коснётся боковых сторон. При этом шаге нужна от {least} до {most} мм; наивыгоднейшая — "
    "{best} мм.",
)
_SUNK = Text(
    "{name}: wires this thin may lie below the crests, where the anvils cannot reach them.",
    "{name}: столь тонкие проволочки могут оказаться ниже вершин резьбы, и измерительные поверхности их не коснутся.",
)
_ON_CORNERS = Text(
    "{name}: a wire over {most} mm rests on the corners of its cut crest, not on the flanks. Its size is left out.",
    "{name}: проволочка толще {most} мм ложится на кромки срезанной вершины, а не на боковые стороны. Размер не дан.",
)
_OTHER_PROFILE = Text(
    "our formula for wires is for parallel 60° threads, and does not hold for a trapezoidal or a pipe thread.",
    "наша формула для проволочек относится к цилиндрической резьбе с углом 60° и не годится для трапецеидальной и "
    "трубной.",
)
_TWO_WIRES = Text("give wire_mm or wire_in, not both.", "задайте либо wire_mm, либо wire_in.")
_NO_RAKE = note(Text("The rake correction is left out, as asked.", "Поправка на угол подъёма по запросу не учтена."))
_NO_GAUGES = Text(
    "we hold no gauge tolerances for this pitch at this size. unified_thread_gauge gives the limits of the part.",
    "допусков калибров для такого шага при этом размере у нас нет. Предельные размеры изделия даёт "
    "unified_thread_gauge.",
)


class WiresRequest(Request):
    """A thread, and the wires at hand."""

    thread: Line = Field(title="Резьба", description="With its class, e.g. M16-6H.")
    wire_mm: Positive | None = Field(default=None, title="Проволочка", description="mm, e.g. 1.157. Default: the best.")
    wire_in: Positive | None = Field(default=None, title="Проволочка, дюйм", description="Or inches, e.g. 0.045.")
    rake: Flag = Field(default=True, title="Поправка на подъём", description="false: omit it, as makers' charts do.")


def thread_wires(request: WiresRequest) -> Calculation:
    """For the plugs of an internal thread; for an external thread and its check plugs."""
    reading, asked = read(request.thread), Asked(request.language)
    subject = reading.subject
    if isinstance(subject, Pipe | Trapezoidal):
        raise NotCovered(_OTHER_PROFILE)
    gauges = (
        unified_gauges(subject, asked) if isinstance(subject, Unified) else thread_gauges(reading.of(Thread), asked)
    )
    reading, gauges = coated(reading, gauges, None)
    if not gauges.gauges:
        raise Refusal(_NO_GAUGES)
    report, sizes = Report(request.language, gauges.unit), _outer_threads(gauges)
    unit, shape = gauges.unit, gauges.gauges[0].shape
    assert isinstance(shape, Threaded)
    P, basic = given("P", unit.of(shape.pitch_mm)), given("d2", unit.of(sizes[0].panel.nominal))
    fine = constant("0.0001" if unit is MM else "0.00001")
    if request.wire_mm and request.wire_in:
        raise Refusal(_TWO_WIRES, "wire_in")
    own = request.wire_in * INCH.mm if request.wire_in else request.wire_mm
    with blaming("wire_in" if request.wire_in else "wire_mm"):
        w = _wire(P, own and unit.of(own), constant("0.001") if unit is MM else fine, unit.mm)
    lead = (P / (given("π", PI) * basic)).squared().named("tan²λ", PRACTICE.rule("rake"))
    rake = (constant("0.75") * w * lead).named(_RAKE_SYMBOL, PRACTICE.rule("rake"))
    bare = 3 * w - P * _ROOT_3 / 2
    K = (bare + rake if request.rake else bare).named("K", PRACTICE.rule("over_wires"))
    report.value("wire", _WIRE, w)
    report.value("rake", _RAKE, rake.rounded("nearest", fine) if request.rake else constant(0))
    report.add(*[] if request.rake else [_NO_RAKE])
    report.add(*K.trail)
    report.panel((basic + K).rounded("nearest", fine).value, _OVER_WIRES)
    cuts = {
        each.prefix + each.shape.pitch: each.shape.crest_cut_at
        for each in gauges.gauges
        if isinstance(each.shape, Threaded)
    }
    report.add(*(each for each in gauges.work if each is MOVED))
    for size in sizes:
        zone, name = gauges.zones[size.id], size.id.removesuffix("pitch")
        assert isinstance(zone, Zone)
        if (cut := cuts.get(size.id)) and w.value > (thickest := _thickest(cut) * P.value):
            report.add(warning(_ON_CORNERS.of(name=size.label, most=round(thickest * unit.mm, 4))))
            continue
        report.heading(size.label)
        low, high, worn = (
            limit and (limit + K).rounded("nearest", fine).named(("M", bound))
            for limit, bound in ((zone.min, " min"), (zone.max, " max"), (zone.worn, WORN))
        )
        assert low and high
        report.dimension(f"{name}over_wires", size.label, Zone(low, high, zone.surface, worn), is_part=size.is_part)
        if isinstance(crest := gauges.zones.get(f"{name}major"), Zone) and low.value < crest.max.value:
            report.add(warning(_SUNK.of(name=size.label)))
    report.add(*PRACTICE.rule("over_wires").stated())
    report.designation, report.read_as = gauges.designation, gauges.read_as
    return told(reading, report.finish(_TITLE.of(thread=figures(gauges.designation))))


def _thickest(cut: Decimal) -> Decimal:
    """In pitches, the wire that touches the flanks where the crest is cut: 0.711 for a cut at 0.1."""
    return round(1 / _ROOT_3.value + 4 * cut / 3, 3)


def _outer_threads(answer: Calculation) -> list[Dimension]:
    """The pitch diameters that wires can be laid on: of every plug, and of a part that rings are for."""
    wanted = set()
    for gauge in answer.gauges:
        assert isinstance(gauge.shape, Threaded)
        wanted.add(gauge.prefix + (gauge.shape.pitch if gauge.shape.is_plug else "part_pitch"))
    return [each for each in answer.dimensions if each.id in wanted]


def _wire(P: Term, own: Decimal | None, multiple: Term, mm: Decimal) -> Term:
    best = (P / _ROOT_3).rounded("nearest", multiple).named("w", PRACTICE.rule("best_wire"))
    if own is None:
        return best
    least, most = (PRACTICE.rule("wire_range")[bound] * P for bound in ("least", "most"))
    if not least.value <= own <= most.value:
        figures_in_mm = {"wire": own, "least": least.value, "most": most.value, "best": best.value}
        raise Refusal(_MISSES.of(**{name: round(each * mm, 5) for name, each in figures_in_mm.items()}))
    return given("w", own).given_that(*least.trail, *most.trail)
