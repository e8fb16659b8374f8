"""Gauges for use before coating: each moves with its limit, and keeps the tolerances of the callout's class."""

from dataclasses import replace
from decimal import Decimal
from typing import Annotated, Any, TypeAlias

from pydantic import Field

from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.fields import Line
from gauge_mcp.core.formula import Term, given
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.report import Report, with_remarks
from gauge_mcp.core.result import Calculation, Dimension
from gauge_mcp.core.shapes import Smooth, Threaded
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.text import Text, quoted, say
from gauge_mcp.core.zones import Zone
from gauge_mcp.notation.coatings import Thickness, read_thickness
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.reading import Reading
from gauge_mcp.notation.sizes import Fit, InchSize, Size
from gauge_mcp.notation.threads import GALVANIZED, Thread
from gauge_mcp.notation.unified import Unified
from gauge_mcp.standards.names import MAKERS
from gauge_mcp.standards.threads import PAST_CREST

CoatingText: TypeAlias = Annotated[
    Line | None, Field(title="Покрытие", description="For gauges before plating: thickness, e.g. 8-16 µm.")
]

_HEIGHT = Decimal("0.866025")
_BEFORE = Text(" before coating", " до покрытия")
_TITLE = Text("{title}, before a coating of {least} to {most} µm", "{title}, до покрытия толщиной {least}–{most} мкм")
MOVED = warning(
    Text(
        "The callout's limits are taken as holding after coating, and the gauges, marked B/P, are for use before it. "
        "By ISO 965-3 a thread's limits hold before coating unless the drawing says otherwise: check which it means.",
        "Принято, что пределы в записи действуют после покрытия; калибры с меткой B/P — для контроля до него. По ISO "
        "965-3 пределы резьбы относятся к размерам до покрытия, если чертёж не говорит иного: проверьте это.",
    )
)
_ABSORBED = Text(
    "The class's allowance takes a coating of up to {most} µm, so nothing moves. These gauges serve before coating; "
    "after it, GO is that of {after}.",
    "Гарантированный зазор поля вмещает покрытие до {most} мкм, поэтому размеры не смещены. Эти калибры служат до "
    "покрытия; после него ПР берут по полю {after}.",
)
_LIMITS_BEFORE = note(
    Text(
        "The callout's limits hold before coating, so the gauges do not move.",
        "Пределы в записи заданы до покрытия, поэтому калибры не смещены.",
    )
)
_NOT_FOR_THIS = Text(
    "we move gauges for a coating only for plain sizes in metal, and for metric and Unified threads that are not "
    "galvanized.",
    "калибры под покрытие мы рассчитываем только для гладких размеров в металле и для метрической и унифицированной "
    "резьбы, кроме резьбы под горячее цинкование.",
)
_ONE_PART = Text(
    "a fit has two parts. Give the one that is coated.", "в посадке две детали. Укажите ту, которую покрывают."
)
_TWO_THICKNESSES = Text(
    "the callout gives another thickness, {words}. Check which is right.",
    "в записи указана другая толщина: {words}. Проверьте, какая верна.",
)
_UNEVEN = Text(
    "a dipped, painted or anodized layer, {words}, does not move a size by its thickness. Give the growth on each "
    "surface as coating, and take the thickness out of the callout.",
    "горячее, лакокрасочное или анодное покрытие ({words}) меняет размер не на свою толщину. Задайте в coating прирост "
    "на сторону, а толщину из записи уберите.",
)
_NOT_A_RANGE = Text(
    "a thickness is above zero, and its smaller figure comes first.",
    "толщина больше нуля, и меньшее число пишут первым.",
)
_NO_ROOM = Text(
    "from {least} to {most} µm, the coating's spread takes the part's whole tolerance: the GO and NO-GO gauges would "
    "meet. Narrow the spread, or widen the tolerance.",
    "при толщине от {least} до {most} мкм её разброс занимает весь допуск изделия: поля калибров ПР и НЕ сомкнулись "
    "бы. "
    "Уменьшите разброс или увеличьте допуск.",
)


def coated(reading: Reading, answer: Calculation, text: str | None) -> tuple[Reading, Calculation]:
    """The answer for use before the coating that the argument or the callout gives; and the reading that is left."""
    if text is None and reading.coating is None:
        return reading, answer
    said, rest = reading.coating, replace(reading, coating=None)
    with blaming("coating" if text else ""):
        thickness = read_thickness(text) if text else said and said.thickness
        if not thickness:
            return rest if _is_galvanized(reading.subject) else reading, answer
        least, most = _range(thickness)
        if said and said.thickness and _range(said.thickness) != (least, most):
            raise Refusal(_TWO_THICKNESSES.of(words=quoted(said.words)))
        if said and said.limits_before:
            with_remarks(answer, [_LIMITS_BEFORE])
            return rest, answer
        if said and said.is_uneven and said.thickness:
            raise Refusal(_UNEVEN.of(words=quoted(said.words)))
        return rest, _before(reading, answer, least, most)


