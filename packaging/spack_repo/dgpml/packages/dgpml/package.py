"""The recipe for Spack 1.0 and later. It fetches from the clone that it lies in."""

from pathlib import Path

from spack.package import depends_on, variant, version
from spack_repo.builtin.build_systems.cmake import CMakePackage

# Each variant decides one option, so that CMake picks up nothing that Spack does not know of.
OPTIONS = {
    "shared": "BUILD_SHARED_LIBS",
    "threads": "DGPML_WITH_OPENMP",
    "avx": "DGPML_WITH_AVX",
    "mpi": "DGPML_WITH_MPI",
    "fortran": "DGPML_WITH_FORTRAN",
    "openblas": "DGPML_WITH_OPENBLAS",
    "png": "DGPML_WITH_PNG",
    "zlib": "DGPML_WITH_ZLIB",
    "hdf5": "DGPML_WITH_HDF5",
    "netcdf": "DGPML_WITH_NETCDF",
    "matio": "DGPML_WITH_MATIO",
    "segyio": "DGPML_WITH_SEGYIO",
}


class Dgpml(CMakePackage):  # type: ignore[misc]
    """Acoustic, elastic and electromagnetic waves in 2D and 3D, by discontinuous Galerkin
    spectral elements with a stable perfectly matched layer."""

    git = Path(__file__).resolve().parents[5].as_uri()

    version("main", branch="main")
    version("0.2.0", commit="791a5f406bae4841b159553d6ff9e5870483e8d3")

    variant("shared", default=True, description="Build shared libraries besides the static ones")
    variant("threads", default=True, description="Run on threads")
    variant("avx", default=True, description="On x86-64, build the AVX2 and AVX-512 kernels too")
    variant("mpi", default=False, description="Build libdgpml_mpi")
    variant("fortran", default=True, description="Build the Fortran modules")
    variant("openblas", default=False, description="Build the BLAS kernel")
    variant("png", default=True, description="Let dgpml-shot draw pictures")
    variant("zlib", default=True, description="Read compressed NumPy archives")
    variant("hdf5", default=False, description="Read HDF5, netCDF-4 and MATLAB 7.3")
    variant("netcdf", default=False, description="Read classic netCDF")
    variant("matio", default=False, description="Read MATLAB's older files")
    variant("segyio", default=False, description="SEG-Y and SU, with the system's libsegyio")

    depends_on("c", type="build")
    depends_on("cxx", type="build")  # for an example
    depends_on("fortran", type="build", when="+fortran")
    depends_on("cmake@3.21:", type="build")
    depends_on("mpi", when="+mpi")
    depends_on("openblas+shared", when="+openblas")
    depends_on("libpng@1.6:", when="+png")
    depends_on("zlib-api", when="+zlib")
    depends_on("hdf5@1.10:+shared~mpi", when="+hdf5")
    depends_on("netcdf-c+shared~mpi", when="+netcdf")
    depends_on("matio+shared", when="+matio")

    def cmake_args(self) -> "list[str]":
        return [
            *(self.define_from_variant(option, name) for name, option in OPTIONS.items()),
            self.define("DGPML_WITH_SUNDIALS", False),
            self.define("DGPML_BUILD_TESTS", False),
        ]
