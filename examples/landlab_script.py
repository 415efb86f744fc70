"""Sapal as one more step in a Landlab script: seaweed on a shore that Landlab wears down.

Run it with ``python -m sapal.examples.landlab_script``. It needs the extra ``hosts``.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from landlab import RasterModelGrid
from landlab.components import LinearDiffuser

from sapal.bmi import Estuary

SHAPE, SPACING, DAY = (6, 12), 10.0, 86400.0
BED, BIOMASS = "topographic__elevation", "macroalgae__biomass"
COMPONENTS = {"tide": {"type": "Tide"}, "light": {"type": "Light"}, "ulva": {"type": "Seaweed"}}


def shore(days: int) -> Iterator[Any]:
    """Landlab's grid after each day. Its nodes are Sapal's cells, in the same order."""
    grid = RasterModelGrid(SHAPE, xy_spacing=SPACING)
    grid.set_closed_boundaries_at_grid_edges(False, True, False, True)
    bed = grid.add_field(BED, np.where(grid.x_of_node < 55, -1.5, 1.5), at="node")
    creep = LinearDiffuser(grid, linear_diffusivity=1e-4)  # m2/s, assumed

    model = Estuary()
    cells = {"shape": grid.shape, "spacing": [grid.dy, grid.dx]}
    model.initialize({"start": "2016-05-01", "grid": cells, "components": COMPONENTS})
    grid.add_field(BIOMASS, model.get_value_ptr("ulva_biomass"), at="node", copy=False)

    for day in range(1, days + 1):
        creep.run_one_step(DAY)
        model.set_value("bed_level", bed)
        model.update_until(day * DAY)
        yield grid
    model.finalize()


def main() -> None:
    """Print a section across the shore after a month."""
    *_, grid = shore(30)
    for node in grid.nodes[3]:
        print(f"bed {grid.at_node[BED][node]:5.2f} m: {grid.at_node[BIOMASS][node]:6.1f} g C/m2")


if __name__ == "__main__":
    main()
