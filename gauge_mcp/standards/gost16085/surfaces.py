"""The surfaces of a part that one position gauge checks, read from a request."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Annotated, Literal, NamedTuple, TypeAlias

from pydantic import Field

from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.fields import WORD, Feature, Flag, Line, LongLine, NotNegative, Positive, Whole, list_of
from gauge_mcp.core.formula import Term, Trail, given
from gauge_mcp.core.request import Arguments, Request
from gauge_mcp.core.text import Phrase, Text, quoted
from gauge_mcp.notation.frames import SIGNS, Frame
from gauge_mcp.notation.general import read_general
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.reading import Reading
from gauge_mcp.notation.sizes import InchSize, Side
from gauge_mcp.notation.threads import Thread
from gauge_mcp.notation.unified import Unified
from gauge_mcp.notation.vocabulary import not_covered
from gauge_mcp.standards.answers import left_out
from gauge_mcp.standards.gost16085.common import Layout, OtherControl, from_control, most_material, plausible_tolerance
from gauge_mcp.standards.gost16085.patterns import Group, Pattern, pattern_of
from gauge_mcp.standards.gost16093 import ThreadLimits, thread_limits
from gauge_mcp.standards.iso286.parts import Part
from gauge_mcp.standards.iso286.tools import smooth
from gauge_mcp.standards.iso2768 import GeneralNote, size_of

MAX_ELEMENTS = 200

Control: TypeAlias = Literal["position", OtherControl]
GAUGED_AS = {name: name for name in SIGNS} | {"symmetry": "coaxiality", "angularity": "perpendicularity"}
"""How a `Control` starts that serves each control of a frame."""

_DATUM_WITH_TOLERANCE = Text(
    "a datum has no position tolerance of its own (its T_P is 0). Leave it out, or drop datum.",
    "у базовой поверхности нет своего позиционного допуска (её T_P = 0). Уберите допуск или признак datum.",
)
_NO_TOLERANCE = Text(
    "missing. Give the tolerance from the drawing's frame, in mm (0 is allowed), or mark the element as datum.",
    "не задан. Укажите допуск из рамки чертежа в мм (можно 0) или отметьте элемент как базу (datum).",
)
_NOT_A_DATUM = Text("only a datum takes this. Leave it out.", "задаётся только для базы. Уберите этот аргумент.")
_ONLY_DATUMS = Text(
    "every element is a datum. Add the surface to be checked, with its tolerance_mm.",
    "все элементы базовые. Добавьте контролируемую поверхность с её допуском tolerance_mm.",
)
_NEEDS_DATUM = Text(
    "coaxiality_to_datum needs an element with datum true. With no datum, use coaxiality_pair or "
    "coaxiality_common_axis.",
    "для coaxiality_to_datum нужен элемент с datum = true. Без базы подходят coaxiality_pair или "
    "coaxiality_common_axis.",
)
_TAKES_NO_DATUM = Text(
    "a gauge for {control} has no datum element. Drop the datum, or use position or coaxiality_to_datum.",
    "у калибра для {control} нет базового элемента. Уберите базу или выберите position либо coaxiality_to_datum.",
)
_NOT_A_PAIR = Text(
    "coaxiality_pair takes exactly two elements and one tolerance_mm, given on either or equally on both.",
    "для coaxiality_pair нужны ровно два элемента и один допуск tolerance_mm: у любого из них или одинаковый у обоих.",
)
_AGAINST_FRAME = Text(
    "the callout has the frame {frame}. It must be a dependent (Ⓜ) tolerance of the kind that control names, and "
    "agree with tolerance_mm.",
    "в записи есть рамка {frame}. Допуск в ней должен быть зависимым (Ⓜ), того вида, что задан в control, и совпадать "
    "с tolerance_mm.",
)
_NOT_AT_MMC = Text(
    "the callout's modifier is not Ⓜ, and a fixed gauge checks only what is at Ⓜ. Measure it: check_position gives "
    "the verdict.",
    "в записи указан не Ⓜ, а жёсткий калибр контролирует только зависимые допуски и базы. Измерьте изделие: "
    "заключение даёт check_position.",
)
_SIZE_ALONE = Text(
    " For the size itself, use inch_gauge or unified_thread_gauge.",
    " Для самого размера есть inch_gauge и unified_thread_gauge.",
)


class Element(Arguments):
    """One surface, or a set of identical ones."""

    size: Line = Field(
        title="Размер",
        description="Hole, shaft or thread, mm, e.g. 16 H11, M10-6H, or the bare maximum-material size 8.4.",
    )
    feature: Feature | None = Field(default=None, title="Элемент", description="If size has no class, e.g. hole.")
    tolerance_mm: NotNegative | None = Field(
        default=None,
        title="Допуск",
        description="Dependent diametral tolerance in the frame, mm, e.g. 0.2; may be 0. A datum has none.",
    )
    datum: Flag = Field(default=False, title="База", description="true for a datum surface.")
    worn_go_mm: Positive | None = Field(
        default=None,
        title="Изношенный ПР",
        description="Datum only: worn GO size, mm, e.g. 39.997. Omit to have it calculated.",
    )
    count: Whole | None = Field(default=None, title="Количество", description="e.g. 6, unless size says it.")
    circle_diameter_mm: Positive | None = Field(
        default=None, title="Диаметр окружности", description="Equally spaced on this circle, mm, e.g. 90."
    )
    centres_mm: LongLine | None = Field(
        default=None, title="Центры", description="Or at these x y, mm, e.g. 0 0; 52,5 0."
    )


class PositionRequest(Request):
    """All the surfaces that the gauge checks at once."""

    elements: Annotated[list[Element], list_of(MAX_ELEMENTS)] = Field(
        title="Элементы", description=f"The surfaces checked together, up to {MAX_ELEMENTS}; identical ones once."
    )
    control: Annotated[Control, WORD] = Field(
        default="position",
        title="Вид допуска",
        description="Kind of tolerance. Coaxiality covers symmetry; coaxiality_pair is two surfaces with no datum.",
    )
    general: GeneralNote = None
    layout: Annotated[Layout, WORD] | None = Field(
        default=None, title="Расположение", description="As in position_coordinates. Default: by the pattern."
    )


class Drawn(NamedTuple):
    """An element whose callout has been read."""

    reading: Reading
    feature: Side | None = None
    tolerance_mm: Decimal | None = None
    datum: bool = False
    worn_go_mm: Decimal | None = None
    number: int | None = None
    circle_diameter_mm: Decimal | None = None
    centres_mm: str | None = None


def drawn(elements: Sequence[Element]) -> list[Drawn]:
    """Each element with its reading."""
    found = []
    for number, each in enumerate(elements, 1):
        with blaming(f"elements[{number}].size"):
            reading = read(each.size, preferred="mm")
        pattern = each.count, each.circle_diameter_mm, each.centres_mm
        found.append(Drawn(reading, each.feature, each.tolerance_mm, each.datum, each.worn_go_mm, *pattern))
    return found


class Surface(NamedTuple):
    """An element of the request, worked out as far as the part goes."""

    number: int
    words: Phrase
    side: Side
    nominal: Decimal
    most_material: Term
    """For a thread, of its pitch diameter."""
    limits: Part | ThreadLimits | None
    """None where only the bare maximum-material size is known."""
    T_P: Term | None
    """None for a datum."""
    worn_go: Decimal | None
    pattern: Pattern
    read_as: str
    remarks: Trail
    frame: Frame | None

    def argument(self, name: str) -> str:
        """How a refusal names one of this element's arguments."""
        return f"elements[{self.number}].{name}"

    @property
    def group(self) -> Group:
        """Its features, as the room that they take."""
        diameter = self.limits.basic["major"].value if isinstance(self.limits, ThreadLimits) else self.nominal
        return Group(self.number, diameter, self.T_P is None, self.pattern)

    def virtual_size(self, T_P: Term) -> Term:
        """The maximum-material size, moved by the position tolerance toward the mating part."""
        return self.most_material - T_P if self.side == "hole" else self.most_material + T_P


