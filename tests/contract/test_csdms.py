"""Every public class before CSDMS's own tools: its metadata reader and bmi-tester."""

import json
import os
import subprocess
from importlib.metadata import entry_points

import pytest
from model_metadata import ModelMetadata

from helpers import FLOW_CLASSES, GRIDS, SCRIPTS
from sapal import bmi
from sapal.components import COMPONENTS
from sapal.core._fields import Kind

every_class = pytest.mark.parametrize("name", [*COMPONENTS, "Estuary"])


@every_class
def test_metadata_describes_the_class(name):
    cls = getattr(bmi, name)
    metadata = ModelMetadata(cls.METADATA)
    assert (metadata.api["package"], metadata.api["class"]) == ("sapal.bmi", name)
    assert metadata.info["summary"]
    assert entry_points(group="pymt.plugins")[f"Sapal{name}"].load() is cls
    for key, field in cls.component.fields.items() if cls.component else ():
        if field.kind is Kind.PARAMETER and not field.per_pool:
            assert str(field.source) in metadata.parameters[key]["description"]


@every_class
@pytest.mark.parametrize("grid", GRIDS)
def test_passes_bmi_tester(name, grid, tmp_path):
    config = GRIDS[grid].config or ({"area": 1e4} if name in FLOW_CLASSES else None)
    (tmp_path / "config.yaml").write_text(json.dumps({"grid": config}))
    options = "-c /dev/null --confcutdir=/ -p no:cacheprovider -rs -p pytest_dependency"
    done = subprocess.run(
        [SCRIPTS / "bmi-test", f"sapal.bmi:{name}", "--config-file=config.yaml", "--root-dir=."],
        env=os.environ | {"PYTEST_ADDOPTS": options, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert " passed" in done.stdout
    assert "gimli" not in done.stdout, "the unit checks were skipped"
