"""Many starts in one process, and several processes that start at once."""

import os
import subprocess
import sys

import pytest

from helpers import python

CYCLES = """
import gc, sys, threading
import psutil
from sapal import bmi

def held():
    gc.collect()
    process = psutil.Process()
    counts = process.num_fds(), threading.active_count(), len(gc.get_objects())
    return process.memory_info().rss, *counts

def cycle(times):
    for _ in range(times):
        model = getattr(bmi, sys.argv[1])()
        model.initialize(sys.argv[2])
        model.update()
        model.get_value_ptr("oxygen")
        model.finalize()

cycle(100)
before = held()
cycle(1000)
print(*(after - was for after, was in zip(held(), before)))
"""
FROM_A_TABLE = """
start: 2016-01-01
components:
  water: {type: WaterChemistry, temperature: {file: sonde.csv, column: T, units: degC}}
"""


@pytest.mark.parametrize(
    ("name", "config"),
    [("Estuary", FROM_A_TABLE), ("Seaweed", "grid: {cells: 17000}")],
    ids=["from a table", "on threads"],
)
def test_a_thousand_cycles_leak_nothing(name, config, tmp_path):
    (tmp_path / "config.yaml").write_text(config)
    (tmp_path / "sonde.csv").write_text("time,T\n2016-01-01 00:00Z,14\n2016-01-01 01:00Z,15\n")
    # Left to itself, glibc keeps a freed model's megabytes for a while, and then gives them back.
    environment = os.environ | {"SAPAL_THREADS": "2", "MALLOC_MMAP_THRESHOLD_": "65536"}
    printed = python("-c", CYCLES, name, "config.yaml", cwd=tmp_path, env=environment)
    memory, files, threads, objects = map(int, printed.split())
    assert (files, threads) == (0, 0)
    assert objects < 500  # A leak is at least one for each cycle.
    assert memory < 4e6  # The allocator's own slack.


RACE = """
from sapal.coupling import Simulation
print(flush=True)
input()
simulation = Simulation.alone("WaterChemistry")
simulation.update_until("1 d")
print(repr(float(simulation.get("oxygen"))))
"""


def test_two_processes_that_start_at_once_on_an_empty_cache_both_run(tmp_path):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    command = [sys.executable, "-c", RACE]
    with (
        subprocess.Popen(command, env=environment, **pipes) as first,
        subprocess.Popen(command, env=environment, **pipes) as second,
    ):
        for process in (first, second):
            process.stdout.readline()
        for process in (first, second):
            print(file=process.stdin, flush=True)
        printed = [process.communicate()[0] for process in (first, second)]
    assert (first.returncode, second.returncode) == (0, 0)
    written = {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*.nb?")}
    third = python("-c", RACE, env=environment, input="\n")  # It reads what the two left.
    assert printed == [third.lstrip()] * 2
    assert written == {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*.nb?")} != {}
