"""Runs bmi-test in each folder that is given, in a fork of one process that has the imports."""

import gc
import os
import sys
from pathlib import Path

from bmi_tester.main import main

from sapal import bmi

for folder in map(Path, sys.argv[1:]):
    getattr(bmi, folder.parent.name)().initialize()  # Loads its kernels once.
    gc.freeze()  # Or pytest's collections would copy every page.
    if not (child := os.fork()):
        os.chdir(folder)
        os.dup2(os.open("printed", os.O_WRONLY | os.O_CREAT), 1)
        os.dup2(1, 2)
        sys.argv[1:] = [
            f"sapal.bmi:{folder.parent.name}",
            "--config-file=config.yaml",
            "--root-dir=.",
        ]
        sys.exit(main())
    (folder / "status").write_text(str(os.waitpid(child, 0)[1]))
