"""`taper_gauge`: the sizes of table 2, and the rest of the answer put together."""

from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.formula import Term, constant, given
from gauge_mcp.core.numbers import ZERO, is_endless
from gauge_mcp.core.report import Report, with_remarks
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.shapes import Cone
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.tables import Row, Rule
from gauge_mcp.core.text import Text, figures
from gauge_mcp.core.zones import Zone, centred
from gauge_mcp.notation import cones
from gauge_mcp.notation.cones import Taper
from gauge_mcp.notation.reader import read
from gauge_mcp.standards.answers import Asked, told
from gauge_mcp.standards.gost24932.angles import add_angle_and_form, gauge_grades
from gauge_mcp.standards.gost24932.common import GOST_24932, Fitted, TaperRequest
from gauge_mcp.standards.gost24932.fitting import add_fitting, add_marks, remark_on_dash
from gauge_mcp.standards.iso286.deviations import standard_tolerance
from gauge_mcp.standards.iso286.parts import Part, graded_row, known_side, part_of
from gauge_mcp.standards.iso286.tools import one_size

_PLUG, _SLEEVE, _CHECK = Text("Plug", "Пробка"), Text("Sleeve", "Втулка"), Text("Check plug", "Контрольная пробка")
_STEP_MULTIPLE = constant("0.0001")

_DIAMETER = Text("diameter", "диаметр")
_CONE = Text("Cone", "Конус")
_LENGTH = Text("length", "длина")
_ANGLE_GRADE = Text(": angle grade", ": степень точности угла")
_TWO_LENGTHS = Text(
    "Lk2 is the length of a sleeve of kind 1 in design 2; Lk1 serves the others. Our copy lacks the section "
    "that shows the kinds.",
    "Lk2 — длина втулки вида 1 исполнения 2, Lk1 — остальных. Раздела с видами калибров в нашей копии нет.",
)
_PLUG_TITLE = Text("Taper plug for {cone} (GOST 24932-81)", "Конусный калибр-пробка для {cone} (ГОСТ 24932-81)")
_SLEEVE_TITLE = Text("Taper sleeve for {cone} (GOST 24932-81)", "Конусный калибр-втулка для {cone} (ГОСТ 24932-81)")
_TAPER = Text(", taper ", ", конусность ")
_STEPS = {
    _PLUG: Text("step or distance between marks", "размер уступа или расстояние между рисками"),
    _SLEEVE: Text("step", "размер уступа"),
}
_NOMINAL = Text(", nominal", ", номинал")
_NO_CHECK_PLUG = Text(
    "The standard has no check plug for this sleeve: {place} prints a dash. Check the sleeve by measuring.",
    "Для этой втулки стандарт не предусматривает контрольной пробки: {place} — прочерк. Втулку "
    "контролируют измерением.",
)
_NO_CHECK_ANGLE = Text(
    "Table 5 gives no angle tolerance for a check plug {L} mm long at angle grade {grade}, so the standard has no "
    "complete check plug for this sleeve. Only its diameter and length are given.",
    "В таблице 5 нет допуска угла для контрольной пробки длиной {L} мм при степени точности {grade}, то есть "
    "полностью контрольную пробку для этой втулки стандарт не задаёт. Даны только её диаметр и длина.",
)
_LONG_STEP = Text(
    "The step, up to {step} mm, is longer than the gauge ({L} mm). Check the tolerance, taper and length.",
    "Уступ (до {step} мм) длиннее калибра ({L} мм). Проверьте допуск, конусность и длину.",
)
_CLOSES = Text(
    "If {D} mm is the large end, a cone of this taper closes to a point within {L} mm. Check where the given "
    "section lies.",
    "Если {D} мм — большое основание, конус такой конусности сходится в точку на длине не более {L} мм. "
    "Проверьте положение заданного сечения.",
)
_NEEDS_MORE = Text(
    "a cone's gauge needs its toleranced diameter in mm, taper, length and angle grade. Give them to taper_gauge, or "
    "all here: Ø40 H9 1:20 L=60 AT7.",
    "для конусного калибра нужны диаметр в мм с допуском, конусность, длина и степень точности угла. Передайте их в "
    "taper_gauge или все сюда: Ø40 H9 1:20 L=60 AT7.",
)
_TWO_TAPERS = Text(
    "size gives another taper. Check which is right.", "в size указана другая конусность. Проверьте, какая верна."
)


