"""Opening a DXF file, and the text that its entities show. This module imports ezdxf, so import it only for one."""

import re
from io import BytesIO, StringIO
from pathlib import Path
from typing import Any, NamedTuple

from ezdxf import recover
from ezdxf.filemanagement import read, readfile
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.tools.codepage import toencoding
from ezdxf.tools.text import MTextParser, TokenType

from gauge_mcp.core.progress import checkpoint
from gauge_mcp.notation.probes import shown

_FIRST_IN_UTF8 = b"AC1021"


class Opened(NamedTuple):
    """A drawing, and what its file says that ezdxf would fill with defaults."""

    document: Any
    units: int
    """$INSUNITS; 0 if there is none."""
    measurement: int | None
    lost: int = 0
    """How many damaged things had to be dropped."""


def _variable(content: bytes, name: bytes) -> bytes:
    found = re.search(rb"\n\$%s[ \r]*\n *[0-9]+[ \r]*\n *([^\r\n]*)" % name, content[: 1 << 20])
    return found[1].strip() if found else b""


class _Watched(StringIO):
    """ezdxf reads line by line, which is the only chance to stop it."""

    def readline(self, size: int = -1, /) -> str:  # type: ignore[override]
        checkpoint()
        return super().readline(size)


def open_drawing(path: Path, encoding: str | None) -> Opened:
    """By the strict reader, which drops nothing; failing that, by the recovering one."""
    content = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
    if content.startswith(b"AutoCAD Binary DXF"):
        document = readfile(path, encoding=encoding)
        return Opened(document, document.header.get("$INSUNITS", 0), document.header.get("$MEASUREMENT"))
    text = content.decode(encoding or _encoding(content), "replace")
    units, measurement = (_variable(content, name) for name in (b"INSUNITS", b"MEASUREMENT"))
    header = int(units) if units.isdigit() else 0, int(measurement) if measurement.isdigit() else None
    try:
        return Opened(read(_Watched(text, newline=None)), *header)
    except Exception:  # ezdxf lets through whatever a broken value raises
        escaped = re.sub(r"[^\x00-\x7f]", lambda each: f"\\U+{min(ord(each[0]), 0xFFFD):04X}", text)
        document, auditor = recover.read(BytesIO(escaped.encode("ascii")))
        return Opened(
            document, *header, sum(bool(re.search("Deleted|Removed", each.message)) for each in auditor.fixes)
        )


def _encoding(content: bytes) -> str:
    """Programs write UTF-8 whatever the header says, and no code page's text is valid as that."""
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        page = _variable(content, b"DWGCODEPAGE").decode("ascii", "replace").upper()
        if page.startswith("DOS") and page[3:] in ("437", "850", "852", "855", "866"):
            return f"cp{page[3:]}"
        return toencoding(page) if page or _variable(content, b"ACADVER") < _FIRST_IN_UTF8 else "utf-8"
    return "utf-8"


def paragraphs(coded: str) -> list[str]:
    r"""What a reader sees of an MTEXT. A change of colour or font parts nothing; a raised or smaller run stands apart.

    >>> paragraphs(r"%%c2{\C1;5}{\H0.7x;\A2;0}\PH7")
    ['Ø25 0', 'H7']
    """
    lines, level = [""], None
    for token in MTextParser(decode_dxf_unicode(coded)):
        if token.type in (TokenType.NEW_PARAGRAPH, TokenType.NEW_COLUMN, TokenType.WRAP_AT_DIMLINE):
            lines.append("")
        elif token.type == TokenType.STACK:
            upper, lower, kind = token.data
            is_fraction = kind in "/#" and upper.strip().isdigit() and lower.strip().isdigit()
            lines[-1] += f" {upper}{'/' if is_fraction else ' '}{lower} "
        elif token.type == TokenType.WORD:
            word, before, level = token.data, level, (token.ctx.cap_height, token.ctx.align)
            if "gdt" in token.ctx.font_face.family.lower():
                word = re.sub("[a-z]", r"\\Fgdt;\g<0>\\L", word)
            lines[-1] += " " * (before not in (None, level) and lines[-1][-1:].isdigit()) + word
        else:
            lines[-1] += " "
    return [text for line in lines if (text := shown(line))]


def texts_of(entity: Any) -> list[str]:
    """The paragraphs of a TEXT, an attribute or an MTEXT."""
    if entity.dxftype() == "MTEXT":
        return paragraphs(entity.text)
    return list(filter(None, [shown(entity.dxf.get("text", ""))]))
