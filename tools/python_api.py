#!/usr/bin/env python3
"""Writes the declarations through which the Python package calls C, from the public headers."""

import argparse
import keyword
import sys
from collections.abc import Iterator
from pathlib import Path

from c_headers import Function, Header, HeaderError, Type, Variable, read_headers

ROOT = Path(__file__).resolve().parent.parent
FOLDER = "python/dgpml/_c"
NOTICE = "Written by tools/python_api.py from include/dgpml. Do not edit."

SCALARS = {
    "MPI_Fint": "ct.c_int",
    "double": "ct.c_double",
    "int": "ct.c_int",
    "ptrdiff_t": "ct.c_ssize_t",
    "size_t": "ct.c_size_t",
    "unsigned": "ct.c_uint",
}
# What the constants of an enumeration start with, where that is not its own name.
PREFIXES = {"dgpml_option_kind": "DGPML_OPTION_", "dgpml_sampling": "DGPML_SAMPLE_"}
FLAGS = {"dgpml_side"}


def short(name: str) -> str:
    return name.removeprefix("dgpml_")


def class_name(name: str) -> str:
    return short(name).title().replace("_", "")


def library_of(header: Header) -> str:
    return "MPI" if header.name == "mpi.h" else "IO" if header.name.startswith("io") else "CORE"


class Types:
    """Spells the headers' types in Python."""

    def __init__(self, headers: list[Header]) -> None:
        self.enums = {name for header in headers for name in header.enums}
        self.handles = {name for header in headers for name in header.handles}
        self.structs = {name for header in headers for name in header.structs}
        self.callbacks = {name for header in headers for name in header.callbacks}

    def stored(self, c: Type) -> str:
        """The type of ctypes that has the same layout."""
        if c == Type("void"):
            return "None"
        if c == Type("char", 1, const=True):
            return "ct.c_char_p"
        if c.pointers == 1 and (c.base in self.handles or c.base in ("void", "char")):
            return "ct.c_void_p"
        if c.pointers:
            return f"ct.POINTER({self.stored(Type(c.base, c.pointers - 1, c.const))})"
        if c.base in self.enums:
            return "ct.c_int"
        if c.base in self.structs | self.callbacks:
            return class_name(c.base)
        if c.base not in SCALARS:
            raise HeaderError(f"Python has no type for '{c.base}'")
        return SCALARS[c.base]

    def checked(self, c: Type, name: str = "") -> str:
        """The same, but for enumerations and handles, which a call checks."""
        if c.base in self.enums and not c.pointers:
            return f"enums.{class_name(c.base)}"
        if c == Type("unsigned") and name == "sides":
            return "enums.Side"
        if c.base in self.handles and name:
            return short(c.base).upper() + (".out" if c.pointers == 2 else "")
        return self.stored(c)


def listing(opening: str, items: list[str], closing: str, indent: str = "") -> str:
    """An item a line, which is how the formatter leaves it."""
    return "\n".join(
        indent + line for line in (opening, *(f"    {item}," for item in items), closing)
    )


def enum_class(name: str, constants: dict[str, int]) -> str:
    prefix = PREFIXES.get(name, f"{name.upper()}_")
    lines = [
        f"class {class_name(name)}({'IntFlag' if name in FLAGS else 'IntEnum'}):",
        f'    """{name} of the C API."""\n',
    ]
    for constant, value in constants.items():
        lines.append(f"    {constant.removeprefix(prefix).removeprefix('DGPML_')} = {value}")
    return "\n".join(lines)


def struct_class(name: str, members: list[Variable], types: Types) -> str:
    fields = [
        f'("{m.name}", {types.stored(m.type)}{"".join(f" * {n}" for n in reversed(m.extents))})'
        for m in members
    ]
    enums = [f'"{m.name}": {types.checked(m.type)}' for m in members if m.type.base in types.enums]
    lines = [f"class {class_name(name)}(Struct):", listing("_fields_ = (", fields, ")", "    ")]
    return "\n".join(lines + ([listing("enumerations = {", enums, "}", "    ")] if enums else []))


def callback_type(declared: Function, types: Types) -> str:
    signature = [declared.result, *(parameter.type for parameter in declared.parameters)]
    items = [types.stored(c) for c in signature]
    return listing(f"{class_name(declared.name)} = ct.CFUNCTYPE(", items, ")")


def function(declared: Function, library: str, types: Types) -> str:
    items = [library, f'"{declared.name}"', types.checked(declared.result)]
    for p in declared.parameters:
        name = p.name + "_" * keyword.iskeyword(p.name)
        items.append(f"{name}={types.checked(p.type, p.name)}")
    return listing(f"{short(declared.name)} = Function(", items, ")")


def declarations(header: Header, types: Types) -> Iterator[str]:
    """A struct stands between blank lines. MPI's own types have no portable layout."""
    for name in header.handles:
        yield f'{short(name).upper()} = Opaque({library_of(header)}, "{name}")'
    for declared in header.callbacks.values():
        yield callback_type(declared, types)
    for name, members in header.structs.items():
        yield f"\n\n{struct_class(name, members, types)}\n\n"
    for declared in header.functions.values():
        if all(parameter.type.base != "MPI_Comm" for parameter in declared.parameters):
            yield function(declared, library_of(header), types)


def generate(headers: list[Header]) -> dict[str, str]:
    types = Types(headers)
    enums = [
        f'"""The enumerations of the C API.\n\n{NOTICE}\n"""\n\nfrom enum import IntEnum, IntFlag',
        *(enum_class(*item) for header in headers for item in header.enums.items()),
    ]
    api = "\n".join(
        [
            f'"""The types and functions of the C API.\n\n{NOTICE}\n"""\n',
            "import ctypes as ct\n",
            "from . import enums",
            "from .arguments import Struct",
            "from .function import Function",
            "from .handle import Opaque",
            "from .library import CORE, IO, MPI\n",
            *(text for header in headers for text in declarations(header, types)),
        ]
    )
    while "\n\n\n\n" in api:
        api = api.replace("\n\n\n\n", "\n\n\n")
    return {"enums.py": "\n\n\n".join(enums) + "\n", "api.py": api + "\n"}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail if any is stale")
    parser.add_argument("--root", type=Path, default=ROOT, help="the project's top folder")
    arguments = parser.parse_args()
    try:
        wanted = generate(read_headers(arguments.root / "include/dgpml"))
    except (HeaderError, OSError) as error:
        print(f"python_api.py: {error}", file=sys.stderr)
        return 2
    status = 0
    for name, text in wanted.items():
        path = arguments.root / FOLDER / name
        if path.exists() and path.read_text(encoding="utf-8") == text:
            continue
        if arguments.check:
            print(f"{FOLDER}/{name} is stale: run python3 tools/python_api.py", file=sys.stderr)
            status = 1
        else:
            path.write_text(text, encoding="utf-8", newline="\n")
            print(f"wrote {FOLDER}/{name}")
    return status


if __name__ == "__main__":
    sys.exit(main())
