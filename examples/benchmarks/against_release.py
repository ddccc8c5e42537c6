"""Two builds of dgpml-shot on the same shots, with default flags, on one thread.

The programs take turns. Times are medians of CPU seconds, from start to exit. The error is the
whole gather's, in the L2 norm, against a finer run of the new program; the distance between that
and a less fine one shows how far to trust it. Where the old program is the less accurate, its
--resolution is raised until it is as good, or until a run would be too long, which leaves a lower
bound. Where it is the more accurate, the new one is timed at --accuracy 3e-3.

The public models come from the folder that DGPML_TEST_DATA names, and are skipped without it.
"""

import argparse
import hashlib
import statistics
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from cases import Reals, folded_beds, public_model
from usage import run_measured

AT_5_HZ = "--frequency 5 --duration 4 --sample-interval 0.008"
# For each: the options that name a file of the data folder, and the other flags. The first is the
# README's. In the rest the source lies midway between receivers, lest one trace outweigh all.
PUBLIC_SHOTS = {
    "marmousi": (
        {"speed": "vp.f32"},
        "--speed-unit km/s --shape 1601,401 --spacing 7.5 --source 6000,30"
        " --receivers 15,30:11985,30:400 --frequency 10 --duration 4",
    ),
    "marmousi2": (
        {"speed": "vp.f32", "density": "rho.f32"},
        f"--shape 500,174 --spacing 20 --source 5010,40 --receivers 1060,40:9060,40:81 {AT_5_HZ}",
    ),
    "overthrust": (
        {"speed": "vp.f32", "density": "rho.f32"},
        f"--shape 800,186 --spacing 25 --source 10010,40 --receivers 2110,40:18110,40:81 {AT_5_HZ}",
    ),
    "salt": (
        {"speed": "vp.f32"},
        "--speed-unit ft/s --fastest-axis x --shape 645,150 --spacing 24.384 --source 7510,40"
        f" --receivers 3560,40:11560,40:81 {AT_5_HZ}",
    ),
}
SHOTS = [*PUBLIC_SHOTS, "large"]
FINER_2D = ("--accuracy 3e-3 --resolution 1.3", "--accuracy 3e-3 --resolution 1.7")
FINER_3D = ("--accuracy 3e-3", "--accuracy 1e-3 --resolution 1.1")
RESOLUTIONS = (1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 4, 5)
ROUNDS, ROUNDS_SECONDS = 5, 15


@dataclass(frozen=True)
class Run:
    gather: Reals
    seconds: float
    megabytes: float


def shot_flags(name: str, folder: Path) -> list[str] | None:
    if name in PUBLIC_SHOTS:
        files, flags = PUBLIC_SHOTS[name]
        paths = {option: public_model(f"{name}/{file}") for option, file in files.items()}
        named = [f"--{option}={path}" for option, path in paths.items()]
        return [*named, *flags.split()] if all(paths.values()) else None
    case = folded_beds()
    np.save(folder / "large.npy", case.speed.astype(np.float32))
    np.savetxt(folder / "large-receivers.txt", case.receivers)
    return [
        f"--speed={folder / 'large.npy'}",
        f"--receivers={folder / 'large-receivers.txt'}",
        f"--source={','.join(map(str, case.source))}",
        f"--spacing={case.spacing[0]}",
        f"--frequency={case.wavelet.frequency:g}",
        f"--duration={case.duration}",
    ]


def shoot(program: Path, flags: list[str]) -> Run:
    with tempfile.TemporaryDirectory() as out:
        usage = run_measured(program, [*flags, "--free-surface", f"--out={out}"])
        return Run(np.load(Path(out, "gather.npy")).astype(float), *usage)


def finer_gather(program: Path, flags: list[str], folder: Path) -> Reals:
    """Kept under a digest of the flags and the files that they name."""
    parts = (Path(flag.partition("=")[2]) for flag in flags)
    texts = [
        p.read_bytes() if p.is_file() else f.encode() for p, f in zip(parts, flags, strict=True)
    ]
    path = folder / f"gather-{hashlib.sha256(b' '.join(texts)).hexdigest()[:16]}.npy"
    if not path.is_file():
        np.save(path, shoot(program, flags).gather)
    return np.asarray(np.load(path))


def distance(gather: Reals, reference: Reals) -> float:
    return float(np.linalg.norm(gather - reference) / np.linalg.norm(reference))


def in_turns(programs: list[Path], flags: list[str]) -> list[Run]:
    rounds = [[shoot(program, flags) for program in programs]]
    while (
        len(rounds) < ROUNDS
        and sum(run.seconds for runs in rounds for run in runs) < ROUNDS_SECONDS
    ):
        rounds.append([shoot(program, flags) for program in programs])
    return [
        replace(runs[0], seconds=statistics.median(run.seconds for run in runs))
        for runs in zip(*rounds, strict=True)
    ]


def compare(
    name: str, new: Path, old: Path, flags: list[str], folder: Path, cap: float
) -> list[str]:
    dim = 3 if name == "large" else 2
    fine, truth = (
        finer_gather(new, flags + more.split(), folder)
        for more in (FINER_3D if dim == 3 else FINER_2D)
    )
    ours, theirs = in_turns([new, old], flags)
    error, matched, resolution = distance(ours.gather, truth), theirs, 1.0
    for finer in RESOLUTIONS:
        if distance(matched.gather, truth) <= error or theirs.seconds * finer ** (dim + 1) > cap:
            break
        matched, resolution = shoot(old, [*flags, f"--resolution={finer}"]), finer
    reached = distance(matched.gather, truth)
    stricter = shoot(new, [*flags, "--accuracy=3e-3"])
    equal = stricter if distance(theirs.gather, truth) < error else ours
    return [
        name,
        f"{distance(fine, truth):.1e}",
        *(
            f"{r.seconds:.3g} s, {r.megabytes:.0f} MB, {distance(r.gather, truth):.1e}"
            for r in (ours, theirs)
        ),
        f"{theirs.seconds / ours.seconds:.1f}",
        f"{ours.megabytes / theirs.megabytes:.2f}",
        f"{'over ' * (reached > error)}{matched.seconds / equal.seconds:.1f}"
        f" ({reached:.1e} at resolution {resolution:g})",
        f"{stricter.seconds:.3g} s, {distance(stricter.gather, truth):.1e}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("new", type=Path, help="the dgpml-shot to judge")
    parser.add_argument("old", type=Path, help="the one to compare it with")
    parser.add_argument("folder", type=Path, help="keeps the references and the generated model")
    parser.add_argument("shots", nargs="*", help=f"of {', '.join(SHOTS)} [all]")
    parser.add_argument("--cap", type=float, default=30, help="seconds for a finer old run [30]")
    arguments = parser.parse_args()
    if unknown := set(arguments.shots) - set(SHOTS):
        parser.error(f"no such shot: {', '.join(sorted(unknown))}")
    arguments.folder.mkdir(parents=True, exist_ok=True)

    print(
        "| Shot | Reference | New: time, memory, error | Old | Speed-up"
        " | Memory, new over old | Speed-up at equal error | New at --accuracy 3e-3 |"
    )
    print("|---" * 8 + "|")
    for name in arguments.shots or SHOTS:
        if (flags := shot_flags(name, arguments.folder)) is None:
            cells = [name, "skipped: DGPML_TEST_DATA names no folder with its model"]
        else:
            cells = compare(
                name, arguments.new, arguments.old, flags, arguments.folder, arguments.cap
            )
        print("| " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
