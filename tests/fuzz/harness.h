/* What the fuzzers share. */
#ifndef DGPML_TESTS_FUZZ_HARNESS_H
#define DGPML_TESTS_FUZZ_HARNESS_H

#include "../support/options.h"

#include <dgpml/dgpml.h>
#include <dgpml/io.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define EXPECT(condition) ((condition) ? (void)0 : report(#condition, __LINE__))
_Noreturn void report(const char *condition, int line);

/* The path of a file in memory that holds these bytes until the next call. */
const char *file_of(const void *bytes, size_t count);

/* Whether a call succeeded. If not, it must have blamed its input and left a message. */
bool accepted(dgpml_status status);

#endif
