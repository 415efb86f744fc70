"""Peak memory, each figure from a process of its own."""

import resource
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from datetime import date, timedelta

from sapal.bmi import Estuary, Phytoplankton
from sapal.studies import ensemble, run

from .npzd import BmiNPZD
from .timing import meets

CELLS = 10**6
MODELS = {"NPZD": BmiNPZD, "Phytoplankton": Phytoplankton, "ria-formosa-box": Estuary}


def _peak() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024.0


def _work(kind: str, size: int) -> tuple[float, float]:
    """The peak in bytes, and the bytes of the variables. ``size`` is in days or in cells."""
    if kind in MODELS:
        model = MODELS[kind]()
        config = {"extends": kind} if MODELS[kind] is Estuary else {}
        model.initialize(config | {"grid": {"cells": size, "area": "49 km2"}})
        for _ in range(3):
            model.update()
        model.simulation.budget()
        names = {*model.get_input_var_names(), *model.get_output_var_names()}
        return _peak(), sum(map(model.get_var_nbytes, names))
    end = {"end": str(date(2016, 1, 1) + timedelta(size))}
    if kind == "ensemble":
        ensemble("ria-formosa-box", {"outfall.scale": (0.5, 2)}, size=256, changes=end, processes=1)
    else:
        with tempfile.TemporaryDirectory() as folder:
            run("ria-formosa-box", folder, changes=end | {"grid": {"cells": 300, "area": "49 km2"}})
    return _peak(), 0.0


def _measured(kind: str, size: int) -> list[float]:
    command = [sys.executable, "-m", "benchmarks.memory", kind, str(size)]
    return list(map(float, subprocess.check_output(command, text=True).split()))


def ratios() -> Iterator[bool]:
    """A first run of each fills the kernel cache, since compiling takes memory too."""
    print("\nPeak memory")
    for kind in ("run", "ensemble"):
        _, short, long = (_measured(kind, days)[0] for days in (1, 100, 1000))
        label = f"1,000 days over 100 days: {kind}, {short / 1e6:.0f} MB"
        yield meets(label, long / short, most=1.1)
    for kind in MODELS:
        for cells in (1, 5000):  # A small grid and a large one have different kernels.
            _measured(kind, cells)
        (interpreter, _), (peak, declared) = _measured(kind, 1), _measured(kind, CELLS)
        label = f"{kind} on {CELLS:,} cells, over its {declared / 1e6:.0f} MB of fields"
        yield meets(label, (peak - interpreter) / declared, most=2)


if __name__ == "__main__":
    if sys.argv[1:]:
        print(*_work(sys.argv[1], int(sys.argv[2])))
    else:
        sys.exit(not all(list(ratios())))
