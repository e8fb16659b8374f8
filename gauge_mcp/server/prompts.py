"""Prompts for the three everyday jobs: a signed calculation, a worn gauge and a list."""

from typing import Any, NamedTuple

from mcp import MCPError, types
from mcp.server import ServerRequestContext

from gauge_mcp.core.errors import Refusal, blaming, choose_from
from gauge_mcp.core.fields import check_length, is_absent
from gauge_mcp.core.request import language_of
from gauge_mcp.core.text import Text, default_language, quoted, say
from gauge_mcp.jobs.lists.pasted import MAX_PASTED_TEXT


class _Prompt(NamedTuple):
    title: Text
    arguments: dict[str, Text]
    message: Text


_PART = Text("What the drawing says, e.g. Ø25 H7", "Запись с чертежа, например Ø25 H7")
_PROMPTS = {
    "design_gauge": _Prompt(
        Text("Design a gauge, with a sheet to sign", "Расчёт калибра с листом на подпись"),
        {"part": _PART},
        Text(
            "I need the gauge for this part, as written on its drawing:\n\n{part}\n\nPass it to gauge_for "
            "unchanged; ask me if something is missing. Show the sizes, every warning and the "
            "sources. Then call zone_diagram, and calculation_sheet with format docx.",
            "Мне нужен калибр для этой детали, запись с чертежа:\n\n{part}\n\nПередай её в gauge_for "
            "без изменений, с language ru; если данных не хватает, спроси. Покажи размеры, все "
            "предупреждения и источники. Затем вызови zone_diagram и calculation_sheet с format docx.",
        ),
    ),
    "inspect_gauge": _Prompt(
        Text("Check a worn gauge", "Проверка калибра на износ"),
        {"part": _PART, "measured": Text("What was measured, e.g. GO 24.999", "Что измерено, например ПР 24,999")},
        Text(
            "I have measured the gauge for this part:\n\n{part}\n\nThe measurements, in mm:\n\n{measured}\n\nCall "
            "check_gauge with the calculation that fits. Tell me for each size whether it may stay in use, the margin "
            "left and the share of wear used, and relay every warning.",
            "Измерен калибр для этой детали:\n\n{part}\n\nРезультаты в мм:\n\n{measured}\n\nВызови check_gauge с "
            "подходящим расчётом и language ru. Скажи по каждому размеру, годен ли калибр, каков запас и какая доля "
            "износа использована, и передай все предупреждения.",
        ),
    ),
    "calculate_list": _Prompt(
        Text("Calculate a list of sizes", "Расчёт ведомости калибров"),
        {"rows": Text("Rows from a spreadsheet, with their header", "Строки из таблицы вместе с заголовком")},
        Text(
            "Calculate the gauges for this list. Pass it to gauge_list unchanged. Show a table of the results, then "
            "the rows that have errors or warnings.\n\n{rows}",
            "Рассчитай калибры по этому списку. Передай его в gauge_list без изменений, с language ru. Покажи таблицу "
            "результатов, затем строки с ошибками и предупреждениями.\n\n{rows}",
        ),
    ),
}


async def list_prompts(_: ServerRequestContext[Any], __: object) -> types.ListPromptsResult:
    """The three prompts."""
    language = default_language()
    return types.ListPromptsResult(
        prompts=[
            types.Prompt(
                name=name,
                title=say(prompt.title, language),
                description=say(prompt.title, language),
                arguments=[
                    *(
                        types.PromptArgument(name=argument, description=say(words, language), required=True)
                        for argument, words in prompt.arguments.items()
                    ),
                    types.PromptArgument(name="language", description="en, ru", required=False),
                ],
            )
            for name, prompt in _PROMPTS.items()
        ]
    )


async def get_prompt(_: ServerRequestContext[Any], params: types.GetPromptRequestParams) -> types.GetPromptResult:
    """One prompt, filled in."""
    arguments = params.arguments or {}
    language = language_of(arguments)
    try:
        if (prompt := _PROMPTS.get(params.name)) is None:
            unknown = Text("There is no prompt {name}.", "Шаблона {name} нет.", name=quoted(params.name))
            raise Refusal((unknown, choose_from(params.name, _PROMPTS)))
        for name, words in prompt.arguments.items():
            with blaming(name):
                if is_absent(arguments.get(name)):
                    raise Refusal((Text("this argument is required. ", "этот аргумент обязателен. "), words))
                check_length(arguments[name], MAX_PASTED_TEXT)
    except Refusal as refusal:
        refusal.language = language
        raise MCPError(types.INVALID_PARAMS, str(refusal)) from None
    text = say(prompt.message.of(**{name: arguments[name] for name in prompt.arguments}), language)
    message = types.PromptMessage(role="user", content=types.TextContent(type="text", text=text))
    return types.GetPromptResult(description=say(prompt.title, language), messages=[message])
