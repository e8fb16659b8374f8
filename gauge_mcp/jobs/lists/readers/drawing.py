"""The callouts of a DXF drawing, as rows. This module imports ezdxf, so import it only for one."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from ezdxf.math import Vec3

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.library import symbol_words
from gauge_mcp.core.progress import checkpoint
from gauge_mcp.core.text import Phrase, Text, quoted, say
from gauge_mcp.core.units import INCH
from gauge_mcp.jobs.lists.ledger import Passed
from gauge_mcp.jobs.lists.limits import MAX_DRAWING, MAX_ENTITIES
from gauge_mcp.jobs.lists.lines import Line, Source
from gauge_mcp.jobs.lists.options import Options
from gauge_mcp.jobs.lists.readers.dimensions import dimension, unit_name
from gauge_mcp.jobs.lists.readers.dxf_text import Opened, open_drawing, paragraphs, texts_of
from gauge_mcp.jobs.lists.readers.nearby import Nearby, Spot
from gauge_mcp.notation.probes import has_figures, is_general_note, may_be_callout, reading_of, shown, smooth_size

_MM_IN_UNIT = {1: INCH.mm, 2: Decimal("304.8"), 4: Decimal(1), 5: Decimal(10), 6: Decimal(1000)}
"""By $INSUNITS."""
_DEEPEST_BLOCK = 30
_FRAME_REACH = 8
"""In text heights: how far a frame may stand from the callout that it is joined to."""
_MOST_WORDS_BELOW = 4
"""A short line with no figures belongs to the callout above it."""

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
_UNSEEN = Text(" Frozen, switched off or invisible: {count}.", " Заморожено, выключено или невидимо: {count}.")
_OR_DAMAGED = Text(" Or the file is damaged.", " Либо файл повреждён.")
_OBJECT = Text("object", "объект")
_NO_SIZE, _NO_TEXT = Text("a text that is no size", "текст без размера"), Text("it shows no text", "текст не показан")
_NOTE = Text("the note on general tolerances", "запись об общих допусках")
_FOREIGN = Text(
    "a table, proxy object or reference, which we cannot read", "таблица, прокси-объект или ссылка: их мы не читаем"
)
_FROZEN, _OFF = Text("on a frozen layer", "на замороженном слое"), Text("on a layer that is off", "на выключенном слое")
_INVISIBLE, _LOST = Text("invisible", "невидимый объект"), Text("damaged, and dropped", "повреждены и отброшены")
_LAYER, _COUNT = Text(", layer {name}", ", слой {name}"), Text("objects: {count}", "объектов: {count}")
_HAS_GENERAL = Text(
    "The drawing has a note on general tolerances. To apply it, give it as {option}: {note}",
    "В чертеже есть запись об общих допусках. Чтобы применить её, передайте её в {option}: {note}",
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
    unit: str | None = None
    why: Text | None = None
    """The reason that it is passed over, if it is."""
    layer: str = "0"

    @property
    def spot(self) -> Spot:
        return self.point.x, self.point.y, _FRAME_REACH * self.height


def read_drawing(path: Path, options: Options) -> Source:
    """A row for each dimension, frame and text that is a callout, in every layout and block; the rest is named."""
    if path.stat().st_size > MAX_DRAWING:
        raise Refusal(_TOO_LARGE)
    try:
        opened = open_drawing(path, options.encoding)
        reader, layouts = _Reader(opened, options.unit), list(opened.document.layouts)
        if sum(reader.count(layout) for layout in layouts) > MAX_ENTITIES:
            raise Refusal(_TOO_LARGE)
        everything = [each for layout in layouts for each in reader.placed(layout.name, layout)]
    except Refusal:
        raise
    except Exception as error:  # ezdxf lets through whatever a broken value raises
        raise Refusal(_DAMAGED) from error
    lines = [Line(0, [say(each, options.language) for each in _HEADINGS])]
    passed = [Passed(_COUNT.of(count=opened.lost), _LOST)] if opened.lost else []
    for place, found in everything:
        if found.why:
            passed.append(Passed((place, ": ", quoted(found.text)) if found.text else place, found.why))
            continue
        side = "" if options.feature else _side_by_sign(found)
        cells = [say(place, options.language), found.text, say(symbol_words(side), options.language)]
        lines.append(Line(len(lines), cells, None, (*found.doubts, *([_BY_SIGN[side]] if side else [])), found.unit))
    if len(lines) == 1:
        unseen = [each.why for _, each in everything if each.why in (_FROZEN, _OFF, _INVISIBLE)]
        raise Refusal(
            (_NOTHING, _UNSEEN.of(count=len(unseen)) if unseen else "") if everything else (_NOTHING, _OR_DAMAGED)
        )
    notes = [found.text for _, found in everything if found.why is _NOTE and not options.general]
    remarks: list[Phrase] = [_HAS_GENERAL.of(note=each[:200], option=options.name_of("general")) for each in notes[:1]]
    return Source(iter(lines), len(lines), len(_HEADINGS), remarks, passed, is_drawing=True)


class _Reader:
    """Walks one drawing. Each block is counted once, and read once."""

    def __init__(self, opened: Opened, unit: str | None) -> None:
        by_measurement = {0: INCH.mm, 1: Decimal(1)}.get(opened.measurement) if opened.measurement is not None else None
        self.mm_in_unit = {"mm": Decimal(1), "inch": INCH.mm}.get(unit or "") or _MM_IN_UNIT.get(
            opened.units, by_measurement
        )
        self._layers = {
            each.dxf.name.lower(): _FROZEN if each.is_frozen() else _OFF if each.is_off() else None
            for each in opened.document.layers
        }
        self._counts: dict[str, int] = {}
        self._contents: dict[str, tuple[list[_Found], list[Any]]] = {}

    def count(self, entities: Any, depth: int = 0) -> int:
        """How many objects there would be with every block expanded."""
        if depth > _DEEPEST_BLOCK:
            raise Refusal(_DAMAGED)
        if entities.layout_key not in self._counts:
            blocks = (each.block() for each in entities if each.dxftype() == "INSERT" and _has_block(each))
            self._counts[entities.layout_key] = len(entities) + sum(self.count(each, depth + 1) for each in blocks)
        return self._counts[entities.layout_key]

    def placed(self, layout: str, entities: Any, inserts: tuple[Any, ...] = ()) -> Iterator[tuple[Phrase, _Found]]:
        """A block's own figures are what it shows, at whatever scale it is inserted."""
        checkpoint()
        if entities.layout_key not in self._contents:
            self._contents[entities.layout_key] = self._content(entities)
        found, inner = self._contents[entities.layout_key]
        block_name = _IN_BLOCK.of(name=inserts[-1].dxf.name) if inserts else ""
        matrices = [insert.matrix44() for insert in reversed(inserts)] if found else []
        for each in found:
            point = each.point
            for matrix in matrices:
                point = matrix.transform(point)
            x, y = (Decimal(f"{value:.1f}") for value in (point.x, point.y))
            each = self._as_inserted(each, inserts)
            layer = _LAYER.of(name=each.layer) if each.why in (_FROZEN, _OFF) else ""
            yield _PLACE.of(layout=layout, kind=each.kind, x=x, y=y, block=(block_name, layer)), each
        for insert in inner:
            yield from self.placed(layout, insert.block(), (*inserts, insert))

    def _as_inserted(self, found: _Found, inserts: tuple[Any, ...]) -> _Found:
        """A frozen or invisible insertion hides all of its block; one that is off, only what lies on layer 0."""
        layer = found.layer
        for insert in reversed(inserts):
            why = self._unseen(insert)
            if why and (why is not _OFF or layer == "0"):
                return found._replace(why=why, layer=insert.dxf.layer)
            layer = insert.dxf.layer if layer == "0" else layer
        return found

    def _unseen(self, entity: Any) -> Text | None:
        if entity.dxf.get("invisible", 0) or (entity.dxftype() == "ATTRIB" and entity.is_invisible):
            return _INVISIBLE
        return self._layers.get(entity.dxf.layer.lower())

    def _content(self, entities: Iterable[Any]) -> tuple[list[_Found], list[Any]]:
        """What a layout or block itself holds, with its frames joined; and its insertions."""
        found, inserts = list[_Found](), []
        for entity in entities:
            checkpoint()
            is_insert = entity.dxftype() == "INSERT"
            inserts += [entity] if is_insert and _has_block(entity) else []
            for part in (*entity.attribs, *([] if _has_block(entity) else [entity])) if is_insert else (entity,):
                if own := self._read(part):
                    why = self._unseen(part) or (self._unseen(entity) if is_insert else None)
                    found += [each._replace(why=why or each.why, layer=part.dxf.layer) for each in own]
        return _with_frames_joined(found), inserts

    def _read(self, entity: Any) -> list[_Found]:
        match entity.dxftype():
            case "DIMENSION" | "ARC_DIMENSION" | "LARGE_RADIAL_DIMENSION":
                text, unit, height, doubts = dimension(entity, self.mm_in_unit)
                point = Vec3(entity.dxf.get("text_midpoint") or entity.dxf.defpoint)
                return [_Found(_DIMENSION, text, point, height, doubts, unit, None if text else _NO_TEXT)]
            case "TOLERANCE":
                styles, name = entity.doc.dimstyles, entity.dxf.dimstyle
                style = styles.get(name).dxf if name in styles else {}
                height = style.get("dimtxt", 2.5) * (style.get("dimscale", 1) or 1)
                return [_Found(_FRAME, shown(entity.dxf.content), entity.dxf.insert, height)]
            case "TEXT" | "ATTRIB" | "MTEXT":
                height = entity.dxf.char_height if entity.dxftype() == "MTEXT" else entity.dxf.height
                return self._text(texts_of(entity), entity.dxf.insert, height)
            case "MULTILEADER" | "MLEADER" if entity.context.mtext:
                content = entity.context.mtext
                return self._text(paragraphs(content.default_content), content.insert, entity.context.char_height)
            case "MULTILEADER" | "MLEADER" | "ACAD_TABLE" | "ACAD_PROXY_ENTITY" | "OLE2FRAME" | "INSERT":
                point = entity.dxf.get("insert") if entity.dxf.is_supported("insert") else None
                return [_Found(_OBJECT, entity.dxftype(), Vec3(point or (0, 0)), why=_FOREIGN)]
        return []

    def _text(self, lines: list[str], point: Vec3, height: float) -> list[_Found]:
        """The whole text if it is one callout; or else each paragraph, with the words that stand under it."""
        unit, texts = unit_name(self.mm_in_unit), list[str]()
        for line in [whole] if may_be_callout(whole := " ".join(lines)) and reading_of(whole, unit) else lines:
            if texts and may_be_callout(texts[-1]) and not has_figures(line) and len(line.split()) <= _MOST_WORDS_BELOW:
                texts[-1] += f" {line}"
            else:
                texts.append(line)
        return [
            _Found(
                _TEXT,
                text,
                point,
                height,
                (),
                unit,
                _NOTE if is_general_note(text) else None if may_be_callout(text) else _NO_SIZE,
            )
            for text in texts
        ]


def _has_block(insert: Any) -> bool:
    """Tell whether an insertion's block is in this file."""
    block = insert.block()
    return block is not None and not block.block_record.is_xref


def _with_frames_joined(found: list[_Found]) -> list[_Found]:
    """DXF does not say what a frame controls. One that stands by a single callout is joined to it."""
    if all(each.kind is not _FRAME for each in found):
        return found
    callouts = [each for each in found if each.kind is not _FRAME and not each.why]
    nearby = Nearby([each.spot for each in callouts])

    def joined(frame: _Found) -> _Found:
        if (index := nearby.only(frame.spot)) is None:
            return frame
        own = callouts[index]
        return frame._replace(text=f"{own.text} {frame.text}", doubts=(*own.doubts, _JOINED), unit=own.unit)

    return [joined(each) if each.kind is _FRAME and not each.why else each for each in found]


def _side_by_sign(found: _Found) -> str:
    """A drawing has no column of features, and usually tolerances a size from its nominal into the material."""
    size = smooth_size(reading_of(found.text, found.unit))
    if size and size.deviations and not (size.feature or size.limits or size.tolerance_class):
        return "hole" if not size.deviations.lower else "shaft" if not size.deviations.upper else ""
    return ""
