"""The plant's profile: one TOML file, which we read and never write. docs/profile.md describes format 1."""

import codecs
import datetime
import tomllib
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any, Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, Field, Strict, StrictStr, ValidationError

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.core.title_block import TitleBlock

FORMAT = 1
Method: TypeAlias = Literal["gost", "makers", "textbook"]
Family: TypeAlias = Literal["plug", "snap", "ring", "thread_plug", "thread_ring", "spline", "taper", "position"]

_Words: TypeAlias = Annotated[StrictStr, Field(max_length=500)]
_Length: TypeAlias = Annotated[Decimal, Field(gt=0, le=10_000)]
_LARGEST_FILE = 4 << 20
_BY_MARK = ((codecs.BOM_UTF32_LE, "UTF-32"), (codecs.BOM_UTF16_LE, "UTF-16"), (codecs.BOM_UTF16_BE, "UTF-16"))

_UNREADABLE = Text("cannot be read: {why}.", "не читается: {why}.")
_TOO_LARGE = Text("is larger than 4 MiB, and so is no profile.", "больше 4 МиБ, это не профиль.")
_ENCODING = Text(
    "is saved as {name}. Save it as UTF-8: in Notepad, File, Save as, Encoding.",
    "сохранён в кодировке {name}. Сохраните его в UTF-8: в Блокноте «Файл», «Сохранить как», «Кодировка».",
)
_ANSI = Text("ANSI, such as cp1251 (line {line})", "ANSI, например cp1251 (строка {line})")
_NOT_TOML = Text("is not valid TOML: {why}.", "нарушен синтаксис TOML: {why}.")
_NEWER = Text(
    "has format {number}, and this release reads up to {ours}. Update gauge-mcp.",
    "имеет формат {number}, а эта версия читает форматы до {ours}. Обновите gauge-mcp.",
)
_PROBLEMS = {
    "extra_forbidden": Text("has the unknown key {key}.", "содержит неизвестный ключ {key}."),
    "missing": Text("lacks the key {key}.", "не содержит ключа {key}."),
}
_BAD_VALUE = Text("has a bad value at {key}: {why}.", "содержит недопустимое значение в {key}: {why}.")
_ABOUT = Text("the profile {name} {problem}", "профиль {name} {problem}")


class _Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


class Defaults(_Part):
    """What a call may leave unsaid."""

    marking: Literal["cyrillic", "latin"] = "cyrillic"
    method: Method = "gost"


class Lengths(_Part):
    """The working lengths of the gauges up to one nominal size."""

    upto_mm: _Length
    go_mm: _Length
    no_go_mm: _Length | None = None


class Design(_Part):
    """How the plant builds one family of gauges."""

    material: _Words = ""
    hardness: _Words = ""
    roughness: _Words = ""
    notes: tuple[_Words, ...] = ()
    lengths: tuple[Lengths, ...] = ()

    def length(self, nominal: Decimal, *, is_go: bool) -> Decimal | None:
        """A working length, if the plant gives one for this size."""
        row = min((each for each in self.lengths if nominal <= each.upto_mm), key=lambda x: x.upto_mm, default=None)
        return None if row is None else row.go_mm if is_go else row.no_go_mm


class Checked(_Part):
    """A cell or a rule that the plant has compared with its official copy."""

    table: _Words
    cell: _Words
    value: Annotated[Decimal, Strict(), Field(allow_inf_nan=False)] | Annotated[int, Strict()] | _Words | None = None
    by: Annotated[_Words, Field(pattern=r"\S")]
    date: Annotated[datetime.date, Strict()]


class Profile(_Part):
    """The whole file."""

    format: Annotated[int, Strict(), Field(ge=1)]
    defaults: Defaults = Defaults.model_construct()
    title_block: TitleBlock = TitleBlock.model_construct()
    design: dict[Family, Design] = {}
    checked: tuple[Checked, ...] = ()

    def design_of(self, family: Family) -> Design:
        """Empty where the plant says nothing."""
        return self.design.get(family) or Design.model_construct()


NO_PROFILE = Profile.model_construct(format=FORMAT)


def about(path: Path, problem: Text) -> Refusal:
    """The refusal for something wrong in a profile."""
    return Refusal(_ABOUT.of(name=str(path), problem=problem))


def read_profile(path: Path) -> Profile:
    """Read and check a file, or refuse it by its line or key."""
    try:
        data = tomllib.loads(_text(path), parse_float=Decimal)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise about(path, _NOT_TOML.of(why=str(error))) from None
    if isinstance(number := data.get("format"), int) and number > FORMAT:
        raise about(path, _NEWER.of(number=number, ours=FORMAT))
    try:
        return Profile.model_validate(data)
    except ValidationError as errors:
        first = max(errors.errors(), key=lambda each: each["type"] == "extra_forbidden")
        problem = _PROBLEMS.get(first["type"], _BAD_VALUE)
        raise about(path, problem.of(key=quoted(_key(first["loc"], data)), why=first["msg"])) from None


def _key(place: tuple[int | str, ...], data: Any) -> str:
    """`checked[2].date`, without the names that pydantic gives to the types that it tried."""
    key = ""
    for step in place:
        if not isinstance(data, dict | list) or step == "[key]":
            break
        key += f"[{step + 1}]" if isinstance(step, int) else f".{step}"
        data = data.get(step) if isinstance(data, dict) else data[int(step)] if isinstance(step, int) else None
    return key.lstrip(".")


def _text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            content = file.read(_LARGEST_FILE + 1)
    except (OSError, ValueError) as error:
        raise about(path, _UNREADABLE.of(why=getattr(error, "strerror", None) or str(error))) from None
    if len(content) > _LARGEST_FILE:
        raise about(path, _TOO_LARGE)
    if name := next((name for mark, name in _BY_MARK if content.startswith(mark)), "UTF-16" * (b"\0" in content)):
        raise about(path, _ENCODING.of(name=name))
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise about(path, _ENCODING.of(name=_ANSI.of(line=content.count(b"\n", 0, error.start) + 1))) from None
