"""FABM's gotm/npzd in a process of its own, on the same cells as `NPZD`."""

import os
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from .npzd import NPZD, BmiNPZD

PYTHON = Path(os.environ.get("SAPAL_FABM_PYTHON", Path(__file__).parents[1] / ".fabm/bin/python"))
POOLS = ("nutrient", "algae", "grazers", "debris")
_FABM_KEYS = {
    "rmax": "max_growth", "i_min": "least_optimal_light", "alpha": "half_saturation",
    "gmax": "max_grazing", "iv": "ivlev", "p0": "algal_seed", "z0": "grazer_seed",
    "rpn": "algal_excretion", "rzn": "grazer_excretion", "rpdu": "death_in_light",
    "rpdl": "death_in_dark", "rzd": "grazer_death", "rdn": "mineralisation",
}  # fmt: skip


def random_cells(cells: int) -> dict[str, Any]:
    """Pools and light that differ from cell to cell, on both sides of each switch."""
    random = np.random.default_rng(1)
    surface = random.uniform(0, 400, cells)
    light = {"surface_light": surface, "light": surface * random.uniform(0, 1, cells)}
    return light | {name: random.uniform(0.2, 5.0, cells) for name in POOLS}


def started_npzd(given: dict[str, Any]) -> BmiNPZD:
    """Sapal's side."""
    model = BmiNPZD()
    model.initialize({"grid": {"cells": len(given["light"])}, "step": 600, **given})
    return model


def rate_difference(given: dict[str, Any], fabm_rates: Any) -> float:
    """The largest difference of a step's rates from FABM's, relative to the cell's largest rate."""
    model = started_npzd(given)
    model.update()
    rates = np.array([(model.simulation.get(name) - given[name]) / 600 for name in POOLS])
    return float(np.max(np.abs(rates - fabm_rates) / np.abs(fabm_rates).max(axis=0)))


@contextmanager
def fabm(given: dict[str, Any]) -> Iterator[tuple[Any, Callable[[int], float]]]:
    """FABM's rates, and a function that gives their seconds per call over a number of calls."""
    lines = ["instances:", "  npzd:", "    model: gotm/npzd", "    parameters:"]
    lines += [f"      {theirs}: {NPZD.fields[key].default}" for theirs, key in _FABM_KEYS.items()]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "fabm.yaml").write_text("\n".join(lines) + "\n")
        np.savez(Path(folder, "given.npz"), state=[given[name] for name in POOLS], **given)
        command = [str(PYTHON), "-P", str(Path(__file__).with_name("fabm_rates.py")), folder]
        pipe = subprocess.PIPE
        with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True) as process:
            asking, answers = process.stdin, process.stdout
            assert asking
            assert answers
            if "ready\n" not in answers:
                raise RuntimeError("FABM ended before it gave its rates.")

            def seconds(calls: int) -> float:
                print(calls, file=asking, flush=True)
                return float(answers.readline())

            yield np.load(Path(folder, "rates.npy")), seconds
