"""The config's ``boundaries`` and ``discharges``."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ..components.flow._network import EDGES, Sides
from ..components.flow._varying import varying, with_files_read
from ..components.flow._waterways import Boundary, Discharge, Waterways
from ..core._clock import Clock
from ..core._errors import InputError, located, unknown
from ..core._site import Mask, Site
from ..core._units import quantity
from ..core.vocabulary import WATER_LEVEL
from ._values import mapping, names, truth

WATERWAY_KEYS = ("boundaries", "discharges")
_PLACING = ("edge", "line", "at")
_MOST_FLOW = 1e6


def read_waterways(content: Mapping[str, Any], site: Site, clock: Clock) -> Waterways:
    """Check all but the names and values of pools, which only `Transport` knows."""
    config = {key: dict(_entries(content[key], key)) for key in WATERWAY_KEYS if key in content}
    boundaries: list[Boundary] = []
    sides = Sides(site) if config.get("boundaries") else None
    for name, given in config.get("boundaries", {}).items():
        place, contents = f"boundaries.{name}", dict(given)
        with located(place):
            assert sides is not None
            opened = _open_sides(
                contents.pop("edge", None), contents.pop("line", None), sides, site
            )
            for other in boundaries:
                if (opened & other.sides).any():
                    raise InputError(f"overlaps {other.place}. Move or shorten one.")
        level = contents.pop("level", None)
        if level is not None:
            level = varying(level, "m", WATER_LEVEL.within, clock, f"{place}.level")
        boundaries.append(Boundary(place, opened, level, contents))
    discharges = [
        _discharge(f"discharges.{name}", dict(given), site, clock)
        for name, given in config.get("discharges", {}).items()
    ]
    return Waterways(site, boundaries, discharges, config)


def _entries(written: Any, key: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each entry in a form that can be stored. Null removes what a base scenario gave."""
    for name, entry in mapping(written, None, key).items():
        if entry is not None:
            stored = {}
            for item, value in mapping(entry, None, f"{key}.{name}").items():
                with located(f"{key}.{name}.{item}"):
                    if value is not None:
                        stored[str(item)] = (_listed if item in _PLACING else with_files_read)(
                            value
                        )
            yield str(name), stored


def _listed(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _listed(item) for key, item in value.items()}
    if isinstance(value, str):
        return str(value)
    return [_listed(item) for item in value] if isinstance(value, list | tuple) else value


def _open_sides(edge: Any, line: Any, sides: Sides, site: Site) -> Mask:
    if (edge is None) == (line is None):
        raise InputError("needs either 'edge: west' or 'line: [[x, y], [x, y]]'.")
    if line is not None:
        with located("line"):
            if not (opened := sides.on_line(site.points(line, 2))).any():
                raise InputError(f"neither crosses nor borders any water. {site.extent}")
            return opened
    edges = names(edge, "edge") or [""]
    for name in edges:
        if name not in EDGES:
            raise unknown("edge", name, EDGES)
        if not sides.on_edge(name).any():
            wet = ", ".join(other for other in EDGES if sides.on_edge(other).any())
            advice = f"Choose from {wet}, or give" if wet else "Give"
            raise InputError(f"the {name} edge is all land. {advice} a 'line'.")
    return np.asarray(np.any([sides.on_edge(name) for name in edges], axis=0))


def _discharge(place: str, contents: dict[str, Any], site: Site, clock: Clock) -> Discharge:
    with located(place):
        if not contents.keys() >= {"at", "flow"}:
            raise InputError("needs a point and a discharge, like '{at: [x, y], flow: 5}'.")
        with located("at"):
            cell = site.cell_at(contents.pop("at"))
        with located("on_land"):
            on_land = truth(contents.pop("on_land", False))
        with located("scale"):
            if not 0 <= (scale := quantity(contents.pop("scale", 1), "1")) <= 1000:
                raise InputError(f"{scale:g} is out of range. Give a value from 0 to 1000.")
    flow = varying(contents.pop("flow"), "m3 s-1", (0.0, _MOST_FLOW), clock, f"{place}.flow")
    return Discharge(place, cell, flow, scale, on_land, contents)
