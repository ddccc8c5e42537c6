/* A fresh working folder for each test of libdgpml_io, and small things to put in it. */
#ifndef DGPML_TESTS_IO_SCRATCH_H
#define DGPML_TESTS_IO_SCRATCH_H

#include "support.h"

#include <dgpml/io.h>

int enter_scratch(void **unused);
int leave_scratch(void **unused);
#define IN_SCRATCH(test) cmocka_unit_test_setup_teardown(test, enter_scratch, leave_scratch)

enum { TEXT_ROOM = 256 };
void write_text(const char *path, const char *text);
bool read_text(const char *path, char text[TEXT_ROOM]);
bool holds_text(const char *path, const char *text);

/* In the working folder, hidden ones included. */
int count_files(void);

/* Two receivers of three samples in 2D. */
dgpml_gather small_gather(void);
extern const double SMALL_TRACES[6];

/* Nine points in the unit square. */
dgpml_snapshot small_snapshot(void);

/* Writes 4 x 3 speeds to `path`, and gives the options that read them. */
dgpml_model_options write_small_model(const char *path);

/* Two shots into two receivers in 2D, with a wavelet of the frequency 10 and a record of 0.4. */
dgpml_plan *small_plan(double sample_interval);

/* On the unit square, with a source, a layer and receivers; at rest. */
dgpml_status create_small_solver(const dgpml_material *material, dgpml_solver **solver);

/* The same in a uniform medium, advanced to `time`. */
dgpml_solver *small_run(double time);

/* Both runs agree bit for bit, on a state that is finite and not at rest. */
void assert_same_waves(const dgpml_solver *a, const dgpml_solver *b);

#endif
