"""The loop of a kernel that works on the fields where they lie, for large grids.

Its tile starts with the number of the first cell. Then come `ENTRY` items for each row: the
value, or the field's address and its limits (lowest, highest, stand-in).

Each cell is read into a local record and written back from it. The compiler dissolves the record
into registers, and vectorises the loop because it is told that the cells are independent.
"""

from enum import IntEnum
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils

from ._vector_maths import intrinsic

ENTRY = 4
_DOUBLE, _INTEGER = ir.DoubleType(), ir.IntType(64)


class Use(IntEnum):
    """What a kernel does with one row."""

    NUMBER = 1
    READ = 2
    READ_VALID = 3
    CHANGE = 4
    WRITE = 5


Uses = tuple[Use, ...]


class _Distinct(ir.values.MDValue):  # type: ignore[misc]
    """Metadata with an identity of its own, for which llvmlite has no word."""

    def __init__(self, module: Any) -> None:
        super().__init__(module, [], name=str(len(module.metadata)))

    def descr(self, text: list[str]) -> None:
        text.append("distinct ")
        super().descr(text)


def cell_loop(cell: Any, uses: Uses, method: Any, *, timed: bool) -> Any:
    """An intrinsic ``(tile, count, dt)`` that calls the compiled ``method`` on each ``cell``."""

    def loop(context: Any, tile: Any, count: Any, dt: Any) -> Any:
        called = types.Dispatcher(method)
        signature = context.resolve_function_type(called, (cell, dt)[: 1 + timed], {})

        def build(target: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
            items, size, seconds = arguments
            module, group = builder.module, _Distinct(builder.module)
            record = cgutils.alloca_once(builder, ir.ArrayType(_DOUBLE, len(uses)))
            first = builder.fptosi(builder.load(items), _INTEGER)
            rows = _rows(builder, items, first, record, uses)
            call = target.get_function(called, signature)

            def marked(access: Any) -> Any:
                access.set_metadata("llvm.access.group", group)
                return access

            with cgutils.for_range(builder, size) as cells:
                for use, local, source, limits in rows:
                    value = source if use is Use.NUMBER else _DOUBLE(0.0)
                    if use not in (Use.NUMBER, Use.WRITE):
                        value = marked(builder.load(builder.gep(source, [cells.index])))
                    if use is Use.READ_VALID:
                        low = builder.fcmp_ordered(">=", value, limits[0])
                        high = builder.fcmp_ordered("<=", value, limits[1])
                        value = builder.select(builder.and_(low, high), value, limits[2])
                    builder.store(value, local)
                view = builder.bitcast(record, target.get_value_type(cell))
                call(builder, (view, seconds)[: 1 + timed])
                for use, local, source, _ in rows:
                    if use >= Use.CHANGE:
                        address = builder.gep(source, [cells.index])
                        marked(builder.store(builder.load(local), address))
                last_block = builder.block
            hints = _Distinct(module)
            parallel = module.add_metadata(["llvm.loop.parallel_accesses", group])
            hints.operands = (hints, parallel, *_width(module))
            last_block.terminator.set_metadata("llvm.loop", hints)
            return target.get_dummy_value()

        return types.void(tile, count, dt), build

    return intrinsic(loop)


def _width(module: Any) -> list[Any]:
    import os

    word = ir.IntType(32)
    w, i = map(int, os.environ.get("WI", "8,1").split(","))
    return [
        module.add_metadata(["llvm.loop.vectorize.width", word(w)]),
        module.add_metadata(["llvm.loop.interleave.count", word(i)]),
    ]


def _rows(builder: Any, items: Any, first: Any, record: Any, uses: Uses) -> list[tuple[Any, ...]]:
    """For each row: its use, its place in the record, its value or address, and its limits."""
    rows: list[tuple[Any, ...]] = []
    for row, use in enumerate(uses):
        places = (_INTEGER(1 + ENTRY * row + item) for item in range(ENTRY))
        source, *limits = (builder.load(builder.gep(items, [place])) for place in places)
        if use is not Use.NUMBER:
            field = builder.inttoptr(builder.bitcast(source, _INTEGER), _DOUBLE.as_pointer())
            source = builder.gep(field, [first])
        rows.append((use, cgutils.gep_inbounds(builder, record, 0, row), source, limits))
    return rows
