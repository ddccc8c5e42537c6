"""Measures what a call of the installed Python package costs beyond the same call from C."""

import ctypes
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

import dgpml

HERE = Path(__file__).resolve().parent
PAIRS = 300


def build_c_side(folder: str) -> ctypes.CDLL:
    """It is linked to the package's own library, so both sides run the same code."""
    library, result = Path(dgpml.__file__).parent / "lib/libpydgpml.so", f"{folder}/overhead.so"
    flags = ["-O2", "-shared", "-fPIC", f"-I{HERE.parents[1]}/include", "-o", result]
    subprocess.run(["cc", *flags, HERE / "python_overhead.c", library], check=True)
    return ctypes.CDLL(result)


def milliseconds(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return 1e3 * (time.perf_counter() - start)


def compare(c_side: ctypes.CDLL, duration: float) -> None:
    speed = np.linspace(1500, 1600, 121).reshape(11, 11)
    from_python = partial(
        dgpml.shoot,
        speed,
        spacing=20,
        source=(100, 100),
        receivers=np.array([[10.0, 10], [100, 10], [190, 10]]),
        frequency=10,
        duration=duration,
        sample_interval=0.01,
        no_near_field=True,
        threads=1,
    )
    gather = from_python()
    traces = np.empty(gather.shape)
    from_c = partial(
        c_side.shoot,
        speed.ctypes,
        ctypes.c_double(duration),
        ctypes.c_size_t(traces.size),
        traces.ctypes,
    )
    if from_c() or not np.array_equal(traces.astype(np.float32), gather):
        raise SystemExit("the two sides do not give the same gather")
    c, python = np.transpose(
        [(milliseconds(from_c), milliseconds(from_python)) for _ in range(PAIRS)]
    )
    low, middle, high = np.percentile(python - c, [25, 50, 75])
    print(
        f"shoot(), {duration} s of record: {np.median(c):.2f} ms from C; "
        f"Python adds {middle:.2f} ms (quartiles {low:.2f} and {high:.2f})"
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        c_side = build_c_side(folder)
        for duration in (0.4, 2):
            compare(c_side, duration)
    mesh = dgpml.Mesh.uniform((0, 0), (1, 1), (1, 1))
    solver = dgpml.Solver(dgpml.Basis(1), mesh, dgpml.Material(speed=1, density=1))
    calls: dict[str, Callable[[], object]] = {
        "step": lambda: solver.step(0.01),
        "probe": lambda: solver.probe((0.5, 0.5)),
        "advance": lambda: solver.advance(solver.time + 0.01),
    }
    for name, call in calls.items():
        whole = np.median([milliseconds(call) for _ in range(PAIRS)])
        print(f"Solver.{name}() on one element: {whole:.3f} ms, C included")


if __name__ == "__main__":
    main()
