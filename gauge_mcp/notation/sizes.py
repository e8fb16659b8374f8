"""The family of smooth sizes: in mm or inches, a fit, a depth.

size      = [⌀] number [unit] [⌀] ( second_limit [class] | tolerance [ [/] tolerance ] )
tolerance = any of, once each and perhaps in brackets: class, deviations, ±IT grade/2, two limits
"""

from dataclasses import dataclass, replace
from decimal import Decimal
from typing import ClassVar

from gauge_mcp.core.errors import NoGauge, Refusal
from gauge_mcp.core.formula import Trace, Trail
from gauge_mcp.core.library import Standard
from gauge_mcp.core.numbers import ZERO, plain
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.text import Text, figures, quoted
from gauge_mcp.notation import ost
from gauge_mcp.notation.characters import Side as Side
from gauge_mcp.notation.forms import Cursor, Form, unreadable
from gauge_mcp.notation.phrases import Scan
from gauge_mcp.notation.quantities import (
    is_depth,
    refuse_a_length,
    refuse_all_but_a_size,
    refuse_other_quantity,
    refuse_the_mates_size,
)
from gauge_mcp.notation.tokens import Token
from gauge_mcp.notation.tolerances import (
    LETTER,
    OWNED,
    Deviations,
    ToleranceClass,
    deviations,
    grade_name,
    parse_class,
    positive,
    tolerance_class,
)
from gauge_mcp.notation.units import in_inches
from gauge_mcp.notation.vocabulary import not_covered
from gauge_mcp.notation.words import Words

_NEAR, _FAR = Decimal("0.2"), Decimal("0.4")
"""A second number within the first share of the size is a limit; within the second, if both have decimals."""

AS_THREAD = Form("'M м' number (['-'] whole ~/[E-Hd-hн]|[Aa][XZz]/ | times number | 'P' number | left_hand)")
"""What tells the thread of `M8-6H` or `M8x1` from the class M8."""
_TAPPED = Form("'M' number")
_NOMINAL = Form(
    "[sign=(diameter | 'D d' &(['='] number)) ['= :']] nominal=number [unit] [trailing=(diameter !number | 'DIA dia' "
    f"&{OWNED})]"
)
_SECOND_LIMIT = Form(
    f"mark=([extreme] ['/ - ; ^' | range=to] [extreme]) [diameter] !{OWNED} second=number [unit] "
    f"!(['/'] '+ - ±' !{OWNED} number) [extreme]"
)
_NEXT_SIZE = Form(f"{LETTER} whole")
_GO_AND_NO_GO = Form("go ['= :'] go=number [unit] [', ; /'] (no_go | not) ['= :'] no_go=number [unit]")
_OPEN, _CLOSE = Form("'( ['"), Form("') ]'")
_ITS_NOMINAL = Form("'(' [diameter] nominal=number [unit]")
_FIRST_LIMIT = Form("[sign=diameter] first=number [unit]")
_BY_GRADE = Form("(sign='+ -' 'IT' one=whole !'/' | ('±' | '+' ['/'] '-') 'IT' both=whole '/' '2')")
_OST_FIELD = Form(f"letters=word !decimal [!(_{OWNED}) grade=whole [~a='a']]")
_FIELD_ALONE = Form("!(go | no_go) word (end | '( + - ± /')")
_STROKE = Form("'/ -'")
_SECOND_CLASS = Form("!(times | 'C R' ~/[0-3]/ | 'C R' decimal) word")
_GLUED_TIMES = Form("[diameter] number ~times ~whole !('( + -')")

