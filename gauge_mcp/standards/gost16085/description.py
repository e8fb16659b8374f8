"""What a position gauge and its elements are called."""

from collections.abc import Sequence

from gauge_mcp.core.text import Phrase, Text, listed
from gauge_mcp.standards.gost16085.patterns import circle_about
from gauge_mcp.standards.gost16085.surfaces import Surface
from gauge_mcp.standards.gost16093 import ThreadLimits

_MOST_NAMED = 6
# By the part's side and the element's kind: a measuring element, and a datum element.
_NAMES = {
    ("hole", "round"): (Text("Pin", "Палец"), Text("Datum plug", "Базовая пробка")),
    ("shaft", "round"): (Text("Bore", "Отверстие калибра"), Text("Datum bore", "Базовое отверстие")),
    ("hole", "thread"): (Text("Thread pin", "Резьбовой палец"), Text("Datum thread plug", "Базовая резьбовая пробка")),
    ("shaft", "thread"): (
        Text("Threaded bore", "Резьбовое отверстие"),
        Text("Datum threaded bore", "Базовое резьбовое отверстие"),
    ),
    ("hole", "flat"): (Text("Tongue", "Выступ"), Text("Datum element", "Базовый элемент")),
    ("shaft", "flat"): (Text("Slot", "Паз"), Text("Datum element", "Базовый элемент")),
}
_GROUP = Text("{name} for {size}", "{name} для {size}")
_SEVERAL = Text(", {count} off", ", {count} шт.")
_ON_CIRCLE = Text(" on Ø{diameter}", " на Ø{diameter}")


def element_name(surface: Surface, control: str) -> Text:
    """Symmetry is of flat features, unless they are threads."""
    kind = "thread" if isinstance(surface.limits, ThreadLimits) else "flat" if control == "symmetry" else "round"
    return _NAMES[surface.side, kind][surface.T_P is None]


def describe(surfaces: Sequence[Surface], control: str) -> Phrase:
    """`Pin for 9 H13, 4 off on Ø80; Datum plug for 40 H7`."""
    datums = [each.pattern for each in surfaces if each.T_P is None]
    groups: list[Phrase] = []
    for surface in sorted(surfaces, key=lambda each: each.T_P is None)[:_MOST_NAMED]:
        count, circle = surface.pattern.number, surface.pattern.circle or circle_about(surface.pattern, datums)
        groups.append(
            (
                _GROUP.of(name=element_name(surface, control), size=surface.words),
                _SEVERAL.of(count=count) if count > 1 else "",
                _ON_CIRCLE.of(diameter=circle) if circle else "",
            )
        )
    return listed(groups + ["…"] * (len(surfaces) > _MOST_NAMED), "; ")
