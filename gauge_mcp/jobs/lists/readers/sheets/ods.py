"""The display of an ODS workbook's sheets. The file keeps each cell's text as it is shown."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from gauge_mcp.jobs.lists.readers.sheets.display import Display, Place, of_runs

_MOST_REPEATED = 1000


def _get(node: Element, name: str, default: str = "") -> str:
    return next((value for key, value in node.items() if key.endswith("}" + name)), default)


def displays(archive: ZipFile) -> tuple[dict[str, Display], set[str]]:
    """Each sheet's, by its name; and the names of the hidden sheets."""
    found, looks, hidden = dict[str, Display](), dict[str, str](), set[str]()
    sheet, row, column = Display(), 0, 0
    with archive.open("content.xml") as content:
        for _, node in iterparse(content):
            tag = node.tag.rpartition("}")[2]
            if tag == "style":
                looks[_get(node, "name")] = _look(node)
            elif tag == "table-column":
                count = int(_get(node, "number-columns-repeated", "1"))
                if _get(node, "visibility", "visible") != "visible":
                    sheet.hidden_columns |= set(range(column, column + min(count, _MOST_REPEATED)))
                column += count
            elif tag == "table-row":
                count = int(_get(node, "number-rows-repeated", "1"))
                for each in range(row, row + min(count, _MOST_REPEATED)) if any(map(len, node)) else ():
                    _note_row(sheet, each, node, looks)
                row += count
                node.clear()
            elif tag == "table":
                hidden |= {_get(node, "name")} if looks.get(_get(node, "style-name")) == "hidden" else set()
                found[_get(node, "name")], sheet, row, column = sheet, Display(), 0, 0
    return found, hidden


def _look(style: Element) -> str:
    for each in style:
        if _get(each, "display") == "false":
            return "hidden"
        if _get(each, "text-line-through-style", "none") != "none":
            return "struck"
        if _get(each, "text-position", "0").split()[0] not in ("0", "0%"):
            return "shifted"
    return ""


def _note_row(sheet: Display, row: int, node: Element, looks: dict[str, str]) -> None:
    if _get(node, "visibility", "visible") != "visible":
        sheet.hidden_rows.add(row)
    column = 0
    for cell in node:
        count = int(_get(cell, "number-columns-repeated", "1"))
        for each in range(column, column + min(count, _MOST_REPEATED)) if len(cell) else ():
            _note_cell(sheet, (row, each), cell, looks)
        column += count


def _note_cell(sheet: Display, place: Place, cell: Element, looks: dict[str, str]) -> None:
    if (rows := int(_get(cell, "number-rows-spanned", "1"))) > 1:
        sheet.merged.append((place, (place[0] + rows - 1, place[1])))
    runs = [run for paragraph in cell.iterfind("{*}p") for run in (*_runs(paragraph, "", looks), (" ", ""))]
    text, kinds = of_runs(runs), {value for key, value in cell.items() if key.endswith("}value-type")}
    is_error = "error" in kinds or (bool(_get(cell, "formula")) and text.startswith(("#", "Err:")))
    is_dressed = "float" in kinds and (text.startswith(("+", "00")) or bool(text.strip("-0123456789.,\xa0 E+")))
    is_padded = "float" in kinds and text.replace(",", ".").rstrip("0").rstrip(".") == _get(cell, "value") != text
    sheet.has_errors |= is_error
    if is_error or is_dressed or (is_padded and text.endswith("0")) or any(look for _, look in runs):
        sheet.texts[place] = text


def _runs(node: Element, look: str, looks: dict[str, str]) -> Iterator[tuple[str, str]]:
    yield node.text or (" " if node.tag.endswith(("}s", "}tab", "}line-break")) else ""), look
    for child in node:
        yield from _runs(child, looks.get(_get(child, "style-name")) or look, looks)
        yield child.tail or "", look
