"""Lists read from DXF drawings that the tests make."""

import ezdxf
import pytest
from ezdxf.math import Vec2
from ezdxf.render.mleader import ConnectionSide

from gauge_mcp.jobs.lists.batch import list_in
from gauge_mcp.jobs.lists.options import Options
from gauge_mcp.jobs.lists.readers import drawing
from gauge_mcp.jobs.lists.readers.nearby import Nearby
from tests.support import refusal

NO_SIZE = "a text that is no size"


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
            read.remarks, read.passed = found.remarks(), found.passed_over()
            return rows

    return read


def dimension(layout, length, text="<>", y=0, **style):
    style = {"dimlfac": 1, "dimdec": 3, "dimtdec": 3, "dimtxt": 2.5} | style
    layout.add_linear_dim((0, y + 10), (0, y), (length, y), text=text, override=style).render()


def limits(entry):
    assert entry.answer, entry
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
    assert [why for _, why in entries.passed] == [NO_SIZE, "the note on general tolerances", NO_SIZE]
    assert "--general" in entries.remarks[0]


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


def test_nested_blocks_are_counted_and_not_expanded(document, entries, monkeypatch):
    document.blocks.new("B0").add_text("25 H7")
    for level in range(1, 25):
        block = document.blocks.new(f"B{level}")
        for x in (0, 1):
            block.add_blockref(f"B{level - 1}", (x, 0))
    document.modelspace().add_blockref("B24", (0, 0))
    monkeypatch.setattr(drawing._Reader, "placed", None)
    assert "too large" in refusal(entries)


def test_what_is_shown_wins_over_the_geometry(document, entries):
    model = document.modelspace()
    dimension(model, 31.6, "%%c<> H7", dimdec=0)
    model.add_mtext(r"%%c2{\C1;5} H7")
    model.add_mtext(r"вал %%c12{\H0.7x;\A2;0}{\A0; -0.1}")
    model.add_mtext(r"M12-6H\PFINE")
    model.add_text("D5 D6")
    rounded, coloured, raised, fine = entries()
    assert [limits(each) for each in (rounded, coloured, raised)] == [(32, 32.025), (25, 25.021), (11.9, 12)]
    assert "measures 31.6 and shows 32" in rounded.answer.warnings[0]
    assert "which pitch" in fine.reason
    assert [why for _, why in entries.passed] == [NO_SIZE]


def test_what_is_not_seen_is_passed_over_by_name(document, entries):
    model = document.modelspace()
    document.layers.add("OLD").freeze()
    document.layers.add("SCRAP").off()
    document.blocks.new("BOSS").add_text("40 H7")
    model.add_text("25 H7")
    model.add_text("30 H7", dxfattribs={"layer": "OLD"})
    model.add_text("35 H7", dxfattribs={"invisible": 1})
    model.add_blockref("BOSS", (0, 0), dxfattribs={"layer": "SCRAP"})
    assert list(map(limits, entries())) == [(25, 25.021)]
    assert [why for _, why in entries.passed] == ["on a frozen layer", "invisible", "on a layer that is off"]
    assert 'layer OLD: "30 H7"' in entries.passed[0][0]


@pytest.mark.parametrize(("units", "wanted"), [(1, ["hole 8 +0.02 in", None]), (4, ["hole 8 +0.02 mm", "1.5 H7"])])
def test_the_drawings_unit_reaches_the_reader(document, entries, units, wanted):
    document.units = units
    for text in ("%%c8 +.02 THRU", "%%c1.5 H7"):
        document.modelspace().add_text(text)
    assert [each.answer and each.answer.value("read_as") for each in entries()] == wanted


ENTITIES = "0\nSECTION\n2\nENTITIES\n0\nTEXT\n8\n0\n10\n0\n20\n0\n40\n3\n1\n4 отв. Ф17 Н7\n0\nENDSEC\n0\nEOF\n"
DOS = "0\nSECTION\n2\nHEADER\n9\n$DWGCODEPAGE\n3\nDOS866\n0\nENDSEC\n"


@pytest.mark.parametrize(
    "content",
    [
        ENTITIES.encode("utf-8-sig"),
        (DOS + ENTITIES).encode("cp866"),
        ENTITIES.removesuffix("0\nENDSEC\n0\nEOF\n").encode() + b"0\nEOF\n",
    ],
    ids=["a BOM and no header", "DOS", "an open section"],
)
def test_files_that_other_programs_write(content, tmp_path):
    (tmp_path / "part.dxf").write_bytes(content)
    with list_in(tmp_path / "part.dxf", Options()) as found:
        assert [limits(row.entry) for row in found.rows()] == [(17, 17.018)]


def test_joining_frames_is_linear(document, entries, monkeypatch):
    looks, look, counts = [], Nearby._is_near, []
    monkeypatch.setattr(Nearby, "_is_near", lambda *arguments: looks.append(1) or look(*arguments))
    for places in (range(10), range(10, 100)):
        for x in places:
            document.modelspace().add_text("Ø11 H13", dxfattribs={"insert": (100 * x, 0)})
            document.modelspace().new_entity("TOLERANCE", {"content": "⌖ 0.5 Ⓜ", "insert": (100 * x, -5)})
        looks.clear()
        assert all(each.answer for each in entries())
        counts.append(len(looks))
    assert 0 < counts[1] <= 10 * counts[0]
