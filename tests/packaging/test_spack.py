"""Holds the Spack recipe to the build's options. A stand-in plays Spack, which no package has."""

import re
import runpy
import sys
import unittest
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

ROOT = Path(__file__).resolve().parents[2]
RECIPE = ROOT / "packaging/spack_repo/dgpml/packages/dgpml/package.py"


def build_options():
    files = [ROOT / "CMakeLists.txt"]
    for folder in ("src", "examples"):
        files += [*(ROOT / folder).rglob("CMakeLists.txt"), *(ROOT / folder).rglob("*.cmake")]
    return {name for file in files for name in re.findall(r"option\((\w+)", file.read_text())}


class Recipe(unittest.TestCase):
    def setUp(self):
        self.spack = mock.Mock()
        self.defaults = defaults = {}
        self.spack.variant = lambda name, default, description: defaults.update({name: default})

        class CMakePackage:
            def define(self, option, value):
                return f"-D{option}={'ON' if value else 'OFF'}"

            def define_from_variant(self, option, variant):
                return self.define(option, defaults[variant])

        modules = {
            "spack.package": self.spack,
            "spack_repo.builtin.build_systems.cmake": SimpleNamespace(CMakePackage=CMakePackage),
        }
        with mock.patch.dict(sys.modules, modules):
            self.package = runpy.run_path(str(RECIPE))["Dgpml"]()

    def test_it_decides_every_optional_part_and_names_no_other_option(self):
        decided = {re.match(r"-D(\w+)=", flag)[1] for flag in self.package.cmake_args()}
        options = build_options()
        self.assertEqual(decided - options, set())
        self.assertEqual({name for name in options if "_WITH_" in name} - decided, set())

    def test_its_dependencies_follow_its_variants(self):
        conditions = {call.kwargs.get("when") for call in self.spack.depends_on.call_args_list}
        self.assertLessEqual(conditions - {None}, {f"+{name}" for name in self.defaults})

    def test_it_fetches_from_this_clone(self):
        self.assertEqual(self.package.git, ROOT.as_uri())


if __name__ == "__main__":
    unittest.main()
