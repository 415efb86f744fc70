"""The importable contract on each of Sapal's own components, and on faulty ones."""

import pytest

import toys
from sapal import bmi
from sapal.components import COMPONENTS
from sapal.core import assumed, forcing, parameter
from sapal.core.vocabulary import WATER_DEPTH
from sapal.testing import Contract
from sapal.testing._bmi import BmiContract

for name in COMPONENTS:
    tests = globals()[f"Test{name}"] = type(f"Test{name}", (Contract,), {"component": name})
    tests._adapter = getattr(bmi, name)

# It refuses a bed that the tide cannot reach, so it has a search of its own.
globals()["TestTidalFlow"].test_stays_finite_positive_and_closed = None


class TestEstuary(BmiContract):
    _adapter = bmi.Estuary


class Overdrawn(toys.Alga):
    demand = parameter(1e-9, "mmol m-3 s-1", within=(0, 1), source=assumed())
    depth = forcing(WATER_DEPTH)

    def step(self, dt):
        self.ammonium -= self.demand * dt
        self.algae += self.demand * dt
        self.shade = 0.0


@pytest.mark.parametrize(
    ("faulty", "test", "fault"),
    [
        (toys.Leaky, "test_stays_finite_positive_and_closed", "nitrogen is not conserved"),
        (Overdrawn, "test_stays_finite_positive_and_closed", "ammonium.* is below its bound"),
        (toys.Alga, "test_a_dry_cell_exchanges_nothing_with_the_water", "not equal"),
        (toys.Alga, "test_names_and_units_are_standard", "uptake needs an 'about'"),
    ],
)
def test_the_contract_finds_faults(faulty, test, fault):
    class Tests(Contract):
        component = faulty

    with pytest.raises(AssertionError, match=fault):
        getattr(Tests(), test)()
