"""Guests on other grids than Sapal's."""

import numpy as np
import pytest
from ramp import Ramp, guest

from helpers import CLOSED, worst_residual
from sapal.core import InputError
from sapal.coupling import Simulation

RASTER = {"shape": [2, 2], "spacing": 6, "origin": 3}  # From 0 to 12.
BASIN = {"grid": {"schematic": "basin", "spacing": 500}, "boundaries": {"sea": {"edge": "west"}}}
TIDE = {"constituents": {"M2": [1.0, 60]}}


def uniform(shape, spacing, origin):
    return {"type": "uniform_rectilinear", "shape": shape, "spacing": spacing, "origin": origin}


def curvilinear(y, x):
    x, y = np.meshgrid(x, y)
    return {"type": "structured_quadrilateral", "shape": x.shape, "x": x.ravel(), "y": y.ravel()}


def rectilinear(y, x):
    return {"type": "rectilinear", "shape": [len(y), len(x)], "x": x, "y": y}


# The square from 0 to 12, cut from south-west to north-east. One face runs clockwise.
MESH = {
    "type": "unstructured",
    "x": [0, 12, 12, 0],
    "y": [0, 0, 12, 12],
    "nodes_per_face": [3, 3],
    "face_nodes": [0, 1, 2, 0, 3, 2],
    "edge_nodes": [0, 1, 2, 1, 2, 3, 3, 0, 0, 2],
}


def hosting(entry, grid=RASTER):
    return Simulation(components={"visitor": entry}, grid=grid)


@pytest.mark.parametrize(
    ("grid", "location", "field", "expected"),
    [
        ({}, "none", [7], [7, 7, 7, 7]),
        (uniform([2, 3], [6, 4], [3, 2]), "node", [3, 6, 9, 0, 3, 6], [4, 8, 1, 5]),
        (uniform([1, 2, 2], [1, -6, 6], [0, 9, 3]), "node", [1, 2, 3, 4], [3, 4, 1, 2]),
        (uniform([2, 4], [12, 4], [0, 0]), "face", [3, 6, 9], [4, 8, 4, 8]),
        (rectilinear([0, 12], [0, 2, 12]), "face", [3, 9], [7, 9, 7, 9]),
        (rectilinear([9, 3], [0, 2, 12]), "node", [6, 0, 6, 0, 6, 0], [5, 1, 1, 5]),
        (curvilinear([3, 9], [2, 6, 10]), "node", [3, 6, 9, 0, 3, 6], [4, 8, 1, 5]),
        (curvilinear([12, 0], [0, 2, 12]), "face", [3, 9], [7, 9, 7, 9]),
        (MESH, "face", [2, 4], [3, 2, 4, 3]),
        # A node at a right angle has a third of its triangle: 24 of its cell's 36 m2.
        (MESH, "node", [0, 3, 0, 6], [0, 2, 4, 0]),
        # The diagonal has a third of each triangle: 6 m2 in the cells that it does not cross.
        (MESH, "edge", [0, 0, 0, 0, 6], [3, 1, 1, 3]),
    ],
)
def test_each_kind_of_grid_is_regridded_by_area(grid, location, field, expected):
    entry = guest({"depth": "level"}, grid=grid, location=location, field=field)
    assert hosting(entry).get("depth").ravel() == pytest.approx(expected)


def test_one_box_gets_the_mean_of_the_guests_grid():
    grid = rectilinear([0, 1], [0, 2, 12])
    entry = guest({"depth": "level"}, grid=grid, location="face", field=[6, 12])
    assert hosting(entry, {"area": 5}).get("depth") == pytest.approx(11)


WESTERN = {"grid": uniform([2, 2], [6, 1.5], [3, 0.75]), "field": [1, 3, 5, 7]}  # To x = 3.


@pytest.mark.parametrize(
    ("name", "fill", "expected"),
    [
        ("depth", 0, [1, 0, 3, 0]),
        ("depth", "nearest", [2, 2, 6, 6]),
        ("water_level", "50 cm", [2, 0.5, 6, 0.5]),
    ],
)
def test_a_fill_stands_in_where_the_guest_does_not_reach(name, fill, expected):
    entry = guest({name: {"name": "level", "fill": fill}}, **WESTERN)
    assert hosting(entry).get(name).ravel() == pytest.approx(expected)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, [3, 0, 5, 0]),
        ({"regrid": "mean", "fill": 9}, [4, 9, 20 / 3, 9]),
        ({"fill": "nearest"}, [4, 4, 20 / 3, 20 / 3]),
    ],
)
def test_a_guest_that_reaches_beyond_the_grid_takes_a_fill_or_keeps_its_own(options, expected):
    model, grid = Ramp(), uniform([2, 2], [6, 16], [3, 8])
    takes, depth = {"stock": {"name": "depth", **options}}, {"depth": [2, 6, 6, 22 / 3]}
    hosting(guest(takes=takes, model=model, keys=depth, grid=grid, field=[0] * 4))
    assert model.stock == pytest.approx(expected)


