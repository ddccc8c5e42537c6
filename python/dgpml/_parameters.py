"""What a derivative is taken with respect to: from the keywords of a model to the arrays of C."""

import math
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arrays import Doubles, doubles
from ._c import api
from ._errors import ArgumentError
from ._material import Material

if TYPE_CHECKING:
    from ._plan import Plan

NAMES = "speed", "density", "shear_speed", "quality", "shear_quality", "absorption", "wavelet"


class Parameters:
    """Those of a plan and of the keywords that made a material."""

    def __init__(self, plan: "Plan", material: Material, model: Mapping[str, Any]) -> None:
        self._plan = plan
        self._inputs = material._resource.keeps.get("inputs")
        # The members of dgpml_parameters that each keyword sets.
        self.members = {"speed": ["speed"], "density": ["density"]}
        is_elastic = plan.equation == "elastic"
        if is_elastic:
            self.members["shear_speed"] = ["shear_speed"]
        if plan.loss_range is not None:
            name = "absorption" if plan.absorption_power else "quality"
            self.members[name] = ["loss"]
            # A Material, which has no keywords, holds the two losses apart.
            is_apart = not model or model.get("shear_quality") is not None
            if is_elastic:
                of_shear = "shear_quality" if is_apart and name == "quality" else name
                self.members.setdefault(of_shear, []).append("shear_loss")
        self.members["wavelet"] = ["wavelet"]

    def check(self, argument: str, names: Iterable[str]) -> None:
        for name in names:
            if name not in self.members:
                raise ArgumentError(
                    f"`{argument}`: this survey has no {name!r}, only {', '.join(self.members)}"
                )

    def _shape(self, name: str) -> tuple[int, ...]:
        return (self._plan.wavelet_count,) if name == "wavelet" else tuple(self._plan.shape)

    def _scale(self, name: str) -> float:
        """From the unit in which it was given to the material's."""
        if self._inputs is None or name == "wavelet":
            return 1.0
        return float(api.inputs_get_scale.ask(self._inputs, name))

    def struct(self, arrays: Mapping[str, Doubles]) -> api.Parameters:
        """It points into the arrays, and does not keep them."""
        count = math.prod(self._plan.shape)
        return api.Parameters(count=count, wavelet_count=self._plan.wavelet_count, **arrays)

    def room_for(self, names: Iterable[str]) -> dict[str, Doubles]:
        return {m: np.zeros(self._shape(name)) for name in names for m in self.members[name]}

    def gradients(self, names: Iterable[str], arrays: Mapping[str, Doubles]) -> dict[str, Doubles]:
        """It reuses the arrays, which may be large."""
        found = {}
        for name in names:
            found[name], *others = (arrays[member] for member in self.members[name])
            for other in others:
                found[name] += other
            found[name] *= self._scale(name)
        return found

    def perturbation(self, changes: Mapping[str, Any]) -> dict[str, Doubles]:
        """The transpose of gradients(). A number changes a property everywhere."""
        self.check("perturbation", changes)
        arrays = {}
        for name, value in changes.items():
            change, shape = doubles(f"perturbation[{name!r}]", value), self._shape(name)
            if change.shape != shape and (change.ndim or name == "wavelet"):
                raise ArgumentError(
                    f"`perturbation`: its {name!r} has the shape {change.shape}, not {shape}"
                )
            scaled = np.multiply(change, self._scale(name), out=np.empty(shape))
            arrays.update(dict.fromkeys(self.members[name], scaled))
        return arrays
