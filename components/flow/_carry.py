"""Carries the tracers by a `Plan`, eight at a time."""

from typing import NamedTuple, Self

import numpy as np

from ...core._grids import Floats, Indices
from ...core._lanes import LANES, higher, lower, put, row, rows
from ...core.maths import TINY
from ._compiled import part
from ._network import Network
from ._plan import FLUSHED, SMOOTH, Plan

POOL, FLOOD, EBB, DISCHARGED, UNCLOSED = range(5)


class Tracers(NamedTuple):
    """What is carried, with a row for each tracer. An inflow that is NaN is like its cell."""

    offsets: Indices  # Of its pool and its exchanges.
    bounds: Floats  # For each eight, a row of the lowest values and a row of the highest.
    at_sea: Floats  # Beyond each open link.
    in_rivers: Floats
    mouths: Indices
    poured: Floats  # m3 from each discharge in the step.


class Scratch(NamedTuple):
    """Rows of eight tracers. The first four are for the open links, then the discharges."""

    given: Floats
    follows: Floats
    gained: Floats
    lost: Floats
    old: Floats
    new: Floats
    sharpening: Floats
    may_gain: Floats
    may_lose: Floats
    volume: Floats

    @classmethod
    def on(cls, net: Network, discharges: int) -> Self:
        """Room for one set of eight."""
        cells, opened = len(net.area), len(net.opening)
        sizes = [opened + discharges] * 4 + [cells + opened] * 2 + [len(net.tail) + 1]
        arrays = [*map(rows, [*sizes, cells + opened, cells + opened]), np.zeros(cells)]
        return cls(*arrays)


def carry(
    net: Network, plan: Plan, tracers: Tracers, scratch: Scratch, memory: Floats, limited: float
) -> None:
    """Take one step, upwind or with a ``limited`` correction of second order."""
    for first in range(0, len(tracers.offsets), LANES):
        _load(net, tracers, scratch, memory, first)
        old, new = scratch.old, scratch.new
        for i in range(len(net.area)):
            scratch.volume[i] = plan.before[i]
        for substep in range(plan.counts[0]):
            _let_in(net, plan, tracers, scratch, old)
            _flush(net, plan, scratch.volume, old, new)
            _upwind(net, plan, scratch.volume, old, new, (substep + 1) / plan.counts[0])
            _book_boundaries(net, plan, scratch, old)
            if limited:
                _sharpen(net, plan, scratch, old, new)
            old, new = new, old
        _store(net, plan, tracers, scratch, memory, first, old)


@part
def _load(net: Network, tracers: Tracers, scratch: Scratch, memory: Floats, first: int) -> None:
    last, opened = len(tracers.offsets) - 1, len(net.opening)
    for lane in range(LANES):
        tracer = min(first + lane, last)
        for way in range(len(scratch.given)):
            is_sea = way < opened
            value = (
                tracers.at_sea[tracer, way] if is_sea else tracers.in_rivers[tracer, way - opened]
            )
            scratch.follows[way, lane] = value != value
            scratch.given[way, lane] = value if value == value else 0.0
            scratch.gained[way, lane] = scratch.lost[way, lane] = 0.0
    starts = _starts(tracers, first)
    for i in range(len(net.area)):
        for lane in range(LANES):
            scratch.old[i, lane] = memory[starts[lane] + net.cell[i]]


@part
def _starts(tracers: Tracers, first: int) -> tuple[np.uint64, ...]:
    """The offsets of eight pools. Spare lanes repeat the last tracer, and so give its result."""
    last, pools = len(tracers.offsets) - 1, tracers.offsets[:, POOL]

    def at(lane: int) -> np.uint64:
        return np.uint64(pools[min(first + lane, last)])

    return at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7)


