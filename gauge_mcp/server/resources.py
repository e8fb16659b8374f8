"""Each table as a resource, so that every citation's URI opens; completion of their names; and the view."""

from typing import Any
from urllib.parse import parse_qsl

from mcp import MCPError, types
from mcp.server import ServerRequestContext

from gauge_mcp.core import library
from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.request import language_of
from gauge_mcp.core.sources import URI_PREFIX
from gauge_mcp.core.text import Text, default_language, say
from gauge_mcp.methods.lookup import table_id
from gauge_mcp.render.tables import table_page
from gauge_mcp.server import view
from gauge_mcp.server.tools import VIEWED, input_schema

TEMPLATE = URI_PREFIX + "{standard}/{table}"

_MARKDOWN = "text/markdown"
_VIEW = Text("The page that shows an answer in a chat.", "Страница, на которой ответ показан в чате.")


async def list_resources(_: ServerRequestContext[Any], __: object) -> types.ListResourcesResult:
    """Every table and rulebook, and the view."""
    language = default_language()
    documents = [library.load(name).document for name in library.ids()]
    tables = [
        types.Resource(
            uri=each.uri,
            name=each.id,
            title=say((each.standard, ": ", each.title), language),
            description=say((each.standard, ", ", each.place, ". ", each.origin), language),
            mime_type=_MARKDOWN,
        )
        for each in documents
    ]
    page = types.Resource(uri=view.URI, name="view", description=say(_VIEW, language), mime_type=view.MIME_TYPE)
    return types.ListResourcesResult(resources=[*tables, page])


async def list_templates(_: ServerRequestContext[Any], __: object) -> types.ListResourceTemplatesResult:
    """The form of a table's URI."""
    template = types.ResourceTemplate(
        uri_template=TEMPLATE,
        name="table",
        description="A standard's table with its source and errata. Add ?language=ru for Russian.",
        mime_type=_MARKDOWN,
    )
    return types.ListResourceTemplatesResult(resource_templates=[template])


async def read_resource(
    _: ServerRequestContext[Any], params: types.ReadResourceRequestParams
) -> types.ReadResourceResult:
    """The view; or one table as a Markdown page, or as JSON for the view."""
    name, _mark, query = str(params.uri).partition("?")
    options = dict(parse_qsl(query))
    language = language_of(options)
    if name == view.URI:
        mime_type, text = view.MIME_TYPE, view.page({name: input_schema(name) for name in VIEWED})
    else:
        try:
            found = library.load(table_id(name))
        except Refusal as refusal:
            refusal.language = language
            raise MCPError(types.INVALID_PARAMS, str(refusal)) from None
        is_json = options.get("format") == "json"
        mime_type, text = (
            ("application/json", view.table_rows(found, language))
            if is_json
            else (_MARKDOWN, table_page(found, language))
        )
    return types.ReadResourceResult(
        contents=[types.TextResourceContents(uri=params.uri, mime_type=mime_type, text=text)]
    )


async def complete(_: ServerRequestContext[Any], params: types.CompleteRequestParams) -> types.CompleteResult:
    """The standards, or one standard's tables, that hold what was typed."""
    standard = ((params.context and params.context.arguments) or {}).get("standard")
    pairs = [name.split("/") for name in library.ids()]
    options = {
        "standard": [folder for folder, _name in pairs],
        "table": [name for folder, name in pairs if standard in (None, "", folder)],
        "language": ["en", "ru"],
    }.get(params.argument.name, [])
    values = [option for option in dict.fromkeys(options) if params.argument.value.lower() in option]
    return types.CompleteResult(completion=types.Completion(values=values, total=len(values), has_more=False))
