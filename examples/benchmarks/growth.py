"""How the time and the memory of dgpml-shot grow with each size of a survey, from a usual one to
ten times that. The two take turns, and the median ratio is reported.

    growth.py path/to/dgpml-shot [words of the cases to run]
"""

import statistics
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from usage import run_measured

Flags = dict[str, object]
ROUNDS = 3
SMALL: Flags = dict(speed=1500, shape="101,41", spacing=10, source="300,200", frequency=10)
SMALL.update(receivers="800,100:900,100:4", duration=0.5, sample_interval=0.004, no_unit_check=True)
PLAN: Flags = dict(dry_run=True)


def saved(folder: Path, name: str, values: NDArray[Any]) -> Path:
    np.save(folder / name, values.astype(np.float32))
    return folder / name


def listed(folder: Path, name: str, *columns: NDArray[Any]) -> Path:
    np.savetxt(folder / name, np.column_stack(columns), fmt="%.10g")
    return folder / name


def folded_beds(samples: int) -> NDArray[np.float64]:
    x, z = np.indices((samples // 200, 200))
    return np.asarray(2000 + 8 * z + 300 * np.sign(np.sin(z / 3 + np.sin(x / 40))))


def model(folder: Path, samples: int) -> Flags:
    speed = folded_beds(samples)
    return PLAN | dict(speed=saved(folder, "vp.npy", speed), shape=f"{len(speed)},200")


def lossy_solid_under_hills(folder: Path, samples: int) -> Flags:
    speed = folded_beds(samples)
    x = 10.0 * np.arange(len(speed))
    return model(folder, samples) | dict(
        shear_speed=saved(folder, "vs.npy", 0.6 * speed),
        quality=saved(folder, "q.npy", speed / 30),
        surface=listed(folder, "top.txt", x, 40 + 30 * np.sin(x / 300)),
        free_surface=True,
    )


def model_as_text(folder: Path, samples: int) -> Flags:
    speed = folded_beds(samples)
    x, z = 10 * np.indices(speed.shape).reshape(2, -1)
    return PLAN | dict(speed=listed(folder, "vp.xyz", x, z, speed.ravel()), shape=None)


def initial_pressure(folder: Path, samples: int) -> Flags:
    x, z = np.indices((samples // 200, 200))
    bells = np.exp(-((x % 200 - 100) ** 2 + (z - 100) ** 2) / 50)
    field = dict(initial_pressure=saved(folder, "p0.npy", bells), shape=f"{len(x)},200")
    return field | dict(source=None, frequency=None, duration=0.02, peak_maps=True)


def scattered_surface(folder: Path, rows: int) -> Flags:
    x, y = np.random.default_rng(1).uniform(-100, 1100, (2, rows))
    top = listed(folder, "top.txt", x, y, 50 + 20 * np.sin(x / 300) * np.cos(y / 200))
    cube = dict(shape="101,101,41", source="300,500,200", receivers="800,500,100:900,500,100:4")
    return PLAN | cube | dict(surface=top, free_surface=True)


def sources(folder: Path, count: int) -> Flags:
    x = np.linspace(100, 500, count)
    return dict(source=None, sources=listed(folder, "sources.txt", x, 0 * x + 200))


def towed_shots(folder: Path, count: int) -> Flags:
    towed = dict(receivers="100,100:400,100:100", moving_receivers=True, aperture=100)
    return PLAN | sources(folder, count) | towed


def simultaneous_sources(folder: Path, count: int) -> Flags:
    return sources(folder, count) | dict(simultaneous=True, no_near_field=True)


def wavelet(folder: Path, samples: int) -> Flags:
    t = np.linspace(0, 0.4, samples)
    values = np.sin(60 * t) * np.sin(np.pi * t / 0.4) ** 4
    return dict(frequency=None, wavelet=listed(folder, "wavelet.txt", t, values))


def record(folder: Path, samples: int) -> Flags:
    return dict(duration=0.004 * samples)


def receivers(folder: Path, count: int) -> Flags:
    return dict(receivers=f"10,100:990,100:{count}")


def headers(folder: Path, traces: int) -> Flags:
    """Shots of a hundred traces, as SU."""
    members = dict(shot=8, elevation=40, depth=48, source=72, receiver=80, samples=114, step=116)
    formats = ["<i4"] * 5 + ["<u2"] * 2
    layout: Any = dict(names=list(members), offsets=list(members.values()), formats=formats)
    file: Any = np.zeros(traces, np.dtype(layout | dict(itemsize=240 + 4 * 50)))
    file["shot"], place = np.divmod(np.arange(traces), 100)
    file["source"], file["receiver"] = 100 + file["shot"] % 300, 500 + 4 * place
    file["elevation"], file["depth"], file["samples"], file["step"] = -100, 200, 50, 4000
    file.tofile(folder / "shots.su")
    unset = dict.fromkeys(["source", "receivers", "duration", "sample_interval"])
    return PLAN | unset | dict(geometry=folder / "shots.su")


def gradient(folder: Path, rows: int, samples: int) -> Flags:
    return dict(
        speed=saved(folder, "vp.npy", np.full((101, 41), 1500)),
        receivers=f"700,100:990,100:{rows}",
        duration=0.004 * (samples - 1),
        observed=saved(folder, "data.npy", np.ones((rows, samples))),
        gradient=True,
    )


CASES: list[tuple[str, int, Callable[[Path, int], Flags]]] = [
    ("samples of a model, planned", 600_000, model),
    ("samples of a lossy solid under hills, planned", 200_000, lossy_solid_under_hills),
    ("samples of a model as text, planned", 100_000, model_as_text),
    ("samples of an initial pressure and its maps", 40_000, initial_pressure),
    ("scattered points of a surface, planned", 20_000, scattered_surface),
    ("towed shots with an aperture, planned", 1_000, towed_shots),
    ("traces of a geometry, planned", 30_000, headers),
    ("simultaneous sources", 300, simultaneous_sources),
    ("receivers", 1_000, receivers),
    ("samples of a wavelet", 4_000, wavelet),
    ("samples of a trace", 2_000, record),
    ("receivers of a gradient", 300, lambda folder, rows: gradient(folder, rows, 126)),
    ("samples of a gradient's traces", 500, lambda folder, samples: gradient(folder, 4, samples)),
]


def measure(program: str, flags: Flags, folder: Path) -> tuple[float, float]:
    words = [
        "--" + name.replace("_", "-") + ("" if value is True else f"={value}")
        for name, value in (SMALL | flags | dict(out=folder / "out")).items()
        if value is not None
    ]
    return run_measured(Path(program), words)


def main(program: str, *wanted: str) -> None:
    print("| Usual size | Seconds | MB | Ten times the size: time | Memory |")
    print("|---|---|---|---|---|")
    for name, size, make in CASES:
        if wanted and not any(word in name for word in wanted):
            continue
        with tempfile.TemporaryDirectory() as one, tempfile.TemporaryDirectory() as ten:
            runs = [(make(Path(f), k * size), Path(f)) for f, k in ((one, 1), (ten, 10))]
            pairs = [[measure(program, *run) for run in runs] for _ in range(ROUNDS)]
        seconds, megabytes = (statistics.median(a[i] for a, _ in pairs) for i in (0, 1))
        longer, larger = (statistics.median(b[i] / a[i] for a, b in pairs) for i in (0, 1))
        print(
            f"| {size:,} {name} | {seconds:.2f} | {megabytes:.0f} | {longer:.1f}× | {larger:.1f}× |"
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