_IS_FIT = Text(
    "{text} is a fit of two parts, and this takes one. Set feature to hole or shaft.",
    "{text} — посадка двух деталей, а здесь нужна одна. Задайте feature: hole (отверстие) или shaft (вал).",
)
_NOT_A_FIT = Text(
    "{first} with {second} is not a fit: the hole's class comes first, in capitals, and the shaft's second, in small "
    "letters.",
    "{first} и {second} — не посадка: первым пишут поле отверстия прописной буквой, вторым — поле вала строчной.",
)
_ONE_LIMIT = Text(
    "{size} {word} gives only one limit, and a limit gauge needs both.",
    "в записи {size} {word} только один предельный размер, а для предельного калибра нужны оба.",
)
_MAY_BE_FRACTION = warning(
    Text(
        "This may be a fraction of an inch. It is taken as two limits in mm.",
        "Это может быть дюймовая дробь. Запись принята как два предельных размера в мм.",
    )
)
_MAY_BE_DEVIATION = Text(
    "{second} is taken as the other limit. If it is a deviation, write it as {first} +0/-{second}.",
    "{second} принято за второй предельный размер. Если это отклонение, запишите так: {first} +0/-{second}.",
)
_MAY_BE_TIMES = Text(
    "{name} is taken as a tolerance class. If it is a second size, give the one to be gauged with its tolerance.",
    "{name} принято за поле допуска. Если это второй размер, укажите контролируемый размер с его допуском.",
)
_TWO_SIZES = Text(
    "{first}×{second} is two sizes, and neither has a tolerance. Give the one to be gauged with its class or "
    "deviations. For a key's keyways, give keyway_gauge the diameter.",
    "{first}×{second} — два размера, и оба без допуска. Укажите контролируемый размер с полем допуска или "
    "отклонениями. Для шпоночных пазов передайте диаметр в keyway_gauge.",
)
_MAY_BE_THREAD = Text(
    "{name} is taken as the class of a smooth hole. If it is a thread, with its tap drill or count before it, write "
    "its class too: {name}-6H.",
    "{name} принято за поле допуска гладкого отверстия. Если это резьба, а перед ней сверло или количество, укажите и "
    "её поле допуска: {name}-6H.",
)
_MAY_BE_THE_GAUGE = warning(
    Text(
        "The two figures are taken as the part's limits. If they are the gauge's own sizes, give the part's callout "
        "instead, or give them to gauge_serves.",
        "Два числа приняты за предельные размеры изделия. Если это размеры самого калибра, укажите обозначение изделия "
        "или передайте их в gauge_serves.",
    )
)
_KEYWAY = note(
    Text(
        "A keyway's width is gauged here as a plain size. Its complex gauges, for depth and symmetry, are in GOST "
        "24109, which we do not cover; keyway_gauge gives the depths and a symmetry gauge.",
        "Ширина шпоночного паза рассчитана как гладкий размер. Комплексные калибры, на глубину и симметричность, — по "
        "ГОСТ 24109, которого у нас нет; глубины и калибр симметричности даёт keyway_gauge.",
    )
)
_USE_PLAIN = Text(
    "this is a smooth size in mm, by its unit or its class; a metric thread starts with M. Use plain_gauge, or "
    "gauge_for.",
    "судя по единице или полю допуска, это гладкий размер в мм; метрическая резьба начинается с M. Для него есть "
    "plain_gauge и gauge_for.",
)


