"""Hands a gather to matplotlib, xarray and ObsPy, none of which is needed until then."""

import importlib
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arrays import Doubles

if TYPE_CHECKING:
    from ._gather import Gather

_MOST_CURVES = 8


def axes(dim: int) -> str:
    return "xz" if dim == 2 else "xyz"


def _load(module: str) -> Any:
    package = module.partition(".")[0]
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        if error.name != package:
            raise
        raise ModuleNotFoundError(f"this needs {package}: pip install {package}") from error


def _place(point: Doubles) -> str:
    return f"({', '.join(f'{x:.8g}' for x in point)})"


def _abscissa(receivers: Doubles) -> tuple[str, Doubles]:
    """The coordinate along which the receivers are evenly spread, or else their number."""
    axis = int(np.ptp(receivers, axis=0).argmax())
    steps = np.diff(receivers[:, axis])
    if steps[0] and np.allclose(steps, steps[0], rtol=1e-2, atol=0):
        return axes(receivers.shape[1])[axis], receivers[:, axis]
    return "receiver", np.arange(len(receivers), dtype=np.float64)


def plot(shot: "Gather", ax: Any, field: str, style: dict[str, Any]) -> Any:
    traces, times, sources = shot._field(field), shot.times, shot.sources
    if ax is None:
        ax = _load("matplotlib.pyplot").subplots(layout="constrained")[1]
    ax.set_title(f"source at {_place(sources[0])}" if len(sources) == 1 else "simultaneous sources")
    if len(traces) <= _MOST_CURVES:
        labels = shot.receiver_names or map(_place, shot.receivers)
        for trace, label in zip(traces, labels, strict=True):
            ax.plot(times, trace, **{"label": label, **style})
        ax.set(xlabel="time", ylabel=field)
        ax.legend()
        return ax
    label, x = _abscissa(shot.receivers)
    dx, dt = (x[-1] - x[0]) / (len(x) - 1), shot.sample_interval
    limit = float(np.percentile(abs(traces), 99) or abs(traces).max() or 1)
    limit = style.get("vmax", limit)
    defaults = {
        "cmap": "RdBu_r",
        "aspect": "auto",
        "extent": (x[0] - dx / 2, x[-1] + dx / 2, times[-1] + dt / 2, times[0] - dt / 2),
        **({} if "norm" in style else {"vmin": -limit, "vmax": limit}),
    }
    ax.figure.colorbar(ax.imshow(traces.T, **{**defaults, **style}), ax=ax, label=field)
    ax.set(xlabel=label, ylabel="time")
    return ax


def to_xarray(gather: "Gather", field: str) -> Any:
    traces, receivers, sources = gather._field(field), gather.receivers, gather.sources
    dims = ("shot", "receiver", "time")[-traces.ndim :]
    coords: dict[str, Any] = {"time": gather.times}
    coords["receiver"] = np.array(gather.receiver_names or range(traces.shape[-2]))
    attributes: dict[str, Any] = {"sample_interval": gather.sample_interval}
    if "shot" in dims:
        coords["shot"] = gather._shots
        receivers = receivers[0] if (receivers == receivers[0]).all() else receivers
    for axis, name in enumerate(axes(gather.plan.dim)):
        coords[f"receiver_{name}"] = dims[-receivers.ndim : -1], receivers[..., axis]
        if gather.plan.simultaneous:
            attributes[f"source_{name}"] = sources[:, axis]
        else:
            coords[f"source_{name}"] = dims[:-2], sources[:, axis].reshape(traces.shape[:-2])
    return _load("xarray").DataArray(traces, coords, dims, name=field, attrs=attributes)


def to_obspy(gather: "Gather", origin_time: Any) -> Any:
    obspy = _load("obspy")
    start = obspy.UTCDateTime(origin_time) + gather.plan.start_time
    traces = []
    for number, shot in zip(gather._shots, gather.shots, strict=True):
        source, fields, names = shot.sources[0], shot.fields, shot.receiver_names
        for row, receiver in enumerate(shot.receivers):
            for field, values in fields.items():
                stats = {
                    "station": names[row] if names else str(row),
                    "location": str(number) if gather.plan.shots > 1 else "",
                    "channel": "P" if field == "pressure" else field.upper(),
                    "starttime": start,
                    "delta": gather.sample_interval,
                    "source": tuple(source.tolist()),
                    "receiver": tuple(receiver.tolist()),
                    "distance": float(np.linalg.norm(receiver - source)),
                }
                traces.append(obspy.Trace(values[row].copy(), stats))  # ObsPy filters in place.
    return obspy.Stream(traces)
