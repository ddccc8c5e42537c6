/* The command line. */
#ifndef SHOT_OPTIONS_H
#define SHOT_OPTIONS_H

#include <dgpml/dgpml.h>

#include <stdbool.h>

/* Up to three numbers, depth last. `count` is 0 if the flag was not given. */
typedef struct {
    int count;
    double at[3];
} tuple;

enum { MOST_FLAGS = 64 };

typedef struct {
    int count;
    double *at; /* owned */
} number_list;

/* Evenly spaced points, both ends included. */
typedef struct {
    tuple first, last;
    size_t count;
} point_line;

typedef enum { METRES_PER_SECOND, KILOMETRES_PER_SECOND, FEET_PER_SECOND } speed_unit;

/* What the user asked for. A member that is 0 is left to the program, unless noted. */
typedef struct {
    const char *speed, *density; /* a file or a number; no speed means the built-in model */
    tuple shape, spacing;
    int format, order, byte_order, encoding; /* as in dgpml_model_options */
    int speed_unit, sampling;
    bool free_surface, no_unit_check;

    tuple source, force;
    const char *sources, *receivers, *wavelet;
    bool velocity, allow_outside;
    double frequency, max_frequency, wavelet_interval, delay, duration, sample_interval;

    double accuracy, resolution, nodes_per_wavelength, element_size;
    number_list interfaces;
    int degree, family;
    double layer_width, layer_tolerance, step;
    bool no_grading, no_near_field;
    int precision; /* -1 if it is left to the program */
    int kernel, threads;

    const char *out, *name;
    double snapshot_time, snapshot_interval, snapshot_spacing, checkpoint_interval;
    int npy_snapshots;
    bool csv, segy, no_pictures, resume, dry_run, help;

    const char *given[MOST_FLAGS]; /* the text of each of FLAGS: "" for a switch, NULL if absent */
} options;

/* The words of the flags that offer a choice, in the order of their values, NULL-terminated. */
extern const char *const FAMILY_NAMES[], *const PRECISION_NAMES[], *const SAMPLING_NAMES[];

/* Reads the flags and checks each by itself. `opt` points into `argv`, and is to be freed
 * also after a failure. */
bool options_parse(int argc, char **argv, options *opt);
void options_free(options *opt);

#endif
