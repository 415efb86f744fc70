"""Variables on the horizontal grid of a CF or UGRID netCDF file."""

import re
import warnings
from collections.abc import Container
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ..core._errors import InputError
from ..core._grids import Floats, Mesh, checked_mesh
from ..core._units import convert
from ._arrays import mesh_parts, meshes_in
from ._layers import EVERYTHING, Layer, Wanted, quadrilaterals, rising, sign_of, turned

# Each matches a variable's name, standard name, units or axis.
_AXES = {
    "y": re.compile(r"y|(nav_|grid_)?lat(itude)?|northing|degrees?_?n(orth)?|projection_y_.*"),
    "x": re.compile(r"x|(nav_|grid_)?lon(gitude)?|easting|degrees?_?e(ast)?|projection_x_.*"),
}


def check_whole(path: Path, dataset: Any) -> None:
    """The netCDF library reads zeros past the end of a classic file, so its length is checked."""
    from scipy.io import netcdf_file

    if dataset.data_model == "NETCDF3_64BIT_DATA":  # SciPy does not read these.
        if path.stat().st_size < sum(v.size * v.dtype.itemsize for v in dataset.variables.values()):
            raise OSError
    elif dataset.data_model.startswith("NETCDF3"):
        with path.open("rb") as stream, warnings.catch_warnings(action="ignore"):
            try:
                netcdf_file(stream, mmap=True).close()
            except (ValueError, TypeError, IndexError):
                raise OSError from None


def read_netcdf(dataset: Any, wanted: Wanted | None) -> Layer:
    """One variable of an open dataset. With nothing ``wanted``, its mesh alone."""
    if meshes_in(dataset):
        return _on_mesh(dataset, wanted)
    wanted = wanted or Wanted(bed=True)
    axes = {name: pair for name, v in _fields(dataset).items() if (pair := _axes_of(v, dataset))}
    if not axes:
        raise InputError(
            "holds no UGRID mesh, and no variable on rows and columns with x and y or longitude "
            "and latitude. Give its coordinates CF's 'units' or 'axis', or convert it to UGRID."
        )
    variable = _chosen(wanted, {name: dataset[name] for name in axes}, 2)
    y, x = axes[variable.name]
    along = y.dimensions if y.ndim == 2 else (*y.dimensions, *x.dimensions)
    masks = [mask for name in axes if wanted.bed and (mask := _land(dataset[name], along))]

    def read(*parts: slice) -> Floats:
        values = wanted.blanked(_values(variable, along, parts))
        for mask, land in masks:
            values[np.round(_values(mask, along, parts)) == land] = np.nan
        return values

    if y.ndim == 1:
        return _described(Layer(*rising(_edges(y), _edges(x), read)), variable, x)
    centres = [_values(axis, along, (EVERYTHING, EVERYTHING)) for axis in (x, y)]
    if _axis_units(x) == "degrees":
        centres[0] = turned(centres[0], np.nanmax(centres[0]))
    corners = (_between(_between(centre, x.name).T, x.name).T for centre in centres)
    return _described(Layer(quadrilaterals(*corners), read), variable, x)


def _on_mesh(dataset: Any, wanted: Wanted | None) -> Layer:
    axes, faces, face_dimension = mesh_parts(dataset)
    x, y = axes[::-1] if _axis(axes[0]) == "y" else axes
    node_x, node_y = (_values(axis, x.dimensions, (EVERYTHING,)) for axis in (x, y))
    if _axis_units(x) == "degrees":
        node_x = turned(node_x, np.nanmax(node_x))
    mesh: Mesh = checked_mesh(node_x, node_y, faces)
    places = {face_dimension, *x.dimensions}
    fields = {name: v for name, v in _fields(dataset).items() if places & set(v.dimensions)}
    if wanted is None or (not fields and wanted.bed and wanted.variable is None):
        return _described(Layer(mesh, None), meshes_in(dataset)[0], x)
    if not fields:
        raise InputError("holds a mesh with no values on its faces or nodes.")
    on_faces = tuple(name for name, v in fields.items() if face_dimension in v.dimensions)
    variable = _chosen(wanted, fields, 1, on_faces)
    along = (face_dimension,) if variable.name in on_faces else x.dimensions
    values = wanted.blanked(_values(variable, along, (EVERYTHING,)))
    if variable.name not in on_faces:
        values = np.mean(values[mesh.face_nodes], axis=1, where=mesh.is_corner)
    return _described(Layer(mesh, lambda *_: values), variable, x)


def _fields(dataset: Any) -> dict[str, Any]:
    """The variables that hold numbers and are no part of the grid."""
    variables = dataset.variables
    links = [
        _text(v, key)
        for v in variables.values()
        for key in v.ncattrs()
        if key == "bounds" or key.endswith(("_connectivity", "_coordinates"))
    ]
    parts = {*dataset.dimensions, *" ".join(links).split()}
    return {
        name: v
        for name, v in variables.items()
        if name not in parts and not _axis(v) and np.dtype(v.dtype).kind in "fiu"
    }


def _axis(variable: Any) -> str | None:
    words = [_text(variable, key) for key in ("standard_name", "units", "axis")]
    for word in (*words, variable.name):
        for axis, pattern in _AXES.items():
            if pattern.fullmatch(word.lower()):
                return axis
    return None


def _axes_of(variable: Any, dataset: Any) -> tuple[Any, Any] | None:
    """Its y and x. Bare indices come last, and rows and columns before a table of centres."""
    own = [v for v in dataset.variables.values() if set(v.dimensions) <= set(variable.dimensions)]
    own.sort(key=lambda v: (not _axis_units(v), v.ndim, _axis_units(v) == "degrees"))
    ys, xs = ([v for v in own if _axis(v) == axis and v.ndim in (1, 2)] for axis in "yx")
    pairs = ((y, x) for y in ys for x in xs if y.ndim == x.ndim)
    return next(((y, x) for y, x in pairs if len({*y.dimensions, *x.dimensions}) == 2), None)


