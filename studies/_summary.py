"""The headline results and budgets of a run."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

import numpy as np

from ..core._grids import Floats
from ..core._version import VERSION
from ..coupling import Simulation
from ..coupling._slots import Slot
from ..coupling._weights import weighting, wet_depth

SUMMARY_FORMAT = 1


def summarise(simulation: Simulation) -> dict[str, Any]:
    """What ``summary.json`` holds, for the simulation as it is now.

    A headline has its present ``value`` and, unless it is a running total, its ``mean`` over the
    time covered by `Simulation.run`. Both are weighted by area and by the instance's ``cover``,
    over the cells that have a value. On a grid with a bed, the water's are weighted by volume.
    """
    wiring = simulation._wiring
    scenario = wiring.scenario
    headlines = {}
    for slot in sorted(wiring.slots, key=lambda slot: not slot.declared.shared):
        if slot.headline:
            headlines[slot.short_name] = {
                "value": _over_cells(simulation, slot, lambda s: simulation.get(s.name).ravel()),
                "mean": _over_cells(simulation, slot, simulation._means.of),
                "units": slot.variable.units,
                "description": slot.variable.description,
            }
    return {
        "format": SUMMARY_FORMAT,
        "sapal_version": VERSION,
        "title": scenario.title,
        "start": scenario.clock.start.isoformat(),
        "end": simulation.date.isoformat(),
        "area_m2": float(scenario.grid.areas[~scenario.site.land].sum()),
        "results": headlines,
        "budget": {name: {"units": "g", **asdict(b)} for name, b in simulation.budget().items()},
        "notes": list(simulation.notes),
        "config": simulation.config,
    }


def _over_cells(
    simulation: Simulation, slot: Slot, field: Callable[[Slot], Floats | None]
) -> float | None:
    if (values := field(slot)) is None:
        return None
    wiring, factor = simulation._wiring, None
    by = weighting(wiring, slot)
    if by.cover:
        factor = simulation.get(by.cover.name).ravel()
    elif by.depth and wiring.scenario.site.bed is not None:
        depth = field(by.depth)
        assert depth is not None
        factor = wet_depth(depth, simulation.get("dry_depth").ravel())
    cells = by.cells(wiring)
    weights = wiring.scenario.grid.areas[cells]
    if factor is not None and factor[cells].any():
        weights = weights * factor[cells]
    return float(np.average(values[cells], weights=weights)) if cells.any() else None
