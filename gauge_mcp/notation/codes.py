"""The codes in which CAD programs and documents write a callout, turned into the characters that they show."""

import re
from html import unescape

# Letters of the GDT fonts, in which DXF writes tolerance frames and hole callouts.
_GDT = str.maketrans("jribnmlspucegfahtkdxvwyz", "⌖◎⌯⊥⌀ⓂⓁⓈⓅ⏤⏥○⌭∥∠↗⌰⌒⌓↧⌴⌵⌲⌳")
_PERCENT = {"c": "⌀", "p": "±", "d": "°", "v": "|", "u": "", "o": "", "%": "%"}
_TAGS = {
    "MOD-DIAM": "⌀",
    "MOD-PM": "±",
    "MOD-DEG": "°",
    "MOD-MMC": "Ⓜ",
    "MOD-LMC": "Ⓛ",
    "MOD-BOX": "□",
    "HOLE-DEPTH": "↧",
    "HOLE-SPOT": "⌴",
    "HOLE-SINK": "⌵",
    "MOD-FMC": "Ⓢ",
    "MOD-PTZ": "Ⓟ",
    "GTOL-POSI": "⌖",
    "GTOL-CONC": "◎",
    "GTOL-PERP": "⊥",
} | dict.fromkeys(("SUB", "SUP", "BR", "B", "I", "U", "P", "SPAN", "STRONG", "EM"), " ")
_LATEX = {"varnothing": "⌀", "emptyset": "⌀", "diameter": "⌀", "phi": "⌀", "pm": "±", "times": "×"}
_CIRCLED = {"M": "Ⓜ", "М": "Ⓜ", "E": "Ⓔ", "Е": "Ⓔ", "L": "Ⓛ", "S": "Ⓢ", "P": "Ⓟ", "Р": "Ⓟ"}
_SMALL = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻₀₁₂₃₄₅₆₇₈₉₊₋·˙’'", "0123456789+-0123456789+-....")
_FRACTIONS = {"½": "1/2", "¼": "1/4", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}

_CODE = re.compile(
    r"\\[Ff](?i:[a-z]{0,3}gdt)[^;]{0,40};(?P<gdt>[a-z]{1,4})"
    r"|\\(?P<latex>varnothing|emptyset|diameter|phi|pm|times)(?![a-z])"
    r"|\\S(?P<stack>[^;]{0,60});"
    r"|\\(?:U\+(?=[0-9A-Fa-f]{4})|x(?=[a-f][0-9a-f]))(?P<unicode>(?<=\+)....|..)"
    r"|(?P<format>\\[ACcHQTW][-0-9.]{1,20}x?;|\\[Ffp][^;\\]{0,80};|\\[LlOoKk])"
    r"|(?P<gap>\\[PX~n]|\^[IJM]|[{}$])"
    r"|%%(?P<percent>[cCpPdDvVuUoO%])"
    r"|</?(?P<tag>[A-Za-z-]{1,12}) ?/?>"
    r"|(?P<entity>&#?[A-Za-z0-9]{1,8};)"
    r"|\( ?(?P<circled>[MМEЕLSPРmм]) ?\)"
    r"|(?P<small>[⁺⁻][⁰¹²³⁴-⁹.,·˙’']+|[₊₋][₀-₉.,]+|(?<![0-9])[⁰₀])"
    r"|(?P<fraction>[½¼¾⅛⅜⅝⅞])"
)


def decode(text: str) -> str:
    r"""What a reader sees of a text with MTEXT, HTML, SolidWorks or LaTeX codes, or with raised and lowered figures.

    >>> decode(r"\A1;%%c17{\H0.7x;\S+0.027^ 0;}").split()
    ['⌀17', '+0.027', '0']
    """
    return _CODE.sub(_shown, text)


def _shown(match: re.Match[str]) -> str:
    kind = str(match.lastgroup)
    code = match[kind]
    match kind:
        case "gdt":
            return code.translate(_GDT)
        case "latex":
            return _LATEX[code]
        case "stack":
            return f" {decode(code).replace('^', ' ').replace('#', '/')} "
        case "unicode":
            return chr(int(code, 16))
        case "percent":
            return _PERCENT[code.lower()]
        case "tag":
            return _TAGS.get(code.upper(), match[0])
        case "entity":
            return unescape(code)
        case "circled":
            return _CIRCLED[code.upper()]
        case "small":
            return f" {code.translate(_SMALL)} "
        case "fraction":
            return f" {_FRACTIONS[code]}"
    return " " if kind == "gap" else ""
