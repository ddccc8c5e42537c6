"""Prints the figures for Marmousi in docs/shot.md.

usage: marmousi_figures.py DGPML_SHOT VP_FILE
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from theory import misfit

MODEL = "--speed-unit km/s --shape 1601,401 --spacing 7.5 --free-surface --no-pictures"
SURVEY = "--source 6000,30 --receivers 15,30:11985,30:400 --frequency 10 --duration 4"
ONE_TRACE = "--source {0} --receivers {1}:{1}:1 --frequency 3 --duration 2"
WATER, ROCK = "5200,30", "6900,1400"
COMPARISONS = {
    "resolution": (SURVEY, SURVEY + " --resolution 1.5"),
    "echo": (SURVEY + " --resolution 0.5", SURVEY + " --resolution 0.5 --layer-width 1400"),
    "exchange": (ONE_TRACE.format(WATER, ROCK), ONE_TRACE.format(ROCK, WATER)),
}


def shoot(program, speed, flags):
    with tempfile.TemporaryDirectory() as out:
        words = [program, "--speed", speed, *MODEL.split(), *flags.split(), "--out", out]
        subprocess.run(words, check=True, stdout=subprocess.DEVNULL)
        return np.load(Path(out, "gather.npy")).astype(float)


def main(program, speed):
    for name, runs in COMPARISONS.items():
        gather, reference = (shoot(program, speed, flags) for flags in runs)
        whole, worst = misfit(gather, reference), misfit(gather, reference, axis=1).max()
        print(
            f"{name}: whole gather {100 * whole:.2g}%, worst trace {100 * worst:.2g}%", flush=True
        )


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
