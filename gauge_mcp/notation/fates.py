"""The fate of each phrase that no rule took, and what an answer says of them."""

from collections.abc import Iterator

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.fields import MAX_TEXT
from gauge_mcp.core.sources import Remark, note, warning
from gauge_mcp.core.text import Text, figures, listed, quoted
from gauge_mcp.notation.forms import unreadable
from gauge_mcp.notation.frames import CONTROLS, MARKS, MODIFIERS
from gauge_mcp.notation.phrases import DESIGNATION, Phrase
from gauge_mcp.notation.reading import Reading
from gauge_mcp.notation.sizes import Size
from gauge_mcp.notation.vocabulary import UNCOVERED, not_covered, vocabulary
from gauge_mcp.notation.words import PREPOSITIONS, SIDE_OF, SIDES, Words

_OF_THREAD = Text(
    "{word} speaks of a thread, and the designation is not one that it can apply to. Give the thread's own callout, "
    "such as M10x1.5-6H.",
    "{word} относится к резьбе, а к этому обозначению неприменимо. Укажите обозначение самой резьбы, например "
    "M10x1,5-6H.",
)
_SPECIAL = Text(
    "{word} says that the limits are not the standard's. Give them as a size with its deviations; for such a thread "
    "we have no gauges.",
    "{word} означает, что пределы отличаются от стандартных. Укажите размер с отклонениями; калибров для такой резьбы "
    "у нас нет.",
)
_LEFT_OVER = Text(
    "{word} can change the gauge, and nothing in the callout goes with it. Check the callout, or leave it out.",
    "{word} может изменить калибр, но в записи не к чему это отнести. Проверьте запись или уберите это указание.",
)
# Telling words: one that no rule took is refused.
_TELLING = {
    **dict.fromkeys(("left_hand", "right_hand", "fine", "coarse", "minor", "major", "effective", "series"), _OF_THREAD),
    **dict.fromkeys(("left", "right", "cone", "taper", "angle_grade", "zone", "projected", "scheme"), _LEFT_OVER),
    "trapezoidal": _OF_THREAD,
    "special": _SPECIAL,
    "early_class": _LEFT_OVER,
    "datums": _LEFT_OVER,
}
_OF_OTHER_THREADS = dict.fromkeys(("pipe", "npt", "bspp", "bspt"), "pipe") | {"insert": "insert"}
_SILENT = (
    *("separator", "plain", "article", "gauge", "go", "no_go", "thread", "smooth", "diameter", "mm", "inch", "not"),
    *("before", "after", "check", "check_plug", "keyway", "spline", "quantity_of", "counted", "completion"),
    *("length", "long", "width", "wide", "thickness", *PREPOSITIONS, *SIDE_OF),
)
"""Words that name what the answer shows anyway."""
_WARNED = ("unknown", "reference", "shape", "extreme", "micrometre", "other_unit", *CONTROLS)
_NOT_DRESSING = (DESIGNATION, "separator", "mm", "inch", "left_hand", "completion")

_READ_AS = Text("{text} is read as {what}{more}.{passed}", "Запись {text} прочитана как {what}{more}.{passed}")
_COUNT = Text("; count: {count}", "; количество: {count}")
_CIRCLE = Text("; circle of centres: Ø{circle}", "; окружность центров: Ø{circle}")
_SPACING = Text("; spacing: {spacing}", "; расстояние между осями: {spacing}")
_PASSED_OVER = Text(" Passed over: {pieces}.", " Не учтено: {pieces}.")
_UNKNOWN = Text(
    "These words of the callout are not taken into account: {words}. Check that they do not change the size.",
    "Эти слова записи не учтены: {words}. Проверьте, не меняют ли они размер.",
)
_WARNINGS = {
    "reference": Text(
        "The size is marked as for reference, or with a footnote: check the drawing's notes.",
        "Размер помечен как справочный или сноской: проверьте технические требования чертежа.",
    ),
    "shape": Text(
        "By {word} the feature is not round. The sizes hold across its faces, and the gauge's form must suit it.",
        "Судя по {word}, поверхность не цилиндрическая. Размеры верны между её гранями, а форма калибра должна ей "
        "соответствовать.",
    ),
    "standard": Text(
        "The callout names {word}. The gauges are to the standard in the title, and that one's may differ.",
        "В записи указан {word}. Калибры рассчитаны по стандарту из заголовка; по указанному они могут отличаться.",
    ),
} | dict.fromkeys(
    CONTROLS,
    Text(
        "{word} is named with no tolerance, so it has no gauge here.",
        "Для {word} допуск не указан, поэтому калибра для него здесь нет.",
    ),
)
_MAY_BE_POSITION = Text(
    "{text} gets no gauge. If it is a position tolerance, write it as a frame: ⌖ R0.2 Ⓜ, or ⌖ Ø0.4 Ⓜ.",
    "Для {text} калибр не дан. Если это позиционный допуск, запишите его рамкой: ⌖ R0,2 Ⓜ или ⌖ Ø0,4 Ⓜ.",
)
_LONE_MODIFIER = Text(
    "{mark} belongs to a frame or a datum. It does not change the limits of the size.",
    "{mark} относится к рамке допуска или к базе и предельных размеров не меняет.",
)


