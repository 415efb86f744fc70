"""Steps `Transport`."""

from typing import TYPE_CHECKING

import numpy as np

from ...core import SECONDS_PER_DAY
from ...core._lanes import LANES
from ...files._series import TimeSeries
from .._solved import Context, Interval
from ._carry import Scratch, Tracers, carry
from ._compiled import bound
from ._continuity import System
from ._inflows import Inflows
from ._plan import Plan, make_plan, read_flows, settle_water
from ._sides import side_keys
from ._waterways import LOAD, mean_of

if TYPE_CHECKING:
    from .transport import Transport

_LANE_KEYS = ("concentration", "flood", "ebb", "discharged", "unclosed")
_WATER_KEYS = ("mixed_depth", "depth", "depth_change", "continuity_gap", "unclosed_gap")


class TransportSolver:
    """The plan and the tracers of one `Transport`."""

    def __init__(self, transport: "Transport", context: Context) -> None:
        self._context, self._ways, self._inflows = context, transport.waterways, Inflows(transport)
        self._net = net = transport.waterways.network
        self._cells, self._land = net.cell.astype(np.intp), transport.site.land
        self._lanes = [lane for lane in context.lanes if lane["concentration"] not in context.held]
        self._names = [lane["concentration"] for lane in self._lanes]
        self._arrays = {key: context.array(key) for key in (*_WATER_KEYS, "substeps")}
        mouths = np.searchsorted(self._cells, [d.cell for d in self._ways.discharges])
        count = len(self._lanes)
        # Spare lanes repeat the last tracer.
        names = (self._names + self._names[-1:] * LANES)[: -(-count // LANES) * LANES]
        bounds = np.reshape([transport.fields[n].variable.within for n in names], (-1, LANES, 2))
        offsets = [[context.offset(lane[key]) for key in _LANE_KEYS] for lane in self._lanes]
        self._tracers = tracers = Tracers(
            np.array(offsets, dtype=np.int64).reshape(count, len(_LANE_KEYS)),
            np.array(bounds.transpose(0, 2, 1).reshape(-1, LANES), dtype=np.float64, order="C"),
            np.zeros((count, len(net.opening))),
            np.zeros((count, len(mouths))),
            mouths.astype(np.int64),
            np.zeros(len(mouths)),
        )
        self._plan = plan = Plan.on(net)
        water = np.array([context.offset(k) for k in (*_WATER_KEYS, *side_keys(transport.site))])
        memory, scratch = context.memory, Scratch.on(net, len(mouths))
        self._settle = bound(settle_water, net, System.on(net), plan, memory, water, scalars=3)
        self._read_flows = bound(
            read_flows, net, plan, memory, water[len(_WATER_KEYS) :], scalars=1
        )
        self._make_plan = bound(make_plan, net, plan, scalars=3)
        self._carry = bound(carry, net, plan, tracers, scratch, memory, scalars=1)

        self._changing_seas = [
            (self._names.index(name), net.opening == number, value)
            for number, contents in enumerate(self._inflows.at_sea)
            for name, value in contents.items()
            if name in self._names and isinstance(value, TimeSeries)
        ]
        self._changing_rivers = [
            (number, tracer)
            for number, contents in enumerate(self._inflows.in_rivers)
            for tracer, name in enumerate(self._names)
            if any(isinstance(contents.get(key), TimeSeries) for key in (name, name + LOAD))
            or (
                name + LOAD in contents
                and isinstance(self._ways.discharges[number].flow, TimeSeries)
            )
        ]
        self._timed = "residence_time" in transport.fields
        self._original = 0.0

    def refresh(self) -> None:
        net, tracers, value = self._net, self._tracers, self._context.value
        cells = len(self._land)
        self._plan.diffusivity[:] = np.broadcast_to(value("diffusivity"), cells)[self._cells]
        self._limited, self._corrects = float(value("scheme")), float(not value("continuity"))
        self._options = float(value("dry_depth")), float(value("resolved_share"))
        coast = self._cells[net.tail[len(net.head_side) :]]
        for tracer, (name, lane) in enumerate(zip(self._names, self._lanes, strict=True)):
            tracers.at_sea[tracer] = np.broadcast_to(value(lane["sea"]), cells)[coast]
            for number, contents in enumerate(self._inflows.at_sea):
                if name in contents:
                    tracers.at_sea[tracer, net.opening == number] = mean_of(contents[name], 0, 0)
            for number, discharge in enumerate(self._ways.discharges):
                flow = mean_of(discharge.flow, 0, 0)
                tracers.in_rivers[tracer, number] = self._inflows.in_river(number, name, flow, 0, 0)

    def advance(self, interval: Interval) -> None:
        context, arrays, dt = self._context, self._arrays, interval.dt
        if not dt:
            arrays["mixed_depth"][:] = np.where(self._land, 0.0, arrays["depth"])
            self._first_depth = arrays["mixed_depth"].copy()
            return
        self._read_inflows(interval.began, dt)
        from_host = "depth" in context.from_host
        share = interval.share if from_host else 1.0
        if interval.began == 0:
            self._begin(share, dt)
        self._settle(dt, share, self._corrects)
        self._make_plan(dt, *self._options)
        arrays["substeps"][:] = self._plan.counts[0]
        self._keep_time(dt / SECONDS_PER_DAY / 2)
        self._carry(self._limited)
        self._keep_time(dt / SECONDS_PER_DAY / 2, after=True)

    def _begin(self, share: float, dt: float) -> None:
        """If nobody gave the depth at the start, it is what the first flows lead on from."""
        context, arrays, net = self._context, self._arrays, self._net
        mixed, cells = arrays["mixed_depth"], self._cells
        unknown = "depth" in context.from_host and not {"depth", "mixed_depth"} & context.given
        if unknown and np.array_equal(mixed, self._first_depth):
            self._read_flows(dt)
            lost = (net.side_sign * self._plan.flows[net.side_link]).sum(axis=1) - self._plan.source
            start = np.maximum(arrays["depth"][cells] + lost / (share * net.area), 0.0)
            for name, lane in zip(self._names, self._lanes, strict=True):
                gained = context.array(name)[cells] * (start - mixed[cells])
                context.array(lane["unclosed"])[cells] += gained
            mixed[cells] = start
        if self._timed:
            self._original = float(context.array("original_water")[cells] * mixed[cells] @ net.area)

    def _read_inflows(self, began: float, dt: float) -> None:
        tracers, source, ended = self._tracers, self._plan.source, began + dt
        flows = [mean_of(discharge.flow, began, ended) for discharge in self._ways.discharges]
        source[tracers.mouths] = 0.0
        for number, discharge in enumerate(self._ways.discharges):
            tracers.poured[number] = discharge.scale * flows[number] * dt
            source[tracers.mouths[number]] += tracers.poured[number]
        for tracer, links, series in self._changing_seas:
            tracers.at_sea[tracer, links] = series.mean(began, ended)
        for number, tracer in self._changing_rivers:
            tracers.in_rivers[tracer, number] = self._inflows.in_river(
                number, self._names[tracer], flows[number], began, ended
            )

    def _keep_time(self, days: float, *, after: bool = False) -> None:
        """Half a step of ageing, on each side of the transport."""
        array = self._context.array
        if "water_age" in self._names:
            array("water_age")[:] += days
        if self._timed:
            original, volume = (
                array("original_water"),
                self._plan.after if after else self._plan.before,
            )
            array("renewal_time")[:] += days * original
            left = original[self._cells] @ volume / self._original if self._original else 0.0
            array("residence_time")[:] += days * left
