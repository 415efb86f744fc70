"""Station series and reanalysis fields, in the forms in which their publishers write them."""

import gc
import tracemalloc
from datetime import UTC, datetime

import netCDF4
import numpy as np
import pyproj
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from sapal.core import InputError, SapalError
from sapal.core import vocabulary as v
from sapal.core._grids import Raster
from sapal.core._site import Site
from sapal.coupling._grid_config import read_site
from sapal.coupling._gridded import described, is_netcdf, offered, open_field

BOX = read_site({})
START = datetime(2020, 1, 1, tzinfo=UTC).timestamp()
HOURS = {"units": "hours since 2020-01-01"}
AIR = {"standard_name": "air_temperature", "units": "degC"}
CUBE = "time latitude longitude"


@pytest.fixture
def write(tmp_path):
    """Each variable is its dimensions, its values as they are stored, and its attributes."""

    def written(**variables):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.dat"
        with netCDF4.Dataset(path, "w") as file:
            for name, (dimensions, values, attributes) in variables.items():
                values, along = np.asarray(values), dimensions.split()
                for dimension, size in zip(along, values.shape, strict=True):
                    if dimension not in file.dimensions:
                        file.createDimension(dimension, size)
                kind = str if values.dtype.kind == "U" else values.dtype
                variable = file.createVariable(name, kind, along)
                variable[...] = values
                variable.setncatts(attributes)
        return path

    return written


def axes(hours, lat=(39, 38), lon=(350, 351)):
    return {
        "time": ("time", hours, HOURS),
        "latitude": ("latitude", np.float32(lat), {"units": "degrees_north"}),
        "longitude": ("longitude", np.float32(lon), {"units": "degrees_east"}),
    }


def packed(values, units, dimensions=CUBE):
    scale, offset = (
        np.nanmax(values) - np.nanmin(values),
        (np.nanmax(values) + np.nanmin(values)) / 2,
    )
    stored = np.nan_to_num(np.round((values - offset) / scale * 65531), nan=-32767).astype("i2")
    attributes = {"scale_factor": scale / 65531, "add_offset": offset, "units": units}
    return dimensions, stored, attributes | {"missing_value": np.int16(-32767)}


def cube(series):
    return np.multiply.outer(series, np.ones((2, 2)))


def around(lon, lat, spacing=2e3):
    """Four cells that meet at a point."""
    crs = f"+proj=tmerc +lat_0={lat} +lon_0={lon} +datum=WGS84 +units=m"
    return Site(Raster((2, 2), (spacing,) * 2, (-spacing / 2,) * 2), crs=crs, degrees=True)


def at(path, variable, **keys):
    return open_field(path, variable, {"at": {"lon": -9.1, "lat": 38.7}} | keys, BOX)


@pytest.mark.parametrize(("lon", "west", "east"), [(-9, 350, 352), (-1, 358, 0), (181, 180, 182)])
def test_a_packed_global_field_lands_where_it_belongs(write, lon, west, east):
    lats, lons = np.arange(90, -91, -2), np.arange(0, 360, 2)
    values = 250 + np.add.outer([0, 1], np.add.outer(lats / 5, lons / 20))
    path = write(**axes([0, 1], lats, lons), t2m=packed(values, "K"))
    field = open_field(path, v.AIR_TEMPERATURE, {}, around(lon, 39))
    assert (field.units, field.uniform, field.notes) == ("K", False, [])
    expected = 251 + np.add.outer(np.array([38, 40]) / 5, np.array([west, east]) / 20)
    assert_allclose(field.frame(1), expected.ravel(), atol=1e-3)
    point = open_field(path, v.AIR_TEMPERATURE, {"at": [lon + 0.2, 40.9]}, BOX)
    assert_allclose(point.series(), expected[1, 1] - [1, 0], atol=1e-3)
    with pytest.raises(InputError, match=r"one cell has no place in that.*'at: "):
        open_field(path, v.AIR_TEMPERATURE, {}, BOX)


def test_both_forms_of_era5_with_its_provisional_data(write):
    old = np.full((3, 2, 2, 2), np.nan)
    old[:2, 0], old[2:, 1] = cube([280, 281]), cube([282])
    grid = axes([0, 1, 2])
    one = write(**grid, t2m=packed(old, "K", "time expver latitude longitude"))
    del grid["time"]
    other = write(
        **grid,
        number=("", 0, {}),
        valid_time=(
            "valid_time",
            int(START) + 3600 * np.arange(3),
            {"units": "seconds since 1970-01-01"},
        ),
        expver=("valid_time", ["0001", "0001", "0005"], {}),
        t2m=("valid_" + CUBE, cube([280, 281, 282]), {"units": "K", "standard_name": "unknown"}),
    )
    for path in (one, other):
        first = at(path, v.AIR_TEMPERATURE)
        for _ in range(3):  # Several variables share a file, and are closed in any order.
            assert offered(path) == {"air_temperature": "t2m"}
            at(path, v.AIR_TEMPERATURE).close()
        assert_array_equal(first.times - START, [0, 3600, 7200])
        assert_allclose(first.series(), [280, 281, 282], atol=1e-3)