def surfaces_of(elements: Sequence[Drawn], control: Control, general: str | None = None) -> list[Surface]:
    """Work out each element, and check that together they suit the kind of control."""
    _check_datums(elements, control)
    shared = _tolerance_of_pair(elements) if control == "coaxiality_pair" else None
    return [_surface(number, each, control, general, shared) for number, each in enumerate(elements, 1)]


def _surface(number: int, element: Drawn, control: Control, general: str | None, shared: Decimal | None) -> Surface:
    reading = element.reading
    try:
        with blaming("size"):
            if isinstance(reading.subject, InchSize | Unified):
                raise Refusal((not_covered("inch_position").cause, _SIZE_ALONE))
            T_P = _tolerance(element, control, shared)
            pattern = pattern_of(reading, element.number, element.circle_diameter_mm, element.centres_mm)
            limits: Part | ThreadLimits | None
            if type(reading.subject) is Thread:
                limits = thread_limits(reading.subject.part(element.feature, read_general(general).threads))
                words, side, nominal = limits.thread.words, limits.thread.side, limits.basic["pitch"].value
                limit, canonical = limits.pitch, limits.canonical
            else:
                size = size_of(smooth(reading).part(element.feature), element.feature, general)
                side, limit, limits = most_material(size, element.feature)
                words, nominal, canonical = size.words, size.nominal, size.canonical(side)
        remarks = (*reading.remarks, *left_out(reading if element.datum else replace(reading, frames=())))
        frame = None if element.datum else next(iter(reading.frames), None)
        surface = Surface(
            number, words, side, nominal, limit, limits, T_P, element.worn_go_mm, pattern, canonical, remarks, frame
        )
        with blaming("tolerance_mm"):
            return surface._replace(T_P=T_P and plausible_tolerance(T_P, surface.most_material.value))
    except Refusal as refusal:
        argument = refusal.argument if refusal.argument == "general" else f"elements[{number}].{refusal.argument}"
        raise type(refusal)(refusal.cause, argument) from None


