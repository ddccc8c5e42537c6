"""Reads the public C headers into declarations, from which bindings are generated.

It knows the C that include/dgpml is written in, and refuses any other declaration by name.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

LIBRARY_HEADERS = ("dgpml.h", "io.h", "mpi.h")
COMMENT = r"/\*.*?\*/|//[^\n]*"
FUNCTION_POINTER = r"(.+?)\( ?\*(\w+)\) ?\((.*)\)"


class HeaderError(Exception):
    """A declaration that cannot be read or bound."""


@dataclass(frozen=True)
class Type:
    base: str  # Without qualifiers, as in "unsigned" or "dgpml_solver".
    pointers: int = 0
    const: bool = False  # Of the base.


@dataclass(frozen=True)
class Variable:
    """A parameter or a member of a struct."""

    name: str
    type: Type  # A parameter that is written as an array counts as a pointer.
    extents: tuple[int, ...] = ()
    nullable: bool = False


@dataclass(frozen=True)
class Function:
    """A function or the type of a callback."""

    name: str
    result: Type
    parameters: tuple[Variable, ...]


@dataclass
class Header:
    """What one header declares, in its order."""

    name: str  # Below include/dgpml, as in "io/model.h".
    includes: list[str] = field(default_factory=list)
    constants: dict[str, int] = field(default_factory=dict)
    enums: dict[str, dict[str, int]] = field(default_factory=dict)
    handles: list[str] = field(default_factory=list)
    structs: dict[str, list[Variable]] = field(default_factory=dict)
    # The type of a member that points to a function is here as dgpml_<member>_fn.
    callbacks: dict[str, Function] = field(default_factory=dict)
    functions: dict[str, Function] = field(default_factory=dict)


def read_headers(folder: Path) -> list[Header]:
    """The headers of the three libraries in `folder`, each after those that it includes."""
    headers: dict[str, Header] = {}
    values: dict[str, int] = {}

    def visit(name: str) -> None:
        if name not in headers:
            text = (folder / name).read_text(encoding="utf-8")
            for included in includes(text):
                visit(included)
            headers[name] = parse(name, text, values)

    for name in LIBRARY_HEADERS:
        visit(name)
    return list(headers.values())


def includes(text: str) -> list[str]:
    return re.findall(r"^#include <dgpml/(.*)>", text, re.M)


def parse(name: str, text: str, values: dict[str, int]) -> Header:
    """Reads one header. `values` holds the named integers so far, and gains those of this one."""
    header = Header(name, includes(text))
    for constant, digits in re.findall(r"^#define (DGPML_\w+) +(\d+) *(?:/[*/].*)?$", text, re.M):
        header.constants[constant] = values[constant] = int(digits)
    for comment, code in statements(text):
        try:
            declare(header, comment, code, values)
        except HeaderError as error:
            raise HeaderError(f"{name}: {error}") from None
    return header


def statements(text: str) -> Iterator[tuple[str, str]]:
    """Each declaration on one line, with the last comment before it."""
    text = re.sub(r"#ifdef __cplusplus.*?#endif", "", text, flags=re.S)
    comment, code = "", ""
    for token in re.findall(rf"{COMMENT}|#(?:\\\n|[^/\n]|/(?![*/]))*|.", text, re.S):
        if token.startswith(("/*", "//")):
            if not code.strip():
                comment = " ".join(re.sub(r"\n \*", " ", token).split())
        elif token == ";" and code.count("{") == code.count("}"):
            yield comment, " ".join(code.split())
            comment, code = "", ""
        elif not token.startswith("#"):
            code += token
    if code.strip():
        yield comment, " ".join(code.split())


def declare(header: Header, comment: str, code: str, values: dict[str, int]) -> None:
    if match := re.fullmatch(r"(?:typedef )?enum ?(\w*) ?\{(.*)\} ?(\w*)", code):
        found = enumerators(match[2], values)
        if name := match[3] or match[1]:
            header.enums[name] = found
        else:
            header.constants.update(found)
    elif match := re.fullmatch(r"typedef struct \w+ (\w+)", code):
        header.handles.append(match[1])
    elif match := re.fullmatch(r"typedef struct ?\w* ?\{(.*); ?\} (\w+)", code):
        header.structs[match[2]] = [member(header, part.strip()) for part in match[1].split(";")]
    elif match := re.fullmatch(f"typedef {FUNCTION_POINTER}", code):
        header.callbacks[match[2]] = function(match[2], match[1], match[3])
    elif match := re.fullmatch(r"DGPML_API ([\w *]+?)(\w+)\((.*)\)", code):
        header.functions[match[2]] = mark_nullable(function(match[2], match[1], match[3]), comment)
    else:
        raise HeaderError(f"cannot read '{code}'")


def enumerators(body: str, values: dict[str, int]) -> dict[str, int]:
    found = {}
    value = -1
    for part in filter(str.strip, body.split(",")):
        name, _, given = (piece.strip() for piece in part.partition("="))
        value = integer(given, values) if given else value + 1
        found[name] = values[name] = value
    return found


def integer(text: str, values: dict[str, int]) -> int:
    """A literal, an earlier name, or one shifted by another."""
    left, shift, right = (piece.strip() for piece in text.partition("<<"))
    if shift:
        return integer(left, values) << integer(right, values)
    try:
        return values[left] if left in values else int(left, 0)
    except ValueError:
        raise HeaderError(f"cannot evaluate '{text}'") from None


def member(header: Header, code: str) -> Variable:
    if match := re.fullmatch(FUNCTION_POINTER, code):
        callback = function(f"dgpml_{match[2]}_fn", match[1], match[3])
        header.callbacks[callback.name] = callback
        return Variable(match[2], Type(callback.name))
    return variable(code)


def variable(code: str) -> Variable:
    match = re.fullmatch(r"([\w *]+[ *])(\w+)((?:\[\d+\])*)", code)
    if not match:
        raise HeaderError(f"cannot read '{code}' as one type and one name")
    extents = tuple(int(extent) for extent in re.findall(r"\d+", match[3]))
    return Variable(match[2], c_type(match[1]), extents)


def c_type(code: str) -> Type:
    words = code.partition("*")[0].split()
    base = " ".join(word for word in words if word not in ("const", "struct", "enum"))
    return Type(base, code.count("*"), "const" in words)


def function(name: str, result: str, parameters: str) -> Function:
    found = [variable(part.strip()) for part in parameters.split(",") if part.strip() != "void"]
    decayed = (
        replace(p, type=replace(p.type, pointers=p.type.pointers + 1)) if p.extents else p
        for p in found
    )
    return Function(name, c_type(result), tuple(decayed))


def mark_nullable(declared: Function, comment: str) -> Function:
    """Applies the phrases in which the headers allow NULL.

    They are "`a` and `b` may be NULL", "unless `a` is NULL", "`a` is ..., or NULL" and "either
    array may be NULL".
    """
    subjects = re.findall(r"((?:`\w+`(?:,| and| or)? )+)(?:which )?may be NULL", comment)
    subjects += re.findall(r"unless `\w+` is NULL|`\w+` is [^.;`]*, or NULL", comment)
    names = set(re.findall(r"`(\w+)`", " ".join(subjects)))
    if re.search(r"either array may be NULL", comment, re.I):
        names |= {p.name for p in declared.parameters if p.type == Type("double", 1)}
    parameters = tuple(replace(p, nullable=p.name in names) for p in declared.parameters)
    return replace(declared, parameters=parameters)
