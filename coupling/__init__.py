"""Joining components and running them."""

from ._ledger import Budget
from ._pools import Pool
from ._simulation import Simulation

__all__ = ["Budget", "Pool", "Simulation"]
