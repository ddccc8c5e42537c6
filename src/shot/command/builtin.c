/* The built-in model: water over a dipping layer, an anticline and a faulted basement. */
#include "shot/command/builtin.h"

#include <math.h>

void builtin_complete_options(options *opt) {
    opt->shape = (tuple){2, {801, 401}};
    opt->spacing = (tuple){1, {5}};
    opt->free_surface = true;
    if (!opt->source.count && !opt->sources)
        opt->source = (tuple){2, {1500, 30}};
    if (!opt->receivers)
        opt->receivers = "0,20:4000,20:401";
    if (opt->frequency == 0 && !opt->wavelet)
        opt->frequency = 10;
    if (opt->duration == 0)
        opt->duration = 2.4;
    if (!opt->out)
        opt->out = "shot";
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
