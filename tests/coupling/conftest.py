"""A writer of small netCDF files."""

import netCDF4
import numpy as np
import pytest


@pytest.fixture
def write(tmp_path):
    """Each variable is its dimensions, its values as they are stored, and its attributes."""

    def written(**variables):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.dat"
        with netCDF4.Dataset(path, "w") as file:
            for name, (dimensions, values, attributes) in variables.items():
                values, along = np.asarray(values), dimensions.split()
                for dimension, size in zip(along, values.shape, strict=True):
                    if dimension not in file.dimensions:
                        file.createDimension(dimension, size)
                kind = str if values.dtype.kind == "U" else values.dtype
                variable = file.createVariable(name, kind, along)
                variable[...] = values
                variable.setncatts(attributes)
        return path

    return written
