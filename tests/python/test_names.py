"""A thing has one name in C and in Python, by the rule of docs/architecture.md."""

import re

import dgpml
from dgpml._c import api
from dgpml._c.function import Function

HANDLES = {
    handle.__name__.lower(): handle
    for handle in (
        dgpml.Basis,
        dgpml.Material,
        dgpml.Mesh,
        dgpml.PML,
        dgpml.Solver,
        dgpml.Wall,
        dgpml.Wavelet,
    )
}

# What Python says in its own way.
IDIOMS = {
    "solver_agree": "an exception on every rank",
    "solver_recording_size": "an array's shape",
    "solver_state_size": "an array's shape",
    "wall_create_impedance": "the constructor",
    "wavelet_create_function": "the constructor",
    "wavelet_evaluate": "a call",
}


def has_member(handle, name):
    name = re.sub(r"^create_?(elastic_)?|^destroy$", "", name)
    forms = {name, re.sub(r"_?uniform$", "", name), re.sub(r"_(function|where)$", "", name)}
    forms |= {form.removeprefix("get_") for form in forms}
    return any(not form or hasattr(handle, form) for form in forms)


def test_every_call_of_a_handle_is_a_member_of_its_class():
    lacking = set()
    for name, function in vars(api).items():
        handle, _, rest = name.partition("_")
        if isinstance(function, Function) and handle in HANDLES:
            lacking |= set() if has_member(HANDLES[handle], rest) else {name}
    assert lacking == set(IDIOMS)
