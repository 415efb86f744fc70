"""What every registered component must do, whatever its science."""

import re

import numpy as np
import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

import toys
from helpers import CLOSED, DAY, FLOW_CLASSES, worst_residual
from sapal.components import COMPONENTS, BedDweller
from sapal.core import Component, InputError
from sapal.core._fields import Kind
from sapal.core._kernel import compile_kernel
from sapal.coupling import Simulation
from sapal.coupling._simulation import wire_alone

every_component = pytest.mark.parametrize("name", COMPONENTS)
SCALAR_KERNELS = [
    name for name, cls in COMPONENTS.items() if not cls.whole_grid and name != "Records"
]
# A loop over as many layers as the config asks for cannot be unrolled, and so not vectorised.
LAYERED = [
    n for n, c in COMPONENTS.items() if any(f.kind is Kind.PROFILE for f in c.fields.values())
]
LARGEST = 1e5  # Stands in for a bound at infinity.


def within_bounds(field):
    if field.options:
        return st.sampled_from(field.options)
    if field.kind is Kind.PARAMETER and field.counts:
        return st.integers(1, 50)
    low, high = np.clip(field.variable.within, -LARGEST, LARGEST).tolist()
    near = st.floats(0, 3).map(lambda f: min(max(f * np.nan_to_num(field.default), low), high))
    # Subnormal stocks have too few digits to close a budget to 1e-10.
    values = st.floats(low, high) | st.sampled_from([low, high])
    return (values | near if np.ndim(field.default) == 0 else values).map(
        lambda value: value if abs(value) > 1e-30 or low > 0 else 0.0
    )


def some_of(name, *kinds):
    fields = wire_alone(name, None).instances[0].fields
    chosen = {k: within_bounds(f) for k, f in fields.items() if f.kind in kinds and not f.total}
    for key, one in chosen.items():
        if fields[key].listed:
            rows = st.lists(one, min_size=fields[key].rows, max_size=fields[key].rows)
            chosen[key] = rows | rows.map(sorted)
    return st.fixed_dictionaries({}, optional=chosen)


def assert_sound(simulation):
    for slot in simulation._wiring.slots:
        if slot.kind is not Kind.PARAMETER:
            value = simulation.get(slot.name)
            assert np.isfinite(value).all(), slot.name
            if slot.kind in (Kind.STATE, Kind.POOL):
                assert (value >= slot.variable.within[0]).all(), slot.name
    assert worst_residual(simulation) < CLOSED


# TidalFlow refuses a bed that the tide cannot reach, so it has a search of its own.
@pytest.mark.parametrize("name", [name for name in COMPONENTS if name != "TidalFlow"])
@given(data=st.data())
def test_stays_finite_positive_and_closed(name, data):
    config = data.draw(some_of(name, Kind.PARAMETER, Kind.STATE, Kind.POOL, Kind.FOOD))
    step = data.draw(st.sampled_from([1.0, 60.0, 3600.0, DAY]) | st.floats(1, DAY))
    try:
        simulation = Simulation.alone(
            name, config, step=step, start="2001-06-29 09:00", grid={"area": 1e4}
        )
    except InputError:  # Refused by check().
        reject()
    forcings = some_of(name, Kind.FORCING)
    for _ in range(4):
        for key, value in data.draw(forcings).items():
            simulation.set(key, value)
        simulation.update()
        assert_sound(simulation)


@every_component
@pytest.mark.parametrize("step", [1.0, DAY])
@pytest.mark.parametrize("extreme", [{"depth": 0.0}, {"depth": 0.0101}, {"par": 0.0}], ids=str)
def test_dry_cells_thin_films_and_darkness(name, step, extreme):
    fields = COMPONENTS[name].fields
    for preset in [None, *COMPONENTS[name].presets]:
        simulation = Simulation.alone(name, preset=preset, step=step)
        for key in extreme.keys() & {k for k, f in fields.items() if f.kind is Kind.FORCING}:
            simulation.set(key, extreme[key])
        simulation.update_until(40 * step)
        assert_sound(simulation)


