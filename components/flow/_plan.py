"""How one step's flows will carry any tracer: its sub-steps, weights, and order of cells."""

from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ...core._grids import Floats, Indices
from ...core.maths import TINY
from ._compiled import part
from ._continuity import System, close, limit_outflows, outflow
from ._network import Network, Numbers

MOST_SUBSTEPS = 10_000
_ROUNDING = 1e-12  # A gap below this share of a cell's water is not the host's doing.
SMOOTH, THIN, FLUSHED, _OPEN, _ORDERED = range(5)


class Plan(NamedTuple):
    """Volumes in m3. A *flushed* cell would lose more than it holds within one sub-step."""

    # In each cell.
    before: Floats
    after: Floats
    source: Floats
    diffusivity: Floats
    unclosed: Floats  # What the host's depth implies beyond `after`.
    leaving: Floats  # In one sub-step, like `entering`.
    room: Floats
    # On each link, and the walls' spare one.
    flows: Floats
    mixing: Floats
    entering: Floats  # Through each side of each cell.
    kind: NDArray[np.uint8]
    order: Numbers  # The flushed cells, each after those that feed it.
    stack: Numbers
    cursor: Numbers
    tally: Floats
    counts: Indices  # Of sub-steps, of flushed cells, and of unclosed cells.

    @classmethod
    def on(cls, net: Network) -> Self:
        """Room for a plan."""
        cells = len(net.area)
        floats = [cells] * 7 + [len(net.tail) + 1] * 2 + [net.side_sign.shape]
        arrays: list[Any] = list(map(np.zeros, floats))
        kind = np.full(cells + len(net.opening), THIN, np.uint8)
        numbers = [np.zeros(cells + 1, np.uint32) for _ in range(3)]
        rest: list[Any] = [kind, *numbers, np.zeros(MOST_SUBSTEPS + 1), np.zeros(3, np.int64)]
        return cls(*arrays, *rest)


@part
def read_flows(net: Network, plan: Plan, memory: Floats, sides: Indices, dt: float) -> None:
    """Each link's volume, from the discharge that one or both of its cells report."""
    for link in range(len(net.tail)):
        flow = memory[sides[net.tail_side[link]] + net.cell[net.tail[link]]]
        if link < len(net.head_side):
            back = memory[sides[net.head_side[link]] + net.cell[net.head[link]]]
            flow = (flow - back) * (0.5 if flow != 0.0 and back != 0.0 else 1.0)
        plan.flows[link] = flow * dt


def settle_water(
    net: Network,
    system: System,
    plan: Plan,
    memory: Floats,
    offsets: Indices,
    dt: float,
    share: float,
    corrects: float,
) -> None:
    """Set the plan's volumes and flows, and account for any gap in continuity.

    ``offsets`` are those of the mixed depth, the host's depth, the running totals of the depth's
    change, the gap and the unclosed gap, then of the discharges through the sides.
    """
    read_flows(net, plan, memory, offsets[5:], dt)
    gaps = 0
    for i in range(len(net.area)):
        area, mixed = net.area[i], memory[offsets[0] + net.cell[i]]
        wanted, gained = (
            memory[offsets[1] + net.cell[i]],
            plan.source[i] - outflow(net, plan.flows, i),
        )
        depth = wanted if share == 1.0 else mixed + share * (wanted - mixed)
        plan.before[i], plan.after[i] = mixed * area, depth * area
        memory[offsets[0] + net.cell[i]] = depth
        memory[offsets[2] + net.cell[i]] += abs(depth - mixed)
        gap = plan.unclosed[i] = plan.before[i] + gained - plan.after[i]
        plan.room[i] = max(mixed, depth)
        if abs(gap) > _rounding(net, plan, i):
            memory[offsets[3] + net.cell[i]] += abs(gap) / area
            gaps += 1
    plan.counts[2] = gaps
    if not gaps:
        return
    if corrects:
        close(net, system, plan.flows, plan.unclosed, plan.room)
    for i in range(len(net.area)):
        plan.room[i] = plan.before[i] + plan.source[i]
    limit_outflows(net, plan.flows, plan.room)
    for i in range(len(net.area)):
        own = max(plan.room[i] - outflow(net, plan.flows, i), 0.0)
        gap = plan.after[i] - own
        plan.unclosed[i] = gap if abs(gap) > _rounding(net, plan, i) else 0.0
        plan.after[i] = own
        memory[offsets[4] + net.cell[i]] += abs(plan.unclosed[i]) / net.area[i]


@part
def _rounding(net: Network, plan: Plan, i: int) -> float:
    scale = plan.before[i] + plan.after[i] + 1e-3 * net.area[i]
    for side in range(len(net.sides)):
        scale += abs(plan.flows[net.side_link[i, side]])
    return float(_ROUNDING * scale)


