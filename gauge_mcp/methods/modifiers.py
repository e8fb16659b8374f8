"""What a measured feature's frame allows: its bonus, and its datum's shift."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.sources import Remark, note, warning
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.frames import MARKS, Frame, Modifier
from gauge_mcp.notation.reading import Reading

_TWO_MODIFIERS = Text(
    "the feature is given both as {first} and as {second}; a frame with no modifier is Ⓢ (RFS). Give one modifier.",
    "для элемента указано и {first}, и {second}; рамка без знака означает независимый допуск (Ⓢ). Оставьте один знак.",
)
_ONE_POSITION = Text(
    "this judges one position frame at a time, and so not {frame}. Leave that frame out.",
    "здесь проверяется одна рамка позиционного допуска за раз, поэтому {frame} не проверить. Уберите эту рамку.",
)
_TWO_TOLERANCES = Text(
    "the frame {frame} does not agree with tolerance_mm. Give one of them.",
    "рамка {frame} расходится с tolerance_mm. Оставьте что-то одно.",
)
_AGAINST_DATUM = Text(
    "the datum is given as {mark}, and the frame {frame} says otherwise.",
    "база задана со знаком {mark}, а в рамке {frame} указано иное.",
)
_HELD_BY_THREE = Text(
    "the frame {frame} names three datums, which leave the pattern no freedom. Choose fixed.",
    "в рамке {frame} три базы, и свободы перемещения они не оставляют. Выберите fixed.",
)
_MAY_BE_HELD = Text(
    "The datums of {frame} may forbid the move that mobility {mobility} allows. Check it against the drawing.",
    "Базы рамки {frame} могут запрещать перемещение, которое допускает mobility {mobility}. Сверьте это с чертежом.",
)
_NO_SHIFT = note(
    Text("The datum is not at Ⓜ, so it allows no shift.", "База не зависимая (Ⓜ), поэтому смещения она не допускает.")
)
_NO_DATUM = note(
    Text(
        "The frame has a datum at Ⓜ, whose size was not given, so no shift is allowed for. Give datum and "
        "datum_measured_mm.",
        "В рамке есть зависимая база, но её размер не задан, и смещение не учтено. Задайте datum и datum_measured_mm.",
    )
)
ASSUMED = note(
    Text(
        "No frame or modifier was given, so maximum material (Ⓜ) was assumed. If the frame has no Ⓜ, there is no "
        "bonus: set modifier to rfs.",
        "Ни рамка, ни знак не заданы, поэтому принят зависимый допуск (Ⓜ). Если в рамке нет знака Ⓜ, дополнительного "
        "допуска нет: укажите в записи знак Ⓢ.",
    )
)


def modifier_of(reading: Reading, given: Modifier | None) -> Modifier | None:
    """The one modifier that the frame, the callout and the argument agree on; None if all are silent."""
    framed = [each.modifier or reading.modifier or "rfs" for each in reading.frames]
    said = list(dict.fromkeys(filter(None, (*framed, reading.modifier, given))))
    if len(said) > 1:
        raise Refusal(_TWO_MODIFIERS.of(first=MARKS[said[0]], second=MARKS[said[1]]))
    return said[0] if said else None


def check_frames(reading: Reading, tolerance: Decimal | None) -> None:
    """A measured feature has one frame at most, of position, and it agrees with the argument."""
    for index, frame in enumerate(reading.frames):
        if index or frame.control != "position":
            raise Refusal(_ONE_POSITION.of(frame=quoted(frame)))
        if tolerance not in (None, frame.tolerance):
            raise Refusal(_TWO_TOLERANCES.of(frame=quoted(frame)))


def at_most_material(reading: Reading) -> Reading:
    """The callout as GOST 16085 takes it, for its limits and its frame's figure."""
    return replace(reading, frames=tuple(replace(each, modifier="mmc") for each in reading.frames), modifier=None)


def shifts(datum: Reading | None, frames: Sequence[Frame]) -> tuple[bool, list[Remark]]:
    """Tell whether the datum lets the pattern shift: it is at Ⓜ, or bare with no frame to say otherwise."""
    if datum is None:
        return False, [_NO_DATUM] * any(each.dependent_datums for each in frames)
    naming = [each for each in frames if each.datums]
    for frame in naming if datum.modifier else ():
        if datum.modifier not in {each.modifier or "rfs" for each in frame.datums}:
            raise Refusal(_AGAINST_DATUM.of(mark=MARKS[datum.modifier], frame=quoted(frame)), "datum")
    allowed = datum.modifier in (None, "mmc") and all(each.dependent_datums for each in naming)
    return allowed, [] if allowed else [_NO_SHIFT]


def against_mobility(mobility: str, frames: Sequence[Frame]) -> list[Remark]:
    """Three datums hold a pattern fast, and two leave it a turn at most."""
    frame = max(frames, key=lambda each: len(each.datums), default=None)
    if frame is None or mobility == "fixed":
        return []
    if mobility == "free" and len(frame.datums) >= 3:
        raise Refusal(_HELD_BY_THREE.of(frame=quoted(frame)), "mobility")
    is_held = len(frame.datums) >= (2 if mobility == "free" else 3)
    return [warning(_MAY_BE_HELD.of(frame=quoted(frame), mobility=mobility))] * is_held