@part
def _let_in(net: Network, plan: Plan, tracers: Tracers, scratch: Scratch, old: Floats) -> None:
    """Mix the discharges into their cells, and fill the ghosts."""
    opened = len(net.opening)
    for number, i in enumerate(tracers.mouths):
        way, poured, here = opened + number, tracers.poured[number] / plan.counts[0], row(old, i)
        inflow = row(scratch.given, way) + row(scratch.follows, way) * here
        scratch.volume[i] += poured
        put(old, i, here + (inflow - here) * (poured / max(scratch.volume[i], TINY)))
        put(scratch.gained, way, row(scratch.gained, way) + inflow * poured)
    for way in range(opened):
        here = row(old, net.tail[len(net.head_side) + way])
        put(old, len(net.area) + way, row(scratch.given, way) + row(scratch.follows, way) * here)


@part
def _flush(net: Network, plan: Plan, volume: Floats, old: Floats, new: Floats) -> None:
    """A flushed cell gives up its own water first, then passes on what enters.

    ``old`` becomes what it gives, which is all that other cells see of it.
    """
    for at in range(plan.counts[1]):
        i = plan.order[at]
        here = row(old, i)
        entering, excess = 0.0, here * 0.0
        for side in range(len(net.sides)):
            entering += plan.entering[i, side]
            excess = excess + (row(old, net.side_cell[i, side]) - here) * plan.entering[i, side]
        excess = excess / max(entering, TINY)
        passed = min(max(plan.leaving[i] - volume[i], 0.0), entering)
        kept, stays = max(volume[i] - plan.leaving[i], 0.0), entering - passed
        put(new, i, here + excess * (stays / (kept + stays) if kept > 0.0 else 1.0))
        put(old, i, here + excess * (passed / max(plan.leaving[i], TINY)))


@part
def _upwind(
    net: Network, plan: Plan, volume: Floats, old: Floats, new: Floats, done: float
) -> None:
    """Written as differences, so that a uniform tracer stays as it is to the bit."""
    for i in range(len(net.area)):
        volume[i] = (1.0 - done) * plan.before[i] + done * plan.after[i]
        if plan.kind[i] != FLUSHED:
            here = row(old, i)
            entering, excess = TINY, here * 0.0
            for side in range(len(net.sides)):
                entering += plan.entering[i, side]
                excess = excess + (row(old, net.side_cell[i, side]) - here) * plan.entering[i, side]
            put(new, i, here + excess * (1.0 / max(volume[i], entering)))


@part
def _book_boundaries(net: Network, plan: Plan, scratch: Scratch, old: Floats) -> None:
    for way in range(len(net.opening)):
        link = len(net.head_side) + way
        flow, mixing = plan.flows[link], plan.mixing[link]
        gained = row(old, net.head[link]) * (max(-flow, 0.0) + mixing)
        lost = row(old, net.tail[link]) * (max(flow, 0.0) + mixing)
        put(scratch.gained, way, row(scratch.gained, way) + gained)
        put(scratch.lost, way, row(scratch.lost, way) + lost)


@part
def _sharpen(net: Network, plan: Plan, scratch: Scratch, old: Floats, new: Floats) -> None:
    """Flux-corrected transport: undo the upwind smearing as far as makes no new extreme."""
    extra, may_gain, may_lose = scratch.sharpening, scratch.may_gain, scratch.may_lose
    zero = row(extra, len(net.tail))
    for link in range(len(net.tail)):
        put(extra, link, zero)
    for i in range(len(net.area)):
        if plan.kind[i] == SMOOTH:
            _second_order_fluxes(net, plan, scratch, old, i)
    for i in range(len(net.area)):
        if plan.kind[i] == SMOOTH:
            here = row(new, i)
            highest, lowest = higher(row(old, i), here), lower(row(old, i), here)
            gained = lost = zero + TINY
            for side in range(len(net.sides)):
                j = net.side_cell[i, side]
                if plan.kind[j] == SMOOTH:
                    highest = higher(highest, higher(row(old, j), row(new, j)))
                    lowest = lower(lowest, lower(row(old, j), row(new, j)))
                    leaving = row(extra, net.side_link[i, side]) * net.side_sign[i, side]
                    gained, lost = gained - lower(leaving, 0.0), lost + higher(leaving, 0.0)
            put(may_gain, i, lower((highest - here) * scratch.volume[i] / gained, 1.0))
            put(may_lose, i, lower((here - lowest) * scratch.volume[i] / lost, 1.0))
    for link in range(len(net.head_side)):
        a, b = net.tail[link], net.head[link]
        if plan.kind[a] == SMOOTH and plan.kind[b] == SMOOTH:
            wanted = row(extra, link)
            forth = higher(wanted, 0.0) * lower(row(may_lose, a), row(may_gain, b))
            moved = forth + lower(wanted, 0.0) * lower(row(may_gain, a), row(may_lose, b))
            put(new, a, row(new, a) - moved * (1.0 / scratch.volume[a]))
            put(new, b, row(new, b) + moved * (1.0 / scratch.volume[b]))


