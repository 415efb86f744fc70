import ast
import tomllib

import pytest

from helpers import ROOT

# Each folder may import from those before it.
FOLDERS = [
    "core", "files", "components", "coupling", "metadata", "bmi", "testing", "examples", "studies",
    "cli",
]  # fmt: skip


def imported_folders(path):
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            module = getattr(node, "module", None)
            for name in [module] if module else [alias.name for alias in node.names]:
                if name.partition(".")[0] == "sapal":
                    # The examples are users' scripts. The rest import relatively.
                    assert package[0] == "examples", path
                    yield name.split(".")[1] if "." in name else node.names[0].name
                elif getattr(node, "level", 0) > len(package):
                    yield name.partition(".")[0]


@pytest.mark.parametrize("folder", FOLDERS)
def test_a_folder_imports_only_from_those_before_it(folder):
    imported = {name for p in (ROOT / folder).rglob("*.py") for name in imported_folders(p)}
    assert imported <= set(FOLDERS[: FOLDERS.index(folder) + 1])
    assert imported or folder == "core"


def test_every_folder_is_installed():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    assert project["tool"]["setuptools"]["package-dir"] == {f"sapal.{f}": f for f in FOLDERS}
