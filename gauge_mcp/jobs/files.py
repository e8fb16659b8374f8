"""Reading only what we may, and writing so that nothing is lost and nothing is left half-written."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from itertools import count
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, TypeVar
from urllib.parse import urlsplit

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.progress import checkpoint
from gauge_mcp.core.text import Text, listed, printable, quoted

READ_DIRS: ContextVar[tuple[Path, ...]] = ContextVar("READ_DIRS", default=())
"""The folders whose files a tool may read. Only a local server sets any."""

_Format = TypeVar("_Format")
_NO_FILES = Text(
    "this server reads no files. Paste the list as table, or run: gauge-mcp batch FILE --sheet FILE.",
    "этот сервер не читает файлы. Вставьте список в table или выполните: gauge-mcp batch ФАЙЛ --sheet ФАЙЛ.",
)
_NOT_THERE = Text(
    "there is no file {name} in the folders that the server may read: {folders}. Put it there, or start the server "
    "with --read-dir.",
    "файла {name} нет в папках, доступных серверу: {folders}. Поместите его туда или запустите сервер с --read-dir.",
)
_IS_OPEN = Text(
    "{name} seems to be open in Excel or another program. Close it, or choose another name.{lock}",
    "файл {name}, похоже, открыт в Excel или другой программе. Закройте его или выберите другое имя.{lock}",
)
_LOCK = Text(" If it is not open, delete the left-over {name}.", " Если он не открыт, удалите оставшийся файл {name}.")
_WRONG_ENDING = Text("{name} must end in one of {endings}.", "имя {name} должно оканчиваться на одно из: {endings}.")


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """A file that takes the place of `path` when the block ends well, and vanishes if it does not."""
    path = path.resolve()
    partial = path.with_name(f".gauge-mcp-{os.urandom(6).hex()}.part")
    try:
        with partial.open("xb") as file:
            with suppress(FileNotFoundError):
                partial.chmod(path.stat().st_mode & 0o777)  # a private file stays private
            yield file
        checkpoint()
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
    checkpoint()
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


def pasted_path(text: str) -> Path:
    """A path as people paste it: in either kind of quotes, as a file:// address, or from their home folder."""
    text = text.strip()
    if len(text) > 1 and text[0] + text[-1] in ('""', "''", "«»", "“”"):
        text = text[1:-1]
    if text.lower().startswith("file://"):
        from urllib.request import url2pathname

        address = urlsplit(text)
        text = url2pathname(
            address.path if address.netloc in ("", "localhost") else f"//{address.netloc}{address.path}"
        )
    with suppress(RuntimeError):  # there is no such home
        return Path(text).expanduser()
    return Path(text)


def readable(name: str) -> Path:
    """The file that a tool was asked for, if it lies inside `READ_DIRS` once links are followed."""
    folders = [folder.resolve() for folder in READ_DIRS.get()]
    if not folders:
        raise Refusal(_NO_FILES)
    for folder in folders:
        with suppress(OSError, ValueError, RuntimeError):
            path = folder / pasted_path(name)
            if path.drive.startswith("\\\\") and all(path.drive != each.drive for each in folders):
                break  # on Windows, even resolving another machine's share would contact it
            path = path.resolve()
            if any(map(path.is_relative_to, folders)) and path.is_file():
                return path
    raise Refusal(_NOT_THERE.of(name=quoted(name, 200), folders=listed(printable(str(each)) for each in folders)))


def format_of(path: Path, formats: Mapping[str, _Format], option: str) -> _Format:
    """What a file's ending stands for."""
    if path.suffix.lower() not in formats:
        raise Refusal(_WRONG_ENDING.of(name=quoted(path.name), endings=listed(formats)), option)
    return formats[path.suffix.lower()]


def check_writable(path: Path, option: str) -> None:
    """Refuse now what would fail after the work: a file that is open elsewhere, or a folder that takes none."""
    if path.exists():
        for name in (f"~${path.name}", f".~lock.{path.name}#"):
            if len(name.encode()) < 256 and path.with_name(name).exists():
                raise Refusal(_IS_OPEN.of(name=quoted(path.name), lock=_LOCK.of(name=quoted(name))), option)
        try:
            path.open("r+b").close()
        except PermissionError:
            raise Refusal(_IS_OPEN.of(name=quoted(path.name), lock=""), option) from None
    try:
        TemporaryFile(dir=path.parent).close()
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
