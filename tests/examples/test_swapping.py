"""One macroalgal model in place of another."""

import pytest

from helpers import CLOSED, worst_residual
from sapal.cli._changes import scenario_changes
from sapal.core import InputError
from sapal.coupling import Simulation

SITES = {"tagus-seaweed": "ulva", "ria-formosa-box": "ulva", "venice": "ulva"}
SITES |= {"mondego": "enteromorpha"}
MODELS = [{"type": kind} for kind in ("Seaweed", "GreenAlgae", "Enteromorpha", "Ulva")]
MODELS += [{"type": "Ulva", "preset": "layered_bed"}]


@pytest.mark.parametrize("model", MODELS, ids=lambda model: "-".join(model.values()))
@pytest.mark.parametrize("site", SITES)
def test_type_and_preset_are_enough(site, model):
    simulation = Simulation(site, components={SITES[site]: model})
    name = f"{SITES[site]}_biomass"
    results = simulation.run("3 d")
    assert (results[name] > 0).all()
    assert worst_residual(simulation) < CLOSED
    assert Simulation(simulation.config).run("3 d")[name].equals(results[name])


def test_the_site_is_inherited_and_what_is_left_behind_is_named():
    simulation = Simulation("tagus-seaweed", components={"ulva": {"type": "Ulva", "cover": 0.5}})
    assert [simulation.get(f"ulva.{key}") for key in ("cover", "bed_level")] == [0.5, 1]
    assert (
        "'ulva' is now Ulva, which does not inherit these keys: monthly_reset." in simulation.notes
    )


def test_a_key_in_another_unit_is_not_inherited():
    base = {"components": {"alga": {"type": "Enteromorpha", "max_ammonium_uptake": 30}}}
    simulation = Simulation(base, components={"alga": {"type": "Ulva"}})
    assert simulation.get("alga.max_ammonium_uptake") == 5.2


def test_seaweeds_carbon_is_not_taken_for_dry_weight():
    base = {"components": {"alga": {"type": "Seaweed", "biomass": 60, "carbon_fraction": 0.25}}}
    weight = "alga_macroalgae-as-dry-weight__mass-per-area_density"
    assert Simulation(base).get(weight) == 240
    assert Simulation(base, components={"alga": {"type": "Ulva"}}).get(weight) == 20


def test_a_wrong_key_beside_the_new_type_is_still_refused():
    with pytest.raises(InputError, match="monthly_reset"):
        Simulation("tagus-seaweed", components={"ulva": {"type": "Ulva", "monthly_reset": True}})


@pytest.mark.parametrize("direction", [1, -1])
def test_the_order_of_set_options_does_not_matter(direction):
    options = ["ulva.cover=0.5", "ulva.type=Ulva"][::direction]
    changes = scenario_changes("tagus-seaweed", options)
    simulation = Simulation("tagus-seaweed", **changes)
    assert [simulation.get(f"ulva.{key}") for key in ("cover", "bed_level", "layers")] == [
        0.5,
        1,
        1,
    ]


@pytest.mark.parametrize(("preset", "by_water"), [("layered_bed", 0), ("box", 1)])
def test_one_party_always_reaerates_venice(preset, by_water):
    simulation = Simulation("venice", components={"ulva": {"preset": preset}})
    simulation.update_until("1 d")
    assert (simulation.get("water.reaerated") != 0) == by_water
    assert (simulation.get("ulva.reaerated") != 0) != by_water


def test_two_that_were_both_told_to_reaerate_are_refused():
    with pytest.raises(InputError, match="both supply reaeration"):
        Simulation("venice", components={"water": {"reaeration": True}})
