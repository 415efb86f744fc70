"""CSDMS metadata for a class that ships none."""

from functools import cache
from importlib.metadata import packages_distributions, version
from tempfile import TemporaryDirectory
from typing import Any

from ..metadata import write_metadata


class WrittenOnDemand:
    """A class's ``METADATA``. It follows the declarations, and lasts as long as the process."""

    def __get__(self, instance: object, owner: Any) -> str:
        if owner.component is None:
            raise AttributeError(f"{owner.__name__} has no component, and so no METADATA")
        return _folder(owner).name


@cache
def _folder(adapter: Any) -> "TemporaryDirectory[str]":
    folder = TemporaryDirectory(prefix="sapal-metadata-")
    packages = packages_distributions().get(adapter.component.__module__.partition(".")[0])
    write_metadata(
        adapter.component,
        folder.name,
        bmi_class=f"{adapter.__module__}:{adapter.__name__}",
        version=version(packages[0]) if packages else "0",
    )
    return folder