@dataclass(frozen=True, slots=True)
class Size:
    """A nominal size in mm with a class, deviations, both or neither."""

    USE: ClassVar[Text] = _USE_PLAIN

    nominal: Decimal
    tolerance_class: ToleranceClass | None = None
    deviations: Deviations | None = None
    feature: Side | None = None
    """Hole or shaft, where something other than an ISO class says so."""
    remarks: Trail = ()
    """What any answer must say, or cite, of how the size was read."""
    round: bool = False
    """It is written as a diameter."""
    limits: bool = False
    """It is written as two limits; `nominal` is then the lower, until `part` chooses."""
    ost_field: str = ""

    def __str__(self) -> str:
        tolerance = self.tolerance_class or self.deviations
        return f"{plain(self.nominal)} {tolerance}" if tolerance else plain(self.nominal)

    @property
    def is_bare(self) -> bool:
        """Tell whether the size carries no tolerance at all."""
        return not (self.tolerance_class or self.deviations or self.ost_field)

    @property
    def has_own_class(self) -> bool:
        """Tell whether it has a class that only a hole or a shaft would have. A distance may have js."""
        return self.tolerance_class is not None and self.tolerance_class.letter.lower() != "js"

    @property
    def words(self) -> Text:
        """The size as a title writes it."""
        return figures(str(self))

    def canonical(self, side: Side | None, unit: str = "mm") -> str:
        """The text that reads as this size and nothing else."""
        if self.tolerance_class:
            return f"Ø{self}" if self.tolerance_class.letter == "M" and self.nominal < 25 else str(self)
        upper, lower = self.deviations or (ZERO, ZERO)
        text = f"{plain(self.nominal)} +0/{plain(lower)}" if not upper and -lower > _NEAR * self.nominal else str(self)
        return f"{side} {text} {unit}" if side else f"{text} {unit}"

    def part(self, feature: Side | None = None) -> "Size":
        """Of two limits, the nominal is the one with fewer decimals; on a tie, the one with most material."""
        if not (self.limits and self.deviations):
            return self
        low, high = self.nominal, self.nominal + self.deviations.upper
        low_places, high_places = (len(plain(each).partition(".")[2]) for each in (low, high))
        side = self.tolerance_class.side if self.tolerance_class else feature or self.feature
        if high_places < low_places or (high_places == low_places and side == "shaft"):
            return replace(self, nominal=high, deviations=Deviations(high - high, low - high), limits=False)
        return replace(self, limits=False)

    def saying(self, *remarks: Trace) -> "Size":
        """This size with more for an answer to say."""
        return replace(self, remarks=(*self.remarks, *remarks))

    def completed(self, scan: Scan) -> "Size | Fit | None":
        """`Ø12 отв. H7`, `Ø12 THRU +0.1`."""
        start, opening = scan.cursor.at, scan.cursor.next
        if not self.is_bare or opening.key in ("-", "D", "d", "x", "X") or opening.kind in ("whole", "decimal"):
            return None
        found = _with_mate(scan, _tolerance(scan, self))
        return found if scan.cursor.at > start else None

    def settled(self, words: Words) -> "Size | InchSize | Depth":
        """Its kind, side and unit."""
        if self.ost_field and not self.deviations:
            raise ost.refusal(self.ost_field)
        if (extreme := words.take("extreme", fate="warned")) and self.is_bare:
            raise NoGauge(_ONE_LIMIT.of(size=self.nominal, word=extreme.text))
        is_inch = in_inches(words, self.nominal, self.deviations, bool(self.tolerance_class or self.ost_field))
        if is_depth(words, may_be=not self.round):
            if is_inch:
                raise not_covered("depth")
            scheme = words.take("scheme")
            return Depth(self, scheme.value if scheme else None)
        refuse_other_quantity(words, is_sure=bool(self.tolerance_class) or (self.round and not self.is_bare))
        leaning = self.deviations.leaning if self.deviations and not self.limits else None
        if not self.round:
            refuse_a_length(words, has_class=self.has_own_class, leaning=leaning)
        own = {self.tolerance_class.side: str(self.tolerance_class)} if self.tolerance_class else {}
        size = replace(self, feature=words.side(own, leaning) or self.feature)
        if not own:
            refuse_the_mates_size(words, words.named, leaning)
        if self.ost_field and self.deviations:
            side = size.feature or ost.side_of(self.ost_field, *self.deviations)
            size = replace(size, feature=side).saying(ost.as_written(self.ost_field))
        if self.limits and words.has("plug", "snap", "ring") and _MAY_BE_THE_GAUGE not in size.remarks:
            size = size.saying(_MAY_BE_THE_GAUGE)
        if words.has("keyway"):
            size = size.saying(_KEYWAY)
        words.pass_places()
        return InchSize(size) if is_inch else size


@dataclass(frozen=True, slots=True)
class Fit:
    """A hole and its shaft."""

    USE: ClassVar[Text] = _USE_PLAIN

    hole: Size
    shaft: Size

    def __str__(self) -> str:
        return f"{self.hole}/{self.shaft.tolerance_class}"

    def part(self, feature: Side | None = None) -> Size:
        """The one that `feature` names."""
        if feature is None:
            raise Refusal(_IS_FIT.of(text=quoted(self)))
        return self.hole if feature == "hole" else self.shaft

    def completed(self, scan: Scan) -> None:
        """A fit lacks nothing."""

    def settled(self, words: Words) -> "Fit":
        """The words have nothing to settle: both parts are given."""
        in_inches(words, self.hole.nominal, None, has_class=True)
        refuse_all_but_a_size(words)
        words.side({"hole": "", "shaft": ""})
        words.pass_places()
        return replace(self, hole=self.hole.saying(_KEYWAY)) if words.has("keyway") else self


@dataclass(frozen=True, slots=True)
class InchSize:
    """A size whose figures are inches."""

    USE: ClassVar[Text] = Text(
        "this size is in inches, and this tool works in mm. Use inch_gauge, or gauge_for.",
        "этот размер в дюймах, а расчёт ведётся в мм. Для него есть inch_gauge и gauge_for.",
    )

    size: Size

    def __str__(self) -> str:
        return f"{self.size.part()} in"


