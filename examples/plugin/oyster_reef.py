"""A component in a package of its own. Its values are assumed: it is an example, not a model."""

from sapal.components import BedDweller
from sapal.core import SECONDS_PER_DAY, assumed, exchange, forcing, parameter, pool
from sapal.core.laws import monod
from sapal.core.maths import power, where
from sapal.core.vocabulary import GRAMS_PER_MMOL_NITROGEN, NITRATE, NITROGEN, TEMPERATURE


class OysterReef(BedDweller):
    """A reef whose microbes turn the water's nitrate into nitrogen gas."""

    max_rate: float = parameter(
        5, "mmol m-2 d-1", within=(0, 100), source=assumed(), about="Denitrification at 20 degC"
    )
    half_saturation: float = parameter(
        10, "mmol m-3", within=(0, 1000), source=assumed(), about="Nitrate at half that rate"
    )
    q10: float = parameter(2, "1", within=(1, 5), source=assumed(), about="Rise over ten degrees")

    temperature: float = forcing(TEMPERATURE)
    nitrate: float = pool(NITRATE)
    vented: float = exchange(
        "oyster-reef_nitrogen~gaseous__time_integral_of_mass_flux",
        holds=NITROGEN,
        about="Nitrogen lost as gas",
    )

    def step(self, dt: float) -> None:
        warmth = power(self.q10, (self.temperature - 20.0) / 10.0)
        rate = self.max_rate * warmth * monod(self.nitrate, self.half_saturation)
        wanted = rate * dt / SECONDS_PER_DAY * self._habitat_per_volume()
        taken = where(self._is_flooded(), min(wanted, self.nitrate), 0.0)
        self.nitrate -= taken
        self.vented -= taken * self.depth * GRAMS_PER_MMOL_NITROGEN
