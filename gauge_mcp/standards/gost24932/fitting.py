"""Clauses 5.5 and 5.6, section 6 and the appendix on fitting: marks, the set, and fitting a sleeve by paint."""

from contextlib import suppress

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.report import Report
from gauge_mcp.core.sources import Remark, note, warning
from gauge_mcp.core.text import Text
from gauge_mcp.standards.gost24932.common import GOST_24932, Fitted

_PAINT = {
    "one_sided": ("fitting-table-1", Text("one-sided angle tolerances", "односторонние допуски углов")),
    "symmetric": ("fitting-table-2", Text("symmetric angle tolerances", "симметричные допуски углов")),
}

_MARK_WIDTH = Text("Width of a mark, at most", "Ширина риски, не более")
_MARK_DEPTH = Text("Depth of a mark, at least", "Глубина риски, не менее")
_BOTH_ZONES = Text(
    "No angle_zone is given, so the paint thickness is shown for both kinds.",
    "Расположение поля допуска угла (angle_zone) не задано, поэтому толщина краски дана для обоих случаев.",
)
_NO_PAINT = Text(
    "{table} gives no paint thickness for angle grade {grade} at {L} mm ({zone}).",
    "{table}: толщина слоя краски для степени точности {grade} при длине {L} мм не задана ({zone}).",
)
_PAINT_THICKNESS = Text(
    "Fitting a sleeve gauge to its plug: paint, at most ({zone})",
    "Припасовка калибра-втулки к пробке: толщина краски, не более ({zone})",
)
_CONTACT = Text(
    "Fitting a sleeve gauge to a check plug: contact, at least",
    "Припасовка калибра-втулки к контрольной пробке: контакт, не менее",
)
_END_GAP = Text(
    "Fitting a sleeve gauge to its plug: gap at the sleeve's end face, at most",
    "Припасовка калибра-втулки к пробке: недоход торца втулки, не более",
)
_PAINTED = Text(
    "The paint tables cover angle grade {grade} at this length, so the dash in our copy of table 4 is probably a loss.",
    "Таблицы припасовки охватывают степень точности {grade} при этой длине, поэтому прочерк в нашей копии таблицы 4, "
    "вероятно, — потеря значения.",
)
_EXTRAPOLATED = Text(
    "The dash in table 4 is probably the standard's own: it has no gauge for angle grade {grade} at {L} mm. The angle "
    "tolerance is extrapolated outside the standard.",
    "Прочерк в таблице 4, вероятно, стоит и в самом стандарте: для степени точности {grade} при длине {L} мм калибра "
    "в нём нет. Допуск угла экстраполирован за пределы стандарта.",
)


def remark_on_dash(request: Fitted) -> Remark:
    """What to make of a dash in table 4. Where a paint table has a figure, the standard does have such a gauge."""
    paint = GOST_24932.table("fitting-table-1")
    with suppress(Refusal):
        if paint.row(length=request.length_mm, angle_grade=request.angle_grade).has("t"):
            return note(_PAINTED.of(grade=request.angle_grade))
    return warning(_EXTRAPOLATED.of(grade=request.angle_grade, L=request.length_mm))


def add_marks(report: Report) -> None:
    """What a plug with marks must keep to."""
    rule = GOST_24932.rule("mark_size")
    report.value("mark_width", _MARK_WIDTH, rule["width"])
    report.value("mark_depth", _MARK_DEPTH, rule["depth"])
    report.add(*GOST_24932.rule("mark_edges").stated())


def add_fitting(report: Report, request: Fitted) -> None:
    """How a sleeve is fitted to its plug, and what a set consists of."""
    if request.angle_zone is None:
        report.add(note(_BOTH_ZONES))
    for zone in [request.angle_zone] if request.angle_zone else _PAINT:
        table, words = _PAINT[zone]
        try:
            thickness = GOST_24932.table(table).row(length=request.length_mm, angle_grade=request.angle_grade)["t"]
        except Refusal:
            report.add(
                note(
                    _NO_PAINT.of(
                        table=GOST_24932.table(table).words, grade=request.angle_grade, L=request.length_mm, zone=words
                    )
                )
            )
        else:
            report.value(
                "paint_thickness" if request.angle_zone else f"paint_thickness_{zone}",
                _PAINT_THICKNESS.of(zone=words),
                thickness,
            )
    contact, end_face = GOST_24932.rule("contact"), GOST_24932.rule("end_face")
    report.value(
        "contact",
        _CONTACT,
        contact["contact"],
        "%",
    )
    report.value("end_face_gap", _END_GAP, end_face["gap"])
    report.add(contact, end_face, GOST_24932.rule("set"))
