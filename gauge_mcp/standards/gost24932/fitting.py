"""Clauses 5.5 and 5.6, section 6 and the appendix on fitting: marks, the set, and fitting a sleeve by paint."""

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.report import Report
from gauge_mcp.core.sources import note
from gauge_mcp.core.text import Text
from gauge_mcp.standards.gost24932.common import GOST_24932, TaperRequest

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
_PAINT_THICKNESS = Text("Paint for fitting, at most ({zone})", "Толщина краски при припасовке, не более ({zone})")
_CONTACT = Text("Contact with a check plug, at least", "Контакт с контрольной пробкой, не менее")
_END_GAP = Text("Gap at the sleeve's end face, at most", "Недоход торца втулки, не более")


def add_marks(report: Report) -> None:
    """What a plug with marks must keep to."""
    rule = GOST_24932.rule("mark_size")
    report.value("mark_width", _MARK_WIDTH, rule["width"])
    report.value("mark_depth", _MARK_DEPTH, rule["depth"])
    report.add(*GOST_24932.rule("mark_edges").stated())


def add_fitting(report: Report, request: TaperRequest) -> None:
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
    report.add(*contact.stated(), *end_face.stated(), *GOST_24932.rule("set").stated())
