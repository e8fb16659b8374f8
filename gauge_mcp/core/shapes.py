"""The gauges of an answer as plain shapes. A shape holds the ids of its sizes, and no figure that an answer holds."""

from decimal import Decimal
from typing import Literal, NamedTuple, TypeAlias

Point: TypeAlias = tuple[Decimal, Decimal]


class Smooth(NamedTuple):
    """A gauge with one working size. A span gauges with its outer faces; a step, a depth."""

    kind: Literal["plug", "ring", "snap", "span", "step"]
    size: str

    @property
    def sizes(self) -> tuple[str, ...]:
        """The ids of its sizes."""
        return (self.size,)


class Threaded(NamedTuple):
    """A thread plug or ring."""

    is_plug: bool
    thread: str
    """Its designation."""
    pitch_mm: Decimal
    pitch: str
    major: str | None = None
    minor: str | None = None
    truncated: str | None = None
    """The smaller major diameter of a setting plug's front half."""
    crest_cut_at: Decimal | None = None
    """Of a truncated profile: how far its crest stands from the pitch line, in pitches."""
    angle: int = 60

    @property
    def sizes(self) -> tuple[str, ...]:
        """The ids of its sizes."""
        return tuple(filter(None, (self.pitch, self.major, self.truncated, self.minor)))

    def symbol(self, name: str) -> str:
        """d, d2 or d1 for one of those ids of a plug; capitals for a ring."""
        index = "2" if name == self.pitch else "1" if name == self.minor else "′" * (name == self.truncated)
        return f"{'d' if self.is_plug else 'D'}{index}"


class TaperedThread(NamedTuple):
    """A plug or ring for a thread that tapers 1:16. Each pair of diameters is at the small end, and at the length."""

    is_plug: bool
    pitch_mm: Decimal
    pitches: tuple[str, str]
    crests: tuple[str, ...]
    length: str

    @property
    def sizes(self) -> tuple[str, ...]:
        """The ids of its sizes."""
        return *self.pitches, *self.crests, self.length


class SplineSection(NamedTuple):
    """A complex plug or ring."""

    is_plug: bool
    teeth: int
    inner: str
    outer: str
    width: str
    centring: str = "d"

    @property
    def sizes(self) -> tuple[str, ...]:
        """The ids of its sizes."""
        return self.inner, self.outer, self.width


class Cone(NamedTuple):
    """A taper plug or sleeve."""

    is_plug: bool
    taper: str
    slope: Decimal
    """The change of diameter in a unit of length."""
    diameter: str
    length: str
    step: str | None = None
    other_length: str | None = None

    @property
    def sizes(self) -> tuple[str, ...]:
        """The ids of its sizes."""
        return tuple(filter(None, (self.diameter, self.step, self.length, self.other_length)))


class Pins(NamedTuple):
    """The like elements of a position gauge: pins, or bores."""

    element: Smooth | Threaded
    tolerance: str | None
    """The id of the value in its frame; None for a datum."""
    number: int = 1
    centres: tuple[Point, ...] = ()
    """Empty where they were not given."""
    circle: Decimal | None = None


class PinPattern(NamedTuple):
    """A position gauge."""

    control: str
    groups: tuple[Pins, ...]

    @property
    def sizes(self) -> tuple[str, ...]:
        """The ids of its sizes."""
        return tuple(size for group in self.groups for size in group.element.sizes)


Shape: TypeAlias = Smooth | Threaded | TaperedThread | SplineSection | Cone | PinPattern


class Gauge(NamedTuple):
    """One piece of steel."""

    name: str
    marking: str
    shape: Shape
    requirements: tuple[str, ...] = ()
    """The ids of the values that its drawing must state."""
    prefix: str = ""
    """What stands before each of those ids in the answer."""

    @property
    def is_check(self) -> bool:
        """Tell whether it checks or sets another gauge."""
        return self.shape.sizes[0].startswith(("check_", "set_"))
