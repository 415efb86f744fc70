"""A tidal test basin, solved by Sapal, by Landlab and by ANUGA.

The basin is 5 km square, with a channel between flats that dry. The west edge is open, the others
are walls, and the water starts at rest at level 0.
"""

import ctypes
import io
import time
from contextlib import redirect_stdout
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import LinearNDInterpolator

from sapal.coupling import Simulation

Floats = NDArray[np.float64]
Levels = tuple[Floats, Floats, float]
"""Times (s), levels (m) by time and gauge, and the time loop's wall seconds on one thread."""

SIDE = 5000.0  # m
PERIOD = 44712.0  # s
ROUGHNESS = 0.025  # Manning's n
GAUGES = ((1050.0, 2550.0), (3050.0, 2550.0), (4050.0, 2550.0), (2550.0, 1050.0))  # x, y
EVERY = 600.0  # s


def bed(x: Any, y: Any) -> Any:
    """The level of the bed, in m."""
    channel = 2.5 * np.exp(-(((y - 2500) / 400) ** 2)) * (1 - 0.3 * x / SIDE)
    return -3 + 4.5 * x / SIDE - channel


def sea_level(seconds: Any) -> Any:
    """The level on the west edge, in m."""
    return np.sin(2 * np.pi * seconds / PERIOD)


def sapal_levels(cells: int = 50, tides: float = 2) -> Levels:
    """`TidalFlow` with its default steps, on ``cells`` by ``cells`` squares."""
    times = _times(tides)
    dates = np.datetime64("2000-01-01") + times.astype("timedelta64[s]")
    sea = {"edge": "west", "level": list(zip(dates, sea_level(times), strict=True))}
    grid = {"schematic": "basin", "spacing": SIDE / cells}
    flow = Simulation.alone("TidalFlow", grid=grid, boundaries={"sea": sea}, roughness=ROUGHNESS)
    levels = []
    began = time.perf_counter()
    for target in times:
        flow.update_until(target)
        levels.append(flow.get("water_level").ravel())
    seconds = time.perf_counter() - began
    x, y = np.meshgrid(*[(np.arange(cells) + 0.5) * SIDE / cells] * 2)
    return times, _at_gauges(np.column_stack([x.ravel(), y.ravel()]), levels), seconds


def landlab_levels(cells: int = 50, tides: float = 2) -> Levels:
    """Landlab's `OverlandFlow` on ``cells`` by ``cells`` squares."""
    from landlab import RasterModelGrid
    from landlab.components.overland_flow import OverlandFlow, _calc

    # Landlab has no switch for its threads, and reads OMP_NUM_THREADS only when first imported.
    if set_threads := getattr(ctypes.CDLL(_calc.__file__), "omp_set_num_threads", None):
        set_threads(1)

    # A ring of boundary nodes lies around the cells. Those in the west hold the sea's level.
    width = SIDE / cells
    grid = RasterModelGrid((cells + 2,) * 2, xy_spacing=width, xy_of_lower_left=(-width / 2,) * 2)
    grid.set_closed_boundaries_at_grid_edges(True, True, False, True)
    ground = grid.add_field("topographic__elevation", bed(*grid.xy_of_node.T), at="node")
    depth = grid.add_field("surface_water__depth", np.maximum(-ground, 0), at="node")
    flow = OverlandFlow(grid, mannings_n=ROUGHNESS)  # Slopes this gentle need no `steep_slopes`.
    west, inside = grid.nodes_at_left_edge, grid.core_nodes

    times, levels, now = _times(tides), [], 0.0
    began = time.perf_counter()
    for target in times:
        while now < target:
            depth[west] = sea_level(now) - ground[west]
            later = min(now + flow.calc_time_step(), target)
            flow.run_one_step(later - now)
            now = later
        levels.append((ground + depth)[inside])
    seconds = time.perf_counter() - began
    return times, _at_gauges(grid.xy_of_node[inside], levels), seconds


def anuga_levels(cells: int = 50, tides: float = 2) -> Levels:
    """ANUGA on about ``cells`` squared triangles."""
    with redirect_stdout(io.StringIO()):  # It warns that it has no MPI.
        import anuga

    squares = round(cells / 2)  # Each is cut in four.
    domain = anuga.rectangular_cross_domain(squares, squares, len1=SIDE, len2=SIDE)
    anuga.set_omp_num_threads(1, verbose=False)
    domain.set_flow_algorithm("DE_ader2")  # As fast as the default, DE0, and it damps waves less.
    domain.set_store(False)
    ground = bed(*domain.centroid_coordinates.T)
    domain.set_quantity("elevation", ground, location="centroids")
    domain.set_quantity("stage", np.maximum(ground, 0), location="centroids")
    domain.set_quantity("friction", ROUGHNESS)
    sea = anuga.Transmissive_n_momentum_zero_t_momentum_set_stage_boundary(domain, sea_level)
    walls = dict.fromkeys(("right", "top", "bottom"), anuga.Reflective_boundary(domain))
    domain.set_boundary({"left": sea, **walls})

    times, stage = _times(tides), domain.quantities["stage"]
    began = time.perf_counter()
    levels = [stage.centroid_values.copy() for _ in domain.evolve(EVERY, finaltime=times[-1])]
    seconds = time.perf_counter() - began
    return times, _at_gauges(domain.centroid_coordinates, levels), seconds


def _times(tides: float) -> Floats:
    return EVERY * np.arange(tides * PERIOD // EVERY + 1)


def _at_gauges(centres: Floats, levels: list[Floats]) -> Floats:
    """Linear between the centres of the cells. A dry cell's level is its bed."""
    return np.transpose(LinearNDInterpolator(centres, np.transpose(levels))(np.array(GAUGES)))


def main() -> None:
    """Print each solver's time, and how far their levels are apart."""
    _, landlab, landlab_seconds = landlab_levels()
    _, anuga, anuga_seconds = anuga_levels()
    print(f"Landlab {landlab_seconds:.1f} s, ANUGA {anuga_seconds:.1f} s")
    for gauge, gap in zip(GAUGES, (landlab - anuga).T, strict=True):
        print(f"{gauge}: {np.abs(gap).max():.4f} m at most, {np.sqrt(np.mean(gap**2)):.4f} m RMS")
