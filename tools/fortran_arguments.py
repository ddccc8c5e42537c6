"""How each kind of C parameter and struct member looks in Fortran, and how it gets to C."""

import re
from dataclasses import dataclass, replace

from c_headers import Function, Header, HeaderError, Type, Variable
from fortran_exceptions import ARRAY, EXCEPTIONS, GROWN, OPTIONAL, SCALAR

NUMBERS = {
    "double": "real(c_double)",
    "float": "real(c_float)",
    "int": "integer(c_int)",
    "unsigned": "integer(c_int)",
    "MPI_Fint": "integer(c_int)",
    "size_t": "integer(c_size_t)",
    "ptrdiff_t": "integer(c_intptr_t)",  # c_ptrdiff_t needs Fortran 2018.
    **{f"{u}int{n}_t": f"integer(c_int{n}_t)" for u in ("", "u") for n in (8, 16, 32, 64)},
}
ADDRESS = "type(c_ptr)"
PROCEDURE_ADDRESS = "type(c_funptr)"
LETTER = "character(kind=c_char)"
STRING = Type("char", 1, const=True)
GROWTH_MARK = -9000  # As in dgpml_interop.f90.
COUNTS = ("count", "capacity")
PER_AXIS = ("x", "centre", "first", "count")  # A callback gets three of each, in 2D too.


class Types:
    """The named types of all headers."""

    def __init__(self, headers: list[Header]) -> None:
        self.enums = {name: e for header in headers for name, e in header.enums.items()}
        self.structs = {name: s for header in headers for name, s in header.structs.items()}
        self.callbacks = {name for header in headers for name in header.callbacks}
        self.opaque = {"void"} | {name for header in headers for name in header.handles}

    def of_value(self, c_type: Type) -> str:
        """The Fortran type with the same bits."""
        if c_type.pointers:
            return ADDRESS
        if c_type.base in self.callbacks:
            return PROCEDURE_ADDRESS
        if c_type.base in self.structs:
            return f"type({c_type.base})"
        if c_type.base in self.enums:
            return NUMBERS["int"]
        if c_type.base == "char":
            return LETTER
        if c_type.base not in NUMBERS:
            raise HeaderError(f"Fortran has no type for '{c_type.base}'")
        return NUMBERS[c_type.base]

    def of_target(self, pointer: Type) -> str:
        return self.of_value(replace(pointer, pointers=pointer.pointers - 1))

    def is_value(self, c_type: Type) -> bool:
        """Whether Fortran passes it on without looking at what it may point to."""
        return c_type.pointers == (1 if c_type.base in self.opaque else 0)

    def is_sized(self, pointer: Type) -> bool:
        members = self.structs.get(pointer.base)
        return pointer.pointers == 1 and members is not None and members[0].name == "size"

    def zero(self, c_type: Type) -> str:
        if c_type.pointers == 0 and c_type.base in self.structs:
            return f"{c_type.base}()"
        if c_type.pointers == 0 and c_type.base in self.enums:
            return next((name for name, n in self.enums[c_type.base].items() if n == 0), "0")
        nulls = {ADDRESS: "c_null_ptr", PROCEDURE_ADDRESS: "c_null_funptr", LETTER: "c_null_char"}
        return nulls.get(self.of_value(c_type), "0")


@dataclass(frozen=True)
class Crossing:
    """The way of one argument from the caller to C."""

    dummy: str  # Its declaration for the caller; empty if the caller does not give it.
    bound: str  # Its declaration in the interface of the C function.
    actual: str  # What the wrapper passes.
    locals: tuple[str, ...] = ()
    before: tuple[str, ...] = ()
    after: tuple[str, ...] = ()


def member_declaration(types: Types, struct: str, member: Variable) -> str:
    shape = f"({', '.join(map(str, reversed(member.extents)))})" if member.extents else ""
    usual = f"{types.of_value(member.type)} :: {member.name}{shape} = {types.zero(member.type)}"
    if member.name == "size" and struct in GROWN:
        usual = f"{NUMBERS['size_t']} :: size = {GROWTH_MARK - len(GROWN[struct])}"
    if member.type.base in types.callbacks:
        usual += f" ! {member.type.base}"
    return EXCEPTIONS.get(f"{struct}.{member.name}", usual)


def count_before(function: Function, parameter: Variable) -> str | None:
    """The count that stands before `parameter`, with only pointers between the two."""
    for earlier in reversed(function.parameters[: function.parameters.index(parameter)]):
        if not earlier.type.pointers:
            return earlier.name if earlier.name in COUNTS else None
    return None


