"""Gradients and Born modelling, held to difference quotients and to each other."""

import pickle
import signal
import threading
import time
from pathlib import Path

import common
import numpy as np
import pytest
from common import MANY, RECEIVERS, SURVEY, assert_same_bits
from theory import alive

import dgpml

EXACT = dict(gradient=True, exact_gradient=True, precision="double", accuracy=0.03)
INTERVAL = SURVEY["sample_interval"]


def gradient(speed, **changes):
    return dgpml.gradient(speed, **{**SURVEY, **changes})


def noise(shape, seed=3):
    return np.random.default_rng(seed).standard_normal(shape)


def energy(shot, traces):
    return (traces**2).sum() / 2, traces


def assert_is_the_slope(plan, model, names, **keywords):
    """A central difference of a millionth errs by about its square, and by rounding over it."""
    result = dgpml.gradient(plan=plan, **model, **keywords)
    for name in names:
        change = 1e-6 * model[name] * (1 + noise(np.shape(model[name])))
        ahead, behind = (
            dgpml.gradient(
                plan=plan, parameters=(), **{**model, name: model[name] + step}, **keywords
            ).misfit
            for step in (change, -change)
        )
        slope = (alive(getattr(result, name)) * change).sum()
        assert slope == pytest.approx((ahead - behind) / 2, rel=1e-5, abs=0), name
    return result


@pytest.fixture
def plan(speed):
    return common.plan(speed, gradient=True, **MANY)


@pytest.fixture
def data(plan, speed):
    return plan.shoot(1.02 * speed)


def test_the_misfit_is_that_of_least_squares(speed, data):
    result = gradient(speed, observed=np.asarray(data), **MANY)
    assert_same_bits(result.gather, result.plan.shoot())
    residual = result.gather.pressure.astype(float) - data
    assert result.misfit == pytest.approx(INTERVAL / 2 * (alive(residual) ** 2).sum(), rel=1e-5)
    assert result.speed.shape == result.density.shape == speed.shape
    assert result.wavelet.shape == result.gather.times.shape and result.dead_traces == 0
    with pytest.raises(AttributeError, match="no 'quality', only speed, density, wavelet"):
        result.quality  # noqa: B018
    copy = pickle.loads(pickle.dumps(result))
    for again in (copy.plan, copy.gather.plan):
        assert_same_bits(dgpml.gradient(speed, observed=data, plan=again).speed, result.speed)


def test_another_wavelet_scales_the_traces(plan):
    phase = (np.pi * SURVEY["frequency"] * (INTERVAL * np.arange(plan.samples) - plan.delay)) ** 2
    result = dgpml.gradient(plan=plan, wavelet=2 * (1 - 2 * phase) * np.exp(-phase), misfit=energy)
    doubled = 2 * plan.shoot()
    assert abs(pickle.loads(pickle.dumps(result)).gather - doubled).max() < 1e-3 * doubled.max()


def test_it_is_the_slope_of_the_misfit_in_the_users_units(speed, density):
    t = np.linspace(-2.5, 2.5, 41)
    model = dict(speed=speed / 1000, density=density, wavelet=t * np.exp(-2 * t**2))
    survey = dict(speed_unit="km/s", frequency=None, wavelet_interval=0.01, **EXACT)
    plan = common.plan(**model, **survey)
    assert_is_the_slope(plan, model, model, observed=plan.shoot(1.02 * model["speed"]))


@pytest.mark.parametrize(
    "loss", [dict(quality=30.0), dict(quality=30.0, shear_quality=20.0), dict(absorption=3.0)]
)
def test_each_loss_of_a_solid_has_its_slope(loss):
    model = dict(speed=3000.0, shear_speed=1800.0, **loss)
    survey = dict(shape=(16, 11), spacing=40, frequency=5, velocity=True, **EXACT)
    plan = common.plan(**model, **survey, absorption_power=1 if "absorption" in loss else None)
    names = ["shear_speed"] if "absorption" in loss else []
    assert_is_the_slope(plan, model, [*names, *loss], misfit=energy)


