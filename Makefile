# Shortcuts round CMake. The targets that run something first install the packages they lack.

BUILD ?= build
PREFIX ?= /usr/local
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

BUILD_PACKAGES = gcc libc6-dev cmake libpng-dev
TEST_PACKAGES = $(BUILD_PACKAGES) libcmocka-dev liblapacke-dev libopenblas-dev python3-numpy

CONFIGURE = cmake -S . -B $(BUILD) $(CMAKE_FLAGS)
COMPILE = cmake --build $(BUILD) -j $(JOBS)
CTEST = ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure --no-tests=error

MAKEFLAGS += --no-print-directory
.PHONY: all demo test test-long install clean

all:
	$(CONFIGURE)
	$(COMPILE)

demo:
	@scripts/need $(BUILD_PACKAGES)
	$(CONFIGURE)
	$(COMPILE) --target dgpml-shot
	$(BUILD)/examples/shot/dgpml-shot

test:
	@scripts/need $(TEST_PACKAGES)
	$(CONFIGURE)
	$(COMPILE)
	$(CTEST) --label-exclude long

test-long:
	@scripts/need $(TEST_PACKAGES)
	$(CONFIGURE)
	$(COMPILE)
	$(CTEST) --label-regex long

install: all
	cmake --install $(BUILD) --prefix $(PREFIX)

clean:
	rm -rf $(BUILD)
