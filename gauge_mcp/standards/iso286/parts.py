"""A toleranced feature of a part: its limits, whether it is a hole or a shaft, and its grade."""

from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from gauge_mcp.core.errors import NoGauge, NoSide, Refusal
from gauge_mcp.core.formula import Term, Trace, given
from gauge_mcp.core.sources import Remark, note, warning
from gauge_mcp.core.tables import Row, Table
from gauge_mcp.core.text import Text, figures
from gauge_mcp.core.zones import Zone
from gauge_mcp.notation.sizes import Side, Size
from gauge_mcp.notation.tolerances import GRADES, Deviations, ToleranceClass, grade_name
from gauge_mcp.standards.iso286.deviations import ISO_286, SYMBOLS, ClassLimits, class_limits, may_be_ost

SIDE_NAMES: dict[Side | None, Text] = {
    "hole": Text("Hole", "Отверстие"),
    "shaft": Text("Shaft", "Вал"),
    None: Text("Part", "Изделие"),
}
PART_TOLERANCE = Text("Part tolerance", "Допуск изделия")

ClassRule = Callable[[ToleranceClass, Decimal], ClassLimits]

_WRONG_SIDE = Text(
    "{feature} contradicts {size}: a capital letter is a hole and a small letter a shaft. Check the letter against "
    "the drawing; with a class, feature is not needed.",
    "{feature} противоречит записи {size}: прописная буква — отверстие, строчная — вал. Сверьте букву с чертежом; при "
    "поле допуска feature не нужен.",
)
_NO_SIDE = Text(
    "{size} does not say whether it is a hole or a shaft. Give its class, or set feature to hole or shaft.",
    "по записи {size} не видно, отверстие это или вал. Укажите поле допуска или задайте feature: hole "
    "(отверстие) или shaft (вал).",
)
_NO_TOLERANCE = Text(
    "{size} has no tolerance. Take its class or deviations from the drawing, or give the drawing's note on general "
    "tolerances as general.",
    "у размера {size} нет допуска. Возьмите поле допуска или отклонения с чертежа либо передайте запись об общих "
    "допусках в general.",
)
_BELOW_ZERO = Text(
    "the smallest size of {size} would be {least} mm, and it must be above zero. Deviations are in mm.",
    "наименьший размер для {size} равен {least} мм, а должен быть больше нуля. Отклонения задают в мм.",
)
_IS_STANDARD = Text("The tolerance {T} mm is that of IT{grade}.", "Допуск {T} мм соответствует IT{grade}.")
_NOT_STANDARD = Text(
    "The tolerance {T} mm is not a standard one; the gauges take the next finer grade, IT{grade} ({IT} mm).",
    "Допуск {T} мм нестандартный; для калибров взят ближайший более точный квалитет IT{grade} ({IT} мм).",
)
_TOO_FINE = Text(
    "the tolerance {T} mm is finer than every grade of ISO 286. Deviations are in mm.",
    "допуск {T} мм точнее любого квалитета ISO 286 (ГОСТ 25346). Отклонения задают в мм.",
)
_TOO_WIDE = Text(
    "The tolerance {T} mm is wider than IT18 ({IT} mm). Check that the deviations are in mm, not µm.",
    "Допуск {T} мм шире IT18 ({IT} мм). Проверьте, что отклонения заданы в мм, а не в мкм.",
)
_DISAGREE = Text(
    "{size} means {expected} mm, but the deviations written are {written}. Check the drawing, and give either "
    "the class or the deviations.",
    "{size} означает {expected} мм, а указаны отклонения {written}. Проверьте чертёж и укажите либо поле "
    "допуска, либо отклонения.",
)
_ROUNDED = Text(
    "{size} means {expected} mm. The deviations written, {written}, are those rounded, so the class is taken.",
    "{size} означает {expected} мм. Указанные отклонения {written} — те же с округлением, и принято поле допуска.",
)
_AGAINST_CALLOUT = Text(
    "{feature} contradicts the callout, which is for this: {side}. Check which is right.",
    "{feature} противоречит записи, по которой это: {side}. Проверьте, что верно.",
)
_FAR_OFF = Text(
    "The whole tolerance lies {gap} mm or more from the nominal size. Check that the deviations are in mm, not µm.",
    "Всё поле допуска отстоит от номинального размера на {gap} мм и более. Проверьте, что отклонения заданы в мм, а "
    "не в мкм.",
)


class Part(NamedTuple):
    """One size of a part, worked out."""

    size: Size
    side: Side | None
    upper: Term
    lower: Term
    tolerance: Term
    min: Term
    max: Term

    @property
    def zone(self) -> Zone:
        """The part's tolerance zone."""
        return Zone(self.min, self.max)

    def given_that(self, *traces: Trace) -> "Part":
        """The same part, bringing these remarks or sources into any answer that uses its limits."""
        return self._replace(min=self.min.given_that(*traces), max=self.max.given_that(*traces))