def test_born_is_the_change_of_the_gather_and_the_transpose(speed):
    plan = common.plan(speed, **EXACT, **MANY)
    changes = dict(speed=noise(speed.shape), density=0.5, wavelet=1e-3 * noise(plan.wavelet_count))
    scattered = dgpml.born(plan=plan, perturbation=changes)
    weights = noise(scattered.shape)
    image = dgpml.gradient(plan=plan, misfit=lambda shot, _: (0, weights[shot]))
    back = sum((getattr(image, name) * change).sum() for name, change in changes.items())
    assert back == pytest.approx((alive(scattered.pressure) * weights).sum(), rel=1e-5, abs=0)

    step = changes["speed"]
    change = (plan.shoot(speed + step, shots=1) - plan.shoot(speed - step, shots=1)) / 2
    first = dgpml.born(plan=plan, perturbation=step, shots=1)
    assert np.linalg.norm(first - change) < 1e-3 * np.linalg.norm(change)


def test_an_own_misfit_runs_on_the_callers_thread(plan, data):
    heard = []

    def squares(shot, traces):
        heard.append((shot, threading.current_thread()))
        residual = traces - data[shot]
        return INTERVAL / 2 * (residual**2).sum(), INTERVAL * residual

    own, usual = dgpml.gradient(plan=plan, misfit=squares), dgpml.gradient(plan=plan, observed=data)
    assert heard == [(shot, threading.current_thread()) for shot in range(3)]
    assert own.misfit == pytest.approx(usual.misfit, rel=1e-12)
    assert abs(own.speed - usual.speed).max() < 1e-5 * abs(alive(usual.speed)).max()


@pytest.mark.parametrize(
    "misfit, error, words",
    [
        (lambda shot, traces: 1 / 0, ZeroDivisionError, "division"),
        (lambda shot, traces: 1.0, TypeError, "the misfit and its derivative"),
        (lambda shot, traces: (1, traces.T), ValueError, r"shape \(101, 4\), the traces \(4, 101"),
        (lambda shot, traces: (1, traces + np.nan), ValueError, r"index \(0, 0\) is not finite"),
        (lambda shot, traces: (np.nan, traces), ValueError, "nan for shot 0"),
    ],
)
def test_a_bad_misfit_is_reported(plan, misfit, error, words):
    with pytest.raises(error, match=words):
        dgpml.gradient(plan=plan, misfit=misfit)


def test_picked_shots_add_up(plan, data):
    whole = dgpml.gradient(plan=plan, observed=data, parameters="speed")
    ends = dgpml.gradient(plan=plan, observed=data[[2, 0]], shots=[2, 0])
    middle = dgpml.gradient(plan=plan, observed=data, shots=1)
    assert ends.misfit + middle.misfit == pytest.approx(whole.misfit, rel=1e-12)
    assert abs(ends.speed + middle.speed - whole.speed).max() < 1e-12 * abs(whole.speed).max()
    assert_same_bits(ends.gather, whole.gather[[2, 0]])
    assert middle.gather.ndim == 2 and not hasattr(whole, "density")


def test_dead_traces_are_as_if_their_receivers_were_not_there(speed):
    data = common.shoot(1.02 * speed, gradient=True)
    marred = np.ma.array(data.pressure.copy())
    marred[0], marred[1], marred[2] = 0, np.nan, np.ma.masked
    result = gradient(speed, observed=marred)
    residual = result.gather[3].astype(float) - data[3]
    assert result.dead_traces == 3
    assert result.misfit == pytest.approx(INTERVAL / 2 * (residual**2).sum(), rel=1e-5)


def test_fields_that_were_not_observed_do_not_count(speed):
    data = common.shoot(1.02 * speed, velocity=True)
    result = gradient(speed, observed={"vz": data.vz}, velocity=True)
    residual = result.gather.vz.astype(float) - data.vz
    assert result.misfit == pytest.approx(INTERVAL / 2 * (residual**2).sum(), rel=1e-5, abs=0)
    assert result.dead_traces == 0
    stacked = np.stack([0 * data, 0 * data.vx, data.vz])
    assert gradient(speed, observed=stacked, velocity=True).misfit == result.misfit


def test_a_gather_brings_its_time_axis(speed):
    data = common.shoot(1.02 * speed, sample_interval=0.005, duration=0.3)
    result = gradient(speed, observed=data, sample_interval=None, duration=None)
    assert_same_bits(result.gather.times, data.times)


