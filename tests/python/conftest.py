import os

import numpy as np
import pytest

os.environ.update(MPLBACKEND="agg", OMP_NUM_THREADS="1")  # Tests of threads ask for them.


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def speed():
    """Rough, and of whole numbers that every type holds exactly."""
    rough = 8 * np.random.default_rng(1).integers(0, 20, (31, 21))
    return 1496.0 + rough + 400 * (np.arange(21) > 12)


@pytest.fixture
def density():
    return 1000.0 + 8 * np.random.default_rng(2).integers(0, 50, (31, 21))
