"""What every calculation of one callout shares: what is asked beside the subject, and how the reading is told."""

from collections.abc import Iterator
from typing import NamedTuple

from gauge_mcp.core.errors import NotCovered
from gauge_mcp.core.report import with_remarks
from gauge_mcp.core.result import Calculation, Value
from gauge_mcp.core.sources import Remark, warning
from gauge_mcp.core.text import Language, Text, figures, listed, quoted, say, unit_name
from gauge_mcp.core.units import MM
from gauge_mcp.notation.characters import Side
from gauge_mcp.notation.reading import Reading, in_russian
from gauge_mcp.standards.threads import DIAMETERS

_READ_AS = Text("Read as", "Прочитано как")
_FRAME_LEFT = Text(
    "The frame {frame} is not checked by this answer. gauge_for gives the gauge for a location tolerance at Ⓜ.",
    "Допуск в рамке {frame} этим расчётом не охвачен. Калибр для зависимого (Ⓜ) допуска расположения даёт gauge_for.",
)
INCH_FRAME = Text(
    "The frame {frame} is not checked by this answer. The position gauges of inch drawings, ASME Y14.43, are not "
    "covered.",
    "Допуск в рамке {frame} этим расчётом не охвачен. Калибры расположения для дюймовых чертежей, по ASME Y14.43, мы "
    "не рассчитываем.",
)
_COUNTERBORE_LEFT = Text(
    "The counterbore {size} is not in this answer. gauge_for gives the gauges of both.",
    "Цековка {size} в этот расчёт не вошла. Калибры для обоих размеров даёт gauge_for.",
)
COATED = Text(
    "The callout speaks of a coating, {words}. The gauges are for the size as written. If that holds after coating "
    "and they are for use before it, give the coating's thickness.",
    "В записи упомянуто покрытие: {words}. Калибры рассчитаны для размера как он записан. Если он задан после "
    "покрытия, а калибры нужны до него, укажите толщину покрытия.",
)
_CREST = Text(
    "we hold no plain gauge for the crest diameter of a thread; GOST 24997 and ASME B1.2 have their own. The limits "
    "of {thread} are: {limits}. For its thread gauges, give the thread alone.",
    "гладких калибров для диаметра вершин резьбы у нас нет: в ГОСТ 24997 и ASME B1.2 они свои. Предельные размеры "
    "{thread}: {limits}. Для резьбовых калибров укажите только резьбу.",
)
_FROM_TO, _AT_LEAST, _AT_MOST = (
    Text("{low} to {high}", "от {low} до {high}"),
    Text("at least {low}", "не менее {low}"),
    Text("at most {high}", "не более {high}"),
)


class Asked(NamedTuple):
    """What a call says beside its subject."""

    language: Language
    feature: Side | None = None
    general: str | None = None


def told(reading: Reading, answer: Calculation, *, is_whole: bool = False) -> Calculation:
    """An answer with `read_as` and what the reader has to say. What it leaves out is warned of."""
    if reading.crest:
        raise _crest_refusal(reading.crest, answer)
    if reading.fates:
        with_remarks(answer, (*reading.remarks, *(() if is_whole else left_out(reading, answer.unit is not MM))))
    answer.values.append(read_as(answer.read_as, answer.language))
    return answer


def read_as(text: str, language: Language) -> Value:
    """The value that holds a canonical callout."""
    local = text if language == "en" else in_russian(text)
    return Value("read_as", say(_READ_AS, language), text, "", "" if local == text else local)


def left_out(reading: Reading, is_inch: bool = False) -> Iterator[Remark]:
    """A warning for each thing beside the subject that has gauges of its own, or moves them."""
    yield from (warning((INCH_FRAME if is_inch else _FRAME_LEFT).of(frame=quoted(each))) for each in reading.frames)
    if reading.counterbore:
        yield warning(_COUNTERBORE_LEFT.of(size=figures(str(reading.counterbore))))
    if reading.coating:
        yield warning(COATED.of(words=quoted(reading.coating.words)))


def _crest_refusal(crest: str, answer: Calculation) -> NotCovered:
    limits = []
    for size in answer.dimensions:
        diameter = size.id.rpartition("_")[2]
        is_crest = diameter in ("major", "minor") and size.min is not None and size.max is not None
        if size.is_part and (diameter == crest or (crest == "crest" and is_crest)):
            low, high = (size.say(each, answer.language) if each else "" for each in (size.min, size.max))
            span = (_FROM_TO if low and high else _AT_LEAST if low else _AT_MOST).of(low=low, high=high)
            limits.append((DIAMETERS[diameter], " ", span, " ", unit_name(size.unit.name)))
    shown = listed(limits, "; ") if limits else "—"
    return NotCovered(_CREST.of(thread=figures(answer.read_as), limits=shown))
