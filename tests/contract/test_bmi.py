"""BMI behaviour of every public class on every kind of grid."""

import inspect
import json
import os
import subprocess

import bmipy
import numpy as np
import pytest

from helpers import FLOW_CLASSES, GRIDS, SCRIPTS, snapshot, values
from sapal import bmi
from sapal.components import COMPONENTS
from sapal.core import InputError, StateError

every_class = pytest.mark.parametrize("name", [*COMPONENTS, "Estuary"])


@pytest.fixture(params=GRIDS)
def grid(request, name):
    if name in FLOW_CLASSES and request.param == "scalar":
        return {"area": 1e4}, 1, "scalar"
    return GRIDS[request.param]


@pytest.fixture
def model(name, grid):
    started = getattr(bmi, name)()
    started.initialize({"grid": grid[0]})
    return started


def variables(model):
    return dict.fromkeys((*model.get_input_var_names(), *model.get_output_var_names()))


def everything(model):
    return {name: values(model, name) for name in variables(model)}


def other_values(model, name):
    """Valid values for an input that differ from its present ones, and from cell to cell."""
    present = values(model, name)
    return 0.9 * present + 0.001 * np.arange(1, present.size + 1)


@every_class
class TestOnEachGrid:
    def test_describes_each_variable(self, model, grid):
        _, cells, kind = grid
        assert model.get_grid_type(0) == kind
        assert model.get_input_item_count() == len(set(model.get_input_var_names()))
        assert model.get_output_item_count() == len(set(model.get_output_var_names())) > 0
        for name in variables(model):
            assert model.get_var_grid(name) == 0
            assert model.get_var_type(name) == "float64"
            assert model.get_var_nbytes(name) == model.get_var_itemsize(name) * cells == 8 * cells
            assert model.get_var_location(name) == ("face" if kind == "unstructured" else "node")
            buffer = np.full(cells, np.nan)
            assert model.get_value(name, buffer) is buffer
            assert np.isfinite(buffer).all()

    def test_pointers_stay_valid(self, model):
        pointers = {name: model.get_value_ptr(name) for name in variables(model)}
        for name in model.get_input_var_names():
            model.set_value(name, other_values(model, name))
        model.update()
        model.update_until(5000.5)
        for name, pointer in pointers.items():
            assert np.shares_memory(pointer, model.get_value_ptr(name))
            np.testing.assert_array_equal(pointer, values(model, name))

    def test_writing_through_a_pointer_equals_set_value(self, name, grid, model):
        twin = getattr(bmi, name)()
        twin.initialize({"grid": grid[0]})
        for variable in model.get_input_var_names():
            new = other_values(model, variable)
            model.get_value_ptr(variable)[:] = new
            twin.set_value(variable, new)
        for each in (model, twin):
            each.update_until(43200)
        np.testing.assert_equal(everything(model), everything(twin))
        assert model.simulation.budget() == twin.simulation.budget()

    def test_values_at_indices(self, model, grid):
        cells = np.array([grid[1] - 1, 0][: grid[1]])
        for name in model.get_input_var_names():
            expected = values(model, name)
            expected[cells] = other_values(model, name)[cells]
            model.set_value_at_indices(name, cells, expected[cells])
            np.testing.assert_array_equal(values(model, name), expected)
            buffer = np.empty(cells.size)
            assert model.get_value_at_indices(name, buffer, cells) is buffer
            np.testing.assert_array_equal(buffer, expected[cells])

    def test_time(self, model):
        assert (model.get_start_time(), model.get_current_time()) == (0.0, 0.0)
        assert model.get_time_units() == "s"
        model.update()
        assert model.get_current_time() == model.get_time_step()
        for target in (4000.1, 4000.1, 4000.3, 1e5 / 3):
            model.update_until(target)
            assert model.get_current_time() == target
        model.update()
        assert model.get_current_time() == pytest.approx(1e5 / 3 + model.get_time_step(), abs=1e-9)

    def test_update_until_equals_repeated_update(self, name, grid, model):
        twin = getattr(bmi, name)()
        twin.initialize({"grid": grid[0]})
        for _ in range(150):
            model.update()
        twin.update_until(model.get_current_time())
        for variable in variables(model):
            if not variable.endswith(
                ("__net_flux", "__volume_flow_rate")
            ):  # A mean over the last call.
                np.testing.assert_array_equal(values(model, variable), values(twin, variable))

    def test_starts_afresh_after_finalize(self, model, grid):
        model.update_until(50000)
        first = everything(model)
        for name in model.get_input_var_names():
            model.set_value(name, other_values(model, name))
        model.finalize()
        model.initialize({"grid": grid[0]})
        assert model.get_current_time() == 0.0
        model.update_until(50000)
        np.testing.assert_equal(everything(model), first)

    def test_instances_are_independent(self, name, grid, model):
        before = snapshot(model.simulation)
        other = getattr(bmi, name)()
        other.initialize({"grid": grid[0]})
        other.set_value("dry_depth", 0.5)
        for variable in other.get_input_var_names():
            other.set_value(variable, other_values(other, variable))
        other.update_until(50000)
        other.finalize()
        np.testing.assert_equal(snapshot(model.simulation), before)

    def test_refused_values_change_nothing(self, model, grid):
        model.update()
        before = snapshot(model.simulation)
        for name in model.get_input_var_names():
            with pytest.raises(InputError, match=f"got {grid[1] + 1} values"):
                model.set_value(name, np.ones(grid[1] + 1))
            with pytest.raises(InputError, match="out of range"):
                model.set_value(name, -1e9)
            with pytest.raises(InputError, match="Did you mean"):
                model.set_value(name + "x", 1.0)
            with pytest.raises(InputError, match="indices"):
                model.set_value_at_indices(name, np.array([grid[1]]), np.ones(1))
        with pytest.raises(InputError, match="later time"):
            model.update_until(1.0)
        np.testing.assert_equal(snapshot(model.simulation), before)

    def test_nan_input_on_a_wet_cell_is_refused(self, model):
        if "sea_water__depth" in model.get_input_var_names():
            model.set_value("sea_water__depth", 1.0)
        for name in model.get_input_var_names():
            pointer = model.get_value_ptr(name)
            good, pointer[-1] = pointer[-1], np.nan
            before = snapshot(model.simulation)
            with pytest.raises(InputError, match=f"{name}.*cell {pointer.size - 1}.*NaN"):
                model.update()
            np.testing.assert_equal(snapshot(model.simulation), before)
            pointer[-1] = good
            model.update()

    def test_passes_bmi_tester(self, name, grid, tmp_path):
        (tmp_path / "config.yaml").write_text(json.dumps({"grid": grid[0]}))
        options = "-c /dev/null --confcutdir=/ -p no:cacheprovider -p no:hypothesispytest -rs"
        done = subprocess.run(
            [
                SCRIPTS / "bmi-test",
                f"sapal.bmi:{name}",
                "--config-file=config.yaml",
                "--root-dir=.",
            ],
            env=os.environ | {"PYTEST_ADDOPTS": options},
            cwd=tmp_path,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stdout + done.stderr
        assert " passed" in done.stdout
        assert "gimli" not in done.stdout, "the unit checks were skipped"


@every_class
def test_empty_configs_give_the_default(name, tmp_path):
    (tmp_path / "empty.yaml").touch()
    results = []
    for config in (None, "", {}, tmp_path / "empty.yaml", str(tmp_path / "empty.yaml")):
        model = getattr(bmi, name)()
        assert isinstance(model, bmipy.Bmi)
        names = list(variables(model))
        model.initialize(config)
        assert list(variables(model)) == names
        model.update()
        results.append(everything(model))
    np.testing.assert_equal(results[1:], results[:-1])


@every_class
@pytest.mark.parametrize("finalized", [False, True])
def test_calls_need_initialize(name, finalized):
    model = getattr(bmi, name)()
    if finalized:
        model.initialize()
        model.finalize()
    always = ("initialize", "finalize", "get_component_name", "get_start_time", "get_time_units")
    variable = model.get_output_var_names()[0]
    given = {"name": variable, "grid": 0, "time": 1.0, "inds": np.zeros(1, int)}
    for method in bmipy.Bmi.__abstractmethods__:
        if method not in always and not method.endswith(("_names", "_item_count")):
            call = getattr(model, method)
            arguments = [given.get(key, np.zeros(1)) for key in inspect.signature(call).parameters]
            with pytest.raises(StateError, match="Call initialize"):
                call(*arguments)
