"""Toleranced sizes and fits: `Ø25 H7`, `25 -0.020/-0.041`, `20±0,16`, `60 H7/r6`."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import ZERO, plain, signed
from gauge_mcp.core.sources import Remark
from gauge_mcp.core.text import Text, figures, quoted
from gauge_mcp.notation import ost
from gauge_mcp.notation.characters import NUMBER, tidy
from gauge_mcp.notation.characters import Side as Side

GRADE_01 = -1
"""IT01 is finer than IT0, so it is numbered below it."""
GRADES = range(GRADE_01, 19)
LETTERS = re.findall(r"\w+", "a b c cd d e ef f fg g h js j k m n p r s t u v x y z za zb zc")

CLASS = r"[A-Za-z]{1,2} ?[0-9]{1,2}"
_SIGNED = rf"(?:[+-] ?{NUMBER}|0(?:\.0+)?)"
_UNIT = re.compile(r"(?<=[0-9) ])(?:mm|мм|MM)\.?")
_NOMINAL = rf"(?:Ø|%%[cC])? ?(?P<nominal>{NUMBER})(?![0-9.])"
_SIZE = re.compile(rf"{_NOMINAL} ?(?:(?P<class>{CLASS})(?![0-9.]))? ?(?P<deviations>[-+±(0].*)?")
_FIT = re.compile(rf"{_NOMINAL} ?(?P<hole>{CLASS}) ?[/-] ?(?P<shaft>{CLASS})")
_CYRILLIC_CLASS = re.compile(r"(?<=[0-9 ])[А-Я][А-Яа-я]?[0-9]*[аa]?")
_SYMMETRIC = re.compile(rf"(?:±|\+/?-) ?({NUMBER})")
_DEVIATIONS = re.compile(rf"({_SIGNED})(?:(?: ?[/;] ?| |(?=[+-]))({_SIGNED}))?")


def grade_name(grade: int) -> str:
    """A grade as it is written after IT or a letter."""
    return "01" if grade == GRADE_01 else str(grade)


class ToleranceClass(NamedTuple):
    """A fundamental deviation and a grade, such as H7."""

    letter: str
    grade: int

    @property
    def side(self) -> Side:
        """Capitals are holes."""
        return "hole" if self.letter.isupper() else "shaft"

    def __str__(self) -> str:
        return self.letter + grade_name(self.grade)


class Deviations(NamedTuple):
    """The two limit deviations, in mm."""

    upper: Decimal
    lower: Decimal

    def __str__(self) -> str:
        if self.upper == -self.lower:
            return f"±{plain(self.upper)}"
        return "/".join(signed(deviation) for deviation in self if deviation)


class Size(NamedTuple):
    """A nominal size with a class, deviations, both or neither."""

    nominal: Decimal
    tolerance_class: ToleranceClass | None = None
    deviations: Deviations | None = None
    feature: Side | None = None
    """Hole or shaft, where something other than an ISO class says so."""
    remarks: tuple[Remark, ...] = ()
    """What any answer must say of how the size was read."""

    def __str__(self) -> str:
        tolerance = self.tolerance_class or self.deviations
        return f"{plain(self.nominal)} {tolerance}" if tolerance else plain(self.nominal)

    @property
    def is_bare(self) -> bool:
        """Tell whether the size carries no tolerance at all."""
        return not (self.tolerance_class or self.deviations)

    @property
    def words(self) -> Text:
        """The size as a title writes it."""
        return figures(str(self))


@lru_cache(maxsize=1024)
def parse_class(text: str) -> ToleranceClass:
    """Read a class that has been tidied and matches `CLASS`."""
    letter = text.rstrip("0123456789").strip()
    digits = text[len(letter) :].strip()
    letter = "JS" if letter == "Js" else letter
    if letter.lower() not in LETTERS or not (letter.isupper() or letter.islower()):
        raise Refusal(
            Text(
                "{letter} is not a fundamental deviation. Holes are A to ZC in capitals and shafts a to zc in small "
                "letters, without I, L, O, Q and W.",
                "{letter} — не основное отклонение. Отверстия обозначают прописными буквами от A до ZC, валы — "
                "строчными от a до zc, без I, L, O, Q и W.",
                letter=quoted(letter),
            )
        )
    grade = GRADE_01 if digits == "01" else int(digits)
    if grade not in GRADES or digits != grade_name(grade):
        raise Refusal(
            Text(
                "there is no grade {grade}. Grades are 01, 0 and 1 to 18.",
                "квалитета {grade} нет. Квалитеты: 01, 0 и от 1 до 18.",
                grade=digits,
            )
        )
    return ToleranceClass(letter, grade)


def parse_size(text: str) -> Size:
    """Read a size as it stands on a drawing.

    >>> str(parse_size("⌀25,5 Н7")), str(parse_size("25 (+0.035 +0.022)"))
    ('25.5 H7', '25 +0.035/+0.022')
    """
    if (old := _CYRILLIC_CLASS.search(text)) and (name := ost.field_of(old[0])):
        size = parse_size(f"{text[: old.start()]} {text[old.end() :]}")
        if size.deviations is None:
            raise ost.refusal(name)
        return size._replace(feature=ost.side_of(name, *size.deviations), remarks=(ost.as_written(name),))
    clean = _without_units(text)
    match = _SIZE.fullmatch(clean)
    if match is None:
        raise _unreadable(text, clean)
    deviations = None
    if match["deviations"] and (deviations := _deviations(match["deviations"])) is None:
        raise _unreadable(text, clean)
    tolerance_class = parse_class(match["class"]) if match["class"] else None
    return Size(positive(match["nominal"]), tolerance_class, deviations)


def parse_fit(text: str) -> tuple[Size, Size]:
    """Read a fit, hole first."""
    if match := _FIT.fullmatch(_without_units(text)):
        nominal, hole, shaft = positive(match["nominal"]), parse_class(match["hole"]), parse_class(match["shaft"])
        if (hole.side, shaft.side) == ("hole", "shaft"):
            return Size(nominal, hole), Size(nominal, shaft)
    raise Refusal(
        Text(
            "{text} is not a fit. Write the size, the hole's class in capitals, a slash and the shaft's class in "
            "small letters: 60 H7/r6.",
            "{text} — не посадка. Укажите размер, поле отверстия прописной буквой, дробную черту и поле вала "
            "строчной буквой: 60 H7/r6.",
            text=quoted(text),
        )
    )


def positive(digits: str) -> Decimal:
    """A size from its digits; zero is refused."""
    if not (size := Decimal(digits)):
        raise Refusal(Text("a size must be above zero.", "размер должен быть больше нуля."))
    return size


def _without_units(text: str) -> str:
    clean = tidy(text)
    return " ".join(_UNIT.sub(" ", clean).split()) if "mm" in clean or "м" in clean or "MM" in clean else clean


def _deviations(text: str) -> Deviations | None:
    if text.startswith("(") and text.endswith(")"):
        text = text[1:-1].strip()
    if match := _SYMMETRIC.fullmatch(text):
        first, second = Decimal(match[1]), -Decimal(match[1])
    elif match := _DEVIATIONS.fullmatch(text):
        first, second = Decimal(match[1].replace(" ", "")), Decimal(match[2].replace(" ", "")) if match[2] else ZERO
    else:
        return None
    if first == second:
        raise Refusal(
            Text(
                "the two deviations are equal, so there is no tolerance. Write both, as in 25 -0.020/-0.041.",
                "отклонения равны, допуска нет. Укажите оба, например 25 -0,020/-0,041.",
            )
        )
    return Deviations(max(first, second), min(first, second))


def _unreadable(text: str, clean: str) -> Refusal:
    if fit := _FIT.fullmatch(clean):
        return Refusal(
            Text(
                "{text} is a fit of two parts. Ask for {size} {hole} and {size} {shaft} one at a time, or use the fit "
                "tool for the clearances.",
                "{text} — посадка двух деталей. Запросите {size} {hole} и {size} {shaft} по отдельности, а зазоры — "
                "инструментом fit.",
                text=quoted(text),
                size=fit["nominal"],
                hole=fit["hole"],
                shaft=fit["shaft"],
            )
        )
    hint: Text | str = ""
    if re.match(r"M ?[0-9]", clean):
        hint = Text(" For a thread, use thread_gauge.", " Для резьбы есть thread_gauge.")
    elif re.search(r"[нвмт] ?[0-9]", clean):
        hint = Text(
            " Its small Cyrillic letter could mean a hole or a shaft: type it in Latin.",
            " Строчная русская буква может означать и отверстие, и вал: наберите её латиницей.",
        )
    return Refusal(
        Text(
            "cannot read {text} as a size.{hint} Write a size in mm with its class or its signed deviations: 25 H7, "
            "25 +0.021, 25 -0.020/-0.041 or 20±0.16.",
            "не удалось прочитать {text} как размер.{hint} Укажите размер в мм с полем допуска или с отклонениями со "
            "знаком: 25 H7, 25 +0,021, 25 -0,020/-0,041 или 20±0,16.",
            text=quoted(text),
            hint=hint,
        )
    )
