"""dgpml.torch, where PyTorch is installed."""

import re
import subprocess
import sys

import common
import numpy as np
import pytest
from common import MANY, SURVEY, assert_same_bits

import dgpml

TINY = dict(
    spacing=100,
    sources=[(100, 100), (300, 150)],
    receivers=[(50, 40), (380, 260)],
    duration=0.8,
    sample_interval=0.08,
    wavelet_interval=0.04,
    accuracy=0.1,
    precision="double",
    no_near_field=True,
    gradient=True,
    exact_gradient=True,
)


@pytest.fixture
def torch():
    return pytest.importorskip("torch", reason="PyTorch is not installed")


def test_the_package_needs_no_torch():
    code = "import sys; sys.modules['torch'] = None; import dgpml; print('fine'); dgpml.torch"
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert run.stdout == "fine\n" and "dgpml.torch needs PyTorch" in run.stderr


@pytest.mark.parametrize("solid", [False, True])
def test_it_passes_gradcheck_in_both_modes(torch, solid):
    rough, t = 1 + 0.1 * np.random.default_rng(4).random((3, 5, 4)), np.linspace(-3, 3, 21)
    model = dict(speed=2000 * rough[0], density=2000 * rough[1], wavelet=t * np.exp(-(t**2)))
    if solid:
        model |= dict(shear_speed=1100 * rough[2], quality=np.array(30.0))
    plan = dgpml.plan(**model, **TINY, velocity=solid)
    peaks = torch.tensor([abs(field).max() for field in plan.shoot().fields.values()])

    def traces(*shares):
        """All is of the order of 1, so that the tolerances mean something."""
        tensors = {name: share * abs(model[name]).max() for name, share in zip(model, shares)}  # noqa: B905
        return dgpml.torch.shoot(plan=plan, **tensors) / peaks[:, None, None, None]

    shares = [torch.tensor(v / abs(v).max(), requires_grad=True) for v in model.values()]
    assert torch.autograd.gradcheck(
        traces, shares, atol=1e-8, rtol=1e-5, fast_mode=True, check_forward_ad=True
    )


def test_it_gives_the_traces_and_the_gradient_of_the_package(torch, speed):
    data = common.shoot(1.02 * speed, **MANY)
    result = dgpml.gradient(speed, observed=data, **{**SURVEY, **MANY})
    model = torch.tensor(speed, dtype=torch.float32, requires_grad=True)
    traces = dgpml.torch.shoot(model, **{**SURVEY, **MANY})
    assert_same_bits(traces.detach(), result.gather)
    (data.sample_interval / 2 * (traces - torch.tensor(data.pressure)).square().sum()).backward()
    assert model.grad.dtype == torch.float32
    assert abs(model.grad.numpy() - result.speed).max() < 1e-4 * abs(result.speed).max()


def test_what_it_cannot_differentiate_is_refused(torch, speed):
    model = torch.tensor(speed, requires_grad=True)
    source = torch.tensor([200.0, 100], requires_grad=True)
    with pytest.raises(TypeError, match="`source` has no gradient"):
        dgpml.torch.shoot(model, **{**SURVEY, "source": source})
    total = dgpml.torch.shoot(model, **SURVEY).sum()
    with pytest.raises(NotImplementedError, match="second derivative"):
        torch.autograd.grad(total, model, create_graph=True)
    with torch.no_grad():
        model += 1
    with pytest.raises(RuntimeError, match="inplace"):
        total.backward()


def test_the_manual_runs(torch, capsys):
    page = (common.ROOT / "docs/python.md").read_text(encoding="utf-8")
    first, *others = re.findall(r"```python\n(.*?)```", page, re.S)
    exec("\n".join([first, *(code for code in others if "result.plan" in code)]), {})
    assert capsys.readouterr().out.endswith("True\ntorch.Size([121, 61])\n")
