"""Draws the experiments' CSV files, and writes their figures of merit to tables.md.

Usage: draw.py FOLDER
"""

import sys
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

Table = NDArray[Any]
FAMILIES = ("gll", "gl", "glr")


def read(folder: Path, name: str) -> Table:
    return np.genfromtxt(folder / name, delimiter=",", names=True, dtype=None, encoding="utf-8")


def where(table: Table, **values: object) -> Table:
    return np.asarray(table[np.all([table[k] == v for k, v in values.items()], axis=0)])


def panels(rows: int, columns: int, width: float, height: float) -> tuple[Figure, Any]:
    figure, axes = plt.subplots(rows, columns, figsize=(width, height), constrained_layout=True)
    return figure, axes


def save(figure: Figure, path: Path) -> None:
    figure.savefig(path, dpi=80)
    plt.close(figure)


def markdown(title: str, header: list[str], rows: list[list[str]]) -> str:
    lines = ["| " + " | ".join(row) + " |" for row in [header, ["---"] * len(header), *rows]]
    return f"## {title}\n\n" + "\n".join(lines) + "\n\n"


def show(axes: Axes, rows: Table, title: str, limit: float = 0) -> None:
    x, y = np.unique(rows["x"]), np.unique(rows["y"])
    limit = limit or float(np.quantile(abs(rows["p"]), 0.99))
    image = axes.pcolormesh(x, y, rows["p"].reshape(len(y), len(x)), cmap="RdBu_r")
    image.set_clim(-limit, limit)
    axes.set(title=f"{title}t = {rows['t'][0]:.3g}", aspect="equal")
    axes.figure.colorbar(image, ax=axes, shrink=0.7)


def strip(folder: Path) -> str:
    history, snapshots = read(folder, "strip.csv"), read(folder, "strip_snapshots.csv")
    figure, axes = panels(3, 3, 13, 7.5)
    rows = []
    for column, family in enumerate(FAMILIES):
        runs = [where(history, family=family, omega=omega) for omega in (0, 1)]
        for omega, run in enumerate(runs):
            picture = where(snapshots, family=family, omega=omega)
            show(axes[omega, column], picture, f"{family.upper()}, ω = {omega}, ")
            axes[2, column].semilogy(run["t"], run["max_p"], label=f"ω = {omega}")
        axes[2, column].set(xlabel="t", ylabel="max |p|", ylim=(1e-5, 1e5))
        axes[2, column].legend()
        blow_up = runs[0]["t"][runs[0]["max_p"] > 1][0]
        rows.append([family.upper(), f"{blow_up:.1f}", f"{runs[1]['max_p'][-1]:.3e}"])
    save(figure, folder / "strip.png")
    return markdown("Strip", ["Nodes", "ω = 0: p exceeds 1 at", "ω = 1: max p at 500"], rows)


def convergence(folder: Path) -> str:
    history = read(folder, "convergence.csv")
    degrees, sizes = np.array([2, 4, 6, 8]), np.array([10, 5, 2.5, 1.25])
    figure, axes = panels(2, 2, 10, 7)
    rows = []
    for family in FAMILIES:
        in_degree = [where(history, family=family, degree=degree, h=5) for degree in degrees]
        in_size = [where(history, family=family, degree=4, h=h) for h in sizes]
        by_degree, by_size = (np.array([r["error"][-1] for r in rs]) for rs in (in_degree, in_size))
        axes[1, 0].semilogy(degrees, by_degree, "o-", label=family.upper())
        axes[1, 1].loglog(sizes, by_size, "o-", label=family.upper())
        rates = np.log2(by_size[:-1] / by_size[1:])
        gain = np.exp(-np.polyfit(degrees, np.log(by_degree), 1)[0])
        rows.append(
            [family.upper(), ", ".join(f"{e:.1e}" for e in by_degree), f"{gain:.1f}"]
            + [", ".join(f"{e:.1e}" for e in by_size), ", ".join(f"{r:.1f}" for r in rates)]
        )
        for top, runs in zip(axes[0], (in_degree, in_size), strict=True):
            for run in runs if family == "gl" else []:
                top.semilogy(
                    run["t"], run["error"], label=f"P = {run['degree'][0]}, h = {run['h'][0]:g}"
                )
            top.set(xlabel="t", ylabel="error (GL)", ylim=(1e-12, 1e-2))
    axes[1, 0].set(xlabel="P, at h = 5", ylabel="error at t = 60", xticks=degrees)
    axes[1, 1].set(xlabel="h, at P = 4", ylabel="error at t = 60")
    axes[1, 1].set_xticks(sizes, [f"{h:g}" for h in sizes])
    axes[1, 1].minorticks_off()
    for panel in axes.flat:
        panel.legend()
    save(figure, folder / "convergence.png")
    header = ["Nodes", "P = 2, 4, 6, 8", "Gain a degree", "h = 10, 5, 2.5, 1.25", "Rates in h"]
    return markdown("Convergence", header, rows)


def whole_space(folder: Path) -> str:
    history, snapshots = read(folder, "whole_space.csv"), read(folder, "whole_space_snapshots.csv")
    figure, axes = panels(2, 3, 13, 6)
    for panel, t in zip(axes.flat, np.unique(snapshots["t"]), strict=False):
        show(panel, where(snapshots, t=t), "", 0.1)
    rows = []
    for family in FAMILIES:
        run = where(history, family=family)
        axes[1, 2].semilogy(run["t"], run["max_p"], label=family.upper())
        rows.append([family.upper(), f"{run['max_p'][-1]:.3e}"])
    axes[1, 2].set(xlabel="t", ylabel="max |p|")
    axes[1, 2].legend()
    save(figure, folder / "whole_space.png")
    return markdown("Whole space", ["Nodes", "max p at 500"], rows)


