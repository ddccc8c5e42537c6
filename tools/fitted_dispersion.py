"""The errors of a harmonic wave on the fitted bases, as the table that the planner reads.

Run it from the project's root to rewrite src/survey/choices/fitted_dispersion_table.h from
src/model/fitted_table.h.
"""

import ast
import re
from pathlib import Path

import numpy as np
from fitted_bases import DEGREES, TOLERANCES, Bases, Reals, stiffness, unpack, wave_errors
from spectra import braces, write_source

COLUMNS, PER_OCTAVE, FINER = 21, 6, 8


def committed_bases() -> list[list[Bases]]:
    source = Path("src/model/fitted_table.h").read_text()
    text = re.split(r"FITTED_BASES.* =", source)[1].split(";")[0]
    rows = ast.literal_eval(text.strip().replace("{", "[").replace("}", "]"))
    return [
        [unpack(np.hstack(entry[1:])[None], degree + 1) for entry in row]
        for degree, row in zip(DEGREES, rows, strict=True)
    ]


def errors(b: Bases) -> tuple[Reals, Reals]:
    """An oblique wave looks longer along an axis, so a column has the worst of all longer waves."""
    nodes_per_wavelength = 2 * 2 ** (np.arange((COLUMNS + 6) * FINER) / (PER_OCTAVE * FINER))
    drift, ripple = wave_errors(b, np.pi * b.nodes.shape[1] / nodes_per_wavelength)
    worst = (
        np.maximum.accumulate(np.minimum(error, 2)[::-1])[::-1][: COLUMNS * FINER : FINER]
        for error in (abs(drift[0]), np.linalg.norm(ripple[0], axis=1))
    )
    return next(worst), next(worst)


def entry(b: Bases) -> str:
    rows = (braces([f"{100 * value:.0f}" for value in np.log10(row)]) for row in errors(b))
    return braces([f"{stiffness(b).max():.1f}", *rows])


def main() -> None:
    table = braces([braces([entry(b) for b in row]) for row in committed_bases()])
    write_source(
        "src/survey/choices/fitted_dispersion_table.h",
        "/* Written by tools/fitted_dispersion.py. */\n"
        "#ifndef DGPML_SURVEY_CHOICES_FITTED_DISPERSION_TABLE_H\n"
        "#define DGPML_SURVEY_CHOICES_FITTED_DISPERSION_TABLE_H\n\n"
        f"enum {{ FITTED_COLUMNS = {COLUMNS}, FITTED_PER_OCTAVE = {PER_OCTAVE} }};\n\n"
        "/* The leapfrog's 2 / dt in 2D, in speed over node spacing. Then 100 log10 of the error"
        " that a wave gains with every element, and of its mean error inside one. Column 0 has 2"
        " nodes a wavelength. */\n"
        "typedef struct { double stiffness; short drift[FITTED_COLUMNS], ripple[FITTED_COLUMNS]; }"
        " fitted_errors;\n\nstatic const fitted_errors "
        f"FITTED_ERRORS[{len(DEGREES)}][{len(TOLERANCES)}] = {table};\n\n#endif\n",
    )


if __name__ == "__main__":
    main()
