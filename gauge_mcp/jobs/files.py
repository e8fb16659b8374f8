"""Writing files so that nothing is lost and nothing is left half-written."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import IO


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """A file that takes the place of `path` when the block ends well, and vanishes if it does not."""
    path = path.resolve()
    partial = path.with_name(f".gauge-mcp-{os.urandom(6).hex()}.part")
    try:
        with partial.open("xb") as file:
            yield file
        partial.replace(path)
    except OSError as error:
        if error.filename == str(partial):
            raise OSError(error.errno, error.strerror, str(path)) from None
        raise
    finally:
        if partial.exists():
            partial.unlink()


def save_as_new(folder: Path, stem: str, extension: str, content: bytes) -> Path:
    """Write a file under the first free name of `stem`, `stem-2`, `stem-3` and so on."""
    folder.mkdir(parents=True, exist_ok=True)
    for number in count(1):
        path = folder / f"{stem}{'' if number == 1 else f'-{number}'}.{extension}"
        try:
            path.touch(exist_ok=False)
        except FileExistsError:
            continue
        break
    try:
        with replacing(path) as file:
            file.write(content)
    except BaseException:
        path.unlink()
        raise
    return path
