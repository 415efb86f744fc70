"""The textbook NPZD model as an ordinary user's component: the work that FABM does too.

The equations and rates are those of FABM's NPZD, which credits Fennel and Neumann (1996).
"""

from sapal.bmi import Adapter
from sapal.core import (
    SECONDS_PER_DAY,
    Component,
    Variable,
    forcing,
    other_source,
    parameter,
    pool,
)
from sapal.core.laws import decayed, monod, steele
from sapal.core.maths import where
from sapal.core.vocabulary import GRAMS_PER_MMOL_NITROGEN, NITROGEN, SURFACE_PAR, WATER_DEPTH

FROM_FABM = other_source("FABM's NPZD")
LOCAL_PAR = Variable(
    "sea_water_radiation~photosynthetic__energy_flux", "local_par", "W m-2", "Light in the cell", 50
)


def nitrogen(name: str, initial: float) -> float:
    """A pool of nitrogen in the water."""
    standard_name = f"sea_water_{name}-as-nitrogen__molar_concentration"
    content = {NITROGEN: (GRAMS_PER_MMOL_NITROGEN,)}
    matter = Variable(standard_name, name, "mmol m-3", name, initial, place="water", holds=content)
    declared: float = pool(matter)
    return declared


def constant(value: float, units: str, about: str) -> float:
    """A parameter. The benchmark gives FABM the same value."""
    declared: float = parameter(value, units, within=(0, 100), source=FROM_FABM, about=about)
    return declared


class NPZD(Component):
    """Nutrient, phytoplankton, zooplankton and detritus."""

    max_growth: float = constant(1.0, "d-1", "Growth of phytoplankton")
    least_optimal_light: float = constant(25.0, "W m-2", "Also the light below which algae starve")
    half_saturation: float = constant(0.3, "mmol m-3", "For the nutrient")
    max_grazing: float = constant(0.5, "d-1", "Grazing")
    ivlev: float = constant(1.1, "m3 mmol-1", "Ivlev's constant")
    algal_seed: float = constant(0.0225, "mmol m-3", "Background of phytoplankton")
    grazer_seed: float = constant(0.0225, "mmol m-3", "Background of zooplankton")
    algal_excretion: float = constant(0.01, "d-1", "From phytoplankton to nutrient")
    grazer_excretion: float = constant(0.01, "d-1", "From zooplankton to nutrient")
    death_in_light: float = constant(0.02, "d-1", "Of phytoplankton")
    death_in_dark: float = constant(0.1, "d-1", "Of phytoplankton")
    grazer_death: float = constant(0.02, "d-1", "Of zooplankton")
    mineralisation: float = constant(0.003, "d-1", "From detritus to nutrient")

    depth: float = forcing(WATER_DEPTH)
    surface_light: float = forcing(SURFACE_PAR)
    light: float = forcing(LOCAL_PAR)

    nutrient: float = nitrogen("nutrient", 4.5)
    algae: float = nitrogen("algae", 0.5)
    grazers: float = nitrogen("grazers", 0.2)
    debris: float = nitrogen("debris", 4.5)

    def step(self, dt: float) -> None:
        days = where(self.depth > self.dry_depth, dt / SECONDS_PER_DAY, 0.0)
        optimum = max(0.25 * self.surface_light, self.least_optimal_light)
        growth = steele(self.light, optimum) * monod(self.nutrient, self.half_saturation)
        grazing = decayed((self.ivlev * self.algae) ** 2) * self.max_grazing
        lit = self.light >= self.least_optimal_light
        death = where(lit, self.death_in_light, self.death_in_dark)

        # Every transfer comes from the same state, and takes no more than is left in its source.
        grown = self.max_growth * growth * (self.algae + self.algal_seed) * days
        grown = min(grown, self.nutrient)
        algae, grazers = self.algae, self.grazers
        grazed = min(grazing * (grazers + self.grazer_seed) * days, algae)
        leaked = min(self.algal_excretion * algae * days, algae - grazed)
        died = min(death * algae * days, algae - grazed - leaked)
        excreted = min(self.grazer_excretion * grazers * days, grazers)
        fallen = min(self.grazer_death * grazers * days, grazers - excreted)
        freed = min(self.mineralisation * self.debris * days, self.debris)

        self.nutrient = self.nutrient - grown + leaked + excreted + freed
        self.algae = algae - grazed - leaked - died + grown
        self.grazers = grazers - excreted - fallen + grazed
        self.debris = self.debris - freed + died + fallen


class BmiNPZD(Adapter):
    """Its BMI."""

    component = NPZD
