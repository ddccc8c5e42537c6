"""Hands gathers and plans to matplotlib, xarray and ObsPy, none of which is needed until then."""

import importlib
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arrays import Doubles
from ._errors import ArgumentError

if TYPE_CHECKING:
    from ._gather import Gather
    from ._plan import Plan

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


def _axes_or_new(ax: Any) -> Any:
    return _load("matplotlib.pyplot").subplots(layout="constrained")[1] if ax is None else ax


def _place(point: Doubles) -> str:
    return f"({', '.join(f'{x:.8g}' for x in point)})"


def _grid_lines(plan: "Plan") -> list[Doubles]:
    steps = np.broadcast_to(plan.spacing, plan.dim)
    return [o + h * np.arange(n) for o, h, n in zip(plan.origin, steps, plan.shape, strict=True)]


def focus(shot: "Gather") -> Doubles:
    """The first source, or without one the place where the initial pressure is largest."""
    if len(sources := shot.sources):
        return np.array(sources[0])
    index = np.unravel_index(abs(shot.plan.initial_pressure).argmax(), shot.plan.shape)
    return np.array([line[i] for line, i in zip(_grid_lines(shot.plan), index, strict=True)])


def surface_over(plan: "Plan", point: Doubles) -> float:
    """The depth of the ground there; 0 if the plan has no surface."""
    if (depths := plan.surface_depths) is None:
        return 0
    x, y = _grid_lines(plan)[:2]
    if plan.dim == 3:
        depths = [np.interp(point[1], y, line) for line in depths]
    return float(np.interp(point[0], x, depths))


def _abscissa(receivers: Doubles) -> tuple[str, Doubles]:
    """The coordinate along which the receivers are evenly spread, or else their number."""
    axis = int(np.ptp(receivers, axis=0).argmax())
    steps = np.diff(receivers[:, axis])
    if steps[0] and np.allclose(steps, steps[0], rtol=1e-2, atol=0):
        return axes(receivers.shape[1])[axis], receivers[:, axis]
    return "receiver", np.arange(len(receivers), dtype=np.float64)


def plot(shot: "Gather", ax: Any, field: str, style: dict[str, Any]) -> Any:
    traces, times, sources = shot._field(field), shot.times, shot.sources
    ax = _axes_or_new(ax)
    others = "simultaneous sources" if len(sources) else "initial pressure"
    ax.set_title(f"source at {_place(sources[0])}" if len(sources) == 1 else others)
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


def _draw_section(plan: "Plan", ax: Any, values: Any, line: int, style: dict[str, Any]) -> Any:
    """Draws samples, if there are any, and the surfaces; in 3D, at index `line` along y."""
    x, *between, z = _grid_lines(plan)
    cut = (..., line) if between else (...,)
    dx, dz = x[1] - x[0], z[1] - z[0]
    highest, lowest = z[0] - dz / 2, z[-1] + dz / 2
    top = None if plan.surface_depths is None else plan.surface_depths[cut]
    image = None
    if values is not None:
        section = values[:, line] if between else values
        if top is not None:
            section = np.ma.masked_where(z < top[:, None], section)
        extent = x[0] - dx / 2, x[-1] + dx / 2, lowest, highest
        image = ax.imshow(section.T, **{"extent": extent, **style})
    for depths in () if plan.horizon_depths is None else plan.horizon_depths:
        ax.plot(x, depths[cut], color="grey", linewidth=0.8)
    if top is not None:
        highest = min(highest, top.min() - dz / 2)
        ax.fill_between(x, highest, top, color=ax.get_facecolor(), linewidth=0)
        ax.plot(x, top, color="black", linewidth=1)
    if between:
        ax.set_title(f"y = {between[0][line]:.8g}")
    ax.set(xlabel="x", ylabel="depth", xlim=(x[0], x[-1]), ylim=(lowest, highest))
    return image


def plot_map(shot: "Gather", ax: Any, field: str, style: dict[str, Any]) -> Any:
    values, ax = shot._map(field), _axes_or_new(ax)
    line = int(np.unravel_index(np.nanargmax(values), values.shape)[1])
    image = _draw_section(shot.plan, ax, values, line, {"cmap": "inferno", **style})
    ax.figure.colorbar(image, ax=ax, label=field.replace("_", " "))
    return ax


def plot_plan(plan: "Plan", values: Any, ax: Any, style: dict[str, Any]) -> Any:
    if values is not None and (values := np.asanyarray(values)).shape != plan.shape:
        raise ArgumentError(f"`values`: its shape is {values.shape}, but the model's {plan.shape}")
    ax, sources, y = _axes_or_new(ax), plan.sources, _grid_lines(plan)[1]
    line = len(y) // 2 if sources is None else int(abs(y - sources[0, 1]).argmin())
    if image := _draw_section(plan, ax, values, line, style):
        ax.figure.colorbar(image, ax=ax)
    for points, marker, colour in (plan.receivers, "v", "tab:green"), (sources, "*", "tab:red"):
        if points is not None:
            ax.plot(points[:, 0], points[:, -1], marker, color=colour)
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
        if gather.plan.simultaneous or not len(sources):
            attributes[f"source_{name}"] = sources[:, axis]
        else:
            coords[f"source_{name}"] = dims[:-2], sources[:, axis].reshape(traces.shape[:-2])
    return _load("xarray").DataArray(traces, coords, dims, name=field, attrs=attributes)


def to_obspy(gather: "Gather", origin_time: Any) -> Any:
    obspy = _load("obspy")
    start = obspy.UTCDateTime(origin_time) + gather.plan.start_time
    traces = []
    for number, shot in zip(gather._shots, gather.shots, strict=True):
        source, fields, names = focus(shot), shot.fields, shot.receiver_names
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
