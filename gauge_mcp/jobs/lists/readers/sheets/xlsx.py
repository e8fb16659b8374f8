"""The display of an XLSX sheet. openpyxl would give it, but fails on styles that real price lists have."""

import posixpath
import re
from collections import Counter
from io import BytesIO
from itertools import pairwise
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from gauge_mcp.jobs.lists.readers.sheets.display import Display, Place, of_runs, shown

_BUILT_IN = {"2": "0.00", "4": "0.00", "9": "0%", "10": "0.00%"}
_MOST_STRAYS, _FAR_ROWS, _FAR_COLUMNS, _LARGE_AREA = 20, 10_000, 200, 5_000_000
_NEEDS_A_LOOK = re.compile(rb'hidden="[1t]|t="e"|<(?:\w+:)?(?:f|vertAlign|strike)\b| r="[A-Z]{3}| r="[0-9]{6}').search


def letters(column: int) -> str:
    """A column as a spreadsheet names it."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _place(reference: str) -> Place:
    name, column = reference.rstrip("0123456789"), 0
    for letter in name:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(reference[len(name) :]) - 1, column - 1


def _rich(node: Element) -> str | None:
    """A text with raised, lowered or struck runs; None for any other."""
    runs = []
    for run in node.iterfind("{*}r"):
        shift, strike = run.find("{*}rPr/{*}vertAlign"), run.find("{*}rPr/{*}strike")
        is_struck = strike is not None and strike.get("val") not in ("0", "false")
        is_shifted = shift is not None and shift.get("val") != "baseline"
        runs.append((run.findtext("{*}t") or "", "struck" if is_struck else "shifted" if is_shifted else ""))
    return of_runs(runs) if any(look for _, look in runs) else None


class Xlsx:
    """One workbook's parts."""

    def __init__(self, archive: ZipFile) -> None:
        self.archive, names = archive, {name.lower(): name for name in archive.namelist()}
        targets = {each.get("Id"): each.get("Target", "") for each in self._read(names["xl/_rels/workbook.xml.rels"])}
        self.parts = {
            sheet.get("name"): names.get(posixpath.normpath(posixpath.join("/xl", targets.get(value, ""))).lower()[1:])
            for sheet in self._read(names["xl/workbook.xml"]).iterfind("{*}sheets/{*}sheet")
            for key, value in sheet.items()
            if key.endswith("}id")
        }
        self.formats: dict[str | None, str] = {}
        if "xl/styles.xml" in names:
            styles = self._read(names["xl/styles.xml"])
            codes = {each.get("numFmtId"): each.get("formatCode") for each in styles.iterfind("{*}numFmts/*")}
            for index, style in enumerate(styles.iterfind("{*}cellXfs/*")):
                if code := codes.get(number := style.get("numFmtId", "")) or _BUILT_IN.get(number):
                    self.formats[str(index)] = code
        self.rich: dict[str, str] = {}
        strings = archive.read(names["xl/sharedstrings.xml"]) if "xl/sharedstrings.xml" in names else b""
        for index, node in enumerate(fromstring(strings) if _NEEDS_A_LOOK(strings) else ()):
            if (text := _rich(node)) is not None:
                self.rich[str(index)] = text

    def _read(self, name: str) -> Element:
        return fromstring(self.archive.read(name))

    def display(self, name: str) -> Display:
        """Of the sheet with this name."""
        found, places, row, column = Display(), list[Place](), -1, -1
        content = self.archive.read(part) if (part := self.parts.get(name)) else b""
        if not content or not (self.formats or self.rich or _NEEDS_A_LOOK(content)):
            return found
        for _, node in iterparse(BytesIO(content)):
            tag = node.tag.rpartition("}")[2]
            if tag == "row":
                row = int(node.get("r", row + 2)) - 1
                if node.get("hidden") in ("1", "true"):
                    found.hidden_rows.add(row)
                column = -1
                for cell in node:
                    column = _place(cell.get("r", ""))[1] if cell.get("r") else column + 1
                    if len(cell):
                        places.append((row, column))
                        self._note(found, (row, column), cell)
                node.clear()
            elif tag == "col" and node.get("hidden") in ("1", "true"):
                found.hidden_columns |= set(range(int(node.get("min", 1)) - 1, min(int(node.get("max", 1)), 1000)))
        found.strays = _strays(places)
        return found

    def _note(self, found: Display, place: Place, cell: Element) -> None:
        kind, value, formula = cell.get("t", "n"), cell.findtext("{*}v"), cell.find("{*}f")
        text = None
        if kind == "e" or (formula is not None and not value and kind != "str"):
            text, found.has_errors = value or f"={formula.text or '' if formula is not None else ''}", True
        elif kind == "s":
            text = self.rich.get(value or "")
        elif kind == "inlineStr":
            text = _rich(cell[-1])
        elif kind == "n" and value and (code := self.formats.get(cell.get("s"))):
            text = shown(float(value), code)
        if text is not None:
            found.texts[place] = text

    def without(self, strays: dict[str, list[Place]]) -> BytesIO:
        """A copy of the workbook that lacks these cells."""
        copy, by_part = BytesIO(), {self.parts[name]: places for name, places in strays.items()}
        with ZipFile(copy, "w") as archive:
            for name in self.archive.namelist():
                content = self.archive.read(name)
                for row, column in by_part.get(name, ()):
                    cell = rb'<(\w+:)?c\b[^>]* r="%s%d"[^>]*>.*?</(\w+:)?c>' % (letters(column).encode(), row + 1)
                    content = re.sub(cell, b"", content, count=1, flags=re.DOTALL)
                archive.writestr(name, content)
        copy.seek(0)
        return copy


def last_near(counts: Counter[int], gap: int) -> int:
    """The last row or column before a wide gap, past which there are only a few cells."""
    used, beyond = sorted(counts), counts.total()
    for this, following in pairwise(used):
        beyond -= counts[this]
        if following - this > gap and beyond <= _MOST_STRAYS:
            return this
    return used[-1] if used else 0


def last_column(counts: Counter[int]) -> int:
    """The last column that is no stray cell's."""
    return last_near(counts, _FAR_COLUMNS)


def _strays(places: list[Place]) -> list[Place]:
    rows, columns = Counter(row for row, _ in places), Counter(column for _, column in places)
    if not places or max(rows) * max(columns) < _LARGE_AREA:
        return []
    bottom, right = last_near(rows, _FAR_ROWS), last_column(columns)
    return [(row, column) for row, column in places if row > bottom or column > right]
