"""Opening a list file, whatever it turns out to be, as a stream of rows."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Phrase, Text, quoted
from gauge_mcp.jobs.lists.lines import Source, measured
from gauge_mcp.jobs.lists.options import Options
from gauge_mcp.jobs.lists.readers.delimited import read_delimited
from gauge_mcp.jobs.lists.readers.encodings import encoding_of
from gauge_mcp.jobs.lists.readers.formats import COMPOUND, ZIP, refuse_by_parts, refuse_by_start
from gauge_mcp.jobs.lists.readers.workbook import open_workbook

_DXF = re.compile(rb"(?:\xef\xbb\xbf)?(?:\s*999\r?\n.*\n)*\s*0\r?\nSECTION|AutoCAD Binary DXF").match
_LONGEST_LINE = 1 << 20

_GUESSED = Text(
    "The file is not Unicode and was read as {name}. If its text looks wrong, {way}.",
    "Файл не в Юникоде и прочитан как {name}. Если текст искажён, {way}.",
)
_SAVE_AGAIN = Text("save it as XLSX or as CSV in UTF-8", "сохраните его как XLSX или как CSV в UTF-8")
_OR_ENCODING = Text(", or give the right --encoding", " либо укажите верную кодировку в --encoding")


@contextmanager
def open_list(path: Path, options: Options, most: int) -> Iterator[Source]:
    """A text file, a workbook or a drawing. Its content decides which, and not its name."""
    with path.open("rb") as file:
        start = file.read(2048)
    refuse_by_start(start)
    if start.startswith((ZIP, COMPOUND)):
        refuse_by_parts(path, start)
        with open_workbook(path, options, most) as source:
            yield source
    elif _DXF(start) or path.suffix.lower() == ".dxf":
        from gauge_mcp.jobs.lists.readers.drawing import read_drawing

        yield read_drawing(path, options)
    else:
        encoding, is_guess = (options.encoding, False) if options.encoding else encoding_of(path)
        way = (_SAVE_AGAIN, "" if options.in_chat else _OR_ENCODING)
        remarks: list[Phrase] = [_GUESSED.of(name=encoding, way=way)] if is_guess else []
        count, width = measured(read_delimited(_text_lines(path, encoding, way), options), most)
        yield Source(read_delimited(_text_lines(path, encoding, way), options), count, width, remarks, [])


def _text_lines(path: Path, encoding: str, way: Phrase) -> Iterator[str]:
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
            "the file cannot be read as a list in the encoding {name}: {way}.",
            "файл не читается как список в кодировке {name}: {way}.",
        )
        raise Refusal(cause.of(name=quoted(encoding), way=way)) from None