def cube(folder: Path) -> str:
    traces, snapshots = read(folder, "cube.csv"), read(folder, "cube_snapshots.csv")
    pictures, picture_axes = panels(2, 4, 14, 6)
    figure, axes = panels(2, 2, 10, 5.5)
    rows = []
    for row, elements in enumerate((9, 27)):
        frames = where(snapshots, elements=elements)
        for panel, t in zip(picture_axes[row], np.unique(frames["t"]), strict=True):
            show(panel, where(frames, t=t), f"{elements}³, ", 1)
        run = where(traces, elements=elements)
        t, exact = run["t"], run["p_exact"]
        errors = [abs(run[name] - exact) / abs(exact).max() for name in ("p_pml", "p_no_pml")]
        for name, label, error in zip(
            ("p_pml", "p_no_pml"), ("PML", "no PML"), errors, strict=True
        ):
            axes[row, 0].plot(t, run[name], label=label)
            axes[row, 1].semilogy(t, error, label=label)
        axes[row, 0].plot(t, exact, "k:", label="exact")
        axes[row, 0].set(title=f"{elements}³ elements", xlabel="t", ylabel="p")
        axes[row, 1].set(xlabel="t", ylabel="error / peak", ylim=(1e-7, 1))
        axes[row, 0].legend()
        worst = [errors[0][t <= 3].max(), *(error[t > 3].max() for error in errors)]
        rows.append([f"{elements}³", *(f"{100 * error:.2g}%" for error in worst)])
    save(pictures, folder / "cube_snapshots.png")
    save(figure, folder / "cube.png")
    return markdown("Cube", ["Elements", "Direct wave", "After t = 3", "The same, no PML"], rows)


def worst_echoes(table: Table, widest_angle: float) -> Table:
    """One row for each layer, with its largest echo up to an angle."""
    within = table[table["angle"] <= widest_angle]
    rows = within.reshape(-1, len(set(within["angle"])))
    return np.asarray(rows[np.arange(len(rows)), rows["echo"].argmax(axis=1)])


def thinnest(layers: Table, target: float) -> str:
    enough = np.sort(layers[layers["echo"] <= target], order=["elements", "echo"])
    if len(enough) == 0:
        return "none"
    best = enough[0]
    return f"{best['elements']}" + (f" ({best['tolerance']:.0e})" if best["tolerance"] else "")


def draw_reflection(table: Table, path: Path) -> None:
    moderate = worst_echoes(table, 60)
    figure, axes = panels(1, 3, 13, 4)
    for color, degree in enumerate(np.unique(table["degree"])):
        layers = where(moderate, degree=degree, stretch=1)
        paper, constant = where(layers, tolerance=0), where(layers, exponent=0)
        best = [where(constant, elements=n)["echo"].min() for n in paper["elements"]]
        axes[0].semilogy(paper["elements"], paper["echo"], f"C{color}o-", label=f"P = {degree}")
        axes[0].semilogy(paper["elements"], best, f"C{color}--")
    for n in np.unique(table["elements"]):
        run = where(table, degree=6, elements=n, tolerance=0, stretch=1)
        axes[1].semilogy(run["angle"], run["echo"], "o-", label=f"{n} thick")
    thin = where(moderate[moderate["tolerance"] > 0], degree=6, elements=1, stretch=1)
    for exponent in np.unique(thin["exponent"]):
        run = where(thin, exponent=exponent)
        axes[2].loglog(run["tolerance"], run["echo"], "o-", label=f"n = {exponent:g}")
    axes[0].set(title="The paper's layer (solid) and n = 0", xlabel="elements", xticks=range(1, 5))
    axes[1].set(title="P = 6, the paper's layer", xlabel="angle of incidence", ylabel="echo")
    axes[2].set(title="P = 6, one element thick", xlabel="tolerance")
    for panel in axes:
        panel.set_ylabel(panel.get_ylabel() or "echo up to 60°")
        panel.legend()
    save(figure, path)


def reflection(folder: Path) -> str:
    table = read(folder, "reflection.csv")
    draw_reflection(where(table, sampling=5), folder / "reflection.png")
    moderate = worst_echoes(table, 60)
    rows = []
    for degree, sampling in np.unique(table[["degree", "sampling"]]):
        layers = where(moderate, degree=degree, sampling=sampling)
        kinds = where(layers, stretch=1, tolerance=0), where(layers, stretch=1, exponent=0)
        stretched = where(layers, stretch=50, elements=2, exponent=3)["echo"][0]
        thickness = [thinnest(kind, 10.0**-k) for kind in kinds for k in (2, 4, 6)]
        rows.append([str(degree), str(sampling), *thickness, f"{stretched:.0e}"])
    targets = [f"{kind}, 1e-{k}" for kind in ("Paper", "n = 0") for k in (2, 4, 6)]
    header = ["P", "Nodes a wavelength", *targets, "Echo if stretched"]
    return markdown("Elements across a layer (and its tolerance), by echo up to 60°", header, rows)


def main() -> None:
    folder = Path(sys.argv[1])
    plt.switch_backend("agg")
    tables = "".join(draw(folder) for draw in (strip, convergence, whole_space, cube, reflection))
    (folder / "tables.md").write_text(tables, encoding="utf-8")
    print(f"{tables}The pictures and tables are in {folder}.")


if __name__ == "__main__":
    main()
