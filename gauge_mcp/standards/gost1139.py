"""GOST 1139-80: the sizes and limits of straight-sided splines."""

from decimal import Decimal

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.formula import Trail
from gauge_mcp.core.library import Standard
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.tables import Row, Rule
from gauge_mcp.core.text import Text, listed
from gauge_mcp.notation.sizes import Side, Size
from gauge_mcp.notation.splines import Spline
from gauge_mcp.notation.tolerances import ToleranceClass
from gauge_mcp.standards.iso286.parts import Part, part_of

GOST_1139 = Standard("gost-1139")

FREE_OUTER_CLASSES: dict[Side, ToleranceClass] = {"hole": ToleranceClass("H", 12), "shaft": ToleranceClass("a", 11)}
"""The classes of a non-centring D."""

_PI = Decimal("3.1416")
_OWNERS: dict[Side, Text] = {"hole": Text("the hub", "втулки"), "shaft": Text("the shaft", "вала")}

_INNER_TOO_LARGE = Text(
    "the inner diameter d = {d} must be below the outer D = {D}. The order is z×d×D×b.",
    "внутренний диаметр d = {d} должен быть меньше наружного D = {D}. Порядок записи: z×d×D×b.",
)
_TEETH_DO_NOT_FIT = Text(
    "{z} teeth {b} mm wide make no spline on d = {d}: it takes two or more, and they must fit round it.",
    "зубья числом {z} и шириной {b} мм не образуют шлицев на d = {d}: их должно быть не меньше двух, и они "
    "должны умещаться по окружности.",
)
_NOT_IN_SERIES = Text(
    "{size} is not a size of GOST 1139; the nearest is {nearest}. It is calculated as written: check the drawing.",
    "Размера {size} нет в ГОСТ 1139; ближайший — {nearest}. Расчёт выполнен как задано: проверьте чертёж.",
)
_OUTER_ASSUMED = Text(
    "The non-centring D of {owner} has no class, so it is taken as {name}.",
    "У нецентрирующего диаметра D {owner} нет поля допуска; принято {name}.",
)
_NO_CLASS = Text(
    "{symbol} of {owner} has no class. The centring size and the width b need one for each part that is named; "
    "capitals are the hub's and small letters the shaft's.",
    "для размера {symbol} {owner} нет поля допуска. Оно нужно центрирующему размеру и ширине b каждой указанной "
    "детали; прописные буквы относятся к втулке, строчные — к валу.",
)


def check_shape(spline: Spline) -> None:
    """Refuse a spline that could not be made."""
    d, D, b = spline.sizes.values()
    if d >= D:
        raise Refusal(_INNER_TOO_LARGE.of(d=d, D=D))
    if spline.teeth < 2 or spline.teeth * b >= _PI * d:
        raise Refusal(_TEETH_DO_NOT_FIT.of(z=spline.teeth, b=b, d=d))


def series_of(spline: Spline) -> Trail:
    """The row that lists this size; or the nearest row, and a warning."""
    wanted = (Decimal(spline.teeth), *spline.sizes.values())
    rows = [row for number in "123" for row in GOST_1139.table(f"table-{number}").rows]
    row = min(rows, key=lambda row: sum(abs(a - b) / b for a, b in zip(_sizes(row), wanted, strict=True)))
    cells = (row.cells["z"], row.cells["D"], row.cells["b"])
    if _sizes(row) == wanted:
        return cells
    return *cells, warning(_NOT_IN_SERIES.of(size=listed(wanted, "×"), nearest=listed(_sizes(row), "×")))


def limits_of(spline: Spline, side: Side, free_outer: ToleranceClass, rule: Rule) -> dict[str, Part]:
    """The hub's or the shaft's toleranced sizes. A non-centring d is among them only if its class is written.

    A D with no class is `free_outer`, by `rule`.
    """
    classes = dict(spline.classes[side])
    for symbol in (spline.centring, "b"):
        if symbol not in classes:
            raise missing_class(symbol, _OWNERS[side])
    is_assumed = "D" not in classes
    classes.setdefault("D", free_outer)
    parts = {symbol: part_of(Size(spline.sizes[symbol], each), symbol=symbol) for symbol, each in classes.items()}
    if is_assumed:
        remark = note(_OUTER_ASSUMED.of(owner=_OWNERS[side], name=str(classes["D"])))
        parts["D"] = parts["D"].given_that(rule, remark)
    return parts


def missing_class(symbol: str, owner: Text) -> Refusal:
    """The refusal for a size that must have a class and has none."""
    return Refusal(_NO_CLASS.of(symbol=symbol, owner=owner))


def _sizes(row: Row) -> tuple[Decimal, ...]:
    return row["z"].value, row.interval("inner").low, row["D"].value, row["b"].value
