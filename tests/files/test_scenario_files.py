import numpy as np
import pytest

from sapal.core import InputError, MissingFileError
from sapal.coupling import Simulation

TEXT = "start: 2016-03-01 06:30\nstep: 10 min\ncover: 1e-5  # Açores\nmonthly_reset: yes\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_reads_yaml_however_it_was_saved(tmp_path, encoding, newline):
    (tmp_path / "a.yaml").write_text(TEXT, encoding=encoding, newline=newline)
    config = Simulation.alone("Seaweed", tmp_path / "a.yaml").config
    got = [config[key] for key in ("start", "step", "cover", "monthly_reset")]
    assert got == ["2016-03-01 06:30:00", 600, 1e-5, True]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("cover: 0.1\ncover: 0.2\n", 'line 2: found duplicate key "cover"'),
        ("grid:\n  cells:\n\tarea: 3\n", "line 3: .*Indent with spaces"),
        ("- cover\n", "should hold lines of 'key: value'"),
        ("cover: !!python/object/apply:os.getcwd []\n", "line 1: the tag !!python/.* not allowed"),
        ("start: 2016-02-30\n", "start: '2016-02-30' is not a date"),
        ("\0\1\2", "is not a text file"),
    ],
)
def test_a_bad_file_is_named_with_its_fault(tmp_path, text, message):
    (tmp_path / "a.yaml").write_text(text)
    with pytest.raises(InputError, match=f"a.yaml: {message}"):
        Simulation.alone("Seaweed", tmp_path / "a.yaml")


def test_extends_merges_and_paths_start_at_the_file_that_names_them(tmp_path):
    (tmp_path / "site").mkdir()
    np.save(tmp_path / "site" / "bed.npy", [[-1, -2, -3], [-4, -5, -6]])
    (tmp_path / "site" / "base.yaml").write_text(
        "extends: tagus-seaweed\ngrid: {shape: [2, 3]}\ncomponents: {tide: {bed_level: bed.npy}}"
    )
    (tmp_path / "mine.yaml").write_text(
        "extends: site/base.yaml\ncomponents: {ulva: {cover: 0.5}, fucus: {enabled: false}}"
    )
    simulation = Simulation(tmp_path / "mine.yaml")
    assert simulation.get("tide.bed_level")[1, 0] == -4
    components = simulation.config["components"]
    assert (components["ulva"]["cover"], components["ulva"]["pool_depth"]) == (0.5, 0.2)
    assert "fucus" not in components


def test_a_circle_of_extends_is_refused(tmp_path):
    (tmp_path / "a.yaml").write_text("extends: b.yaml")
    (tmp_path / "b.yaml").write_text("extends: a.yaml")
    with pytest.raises(InputError, match="extends itself"):
        Simulation(tmp_path / "a.yaml")


def test_a_missing_file_suggests_its_neighbour(tmp_path):
    (tmp_path / "lagoon.yaml").touch()
    with pytest.raises(MissingFileError, match=r"Did you mean 'lagoon\.yaml'"):
        Simulation(tmp_path / "lagon.yaml")
    with pytest.raises(MissingFileError, match="Did you mean 'tagus-seaweed'"):
        Simulation("tagus-seawed")
