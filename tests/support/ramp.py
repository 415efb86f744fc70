"""A small BMI model whose clock, grid and faults come from its config."""

import json
from pathlib import Path

import numpy as np
from bmipy import Bmi
from ruamel.yaml import YAML


class Ramp(Bmi):
    """``level`` is ``field + rate * time``. ``stock`` gains ``gain`` and loses ``decay`` of itself.

    From the time ``fault.at``, ``fault.method`` raises, or ``level`` has ``fault.value``.
    """

    def __init__(self):
        self.calls = []

    def initialize(self, config_file):
        self.config = YAML(typ="safe").load(Path(config_file)) if config_file else {}
        self.grid, self.fault = self.config.get("grid", {}), self.config.get("fault", {})
        self.time = self.config.get("start", 0.0)
        self.field = np.array(self.config.get("field", [0.0]), float)
        self.stock = np.zeros(self.field.size, self.get_var_type("stock"))
        self._note("initialize")

    def _faulty(self):
        return self.time >= self.fault.get("at", 0)

    def _note(self, method):
        self.calls.append(method)
        if self.fault.get("method") == method and self._faulty():
            raise ZeroDivisionError("the pump is stuck")

    def _advance(self, dt):
        self.time += dt
        self.stock *= np.exp(-self.config.get("decay", 0.0) * dt)
        self.stock += self.config.get("gain", 0.0) * dt

    def update(self):
        self._note("update")
        self._advance(self.get_time_step())

    def update_until(self, time):
        self._note("update_until")
        manner = self.config.get("until", "exact")
        if manner == "missing":
            raise NotImplementedError
        if manner == "exact":
            self._advance(time - self.time)
        if manner == "forgetful":
            self.time, self.field = time, self.field * np.nan
        while manner == "overshoots" and self.time < time:
            self.update()

    def finalize(self):
        self._note("finalize")
        if log := self.config.get("log"):
            Path(log).write_text(json.dumps(self.time))

    def get_value(self, name, dest):
        self._note("get_value")
        level = self.field + self.config.get("rate", 0.0) * self.time
        if "value" in self.fault and self._faulty():
            level[self.fault.get("index", 0)] = float(self.fault["value"])
        dest[:] = {"level": level, "stock": self.stock}[name]
        return dest

    def set_value(self, name, src):
        {"stock": self.stock}[name][:] = src

    def get_input_var_names(self):
        return ("stock",)

    def get_output_var_names(self):
        return ("level", "stock")

    def get_var_units(self, name):
        return self.config.get("units", "m")

    def get_var_type(self, name):
        return self.config.get("type", "float64")

    def get_var_itemsize(self, name):
        return {"level": self.stock, "stock": self.stock}[name].itemsize

    def get_var_nbytes(self, name):
        return self.stock.nbytes

    def get_var_grid(self, name):
        return 0

    def get_var_location(self, name):
        return self.config.get("location", "node")

    def get_current_time(self):
        return self.time

    def get_end_time(self):
        return self.config.get("end", np.inf)

    def get_time_step(self):
        return self.config.get("step", 600.0)

    def get_time_units(self):
        return self.config.get("time_units", "s")

    def get_grid_type(self, grid):
        return self.grid["type"]

    def get_grid_rank(self, grid):
        return len(self.grid["shape"])

    def get_grid_node_count(self, grid):
        return len(self.grid["x"])

    def get_grid_edge_count(self, grid):
        return len(self.grid["edge_nodes"]) // 2

    def get_grid_face_count(self, grid):
        return len(self.grid["nodes_per_face"])


def _filler(key):
    def fill(self, grid, buffer):
        buffer[:] = self.grid[key]
        return buffer

    return fill


def _unused(self, *arguments):
    raise NotImplementedError


for _key in ("shape", "spacing", "origin", "x", "y", "edge_nodes", "face_nodes", "nodes_per_face"):
    setattr(Ramp, f"get_grid_{_key}", _filler(_key))
for _name in Bmi.__abstractmethods__ - vars(Ramp).keys():
    setattr(Ramp, _name, _unused)
Ramp.__abstractmethods__ = frozenset()


def guest(gives=None, takes=None, model=Ramp, keys=None, **config):
    """An instance for a scenario."""
    entry = {"type": "Guest", "model": model, "config": config, "gives": gives, "takes": takes}
    return entry | (keys or {})
