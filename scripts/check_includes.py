#!/usr/bin/env python3
"""Fails on includes that go round in a circle, or against the order of the folders.

Usage: check_includes.py [FOLDER], which is the project's src unless given. A source file and the
header of the same name count as one unit, since either can only be understood with the other.
"""

import graphlib
import os
import re
import sys
from pathlib import Path

# A unit may include from its own entry and from earlier ones. It belongs to the longest entry that
# starts its path. docs/architecture.md has the job of each.
ORDER = (
    "base",
    "model",
    "simd",
    "equations",
    "space/partition",
    "space/block",
    "space/medium",
    "space/layout",
    "space/fields",
    "space/stages",
    "space",
    "time",
    "solver/parts",
    "solver/solver",
    "solver/stepping",
    "solver/calls",
    "solver/checkpoint",
    "solver/linear",
    "solver",
    "survey",
    "io",
    "mpi",
    "fortran",
    "python",
    "shot",
)

INCLUDE = re.compile(r'^\s*#\s*include\s*(["<])([^">]+)[">]', re.MULTILINE)

Graph = dict[str, set[str]]


def unit_of(path: Path, root: Path) -> str:
    return Path(os.path.relpath(path, root)).with_suffix("").as_posix()


def included_by(path: Path, root: Path) -> set[str]:
    """The units under root that a file includes, found as a compiler with -I root would."""
    units = set()
    for quote, name in INCLUDE.findall(path.read_text(encoding="utf-8")):
        folders = (path.parent, root) if quote == '"' else (root,)
        found = next((folder / name for folder in folders if (folder / name).is_file()), None)
        if found and found.resolve().is_relative_to(root.resolve()):
            units.add(unit_of(found, root))
    return units


def read_graph(root: Path) -> Graph:
    graph: Graph = {}
    for path in sorted(root.rglob("*.[ch]")):
        unit = unit_of(path, root)
        graph.setdefault(unit, set()).update(included_by(path, root) - {unit})
    return graph


def entry_of(unit: str) -> str | None:
    return max((e for e in ORDER if f"{unit}/".startswith(f"{e}/")), key=len, default=None)


def order_faults(graph: Graph) -> list[str]:
    faults = []
    for unit, includes in graph.items():
        own = entry_of(unit)
        if own is None:
            faults.append(f"{unit} is in no folder that ORDER lists")
            continue
        for other in sorted(includes):
            entry = entry_of(other)
            if entry and ORDER.index(entry) > ORDER.index(own):
                faults.append(f"{unit} includes {other}, but {entry} comes after {own}")
    return faults


def circles(graph: Graph) -> list[str]:
    """Cuts each circle that it finds, so that it goes on to the others."""
    rest = {unit: sorted(includes) for unit, includes in graph.items()}
    faults = []
    while True:
        try:
            graphlib.TopologicalSorter(rest).prepare()
        except graphlib.CycleError as error:
            circle = error.args[1][::-1]
            faults.append("a circle of includes: " + " -> ".join(circle))
            rest[circle[0]].remove(circle[1])
        else:
            return faults


def main() -> int:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[1] / "src"
    graph = read_graph(root)
    faults = order_faults(graph) + circles(graph) if graph else [f"{root} has no C files"]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
