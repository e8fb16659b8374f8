"""The surfaces of a part that one position gauge checks, read from a request."""

from decimal import Decimal
from typing import Annotated, Literal, NamedTuple, TypeAlias

from pydantic import Field

from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.fields import WORD, Feature, Flag, Line, NotNegative, Positive, list_of
from gauge_mcp.core.formula import Term, given
from gauge_mcp.core.request import Arguments, Request
from gauge_mcp.core.text import Phrase, Text
from gauge_mcp.notation.sizes import Side, parse_size
from gauge_mcp.notation.threads import is_thread, parse_thread
from gauge_mcp.standards.gost16085.common import OtherControl, from_control, most_material, plausible_tolerance
from gauge_mcp.standards.gost16093 import ThreadLimits, thread_limits
from gauge_mcp.standards.iso286.parts import Part

MAX_ELEMENTS = 200

Control: TypeAlias = Literal["position", OtherControl]

_DATUM_WITH_TOLERANCE = Text(
    "a datum has no position tolerance of its own (its T_P is 0). Leave it out, or drop datum.",
    "у базовой поверхности нет своего позиционного допуска (её T_P = 0). Уберите допуск или признак datum.",
)
_NO_TOLERANCE = Text(
    "missing. Give the tolerance from the drawing's frame, in mm (0 is allowed), or mark the element as datum.",
    "не задан. Укажите допуск из рамки чертежа в мм (можно 0) или отметьте элемент как базу (datum).",
)
_NOT_A_DATUM = Text("only a datum takes this. Leave it out.", "задаётся только для базы. Уберите этот аргумент.")
_WRONG_SIDE = Text(
    "contradicts {thread}: a capital letter is an internal thread and a small one external. Leave it out.",
    "противоречит записи {thread}: прописная буква — внутренняя резьба, строчная — наружная. Уберите аргумент.",
)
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

    def argument(self, name: str) -> str:
        """How a refusal names one of this element's arguments."""
        return f"elements[{self.number}].{name}"

    def virtual_size(self, T_P: Term) -> Term:
        """The maximum-material size, moved by the position tolerance toward the mating part."""
        return self.most_material - T_P if self.side == "hole" else self.most_material + T_P


def surfaces_of(request: PositionRequest) -> list[Surface]:
    """Read each element, and check that together they suit the kind of control."""
    _check_datums(request)
    shared = _tolerance_of_pair(request.elements) if request.control == "coaxiality_pair" else None
    return [_surface(number, each, request.control, shared) for number, each in enumerate(request.elements, 1)]


def _surface(number: int, element: Element, control: Control, shared: Decimal | None) -> Surface:
    place = f"elements[{number}]"
    tolerance = element.tolerance_mm if shared is None else shared
    T_P = None
    if element.datum:
        if tolerance:
            raise Refusal(_DATUM_WITH_TOLERANCE, f"{place}.tolerance_mm")
    elif tolerance is None:
        raise Refusal(_NO_TOLERANCE, f"{place}.tolerance_mm")
    elif element.worn_go_mm:
        raise Refusal(_NOT_A_DATUM, f"{place}.worn_go_mm")
    else:
        T_P = given("T_P", tolerance) if control == "position" else from_control(control, tolerance)

    try:
        with blaming("size"):
            if is_thread(element.size):
                thread = _thread(element)
                words, side, nominal = thread.thread.words, thread.thread.side, thread.basic["pitch"].value
                surface = Surface(number, words, side, nominal, thread.pitch, thread, T_P, element.worn_go_mm)
            else:
                size = parse_size(element.size)
                side, limit, part = most_material(size, element.feature)
                surface = Surface(number, size.words, side, size.nominal, limit, part, T_P, element.worn_go_mm)
        with blaming("tolerance_mm"):
            return surface._replace(T_P=T_P and plausible_tolerance(T_P, surface.most_material.value))
    except Refusal as refusal:
        raise Refusal(refusal.cause, f"{place}.{refusal.argument}") from None


def _thread(element: Element) -> ThreadLimits:
    thread = parse_thread(element.size)
    if element.feature not in (None, thread.side):
        raise Refusal(_WRONG_SIDE.of(thread=thread.words), "feature")
    return thread_limits(thread)


def _check_datums(request: PositionRequest) -> None:
    datums = sum(element.datum for element in request.elements)
    if datums == len(request.elements):
        raise Refusal(_ONLY_DATUMS)
    if request.control == "coaxiality_to_datum" and not datums:
        raise Refusal(_NEEDS_DATUM, "control")
    if datums and request.control not in ("position", "coaxiality_to_datum"):
        raise Refusal(_TAKES_NO_DATUM.of(control=request.control), "control")


def _tolerance_of_pair(elements: list[Element]) -> Decimal:
    tolerances = {element.tolerance_mm for element in elements if element.tolerance_mm is not None}
    if len(elements) != 2 or len(tolerances) != 1:
        raise Refusal(_NOT_A_PAIR)
    return tolerances.pop()
