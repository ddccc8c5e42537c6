#!/usr/bin/env python3
"""Writes the Fortran modules from the headers in include/dgpml. See docs/fortran.md."""

import argparse
import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from c_headers import Function, Header, HeaderError, read_headers
from fortran_arguments import Types, member_declaration
from fortran_exceptions import BY_HAND, EXCEPTIONS, HAND_WRITTEN, MODULE_OF
from fortran_procedures import fortran_name, indented, needs_wrapper, plain_interface, wrapper

ROOT = Path(__file__).resolve().parents[1]
CORE, IO, MPI = "src/fortran", "src/io/fortran", "src/mpi"
NOTICE = "Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit."
C_BINDING = "use, intrinsic :: iso_c_binding"
WIDTH = 100

Block = list[str]


def folded(line: str) -> str:
    """Continues a long line, before a suffix such as bind(c) if that can be done."""
    margin = " " * (len(line) - len(line.lstrip()) + 4)
    done = ""
    while len(line) > WIDTH:
        suffix = max(line.rfind(word, len(margin), WIDTH + 3) for word in (" bind(", " result("))
        cut = suffix if suffix > 0 else line.rindex(" ", len(margin), WIDTH - 1)
        done += f"{line[:cut]} &\n"
        line = margin + line[cut + 1 :]
    return done + line


def spaced(blocks: Iterable[Block]) -> Block:
    return [line for block in blocks if block for line in ("", *block)]


def module(
    name: str, about: str, uses: list[str], parts: list[Block], wrappers: Sequence[Block] = ()
) -> str:
    body = [C_BINDING, *(f"use {used}" for used in uses), "implicit none", *spaced(parts)]
    lines = [f"module {name}", *indented(body)]
    if wrappers:
        lines += ["", "contains", *indented(spaced(wrappers))]
    return "\n".join([f"! {about}", f"! {NOTICE}", *map(folded, lines), "end module", ""])


def interface_block(opening: str, interfaces: list[Block]) -> Block:
    return [opening, *indented(spaced(interfaces)[1:]), "end interface"] if interfaces else []


def enums(headers: list[Header]) -> list[Block]:
    blocks = []
    for header in headers:
        # The version is asked of the library, with dgpml_version().
        constants = {} if header.name == "version.h" else header.constants
        blocks.append([f"integer(c_int), parameter :: {n} = {v}" for n, v in constants.items()])
        for name, values in header.enums.items():
            lines = (f"enumerator :: {enumerator} = {v}" for enumerator, v in values.items())
            blocks.append([f"enum, bind(c) ! {name}", *indented(lines), "end enum"])
    return blocks


def structs(types: Types, headers: list[Header]) -> list[Block]:
    blocks = []
    for header in headers:
        for name, members in header.structs.items():
            lines = (member_declaration(types, name, member) for member in members)
            blocks.append([f"type, bind(c) :: {name}", *indented(lines), "end type"])
    return blocks


def callbacks(types: Types, headers: list[Header]) -> Block:
    found = [plain_interface(types, c) for header in headers for c in header.callbacks.values()]
    return interface_block("abstract interface", found)


def calls(types: Types, functions: list[Function]) -> tuple[Block, list[Block]]:
    """The interface block of the functions that Fortran calls directly, and the wrappers."""
    direct, wrappers = [], []
    for function in functions:
        try:
            if needs_wrapper(types, function):
                wrappers.append(wrapper(types, function))
            else:
                direct.append(plain_interface(types, function))
        except HeaderError as error:
            raise HeaderError(f"{function.name}: {error}") from None
    return interface_block("interface", direct), wrappers


def bound_functions(header: Header) -> list[Function]:
    found = []
    for name, function in header.functions.items():
        if any(parameter.type.base == "MPI_Comm" for parameter in function.parameters):
            if f"{name}_fortran" not in header.functions:
                raise HeaderError(f"{name} needs a {name}_fortran that takes an MPI_Fint")
        elif EXCEPTIONS.get(name) != BY_HAND:
            found.append(function)
    return found


def call_modules(types: Types, headers: list[Header], uses: list[str]) -> dict[str, str]:
    groups: dict[str, list[Function]] = {}
    sources: dict[str, set[str]] = {}
    for header in headers:
        usual = MODULE_OF.get(header.name, header.name.removesuffix(".h").replace("/", "_"))
        for function in bound_functions(header):
            name = f"dgpml_{MODULE_OF.get(function.name, usual)}_calls"
            groups.setdefault(name, []).append(function)
            sources.setdefault(name, set()).add(header.name)
    modules = {}
    for name in sorted(groups):
        direct, wrappers = calls(types, groups[name])
        about = f"Calls of {', '.join(sorted(sources[name]))}."
        modules[name] = module(name, about, uses, [direct], wrappers)
    return modules


def library(folder: str, name: str, modules: dict[str, str], parts: list[str]) -> dict[str, str]:
    """The files of the module `name`, with the list from which CMake compiles its parts."""
    listed = "".join(f"\n  {part}" for part in parts)
    files = {f"{folder}/{part}.f90": text for part, text in modules.items()}
    return files | {f"{folder}/parts.cmake": f"# {NOTICE}\nset({name}_parts{listed})\n"}


