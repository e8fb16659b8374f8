"""`check_position`: is a measured part good, and would its gauge go?"""

from collections.abc import Sequence
from decimal import Decimal
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from gauge_mcp.core.charts import Target
from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.fields import WORD, Feature, Line, NotNegative, Positive, Signed, list_of
from gauge_mcp.core.formula import Term, constant, given, least
from gauge_mcp.core.numbers import ZERO
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Arguments, Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.text import Phrase, Text, say
from gauge_mcp.core.zones import Zone
from gauge_mcp.methods.best_move import Axis, Freedom, Move, best_move
from gauge_mcp.methods.modifiers import ASSUMED, against_mobility, at_most_material, check_frames, modifier_of, shifts
from gauge_mcp.methods.practice import IMPLAUSIBLE, INCLUSIVE, PRACTICE
from gauge_mcp.notation.frames import Modifier
from gauge_mcp.standards.answers import Asked, read_as
from gauge_mcp.standards.gost16085.gauge import position_gauges
from gauge_mcp.standards.gost16085.surfaces import MAX_ELEMENTS, Drawn, Element, Surface, drawn, surfaces_of
from gauge_mcp.standards.gost16093 import ThreadLimits

_MULTIPLE = constant("0.001")

_TITLE = Text("Check of a measured position", "Проверка позиционных отклонений")
_FEATURE, _DATUM = (
    Text("Feature {number} ({size})", "Элемент {number} ({size})"),
    Text("Datum ({size})", "База ({size})"),
)
_MEASURED, _DEVIATION = Text("measured", "измерено"), Text("deviation", "отклонение")
_BONUS, _ALLOWED = Text("bonus", "дополнительный допуск"), Text("allowed", "допускается")
_DEPARTURE = Text("departure from maximum material", "отклонение от максимума материала")
_AS_MEASURED, _SIZE = Text("as measured", "как измерено"), Text("size", "размер")
_GOOD = Text("within tolerance", "в допуске")
_BAD_SIZE = Text("out of tolerance: the size is outside its limits", "вне допуска: размер вышел за пределы")
_BAD_PLACE = Text("out of tolerance: the axis is outside its zone", "вне допуска: ось вышла из поля")
_VERDICT, _MARGIN = Text("The part", "Изделие"), Text("Margin of position", "Запас по расположению")
_AFTER_MOVE = Text(" after the best move", " после наилучшего совмещения")
_MARGIN_STEP, _LONGEST_SHIFT = Text("margin", "запас"), Text("longest shift", "наибольшее смещение")
_MOVED = Text("deviation after the move", "отклонение после совмещения")
_MOVE = (Text("Move: shift along x", "Совмещение: сдвиг по x"), Text("Move: shift along y", "Совмещение: сдвиг по y"))
_TURN = Text("Move: turn, anticlockwise", "Совмещение: поворот против часовой стрелки")
_GAUGES = {
    "gauge_new": Text("A new gauge, at its most material", "Новый калибр на пределе максимума материала"),
    "gauge_worn": Text("A gauge at its wear limits", "Калибр на пределе износа"),
}
_GOES = {"passes": Text("passes", "проходит"), "stops": Text("stops", "не проходит")}
_NEEDS_TRUE_POSITION = Text(
    "a turn needs each feature's true position: give x_mm and y_mm, from the datum's axis.",
    "для поворота нужно номинальное положение каждого элемента: задайте x_mm и y_mm от оси базы.",
)
_DATUM_AND_SIZE = Text(
    "a datum needs both its callout, datum, and its measured size, datum_measured_mm.",
    "для базы нужны и её обозначение, datum, и измеренный размер, datum_measured_mm.",
)
_FREE_OF_DATUM = warning(
    Text(
        "With mobility free the datum does not hold the pattern, and only its size is checked. If the frame names it, "
        "choose fixed or rotate.",
        "При mobility free база не удерживает элементы, и проверен только её размер. Если она указана в рамке, "
        "выберите fixed или rotate.",
    )
)
_BARE = Text(
    "{subject}: with no class or deviations, only the maximum-material limit is checked, and the bonus has no cap.",
    "{subject}: поля допуска и отклонений нет, поэтому проверен только предел максимума материала, а дополнительный "
    "допуск не ограничен.",
)
_FAR_SIZE = Text(
    "{subject}: {size} mm is far from its limits. Check the figure; a thread's is its pitch diameter.",
    "{subject}: {size} мм — далеко от предельных размеров. Проверьте число; для резьбы нужен средний диаметр.",
)
_FAR_AXIS = warning(
    Text(
        "An axis is further from its true position than half the feature's size. dx_mm and dy_mm are offsets in mm, "
        "not coordinates.",
        "Ось удалена от номинального положения больше чем на половину размера. dx_mm и dy_mm — отклонения в мм, а не "
        "координаты.",
    )
)
_NO_GAUGE = Text("There is no verdict of a gauge. {cause}", "Заключения по калибру нет: {cause}")
_NO_FIXED_GAUGE = note(
    Text(
        "There is no verdict of a gauge: no fixed gauge checks a tolerance or a datum that is not at Ⓜ.",
        "Заключения по калибру нет: жёсткий калибр контролирует только зависимые (Ⓜ) допуски и базы.",
    )
)
_NEEDS_LIMITS = Text(
    "a tolerance at Ⓛ is counted from the least-material limit. Give the size with its class or deviations.",
    "допуск со знаком Ⓛ отсчитывают от предела минимума материала. Укажите размер с полем допуска или отклонениями.",
)
_GOOD_BUT_STOPS = note(
    Text(
        "The part is good, and yet a new gauge stops: GOST 16085 puts the gauge's tolerances and wear inside the "
        "part's tolerance.",
        "Изделие годно, хотя новый калибр не проходит: по ГОСТ 16085 допуски и износ калибра лежат внутри допуска "
        "изделия.",
    )
)
_BAD_BUT_PASSES = warning(
    Text(
        "A gauge passes this part, and yet it is out of tolerance. A position gauge does not check sizes, and its "
        "wear may let a part through.",
        "Калибр пропускает это изделие, хотя оно вне допуска. Калибр расположения не проверяет размеры, а его износ "
        "может пропустить брак.",
    )
)
_CLEARANCES = (
    Text("clearance of a new element", "зазор с новым элементом"),
    Text("clearance of a worn element", "зазор с изношенным элементом"),
)


