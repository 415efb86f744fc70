"""Runs where pyfabm is installed. It writes FABM's rates, then times them whenever it is asked."""

import sys
import time
from pathlib import Path

import numpy as np
import pyfabm

_LIGHT = {
    "downwelling_photosynthetic_radiative_flux": "light",
    "surface_downwelling_photosynthetic_radiative_flux": "surface_light",
}


def main(folder: Path) -> None:
    """Diagnostics are off, the output is made once, and only interior sources are asked for."""
    given = np.load(folder / "given.npz")
    model = pyfabm.Model(str(folder / "fabm.yaml"), shape=given["light"].shape)
    for variable in model.diagnostic_variables:
        variable.save = False
    model.cell_thickness = 1.0
    for name, key in _LIGHT.items():
        model.dependencies[name].value = given[key]
    if not model.start(verbose=False):
        sys.exit("FABM did not start.")
    model.state[:] = given["state"]
    sources, thickness = model.get_sources(0.0), np.ones(given["light"].shape)

    def interior_sources() -> None:
        # The method of that name would also visit the surface and the bottom.
        model.fabm.get_sources(model.pmodel, 0.0, *sources, False, False, thickness)

    sources[0][:] = np.nan
    interior_sources()
    np.save(folder / "rates.npy", sources[0])
    print("ready", flush=True)
    for line in sys.stdin:
        began = time.perf_counter()
        for _ in range(int(line)):
            interior_sources()
        print((time.perf_counter() - began) / int(line), flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
