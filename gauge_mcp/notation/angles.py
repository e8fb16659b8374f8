"""Angles: `10'`, `1°30′`, `50"`."""

import re
from decimal import Decimal

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.characters import NUMBER, tidy

_ANGLE = re.compile(rf"""(?:±|\+/?-)? ?(?:({NUMBER}) ?° ?)?(?:({NUMBER}) ?' ?)?(?:({NUMBER}) ?")?""")
_HALF_TURN = 180 * 3600


def parse_angle(text: str) -> Decimal:
    """Read an angle into seconds. A bare number is refused, because its unit would be a guess.

    >>> parse_angle("±1°30′")
    Decimal('5400')
    """
    match = _ANGLE.fullmatch(tidy(text).replace("''", '"'))
    if match and any(match.groups()):
        degrees, minutes, seconds = (Decimal(part or 0) for part in match.groups())
        if (angle := degrees * 3600 + minutes * 60 + seconds) < _HALF_TURN:
            return angle
    raise Refusal(
        Text(
            "cannot read {text} as an angle under 180°. Write it with its unit: 10', 1°30' or 50\".",
            "не удалось прочитать {text} как угол меньше 180°. Укажите его с единицей: 10', 1°30' или 50\".",
            text=quoted(text),
        )
    )