class MeasuredFeature(Arguments):
    """One hole or shaft, as drawn and as measured."""

    size: Line = Field(title="Размер", description="As drawn, e.g. 12 H12.")
    feature: Feature | None = Field(default=None, title="Элемент", description="If size does not say.")
    tolerance_mm: NotNegative | None = Field(
        default=None, title="Допуск", description="Diametral, mm, e.g. 0.2, unless size has the frame."
    )
    modifier: Annotated[Modifier, WORD] | None = Field(
        default=None, title="Знак допуска", description="If size has no frame. Default: mmc."
    )
    measured_mm: Positive = Field(title="Измерено", description="Its size, mm, e.g. 12.1.")
    dx_mm: Signed = Field(title="Отклонение x", description="Axis minus true position, mm, e.g. -0.06.")
    dy_mm: Signed = Field(title="Отклонение y", description="mm, e.g. 0.08.")
    x_mm: Signed | None = Field(default=None, title="x", description="True position, for a turn, mm, e.g. 45.")
    y_mm: Signed | None = Field(default=None, title="y", description="mm, e.g. 0.")


class MeasuredRequest(Request):
    """The features of one pattern, and its datum."""

    features: Annotated[list[MeasuredFeature], list_of(MAX_ELEMENTS)] = Field(
        title="Измеренные элементы", description="Each hole or shaft."
    )
    datum: Line | None = Field(default=None, title="База", description="At 0 0, e.g. 40 H11; if bare, at Ⓜ.")
    datum_measured_mm: Positive | None = Field(default=None, title="Измеренная база", description="mm, e.g. 40.08.")
    mobility: Annotated[Literal["fixed", "rotate", "free"], WORD] = Field(
        default="fixed", title="Подвижность", description="rotate: may turn about 0 0; free: any shift and turn."
    )


class _Sized(NamedTuple):
    """A surface with its measured size."""

    subject: Phrase
    surface: Surface
    measured: Term
    bonus: Term
    is_good: bool


