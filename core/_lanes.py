"""Eight numbers that compiled code treats as one: a row of an array, held in vector registers.

Left to itself the compiler would not vectorise so short a loop over rows that may overlap. With
the compiler off, the same code runs on NumPy arrays.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import models, overload, register_model

from ._grids import Floats
from ._vector_maths import INLINED, implement, intrinsic

LANES = 8
_VECTOR = ir.VectorType(ir.DoubleType(), LANES)


def row(array: Floats, index: Any) -> Any:
    """One row of an array that has `LANES` columns."""
    return array[index].copy()


def put(array: Floats, index: Any, values: Any) -> None:
    """Replace one row."""
    array[index] = values


def lower(one: Any, other: Any) -> Any:
    """The lower in each lane. One of the two may be a number, as in arithmetic."""
    return np.minimum(one, other)


def higher(one: Any, other: Any) -> Any:
    """The higher in each lane."""
    return np.maximum(one, other)


def rows(count: int) -> Floats:
    """Rows of zeros, each in one cache line."""
    block = np.zeros((count + 1) * LANES)
    return block[-block.ctypes.data // 8 % LANES :][: count * LANES].reshape(count, LANES)


class _Lanes(types.Type):  # type: ignore[misc]
    pass


_LANES = _Lanes("lanes")
register_model(_Lanes)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def _address(target: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    data = target.make_array(signature.args[0])(target, builder, arguments[0]).data
    return builder.gep(builder.bitcast(data, _VECTOR.as_pointer()), [arguments[1]])


@intrinsic
def _load(_context: Any, array: Any, _index: Any) -> Any:
    def build(target: Any, builder: Any, *rest: Any) -> Any:
        return builder.load(_address(target, builder, *rest), align=8)

    return _LANES(array, types.int64), build


@intrinsic
def _store(_context: Any, array: Any, _index: Any, _values: Any) -> Any:
    def build(target: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[2], _address(target, builder, signature, arguments), align=8)
        return target.get_dummy_value()

    return types.void(array, types.int64, _LANES), build


def _spread(builder: Any, value: Any) -> Any:
    if value.type == _VECTOR:
        return value
    first = builder.insert_element(_VECTOR(None), value, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), LANES)(None))


def _define(function: Any, instruction: Callable[[Any, Any, Any], Any]) -> None:
    def typed(_context: Any, one: Any, other: Any) -> Any:
        def build(_target: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
            return instruction(builder, *(_spread(builder, value) for value in arguments))

        return _LANES(*(kind if kind == _LANES else types.float64 for kind in (one, other))), build

    apply = intrinsic(typed)

    def resolve(one: Any, other: Any) -> Any:
        return (lambda one, other: apply(one, other)) if _LANES in (one, other) else None

    overload(function, jit_options=INLINED, strict=False)(resolve)


implement(row, lambda array, index: _load(array, index))
implement(put, lambda array, index, values: _store(array, index, values))
_define(operator.add, lambda builder, a, b: builder.fadd(a, b))
_define(operator.sub, lambda builder, a, b: builder.fsub(a, b))
_define(operator.mul, lambda builder, a, b: builder.fmul(a, b))
_define(operator.truediv, lambda builder, a, b: builder.fdiv(a, b))
_define(lower, lambda builder, a, b: builder.select(builder.fcmp_ordered("<", a, b), a, b))
_define(higher, lambda builder, a, b: builder.select(builder.fcmp_ordered(">", a, b), a, b))
