"""`read`: text to tokens, to phrases, to one `Reading`. Every phrase gets a fate, or the callout is refused."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

from gauge_mcp.core.errors import NoGauge, Refusal
from gauge_mcp.core.fields import MAX_TEXT, check_length
from gauge_mcp.core.plant import resting_on_tables
from gauge_mcp.core.sources import Remark, warning
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation import cones
from gauge_mcp.notation.characters import NUMBER, SIGNS
from gauge_mcp.notation.coatings import coating_of
from gauge_mcp.notation.codes import decode
from gauge_mcp.notation.fates import close, remarks_of
from gauge_mcp.notation.forms import Cursor, unreadable
from gauge_mcp.notation.frames import CONTROLS, MODIFIERS, frames_of
from gauge_mcp.notation.homonyms import settle_homonyms
from gauge_mcp.notation.keyways import keyway
from gauge_mcp.notation.phrases import DESIGNATION, Phrase
from gauge_mcp.notation.quantities import QUANTITIES, other_quantity
from gauge_mcp.notation.reading import Reading
from gauge_mcp.notation.scanner import phrases_of
from gauge_mcp.notation.sizes import Fit, InchSize, Size
from gauge_mcp.notation.subjects import Subject
from gauge_mcp.notation.tolerances import parse_class, positive
from gauge_mcp.notation.unified import Unified
from gauge_mcp.notation.vocabulary import not_covered, vocabulary
from gauge_mcp.notation.words import Words, set_places

plain_designation = re.compile(rf"[Ø⌀]?({NUMBER}) ?((?![MxX])[A-Za-z]{{1,2}}[0-9]{{1,2}})").fullmatch
"""A size and a class, with nothing that could be read another way."""

_SMALLEST_DRILL = Decimal("0.7")
"""As a share of the diameter that is tapped or reamed from it."""
_MAY_BE_SUBJECT = ("width", "wide", "thickness", "counterbore", "drill", "length", "long", "depth", "deep")
_NEVER_SUBJECT = ("distance", "apart", "circle", "chamfer", "countersink", "radius", "pitch")
_SECOND_SIZES = ("times", "width", "wide", "apart", "distance", "drill", "circle", "countersink")

_NO_SIZE = Text(
    "cannot read {text} as a callout: there is no size in it. One reads like 25 H7, 20±0.16 or M10-6g.",
    "не удалось прочитать {text} как размер: размера в записи нет. Примеры: 25 H7, 20±0,16, M10-6g.",
)
_SEVERAL = Text(
    "{first} and {second} are two sizes, and a call takes one. Give a list of callouts to gauge_list.",
    "{first} и {second} — два размера, а вызов принимает один. Список записей передайте в gauge_list.",
)
_FRAME_ALONE = Text(
    "this is a frame with no size. Give it together with the size that it controls: Ø11 H13 ⌖ Ø0.5 Ⓜ.",
    "это рамка допуска без размера. Укажите её вместе с размером, к которому она относится: Ø11 H13 ⌖ Ø0,5 Ⓜ.",
)
_NO_ZONE = Text(
    "{word} names a tolerance of form or location, and the callout has no size with it. Give both: Ø11 H13 ⌖ Ø0.5 Ⓜ.",
    "{word} — допуск формы или расположения, а размера при нём нет. Укажите и то и другое: Ø11 H13 ⌖ Ø0,5 Ⓜ.",
)
_ONLY_THE_MATE = Text(
    "{text} is the mating part, and the hole's own size is not given. Take it from the drawing.",
    "{text} — сопрягаемая деталь, а размер самого отверстия не указан. Возьмите его с чертежа.",
)
_TWO_COUNTS = Text("there are two counts, {first} and {second}.", "указаны два количества: {first} и {second}.")
_MAY_BE_COUNT = Text(
    "{text} is taken as a length, and the gauge is for one feature. If it is a count, write it first, as in 4X Ø12 H7.",
    "{text} принято за длину, и калибр рассчитан на один элемент. Если это количество, пишите так: 4 отв. Ø12 H7.",
)
_NO_COUNT = Text(
    "{word} speaks of several features, and with no count the gauge is for one. Write the count, as in 4X Ø12 H7.",
    "{word} говорит о нескольких элементах, а без количества калибр рассчитан на один. Укажите его: 4 отв. Ø12 H7.",
)
_NOT_GAUGED = Text(
    "{text} has a tolerance of its own, and is not gauged here.", "У {text} свой допуск; калибр для него здесь не дан."
)


@resting_on_tables
@lru_cache(maxsize=256)
def read(
    text: str, unit: str | None = None, *, preferred: str | None = None, wood: bool = False, expects_taper: bool = False
) -> Reading:
    """Read a callout as it stands on a drawing, or refuse it.

    `unit` is the drawing's. `preferred` is the tool's own, which it takes with a warning where neither is certain.

    >>> reading = read("3 отв. %%c12 Н9 ↧25")
    >>> str(reading.subject), reading.subject.feature, reading.count, reading.fates[-2:]
    ('12 H9', 'hole', 3, (('↧', 'passed'), ('25', 'passed')))
    """
    if unit != "inch" and (match := plain_designation(text)):
        with suppress(Refusal):  # the grammar has a better reason
            return Reading(Size(positive(match[1]), parse_class(match[2]), round=match.start(1) > 0))
    check_length(text, MAX_TEXT)
    cursor = Cursor(decode(text).translate(SIGNS))
    settle_homonyms(cursor)
    wood = wood or "wood" in cursor.roles
    phrases = phrases_of(cursor, wood=wood, expects_taper=expects_taper)
    set_places(phrases)
    frames, remarks = frames_of(phrases), list[Remark]()
    own = _subject_phrase(phrases, remarks)
    completions = [each for each in phrases if each.kind == "completion" and each.value is own]
    words = Words(phrases, [own, *completions] if own else [], unit, preferred)
    subject = _subject(own, words)
    if subject is None:
        raise _no_subject(text, words, has_frame=any(each.modifier == "mmc" for each in frames))
    is_smooth = isinstance(subject, Size | Fit | InchSize)
    if is_smooth and (control := next(words.each(*CONTROLS), None)) and not control.fate and _is_loose(subject):
        raise NoGauge(_NO_ZONE.of(word=quoted(control.text)))
    modifier = words.take(*MODIFIERS)
    reading = Reading(
        subject,
        tuple(each.in_unit("inch" if isinstance(subject, InchSize | Unified) else "mm") for each in frames),
        *_pattern(words, remarks, is_dependent=any(each.modifier == "mmc" for each in frames)),
        counterbore=_counterbore(words, subject),
        datum=_datum(words),
        modifier=MODIFIERS[modifier.kind] if modifier else None,
        coating=coating_of(words),
        crest=words.crest() if hasattr(subject, "left_hand") else "",
        wood=_is_wood(words),
        item=next((each.value for each in words.each("item") if each.value), ""),
    )
    close(words)
    remarks = [*remarks_of(text, reading, words, is_coded=decode(text) != text), *remarks]
    fates = tuple((token.text, phrase.fate or "used") for phrase in phrases for token in phrase.tokens)
    return replace(reading, remarks=tuple(remarks), fates=fates)


def _is_loose(subject: Subject) -> bool:
    """A figure with no ⌀ and no class, which could be any quantity."""
    size = subject.size if isinstance(subject, InchSize) else subject
    return isinstance(size, Size) and not size.round and not size.tolerance_class and not size.feature


def _is_bare(phrase: Phrase) -> bool:
    return isinstance(phrase.value, Size) and phrase.value.is_bare


def _subject_phrase(phrases: Sequence[Phrase], remarks: list[Remark]) -> Phrase | None:
    """The one designation that the callout is about. Mates and drills are passed over, and any other is refused."""
    found = [
        each
        for each in phrases
        if each.kind == DESIGNATION or (each.kind in ("width", "wide") and each.value and not _is_bare(each))
    ]
    if len(found) > 1:
        found = [each for each in found if not _is_mate(each, found)] or found
        found = [each for each in found if not any(_is_drill_for(each, other) for other in found)]
    if len(found) > 1 and any(each.kind == DESIGNATION and not _is_bare(each) for each in found):
        found = [each for each in found if each.kind == DESIGNATION]
    if len(found) > 1:
        if left_over := [each for each in found if _is_bare(each) and not each.value.round]:
            raise unreadable(left_over[-1].text)
        raise Refusal(_SEVERAL.of(first=quoted(found[0].text), second=quoted(found[1].text)))
    labelled = [
        each for kind in (*_MAY_BE_SUBJECT, *_NEVER_SUBJECT) for each in phrases if each.kind == kind and each.value
    ]
    own = found[0] if found else min(labelled, key=_is_bare, default=None)
    if own and _is_bare(own) and not own.value.round and any(map(_is_toleranced_diameter, labelled)):
        raise unreadable(own.text)  # `4 Ø25 H7 CSK`: a count, as likely as a size
    for phrase in phrases:
        if phrase is not own and phrase.kind == DESIGNATION:
            phrase.fate = "passed"
        is_second = phrase.kind in _SECOND_SIZES or (phrase.kind == DESIGNATION and not phrase.under)
        if phrase is not own and is_second and isinstance(phrase.value, Size) and not phrase.value.is_bare:
            remarks.append(warning(_NOT_GAUGED.of(text=quoted(phrase.text))))
    return own


def _is_toleranced_diameter(phrase: Phrase) -> bool:
    """One that stands before its label, and so may be the callout's own size."""
    return isinstance(phrase.value, Size) and phrase.tokens[0].text == "⌀" and not phrase.value.is_bare


