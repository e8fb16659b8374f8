import ast
import dataclasses
import doctest
import importlib
import inspect
import subprocess
import sys

import pytest

import gauge_mcp
from gauge_mcp.catalog import CALCULATIONS
from gauge_mcp.jobs.tools import CHECK_GAUGE
from gauge_mcp.notation.reading import Reading
from tests.support import ROOT

MODULES = sorted((ROOT / "gauge_mcp").rglob("*.py"))
MAY_IMPORT = {
    "core": {"core"},
    "notation": {"core", "notation"},
    "standards": {"core", "notation", "standards"},
    "methods": {"core", "notation", "standards", "methods"},
    "render": {"core", "render", "version"},
    "catalog.py": {"core", "standards", "methods"},
    "jobs": {"core", "notation", "methods", "catalog", "render", "jobs"},
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_imports_run_one_way_and_only_the_server_imports_mcp():
    for path in MODULES:
        layer = path.relative_to(ROOT).parts[1]
        for name in imports(path):
            assert name[0] != "mcp" or layer == "server", path
            if name[0] == "gauge_mcp" and layer in MAY_IMPORT:
                assert name[1] in MAY_IMPORT[layer], path


@pytest.mark.parametrize(
    "path", [path for path in MODULES if ">>>" in path.read_text(encoding="utf-8")], ids=lambda p: p.name
)
def test_docstring_examples(path):
    results = doctest.testmod(importlib.import_module(".".join(path.relative_to(ROOT).with_suffix("").parts)))
    assert results.attempted and not results.failed


@pytest.mark.parametrize("tool", [*CALCULATIONS.values(), CHECK_GAUGE], ids=lambda tool: tool.name)
def test_each_calculation_is_a_python_function_with_the_same_arguments(tool):
    function = getattr(gauge_mcp, tool.name)
    assert set(inspect.signature(function).parameters) == set(tool.request.model_fields)
    assert function(**tool.example) == tool.run(tool.example)


def test_no_message_stands_among_the_formulas():
    for path in MODULES:
        if path.relative_to(ROOT).parts[1] in ("standards", "methods"):
            tree = ast.parse(path.read_text(encoding="utf-8"))
            inside = [node for each in ast.walk(tree) if isinstance(each, ast.FunctionDef) for node in ast.walk(each)]
            assert not [node.lineno for node in inside if getattr(getattr(node, "func", None), "id", "") == "Text"], (
                path
            )


def test_nothing_outside_the_reader_looks_at_a_callouts_text():
    """The rest gets typed subjects: it can reach no token, and a reading keeps no text to read again."""
    inner = {
        "tokens",
        "forms",
        "phrases",
        "scanner",
        "homonyms",
        "words",
        "codes",
        "asides",
        "fates",
        "units",
        "quantities",
    }
    for path in MODULES:
        layer = path.relative_to(ROOT).parts[1]
        for name in imports(path) if layer != "notation" else ():
            assert name[:2] != ["gauge_mcp", "notation"] or name[2] not in inner, path
            assert name[:3] != ["gauge_mcp", "notation", "characters"] or name[3] == "Side", path
            takes_callouts = layer == "standards" or path.name == "choose_gauge.py"
            assert name != ["re"] or not takes_callouts or path.name == "patterns.py", path  # which reads centres_mm
    assert "text" not in {each.name for each in dataclasses.fields(Reading)}


@pytest.mark.parametrize("name", ["limits", "use_profile", "as_text", "Refusal", "Calculation", "gauge_for", "*"])
def test_a_public_name_can_be_the_first_import(name):
    subprocess.run([sys.executable, "-c", f"from gauge_mcp import {name}"], check=True)


def test_the_package_lists_its_public_names_and_has_no_others():
    assert set(gauge_mcp.__all__) <= set(dir(gauge_mcp))
    assert not hasattr(gauge_mcp, "CALCULATIONS")


def test_no_constant_is_rounded_by_the_context_of_the_program_that_imports_us():
    code = """
import decimal, importlib, pkgutil, gauge_mcp
decimal.setcontext(decimal.Context(prec=2, traps=[decimal.Inexact]))
for module in pkgutil.walk_packages(gauge_mcp.__path__, "gauge_mcp."):
    importlib.import_module(module.name)
"""
    subprocess.run([sys.executable, "-c", code], check=True)
