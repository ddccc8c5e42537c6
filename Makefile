# Shortcuts round CMake. The targets that run something first install the packages they lack.

BUILD ?= build
PREFIX ?= /usr/local
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

# Debian's packages serve the system's Python, which may not be the first on the path.
PYTHON ?= $(if $(wildcard /etc/debian_version),/usr/bin/python3,python3)

BUILD_PACKAGES = gcc libc6-dev cmake pkg-config libpng-dev libsegyio-dev
MPI_PACKAGES = libopenmpi-dev openmpi-bin
FORMAT_PACKAGES = libhdf5-dev libnetcdf-dev libmatio-dev zlib1g-dev python3-h5py python3-netcdf4 \
                  python3-scipy
TEST_PACKAGES = $(BUILD_PACKAGES) libcmocka-dev liblapacke-dev libopenblas-dev python3-numpy \
                python3-segyio locales g++ gfortran $(MPI_PACKAGES) $(FORMAT_PACKAGES)

CONFIGURE = cmake -S . -B $(BUILD) $(CMAKE_FLAGS)
COMPILE = cmake --build $(BUILD) -j $(JOBS)
CTEST_FLAGS = -j $(JOBS) --output-on-failure --no-tests=error
CTEST = ctest --test-dir $(BUILD) $(CTEST_FLAGS)

MAKEFLAGS += --no-print-directory
.PHONY: all demo test-packages test test-long test-sanitized coverage paper bench bench-ranks docs package abi install clean

all:
	$(CONFIGURE)
	$(COMPILE)

demo:
	@scripts/need $(BUILD_PACKAGES)
	$(CONFIGURE)
	$(COMPILE) --target dgpml-shot
	$(BUILD)/src/shot/dgpml-shot

test-packages:
	@scripts/need $(TEST_PACKAGES)

test: test-packages
	$(CONFIGURE)
	$(COMPILE)
	$(CTEST) --label-exclude long

# LEAVE_OUT=slow spares the few that take most of the time.
test-long: test-packages
	$(CONFIGURE)
	$(COMPILE)
	$(CTEST) --label-regex long $(if $(LEAVE_OUT),--label-exclude '$(LEAVE_OUT)')

# SKIP=long adds the tests with the label "steps", which take minutes more.
SKIP ?= long|steps
test-sanitized:
	@scripts/need $(TEST_PACKAGES) clang libomp-dev libclang-rt-dev
	cmake --preset sanitize -B $(BUILD)-sanitize $(CMAKE_FLAGS)
	cmake --build $(BUILD)-sanitize -j $(JOBS)
	ctest --test-dir $(BUILD)-sanitize $(CTEST_FLAGS) --label-exclude '$(SKIP)'
	cmake --preset threads -B $(BUILD)-threads $(CMAKE_FLAGS)
	cmake --build $(BUILD)-threads -j $(JOBS) --target dgpml_test_threads
	ctest --test-dir $(BUILD)-threads $(CTEST_FLAGS) --label-regex threads

coverage:
	@scripts/need $(TEST_PACKAGES) gcovr
	cmake --preset coverage -B $(BUILD)-coverage $(CMAKE_FLAGS)
	cmake --build $(BUILD)-coverage -j $(JOBS)
	find $(BUILD)-coverage -name '*.gcda' -delete
	ctest --test-dir $(BUILD)-coverage $(CTEST_FLAGS) --label-exclude '$(SKIP)'
	gcovr --root . --filter src/ --object-directory $(BUILD)-coverage --fail-under-line 95 \
	    $(BUILD)-coverage/src

# The experiments run side by side, one thread each, with the longest first.
EXPERIMENTS = cube reflection convergence whole_space strip
paper:
	@scripts/need $(BUILD_PACKAGES) python3-matplotlib
	$(CONFIGURE)
	$(COMPILE) --target $(addprefix dgpml_paper_,$(EXPERIMENTS))
	cd $(BUILD)/examples/paper && printf './%s\n' $(EXPERIMENTS) | xargs -P $(JOBS) -n 1 env OMP_NUM_THREADS=1
	$(PYTHON) examples/paper/draw.py $(BUILD)/examples/paper

# The peers come from PyPI, into a virtual environment in the build folder. RACE takes the arguments
# of race.py, such as "B2 C" or "--search". RELEASE names an earlier dgpml-shot to compare with.
BENCH = $(BUILD)/examples/benchmarks
bench:
	@scripts/need $(BUILD_PACKAGES) python3-venv time
	$(CONFIGURE) -DBUILD_SHARED_LIBS=ON
	$(COMPILE) --target dgpml-throughput dgpml-setup dgpml-shot
	examples/benchmarks/throughput.sh $(BENCH)/dgpml-throughput
	$(BENCH)/dgpml-setup
	$(PYTHON) -m venv $(BUILD)/peers
	$(BUILD)/peers/bin/pip install --quiet -r examples/benchmarks/requirements.txt
	$(BUILD)/peers/bin/python -u examples/benchmarks/growth.py $(BUILD)/src/shot/dgpml-shot
	DGPML_LIBRARY=$(BUILD)/src/libdgpml.so OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 \
	    $(BUILD)/peers/bin/python -u examples/benchmarks/race.py $(BENCH) $(RACE)
	DGPML_LIBRARY=$(BUILD)/src/libdgpml.so OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 \
	    $(BUILD)/peers/bin/python -u examples/benchmarks/gradient_race.py
	$(if $(RELEASE),$(BUILD)/peers/bin/python examples/benchmarks/against_release.py \
	    $(BUILD)/src/shot/dgpml-shot $(RELEASE) $(BENCH))

bench-ranks:
	@scripts/need $(BUILD_PACKAGES) $(MPI_PACKAGES)
	$(CONFIGURE)
	$(COMPILE) --target dgpml-ranks dgpml-scaling
	examples/benchmarks/ranks.sh $(BENCH)/dgpml-ranks
	$(BENCH)/dgpml-scaling

docs:
	@scripts/need doxygen
	mkdir -p $(BUILD)/docs
	DGPML_DOCS_OUTPUT=$(BUILD)/docs doxygen docs/Doxyfile
	@echo "The API reference is $(BUILD)/docs/html/index.html"

package:
	@scripts/need $(BUILD_PACKAGES) dpkg-dev file
	$(CONFIGURE)
	$(COMPILE) --target package package_source

# Records the present ABI as the one to keep.
abi:
	@scripts/need gcc libc6-dev abigail-tools $(MPI_PACKAGES)
	for library in dgpml dgpml_io dgpml_mpi; do \
	    scripts/describe-abi $$library abi/lib$$library.abi || exit; \
	done

# The loader finds a new library in /usr/local/lib only once its cache is refreshed.
# That takes root, and a staged install leaves it to the package.
LDCONFIG ?= $(if $(filter 0,$(shell id -u)),$(wildcard /sbin/ldconfig))
install: all
	cmake --install $(BUILD) --prefix $(PREFIX)
	$(if $(DESTDIR),,$(LDCONFIG))

clean:
	rm -rf $(BUILD)