def _axis_units(axis: Any) -> str | None:
    units, names = _text(axis, "units"), f"{axis.name} {_text(axis, 'standard_name')}"
    if "deg" in units.lower() or (not units and re.search(r"\b(lon|lat)", names.lower())):
        return "degrees"
    return units or None


def _values(variable: Any, along: tuple[str, ...], parts: tuple[slice, ...]) -> Floats:
    """A part of a variable, unpacked, with its dimensions in the order of ``along``."""
    for name, size in zip(variable.dimensions, variable.shape, strict=True):
        if name not in along and size != 1:
            raise InputError(
                f"'{variable.name}' has {size} values in each cell, along '{name}'. "
                "Save one of them to a file of its own."
            )
    index = dict(zip(along, parts, strict=True))
    # The library warns of a fill value that the packed type cannot hold, and rightly ignores it.
    with warnings.catch_warnings(action="ignore"):
        values = variable[tuple(index.get(name, 0) for name in variable.dimensions)]
    stored = [name for name in variable.dimensions if name in along]
    return Wanted().blanked(values).transpose([stored.index(name) for name in along])


def _edges(axis: Any) -> Floats:
    centres = _values(axis, axis.dimensions, (EVERYTHING,))
    bounds = axis.group().variables.get(_text(axis, "bounds"))
    if bounds is not None and bounds.shape == (len(centres), 2):
        sides = np.sort(Wanted().blanked(bounds[:]))[:, :: 1 if centres[-1] >= centres[0] else -1]
        edges: Floats = np.r_[sides[:, 0], sides[-1, 1]]
        if np.allclose(edges[1:], sides[:, 1], rtol=1e-6, atol=0):
            return edges
    if _axis_units(axis) == "degrees":
        centres = np.unwrap(centres, period=360)
    even = np.linspace(centres[0], centres[-1], len(centres))
    rounding = 2 * np.spacing(np.abs(centres).max().astype("f4")) if axis.dtype == "f4" else 0
    return _between(even if np.abs(centres - even).max() <= rounding else centres, axis.name)


def _between(centres: Floats, name: str) -> Floats:
    """The edges halfway between rows of centres."""
    if len(centres) < 2:
        raise InputError(f"'{name}' has one value, so its cells have no size. Give it 'bounds'.")
    wider = np.concatenate([2 * centres[:1] - centres[1], centres, 2 * centres[-1:] - centres[-2]])
    return np.asarray((wider[:-1] + wider[1:]) / 2)


def _land(variable: Any, along: tuple[str, ...]) -> tuple[Any, float] | None:
    """A mask of land and water, and its flag for land."""
    meanings = _text(variable, "flag_meanings").lower().split()
    flags = np.ravel(getattr(variable, "flag_values", []))
    if set(variable.dimensions) != set(along):
        return None
    if "land" in meanings and len(meanings) == len(flags) == 2 and flags.dtype.kind in "fiu":
        return variable, flags[meanings.index("land")]
    if _text(variable, "option_0") == "land":  # Older ROMS files.
        return variable, 0
    flag = {"land_binary_mask": 1, "sea_binary_mask": 0}.get(_text(variable, "standard_name"))
    return None if flag is None else (variable, flag)


def _described(layer: Layer, variable: Any, x: Any) -> Layer:
    stated = _text(variable, "positive").lower()
    named = sign_of(_text(variable, "standard_name"), variable.name, _text(variable, "long_name"))
    return replace(
        layer,
        crs=_crs(variable, _axis_units(x)),
        axis_units=_axis_units(x),
        units=_text(variable, "units") or None,
        positive=stated if stated in ("up", "down") else named,
        stated=stated in ("up", "down"),
    )


def _crs(variable: Any, axis_units: str | None) -> str | dict[str, Any] | None:
    variables = variable.group().variables
    names = [_text(variable, "grid_mapping").partition(":")[0]]
    names += [n for n, v in variables.items() if {"grid_mapping_name", "epsg"} & set(v.ncattrs())]
    mapping = next((variables[name] for name in names if name in variables), None)
    if mapping is None:
        return None
    if wkt := _text(mapping, "crs_wkt") or _text(mapping, "spatial_ref"):
        return wkt
    for key in ("epsg", "epsg_code", "EPSG_code"):
        if code := re.search(r"[1-9]\d{3,}", _text(mapping, key)):
            return f"EPSG:{code[0]}"
    if not re.fullmatch("[a-z_]+", _text(mapping, "grid_mapping_name")):
        return _text(mapping, "proj4_params") or None  # D-Flow FM writes "Unknown projected".
    attributes = dict(mapping.__dict__)
    for key in attributes.keys() & {"false_easting", "false_northing"}:
        if axis_units not in (None, "degrees"):  # CF gives them in the unit of the axes.
            attributes[key] = convert(attributes[key], str(axis_units), "m").item()
    return attributes


def _chosen(wanted: Wanted, fields: dict[str, Any], rank: int, *preferred: Container[str]) -> Any:
    """A model's output holds the depth of the water too, but that has a time."""
    steady = [name for name, v in fields.items() if v.ndim == rank]
    labels = {name: (_text(v, "standard_name"),) for name, v in fields.items()}
    return fields[wanted.chosen(labels, steady, *preferred)]


def _text(variable: Any, key: str) -> str:
    return str(variable.getncattr(key)).strip() if key in variable.ncattrs() else ""
