"""shoot() as a function that PyTorch can differentiate. Only this module needs PyTorch."""

from collections.abc import Mapping
from functools import reduce
from typing import Any

import numpy as np

from ._arrays import Doubles
from ._errors import ArgumentError
from ._gather import rows_of
from ._gradient import Shots
from ._linear import Linearization
from ._options import takes_options
from ._parameters import NAMES
from ._plan import Plan
from ._progress import Progress
from ._run import Run

try:
    import torch
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(f"dgpml.torch needs PyTorch: {error}", name=error.name) from error

__all__ = ["shoot"]


def _array(tensor: Any) -> Any:
    """It shares the memory of a tensor of floats or doubles on the CPU."""
    plain = tensor.detach().cpu()
    return (plain.float() if plain.dtype == torch.bfloat16 else plain).numpy()


class _Shots:
    """A linearization in terms of the `tensors` that are its parameters."""

    def __init__(
        self, problem: Linearization, tensors: Mapping[str, Any], progress: Progress
    ) -> None:
        self._problem = problem
        self._progress = progress
        self._names = list(tensors)
        types = (tensor.dtype for tensor in tensors.values() if tensor.is_floating_point())
        is_double = reduce(torch.promote_types, types, torch.float32) == torch.float64
        self._dtype = np.float64 if is_double else np.float32
        self._device = next((tensor.device for tensor in tensors.values()), None)

    def _tensor(self, run: Run) -> Any:
        fields = np.stack(list(self._problem.gather(run).fields.values()))
        return torch.as_tensor(fields if len(fields) > 1 else fields[0], device=self._device)

    def traces(self) -> Any:
        return self._tensor(self._problem.shoot(self._dtype, self._progress))

    def change(self, tangents: tuple[Any, ...]) -> Any:
        pairs = zip(self._names, tangents, strict=True)
        changes = {name: _array(tangent) for name, tangent in pairs if tangent is not None}
        return self._tensor(self._problem.born(changes, self._dtype, self._progress))

    def gradients(self, weights: Any, tensors: tuple[Any, ...], needed: list[bool]) -> list[Any]:
        plan, shots = self._problem.plan, self._problem.shots
        by_shot = _array(weights).reshape(plan.fields, len(shots), -1, plan.samples)

        def weigh(place: int, _: Doubles, derivative: Doubles) -> float:
            derivative[...] = by_shot[:, place]
            return 0.0

        names = [name for name, is_needed in zip(self._names, needed, strict=True) if is_needed]
        _, found = self._problem.gradient(weigh, names, self._progress)
        return [
            torch.from_numpy(found[name]).sum_to_size(tensor.shape).to(tensor)
            if name in found
            else None
            for name, tensor in zip(self._names, tensors, strict=True)
        ]


class _Shoot(torch.autograd.Function):  # type: ignore[misc, unused-ignore]
    """The graph holds no wavefield: the backward pass runs the shots again."""

    @staticmethod
    def forward(context: Any, shots: _Shots, *tensors: Any) -> Any:
        context.shots = shots
        # The material reads them where they lie, so PyTorch must watch for changes in place.
        context.save_for_backward(*tensors)
        context.set_materialize_grads(False)
        return shots.traces()

    @staticmethod
    def jvp(context: Any, _: None, *tangents: Any) -> Any:
        return context.shots.change(tangents)

    @staticmethod
    def backward(context: Any, weights: Any) -> Any:
        tensors, needed = context.saved_tensors, context.needs_input_grad[1:]
        if weights is None:
            return None, *[None] * len(tensors)
        if torch.is_grad_enabled():
            raise NotImplementedError("dgpml.torch.shoot has no second derivative (`create_graph`)")
        return None, *context.shots.gradients(weights, tensors, needed)


@takes_options
def shoot(
    speed: Any = None,
    *,
    plan: Plan | None = None,
    shots: Shots = None,
    progress: Progress = None,
    comm: Any = None,
    **options: Any,
) -> Any:
    """Gives the traces of dgpml.shoot() as a tensor, with derivatives in both modes of autograd.

        traces = dgpml.torch.shoot(speed, plan=plan)
        (traces - observed).square().sum().backward()

    `speed`, `density`, `shear_speed`, `quality`, `shear_quality`, `absorption` and the values of
    `wavelet` may be tensors that require gradients. `plan` and `shots` are as in dgpml.gradient().

    The result is the pressure, [receiver, sample] or [shot, receiver, sample]. With `velocity` it
    has a leading axis of fields. It is float64 if any of those tensors is, and else float32. It
    lies on their device, though the work is done on the CPU.
    """
    keywords = {"speed": speed, **options}
    tensors = {name: value for name, value in keywords.items() if torch.is_tensor(value)}
    keywords |= {name: _array(tensor) for name, tensor in tensors.items()}
    for name, tensor in tensors.items():
        if tensor.requires_grad and name not in NAMES:
            raise TypeError(f"`{name}` has no gradient; only {', '.join(NAMES)} have")
        if tensor.requires_grad and name == "wavelet" and tensor.ndim != 1:
            raise TypeError("`wavelet`: for a gradient give its values, and `wavelet_interval`")
    problem = Linearization(keywords, plan, shots, comm)
    if len({rows_of(problem.plan, shot) for shot in problem.shots}) > 1:
        raise ArgumentError("`shots`: they differ in their receivers, so pick one at a time")
    problem.parameters.check("requires_grad", (n for n, t in tensors.items() if t.requires_grad))
    tensors = {name: t for name, t in tensors.items() if name in problem.parameters.members}
    run: Any = _Shoot.apply
    return run(_Shots(problem, tensors, progress), *tensors.values())
