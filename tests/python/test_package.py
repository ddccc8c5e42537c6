"""The installed package as a whole, and its manual."""

import importlib.metadata
import importlib.util
import inspect
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from common import ROOT, box
from theory import closed_form

import dgpml
from dgpml._c import api
from dgpml._c.function import Function

PACKAGE = Path(dgpml.__file__).parent
HAS_MPI = (PACKAGE / "lib/libpydgpml_mpi.so").exists()


def test_it_is_installed_typed_and_needs_only_numpy():
    assert ROOT / "python" not in PACKAGE.parents and (PACKAGE / "py.typed").exists()
    assert importlib.metadata.version("dgpml") == dgpml.__version__
    assert importlib.metadata.requires("dgpml") == ["numpy>=1.24"]
    assert "Tag: py3-none-" in importlib.metadata.distribution("dgpml").read_text("WHEEL")
    assert Path(shutil.which("dgpml-shot")).parent == Path(sys.executable).parent


@pytest.mark.skipif(sys.platform != "linux" or HAS_MPI, reason="needs ldd and a default build")
def test_it_needs_no_library_that_python_does_not():
    listing = subprocess.check_output(["ldd", PACKAGE / "lib/dgpml-shot"], text=True)
    found = dict(re.findall(r"(lib\w+)\S* => (\S+)", listing))
    outside = {name for name, path in found.items() if PACKAGE not in Path(path).parents}
    assert {"libc"} <= outside <= {"libc", "libm", "libz", "libdl", "libpthread"}


def test_it_has_threads_and_chooses_a_vector_kernel():
    info = box(elements=64, threads=2, precision="single").info
    assert info.threads == 2 and info.precision is dgpml.Precision.SINGLE
    assert info.kernel in (dgpml.Kernel.BASELINE, dgpml.Kernel.AVX2, dgpml.Kernel.AVX512)


def test_every_declared_function_is_in_the_libraries():
    functions = {n: f for n, f in vars(api).items() if isinstance(f, Function)}
    assert len(functions) > 100
    for name, function in functions.items():
        assert (name.startswith("mpi_") and not HAS_MPI) or function._bound


def test_a_changed_header_makes_the_declarations_stale():
    shutil.copytree(ROOT / "include", "include")
    shutil.copytree(ROOT / "python", "python")
    check = [sys.executable, "-B", ROOT / "tools/python_api.py", "--check", "--root", "."]
    assert subprocess.run(check).returncode == 0
    header = Path("include/dgpml/basis.h")
    header.write_text(header.read_text().replace("int degree", "size_t degree"))
    assert b"api.py is stale" in subprocess.run(check, capture_output=True).stderr


def test_all_that_is_public_has_a_docstring():
    for name in dgpml.__all__:
        thing = getattr(dgpml, name)
        members = vars(thing) if inspect.isclass(thing) else {}
        public = [getattr(thing, member) for member in members if not member.startswith("_")]
        for part in [thing, *public]:
            assert part.__doc__, (name, part)


def test_ranks_share_a_run():
    if not HAS_MPI:
        with pytest.raises(dgpml.UnsupportedError, match="DGPML_WITH_MPI=ON"):
            api.mpi_plan_create_fortran.create(0, None, None)
    if not (HAS_MPI and importlib.util.find_spec("mpi4py")):
        pytest.skip("needs a build with MPI, and mpi4py")
    script = [sys.executable, "-m", "mpi4py", Path(__file__).with_name("on_ranks.py")]
    paths = os.pathsep.join(str(ROOT / "tests" / folder) for folder in ("python", "shot"))
    output = subprocess.check_output(
        ["mpirun", "-n", "2", *script], env={**os.environ, "PYTHONPATH": paths}, timeout=120
    )
    assert output.count(b"passed") == 2


def blocks(page):
    return re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.S)


def test_the_readme_prints_the_closed_form(capsys):
    [code] = blocks("README.md")
    exec(code, {})
    exact = closed_form((300, 450), [(600, 450)], 34, interval=0.01)
    assert float(capsys.readouterr().out) == pytest.approx(exact[0, 33], rel=0.02)


def test_the_manual_runs():
    pytest.importorskip("matplotlib")
    names = {"__name__": "manual"}
    for code in blocks("docs/python.md"):
        if not re.search("marmousi|mpi4py|torch", code):
            exec(code, names)
    [golden] = re.findall(
        r"^gll,1,\d+,([^,]+)", (ROOT / "tests/golden/strip.csv").read_text(), re.M
    )
    assert names["peaks"][0] > 1e3 and names["peaks"][1] == pytest.approx(float(golden), rel=1e-3)


def test_the_manual_draws_marmousi():
    pytest.importorskip("matplotlib")
    model = Path(os.environ.get("DGPML_TEST_DATA", ""), "marmousi/vp.f32")
    if not model.exists():
        pytest.skip("DGPML_TEST_DATA names no folder with marmousi/vp.f32")
    Path("vp.f32").symlink_to(model)
    [code] = [code for code in blocks("docs/python.md") if "marmousi" in code]
    exec(code, names := {})
    gather = names["gather"]
    nearest = np.abs(gather.receivers[:, 0] - gather.sources[0, 0]).argmin()
    assert abs(gather).max(axis=1).argmax() == nearest and Path("marmousi.png").stat().st_size


def test_the_radar_of_the_manual_hears_the_soil_on_time(capsys):
    [code] = blocks("docs/maxwell.md")
    exec(code, {})
    delay, speed_in_sand = 7.5, 0.2998 / 2  # In ns and m.
    arrival = delay + 2 * np.hypot(0.35, 1) / speed_in_sand
    assert float(capsys.readouterr().out) == pytest.approx(arrival, abs=0.5)
