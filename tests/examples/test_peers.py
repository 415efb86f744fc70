import runpy

import numpy as np
import pytest

from helpers import ROOT, python


@pytest.fixture(scope="module")
def peers():
    return runpy.run_path(str(ROOT / "benchmarks" / "peers.py"))


def test_landlab_and_anuga_agree_on_the_test_basin(peers, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    times, landlab, _ = peers["landlab_levels"](cells=50, tides=1)
    same_times, anuga, _ = peers["anuga_levels"](cells=26, tides=1)
    assert capfd.readouterr() == ("", "")
    assert not list(tmp_path.iterdir())
    assert list(times) == list(same_times) == list(range(0, 44712, 600))
    assert np.abs(landlab - anuga).max() < 0.05 * 2  # Of the range, 2 m.

    # The channel's levels stray little from the sea's, so compare by how much they do.
    lag = (anuga - peers["sea_level"](times)[:, None])[:, :3]
    assert np.linalg.norm((landlab - anuga)[:, :3]) < 0.3 * np.linalg.norm(lag)
    flat = peers["bed"](*peers["GAUGES"][3])
    assert [landlab[:, 3].min(), anuga[:, 3].min()] == pytest.approx([flat, flat], abs=0.02)


def test_the_npzd_has_the_rates_of_fabm(fabm):
    script = (
        "from benchmarks.fabm_peer import fabm, random_cells, rate_difference\n"
        "with fabm(given := random_cells(5000)) as (rates, _):\n"
        "    print(rate_difference(given, rates), rate_difference(given, rates * (1 + 1e-9)))"
    )
    difference, from_other_rates = map(float, python("-c", script, cwd=ROOT).split())
    assert difference < 1e-10 < from_other_rates
