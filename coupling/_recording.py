"""Runs a simulation from one output time to the next, and records snapshots or means."""

import json
from collections.abc import Callable
from itertools import count
from math import inf
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core._errors import located
from ..core._fields import Kind
from ..core._grids import Floats
from ..files._results import ResultsWriter, Series
from ._memory import Memory
from ._output import Output
from ._slots import Slot
from ._wiring import Wiring

if TYPE_CHECKING:
    from ._stepper import Stepper


def recorded_slots(wiring: Wiring, output: Output) -> list[Slot]:
    """The chosen variables; by default all but net fluxes and what a water mover has carried."""
    if output.variables:
        with located("output: variables"):
            found = (wiring.profiles.get(name) or [wiring.find(name)] for name in output.variables)
            return list(dict.fromkeys(slot for slots in found for slot in _whole(wiring, slots)))
    fluxes = {pool.net_flux for pool in wiring.pools}
    slots = (s for s in wiring.slots if s.kind is not Kind.PARAMETER and s not in fluxes)
    return [slot for slot in slots if not slot.declared.per_pool]


def _whole(wiring: Wiring, slots: list[Slot]) -> list[Slot]:
    """One layer stands for its whole profile."""
    return next((layers for layers in wiring.profiles.values() if slots[0] in layers), slots)


class HeadlineMeans:
    """The time means of the headline variables, over all that has been recorded."""

    def __init__(self, wiring: Wiring, cells: int) -> None:
        slots = (s for s in wiring.slots if s.headline and not s.declared.total)
        self.integrals = {slot: np.zeros(cells) for slot in slots}
        self.seconds = 0.0

    def of(self, slot: Slot) -> Floats | None:
        """The mean in each cell, if there is one."""
        known = self.seconds and slot in self.integrals
        return self.integrals[slot] / self.seconds if known else None


class Recording:
    """One stream of results."""

    def __init__(
        self,
        wiring: Wiring,
        memory: Memory,
        output: Output,
        path: Path | None,
        config: dict[str, Any],
    ) -> None:
        self._memory, self._output = memory, output
        self._slots = recorded_slots(wiring, output)
        # An update refills a limited pool, and how often results are taken must not change that.
        limited = wiring.scenario.limit_to_stock
        self._longest_update = wiring.scenario.clock.step if limited else inf
        # A net flux is a mean already, and a running total is wanted as it stands.
        fluxes = {pool.net_flux for pool in wiring.pools}
        varying = [s for s in self._slots if not s.declared.total and s.kind is not Kind.PARAMETER]
        self._averaged = [slot for slot in varying if output.mean and slot not in fluxes]
        means = {*self._averaged, *fluxes} if output.mean else set()
        tops = {layers[0]: (name, len(layers)) for name, layers in wiring.profiles.items()}
        series = [
            _series(slot, *tops.get(slot, (slot.short_name, 0)), mean=slot in means)
            for slot in self._slots
            if slot.kind is not Kind.PROFILE or slot in tops
        ]
        scenario = wiring.scenario
        attributes = {"title": scenario.title, "sapal_config": json.dumps(config)}
        self.writer = ResultsWriter(
            path, scenario.grid, scenario.clock.start, series, attributes, intervals=output.mean
        )

    def run(
        self,
        stepper: "Stepper",
        end: float,
        headlines: HeadlineMeans,
        progress: Callable[[float], None] | None = None,
    ) -> None:
        """Advance to ``end``, which closes the last interval even if that is a short one."""
        start, every = stepper.time, self._output.every
        summed = list(dict.fromkeys([*self._averaged, *headlines.integrals]))
        stepper.average(summed)
        sums = dict(zip(summed, stepper.sums.reshape(-1, self._memory.cells), strict=True))
        fields = [sums[s] if s in self._averaged else self._memory.read(s) for s in self._slots]
        try:
            if not self._output.mean:
                self.writer.append(start, start, fields)
            for number in count(1):
                began, ended = stepper.time, start + number * every
                ended = ended if ended < end - 1e-9 * every else end
                while stepper.time < ended:
                    stepper.advance_to(min(ended, stepper.time + self._longest_update))
                for slot, integral in headlines.integrals.items():
                    integral += sums[slot]
                headlines.seconds += stepper.time - began
                stepper.sums /= stepper.time - began
                self.writer.append(began, stepper.time, fields)
                stepper.sums[:] = 0.0
                if progress:
                    progress((stepper.time - start) / (end - start))
                if stepper.time >= end:
                    break
        finally:
            stepper.average(())


def _series(slot: Slot, name: str, layers: int, *, mean: bool) -> Series:
    variable = slot.variable
    about = variable.description or slot.short_name
    attributes = {
        "long_name": f"{slot.owner}: {about}" if slot.owner and not slot.declared.shared else about,
        "units": variable.units,
        "cell_methods": "time: mean" if mean else "time: point",
    }
    if variable.name:
        attributes["csdms_standard_name"] = variable.name
    if variable.cf_name:
        attributes["standard_name"] = variable.cf_name
    if variable.units == "degC":
        attributes["units_metadata"] = "temperature: on_scale"
    return Series(name, attributes, layers)
