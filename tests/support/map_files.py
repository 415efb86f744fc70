"""Writers of small maps. Each takes its rows from the south."""

import netCDF4
import numpy as np
import rasterio
from rasterio.transform import Affine


def write_asc(path, rows, west=0, south=0, size=10, more=""):
    rows = np.nan_to_num(np.array(rows, float), nan=-9999)
    header = f"ncols {rows.shape[1]}\nnrows {len(rows)}\nxllcorner {west}\nyllcorner {south}\n"
    np.savetxt(path, rows[::-1], "%.10g", header=f"{header}cellsize {size}{more}", comments="")
    return path


def write_tif(path, rows, west=0, south=0, size=10, crs=None, transform=None, nodata=None, **tags):
    bands = np.array(rows, ndmin=3)[:, ::-1]
    count, height, width = bands.shape
    transform = transform or Affine(size, 0, west, 0, -size, south + size * height)
    layout = {"count": count, "height": height, "width": width, "dtype": bands.dtype}
    with rasterio.open(
        path, "w", "GTiff", crs=crs, transform=transform, nodata=nodata, **layout
    ) as f:
        f.write(bands)
        for key, value in tags.items():
            setattr(f, key, value)
    return path


def write_nc(path, form="NETCDF4", **variables):
    """Each variable is its dimensions, its stored values and its attributes."""
    with netCDF4.Dataset(path, "w", format=form) as file:
        for name, (dimensions, values, attributes) in variables.items():
            values, attributes = np.asarray(values), dict(attributes)
            for dimension, size in zip(dimensions.split(), values.shape, strict=True):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, size)
            kind = "i4" if values.dtype == np.int64 else values.dtype
            fill = attributes.pop("_FillValue", None)
            variable = file.createVariable(name, kind, dimensions.split(), fill_value=fill)
            variable[...] = values
            variable.setncatts(attributes)
    return path