def _range(thickness: Thickness) -> tuple[Decimal, Decimal]:
    least, most = thickness.least, thickness.least * Decimal("1.5") if thickness.most is None else thickness.most
    if least > most or not most:
        raise Refusal(_NOT_A_RANGE)
    return least, most


def _is_galvanized(subject: object) -> bool:
    return isinstance(subject, Thread) and any(each.position in GALVANIZED for each in subject.classes)


def _before(reading: Reading, answer: Calculation, least: Decimal, most: Decimal) -> Calculation:
    subject, microns = reading.subject, {"least": least * 1000, "most": most * 1000}
    if type(subject) not in (Size, Fit, InchSize, Thread, Unified) or _is_galvanized(subject) or reading.wood:
        raise Refusal(_NOT_FOR_THIS)
    if any(each.prefix for each in answer.gauges):
        raise Refusal(_ONE_PART)
    if not answer.gauges:
        raise Refusal(_NOT_FOR_THIS)
    report, is_thread = Report(answer.language, answer.unit), isinstance(subject, Thread | Unified)
    report.read_as = f"{answer.read_as} coating {plain(least * 1000)}-{plain(most * 1000)} µm"
    if is_thread and (after := _absorbing_class(answer, most)):
        report.include(answer)
        report.add(MAKERS.rule("absorbed"), note(_ABSORBED.of(most=most * 1000, after=after)))
        return report.finish(answer.title)
    report.add(MOVED, *answer.work)
    _move(report, answer, least, most)
    main = "_pitch" * is_thread
    go, no_go = (next(each for each in report.dimensions if each.id == name + main) for name in ("go", "no_go"))
    low, high = (go, no_go) if _is_hole(answer) else (no_go, go)
    if low.max is None or high.min is None or low.max >= high.min:
        raise Refusal(_NO_ROOM.of(**microns))
    report.values = list(answer.values)
    marked = f"{answer.designation} B/P"
    report.gauges = [
        each._replace(marking=each.marking.replace(answer.designation, marked, 1)) for each in answer.gauges
    ]
    _leave_out_past_crests(report)
    report.mark(marked)
    return report.finish(_TITLE.of(title=answer.title, **microns))


def _leave_out_past_crests(report: Report) -> None:
    """A check plug's pitch diameter falls twice as far as its major, which may so pass the sharp crest."""
    sizes = {each.id: each for each in report.dimensions}
    for index, gauge in enumerate(report.gauges):
        if gauge.is_check and isinstance(shape := gauge.shape, Threaded) and shape.major:
            major, pitch = sizes[shape.major], sizes[shape.pitch]
            assert major.max and pitch.min and pitch.max
            if major.max > (pitch.min + pitch.max) / 2 + _HEIGHT * shape.pitch_mm:
                report.dimensions.remove(major)
                report.gauges[index] = gauge._replace(shape=shape._replace(major=None))
                report.add(warning(PAST_CREST.of(name=gauge.name)))


def _is_hole(answer: Calculation) -> bool:
    go = answer.gauges[0].shape
    return go.is_plug if isinstance(go, Threaded) else isinstance(go, Smooth) and go.kind == "plug"


def _absorbing_class(answer: Calculation, most: Decimal) -> str:
    """The class whose GO gauge serves after coating, if the thread's own has room for it."""
    part, thread = answer.dimension("part_pitch"), read(answer.read_as).subject
    limit = part.min if _is_hole(answer) else part.max
    if limit is None or 4 * most > abs(limit - part.panel.nominal):
        return ""
    if isinstance(thread, Thread):
        return str(thread.of_class._replace(position="H" if thread.side == "hole" else "h"))
    return "3A" if isinstance(thread, Unified) and str(thread.classes[0]) == "2A" else ""


def _move(report: Report, answer: Calculation, least: Decimal, most: Decimal) -> None:
    is_hole, unit = _is_hole(answer), answer.unit
    rule = MAKERS.rule("coated_plain" if "part" in answer.zones else "coated_thread")
    t_min, t_max = given("t min", unit.of(least)), given("t max", unit.of(most))

    def moved(limit: Term, size: Dimension, t: Term) -> Term:
        shift = (4 if size.id.endswith("_pitch") else 2) * t
        return (limit + shift if is_hole else limit - shift).named((size.name, _BEFORE), rule)

    for size in answer.dimensions:
        zone = answer.zones[size.id]
        report.panel(unit.of(size.panel.nominal), size.panel.title)
        if size.is_part:
            report.dimension(size.id, size.label, zone, is_part=True)
            if size.id in ("part", "part_pitch") and isinstance(zone, Zone):
                low, high = (t_max, t_min) if is_hole else (t_min, t_max)
                before = Zone(moved(zone.min, size, low), moved(zone.max, size, high))
                label = say((size.label, _BEFORE), answer.language)
                report.dimension(f"{size.id}_before_coating", label, before, is_part=True)
            continue
        t = t_min if size.id.removeprefix("check_").removeprefix("set_").startswith("no_go") else t_max
        limits: dict[str, Any] = {
            name: moved(each, size, t) for name, each in zone._asdict().items() if isinstance(each, Term)
        }
        report.dimension(size.id, size.label, zone._replace(**limits))
    report.add(*rule.stated())
