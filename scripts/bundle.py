"""Build the one-click bundle: `python -m scripts.bundle [FILE]`. Its client fetches the dependencies."""

import json
import sys
import tomllib
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from gauge_mcp import __version__
from gauge_mcp.core.text import LANGUAGE_VARIABLE
from gauge_mcp.server.tools import TOOLS
from scripts import ROOT

_PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def manifest() -> dict[str, Any]:
    """The bundle's `manifest.json`."""
    return {
        "manifest_version": "0.4",
        "name": _PROJECT["name"],
        "display_name": "Limit gauges to GOST and ASME",
        "version": __version__,
        "description": _PROJECT["description"],
        "long_description": "Exact gauge sizes with cited table rows. Not an official edition of the standards.",
        "author": {"name": "The gauge-mcp project"},
        "license": _PROJECT["license"],
        "keywords": _PROJECT["keywords"],
        "server": {
            "type": "uv",
            "entry_point": "gauge_mcp/__main__.py",
            "mcp_config": {
                "command": "uv",
                "args": ["run", "--directory", "${__dirname}", "python", "-m", "gauge_mcp"],
                "env": {LANGUAGE_VARIABLE: "${user_config.language}"},
            },
        },
        "user_config": {
            "language": {
                "type": "string",
                "title": "Language / Язык",
                "description": "en or ru: the language of a call that names none.",
                "default": "en",
            }
        },
        "tools": [{"name": tool.name, "description": tool.title.en} for tool in TOOLS.values()],
        "prompts_generated": True,
    }


def build(path: Path) -> None:
    """Write the bundle: the package with its tables inside, and a project file that names its dependencies alone."""
    project = {key: _PROJECT[key] for key in ("name", "requires-python", "dependencies")} | {"version": __version__}
    path.parent.mkdir(parents=True, exist_ok=True)
    with ZipFile(path, "w", ZIP_DEFLATED) as bundle:
        bundle.writestr("manifest.json", json.dumps(manifest(), ensure_ascii=False, indent=2))
        bundle.writestr(
            "pyproject.toml", "[project]\n" + "".join(f"{k} = {json.dumps(v)}\n" for k, v in project.items())
        )
        package = [each for each in ROOT.glob("gauge_mcp/**/*") if each.is_file() and "__pycache__" not in each.parts]
        for file in (ROOT / "LICENSE", *sorted(package)):
            bundle.write(file, file.relative_to(ROOT))
        for file in sorted(ROOT.glob("tables/**/*.toml")):
            bundle.write(file, "gauge_mcp" / file.relative_to(ROOT))


if __name__ == "__main__":
    target = Path(sys.argv[1] if sys.argv[1:] else "dist/gauge-mcp.mcpb")
    build(target)
    print(target)
