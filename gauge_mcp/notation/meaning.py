"""What the pieces of a callout come to: its one subject, its unit, its side, and what is doubtful in it."""

import re
from collections.abc import Iterator
from decimal import Decimal

from gauge_mcp.core.errors import NoGauge, Refusal
from gauge_mcp.core.fields import MAX_TEXT
from gauge_mcp.core.sources import Remark, note, warning
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.characters import Side
from gauge_mcp.notation.grammar import Pieces
from gauge_mcp.notation.inches import LEADING_POINT, has_inch_unit
from gauge_mcp.notation.size_grammar import unreadable
from gauge_mcp.notation.tokens import Cursor
from gauge_mcp.notation.vocabulary import not_covered

_SMALLEST_TAP_DRILL = Decimal("0.7")
"""As a share of the thread's diameter."""
_NO_SIZE = Text(
    "cannot read {text} as a callout: there is no size in it. One reads like 25 H7, 20±0.16 or M10-6g.",
    "не удалось прочитать {text} как размер: размера в записи нет. Примеры: 25 H7, 20±0,16, M10-6g.",
)
_SEVERAL = Text(
    "{text} holds two sizes or more, and a call takes one. Give a list of callouts to gauge_list.",
    "в записи {text} два размера или больше, а вызов принимает один. Список записей передайте в gauge_list.",
)
_ONE_LIMIT = Text(
    "{text} gives only one limit, and a limit gauge needs both.",
    "в записи {text} только один предельный размер, а для предельного калибра нужны оба.",
)
_DISAGREE = Text(
    "{word} speaks of {named}, but {other} of {side}. Check the callout: a capital class letter is a hole and a small "
    "one a shaft.",
    "{word} означает {named}, а {other} — {side}. Проверьте запись: прописная буква поля допуска — отверстие, "
    "строчная — вал.",
)
_UNKNOWN = Text(
    "These words of the callout are not taken into account: {words}. Check that they do not change the size.",
    "Эти слова записи не учтены: {words}. Проверьте, не меняют ли они размер.",
)
_COATED = warning(
    Text(
        "The callout speaks of a coating. The gauges are for the size as written: check whether it holds before or "
        "after coating.",
        "В записи упомянуто покрытие. Калибры рассчитаны для размера как он записан: проверьте, задан ли он до или "
        "после покрытия.",
    )
)
_FOR_REFERENCE = warning(
    Text(
        "The size is marked as for reference, or with a footnote: check the drawing's notes.",
        "Размер помечен как справочный или сноской: проверьте технические требования чертежа.",
    )
)
_MAY_BE_INCHES = warning(
    Text(
        "A size under 1 with three decimals may be in inches. It is taken as mm.",
        "Размер меньше 1 с тремя знаками после запятой может быть в дюймах. Он принят в мм.",
    )
)
_KEYWAY = note(
    Text(
        "A keyway's width is gauged here as a plain size. Its complex gauges, for depth and symmetry, are in GOST "
        "24109, which we do not cover.",
        "Ширина шпоночного паза рассчитана как гладкий размер. Комплексные калибры, на глубину и симметричность, — по "
        "ГОСТ 24109, которого у нас нет.",
    )
)
_FRAME_ALONE = Text(
    "this is a frame with no size. Give it together with the size that it controls: Ø11 H13 ⌖ Ø0.5 Ⓜ.",
    "это рамка допуска без размера. Укажите её вместе с размером, к которому она относится: Ø11 H13 ⌖ Ø0,5 Ⓜ.",
)
_TWO_UNITS = Text(
    "the callout has both inches and mm. Give the size and its tolerance in one of them.",
    "в записи есть и дюймы, и мм. Укажите размер и допуск в одних единицах.",
)
_MAY_BE_FRACTION = warning(
    Text(
        "This may be a fraction of an inch. It is taken as two limits in mm.",
        "Это может быть дюймовая дробь. Запись принята как два предельных размера в мм.",
    )
)
SIDES: dict[Side, Text] = {"hole": Text("a hole", "отверстие"), "shaft": Text("a shaft", "вал")}


