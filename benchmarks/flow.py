"""Flow and transport as ratios measured in one run. ``--year`` adds a year of the lagoon."""

import subprocess
import sys
import time
from collections.abc import Callable
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from scipy import sparse

from sapal.coupling import Simulation

from . import peers
from .timing import seconds_per_call

STEP, SPACING, DEPTH, TRACERS = 60.0, 100.0, 2.0, 20
WANTED_RATIO, FLAT = 3.0, 1.5


def gyre(side: int, scheme: str = "upwind") -> tuple[Simulation, Any, Any, Any]:
    """20 random tracers in a steady gyre; and each link's two cells and its volume in a step."""
    wave = np.sin(np.linspace(0, np.pi, side + 1))
    stream = 0.5 * DEPTH * side * SPACING / np.pi * np.outer(wave, wave)
    east, north = np.diff(stream, axis=0)[:, 1:], -np.diff(stream, axis=1)[1:]
    config = {"grid": {"shape": [side, side], "spacing": SPACING}, "boundaries": {}, "step": STEP}
    config |= {"outflow_2": east, "outflow_3": north, "depth": DEPTH, "diffusivity": 0}
    tracers = [f"dye{number}" for number in range(TRACERS - 13)]  # It has 13 pools of its own.
    transport = Simulation.alone("Transport", config, tracers=tracers, scheme=scheme)
    random = np.random.default_rng(0)
    for pool in transport.pools:
        transport.set(pool.name, random.uniform(1, 2, side * side))
    cell = np.arange(side * side).reshape(side, side)
    tails, heads = np.r_[cell[:, :-1].flat, cell[:-1].flat], np.r_[cell[:, 1:].flat, cell[1:].flat]
    return transport, tails, heads, STEP * np.r_[east[:, :-1].flat, north[:-1].flat]


def per_cell_step(simulation: Simulation, steps: int = 60) -> float:
    """Seconds for each cell and step, in updates of an hour."""
    span, cells = steps * simulation.config["step"], simulation.get("depth").size
    seconds = seconds_per_call(lambda: simulation.update_until(simulation.time + span), 1)
    return float(seconds / steps / cells)


def transport_beside_scipy(side: int = 316) -> float:
    """Print the same upwind step by both, and return how much faster Sapal's is."""
    transport, tails, heads, flows = gyre(side)
    cells, volume = side * side, DEPTH * SPACING**2

    def tracers() -> Any:
        return np.column_stack([transport.get(pool.name).ravel() for pool in transport.pools])

    def matrix() -> Any:
        source, sink = np.where(flows > 0, tails, heads), np.where(flows > 0, heads, tails)
        moved, own = np.abs(flows), np.arange(cells)
        kept = volume - np.bincount(source, moved, cells)
        after = kept + np.bincount(sink, moved, cells)
        weights = np.r_[moved / after[sink], kept / after]
        return sparse.csr_array((weights, (np.r_[sink, own], np.r_[source, own])), (cells, cells))

    values, built = tracers(), matrix()
    transport.update()
    if values.shape[1] != TRACERS or not np.allclose(tracers(), built @ values, 1e-12, 0):
        sys.exit("Transport and scipy.sparse do not take the same step.")
    limited = gyre(side, "limited")[0]
    cases: dict[str, Callable[[], float]] = {
        "Transport": lambda: per_cell_step(transport),
        "scipy.sparse, matrix rebuilt": lambda: (
            seconds_per_call(lambda: matrix() @ values, 10) / cells
        ),
        "scipy.sparse, its product alone": lambda: (
            seconds_per_call(lambda: built @ values, 10) / cells
        ),
        "Transport, one update() for each step": lambda: (
            seconds_per_call(transport.update, 5) / cells
        ),
        "Transport, limited scheme": lambda: per_cell_step(limited, 5),
    }
    # They take turns, because a shared machine changes its pace from second to second.
    rounds = [[measure() for measure in cases.values()] for _ in range(5)]
    costs = dict(zip(cases, np.median(rounds, axis=0).tolist(), strict=True))
    print(f"\n{TRACERS} tracers on {cells} cells, per cell and step")
    for name, seconds in costs.items():
        print(f"  {name:40} {seconds * 1e9:6.1f} ns  {seconds / costs['Transport']:5.2f} times")
    return float(costs["scipy.sparse, matrix rebuilt"] / costs["Transport"])


