"""The real records, through BMI, against values read from each file by eye."""

import netCDF4
import numpy as np
import pytest

from helpers import values
from sapal import bmi
from sapal.core import InputError
from sapal.coupling import Simulation

N, P, FOOT = 1000 / 14.007, 1000 / 30.974, 0.3048
EST, CST = {"time_zone": "-05:00"}, {"time_zone": "-06:00"}
PACIFIC = {"time_zone": "US/Pacific"}
BAY = {"time_zone": "America/Los_Angeles", "where": {"Station_Number": 18}}
AT_2_M = BAY | {"where": {"Station_Number": 18, "Depth": 2}}
SLENK = {"where": {"meetpunt_identificatie": "Blauwe Slenk oost"}}
SF, USGS = "records/2019SanFranciscoBayWaterQualityData.csv", "records/usgs_threemile_15min.rdb"
SONDE = "records/apacpwq2012.csv"
SAMPLES = "records/apacpnut2012.csv"
MAST = "records/apaebmet2012.csv"
RWS = "records/rws_waddenzee_chemistry.csv"
HONOLULU = "tides/honolulu_1612340_predictions.csv"
GAUGE = "tides/9414290_water_level_2019.txt"

# File, its keys, variable, column, unit, time in UTC, value.
SEEN = [
    (SONDE, EST, "temperature", "temp", "degC", "2012-07-01 17:00", 28.6),
    (SONDE, EST, "oxygen", "do_mgl", "mg/L", "2012-07-01 17:15", 5.8),
    (SAMPLES, EST, "nitrate", "no23f", "mg N/L", "2012-03-05 16:51", 0.51 * N),
    (SAMPLES, EST, "phosphate", "po4f", "mg/L as P", "2012-02-07 16:41", 0.005 * P),
    (MAST, EST, "relative_humidity", "rh", "%", "2012-07-01 17:00", 0.56),
    (MAST, EST, "par", "totpar", "mmol m-2", "2012-07-01 17:05", 1672.9e3 / 900 / 4.6),
    ("records/gndblwq2021.csv", CST, "salinity", "sal", "PSU", "2021-07-02 06:15", 7.8),
    ("records/gndblnut2021.csv", CST, "chlorophyll", "CHLA_N", "ug/L", "2021-01-14 16:53", 5.8),
    (SF, AT_2_M, "ammonium", "Ammonium", "uM", "2019-06-04 16:47", 6.14),
    (SF, BAY, "extinction", "Extinction Coefficient", "1/m", "2019-06-25 18:09", 0.59),
    (USGS, {}, "river_discharge", "176623_00060", None, "2019-03-20 20:00", -25700 * FOOT**3),
    (USGS, {}, "water_level", "15549_00065", None, "2019-03-20 20:00", 5.56 * FOOT),
    (USGS, {}, "current_speed", "15546_72255", None, "2019-01-01 08:15", 1.76 * FOOT),
    ("records/erddap_ndbc_46259.csv", EST, "temperature", "wtmp", None, "2022-01-16 00:26", 13.4),
    ("records/ndbc_44029.ocean", {}, "temperature", "OTMP", None, "2022-04-21 00:04", 6.9),
    ("records/ndbc_44029.ocean", {}, "salinity", "SAL", None, "2022-06-05 10:04", 30.8),
    (RWS, SLENK, "ammonium", "NUMERIEKEWAARDE", "mg N/l", "2000-02-16 10:56", 0.083 * N),
    (GAUGE, {"time_zone": "-08:00"}, "water_level", "water level", None, "2019-10-01 08:12", 1.589),
    (GAUGE, PACIFIC, "water_level", "water level", None, "2019-10-01 08:12", 1.589),
    (HONOLULU, {}, "water_level", None, "m", "2023-08-29 00:18", 0.771),
]  # fmt: skip


