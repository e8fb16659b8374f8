"""Arithmetic that remembers itself.

A `Term` is an exact number that knows the expression it came from and every cell, rule, remark and earlier step
behind it. One Python expression therefore gives the number, the displayed step and the citations:

>>> Dmin, H = given("Dmin", Decimal(25)), given("H", Decimal("0.004"))
>>> top = (Dmin + H / 2).named("GO max")
>>> top.value, Writer("en", {}).line(top.trail[-1])
(Decimal('25.002'), 'GO max = Dmin + H/2 = 25 + 0.004/2 = 25.002')
"""

from collections.abc import Mapping, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from functools import cache
from typing import Literal, NamedTuple, TypeAlias, Union

from gauge_mcp.core.numbers import CONTEXT
from gauge_mcp.core.sources import Cell, Remark, Source
from gauge_mcp.core.text import Language, Phrase, Text, say
from gauge_mcp.core.units import MM, Unit

Trace: TypeAlias = Union[Cell, Source, Remark, "Step"]
Trail: TypeAlias = tuple[Trace, ...]
Direction: TypeAlias = Literal["down", "up", "nearest"]


class _Form(NamedTuple):
    """How an operation is written, how tightly it binds, and how tightly each operand must to go unbracketed."""

    template: Text | str
    binding: int
    needs: tuple[int, ...]
    sign: str = ""
    """What stands between two operands, in place of a template."""


_LOOSE, _NEGATIVE, _SUM, _PRODUCT, _ATOM = range(5)
_ADD = _Form("", _SUM, (_LOOSE, _SUM), " + ")
_SUBTRACT = _Form("", _SUM, (_LOOSE, _PRODUCT), " − ")
_MULTIPLY = _Form("", _PRODUCT, (_PRODUCT, _PRODUCT), "·")
_DIVIDE = _Form("", _PRODUCT, (_PRODUCT, _ATOM), "/")
_NEGATE = _Form("−{}", _LOOSE, (_PRODUCT,))
_SQUARE = _Form("{}²", _ATOM, (_ATOM,))
_ROOT = _Form("√{}", _ATOM, (_ATOM,))
_CUBE_ROOT = _Form("∛{}", _ATOM, (_ATOM,))
_ROUNDINGS: dict[Direction, tuple[str, Text]] = {
    "down": (ROUND_FLOOR, Text("{} rounded down to {}", "{} с округлением вниз до {}")),
    "up": (ROUND_CEILING, Text("{} rounded up to {}", "{} с округлением вверх до {}")),
    "nearest": (ROUND_HALF_UP, Text("{} rounded to {}", "{} с округлением до {}")),
}


class Term:
    """An exact number with its history. Terms never change, so they can be shared and cached."""

    __slots__ = ("_form", "_operands", "_symbol", "trail", "value")

    def __init__(
        self,
        value: Decimal,
        trail: Trail = (),
        symbol: "Phrase | None" = None,
        form: _Form | None = None,
        operands: "tuple[Term, ...]" = (),
    ) -> None:
        self.value = value
        self.trail = trail
        self._symbol = symbol
        self._form = form
        self._operands = operands

    def __add__(self, other: "Term") -> "Term":
        return Term(self.value + other.value, self.trail + other.trail, None, _ADD, (self, other))

    def __sub__(self, other: "Term") -> "Term":
        return Term(self.value - other.value, self.trail + other.trail, None, _SUBTRACT, (self, other))

    def __mul__(self, other: "Term | int") -> "Term":
        other = constant(other) if isinstance(other, int) else other
        return Term(self.value * other.value, self.trail + other.trail, None, _MULTIPLY, (self, other))

    def __rmul__(self, other: int) -> "Term":
        return constant(other) * self

    def __truediv__(self, other: "Term | int") -> "Term":
        other = constant(other) if isinstance(other, int) else other
        return Term(self.value / other.value, self.trail + other.trail, None, _DIVIDE, (self, other))

    def __neg__(self) -> "Term":
        return Term(-self.value, self.trail, None, _NEGATE, (self,))

    def squared(self) -> "Term":
        """This term times itself."""
        return Term(self.value * self.value, self.trail, None, _SQUARE, (self,))

    def root(self) -> "Term":
        """The square root."""
        return Term(self.value.sqrt(CONTEXT), self.trail, None, _ROOT, (self,))

    def cube_root(self) -> "Term":
        """The cube root, of a term above zero."""
        return Term(round(self.value ** (Decimal(1) / 3), 32), self.trail, None, _CUBE_ROOT, (self,))

    def rounded(self, direction: Direction, multiple: "Term") -> "Term":
        """This term taken to a whole multiple of another."""
        mode, words = _ROUNDINGS[direction]
        value = (self.value / multiple.value).to_integral_value(mode) * multiple.value
        return Term(value, self.trail + multiple.trail, None, _Form(words, _LOOSE, (_LOOSE, _ATOM)), (self, multiple))

    def named(self, name: Phrase, *rules: Source) -> "Term":
        """Show this expression as a step that follows these rules; later steps use it by its name."""
        return Term(self.value, (*self.trail, *rules, Step(name, self, rules)), name)

    def called(self, symbol: "Phrase | None") -> "Term":
        """The same figure under another symbol, with no step of its own. With none, it is written as its number."""
        return Term(self.value, self.trail, symbol)

    def given_that(self, *traces: Trace) -> "Term":
        """The same term, bringing these remarks or sources into any answer that uses it."""
        return Term(self.value, traces + self.trail, self._symbol, self._form, self._operands)


