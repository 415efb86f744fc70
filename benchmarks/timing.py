"""The one way in which the benchmarks take a time."""

import time
from collections.abc import Callable

import numpy as np


def seconds_per_call(call: Callable[[], object], calls: int) -> float:
    """The median of five rounds, after one to warm up."""
    rounds = []
    for _ in range(6):
        began = time.perf_counter()
        for _ in range(calls):
            call()
        rounds.append((time.perf_counter() - began) / calls)
    return float(np.median(rounds[1:]))