@pytest.mark.parametrize(("file", "keys", "name", "column", "units", "time", "seen"), SEEN)
def test_a_value_is_the_one_in_the_file(data, file, keys, name, column, units, time, seen):
    model, columns = bmi.Records(), {name: {"column": column, "units": units}}
    model.initialize({"file": data / file, "start": time, "columns": columns, **keys})
    (output,) = model.get_output_var_names()
    assert values(model, output) == pytest.approx(seen, rel=1e-9)


def test_rejected_light_and_missing_codes_never_reach_a_model(data):
    columns = {"par": {"column": "totpar", "units": "mmol m-2", "fill": 0}}
    light = Simulation.alone("Records", file=data / MAST, columns=columns)
    par = light.run("2013-01-01", every="15 min")["par"]
    assert (par.min(), par.max()) == (0, pytest.approx(2068.7e3 / 900 / 4.6))
    columns = {"ammonium": {"column": "NUMERIEKEWAARDE", "units": "mg N/l", "fill": "linear"}}
    keys = {"file": data / RWS, "step": "1 d", **SLENK}
    ammonium = Simulation.alone("Records", keys, columns=columns).run("2009-01-01", every="1 d")
    assert 0 < ammonium["ammonium"].min() < ammonium["ammonium"].max() <= 0.276 * N


def test_milligrams_of_ammonium_are_asked_about(data):
    keys = {"file": data / RWS, **SLENK}
    with pytest.raises(InputError, match="'mg/l as N' or 'mg/l as NH4'"):
        Simulation.alone("Records", keys, columns={"ammonium": "NUMERIEKEWAARDE"})


def test_the_sondes_month_without_oxygen_is_reported_before_the_run(data):
    keys = {"file": data / SONDE, "end": "2012-12-01", **EST}
    with pytest.raises(InputError, match=r"the longest of 29.07 d, from 2012-01-24 16:15.*'fill"):
        Simulation.alone("Records", keys, columns={"oxygen": {"column": "do_mgl", "units": "mg/L"}})


def test_a_tide_fitted_to_two_months_of_a_gauge_predicts_the_third(data):
    record = {"file": data / GAUGE, "column": "Water Level", "time_zone": "-08:00"}
    gauge = record | {"period": ["2019-10-01 08:00", "2019-12-01 07:54"]}
    clock = {"start": "2019-12-01 08:00", "end": "2020-01-01 07:54", "step": "6 min"}
    tide = Simulation.alone("Tide", clock, gauge=gauge, latitude=37.8)
    again = Simulation.alone("Tide", tide.config)
    seen = Simulation.alone("Records", clock, columns={"water_level": record}).run(every=360)
    predicted = tide.run(every=360)["water_level"]
    assert 0.01 < np.sqrt(((predicted - seen["water_level"]) ** 2).mean()) < 0.15
    assert "constituents are fitted" in " ".join(tide.notes)
    np.testing.assert_array_equal(again.run(every=360)["water_level"], predicted)


@pytest.mark.parametrize(
    ("file", "seconds", "name", "own"),
    [
        ("dflowfm_simplebox_hex7_map.nc", 70, "depth", lambda f: f["mesh2d_waterdepth"][7]),
        ("fvcom_sfbofs.nc", 7200, "water_level", lambda f: f["zeta"][2][f["nv"][:] - 1].mean(0)),
    ],
)
def test_stored_flow_drives_a_scenario_on_its_own_grid(data, file, seconds, name, own):
    path = data / "hydro" / file
    start = Simulation.alone("Records", file=path, grid={"file": path}).date
    components = {"flow": {"type": "Records", "file": path}, "weed": {"type": "Seaweed"}}
    simulation = Simulation(grid={"file": path}, start=start, step=10, components=components)
    simulation.update_until(seconds)
    with netCDF4.Dataset(path) as stored:
        np.testing.assert_allclose(simulation.get(name), own(stored), atol=1e-6)
    assert max(b.relative_residual for b in simulation.budget().values()) < 1e-10
    with pytest.raises(InputError, match="the record runs from"):
        simulation.update_until("1 d")
    assert simulation.time == seconds