def test_wind_humidity_and_cloud_from_era5(write):
    speed, kelvin = {"units": "m s**-1"}, {"units": "K"}
    path = write(
        **axes([0, 1, 2]),
        u10=(CUBE, cube([0, 3, -4]), speed),
        v10=(CUBE, cube([-2, 3, 0]), speed),
        t2m=(CUBE, cube([293.15, 303.15, 280]), kelvin),
        d2m=(CUBE, cube([283.15, 293.15, 280.01]), kelvin),
        tcc=packed(cube([0, 0.5, 1.0]), "(0 - 1)"),
    )
    assert_allclose(at(path, v.WIND_SPEED).series(), [2, 18**0.5, 4])
    assert_allclose(at(path, v.WIND_DIRECTION).series(), [0, 225, 90])
    assert_allclose(
        at(path, v.WIND_SPEED, column=["u10", "v10"], units="km/h").series()[2], 4 / 3.6
    )
    # Water's vapour pressure is 1.228, 2.339 and 4.247 kPa at 10, 20 and 30 degC.
    expected = [1.228 / 2.339, 2.339 / 4.247, 1]
    assert_allclose(at(path, v.RELATIVE_HUMIDITY).series(), expected, atol=1e-3)
    cloud = at(path, v.CLOUD_COVER)
    assert (cloud.units, cloud.series()[0], cloud.series()[2]) == ("1", 0, 1)


def test_directions_are_averaged_round_the_compass(write):
    bearings = {"standard_name": "wind_from_direction", "units": "degrees_true"}
    path = write(
        **axes([0], (39, 38.9), (350, 350.1)), wd=(CUBE, [[[340.0, 10], [340, 10]]], bearings)
    )
    assert_allclose(open_field(path, v.WIND_DIRECTION, {}, BOX).series(), 355)


def test_wind_along_a_projection_is_turned_to_north(write):
    crs = pyproj.CRS("+proj=lcc +lat_1=63 +lat_2=63 +lat_0=63 +lon_0=15 +R=6371000")
    x, y = pyproj.Proj(crs)(5, 60)
    path = write(
        time=("time", [0], HOURS),
        x=("x", x + np.array([-2e4, 2e4]), {"units": "m"}),
        y=("y", y + np.array([-2e4, 2e4]), {"units": "m"}),
        lambert=("", 0, crs.to_cf()),
        a=("time y x", cube([0]), {"standard_name": "x_wind", "units": "m/s"}),
        b=("time y x", cube([5]), {"standard_name": "y_wind", "units": "m/s"}),
    )
    expected = 180 - 10 * np.sin(np.radians(63))  # A cone's meridians converge so.
    assert_allclose(
        at(path, v.WIND_DIRECTION, at={"lon": 5, "lat": 60}).series(), expected, atol=0.01
    )
    assert_allclose(
        open_field(path, v.WIND_DIRECTION, {}, around(5, 60)).frame(0), expected, atol=0.03
    )


def sunlight(hours, noon=12.5):
    return 800 * np.maximum(np.cos(2 * np.pi * (np.asarray(hours) - noon) / 24), 0)


@pytest.mark.parametrize("noon", [0.5, 6.5, 12.5, 20.5])
@pytest.mark.parametrize("land", [False, True])
def test_hourly_totals_of_era5_and_era5_land_are_told_apart(write, noon, land):
    hours = np.arange(1, 73)
    totals = 3600 * sunlight(hours, noon)
    totals = totals.reshape(3, 24).cumsum(axis=1).ravel() if land else totals
    path = write(**axes(hours), ssrd=packed(cube(totals), "J m**-2"))
    field = at(path, v.SURFACE_SHORTWAVE)
    assert (field.units, field.means) == ("W m-2", True)
    assert_array_equal(np.c_[field.begins, field.times], START + 3600 * np.c_[hours - 1, hours])
    assert_allclose(field.series(), sunlight(hours, noon), atol=0.1)
    assert field.series().min() >= 0
    assert ("midnight" in field.notes[0]) == land
    gridded = open_field(path, v.SURFACE_SHORTWAVE, {}, around(-9.5, 38.5))
    assert_allclose(gridded.frame(36), field.series()[36])
    assert not described(path)["variables"]["ssrd"]["needs"]
    if not land:
        with pytest.raises(InputError, match="falls where 'accumulated' says"):
            at(path, v.SURFACE_SHORTWAVE, accumulated="midnight")