def is_array(types: Types, function: Function, parameter: Variable) -> bool:
    exception = EXCEPTIONS.get(f"{function.name}.{parameter.name}")
    if exception in (ARRAY, SCALAR):
        return exception == ARRAY
    c_type = parameter.type
    if parameter.extents:
        return True
    if c_type.pointers > 1 or c_type.base in types.structs or c_type == Type("size_t", 1):
        place = function.parameters.index(parameter)
        return place > 0 and function.parameters[place - 1].name in COUNTS
    return c_type.const or c_type.base == "char" or count_before(function, parameter) is not None


def plain_declaration(types: Types, function: Function, parameter: Variable) -> str:
    """The declaration of a dummy argument that is interoperable with the parameter."""
    name, c_type = parameter.name, parameter.type
    exception = EXCEPTIONS.get(f"{function.name}.{name}", "")
    if "::" in exception:
        return exception
    if types.is_value(c_type):
        return f"{types.of_value(c_type)}, value :: {name}"
    target = types.of_target(c_type)
    array = is_array(types, function, parameter)
    read_only = c_type.const and (c_type.pointers == 1 or array)
    if not array:
        intent = "in" if read_only else "inout" if types.is_sized(c_type) else "out"
        return f"{target}, intent({intent}) :: {name}"
    extent = "*"
    if function.name in types.callbacks and name != "points" and c_type != STRING:
        extent = "3" if name in PER_AXIS else count_before(function, parameter) or "*"
    return f"{target}, intent({'in' if read_only else 'out'}) :: {name}({extent})"


def cross(types: Types, function: Function, parameter: Variable) -> Crossing:
    name, c_type = parameter.name, parameter.type
    exception = EXCEPTIONS.get(f"{function.name}.{name}", "")
    optional = parameter.nullable or name == "user" or exception == OPTIONAL
    bound = plain_declaration(types, function, parameter)
    if "::" in exception:
        return Crossing(bound, bound, name)
    if c_type.base in types.callbacks and not c_type.pointers:
        return cross_callback(parameter, bound, optional)
    if types.is_value(c_type):
        return cross_value(parameter, bound, optional)
    if c_type == STRING:
        crossing = cross_string(name, bound, optional)
    elif c_type == Type("char", 1):
        crossing = cross_buffer(name, bound.replace("intent(out)", "intent(inout)"))
    elif c_type == Type("char", 2, const=True) and not is_array(types, function, parameter):
        crossing = cross_returned_string(name, bound)
    elif types.is_sized(c_type):
        if is_array(types, function, parameter):
            raise HeaderError(f"'{name}' is an array of structs that have a size")
        crossing = (cross_grown if c_type.base in GROWN else cross_sized)(parameter, bound)
    else:
        crossing = Crossing(bound, bound, name)
    return or_null(name, crossing) if optional else crossing


def cross_value(parameter: Variable, bound: str, optional: bool) -> Crossing:
    name = parameter.name
    if optional and parameter.type.pointers:
        dummy = f"{ADDRESS}, intent(in), optional :: {name}"
        return Crossing(dummy, bound, f"pointer_or_null({name})")
    return Crossing(bound.replace(", value ::", ", intent(in) ::"), bound, name)


def cross_callback(parameter: Variable, bound: str, optional: bool) -> Crossing:
    name, interface = parameter.name, f"procedure({parameter.type.base})"
    if not optional:
        return Crossing(f"{interface} :: {name}", bound, f"c_funloc({name})")
    address = f"{name}_address"
    return Crossing(
        f"{interface}, optional :: {name}",
        bound,
        address,
        locals=(f"{PROCEDURE_ADDRESS} :: {address}",),
        before=(f"{address} = c_null_funptr", f"if (present({name})) {address} = c_funloc({name})"),
    )


def cross_string(name: str, bound: str, optional: bool) -> Crossing:
    dummy = f"character(len=*), intent(in) :: {name}"
    if not optional:
        return Crossing(dummy, bound, f"c_string({name})")
    copy = f"{name}_letters"
    return Crossing(
        dummy,
        bound,
        copy,
        locals=(f"{LETTER}, allocatable :: {copy}(:)",),
        before=(f"call copy_letters({name}, {copy})",),
    )


def cross_buffer(name: str, bound: str) -> Crossing:
    """Text that C writes. The wrapper also holds the capacity to the length of the variable."""
    copy = f"{name}_letters"
    return Crossing(
        f"character(len=*), intent(out) :: {name}",
        bound,
        copy,
        locals=(f"{LETTER}, allocatable :: {copy}(:)",),
        before=(f"allocate ({copy}(len({name}) + 1), source=c_null_char)",),
        after=(f"call pad_letters({copy}, {name})",),
    )


def cross_returned_string(name: str, bound: str) -> Crossing:
    pointer = f"{name}_pointer"
    return Crossing(
        f"character(len=:), allocatable, intent(out) :: {name}",
        bound.replace("intent(out)", "intent(inout)"),
        pointer,
        locals=(f"{ADDRESS} :: {pointer}",),
        before=(f"{pointer} = c_null_ptr",),
        after=(f"call copy_string({pointer}, {name})",),
    )


