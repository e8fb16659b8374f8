"""The tools that work on any calculation of the catalog."""

from gauge_mcp.catalog import Tool
from gauge_mcp.core.text import Text
from gauge_mcp.jobs.check import CHECK_GAUGE as CHECK_GAUGE
from gauge_mcp.jobs.documents import DrawingRequest, SheetRequest, Shown, calculation_sheet, gauge_drawing, zone_diagram
from gauge_mcp.jobs.lists.request import ListRequest, gauge_list

_PLAIN_GAUGE = {"tool": "plain_gauge", "arguments": '{"size": "25 H7"}'}

ZONE_DIAGRAM = Tool(
    zone_diagram,
    Shown,
    Text("Tolerance-zone diagram", "Схема полей допусков"),
    "A PNG of the tolerance zones of a calculation (схема полей допусков): part, gauges and wear, in µm.",
    _PLAIN_GAUGE,
    can_be_slow=True,
)
CALCULATION_SHEET = Tool(
    calculation_sheet,
    SheetRequest,
    Text("Calculation sheet", "Расчётный лист"),
    "The document a checker signs (расчётный лист): results, diagram, cited rows, formulas. "
    "A local server saves html and docx as a new file and gives its path; a shared one returns the file.",
    _PLAIN_GAUGE,
    can_be_slow=True,
)

GAUGE_DRAWING = Tool(
    gauge_drawing,
    DrawingRequest,
    Text("Gauge drawing", "Чертёж калибра"),
    "The tool room's drawing (чертёж) of any gauge tool's working sizes, as a file and a preview.",
    _PLAIN_GAUGE,
    can_be_slow=True,
)
GAUGE_LIST = Tool(
    gauge_list,
    ListRequest,
    Text("List of gauges", "Ведомость калибров"),
    "Gauges for a whole list or DXF drawing (ведомость), with an error in place for a bad row. For over 10 rows, set "
    "format.",
    {"table": "item;size\nbush;25 H7\naxle;25 f7"},
    can_be_slow=True,
)