def taper_gauge(request: TaperRequest) -> Calculation:
    """A plug for an inner cone; a sleeve and its check plug for an outer one."""
    reading = read(request.size, preferred="mm")
    with blaming("taper"):
        of_taper = read(request.taper, expects_taper=True)
        if not (isinstance(of_taper.subject, cones.Cone) and (taper := of_taper.subject.taper)):
            raise Refusal(cones.NOT_A_TAPER)
        written = reading.subject.taper if isinstance(reading.subject, cones.Cone) else None
        if written and written.rise * taper.run != written.run * taper.rise:
            raise Refusal(_TWO_TAPERS)
    cone = cones.Cone(one_size(reading, request.feature), taper, request.length_mm, request.angle_grade)
    answer = taper_gauges(cone, Asked(request.language, request.feature), request.angle_zone)
    with_remarks(answer, () if request.taper in (request.size, str(taper)) else of_taper.remarks)
    return told(reading, answer)


def taper_gauges(cone: cones.Cone, asked: Asked, angle_zone: str | None = None) -> Calculation:
    """`taper_gauge`, for a subject that has been read."""
    if not (cone.size and cone.taper and cone.length and cone.angle_grade is not None):
        raise Refusal(_NEEDS_MORE)
    size, taper, request = cone.size.part(asked.feature), cone.taper, Fitted(cone.length, cone.angle_grade, angle_zone)
    part = part_of(size, asked.feature, "D")
    is_plug = known_side(size, asked.feature) == "hole"
    row, part = graded_row(GOST_24932.table("table-3"), part)
    report = Report(asked.language)
    report.read_as = f"{size.canonical(part.side)} {cones.Cone(None, taper, cone.length, cone.angle_grade)}"
    grades = gauge_grades(report, request.angle_grade, taper)
    with blaming("length_mm"):
        angle = GOST_24932.table("table-4").row(gauge_grade=int(grades["working"].value), length=request.length_mm)
    if angle.cells["ATα"].status == "unconfirmed":
        report.add(remark_on_dash(request))
    L = given("Lmax", request.length_mm)

    if is_plug:
        gauge, rule = _PLUG, GOST_24932.rule("plug")
        Z, H, Y = row.take("Z", "H", "Y")
        diameter = centred("Dk", part.min + Z, H / 2, "outer", rule, worn=part.min - Y)
    else:
        gauge, rule = _SLEEVE, GOST_24932.rule("sleeve")
        Z, H, Y = (row[symbol].called(f"{symbol}1") for symbol in "ZHY")
        diameter = centred("Dk", part.max - Z, H / 2, "inner", rule, worn=part.max + Y)
    has_check = not is_plug and _has_check_plug(report, row, grades)

    report.panel(size.nominal, _DIAMETER)
    report.dimension("part", _CONE, part.zone, is_part=True)
    report.dimension("gauge_diameter", gauge, diameter)
    if has_check:
        check = centred("Dkp", part.max - Z, row["Hp"] / 2, "outer", GOST_24932.rule("check"))
        report.dimension("check_diameter", _CHECK, check)
    step = _add_step(report, gauge, part.tolerance.called("T_D") - 2 * Z - H / 2, H / 2, taper, rule)
    with blaming("length_mm"):
        report.panel(L.value, _LENGTH)
        report.dimension("gauge_length", (gauge, " Lk1"), _length("Lk1", L, 12, rule))
        if not is_plug:
            report.dimension("gauge_length_2", (gauge, " Lk2"), _length("Lk2", L, 10, rule))
        if has_check:
            report.dimension("check_length", _CHECK, _length("Lkp", L, 12, GOST_24932.rule("check")))

    report.value("gauge_angle_grade", (gauge, _ANGLE_GRADE), grades["working"], "")
    add_angle_and_form(report, "", gauge, angle, L.called("Lk"))
    if has_check:
        _add_check_angle(report, request, grades, L)
    report.add(*GOST_24932.rule("angle_zones").stated())
    if is_plug:
        add_marks(report)
    else:
        report.add(note(_TWO_LENGTHS), GOST_24932.rule("instruments"))
    add_fitting(report, request)
    _describe_gauges(report, f"{size} {taper} AT{request.angle_grade}", taper, is_plug=is_plug, has_check=has_check)
    _warn_of_odd_geometry(report, part, taper, L, step)

    title = _PLUG_TITLE if is_plug else _SLEEVE_TITLE
    return report.finish(title.of(cone=(size.words, _TAPER, figures(str(taper)))))


