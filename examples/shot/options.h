/* The command line. */
#ifndef SHOT_OPTIONS_H
#define SHOT_OPTIONS_H

#include <dgpml/dgpml.h>

#include <stdbool.h>

/* Two or three numbers, depth last. `count` is 0 if the flag was not given. */
typedef struct {
    int count;
    double at[3];
} tuple;

/* Evenly spaced points, both ends included. */
typedef struct {
    tuple first, last;
    size_t count;
} point_line;

typedef enum { METRES_PER_SECOND, KILOMETRES_PER_SECOND, FEET_PER_SECOND } speed_unit;

/* What the user asked for. A number that is 0 is left to the program, unless noted. */
typedef struct {
    const char *speed, *density; /* a file or a number; no speed means the built-in model */
    tuple shape;
    double spacing;
    int speed_unit, x_fastest, sampling;
    bool free_surface, no_unit_check;

    tuple source;
    point_line receivers;
    double frequency, delay, duration, sample_interval;

    double resolution, nodes_per_wavelength, element_size;
    int degree, family;
    double layer_width, layer_tolerance, step;
    bool no_near_field;
    int precision, kernel, threads;

    const char *out;
    double snapshot_time;
    bool dry_run, help;
} options;

/* The words of the flags that offer a choice, in the order of their values, NULL-terminated. */
extern const char *const FAMILY_NAMES[], *const PRECISION_NAMES[], *const SAMPLING_NAMES[];

/* Reads the flags and checks each by itself. `opt` points into `argv`. */
bool options_parse(int argc, char **argv, options *opt);

void options_print_help(void);

#endif