def core_files(types: Types, headers: list[Header]) -> dict[str, str]:
    modules: dict[str, str] = {}
    for name, about, blocks in [
        ("dgpml_enums", "The enumerations. Their values have the kind c_int.", enums(headers)),
        ("dgpml_structs", "The structs. The calls fill in their size.", structs(types, headers)),
        ("dgpml_callbacks", "The callbacks and table entries.", [callbacks(types, headers)]),
    ]:
        modules[name] = module(name, about, list(modules), blocks)
    modules |= call_modules(types, headers, list(modules))
    generated = list(modules)
    about = "The whole API of dgpml under its C names, with iso_c_binding."
    modules["dgpml"] = module("dgpml", about, sorted([*generated, *HAND_WRITTEN]), [])
    parts = ["dgpml_interop", *generated, "dgpml_grid_arrays", *HAND_WRITTEN]
    return library(CORE, "dgpml", modules, parts)


def declarations(types: Types, headers: list[Header]) -> list[Block]:
    return [*enums(headers), *structs(types, headers), callbacks(types, headers)]


def io_files(types: Types, headers: list[Header]) -> dict[str, str]:
    name, about = "dgpml_io_types", "The types of libdgpml_io. The calls fill in a struct's size."
    modules = {name: module(name, about, ["dgpml_callbacks"], declarations(types, headers))}
    modules |= call_modules(types, headers, [name])
    parts = list(modules)
    about = "The whole API of libdgpml_io under its C names, with that of the module dgpml."
    modules["dgpml_io"] = module("dgpml_io", about, ["dgpml", *sorted(parts)], [])
    return library(IO, "dgpml_io", modules, parts)


def mpi_files(types: Types, headers: list[Header]) -> dict[str, str]:
    direct, wrappers = calls(types, [f for header in headers for f in bound_functions(header)])
    about = "The API of libdgpml_mpi, with that of the module dgpml. It needs no module of MPI."
    parts = [*declarations(types, headers), direct]
    return {f"{MPI}/dgpml_mpi.f90": module("dgpml_mpi", about, ["dgpml"], parts, wrappers)}


def check_exceptions(headers: list[Header]) -> None:
    known = set()
    for header in headers:
        for name, function in (header.functions | header.callbacks).items():
            known |= {name, *(f"{name}.{parameter.name}" for parameter in function.parameters)}
        known |= {f"{name}.{m.name}" for name, members in header.structs.items() for m in members}
    if unknown := sorted(set(EXCEPTIONS) - known):
        raise HeaderError(f"tools/fortran_exceptions.py names what no header has: {unknown[0]}")


def check_case(headers: list[Header]) -> None:
    seen: dict[str, str] = {}
    for header in headers:
        names = [*header.constants, *header.structs, *header.callbacks]
        names += [fortran_name(function) for function in header.functions.values()]
        for name in [*names, *(name for values in header.enums.values() for name in values)]:
            if seen.setdefault(name.lower(), name) != name:
                raise HeaderError(f"{name} and {seen[name.lower()]} are one name in Fortran")


def generate(headers: list[Header]) -> dict[str, str]:
    """The text of every generated file, by its path in the project."""
    check_exceptions(headers)
    check_case(headers)
    types = Types(headers)
    io = [header for header in headers if re.match(r"io[./]", header.name)]
    mpi = [header for header in headers if re.match(r"mpi[./]", header.name)]
    core = [header for header in headers if header not in io + mpi]
    return core_files(types, core) | io_files(types, io) | mpi_files(types, mpi)


def changes(root: Path) -> dict[Path, str | None]:
    """The text that each stale file should have, or None for one that should go."""
    wanted = {
        root / name: text for name, text in generate(read_headers(root / "include/dgpml")).items()
    }
    present = {
        path: path.read_text(encoding="utf-8")
        for folder in (CORE, IO, MPI)
        for pattern in ("*.f90", "parts.cmake")
        for path in (root / folder).glob(pattern)
    }
    paths = {*wanted, *(path for path, text in present.items() if NOTICE in text)}
    return {
        path: wanted.get(path) for path in sorted(paths) if wanted.get(path) != present.get(path)
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail if any is stale")
    parser.add_argument("--root", type=Path, default=ROOT, help="the project's top folder")
    arguments = parser.parse_args()
    try:
        stale = changes(arguments.root)
    except (HeaderError, OSError) as error:
        print(f"fortran.py: {error}", file=sys.stderr)
        return 2
    for path, text in stale.items():
        name = path.relative_to(arguments.root)
        if arguments.check:
            print(f"{name} is stale: run python3 tools/fortran.py", file=sys.stderr)
        elif text is None:
            path.unlink()
            print(f"removed {name}")
        else:
            path.write_text(text, encoding="utf-8", newline="\n")
            print(f"wrote {name}")
    return 1 if stale and arguments.check else 0


if __name__ == "__main__":
    sys.exit(main())