def check_position(request: MeasuredRequest) -> Calculation:
    """Each feature as measured, the part after the best move, and the gauge new and worn."""
    _check_arguments(request)
    report, is_free = Report(request.language), request.mobility == "free"
    elements = [
        Element(size=each.size, feature=each.feature, tolerance_mm=each.tolerance_mm) for each in request.features
    ]
    kinds = list(dict.fromkeys(elements)) + ([Element(size=request.datum, datum=True)] if request.datum else [])
    readings, surfaces = _surfaces(kinds, elements)
    report.add(*(remark for each in surfaces.values() for remark in each.remarks))
    frames = [frame for each in readings if not each.datum for frame in each.reading.frames]
    may_shift, remarks = shifts(readings[-1].reading if request.datum else None, frames)
    report.add(*remarks, *against_mobility(request.mobility, frames))
    features, axes, has_gauge = [], [], may_shift or is_free or not request.datum
    for number, (each, element) in enumerate(zip(request.features, elements, strict=True), 1):
        surface = surfaces[element]
        with blaming(f"features[{number}].modifier"):
            modifier = modifier_of(readings[surface.number - 1].reading, each.modifier)
            subject = _FEATURE.of(number=number, size=surface.words)
            features.append(_sized(report, subject, surface, each.measured_mm, modifier or "mmc"))
        report.add(*[ASSUMED] * (modifier is None))
        has_gauge &= modifier in (None, "mmc")
        axes.append(_add_feature(report, f"feature_{number}", each, features[-1]))
    datum, shift = None, ZERO
    if request.datum_measured_mm:
        surface = surfaces[kinds[-1]]
        datum = _sized(
            report, _DATUM.of(size=surface.words), surface, request.datum_measured_mm, "mmc" if may_shift else "rfs"
        )
        _add_verdict(report, "datum_verdict", (datum.subject, ": ", _SIZE), datum.is_good, True)
        longest = (datum.bonus / 2).named(_LONGEST_SHIFT, PRACTICE.rule("datum_shift"))
        report.add(*([_FREE_OF_DATUM] if is_free else longest.trail))
        shift = longest.value

    freedom = Freedom(None if is_free else shift, request.mobility != "fixed")
    move = best_move(axes, freedom)
    after = _AFTER_MOVE if any(move) else ""
    margin = _add_move(report, features, axes, move, after)
    sizes_are_good = all(each.is_good for each in (*features, datum) if each)
    _add_verdict(report, "verdict", (_VERDICT, after), sizes_are_good, margin >= 0)
    report.values.insert(0, report.values.pop())
    if not has_gauge:
        report.add(_NO_FIXED_GAUGE)
    elif gauge := _gauge(report, readings[:-1] if is_free and datum else readings):
        new, worn = _add_gauges(report, gauge, features, None if is_free else datum, axes, freedom)
        is_good = sizes_are_good and margin >= 0
        report.add(*[_GOOD_BUT_STOPS] * (is_good and not new), *[_BAD_BUT_PASSES] * ((new or worn) and not is_good))
    report.add(INCLUSIVE)
    report.values.append(
        read_as("; ".join(dict.fromkeys(each.read_as for each in surfaces.values())), request.language)
    )
    return report.finish(_TITLE)


def _gauge(report: Report, elements: Sequence[Drawn]) -> Calculation | None:
    try:
        return position_gauges(_as_gauged(elements), Asked(report.language))
    except Refusal as refusal:
        report.add(warning(_NO_GAUGE.of(cause=refusal.cause)))
        return None


def _as_gauged(elements: Sequence[Drawn]) -> list[Drawn]:
    return [each._replace(reading=at_most_material(each.reading)) for each in elements]


def _check_arguments(request: MeasuredRequest) -> None:
    if (request.datum is None) != (request.datum_measured_mm is None):
        raise Refusal(_DATUM_AND_SIZE, "datum_measured_mm" if request.datum else "datum")
    turns = request.mobility == "rotate" or (request.mobility == "free" and len(request.features) > 1)
    for number, each in enumerate(request.features if turns else (), 1):
        if each.x_mm is None or each.y_mm is None:
            raise Refusal(_NEEDS_TRUE_POSITION, f"features[{number}].{'x_mm' if each.x_mm is None else 'y_mm'}")


def _surfaces(kinds: list[Element], elements: Sequence[Element]) -> tuple[list[Drawn], dict[Element, Surface]]:
    try:
        readings = drawn(kinds)
        for number, each in enumerate(readings, 1):
            with blaming(f"elements[{number}].size"):
                if not each.datum:
                    check_frames(each.reading, each.tolerance_mm)
        return readings, dict(zip(kinds, surfaces_of(_as_gauged(readings), "position"), strict=True))
    except Refusal as refusal:
        place, _, name = refusal.argument.removeprefix("elements[").partition("].")
        kind = kinds[int(place) - 1]
        raise Refusal(
            refusal.cause, "datum" if kind.datum else f"features[{elements.index(kind) + 1}].{name}"
        ) from None


def _sized(report: Report, subject: Phrase, surface: Surface, size: Decimal, modifier: Modifier) -> _Sized:
    report.heading(subject)
    measured, limits, rule = (
        given(_MEASURED, size),
        surface.limits,
        PRACTICE.rule("bonus" if modifier == "mmc" else modifier),
    )
    departure = measured - surface.most_material if surface.side == "hole" else surface.most_material - measured
    cap = limits and (limits.pitch_tolerance if isinstance(limits, ThreadLimits) else limits.tolerance)
    miss = max(ZERO, -departure.value, departure.value - cap.value if cap else ZERO)
    if cap is None:
        report.add(warning(_BARE.of(subject=subject)))
    if miss > IMPLAUSIBLE * size:
        report.add(warning(_FAR_SIZE.of(subject=subject, size=size)))
    if departure.value < 0:
        departure = constant(0).given_that(*departure.named(_DEPARTURE).trail)
    bonus = least([departure, cap]) if cap and miss else departure.given_that(*(cap.trail if cap else ()))
    if modifier == "lmc":
        if cap is None:
            raise Refusal(_NEEDS_LIMITS)
        bonus = cap - bonus.named(_DEPARTURE)
    elif modifier == "rfs":
        bonus = constant(0)
    return _Sized(subject, surface, measured, bonus.named(_BONUS, rule), not miss)


