"""A small survey, and the program to compare it with."""

import subprocess
from pathlib import Path

import numpy as np
from theory import alive

import dgpml

ROOT = Path(__file__).resolve().parents[2]
RECEIVERS = np.array([[100.0, 40], [250, 60], [400, 80], [500, 300]])
SOURCES = np.array([[200.0, 100], [300, 120], [420, 90]])
SURVEY = dict(
    spacing=20,
    source=(200, 100),
    receivers=RECEIVERS,
    frequency=10,
    duration=0.4,
    sample_interval=0.004,
    no_near_field=True,  # It would take most of the time.
)
SAMPLED = "speed", "density", "shear_speed", "quality", "absorption", "initial_pressure"
MANY = dict(source=None, sources=SOURCES)


def shoot(speed, **changes):
    return dgpml.shoot(speed, **{**SURVEY, **changes})


def plan(speed, **changes):
    return dgpml.plan(speed, **{**SURVEY, **changes})


def flag(name, value):
    if isinstance(value, np.ndarray) and name in SAMPLED:
        np.save(name, value)
        value = f"{name}.npy"
    elif isinstance(value, np.ndarray):
        np.savetxt(f"{name}.txt", value)
        value = f"{name}.txt"
    elif isinstance(value, tuple):
        value = ",".join(map(str, value))
    return f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")


def program(speed, file="gather.npy", **changes):
    """What dgpml-shot writes for the same keywords: an array for each shot."""
    options = {"speed": speed, "out": "out", "no_pictures": True, **SURVEY, **changes}
    flags = [flag(name, value) for name, value in options.items() if value is not None]
    subprocess.run(["dgpml-shot", *flags], check=True, stdout=subprocess.DEVNULL)
    return [np.load(path) for path in sorted(Path(options["out"]).rglob(file))]


def assert_same_bits(values, expected):
    values, expected = np.asarray(values), alive(np.asarray(expected))
    assert (values.shape, values.dtype) == (expected.shape, expected.dtype)
    assert values.tobytes() == expected.tobytes()


def box(elements=4, degree=4, material=None, pml=None, **options):
    """A solver on the unit square, in which the speed and the density are 1."""
    mesh = dgpml.Mesh.uniform((0, 0), (1, 1), (elements, elements))
    material = material or dgpml.Material(speed=1, density=1)
    return dgpml.Solver(dgpml.Basis(degree), mesh, material, pml, **options)
