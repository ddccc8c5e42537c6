"""The options of a survey and of its files, as the libraries list them."""

import difflib
import inspect
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from ._c import api
from ._c.enums import OptionKind
from ._c.function import Function

_F = TypeVar("_F", bound=Callable[..., Any])


@dataclass(frozen=True)
class Option:
    name: str
    value: str
    help: str
    group: str
    kind: OptionKind


def _listed(count: Function, describe: Function) -> dict[str, Option]:
    described = (describe.ask(index).members() for index in range(count()))
    return {d["name"]: Option(*(d[key] for key in Option.__match_args__)) for d in described}


OF_SURVEY = _listed(api.survey_option_count, api.survey_get_option)
OF_INPUTS = _listed(api.inputs_option_count, api.inputs_get_option)
# What makes the material. A plan holds all that a survey has too, such as the surface.
OF_MODEL = {n: o for n, o in OF_INPUTS.items() if o.group == "Model" and n not in OF_SURVEY}

# What stands here for the flags by which dgpml-shot writes files, by how they start.
_INSTEAD = {
    ("out", "name", "csv", "segy"): "Gather.write() writes files",
    ("no_pictures",): "only Gather.plot() draws",
    ("observed",): "dgpml.gradient() compares with data",
    ("dry_run",): "dgpml.plan() plans without running",
    ("snapshot_",): "Plan.create_solver() gives a solver, which has write_snapshot()",
    ("checkpoint_", "resume"): "Plan.create_solver() gives a solver, which has save() and load()",
}


def nearest(name: str, known: Iterable[str]) -> str:
    return difflib.get_close_matches(name, list(known), n=1, cutoff=0)[0]


def refuse_keyword(name: str, known: Iterable[str]) -> TypeError:
    for starts, advice in _INSTEAD.items():
        if name.startswith(starts):
            return TypeError(f"`{name}` is a flag of dgpml-shot alone; {advice}")
    return TypeError(f"{name!r} is no option here; the nearest is `{nearest(name, known)}`")


def _plainest(number: float) -> float:
    return int(number) if number.is_integer() and abs(number) < 2**53 else number


def from_numbers(name: str, numbers: Sequence[float], point: tuple[int, ...] = ()) -> Any:
    """An option or a finding in its natural type. A list of any length is an array."""
    option = OF_SURVEY.get(name)
    if not numbers:
        return None
    if option and option.kind is OptionKind.SWITCH:
        return bool(numbers[0])
    if option and option.kind is OptionKind.POINTS:
        return np.reshape(numbers, (-1, *point))
    if option and option.value.endswith("..."):
        return np.array(numbers)
    return _plainest(numbers[0]) if len(numbers) == 1 else tuple(map(_plainest, numbers))


def takes_options(function: _F) -> _F:
    """Puts the options into the docstring and the signature, where help and completion look."""
    options = {**OF_INPUTS, **OF_SURVEY, **OF_INPUTS}
    signature = inspect.signature(function)
    parameters = [p for p in signature.parameters.values() if p.kind is not p.VAR_KEYWORD]
    parameters += [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None)
        for name in options
        if name not in signature.parameters
    ]
    lines = [inspect.cleandoc(function.__doc__ or "")]
    for group in dict.fromkeys(option.group for option in options.values()):
        lines.append(f"\n{group or 'Without a flag'}:")
        lines += [
            f"    {f'{o.name}={o.value or True}':32} {o.help}"
            for o in options.values()
            if o.group == group
        ]
    function.__doc__ = "\n".join(lines)
    function.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    return function
