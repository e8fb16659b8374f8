"""`gauge_blocks`: the fewest blocks of a set that make a size."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from operator import add
from typing import Annotated, Literal, TypeAlias

from pydantic import BeforeValidator, Field

from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.fields import LongLine, Positive, to_number, to_text
from gauge_mcp.core.formula import Term, given
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.sources import warning
from gauge_mcp.core.text import Phrase, Text, unit_name
from gauge_mcp.core.units import INCH, MM, Unit
from gauge_mcp.methods.practice import ONE_SIZE, PRACTICE

BlockSet: TypeAlias = Literal["metric-87", "metric-112", "metric-103", "metric-47", "inch-81"]

MAX_BLOCKS = 200
_MOST_WORK = 600_000_000
"""Blocks times the sizes to be tried: about a second, and 75 MB."""

_TITLE = Text("Gauge blocks for {size} {unit}: {name}", "Блок концевых мер на {size} {unit}: {name}")
_OWN = Text("your own set", "свой набор")
_COUNT, _BLOCK = Text("Number of blocks", "Число мер"), Text("Block {number}", "Мера {number}")
_STACK, _ERROR = Text("Stack", "Блок"), Text("Error, stack minus size", "Погрешность: блок минус размер")
_ONE_SET = Text("give either set or blocks_mm.", "укажите либо set, либо blocks_mm.")
_NOT_A_SET = Text(
    "this takes 1 to {most} blocks, each above zero, with semicolons between them.",
    "нужно от 1 до {most} мер, каждая больше нуля, через точку с запятой.",
)
_TOO_FINE = Text(
    "these blocks differ too finely for an exact search at this size. Give their nominal sizes.",
    "меры различаются слишком мало для точного перебора при таком размере. Укажите их номинальные размеры.",
)
_NEAREST = Text(
    "This set cannot make {size} {unit}. The nearest stack is {stack} {unit}, which is off by {error} {unit}.",
    "Из этого набора {size} {unit} не собрать. Ближайший блок — {stack} {unit}, погрешность {error} {unit}.",
)


class BlocksRequest(Request):
    """A size, and the blocks at hand."""

    size_mm: Positive | None = Field(default=None, title="Размер", description="mm, e.g. 58.345.")
    size_in: Positive | None = Field(default=None, title="Размер в дюймах", description="Or inches, e.g. 1.4817.")
    set: (
        Annotated[BlockSet, BeforeValidator(lambda value: re.sub("[ _]", "-", to_text(value).strip().lower()))] | None
    ) = Field(default=None, title="Набор", description="Default: metric-87, or inch-81.")
    blocks_mm: LongLine | None = Field(
        default=None, title="Свои меры", description="Or one's own, mm, e.g. 10; 7; 1,5."
    )


def gauge_blocks(request: BlocksRequest) -> Calculation:
    """The stack, smallest block first, and its error."""
    if (size := request.size_mm or request.size_in) is None or (request.size_mm and request.size_in):
        raise Refusal(ONE_SIZE)
    if request.set and request.blocks_mm:
        raise Refusal(_ONE_SET, "set")
    asked_in = INCH if request.size_in else MM
    size_mm = size * asked_in.mm
    name = request.set or ("inch-81" if request.size_in else "metric-87")
    with blaming("blocks_mm"):
        unit, blocks = (MM, _own(request.blocks_mm)) if request.blocks_mm else _of_set(name)
        chosen = fewest([Fraction(each.value * unit.mm) for each in blocks], Fraction(size_mm))
    stack = sorted((blocks[index] for index in chosen), key=lambda block: block.value)
    report = Report(request.language, unit)
    report.value("count", _COUNT, given(None, Decimal(len(stack))), "")
    for number, block in enumerate(stack, 1):
        report.value(f"block_{number}", _BLOCK.of(number=number), block)
    total = reduce(add, stack).named(_STACK, PRACTICE.rule("stack"))
    report.value("stack", _STACK, total)
    wanted = unit.of(size_mm)
    error = (total - given("L", wanted)).named(_ERROR)
    report.value("error", _ERROR, error)
    if error.value:
        report.add(warning(_NEAREST.of(size=wanted, stack=total.value, error=error.value, unit=unit_name(unit.name))))
    report.add(*PRACTICE.rule("stack").stated())
    report.designation = str(size)
    set_name: Phrase = _OWN if request.blocks_mm else name
    return report.finish(_TITLE.of(size=size, unit=unit_name(asked_in.name), name=set_name))


def fewest(blocks: Sequence[Fraction], size: Fraction) -> list[int]:
    """Which blocks come nearest to a size, and of such stacks the shortest. Every sum that they can make is tried.

    >>> fewest([Fraction(each) for each in (10, 7, 5, 1, 1)], Fraction(12))
    [2, 1]
    """
    import numpy

    denominator = math.lcm(*(each.denominator for each in blocks))
    step = Fraction(math.gcd(*(int(each * denominator) for each in blocks)), denominator)
    lengths, target = [int(each / step) for each in blocks], size / step
    top = min(sum(lengths), math.floor(target) + min(max(lengths), max(math.ceil(target), min(lengths))))
    if top * len(blocks) > _MOST_WORK or top > _MOST_WORK // 20:
        raise Refusal(_TOO_FINE)
    never = MAX_BLOCKS + 1
    counts = numpy.full(top + 1, never, numpy.uint8)
    counts[0], taken = 0, {}
    for index, length in enumerate(lengths):
        if length <= top:
            with_it = counts[:-length] + 1
            taken[index] = numpy.packbits(with_it < counts[length:], bitorder="little")
            numpy.minimum(counts[length:], with_it, out=counts[length:])
    sums = numpy.flatnonzero(counts[1:] < never) + 1
    place = int(numpy.searchsorted(sums, min(math.ceil(target), top)))
    left = min(map(int, sums[max(place - 1, 0) : place + 1]), key=lambda each: (abs(each - target), counts[each]))
    chosen = []
    for index in reversed(taken):
        if (rest := left - lengths[index]) >= 0 and taken[index][rest // 8] >> rest % 8 & 1:
            chosen.append(index)
            left = rest
    return chosen


def _of_set(name: str) -> tuple[Unit, list[Term]]:
    """Each block cites the row of its series."""
    tables = map(PRACTICE.table, ("metric-blocks", "inch-blocks", "other-blocks"))
    rows = [row for table in tables for row in table.rows if row.keys[0] == (name,)]
    blocks = []
    for row in rows:
        cells = [cell for symbol, cell in row.cells.items() if row.has(symbol) and symbol != "count"]
        step = row["step"].value if row.has("step") else 0
        blocks += [
            given(None, row["from"].value + step * each).given_that(*cells) for each in range(int(row["count"].value))
        ]
    return INCH if rows[0].source.unit == INCH.name else MM, blocks


def _own(text: str) -> list[Term]:
    """A comma parts two blocks only before a space: elsewhere it is a decimal one."""
    sizes = [
        to_number(each) for each in re.split(r"[;\s]+|,\s+", text.strip("[] ")) if each and each not in ("mm", "мм")
    ]
    if not 1 <= len(sizes) <= MAX_BLOCKS or min(sizes) <= 0:
        raise Refusal(_NOT_A_SET.of(most=MAX_BLOCKS))
    return [given(None, each) for each in sizes]
