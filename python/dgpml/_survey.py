"""The survey handle."""

import ctypes as ct
from collections.abc import Iterator, MutableMapping
from typing import Any

from ._arrays import doubles
from ._c import api
from ._c.enums import OptionKind
from ._c.handle import Handle, Resource
from ._errors import ArgumentError
from ._options import OF_SURVEY, from_numbers, refuse_keyword

_PLAIN = {float, int, bool}  # These need no help from NumPy, which would cost more than the call.


class Survey(Handle, MutableMapping[str, Any]):
    """What is asked of a plan: a mapping of the options that are set.

    They are those of shoot() that take no file. Each takes numbers, or the text of a command line.
    None leaves it unset. Points are read back as a flat array, a point after another.
    """

    _changes = True

    def __init__(self, **options: object) -> None:
        self._own(api.survey_create.create())
        for name, value in options.items():
            self[name] = value

    def _own(self, resource: Resource) -> "Survey":
        self._point_shapes: dict[str, tuple[int, ...]] = {}  # C sees only their numbers.
        return super()._own(resource)

    def __setitem__(self, name: str, value: Any) -> None:
        if (option := OF_SURVEY.get(name)) is None:
            raise refuse_keyword(name, OF_SURVEY)
        shape: tuple[int, ...] = ()
        if value is None:
            api.survey_set_numbers(self, name, 0, None)
        elif isinstance(value, str):
            api.survey_set_text(self, name, value)
        elif type(value) in _PLAIN:
            api.survey_set_number(self, name, value)
        elif type(value) is tuple and value and _PLAIN.issuperset(map(type, value)):
            api.survey_set_numbers(self, name, len(value), (ct.c_double * len(value))(*value))
        else:
            numbers = doubles(name, value)
            shape = numbers.shape
            if len(shape) > 1 and option.kind is OptionKind.POINTS:
                if len(shape) > 2 or shape[1] not in (2, 3):
                    raise ArgumentError(f"`{name}`: its shape is {shape}; give a point a row")
            elif sum(length > 1 for length in shape) > 1:
                raise ArgumentError(f"`{name}`: its shape is {shape}; give {option.value}")
            if not numbers.size and option.kind is OptionKind.POINTS:
                raise ArgumentError(f"`{name}`: it has no points")
            api.survey_set_numbers(self, name, numbers.size, numbers)
        self._point_shapes.pop(name, None)
        if len(shape) == 2 and option.kind is OptionKind.POINTS:
            self._point_shapes[name] = shape

    def _check_points(self, dim: int) -> None:
        for name, shape in self._point_shapes.items():
            if shape[1] != dim:
                raise ArgumentError(
                    f"`{name}`: its shape is {shape}, but a row is a point and the model is {dim}D"
                )

    def __getitem__(self, name: str) -> Any:
        if name not in self:
            raise KeyError(name)
        numbers = api.survey_get_numbers.numbers(self, name)
        if OF_SURVEY[name].kind is OptionKind.CHOICE or not numbers:
            return api.survey_get_text.text(self, name)
        return from_numbers(name, numbers)

    def __delitem__(self, name: str) -> None:
        if name not in self:
            raise KeyError(name)
        self[name] = None

    def __contains__(self, name: object) -> bool:
        if name not in OF_SURVEY:
            return False
        count = api.survey_get_numbers.ask(self, name, 0, None)
        return bool(count or api.survey_get_text.text(self, name))  # A word may stand for a list.

    def __iter__(self) -> Iterator[str]:
        return (name for name in OF_SURVEY if name in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def _texts(self) -> dict[str, str]:
        """The options in a form that reads back exactly."""
        return {name: api.survey_get_text.text(self, name) for name in self}

    def __eq__(self, other: object) -> bool:
        return self._texts() == other._texts() if isinstance(other, Survey) else NotImplemented

    def __reduce__(self) -> Any:
        return type(self), (), None, None, iter(self._texts().items())

    def __repr__(self) -> str:
        options = self.items() if self._owned else ()
        return f"Survey({', '.join(f'{name}={value!r}' for name, value in options)})"