def _is_mate(phrase: Phrase, found: Sequence[Phrase]) -> bool:
    """`for an M6 screw`, `in a Ø40 shaft`."""
    under = phrase.under
    if not under or (all(each.under for each in found if each is not phrase) and phrase is found[0]):
        return False
    return under.kind in ("for", "suit") or (_is_bare(phrase) and phrase.value.round)


def _is_drill_for(phrase: Phrase, other: Phrase) -> bool:
    """A tap drill: `Ø6.8 ↧20 M8-6H`."""
    size, diameter = phrase.value, getattr(other.value, "diameter", None)
    if not (isinstance(size, Size) and diameter and size.round and not size.tolerance_class):
        return False
    return bool(_SMALLEST_DRILL * diameter <= size.nominal < diameter)


def _subject(own: Phrase | None, words: Words) -> Subject | None:
    if own is None:
        return cones.cone(None, words) if words.has("taper") else None
    for phrase in words.own:
        phrase.fate = "used"
    designation = own.value
    if early := words.take("early_class"):
        first, second = early.value
        if not _is_bare(own) or not (designation.round or first.letter in "Hh" or own.tokens[-1].role == "mm"):
            raise unreadable(early.text)
        designation = replace(designation, tolerance_class=first)
        designation = Fit(designation, replace(designation, tolerance_class=second)) if second else designation
    if own.under and own.under.kind in ("for", "suit") and not getattr(designation, "classes", True):
        fasteners = [each for each in words.phrases if each.under is own.under and each.kind == "bolt"]
        if fasteners or (words.has("hole", "holes") and not words.has("tap", "thread")):
            raise Refusal(_ONLY_THE_MATE.of(text=quoted(own.text)))
    subject: Subject = keyway(designation, words) or designation.settled(words)
    if isinstance(subject, Size | InchSize | Fit) and words.has("cone", "taper", "angle_grade"):
        return cones.cone(subject if isinstance(subject, Size) else None, words)
    return subject