def test_thinned_totals_need_their_length(write):
    hours = np.arange(0, 72, 3)
    path = write(**axes(hours), ssrd=(CUBE, cube(3600 * sunlight(hours)), {"units": "J m**-2"}))
    with pytest.raises(InputError, match=r"does not tell since when. Give 'accumulated'"):
        at(path, v.SURFACE_SHORTWAVE)
    assert "accumulated" in described(path)["variables"]["ssrd"]["needs"]
    assert_allclose(at(path, v.SURFACE_SHORTWAVE, accumulated="1 h").series(), sunlight(hours))
    assert_allclose(
        at(path, v.SURFACE_SHORTWAVE, accumulated="interval").series(), sunlight(hours) / 3
    )


def test_totals_since_each_forecast_began(write):
    rates = np.array([[100.0, 200, 300, 400], [50, 0, 0, 70]])
    totals, ends = cube(10800 * rates.cumsum(axis=1)), np.arange(3, 25, 3)
    flat = write(**axes(ends), ssrd=(CUBE, totals.reshape(8, 2, 2), {"units": "J m-2"}))
    stepped = write(
        **axes([0, 12])
        | {"time": ("time", [0, 12], HOURS | {"standard_name": "forecast_reference_time"})},
        valid_time=("time step", ends.reshape(2, 4), HOURS),
        ssrd=("time step latitude longitude", totals, {"units": "J m-2"}),
    )
    for path, how in ((flat, [0, 12]), (stepped, "forecast")):
        field = at(path, v.SURFACE_SHORTWAVE, accumulated=how)
        assert_allclose(field.series(), rates.ravel())
        assert_array_equal(field.times - field.begins, 10800)


@pytest.mark.parametrize(
    ("units", "method", "bounds", "values"),
    [
        ("W m-2", "mean", [[0, 2], [2, 6]], [100, 400]),
        ("W m-2", "mean", [[0, 2], [0, 6]], [100, 300]),
        ("J m-2", "sum", [[0, 2], [2, 6]], [720e3, 5760e3]),
        ("J m-2", "sum", [[0, 2], [0, 6]], [720e3, 6480e3]),
    ],
)
def test_bounds_give_each_interval(write, units, method, bounds, values):
    path = write(
        time=("time", [1, 4], HOURS | {"bounds": "spans"}),
        spans=("time two", bounds, {}),
        sun=("time", values, {"units": units, "cell_methods": f"time: {method}"}),
    )
    field = open_field(path, v.SURFACE_SHORTWAVE, {"column": "SUN"}, BOX)
    assert_array_equal((np.c_[field.begins, field.times] - START) / 3600, [[0, 2], [2, 6]])
    assert_allclose(field.series(), [100, 400])


@pytest.mark.parametrize(
    ("clock", "value", "zone", "expected"),
    [
        ({"units": "hours since 2020-01-01 00:00:00 -6:00"}, 1, None, "2020-01-01 07:00"),
        ({"units": "minutes since 2020-1-1T00:00:00+05:30"}, 30, "-8", "2019-12-31 19:00"),
        ({"units": "hours since 1900-01-01 00:00:00.0"}, 1051896, None, "2020-01-01 00:00"),
        ({"units": "hours since 1-1-1 00:00:0.0"}, 17067072, None, "1948-01-01 00:00"),
        ({"units": "days since 2020-07-01"}, 0.5, "Europe/Lisbon", "2020-07-01 11:00"),
        ({"units": "days since 2020-01-01", "calendar": "noleap"}, 59, None, "2020-03-01 00:00"),
        ({"units": "days since 2013-01-01"}, np.float32(4160 + 1 / 24), None, "2024-05-23 01:00"),
    ],
)
def test_times_come_in_utc(write, clock, value, zone, expected):
    path = write(time=("time", [value], clock), air=("time", [1.0], AIR))
    field = open_field(path, v.AIR_TEMPERATURE, {"time_zone": zone}, BOX)
    assert field.times.tolist() == [datetime.fromisoformat(expected + "Z").timestamp()]


