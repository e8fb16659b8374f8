"""The family of metric threads: `M16-6H`, `М10х1,5-6g`, `M12x1.25-5g6g-LH`.

thread  = M number [pitch] [× length] [classes]
pitch   = (× | P | -) number
classes = [-] class [/ class] [- engagement]
class   = grade position [grade position]
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import ClassVar, NamedTuple, Self

from gauge_mcp.core.errors import NoSide, Refusal
from gauge_mcp.core.formula import Trace, Trail
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.text import Text, figures, quoted
from gauge_mcp.notation.characters import Side
from gauge_mcp.notation.forms import Form
from gauge_mcp.notation.phrases import Scan
from gauge_mcp.notation.quantities import refuse_all_but_a_size
from gauge_mcp.notation.tolerances import MEASURES, OWNED, latin_letter, positive
from gauge_mcp.notation.vocabulary import not_covered
from gauge_mcp.notation.words import SIDES, Words

GALVANIZED = ("az", "AZ", "AX")
POSITIONS = (*"EFGHdefgh", *GALVANIZED)
_COARSEST_PITCH = Decimal(8)

_DIAMETER = Form("letter='M m м' d=number [mm]")
_PITCH = Form("(times ['P' | pitch] | 'P p' | pitch) ['='] pitch=number !(deep | long) [mm] ['P p' !~number]")
_LOOSE_PITCH = Form(f"(['- /'] !{OWNED} &decimal | '-' &(whole ('-' whole | _whole) ~word)) pitch=number [mm] ['P']")
_SEVERAL_STARTS = Form("'(' 'P'")
_LENGTH = Form(f"times length=number !{MEASURES} &(['-'] whole word | end | left_hand)")
_DASH, _STROKE = Form("'-'"), Form("'/'")
_HALF = Form(r"grade=/[0-9]|10/ !times (~glued=/[^\W\d]|[Aa][XZxz]/ | spaced=/[E-Hd-h]/ !~number)")
_ENGAGEMENT = Form(f"'-' (group='S N L' | !{OWNED} length=whole !'.')")

_NOT_A_CLASS = Text(
    "{classes} is not a thread class. Its letter is E, F, G or H for an internal thread and d, e, f, g or h for an "
    "external one, and is the same in both classes, as in 5g6g.",
    "{classes} — не поле допуска резьбы. Для внутренней резьбы это E, F, G или H, для наружной — d, e, f, g или h; в "
    "двух полях буква одна и та же, как в 5g6g.",
)
_NOT_A_FIT = Text(
    "{classes} is not a thread fit: the internal thread's class comes first, in capitals, and the external one's "
    "second.",
    "{classes} — не посадка резьбы: первым пишут поле внутренней резьбы прописной буквой, вторым — поле наружной.",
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
_WHICH = Text(
    "the thread has no class of its own and does not say whether it is internal or external. Set feature in gauge_for.",
    "у резьбы нет своего поля допуска, и не видно, внутренняя она или наружная. Задайте feature в gauge_for.",
)
_AGAINST = Text(
    "{feature} contradicts the callout, which is for {side}: a capital letter is an internal thread and a small one "
    "external.",
    "{feature} противоречит записи, по которой это {side}: прописная буква — внутренняя резьба, строчная — наружная.",
)
_BY_GENERAL = Text(
    "The thread has no class of its own, so it takes the general one: {thread}.",
    "У резьбы нет своего поля допуска, принято общее: {thread}.",
)
_WHICH_FINE = Text(
    "{word} does not say which pitch: most diameters have several fine ones. Write the pitch, as in M12x1.25-6H.",
    "{word} не задаёт шаг: мелких шагов у диаметра обычно несколько. Укажите шаг, например M12x1,25-6H.",
)
_TWO_PITCHES = Text(
    "the thread has two pitches, {first} and {second}. Check the callout.",
    "у резьбы указаны два шага: {first} и {second}. Проверьте запись.",
)
_AS_PITCH = Text(
    "{text} stands after the class, and is taken as the pitch. If it is a length, write L= before it.",
    "{text} стоит после поля допуска и принято за шаг. Если это длина, напишите перед ней L=.",
)
_AS_LENGTH = Text(
    "×{length} is too large for a pitch, so it is taken as a length, and the pitch as the coarse one.",
    "×{length} слишком велико для шага, поэтому принято за длину, а шаг — за крупный.",
)
_ONE_CASE = Text(
    "The callout is typed in one case, and its class {name} is that of {side}. Check the letter against the drawing.",
    "Запись набрана в одном регистре, а по полю {name} это {side}. Сверьте букву с чертежом.",
)


class ThreadClass(NamedTuple):
    """The position, and the grades of the pitch and the crest diameter."""

    position: str
    pitch_grade: int
    crest_grade: int

    @property
    def side(self) -> Side:
        """Capitals are internal threads."""
        return "hole" if self.position.isupper() else "shaft"

    def __str__(self) -> str:
        return "".join(f"{grade}{self.position}" for grade in dict.fromkeys((self.pitch_grade, self.crest_grade)))


@dataclass(frozen=True)
class Thread:
    """A metric thread: with no class, one, or the two of a fit."""

    USE: ClassVar[Text] = Text(
        "this is a thread. Use thread_gauge, or gauge_for.", "это резьба. Для неё есть thread_gauge и gauge_for."
    )
    LETTER: ClassVar[str] = "M"
    POSITIONS: ClassVar[tuple[str, ...]] = POSITIONS

    diameter: Decimal
    pitch: Decimal | None = None
    """None for the coarse pitch."""
    classes: tuple[ThreadClass, ...] = ()
    left_hand: bool = False
    engagement: str = ""
    feature: Side | None = None
    """As the words have it."""
    series: str = ""
    """`fine` or `coarse`, where a word says so."""
    remarks: Trail = ()
    """What any answer must say of how the thread was read."""

    def __str__(self) -> str:
        size = f"{self.LETTER}{plain(self.diameter)}" + (f"×{plain(self.pitch)}" if self.pitch else "")
        parts = (size, "/".join(map(str, self.classes)), self.engagement, "LH" * self.left_hand)
        return "-".join(filter(None, parts))

    @property
    def words(self) -> Text:
        """The designation as a title writes it."""
        return figures(str(self))

    @property
    def of_class(self) -> ThreadClass:
        """The class of one part."""
        (only,) = self.classes
        return only

    @property
    def side(self) -> Side:
        """Of one part. An internal thread is a hole."""
        return self.of_class.side

    def part(self, feature: Side | None = None, general: Sequence[ThreadClass] = ()) -> Self:
        """One threaded part; of a fit, the one that `feature` names. `general` serves a thread with no class."""
        own = self.feature or (self.side if len(self.classes) == 1 else None)
        if feature and own and feature != own:
            raise Refusal(_AGAINST.of(feature=feature, side=SIDES[own]), "feature")
        matching = [each for each in self.classes or general if (feature or own) in (None, each.side)]
        if len(matching) > 1:
            raise Refusal(_IS_FIT.of(text=quoted(self))) if self.classes else NoSide(_WHICH)
        if not matching:
            raise Refusal(_NO_CLASS)
        found = replace(self, classes=(matching[0],))
        return found if self.classes else found._saying(note(_BY_GENERAL.of(thread=found.words)))

    def _saying(self, *remarks: Trace) -> Self:
        return replace(self, remarks=(*self.remarks, *remarks))

    def completed(self, scan: Scan) -> Self | None:
        """classes = [-] class [/ class] [- engagement]"""
        cursor = scan.cursor
        if self.classes:
            return None
        start = cursor.at
        cursor.take(_DASH)
        if not (first := self._class(scan, scan.named)):
            cursor.at = start
            return None
        classes, before_stroke = (first,), cursor.at
        if cursor.take(_STROKE) and (second := self._class(scan, "shaft")):
            if (first.side, second.side) != ("hole", "shaft"):
                raise Refusal(_NOT_A_FIT.of(classes=quoted(f"{first}/{second}")))
            return self._engaged(scan, (first, second))
        cursor.at = before_stroke
        return self._engaged(scan, classes)

    def _engaged(self, scan: Scan, classes: tuple[ThreadClass, ...]) -> Self:
        found = scan.cursor.sees(_ENGAGEMENT)
        if not found or (found["length"] and not self.pitch and found["length"].value <= self.diameter / 6):
            return replace(self, classes=classes)
        scan.cursor.at = found.end
        return replace(self, classes=classes, engagement=(found["group"] or found["length"]).key)

    def _class(self, scan: Scan, named: Side | None) -> ThreadClass | None:
        """class = grade position [grade position]"""
        start, halves = scan.cursor.at, list[tuple[int, str]]()
        while len(halves) < 2 and (found := scan.cursor.take(_HALF)):
            letter = found["glued"] or found["spaced"]
            # A Russian hand writes g much like д, which is also how d is typed.
            halves.append((int(found["grade"].key), "д" if letter.text == "д" else latin_letter(letter.key, named)))
        if not halves:
            return None
        (pitch_grade, position), (crest_grade, crest_position) = halves[0], halves[-1]
        if position not in self.POSITIONS or crest_position != position:
            raise self.not_a_class(scan.cursor.since(start))
        return ThreadClass(position, pitch_grade, crest_grade)

    def not_a_class(self, text: str) -> Refusal:
        """The refusal for a class that this family lacks."""
        return Refusal(_NOT_A_CLASS.of(classes=quoted(text)))

    def settled(self, words: Words) -> Self:
        """Its side, hand and pitch."""
        side = words.side({each.side: str(each) for each in self.classes})
        found = replace(self._with_pitch(words), feature=side, left_hand=words.is_left_hand())
        refuse_all_but_a_size(words)
        if word := words.take("fine", "coarse"):
            if word.kind == "fine" and not found.pitch:
                raise Refusal(_WHICH_FINE.of(word=quoted(word.text)))
            found = replace(found, series=word.kind)
        text = " ".join(each.text for each in words.phrases if each.kind != "left_hand")
        if len(self.classes) == 1 and not side and sum(map(str.isalpha, text)) > 1:
            others = sum(map(str.isalpha, text.replace("G", "")))
            in_capitals = text.isupper() and self.of_class.position == "G" and others > 1
            if in_capitals or (text.islower() and self.of_class.position == "h"):
                return found._saying(warning(_ONE_CASE.of(name=str(self.of_class), side=SIDES[self.side])))
        return found

    def _with_pitch(self, words: Words) -> Self:
        """`M10-6H шаг 1,25`; or `M10-6H x 1.25`, which is too short for a length."""
        found = self
        for phrase in words.phrases:
            figure = getattr(phrase.value, "nominal", None)
            is_pitch = phrase.kind == "times" and figure and figure <= min(_COARSEST_PITCH, self.diameter / 5)
            if phrase.kind == "pitch" or (is_pitch and not found.pitch):
                if figure and found.pitch not in (None, figure):
                    raise Refusal(_TWO_PITCHES.of(first=found.pitch or 0, second=figure))
                found, phrase.fate = replace(found, pitch=figure or found.pitch), "used"
                found = found._saying(warning(_AS_PITCH.of(text=quoted(phrase.text)))) if is_pitch else found
        return found


def thread(scan: Scan) -> Thread | None:
    """thread = M number [pitch] [× length] [classes]"""
    cursor = scan.cursor
    if not (found := cursor.take(_DIAMETER)):
        return None
    written = Thread(positive(found["d"].value))
    for form, share in ((_PITCH, 2), (_LOOSE_PITCH, 4)):
        found = cursor.sees(form)
        if found and found["pitch"].value <= min(_COARSEST_PITCH, written.diameter / share):
            cursor.at, written = found.end, replace(written, pitch=positive(found["pitch"].value))
            break
    if written.pitch and cursor.sees(_SEVERAL_STARTS):
        raise not_covered("multi_start")
    if not written.pitch and "bolt" not in cursor.roles and (found := cursor.take(_LENGTH)):
        written = replace(written, remarks=(warning(_AS_LENGTH.of(length=found["length"].value)),))
    return written.completed(scan) or written
