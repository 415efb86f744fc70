import numpy as np
import pytest
from map_files import write_asc

from helpers import DAY
from sapal.core import InputError
from sapal.coupling import Simulation
from sapal.studies import indicators, run, upscale

LEVELS = [0.0, 0.5, 1.0]


@pytest.fixture(scope="module")
def shore():
    weed = {"type": "Seaweed", "cover": 0.2, "bed_level": LEVELS, "nitrogen_to_carbon": 0.1}
    components = {"tide": {"type": "Tide"}, "light": {"type": "Light"}, "weed": weed}
    simulation = Simulation(grid={"cells": 3, "area": "1 km2"}, step="1 h", components=components)
    simulation.run("730 d", every="1 d", variables=["oxygen"])
    return simulation


def rates(shore):
    return shore.get("weed.net_production") / 2


def test_by_default_a_habitat_has_its_cover_of_the_grid(shore):
    row = upscale(shore)["weed"]
    assert (row.area, row.net_production) == pytest.approx((0.6, 0.2 * rates(shore).sum()))
    assert row.nitrogen == pytest.approx(0.1 * row.net_production)
    assert upscale(shore).population_equivalents() == pytest.approx(row.nitrogen * 1000 / 4.4)


@pytest.mark.parametrize(
    ("keys", "area"),
    [
        ({"habitats": {"weed": "750 ha"}}, 7.5),
        ({"area": "320 km2"}, 64),
        ({"area": "320 km2", "habitats": {"weed": {"cover": "5 %"}}}, 16),
    ],
)
def test_from_an_area_or_a_cover(shore, keys, area):
    row = upscale(shore, **keys)["weed"]
    assert (row.area, row.net_production) == pytest.approx((area, area * rates(shore).mean()))
    assert row.turnover == pytest.approx(upscale(shore)["weed"].turnover)


def test_from_the_height_bands_of_a_bathymetry(shore, tmp_path):
    bed = write_asc(tmp_path / "bed.asc", [[-3, 0, 0], [0.75, 2, np.nan]], size=1000)
    low, middle, high = rates(shore)
    row = upscale(shore, bathymetry=bed)["weed"]
    assert (row.area, row.net_production) == pytest.approx(
        (0.6, 0.2 * (2 * low + (middle + high) / 2))
    )
    row = upscale(shore, bathymetry=bed, habitats={"weed": {"between": [-1, 0.5], "cover": 1}})[
        "weed"
    ]
    assert (row.area, row.net_production) == pytest.approx((2, 2 * low))


def test_fixed_rows_come_from_a_table_and_count_in_the_shares(shore, tmp_path):
    (path := tmp_path / "rows.csv").write_text(
        "Name;Area (km2);Net production (g C/m2/yr)\nMud;115;29,5\n"
    )
    table = upscale(shore, fixed=path)
    assert (table["Mud"].net_production, table["Mud"].modelled) == (
        pytest.approx(115 * 29.5),
        False,
    )
    whole = 115 * 29.5 + table["weed"].net_production
    assert table.share("net_production", "Mud") == pytest.approx(100 * 115 * 29.5 / whole)
    assert table.rows()[-1]["net_t_C_yr"] == pytest.approx(whole)


def test_a_runs_folder_gives_the_same_and_a_short_run_says_that_it_is_stretched(tmp_path, sapal):
    changes = {"end": "2016-01-11", "output": {"every": "1 d", "variables": ["oxygen"]}}
    summary = run("tagus-seaweed", tmp_path / "run", changes=changes)
    row = upscale(tmp_path / "run", habitats={"ulva": "2 km2"})["ulva"]
    made = summary["results"]["ulva_gross_production"]["value"]
    assert row.gross_production == pytest.approx(2 * made * 36.525)
    printed = sapal("upscale", "run", "--set", "habitats.ulva=2km2", "--csv", "a.csv")
    assert "lasts 10 days" in printed
    assert f"ulva,modelled,2.0,{row.gross_production}" in (tmp_path / "a.csv").read_text()


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"habitats": {"wed": "1 km2"}}, "Did you mean 'weed'"),
        ({"habitats": {"weed": 7}}, "give its unit"),
        ({"habitats": {"weed": {"cover": 2}}}, "out of range"),
        ({"habitats": {"weed": {"between": [0, 1]}}}, "'bathymetry'"),
        ({"fixed": {"weed": {}}}, "is modelled"),
        ({"fixed": {"mud": {"net_production": "5 g/m2/yr"}}}, "needs an 'area'"),
        ({"fixed": {"mud": {"net_production": "5 m"}}}, "cannot be converted"),
    ],
)
def test_mistakes(shore, keys, message):
    with pytest.raises(InputError, match=f"upscaling: .*{message}"):
        upscale(shore, **keys)


def test_indicators_count_every_step_in_wet_cells_whatever_is_recorded():
    beds = np.array([-3.0, 0.3, 5.0])
    keys = {"grid": {"cells": 3, "area": 1e7}, "low_oxygen": "7.4 mg/L", "start": "2016-07-01"}
    keys["components"] = {"tide": {"bed_level": beds}}
    steps = Simulation("ria-formosa-box", **keys).run("4 d", every="5 min", method="snapshot")
    steps = steps.isel(time=slice(1, None))
    wet = steps["depth"].values > 0.01
    hours = (wet & (steps["oxygen"].values < 7.4)).sum(axis=0) / 12
    assert 0 < hours[1] < wet[:, 1].sum() / 12 < 96

    simulation = Simulation("ria-formosa-box", **keys)
    simulation.run(4 * DAY, every="4 d", variables=["nitrate"])
    found = {name: entry["value"] for name, entry in indicators(simulation).items()}
    assert simulation.get("low_oxygen_hours") == pytest.approx(hours)
    assert (found["low_oxygen_hours"], found["most_low_oxygen_hours"]) == pytest.approx(
        (hours.mean(), hours.max())
    )
    assert found["chlorophyll_p90"] == pytest.approx(
        np.percentile(steps["chlorophyll"].values[wet], 90), rel=0.005
    )


def test_clam_yield_is_the_harvest_of_the_whole_area():
    simulation = Simulation("ria-formosa-box", start="2016-02-28")
    simulation.update_until("3 d")
    tonnes = simulation.get("clams.total_yield") * 0.04 * 49
    assert indicators(simulation)["clams_yield"]["value"] == pytest.approx(tonnes)
    assert tonnes > 0


def test_seaweed_under_loads_says_that_it_will_not_respond():
    outfall = {"type": "Loads", "tidal_exchange": False, "total_nitrogen_load": 5}
    loaded = Simulation("tagus-seaweed", grid={"area": 1e6}, components={"outfall": outfall})
    assert "'ulva'" in next(note for note in loaded.notes if "will not respond" in note)
    assert not any("respond" in note for note in Simulation("tagus-seaweed").notes)
