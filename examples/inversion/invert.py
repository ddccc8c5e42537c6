"""Waveform inversion for the speed, by L-BFGS in rising frequency bands.

It starts from a smooth model, and redraws inversion.png after each band.
"""

import time
from pathlib import Path
from typing import Any

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.optimize import minimize
from setting import WATER, Reals, Setting, chosen, command_line, draw, is_clear, new_figure

import dgpml

SMOOTHING = 300  # Of the first model, in metres.
REACH = 1.2  # One band may change a speed by this factor.
DELAY = 1.5  # Of a Ricker wavelet, in periods.


def in_band(data: dgpml.Gather, frequency: float, duration: float) -> tuple[Reals, float]:
    """The data that a Ricker wavelet of a lower frequency would have given, and its delay.

    The two wavelets differ by a Gaussian filter.
    """
    top, interval = data.plan.frequency, data.sample_interval
    lag = round(DELAY * (1 / frequency - 1 / top) / interval)
    traces = np.pad(np.asarray(data, float), [(0, 0), (0, 0), (lag, 0)])
    if frequency < top:
        width = np.sqrt((frequency**-2 - top**-2) / 2) / np.pi
        traces = gaussian_filter1d(traces, width / interval, mode="constant", truncate=6)
    samples = int(duration / interval + 1e-9) + 1
    return (top / frequency) ** 3 * traces[..., :samples], data.plan.delay + lag * interval


def plan_between(slowest: Reals, fastest: Reals, **survey: Any) -> dgpml.Plan:
    """One mesh and step for all models between the two, so that the misfit is smooth."""
    step = dgpml.plan(slowest, gradient=True, **survey).fixed_step * (slowest / fastest).min()
    return dgpml.plan(slowest, gradient=True, step=step, **survey)


def invert_band(
    setting: Setting, start: Reals, data: dgpml.Gather, frequency: float, evaluations: int
) -> Reals:
    """The improved model. It prints each misfit as a share of the data's own energy."""
    observed, delay = in_band(data, frequency, setting.duration)
    observed *= is_clear(data, frequency)  # A trace of zeros is dead, and does not count.
    energy = data.sample_interval / 2 * (observed**2).sum()
    slowest, fastest = np.maximum(start / REACH, np.minimum(start, WATER)), start * REACH
    plan = plan_between(slowest, fastest, frequency=frequency, delay=delay, **setting.survey())

    # The unknowns are scaled so that deep and fast rock, which the waves barely sense, moves too.
    rock = np.s_[:, setting.water_rows :]
    scale = (start**1.5 * np.sqrt(setting.depths))[rock]
    scale *= 0.02 * np.sqrt(scale.size) * (start[rock] / scale).mean()
    misfits: list[float] = []

    def model(unknowns: Reals) -> Reals:
        speed = start.copy()
        speed[rock] += scale * unknowns.reshape(scale.shape)
        return speed

    def objective(unknowns: Reals) -> tuple[float, Reals]:
        result = dgpml.gradient(
            model(unknowns), plan=plan, observed=observed, parameters="speed", progress=False
        )
        misfits.append(result.misfit / energy)
        print(f"{frequency:4g} Hz, gradient {len(misfits):2}: misfit {misfits[-1]:.3e}", flush=True)
        unit = energy * misfits[0]
        return result.misfit / unit, (scale * result.speed[rock]).ravel() / unit

    limits = [((limit - start)[rock] / scale).ravel() for limit in (slowest, fastest)]
    best = minimize(
        objective,
        np.zeros(scale.size),
        jac=True,
        method="L-BFGS-B",
        bounds=np.transpose(limits),
        options={"maxfun": evaluations - 1, "gtol": 0},
    )
    return model(best.x)


def misfit_of(setting: Setting, speed: Reals, data: dgpml.Gather) -> float:
    """Over the whole band."""
    modelled = dgpml.shoot(speed, frequency=data.plan.frequency, **setting.survey())
    residual = modelled - data[..., : modelled.shape[-1]].astype(float)
    residual *= is_clear(data, data.plan.frequency)
    return float(data.sample_interval / 2 * (residual**2).sum())


def picture(setting: Setting, start: Reals, speed: Reals, title: str, path: Path) -> None:
    figure, axes = new_figure(3)
    for panel in zip(axes, ("start", title, "truth"), (start, speed, setting.truth), strict=True):
        image = draw(setting, *panel)
    axes[-1].set_xlabel("x (km)")
    figure.colorbar(image, ax=axes, label="speed (m/s)", shrink=0.6)
    figure.savefig(path)


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("--bands", type=float, nargs="+", metavar="HZ", help="peak frequencies")
    parser.add_argument("--gradients", type=int, default=15, help="about so many a band [15]")
    arguments = parser.parse_args()
    setting, began = chosen(arguments), time.monotonic()
    bands = arguments.bands or setting.bands

    print(f"recording {setting.shots} shots at {max(bands):g} Hz", flush=True)
    data = setting.record(max(bands), longer=DELAY / max(bands))  # The filters look ahead.
    speed = start = setting.smoothed(SMOOTHING)
    for frequency in bands:
        speed = invert_band(setting, speed, data, frequency, arguments.gradients)
        picture(setting, start, speed, f"after {frequency:g} Hz", arguments.out / "inversion.png")
        np.save(arguments.out / "speed.npy", speed)

    before, after = (misfit_of(setting, model, data) for model in (start, speed))
    errors = [np.sqrt(np.mean((model - setting.truth) ** 2)) for model in (start, speed)]
    print(f"the misfit fell {before / after:.1f}-fold in {time.monotonic() - began:.0f} s")
    print("the model's RMS error went from {:.0f} to {:.0f} m/s".format(*errors))
    print(f"see {arguments.out / 'inversion.png'}")


if __name__ == "__main__":
    main()