@dataclass(frozen=True, slots=True)
class Depth:
    """A depth, or the height of a step."""

    USE: ClassVar[Text] = Text(
        "this is a depth or a step. In metal, take its gauge from GOST 2534; size_limits gives its limits. In wood, "
        "use wood_depth_gauge.",
        "это глубина или высота уступа. Для металла калибр — по ГОСТ 2534, предельные размеры даёт size_limits. Для "
        "древесины есть wood_depth_gauge.",
    )

    size: Size
    scheme: int | None = None
    """Of GOST 14025, where the callout names one."""

    def __str__(self) -> str:
        return str(self.size.part())


def size(scan: Scan) -> Size | Fit | None:
    """size = [⌀] number [unit] [⌀] ( second_limit [class] | tolerance [ [/] tolerance ] )"""
    cursor = scan.cursor
    if found := cursor.take(_GO_AND_NO_GO):
        go, no_go = positive(found["go"].value), positive(found["no_go"].value)
        spread = Deviations.of(abs(go - no_go), ZERO)
        return Size(min(go, no_go), None, spread, "hole" if go < no_go else "shaft", (_MAY_BE_THE_GAUGE,), limits=True)
    may_be_times = cursor.sees(_GLUED_TIMES)
    if not (found := cursor.take(_NOMINAL)):
        return None
    nominal = found["nominal"]
    bare = Size(positive(nominal.value), round=bool(found["sign"] or found["trailing"]))
    if limits := _limits(scan, bare, nominal):
        return limits
    written = _tolerance(scan, bare)
    if written.is_bare and (limits := _fraction_as_limits(cursor, bare, nominal)):
        return limits
    if each := written.tolerance_class:
        may_be_drill = Decimal("0.7") * each.grade <= bare.nominal < each.grade
        if each.letter == "M" and (may_be_drill or (not bare.round and nominal.kind == "whole" and bare.nominal < 25)):
            written = written if written.deviations else written.saying(warning(_MAY_BE_THREAD.of(name=str(each))))
        elif may_be_times and not bare.round and not cursor.roles.isdisjoint(("keyway", "part", "hole", "holes")):
            raise Refusal(_TWO_SIZES.of(first=bare.nominal, second=grade_name(each.grade)))
        elif may_be_times:
            written = written.saying(warning(_MAY_BE_TIMES.of(name=str(each))))
    return _with_mate(scan, written)


def _tolerance(scan: Scan, size: Size) -> Size:
    """tolerance = { [ ( ] [class] [deviations | ±IT grade/2 | two limits] [ ) ] }"""
    cursor = scan.cursor
    while True:
        start, bracket = cursor.at, cursor.take(_OPEN)
        inner = cursor.at
        if not (size.tolerance_class or size.ost_field or _is_thread(cursor, size)):
            field = _ost_field(cursor)
            size = replace(size, ost_field=field, tolerance_class=None if field else tolerance_class(scan, scan.named))
        if not size.deviations:
            size = _by_grade(cursor, size) or replace(
                size, deviations=deviations(cursor) or _both(cursor, size, bool(bracket))
            )
        if cursor.at == inner:
            cursor.at = start
            return size
        if bracket and not cursor.take(_CLOSE):
            raise unreadable(cursor.since(start))


def _is_thread(cursor: Cursor, size: Size) -> bool:
    """`Ø6.8 M8-6H`; or `Ø6.8 M8 TAP`, where a word rules the class out."""
    if cursor.next.key not in ("M", "м"):
        return False
    if cursor.sees(AS_THREAD):
        return True
    return bool(cursor.sees(_TAPPED) and not size.deviations and cursor.roles & {"tap", "thread", "bolt", "drill"})


def _by_grade(cursor: Cursor, size: Size) -> Size | None:
    """(+ | -) IT grade | ± IT grade / 2"""
    if not (found := cursor.take(_BY_GRADE)):
        return None
    grade = parse_class(f"h{(found['one'] or found['both']).key}").grade
    IT = Standard("iso-286").table("grades").row(size=size.nominal)[f"IT{grade_name(grade)}"]
    upper = IT.value / 2 if found["both"] else IT.value if found["sign"].key == "+" else ZERO
    return replace(size, deviations=Deviations(upper, upper - IT.value)).saying(*IT.trail)


