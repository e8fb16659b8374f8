"""Files that are no list and no DXF, known by their content and refused by name."""

import re
from contextlib import suppress
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Text

ZIP, COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
HAS_PASSWORD = Text(
    "the workbook has a password. Save a copy without one.", "книга защищена паролем. Сохраните копию без пароля."
)

_MODEL = Text(
    "this is a {name} model, whose tolerances we do not read. Export its drawing as DXF, or its characteristics as "
    "XLSX "
    "or CSV.",
    "это модель {name}, допуски из неё мы не читаем. Экспортируйте чертёж в DXF, а характеристики — в XLSX или CSV.",
)
_QIF = Text(
    "this is a QIF document, which we do not read. Export its characteristics as XLSX or CSV.",
    "это документ QIF, его мы не читаем. Экспортируйте его характеристики в XLSX или CSV.",
)
_DWG = Text(
    "this is a DWG drawing, which we cannot read. Save it as DXF in the CAD program.",
    "это чертёж DWG, его мы не читаем. Сохраните его в САПР как DXF.",
)
_PDF = Text(
    "this is a PDF, which keeps no dimensions as such. Export the drawing as DXF, or the list as XLSX or CSV.",
    "это PDF, размеры в нём как таковые не хранятся. Экспортируйте чертёж в DXF, а список — в XLSX или CSV.",
)
_WORD = Text(
    "this is a Word or other text document. Copy its table into a spreadsheet and save that as XLSX or CSV.",
    "это документ Word или другой текстовый документ. Скопируйте таблицу в электронную и сохраните как XLSX или CSV.",
)
_PICTURE = Text(
    "this is a picture (image), and we read no text from one. Export the drawing as DXF, or type the callouts as a "
    "list.",
    "это изображение, текст с него мы не читаем. Экспортируйте чертёж в DXF или наберите обозначения списком.",
)
_XLSB = Text(
    "this is an XLSB workbook, whose hidden rows, formats and errors we cannot see. Save it as XLSX.",
    "это книга XLSB: скрытых строк, форматов и ошибок в ней мы не видим. Сохраните её как XLSX.",
)
_MARKUP = Text(
    "this is an XML or HTML document. Open it in a spreadsheet and save it as XLSX or CSV.",
    "это документ XML или HTML. Откройте его в электронной таблице и сохраните как XLSX или CSV.",
)

_BY_START = (
    (rb"AC10[0-9]{2}\x00", _DWG),
    (rb"%PDF", _PDF),
    (rb"(?s:/\*.*?\*/\s*)?ISO-10303-21", _MODEL.of(name="STEP")),
    (rb".{72}S[ 0]{6}1\r?\n", _MODEL.of(name="IGES")),
    (rb"(?s:<.*)<?(?:\w+:)?QIFDocument", _QIF),
    (rb"\{\\rtf", _WORD),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|BM(?s:.{4})\x00{4}|RIFF(?s:.{4})WEBP|(?s:.{4})ftyp", _PICTURE),
    (rb"(?s:<\?xml.*)?<svg\b", _PICTURE),
    (rb"(?i:<\?xml|<!doctype html|<html)", _MARKUP),
)


def refuse_by_start(start: bytes) -> None:
    """Refuse what its first bytes show to be another format."""
    text = start.removeprefix(b"\xef\xbb\xbf")
    for pattern, cause in _BY_START:
        if re.match(pattern, text) or re.match(pattern, text.lstrip()):
            raise Refusal(cause)


def refuse_by_parts(path: Path, start: bytes) -> None:
    """Refuse an archive or a compound file that is no workbook, or that is locked."""
    if start.startswith(COMPOUND):
        content = path.read_bytes()
        has = {name: name.encode("utf-16-le") in content for name in ("EncryptedPackage", "WordDocument", "Workbook\0")}
        if has["EncryptedPackage"] or (has["WordDocument"] and not has["Workbook\0"]):
            raise Refusal(HAS_PASSWORD if has["EncryptedPackage"] else _WORD)
        return
    cause = None
    with suppress(BadZipFile, ValueError, NotImplementedError), ZipFile(path) as archive:
        names = archive.namelist()
        cause = _XLSB if "xl/workbook.bin" in names else None
        if "word/document.xml" in names or b"opendocument.text" in start:
            cause = _WORD
        elif "META-INF/manifest.xml" in names:
            with archive.open("META-INF/manifest.xml") as manifest:
                cause = HAS_PASSWORD if b"encryption-data" in manifest.read(1 << 20) else None
    if cause:
        raise Refusal(cause)