@pytest.mark.filterwarnings("ignore:.*resampled")
@pytest.mark.parametrize("file, interval", [(None, 0.003), ("d.sgy", 0.003), ("d.npy", INTERVAL)])
def test_gathers_and_files_are_brought_to_the_time_axis(speed, file, interval):
    data, other = (
        common.shoot(1.1 * speed, sample_interval=dt, duration=0.402) for dt in (INTERVAL, interval)
    )
    if file:
        try:
            other.write(file)
        except dgpml.UnsupportedError as lack:
            pytest.skip(str(lack))
    expected, result = gradient(speed, observed=data), gradient(speed, observed=file or other)
    assert result.misfit == pytest.approx(expected.misfit, rel=1e-3)
    assert abs(result.speed - expected.speed).max() < 0.01 * abs(alive(expected.speed)).max()


def test_a_files_dead_trace_is_named(speed):
    np.save("d.npy", common.shoot(1.1 * speed) * np.array([[1], [1], [0], [1]]))
    with pytest.warns(dgpml.SurveyWarning, match="trace 3"):
        assert gradient(speed, observed=Path("d.npy")).dead_traces == 1


def test_observed_data_that_do_not_fit_are_refused_by_name(plan, data, speed):
    spotted = data.pressure.copy()
    spotted[2, 1, 7] = np.nan
    for observed, words in [
        (data[:2], "it has 2 shots, but the survey has 3"),
        (data[:, :3], r"shot 0 has the shape \(3, 101\), but the survey has 4 receivers"),
        (data[..., ::2], "give `sample_interval` 0.008"),
        (data.pressure.transpose(0, 2, 1), "transpose it"),
        (data[0, 0], r"its shape is \(101,\)"),
        (spotted, "trace 1 in shot 2 is nan at sample 7"),
        (common.shoot(speed, duration=0.2, **MANY), "0.2"),
        (0 * data, "all of its traces are dead"),
        ({"vz": data}, "no 'vz', only pressure"),
        (common.shoot(speed, receivers=RECEIVERS[::-1], **MANY), "trace 0 of shot 0 lies at"),
    ]:
        with pytest.raises(dgpml.ArgumentError, match=words):
            dgpml.gradient(plan=plan, observed=observed)


def test_keywords_that_do_not_go_together_are_refused(plan, data, speed):
    for keywords, error, words in [
        (dict(misfit=energy), TypeError, "either `observed` or `misfit`"),
        (dict(frequency=5), TypeError, "`frequency` does not go with `plan`"),
        (dict(verify=True), TypeError, "give it to shoot"),
        (dict(plan=None, speed=dgpml.Material(speed=1, density=1)), TypeError, "needs a `plan`"),
        (dict(densty=5), TypeError, "the nearest is `density`"),
        (dict(plan=data), TypeError, "takes a dgpml.Plan"),
        (dict(plan=common.plan(speed)), dgpml.ArgumentError, "gradient=True"),
        (dict(parameters="shear_speed"), dgpml.ArgumentError, "no 'shear_speed'"),
        (dict(wavelet=[0, 1, 0]), dgpml.ArgumentError, "takes 101 values"),
        (dict(speed=speed / 2), dgpml.LimitError, "where the mesh resolves"),
        (dict(speed=speed * 2), dgpml.LimitError, "step"),
    ]:
        with pytest.raises(error, match=words):
            dgpml.gradient(**{"plan": plan, "observed": data, **keywords})
    with pytest.raises(dgpml.ArgumentError, match=r"shape \(21, 31\), not \(31, 21\)"):
        dgpml.born(plan=plan, perturbation=speed.T)


@pytest.mark.parametrize("own", [False, True])
def test_a_long_run_reports_progress_and_ends_at_ctrl_c(own):
    plan = common.plan(1500, shape=(200, 200), duration=20, gradient=True, sample_interval=0.02)
    goal = dict(misfit=energy) if own else dict(observed=np.ones((4, plan.samples)))
    heard = []

    def interrupt(done):
        heard.append(done)
        if done > 0:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        dgpml.gradient(plan=plan, progress=interrupt, **goal)
    assert 0 < heard[-1] < 1
    while any(thread.name == "dgpml" for thread in threading.enumerate()):
        time.sleep(0.01)
