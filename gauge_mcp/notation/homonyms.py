"""Words and signs that mean two things, told apart by their neighbours before any designation is read."""

from gauge_mcp.notation.forms import Cursor, Form

_NOUN = "(hole | holes | shaft | nut | bolt | part | place | wood | plain | label)"
_INCH_FIGURE = r"(fraction | /\.[0-9]+|[0-9]+\.[0-9]{3,}/)"

# The role that a token has, the form in which it is `it`, and the role that it then takes. The first that fits holds.
_RULES = (
    ("in", Form("/[A-CE-Wa-ce-w][A-Za-z]?/ ~whole it=in"), "within"),  # 20 H7 in the flange
    ("in", Form(f"{_INCH_FIGURE} it=in !article"), "inch"),
    ("in", Form(f"number it=in !(article | unit | {_NOUN} | /[^\\W\\d]{{3,}}/)"), "inch"),
    ("in", Form("number it=in &(pierced | diameter | deep | long | wide | extreme | series | inner | outer)"), "inch"),
    ("in", Form("(start | !('+ - ± /') any) number it=in !(article | unit)"), "inch"),  # 2 in bore ±0.001
    ("in", Form("'( [' it=in &') ]'"), "inch"),
    ("pos", Form("it=pos &({'| : / = ]'} (decimal | diameter /0?\\.[0-9]+/ | gauge))"), "position"),
    ("pos", Form("it=pos"), "item"),
    ("position", Form("it=/(?i:position)/ &(whole !(unit | most_material | /[A-Z]/ !whole) !end)"), "item"),
    ("not", Form("it=/[Nn][Oo]/ &number"), "item"),
    ("not", Form("it='HE' &(number | end | '- , ) +' | left_hand | plug | ring | snap | standard | thread)"), "no_go"),
    ("starts", Form("it=starts &(place | plug | snap | ring | gauge | chamfer | in | of)"), "plain"),
    ("fine", Form("it=fine &(finish | pierced | place)"), "plain"),
    ("plain", Form("it=/(?i:через)/ &(number !degree)"), "pitch"),
    ("plain", Form("it=/(?i:hex)/ &([hole] (whole | decimal) !('-' number))"), "shape"),
    ("plain", Form("/[A-Za-z]{1,2}/ ~whole it=/(?i:hex)/ end"), "shape"),
    ("part", Form("number it=/bar/"), "its_unit"),
    ("standard", Form("it=standard !(number | digits | standard | /[A-ZР]/ | '/ - :')"), "plain"),
    ("inner", Form("it=inner &([plain] diameter [of] [article] thread)"), "minor"),
    ("outer", Form("it=outer &([plain] diameter [of] [article] thread)"), "major"),
)
_QUOTE, _OPENING_QUOTE = Form("it=quote"), Form("(start | !number any) quote")


def settle_homonyms(cursor: Cursor) -> None:
    """Give each such token the role that it has here."""
    if "quote" in cursor.roles:
        cursor.recast(_QUOTE, "" if any(cursor.anywhere(_OPENING_QUOTE)) else "inch")
    for old, form, new in _RULES:
        if old in cursor.roles:
            cursor.recast(form, new)