def _describe_gauges(report: Report, cone: str, taper: Taper, *, is_plug: bool, has_check: bool) -> None:
    values = [each.id for each in report.values]
    of_check = [name for name in values if name.startswith("check_")]
    own = [
        name
        for name in values
        if name.startswith(
            ("angle_", "form_", "gauge_step", "mark_")
            if is_plug
            else ("angle_", "form_", "gauge_step", "paint", "contact", "end_face")
        )
    ]
    shape = Cone(is_plug, str(taper), taper.rise / taper.run, "gauge_diameter", "gauge_length", "gauge_step")
    report.gauge(
        _PLUG if is_plug else _SLEEVE, cone, shape._replace(other_length=None if is_plug else "gauge_length_2"), own
    )
    if has_check:
        report.gauge(
            _CHECK, f"{cone} К", Cone(True, shape.taper, shape.slope, "check_diameter", "check_length"), of_check
        )
    report.mark(cone)


def _add_step(report: Report, gauge: Text, span: Term, half: Term, taper: Taper, rule: Rule) -> Zone:
    """Zk, the step or the distance between the marks: a span of diameters, turned into a length by 1/C."""
    rise, run = given(None, taper.rise), given(None, taper.run)

    def along_the_axis(across: Term, name: str) -> Term:
        # Dividing last keeps a result exact wherever it can be.
        length = across if taper.run == 1 else across * run
        length = (length if taper.rise == 1 else length / rise).named(name, rule)
        return length.rounded("nearest", _STEP_MULTIPLE).named(name) if is_endless(length.value) else length

    nominal = along_the_axis(span, "Zk")
    step = Zone(along_the_axis(span - half, "Zk min"), along_the_axis(span + half, "Zk max"), "outer")
    report.value("gauge_step_nominal", (gauge, ": ", _STEPS[gauge], _NOMINAL), nominal)
    report.panel(nominal.value, _STEPS[gauge])
    report.dimension("gauge_step", gauge, step)
    return step


def _length(name: str, L: Term, grade: int, rule: Rule) -> Zone:
    """The cone's greatest length, to h10 or h12."""
    return Zone((L - standard_tolerance(grade, L.value)).named(f"{name} min", rule), L, "outer")


def _has_check_plug(report: Report, row: Row, grades: Row) -> bool:
    for source, symbol in ((row, "Hp"), (grades, "check")):
        if not source.has(symbol):
            report.add(source.cells[symbol], note(_NO_CHECK_PLUG.of(place=source.source.words)))
            return False
    return True


def _add_check_angle(report: Report, request: Fitted, grades: Row, L: Term) -> None:
    table = GOST_24932.table("table-5")
    if request.length_mm <= table.intervals("length")[-1].high:
        row = table.row(angle_grade=request.angle_grade, length=request.length_mm)
        if row.has("ATα"):
            report.add(grades.cells["check"])
            add_angle_and_form(report, "check_", _CHECK, row, L.called("Lk"))
            return
        report.add(row.cells["ATα"])
    report.add(note(_NO_CHECK_ANGLE.of(L=request.length_mm, grade=request.angle_grade)))


def _warn_of_odd_geometry(report: Report, part: Part, taper: Taper, L: Term, step: Zone) -> None:
    """Neither case is refused, because we do not know where along the cone the given section lies."""
    if step.max.value > L.value:
        report.add(warning(_LONG_STEP.of(step=step.max.value, L=L.value)))
    if part.size.nominal * taper.run - L.value * taper.rise <= ZERO:
        report.add(warning(_CLOSES.of(D=part.size.nominal, L=L.value)))
