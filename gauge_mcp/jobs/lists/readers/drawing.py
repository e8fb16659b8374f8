"""The callouts of a DXF drawing, as rows. This module imports ezdxf, so import it only for one."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from ezdxf.filemanagement import readfile
from ezdxf.math import Vec3

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.library import symbol_words
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.text import Phrase, Text, listed, say
from gauge_mcp.core.units import INCH
from gauge_mcp.jobs.lists.columns import Options
from gauge_mcp.jobs.lists.joining import with_unit
from gauge_mcp.jobs.lists.limits import MAX_DRAWING, MAX_ENTITIES
from gauge_mcp.jobs.lists.lines import Line, Source
from gauge_mcp.notation.probes import (
    is_callout,
    reading_of,
    smooth_size,
)
from gauge_mcp.notation.probes import shown as shown_text

_MM_IN_UNIT = {1: INCH.mm, 2: 12 * INCH.mm, 5: Decimal(10), 6: Decimal(1000)}
"""By $INSUNITS. A drawing with any other is taken as in mm."""
_ALIGNED, _DIAMETER, _RADIUS, _ANGLES, _ORDINATE = 1, 3, 4, (2, 5), 6
_DEEPEST_BLOCK = 30
_FRAME_REACH = 8
"""In text heights: how far a frame may stand from the callout that it is joined to."""
_HAS_SIGN = re.compile(r"[⌀Ø]\s?[0-9]|(?<!\w)[MМ][0-9].*[0-9][HНgh]|[0-9]\s?±").search
_GENERAL_NOTE = re.compile(r"2768|30893|IT\s?[0-9]+/2|(?i:неуказанн|general tol)").search

_HEADINGS = (Text("where", "место"), Text("size", "размер"), Text("feature", "элемент"))
_DIMENSION, _FRAME, _TEXT = Text("dimension", "размер"), Text("frame", "рамка"), Text("text", "текст")
_PLACE = Text("{layout}, {kind} at {x}; {y}{block}", "{layout}, {kind} в точке {x}; {y}{block}")
_IN_BLOCK = Text(", block {name}", ", блок {name}")
_TOO_LARGE = Text(
    "the drawing is too large: the limit is {size} MB and {count} objects. Export only the sheet that you need.",
    "чертёж слишком велик: допускается до {size} МБ и {count} объектов. Экспортируйте только нужный лист.",
    size=MAX_DRAWING >> 20,
    count=MAX_ENTITIES,
)
_DAMAGED = Text(
    "the drawing is damaged, or is no DXF. Save it again as DXF in the CAD program.",
    "чертёж повреждён или это не DXF. Сохраните его заново в САПР как DXF.",
)
_NOTHING = Text(
    "the drawing has no dimensions or callouts that we can read. They may have been exported as lines.",
    "в чертеже нет размеров и обозначений, которые можно прочитать. Возможно, они экспортированы как линии.",
)
_LEFT_OUT = Text("Not read from the drawing: {counts}.", "Из чертежа не прочитано: {counts}.")
_NO_SIZE = Text("texts that are no size", "текстов без размера")
_HIDDEN = Text("dimensions with no text", "размеров без текста")
_FOREIGN = Text("tables, proxy objects and references", "таблиц, прокси-объектов и внешних ссылок")
_HAS_GENERAL = Text(
    "The drawing has a note on general tolerances. To apply it, give it as general: {note}",
    "В чертеже есть запись об общих допусках. Чтобы применить её, передайте её в general: {note}",
)
_ROUNDED = Text(
    "The dimension measures {exact} and shows {shown}; the figure shown is used.",
    "Размер по геометрии равен {exact}, а показан как {shown}; принят показанный.",
)
_CONVERTED = Text(
    "The drawing's unit is {unit} mm, so its {shown} is taken as {size} mm. Check the drawing's units.",
    "Единица чертежа равна {unit} мм, поэтому {shown} принято как {size} мм. Проверьте единицы чертежа.",
)
_JOINED = Text(
    "The frame is joined to the nearest callout. Check on the drawing that it belongs there.",
    "Рамка отнесена к ближайшему обозначению. Проверьте по чертежу, что она относится к нему.",
)
_BY_SIGN = {
    "hole": Text(
        "The size is taken as a hole, because its tolerance is all plus. Check that on the drawing.",
        "Размер принят за отверстие, так как допуск задан в плюс. Проверьте это по чертежу.",
    ),
    "shaft": Text(
        "The size is taken as a shaft, because its tolerance is all minus. Check that on the drawing.",
        "Размер принят за вал, так как допуск задан в минус. Проверьте это по чертежу.",
    ),
}


class _Found(NamedTuple):
    kind: Text
    text: str
    point: Vec3
    height: float = 0
    doubts: tuple[Phrase, ...] = ()


def read_drawing(path: Path, options: Options) -> Source:
    """A row for each dimension, frame and text that is a callout, in every layout and block."""
    if path.stat().st_size > MAX_DRAWING:
        raise Refusal(_TOO_LARGE)
    try:
        document = readfile(path, encoding=options.encoding)
        reader = _Reader(document)
        rows = [row for layout in document.layouts for row in reader.rows(layout.name, layout)]
    except Refusal:
        raise
    except Exception as error:  # ezdxf lets through whatever a broken value raises
        raise Refusal(_DAMAGED) from error
    if not rows:
        raise Refusal(_NOTHING)
    lines = [Line(0, [say(each, options.language) for each in _HEADINGS])]
    for number, (place, found) in enumerate(rows, 1):
        side = _side_by_sign(found.text)
        cells = [say(place, options.language), found.text, say(symbol_words(side), options.language)]
        lines.append(Line(number, cells, doubts=(*found.doubts, *([_BY_SIGN[side]] if side else []))))
    counts = listed(((kind, ": ", count) for kind, count in reader.left_out.items()), "; ")
    remarks: list[Phrase] = [_LEFT_OUT.of(counts=counts)] if reader.left_out else []
    remarks += [_HAS_GENERAL.of(note=note[:200]) for note in reader.general_notes[:1] if not options.general]
    return Source(iter(lines), len(lines), remarks, is_drawing=True)


class _Reader:
    """Walks one drawing."""

    def __init__(self, document: Any) -> None:
        self.unit = _MM_IN_UNIT.get(document.header.get("$INSUNITS", 0), Decimal(1))
        if not document.header.get("$INSUNITS", 0) and document.header.get("$MEASUREMENT", 1) == 0:
            self.unit = INCH.mm
        self.left_out: Counter[Text] = Counter()
        self.general_notes: list[str] = []
        self._visited = 0

    def rows(self, layout: str, entities: Iterable[Any], inserts: tuple[Any, ...] = ()) -> list[tuple[Phrase, _Found]]:
        """A block's own figures are what it shows, at whatever scale it is inserted."""
        found, rows = list[_Found](), []
        for entity in entities:
            self._visited += 1
            if self._visited > MAX_ENTITIES:
                raise Refusal(_TOO_LARGE)
            if entity.dxftype() != "INSERT":
                found += self._read(entity)
                continue
            found += [each for attribute in entity.attribs for each in self._read(attribute)]
            block = entity.block()
            if len(inserts) > _DEEPEST_BLOCK:
                raise Refusal(_DAMAGED)
            if block is None or block.block_record.is_xref:
                self.left_out[_FOREIGN] += 1
            else:
                rows += self.rows(layout, block, (*inserts, entity))
        block_name = _IN_BLOCK.of(name=inserts[-1].dxf.name) if inserts else ""
        own: list[tuple[Phrase, _Found]] = []
        for each in found:
            point = each.point
            for insert in reversed(inserts):
                point = insert.matrix44().transform(point)
            x, y = (Decimal(f"{value:.1f}") for value in (point.x, point.y))
            place = _PLACE.of(layout=layout, kind=each.kind, x=x, y=y, block=block_name)
            own.append((place, _with_its_size(each, found) if each.kind is _FRAME else each))
        return own + rows

    def _read(self, entity: Any) -> list[_Found]:
        match entity.dxftype():
            case "DIMENSION" | "ARC_DIMENSION" | "LARGE_RADIAL_DIMENSION":
                return list(self._dimension(entity))
            case "TOLERANCE":
                style = (
                    entity.doc.dimstyles.get(entity.dxf.dimstyle)
                    if entity.dxf.dimstyle in entity.doc.dimstyles
                    else None
                )
                height = style.dxf.get("dimtxt", 2.5) * (style.dxf.get("dimscale", 1) or 1) if style else 2.5
                return [_Found(_FRAME, shown_text(entity.dxf.content), entity.dxf.insert, height)]
            case "TEXT" | "ATTRIB":
                return self._text(entity.dxf.text, entity.dxf.insert, entity.dxf.height)
            case "MTEXT":
                return self._text(entity.text, entity.dxf.insert, entity.dxf.char_height)
            case "MULTILEADER" | "MLEADER" if entity.context.mtext:
                content = entity.context.mtext
                return self._text(content.default_content, content.insert, entity.context.char_height)
            case "MULTILEADER" | "MLEADER" | "ACAD_TABLE" | "ACAD_PROXY_ENTITY" | "OLE2FRAME":
                self.left_out[_FOREIGN] += 1
        return []

    def _text(self, coded: str, point: Vec3, height: float) -> list[_Found]:
        """The whole text if it is one callout, or else those of its paragraphs that are."""
        whole = shown_text(coded)
        found = []
        for text in [whole] if is_callout(whole) else [shown_text(each) for each in re.split(r"\\P|\n", coded)]:
            if _GENERAL_NOTE(text):
                self.general_notes.append(text)
            elif is_callout(text) or _HAS_SIGN(text):
                found.append(_Found(_TEXT, with_unit(text, "inch" if self.unit == INCH.mm else ""), point, height))
            elif text:
                self.left_out[_NO_SIZE] += 1
        return found

    def _dimension(self, entity: Any) -> Iterator[_Found]:
        style, text, doubts = entity.override(), entity.dxf.get("text", "") or "<>", list[Phrase]()
        factor = _exact(style.get("dimlfac", 1))
        factor = abs(factor) if factor > 0 or entity.dxf.paperspace else Decimal(1)
        # A scale factor that equals the unit turns the figures into mm; any other is the scale of a view.
        unit = (
            Decimal(1)
            if factor == self.unit
            else INCH.mm
            if abs(factor * INCH.mm - self.unit) < Decimal("0.001")
            else self.unit
        )
        if "<>" in text:
            figure = self._figure(entity, style, factor, Decimal(1) if unit == INCH.mm else unit, doubts)
            affixes = style.get("dimpost", "") or "<>"
            figure = affixes.replace("<>", figure) if "<>" in affixes else figure + affixes
            if entity.dimtype == _DIAMETER and not re.search(r"[⌀ØMМ]", shown_text(text + figure)):
                figure = "⌀" + figure
            text = text.replace("<>", figure)
        if not (text := shown_text(text)):
            self.left_out[_HIDDEN] += 1
            return
        height = style.get("dimtxt", 2.5) * (style.get("dimscale", 1) or 1)
        point = entity.dxf.get("text_midpoint") or entity.dxf.defpoint
        yield _Found(_DIMENSION, with_unit(text, "inch" if unit == INCH.mm else ""), Vec3(point), height, tuple(doubts))

    def _figure(self, entity: Any, style: Any, factor: Decimal, unit: Decimal, doubts: list[Phrase]) -> str:
        """The measured value as the drawing shows it, with the style's tolerances."""
        if entity.dimtype in _ANGLES or entity.dxftype() == "ARC_DIMENSION":
            return f"{_angle(entity)}°"
        exact = _exact(_measured(entity)) * factor
        step = _exact(style.get("dimrnd", 0)) or Decimal(1).scaleb(-min(8, style.get("dimdec", 4)))
        shown = (exact / step).to_integral_value("ROUND_HALF_UP") * step
        if abs(shown - exact) > Decimal("0.001"):
            doubts.append(_ROUNDED.of(exact=round(exact, 4), shown=shown))
        if unit != 1:
            doubts.append(_CONVERTED.of(unit=unit, shown=shown, size=shown * unit))
        figure = ("R" if entity.dimtype == _RADIUS or entity.dxftype() != "DIMENSION" else "") + plain(shown * unit)
        upper, lower = (_exact(style.get(name, 0)) * unit for name in ("dimtp", "dimtm"))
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


def _with_its_size(frame: _Found, found: list[_Found]) -> _Found:
    """DXF does not say what a frame controls. One that stands by a single callout is joined to it."""
    near = [
        each
        for each in found
        if each.kind is not _FRAME and each.point.distance(frame.point) <= _FRAME_REACH * max(each.height, frame.height)
    ]
    if len(near) != 1:
        return frame
    return frame._replace(text=f"{near[0].text} {frame.text}", doubts=(*near[0].doubts, _JOINED))


def _side_by_sign(text: str) -> str:
    """A drawing has no column of features, and usually tolerances a size from its nominal into the material."""
    size = smooth_size(reading_of(text))
    if size and size.deviations and not (size.feature or size.limits or size.tolerance_class):
        return "hole" if not size.deviations.lower else "shaft" if not size.deviations.upper else ""
    return ""
