"""The one compiled loop. It interprets `_instructions`, so a new mix compiles nothing."""

from pathlib import Path
from typing import Any

import numba
import numpy as np

from ..core._kernel import cache_name, call, with_cache_if_possible
from ..core._reach import TILE
from ..core._vector_maths import Decorator
from . import _instructions as op

# Unsigned indices spare the test for negative ones, which would keep the copies scalar.
_TILE, _ZERO, _ONE, _TWO = (np.uint64(n) for n in (TILE, 0, 1, 2))
# No array is made here, so references need no counting.
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "_nrt": False}
_part: Decorator = numba.njit(forceinline=True, **_OPTIONS)
_function: Decorator = numba.njit(**_OPTIONS)


@_part
def _amount(memory: Any, value: float, depth: Any, cell: Any) -> Any:
    return value if depth == op.NONE else value * memory[depth + cell]


@_part
def _book(memory: Any, gain: Any, loss: Any, change: float) -> None:
    memory[gain] += max(change, 0.0)
    memory[loss] += min(change, 0.0)


@_part
def _guard(memory: Any, code: Any, at: int, first: Any, last: Any) -> int:
    """CHECK gives 1 + the first wet cell with a bad value. MEND replaces the bad values."""
    field, limits, depth, dry = code[at, 1], code[at, 2], code[at, 3], code[at, 4]
    lowest, highest = memory[limits], memory[limits + _ONE]
    good = True
    for cell in range(first, last):
        good &= (memory[field + cell] >= lowest) & (memory[field + cell] <= highest)
    if not good:
        for cell in range(first, last):
            if not lowest <= memory[field + cell] <= highest:
                if code[at, 0] == op.MEND:
                    memory[field + cell] = memory[limits + _TWO]
                elif depth == op.NONE or memory[depth + cell] > memory[dry]:
                    return int(np.int64(cell)) + 1
    return 0


@_part
def _account(memory: Any, code: Any, at: int, first: Any, last: Any, elapsed: float) -> None:
    kind, pool, a, b = code[at, 0], code[at, 1], code[at, 2], code[at, 3]
    c, d, e = code[at, 4], code[at, 5], code[at, 6]
    if kind == op.OPEN:
        for cell in range(first, last):
            amount = _amount(memory, memory[pool + cell], a, cell)
            _book(memory, c + cell, d + cell, amount - memory[b + cell])
            memory[b + cell] = amount
    elif kind == op.CLOSE:
        for cell in range(first, last):
            amount = _amount(memory, memory[pool + cell], a, cell)
            memory[c + cell] = (amount - memory[b + cell]) / elapsed
            memory[b + cell] = amount
    elif kind == op.HOLD:
        refill = code[at, 7] == _ONE
        for cell in range(first, last):
            value, seen = memory[pool + cell], memory[b + cell]
            drawn = _amount(memory, seen - value, a, cell)
            _book(memory, c + cell, d + cell, drawn)
            memory[e + cell] += drawn
            memory[pool + cell] = memory[b + cell] = seen if refill else value
    else:
        for cell in range(first, last):
            memory[pool + cell] = memory[a + cell]
            memory[c + cell] = (0.0 - memory[b + cell]) / elapsed
            memory[b + cell] = 0.0


@_part
def _count(memory: Any, code: Any, at: int, first: Any, last: Any, dt: float) -> None:
    field, depth, dry, a, b = code[at, 1], code[at, 2], code[at, 3], code[at, 4], code[at, 5]
    least = -np.inf if depth == op.NONE else memory[dry]
    depth = field if depth == op.NONE else depth
    if code[at, 0] == op.BELOW:
        threshold, hours = memory[a], dt / 3600.0
        for cell in range(first, last):
            low = (memory[depth + cell] > least) & (memory[field + cell] < threshold)
            memory[b + cell] += hours if low else 0.0
    else:
        for cell in range(first, last):
            if memory[depth + cell] > least:
                bits: Any = np.float64(memory[field + cell]).view(np.int64)
                number = min(max((bits >> op.CLASS_SHIFT) - op.FIRST_CLASS, 0), op.CLASSES - 1)
                memory[b + np.uint64(number)] += dt if a == op.NONE else dt * memory[a + cell]


