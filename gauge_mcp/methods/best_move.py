"""The one rigid move that leaves a measured pattern the largest margin.

The search is in floats. What it finds is only a proposal: `best_move` rounds it, and takes the margin of the rounded
move in `Decimal`.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from decimal import ROUND_DOWN, ROUND_FLOOR, ROUND_HALF_EVEN, Decimal
from typing import NamedTuple

from gauge_mcp.core.numbers import MICROMETRE, ZERO
from gauge_mcp.core.shapes import Point
from gauge_mcp.methods.practice import PI

_ROUNDS, _CUTS = 3, 420
"""Each cut takes a sixth of the ellipsoid's volume, so a round narrows the search some 10¹⁰ times along each axis."""
_EXACT = Decimal("1e-24")
"""Roots are carried to 40 digits. Figures that agree this far are equal."""
_SECONDS_IN_HALF_TURN = 648_000


class Axis(NamedTuple):
    """A feature's true position, its measured offset from it, and the diameter of the circle that it must lie in."""

    true: Point
    offset: Point
    allowed: Decimal


class Freedom(NamedTuple):
    """What the pattern may do."""

    shift: Decimal | None
    """The longest shift; None for any."""
    can_turn: bool


class Move(NamedTuple):
    """A turn about the origin, anticlockwise in seconds of arc, and then a shift."""

    x: Decimal = ZERO
    y: Decimal = ZERO
    turn: Decimal = ZERO

    def offsets(self, axes: Sequence[Axis]) -> list[Point]:
        """Where each axis then lies from its true position."""
        cos, sin = _cos_and_sin(self.turn * PI / _SECONDS_IN_HALF_TURN)
        return [
            (cos * (x + dx) - sin * (y + dy) + self.x - x, sin * (x + dx) + cos * (y + dy) + self.y - y)
            for (x, y), (dx, dy), _ in axes
        ]

    def margins(self, axes: Sequence[Axis]) -> list[Decimal]:
        """What each axis is allowed, less its diametral deviation."""
        return [
            (each.allowed - 2 * _length(offset)).quantize(_EXACT)
            for each, offset in zip(axes, self.offsets(axes), strict=True)
        ]


def best_move(axes: Sequence[Axis], freedom: Freedom) -> Move:
    """The plainest move whose margin, to 0.001 mm, no other betters."""
    if freedom.shift == 0 and not freedom.can_turn:
        return Move()
    moves = [
        each
        for each in _proposals(axes, freedom)
        if freedom.shift is None or _length(each[:2]).quantize(_EXACT) <= freedom.shift
    ]
    return max(moves, key=lambda move: min(move.margins(axes)).quantize(MICROMETRE, ROUND_FLOOR))


def _proposals(axes: Sequence[Axis], freedom: Freedom) -> Iterator[Move]:
    """No move; the optimum to more and more places; and the longest shift straight at the worst axis."""
    yield Move()
    shift, turn = _search(axes, freedom)
    figures = [Decimal(each) for each in (shift.real, shift.imag, turn * _SECONDS_IN_HALF_TURN / math.pi)]
    for places in (3, 4, 5, 6, 8):
        for mode in (ROUND_HALF_EVEN, ROUND_DOWN):
            steps = (Decimal(1).scaleb(-each) for each in (places, places, places - 3))
            yield Move(*(figure.quantize(step, mode) + 0 for figure, step in zip(figures, steps, strict=True)))
    dx, dy = min(axes, key=lambda each: each.allowed - 2 * _length(each.offset)).offset
    if freedom.shift and (dx or dy):
        yield Move(-freedom.shift * dx / _length((dx, dy)), -freedom.shift * dy / _length((dx, dy)))


def _search(axes: Sequence[Axis], freedom: Freedom) -> tuple[complex, float]:
    """From the least-squares turn, solve for a small further one, and again from there. Points are complex numbers."""
    true = [complex(*map(float, each.true)) for each in axes]
    measured = [point + complex(*map(float, each.offset)) for point, each in zip(true, axes, strict=True)]
    radii = [float(each.allowed) / 2 for each in axes]
    # A free pattern is turned about its own middle, which may be far from the origin.
    pivot, home = (sum(each) / len(each) if freedom.shift is None else 0j for each in (measured, true))
    true, measured = [each - home for each in true], [each - pivot for each in measured]
    arm = max(map(abs, measured)) if freedom.can_turn else 0
    turn = cmath.phase(sum(p * q.conjugate() for p, q in zip(true, measured, strict=True))) if arm else 0.0
    shift = 0j
    for _ in range(_ROUNDS if arm else 1):
        turned = [each * cmath.rect(1, turn) for each in measured]
        rows = [(q - p, q * 1j / arm if arm else 0j, radius) for p, q, radius in zip(true, turned, radii, strict=True)]
        shift, sweep = _minimax(rows, math.inf if freedom.shift is None else float(freedom.shift))
        turn += max(-0.5, min(0.5, sweep / arm)) if arm else 0
    return shift + home - pivot * cmath.rect(1, turn), turn


def _minimax(rows: Sequence[tuple[complex, complex, float]], reach: float) -> tuple[complex, float]:
    """Make the largest |offset + shift + sweep·lever| − radius least, with |shift| ≤ reach, by the ellipsoid method."""
    size = 20 * (max(abs(offset) + abs(radius) for offset, _, radius in rows) + 1e-6)
    centre, frame = [0.0, 0.0, 0.0], [[size * (row == column) for column in range(3)] for row in range(3)]
    best, least = (0j, 0.0), math.inf
    for _ in range(_CUTS):
        shift, sweep = complex(centre[0], centre[1]), centre[2]
        if abs(shift) > reach:
            slope = [shift.real, shift.imag, 0]
        else:
            excesses = [abs(offset + shift + sweep * lever) - radius for offset, lever, radius in rows]
            if (worst := max(excesses)) < least:
                best, least = (shift, sweep), worst
            offset, lever, _radius = rows[excesses.index(worst)]
            miss = offset + shift + sweep * lever
            slope = [miss.real * bool(reach), miss.imag * bool(reach), (miss * lever.conjugate()).real]
        normal = [sum(frame[row][column] * slope[row] for row in range(3)) for column in range(3)]
        if not (length := math.hypot(*normal)):
            break
        normal = [each / length for each in normal]
        step = [sum(a * b for a, b in zip(row, normal, strict=True)) for row in frame]
        centre = [each - move / 4 for each, move in zip(centre, step, strict=True)]
        widen = 3 / math.sqrt(8)
        frame = [
            [widen * a + (0.75 - widen) * move * b for a, b in zip(row, normal, strict=True)]
            for row, move in zip(frame, step, strict=True)
        ]
    return best


def _length(point: Sequence[Decimal]) -> Decimal:
    return (point[0] ** 2 + point[1] ** 2).sqrt()


def _cos_and_sin(angle: Decimal) -> tuple[Decimal, Decimal]:
    """By their series, which `decimal` leaves to its user."""
    sums, term = [ZERO, ZERO], Decimal(1)
    for power in range(60):
        sums[power % 2] += -term if power % 4 > 1 else term
        term = term * angle / (power + 1)
    return sums[0], sums[1]
