"""The basin of ``landlab_guest`` coupled by hand: Landlab's BMI drives Sapal's models in pymt.

Run it with ``python -m sapal.examples.pymt_landlab`` where conda-forge's pymt is installed.
"""

import json
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from landlab.bmi import wrap_as_bmi
from landlab.components import OverlandFlow
from numpy.typing import NDArray
from pymt.models import SapalEstuary, SapalTide

from sapal.examples.landlab_guest import (
    CELLS,
    ECOLOGY,
    FRAME,
    HOURS,
    SPACING,
    TIDE,
    overland_flow,
    report,
)

Floats = NDArray[np.float64]
DEPTH, BED = "sea_water__depth", "sea_bottom_surface__elevation"
WATER, DISCHARGE = "surface_water__depth", "surface_water__discharge"
NODES = np.arange((CELLS + 2) ** 2).reshape(CELLS + 2, CELLS + 2)
INNER, SEA = NODES[1:-1, 1:-1].ravel(), NODES[1:-1, 0]


def written(folder: str, name: str, config: dict[str, Any]) -> str:
    """The path of a new config file. JSON is also YAML."""
    path = Path(folder, f"{name}.yaml")
    path.write_text(json.dumps(config), encoding="utf-8")
    return str(path)


def with_ring(field: Floats) -> Floats:
    """A field of Sapal's on Landlab's nodes."""
    return np.pad(field.reshape(CELLS, CELLS), 1, mode="edge").ravel()


def outflows(discharge: Floats) -> list[Floats]:
    """From m2/s on Landlab's links to m3/s out of the south, east, north and west of each cell."""
    # Each row of nodes has its links to the east, and then those to the north.
    rows = np.append(discharge, np.zeros(CELLS + 2)).reshape(CELLS + 2, -1) * SPACING
    east, north = rows[1:-1, : CELLS + 1], rows[:-1, CELLS + 2 : -1]
    return [-north[:-1], east[:, 1:], north[1:], -east[:, :-1]]


def flow_for_one_step(flow: Any, sea_before: Floats, sea_after: Floats, seconds: float) -> Floats:
    """Landlab's mean discharge. It keeps only its last step's, so each must be read."""
    count = round(seconds / flow.get_time_step())
    total = np.zeros(flow.get_grid_edge_count(0))
    for number in range(1, count + 1):
        sea = sea_before + number / count * (sea_after - sea_before)
        flow.set_value_at_indices(WATER, SEA, sea)
        flow.update()
        total += flow.get_value(DISCHARGE, np.empty_like(total))
    return np.asarray(total / count)


def main() -> None:
    """Run two tides."""
    tide, estuary, flow = SapalTide(), SapalEstuary(), wrap_as_bmi(OverlandFlow)()
    with TemporaryDirectory() as folder:
        frame = {key: FRAME[key] for key in ("start", "step", "grid")}
        tide.initialize(written(folder, "tide", frame | TIDE), folder)
        estuary.initialize(written(folder, "estuary", FRAME | {"components": ECOLOGY}), folder)
        flow.initialize(written(folder, "flow", overland_flow()))

        flow.set_value("topographic__elevation", with_ring(tide.get_value(BED)))
        flow.set_value_at_indices(WATER, INNER, tide.get_value(DEPTH))
        for name in (DEPTH, "transport.mixed_depth"):
            estuary.set_value(name, tide.get_value(DEPTH))
        from_tide = set(tide.output_var_names) & set(estuary.input_var_names) - {DEPTH}

        while estuary.time < HOURS * 3600:
            sea = tide.get_value(DEPTH)[::CELLS]
            tide.update()
            mean = flow_for_one_step(flow, sea, tide.get_value(DEPTH)[::CELLS], tide.time_step)
            for side, outflow in enumerate(outflows(mean), 1):
                name = f"sea_water_flowing~out-of-side-{side}__volume_flow_rate"
                estuary.set_value(name, outflow)
            estuary.set_value(DEPTH, flow.get_value_at_indices(WATER, np.empty(INNER.size), INNER))
            for name in from_tide:
                estuary.set_value(name, tide.get_value(name))
            estuary.update()

        report(estuary.bmi.simulation)
        for model in (tide, estuary, flow):
            model.finalize()


if __name__ == "__main__":
    main()
