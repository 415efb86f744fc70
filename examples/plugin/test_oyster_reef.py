"""Run it with pytest, once the package is installed."""

from sapal.testing import Contract


class TestOysterReef(Contract):
    component = "OysterReef"
