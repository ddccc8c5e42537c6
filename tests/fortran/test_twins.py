"""Everything in the C headers has a Fortran twin of the same name, value and layout."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
INCLUDE = HERE.parents[1] / "include"
MODULES = [Path(os.environ[f"DGPML_FORTRAN{part}_SOURCE"]) for part in ("", "_IO")]


def read_headers():
    """dgpml.h and io.h with the headers that they include, without comments."""
    seen = set()

    def expand(name):
        if name in seen:
            return ""
        seen.add(name)
        text = re.sub(r"/\*.*?\*/", "", (INCLUDE / name).read_text(), flags=re.S)
        return re.sub(r"#include <(dgpml/.*)>", lambda match: expand(match[1]), text)

    return expand("dgpml/dgpml.h") + expand("dgpml/io.h")


def argument_names(arguments):
    names = [re.search(r"(\w*)(\[\w*\])*\s*$", part)[1] for part in arguments.split(",")]
    return [name for name in names if name not in ("", "void")]


def functions(headers):
    found = re.findall(r"^DGPML_API [^;(]*?(\w+)\((.*?)\);", headers, re.S | re.M)
    return {name: argument_names(arguments) for name, arguments in found}


def callbacks(headers):
    """The typedefs, and each table entry as dgpml_<entry>_fn."""
    found = re.findall(r"\(\*(\w+)\)\((.*?)\);", headers, re.S)
    return {
        name if name.startswith("dgpml_") else f"dgpml_{name}_fn": argument_names(arguments)
        for name, arguments in found
    }


def enumerators(headers):
    return re.findall(r"DGPML_\w+", " ".join(re.findall(r"enum \w* ?\{(.*?)\}", headers, re.S)))


def structs(headers):
    for body, name in re.findall(r"typedef struct \w* ?\{(.*?)\} (\w+);", headers, re.S):
        members = []
        for declaration in body.split(";")[:-1]:
            members += re.findall(r"\(\*(\w+)\)", declaration) or argument_names(declaration)
        yield name, members


def signature_faults(headers, module):
    module = re.sub(r"&\n\s*", "", module)
    pattern = r'(?:function|subroutine) (\w+)\((.*?)\) bind\(c(?:, name="(\w+)")?\)'
    bound = {
        label or name: argument_names(arguments)
        for name, arguments, label in re.findall(pattern, module)
    }
    return [
        f"{name}: C takes {arguments}, Fortran {bound.get(name, 'has no interface')}"
        for name, arguments in (functions(headers) | callbacks(headers)).items()
        if bound.get(name) != arguments
    ]


def measures(headers):
    """Triples of a label, a C expression and a Fortran expression that must be equal."""
    for name in enumerators(headers):
        yield name, name, name
    for name, members in structs(headers):
        yield f"size of {name}", f"sizeof({name})", f"c_sizeof(a_{name})"
        for member in members:
            ours, theirs = f"(({name} *)0)->{member}", f"a_{name}%{member}"
            offset = f"address(c_loc({theirs})) - address(c_loc(a_{name}))"
            yield f"offset of {name}.{member}", f"offsetof({name}, {member})", offset
            yield f"size of {name}.{member}", f"sizeof({ours})", f"c_sizeof({theirs})"


def c_program(headers):
    lines = [f'printf("%ld\\n", (long)({c}));' for _, c, _ in measures(headers)]
    return "\n".join(["#include <stdio.h>", headers, "int main(void) {", *lines, "}"])


def fortran_program(headers):
    lines = ["program twins", "use dgpml_io"]
    lines += [f"use dgpml_io, only: {name}" for name in functions(headers) | callbacks(headers)]
    lines += ["implicit none"]
    lines += [f"type({name}), target :: a_{name}" for name, _ in structs(headers)]
    lines += ["print *, &\n" + f.replace(" - ", " - &\n") for _, _, f in measures(headers)]
    lines += ["contains", "integer(c_intptr_t) function address(p)", "type(c_ptr) :: p"]
    return "\n".join([*lines, "address = transfer(p, address)", "end function", "end program\n"])


class Twins(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        cls.headers = read_headers()
        cls.module = "".join(path.read_text() for path in MODULES)
        subprocess.run([os.environ["FC"], "-c", *MODULES], cwd=cls.folder, check=True)

    def output_of(self, compiler, name, source):
        (self.folder / name).write_text(source)
        command = [os.environ[compiler], name, "-o", "program"]
        built = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        if built.returncode != 0:
            raise LookupError(built.stderr)
        return subprocess.check_output([self.folder / "program"], text=True).split()

    def layout_faults(self, headers):
        in_c = self.output_of("CC", "twins.c", c_program(headers))
        in_fortran = self.output_of("FC", "twins.f90", fortran_program(headers))
        self.assertEqual(len(in_c), len(in_fortran))
        return [
            f"{label}: C has {in_c[i]}, Fortran {in_fortran[i]}"
            for i, (label, _, _) in enumerate(measures(headers))
            if in_c[i] != in_fortran[i]
        ]

    def test_every_function_and_callback_has_an_interface_with_the_same_arguments(self):
        declared = len(re.findall(r"^DGPML_API", self.headers, re.M))
        self.assertEqual(len(functions(self.headers)), declared)
        self.assertEqual(signature_faults(self.headers, self.module), [])

    def test_every_value_and_member_agrees(self):
        self.assertEqual(self.layout_faults(self.headers), [])

    def test_a_function_without_a_twin_is_noticed(self):
        headers = self.headers + "\nDGPML_API void dgpml_unbound(int x);\n"
        self.assertIn("dgpml_unbound", " ".join(signature_faults(headers, self.module)))

    def test_a_value_or_member_without_a_twin_is_noticed(self):
        for old, new in [("DGPML_GLL,", "DGPML_GLL, DGPML_UNBOUND,"), ("int dim;", "int unbound;")]:
            with self.assertRaisesRegex(LookupError, "(?i)unbound"):
                self.layout_faults(self.headers.replace(old, new))

    def test_a_different_value_or_size_is_noticed(self):
        headers = self.headers.replace("DGPML_X_LOW = 1", "DGPML_X_LOW = 3")
        faults = " ".join(self.layout_faults(headers.replace("strength[6]", "strength[7]")))
        self.assertIn("DGPML_X_LOW", faults)
        self.assertIn("size of dgpml_solver_info:", faults)


if __name__ == "__main__":
    unittest.main()
