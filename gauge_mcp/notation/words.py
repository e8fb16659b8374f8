"""The words around a designation: what each counts for by its place, and what they settle."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.sources import Remark, warning
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.characters import Side
from gauge_mcp.notation.phrases import DESIGNATION, Fate, Phrase
from gauge_mcp.notation.vocabulary import fold, vocabulary

SIDES: dict[Side, Text] = {"hole": Text("a hole", "отверстие"), "shaft": Text("a shaft", "вал")}
SIDE_OF: dict[str, Side] = {
    **dict.fromkeys(("hole", "holes", "nut", "plug", "inner", "pierced", "tap", "drill", "counterbore"), "hole"),
    **dict.fromkeys(("shaft", "bolt", "snap", "ring", "outer"), "shaft"),
}
PREPOSITIONS = ("for", "of", "suit", "with", "on", "in", "within", "from", "to", "toward")

_GAUGES = ("plug", "snap", "ring")
_FEATURES = ("hole", "holes", "shaft", "nut", "bolt", "part", "keyway", "spline")
_NOUNS = (*_FEATURES, "ring", "place")
_GOVERNED = (
    *(*_NOUNS, *_GAUGES, "article", "unknown", "plain", "left", "right", "left_hand", "right_hand", "inner", "outer"),
    *("thread", "cone", "chamfer", "countersink", "radius", "circle", "uncovered", "wood", "diameter", "fine", "shape"),
    *("counterbore", "drill", "tap", "quantity", "depth", "datum", "gauge", "pipe", "insert"),
)

_DISAGREE = Text(
    "{word} speaks of {named}, but {other} of {side}. Check the callout: a capital class letter is a hole and a small "
    "one a shaft.",
    "{word} означает {named}, а {other} — {side}. Проверьте запись: прописная буква поля допуска — отверстие, "
    "строчная — вал.",
)
_AGAINST_SIGN = Text(
    "{word} makes this {side}, though its deviations have the sign that is usual for the other. Check which it is.",
    "По слову {word} это {side}, хотя знак отклонений обычен для другой детали. Проверьте, что это.",
)
_UNCLEAR_SIDE = Text(
    "The size is taken as {side} by {word}, which may only describe the word beside it. Check which it is.",
    "По слову {word} принято, что это {side}, хотя оно может относиться к соседнему слову. Проверьте, что это.",
)
_DEEP_SHAFT = Text(
    "{name} is the class of a shaft, and a depth usually goes with a hole. Check the letter's case.",
    "{name} — поле допуска вала, а глубину обычно указывают для отверстия. Проверьте регистр буквы.",
)
_SETTING_RING = warning(
    Text(
        "A setting or master ring is not calculated. These are the working gauges for the size.",
        "Установочное (контрольное) кольцо не рассчитывается. Даны рабочие калибры для этого размера.",
    )
)
_WHICH_HAND = Text(
    "it is not clear whether {word} gives the thread's hand. Write LH or RH after the class.",
    "неясно, задаёт ли {word} направление резьбы. Напишите после поля допуска LH или RH.",
)


def set_places(phrases: Sequence[Phrase]) -> None:
    """Put each noun after a preposition, and each word after a negation, under it."""
    governing: Phrase | None = None
    has_noun = has_gauge = has_designation = holds_one = False
    for phrase in phrases:
        kind = phrase.kind
        if kind in PREPOSITIONS or kind == "not":
            # "gauge for a hole", "diameter of the shaft", «допуск на вал»
            leads_on = (
                kind == "of" or (kind == "for" and (has_gauge or not has_designation)) or (kind == "on" and has_gauge)
            )
            is_range = kind == "from" and not has_designation
            governing, holds_one = None if (leads_on and not has_noun) or is_range else phrase, False
        elif governing and governing.kind == "not":
            phrase.under, governing = (
                governing if phrase.value is None else None,
                governing if kind == "article" else None,
            )
        elif governing and ((kind in _GOVERNED and phrase.value is None) or (kind == DESIGNATION and not holds_one)):
            phrase.under, holds_one = governing, holds_one or kind == DESIGNATION
        else:
            governing = None
        if not phrase.under:
            has_noun |= kind in _FEATURES
            has_gauge |= kind in (*_GAUGES, "gauge") and not has_designation
            has_designation |= kind == DESIGNATION


class Words:
    """All that stands around the subject. A family takes from it what its designation leaves open."""

    def __init__(
        self, phrases: Sequence[Phrase], own: Sequence[Phrase], unit: str | None, preferred: str | None
    ) -> None:
        self.phrases, self.own = phrases, own
        """`own` are the designation and any class that was parted from it."""
        self.unit, self.preferred = unit, preferred
        """The drawing's unit; and the one to take, with a warning, where neither is certain."""
        self.remarks: list[Remark] = []
        self.roles = {phrase.kind for phrase in phrases}
        self.named: Side | None = None
        """The side that the words gave."""
        self._before = {second: first for first, second in pairwise(phrases)}
        self._after = dict(pairwise(phrases))
        if own and (preposition := own[0].under) and preposition.kind == "with":
            self._turn_to(preposition)

    def _turn_to(self, preposition: Phrase) -> None:
        """In "shaft with a hole Ø10" the size is the hole's, and the shaft its place."""
        inside = [phrase for phrase in self.phrases if phrase.under is preposition]
        if any(phrase.kind in (*SIDE_OF, *_FEATURES) for phrase in inside):
            for phrase in self.phrases[: self.phrases.index(preposition)]:
                phrase.under = preposition if phrase.kind in _NOUNS else phrase.under
        for phrase in inside:
            phrase.under = None

    def each(self, *kinds: str) -> Iterator[Phrase]:
        """The phrases of these kinds that are neither a mate, nor a place, nor denied."""
        return (phrase for phrase in self.phrases if phrase.kind in kinds and not phrase.under)

    def has(self, *kinds: str) -> bool:
        """Tell whether there is such a phrase."""
        return not self.roles.isdisjoint(kinds) and any(self.each(*kinds))

    def take(self, *kinds: str, fate: Fate = "used") -> Phrase | None:
        """The first such phrase that has no fate yet, wherever it stands, unless it is denied. It gets this fate."""
        for phrase in self.phrases if not self.roles.isdisjoint(kinds) else ():
            if phrase.kind in kinds and not phrase.fate and not (phrase.under and phrase.under.kind == "not"):
                phrase.fate = fate
                return phrase
        return None

    def take_all(self, *kinds: str, fate: Fate = "used") -> list[Phrase]:
        """Every one of them."""
        return list(iter(lambda: self.take(*kinds, fate=fate), None))

    def beside(self, phrase: Phrase, *kinds: str) -> bool:
        """Tell whether a word of these kinds stands next to a phrase."""
        return any(each and each.kind in kinds for each in (self.before(phrase), self.after(phrase)))

    def hinted(self, hint: str) -> Iterator[Phrase]:
        """The words of one of the vocabulary's hints."""
        return (each for each in self.phrases if each.value is None and _has_hint(each, hint))

    def named_after(self, phrase: Phrase) -> Phrase | None:
        """The noun that follows a figure under the same preposition: the pin of `for a Ø10 pin`."""
        after = self.after(phrase)
        return after if after and after.kind in _FEATURES and after.under and after.under is phrase.under else None

    def before(self, phrase: Phrase) -> Phrase | None:
        """The phrase before this one."""
        return self._before.get(phrase)

    def after(self, phrase: Phrase) -> Phrase | None:
        """The phrase after this one, over a hyphen."""
        after = self._after.get(phrase)
        return self._after.get(after) if after and after.text == "-" and not after.tokens[0].spaced else after

    def units(self, *, of_asides: bool) -> set[str]:
        """The units that stand alone, or that a second unit shows; failing those, the units of the other figures."""
        found = {each.value or each.kind for each in self.phrases if each.kind in ("mm", "inch", "second_unit")}
        asides = (token.role for each in self.phrases if each.kind != "coating" for token in each.tokens)
        return found or ({"mm", "inch"}.intersection(asides) if of_asides else set())

    def may_be_in_inches(self) -> bool:
        """Tell whether an `in` that was taken as a preposition could be the size's unit."""
        after = self._after.get(self.own[-1])
        return after is not None and after.kind == "in" and not self.beside(after, "article", "wood", "mm")

    def pass_places(self) -> None:
        """Beside anything but a thread, left and right say where it is."""
        for phrase in self.phrases:
            after = self.after(phrase)
            describes = phrase.kind.endswith("_hand") and after and after.kind in ("place", "part")
            if phrase.kind in ("left", "right") or describes:
                phrase.fate = "passed"

    def side(self, own: Mapping[Side, str], leaning: Side | None = None) -> Side | None:
        """What the words say, held against each other, against the designation's `own` sides and its deviations."""
        heads, unclear = self._speakers()
        is_check = self._is_check_plug()
        if is_check:
            heads = {each: side for each, side in heads.items() if each.kind != "plug"}
            heads |= dict.fromkeys(self.each("check", "check_plug"), "shaft")
        elif self.has("check") and self.has("ring"):
            self.remarks.append(_SETTING_RING)
            heads = {each: side for each, side in heads.items() if each.kind != "ring"}
        depth = any(each.value is not None and not _has_hint(each, "step") for each in self.each("depth", "deep"))
        if len(own) > 1 or (own and is_check):
            return None
        if own:
            self.named = self._with_class(heads, *next(iter(own.items())), has_depth=depth)
        elif heads:
            (first, side), *others = heads.items()
            for other, its_side in others:
                if its_side != side:
                    raise _disagreement(first.text, side, other.text)
            if leaning not in (None, side):
                self.remarks.append(warning(_AGAINST_SIGN.of(word=quoted(first.text), side=SIDES[side])))
            self.named = side
        elif word := next((each for each, side in unclear.items() if side == leaning), None):
            self.remarks.append(warning(_UNCLEAR_SIDE.of(word=quoted(word.text), side=SIDES[unclear[word]])))
            word.fate, self.named = "used", leaning
        elif depth and leaning != "shaft" and not self.has("part"):
            self.named = "hole"
        return self.named

    def _with_class(self, heads: Mapping[Phrase, Side], side: Side, name: str, *, has_depth: bool) -> Side | None:
        """The class decides. A word against it is a refusal, unless another noun is the head and agrees."""
        agrees = [each for each in heads if heads[each] == side]
        for word in (each for each in heads if heads[each] != side):
            if word.kind in _GAUGES or word.kind not in _NOUNS or all(each.kind in _GAUGES for each in agrees):
                raise _disagreement(word.text, heads[word], name)
            word.fate = "passed"
        if has_depth and side == "shaft" and not agrees and not name[0].isdigit():
            self.remarks.append(warning(_DEEP_SHAFT.of(name=name)))
        return side if agrees or (has_depth and side == "hole") else None

    def _is_check_plug(self) -> bool:
        checks = [each for each in self.each("check") if self.beside(each, "plug", "gauge", "thread", "smooth", "go")]
        return self.has("check_plug") or (bool(checks) and self.has("plug"))

    def _speakers(self) -> tuple[dict[Phrase, Side], dict[Phrase, Side]]:
        """The words that give a side as the head of their phrase, and those of which that is unclear."""
        heads, unclear = dict[Phrase, Side](), dict[Phrase, Side]()
        for phrase in self.phrases:
            side = SIDE_OF.get(phrase.kind)
            if not side or (phrase.value is not None and phrase not in self.own):
                continue
            after = self.after(phrase)
            is_of_thread = phrase.kind in ("inner", "outer") and after and after.kind == "thread"
            if phrase.under and not (is_of_thread and phrase.under.kind == "with"):
                continue
            head = self._head_over(phrase, after)
            if head is None:
                heads[phrase], phrase.fate = side, "used"
            elif head.kind == "unknown":
                unclear[phrase] = side
            else:
                phrase.fate = "passed"
        return heads, unclear

    def _head_over(self, word: Phrase, after: Phrase | None) -> Phrase | None:
        """The noun that a word only describes: the next in English, and either neighbour in Russian."""
        if word in self.own or word.kind in ("pierced", "tap", "counterbore"):
            return None
        is_english, is_adjective = word.text.isascii(), word.kind not in (*_NOUNS, *_GAUGES)
        if not is_english and word.kind in ("hole", "holes", "plug", "snap"):
            before = self.before(word)
            return before if before and before.kind == "thickness" else None
        for other in (after, None if is_english or is_adjective else self.before(word)):
            if not other or other.under or SIDE_OF.get(other.kind) == SIDE_OF[word.kind]:
                continue
            if other.kind in (*_FEATURES, "ring") or (other.kind == "thickness" and SIDE_OF[word.kind] == "hole"):
                return other
            if other.kind == "unknown" and is_english and len(other.text) > 2 and word.kind not in _GAUGES:
                return other
        return None

    def is_left_hand(self) -> bool:
        """The thread's hand. A `left end` is a place, and `not` denies."""
        hands: dict[bool, Phrase] = {}
        for phrase in self.phrases:
            if phrase.kind == "unknown" and (phrase.text == "L" or _has_hint(phrase, "turning")):
                raise Refusal(_WHICH_HAND.of(word=quoted(phrase.text)))
            if (
                phrase.kind in ("left", "right", "left_hand", "right_hand")
                and (is_left := self._hand(phrase)) is not None
            ):
                hands[is_left] = phrase
        if len(hands) > 1:
            raise Refusal(_WHICH_HAND.of(word=quoted(hands[True].text)))
        return True in hands

    def _hand(self, word: Phrase) -> bool | None:
        after, is_left, is_named = self.after(word), word.kind.startswith("left"), word.kind.endswith("_hand")
        following = after.kind if after else ""
        word.fate = "passed"
        if following == "place":
            return None
        if word.under and word.under.kind == "not":
            if word.under.text.isupper() and not word.under.text.isascii() and self.has(*_GAUGES, "gauge"):
                word.fate = "used"  # the НЕ of a NO-GO gauge
                return is_left
            if not is_left or (
                not word.under.text.isascii() and (self.has(*_GAUGES, "gauge") or word.under.text.isupper())
            ):
                raise Refusal(_WHICH_HAND.of(word=quoted(f"{word.under.text} {word.text}")))
            word.fate = "used"
            return False
        of_thread = following in ("thread", "nut", "bolt", DESIGNATION, "tap", *_GAUGES)
        if not is_named and not of_thread and word.under:
            return None
        is_place = following in ("part", "hole", "holes", "shaft", "unknown") and not (is_named and not word.under)
        if is_place and is_left:
            raise Refusal(_WHICH_HAND.of(word=quoted(f"{word.text} {after.text if after else ''}")))
        word.fate = "passed" if is_place else "used"
        return None if is_place else is_left

    def crest(self) -> str:
        """`minor`, `major` or `crest`, if a thread's callout asks for that diameter and not for the thread."""
        self.take_all("effective")
        if word := self.take("minor", "major"):
            return word.kind
        for word in self.each("inner", "outer"):
            if (after := self.after(word)) and after.kind == "diameter":
                return "minor" if word.kind == "inner" else "major"
        under = self.own[0].under
        is_blank = self.has("hole", "holes", "drill") or any(not each.under for each in self.hinted("blank"))
        is_for = under and under.kind in ("for", "suit") and is_blank and not self.has("tap")
        is_smooth = self.has("smooth") and self.has(*_GAUGES, "gauge")
        is_drill = any(each.text.lower().startswith("tap") and each.value is None for each in self.each("drill"))
        return "crest" if is_for or is_smooth or (is_drill and not self.has("label", "tap")) else ""


def _has_hint(phrase: Phrase, hint: str) -> bool:
    return any(fold(token.text.rstrip(".")) in vocabulary().hints[hint] for token in phrase.tokens)


def _disagreement(word: str, side: Side, other: str) -> Refusal:
    opposite: Side = "shaft" if side == "hole" else "hole"
    return Refusal(_DISAGREE.of(word=quoted(word), named=SIDES[side], other=quoted(other), side=SIDES[opposite]))
