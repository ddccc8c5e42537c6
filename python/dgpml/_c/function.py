"""A function of C with checked arguments, whose failures are exceptions."""

import ctypes as ct
import os
from functools import cached_property, partial
from typing import Any

from .._errors import error_for
from .arguments import converter
from .callbacks import expecting_callbacks
from .enums import Status
from .handle import NO_LOCK, Resource
from .library import CORE, Library

_FewNumbers = ct.c_double * 8
_last_error = CORE.function("dgpml_last_error", ct.c_char_p)


class Function:
    """The keywords are its parameters, in order, with their types."""

    def __init__(self, library: Library, name: str, result: Any, /, **parameters: Any) -> None:
        self._library = library
        self._name = name
        self._result = result
        self._parameters = parameters

    @cached_property
    def _bound(self) -> tuple[Any, list[Any]]:
        pairs = [converter(*parameter) for parameter in self._parameters.items()]
        result = ct.c_int if self._result is Status else self._result
        pointer = self._library.function(self._name, result, *(c_type for c_type, _ in pairs))
        return pointer, [convert for _, convert in pairs]

    def __call__(self, *arguments: Any, through: Any = None) -> Any:
        """Calls it, or the entry of a function table that stands for it."""
        pointer, converters = self._bound
        values, lock, calls_back = [], NO_LOCK, False
        for convert, argument in zip(converters, arguments, strict=True):
            values.append(value := convert(argument))
            if type(value) is Resource:
                lock = value.lock if lock is NO_LOCK else lock
                calls_back = calls_back or bool(value.callbacks)
            elif hasattr(value, "calls_python"):
                calls_back = True
        if through:
            pointer, values = through, [*values, None]
        with lock:
            result = (
                expecting_callbacks(partial(pointer, *values)) if calls_back else pointer(*values)
            )
        if self._result is Status and result:
            raise error_for(result, _last_error().decode(errors="replace"))
        return os.fsdecode(result) if type(result) is bytes else result

    @cached_property
    def _last(self) -> Any:
        return next(reversed(self._parameters.values()))

    def ask(self, *arguments: Any, through: Any = None) -> Any:
        """Gives the number or struct that the last parameter points to."""
        answer = self._last._type_()
        self(*arguments, answer, through=through)
        return answer if isinstance(answer, ct.Structure) else answer.value

    def create(self, *arguments: Any) -> Resource:
        """Gives the handle that the last parameter points to."""
        resource = Resource(self._last.kind)
        self(*arguments, resource)
        return resource

    def numbers(self, *arguments: Any) -> list[float]:
        """Gives the list of a function that ends in (capacity, values, count) and calls no one
        back. A shot asks a dozen such questions, so a short answer takes the shortest way."""
        pointer, converters = self._bound
        leading = [convert(value) for convert, value in zip(converters, arguments, strict=False)]
        values: Any = _FewNumbers()
        count = ct.c_size_t()
        with leading[0].lock:
            if pointer(*leading, len(values), values, count):
                values = (ct.c_double * self.ask(*arguments, 0, None))()
                self(*arguments, len(values), values, count)
        found: list[float] = values[: count.value]
        return found

    def text(self, *arguments: Any) -> str:
        """Gives the text of a function that ends in (capacity, text, length)."""
        if not (length := self.ask(*arguments, 0, None)):
            return ""
        buffer = ct.create_string_buffer(length + 1)
        self.ask(*arguments, len(buffer), buffer)
        return buffer.value.decode(errors="replace")
