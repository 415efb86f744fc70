"""Per-cell fields and meshes from files."""

from pathlib import Path
from tokenize import TokenError
from typing import Any

import numpy as np

from ..core._errors import InputError, located
from ..core._grids import Floats, Mesh, checked_mesh
from ..core._units import convert


def read_field(path: Path) -> Floats:
    """The array in a NumPy ``.npy`` file."""
    try:
        with path.open("rb") as stream:
            values = np.lib.format.read_array(stream, allow_pickle=False)
        if values.dtype.kind in "fiub":
            return values.astype(np.float64)
    except (OSError, ValueError, SyntaxError, TokenError):
        pass
    raise InputError(f"{path} is not a whole .npy file of numbers. Write it with numpy.save.")


def read_mesh(path: Path) -> Mesh:
    """The two-dimensional mesh in a UGRID netCDF file, whose coordinates are lengths."""
    import netCDF4

    with located(path):
        try:
            with netCDF4.Dataset(path) as dataset:
                return _mesh_in(dataset)
        except (OSError, RuntimeError, UnicodeError):
            raise InputError("is not a whole netCDF file. A grid file is a UGRID mesh.") from None
        except (AttributeError, IndexError) as error:
            raise InputError(f"holds an incomplete UGRID mesh: {error}.") from None


def _mesh_in(dataset: Any) -> Mesh:
    meshes = dataset.get_variables_by_attributes(cf_role="mesh_topology", topology_dimension=2)
    if len(meshes) != 1:
        raise InputError(f"holds {len(meshes)} two-dimensional UGRID meshes. It needs one.")
    axes = [dataset[name] for name in meshes[0].node_coordinates.split()]
    units = [getattr(axes[axis], "units", "m") for axis in (0, 1)]
    if units[0].startswith("degree"):
        raise InputError("has coordinates in degrees. Project the mesh to metres.")
    x, y = (convert(np.ma.filled(axes[i][:].astype(float), np.nan), units[i], "m") for i in (0, 1))
    corners = dataset[meshes[0].face_node_connectivity]
    faces = np.ma.filled(corners[:].astype(np.int64) - getattr(corners, "start_index", 0), -1)
    if getattr(meshes[0], "face_dimension", None) == corners.dimensions[1]:
        faces = faces.T
    return checked_mesh(x, y, faces)
