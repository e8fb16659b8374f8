"""Opening a list file, whatever it turns out to be, as a stream of rows."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Phrase, Text, quoted
from gauge_mcp.jobs.lists.columns import Line, filled
from gauge_mcp.jobs.lists.delimited import read_delimited
from gauge_mcp.jobs.lists.encodings import encoding_of

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LONGEST_LINE = 1 << 20


class ListFile(NamedTuple):
    """An open list."""

    lines: Iterator[Line]
    rows: int
    """About how many rows it has, titles and header included. Counting stops soon after the limit."""
    remarks: list[Phrase]
    """What was guessed or left out."""


@contextmanager
def open_list(path: Path, tool: str, most: int, encoding: str | None, worksheet: str | None) -> Iterator[ListFile]:
    """A CSV or XLSX list. Its content decides which, not its name."""
    with path.open("rb") as file:
        start = file.read(4)
    if start == _OLD_OFFICE:
        raise Refusal(
            Text(
                "this is an old .xls workbook, or one with a password. Save it as XLSX or CSV, without a password.",
                "это книга старого формата .xls или книга с паролем. Сохраните её как XLSX или CSV без пароля.",
            )
        )
    if start == _ZIP:
        from gauge_mcp.jobs.lists.xlsx_reader import open_workbook

        with open_workbook(path, tool, most, worksheet) as workbook:
            yield ListFile(*workbook)
        return

    remarks: list[Phrase] = []
    if encoding is None:
        encoding, is_guess = encoding_of(path)
        if is_guess:
            guess = Text(
                "The file is not Unicode and was read as {name}. If its text looks wrong, give --encoding.",
                "Файл не в Юникоде и прочитан как {name}. Если текст искажён, укажите --encoding.",
            )
            remarks.append(guess.of(name=encoding))
    count = sum(1 for _ in islice(filled(read_delimited(_text_lines(path, encoding), tool)), most + 1))
    yield ListFile(read_delimited(_text_lines(path, encoding), tool), count, remarks)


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