def test_times_are_sorted_and_the_last_repeat_counts(write):
    air = "time", [3.0, 1, -99, 4, 5], AIR | {"missing_value": -99}
    path = write(time=("time", [3, 1, 2, 1, np.nan], HOURS), air=air)
    field = open_field(path, v.AIR_TEMPERATURE, {}, around(0, 0))
    assert_array_equal(field.times - START, [3600, 7200, 10800])
    assert_array_equal(field.series(), [4, np.nan, 3])
    assert_array_equal(field.frame(2), [3] * 4)
    assert len(field.notes) == 2
    with pytest.raises(InputError, match="no value of air at 2020-01-01 02:00"):
        field.frame(1)


@pytest.mark.parametrize("layout", ["shared", "own", "contiguous", "indexed"])
def test_stations_by_name_or_place_in_each_layout(write, layout):
    times, values = ("obs", [0, 1, 0, 1], HOURS), ("obs", [1.0, 2, 3, 4], AIR)
    variables = {
        "shared": {"time": ("time", [0, 1], HOURS), "air": ("time site", [[1.0, 3], [2, 4]], AIR)},
        "own": {
            "time": ("site obs", [[0, 1], [0, 1]], HOURS),
            "air": ("site obs", [[1.0, 2], [3, 4]], AIR),
        },
        "contiguous": {
            "time": times,
            "air": values,
            "n": ("site", [2, 2], {"sample_dimension": "obs"}),
        },
        "indexed": {
            "time": times,
            "air": values,
            "i": ("obs", [0, 0, 1, 1], {"instance_dimension": "site"}),
        },
    }[layout]
    names = np.array(["Pier", "Buoy 7"], "S8").view("S1").reshape(2, 8)
    path = write(
        **variables,
        label=("site letters", names, {"cf_role": "timeseries_id"}),
        lon=("site", [351.5, 350.8], {"units": "degrees_east"}),
        lat=("site", [38.7, 38.7], {"units": "degrees_north"}),
    )
    assert at(path, v.AIR_TEMPERATURE, at="pier").series().tolist() == [1, 2]
    nearest = at(path, v.AIR_TEMPERATURE)
    assert nearest.series().tolist() == [3, 4]
    assert nearest.notes == ["The nearest station is Buoy 7, 8.7 km off."]
    with pytest.raises(InputError, match=r"2 stations: Pier, Buoy 7. Choose one, as in 'at: Pier'"):
        at(path, v.AIR_TEMPERATURE, at=None)
    told = described(path)
    assert (told["stations"], [*told["variables"]["air"]["needs"]]) == (["Pier", "Buoy 7"], ["at"])


def test_an_estuary_on_a_file_s_land_takes_the_nearest_sea(write):
    lats, lons = np.arange(45, 30, -0.25), np.arange(-15, 0, 0.25)
    sst = np.full((2, 60, 60), np.nan)
    sst[:, lats == 38.75, lons == -11] = 288  # 165 km to the west.
    sst[:, lats == 40, lons == -7.75] = 290  # 186 km off, but fewer cells away.
    sst[1] = np.nan
    path = write(**axes([0, 1], lats, lons), sst=packed(sst, "K"))
    field = open_field(path, v.TEMPERATURE, {}, around(-9.1, 38.7))
    assert_allclose(field.frame(0), 288, atol=1e-3)
    assert "4 of 4 cells" in field.notes[0]
    assert "166.0 km" in field.notes[0]
    with pytest.raises(InputError, match="no value of sst at 2020-01-01 01:00"):
        field.frame(1)
    assert_allclose(at(path, v.TEMPERATURE).series(), [288, np.nan], atol=1e-3)


def test_depths_of_an_ocean_product_and_members_of_an_ensemble(write):
    salt = {"standard_name": "sea_water_salinity", "units": "1e-3"}
    path = write(
        **axes([0]),
        depth=("depth", [1.0, 3, 7, 15], {"units": "m", "positive": "down"}),
        number=("number", [5, 6], {}),
        so=("time depth latitude longitude", cube([[10, 20, 30, np.nan]]), salt),
        t2m=("number " + CUBE, cube([[280], [290]]), {"units": "K"}),
    )
    assert_allclose(at(path, v.SALINITY).series(), (2 * 10 + 3 * 20 + 6 * 30) / 11)
    assert at(path, v.SALINITY, layer="bottom").series() == 30
    assert at(path, v.SALINITY, where={"depth": 3}).series() == 20
    assert at(path, v.AIR_TEMPERATURE, where={"number": 6}).series() == 290
    with pytest.raises(InputError, match=r"2 values along 'number'.*'where: {number: 5}'"):
        at(path, v.AIR_TEMPERATURE)


