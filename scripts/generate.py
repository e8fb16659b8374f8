"""Rewrite what is generated: `python -m scripts.generate`. A test fails while any of the texts is out of date."""

import json
import os
import re
from pathlib import Path

from gauge_mcp import plain_gauge
from gauge_mcp.cli.config import CLIENTS, configuration
from gauge_mcp.core.text import LANGUAGE_VARIABLE
from gauge_mcp.jobs.tools import GAUGE_DRAWING
from gauge_mcp.render.diagram import draw
from gauge_mcp.server.tools import TOOLS, describe
from scripts import ROOT, reference

_REGION = re.compile(r"(<!-- python -m scripts\.generate -->\n).*?(<!-- end -->)", re.DOTALL)


def texts() -> dict[Path, str]:
    """Each generated file, and each page with a generated region, as it should be."""
    regions = {
        "README.md": reference.exchange("en"),
        "README.ru.md": reference.exchange("ru"),
        "docs/tools.md": reference.tools(),
        "docs/sources.md": reference.sources(),
    }
    files = {name: _with_region(ROOT / name, text) for name, text in regions.items()}
    for name, client in CLIENTS.items():
        files[f"clients/config/{name}{Path(client.file).suffix}"] = configuration(name, ["/absolute/path/to/gauge-mcp"])
    for name, tool in TOOLS.items():
        listed = describe(tool, saves_files=True).model_dump(mode="json", by_alias=True, exclude_none=True)
        files[f"tests/server/snapshots/{name}.json"] = (
            json.dumps(listed, ensure_ascii=False, indent=1, sort_keys=True) + "\n"
        )
    return {ROOT / name: text for name, text in files.items()}


def _with_region(path: Path, text: str) -> str:
    page, count = _REGION.subn(lambda match: f"{match[1]}\n{text}\n{match[2]}", path.read_text(encoding="utf-8"))
    if count != 1:
        raise ValueError(f"{path.name} must have one generated region")
    return page


if __name__ == "__main__":
    os.environ.pop(LANGUAGE_VARIABLE, None)
    for file, content in texts().items():
        file.parent.mkdir(exist_ok=True)
        file.write_text(content, encoding="utf-8", newline="\n")
    (ROOT / "docs/img/25-H7.png").write_bytes(draw(plain_gauge("25 H7", language="en")))

    flange = {"elements": (ROOT / "docs/examples/flange.json").read_text(encoding="utf-8")}
    for language, name in (("en", "position-gauge.png"), ("ru", "position-gauge.ru.png")):
        request = {"tool": "position_gauge", "arguments": flange, "language": language}
        (ROOT / "docs/img" / name).write_bytes(GAUGE_DRAWING.run(request).preview.png)
