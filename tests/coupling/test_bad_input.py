"""Each mistake gets a message that says what, where and how, and changes nothing."""

import copy
import pickle

import numpy as np
import pytest
import xarray as xr

from helpers import CLOSED, snapshot, worst_residual
from sapal import bmi
from sapal.core import InputError, StateError
from sapal.coupling import Simulation

PAR = "sea_surface_radiation~incoming~photosynthetic__energy_flux"


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"half_saturaton": 40}, "unknown key 'half_saturaton'. Did you mean 'half_saturation'"),
        ({"preset": "ulva"}, "unknown preset 'ulva'.*ulva_lactuca"),
        (
            {"half_saturation": "40 m"},
            "half_saturation: the unit 'm' cannot be converted to 'W m-2'",
        ),
        ({"ammonium": "3 uMx"}, "ammonium: 'uMx' is not a unit.*mmol m-3"),
        ({"extinction": "2 m"}, "extinction: .*reciprocal"),
        ({"cover": 1.2}, "cover: 1.2 is out of range.*from 0 to 1"),
        ({"cover": "0,5"}, "cover: '0,5' is not a number"),
        ({"cover": True}, "cover: True is not a number"),
        ({"cover": None}, "cover: None is not a number"),
        ({"biomass": np.nan}, "biomass: is NaN"),
        ({"monthly_reset": "maybe"}, "monthly_reset: 'maybe' is neither true nor false"),
        ({"cover": [0.1, 0.2]}, "cover: got 2 values for a grid of one cell"),
        ({"grid": {"shape": [2, 3]}, "cover": np.ones((3, 2))}, r"cover: got shape \(3, 2\)"),
        ({"grid": {"cells": 2}, "cover": [0, 2]}, "cover: 2 in cell 1 is out of range"),
        ({"cover": "absent.npy"}, "cover: there is no file .*absent.npy"),
        ({"grid": {"shape": [0, 3]}}, "grid: shape: 0 is not a whole number"),
        ({"grid": {"shape": [2, 3], "spacing": -1}}, "grid: spacing: -1 is out of range"),
        ({"grid": {"cels": 3}}, "grid: unknown key 'cels'. Did you mean 'cells'"),
        ({"step": 0}, "step: 0 is not a duration"),
        ({"step": "10 m"}, "step: the unit 'm' cannot be converted"),
        ({"start": "01/02/2016"}, "start: '01/02/2016' is not a date"),
        ({"end": "1999-01-01"}, "end: .* is not after the start"),
        ({"hold": "oxigen"}, "hold: unknown pool 'oxigen'. Did you mean 'oxygen'"),
        ({"output": {"variables": ["biomas"]}}, "output: variables: .*Did you mean 'biomass'"),
        ({"type": "Tide"}, "for another component than Seaweed"),
        ("absent.yaml", "there is no file .*absent.yaml"),
    ],
)
def test_a_bad_config_leaves_the_running_model_alone(config, message):
    model = bmi.Seaweed()
    model.initialize()
    model.update()
    before = snapshot(model.simulation)
    with pytest.raises(InputError, match=message):
        model.initialize(config)
    np.testing.assert_equal(snapshot(model.simulation), before)


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("ulva.half_saturation", 0, "ulva.half_saturation: 0 is out of range"),
        ("ulva.half_saturation", "3 kg", "cannot be converted"),
        ("ulva.biomass", [1, np.nan], "is NaN in cell 1"),
        ("sediment.grain_density", 1000, "sediment: grain_density is below water_density"),
        ("light.latitude", [10, 20], "must be the same in every cell"),
        ("sediment.method", 0.5, "not the number of an option"),
        ("sea_water__depth", 1, "is computed by the model"),
        ("oxygen", [1, np.inf], "inf in cell 1 is out of range"),
        ("oxygen", "much", "is not a number"),
        ("cloud_cover", np.nan, "is NaN"),
    ],
)
def test_a_refused_value_changes_nothing(name, value, message):
    heavy = {"sediment": {"water_density": 1025}}
    simulation = Simulation("tagus-seaweed", grid={"cells": 2}, components=heavy)
    simulation.update()
    before = snapshot(simulation), simulation.budget()
    with pytest.raises(InputError, match=message):
        simulation.set(name, value)
    np.testing.assert_equal((snapshot(simulation), simulation.budget()), before)


def test_a_nan_forcing_is_let_through_only_while_its_cell_is_dry():
    simulation = Simulation.alone("Seaweed", grid={"cells": 2}, depth=[1, 0], pool_depth=0.2)
    simulation.set(PAR, [100, np.nan])
    simulation.set("oxygen", np.ma.masked_array([7, -999], [False, True]))
    simulation.update()
    assert simulation.get("biomass")[0] > 59
    assert (simulation.get("biomass")[1], simulation.get("oxygen")[1]) == (59, 8)
    assert worst_residual(simulation) < CLOSED

    simulation.set("depth", 1)
    before = snapshot(simulation)
    with pytest.raises(InputError, match=f"{PAR}, in wet cell 1: is NaN.*No step was taken"):
        simulation.update()
    np.testing.assert_equal(snapshot(simulation), before)


def test_a_nan_pool_on_a_wet_cell_is_refused():
    with pytest.raises(InputError, match="is NaN in wet cell 0"):
        Simulation.alone("Seaweed").set("oxygen", np.nan)


def test_a_state_written_through_a_pointer_is_checked_and_booked():
    model = bmi.Seaweed()
    model.initialize()
    biomass = model.get_value_ptr("macroalgae-as-carbon__mass-per-area_density")
    biomass[:] = -1
    with pytest.raises(InputError, match="-1 is out of range"):
        model.update()
    assert (biomass[0], model.get_current_time()) == (59, 0)
    biomass[:] = 100
    model.set_value("cover", 0.5)
    model.update()
    assert model.simulation.budget()["carbon"].exchanges["host"] == pytest.approx(50 - 59)
    assert worst_residual(model.simulation) < CLOSED


@pytest.mark.parametrize("duplicate", [copy.deepcopy, pickle.dumps])
def test_a_simulation_refuses_to_be_copied(duplicate):
    with pytest.raises(StateError, match="Pass its 'config'"):
        duplicate(Simulation.alone("Seaweed"))


def test_a_data_array_brings_its_order_and_units():
    simulation = Simulation.alone("Seaweed", grid={"shape": [2, 2]})
    simulation.set("depth", xr.DataArray([[1, 2], [3, 4]], dims=("x", "y"), attrs={"units": "km"}))
    assert simulation.get("depth").tolist() == [[1000, 3000], [2000, 4000]]


def test_values_may_bring_their_own_units():
    config = Simulation.alone(
        "Seaweed", biomass="0.1 kg/m2", oxygen="6 mg/l", cover="20 %", step="1.5 hours"
    ).config
    got = [config[key] for key in ("biomass", "oxygen", "cover", "step")]
    assert got == pytest.approx([100, 6, 0.2, 5400])
