"""Fits the bases of DGPML_FITTED to waves, and writes src/model/fitted_table.h.

Run it from the project's root; it takes a few minutes. Checkpoints rely on the committed table, so
its entries may never change: this program records how they were found.

Nodes, end vector and the skew part of W D are free, so summation by parts holds by construction.
Values are interpolated by polynomials in sin(stretch x), whose integrals are the weights. The fit
trades the error of a pulse after TRAVEL wavelengths against the leapfrog's step.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray
from spectra import braces, write_source

# Each array below has a leading axis of candidates, so that a Jacobian is one evaluation.
Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]

DEGREES = range(5, 13)
TOLERANCES = (1e-4, 3e-4, 1e-3, 3e-3, 1e-2, 3e-2)
TRAVEL = 20
DISSIPATION = 0.5
OUTERMOST = 0.9995  # a node beyond its element would take the material of the next
POINTS, POINT_WEIGHTS = legendre.leggauss(28)

# A Ricker wavelet's far field over the peak frequency. Oblique waves look longer along an axis, so
# the low end is filled in.
BAND = (np.arange(48) + 0.5) / 48 * 3.4
PULSE = BAND**2.5 * np.exp(-(BAND**2))
AMPLITUDE = np.where(BAND < 1.2, PULSE.max() * (0.5 + BAND / 2.4), PULSE) / np.linalg.norm(PULSE)


@dataclass(frozen=True)
class Bases:
    stretch: Reals
    nodes: Reals
    weights: Reals
    high: Reals
    skew: Reals

    @property
    def low(self) -> Reals:
        return self.high[:, ::-1]


def outer(a: Reals, b: Reals) -> Reals:
    return a[:, :, None] * b[:, None]


def lagrange(nodes: Reals, stretch: Reals) -> Reals:
    """The cardinal functions at POINTS, as [candidate][point][node]."""
    at, to = np.sin(stretch[:, None] * nodes), np.sin(stretch[:, None] * POINTS)
    gaps = to[:, :, None] - at[:, None]
    below = (at[:, :, None] - at[:, None] + np.eye(nodes.shape[1])).prod(axis=2)
    return np.asarray(gaps.prod(axis=2)[..., None] / gaps / below[:, None])


def skew_entries(n: int) -> tuple[list[int], list[int]]:
    """The entries that symmetric nodes leave free."""
    pairs = [(i, j) for i in range(n) for j in range(i + 1, n - i)]
    return [i for i, _ in pairs], [j for _, j in pairs]


def unpack(unknowns: Reals, n: int) -> Bases:
    """Constants are interpolated and differentiated exactly."""
    stretch, half, high, entries = np.split(unknowns, [1, 1 + n // 2, 1 + n // 2 + n], axis=1)
    nodes = np.hstack([half, np.zeros((len(half), n % 2)), -half[:, ::-1]])
    high = high / high.sum(axis=1, keepdims=True)
    skew = np.zeros((len(half), n, n))
    i, j = (np.array(index) for index in skew_entries(n))
    skew[:, i, j] = skew[:, n - 1 - j, n - 1 - i] = entries
    skew -= skew.swapaxes(1, 2).copy()
    defect = (high[:, ::-1] - high) / 2 - skew.sum(axis=2)
    skew += (defect[:, :, None] - defect[:, None]) / n
    weights = POINT_WEIGHTS @ lagrange(nodes, stretch[:, 0])
    return Bases(stretch[:, 0], nodes, abs(weights), high, skew)


def mapped_gauss(n: int, alpha: float) -> Reals:
    """The unknowns of Gauss nodes under Kosloff and Tal-Ezer's map, from which the fit starts."""
    xi, weights = legendre.leggauss(n)
    modes = np.linalg.inv(legendre.legvander(xi, n - 1))
    product = weights[:, None] * legendre.legval(xi, legendre.legder(modes)).T
    nodes = np.arcsin(alpha * xi[: n // 2]) / np.arcsin(alpha)
    skew = (product - product.T) / 2
    return np.hstack([np.arcsin(alpha), nodes, modes.sum(axis=0), skew[skew_entries(n)]])


def wave_errors(b: Bases, wavenumbers: Reals) -> tuple[Complexes, Complexes]:
    """What a wave gains in crossing an element, and its error at POINTS within one."""
    inflow, backflow = (1 + DISSIPATION) / 2 * b.low, (DISSIPATION - 1) / 2 * b.high
    own = b.skew + DISSIPATION / 2 * (outer(b.low, b.low) + outer(b.high, b.high))
    rates, modes = np.linalg.eig(own / b.weights[:, :, None])
    driven = np.linalg.solve(modes, np.stack([inflow, backflow], axis=2) / b.weights[:, :, None])
    response = 1 / (rates[:, None] + 1j * wavenumbers[:, None])
    forth, back = ((driven[:, None, :, i] * response) @ modes.swapaxes(1, 2) for i in (0, 1))
    (rf, lf), (rb, lb) = (
        [(f * end[:, None]).sum(axis=2) for end in (b.high, b.low)] for f in (forth, back)
    )
    # The factor from one element to the next is the root of a quadratic near the exact one.
    exact = np.exp(-2j * wavenumbers)
    factor = exact + 0 * rf
    for _ in range(5):
        slope = 1 - factor * lb - lb * (factor - rf) - rb * lf
        factor -= ((factor - rf) * (1 - factor * lb) - rb * lf * factor) / slope
    wave = forth + ((factor - rf) / rb)[..., None] * back
    # A source is a receiver's adjoint, so the two share the wave's norm.
    wave /= np.sqrt((wave * wave[..., ::-1] * b.weights[:, None]).sum(axis=2) / 2)[..., None]
    values = wave @ lagrange(b.nodes, b.stretch).swapaxes(1, 2)
    truth = np.exp(-1j * wavenumbers[:, None] * POINTS)
    values *= np.sign((values * truth.conj()).sum(axis=2).real)[..., None]
    return factor / exact - 1, (values - truth) * np.sqrt(POINT_WEIGHTS / 2)


def pulse_errors(b: Bases, nodes_per_wavelength: float) -> Reals:
    """Residuals whose norm is a trace's relative error. The wavelength is the peak's."""
    n = b.nodes.shape[1]
    drift, ripple = wave_errors(b, BAND * np.pi * n / nodes_per_wavelength)
    drift *= AMPLITUDE * TRAVEL * nodes_per_wavelength / n
    ripple *= np.sqrt(2) * AMPLITUDE[:, None]
    both = np.hstack([drift, ripple.reshape(len(drift), -1)])
    return np.hstack([both.real, both.imag])


def stiffness(b: Bases) -> Reals:
    """The largest of these is 2 / dt of the leapfrog in 2D, in speed over mean node spacing."""
    root, tops = np.sqrt(b.weights), []
    for sign in (1, -1):
        across = sign * (outer(b.low, b.high) - outer(b.high, b.low)) / 2
        slope = np.sqrt(2) * (b.skew + across) / outer(root, root)
        jump = (b.high + sign * b.low) / root
        penalty = DISSIPATION / 2 * outer(jump, jump)
        whole = np.block([[2 * penalty, slope], [slope.swapaxes(1, 2), penalty]])
        tops.append(np.linalg.eigvalsh(whole)[:, -2:])
    return np.asarray(np.hstack(tops) * 2 / b.nodes.shape[1])


def minimise(residuals: Callable[[Reals], Reals], x: Reals) -> Reals:
    """Levenberg and Marquardt's method, with a second-order term for the narrow valleys."""
    damping, unit, r = 1e-2, np.eye(len(x)), residuals(x[None])[0]
    for iteration in range(50):
        jacobian = (residuals(x + 1e-7 * unit) - r) / 1e-7
        dampings = damping * 10.0 ** np.array([-1.5, -0.7, 0, 1, 2.5])
        normal = jacobian @ jacobian.T + dampings[:, None, None] * unit
        steps = -np.linalg.solve(normal, np.broadcast_to(jacobian @ r, (5, len(x)))[..., None])
        bend = ((residuals(x + steps[..., 0] / 10) - r) * 10 - steps[..., 0] @ jacobian) * 10
        trials = x + (steps - np.linalg.solve(normal, (bend @ jacobian.T)[..., None]))[..., 0]
        outcomes = residuals(trials)
        costs = np.nan_to_num((outcomes**2).sum(axis=1), nan=np.inf) / (r @ r)
        best = costs.argmin()
        damping = dampings[best] if costs[best] < 1 else 1000 * damping
        if costs[best] < 1:
            x, r = trials[best], outcomes[best]
        if iteration > 6 and 0.999 < costs[best] < 1:
            break
    return x


def fit(n: int, tolerance: float, x: Reals, resolution: float) -> tuple[Reals, float]:
    """The unknowns, and the nodes a wavelength at which they meet the tolerance."""

    def residuals(unknowns: Reals) -> Reals:
        b = unpack(unknowns, n)
        errors = pulse_errors(b, resolution) / tolerance
        outside = 1e3 * np.maximum(-OUTERMOST - b.nodes[:, :1], 0)
        return np.hstack([errors, 0.35 * (stiffness(b) / 10) ** 4, outside])

    for _ in range(3):
        x = minimise(residuals, x)
        error = float(np.linalg.norm(pulse_errors(unpack(x[None], n), resolution)))
        resolution *= (error / tolerance) ** (1 / (n + 2))
    return x, resolution


def entry(b: Bases, tolerance: float) -> str:
    n = b.nodes.shape[1]
    lists = b.nodes[0, : n // 2], b.high[0], b.skew[0][skew_entries(n)]
    texts = [braces([f"{value:.9f}" for value in values]) for values in lists]
    return braces([f"{tolerance:g}", f"{b.stretch[0]:.9f}", *texts])


def main() -> None:
    rows = []
    for n in (degree + 1 for degree in DEGREES):
        x, resolution, entries = mapped_gauss(n, 0.7), 13.5 * (9 / n) ** 0.8, []
        for tolerance in TOLERANCES:
            x, resolution = fit(n, tolerance, x, resolution)
            b = unpack(x[None], n)
            print(
                f"{n} nodes, {tolerance:g}: {resolution:.2f} a wavelength, {stiffness(b).max():.1f}"
            )
            entries.append(entry(b, tolerance))
            resolution *= 0.9
        rows.append(braces(entries))
    write_source(
        "src/model/fitted_table.h",
        "/* Written by tools/fitted_bases.py. Checkpoints rely on these numbers. */\n"
        "#ifndef DGPML_MODEL_FITTED_TABLE_H\n#define DGPML_MODEL_FITTED_TABLE_H\n\n"
        "/* The free numbers of a basis: the lower half of its nodes, R, and row by row the entries"
        " of the skew part of W D above both diagonals. */\n"
        "typedef struct { double tolerance, stretch; double node[6], high[13], skew[42]; }"
        " fitted_entry;\n\nstatic const fitted_entry "
        f"FITTED_BASES[{len(DEGREES)}][{len(TOLERANCES)}] = {braces(rows)};\n\n#endif\n",
    )


if __name__ == "__main__":
    main()