class FoundGrade(NamedTuple):
    """A grade, and its standard tolerance at some size."""

    grade: int
    tolerance: Term


def side_of(size: Size, feature: Side | None) -> Side | None:
    """Hole or shaft, from the letter's case or else from `feature`. The two may not disagree."""
    if size.tolerance_class is None:
        if feature and size.feature and feature != size.feature:
            raise Refusal(_AGAINST_CALLOUT.of(feature=feature, side=SIDE_NAMES[size.feature]), "feature")
        return feature or size.feature
    if feature not in (None, size.tolerance_class.side):
        raise Refusal(
            _WRONG_SIDE.of(feature=str(feature), size=size.words),
            "feature",
        )
    return size.tolerance_class.side


def known_side(size: Size, feature: Side | None) -> Side:
    """As `side_of`, where the answer depends on it."""
    if side := side_of(size, feature):
        return side
    raise NoSide(
        _NO_SIDE.of(size=size.words),
        "" if size.is_bare else "feature",
    )


def part_of(size: Size, feature: Side | None = None, symbol: str = "", classes: ClassRule = class_limits) -> Part:
    """Work out a size's limits. `classes` says what a class means; any deviations written must agree."""
    side = side_of(size, feature)
    if size.tolerance_class:
        with may_be_ost(size.tolerance_class):
            upper, lower, tolerance = classes(size.tolerance_class, size.nominal)
            if size.deviations and size.deviations != (upper.value, lower.value):
                size = size.saying(_as_rounded(size, size.deviations, Deviations(upper.value, lower.value)))
    elif size.deviations:
        upper, lower, tolerance = _written_limits(size.nominal, size.deviations, side)
    else:
        raise NoGauge(_NO_TOLERANCE.of(size=size.words))
    symbol = symbol or ("d" if side == "shaft" else "D")
    nominal = given(symbol, size.nominal).given_that(*size.remarks)
    smallest, largest = (nominal + lower).named(symbol + "min"), (nominal + upper).named(symbol + "max")
    if smallest.value <= 0:
        raise Refusal(_BELOW_ZERO.of(size=size.words, least=smallest.value))
    return Part(size, side, upper, lower, tolerance, smallest, largest)


def graded_row(table: Table, part: Part, **positions: Decimal | int) -> tuple[Row, Part]:
    """The row of a gauge table for a part's grade and size, and the part with whatever finding its grade took."""
    if part.size.tolerance_class:
        with may_be_ost(part.size.tolerance_class):
            return table.row(grade=part.size.tolerance_class.grade, size=part.size.nominal, **positions), part
    grade, IT = grade_within(part.tolerance.value, part.size.nominal)
    words = _IS_STANDARD if IT.value == part.tolerance.value else _NOT_STANDARD
    words = words.of(T=part.tolerance.value, grade=grade_name(grade), IT=IT.value)
    try:
        row = table.row(grade=grade, size=part.size.nominal, **positions)
    except Refusal as refusal:
        raise Refusal((refusal.cause, " ", words)) from None
    return row, part.given_that(*IT.trail, note(words))


def grade_within(tolerance: Decimal, size: Decimal) -> FoundGrade:
    """The coarsest grade whose standard tolerance is no more than this one, and that standard tolerance."""
    row = ISO_286.table("grades").row(size=size)
    for grade in reversed(GRADES):
        if row.has(symbol := f"IT{grade_name(grade)}") and row[symbol].value <= tolerance:
            return FoundGrade(grade, row[symbol])
    raise Refusal(_TOO_FINE.of(T=tolerance))


def _written_limits(nominal: Decimal, deviations: Deviations, side: Side | None) -> ClassLimits:
    upper, lower = (given(symbol, value) for symbol, value in zip(SYMBOLS[side], deviations, strict=True))
    limits = ClassLimits(upper, lower, (upper - lower).named("T", ISO_286.rule("limits")))
    coarsest = ISO_286.table("grades").row(size=nominal)[f"IT{GRADES[-1]}"]
    if limits.tolerance.value > coarsest.value:
        return limits.given_that(*coarsest.trail, warning(_TOO_WIDE.of(T=limits.tolerance.value, IT=coarsest.value)))
    if (gap := max(lower.value, -upper.value)) > coarsest.value:
        return limits.given_that(warning(_FAR_OFF.of(gap=gap)))
    return limits


def _as_rounded(size: Size, written: Deviations, exact: Deviations) -> Remark:
    """A drawing may print its class's deviations to fewer places. Any other difference is refused."""
    place = Decimal(1).scaleb(min(int(each.as_tuple().exponent) for each in written))
    is_rounded = all(abs(ours - theirs) <= place / 2 for ours, theirs in zip(exact, written, strict=True))
    figures_of = {"size": size.words, "expected": figures(str(exact)), "written": figures(str(written))}
    if not is_rounded:
        raise Refusal(_DISAGREE.of(**figures_of))
    return warning(_ROUNDED.of(**figures_of))
