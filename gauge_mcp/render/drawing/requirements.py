"""The technical requirements: all that the views do not say, and only what applies."""

from collections.abc import Iterator, Sequence

from gauge_mcp.core.markings import as_marked
from gauge_mcp.core.result import Calculation, Value
from gauge_mcp.core.shapes import Cone, Gauge, PinPattern, SplineSection, TaperedThread, Threaded
from gauge_mcp.core.text import Phrase, Text, figures, listed, say, unit_name
from gauge_mcp.render.blocks import value_words, wear_words
from gauge_mcp.render.drawing.pieces import Piece
from gauge_mcp.render.drawing.pin_views import is_placed, ordinates
from gauge_mcp.render.sheet import made_by

_WARNING = Text("WARNING. {text}", "ВНИМАНИЕ. {text}")
_STANDARDS = Text("Sizes in {unit}, to {standards}. {made}", "Размеры в {unit}, по {standards}. {made}")
_WEAR = Text("Wear limits. {limits}.", "Пределы износа. {limits}.")
_MARK = Text("Mark: {markings}.", "Маркировать: {markings}.")
_SCHEMATIC = Text(
    "What has no dimension is not to scale, and is the designer's to add{more}.",
    "Элементы без размеров показаны условно, не в масштабе; их назначает конструктор{more}.",
)
_LEFT_OPEN = Text(". So are: {names}", ". Он же назначает: {names}")
_BUILD = {
    "material": Text("material", "материал"),
    "hardness": Text("hardness", "твёрдость"),
    "roughness": Text("roughness of the working faces", "шероховатость рабочих поверхностей"),
}
_THREAD = Text("Thread pitch of {name}: {pitch} {unit}.", "Шаг резьбы, {name}: {pitch} {unit}.")
_ROOTS = Text(
    "The form of the thread's roots and reliefs, and its tolerances that are not given here, are to the standard.",
    "Форму впадин и канавок резьбы и не указанные здесь допуски выполнить по стандарту.",
)
_ANGLE = Text("Angle tolerance: {tolerances}.", "Допуск угла конуса: {tolerances}.")
_ON_DIAMETER = Text("{name} {angle} ({linear} on the diameter)", "{name} {angle} ({linear} по диаметру)")
_FITTING = Text(
    "Fit the sleeve to its plug with paint up to {paint} thick: contact at least {contact}, gap at the end face up to "
    "{gap}.",
    "Втулку припасовать к пробке по краске толщиной не более {paint}: прилегание не менее {contact}, зазор по торцу "
    "не более {gap}.",
)
_MARKS = Text(
    "Marks: at most {width} wide and at least {depth} deep. A step may stand for them.",
    "Риски: ширина не более {width}, глубина не менее {depth}. Вместо них может быть уступ.",
)
_OTHER_LENGTH = Text(
    "The step's form and place depend on the kind of sleeve. For kind 1 in design 2, the length is {length}.",
    "Форма и место уступа зависят от вида втулки. Для вида 1 исполнения 2 длина равна {length}.",
)
_SERIES = Text(
    "Symmetry and parallelism hold for each tooth or slot, over a length of series A of GOST 24960.",
    "Допуски симметричности и параллельности даны для каждого зуба или паза, на длине по ряду А ГОСТ 24960.",
)
_NOT_PLACED = Text(
    "The elements' places are NOT TO SCALE, and one of each is shown. Take the basic dimensions from the part's "
    "drawing.",
    "Расположение элементов показано УСЛОВНО, по одному из каждой группы. Номинальные координаты брать по чертежу "
    "изделия.",
)
_CENTRES = Text("{name}, basic coordinates (x;y): {centres}.", "{name}, номинальные координаты (x;y): {centres}.")
_TURNED = Text(
    "How each circle of centres is turned to the other elements is shown schematically: take it from the part's "
    "drawing.",
    "Поворот окружностей центров относительно других элементов показан условно: он определяется чертежом изделия.",
)
_OF_CONTROL = {
    "symmetry": Text(
        "The datum element is drawn round; for a flat datum its size is a width.",
        "Базовый элемент изображён круглым; для плоской базы его размер означает ширину.",
    ),
    "angularity": Text(
        "The element is drawn square to its plane. Set it at the basic angle of the part's drawing.",
        "Элемент изображён перпендикулярно плоскости. Его ставят под номинальным углом по чертежу изделия.",
    ),
}
_INSTEAD = Text(
    "{name}: in place of the position tolerance, these may be held: {values}.",
    "{name}: вместо позиционного допуска допускается выдержать: {values}.",
)
_REACH = Text("{name}: reaches {length} beyond the part.", "{name}: выступает за изделие на {length}.")
_SPACED = Text("{name}: {count}, equally spaced on Ø{circle}.", "{name}: {count} шт., равномерно по Ø{circle}.")
_FRAMED = ("symmetry", "parallelism", "runout", "half_angle", "no_go_half_angle")
"""How the ids start of the values that the views show."""


