"""Runs where pymt is installed: drives every Sapal plugin, and prints the results as JSON."""

import json
import os
import sys
import traceback
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pymt
import pymt.models


def drive(name, keys, folder):
    model = getattr(pymt.models, f"Sapal{name}")()
    keys = {key: np.array(v) if isinstance(v, list) else v for key, v in keys.items()}
    model.initialize(*model.setup(folder, **keys))
    for variable in model.input_var_names:
        model.set_value(variable, 0.9 * model.get_value(variable))
    model.update()
    model.update_until(12.5, units="h")
    result = {
        "time": model.time,
        "grid": model.grid_type(0),
        "values": {v: model.get_value(v).tolist() for v in model.output_var_names},
    }
    model.finalize()
    return result


start = Path.cwd()
results = {"errors": [str(error) for error in pymt.MODELS.errors]}
for label, (name, keys) in json.loads(sys.argv[1]).items():
    with TemporaryDirectory() as folder:
        try:
            results[label] = drive(name, keys, folder)
        except Exception:
            results[label] = traceback.format_exc()
        os.chdir(start)  # After an error pymt stays in the folder.
print(json.dumps(results))