@part
def _second_order_fluxes(net: Network, plan: Plan, scratch: Scratch, old: Floats, i: int) -> None:
    """What each outflow carries beyond the cell's mean, from the slope halfway back its path."""
    here = row(old, i)
    slope_x = slope_y = here * 0.0
    path_x = path_y = 0.0
    for side in range(len(net.sides)):
        j, link = net.side_cell[i, side], net.side_link[i, side]
        x, y = net.side_x[i, side], net.side_y[i, side]
        leaving = net.side_sign[i, side] * plan.flows[link]
        path_x, path_y = path_x + leaving * x, path_y + leaving * y
        if net.side_sign[i, side] != 0.0 and plan.kind[j] == SMOOTH:
            reach = x * net.normal_x[link] + y * net.normal_y[link]
            rise = (row(old, j) - here) * (reach * net.width[link] / net.length[link])
            slope_x = slope_x + rise * net.normal_x[link]
            slope_y = slope_y + rise * net.normal_y[link]
    back, per_area = 0.5 / scratch.volume[i], 1.0 / net.area[i]
    for side in range(len(net.sides)):
        link = net.side_link[i, side]
        leaves = net.side_sign[i, side] * plan.flows[link] > 0.0
        if leaves and plan.kind[net.side_cell[i, side]] == SMOOTH:
            x, y = net.side_x[i, side] - back * path_x, net.side_y[i, side] - back * path_y
            put(
                scratch.sharpening,
                link,
                (slope_x * x + slope_y * y) * (plan.flows[link] * per_area),
            )


@part
def _store(
    net: Network,
    plan: Plan,
    tracers: Tracers,
    scratch: Scratch,
    memory: Floats,
    first: int,
    values: Floats,
) -> None:
    starts, opened = _starts(tracers, first), len(net.opening)
    # Only rounding can cross a variable's bounds, and the next update would refuse that.
    lowest, highest = (
        row(tracers.bounds, 2 * first // LANES),
        row(tracers.bounds, 2 * first // LANES + 1),
    )
    for i in range(len(net.area)):
        put(values, i, lower(higher(row(values, i), lowest), highest))
        for lane in range(LANES):
            memory[starts[lane] + net.cell[i]] = values[i, lane]
    for lane in range(min(LANES, len(tracers.offsets) - first)):
        offsets = tracers.offsets[first + lane]
        for way in range(opened):
            i = net.tail[len(net.head_side) + way]
            memory[offsets[FLOOD] + net.cell[i]] += scratch.gained[way, lane] / net.area[i]
            memory[offsets[EBB] + net.cell[i]] -= scratch.lost[way, lane] / net.area[i]
        for number, i in enumerate(tracers.mouths):
            gained = scratch.gained[opened + number, lane]
            memory[offsets[DISCHARGED] + net.cell[i]] += gained / net.area[i]
        for i in range(len(net.area) if plan.counts[2] else 0):
            if plan.unclosed[i] != 0.0:
                gained = values[i, lane] * plan.unclosed[i]
                memory[offsets[UNCLOSED] + net.cell[i]] += gained / net.area[i]
