"""One element's budget as the four totals that NOAA's ngen asks for."""

from math import fsum

import numpy as np

from ..coupling import Simulation
from ._grid_queries import Buffer

NAMES = ("ngen::mass_in", "ngen::mass_out", "ngen::mass_stored", "ngen::mass_leaked")


class MassBalance:
    """Grams over the grid. What was there at the start counts as having come in."""

    def __init__(self, simulation: Simulation, element: str) -> None:
        self._simulation, self._element = simulation, element
        self._grams = np.zeros((len(NAMES), 1))

    def refresh(self) -> None:
        """The residual is not booked as a leak, or ngen's check could never fail."""
        self._simulation._access.take_up_pointer_writes()
        budget = self._simulation._ledger.budget(self._element)
        inward = fsum(grams for grams in budget.exchanges.values() if grams > 0)
        outward = fsum(-grams for grams in budget.exchanges.values() if grams < 0)
        self._grams[:3, 0] = budget.initial + inward, outward, budget.final

    def total(self, name: str) -> Buffer:
        """A read-only view, which `refresh` keeps up to date."""
        self.refresh()
        view: Buffer = self._grams[NAMES.index(name)]
        view.flags.writeable = False
        return view
