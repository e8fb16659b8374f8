"""The kinds of argument, and how forgiving each is: assistants send numbers, booleans and lists as strings."""

import json
import re
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from typing import Annotated, Any, Literal, TypeAlias

from pydantic import BeforeValidator, PlainValidator, WithJsonSchema

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.text import Text, quoted

MAX_TEXT = 200
MAX_LONG_TEXT = 5000
MAX_NUMBER = 1_000_000
MAX_PLACES = 18
MAX_JSON = 100_000
MAX_NESTING = 8

_NUMBER = re.compile(r"[Øø⌀∅]?\s*([-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,3})?)\s*(?:mm|мм)?")
_JSON_STRINGS = re.compile(r'"(?:[^"\\]|\\.)*+"?', re.DOTALL)
_YES, _NO = ("true", "yes", "1", "да", "истина"), ("false", "no", "0", "нет", "ложь")
_OTHER_WORDS = {
    "отверстие": "hole",
    "вал": "shaft",
    "металл": "metal",
    "древесина": "wood",
    "дерево": "wood",
    "мм": "mm",
    "дюйм": "inch",
    "in": "inch",
    "inches": "inch",
    "гост": "gost",
    "исо14": "iso14",
}


def is_absent(value: object) -> bool:
    """Tell whether a client means "not given" by this value."""
    return value is None or (isinstance(value, str) and value.strip() in ("", "null"))


def check_length(text: str, most: int) -> None:
    """Refuse a text past its limit, before any work is done on it."""
    if len(text) > most:
        raise Refusal(
            Text(
                "the text is {length} characters long; the limit is {most}.",
                "длина текста — {length} знаков, допускается не более {most}.",
                length=len(text),
                most=most,
            )
        )


def kind_of(value: object) -> Text:
    """A wrong value in a few words. A list or an object is never walked, however deep it is."""
    if isinstance(value, list | tuple):
        return Text("a list", "список")
    if isinstance(value, dict):
        return Text("an object", "объект")
    if isinstance(value, int) and abs(value) > MAX_NUMBER**3:
        return Text("a huge number", "огромное число")
    return quoted(json.dumps(value) if isinstance(value, bool) or value is None else value)


def to_number(value: object) -> Decimal:
    """Read a finite number of sensible size, written with a point or a comma."""
    number = None
    if isinstance(value, str):
        check_length(value, MAX_TEXT)
        if match := _NUMBER.fullmatch(value.strip().replace("−", "-")):
            number = Decimal(match[1].replace(",", "."))
    elif isinstance(value, float):
        number = Decimal(f"{value:.15g}")  # a float holds 15 digits; the rest is binary noise
    elif isinstance(value, int | Decimal) and not isinstance(value, bool):
        number = Decimal(value)
    if number is None or not number.is_finite():
        raise Refusal(
            Text(
                "{value} is not a number. Write one such as 0.2.",
                "{value} — не число. Укажите число, например 0,2.",
                value=kind_of(value),
            )
        )
    if number.copy_abs() > MAX_NUMBER or number.adjusted() < -1000 or len(plain(number).partition(".")[2]) > MAX_PLACES:
        raise Refusal(
            Text(
                "{value} is out of range: a number is at most {most} and has at most {places} decimal places.",
                "{value} вне диапазона: число не больше {most}, знаков после запятой не больше {places}.",
                value=kind_of(value),
                most=MAX_NUMBER,
                places=MAX_PLACES,
            )
        )
    return number


def _positive(value: object) -> Decimal:
    if (number := to_number(value)) <= 0:
        raise Refusal(Text("must be above zero, not {value}.", "должно быть больше нуля, а не {value}.", value=number))
    return number


def _not_negative(value: object) -> Decimal:
    if (number := to_number(value)) < 0:
        raise Refusal(Text("must be zero or more, not {value}.", "не может быть меньше нуля: {value}.", value=number))
    return number


def _deviation(value: object) -> Decimal:
    return _not_negative(value.strip().removeprefix("±") if isinstance(value, str) else value)


def _grade(value: object) -> int:
    if isinstance(value, str):
        value = re.sub(r"^(?:IT|AT|АТ)", "", value.strip(), flags=re.IGNORECASE)
    return _whole(value)


def _whole(value: object) -> int:
    number = to_number(value)
    if number != number.to_integral_value():
        raise Refusal(Text("must be a whole number, not {value}.", "нужно целое число, а не {value}.", value=number))
    return int(number)


