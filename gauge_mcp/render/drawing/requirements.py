"""The technical requirements: all that the views do not say."""

from collections.abc import Iterator

from gauge_mcp.core.result import Calculation
from gauge_mcp.core.shapes import Cone, Gauge, PinPattern, Threaded
from gauge_mcp.core.text import Phrase, Text, figures, listed, say, unit_name
from gauge_mcp.render.blocks import value_words, wear_words
from gauge_mcp.render.drawing.pin_views import is_placed, ordinates
from gauge_mcp.render.sheet import made_by

_WARNING = Text("WARNING. {text}", "ВНИМАНИЕ. {text}")
_STANDARDS = Text("Sizes in {unit}, to {standards}.", "Размеры в {unit}, по {standards}.")
_WEAR = Text("Wear limits:\n{limits}.", "Пределы износа:\n{limits}.")
_MARK = Text("Mark: {markings}.", "Маркировать: {markings}.")
_SCHEMATIC = Text(
    "Only the dimensioned sizes are calculated. Handles, bodies and lengths with no dimension are schematic: they, "
    "the material and the hardness are the designer's to add.",
    "Рассчитаны только проставленные размеры. Ручки, корпуса и длины без размеров показаны условно: их, материал и "
    "твёрдость назначает конструктор.",
)
_THREAD = Text(
    "Thread pitch {pitch} {unit}; d2 and D2 are pitch diameters. The tolerances of pitch and flank angle, and the "
    "form of crest and root, are to be "
    "added from the standard.",
    "Шаг резьбы {pitch} {unit}; d2 и D2 — средние диаметры. Допуски шага и угла профиля, форму вершин и впадин "
    "следует дополнить по стандарту.",
)
_CONE = Text(
    "The form and the place of the step or the marks depend on the kind of gauge.",
    "Форма и место уступа или рисок зависят от вида калибра.",
)
_TWO_LENGTHS = Text(
    "Make the sleeve to one length: Lk2 for kind 1 in design 2, Lk1 for the others.",
    "Втулку выполняют одной длины: Lk2 — для вида 1 исполнения 2, Lk1 — для остальных.",
)
_NOT_PLACED = Text(
    "The elements' places are NOT TO SCALE, and one of each is shown. Take the basic dimensions from the part's "
    "drawing.",
    "Расположение элементов показано УСЛОВНО, по одному из каждой группы. Номинальные координаты — по чертежу изделия.",
)
_CENTRES = Text(
    "Element {number}, basic coordinates (x;y): {centres}.",
    "Элемент {number}, номинальные координаты (x;y): {centres}.",
)
_TURNED = Text(
    "How each circle of centres is turned to the other elements is shown schematically: take it from the part's "
    "drawing.",
    "Поворот окружностей центров относительно других элементов показан условно: он определяется чертежом изделия.",
)
_ROUND = Text(
    "Elements are drawn round; for a slot or a tab the same sizes are widths.",
    "Элементы изображены круглыми; для паза или выступа те же размеры означают ширину.",
)
_INSTEAD = Text(
    "In place of the position tolerances, these may be held:\n{values}.",
    "Вместо позиционных допусков допускается выдержать:\n{values}.",
)
_SPACED = Text(
    "Element {number}: {count}, equally spaced on Ø{circle}.",
    "Элемент {number}: {count} шт., равномерно по окружности Ø{circle}.",
)


def requirements(answer: Calculation) -> list[str]:
    """Warnings first. What several gauges share is said once."""
    language, gauges = answer.language, answer.gauges
    standards = dict.fromkeys(each.standard for each in answer.citations)
    wear = [
        (size.name, ": ", wear_words(size, language))
        for gauge in gauges
        for size in answer.sizes_of(gauge)
        if size.wears
    ]
    markings = [figures(each.marking) for each in gauges]
    phrases: list[Phrase] = [
        *(_WARNING.of(text=text) for text in answer.warnings),
        _STANDARDS.of(unit=answer.unit.within, standards=listed(standards)),
        *([_WEAR.of(limits=listed(wear, ";\n"))] if wear else []),
        *(phrase for gauge in gauges for phrase in _of_gauge(answer, gauge)),
        _MARK.of(markings=listed(markings, "; ")),
        _SCHEMATIC,
        made_by(),
    ]
    return list(dict.fromkeys(say(phrase, language) for phrase in phrases))


def _of_gauge(answer: Calculation, gauge: Gauge) -> Iterator[Phrase]:
    shape, values = gauge.shape, answer.values_of(gauge)
    if isinstance(shape, PinPattern):
        deviations = [
            (each.name, ": ", value_words(each, answer.language)) for each in values if "_deviation" in each.id
        ]
        if deviations:
            yield _INSTEAD.of(values=listed(deviations, ";\n"))
        yield from _of_pins(shape)
        return
    for name in dict.fromkeys(each.name for each in values):
        yield (
            name,
            ": ",
            listed((value_words(each, answer.language) for each in values if each.name == name), " = "),
            ".",
        )
    if isinstance(shape, Threaded):
        yield _THREAD.of(pitch=round(answer.unit.of(shape.pitch_mm), 6), unit=unit_name(answer.unit.name))
    if isinstance(shape, Cone) and shape.step:
        yield _CONE
    if isinstance(shape, Cone) and shape.other_length:
        yield _TWO_LENGTHS


def _of_pins(shape: PinPattern) -> Iterator[Phrase]:
    if not is_placed(shape):
        yield _NOT_PLACED
    patterns = [each for each in shape.groups if each.centres and any(map(any, each.centres))]
    if len(patterns) > 1 and any(each.circle for each in patterns):
        yield _TURNED
    for number, pins in enumerate(shape.groups, 1):
        if pins.circle:
            yield _SPACED.of(number=number, count=pins.number, circle=pins.circle)
        elif pins in patterns and (len(patterns) > 1 or pins.number == 1 or ordinates(shape) is None):
            yield _CENTRES.of(number=number, centres=listed((("(", x, ";", y, ")") for x, y in pins.centres), " "))
        if isinstance(pins.element, Threaded):
            yield _THREAD.of(pitch=pins.element.pitch_mm, unit=unit_name("mm"))
    if not all(each.centres or isinstance(each.element, Threaded) for each in shape.groups):
        yield _ROUND