def make_plan(net: Network, plan: Plan, dt: float, dry: float, resolved: float) -> None:
    """Choose the fewest sub-steps that leave a ``resolved`` share of the water unflushed."""
    cells = len(net.area)
    for i in range(cells):
        plan.room[i] = min(plan.before[i], plan.after[i]) / net.area[i]
    for link in range(len(net.tail)):
        a = net.tail[link]
        b = net.head[link] if link < len(net.head_side) else a
        depth, spread = min(plan.room[a], plan.room[b]), plan.diffusivity[a] + plan.diffusivity[b]
        plan.mixing[link] = 0.5 * spread * dt * depth * net.width[link] / net.length[link]
        plan.mixing[link] *= depth > dry
    count = plan.counts[0] = _substeps(net, plan, resolved)

    flushed = False
    for i in range(cells):
        change = (plan.after[i] - plan.before[i]) / count
        least = min(plan.before[i], plan.after[i] - change) + plan.source[i] / count
        spare = least * count - plan.leaving[i]
        thin = min(plan.before[i], plan.after[i]) <= dry * net.area[i]
        plan.kind[i] = FLUSHED if spare < 0.0 else THIN if thin else SMOOTH
        flushed |= spare < 0.0
        # Diffusion takes only what the flow leaves.
        plan.room[i] = min(max(spare, 0.0) / max(plan.room[i], TINY), 1.0)
    plan.counts[1] = _order_flushed(net, plan) if flushed else 0
    for link in range(len(net.tail)):
        b = net.head[link] if link < len(net.head_side) else net.tail[link]
        plan.mixing[link] *= min(plan.room[net.tail[link]], plan.room[b]) / count
        plan.flows[link] /= count
    for i in range(cells):
        leaving = 0.0
        for side in range(len(net.sides)):
            link = net.side_link[i, side]
            flow = net.side_sign[i, side] * plan.flows[link]
            plan.entering[i, side] = max(-flow, 0.0) + plan.mixing[link]
            leaving += max(flow, 0.0)
        plan.leaving[i] = leaving


@part
def _substeps(net: Network, plan: Plan, resolved: float) -> int:
    """It leaves each cell's outflow in `Plan.leaving`, and its mixing in `Plan.room`."""
    total, most = 0.0, 1
    for i in range(len(net.area)):
        leaving = mixing = 0.0
        for side in range(len(net.sides)):
            link = net.side_link[i, side]
            leaving += max(net.side_sign[i, side] * plan.flows[link], 0.0)
            mixing += plan.mixing[link]
        plan.leaving[i], plan.room[i] = leaving, mixing
        volume = min(plan.before[i], plan.after[i])
        if volume > 0.0:
            needed = int(min((leaving + mixing) / volume * (1.0 + 1e-9) + 1.0, MOST_SUBSTEPS))
            plan.tally[needed] += volume
            total, most = total + volume, max(most, needed)
    count, left = most, (1.0 - resolved) * total
    while count > 1 and plan.tally[count] <= left:
        count, left = count - 1, left - plan.tally[count]
    plan.tally[: most + 1] = 0.0
    return count


@part
def _order_flushed(net: Network, plan: Plan) -> int:
    """List the flushed cells, upstream first, by a search in depth."""
    kind, stack, cursor, listed = plan.kind, plan.stack, plan.cursor, 0
    for root in range(len(net.area)):
        top = 0 if kind[root] == FLUSHED else -1
        stack[0], cursor[0] = root, 0
        while top >= 0:
            i, side = stack[top], cursor[top]
            kind[i] = _OPEN
            if side == len(net.sides):
                plan.order[listed], kind[i], listed, top = i, _ORDERED, listed + 1, top - 1
                continue
            j = net.side_cell[i, side]
            feeds = net.side_sign[i, side] * plan.flows[net.side_link[i, side]] < 0.0
            if feeds and kind[j] == FLUSHED:
                top += 1
                stack[top], cursor[top] = j, 0
            elif feeds and kind[j] == _OPEN:
                top = _break_ring(net, plan, top, j)
            else:
                cursor[top] += 1
    for at in range(listed):
        kind[plan.order[at]] = FLUSHED
    return listed


@part
def _break_ring(net: Network, plan: Plan, top: int, first: int) -> int:
    """Remove the water that only circles a ring of flushed cells. That changes no cell's volume."""
    bottom, circling = top + 1, np.inf
    while bottom > top or plan.stack[bottom] != first:
        bottom -= 1
        link = net.side_link[plan.stack[bottom], plan.cursor[bottom]]
        circling = min(circling, abs(plan.flows[link]))
    for at in range(bottom, top + 1):
        i, side = plan.stack[at], plan.cursor[at]
        plan.flows[net.side_link[i, side]] += net.side_sign[i, side] * circling
        plan.kind[i] = FLUSHED
    return bottom