@every_component
def test_a_dry_cell_exchanges_nothing_with_the_water(name):
    depth = COMPONENTS[name].fields.get("depth")
    dry = {"depth": 0.005} if depth and depth.kind is Kind.FORCING else {}
    simulation = Simulation.alone(name, dry)
    water = [slot.name for slot in simulation._wiring.pools if slot.in_water]
    before = [simulation.get(pool) for pool in water]
    simulation.update_until("2 d")
    np.testing.assert_equal([simulation.get(pool) for pool in water], before)


@pytest.mark.parametrize("name", SCALAR_KERNELS)
def test_a_grid_equals_its_single_cells(name):
    cells, random = 131, np.random.default_rng(1)  # More than one tile, with a remainder.
    varied = {}
    for key, field in wire_alone(name, None).instances[0].fields.items():
        settable = field.kind in (Kind.PARAMETER, Kind.STATE, Kind.POOL, Kind.FORCING)
        if settable and field.per_cell and not field.rows and not field.optional:
            spread = field.default * random.uniform(0.97, 1.03, cells)
            varied[key] = np.clip(spread, *field.variable.within)
    if "depth" in varied:
        varied["depth"] = np.maximum(random.uniform(-1, 3, cells), 0)
    clock = {"start": "2001-06-30 09:00", "step": "30 min"}
    grid = Simulation.alone(name, varied | clock, grid={"cells": cells})
    grid.update_until("1 d")
    for cell in (*range(0, 120, 17), *range(126, cells)):
        single = Simulation.alone(name, {k: v[cell] for k, v in varied.items()} | clock)
        single.update_until("1 d")
        for output in grid.outputs:
            assert grid.get(output)[cell] == single.get(output), output


@every_component
def test_a_datum_offset_changes_nothing(name):
    def run(offset):
        beds = np.array([-3.0, -0.3, 0.6]) + offset
        components = {
            "tide": {"type": "Tide", "mean_level": offset, "bed_level": beds, "peak_current": 0.9},
            "light": {"type": "Light"},
        }
        if name not in ("Tide", "Light"):
            components["tested"] = {"type": name}
            if issubclass(COMPONENTS[name], BedDweller):
                components["tested"]["bed_level"] = beds + np.array([2.5, 0.1, np.nan])
        frame = {"grid": {"cells": 3}}
        if name in FLOW_CLASSES:
            frame = {"grid": {"cells": 3, "area": 1e6}, "boundaries": {"sea": {"edge": "west"}}}
        return Simulation(**frame, components=components).run("3 d")

    plain, shifted = run(0.0), run(-37.25)
    for key, series in plain.data_vars.items():
        if "time" in series.dims:
            level = series.attrs.get("csdms_standard_name", "").endswith("elevation")
            atol = 1e-9 * np.abs(series).max().item()
            np.testing.assert_allclose(shifted[key] + 37.25 * level, series, atol=atol, err_msg=key)


def is_vectorised(cls, method):
    """Whether the loop over cells has a body that computes on several doubles at once."""
    code = compile_kernel(cls, method, cached=False).inspect_llvm()
    bodies = re.findall(r"^vector\.body[\d.]*:.*?\n\n", code, re.DOTALL | re.MULTILINE)
    # The compiler also takes a vector apart to call the C library for each item, which is no gain.
    if re.search(r"call .*@(llvm\.)?(exp|log|pow|sin|cos|tan)(2|10|m1|h)?\b", code):
        return False
    return any(re.search(r"= f(add|sub|mul|div)[a-z ]*<.*x double>", body) for body in bodies)


@pytest.mark.parametrize("name", [name for name in SCALAR_KERNELS if name not in LAYERED])
def test_kernels_have_vector_instructions(name):
    cls = COMPONENTS[name]
    assert is_vectorised(cls, "step")
    assert cls.carry is Component.carry or is_vectorised(cls, "carry")


def test_the_vector_check_tells_kernels_apart():
    assert is_vectorised(toys.Grazer, "step")
    assert not is_vectorised(toys.Scalar, "step")
