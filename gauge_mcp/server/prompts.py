"""Prompts for the three everyday jobs: a signed calculation, a worn gauge and a list."""

from typing import Any, NamedTuple

from mcp import MCPError, types
from mcp.server import ServerRequestContext

from gauge_mcp.core.errors import Refusal, blaming, choose_from
from gauge_mcp.core.fields import check_length, is_absent
from gauge_mcp.core.request import language_of
from gauge_mcp.core.text import Text, default_language, quoted, say
from gauge_mcp.jobs.lists.request import MAX_PASTED_TEXT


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
            "sources. Then call gauge_drawing, zone_diagram, and calculation_sheet with format docx.",
            "Мне нужен калибр для этой детали, запись с чертежа:\n\n{part}\n\nПередай её в gauge_for "
            "без изменений, с language ru; если данных не хватает, спроси. Покажи размеры, все "
            "предупреждения и источники. Затем вызови gauge_drawing, zone_diagram и calculation_sheet с format docx.",
        ),
    ),
    "inspect_gauge": _Prompt(
        Text("Check a worn gauge or a measured part", "Проверка калибра или измеренной детали"),
        {"part": _PART, "measured": Text("What was measured, e.g. GO 24.999", "Что измерено, например ПР 24,999")},
        Text(
            "I have measured this part, or the gauge for it:\n\n{part}\n\nThe measurements:\n\n{measured}\n\nFor a "
            "gauge, call check_gauge with gauge_for, and with any dates and uncertainty that I gave. For a thread "
            "measured over wires, use thread_wires as its tool. For a part's measured axes, call check_position; for "
            "a whole register, gauge_list. If I must set a comparator, gauge_blocks gives the stack. Tell me each "
            "verdict, the margin left, the wear used and the date of the wear limit, and relay every warning.",
            "Измерена эта деталь или калибр для неё:\n\n{part}\n\nРезультаты:\n\n{measured}\n\nДля калибра вызови "
            "check_gauge с gauge_for и language ru, передав даты и неопределённость, если они указаны. Для резьбы, "
            "измеренной по проволочкам, укажи в нём thread_wires. Для измеренных осей детали вызови check_position, "
            "для журнала калибров — gauge_list. Блок для настройки прибора даёт gauge_blocks. Назови заключения, "
            "запас, долю износа и дату достижения предела и передай все предупреждения.",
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
