"""Opening a list file, whatever it turns out to be, as a stream of rows."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Phrase, Text, quoted
from gauge_mcp.jobs.lists.columns import Options
from gauge_mcp.jobs.lists.lines import Source, filled
from gauge_mcp.jobs.lists.readers.delimited import read_delimited
from gauge_mcp.jobs.lists.readers.encodings import encoding_of
from gauge_mcp.jobs.lists.readers.workbook import open_workbook

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_DXF = re.compile(rb"(?:\xef\xbb\xbf)?(?:\s*999\r?\n.*\n)*\s*0\r?\nSECTION|AutoCAD Binary DXF").match
_DWG = re.compile(rb"AC10[0-9]{2}\x00").match
_LONGEST_LINE = 1 << 20

_IS_DWG = Text(
    "this is a DWG drawing, which we cannot read. Save it as DXF in the CAD program.",
    "это чертёж DWG, его мы не читаем. Сохраните его в САПР как DXF.",
)
_IS_PDF = Text(
    "this is a PDF, which keeps no dimensions as such. Export the drawing as DXF, or the list as XLSX or CSV.",
    "это PDF, размеры в нём как таковые не хранятся. Экспортируйте чертёж в DXF, а список — в XLSX или CSV.",
)
_GUESSED = Text(
    "The file is not Unicode and was read as {name}. If its text looks wrong, give --encoding.",
    "Файл не в Юникоде и прочитан как {name}. Если текст искажён, укажите --encoding.",
)


@contextmanager
def open_list(path: Path, options: Options, most: int) -> Iterator[Source]:
    """A text file, a workbook or a drawing. Its content decides which, and not its name."""
    with path.open("rb") as file:
        start = file.read(2048)
    if _DWG(start) or start.startswith(b"%PDF"):
        raise Refusal(_IS_DWG if _DWG(start) else _IS_PDF)
    if start.startswith(_WORKBOOKS):
        with open_workbook(path, options, most) as source:
            yield source
    elif _DXF(start) or path.suffix.lower() == ".dxf":
        from gauge_mcp.jobs.lists.readers.drawing import read_drawing

        yield read_drawing(path, options)
    else:
        encoding, is_guess = (options.encoding, False) if options.encoding else encoding_of(path)
        remarks: list[Phrase] = [_GUESSED.of(name=encoding)] if is_guess else []
        count = sum(1 for _ in islice(filled(read_delimited(_text_lines(path, encoding), options)), most + 1))
        yield Source(read_delimited(_text_lines(path, encoding), options), count, remarks)


def _text_lines(path: Path, encoding: str) -> Iterator[str]:
    try:
        with path.open(encoding=encoding, newline="") as file:
            is_first = True
            while line := file.readline(_LONGEST_LINE):
                if len(line) == _LONGEST_LINE or "\0" in line:
                    raise UnicodeError
                # DOS programs end a file with Ctrl-Z.
                yield (line.removeprefix("\ufeff") if is_first else line).removesuffix("\x1a")
                is_first = False
    except (UnicodeError, LookupError):
        cause = Text(
            "the file cannot be read as a list in the encoding {name}. Save it as XLSX or as CSV in UTF-8, or give the "
            "right --encoding.",
            "файл не читается как список в кодировке {name}. Сохраните его как XLSX или как CSV в UTF-8 либо укажите "
            "верную кодировку в --encoding.",
        )
        raise Refusal(cause.of(name=quoted(encoding))) from None