def requirements(answer: Calculation, pieces: Sequence[Piece]) -> tuple[list[str], int]:
    """The notes, warnings first and each once; and the number of the one that gives the marking."""
    language, gauges = answer.language, [gauge for piece in pieces for gauge in piece.gauges]
    standards = dict.fromkeys(each.standard for each in answer.citations if not each.uri.endswith("practice/rules"))
    wear = [
        (_named(answer, gauge, name), " ", wear_words(size, language))
        for gauge in gauges
        for name, size in zip(gauge.shape.sizes, answer.sizes_of(gauge), strict=True)
        if size.wears
    ]
    missing = [words for name, words in _BUILD.items() if not all(getattr(each.design, name) for each in pieces)]
    mark = _MARK.of(markings=listed(dict.fromkeys(as_marked(each.marking, language) for each in gauges), "; "))
    phrases: list[Phrase] = [
        *(_WARNING.of(text=text) for text in answer.warnings),
        *_of_plant(answer, pieces),
        *([_WEAR.of(limits=listed(wear, "; "))] if wear else []),
        *_of_cones(answer, [each for each in gauges if isinstance(each.shape, Cone)]),
        *(phrase for gauge in gauges for phrase in _of_gauge(answer, gauge)),
        mark,
        _SCHEMATIC.of(more=_LEFT_OPEN.of(names=listed(missing)) if missing else ""),
        _STANDARDS.of(unit=answer.unit.within, standards=listed(standards), made=made_by()),
    ]
    notes = list(dict.fromkeys(say(phrase, language) for phrase in phrases))
    return notes, notes.index(say(mark, language)) + 1


def shared_material(pieces: Sequence[Piece]) -> str:
    """The material for the title block, if all the pieces have the same."""
    materials = {each.design.material for each in pieces}
    return materials.pop() if len(materials) == 1 else ""


def _of_plant(answer: Calculation, pieces: Sequence[Piece]) -> Iterator[Phrase]:
    """How the plant builds each piece. Where they differ, each is named."""
    groups: dict[tuple[str, ...], list[str]] = {}
    for piece in pieces:
        said = [
            say((words, ": ", text), answer.language)
            for name, words in _BUILD.items()
            if (text := getattr(piece.design, name)) and not (name == "material" and shared_material(pieces))
        ]
        lines = (["; ".join(said).rstrip(".") + "."] if said else []) + list(piece.design.notes)
        groups.setdefault(tuple(lines), []).append(piece.name(answer.language))
    for texts, names in groups.items():
        text = " ".join(texts)
        if len(groups) == 1:
            yield from (each[:1].upper() + each[1:] for each in texts)
        elif text:
            yield f"{', '.join(names)}: {text}"


def _named(answer: Calculation, gauge: Gauge, name: str) -> Phrase:
    """Whose size this is: the gauge, or its pin or datum plug with its size."""
    size = answer.dimension(gauge.prefix + name)
    if isinstance(gauge.shape, PinPattern):
        drawn = figures((size.drawing or "").partition(" ")[0])
        return size.label, " ", "" if gauge.shape.control == "symmetry" else "Ø", drawn, ":"
    if isinstance(gauge.shape, Threaded):
        return gauge.name, ", ", gauge.shape.symbol(name), ":"
    return (size.name if isinstance(gauge.shape, SplineSection) else gauge.name), ":"


def _values(answer: Calculation, gauge: Gauge) -> dict[str, Value]:
    return {each.id.removeprefix(gauge.prefix): each for each in answer.values_of(gauge)}


