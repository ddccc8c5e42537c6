/* The survey handle: what the host asks for. An option is a member here and an entry of table.c. */
#ifndef DGPML_SURVEY_OPTIONS_OPTIONS_H
#define DGPML_SURVEY_OPTIONS_OPTIONS_H

#include <dgpml/survey.h>
#include <stdbool.h>

/* `count` is 0 if the option is not set. */
typedef struct {
    int count;
    double *at;       /* owned */
    size_t line_size; /* if not 0, `at` holds the two ends of a line of so many points */
    int word;         /* if not 0, the option is this word instead, counted from 1 */
} number_list;

enum { INTERFACES_AUTO = 1, INTERFACES_CERTAIN, INTERFACES_FLAT };

/* A coordinate of point `index` of a line of `size` points. */
static inline double along_line(double first, double last, size_t index, size_t size) {
    return first + (index == 0 ? 0 : (double)index / (double)(size - 1)) * (last - first);
}

enum { MOST_OPTIONS = 96 };

/* The gather's float32 rounds by a tenth of this. */
#define FINEST_ACCURACY 1e-6

/* A member that is 0 is left to the planner, unless noted. */
struct dgpml_survey {
    number_list shape, spacing, origin;
    bool free_surface, no_unit_check;
    double reference_frequency;
    number_list surface, horizons, horizon_counts;
    double smoothing_length;
    bool below_surface;

    number_list source, sources, delays, amplitudes, force, moment, receivers, receiver_counts;
    number_list source_lines, receiver_lines, wavelet;
    number_list initial_pressure;
    bool peak_maps;
    bool simultaneous, moving_receivers, velocity, allow_outside, round_interval, no_wavelet_hold;
    double frequency, max_frequency, wavelet_interval, wavelet_start, delay;
    double start_time, duration, sample_interval;

    double accuracy, resolution, nodes_per_wavelength, element_size;
    number_list aperture, interfaces, edges[3], layer_widths; /* edges[2] is depth in 2D too */
    int degree, sampling, integrator, near_field_reach;
    double basis_tolerance, leapfrog_dissipation, layer_width, layer_tolerance, step;
    double layer_shift, layer_sponge; /* -1 if left to the planner */
    bool no_grading, no_near_field, allow_outgrown;
    int family, precision; /* -1 if left to the planner */
    int kernel, threads, shots_at_once;

    bool gradient, exact_gradient;
    double memory;

    bool given[MOST_OPTIONS];
};

/* The words of the choices, in the order of their values, NULL-terminated. */
extern const char *const dgpml_family_names[], *const dgpml_sampling_names[];

/* The pinned edges of an axis of a model of `dim` dimensions. */
static inline const number_list *edges_option(const dgpml_survey *opt, int dim, int axis) {
    return &opt->edges[axis == dim - 1 ? 2 : axis];
}

static inline bool has_sources(const dgpml_survey *opt) {
    return opt->source.count || opt->sources.count;
}

dgpml_status dgpml_survey_copy(const dgpml_survey *survey, dgpml_survey **out);

/* Refuses options that are missing, or that contradict each other. */
dgpml_status dgpml_survey_check(const dgpml_survey *survey);

#endif
