"""A DXF dimension as the drawing shows it. This module imports ezdxf, so import it only for a drawing."""

import re
from decimal import Decimal
from typing import Any, NamedTuple

from gauge_mcp.core.numbers import plain
from gauge_mcp.core.text import Phrase, Text
from gauge_mcp.core.units import INCH
from gauge_mcp.jobs.lists.readers.dxf_text import paragraphs, texts_of
from gauge_mcp.notation.probes import reading_of, smooth_size

_ALIGNED, _DIAMETER, _RADIUS, _ANGLES, _ORDINATE = 1, 3, 4, (2, 5), 6

_DIFFERS = Text(
    "The dimension measures {exact} and shows {shown}; the figure shown is used.",
    "Размер по геометрии равен {exact}, а показан как {shown}; принят показанный.",
)
_CONVERTED = Text(
    "The drawing's unit is {unit} mm, so its {shown} is taken as {size} mm. Check the drawing's units.",
    "Единица чертежа равна {unit} мм, поэтому {shown} принято как {size} мм. Проверьте единицы чертежа.",
)


class Shown(NamedTuple):
    """A dimension's text, and the unit that it is in."""

    text: str
    unit: str | None
    height: float
    doubts: tuple[Phrase, ...]


class _Style:
    """A dimension's style with its overrides. One that the file lacks has the defaults."""

    def __init__(self, entity: Any) -> None:
        styles, name = entity.doc.dimstyles, entity.dxf.get("dimstyle", "Standard")
        if name not in styles:
            styles.new(name, {"dimdec": 4, "dimlfac": 1})
        self.get = entity.override().get


def unit_name(mm_in_unit: Decimal | None) -> str | None:
    """A drawing's unit as the reader of callouts takes it."""
    return None if mm_in_unit is None else "inch" if mm_in_unit == INCH.mm else "mm"


def dimension(entity: Any, mm_in_unit: Decimal | None) -> Shown:
    """The text of its block, which is what the CAD program drew; with none, the text that its style would give."""
    style, doubts = _Style(entity), list[Phrase]()
    factor = _exact(style.get("dimlfac", 1))
    factor = abs(factor) if factor > 0 or entity.dxf.paperspace else Decimal(1)
    # A scale factor that equals the unit turns the figures into mm; any other is the scale of a view.
    unit = mm_in_unit
    if unit and factor != 1:
        unit = Decimal(1) if factor == unit else INCH.mm if abs(factor * INCH.mm - unit) < Decimal("0.001") else unit
    scale = unit if unit and unit != INCH.mm else Decimal(1)
    is_angle = entity.dimtype in _ANGLES or entity.dxftype() == "ARC_DIMENSION"
    exact = Decimal(0) if is_angle else _exact(_measured(entity)) * factor
    text = "" if scale != 1 or is_angle or entity.dxf.get("text") == " " else _drawn(entity)
    typed = _words(" ".join(paragraphs(entity.dxf.get("text", ""))))
    text = " ".join([*sorted(typed - _words(text)), text]) if text else ""  # a block of limits may lack its words
    if not (text and reading_of(text, unit_name(unit))):
        figure = f"{_angle(entity)}°" if is_angle else _figure(entity, style, exact, scale, doubts)
        composed = _composed(entity, style, figure)
        # Figures that we cannot make sense of may be pieces out of order; others must not be replaced.
        text = composed if _digits(text) <= _digits(composed) else text
    if entity.dimtype == _DIAMETER and text[:1].isdigit() and not re.search("[⌀ØMМ]", text):
        text = "⌀" + text
    if entity.dimtype == _RADIUS and text[:1].isdigit() and "R" not in text:
        text = "R" + text
    if size := smooth_size(reading_of(text, unit_name(unit))):
        spread = size.deviations.upper if size.limits and size.deviations else 0
        slack = Decimal("0.00005" if unit == INCH.mm else "0.001")
        if abs(size.nominal - exact * scale) > slack + 10 * spread:
            doubts.append(_DIFFERS.of(exact=round(exact, 4), shown=size.nominal / scale))
    return Shown(text, unit_name(unit), style.get("dimtxt", 2.5) * (style.get("dimscale", 1) or 1), tuple(doubts))


def _words(text: str) -> set[str]:
    return set(re.findall(r"(?<!%)[^\W\d]{3,}", text[:300]))


def _digits(text: str) -> set[Decimal]:
    return {Decimal(each.replace(",", ".")) for each in re.findall(r"[0-9]*[.,]?[0-9]+", text[:300])} - {Decimal(0)}


def _drawn(entity: Any) -> str:
    block = entity.doc.blocks.get(entity.dxf.geometry) if entity.dxf.get("geometry") else None
    return " ".join(text for each in block or () if each.dxftype() in ("TEXT", "MTEXT") for text in texts_of(each))


def _composed(entity: Any, style: _Style, figure: str) -> str:
    affixes = style.get("dimpost", "") or "<>"
    figure = affixes.replace("<>", figure) if "<>" in affixes else figure + affixes
    return " ".join(paragraphs((entity.dxf.get("text", "") or "<>").replace("<>", figure)))


def _figure(entity: Any, style: _Style, exact: Decimal, scale: Decimal, doubts: list[Phrase]) -> str:
    """The measured value to the style's places, with its tolerances."""
    step = _exact(style.get("dimrnd", 0)) or Decimal(1).scaleb(-min(8, style.get("dimdec", 4)))
    shown = (exact / step).to_integral_value("ROUND_HALF_UP") * step
    if scale != 1:
        doubts.append(_CONVERTED.of(unit=scale, shown=shown, size=shown * scale))
    figure = ("R" if entity.dimtype == _RADIUS or entity.dxftype() != "DIMENSION" else "") + plain(shown * scale)
    upper, lower = (_exact(style.get(name, 0)) * scale for name in ("dimtp", "dimtm"))
    if (style.get("dimtol", 0) or style.get("dimlim", 0)) and upper + lower:
        return f"{figure} {upper:+f}/{0 - lower:+f} "
    return figure


def _measured(entity: Any) -> float:
    if entity.dxftype() != "DIMENSION":
        return float(abs(entity.dxf.get("actual_measurement", 0)))
    if entity.dimtype == _ALIGNED:  # ezdxf would measure it along x
        return float(entity.dxf.defpoint2.distance(entity.dxf.defpoint3))
    if entity.dimtype == _ORDINATE:
        offset = entity.dxf.defpoint2 - entity.dxf.defpoint
        return float(abs(offset.x if entity.dxf.dimtype & 64 else offset.y))
    return float(entity.get_measurement())


def _angle(entity: Any) -> str:
    return plain(round(_exact(entity.get_measurement()), 2)) if entity.dxftype() == "DIMENSION" else ""


def _exact(value: float) -> Decimal:
    return Decimal(f"{value:.12g}")