def _of_cones(answer: Calculation, gauges: Sequence[Gauge]) -> Iterator[Phrase]:
    angles, rest = [], list[Phrase]()
    for gauge in gauges:
        values = _values(answer, gauge)
        said = {name.removeprefix("check_"): value_words(each, answer.language) for name, each in values.items()}
        if "angle_tolerance_seconds" in said:
            angle, linear = said["angle_tolerance_seconds"], said["angle_tolerance_linear"]
            angles.append(_ON_DIAMETER.of(name=gauge.name.lower(), angle=angle, linear=linear))
        # With no word on the angle's zone, the thinner paint serves for both kinds.
        if paints := sorted((each.value, name) for name, each in values.items() if name.startswith("paint")):
            rest.append(_FITTING.of(paint=said[paints[0][1]], contact=said["contact"], gap=said["end_face_gap"]))
        if "mark_width" in said:
            rest.append(_MARKS.of(width=said["mark_width"], depth=said["mark_depth"]))
        if isinstance(gauge.shape, Cone) and gauge.shape.other_length:
            length = answer.dimension(gauge.prefix + gauge.shape.other_length).drawing or ""
            rest.append(_OTHER_LENGTH.of(length=figures(length)))
    yield from [_ANGLE.of(tolerances=listed(angles, "; "))] if angles else []
    yield from rest


def _of_gauge(answer: Calculation, gauge: Gauge) -> Iterator[Phrase]:
    shape, values = gauge.shape, _values(answer, gauge)
    if isinstance(shape, PinPattern):
        yield from _of_pins(answer, gauge, shape)
    elif not isinstance(shape, Cone):
        for name, value in values.items():
            if not name.startswith(_FRAMED):
                yield (
                    value.name.partition(": ")[2] if gauge.prefix else value.name,
                    ": ",
                    value_words(value, answer.language),
                    ".",
                )
    if "symmetry_a" in values:
        yield _SERIES
    if isinstance(shape, Threaded | TaperedThread):
        if isinstance(shape, TaperedThread) or (len(shape.sizes) == 1 and not gauge.is_check):
            pitch = round(answer.unit.of(shape.pitch_mm), 5)
            yield _THREAD.of(name=figures(answer.designation), pitch=pitch, unit=unit_name(answer.unit.name))
        yield _ROOTS


def _in_a_sentence(name: str) -> str:
    """A pattern's deviation, without its element and without the condition that the drawing has settled."""
    own = name.partition(": ")[2].partition(", ")[0]
    return own[:1].lower() + own[1:]


def _of_pins(answer: Calculation, gauge: Gauge, shape: PinPattern) -> Iterator[Phrase]:
    if not is_placed(shape):
        yield _NOT_PLACED
    patterns = [each for each in shape.groups if each.centres and any(map(any, each.centres))]
    if len(patterns) > 1 and any(each.circle for each in patterns):
        yield _TURNED
    has_datum, values = any(each.tolerance is None for each in shape.groups), _values(answer, gauge)
    for pins in shape.groups:
        size = pins.element.sizes[0]
        name = say(_named(answer, gauge, size), answer.language).removesuffix(":")
        if pins.circle:
            yield _SPACED.of(name=name, count=pins.number, circle=pins.circle)
        elif pins in patterns and (len(patterns) > 1 or pins.number == 1 or ordinates(shape) is None):
            yield _CENTRES.of(name=name, centres=listed((("(", x, ";", y, ")") for x, y in pins.centres), " "))
        # A circle is held by its radius from a central datum, and by its diameter where there is none.
        idle = (
            f"{size}_{'diameter' if has_datum else 'radius'}_deviation"
            if f"{size}_diameter_deviation" in values
            else ""
        )
        deviations = [
            (_in_a_sentence(each.name), " ", value_words(each, answer.language))
            for key, each in values.items()
            if key.startswith(f"{size}_") and "_deviation" in key and key != idle
            if f"{key}_safe" not in values
        ]
        if deviations:
            yield _INSTEAD.of(name=name, values=listed(deviations, "; "))
        if length := values.get(f"{size}_projected_length"):
            yield _REACH.of(name=name, length=value_words(length, answer.language))
        if isinstance(pins.element, Threaded):
            yield _THREAD.of(name=name, pitch=pins.element.pitch_mm, unit=unit_name("mm"))
            yield _ROOTS
    if shape.control in _OF_CONTROL:
        yield _OF_CONTROL[shape.control]
