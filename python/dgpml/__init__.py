"""Acoustic, elastic and electromagnetic waves by DG spectral elements, with a stable PML.

shoot() turns a model, sources and receivers into a gather. plan() tells first what that will cost.
Below them, the handles of the C library are classes: a Solver is made of a Basis, a Mesh, a
Material and a PML.
"""

from ._attenuation import Attenuation
from ._c import api as _api
from ._c.enums import (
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
    "Basis",
    "CallbackError",
    "Equation",
    "Error",
    "Field",
    "FileError",
    "Format",
    "FormatError",
    "Gather",
    "Geometry",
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
    "plan",
    "shoot",
]

# Tracebacks and pickles then name them as users do, wherever their code moves.
for _name in __all__:
    globals()[_name].__module__ = __name__
