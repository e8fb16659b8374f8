"""Choosing the paper and the scale, and finding each view and the requirements a place."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import cache, partial
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.shapes import PinPattern
from gauge_mcp.core.text import Text, say
from gauge_mcp.core.title_block import TitleBlock
from gauge_mcp.core.units import Unit
from gauge_mcp.render.drawing.form import A3, A4, BINDING, BLOCK_HEIGHT, BLOCK_WIDTH, EDGE, Paper, form
from gauge_mcp.render.drawing.lettering import LEADING, SMALL, wrap
from gauge_mcp.render.drawing.pieces import pieces_of
from gauge_mcp.render.drawing.requirements import requirements, shared_material
from gauge_mcp.render.drawing.sketch import XY, Sketch
from gauge_mcp.render.drawing.views import views

MAX_GROUPS = 12

_SCALES = [Decimal(each) for each in ("100", "50", "40", "20", "10", "5", "4", "2.5", "2", "1")]
_REDUCTIONS = [
    Decimal(each)
    for each in ("2", "2.5", "4", "5", "10", "15", "20", "25", "40", "50", "75", "100", "200", "400", "1000")
]
_RATIOS = [(each, Decimal(1)) for each in _SCALES] + [(Decimal(1), each) for each in _REDUCTIONS]
_LARGEST, _LEGIBLE = 130, 30
"""What the largest size may take on paper, and what it should if A4 is to do."""
_LEGIBLE_THREAD = 50
"""At this, a diameter's long figure stands between its arrows."""
_GAP, _INDENT = 6.0, 7.0
_FINE_PRINT = 1.8

_NO_GAUGE = Text(
    "this calculation has no gauge to draw. Choose a gauge tool, such as plain_gauge.",
    "в этом расчёте нет калибра для чертежа. Выберите расчёт калибра, например plain_gauge.",
)
_TOO_MUCH = Text(
    "this does not fit one A3 sheet, which takes up to {most} kinds of element. Draw fewer at a time, or use "
    "calculation_sheet.",
    "это не помещается на лист A3: на нём бывает до {most} видов элементов. Вычертите их по частям или воспользуйтесь "
    "calculation_sheet.",
)

_Box = tuple[float, float, float, float]
"""Left, bottom, right and top."""


class Page(NamedTuple):
    """A finished sheet."""

    paper: Paper
    scale: float
    """Millimetres of paper to one unit of the gauge."""
    unit: Unit
    scale_words: str
    sketches: list[tuple[Sketch, XY]]
    """Each with the place of its origin."""


def lay_out(answer: Calculation, block: TitleBlock) -> Page:
    """The smaller paper if the gauges are legible on it, at the largest standard scale that fits."""
    if not answer.gauges:
        raise Refusal(_NO_GAUGE, "tool")
    if all(len(each.shape.groups) <= MAX_GROUPS for each in answer.gauges if isinstance(each.shape, PinPattern)):
        pieces = pieces_of(answer)
        notes, mark_note = requirements(answer, pieces)
        at_scale = cache(partial(views, answer, pieces, mark_note=mark_note))
        largest = float(
            max(limit for gauge in answer.gauges for size in answer.sizes_of(gauge) for limit in size.limits.values())
        )
        room = _LARGEST * {"position": 1, "taper": 1, "spline": 0.65}.get(pieces[0].family, 0.5)
        ratios = [each for each in _RATIOS if largest * float(each[0] / each[1]) <= room] or _RATIOS[-1:]
        largest = largest / float(answer.unit.mm)
        pages = [page for paper in (A4, A3) if (page := _fit(answer, at_scale, notes, paper, SMALL, ratios))]
        if not pages or largest * pages[-1].scale < _LEGIBLE / 3:
            pages += filter(None, [_fit(answer, at_scale, notes, A3, _FINE_PRINT, ratios)])
        if pages:
            best = max(pages, key=lambda page: page.scale)
            legible = _LEGIBLE_THREAD if pieces[0].family.startswith("thread") else _LEGIBLE
            page = pages[0] if largest * pages[0].scale >= legible and 2 * pages[0].scale >= best.scale else best
            filled = form(page.paper, answer.title, page.scale_words, block, shared_material(pieces), answer.language)
            page.sketches.append((filled, (0, 0)))
            return page
    raise Refusal(_TOO_MUCH.of(most=MAX_GROUPS), "arguments")


