"""The MCP Apps view: one page, put together from the files of this folder when it is asked for."""

import json
from collections.abc import Mapping
from importlib.resources import files
from string import Template
from typing import Any

from mcp.server.apps import APP_MIME_TYPE, EXTENSION_ID

from gauge_mcp.core import library
from gauge_mcp.core.sources import Cell, Source
from gauge_mcp.core.tables import Rulebook, Table
from gauge_mcp.core.text import UNITS, Language, default_language, say
from gauge_mcp.render.blocks import STATUS_WORDS
from gauge_mcp.version import __version__

EXTENSION = EXTENSION_ID
URI, MIME_TYPE = "ui://gauge-mcp/view.html", APP_MIME_TYPE
CALLS = "gauge-mcp/calls"
"""The key in a list's `_meta` of each row's tool and arguments."""

_SCRIPTS = ("host.js", "words.js", "parts.js", "main.js")


def page(schemas: Mapping[str, Mapping[str, Any]]) -> str:
    """The page. It has no answer in it, only what it must know of the tools that have these input schemas."""

    def read(name: str) -> str:
        return files(__name__).joinpath(name).read_text(encoding="utf-8")

    server = {
        "version": __version__,
        "language": default_language(),
        "calls": CALLS,
        "tools": {
            name: {"takes": list(each["properties"]), "needs": each.get("required", [])}
            for name, each in schemas.items()
        },
        "words": {
            name: {"en": text.en, "ru": text.ru}
            for name, text in (*STATUS_WORDS.items(), *UNITS.items(), *library.symbol_texts().items())
        },
    }
    script = "\n".join([f"const SERVER = {json.dumps(server)};", *map(read, _SCRIPTS)])
    return Template(read("page.html")).substitute(style=read("style.css"), script=script)


def table_rows(found: Table | Rulebook, language: Language) -> str:
    """Every row of a table as JSON, in the form of the citations of `lookup_table`. A rule has its `text` too."""
    rows: list[tuple[Source, list[Cell], str]]
    if isinstance(found, Rulebook):
        rows = [(rule, rule.cells, say(rule.text, language)) for rule in found.rules.values()]
    else:
        rows = [(row.source, list(row.cells.values()), "") for row in found.rows]
    citations = [
        {
            "place": say(source.place, language),
            "row": say(source.row, language),
            "cells": {cell.symbol: cell.text + "?" * (cell.status == "unconfirmed") for cell in cells},
            "unit": source.unit,
            "text": text,
        }
        for source, cells, text in rows
    ]
    return json.dumps({"citations": citations, "notes": [say(found.document.origin, language)]}, ensure_ascii=False)
