"""Appendix 2: complex GO gauges and single-size NO-GO gauges in the system of ISO 14."""

from collections.abc import Mapping

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.formula import Term
from gauge_mcp.core.tables import Row
from gauge_mcp.core.text import Text, listed
from gauge_mcp.core.zones import WORN, Zone, centred
from gauge_mcp.notation.sizes import Side
from gauge_mcp.notation.tolerances import ToleranceClass
from gauge_mcp.standards.gost7951.common import GO_NAMES, GOST_7951, class_of, presuming
from gauge_mcp.standards.iso286.parts import Part
from gauge_mcp.standards.names import NO_GO

GoAndNoGo = tuple[dict[str, Zone], dict[str, Zone]]

OUTER_CLASSES: dict[Side, ToleranceClass] = {"hole": ToleranceClass("H", 10), "shaft": ToleranceClass("a", 11)}
_CENTRING = ToleranceClass("H", 7)

_NO_COLUMN = Text(
    "{table} has no column for the width class {name}; it has {names}. For other classes use system gost.",
    "{table}: нет графы для поля допуска ширины {name}; есть {names}. Для других полей выберите систему gost.",
)


def plugs(hub: Mapping[str, Part]) -> GoAndNoGo:
    """The complex GO plug and the NO-GO plugs."""
    inner, outer, width = _rows(hub)
    rule = GOST_7951.rule("iso_inner")
    d = presuming(hub["d"], "table-11", _CENTRING)
    Z, H, Y, H_no_go = inner.take("Z", "H", "Y", "H′")
    go = {"d": centred("dk", d.min + Z, H / 2, "outer", rule, worn=d.min - Y)}
    no_go = {"d": centred((NO_GO, " d"), d.max, H_no_go / 2, "outer", rule)}
    for symbol, part, row, H_no_go in (
        ("D", presuming(hub["D"], "table-13", OUTER_CLASSES["hole"]), outer, outer["H′"]),
        ("b", hub["b"], width, _for_class(width, "H′", hub["b"])),
    ):
        rule, name = GOST_7951.rule("iso_go"), GO_NAMES[symbol]
        worn = (part.min - row["Y"]).named((name, WORN), rule)
        go[symbol] = centred(name, worn + row["(Y−Z)"], row["H"] / 2, "outer", rule)._replace(worn=worn)
        no_go[symbol] = centred((NO_GO, " ", symbol), part.max, H_no_go / 2, "outer", GOST_7951.rule("iso_no_go"))
    return go, no_go


def rings(shaft: Mapping[str, Part]) -> GoAndNoGo:
    """The complex GO ring and the NO-GO gauges, which mirror the plugs."""
    inner, outer, width = _rows(shaft)
    rule = GOST_7951.rule("iso_inner")
    d = presuming(shaft["d"], "table-11", _CENTRING, by_grade=True)
    Z1, H1, Y1, H1_no_go = inner.take("Z1", "H1", "Y1", "H1′")
    go = {"d": centred("dk", d.max - Z1, H1 / 2, "inner", rule, worn=d.max + Y1)}
    no_go = {"d": centred((NO_GO, " d"), d.min, H1_no_go / 2, "inner", rule)}
    for symbol, part, row, Y1 in (
        ("D", presuming(shaft["D"], "table-13", OUTER_CLASSES["shaft"]), outer, outer["Y1"]),
        ("b", shaft["b"], width, _for_class(width, "Y1", shaft["b"])),
    ):
        rule, name = GOST_7951.rule("iso_go"), GO_NAMES[symbol]
        worn = (part.max + Y1).named((name, WORN), rule)
        go[symbol] = centred(name, worn - row["(Y1−Z1)"], row["H1"] / 2, "inner", rule)._replace(worn=worn)
        no_go[symbol] = centred((NO_GO, " ", symbol), part.min, row["H1′"] / 2, "inner", GOST_7951.rule("iso_no_go"))
    return go, no_go


def _rows(parts: Mapping[str, Part]) -> tuple[Row, Row, Row]:
    return (
        GOST_7951.table("table-11").row(size=parts["d"].size.nominal),
        GOST_7951.table("table-13").row(size=parts["D"].size.nominal),
        GOST_7951.table("table-12").row(width=parts["b"].size.nominal),
    )


def _for_class(row: Row, symbol: str, width: Part) -> Term:
    """Table 12 has a column for each class that it serves."""
    columns = {
        name: column
        for column in row.cells
        if column.startswith(f"{symbol}(")
        for name in column[len(symbol) + 1 : -1].split(",")
    }
    if (name := str(class_of(width))) in columns:
        return row[columns[name]].called(symbol)
    raise Refusal(_NO_COLUMN.of(table=row.table.words, name=name, names=listed(columns)))