@pytest.mark.parametrize(
    ("changes", "keys", "message"),
    [
        ({"time": ("time", [0], HOURS | {"calendar": "360_day"})}, {}, "calendar '360_day'"),
        ({"time": ("time", [0], {"units": "months since 2020-01-01"})}, {}, "no fixed length"),
        ({"time": ("time", [0], {"units": "s"})}, {}, "gives no dates"),
        ({"air": (CUBE, cube([1]), {})}, {"column": "air"}, "'air' has no unit.*'units: degC'"),
        ({"other": (CUBE, cube([1]), AIR)}, {}, "several variables.*air or other"),
        ({}, {"column": "airr"}, "column: unknown variable 'airr'. Did you mean 'air'"),
        ({}, {"column": ["air", "air"]}, "column: should be one name"),
        ({}, {"layer": "top"}, "layer: unknown layer 'top'"),
        ({}, {"layer": ["surface"]}, "layer: unknown layer"),
        ({}, {"units": ["K"]}, "units: should be a unit"),
        ({}, {"time_zone": "Lisboa"}, "time_zone: 'Lisboa' is not a time zone"),
        ({}, {"crs": "flat"}, "crs: 'flat' is not a coordinate system"),
        ({}, {"datum_offset": "2 kg"}, "datum_offset: the unit 'kg'"),
        ({}, {"accumulated": True}, "accumulated: cannot be True. Give 'interval'"),
        ({}, {"at": [38.7, -9.1]}, "is outside the file, which spans longitude 349.5 to 351.5"),
        ({}, {"at": "Lisbon"}, "at: the file has no stations"),
        ({}, {"at": {"x": 1, "y": 2}}, "at: .* is not a point"),
        ({}, {"at": [1, 2, 3]}, "at: .* is not a point"),
    ],
)
def test_mistakes_name_their_cause(write, changes, keys, message):
    path = write(**axes([0]) | {"air": (CUBE, cube([1]), AIR)} | changes)
    with pytest.raises(InputError, match=message):
        at(path, v.AIR_TEMPERATURE, **keys)
    netCDF4.Dataset(path, "a").close()  # HDF5 refuses this while the file is open.


def test_a_grid_must_lie_within_the_file(write):
    path = write(**axes([0]), air=(CUBE, cube([1]), AIR))
    with pytest.raises(InputError, match="misses 2 of the 4 cells of water"):
        open_field(path, v.AIR_TEMPERATURE, {}, around(-11.5, 38.5, 3e5))
    with pytest.raises(InputError, match=r"the grid has no 'crs' to place it.*'at: "):
        open_field(path, v.AIR_TEMPERATURE, {}, read_site({"cells": 3}))


def test_files_are_told_by_content_and_closed_when_dropped(write, tmp_path):
    path = write(**axes([0]), air=(CUBE, cube([1]), AIR))
    (tmp_path / "table.nc").write_text("time,air\n")
    (tmp_path / "cut.nc").write_bytes(path.read_bytes()[:2000])
    assert is_netcdf(path)
    assert not is_netcdf(tmp_path / "table.nc")
    with pytest.raises(InputError, match=r"cut.nc: is not a whole netCDF file"):
        at(tmp_path / "cut.nc", v.AIR_TEMPERATURE)
    gc.disable()
    try:
        field = open_field(path, v.AIR_TEMPERATURE, {}, around(-9.5, 38.5))
        with pytest.raises(OSError, match="dat"):
            netCDF4.Dataset(path, "a")
        del field
        netCDF4.Dataset(path, "a").close()
    finally:
        gc.enable()
    (field := at(path, v.AIR_TEMPERATURE)).close()
    with pytest.raises(SapalError, match="has been closed"):
        field.frame(0)


def test_a_long_global_file_is_read_as_needed(write):
    """It would unpack to 73 GB, and one of its times to 8 MB."""
    path = write(**axes(np.arange(8784), np.linspace(90, -90, 721), np.arange(1440) / 4))
    with netCDF4.Dataset(path, "a") as file:
        air = file.createVariable("t2m", "f4", CUBE.split(), chunksizes=(24, 16, 16))
        air.units, air[5000, 150:160, :2], air[5000, 150:160, -2:] = "K", 280, 280
        air[0, 150:160, :2] = air[0, 150:160, -2:] = 270
    site = around(0, 51.5, 2e4)
    open_field(path, v.AIR_TEMPERATURE, {}, site)  # Imports are not counted.
    tracemalloc.start()
    try:
        values = open_field(path, v.AIR_TEMPERATURE, {}, site).frame(5000)
        series = at(path, v.AIR_TEMPERATURE, at=[0, 51.5]).series()
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert_allclose(values, 280)
    assert series[5000] == 280
    assert peak < 2e6, peak