class Step:
    """One displayed line of a calculation."""

    __slots__ = ("name", "rules", "term")

    def __init__(self, name: Phrase, term: Term, rules: tuple[Source, ...]) -> None:
        self.name, self.term, self.rules = name, term, rules


_Written: TypeAlias = tuple[str, str, int, tuple[int, ...]]
"""A term in symbols and in numbers, how tightly it binds, and the citations of the cells that stand in it."""


class Writer:
    """Writes the steps of one answer. A term that stands in several of them is written once."""

    def __init__(self, language: Language, refs: Mapping[Source, int], unit: Unit = MM) -> None:
        self._language, self._refs, self._unit = language, refs, unit
        self._written: dict[Term, _Written] = {}

    def line(self, step: Step) -> str:
        """Name, formula, numbers and result, then the numbers of the citations that the step draws on."""
        language, term = self._language, step.term
        symbols, numbers, _, refs = self._write(term)
        line = " = ".join(
            dict.fromkeys((say(step.name, language), symbols, numbers, self._unit.say(term.value, language)))
        )
        cited = {*refs, *map(self._refs.__getitem__, step.rules)}
        return f"{line} {sorted(cited)}" if cited else line

    def _write(self, term: Term) -> _Written:
        form, written = term._form, self._written
        if form is None:
            found = self._figure(term)
        elif sign := form.sign:
            left, right = term._operands
            first, second = written.get(left) or self._write(left), written.get(right) or self._write(right)
            first = first if first[2] >= form.needs[0] else _bracketed(first)
            second = second if second[2] >= form.needs[1] else _bracketed(second)
            found = f"{first[0]}{sign}{second[0]}", f"{first[1]}{sign}{second[1]}", form.binding, first[3] + second[3]
        else:
            operands = zip(map(self._write, term._operands), form.needs, strict=True)
            symbols, numbers, _, refs = zip(
                *[each if each[2] >= needs else _bracketed(each) for each, needs in operands], strict=True
            )
            template = say(form.template, self._language)
            found = template.format(*symbols), template.format(*numbers), form.binding, sum(refs, ())
        written[term] = found
        return found

    def _figure(self, term: Term) -> _Written:
        symbol, trail = term._symbol, term.trail
        refs = (self._refs[last.source],) if trail and type(last := trail[-1]) is Cell else ()
        number = (MM if symbol is None else self._unit).say(term.value, self._language)
        name = symbol if type(symbol) is str else number if symbol is None else say(symbol, self._language)
        return name, number, _NEGATIVE if number[0] == "-" else _ATOM, refs


def _bracketed(written: _Written) -> _Written:
    symbols, numbers, binding, refs = written
    return symbols if binding == _NEGATIVE and symbols != numbers else f"({symbols})", f"({numbers})", _ATOM, refs


def given(symbol: "Phrase | None", value: Decimal) -> Term:
    """A figure that the user supplied. With no symbol, it is written as its number."""
    return Term(value, (), symbol)


@cache
def constant(value: int | str) -> Term:
    """A number that belongs to a formula itself, such as the 2 of H/2."""
    return Term(Decimal(value))


def least(terms: Sequence[Term]) -> Term:
    """The smallest of several terms, shown as the choice that it is."""
    return _choice("min", min(term.value for term in terms), terms)


def greatest(terms: Sequence[Term]) -> Term:
    """The largest of several terms, shown as the choice that it is."""
    return _choice("max", max(term.value for term in terms), terms)


def _choice(name: str, value: Decimal, terms: Sequence[Term]) -> Term:
    if len(terms) == 1:
        return terms[0]
    form = _Form(f"{name}({'; '.join(['{}'] * len(terms))})", _ATOM, (_LOOSE,) * len(terms))
    trail = tuple(dict.fromkeys(trace for term in terms for trace in term.trail))
    return Term(value, trail, None, form, tuple(terms))
