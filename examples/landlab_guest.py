"""Landlab's OverlandFlow as a guest: it floods and drains a small basin under Sapal's tide.

Run it with ``python -m sapal.examples.landlab_guest``. It needs the extra ``hosts``.
"""

from typing import Any

from sapal.coupling import Simulation

CELLS, SPACING = 20, 250.0  # Along each side of the basin.
HOURS = 25
FRAME = {
    "start": "2016-06-05",
    "step": 300,
    "grid": {"schematic": "basin", "spacing": SPACING},
    "boundaries": {"sea": {"edge": "west", "ammonium": 1}},
}
TIDE = {"constituents": {"M2": [1.0, 60]}}
ECOLOGY = {
    "light": {"type": "Light"},
    "transport": {"type": "Transport", "ammonium": 8},
    "phytoplankton": {"type": "Phytoplankton"},
    "water": {"type": "WaterChemistry"},
}


def overland_flow(step: float = 10.0) -> dict[str, Any]:
    """Landlab's config. It holds its outer nodes fixed, so they make a ring round Sapal's cells."""
    at_node = {
        name: {"constant": [{"value": 0.0}]}
        for name in ("topographic__elevation", "surface_water__depth")
    }
    right_top_left_bottom = [True, True, False, True]
    grid = [
        [CELLS + 2, CELLS + 2],
        {"xy_spacing": SPACING, "xy_of_lower_left": [-SPACING / 2, -SPACING / 2]},
        {"fields": {"node": at_node}},
        {"boundary_conditions": [{"set_closed_boundaries_at_grid_edges": right_top_left_bottom}]},
    ]
    return {
        "grid": {"RasterModelGrid": grid},
        "clock": {"start": 0.0, "step": step},
        "overland_flow": {"mannings_n": 0.03, "steep_slopes": True},
    }


def scenario(step: float = 10.0) -> dict[str, Any]:
    """The basin, with Landlab taking steps of ``step`` seconds."""
    hydro = {
        "type": "Guest",
        "model": "landlab.components:OverlandFlow",
        "config": overland_flow(step),
        "takes": {
            "topographic__elevation": {"name": "bed_level", "fill": "nearest", "once": True},
            "surface_water__depth": [
                {"name": "tide.depth", "once": True},
                {"name": "tide.depth", "boundary": "sea"},
            ],
        },
        "gives": {"depth": "surface_water__depth", "discharge": "surface_water__discharge"},
    }
    return {**FRAME, "components": {"tide": {"type": "Tide", **TIDE}, "hydro": hydro, **ECOLOGY}}


def report(simulation: Simulation) -> None:
    """Print the state of the basin, and how well water and matter were kept."""
    depth = simulation.get("depth")
    for name in ("ammonium", "oxygen", "phytoplankton_carbon"):
        print(f"mean {name} {(simulation.get(name) * depth).sum() / depth.sum():.10g}")
    print(f"mean depth {depth.mean():.10g}")
    change, gap = (simulation.get(f"transport.{k}") for k in ("depth_change", "continuity_gap"))
    print(f"continuity gap over change of depth {gap.sum() / change.sum():.2g}")
    print(f"largest residual {max(b.relative_residual for b in simulation.budget().values()):.1e}")


def main() -> None:
    """Run two tides."""
    simulation = Simulation(scenario())
    simulation.update_until(HOURS * 3600)
    report(simulation)


if __name__ == "__main__":
    main()
