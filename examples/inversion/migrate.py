"""Reverse-time migration: an image of the reflectors, from their echoes and a smooth model.

The image is the transpose of Born modelling, applied to the echoes. It goes to image.png.
"""

import numpy as np
from scipy.ndimage import gaussian_filter
from setting import WATER, Reals, Setting, chosen, command_line, draw, is_clear, new_figure, offsets

import dgpml

SMOOTHING = 100  # Of the model, in metres.


def mute(data: dgpml.Gather, widest: float) -> Reals:
    """Weights that keep the echoes. Waves that run along the top, or dive, would blur the image."""
    periods = (data.times - data.plan.delay - offsets(data) / WATER) * data.plan.frequency
    late, near = np.clip(periods - 0.5, 0, 1), np.clip(1 - offsets(data) / widest, 0, 1)
    return np.asarray((np.sin(np.pi / 2 * late) * np.sin(np.pi / 2 * near)) ** 2)


def migrate(setting: Setting, smooth: Reals, data: dgpml.Gather) -> Reals:
    weights = mute(data, widest=1.5 * setting.extent[1]) * is_clear(data, data.plan.frequency)

    def misfit(shot: int, traces: Reals) -> tuple[float, Reals]:
        """The smooth model gives the direct wave, so the residual holds the echoes."""
        echoes = data[shot] - traces
        return (weights[shot] * echoes**2).sum() / 2, -weights[shot] * echoes

    result = dgpml.gradient(
        smooth, misfit=misfit, parameters="speed", frequency=data.plan.frequency, **setting.survey()
    )
    # Make up for the spreading of the waves, and drop what is longer than their wavelength.
    image = -result.speed * smooth**2 * setting.depths
    image[:, : setting.water_rows] = 0
    return np.asarray(image - gaussian_filter(image, SMOOTHING / setting.spacing))


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("--frequency", type=float, metavar="HZ", help="[9, or 6 over Marmousi]")
    arguments = parser.parse_args()
    setting = chosen(arguments)
    frequency = arguments.frequency or 1.5 * max(setting.bands)

    print(f"recording {setting.shots} shots at {frequency:g} Hz", flush=True)
    data, smooth = setting.record(frequency), setting.smoothed(SMOOTHING)
    print("migrating them", flush=True)
    image = migrate(setting, smooth, data)
    np.save(arguments.out / "image.npy", image)

    detail = setting.truth / smooth - 1
    figure, axes = new_figure(2)
    titles = "migrated image", "what the smooth model lacks"
    for panel, title, values in zip(axes, titles, (image, detail), strict=True):
        clip = np.percentile(abs(values), 99)
        draw(setting, panel, title, values, cmap="gray", vmin=-clip, vmax=clip)
    axes[-1].set_xlabel("x (km)")
    figure.savefig(arguments.out / "image.png")
    likeness = np.corrcoef(image.ravel(), detail.ravel())[0, 1]
    print(f"the image's correlation with the true detail is {likeness:.2f}")
    print(f"see {arguments.out / 'image.png'}")


if __name__ == "__main__":
    main()
