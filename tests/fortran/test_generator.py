"""The generator binds a header that it has never seen, and refuses what it cannot bind."""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
NOVEL = HERE / "novel"


class Generator(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.root = Path(folder.name)
        for part in ("include", "src/fortran", "src/io/fortran", "src/mpi"):
            shutil.copytree(ROOT / part, self.root / part)
        self.header = self.root / "include/dgpml/novel.h"
        with (self.root / "include/dgpml/dgpml.h").open("a") as whole:
            whole.write("#include <dgpml/novel.h>\n")

    def generate(self, *flags):
        command = [sys.executable, "-B", ROOT / "tools/fortran.py", "--root", self.root, *flags]
        return subprocess.run(command, capture_output=True, text=True)

    def test_a_new_header_is_callable_without_a_line_by_hand(self):
        shutil.copy(NOVEL / "novel.h", self.header)
        self.assertEqual(self.generate().stderr, "")
        parts = ["interop", "enums", "structs", "callbacks", "novel_calls"]
        sources = [*(f"src/fortran/dgpml_{part}.f90" for part in parts), NOVEL / "host.f90"]
        for command in (
            [os.environ["CC"], "-Iinclude", "-c", NOVEL / "novel.c"],
            [os.environ["FC"], *sources, "novel.o", "-o", "host"],
            [self.root / "host"],
        ):
            subprocess.run(command, cwd=self.root, check=True)

    def test_a_stale_file_fails_the_check_until_it_is_written_or_removed(self):
        calls = self.root / "src/fortran/dgpml_novel_calls.f90"
        for text, existed in [("DGPML_API void dgpml_novel(int x);", False), ("", True)]:
            self.header.write_text(text)
            checked = self.generate("--check")
            self.assertEqual((checked.returncode, calls.exists()), (1, existed))
            self.assertIn(calls.name, checked.stderr)
            self.generate()
            self.assertEqual(
                (self.generate("--check").returncode, calls.exists()), (0, not existed)
            )

    def test_what_cannot_be_bound_is_refused_by_name(self):
        for text, cause in [
            ("typedef union dgpml_u { int a; } dgpml_u;", "novel.h: cannot read 'typedef union"),
            ("typedef struct dgpml_s { int a, b; } dgpml_s;", "'int a, b'"),
            ("typedef enum dgpml_e { DGPML_E = 1 + 1 } dgpml_e;", "cannot evaluate '1 + 1'"),
            ("DGPML_API void dgpml_f(const char *format, ...);", "'...'"),
            ("DGPML_API void dgpml_f(FILE *file);", "dgpml_f: Fortran has no type for 'FILE'"),
            ("DGPML_API void dgpml_f(char *text);", "'text' does not follow its capacity"),
            ("DGPML_API void dgpml_f(MPI_Comm comm);", "needs a dgpml_f_fortran"),
            ("DGPML_API void dgpml_f(size_t count, const dgpml_grid *grids);", "'grids'"),
            ("enum dgpml_e { DGPML_GRID };", "are one name in Fortran"),
        ]:
            with self.subTest(text):
                self.header.write_text(text)
                refused = self.generate()
                self.assertEqual(refused.returncode, 2)
                self.assertIn(cause, refused.stderr)


if __name__ == "__main__":
    unittest.main()
