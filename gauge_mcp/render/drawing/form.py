"""The sheet's frame and its title block, in the usual form of 185 × 55 mm."""

from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Language, Phrase, Text, say
from gauge_mcp.core.title_block import TitleBlock
from gauge_mcp.render.drawing.lettering import LEADING, SMALL, wrap
from gauge_mcp.render.drawing.sketch import Sketch

BINDING, EDGE = 20, 5
BLOCK_WIDTH, BLOCK_HEIGHT = 185, 55


class Paper(NamedTuple):
    """A size of sheet."""

    name: str
    width: int
    height: int


A4, A3 = Paper("A4", 210, 297), Paper("A3", 420, 297)

_Cell = tuple[float, float, float, float]
"""Left, bottom, width and height, from the block's lower left corner."""

_HEIGHTS = (5, 3.5, 3, 2.5, 2.2, 1.8, 1.5, 1.2)
_THICK = [(x, 0, x, 55) for x in (17, 40, 55, 65)] + [
    (7, 30, 7, 55), (0, 30, 65, 30), (0, 35, 65, 35), (65, 40, 185, 40), (65, 15, 185, 15), (135, 0, 135, 40),
    (135, 35, 185, 35), (135, 20, 185, 20), (150, 20, 150, 40), (167, 20, 167, 40), (155, 15, 155, 20),
]  # fmt: skip
_THIN = [(0, y, 65, y) for y in (5, 10, 15, 20, 25, 40, 45, 50)] + [(x, 20, x, 35) for x in (140, 145)]
_PRINTED: list[tuple[Text, _Cell]] = [
    (Text("Rev.", "Изм."), (0, 30, 7, 5)),
    (Text("Sheet", "Лист"), (7, 30, 10, 5)),
    (Text("Document", "№ докум."), (17, 30, 23, 5)),
    (Text("Signed", "Подп."), (40, 30, 15, 5)),
    (Text("Date", "Дата"), (55, 30, 10, 5)),
    (Text("Drawn", "Разраб."), (0, 25, 17, 5)),
    (Text("Checked", "Пров."), (0, 20, 17, 5)),
    (Text("Process", "Т. контр."), (0, 15, 17, 5)),
    (Text("Standards", "Н. контр."), (0, 5, 17, 5)),
    (Text("Approved", "Утв."), (0, 0, 17, 5)),
    (Text("Stage", "Лит."), (135, 35, 15, 5)),
    (Text("Mass", "Масса"), (150, 35, 17, 5)),
    (Text("Scale", "Масштаб"), (167, 35, 18, 5)),
    (Text("Sheet", "Лист"), (135, 15, 20, 5)),
    (Text("Sheets 1", "Листов 1"), (155, 15, 30, 5)),
]
_FILLED: dict[str, tuple[_Cell, float]] = {
    "designation": ((65, 40, 120, 15), 5),
    "author": ((17, 25, 23, 5), SMALL),
    "checker": ((17, 20, 23, 5), SMALL),
    "approver": ((17, 0, 23, 5), SMALL),
    "organisation": ((135, 0, 50, 15), 3.5),
}
_FOR_PART = Text("For: {part}", "Для: {part}")
_FORMAT = Text("Size {name}", "Формат {name}")
_TOO_LONG = Text(
    "this does not fit its cell of the title block, {width} × {height} mm. Shorten it.",
    "текст не помещается в графу основной надписи, {width} × {height} мм. Сократите его.",
)


def form(paper: Paper, title: str, scale: str, block: TitleBlock, material: str, language: Language) -> Sketch:
    """The frame and the filled title block, from the paper's lower left corner."""
    sketch, left = Sketch(), paper.width - EDGE - BLOCK_WIDTH
    sketch.box(0, 0, paper.width, paper.height, "THIN")
    sketch.box(BINDING, EDGE, paper.width - EDGE, paper.height - EDGE)
    sketch.box(left, EDGE, left + BLOCK_WIDTH, EDGE + BLOCK_HEIGHT)
    for x1, y1, x2, y2 in _THICK + _THIN:
        sketch.line(
            (left + x1, EDGE + y1), (left + x2, EDGE + y2), pen="THIN" if (x1, y1, x2, y2) in _THIN else "OUTLINE"
        )

    def fill(phrase: Phrase, cell: _Cell, tallest: float, argument: str = "") -> None:
        x, y, width, height = cell
        text = say(phrase, language)
        for size in (each for each in _HEIGHTS if each <= tallest):
            lines = wrap(text, width - (1 if height < 9 else 4), size)
            block_height = size * (1 + LEADING * (len(lines) - 1))
            is_whole = " ".join(lines).split() == " ".join(wrap(text, 1e6, size)).split()
            if block_height <= height - (1.4 if height < 10 else 3) and (is_whole or size == _HEIGHTS[-1]):
                top = EDGE + y + (height + block_height) / 2 - size
                return sketch.lines(lines, (left + x + width / 2, top), size, is_centred=True)
        raise Refusal(_TOO_LONG.of(width=int(width), height=int(height)), argument and f"title_block.{argument}")

    for words, cell in _PRINTED:
        fill(words, cell, 2.2)
    for name, (cell, tallest) in _FILLED.items():
        fill(getattr(block, name), cell, tallest, name)
    if block.part:
        fill(_FOR_PART.of(part=block.part), (65, 15, 70, 9), SMALL, "part")
    fill(title, (65, 24, 70, 16) if block.part else (65, 15, 70, 25), 3.5)
    fill(material, (65, 0, 70, 15), 3.5)
    fill(scale, (167, 20, 18, 15), 3.5)
    sketch.text(say(_FORMAT.of(name=paper.name), language), (paper.width - 35, 1.4), 2.2)
    return sketch
