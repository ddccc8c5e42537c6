"""Walls whose impedance depends on frequency."""

import ctypes as ct
from types import SimpleNamespace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Doubles, doubles, vector
from ._c import api
from ._c.enums import Incidence
from ._c.handle import Handle
from ._errors import ArgumentError


def _frequencies(values: ArrayLike) -> Doubles:
    array = doubles("frequencies", values)
    if array.ndim != 1:
        raise ArgumentError(f"`frequencies`: its shape is {array.shape}, but it needs one axis")
    return array


class Wall(Handle):
    """A passive wall, fitted to a complex `impedance` over rho c at rising `frequencies`.

    Waves go as exp(+i 2 pi f t), so a spring has a negative imaginary part. `tolerance` bounds the
    relative error of the admittance, and a table that cannot be fitted so well is refused.
    """

    def __init__(
        self, frequencies: ArrayLike, impedance: ArrayLike, tolerance: float = 0.01
    ) -> None:
        f, z = _frequencies(frequencies), np.asarray(impedance)
        parts = vector("impedance", z.real, f.size), vector("impedance", z.imag, f.size)
        self._own(api.wall_create_impedance.create(f.size, f, *parts, tolerance))

    @classmethod
    def absorption(
        cls,
        frequencies: ArrayLike,
        absorption: ArrayLike,
        incidence: Incidence | str,
        tolerance: float = 0.01,
    ) -> "Wall":
        """The wall that absorbs these shares of the energy, at "normal_incidence" as in a tube or
        at "random_incidence" as in a reverberation room. `tolerance` is relative to each."""
        f = _frequencies(frequencies)
        shares = vector("absorption", absorption, f.size)
        return cls._around(
            api.wall_create_absorption.create(f.size, f, shares, incidence, tolerance)
        )

    @property
    def info(self) -> SimpleNamespace:
        """The members of dgpml_wall_info: the `states` at each point, and the fit's `error`."""
        return SimpleNamespace(**api.wall_get_info.ask(self).members())

    def reflection(self, frequency: ArrayLike, angle: ArrayLike = 0) -> NDArray[np.complex128]:
        """The reflection coefficient of pressure, at `angle` radians from the normal."""
        pairs = np.broadcast(doubles("frequency", frequency), doubles("angle", angle))
        real, imaginary, values = ct.c_double(), ct.c_double(), []
        for f, a in pairs:
            api.wall_reflection(self, f, a, ct.pointer(real), ct.pointer(imaginary))
            values.append(complex(real.value, imaginary.value))
        return np.array(values, np.complex128).reshape(pairs.shape)[()]