def close(words: Words) -> None:
    """Give each phrase that still lacks one its fate, or refuse the callout for it."""
    for phrase in words.phrases:
        if phrase.fate:
            continue
        kind, is_denied = phrase.kind, phrase.under is not None and phrase.under.kind == "not"
        if kind == "uncovered" and not isinstance(words.own[0].value if words.own else None, Size):
            raise not_covered(phrase.tokens[0].role.removeprefix(UNCOVERED))
        is_place = phrase.under and words.own and getattr(words.own[0].value, "round", False)
        if kind in _OF_OTHER_THREADS and not (is_denied or is_place):
            raise not_covered(_OF_OTHER_THREADS[kind])
        if kind == "starts" and not is_denied:
            raise not_covered("multi_start")
        if kind == "pitch" and phrase.value is not None:
            raise Refusal(_OF_THREAD.of(word=quoted(phrase.text)))
        if kind in MODIFIERS and not is_denied:
            raise Refusal(_LEFT_OVER.of(word=quoted(phrase.text)))
        if kind in _TELLING and not is_denied and not (kind == "cone" and phrase.under):
            raise Refusal(_TELLING[kind].of(word=quoted(phrase.text)))
        if kind == "degree":
            raise unreadable(phrase.text)
        if kind in _WARNED or (kind == "standard" and phrase.value in vocabulary().foreign_gauges):
            phrase.fate = "warned"
        else:
            is_mate = phrase.under and kind not in ("article", "plain", "thread", "gauge", "diameter")
            phrase.fate = "used" if kind in _SILENT and phrase.value is None and not is_mate else "passed"
            phrase.fate = phrase.value.fate if kind == "completion" else phrase.fate


def remarks_of(text: str, reading: Reading, words: Words, *, is_coded: bool) -> Iterator[Remark]:
    """How the callout was read, unless it is a designation and nothing else; and what is doubtful in it."""
    phrases, subject = words.phrases, reading.subject
    is_limits = getattr(getattr(subject, "size", subject), "limits", False)
    if is_coded or is_limits or any(each.kind not in _NOT_DRESSING or each.fate != "used" for each in phrases):
        more = (
            (", ", SIDES[words.named]) if words.named else "",
            _COUNT.of(count=reading.count) if reading.count else "",
            _CIRCLE.of(circle=reading.circle) if reading.circle else "",
            _SPACING.of(spacing=reading.spacing) if reading.spacing else "",
        )
        passed = [quoted(each) for each in _runs([each for each in phrases if each.fate == "passed"], words)]
        what = figures(str(subject.part() if isinstance(subject, Size) else subject))
        pieces = _PASSED_OVER.of(pieces=listed(passed)) if passed else ""
        yield note(_READ_AS.of(text=quoted(text, MAX_TEXT), what=what, more=more, passed=pieces))
    warned = [each for each in phrases if each.fate == "warned"]
    if unknown := [each.text for each in warned if each.kind not in _WARNINGS]:
        yield warning(_UNKNOWN.of(words=quoted(" ".join(unknown), MAX_TEXT)))
    yield from (warning(_WARNINGS[each.kind].of(word=quoted(each.text))) for each in warned if each.kind in _WARNINGS)
    yield from words.remarks
    if reading.modifier == "mmc" and (offset := next((each for each in words.each("distance") if each.value), None)):
        yield warning(_MAY_BE_POSITION.of(text=quoted(offset.text)))
    if reading.modifier:
        yield note(_LONE_MODIFIER.of(mark=MARKS[reading.modifier]))


def _runs(passed: list[Phrase], words: Words) -> Iterator[str]:
    """A mate or a place is quoted whole, with its preposition."""
    for first in dict.fromkeys(each.under or each for each in passed):
        run = [each for each in words.phrases if each is first or (each.under is first and each not in words.own)]
        yield " ".join(each.text for each in run)
