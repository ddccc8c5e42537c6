"""Acoustic, elastic and electromagnetic waves by DG spectral elements, with a stable PML.

shoot() turns a model, sources and receivers into a gather. plan() tells first what that will cost.
gradient() and born() are its derivatives, and dgpml.torch gives them to PyTorch. Below them, the
handles of the C library are classes: a Solver is made of a Basis, a Mesh, a Material and a PML.
"""

import importlib as _importlib

from ._attenuation import Attenuation
from ._c import api as _api
from ._c.enums import (
    AxisOrder,
    ByteOrder,
    Encoding,
    Equation,
    Field,
    Format,
    Incidence,
    Integrator,
    Kernel,
    Precision,
    Quadrature,
    Sampling,
    Side,
)
from ._errors import (
    ArgumentError,
    CallbackError,
    Error,
    FileError,
    FormatError,
    LimitError,
    OutOfMemoryError,
    StateError,
    Stopped,
    SurveyWarning,
    UnstableError,
    UnsupportedError,
)
from ._files import Geometry, Model, Table
from ._gather import Gather
from ._gradient import Gradient, born, gradient
from ._material import Material
from ._model import PML, Basis, Mesh, Wavelet
from ._plan import Plan, plan, shoot
from ._solver import Solver
from ._survey import Survey
from ._wall import Wall

__version__: str = _api.version()
__all__ = [
    "PML",
    "ArgumentError",
    "Attenuation",
    "AxisOrder",
    "Basis",
    "ByteOrder",
    "CallbackError",
    "Encoding",
    "Equation",
    "Error",
    "Field",
    "FileError",
    "Format",
    "FormatError",
    "Gather",
    "Geometry",
    "Gradient",
    "Incidence",
    "Integrator",
    "Kernel",
    "LimitError",
    "Material",
    "Mesh",
    "Model",
    "OutOfMemoryError",
    "Plan",
    "Precision",
    "Quadrature",
    "Sampling",
    "Side",
    "Solver",
    "StateError",
    "Stopped",
    "Survey",
    "SurveyWarning",
    "Table",
    "UnstableError",
    "UnsupportedError",
    "Wall",
    "Wavelet",
    "born",
    "gradient",
    "plan",
    "shoot",
]

# Tracebacks and pickles then name them as users do, wherever their code moves.
for _name in __all__:
    globals()[_name].__module__ = __name__


def __getattr__(name: str) -> object:
    """PyTorch is optional and slow to load, so dgpml.torch waits for its first use."""
    if name != "torch":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return _importlib.import_module(".torch", __name__)
