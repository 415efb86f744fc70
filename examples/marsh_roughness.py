"""A young salt marsh grows under ANUGA's tide, and its shoots slow the flow.

Plants change over months and currents over minutes. So ANUGA runs one tide with the present
roughness, Sapal repeats that tide for a month, and the new biomass sets the next roughness.

Run it with ``python -m sapal.examples.marsh_roughness``. It needs the extra ``hosts``.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from sapal.coupling import Simulation

from .anuga_host import PERIOD, ROUGHNESS, basin, values, water

Tide = list[dict[str, Any]]

MONTHS = 5
TIDES_A_MONTH = 58
STEP = PERIOD / 25  # s
MARSH_EDGE = 0.1  # m above mean sea level (assumed)

# The marsh model WEADS (Ikeda and Bacopoulos, github.com/jinikeda/weads) gives Manning's n as 0.022
# in open water, 0.035 up to 370 g/m2, 0.05 up to 750 and 0.07 above. Assumed here: straight lines
# join the middles of these classes, and the last class is as wide as the one before.
SHOOTS = (0, 185, 560, 940)  # g/m2, dry
MANNING = (ROUGHNESS, 0.035, 0.05, 0.07)


def young_marsh(domain: Any) -> Simulation:
    """A sparse stand of Spartina on the upper flats, on ANUGA's triangles."""
    bed = values(domain, "elevation")
    habitat = {"bed_level": bed, "cover": np.where(bed > MARSH_EDGE, 1.0, 0.0)}
    return Simulation(
        start="2016-05-01",
        step=STEP,
        grid={"nodes": domain.get_nodes(), "faces": domain.get_triangles()},
        hold="water",  # Nothing carries nutrients here, so the flood is taken to be open water.
        components={
            "weather": {"type": "Weather"},
            "light": {"type": "Light"},
            "soil": {"type": "SedimentAmmonium", "preset": "marsh", **habitat},
            "marsh": {"type": "SaltMarsh", "shoots": [100, 20, 0, 0], "roots": 20, **habitat},
        },
    )


def shoots(sapal: Simulation) -> Any:
    """Dry weight above the ground, in g per m2 of each triangle."""
    return sapal.get("marsh.biomass") * sapal.get("marsh.cover")


def one_tide(domain: Any) -> Tide:
    """Advance ANUGA by a tide, and return its water after each step of Sapal's."""
    return [water(domain) for _ in domain.evolve(STEP, duration=PERIOD, skip_initial_step=True)]


def current(domain: Any, sapal: Simulation, tide: Tide) -> float:
    """The mean speed of the water over the marsh, by volume, in m/s."""
    area = sapal.get("marsh.cover") * domain.areas
    speeds = [state["sea_water_flowing__speed"] for state in tide]
    return float(np.average(speeds, weights=[state["sea_water__depth"] * area for state in tide]))


def months(domain: Any, sapal: Simulation) -> Iterator[Tide]:
    """At the start of each month, set the roughness and yield the tide that follows from it."""
    for _ in range(MONTHS):
        manning = np.interp(shoots(sapal), SHOOTS, MANNING)
        domain.set_quantity("friction", manning, location="centroids")
        tide = one_tide(domain)
        yield tide
        for state in tide * TIDES_A_MONTH:
            for name in ("sea_water__depth", "sea_water_surface__elevation"):
                sapal.set(name, state[name])
            sapal.update()


def main() -> None:
    """Print the current over bare flats, then the marsh's means month by month."""
    domain = basin()
    sapal = young_marsh(domain)
    area = sapal.get("marsh.cover") * domain.areas
    one_tide(domain)  # The first tide starts from rest, so it is unlike the others.
    bare = current(domain, sapal, one_tide(domain))
    print(f"current without the feedback: {100 * bare:.1f} cm/s")
    print("date        shoots (g/m2)  Manning's n  current (cm/s)")
    for tide in months(domain, sapal):
        biomass = np.average(shoots(sapal), weights=area)
        manning = np.average(values(domain, "friction"), weights=area)
        speed = 100 * current(domain, sapal, tide)
        print(f"{sapal.date:%Y-%m-%d} {biomass:14.0f} {manning:12.3f} {speed:15.1f}")


if __name__ == "__main__":
    main()