def _no_subject(text: str, words: Words, *, has_frame: bool) -> Refusal:
    if has_frame:
        return Refusal(_FRAME_ALONE)
    if quantity := next(words.each(*QUANTITIES), None):
        return other_quantity(quantity)
    if early := words.take("early_class"):
        return NoGauge(_NO_SIZE.of(text=quoted(early.text)))
    return not_covered("angle") if words.has("edge") else NoGauge(_NO_SIZE.of(text=quoted(text)))


def _pattern(
    words: Words, remarks: list[Remark], *, is_dependent: bool
) -> tuple[int | None, Decimal | None, Decimal | None]:
    """The count, the circle of centres and the spacing."""
    counts = [each.value for each in words.take_all("count")]
    if len(numbers := list(dict.fromkeys(each.number for each in counts))) > 1:
        raise Refusal(_TWO_COUNTS.of(first=numbers[0], second=numbers[1]))
    remarks += [each.doubt for each in counts if each.doubt]
    if is_dependent and not counts:
        remarks += _doubts_of_one_feature(words)
    figures: list[Decimal | None] = []
    for kinds in (("circle",), ("apart", "pitch") if numbers else ("apart",)):
        phrase = next((each for each in words.each(*kinds) if isinstance(each.value, Size) and not each.fate), None)
        figures.append(phrase.value.part().nominal if phrase else None)
        if phrase:
            phrase.fate = "used"
    return numbers[0] if numbers else None, figures[0], figures[1]


def _doubts_of_one_feature(words: Words) -> Iterator[Remark]:
    """A position gauge has a pin for each feature, and none is counted: `Ø12 H7 x4`, `holes Ø12 H7`."""
    for each in words.each("times"):
        if len(each.tokens) == 2 and each.tokens[1].kind == "whole":
            yield warning(_MAY_BE_COUNT.of(text=quoted(each.text)))
    if several := next((each for each in words.hinted("several") if not each.under), None):
        yield warning(_NO_COUNT.of(word=quoted(several.text)))


def _counterbore(words: Words, subject: Subject) -> Size | InchSize | None:
    """One with a tolerance is gauged too, in the unit of its hole."""
    for phrase in words.each("counterbore"):
        if isinstance(size := phrase.value, Size) and not size.is_bare and not phrase.fate:
            phrase.fate, size = "used", replace(size, feature="hole")
            is_inch = isinstance(subject, InchSize) or hasattr(subject, "tpi")
            roles = {token.role for token in phrase.tokens}
            is_inch = "inch" in roles or (is_inch and "mm" not in roles and not size.tolerance_class)
            return InchSize(size) if is_inch else size
    return None


def _datum(words: Words) -> Reading | None:
    phrase = next((each for each in words.phrases if each.kind == "datum" and each.value), None)
    if phrase is None:
        return None
    phrase.fate = "used"
    designation, side, modifier = phrase.value
    return Reading(replace(designation, feature=side) if side else designation, modifier=modifier)


def _is_wood(words: Words) -> bool:
    by_word = any(not words.beside(each, "bolt") for each in words.take_all("wood"))
    return by_word or any(each.value in vocabulary().of_wood for each in words.each("standard"))