def test_what_a_guest_holds_outside_the_grid_is_not_judged():
    config = {"grid": uniform([2, 3], [6, 6], [3, 3]), "field": [1, 2, np.nan, 3, 4, -9999]}
    assert hosting(guest({"depth": "level"}, **config)).get("depth").tolist() == [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    ("config", "grid", "message"),
    [
        (WESTERN, RASTER, r"leaves 4 cells of water uncovered, such as cell 0, at \[3, 3\]"),
        (WESTERN, {**RASTER, "origin": 500}, "misses Sapal's water. Its nodes span x 0.75 to 2.25"),
        (WESTERN, None, r"no grid. Give 'grid: {shape: \[2, 2\], spacing: \[6.0, 1.5\], origin"),
        (WESTERN, {"cells": 3}, "have no coordinates"),
        ({**WESTERN, "field": [1, 2, 3]}, RASTER, "has 3 values, but its grid has 4 nodes"),
        ({**WESTERN, "grid": uniform([2, 2, 2], [1] * 3, [0] * 3)}, RASTER, "one layer"),
        ({**WESTERN, "grid": {"type": "points"}}, RASTER, "its grid is 'points'"),
        ({**WESTERN, "grid": rectilinear([0, 1], [4, 4])}, RASTER, "neither rise nor fall"),
        ({**WESTERN, "grid": {**MESH, "nodes_per_face": []}}, RASTER, "has no faces"),
    ],
)
def test_grids_that_do_not_fit_are_refused(config, grid, message):
    with pytest.raises(InputError, match=f"components.visitor: gives: depth: .*{message}"):
        hosting(guest({"depth": "level"}, **config), grid)


@pytest.mark.parametrize("change", [{"decay": 1e-3}, {"gain": 1e-3}])
@pytest.mark.parametrize(("pool", "units"), [("oxygen", "g m-3"), ("bed_carbon", "g m-2")])
def test_a_pool_changes_by_just_what_the_guest_did_on_its_own_cells(pool, units, change):
    model, stock, depth = Ramp(), np.array([0.0, 4, 8, 20]), np.array([1.0, 3, 2, 5])
    config = {"grid": uniform([2, 3], [6, 4], [3, 2]), "field": [0] * 6, "units": units, **change}
    components = {
        "visitor": guest({pool: "stock"}, {"stock": pool}, model, {pool: stock}, **config),
        "gauge": guest(takes={"stock": "depth"}, keys={"depth": depth}),
    }
    simulation = Simulation(components=components, grid=RASTER)
    in_water = pool == "oxygen"
    ours, theirs = (36 * depth, 24 * np.array([1, 2, 3, 2, 3.5, 5])) if in_water else (36, 24)
    assert np.sum(model.stock * theirs) == pytest.approx(np.sum(stock * ours), rel=1e-12)
    simulation.update()
    after = simulation.get(pool).ravel()
    assert np.sum(model.stock * theirs) == pytest.approx(np.sum(after * ours), rel=1e-12)
    assert after == pytest.approx(stock * np.exp(-0.6) if "decay" in change else stock + 0.6)
    assert worst_residual(simulation) < CLOSED


def test_a_finer_tide_gives_its_volume_to_a_coarser_grid():
    fine = {"schematic": "basin", "spacing": 200}
    own = Simulation.alone("Tide", TIDE, grid=fine)
    entry = guest(["depth"], model="sapal.bmi:Tide", grid=fine, **TIDE)
    hosted = Simulation(components={"tide": entry, "water": {"type": "Transport"}}, **BASIN)
    for simulation in (own, hosted):
        simulation.update_until("5 h")
    assert hosted.get("depth").mean() == pytest.approx(own.get("depth").mean(), rel=1e-12)
    assert hosted.get("salinity") == pytest.approx(35, rel=1e-10)


@pytest.mark.parametrize("step", [600, 1800])
def test_a_guest_that_gives_each_sides_discharge_closes_continuity(step):
    sides = {f"outflow_{n}": f"outflow_{n}" for n in (1, 2, 3, 4)}
    takes = {"sea_level": "sea_level"}
    keys = {"update_until": False}
    entry = guest({"depth": "depth", **sides}, takes, "sapal.bmi:TidalFlow", keys, **BASIN)
    entry["config"] |= {"step": step, "initial_level": 0}
    components = {"tide": {"type": "Tide", **TIDE}, "flow": entry, "water": {"type": "Transport"}}
    simulation = Simulation(components=components, **BASIN)
    simulation.update_until("6 h")
    assert simulation.get("water.depth_change").mean() > 0.3
    assert simulation.get("water.continuity_gap").max() < 1e-9


def test_a_boundary_sets_its_own_cells_where_the_guest_has_none_beyond():
    model, grid = Ramp(), uniform([10, 10], [500, 500], [250, 250])
    takes = {"stock": {"name": "bed_level", "boundary": "sea"}}
    components = {"visitor": guest(takes=takes, model=model, grid=grid, field=[0] * 100)}
    bed = Simulation(components=components, **BASIN).get("bed_level")
    assert model.stock.reshape(10, 10) == pytest.approx(bed * (np.arange(10) == 0))


def test_landlabs_hexagons_keep_the_volume_of_a_layer_that_they_take_and_give():
    at_node = {"topographic__elevation": {"constant": [{"value": 0.0}]}}
    config = {
        "grid": {"HexModelGrid": [[9, 9], {"node_layout": "rect"}, {"fields": {"node": at_node}}]},
        "clock": {"start": 0, "step": 600},
        "linear_diffuser": {"linear_diffusivity": 1e-4},
    }
    mound = np.zeros((5, 5))
    mound[2, 2] = 8
    entry = guest(
        {"water_level": "topographic__elevation"},
        {"topographic__elevation": {"name": "bed_level", "regrid": "conserving", "once": True}},
        "landlab.components:LinearDiffuser",
        {"bed_level": mound},
        **config,
    )
    simulation = hosting(entry, {"shape": [5, 5], "origin": [1.5, 2]})
    first = simulation.get("water_level")
    simulation.update()
    assert simulation.get("water_level").sum() == pytest.approx(8, rel=1e-2)
    assert first.sum() == pytest.approx(8, rel=1e-12)
    assert 1 < simulation.get("water_level").max() < first.max()
