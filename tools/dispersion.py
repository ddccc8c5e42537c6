"""The errors of a harmonic wave on a uniform mesh, and the table that dgpml-shot plans with.

Run it from the project's root to rewrite src/survey/choices/dispersion_table.h.

Along an axis, which is the worst direction, the upwind scheme passes a wave of one frequency from
element to element. One element's response to a unit inflow therefore tells everything.
"""

import numpy as np
from numpy.polynomial import legendre
from spectra import DEGREES, FAMILIES, bloch_blocks, braces, quadrature, write_source

NODES_PER_WAVELENGTH = 2 * np.sqrt(2) ** np.arange(14)
ROUNDING = 1e-13


def errors(family: str, degree: int, nodes_per_wavelength: float) -> tuple[float, float]:
    """The error that the wave gains in crossing an element, and its largest error inside one."""
    omega = 2 * np.pi * (degree + 1) / nodes_per_wavelength
    in_phase, opposed = (np.add(*bloch_blocks(family, degree, phase)) for phase in (0, np.pi))
    own, inflow = (in_phase + opposed) / 2, (in_phase - opposed).sum(axis=1) / 2
    values = np.linalg.solve(-1j * omega * np.eye(degree + 1) - own, inflow)
    modes = np.linalg.solve(legendre.legvander(quadrature(family, degree + 1)[0], degree), values)
    x = np.linspace(-1, 1, 201)
    error = np.abs(legendre.legval(x, modes) - np.exp(0.5j * omega * (x + 1)))
    return float(error[-1]), float(error.max())


def table(name: str, part: int) -> str:
    def row(family: str, degree: int) -> str:
        values = (max(errors(family, degree, n)[part], ROUNDING) for n in NODES_PER_WAVELENGTH)
        return braces([f"{np.log10(value):.2f}" for value in values])

    blocks = [braces([row(family, degree) for degree in DEGREES]) for family in FAMILIES]
    shape = f"[{len(FAMILIES)}][{len(DEGREES)}][DISPERSION_COLUMNS]"
    return f"static const double {name}{shape} = {braces(blocks)};\n"


def main() -> None:
    write_source(
        "src/survey/choices/dispersion_table.h",
        "/* Written by tools/dispersion.py. The decimal logarithms of a harmonic wave's errors, by"
        " [Lobatto or not][degree - 1][column]. Column j has 2^(1 + j / 2) nodes a wavelength. */\n"
        "#ifndef DGPML_SURVEY_CHOICES_DISPERSION_TABLE_H\n"
        "#define DGPML_SURVEY_CHOICES_DISPERSION_TABLE_H\n\n"
        f"enum {{ DISPERSION_COLUMNS = {len(NODES_PER_WAVELENGTH)} }};\n\n"
        f"/* Gained in phase and amplitude with every element crossed. */\n{table('DRIFT', 0)}\n"
        f"/* The largest inside an element, which does not add up. */\n{table('RIPPLE', 1)}\n"
        "#endif\n",
    )


if __name__ == "__main__":
    main()
