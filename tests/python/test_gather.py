"""What a gather tells and turns into."""

import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from common import MANY, RECEIVERS, SOURCES, assert_same_bits, program, shoot

import dgpml


def test_it_has_its_times_and_positions(speed):
    offsets = np.array([[-100.0, 40], [150, 60]])
    gather = shoot(speed, **MANY, receivers=offsets, moving_receivers=True, start_time=0.1)
    assert gather.shape == (3, 2, 76) and len(gather) == 3 and gather.ndim == 3
    assert np.allclose(gather.times, np.linspace(0.1, 0.4, 76), rtol=1e-14)
    assert (gather.sources == SOURCES).all() and (gather.shots[2].sources == SOURCES[2]).all()
    assert (gather.receivers == offsets + SOURCES[:, None] * (1, 0)).all()
    assert repr(gather) == "<dgpml.Gather: 3 shots x 2 receivers x 76 samples, 0.004 apart>"
    with pytest.raises(AttributeError, match="velocity=True"):
        _ = gather.vx


def test_numpy_takes_it_for_its_pressure(speed):
    gather = shoot(speed, velocity=True)
    p = gather.pressure
    assert np.shares_memory(np.asarray(gather), p) and not np.shares_memory(np.array(gather), p)
    assert np.asarray(gather, float).dtype == float and p.flags.c_contiguous
    assert_same_bits(2 * gather - gather, p)
    assert_same_bits(gather.T, p.T)
    assert_same_bits(gather[1:, ::2], p[1:, ::2])
    assert np.abs(gather).max() == np.max(abs(p)) and np.max(gather) == p.max()
    doubled = 2 * p
    gather *= 2
    assert_same_bits(gather.pressure, doubled)


def test_it_pickles_without_its_model(speed):
    gather = shoot(np.repeat(speed, 100, axis=0), spacing=(0.2, 20), **MANY, velocity=True)
    data = pickle.dumps(gather)
    again = pickle.loads(data)
    assert len(data) < 30_000
    assert_same_bits(again.vz, gather.vz)
    assert (again.receivers == RECEIVERS).all() and str(again.plan) == str(gather.plan)


def test_it_plots_an_image_or_curves(speed):
    pyplot = pytest.importorskip("matplotlib.pyplot")
    gather = shoot(speed, **MANY, receivers="0,20:600,20:31")
    ax = gather.plot(shot=1, cmap="gray")
    assert (ax.images[0].get_array() == gather[1].T).all() and "(300, 120)" in ax.get_title()
    assert np.allclose(ax.images[0].get_extent(), (-10, 610, 0.402, -0.002))
    gather = shoot(speed, velocity=True)
    ax = gather.plot(pyplot.subplots()[1], field="vz")
    assert (ax.lines[3].get_xydata() == np.c_[gather.times, gather.vz[3]]).all()
    pyplot.close("all")


def test_it_becomes_an_xarray(speed):
    pytest.importorskip("xarray")
    gather = shoot(speed, **MANY, velocity=True)
    array = gather.to_xarray("vx")
    assert array.dims == ("shot", "receiver", "time")
    assert array.sel(shot=2, receiver=1).sel(time=0.2, method="nearest") == gather.vx[2, 1, 50]
    assert (array.receiver_z == RECEIVERS[:, 1]).all() and (array.source_x == SOURCES[:, 0]).all()
    assert gather.shots[1].to_xarray().source_z == 120
    moving = shoot(speed, **MANY, receivers=[(50, 20)], moving_receivers=True).to_xarray()
    assert (moving.receiver_x.values == SOURCES[:, :1] + 50).all()
    assert list(shoot(speed, **MANY, simultaneous=True).to_xarray().source_z) == [100, 120, 90]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_it_becomes_an_obspy_stream(speed):
    obspy = pytest.importorskip("obspy")
    Path("stations.csv").write_text("name,x,z\nNEAR,230,140\nFAR,500,100\n")
    gather = shoot(speed, **MANY, receivers="stations.csv", velocity=True, start_time=0.1)
    stream = gather.to_obspy("2020-01-01")
    stream.write("all.mseed")
    [trace] = obspy.read("all.mseed").select(station="FAR", location="1", channel="VZ")
    assert len(stream) == 18 and stream[0].stats.distance == 50
    assert_same_bits(trace.data, gather.vz[1, 1])
    assert trace.stats.endtime == obspy.UTCDateTime("2020-01-01") + 0.4


def test_it_writes_the_segy_of_the_program(speed):
    gather = shoot(speed)
    gather.write("ours.csv")
    assert (gather.pressure == dgpml.Table("ours.csv").values[:, 1:].T).all()
    try:
        gather.write("ours.sgy")
    except dgpml.UnsupportedError:
        pytest.skip("built without segyio")
    program(speed, segy=True)
    assert Path("ours.sgy").read_bytes() == Path("out/gather.sgy").read_bytes()


def test_importing_the_package_loads_none_of_them():
    code = "import dgpml, sys; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "dgpml" in modules and not {"matplotlib", "xarray", "obspy", "mpi4py"} & set(modules)
