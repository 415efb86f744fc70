"""Landlab's OverlandFlow drives Sapal."""

import numpy as np
import pytest

from helpers import CLOSED, worst_residual
from sapal.core import InputError
from sapal.coupling import Simulation
from sapal.examples import landlab_guest
from sapal.examples.landlab_guest import report, scenario

DYED = {"transport": {"tracers": ["dye"], "dye": 3}}


def gap(simulation):
    gap, change = (simulation.get(f"transport.{k}") for k in ("continuity_gap", "depth_change"))
    return gap.sum() / change.sum()


@pytest.fixture(scope="module")
def basin():
    simulation = Simulation(scenario(), components=DYED)
    return simulation, simulation.run(landlab_guest.HOURS * 3600)


def test_a_uniform_tracer_stays_uniform_and_budgets_close_as_flats_flood_and_dry(basin):
    simulation, results = basin
    wet = results.depth > 0.05
    assert (wet.any("time") & ~wet.all("time")).mean() > 0.2
    assert np.abs(results.dye - 3).max() < CLOSED
    assert worst_residual(simulation) < CLOSED
    assert gap(simulation) < 1e-6


def test_the_channel_follows_the_tide(basin):
    _, results = basin
    level = (results.depth + results.bed_level).isel(y=10, x=5)
    assert np.abs(level - results.water_level.isel(y=10, x=5)).max() < 0.1


def test_the_pymt_script_agrees_with_the_guest(basin, pymt, capsys):
    report(basin[0])
    printed = capsys.readouterr().out, pymt("-m", "sapal.examples.pymt_landlab")
    hosted, by_hand = ([float(row.split()[-1]) for row in p.splitlines()[-6:]] for p in printed)
    assert by_hand[:4] == pytest.approx(hosted[:4], rel=1e-8)
    assert by_hand[5] < CLOSED


@pytest.mark.parametrize(
    ("step", "changes"),
    [
        (60, {}),
        (10, {"gives": {"discharge": None}}),
    ],
)
def test_transport_corrects_the_flows_that_it_is_not_told(step, changes):
    simulation = Simulation(scenario(step), components={**DYED, "hydro": changes})
    results = simulation.run("4 h")
    assert gap(simulation) > 1e-3
    assert np.abs(results.dye - 3).max() < CLOSED
    assert worst_residual(simulation) < CLOSED


def test_discharges_between_other_nodes_than_sapals_cells_are_refused():
    with pytest.raises(InputError, match="gives: discharge: the guest's nodes are not the centres"):
        Simulation(scenario(), grid={"schematic": "basin", "spacing": 500})
