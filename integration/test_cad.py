"""A CAD program opens our DXF."""

import os
import subprocess

from matplotlib.image import imread

from gauge_mcp import gauge_drawing

FLANGE = [{"size": "6 отв. Ø11 H13", "tolerance_mm": 0.4, "circle_diameter_mm": 90}, {"size": "50 H7", "datum": True}]


def test_librecad_prints_a_drawing(tmp_path):
    (tmp_path / "gauge.dxf").write_bytes(gauge_drawing("position_gauge", {"elements": FLANGE}, "dxf", language="ru"))
    options = {
        "cwd": tmp_path,
        "check": True,
        "timeout": 120,
        "env": os.environ | {"QT_QPA_PLATFORM": "offscreen", "HOME": str(tmp_path)},
    }
    subprocess.run(["librecad", "dxf2pdf", "--fit", "--monochrome", "--paper", "210x297", "gauge.dxf"], **options)
    subprocess.run(["pdftoppm", "-png", "-singlefile", "-r", "100", "gauge.pdf", "gauge"], **options)
    ink = imread(tmp_path / "gauge.png")[..., 0] < 0.8
    height, width = ink.shape
    # Inside the frame: the views above, and the requirements with the title block below.
    assert ink[height // 10 : height // 2, width // 6 : -width // 10].mean() > 0.005
    assert ink[height * 2 // 3 : -height // 10, width // 6 : -width // 10].mean() > 0.02
