import ast
import re
import tomllib

import pytest

import gauge_mcp
from gauge_mcp.catalog import CALCULATIONS
from gauge_mcp.core import library
from gauge_mcp.server.tools import TOOLS
from tests.support import ROOT, fields, refusal

CYRILLIC = re.compile("[А-яЁё]")
PLACE = re.compile(r"\{(\w*)\}")


def source_messages():
    for path in sorted((ROOT / "gauge_mcp").rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            is_text = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Text"
            if is_text and all(isinstance(argument, ast.Constant) for argument in node.args):
                yield [argument.value for argument in node.args]


def table_messages(data):
    for key, value in data.items():
        if isinstance(value, dict):
            yield from table_messages(value)
        elif key == "errata":
            for erratum in value:
                yield from table_messages(erratum)
        elif isinstance(value, list) and key not in ("rows", "columns"):
            yield value


def test_every_message_is_in_both_languages_with_the_same_places():
    messages = list(source_messages())
    for path in library.ROOT.rglob("*.toml"):
        messages += table_messages(tomllib.loads(path.read_text(encoding="utf-8")))
    assert len(messages) > 500
    for english, russian in messages:
        assert sorted(PLACE.findall(english)) == sorted(PLACE.findall(russian)), english
        if re.search("[a-z]{3}", PLACE.sub("", english)):
            assert CYRILLIC.search(russian), english
        assert not re.search("[а-я]{3}", english), english


def test_every_argument_has_a_russian_name():
    for tool in TOOLS.values():
        for name, field in tool.request.model_fields.items():
            assert CYRILLIC.search(field.title), (tool.name, name)


@pytest.mark.parametrize("tool", CALCULATIONS.values(), ids=CALCULATIONS)
def test_russian_changes_the_words_and_no_id_or_number(tool):
    english, russian = (tool.run({**tool.example, "language": language}) for language in ("en", "ru"))
    assert {k: v for k, v in fields(english).items() if not k.endswith(".name")} == {
        k: v for k, v in fields(russian).items() if not k.endswith(".name")
    }
    assert [each.cells for each in english.citations] == [each.cells for each in russian.citations]
    prose = re.sub(r"gauge://\S+|\| \w+ \|$|\w+_\w+", "", gauge_mcp.as_text(russian), flags=re.MULTILINE)
    assert set(re.findall("[a-z]{4,}", prose)) <= {"dmin", "dmax", "bmin", "bmax", "metric"}
    assert not re.search(r"\d\.\d", " ".join(russian.steps))


def test_the_default_language_comes_from_the_environment(monkeypatch):
    monkeypatch.setenv("GAUGE_MCP_LANGUAGE", "ru")
    assert gauge_mcp.plain_gauge("25 h6").dimension("check_wear").name == "К-И"
    assert "не удалось прочитать" in refusal(gauge_mcp.plain_gauge, "x")
    assert gauge_mcp.plain_gauge("25 H7", language="en").dimension("go").name == "GO plug"
