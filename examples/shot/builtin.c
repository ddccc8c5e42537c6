/* The built-in model: water over a dipping layer, an anticline and a faulted basement. */
#include "builtin.h"

#include <math.h>

void builtin_complete_options(options *opt) {
    opt->shape = (tuple){2, {801, 401}};
    opt->spacing = 5;
    opt->free_surface = true;
    if (!opt->source.count)
        opt->source = (tuple){2, {1500, 30}};
    if (!opt->receivers.count)
        opt->receivers = (point_line){{2, {0, 20}}, {2, {4000, 20}}, 401};
    if (opt->frequency == 0)
        opt->frequency = 10;
    if (opt->duration == 0)
        opt->duration = 2.4;
    if (!opt->out)
        opt->out = "shot";
}

void builtin_medium(double x, double depth, float *density, float *speed) {
    static const float densities[] = {1000, 1800, 2050, 2250, 2500};
    static const float speeds[] = {1500, 1850, 2350, 2900, 3600};
    const double bottoms[] = {300, 550 + 0.06 * x, 1250 - 280 * exp(-pow((x - 2300) / 650, 2)),
                              x < 600 + 0.4 * depth ? 1680 : 1520};
    int layer = 0;
    while (layer < 4 && depth >= bottoms[layer])
        layer++;
    *density = densities[layer];
    *speed = speeds[layer];
}
