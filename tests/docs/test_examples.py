"""Every example in the docs. Those that install something are run by .ci/run and integration/."""

import doctest
import re
import shlex
import shutil
import subprocess
import sys
from fractions import Fraction

import pytest

from gauge_mcp.catalog import CALCULATIONS
from gauge_mcp.cli import main
from gauge_mcp.cli.root import parser
from gauge_mcp.core import library
from gauge_mcp.notation.reader import read
from gauge_mcp.server import http
from tests.support import ROOT, fields, refusal

PAGES = {path.name: path for path in (*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md"))}


def text_of(page):
    return PAGES[page].read_text(encoding="utf-8")


def fenced(kind, *pages):
    pattern = re.compile(rf"^```{kind}\n(.*?)^```", re.MULTILINE | re.DOTALL)
    return [block for page in pages or sorted(PAGES) for block in pattern.findall(text_of(page))]


SESSIONS = [each.split("\n", 1) for block in fenced("console") for each in re.split(r"(?m)^\$ ", block)[1:]]
COMMANDS = [(line, "...") for block in fenced("sh") for line in block.splitlines() if " -m " not in line]


@pytest.mark.parametrize(("command", "shown"), SESSIONS + COMMANDS, ids=[each[0] for each in SESSIONS + COMMANDS])
def test_commands(command, shown, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "docs/examples", tmp_path / "docs/examples")
    monkeypatch.chdir(tmp_path)
    served = []
    monkeypatch.setattr(http, "serve_http", served.append)  # the settings are checked, and nothing listens
    program, *words = shlex.split(command)
    if "=" in program:
        monkeypatch.setenv(*program.split("="))
        program, *words = words
    if program == "python":
        output = subprocess.check_output([sys.executable, ROOT / words[0], *words[1:]], encoding="utf-8")
    else:
        assert program.endswith("gauge-mcp")
        assert main(words) == 0
        output = capsys.readouterr().out
    assert len(served) == ("--http" in words)
    assert doctest.OutputChecker().check_output(shown, output, doctest.ELLIPSIS), output


@pytest.mark.parametrize("line", [line for block in fenced("powershell") for line in block.splitlines()])
def test_lines_for_windows(line):
    assert not re.search(r"&&|'|^\w+=|/bin/", line)
    program, *words = shlex.split(line.replace("\\", "/"))
    if program.endswith("gauge-mcp"):
        assert parser().parse_args(words).run


@pytest.mark.parametrize("page", [page for page in sorted(PAGES) if fenced("pycon", page)])
def test_python(page):
    test = doctest.DocTestParser().get_doctest("\n".join(fenced("pycon", page)), {}, page, page, 0)
    results = doctest.DocTestRunner().run(test)
    assert results.attempted and not results.failed


@pytest.mark.parametrize("section", text_of("worked-examples.md").split("\n## ")[1:], ids=["spline", "taper"])
def test_worked_examples(section):
    _, name, *words = shlex.split(re.search(r"^gauge-mcp .*", section, re.MULTILINE)[0])
    tool, options = CALCULATIONS[name.replace("-", "_")], vars(parser().parse_args([name, *words]))
    arguments = {key: options.get(key) for key in tool.request.model_fields} | {tool.main_argument: options["main"]}
    answer = fields(tool.run(arguments))
    lines = re.findall(r"^\| `(.+)` \| .+ \| (.+) \| (.+) \|$", section, re.MULTILINE)
    assert len(lines) >= 15
    for field, arithmetic, result in lines:
        exact = re.sub(r"[0-9.]+", r'Fraction("\g<0>")', arithmetic).replace("−", "-").replace("·", "*")
        assert eval(exact) == Fraction(result), field
        assert answer[field] == result, field


def test_each_form_of_notation_is_read():
    cells = re.findall(r"^\| [^|]+ \| (`.+?`) \|", text_of("notation.md"), re.MULTILINE)
    forms = [form for cell in cells for form in re.findall(r"`(.+?)`", cell)]
    assert len([read(form) for form in forms]) > 30


def test_the_example_of_a_table_file_loads(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "tables", tmp_path, dirs_exist_ok=True)
    (tmp_path / "example").mkdir()
    (tmp_path / "example/one.toml").write_text(*fenced("toml", "adding-a-standard.md"), encoding="utf-8")
    monkeypatch.setattr(library, "ROOT", tmp_path)
    row = library.load("example/one").row(grade=7, size=5)
    assert (row["Z"].value * 1000, row.cells["Z"].status) == (2, "corrected")
    assert "table 1" in refusal(row.take, "H")


@pytest.mark.parametrize("standard", ["16085", "7951", "14025", "24932"])
def test_the_coverage_page_has_every_table_that_we_hold(standard):
    (section,) = [each for each in text_of("coverage.md").split("\n## ") if each.startswith(f"GOST {standard}")]
    for name in library.ids():
        if name.startswith(f"gost-{standard}/") and not name.endswith("rules"):
            assert re.search(r"table \w+", library.load(name).document.place.en)[0] in section


@pytest.mark.parametrize("page", sorted(PAGES))
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text_of(page)):
        path = PAGES[page].parent / target if target else PAGES[page]
        assert path.exists(), target
        assert not anchor or f"# {anchor.replace('-', ' ')}\n" in path.read_text(encoding="utf-8").lower(), anchor
    assert page.startswith("README") or all(f"docs/{page}" in text_of(each) for each in ("README.md", "README.ru.md"))
