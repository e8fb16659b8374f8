"""The one reader in front of every size, thread, spline and taper: `read`, and the `Callout` that it gives."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.fields import MAX_TEXT, check_length
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.sources import Remark, note, warning
from gauge_mcp.core.text import Phrase, Text, figures, listed, quoted
from gauge_mcp.notation import ost
from gauge_mcp.notation.characters import NUMBER, SIGNS, Side
from gauge_mcp.notation.codes import decode
from gauge_mcp.notation.grammar import Parser, Pieces
from gauge_mcp.notation.inches import join_fractions
from gauge_mcp.notation.meaning import SIDES, doubts_of, is_in_inches, settle_subject, side_named
from gauge_mcp.notation.size_grammar import Tolerance, WrittenSize
from gauge_mcp.notation.sizes import Deviations, Size, parse_class, positive
from gauge_mcp.notation.splines import NOT_A_SPLINE, Spline
from gauge_mcp.notation.tapers import NOT_A_TAPER, Taper
from gauge_mcp.notation.threads import Thread, ThreadClass, WrittenThread
from gauge_mcp.notation.tokens import Cursor
from gauge_mcp.notation.vocabulary import not_covered

_PLAIN = re.compile(rf"[Ø⌀]?({NUMBER}) ?([A-Za-z]{{1,2}}[0-9]{{1,2}})").fullmatch

_IS_THREAD = Text(
    "this is a thread. Use thread_gauge, or gauge_for.", "это резьба. Для неё есть thread_gauge и gauge_for."
)
_IS_SPLINE = Text(
    "this is a spline. Use spline_gauge, or gauge_for.", "это шлицы. Для них есть spline_gauge и gauge_for."
)
_IS_CONE = Text("this is a cone. Use taper_gauge.", "это конус. Для него есть taper_gauge.")
_IS_SIZE = Text(
    "this is a smooth size, and a metric thread starts with M. Use plain_gauge, or gauge_for.",
    "это гладкий размер, а метрическая резьба начинается с M. Для него есть plain_gauge и gauge_for.",
)
_IS_FIT = Text(
    "{text} is a fit of two parts, and this takes one. Set feature to hole or shaft.",
    "{text} — посадка двух деталей, а здесь нужна одна. Задайте feature: hole (отверстие) или shaft (вал).",
)
_NO_CLASS = Text(
    "the thread has no tolerance class, and none is assumed. Take it from the drawing, or give the drawing's note on "
    "threads as general, such as 6H/6g.",
    "у резьбы нет поля допуска, и оно не подразумевается. Возьмите его с чертежа или передайте в general общую запись "
    "о резьбах, например 6H/6g.",
)
_WHICH_THREAD = Text(
    "the thread has no class of its own and does not say whether it is internal or external. Set feature in gauge_for.",
    "у резьбы нет своего поля допуска, и не видно, внутренняя она или наружная. Задайте feature в gauge_for.",
)
_AGAINST_THREAD = Text(
    "{feature} contradicts the callout, which is for {side}: a capital letter is an internal thread and a small one "
    "external.",
    "{feature} противоречит записи, по которой это {side}: прописная буква — внутренняя резьба, строчная — наружная.",
)
_READ_AS = Text(
    "{text} is read as {what}{side}{count}.{passed}", "Запись {text} прочитана как {what}{side}{count}.{passed}"
)
_COUNT = Text("; count: {count}", "; количество: {count}")

_CIRCLE = Text("; circle of centres: Ø{circle}", "; окружность центров: Ø{circle}")
_PASSED_OVER = Text(" Passed over: {pieces}.", " Не учтено: {pieces}.")
_BY_GENERAL = Text(
    "The thread has no class of its own, so it takes the general one: {thread}.",
    "У резьбы нет своего поля допуска, принято общее: {thread}.",
)
_FRAME_LEFT = Text(
    "The frame {frame} is not checked by this answer. gauge_for gives the gauge for a location tolerance at Ⓜ.",
    "Допуск в рамке {frame} этим расчётом не охвачен. Калибр для зависимого (Ⓜ) допуска расположения даёт gauge_for.",
)
_IS_INCH = Text(
    "this size is in inches, and this tool works in mm. Use inch_gauge, or gauge_for.",
    "этот размер в дюймах, а расчёт ведётся в мм. Для него есть inch_gauge и gauge_for.",
)
_IS_UNIFIED = Text(
    "this is a Unified inch thread. Use unified_thread_gauge, or gauge_for.",
    "это унифицированная дюймовая резьба. Для неё есть unified_thread_gauge и gauge_for.",
)
_IS_METRIC = Text(
    "this size is metric, by its unit or its class. Use plain_gauge, or gauge_for.",
    "судя по единице или полю допуска, этот размер в мм. Для него есть plain_gauge и gauge_for.",
)
_CLASS_IN_INCHES = Text(
    "ISO classes are for sizes in mm. For an inch size, give its limits or deviations from the drawing.",
    "поля допусков ISO относятся к размерам в мм. Для дюймового размера укажите пределы или отклонения с чертежа.",
)
_INCH_FRAME = Text(
    "The frame {frame} is not checked by this answer. The position gauges of inch drawings, ASME Y14.43, are not "
    "covered.",
    "Допуск в рамке {frame} этим расчётом не охвачен. Калибры расположения для дюймовых чертежей, по ASME Y14.43, мы "
    "не рассчитываем.",
)


@dataclass(frozen=True)
class Callout:
    """One size, fit, thread, spline or taper, with all that stands around it."""

    text: str
    pieces: Pieces
    side: Side | None = None
    """Hole or shaft, as the words have it."""
    is_plain: bool = True
    """A designation and nothing else, which needs no word on how it was read."""
    is_depth: bool = False
    doubts: tuple[Remark, ...] = ()
    is_inch: bool = False

    @property
    def is_fit(self) -> bool:
        """Tell whether both parts of a smooth or threaded fit are named."""
        found = self.pieces
        return any(each.mate for each in found.sizes) or any(len(each.classes) > 1 for each in found.threads)

    @property
    def is_cone(self) -> bool:
        """Tell whether the callout speaks of a taper."""
        return bool(self.pieces.tapers) or "cone" in self.pieces.words

    def without_frames(self) -> "Callout":
        """For a caller that answers for the frames itself."""
        return replace(self, pieces=replace(self.pieces, frames=[]))

    def size(self, feature: Side | None = None) -> Size:
        """The smooth size in mm; of a fit, the part that `feature` names."""
        if not self.pieces.sizes or self.is_inch:
            raise self._is_something_else()
        (written,) = self.pieces.sizes
        if written.mate and feature is None:
            raise Refusal(_IS_FIT.of(text=quoted(self.text)))
        tolerance = written.mate if written.mate and feature == "shaft" else written.tolerance
        side, remarks = self.side, list[Remark]()
        if tolerance.ost_field:
            if tolerance.deviations is None:
                raise ost.refusal(tolerance.ost_field)
            side = side or ost.side_of(tolerance.ost_field, *tolerance.deviations)
            remarks.append(ost.as_written(tolerance.ost_field))
        size = Size(written.nominal, tolerance.tolerance_class, tolerance.deviations, side)
        if written.is_limits:
            size = _with_nominal(size, feature)
        if self.is_plain and not remarks:
            return size
        what = (
            f"{plain(size.nominal)} {written.tolerance.tolerance_class}/{written.mate.tolerance_class}"
            if written.mate
            else str(size)
        )
        return size._replace(remarks=(*self.remarks(figures(what)), *remarks))

    def inch_size(self, feature: Side | None = None) -> Size:
        """The smooth size in inches. It has no remarks: the caller says how it writes the size."""
        if not (self.pieces.sizes and self.is_inch):
            raise Refusal(_IS_METRIC) if self.pieces.sizes else self._is_something_else()
        (written,) = self.pieces.sizes
        if written.tolerance.tolerance_class or written.tolerance.ost_field:
            raise Refusal(_CLASS_IN_INCHES)
        size = Size(written.nominal, None, written.tolerance.deviations, self.side)
        return _with_nominal(size, feature) if written.is_limits else size

    def smooth(self) -> "Callout":
        """This callout, for a tool that gauges a plain hole or shaft."""
        if self.is_depth:
            raise not_covered("depth")
        if self.is_cone:
            raise Refusal(_IS_CONE)
        return self

    def thread(self, feature: Side | None = None, general: tuple[ThreadClass, ...] = ()) -> Thread:
        """The metric thread; of a fit, the part that `feature` names. `general` serves one with no class."""
        if not self.pieces.threads or self.is_inch:
            raise self._is_something_else()
        (written,) = self.pieces.threads
        classes, side = written.classes or general, feature or self.side
        if not classes:
            raise Refusal(_NO_CLASS)
        own = self.side or (written.classes[0].side if len(written.classes) == 1 else None)
        if feature and own and feature != own:
            raise Refusal(_AGAINST_THREAD.of(feature=feature, side=SIDES[own]), "feature")
        matching = [each for each in classes if side in (None, each.side)]
        if len(matching) > 1:
            raise Refusal(_IS_FIT.of(text=quoted(self.text)) if written.classes else _WHICH_THREAD)
        if not matching:
            raise Refusal(_NO_CLASS)
        is_left_hand = written.is_left_hand or "left" in self.pieces.words
        found = Thread(written.diameter, written.pitch, *matching[0], is_left_hand, written.engagement)
        by_general = () if written.classes else (note(_BY_GENERAL.of(thread=found.words)),)
        return found._replace(remarks=(*self.remarks(found.words), *by_general))

    def unified_thread(self) -> WrittenThread:
        """The Unified thread."""
        if not (self.pieces.threads and self.is_inch):
            raise self._is_something_else()
        (written,) = self.pieces.threads
        return replace(written, is_left_hand=written.is_left_hand or "left" in self.pieces.words)

    def spline(self) -> Spline:
        """The straight-sided spline."""
        if not self.pieces.splines:
            raise self._is_something_else() if self.pieces.threads else Refusal(NOT_A_SPLINE)
        return self.pieces.splines[0]

    def taper(self) -> Taper:
        """The taper."""
        if not self.pieces.tapers:
            raise Refusal(NOT_A_TAPER)
        return self.pieces.tapers[0]

    def remarks(self, what: Phrase) -> tuple[Remark, ...]:
        """What an answer must say of this callout, which it took as `what`."""
        if self.is_plain:
            return ()
        found = self.pieces
        words = _READ_AS.of(
            text=quoted(self.text, MAX_TEXT),
            what=what,
            side=(", ", SIDES[self.side]) if self.side else "",
            count=(
                _COUNT.of(count=found.count) if found.count else "",
                _CIRCLE.of(circle=found.circle) if found.circle else "",
            ),
            passed=_PASSED_OVER.of(pieces=listed(quoted(each) for each in found.passed_over))
            if found.passed_over
            else "",
        )
        frames = (
            warning((_INCH_FRAME if self.is_inch else _FRAME_LEFT).of(frame=quoted(each.text))) for each in found.frames
        )
        return (note(words), *self.doubts, *frames)

    def _is_something_else(self) -> Refusal:
        found = self.pieces
        if self.is_inch:
            return Refusal(_IS_UNIFIED if found.threads else _IS_INCH)
        return Refusal(
            _IS_THREAD if found.threads else _IS_SPLINE if found.splines else _IS_SIZE if found.sizes else _IS_CONE
        )


@lru_cache(maxsize=256)
def read(text: str, *, expects_taper: bool = False, is_wood: bool = False, in_inches: bool = False) -> Callout:
    """Read a callout as it stands on a drawing, or refuse it.

    >>> callout = read("3 отв. %%c12 Н9 ↧25")
    >>> str(callout.size()), callout.side, callout.pieces.count, callout.pieces.passed_over
    ('12 H9', 'hole', 3, ['↧25'])
    """
    if match := _PLAIN(text):
        with suppress(Refusal):  # the grammar has a better reason
            return Callout(text, Pieces([WrittenSize(positive(match[1]), Tolerance(parse_class(match[2])))]))
    check_length(text, MAX_TEXT)
    decoded = decode(text)
    cursor = Cursor(decoded.translate(SIGNS), takes_any_letters=is_wood)
    if not expects_taper:
        join_fractions(cursor, is_inch=in_inches)
    found = Parser(cursor, expects_taper=expects_taper).parse()
    is_depth = settle_subject(found, text)
    is_inch = is_in_inches(cursor, found, in_inches)
    doubts = tuple(doubts_of(found, cursor, is_inch))
    is_dressed = (
        found.count
        or found.circle
        or found.passed_over
        or found.frames
        or doubts
        or found.words.keys() - {"mm", "left"}
    )
    is_plain = not (is_dressed or decoded != text or any(each.is_limits for each in found.sizes))
    return Callout(text, found, None if is_depth else side_named(found), is_plain, is_depth, doubts, is_inch)


def _with_nominal(size: Size, feature: Side | None) -> Size:
    """Of two limits, the nominal is the one with fewer decimals; on a tie, the one with most material."""
    assert size.deviations
    low, high = size.nominal, size.nominal + size.deviations.upper
    low_places, high_places = (len(plain(each).partition(".")[2]) for each in (low, high))
    side = size.tolerance_class.side if size.tolerance_class else feature or size.feature
    if high_places < low_places or (high_places == low_places and side == "shaft"):
        return size._replace(nominal=high, deviations=Deviations(high - high, low - high))
    return size
