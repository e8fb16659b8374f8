"""Each table as a resource, so that every citation's URI opens; and completion of their names."""

from typing import Any

from mcp import MCPError, types
from mcp.server import ServerRequestContext

from gauge_mcp.core import library
from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.request import language_of
from gauge_mcp.core.sources import URI_PREFIX
from gauge_mcp.core.text import default_language, say
from gauge_mcp.methods.lookup import table_id
from gauge_mcp.render.tables import table_page

TEMPLATE = URI_PREFIX + "{standard}/{table}"

_MARKDOWN = "text/markdown"


async def list_resources(_: ServerRequestContext[Any], __: object) -> types.ListResourcesResult:
    """Every table and rulebook."""
    language = default_language()
    documents = [library.load(name).document for name in library.ids()]
    return types.ListResourcesResult(
        resources=[
            types.Resource(
                uri=each.uri,
                name=each.id,
                title=say((each.standard, ": ", each.title), language),
                description=say((each.standard, ", ", each.place, ". ", each.origin), language),
                mime_type=_MARKDOWN,
            )
            for each in documents
        ]
    )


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
    """One table as a Markdown page."""
    name, _mark, wanted = str(params.uri).partition("?language=")
    language = language_of({"language": wanted})
    try:
        page = table_page(library.load(table_id(name)), language)
    except Refusal as refusal:
        refusal.language = language
        raise MCPError(types.INVALID_PARAMS, str(refusal)) from None
    return types.ReadResourceResult(
        contents=[types.TextResourceContents(uri=params.uri, mime_type=_MARKDOWN, text=page)]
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
