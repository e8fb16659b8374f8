"""ISO/R 773: parallel keys and their keyways, with gauges to GOST 24853 and GOST 16085."""

from dataclasses import replace
from decimal import Decimal
from typing import Annotated

from pydantic import Field

from gauge_mcp.core.errors import NoSide, Refusal
from gauge_mcp.core.fields import WORD, Line, NotNegative
from gauge_mcp.core.formula import given
from gauge_mcp.core.library import Standard
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.shapes import Smooth
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.tables import Row
from gauge_mcp.core.text import Text, figures, say
from gauge_mcp.core.zones import Zone
from gauge_mcp.notation.frames import SIGNS, Frame
from gauge_mcp.notation.keyways import IN_INCHES, Joint, Keyway
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.reading import Reading
from gauge_mcp.notation.sizes import Fit, InchSize, Side, Size
from gauge_mcp.notation.tolerances import parse_class
from gauge_mcp.standards.answers import Asked, told
from gauge_mcp.standards.gost16085.gauge import position_gauges
from gauge_mcp.standards.gost16085.surfaces import Drawn
from gauge_mcp.standards.gost24853 import plain_gauges
from gauge_mcp.standards.iso286.parts import side_of
from gauge_mcp.standards.iso286.tools import smooth

ISO_773 = Standard("iso-773")

_CLASSES: dict[Joint, dict[Side, str]] = {
    "free": {"shaft": "H9", "hole": "D10"},
    "normal": {"shaft": "N9", "hole": "JS9"},
    "close": {"shaft": "P9", "hole": "P9"},
}
_PARTS: dict[Side, tuple[str, Text]] = {
    "shaft": ("shaft_", Text("Shaft's keyway", "Паз вала")),
    "hole": ("hub_", Text("Hub's keyway", "Паз втулки")),
}
_TITLE = Text(
    "Keyway gauges for Ø{seat}, key {b}×{h} (ISO/R 773)",
    "Калибры шпоночных пазов для Ø{seat}, шпонка {b}×{h} (ISO/R 773)",
)
_KEY_WIDTH, _KEY_HEIGHT = Text("Key's width", "Ширина шпонки"), Text("Key's height", "Высота шпонки")
_WIDTH = Text("width", "ширина")
_ASSUMED = warning(
    Text(
        "No joint is named, so it is taken as normal: N9 in the shaft and JS9 in the hub. Check the drawing.",
        "Вид соединения не указан и принят нормальным: N9 на валу и JS9 во втулке. Сверьте с чертежом.",
    )
)
_NOT_HELD = note(
    Text(
        "We do not hold GOST 24109's gauges for keyways. The widths are gauged as plain sizes, and the depths have "
        "their limits only.",
        "Калибров по ГОСТ 24109 у нас нет. Ширина рассчитана как гладкий размер, для глубины даны только пределы.",
    )
)
_NEEDS_CLASS = Text(
    "the symmetry gauge has an element for the diameter, so give that with its tolerance, such as 40 H7.",
    "у калибра симметричности есть базовый элемент, поэтому задайте диаметр с допуском, например 40 H7.",
)
_WHOSE = Text(
    "these deviations do not say whether the diameter is the shaft's or the hub's. Write shaft or hole before it.",
    "по этим отклонениям не видно, диаметр это вала или втулки. Напишите перед ним «вал» или «отв.».",
)
_DISAGREES = Text("the callout says otherwise. Check which is right.", "в записи указано иное. Проверьте, что верно.")


class KeywayRequest(Request):
    """The diameter that a key joins."""

    diameter: Line = Field(title="Диаметр", description="mm, e.g. 44, 40 H7, 40 H7/k6. A class picks its part.")
    joint: Annotated[Joint, WORD] | None = Field(default=None, title="Соединение", description="Default: normal.")
    symmetry_mm: NotNegative | None = Field(default=None, title="Симметричность", description="At Ⓜ, mm, e.g. 0.1.")


def keyway_gauge(request: KeywayRequest) -> Calculation:
    """The key, and each keyway's width, gauges and depth."""
    reading = read(request.diameter, preferred="mm")
    if isinstance(reading.subject, InchSize):
        raise Refusal(IN_INCHES)
    keyway = reading.subject if isinstance(reading.subject, Keyway) else Keyway(smooth(reading))
    if request.joint and keyway.joint not in (None, request.joint):
        raise Refusal(_DISAGREES, "joint")
    reading = replace(reading, subject=replace(keyway, joint=request.joint or keyway.joint))
    return told(*with_symmetry(reading, Asked(request.language), request.symmetry_mm))


