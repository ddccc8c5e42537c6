"""The Fortran text of one C function or callback type: an interface, or a wrapper round one."""

import re
from collections.abc import Iterable
from dataclasses import replace

from c_headers import Function, Type, Variable
from fortran_arguments import STRING, Types, crossings, fetched, plain_declaration

VOID = Type("void")
HELPERS = "c_string|capacity_within|copy_\\w+|pad_letters|pointer_or_null|size_held"


def indented(lines: Iterable[str]) -> list[str]:
    return [f"  {line}" if line else "" for line in lines]


def merged(declarations: Iterable[str]) -> list[str]:
    """Puts neighbours of the same type and attributes on one line."""
    lines: list[str] = []
    for declaration in declarations:
        attributes, _, entity = declaration.partition(" :: ")
        if lines and lines[-1].startswith(f"{attributes} :: "):
            lines[-1] += f", {entity}"
        else:
            lines.append(declaration)
    return lines


def result_name(function: Function) -> str:
    usual = {Type("dgpml_status"): "status", Type("int"): "status", STRING: "text"}
    name = usual.get(function.result, "answer")
    return f"{name}_out" if any(p.name == name for p in function.parameters) else name


def procedure(function: Function, name: str, suffix: str, body: list[str]) -> list[str]:
    head = f"{name}({', '.join(p.name for p in function.parameters)}){suffix}"
    if function.result == VOID:
        return [f"subroutine {head}", *indented(body), "end subroutine"]
    return [f"function {head} result({result_name(function)})", *indented(body), "end function"]


def interface(types: Types, function: Function, name: str, declarations: list[str]) -> list[str]:
    body = ["import", *merged(declarations)]
    if function.result != VOID:
        body.append(f"{types.of_value(function.result)} :: {result_name(function)}")
    label = "" if name == function.name else f', name="{function.name}"'
    return procedure(function, name, f" bind(c{label})", body)


def fortran_name(function: Function) -> str:
    """A function that takes a Fortran communicator stands in for the one that takes C's."""
    return function.name.removesuffix("_fortran")


def plain_interface(types: Types, function: Function) -> list[str]:
    declarations = [plain_declaration(types, function, p) for p in function.parameters]
    return interface(types, function, fortran_name(function), declarations)


def needs_wrapper(types: Types, function: Function) -> bool:
    pairs = zip(function.parameters, crossings(types, function), strict=True)
    return function.result == STRING or any(c.actual != p.name or c.before for p, c in pairs)


def make_room(inner: str, actuals: list[str], array: Variable) -> list[str]:
    """Asks for the length of a fetched array, and allocates that and a terminator."""
    length = actuals[-1]
    return [
        f"status = {inner}({', '.join([*actuals[:-3], '0_c_size_t', 'c_null_ptr', length])})",
        "if (status /= DGPML_OK) return",
        f"capacity = {length} + 1",
        f"allocate ({array.name}_room(capacity))",
        f"{array.name}_address = c_loc({array.name}_room)",
    ]


def wrapper(types: Types, function: Function) -> list[str]:
    arguments = crossings(types, function)
    inner = "c_" + function.name.removeprefix("dgpml_")
    call = f"{inner}({', '.join(argument.actual for argument in arguments)})"
    result = result_name(function)
    body = merged(argument.dummy for argument in arguments if argument.dummy)
    if function.result == VOID:
        call = f"call {call}"
    elif function.result == STRING:
        body.append(f"character(len=:), allocatable :: {result}")
        call = f"call copy_string({call}, {result})"
    else:
        body.append(f"{types.of_value(function.result)} :: {result}")
        call = f"{result} = {call}"
    body += merged(line for argument in arguments for line in argument.locals)
    bound = interface(types, function, inner, [argument.bound for argument in arguments])
    body += ["interface", *indented(bound), "end interface"]
    body += [line for argument in arguments for line in argument.before]
    if array := fetched(function):
        body += make_room(inner, [argument.actual for argument in arguments], array)
    body += [call, *(line for argument in arguments for line in argument.after)]
    # Used here and not by the module, the helpers stay out of the host's names.
    if helpers := sorted(set(re.findall(rf"\b({HELPERS})\(", " ".join(body)))):
        body.insert(0, f"use dgpml_interop, only: {', '.join(helpers)}")
    given = tuple(p for p, c in zip(function.parameters, arguments, strict=True) if c.dummy)
    return procedure(replace(function, parameters=given), fortran_name(function), "", body)
