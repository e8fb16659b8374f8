"""Results as a one-sheet XLSX workbook, streamed.

XlsxWriter and openpyxl each take longer to write a row than we may take to read, calculate and write it, so the few
parts of the format that a plain table needs are written here. Text is always an inline string, never a formula.
"""

import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from functools import lru_cache, partial
from html import escape
from itertools import product
from math import isfinite
from string import ascii_uppercase
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from gauge_mcp.jobs.lists.columns import Cell, text_of
from gauge_mcp.jobs.lists.spool import Spool

_XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATION = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_PARTS = {
    "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="xml" ContentType="application/xml"/>'
    f'<Override PartName="/xl/workbook.xml" ContentType="{_TYPE}.sheet.main+xml"/>'
    f'<Override PartName="/xl/worksheets/sheet1.xml" ContentType="{_TYPE}.worksheet+xml"/>'
    f'<Override PartName="/xl/styles.xml" ContentType="{_TYPE}.styles+xml"/></Types>',
    "_rels/.rels": f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">'
    f'<Relationship Id="rId1" Type="{_RELATION}/officeDocument" Target="xl/workbook.xml"/></Relationships>',
    "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATION}">'
    '<sheets><sheet name="gauges" sheetId="1" r:id="rId1"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">'
    f'<Relationship Id="rId1" Type="{_RELATION}/worksheet" Target="worksheets/sheet1.xml"/>'
    f'<Relationship Id="rId2" Type="{_RELATION}/styles" Target="styles.xml"/></Relationships>',
    # Cell styles: 0 plain, 1 bold, 2 a date, 3 a date and time.
    "xl/styles.xml": f'<styleSheet {_MAIN}><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>'
    '</fills><borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="4">'
    '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'
    '<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>'
    '<xf numFmtId="14" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>'
    '<xf numFmtId="22" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
}
_FROZEN_HEADER = (
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" '
    'state="frozen"/></sheetView></sheetViews>'
)
# XML cannot hold these characters. The format writes them as _xHHHH_, so text that looks like that is escaped too.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_LONGEST_CELL = 32_767


def write_xlsx(file: IO[bytes], spool: Spool) -> None:
    """A bold, frozen header and the rows."""
    header, numeric = spool.header()
    letters = ["".join(name) for length in (1, 2, 3) for name in product(ascii_uppercase, repeat=length)][: len(header)]
    widths = "".join(
        f'<col min="{index}" max="{index}" width="{_width(name, is_number)}" customWidth="1"/>'
        for index, (name, is_number) in enumerate(zip(header, numeric, strict=True), 1)
    )
    titles = "".join(f'<c r="{letter}1" s="1"{_string(name)}' for letter, name in zip(letters, header, strict=True))
    with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        for name, xml in _PARTS.items():
            archive.writestr(name, _XML + xml)
        with archive.open("xl/worksheets/sheet1.xml", "w") as sheet:
            start = (
                f'{_XML}<worksheet {_MAIN}>{_FROZEN_HEADER}<cols>{widths}</cols><sheetData><row r="1">{titles}</row>'
            )
            sheet.write(start.encode("utf-8"))
            sheet.writelines(spool.encoded(partial(_encode, letters, numeric)))
            sheet.write(b"</sheetData></worksheet>")


def _encode(letters: Sequence[str], numeric: Sequence[bool], rows: Iterable[Sequence[Cell]], before: int) -> bytes:
    lines = []
    for number, row in enumerate(rows, before + 2):
        r = str(number)
        cells = [
            f'<c r="{letter}{r}"><v>{cell}</v></c>' if is_number else f'<c r="{letter}{r}"{_cell(cell)}'
            for letter, cell, is_number in zip(letters, row, numeric, strict=True)
            if cell is not None and cell != ""
        ]
        lines.append(f'<row r="{r}">{"".join(cells)}</row>'.encode())
    return b"".join(lines)


def _width(heading: str, is_number: bool) -> int:
    return min(40, max(11 if is_number else 18, len(heading) + 3))


def _cell(cell: Cell) -> str:
    """The rest of a cell's element, after its address."""
    if isinstance(cell, str):
        return _string(cell)
    if isinstance(cell, bool):
        return f' t="b"><v>{cell:d}</v></c>'
    if isinstance(cell, int | float) and isfinite(cell):
        return f"><v>{cell}</v></c>"
    if isinstance(cell, date):
        from openpyxl.utils.datetime import to_excel  # only a workbook has dates at all

        has_time = isinstance(cell, datetime) and cell.time() != datetime.min.time()
        return f' s="{3 if has_time else 2}"><v>{to_excel(cell)}</v></c>'  # type: ignore[no-untyped-call]
    return _string(text_of(cell))


@lru_cache(maxsize=1024)  # the long cells, of sources and warnings, repeat
def _string(text: str) -> str:
    text = text if len(text) <= _LONGEST_CELL else text[: _LONGEST_CELL - 1] + "…"
    safe = escape(text, quote=False)
    if not safe.isprintable() or "_x" in safe:
        safe = _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", safe)
    return f' t="inlineStr"><is><t xml:space="preserve">{safe}</t></is></c>'