def _diametral(dx: Term, dy: Term) -> Term:
    return 2 * (dx.squared() + dy.squared()).root()


def _add_feature(report: Report, name: str, given_as: MeasuredFeature, sized: _Sized) -> Axis:
    assert sized.surface.T_P
    deviation = _diametral(given("dx", given_as.dx_mm), given("dy", given_as.dy_mm))
    allowed = (sized.surface.T_P + sized.bonus).named(_ALLOWED)
    shown = deviation.rounded("up", _MULTIPLE).named(_DEVIATION, PRACTICE.rule("deviation"))
    for value_id, label, term in (
        ("deviation", _DEVIATION, shown),
        ("bonus", _BONUS, sized.bonus),
        ("allowed", _ALLOWED, allowed),
    ):
        report.value(f"{name}_{value_id}", (sized.subject, ": ", label), term)
    _add_verdict(
        report, f"{name}_verdict", (sized.subject, ": ", _AS_MEASURED), sized.is_good, deviation.value <= allowed.value
    )
    if deviation.value > sized.surface.nominal:
        report.add(_FAR_AXIS)
    return Axis((given_as.x_mm or ZERO, given_as.y_mm or ZERO), (given_as.dx_mm, given_as.dy_mm), allowed.value)


def _add_verdict(report: Report, value_id: str, name: Phrase, size_is_good: bool, place_is_good: bool) -> None:
    words = _BAD_SIZE if not size_is_good else _GOOD if place_is_good else _BAD_PLACE
    report.word(value_id, name, "in_tolerance" if words is _GOOD else "out_of_tolerance", words)


def _add_move(report: Report, features: Sequence[_Sized], axes: Sequence[Axis], move: Move, after: Phrase) -> Decimal:
    """The move, and the margin that it leaves at the worst feature."""
    margins, offsets = move.margins(axes), move.offsets(axes)
    worst = margins.index(min(margins))
    report.heading(features[worst].subject)
    dx, dy = offsets[worst]
    rule, moved = PRACTICE.rule("move" if after else "deviation"), _MOVED if after else _DEVIATION
    if after:
        report.add(*rule.stated(), *_diametral(given("dx′", dx), given("dy′", dy)).named(_MOVED).trail)
    margin = given(_ALLOWED, axes[worst].allowed) - given(moved, axes[worst].allowed - margins[worst])
    report.value("margin", (_MARGIN, after), margin.rounded("down", _MULTIPLE).named(_MARGIN_STEP, rule))
    for value_id, name, figure in zip(("shift_x", "shift_y"), _MOVE, move[:2], strict=True):
        report.value(value_id, name, given(None, round(figure, 8)))
    report.value("rotation", _TURN, given(None, move.turn), "arcsec")
    report.charts += [
        Target(say(each.subject, report.language), axis.allowed, axis.offset, offset, left)
        for each, axis, offset, left in zip(features, axes, offsets, margins, strict=True)
    ]
    return margins[worst]


def _add_gauges(
    report: Report,
    gauge: Calculation,
    features: Sequence[_Sized],
    datum: _Sized | None,
    axes: Sequence[Axis],
    freedom: Freedom,
) -> list[bool]:
    """Each element is allowed its clearance, and the datum's clearance gives the shift."""
    results = []
    for value_id, name in _GAUGES.items():

        def clearance(each: _Sized, is_worn: bool = value_id == "gauge_worn") -> Decimal:
            zone = gauge.zones[f"element_{each.surface.number}"]
            assert isinstance(zone, Zone) and zone.worn
            size = zone.worn if is_worn else zone.most_material
            report.heading(each.subject)
            gap = each.measured - size if each.surface.side == "hole" else size - each.measured
            report.add(*gap.named(_CLEARANCES[is_worn]).trail)
            return gap.value

        pins = [axis._replace(allowed=clearance(each)) for each, axis in zip(features, axes, strict=True)]
        shift = clearance(datum) / 2 if datum else freedom.shift
        passes = (shift or 0) >= 0 and min(best_move(pins, freedom._replace(shift=shift)).margins(pins)) >= 0
        report.word(value_id, name, word := "passes" if passes else "stops", _GOES[word])
        results.append(passes)
    report.add(*PRACTICE.rule("gauge").stated())
    return results