def settle_subject(found: Pieces, text: str) -> bool:
    """Leave the one thing that the callout is about, or refuse it. Tell whether that is a depth."""
    if found.threads:
        diameter = found.threads[0].diameter
        drills = [
            each
            for each in found.sizes
            if each.is_diameter and not each.tolerance and _SMALLEST_TAP_DRILL * diameter <= each.nominal < diameter
        ]
        found.passed_over += [each.text for each in drills]
        found.sizes = [each for each in found.sizes if each not in drills]
    count = len(found.sizes) + len(found.threads) + len(found.splines)
    if count > 1 or len(found.tapers) > 1:
        if left_over := [each for each in found.sizes if not each.tolerance and not each.is_diameter]:
            raise unreadable(left_over[-1].text)
        raise Refusal(_SEVERAL.of(text=quoted(text)))
    if not count and len(found.depths) == 1:
        found.sizes, found.passed_over = (
            found.depths,
            [each for each in found.passed_over if found.depths[0].text not in each],
        )
        return True
    if not count and any(each.is_dependent for each in found.frames):
        raise Refusal(_FRAME_ALONE)
    if not count and not found.tapers:
        raise not_covered("angle") if found.has_chamfer else NoGauge(_NO_SIZE.of(text=quoted(text)))
    if "extreme" in found.words and any(not each.tolerance for each in found.sizes):
        raise NoGauge(_ONE_LIMIT.of(text=quoted(text)))
    return False


def is_in_inches(cursor: Cursor, found: Pieces, presumed: bool) -> bool:
    """By its thread or its unit; or by a leading point or a fraction, unless a class or mm says otherwise."""
    if not found.sizes:
        return any(each.unified for each in found.threads)
    if has_inch_unit(cursor):
        if any(token.role == "mm" for token in cursor.tokens):
            raise Refusal(_TWO_UNITS)
        return True
    has_class = any(each.tolerance.tolerance_class or each.tolerance.ost_field for each in found.sizes)
    has_fraction = any(token.is_fraction and token.text in each.text for token in cursor.tokens for each in found.sizes)
    if has_class or any(token.role == "mm" for token in cursor.tokens):
        return has_fraction and has_class
    return presumed or has_fraction or any(LEADING_POINT(each.text) for each in found.sizes)


def side_named(found: Pieces) -> Side | None:
    """What the words say, held against each other and against the class."""
    sides = dict(found.sides)
    if "check" in found.words and "plug" in found.words:
        sides = {side: word for side, word in sides.items() if word != found.words["plug"]}
        sides.setdefault("shaft", found.words["check"])
    if found.depths:
        sides.setdefault("hole", "↧")
    classes: dict[Side, str] = {}
    for size in found.sizes:
        for each in filter(None, (part.tolerance_class for part in (size.tolerance, size.mate) if part)):
            classes[each.side] = str(each)
    classes |= {
        each.side: f"{each.pitch_grade}{each.position.replace('a', 'A')}"
        for thread in found.threads
        for each in thread.classes
    }
    classes |= {side: str(spline) for spline in found.splines for side in spline.classes}
    if len(classes) > 1 or (classes and "check" in found.words):
        return None
    evidence = classes | sides
    if len(evidence) > 1:
        named = next(side for side in sides if side not in classes)
        side = next(side for side in evidence if side != named)
        raise Refusal(
            _DISAGREE.of(
                word=quoted(sides[named]),
                named=SIDES[named],
                other=quoted(classes.get(side) or sides[side]),
                side=SIDES[side],
            )
        )
    return next(iter(sides), None)


def doubts_of(found: Pieces, cursor: Cursor, in_inches: bool) -> Iterator[Remark]:
    """What an answer must warn of, or note, in how the callout is written."""
    if found.unknown:
        yield warning(_UNKNOWN.of(words=quoted(" ".join(found.unknown), MAX_TEXT)))
    if "coating" in found.words:
        yield _COATED
    if "reference" in found.words:
        yield _FOR_REFERENCE
    if "keyway" in found.words:
        yield _KEYWAY
    for size in found.sizes:
        if re.fullmatch(r"\D*[0-9]?[13579]/(?:8|16|32|64)", size.text) and size.is_limits:
            yield _MAY_BE_FRACTION
        has_three_decimals = re.match(r"\D*0[.,][0-9]{3}", size.text)
        if (
            has_three_decimals
            and not in_inches
            and not size.tolerance.tolerance_class
            and not any(each.role == "mm" for each in cursor.tokens)
        ):
            yield _MAY_BE_INCHES
