"""The programs of examples/inversion, on few shots at low frequencies."""

import importlib
import re
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from common import ROOT

import dgpml

pytest.importorskip("scipy")
pytest.importorskip("matplotlib")


@pytest.fixture
def example(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "examples/inversion")
    monkeypatch.setattr(sys, "dont_write_bytecode", True)

    def load(name, flags=""):
        monkeypatch.setattr(sys, "argv", [name, *flags.split()])
        return importlib.import_module(name)

    return load


def test_filtered_data_are_those_of_a_lower_wavelet(example):
    setting = replace(example("setting").folded_beds(), shots=1)
    filtered, delay = example("invert").in_band(setting.record(2, longer=0.75), 1.5, 2.6)
    direct = dgpml.shoot(setting.truth, frequency=1.5, delay=delay, **setting.survey())
    far = np.s_[:, :15]
    assert np.linalg.norm(filtered[far] - direct[far]) < 0.02 * np.linalg.norm(direct[far])


def test_the_inversion_approaches_the_data_and_the_truth(example, capsys):
    example("invert", "--shots 2 --bands 1.5 2 --gradients 5").main()
    output = capsys.readouterr().out
    [fall] = re.findall(r"fell (\S+)-fold", output)
    [(before, after)] = re.findall(r"from (\d+) to (\d+) m/s", output)
    assert float(fall) > 5 and int(after) < int(before)
    assert Path("inversion/inversion.png").stat().st_size


def test_the_migrated_image_shows_the_beds(example, capsys):
    example("migrate", "--shots 2 --frequency 4").main()
    [likeness] = re.findall(r"detail is (\S+)", capsys.readouterr().out)
    assert float(likeness) > 0.25 and Path("inversion/image.png").stat().st_size
