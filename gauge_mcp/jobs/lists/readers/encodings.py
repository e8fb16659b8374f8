"""Which encoding a text file was saved in."""

import codecs
import re
from pathlib import Path

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CHUNK = 1 << 16

# General-purpose detectors are unreliable on a few short cells, and our lists come from few places: Russian or
# Western Windows, DOS, or KOI8. Each reading scores for what a list plausibly holds and loses for what it does not.
_CODE_PAGES = ("cp1251", "cp1252", "cp866", "koi8-r")
_PLAUSIBLE = re.compile(
    r"\b[А-ЯЁ]?[а-яё]{2,}\b|\b[А-ЯЁ]{3,}|[Øø±×Фф](?= ?[0-9])|[0-9 ][НКМРЕСАВх](?=[0-9])|\bМ(?=[0-9])|№"
    r"|[A-Za-z][à-öø-ÿß](?![à-ÿ])|\b[À-ÖØ-öø-ÿ][a-z]"
)
_IMPLAUSIBLE = re.compile(r"[A-Za-z][А-яЁё]|[А-яЁё][A-Za-z]|[а-яё][А-ЯЁ]|[À-ÿ]{3}|[\u2500-\u25ff\ufffd]")
# Capitals in cp1251 are small letters in KOI8, and the reverse. Only the letters' frequencies tell the two apart.
_WORD = re.compile("[а-яё]{3,}")
_COMMON, _RARE = "оеаинтсрвл", "йхжшюцщэфъя"


def encoding_of(path: Path) -> tuple[str, bool]:
    """The file's encoding, and whether that is a guess among code pages."""
    with path.open("rb") as file:
        start = file.read(4096)
        for bom, name in _BOMS:
            if start.startswith(bom):
                return name, False
        even, odd = start[::2].count(0), start[1::2].count(0)
        if max(even, odd) > len(start) / 16 and min(even, odd) < max(even, odd) / 4:
            return "utf-16-be" if even > odd else "utf-16-le", False
        file.seek(0)
        decoder = codecs.getincrementaldecoder("utf-8")()
        chunk = b""
        try:
            while chunk := file.read(_CHUNK):
                decoder.decode(chunk)
            decoder.decode(b"", final=True)
        except UnicodeDecodeError:
            return max(_CODE_PAGES, key=lambda name: _score(chunk.decode(name, "replace"))), True
    return "utf-8", False


def _score(text: str) -> float:
    letters = "".join(_WORD.findall(text.lower()))
    by_letters = (sum(map(letters.count, _COMMON)) - sum(map(letters.count, _RARE))) / 2
    return by_letters + sum(map(len, _PLAUSIBLE.findall(text))) - 3 * len(_IMPLAUSIBLE.findall(text))
