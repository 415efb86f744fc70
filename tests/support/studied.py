"""Components for studies: with answers in closed form, and with ways to fail."""

import os
from math import pi

from sapal.core import Component, assumed, diagnostic, parameter, require, state
from sapal.core.maths import where

DAY = 86400.0


def free(default, low=-100, high=100, **more):
    return parameter(default, "1", within=(low, high), source=assumed(), about="A number", **more)


class Formula(Component):
    """y = a + 2 b + a c; and x grows at the rate a times b."""

    a: float = free(1)
    b: float = free(2)
    c: float = free(0.5)
    fatal: float = free(0, per_cell=False)
    y: float = diagnostic("formula__value", "1", about="y", headline=True)
    x: float = state("formula__integral", "1", about="x", within=(-1e9, 1e9))

    def check(self):
        if self.fatal:
            os._exit(1)
        require(self.c < pi, "c is too large.")

    def step(self, dt):
        self.y = where(self.b < -50.0, self.a / 0.0, self.a + 2.0 * self.b + self.a * self.c)
        self.x += self.a * self.b * dt / DAY


FORMULA = {"end": "2000-01-11", "step": "6 h", "components": {"f": {"type": Formula}}}