def _second_limit(cursor: Cursor, first: Token) -> Token | None:
    """second_limit = [MAX] [/ - ; to] [⌀] number [unit] [MIN]"""
    start = cursor.at
    if found := cursor.take(_SECOND_LIMIT):
        second = found["second"]
        has_decimals = first.kind == second.kind == "decimal" and bool(found["mark"])
        reach = _FAR * max(first.value, second.value) if has_decimals else _NEAR * first.value
        is_next_size = not found["mark"] and cursor.sees(_NEXT_SIZE)
        if (found["range"] or abs(second.value - first.value) <= reach) and not is_next_size:
            return second
    cursor.at = start
    return None


def _limits(scan: Scan, bare: Size, first: Token) -> Size | None:
    """Two limits, and perhaps the class that they come from: `25.021/25.000 (25 H7)`."""
    cursor, is_dashed = scan.cursor, scan.cursor.next.key == "-"
    if not (second := _second_limit(cursor, first)):
        return None
    low, high = sorted((bare.nominal, positive(second.value)))
    start, named = cursor.at, cursor.take(_ITS_NOMINAL)
    bracket = named or cursor.take(_OPEN)
    each = tolerance_class(scan, scan.named)
    if not each or (bracket and not cursor.take(_CLOSE)):
        cursor.at, each, named = start, None, None
    nominal = positive(named["nominal"].value) if named else low
    spread = Deviations.of(high - nominal, low - nominal)
    found = replace(bare, nominal=nominal, tolerance_class=each, deviations=spread, limits=not named)
    if is_dashed and first.value - second.value > _NEAR * first.value:
        return found.saying(warning(_MAY_BE_DEVIATION.of(first=first.text, second=second.text)))
    return found


def _fraction_as_limits(cursor: Cursor, bare: Size, nominal: Token) -> Size | None:
    """Where nothing speaks of inches, a lone `15/16` is two limits."""
    top, _, bottom = nominal.text.partition("/")
    if nominal.kind != "fraction" or not top.isdigit() or bare.nominal < 1 - _NEAR or "inch" in cursor.roles:
        return None
    spread = Deviations(Decimal(bottom) - Decimal(top), ZERO)
    return replace(bare, nominal=Decimal(top), deviations=spread, limits=True).saying(_MAY_BE_FRACTION)


def _both(cursor: Cursor, size: Size, in_brackets: bool) -> Deviations | None:
    """The two limits of a size that has its nominal: `55 h7 (55.000/54.970)`, `10 H7 GO 10.000 NOGO 10.015`."""
    start = cursor.at
    if found := cursor.take(_GO_AND_NO_GO):
        return Deviations.of(found["go"].value - size.nominal, found["no_go"].value - size.nominal)
    found = cursor.take(_FIRST_LIMIT)
    is_near = found and abs(found["first"].value - size.nominal) <= _NEAR * size.nominal
    if found and is_near and (in_brackets or not found["sign"]) and (second := _second_limit(cursor, found["first"])):
        return Deviations.of(found["first"].value - size.nominal, second.value - size.nominal)
    cursor.at = start
    return None


def _ost_field(cursor: Cursor) -> str:
    """field = Cyrillic letters [grade [а]]"""
    if cursor.next.text.isascii() or not (found := cursor.sees(_OST_FIELD)):
        return ""
    name = ost.field_of("".join(found[each].text for each in ("letters", "grade", "a")))
    if name is None or (found["letters"].role and not found["grade"] and not cursor.sees(_FIELD_ALONE)):
        return ""
    cursor.at = found.end
    return name


def _with_mate(scan: Scan, hole: Size) -> Size | Fit:
    """fit = size [/] tolerance. With no stroke between them, only classes of like grade make one."""
    cursor, start = scan.cursor, scan.cursor.at
    stroke = cursor.take(_STROKE)
    if hole.ost_field and (name := _ost_field(cursor)):
        raise ost.refusal(name)
    if hole.tolerance_class and cursor.next.kind == "word" and (stroke or cursor.sees(_SECOND_CLASS)):
        shaft = _tolerance(replace(scan, named="shaft" if stroke else None), Size(hole.nominal, round=hole.round))
        if second := shaft.tolerance_class:
            first = hole.tolerance_class
            if (first.side, second.side) != ("hole", "shaft") or not (stroke or abs(first.grade - second.grade) < 3):
                raise Refusal(_NOT_A_FIT.of(first=str(first), second=str(second)))
            return Fit(replace(hole, remarks=()), shaft)
    cursor.at = start
    return hole
