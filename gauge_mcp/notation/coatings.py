"""What a callout or an argument says of a coating."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import MICROMETRE
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.core.units import INCH
from gauge_mcp.notation.characters import SIGNS
from gauge_mcp.notation.forms import Cursor, Form
from gauge_mcp.notation.phrases import Phrase
from gauge_mcp.notation.words import Words

_UNIT = "(micrometre | unit | in | quote)"
_THICKNESS = Form(
    f"{{coating | thickness | from | for | suit}} least=number [first={_UNIT}] [('- /' | to) most=number] "
    f"[unit={_UNIT}] "
    "{coating | thickness | '.'} end"
)
_IN_MM = {"micrometre": MICROMETRE, "mm": Decimal(1)}
_UNEVEN = ("anod", "анодир", "paint", "окрас", "hdg", "dip", "горяч")
_ON_DIAMETER = Text(
    "the coating is given on the diameter. Give the thickness of the layer itself: half of that on a smooth size, and "
    "a quarter on a 60° thread's pitch diameter.",
    "покрытие задано на диаметр. Укажите толщину самого слоя: это половина для гладкого размера и четверть для "
    "среднего диаметра резьбы с профилем 60°.",
)
_NO_THICKNESS = Text(
    "{text} is no thickness with its unit. Write 9 µm, 8-16 µm or .0002-.0003 in.",
    "{text} — не толщина с единицей. Пишите так: 9 мкм, 8-16 мкм или .0002-.0003 in.",
)


class Thickness(NamedTuple):
    """Of a coating, in mm."""

    least: Decimal
    most: Decimal | None


@dataclass(frozen=True, slots=True)
class Coating:
    """What a callout says of a coating."""

    words: str
    thickness: Thickness | None = None
    limits_before: bool = False
    """The callout marks its limits as holding before coating."""
    is_uneven: bool = False
    """Dipped, painted or anodized: the size does not grow by the layer's thickness."""


def coating_of(words: Words) -> Coating | None:
    """From the words around a subject."""
    if not (found := words.take_all("coating")):
        return None
    thickness = next((each.value for each in found if each.value), None)
    if any(_is_on_the_diameter(words, each) for each in words.phrases):
        raise Refusal(_ON_DIAMETER)
    is_before = any(
        words.beside(each, "before") or each.text.lower().startswith(("before", "pre")) or _follows_do(words, each)
        for each in found
    )
    is_uneven = any(token.text.lower().startswith(_UNEVEN) for each in words.phrases for token in each.tokens)
    return Coating(" ".join(each.text for each in found), thickness, is_before, is_uneven)


def _is_on_the_diameter(words: Words, word: Phrase) -> bool:
    """`zinc 20 µm on diameter`, «хром 20 мкм на диаметр»."""
    before = words.before(word.under) if word.kind == "diameter" and word.under else None
    return before is not None and before.kind == "coating" and before.value is not None


def _follows_do(words: Words, phrase: Phrase) -> bool:
    """«до покрытия», «до нанесения покрытия»."""
    at = words.phrases.index(phrase)
    return any(each.text.lower() == "до" for each in words.phrases[max(0, at - 2) : at])


def read_thickness(text: str) -> Thickness:
    """
    >>> read_thickness("8-16 мкм")
    Thickness(least=Decimal('0.008'), most=Decimal('0.016'))
    """
    found = Cursor(text.translate(SIGNS)).take(_THICKNESS)
    scales = {_IN_MM.get(each.role, INCH.mm) for each in (found["first"], found["unit"]) if each} if found else set()
    if not found or len(scales) != 1:
        raise Refusal(_NO_THICKNESS.of(text=quoted(text)))
    scale = scales.pop()
    return Thickness(found["least"].value * scale, found["most"].value * scale if found["most"] else None)
