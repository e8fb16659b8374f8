"""Request models, and pydantic's complaints turned into refusals in either language."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator
from pydantic_core import ErrorDetails

from gauge_mcp.core.errors import Refusal, choose_from
from gauge_mcp.core.fields import WORD, from_json, is_absent, kind_of
from gauge_mcp.core.text import Language, Text, default_language, quoted


class Arguments(BaseModel):
    """A set of named arguments.

    A field's `title` is its Russian name, for sheets and list columns. Its `description` is what an assistant reads.
    """

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _keep_what_is_given(cls, data: object) -> dict[str, object]:
        data = from_json(data)
        if not isinstance(data, Mapping):
            raise Refusal(Text("must be an object, not {value}.", "нужен объект, а не {value}.", value=kind_of(data)))
        fields = cls.__pydantic_fields__
        for name in data:
            if name not in fields:
                unknown = Text("unknown argument {name}.", "неизвестный аргумент {name}.", name=quoted(name))
                raise Refusal((unknown, choose_from(str(name), fields)))
        return {name: value for name, value in data.items() if not is_absent(value)}


class Request(Arguments):
    """The arguments of one tool."""

    language: Annotated[Language, WORD] = Field(
        default_factory=default_language, title="Язык", description="Language of the answer, e.g. ru."
    )

    @classmethod
    def read(cls, arguments: Mapping[str, Any]) -> Self:
        """Check a call's arguments; refuse at the first fault."""
        try:
            return cls.model_validate(arguments)
        except ValidationError as error:
            raise _refusal(error.errors(include_url=False)[0]) from None


def language_of(arguments: Mapping[str, Any]) -> Language:
    """The language for a refusal, when the arguments may be anything."""
    language = arguments.get("language")
    word = language.strip().lower() if isinstance(language, str) else ""
    return "ru" if word == "ru" else "en" if word == "en" else default_language()


def _refusal(error: ErrorDetails) -> Refusal:
    # Items count from 1, as the ids of the answer do.
    argument = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in error["loc"]).lstrip(".")
    context = error.get("ctx", {})
    if isinstance(refusal := context.get("error"), Refusal):
        return Refusal(refusal.cause, argument)
    if error["type"] == "missing":
        return Refusal(Text("this argument is required.", "этот аргумент обязателен."), argument)
    wrong = Text("{value} is not valid here.", "значение {value} здесь недопустимо.", value=kind_of(error["input"]))
    if error["type"] == "literal_error":
        return Refusal((wrong, choose_from(str(error["input"]), context["expected"].split("'")[1::2])), argument)
    return Refusal(wrong, argument)