def with_symmetry(reading: Reading, asked: Asked, symmetry: Decimal | None = None) -> tuple[Reading, Calculation]:
    """The answer, with the symmetry gauge that the argument or a frame asks for; and the reading that is left."""
    frame = next((each for each in reading.frames if (each.control, each.modifier) == ("symmetry", "mmc")), None)
    if frame and symmetry not in (None, frame.tolerance):
        raise Refusal(_DISAGREES, "symmetry_mm")
    answer = keyway_gauges(reading.of(Keyway), asked, frame.tolerance if frame else symmetry)
    return replace(reading, frames=tuple(each for each in reading.frames if each is not frame)), answer


def keyway_gauges(keyway: Keyway, asked: Asked, symmetry: Decimal | None = None) -> Calculation:
    """`keyway_gauge`, for a subject that has been read."""
    seat = keyway.seat.part(asked.feature) if isinstance(keyway.seat, Size) or asked.feature else keyway.seat
    own = None if isinstance(seat, Fit) else side_of(seat, asked.feature or seat.feature)
    seat = replace(seat, feature=own) if isinstance(seat, Size) else seat
    if symmetry is not None and own is None and isinstance(seat, Size) and not seat.is_bare:
        raise NoSide(_WHOSE)
    sides, joint = (own,) if own else tuple(_PARTS), keyway.joint or "normal"
    row, report = ISO_773.table("keys").row(size=seat.part(sides[0]).nominal), Report(asked.language)
    report.add(*[_ASSUMED] * (keyway.joint is None), *seat.part(sides[0]).remarks, ISO_773.rule(joint))
    report.value("key_width", _KEY_WIDTH, row["b"])
    report.value("key_height", _KEY_HEIGHT, row["h"])
    frame = None if symmetry is None else Frame(symmetry, "mmc", control="symmetry", sign=SIGNS["symmetry"])
    for side in sides:
        width = Size(row["b"].value, parse_class(_CLASSES[joint][side]))
        report.include(_one_keyway(row, width, replace(seat.part(side), feature=side), frame, asked), *_PARTS[side])
    report.add(_NOT_HELD)
    report.read_as = " ".join(map(str, filter(None, (Keyway(seat, joint), frame))))
    return report.finish(_TITLE.of(seat=figures(str(seat)), b=row["b"].value, h=row["h"].value))


def _one_keyway(row: Row, width: Size, seat: Size, frame: Frame | None, asked: Asked) -> Calculation:
    report, name = Report(asked.language), _PARTS[seat.feature or "hole"][1]
    plain = plain_gauges(width, Asked(asked.language))
    report.add(*plain.work)
    report.panel(width.nominal, (name, ", ", _WIDTH))
    report.dimension("part", name, plain.zones["part"], is_part=True, feature=_WIDTH)
    for gauge in plain.gauges:
        (size,), label = gauge.shape.sizes, f"{gauge.name}, {say(name, asked.language).lower()}"
        report.dimension(size, label, plain.zones[size], feature=_WIDTH)
        report.gauge(label, gauge.marking, Smooth("span", size))
    d, T = given("d", seat.nominal), row["Tt"]
    if seat.feature == "shaft":
        symbol, depth = "d − t1", Zone((d - row["t1"] - T).named("(d − t1) min"), (d - row["t1"]).named("(d − t1) max"))
    else:
        symbol, depth = "d + t2", Zone((d + row["t2"]).named("(d + t2) min"), (d + row["t2"] + T).named("(d + t2) max"))
    report.panel((depth.max if seat.feature == "shaft" else depth.min).value, symbol)
    report.dimension("depth", name, depth, is_part=True)
    if frame:
        if seat.is_bare:
            raise Refusal(_NEEDS_CLASS)
        elements = [Drawn(Reading(width, (frame,))), Drawn(Reading(seat), datum=True)]
        try:
            report.include(position_gauges(elements, Asked(asked.language), "coaxiality_to_datum"))
        except Refusal as refusal:
            raise Refusal(refusal.cause, "" if refusal.argument.startswith("elements[2]") else "symmetry_mm") from None
        report.dimensions = [each for each in report.dimensions if each.id != "part_1"]
    report.mark(str(width))
    return report.finish("")
