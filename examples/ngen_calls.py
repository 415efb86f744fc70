"""Sapal called the way that NOAA's ngen calls a Python model. ngen itself is not run.

Run it with ``python -m sapal.examples.ngen_calls``.
"""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from sapal.bmi import GreenAlgae

HOURS = 72
LIGHT = "sea_surface_radiation~incoming~photosynthetic__energy_flux"
TOTALS = [f"ngen::mass_{part}" for part in ("in", "out", "stored", "leaked")]
CONFIG = {
    "start": "2016-06-01",
    "grid": {"area": 1e4},
    "hold": ["water", "bed"],  # No name may be both an input and an output.
    "bmi": {"mass_balance": "nitrogen"},
}


def forcing(hour: int) -> dict[str, float]:
    """Made-up light and depth, where ngen would give its forcing file and other modules."""
    return {LIGHT: 200.0 * (6 <= hour % 24 < 18), "sea_water__depth": 1.5 + np.sin(hour / 2)}


def drive() -> dict[str, list[float]]:
    """Every output and total, after each hour."""
    model = GreenAlgae()
    with TemporaryDirectory() as folder:
        (path := Path(folder, "catchment.yaml")).write_text(json.dumps(CONFIG))
        model.initialize(str(path))
    series = {name: list[float]() for name in (*model.get_output_var_names(), *TOTALS)}
    for hour in range(HOURS):
        for name, value in forcing(hour).items():
            model.set_value(name, np.array([value]))
        model.update_until(model.get_current_time() + 3600.0)
        for name, values in series.items():
            values.append(float(model.get_value_ptr(name)[0]))
    model.finalize()
    return series


def main() -> None:
    """Print the last values, and the balance that ngen would check."""
    last = {name: values[-1] for name, values in drive().items()}
    for name, value in last.items():
        print(f"{value:12.5g}  {name}")
    inward, *others = (last[name] for name in TOTALS)
    print(f"balance: {inward - sum(others):.1e} g")


if __name__ == "__main__":
    main()