def flow_beside_peers() -> float:
    """Print two tides on the test basin by each solver, and return the least ratio to Sapal's."""
    peers.sapal_levels(tides=0.1)  # Compiles.
    solvers = {"TidalFlow": peers.sapal_levels, "Landlab": peers.landlab_levels}
    runs = {name: solve() for name, solve in (solvers | {"ANUGA": peers.anuga_levels}).items()}
    print("\nTwo tides on the test basin, 2,500 cells; largest difference from ANUGA's levels")
    ratios = []
    for name, (_, levels, seconds) in runs.items():
        ratios.append(seconds / runs["TidalFlow"][2])
        share = 100 * np.abs(levels - runs["ANUGA"][1]).max() / 2
        print(f"  {name:10} {seconds:6.2f} s  {ratios[-1]:5.1f} times  {share:.1f} % of the range")
    return min(ratios[1:])


def tide_on_a_coast(columns: int, rows: int) -> float:
    """Seconds for each cell and minute of one tide, on copies of the test basin side by side."""
    x, y = np.meshgrid((np.arange(columns) + 0.5) * SPACING, (np.arange(rows) + 0.5) * SPACING)
    flow = {"type": "TidalFlow", "bed_level": peers.bed(x, y % peers.SIDE)}
    simulation = Simulation(
        grid={"shape": [rows, columns], "spacing": SPACING},
        boundaries={"sea": {"edge": "west"}},
        components={"tide": {"type": "Tide"}, "flow": flow},
    )
    began = time.perf_counter()
    simulation.update_until(peers.PERIOD)
    return float((time.perf_counter() - began) / x.size / (peers.PERIOD / 60))


def cost_by_size() -> float:
    """Print the cost of a cell among 1e4 and 1e5, and return the largest ratio."""
    print("\nPer cell and step among 1e4 and 1e5 cells of 100 m")
    gyres = [gyre(side)[0] for side in (100, 316)]
    tides = [[tide_on_a_coast(50, rows) for rows in (200, 2000)] for _ in range(5)]
    costs: dict[str, list[float]] = {
        "TidalFlow": np.median(tides, axis=0).tolist(),
        "Transport": np.median([[*map(per_cell_step, gyres)] for _ in range(5)], axis=0).tolist(),
    }
    for name, (small, large) in costs.items():
        print(
            f"  {name:10} {small * 1e9:6.1f} ns  {large * 1e9:6.1f} ns  ratio {large / small:.2f}"
        )
    return max(max(pair) / min(pair) for pair in costs.values())


def whole_run(*arguments: str) -> None:
    """Print the time and peak memory of ``sapal run``."""
    # getrusage would report this process's peak too, which a child inherits.
    script = (
        "import atexit; from sapal.cli import main\n"
        "atexit.register(lambda: print(open('/proc/self/status').read()))\n"
        "main()"
    )
    with TemporaryDirectory() as folder:
        began = time.perf_counter()
        command = [sys.executable, "-c", script, "run", *arguments, "--out", folder]
        printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        seconds, kilobytes = time.perf_counter() - began, int(printed.split("VmHWM:")[1].split()[0])
    print(f"  sapal run {' '.join(arguments):40} {seconds:6.1f} s  {kilobytes / 1000:5.0f} MB")


if __name__ == "__main__":
    print("\nWhole runs, after one of a day to fill the cache")
    for scenario in ("tagus", "ria-formosa"):
        Simulation(scenario).update_until("1 d")
        whole_run(scenario)
    if "--year" in sys.argv:
        whole_run("ria-formosa", "--set", "end=2017-06-01")
    targets = {
        f"Transport is not {WANTED_RATIO:g} times as fast": transport_beside_scipy() < WANTED_RATIO,
        "TidalFlow is not the fastest": flow_beside_peers() <= 1,
        f"A cell's cost is not flat within {FLAT:g} times": cost_by_size() > FLAT,
    }
    if missed := [target for target, failed in targets.items() if failed]:
        sys.exit(". ".join(missed) + ".")
