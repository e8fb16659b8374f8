"""Metric threads: `M16-6H`, `М10х1,5-6g`, `M12x1.25-5g6g-LH`."""

import re
from decimal import Decimal
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.text import Text, figures, quoted
from gauge_mcp.notation.characters import NUMBER, tidy
from gauge_mcp.notation.sizes import Side, positive

_CLASSES = r"(?:[0-9]{1,2}[A-Za-z] ?){1,2}"
_THREAD = re.compile(
    rf"(?P<size>[Mmм] ?(?P<diameter>{NUMBER})(?: ?[xX×*] ?(?P<pitch>{NUMBER}))?)(?P<left> ?-? ?LH)?"
    rf"(?:(?: ?- ?| )(?P<classes>{_CLASSES})(?:/ ?(?P<mate>{_CLASSES}))?)?"
    rf"(?:- ?(?P<engagement>[SNL](?!H)|{NUMBER}) ?)?(?P<left_last>-? ?LH)?"
)
_POSITIONS = "EFGHdefgh"


class Thread(NamedTuple):
    """One threaded part."""

    diameter: Decimal
    pitch: Decimal | None
    """None for the coarse pitch."""
    position: str
    pitch_grade: int
    crest_grade: int
    is_left_hand: bool = False
    engagement: str = ""

    @property
    def side(self) -> Side:
        """An internal thread is a hole."""
        return "hole" if self.position.isupper() else "shaft"

    @property
    def words(self) -> Text:
        """The designation as a title writes it."""
        return figures(str(self))

    def __str__(self) -> str:
        size = f"M{plain(self.diameter)}" + (f"×{plain(self.pitch)}" if self.pitch else "")
        classes = "".join(f"{grade}{self.position}" for grade in dict.fromkeys((self.pitch_grade, self.crest_grade)))
        return "-".join(part for part in (size, classes, self.engagement, "LH" if self.is_left_hand else "") if part)


def is_thread(text: str) -> bool:
    """Tell a thread from a smooth size."""
    return tidy(text)[:1] in ("M", "m", "м")


def parse_thread(text: str) -> Thread:
    """Read the designation of one part.

    >>> str(parse_thread("М12х1,25LH-5g6g"))
    'M12×1.25-5g6g-LH'
    """
    match = _THREAD.fullmatch(tidy(text))
    if match is None:
        raise Refusal(
            Text(
                "cannot read {text} as a single-start metric thread. Write M, the diameter, any fine pitch and the "
                "class: M16-6H, M10x1.25-6g or M12x1.25-5g6g-LH.",
                "не удалось прочитать {text} как однозаходную метрическую резьбу. Укажите M, диаметр, мелкий шаг, если "
                "он есть, и поле допуска: M16-6H, M10x1,25-6g или M12x1,25-5g6g-LH.",
                text=quoted(text),
            )
        )
    is_left_hand = bool(match["left"] or match["left_last"])
    if not match["classes"]:
        raise Refusal(
            Text(
                "the thread has no tolerance class, and none is assumed. Add it: {size}-6H for an internal thread, "
                "{size}-6g for an external one.",
                "у резьбы нет поля допуска, и оно не подразумевается. Добавьте его: {size}-6H для внутренней резьбы, "
                "{size}-6g для наружной.",
                size=match["size"],
            )
        )
    if match["mate"]:
        hand = "-LH" if is_left_hand else ""
        raise Refusal(
            Text(
                "{text} is a fit of two parts. Make two calls: {first} and {second}.",
                "{text} — посадка двух деталей. Сделайте два вызова: {first} и {second}.",
                text=quoted(text),
                first=f"{match['size']}-{match['classes'].strip()}{hand}",
                second=f"{match['size']}-{match['mate'].strip()}{hand}",
            )
        )
    classes = re.findall(r"([0-9]+)([A-Za-z])", match["classes"])
    (pitch_grade, position), (crest_grade, crest_position) = classes[0], classes[-1]
    if position not in _POSITIONS or crest_position != position:
        raise Refusal(
            Text(
                "{classes} is not a thread class. Its letter is E, F, G or H for an internal thread and d, e, f, g or "
                "h for an external one, and is the same in both classes, as in 5g6g.",
                "{classes} — не поле допуска резьбы. Для внутренней резьбы это E, F, G или H, для наружной — d, e, f, "
                "g или h; в двух полях буква одна и та же, как в 5g6g.",
                classes=quoted(match["classes"].strip()),
            )
        )
    return Thread(
        positive(match["diameter"]),
        positive(match["pitch"]) if match["pitch"] else None,
        position,
        int(pitch_grade),
        int(crest_grade),
        is_left_hand,
        match["engagement"] or "",
    )
