"""What a release offered to Fortran is still there, as released.txt lists it.

A parameter's name or comment can change in C without harm, but here they are a keyword and whether
it is optional. To list a release: python3 test_released.py --list > released.txt
"""

import re
import sys
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROCEDURE = r"(?:function|subroutine) (dgpml_\w+)\((.*?)\)(.*?)^ *(?:interface|end )"


def sources(root):
    text = "\n".join(path.read_text() for path in sorted(root.glob("src/**/*.f90")))
    return re.sub(r"&\n\s*", "", re.sub(r" *!.*", "", text))


def declared(body):
    """The attributes and the shape of each name."""
    return {
        name: (attributes.split(", "), shape)
        for attributes, entities in re.findall(r"^ *(.*) :: (.*)", body, re.M)
        for name, shape in re.findall(r"(\w+)(\(.*?\))?", entities)
    }


def argument(procedure, name, attributes, shape):
    """A callback must match its interface exactly. A caller sees less."""
    if not procedure.endswith("_fn"):
        attributes = ["intent(in)" if a == "value" else a for a in attributes if a != "target"]
        if attributes[0].startswith("type(dgpml_"):
            attributes = [a.replace("inout", "out") for a in attributes]
        shape = shape and "(*)"
    return " ".join([*attributes, name + shape])


def offered(text):
    yield from re.findall(r"^module \w+", text, re.M)
    for name, dummies, body in re.findall(PROCEDURE, text, re.S | re.M):
        names = declared(body)
        arguments = [argument(name, d, *names[d]) for d in re.findall(r"\w+", dummies)]
        result = re.search(r"result\((\w+)\)", body)
        gives = f" -> {names[result[1]][0][0]}" if result else ""
        yield f"{name}({', '.join(arguments)}){gives}"
    for name, body in re.findall(r"type, bind\(c\) :: (\w+)\n(.*?)\n *end type", text, re.S):
        for place, member in enumerate(body.split("\n"), 1):
            yield f"{name} member {place}: {member.strip()}"


def sizes(lines):
    """For each struct, its number of members and the default of its size."""
    text = "\n".join(lines)
    defaults = re.findall(r"^(\w+) member 1: .* size = (.*)", text, re.M)
    return {name: (text.count(f"{name} member "), default) for name, default in defaults}


class Released(unittest.TestCase):
    released = (HERE / "released.txt").read_text().splitlines()

    def lost(self, text):
        return sorted(x for x in set(self.released) - set(offered(text)) if ":: size =" not in x)

    def unmarked(self, text):
        """The structs whose default size does not tell whether they have grown."""
        now = sizes(offered(text))
        return [
            name
            for name, (members, default) in sizes(self.released).items()
            if (now[name][0] == members) != (now[name][1] == default)
        ]

    def test_nothing_that_was_released_has_changed(self):
        self.assertEqual(self.lost(sources(HERE.parents[1])), [])

    def test_a_struct_that_has_grown_is_listed_so_for_the_generator(self):
        text, last = sources(HERE.parents[1]), "real(c_double) :: uniform_density = 0"
        self.assertEqual(self.unmarked(text), [])
        longer = text.replace(last, f"{last}\n    integer(c_int) :: more = 0")
        self.assertEqual(self.unmarked(longer), ["dgpml_grid"])

    def test_a_new_keyword_kind_or_default_is_noticed(self):
        text = sources(HERE.parents[1])
        for old, new, where in [
            ("omega", "weight", "dgpml_pml_set_stabilization"),
            ("real(c_double), value :: d0", "real(c_float), value :: d0", "dgpml_pml_set_strength"),
            ("optional :: pml", "target :: pml", "dgpml_solver_create"),
            ("order = DGPML_FIRST_AXIS_FASTEST", "order = 0", "dgpml_grid member 3"),
        ]:
            with self.subTest(old):
                self.assertIn(where, " ".join(self.lost(text.replace(old, new))))


if __name__ == "__main__":
    if sys.argv[1:] == ["--list"]:
        print(*sorted(offered(sources(HERE.parents[1]))), sep="\n")
    else:
        unittest.main()
