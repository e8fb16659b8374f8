"""The tool reference, the sources page, the client files and each tool's schema snapshot."""

import pytest

from scripts.generate import texts
from tests.support import ROOT


@pytest.mark.parametrize("folder", [".", "docs", "clients/config", "tests/server/snapshots"])
def test_generated_files_are_up_to_date(folder):
    wanted = {path: text for path, text in texts().items() if path.parent == ROOT / folder}
    assert wanted
    for path, text in wanted.items():
        assert path.read_text(encoding="utf-8") == text, "if the change is meant, run: python -m scripts.generate"


def test_no_tool_has_gone():
    assert set(ROOT.glob("tests/server/snapshots/*")) <= set(texts())