def _fit(
    answer: Calculation,
    at_scale: Callable[[float], list[Sketch]],
    notes: Sequence[str],
    paper: Paper,
    height: float,
    ratios: Sequence[tuple[Decimal, Decimal]],
) -> Page | None:
    text = _numbered(notes, height)
    left, bottom = paper.width - EDGE - BLOCK_WIDTH, EDGE + BLOCK_HEIGHT + 3
    top = bottom + text.top - text.bottom
    if top > paper.height - EDGE - 2:
        return None
    inside = (BINDING + 3, EDGE + 3, paper.width - EDGE - 3, paper.height - EDGE - 4)
    taken: _Box = (left, EDGE, paper.width, top)
    for drawn, real in ratios:
        scale = float(drawn / real)
        if places := _packed(at_scale(scale), inside, taken):
            sketches = [*zip(at_scale(scale), places, strict=True), (text, (left + 2, bottom - text.bottom))]
            return Page(
                paper, scale * float(answer.unit.mm), answer.unit, say((drawn, ":", real), answer.language), sketches
            )
    return None


def _numbered(notes: Sequence[str], height: float) -> Sketch:
    sketch, y = Sketch(), 0.0
    for number, text in enumerate(notes, 1):
        lines = [line for part in text.split("\n") for line in wrap(part, BLOCK_WIDTH - _INDENT - 4, height)]
        sketch.text(f"{number}.", (0, y), height)
        sketch.lines(lines, (_INDENT, y), height)
        y -= len(lines) * height * LEADING
    return sketch


def _packed(sketches: Sequence[Sketch], inside: _Box, taken: _Box) -> list[XY] | None:
    """Rows from the top, each spread across the width that the requirements leave it."""
    left, bottom, right, top = inside
    places: list[XY] = []
    rows: list[tuple[list[Sketch], float, float]] = []
    waiting = list(sketches)
    while waiting:
        fitting = list(_rows_that_fit(waiting, (left, bottom, right, top), taken))
        if not fitting:
            return None
        row, end = fitting[-1]
        rows.append((row, end, top))
        top -= max(each.top - each.bottom for each in row) + _GAP
        del waiting[: len(row)]
    floor = taken[3] if any(end == right for _, end, _ in rows) else bottom
    lowest = min(
        start - max(each.top - each.bottom for each in row)
        for row, end, start in rows
        if end == right or floor == bottom
    )
    drop = max(0, min(lowest - floor - _GAP, top + _GAP - bottom)) / (len(rows) + 1)
    for number, (row, end, start) in enumerate(rows, 1):
        spare, x = (end - left - sum(each.right - each.left for each in row)) / len(row), left
        for sketch in row:
            places.append((x + spare / 2 - sketch.left, start - drop * number - sketch.top))
            x += spare + sketch.right - sketch.left
    return places


def _rows_that_fit(waiting: Sequence[Sketch], free: _Box, taken: _Box) -> Iterator[tuple[list[Sketch], float]]:
    """The first one, two and more of the views that could make the next row, each with the x at which that row ends."""
    left, bottom, right, top = free
    for count in range(1, len(waiting) + 1):
        row = list(waiting[:count])
        low = top - max(each.top - each.bottom for each in row)
        end = right if low >= taken[3] + _GAP / 2 else taken[0] - _GAP / 2
        if low < bottom or sum(each.right - each.left for each in row) + _GAP * (count - 1) > end - left:
            return
        yield row, end