def _tolerance(element: Drawn, control: Control, shared: Decimal | None) -> Term | None:
    """T_P, from the argument or from a frame in the callout; None for a datum."""
    tolerance = element.tolerance_mm if shared is None else shared
    if element.reading.modifier not in (None, "mmc"):
        raise Refusal(_NOT_AT_MMC)
    if element.datum:
        if tolerance:
            raise Refusal(_DATUM_WITH_TOLERANCE, "tolerance_mm")
        return None
    for frame in element.reading.frames:
        if not (
            frame.modifier == "mmc"
            and control.startswith(GAUGED_AS.get(frame.control, "?"))
            and tolerance in (None, frame.tolerance)
        ):
            raise Refusal(_AGAINST_FRAME.of(frame=quoted(frame)))
        tolerance = frame.tolerance
    if tolerance is None:
        raise Refusal(_NO_TOLERANCE, "tolerance_mm")
    if element.worn_go_mm:
        raise Refusal(_NOT_A_DATUM, "worn_go_mm")
    return given("T_P", tolerance) if control == "position" else from_control(control, tolerance)


def _check_datums(elements: Sequence[Drawn], control: Control) -> None:
    datums = sum(element.datum for element in elements)
    if datums == len(elements):
        raise Refusal(_ONLY_DATUMS)
    if control == "coaxiality_to_datum" and not datums:
        raise Refusal(_NEEDS_DATUM, "control")
    if datums and control not in ("position", "coaxiality_to_datum"):
        raise Refusal(_TAKES_NO_DATUM.of(control=control), "control")


def _tolerance_of_pair(elements: Sequence[Drawn]) -> Decimal:
    tolerances = {element.tolerance_mm for element in elements if element.tolerance_mm is not None}
    if len(elements) != 2 or len(tolerances) != 1:
        raise Refusal(_NOT_A_PAIR)
    return tolerances.pop()
