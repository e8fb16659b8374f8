"""Blocks as one self-contained HTML page that prints on A4."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape

from gauge_mcp.core.text import Language
from gauge_mcp.render.blocks import Block, Grid, Items, Paragraph, Title, Toleranced

_STYLE = """
@page { size: A4; margin: 15mm 15mm 15mm 20mm; @bottom-right { content: counter(page) " / " counter(pages);
  font-size: 8pt; } }
body { font: 10pt/1.35 Arial, "Liberation Sans", "DejaVu Sans", sans-serif; color: #000; background: #fff;
  max-width: 175mm; margin: 0 auto; }
@media screen { body { padding: 10mm; } }
h1 { font-size: 14pt; margin: 0 0 2mm; }
h2 { font-size: 11pt; margin: 5mm 0 1.5mm; break-after: avoid; }
p, ul { margin: 0 0 2mm; }
ul { padding-left: 5mm; }
table { border-collapse: collapse; width: 99.8%; margin-bottom: 3mm; font-size: 9pt; }
th, td { border: 0.5pt solid #555; padding: 0.8mm 1.5mm; text-align: left; vertical-align: top;
  overflow-wrap: break-word; white-space: pre-line; }
th { background: #eee; }
tr, li, figure, .form, .short { break-inside: avoid; }
.size { white-space: nowrap; }
.form { table-layout: fixed; }
.form td { height: 8mm; vertical-align: middle; }
.warning { border: 1.2pt solid #000; padding: 2mm 2mm 2mm 7mm; font-weight: bold; }
figure { margin: 3mm 0; text-align: center; font-size: 9pt; }
img { max-width: 100%; max-height: 230mm; zoom: 0.74; }
"""
_WIDE = "@page { size: A4 landscape; } body { max-width: 262mm; }"


def html_page(blocks: Sequence[Block], language: Language, *, is_wide: bool = False) -> str:
    """The page. It loads nothing and runs nothing."""
    title = next((block.text for block in blocks if isinstance(block, Title)), "")
    style = _STYLE + _WIDE * is_wide
    body = "\n".join(map(_block, blocks))
    return (
        f'<!DOCTYPE html>\n<html lang="{language}">\n<head>\n<meta charset="utf-8">\n'
        f"<title>{escape(title)}</title>\n<style>{style}</style>\n</head>\n<body>\n{body}\n</body>\n</html>\n"
    )


def _each(tag: str, texts: Sequence[str]) -> str:
    return "".join(f"<{tag}>{_inline(text)}</{tag}>" for text in texts)


def _inline(text: str) -> str:
    if not isinstance(text, Toleranced):
        return escape(text)
    size, deviation, is_upper = text.parts
    tag = "sup" if is_upper else "sub"
    return f"<span class=size>{escape(size)}<{tag}>{escape(deviation)}</{tag}></span>"


def _block(block: Block) -> str:
    if isinstance(block, Title):
        return _each(f"h{block.level}", [block.text])
    if isinstance(block, Paragraph):
        return _each("p", [block.text])
    if isinstance(block, Items):
        opening = '<ul class="warning">' if block.is_warning else "<ul>"
        return f"{opening}{_each('li', block.lines)}</ul>"
    if isinstance(block, Grid):
        opening = '<table class="form">' if block.is_form else '<table class="short">' if block.is_short else "<table>"
        rows = "\n".join(f"<tr>{_each('td', row)}</tr>" for row in block.rows)
        return f"{opening}<thead><tr>{_each('th', block.header)}</tr></thead><tbody>\n{rows}\n</tbody></table>"
    image = f'<img alt="{escape(block.caption)}" src="data:image/png;base64,{b64encode(block.png).decode("ascii")}">'
    return f"<figure>{image}{_each('figcaption', [block.caption])}</figure>"
