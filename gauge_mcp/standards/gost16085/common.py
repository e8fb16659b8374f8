"""What the four calculations of GOST 16085 share: table 1, the layouts and the kinds of control."""

from collections.abc import Collection
from decimal import Decimal
from typing import Literal, TypeAlias

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.formula import Term, given
from gauge_mcp.core.library import Standard
from gauge_mcp.core.numbers import MICROMETRE
from gauge_mcp.core.request import Request
from gauge_mcp.core.sources import warning
from gauge_mcp.core.tables import Row
from gauge_mcp.core.text import Text, listed
from gauge_mcp.notation.sizes import Side, Size
from gauge_mcp.standards.iso286.deviations import band_tops
from gauge_mcp.standards.iso286.parts import Part, known_side, part_of

GOST_16085 = Standard("gost-16085")

Layout: TypeAlias = Literal[
    "to_plane",
    "two_features",
    "row",
    "row_from_one",
    "two_rows",
    "to_two_planes",
    "grid",
    "polar_pair",
    "circle",
    "circle_from_one",
]
OtherControl: TypeAlias = Literal[
    "coaxiality_to_datum", "coaxiality_common_axis", "coaxiality_pair", "perpendicularity", "straightness"
]

LAYOUT_HELP = (
    "How the axes are dimensioned. to_plane: one, from a plane; two_features: two, from each other; row: 3+ in line, "
    "between any two; row_from_one: in line, from one hole or a plane; two_rows: 3-4 in two rows; to_two_planes: from "
    "two perpendicular planes; grid: several rows; polar_pair: two, by radius and angle about a central datum; circle: "
    "3+ on a circle, angle between any two; circle_from_one: angles from one hole."
)
POLAR_LAYOUTS = ("polar_pair", "circle", "circle_from_one")

_TOO_FINE = Text(
    "GOST 16085 has no gauge for a position tolerance of {T} mm: table 1 starts at {least} mm. Such a part is checked "
    "by measuring.",
    "в ГОСТ 16085 нет калибра для позиционного допуска {T} мм: таблица 1 начинается с {least} мм. Такое изделие "
    "контролируют измерением.",
)
_NOTHING_MORE = Text("nothing more", "больше ничего")
_MISSING = Text("missing. Layout {layout} needs: {takes}.", "не задан. Для схемы {layout} нужно: {takes}.")
_SURPLUS = Text(
    "not used by layout {layout}, which needs: {takes}. Leave it out or choose another layout.",
    "не используется в схеме {layout}, для неё нужно: {takes}. Уберите аргумент или выберите другую схему.",
)
_AS_LARGE_AS_SIZE = Text(
    "a position tolerance of {T} mm is no smaller than the size itself, {size} mm, so no gauge can be made. "
    "Tolerances are in mm: is this one in µm?",
    "позиционный допуск {T} мм не меньше самого размера, {size} мм, и калибр невозможен. Допуски задают в мм: не "
    "указан ли этот в мкм?",
)
_VERY_WIDE = Text(
    "A position tolerance of {T} mm is very wide. Check that the figures are in mm, not µm.",
    "Позиционный допуск {T} мм очень велик. Проверьте, что значения заданы в мм, а не в мкм.",
)
_VERY_LONG = Text(
    "{size} mm is beyond the sizes of ISO 286. Check that it is in mm.",
    "{size} мм — больше размеров, охваченных ISO 286 (ГОСТ 25346). Проверьте, что значение задано в мм.",
)


def least_tolerance() -> Decimal:
    """The smallest position tolerance above zero that has a gauge, in mm."""
    return GOST_16085.table("table-1").intervals("position_tolerance")[0].low * MICROMETRE


def allowances(T_P: Decimal) -> Row:
    """Table 1: F, H, W and T_PK for a position tolerance in mm."""
    if least_tolerance() > T_P:
        raise Refusal(_TOO_FINE.of(T=T_P, least=least_tolerance()))
    return GOST_16085.table("table-1").row(position_tolerance=T_P / MICROMETRE)


def plausible_tolerance(T_P: Term, size: Decimal | None = None) -> Term:
    """A position tolerance, refused if it swallows its surface, and warned of in table 1's open last row."""
    if size is not None and T_P.value >= size:
        raise Refusal(_AS_LARGE_AS_SIZE.of(T=T_P.value, size=size))
    if T_P.value > GOST_16085.table("table-1").intervals("position_tolerance")[-1].low * MICROMETRE:
        return T_P.given_that(warning(_VERY_WIDE.of(T=T_P.value)))
    return T_P


def plausible_length(length: Term) -> Term:
    """A size that no table bounds, with a warning if it is longer than any table goes."""
    return length.given_that(warning(_VERY_LONG.of(size=length.value))) if length.value > band_tops()[-1] else length


def from_control(control: OtherControl, tolerance: Decimal) -> Term:
    """Appendix 1, table 2: the position tolerance that another kind of tolerance comes to."""
    symbol = {"perpendicularity": "T_R", "straightness": "T_L"}.get(control, "T_C")
    T = given(symbol, tolerance)
    return (T / 2 if control == "coaxiality_pair" else T).named("T_P", GOST_16085.rule(f"from_{control}"))


def most_material(size: Size, feature: Side | None) -> tuple[Side, Term, Part | None]:
    """A smooth surface: its side, its maximum-material size, and its limits unless the size is that bare figure."""
    side = known_side(size, feature)
    if size.is_bare:
        limit = given("Dmin" if side == "hole" else "dmax", size.nominal).given_that(*size.remarks)
        return side, plausible_length(limit), None
    part = part_of(size, side)
    return side, part.min if side == "hole" else part.max, part


def check_arguments(request: Request, layout: str, needed: Collection[str], optional: Collection[str] = ()) -> None:
    """Refuse a missing or a surplus argument, naming what the layout takes."""
    takes = listed(needed) if needed else _NOTHING_MORE
    for name, field in type(request).model_fields.items():
        if field.default is not None or name in optional or (getattr(request, name) is not None) == (name in needed):
            continue
        cause = _MISSING if name in needed else _SURPLUS
        raise Refusal(cause.of(layout=layout, takes=takes), name)
