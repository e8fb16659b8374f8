"""What the standards of thread gauges share."""

from collections.abc import Mapping

from gauge_mcp.core.report import Report
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Text
from gauge_mcp.notation.sizes import Side

DIAMETERS = {
    "major": Text("major diameter", "наружный диаметр"),
    "pitch": Text("pitch diameter", "средний диаметр"),
    "minor": Text("minor diameter", "внутренний диаметр"),
}
THREAD = Text("Thread", "Резьба")
PITCH = Text("Pitch", "Шаг")
PITCH_TOLERANCE = Text("Pitch diameter tolerance", "Допуск среднего диаметра")
LEFT_HAND = Text("The gauges are left-hand too; their sizes are the same.", "Калибры тоже левые; размеры те же.")
PAST_CREST = Text(
    "{name}: its full major diameter would lie above the sharp crest of its thread, and cannot be made. It is left "
    "out.",
    "{name}: полный наружный диаметр оказался бы выше острой вершины резьбы, изготовить его нельзя. Он не приведён.",
)
PARTS: dict[Side, Text] = {
    "hole": Text("Internal thread", "Внутренняя резьба"),
    "shaft": Text("External thread", "Наружная резьба"),
}


def as_fit(parts: Mapping[Side, Calculation], title: Text) -> Calculation:
    """Both parts' answers as one, with the sizes of each diameter side by side."""
    report = Report(parts["hole"].language)
    for side, answer in parts.items():
        report.include(answer, f"{side}_", PARTS[side])
    panels = list(dict.fromkeys(each.panel for each in report.dimensions))
    report.dimensions.sort(key=lambda each: panels.index(each.panel))
    return report.finish(title)
