"""What is written on a gauge, in Cyrillic as GOST has it or in Latin letters."""

from gauge_mcp.core.plant import profile
from gauge_mcp.core.text import Language, in_figures

_LATIN = {
    "ПР": "GO",
    "НЕ": "NOT GO",
    "NO-GO": "NOT GO",
    "NO-GO-SET": "NOT GO SET",
    "GO-SET": "GO SET",
    "К-ПР": "CHECK GO",
    "К-НЕ": "CHECK NOT GO",
    "К-И": "CHECK WEAR",
    "КПР-ПР": "GO CHECK GO",
    "КПР-НЕ": "GO CHECK NOT GO",
    "КНЕ-ПР": "NOT GO CHECK GO",
    "КНЕ-НЕ": "NOT GO CHECK NOT GO",
    "КИ-НЕ": "NOT GO CHECK WEAR",
    "К": "CHECK",
    "Б": "LARGE",
    "М": "SMALL",
    "А": "A",
    "В": "B",
}


def latin(marking: str) -> str:
    """
    >>> latin("25 H7 НЕ")
    '25 H7 NOT GO'
    """
    return " ".join([_LATIN.get(word, word) for word in marking.split(" ")])


def as_marked(marking: str, language: Language) -> str:
    """A marking as the plant's drawings and schedules show it."""
    return in_figures(latin(marking) if profile().defaults.marking == "latin" else marking, language)
