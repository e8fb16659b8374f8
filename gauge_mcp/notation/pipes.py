"""The family of pipe threads: `G 1/2-A`, `Rc 3/4`, `R1½`, `1/4-18 NPT`, `1/2" BSPP`.

thread = form size [- tpi] [class] | size [- tpi] name
size   = (fraction | whole [½]) ["]
"""

from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import ClassVar
from unicodedata import numeric

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.sources import warning
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.characters import Side
from gauge_mcp.notation.forms import Form, Found
from gauge_mcp.notation.phrases import Scan
from gauge_mcp.notation.quantities import refuse_all_but_a_size
from gauge_mcp.notation.tolerances import OWNED
from gauge_mcp.notation.vocabulary import not_covered
from gauge_mcp.notation.words import Words

_PART = "'½ ¼ ¾ ⅛ ⅜ ⅝ ⅞'"
_SIZE = f"""(size=(fraction | whole) [part={_PART}] | alone={_PART}) [mark=(inch | quote | "'' '")] !'/'"""
_TPI = f"[('-' | times) !{OWNED} !(fraction | /[1-6]/) tpi=number [['-'] half=('0.5 ½')]]"
_NAME = "(npt | bspp | bspt)"
_FORM_FIRST = Form(f"form=('G g R Rc RC rc Rp RP rp' | {_NAME}) ['-'] {_SIZE} !diameter {_TPI}")
_FORM_LAST = Form(f"{_SIZE} {_TPI} ['-'] form={_NAME}")
_CLASS = Form("['-'] [/(?i:class|cl)/] letter='A B' !~number")
_BY_NAME = {"npt": "NPT", "bspp": "G", "bspt": "BSPT"}
_SIDES: dict[str, Side] = {"R": "shaft", "Rc": "hole", "Rp": "hole"}
_SURE = ("pipe", "thread", "standard", "plug", "ring", "gauge", "cone", "outer", "inner", "bspt", "bspp")
_OF_RADIUS = ("radius", "plain", "extreme", "place", "unknown")
_LOOKALIKE_GRADES = (5, 6)

_MAY_BE_OTHER = Text(
    "{text} is taken as a pipe thread. It could also be {other}: check the drawing.",
    "{text} принято за трубную резьбу. Это может быть и {other}: сверьте с чертежом.",
)
_OTHERS = {"R": Text("a radius", "радиус"), "G": Text("a class with no size", "поле допуска без размера")}
_TWO_FORMS = Text(
    "{word} does not agree with {form}. Check the callout.", "{word} не согласуется с {form}. Проверьте запись."
)


@dataclass(frozen=True, slots=True)
class Pipe:
    """A pipe thread, by its nominal size in inches."""

    USE: ClassVar[Text] = Text(
        "this is a pipe thread. Use pipe_thread_gauge, or gauge_for.",
        "это трубная резьба. Для неё есть pipe_thread_gauge и gauge_for.",
    )

    form: str
    """G, R, Rc, Rp or NPT; BSPT is R or Rc, by its side."""
    nominal: Decimal
    tpi: Decimal | None = None
    letter: str = ""
    """The class of a G thread."""
    left_hand: bool = False
    feature: Side | None = None

    def __str__(self) -> str:
        size = self.name.replace("-", " ") + (f"-{plain(self.tpi)}" if self.tpi else "")
        text = f"{size} {self.form}" if self.form in ("NPT", "BSPT") else f"{self.form} {size}"
        return text + " LH" * self.left_hand + f"-{self.letter}" * bool(self.letter)

    @property
    def name(self) -> str:
        """Its size as tables have it: 1-1/4."""
        return "-".join(str(each) for each in divmod(Fraction(self.nominal), 1) if each) or "0"

    @property
    def own_side(self) -> Side | None:
        """The side that its form gives."""
        return _SIDES.get(self.form)

    def completed(self, scan: Scan) -> "Pipe | None":
        """class = [-] (A | B)"""
        found = self.form == "G" and not self.letter and scan.cursor.take(_CLASS)
        return replace(self, letter=found["letter"].key) if found else None

    def settled(self, words: Words) -> "Pipe":
        """Its side and hand."""
        refuse_all_but_a_size(words)
        words.take_all("pipe")
        for word in words.take_all("bspp", "bspt", "npt", "cone"):
            if (
                self.form
                not in {"bspp": "G Rp", "bspt": "BSPT R Rc", "npt": "NPT"}.get(word.kind, "BSPT R Rc NPT").split()
            ):
                raise Refusal(_TWO_FORMS.of(word=quoted(word.text), form=self.form))
        own = words.own[0]
        is_bare = not (self.letter or self.tpi) and words.roles.isdisjoint(_SURE)
        if is_bare and self.form == "R" and (words.unit == "inch" or not words.roles.isdisjoint(_OF_RADIUS)):
            raise not_covered("radius")
        if is_bare and (self.form == "R" or (self.form == "G" and self.nominal in _LOOKALIKE_GRADES)):
            words.remarks.append(warning(_MAY_BE_OTHER.of(text=quoted(own.text), other=_OTHERS[self.form])))
        side = words.side({self.own_side: self.form} if self.own_side else {})
        return replace(self, feature=side, left_hand=words.is_left_hand())


def pipe(scan: Scan) -> Pipe | None:
    """thread = form size [- tpi] [class] | size [- tpi] name"""
    cursor = scan.cursor
    found = cursor.take(_FORM_FIRST) or (not cursor.roles.isdisjoint(_BY_NAME) and cursor.take(_FORM_LAST))
    if not found:
        return None
    form = _BY_NAME.get(found["form"].role) or found["form"].key.capitalize()
    is_inches = found["size"].kind != "whole" or found["part"] or found["mark"]
    is_named = found["form"].role in _BY_NAME or not cursor.roles.isdisjoint(("pipe", "thread", "bspt", "outer"))
    # After a size, G7 and R7 are its class; and R3 alone is a radius.
    if not (is_inches or (not scan.last and (is_named or found["form"].key in ("G", "Rc", "RC", "Rp", "RP")))):
        return None
    if form == "R" and scan.last:
        return None
    tpi = found["tpi"].value + (Decimal("0.5") if found["half"] else 0) if found["tpi"] else None
    written = Pipe(form, _nominal(found), tpi)
    return written.completed(scan) or written


def _nominal(found: Found) -> Decimal:
    part = found["part"] or found["alone"]
    return (found["size"].value if found["size"] else Decimal(0)) + (Decimal(numeric(part.key)) if part else 0)
