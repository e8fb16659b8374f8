"""GOST 6449.1-82: limits for parts of wood. We do not hold it, so only H, h and js are known by their letter."""

from dataclasses import replace
from decimal import Decimal

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.formula import Term, given
from gauge_mcp.core.library import Standard
from gauge_mcp.core.sources import note
from gauge_mcp.core.text import Text
from gauge_mcp.notation.sizes import Side, Size
from gauge_mcp.notation.tolerances import Deviations, ToleranceClass, grade_name
from gauge_mcp.standards.iso286.deviations import (
    ISO_286,
    SYMBOLS,
    ClassLimits,
    class_limits,
    may_be_ost,
    standard_tolerance,
)
from gauge_mcp.standards.iso286.parts import Part, part_of

GOST_6449 = Standard("gost-6449")

_GRADES = range(10, 19)
_KNOWN_LETTERS = ("H", "h", "JS", "js")

_NO_SUCH_GRADE = Text(
    "parts of wood have grades 10 to 18, not {grade}.",
    "для изделий из древесины установлены квалитеты от 10 до 18, а не {grade}.",
)
_UNKNOWN_LETTER = Text(
    "we do not hold GOST 6449.1, so for wood only H, h and js are known by their letter. Add the "
    "deviations of {size} from the drawing, in mm, upper and lower.",
    "ГОСТ 6449.1 у нас нет, поэтому для древесины по букве известны только поля H, h и js. Добавьте к "
    "{size} отклонения с чертежа, верхнее и нижнее, в мм.",
)
_IS_JS = Text(
    "These deviations are those of js{grade}, so the gauges take grade {grade}.",
    "Эти отклонения соответствуют js{grade}, поэтому калибры рассчитаны по квалитету {grade}.",
)
_WRONG_WIDTH = Text(
    "{name} has a tolerance of {IT} mm at this size, but the deviations written span {T}. Check the "
    "drawing, or give the deviations without the class.",
    "допуск поля {name} при этом размере равен {IT} мм, а по отклонениям выходит {T}. Проверьте чертёж или "
    "укажите отклонения без поля допуска.",
)
_AS_WRITTEN = Text(
    "We do not hold {name} of GOST 6449.1; its deviations are taken as written.",
    "Поля {name} по ГОСТ 6449.1 у нас нет; отклонения приняты как указано.",
)


def wood_part(size: Size, feature: Side | None) -> Part:
    """The limits of a wooden part. Its size has a class wherever the grade is known without a look-up."""
    if size.tolerance_class is None:
        part = part_of(size, feature, "D")
        return _as_js(part, size.deviations) if size.deviations else part
    if size.tolerance_class.grade not in _GRADES:
        with may_be_ost(size.tolerance_class):
            raise Refusal(_NO_SUCH_GRADE.of(grade=grade_name(size.tolerance_class.grade)))
    if size.tolerance_class.letter in _KNOWN_LETTERS:
        return part_of(size, feature, "D", _class_limits)
    if (written := size.deviations) is None:
        raise Refusal(_UNKNOWN_LETTER.of(size=size.words))
    return part_of(size, feature, "D", lambda tolerance_class, nominal: _as_written(tolerance_class, nominal, written))


def _class_limits(tolerance_class: ToleranceClass, size: Decimal) -> ClassLimits:
    limits = class_limits(tolerance_class, size)
    if tolerance_class.letter.lower() == "h":
        return limits._replace(lower=limits.lower.given_that(GOST_6449.rule("basic")))
    upper_symbol, lower_symbol = SYMBOLS[tolerance_class.side]
    upper = _js_deviation(tolerance_class.grade, size).named(upper_symbol)
    lower = (-upper).named(lower_symbol)
    return ClassLimits(upper, lower, (upper - lower).named("T"))


def _js_deviation(grade: int, size: Decimal) -> Term:
    return (standard_tolerance(grade, size) / 2).rounded("down", GOST_6449.rule("js")["multiple"].called(None))


def _as_js(part: Part, deviations: Deviations) -> Part:
    """A rounded js is a little narrower than its IT, and still belongs to that grade and not to the next finer one."""
    if deviations.upper == -deviations.lower:
        for grade in _GRADES:
            if (half := _js_deviation(grade, part.size.nominal)).value == deviations.upper:
                size = replace(part.size, tolerance_class=ToleranceClass("js", grade))
                return part._replace(size=size).given_that(*half.trail, note(_IS_JS.of(grade=grade)))
    return part


def _as_written(tolerance_class: ToleranceClass, size: Decimal, written: Deviations) -> ClassLimits:
    """We cannot check where such a zone lies, but its width must be its grade's."""
    IT = standard_tolerance(tolerance_class.grade, size)
    if written.upper - written.lower != IT.value:
        raise Refusal(_WRONG_WIDTH.of(name=str(tolerance_class), IT=IT.value, T=written.upper - written.lower))
    upper, lower = SYMBOLS[tolerance_class.side]
    return ClassLimits(
        given(upper, written.upper).given_that(ISO_286.rule("limits"), note(_AS_WRITTEN.of(name=str(tolerance_class)))),
        given(lower, written.lower),
        IT,
    )