def to_text(value: object, most: int = MAX_TEXT) -> str:
    """Read a text. A number counts as its digits."""
    if isinstance(value, str):
        check_length(value, most)
        return value
    if isinstance(value, int | float | Decimal) and not isinstance(value, bool):
        return plain(to_number(value))
    raise Refusal(Text("must be text, not {value}.", "нужен текст, а не {value}.", value=kind_of(value)))


def _line(value: object) -> str:
    return to_text(value)


def _long_line(value: object) -> str:
    return to_text(value, MAX_LONG_TEXT)


def _word(value: object) -> str:
    word = to_text(value).strip().lower()
    word = word.replace(" ", "") if word.startswith(("iso", "исо")) else word.replace("-", "_").replace(" ", "_")
    return _OTHER_WORDS.get(word, word)


def _flag(value: object) -> bool:
    word = str(value).strip().lower() if isinstance(value, str) or value in (0, 1) else ""
    if word not in _YES + _NO:
        raise Refusal(
            Text("must be true or false, not {value}.", "нужно true или false, а не {value}.", value=kind_of(value))
        )
    return word in _YES


def to_date(value: object) -> date:
    """Read a date as ISO writes it, or with its day first and full stops. Any time of day is dropped."""
    if isinstance(value, date):
        return date(value.year, value.month, value.day)
    day = re.split(r"[ T]", to_text(value).strip())[0]
    for form in ("%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y", "%d.%m.%y"):
        with suppress(ValueError):
            if (found := datetime.strptime(day, form).date()).year >= 1900:
                return found
    raise Refusal(
        Text(
            "{value} is not a date. Write it as 2026-12-31 or 31.12.2026.",
            "{value} — не дата. Запишите её как 31.12.2026 или 2026-12-31.",
            value=quoted(value),
        )
    )


def from_json(value: object) -> Any:
    """Read a list or an object that came as JSON text; pass anything else on."""
    if not isinstance(value, str):
        return value
    check_length(value, MAX_JSON)
    depth = 0
    for bracket in re.findall(r"[\[\]{}]", _JSON_STRINGS.sub("", value)):
        depth += 1 if bracket in "[{" else -1
        if depth > MAX_NESTING:
            raise Refusal(
                Text(
                    "the JSON is nested deeper than {most} levels.",
                    "вложенность JSON больше {most} уровней.",
                    most=MAX_NESTING,
                )
            )
    try:
        return json.loads(value)
    except ValueError:
        raise Refusal(
            Text("{value} is not valid JSON.", "{value} не является правильным JSON.", value=quoted(value))
        ) from None


def list_of(most: int) -> BeforeValidator:
    """A list of one to `most` items, counted before any of them is read."""

    def read(value: object) -> list[object]:
        items = from_json(value)
        items = [items] if isinstance(items, dict) else items
        if not isinstance(items, list | tuple):
            raise Refusal(Text("must be a list, not {value}.", "нужен список, а не {value}.", value=kind_of(items)))
        if not 1 <= len(items) <= most:
            raise Refusal(
                Text(
                    "the list has {count} items; it takes 1 to {most}.",
                    "в списке элементов: {count}; допускается от 1 до {most}.",
                    count=len(items),
                    most=most,
                )
            )
        return list(items)

    return BeforeValidator(read)


_AS_NUMBER = WithJsonSchema({"type": "number"})
WORD = BeforeValidator(_word)
"""Marks a `Literal` of lower-case words."""

Line: TypeAlias = Annotated[str, BeforeValidator(_line)]
LongLine: TypeAlias = Annotated[str, BeforeValidator(_long_line)]
Signed: TypeAlias = Annotated[Decimal, PlainValidator(to_number), _AS_NUMBER]
Positive: TypeAlias = Annotated[Decimal, PlainValidator(_positive), _AS_NUMBER]
NotNegative: TypeAlias = Annotated[Decimal, PlainValidator(_not_negative), _AS_NUMBER]
Deviation: TypeAlias = Annotated[Decimal, PlainValidator(_deviation), _AS_NUMBER]
"""The x of ±x; the sign may be written."""
Grade: TypeAlias = Annotated[int, BeforeValidator(_grade)]
Whole: TypeAlias = Annotated[int, BeforeValidator(_whole)]
Date: TypeAlias = Annotated[date, PlainValidator(to_date), WithJsonSchema({"type": "string"})]
Flag: TypeAlias = Annotated[bool, BeforeValidator(_flag)]
Feature: TypeAlias = Annotated[Literal["hole", "shaft"], WORD]
DrawingUnit: TypeAlias = Annotated[Literal["mm", "inch"], WORD]
