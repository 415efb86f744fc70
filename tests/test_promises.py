"""Programs written against a release keep working, and what it stored still opens."""

import json
import runpy
import shutil
from importlib import import_module

import pytest
import xarray

from helpers import CLOSED, ROOT
from sapal.coupling import Simulation

STORED = ROOT / "tests" / "fixtures" / "format-1"
SCENARIO = str(STORED / "scenario.yaml")


@pytest.fixture(scope="module")
def tool():
    return runpy.run_path(str(ROOT / "tools" / "surface.py"))


def test_the_public_surface_is_that_of_the_snapshot(tool):
    now, promised = tool["surface"](), tool["snapshot"]()
    assert tool["beyond"](promised, now) == {}, "these were promised: bring them back"
    assert tool["beyond"](now, promised) == {}, "make these private, or run 'make generate'"


def test_the_page_of_promises_names_every_public_module_and_name(tool):
    page = (ROOT / "docs" / "promises.md").read_text("utf-8")
    for name in tool["MODULES"].split():
        row = next(line for line in page.splitlines() if line.startswith(f"| `sapal.{name}` |"))
        if name in ("coupling", "metadata", "testing", "studies"):
            assert [n for n in import_module(f"sapal.{name}").__all__ if f"`{n}`" not in row] == []


@pytest.fixture
def stored(sapal, tmp_path):
    return shutil.copytree(STORED, tmp_path / "stored")


def results(folder):
    return xarray.load_dataset(folder / "results.nc")


def summary(folder):
    return json.loads((folder / "summary.json").read_text())


def test_a_stopped_run_of_format_1_goes_on_to_the_stored_end(stored, sapal):
    begun = results(stored / "stopped")
    assert "Going on from 2016-05-03" in sapal(
        "run", SCENARIO, "--out", "stored/stopped", "--resume"
    )
    resumed, then = summary(stored / "stopped"), summary(stored / "finished")
    xarray.testing.assert_equal(results(stored / "stopped").sel(time=begun.time), begun)
    xarray.testing.assert_allclose(results(stored / "stopped"), results(stored / "finished"), 1e-6)
    assert resumed["skill"][0]["rmse"] == pytest.approx(then["skill"][0]["rmse"])
    for element, budget in resumed["budget"].items():
        assert budget["exchanges"] == pytest.approx(then["budget"][element]["exchanges"])
        assert budget["relative_residual"] < CLOSED


def test_a_result_of_format_1_is_reported_and_repeated(stored, sapal, tmp_path):
    then = results(stored / "finished")
    assert then.sapal_results_format == summary(stored / "finished")["format"] == 1
    sapal("report", "stored/finished")
    assert "Three boxes" in (stored / "finished" / "report.html").read_text("utf-8")
    (tmp_path / "again.json").write_text(then.sapal_config)
    sapal("run", "again.json", "--out", "again")
    xarray.testing.assert_allclose(results(tmp_path / "again"), then, 1e-6)


def test_a_finished_run_of_format_1_loads_and_starts_another():
    (loaded := Simulation(SCENARIO)).load_state(STORED / "finished")
    started = Simulation(SCENARIO, start_from=STORED / "finished")
    assert str(loaded.date) == "2016-05-05 00:00:00"
    assert list(started.get("ulva_biomass")) == list(loaded.get("ulva_biomass"))
    then = summary(STORED / "finished")["budget"]
    assert loaded.budget()["carbon"].final == pytest.approx(then["carbon"]["final"], rel=1e-12)
