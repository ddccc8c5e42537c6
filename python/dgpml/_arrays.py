"""From whatever NumPy understands to the arrays that the library reads."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._c import api
from ._c.enums import ByteOrder, Encoding
from ._errors import ArgumentError

Doubles = NDArray[np.float64]

_ENCODINGS = {
    (dtype.kind, dtype.itemsize): encoding
    for encoding in Encoding
    if encoding.name.lower() in np.sctypeDict and (dtype := np.dtype(encoding.name.lower()))
}
_BYTE_ORDERS = {"<": ByteOrder.LITTLE_ENDIAN, ">": ByteOrder.BIG_ENDIAN}


def _refuse_first(name: str, bad: NDArray[np.bool_], what: str) -> None:
    if bad.any():
        index = tuple(int(i) for i in np.unravel_index(int(bad.argmax()), bad.shape))
        raise ArgumentError(f"`{name}`: the value{f' at index {index}' if index else ''} is {what}")


def real_array(name: str, value: ArrayLike) -> NDArray[Any]:
    """The real numbers of `value`, where they lie."""
    # Only a subclass can be masked, and loading numpy.ma takes milliseconds.
    if isinstance(value, np.ndarray) and type(value) is not np.ndarray and np.ma.is_masked(value):
        _refuse_first(name, np.ma.getmaskarray(value), "masked")
    try:
        array = np.asarray(value)
        if array.dtype == object:
            array = array.astype(np.float64)
    except (TypeError, ValueError) as error:
        raise TypeError(f"`{name}` takes an array of real numbers: {error}") from error
    if array.dtype.kind not in "fiub":
        raise TypeError(f"`{name}` takes real numbers, not {array.dtype}")
    return array


def doubles(name: str, value: ArrayLike) -> Doubles:
    """Finite numbers as C's array of doubles."""
    array = real_array(name, value)
    array = array.astype(np.float64, order="C", copy=not array.flags.aligned)
    if not np.isfinite(array).all():
        _refuse_first(name, ~np.isfinite(array), "not finite")
    return array


def points(name: str, value: ArrayLike, dim: int) -> Doubles:
    """One point, or an array whose last axis has the coordinates."""
    array = doubles(name, value)
    if array.shape[-1:] != (dim,):
        raise ArgumentError(
            f"`{name}`: its shape is {array.shape}, but the last axis must have {dim} coordinates"
        )
    return array


def vector(name: str, value: ArrayLike, dim: int) -> Doubles:
    array = doubles(name, value)
    if array.shape != (dim,):
        raise ArgumentError(f"`{name}`: it takes {dim} numbers, but its shape is {array.shape}")
    return array


def per_axis(name: str, value: ArrayLike, dim: int) -> Doubles:
    """A number for each axis, or one for all."""
    array = doubles(name, value)
    return np.full(dim, array) if array.ndim == 0 else vector(name, array, dim)


def describe(
    name: str, array: NDArray[Any], axes: tuple[int, int] = (2, 3)
) -> tuple[api.Array, NDArray[Any]]:
    """An array's layout for C, and the array to keep: a copy only of a type that C lacks."""
    if array.ndim not in axes:
        raise ArgumentError(
            f"`{name}`: its shape is {array.shape}, but it needs {axes[0]} or {axes[1]} axes"
        )
    if (array.dtype.kind, array.itemsize) not in _ENCODINGS:
        array = array.astype(np.float64)
    layout = api.Array()
    layout.values, layout.dim = array.ctypes.data, array.ndim
    layout.shape, layout.stride = array.shape, array.strides
    layout.encoding = _ENCODINGS[array.dtype.kind, array.itemsize]
    layout.byte_order = _BYTE_ORDERS.get(array.dtype.byteorder, ByteOrder.AUTO)
    return layout, array
