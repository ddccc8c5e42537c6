"""What both examples share: a true model, a survey over it, its data, and pictures."""

import argparse
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter

import dgpml

Reals = NDArray[np.float64]
WATER = 1500.0


@dataclass(frozen=True)
class Setting:
    truth: Reals  # The speed in m/s, [ix, iz].
    spacing: float
    water_rows: int  # These are known.
    duration: float
    shots: int
    bands: tuple[float, ...]  # The peak frequencies of an inversion's wavelets.

    @property
    def extent(self) -> Reals:
        return np.asarray((np.array(self.truth.shape) - 1.0) * self.spacing)

    @property
    def depths(self) -> Reals:
        return np.asarray(self.spacing * np.arange(self.truth.shape[1], dtype=float))

    def survey(self) -> dict[str, Any]:
        """Sources and receivers in the water, whose top absorbs, as if multiples were removed."""
        width, depth = self.extent[0], self.spacing
        return {
            "spacing": self.spacing,
            "sources": [(width * (i + 0.5) / self.shots, depth) for i in range(self.shots)],
            "receivers": [(x, depth) for x in np.linspace(0, width, len(self.truth) // 2)],
            "duration": self.duration,
            "sample_interval": 0.016,
            "no_near_field": True,  # Those traces are left out.
        }

    def smoothed(self, length: float) -> Reals:
        """The true model without its detail. Smoothing the slowness keeps the travel times."""
        speed: Reals = 1 / gaussian_filter(1 / self.truth, length / self.spacing, mode="nearest")
        speed[:, : self.water_rows] = WATER
        return speed

    def record(self, frequency: float, longer: float = 0) -> dgpml.Gather:
        """The observed data. Their run has a finer mesh, and three times the accuracy."""
        survey: dict[str, Any] = self.survey() | {"duration": self.duration + longer}
        return dgpml.shoot(self.truth, frequency=frequency, accuracy=0.003, **survey)


def offsets(data: dgpml.Gather) -> Reals:
    """As [shot, receiver, 1]."""
    return np.asarray(abs(data.receivers[..., :1] - data.sources[:, None, :1]))


def is_clear(data: dgpml.Gather, frequency: float) -> NDArray[np.bool_]:
    """Within a wavelength of the source, a gradient's mesh does not resolve the traces."""
    return offsets(data) > WATER / frequency


def folded_beds() -> Setting:
    """Beds under water, with a fold, a fault and a slow lens."""
    x, z = np.meshgrid(25.0 * np.arange(161), 25.0 * np.arange(57), indexing="ij")
    fold = 220 * np.exp(-(((x - 1400) / 600) ** 2)) * z / 1000
    throw = 130 * (x > 2600 + 0.5 * z)
    beds = np.digitize(z + fold - throw, [380, 560, 720, 900, 1080, 1250])
    speed = np.array([1750.0, 2050, 1900, 2400, 2200, 2750, 3050])[beds]
    speed[((x - 1400) / 330) ** 2 + ((z - 680) / 65) ** 2 < 1] = 1850
    speed[:, :7] = WATER
    return Setting(speed, 25, water_rows=7, duration=2.6, shots=8, bands=(2, 3.5, 6))


def marmousi(path: Path) -> Setting:
    """The middle 9 km, with the mean slowness of each 5 x 5 samples."""
    fine = 1000 * np.fromfile(path, "<f4").reshape(1601, 401)[300:1505, :400].astype(float)
    speed = 1 / (1 / fine).reshape(241, 5, 80, 5).mean(axis=(1, 3))
    return Setting(speed, 37.5, water_rows=5, duration=4.4, shots=10, bands=(1.3, 2.4, 4))


def command_line(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument(
        "--marmousi", type=Path, metavar="FILE", help="1601 x 401 float32 in km/s [folded beds]"
    )
    parser.add_argument("--shots", type=int, help="[8, or 10 over Marmousi]")
    parser.add_argument("--out", type=Path, default=Path("inversion"), help="a folder [inversion]")
    return parser


def chosen(arguments: argparse.Namespace) -> Setting:
    setting = marmousi(arguments.marmousi) if arguments.marmousi else folded_beds()
    arguments.out.mkdir(parents=True, exist_ok=True)
    return replace(setting, shots=arguments.shots or setting.shots)


def draw(setting: Setting, axes: Any, title: str, values: Reals, **style: Any) -> Any:
    """A section. By default it has the colours of the true speed."""
    width, depth = setting.extent / 1000
    style = {"cmap": "viridis", "vmin": WATER, "vmax": setting.truth.max()} | style
    axes.set(title=title, ylabel="depth (km)")
    return axes.imshow(values.T, extent=(0, width, depth, 0), **style)


def new_figure(rows: int) -> tuple[Figure, Any]:
    figure = Figure(figsize=(6.4, 2.1 * rows), layout="constrained")
    return figure, figure.subplots(rows)
