/* The built-in model: water over a dipping layer, an anticline and a faulted basement. */
#include "shot/command/builtin.h"

#include "shot/console/message.h"

#include <math.h>

enum { COLUMNS = 801, ROWS = 401, SPACING = 5 };

static bool set_unless(options *opt, bool given, const char *name, const char *text) {
    return given || passed(dgpml_survey_set_text(opt->survey, name, text));
}

bool builtin_complete_options(options *opt) {
    const bool headers = is_given(opt, "--geometry");
    if (!opt->out)
        opt->out = "shot";
    return passed(dgpml_survey_set_numbers(opt->survey, "shape", 2, (double[]){COLUMNS, ROWS})) &&
           set_unless(opt, false, "free_surface", "true") &&
           set_unless(opt, headers || is_given(opt, "--source") || is_given(opt, "--sources"),
                      "source", "1500,30") &&
           set_unless(opt, headers || is_given(opt, "--receivers"), "receivers",
                      "0,20:4000,20:401") &&
           set_unless(opt, is_given(opt, "--frequency") || is_given(opt, "--wavelet"), "frequency",
                      "10") &&
           set_unless(opt, headers || is_given(opt, "--duration"), "duration", "2.4");
}

static int layer_at(double x, double depth) {
    const double bottoms[] = {300, 550 + 0.06 * x, 1250 - 280 * exp(-pow((x - 2300) / 650, 2)),
                              x < 600 + 0.4 * depth ? 1680 : 1520};
    int layer = 0;
    while (layer < 4 && depth >= bottoms[layer])
        layer++;
    return layer;
}

double builtin_density(double x, double depth) {
    static const double densities[] = {1000, 1800, 2050, 2250, 2500};
    return densities[layer_at(x, depth)];
}

double builtin_speed(double x, double depth) {
    static const double speeds[] = {1500, 1850, 2350, 2900, 3600};
    return speeds[layer_at(x, depth)];
}

static int fill_window(const size_t *first, const size_t *count, void *density, void *speed,
                       void *user) {
    (void)user;
    for (size_t i = 0; i < count[0] * count[1]; i++) {
        const size_t ix = first[0] + i / count[1], iz = first[1] + i % count[1];
        ((double *)density)[i] = builtin_density((double)ix * SPACING, (double)iz * SPACING);
        ((double *)speed)[i] = builtin_speed((double)ix * SPACING, (double)iz * SPACING);
    }
    return 0;
}

bool builtin_create_material(dgpml_material **out) {
    const dgpml_grid grid = {.size = sizeof grid,
                             .dim = 2,
                             .order = DGPML_LAST_AXIS_FASTEST,
                             .shape = {COLUMNS, ROWS},
                             .spacing = {SPACING, SPACING}};
    return passed(dgpml_material_create_windowed(&grid, fill_window, NULL, out));
}
