"""Components with known answers. Together they use every part of the contract."""

import math
from datetime import datetime

from sapal.components import BedDweller
from sapal.core import (
    Component,
    Role,
    Variable,
    assumed,
    contribution,
    diagnostic,
    event,
    exchange,
    food,
    forcing,
    parameter,
    pool,
    prepared,
    setting,
    state,
    switch,
)
from sapal.core.maths import expm1, where
from sapal.core.vocabulary import (
    AMMONIUM,
    BED_SEDIMENT,
    CARBON,
    GRAMS_PER_MMOL_NITROGEN,
    LIGHT_EXTINCTION,
    MINERAL,
    NITROGEN,
    TEMPERATURE,
    WATER_DEPTH,
)

ALGAE = Variable(
    "sea_water_algae-as-nitrogen__molar_concentration",
    "algae",
    "mmol m-3",
    "Algae",
    1.0,
    place="water",
    holds={NITROGEN: (GRAMS_PER_MMOL_NITROGEN,)},
)


def rate(default):
    return parameter(default, "s-1", within=(0, 1), source=assumed())


class Alga(Component):
    """Takes up ammonium at a first-order rate, and shades the water."""

    uptake = rate(1e-5)
    ammonium = pool(AMMONIUM)
    algae = pool(ALGAE, own=True)
    shade = contribution(LIGHT_EXTINCTION)

    def step(self, dt):
        taken = -self.ammonium * expm1(-self.uptake * dt)
        self.ammonium -= taken
        self.algae += taken
        self.shade = 0.1 * self.algae


class Leaky(Alga):
    """Loses a millionth of what it takes."""

    def step(self, dt):
        taken = -self.ammonium * expm1(-self.uptake * dt)
        self.ammonium -= taken
        self.algae += 0.999999 * taken
        self.shade = 0.0


class Overdrawn(Alga):
    """Takes a fixed demand, whether or not it is there."""

    demand = parameter(1e-9, "mmol m-3 s-1", within=(0, 1), source=assumed())

    def step(self, dt):
        self.ammonium -= self.demand * dt
        self.algae += self.demand * dt
        self.shade = 0.0


class Grazer(BedDweller):
    """Eats algae into the first of three classes, and passes a share on to the next."""

    clearance = rate(1e-5)
    ageing = rate(1e-6)
    prey = food(ALGAE, most=3)
    flesh = state(
        "grazer-as-nitrogen__mass-per-area_density",
        "g m-2",
        initial=(1.0, 2.0, 3.0),
        rows=3,
        holds={NITROGEN: "cover"},
    )

    def step(self, dt):
        share = where(self.depth > self.dry_depth, -expm1(-self.clearance * dt), 0.0)
        for row in range(3):
            eaten = share * self.prey[row]
            self.prey[row] -= eaten * self.cover
            self.flesh[0] += eaten * self.depth * GRAMS_PER_MMOL_NITROGEN
        for row in range(2):
            moved = -self.flesh[row] * expm1(-self.ageing * dt)
            self.flesh[row] -= moved
            self.flesh[row + 1] += moved


class Reader(Component):
    """Shows what it is given."""

    extinction = forcing(LIGHT_EXTINCTION)
    temperature = forcing(TEMPERATURE)
    seen_extinction = diagnostic("reader__extinction", "m-1")
    seen_temperature = diagnostic("reader__temperature", "degC")

    def step(self, dt):
        self.seen_extinction = self.extinction
        self.seen_temperature = self.temperature


class Heater(Component):
    """Provides a temperature that rises by one degree an hour from midnight."""

    role = Role.PROVIDER
    offset = parameter(0, "degC", within=(0, 20), source=assumed())
    temperature = diagnostic(TEMPERATURE)
    hour = prepared()

    def prepare(self, clock):
        return {"hour": clock.hour}

    def step(self, dt):
        self.temperature = self.offset + self.hour


class Counter(Component):
    """Counts its steps, its time and its dated events."""

    dates = setting([], about="", source=assumed(), read=lambda value, _: list(value))
    steps = state("counter__step_count", "1")
    seconds = state("counter__elapsed_time", "s", headline=True)
    rings = state("counter__event_count", "1")
    rang_after = state("counter__event_time", "s")
    rang_at_hour = state("counter__event_hour", "h")
    hour = prepared()

    def prepare(self, clock):
        return {"hour": clock.hour}

    def step(self, dt):
        self.steps += where(dt > 0.0, 1.0, 0.0)
        self.seconds += dt

    def _next_date(self, after):
        return min((d for d in map(datetime.fromisoformat, self.dates) if d > after), default=None)

    @event(_next_date)
    def ring(self):
        self.rings += 1.0
        self.rang_after = self.seconds
        self.rang_at_hour = self.hour


class Hurried(Counter):
    """Needs steps of 100 s at most."""

    longest_step = 100.0


class Dumper(Component):
    """Drops sediment on a bed, and may claim to supply a process."""

    aerates = switch(False)
    bed_sediment = pool(BED_SEDIMENT)
    dumped = exchange("dump__time_integral_of_mass_flux", holds=MINERAL)

    def processes(self):
        return ("reaeration",) if self.aerates else ()

    def step(self, dt):
        self.bed_sediment += dt
        self.dumped += dt


class Ring(Component):
    """An array kernel: each cell's carbon moves to the next cell."""

    whole_grid = True
    role = Role.TRANSPORT
    depth = forcing(WATER_DEPTH)
    carbon = state("ring__mass-per-area_density", "g m-2", holds=CARBON)

    def step(self, dt):
        if dt > 0.0:
            last = self.carbon[-1]
            for cell in range(self.carbon.size - 1, 0, -1):
                self.carbon[cell] = self.carbon[cell - 1]
            self.carbon[0] = last


class Scalar(Component):
    """Calls math.exp, which keeps its kernel scalar."""

    mass = state("scalar__mass", "g", initial=1.0)

    def step(self, dt):
        self.mass *= math.exp(-self.mass * dt)
