"""Questions asked of runs: reports, upscaling, skill, many members, and the papers' tables."""

from ._calibration import Calibration, Estimate, calibrate
from ._comparison import Comparison
from ._ensemble import Ensemble, ensemble
from ._report import report
from ._reproduce import PAPERS, reproduce
from ._run_folder import run
from ._sensitivity import Sensitivity, sensitivity
from ._skill import Skill, score, skill
from ._study import Failure
from ._summary import indicators, summarise
from ._upscaling import upscale
from ._upscaling_table import Habitat, Upscaling

__all__ = [
    "PAPERS",
    "Calibration",
    "Comparison",
    "Ensemble",
    "Estimate",
    "Failure",
    "Habitat",
    "Sensitivity",
    "Skill",
    "Upscaling",
    "calibrate",
    "ensemble",
    "indicators",
    "report",
    "reproduce",
    "run",
    "score",
    "sensitivity",
    "skill",
    "summarise",
    "upscale",
]
