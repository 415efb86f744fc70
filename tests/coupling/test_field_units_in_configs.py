"""A single value takes the same spellings as a record."""

import pytest
import xarray as xr

from sapal.core import InputError
from sapal.coupling import Simulation


def test_a_config_and_a_host_may_write_field_units():
    box = {"type": "Loads", "nitrate": "0.5 mg N/L", "sea_nitrate": "12 uM"}
    box |= {"inflow_phosphate": "31 ug P/L", "total_nitrogen_load": "0.3 t N/d"}
    water = {"type": "WaterChemistry", "wind_speed": "10 knots", "salinity": "30 PSU"}
    simulation = Simulation({"grid": {"area": "1 km2"}, "components": {"box": box, "water": water}})
    expected = {"nitrate": 35.7, "box.sea_nitrate": 12, "box.inflow_phosphate": 1.001}
    expected |= {"box.total_nitrogen_load": 300, "wind_speed": 5.144, "salinity": 30}
    for name, value in expected.items():
        assert simulation.get(name) == pytest.approx(value, rel=1e-3), name

    simulation.set("box.sea_nitrate", "6.2 mg/L as NO3")
    assert simulation.get("box.sea_nitrate") == pytest.approx(100, rel=1e-3)
    simulation.set("salinity", xr.DataArray([20.0], attrs={"units": "1"}))
    assert simulation.get("salinity") == 20
    with pytest.raises(InputError, match=r"sea_nitrate: .*'mg/L as N' or 'mg/L as NO3'"):
        simulation.set("box.sea_nitrate", "1 mg/L")
