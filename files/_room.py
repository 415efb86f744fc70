"""Whether results will fit, on a disk or in memory."""

import os
import re
import shutil
from contextlib import suppress
from math import inf
from pathlib import Path

from ..core._errors import InputError

# A container's limit, in the two versions of Linux's control groups.
_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
_LESS = (
    "Record less: choose 'variables', a longer 'every', or 'stations' or 'zones' without 'maps'."
)


def check_room(size: float, path: Path | None) -> None:
    """Refuse results of ``size`` bytes that do not fit at ``path``, or without one in memory."""
    if path is None:
        # The records and the dataset made of them are held at once.
        if 2 * size > (free := _free_memory()):
            raise InputError(
                f"output: the results would take {_shown(size)}, and twice that while they are "
                f"loaded, but {_shown(free)} of memory is free. {_LESS} Or use run_to_file."
            )
    elif size > (free := _free_disk(path)):
        raise InputError(
            f"output: the results would take {_shown(size)}, but {_shown(free)} is free in "
            f"{path.absolute().parent}. {_LESS}"
        )


def _free_disk(path: Path) -> float:
    with suppress(OSError):  # Whoever opens the file says what is wrong with its folder.
        disk = shutil.disk_usage(path.resolve().parent)
        if disk.total:  # Some network mounts give no sizes.
            return disk.free + (path.stat().st_size if path.is_file() else 0)
    return inf


def _free_memory() -> float:
    """What Linux has available; elsewhere all that is installed, where the system tells."""
    bounds = []
    with suppress(OSError):
        text = Path("/proc/meminfo").read_text("ascii")
        if "MemAvailable" in text:
            kilobytes = re.findall(r"(?:MemAvailable|SwapFree):\s*(\d+)", text)
            bounds.append(1024 * sum(map(int, kilobytes)))
    if not bounds and hasattr(os, "sysconf"):
        with suppress(OSError, ValueError):
            bounds.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    for limit in _LIMITS:
        with suppress(OSError, ValueError):
            bounds.append(int(Path(limit).read_text("ascii")))
    return min((bound for bound in bounds if bound > 0), default=inf)


def _shown(size: float) -> str:
    for unit in ("kB", "MB", "GB", "TB", "PB"):  # noqa: B007
        if (size := size / 1000) < 999.5:
            break
    return f"{size:.3g} {unit}"
