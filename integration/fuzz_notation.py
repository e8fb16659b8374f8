"""An atheris target: any text is read or refused. Its arguments are libFuzzer's."""

import sys

import atheris

with atheris.instrument_imports(include=["gauge_mcp.notation"]):
    import gauge_mcp.api  # the package alone is lazy, and would load the parsers later, uninstrumented

READERS = {
    "4 отв. Ø11 H13 ↧20 |⌖|Ø0,5(M)|A| Ra 1,6": gauge_mcp.gauge_for,
    r"Болт М20-6gх70.58 {\H0.7x;\S+0.027^ 0;} ГОСТ 7798-70": lambda text: gauge_mcp.gauge_for(text, material="wood"),
    "H14, h14, ±IT14/2, ISO 2768-mK": lambda text: gauge_mcp.size_limits("85", "hole", general=text),
    "⌀25,5 Н7(+0,021) мм": gauge_mcp.size_limits,
    "25 -0.020/-0.041": gauge_mcp.limits,
    "60 H7/r6": gauge_mcp.fit,
    "М12х1,25-5g6g-LH": gauge_mcp.thread_gauge,
    "d-8×36H7/f7×40H12/a11×7D9/h9": gauge_mcp.spline_gauge,
    '4X #10(.190)-32 UNF-2B ↧ 1/2"': gauge_mcp.unified_thread_gauge,
    "Ø1 3/8 +.002/-.000 THRU": gauge_mcp.inch_gauge,
    "Соосность отв. ф20Н8 0,04 зависимый относительно Ø32 h7": gauge_mcp.gauge_for,
    "Ø6.6 +0.2 [.260] THRU ⌴ Ø11 +0.27 for M6 bolt, 40 apart": lambda text: gauge_mcp.gauge_for(text, unit="mm"),
    "Ø40 h8 конусность 1:20 длина 65 АТ7": gauge_mcp.gauge_for,
    "глубина гнезда 20 js13 схема 1": gauge_mcp.wood_gauge,
    "Трап Tr 32×6LH-7H/7e": gauge_mcp.gauge_for,
    'пробка G 1½"-11-A, 1-11 1/2 NPT Rc BSPT': gauge_mcp.gauge_for,
    "1/4-20 UNC-2B STI, M12-6az под цинкование 8-16 мкм": gauge_mcp.gauge_for,
    "шпоночный паз на валу Ø40 k6 плотное ⌯ 0,1 Ⓜ": gauge_mcp.gauge_for,
    ".0002-.0003 in": lambda text: gauge_mcp.thread_gauge("M6-6g", coating=text),
    "1:19.002": lambda text: gauge_mcp.taper_gauge("40 H9", text, 60, 7),
    "1°30′50″": lambda text: gauge_mcp.position_tolerance(
        "circle", radius_mm=50, radius_deviation_mm=0.1, angle_deviation=text
    ),
}


def read_or_refuse(data):
    """The first byte chooses the reader."""
    read = list(READERS.values())[sum(data[:1]) % len(READERS)]
    try:
        read(data[1:].decode("utf-8", "ignore"))
    except gauge_mcp.Refusal as refusal:
        assert str(refusal).encode("utf-8")


if __name__ == "__main__":
    atheris.Setup(sys.argv, read_or_refuse)
    atheris.Fuzz()