def cross_sized(parameter: Variable, bound: str) -> Crossing:
    name = parameter.name
    if not parameter.type.const:
        dummy = bound.replace("intent(inout)", "intent(out)")
        return Crossing(dummy, bound, name, before=(f"{name}%size = c_sizeof({name})",))
    copy = f"sized_{name}"
    return Crossing(
        bound,
        bound,
        copy,
        locals=(f"type({parameter.type.base}) :: {copy}",),
        before=(f"{copy} = {name}", f"{copy}%size = c_sizeof({copy})"),
    )


def cross_grown(parameter: Variable, bound: str) -> Crossing:
    """Touches no more of the caller's struct than that has, which intent(out) would do."""
    name, struct = parameter.name, parameter.type.base
    ends = ", ".join(f"c_loc({name}%{member})" for member in GROWN[struct])
    held = f"size_held({name}%size, c_loc({name}), [{ends}], c_sizeof({name}))"
    dummy = bound.replace(" ::", ", target ::")
    if not parameter.type.const:
        return Crossing(dummy, bound, name, before=(f"{name}%size = {held}",))
    copy = f"sized_{name}"
    return Crossing(
        dummy,
        bound,
        copy,
        locals=(f"type({struct}), target :: {copy}",),
        before=(
            f"call copy_bytes(c_loc({name}), c_loc({copy}), {held})",
            f"{copy}%size = c_sizeof({copy})",
        ),
    )


def or_null(name: str, given: Crossing) -> Crossing:
    """Makes an argument optional: C gets the address of what it would have got, or NULL."""
    address = f"{name}_address"
    attributes = ", optional, target ::" if given.actual == name else ", optional ::"
    targets = tuple(re.sub("(, target)? ::", ", target ::", local) for local in given.locals)
    located = (*given.before, f"{address} = c_loc({given.actual})")
    return Crossing(
        given.dummy.replace(" ::", attributes),
        f"{ADDRESS}, value :: {name}",
        address,
        locals=(*targets, f"{ADDRESS} :: {address}"),
        before=(f"{address} = c_null_ptr", *if_present(name, located)),
        after=if_present(name, given.after),
    )


def if_present(name: str, statements: tuple[str, ...]) -> tuple[str, ...]:
    if len(statements) < 2:
        return tuple(f"if (present({name})) {statement}" for statement in statements)
    return (f"if (present({name})) then", *(f"  {line}" for line in statements), "end if")


def fetched(function: Function) -> Variable | None:
    """The array of a function that ends in (size_t capacity, T *array, size_t *length).

    Such a function gives the length for a NULL array, so the wrapper can allocate the array.
    """
    if len(function.parameters) < 3:
        return None
    capacity, array, length = function.parameters[-3:]
    writable = array.type.pointers == 1 and not array.type.const
    fits = capacity.name == "capacity" and length.type == Type("size_t", 1)
    return array if writable and fits else None


def cross_fetched(types: Types, array: Variable, length: str) -> list[Crossing]:
    """The last three arguments of such a function, as its second call passes them."""
    name, size, target = array.name, NUMBERS["size_t"], types.of_target(array.type)
    # gfortran 12 passes a stray length with c_loc of characters, so the address has a variable.
    room, address = f"{name}_room", f"{name}_address"
    if target == LETTER:
        dummy = f"character(len=:), allocatable, intent(out) :: {name}"
        empty, kept = f'{name} = ""', f"call copy_string({address}, {name})"
    else:
        dummy = f"{target}, allocatable, intent(out) :: {name}(:)"
        empty, kept = f"allocate ({name}(0))", f"{name} = {room}(:{length})"
    return [
        Crossing("", f"{size}, value :: capacity", "capacity", locals=(f"{size} :: capacity",)),
        Crossing(
            dummy,
            f"{ADDRESS}, value :: {name}",
            address,
            locals=(f"{target}, allocatable, target :: {room}(:)", f"{ADDRESS} :: {address}"),
            before=(empty,),
            after=(f"if (status == DGPML_OK) {kept}",),
        ),
        Crossing("", f"{size}, intent(out) :: {length}", length, locals=(f"{size} :: {length}",)),
    ]


def crossings(types: Types, function: Function) -> list[Crossing]:
    found = [cross(types, function, parameter) for parameter in function.parameters]
    if array := fetched(function):
        return found[:-3] + cross_fetched(types, array, function.parameters[-1].name)
    for place, parameter in enumerate(function.parameters):
        if parameter.type == Type("char", 1):
            capacity = function.parameters[place - 1]
            if place == 0 or capacity.type != Type("size_t"):
                raise HeaderError(f"the text '{parameter.name}' does not follow its capacity")
            held = f"capacity_within({capacity.name}, {parameter.name})"
            found[place - 1] = replace(found[place - 1], actual=held)
    return found
