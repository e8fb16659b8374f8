"""Lists read from DXF drawings that the tests make."""

import ezdxf
import pytest
from ezdxf.math import Vec2
from ezdxf.render.mleader import ConnectionSide

from gauge_mcp.jobs.lists.batch import list_in
from gauge_mcp.jobs.lists.columns import Options
from gauge_mcp.jobs.lists.readers import drawing
from tests.support import refusal


@pytest.fixture
def document():
    made = ezdxf.new("R2000", units=4)
    made.encoding = "cp1251"
    return made


@pytest.fixture
def entries(document, tmp_path):
    def read():
        document.saveas(tmp_path / "part.dxf")
        with list_in(tmp_path / "part.dxf", Options()) as found:
            rows = [row.entry for row in found.rows()]
            read.remarks = found.remarks()
            return rows

    return read


def dimension(layout, length, text="<>", y=0, **style):
    style = {"dimlfac": 1, "dimdec": 3, "dimtxt": 2.5} | style
    layout.add_linear_dim((0, y + 10), (0, y), (length, y), text=text, override=style).render()


def limits(entry):
    return tuple(map(float, entry.answer.dimensions[0].limits.values()))


def test_dimensions(document, entries):
    model = document.modelspace()
    dimension(model, 25.0000001, "%%c<>H7")
    dimension(model, 20, dimtol=1, dimtp=0, dimtm=0.013)
    dimension(model, 6, r"2 отв. %%c<>{\H0.7x;\S+0,018^ 0;}", dimlfac=2)
    dimension(model, 30, "вал <>", dimlim=1, dimtp=-0.02, dimtm=0.041)
    dimension(model, 7, "40 h8")
    dimension(model, 50, dimpost="<> H9")
    model.add_diameter_dim((0, 0), radius=8, angle=30, text="<> H11", override={"dimlfac": 1}).render()
    aligned = {"dimtype": 1, "defpoint2": (0, 0), "defpoint3": (30, 40), "text": "<> H7", "dimstyle": "Standard"}
    model.new_entity("DIMENSION", aligned)
    assert list(map(limits, entries())) == [
        (25, 25.021),
        (19.987, 20),
        (12, 12.018),
        (29.959, 29.98),
        (39.961, 40),
        (50, 50.062),
        (16, 16.11),
        (50, 50.025),
    ]
    assert "taken as a shaft" in entries()[1].answer.warnings[0]


def test_what_needs_no_gauge_is_skipped_or_counted(document, entries):
    model = document.modelspace()
    dimension(model, 120)
    model.add_radius_dim((0, 0), radius=3, angle=30, override={"dimlfac": 1}).render()
    model.add_angular_dim_cra((0, 0), 5, 0, 45, 2).render()
    model.add_mtext(r"1. Острые кромки притупить\P2. Неуказанные отклонения H14, h14")
    model.add_text("Сталь 45 ГОСТ 1050-2013")
    model.add_text("Ø20 H7 25")
    assert [each.status for each in entries()] == ["skipped", "skipped", "skipped", "error"]
    assert "texts that are no size: 2" in entries.remarks[0]
    assert "general" in entries.remarks[1]


def test_blocks_layouts_leaders_and_frames(document, entries):
    model = document.modelspace()
    dimension(document.blocks.new("BOSS"), 10, "<> H7")
    model.add_blockref("BOSS", (100, 200), dxfattribs={"xscale": 2, "yscale": 2})
    document.layout("Layout1").add_text("4 отв. М6-6Н")
    leader = model.add_multileader_mtext("Standard")
    leader.set_content("4X Ø11 H13")
    leader.add_leader_line(ConnectionSide.left, [Vec2(-20, -20)])
    leader.build(Vec2(0, 0))
    for point in ((0, -5), (900, 900)):
        model.new_entity("TOLERANCE", {"content": r"{\Fgdt;j}%%v{\Fgdt;n}0.5{\Fgdt;m}%%vA", "insert": point})
    size, joined, alone, boss, thread = entries()
    assert (limits(size), limits(boss)) == ((11, 11.27), (10, 10.015))
    assert joined.answer.dimension("element_1").drawing == "10.553 -0.012"
    assert "frame with no size" in alone.reason
    assert boss.name.startswith("Model, dimension at 110; ")
    assert boss.name.endswith("block BOSS")
    assert (thread.name[:7], thread.answer.designation) == ("Layout1", "M6-6H")


@pytest.mark.parametrize(("units", "length", "factor"), [(5, 2.5, 1), (6, 0.025, 1000), (1, 25 / 25.4, 25.4)])
def test_the_drawings_units(document, entries, units, length, factor):
    document.units = units
    dimension(document.modelspace(), length, "<> H7", dimlfac=factor)
    assert limits(entries()[0]) == (25, 25.021)


def test_a_drawing_past_the_limits(document, entries, monkeypatch):
    document.blocks.new("LOOP").add_blockref("LOOP", (0, 0))
    document.modelspace().add_blockref("LOOP", (0, 0))
    assert "damaged" in refusal(entries)
    monkeypatch.setattr(drawing, "MAX_ENTITIES", 5)
    assert "too large" in refusal(entries)
