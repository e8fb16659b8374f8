"""What the words make of the subject's figure, if not a size: a depth, a distance, an angle, a mate's size."""

from gauge_mcp.core.errors import NoGauge, Refusal
from gauge_mcp.core.sources import warning
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.characters import Side
from gauge_mcp.notation.frames import CONTROLS
from gauge_mcp.notation.phrases import Phrase
from gauge_mcp.notation.vocabulary import not_covered
from gauge_mcp.notation.words import SIDES, Words

_UNCOVERED = {
    **dict.fromkeys(("distance", "apart", "pitch"), "distance"),
    **dict.fromkeys(("chamfer", "countersink"), "angle"),
    "radius": "radius",
    "circle": "circle",
}
QUANTITIES = {"hardness": Text("a hardness", "твёрдость"), "quantity": Text("another quantity", "другая величина")}
_GAUGED = ("hole", "holes", "shaft")

_OTHER_QUANTITY = Text(
    "{text} is {what}, and not the size of a hole or a shaft. No limit gauge checks it.",
    "{text} — это {what}, а не размер отверстия или вала. Предельным калибром это не контролируют.",
)
_OF_THE_MATE = Text(
    "{text} belongs to {mate}, and the callout is about {side}. Take that one's size from the drawing, or give this "
    "one by itself.",
    "{text} относится к {mate}, а контролировать нужно {side}. Возьмите его размер с чертежа или укажите этот размер "
    "отдельно.",
)
_MAY_BE_DEPTH = Text(
    "{text} is taken as the size across. If it is the depth, these gauges do not check it.",
    "{text} принято за поперечный размер. Если это глубина, эти калибры её не контролируют.",
)
_MAY_BE_DISTANCE = Text(
    "{text} is taken as the feature's own size. If it says where the feature is, these gauges do not check it.",
    "{text} принято за размер самого элемента. Если это его положение, эти калибры его не контролируют.",
)


def other_quantity(phrase: Phrase) -> Refusal:
    """The refusal of a hardness, a weight or the like."""
    what = QUANTITIES.get(phrase.kind, QUANTITIES["quantity"])
    return NoGauge(_OTHER_QUANTITY.of(text=quoted(phrase.text), what=what))


def is_depth(words: Words, *, may_be: bool) -> bool:
    """Tell whether a depth is said of the subject itself, which a diameter cannot be."""
    found = []
    for each in words.phrases:
        if each.kind not in ("depth", "deep") or (each.value is not None and each not in words.own):
            continue
        after = words.after(each)
        if each.kind == "depth" or not (after and after.kind == "holes"):
            found.append(each)
        elif each in words.own:  # 12 H11 deep slot
            words.remarks.append(warning(_MAY_BE_DEPTH.of(text=quoted(each.text))))
    found += [each for each in words.hinted("step") if may_be and _has_the_length(words, each)]
    if found and not may_be:
        raise not_covered("depth")
    for phrase in found:
        phrase.fate = "used"
    return bool(found)


def refuse_other_quantity(words: Words, *, is_sure: bool) -> None:
    """A distance, a chamfer or another quantity, said of the subject. One after a sure size speaks of another."""
    own = words.own[0]
    for phrase in words.phrases:
        if phrase.kind not in (*_UNCOVERED, *QUANTITIES, "its_unit") or phrase.under not in (None, own.under):
            continue
        if (phrase.value is not None or phrase.fate) and phrase not in words.own:
            continue
        is_later = words.phrases.index(phrase) > words.phrases.index(own)
        if is_sure and is_later and phrase.kind not in ("circle", "pitch"):
            phrase.fate = "passed"
        else:
            raise not_covered(_UNCOVERED[phrase.kind]) if phrase.kind in _UNCOVERED else other_quantity(phrase)


def refuse_all_but_a_size(words: Words) -> None:
    """Beside a designation that can be nothing else, such as a thread's or a fit's."""
    is_depth(words, may_be=False)
    refuse_other_quantity(words, is_sure=True)


def refuse_a_length(words: Words, *, has_class: bool, leaning: Side | None) -> None:
    """A figure with no ⌀ may be any length. A class other than js makes it a size, unless it is a thread's length."""
    if any(_has_the_length(words, each) for each in words.each("thread")):
        raise not_covered("thread_length")
    if has_class or not words.roles.isdisjoint(("zone", *CONTROLS)):
        return
    if any(_names_it(words, each) for each in words.hinted("angle")):
        raise not_covered("angle")
    if amount := next((each for each in words.hinted("amount") if _names_it(words, each)), None):
        raise other_quantity(amount)
    if any(_locates(words, each) for each in words.hinted("axis")) or any(
        _spans(words, each) for each in words.phrases
    ):
        raise not_covered("distance")
    own = words.own[0]
    if own.under and own.under.kind in ("on", "within") and not (leaning or words.named_after(own)):
        words.remarks.append(warning(_MAY_BE_DISTANCE.of(text=quoted(f"{own.under.text} {own.text}"))))


def refuse_the_mates_size(words: Words, side: Side | None, leaning: Side | None) -> None:
    """In `hole for a Ø10 ±0.01 pin` the figure is the pin's, unless its deviations are a hole's."""
    own = words.own[0]
    if side and side != leaning and (mate := words.named_after(own)) and mate.fate != "used":
        raise Refusal(_OF_THE_MATE.of(text=quoted(own.text), mate=quoted(mate.text), side=SIDES[side]))


def _has_the_length(words: Words, noun: Phrase) -> bool:
    """Tell whether the subject is called this noun's length or height."""
    lengths = [each for each in words.each("length", "long") if each.value is None or each in words.own]
    return not noun.under and any(each in lengths for each in (words.before(noun), words.after(noun)))


def _names_it(words: Words, noun: Phrase) -> bool:
    """`hole angle 30`, «угол отверстия 30»; but an `angle bracket` or an `interference fit` only describes."""
    after = words.after(noun)
    if noun.under or after is None or words.phrases.index(noun) > words.phrases.index(words.own[0]):
        return False
    return not noun.text.isascii() or after in words.own or after.kind in ("of", "separator")


def _locates(words: Words, axis: Phrase) -> bool:
    """`hole centre`, «ось отверстия», `to the axis`; but a `centre hole` is a hole, and «ось» alone an axle."""
    if axis.under:
        return axis.under.kind in ("from", "to")
    if axis.text in ("x", "X") and words.has("count"):  # 2 holes x 10
        return False
    noun = words.before(axis) if axis.text.isascii() else words.after(axis)
    return noun is not None and noun.kind in _GAUGED


def _spans(words: Words, end: Phrase) -> bool:
    """`hole to edge`, «от торца до отверстия»: a hole or a shaft is one end of the figure."""
    if end.kind not in (*_GAUGED, "place", "part", "datum") or not (end.under and end.under.kind in ("from", "to")):
        return False
    if end.under.kind == "to" and (start := words.before(end.under)) and start.kind in _GAUGED:
        return True
    return end.kind in _GAUGED and words.phrases.index(end) < words.phrases.index(words.own[0])
