"""A row's size, from its callout and its columns of nominal, tolerance and unit."""

import re
from collections.abc import Sequence
from contextlib import suppress

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Phrase, Text, quoted
from gauge_mcp.jobs.lists.headings import TOLERANCES, key_of
from gauge_mcp.jobs.lists.joining import both_deviations, check_quantity, joined, unit_of
from gauge_mcp.jobs.lists.lines import Line
from gauge_mcp.jobs.lists.qualifiers import NOT_READ
from gauge_mcp.notation.probes import is_callout, is_toleranced, reading_of, smooth_size

_ERROR_CELL = re.compile(r"#(?:[A-ZА-Я/0]{3,8}[!?]|N/A|Н/Д)$|=|Err:").match

_IS_ERROR = Text(
    "the cell {text} holds an error, or a formula with no saved value.",
    "в ячейке {text} ошибка или формула без сохранённого значения.",
)


class SizeColumns:
    """`by_role` gives the first column of each role, `unit` is the list's, and `column` the callouts' if one is set."""

    def __init__(
        self, headings: list[str], by_role: dict[str, int], unit: str | None, column: int | None, sample: Sequence[Line]
    ) -> None:
        self._headings, self._roles, self._unit, self._column = headings, by_role, unit, column
        self._keys = [key_of(each) for each in headings]
        self.units = dict(enumerate(headings))
        """Each heading, with whatever a row of units added to it."""
        self._twins = [
            (at, role)
            for role, first in self._roles.items()
            for at, key in enumerate([*self._keys, ""][first + 1 :], first + 1)
            if role in TOLERANCES and (key == self._keys[first] or (not key and at == first + 1))
        ]
        self._minus_signs = {_sign(line.text(self._roles.get("minus"))) for line in sample}

    def add_units(self, line: Line) -> None:
        """Take a row of units as part of the header."""
        self.units = {index: f"{unit} {line.text(index)}" for index, unit in self.units.items()}

    def subject(self, line: Line, main: int | None, doubts: list[Phrase]) -> tuple[str, str, str | None]:
        """The callout; the size that other columns give beside it; and the row's unit."""
        text, nominal = line.text(main), self._roles.get("nominal")
        if _ERROR_CELL(text):
            raise Refusal(_IS_ERROR.of(text=quoted(text)))
        columns = {role: index for role, index in self._roles.items() if role in TOLERANCES and line.text(index)}
        unit_cell, beside = line.text(self._roles.get("unit")), ""
        used = [index for index in (main, nominal, *columns.values()) if line.text(index)]
        unit = unit_of([self.units.get(index or 0, "") for index in used], unit_cell) or line.unit or self._unit
        if columns:
            self._minus_signs.add(_sign(line.text(columns.get("minus"))))
            cells = self._tolerance_cells(line, columns, doubts)
            units, subtracts = {role: self.units[at] for role, at in columns.items()}, {"+", "-"} <= self._minus_signs
            own = reading_of(text)
            if own and is_toleranced(own):
                size = smooth_size(own)
                with suppress(Refusal):
                    figure = line.text(nominal) if nominal != main else ""
                    beside = joined(figure or str(size.nominal if size else ""), cells, units, [], subtracts=subtracts)
            else:
                figure = text if own or (nominal in (None, main) and main != self._column) else line.text(nominal)
                text = joined(text if is_callout(text) else figure, cells, units, doubts, subtracts=subtracts)
        if unit_cell and (size := smooth_size(reading_of(text))) and not (size.round or size.tolerance_class):
            check_quantity(unit_cell)
        return text, beside, unit

    def _tolerance_cells(self, line: Line, columns: dict[str, int], doubts: list[Phrase]) -> dict[str, str]:
        """By their roles. A heading may span two columns, or stand twice."""
        cells = {role: line.text(index) for role, index in columns.items()}
        for at, role in self._twins:
            if role not in cells or line.text(at) in ("", cells[role]):
                continue
            if role == "tolerance" and (both := both_deviations(cells[role], line.text(at))):
                cells[role] = both
            elif self._keys[at : at + 1] == [self._keys[columns[role]]]:
                doubts.append(NOT_READ.of(text=quoted(line.text(at)), heading=quoted(self._headings[at])))
        return cells


def _sign(text: str) -> str:
    """Of a figure other than zero."""
    return "" if not text.strip("+-−–0., ") or not text[-1].isdigit() else "-" if text[0] in "-−–" else "+"