@_function
def _section(
    memory: Any, code: Any, table: Any, sums: Any, section: int, row: int, dt: float
) -> int:
    """Run one section. The result is 0, or locates the CHECK and the cell that failed."""
    head, cells = np.int64(code[0, section]), code[0, op.CELLS]
    while head < np.int64(code[0, section + 1]):
        stop = head + 1 + np.int64(code[head, 1])
        runs, left = code[head, 2], code[head, 3]
        first, size = _ZERO, cells if runs == op.NONE else _ONE if runs == op.ONCE else _ZERO
        while first < size or left:
            if first == size:
                first, size = np.uint64(memory[runs]), np.uint64(memory[runs + _ONE])
                runs, left = runs + _TWO, left - _ONE
            count = min(_TILE, size - first)
            at = head + 1
            while at < stop:
                kind, a, b = code[at, 0], code[at, 1], code[at, 2]
                if kind == op.LOAD:
                    if count == _ONE:
                        memory[b] = memory[a + first]
                    else:
                        for i in range(count):
                            memory[b + i] = memory[a + first + i]
                elif kind == op.STORE:
                    if count == _ONE:
                        memory[a + first] = memory[b]
                    else:
                        for i in range(count):
                            memory[a + first + i] = memory[b + i]
                elif kind == op.CALL:
                    span = dt if code[at, 3] == op.NONE else memory[code[at, 3] + _TWO]
                    call(np.int64(a), memory, np.int64(b), np.int64(count), span)
                elif kind == op.FILL:
                    value = table[row, a]
                    for i in range(count):
                        memory[b + i] = value
                elif kind == op.COPY:
                    for i in range(first, first + count):
                        memory[b + i] = memory[a + i]
                elif kind == op.ADD:
                    for i in range(first, first + count):
                        memory[b + i] += memory[a + i]
                elif kind == op.ACCUMULATE:
                    for i in range(first, first + count):
                        sums[b + i] += memory[a + i] * dt
                elif kind == op.TICK:
                    gathered = memory[a + _ONE] + dt
                    due = gathered >= memory[a] * (1.0 - 1e-9)
                    memory[a + _ONE] = 0.0 if due else gathered
                    memory[a + _TWO] = gathered if due else 0.0
                elif kind == op.SKIP:
                    if memory[a + _TWO] == 0.0:
                        at += np.int64(b)
                elif kind == op.LOAD_VALID:
                    limits = code[at, 3]
                    lowest, highest = memory[limits], memory[limits + _ONE]
                    stand_in = memory[limits + _TWO]
                    for i in range(count):
                        value = memory[a + first + i]
                        valid = (value >= lowest) & (value <= highest)
                        memory[b + i] = value if valid else stand_in
                elif kind <= op.MEND:
                    fault = _guard(memory, code, at, first, first + count)
                    if fault:
                        return int(at * np.int64(cells) + fault - 1)
                elif kind <= op.RELEASE:
                    _account(memory, code, at, first, first + count, dt)
                elif kind == op.PROBE:
                    table[row, b] = memory[a]
                else:
                    _count(memory, code, at, first, first + count, dt)
                at += 1
            first += count
        head = stop
    return 0


def _run(
    memory: Any,
    code: Any,
    table: Any,
    sums: Any,
    opening: bool,
    row: int,
    steps: int,
    dt: float,
    elapsed: float,
) -> int:
    """Open an update if asked, take ``steps`` steps, and close it if ``elapsed`` is positive."""
    checking, opened, stepping, closing = np.int64(0), np.int64(1), np.int64(2), np.int64(3)
    if opening:
        fault = _section(memory, code, table, sums, checking, row, dt)
        if fault:
            return int(fault)
        _section(memory, code, table, sums, opened, row, dt)
    for step in range(steps):
        _section(memory, code, table, sums, stepping, row + step, dt)
    if elapsed > 0.0:
        _section(memory, code, table, sums, closing, row, elapsed)
    return 0


_SIGNATURE = "i8(f8[::1], u8[:, ::1], f8[:, ::1], f8[::1], b1, i8, i8, f8, f8)"
_run.__qualname__ = cache_name("run", f"{TILE}{Path(op.__file__).read_text(encoding='utf-8')}")
run = with_cache_if_possible(numba.njit, _SIGNATURE, _run, nogil=True, **_OPTIONS)
if not numba.config.DISABLE_JIT:
    # With one signature there is nothing to dispatch, and that would cost more than a small step.
    _dispatcher, run = run, run.get_overload(run.signatures[0])
