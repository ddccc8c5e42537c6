"""From Python's values to those of C. Left to itself, ctypes would wrap integers round, cut texts
at a null, and take one kind of handle for another."""

import ctypes as ct
import operator
import os
from collections.abc import Callable
from enum import IntEnum, IntFlag
from functools import cache, partial, reduce
from typing import Any, ClassVar

import numpy as np

from .._errors import ArgumentError
from .handle import Created, Handle, Opaque, Resource

Converter = Callable[[Any], Any]
Enumeration = type[IntEnum] | type[IntFlag]


def _range_of(c_type: Any) -> range:
    count = 256 ** ct.sizeof(c_type)
    return range(count) if c_type(-1).value > 0 else range(-count // 2, count // 2)


_LIMITS = {c: _range_of(c) for c in (ct.c_int, ct.c_uint, ct.c_size_t, ct.c_ssize_t)}


def _refuse(name: str, wanted: str, value: object) -> TypeError:
    return TypeError(f"`{name}` takes {wanted}, not {type(value).__name__}")


def integer(name: str, limits: range, value: Any) -> int:
    try:
        whole = operator.index(value)
    except TypeError:
        raise _refuse(name, "an integer", value) from None
    if whole not in limits:
        raise ArgumentError(f"`{name}`: {whole} is out of range")
    return whole


def real(name: str, value: Any) -> float:
    if not hasattr(value, "__float__") or isinstance(value, np.complexfloating):
        raise _refuse(name, "a real number", value)
    return float(value)


def text(name: str, value: Any) -> bytes:
    if type(value) is str and value.isidentifier() and value.isascii():  # As most are.
        return value.encode()
    if not isinstance(value, str | bytes | os.PathLike):
        raise _refuse(name, "a text or a path", value)
    encoded = os.fsencode(value)
    if b"\0" in encoded:
        raise ArgumentError(f"`{name}`: it contains a null character")
    return encoded


def member(name: str, kind: Enumeration, value: Any) -> int:
    """A member or its name in any case; of flags also several."""
    if isinstance(value, str):
        if value.upper() not in kind.__members__:
            words = ", ".join(kind.__members__).lower()
            raise ArgumentError(f"`{name}`: {value!r} is not one of {words}")
        return int(kind[value.upper()])
    if issubclass(kind, IntFlag) and isinstance(value, list | tuple | set | frozenset):
        return reduce(operator.or_, (member(name, kind, one) for one in value), 0)
    if isinstance(value, IntEnum | IntFlag) and not isinstance(value, kind):
        raise _refuse(name, f"a {kind.__name__}", value)
    return integer(name, _LIMITS[ct.c_int], value)


def _resource(name: str, kind: Opaque, value: Any) -> Resource | None:
    resource = value._resource if isinstance(value, Handle) else value
    if resource is None or (isinstance(resource, Resource) and resource.kind is kind):
        return resource
    raise _refuse(name, f"a dgpml {kind.name.removeprefix('dgpml_')}", value)


def _pointer(c_type: Any, value: Any) -> Any:
    """Arrays come from the package itself, which has laid them out and holds them."""
    if not isinstance(value, np.ndarray):
        return value
    assert value.flags.c_contiguous and value.flags.aligned
    if c_type is ct.c_void_p:
        return value.ctypes.data
    assert value.dtype.char == c_type._type_._type_
    return c_type(c_type._type_.from_address(value.ctypes.data))


def _function(c_type: Any, value: Any) -> Any:
    return c_type() if value is None else value


@cache
def converter(name: str, declared: Any) -> tuple[Any, Converter]:
    """The type of ctypes for a declared one, and the function that gives values of it."""
    if isinstance(declared, Opaque):
        return ct.c_void_p, partial(_resource, name, declared)
    if isinstance(declared, Created):
        return ct.POINTER(ct.c_void_p), operator.attrgetter("_as_parameter_")
    if issubclass(declared, IntEnum | IntFlag):
        return ct.c_int, partial(member, name, declared)
    if declared in _LIMITS:
        return declared, partial(integer, name, _LIMITS[declared])
    if declared is ct.c_double:
        return declared, partial(real, name)
    if declared is ct.c_char_p:
        return declared, partial(text, name)
    return declared, partial(_function if hasattr(declared, "_argtypes_") else _pointer, declared)


class Struct(ct.Structure):
    """A struct of the C API, which starts with its size. A member that is None stays zero."""

    enumerations: ClassVar[dict[str, Enumeration]] = {}

    def __init__(self, /, **members: Any) -> None:
        super().__init__(ct.sizeof(self))
        types = self._types() if members else {}
        for name, value in members.items():
            if name not in types:
                raise TypeError(f"{name!r} is no option; there are {', '.join(types)}")
            if value is None:
                continue
            declared = self.enumerations.get(name, types[name])
            if not issubclass(declared, ct.Array):
                setattr(self, name, converter(name, declared)[1](value))
            elif len(value) > len(array := getattr(self, name)):
                raise ArgumentError(f"`{name}`: it takes at most {len(array)} numbers")
            else:
                array[: len(value)] = list(map(converter(name, array._type_)[1], value))

    @classmethod
    @cache
    def _types(cls) -> dict[str, Any]:
        return {f[0]: f[1] for f in cls._fields_[1:] if not f[0].startswith("reserved")}

    def members(self) -> dict[str, Any]:
        """The members as Python's own values."""
        found = {}
        for name in self._types():
            value = getattr(self, name)
            if name in self.enumerations:
                value = self.enumerations[name](value)
            elif isinstance(value, ct.Array):
                value = tuple(value)
            found[name] = os.fsdecode(value) if isinstance(value, bytes) else value
        return found
