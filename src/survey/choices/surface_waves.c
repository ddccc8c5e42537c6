/* Rayleigh's and Scholte's waves: their speeds, and the nodes that they take. */
#include "survey/choices/surface_waves.h"

#include "model/fitted.h"

/* Measured against wavenumber integration, after ten periods with REFERENCE_NODES. At a free
 * surface the pressure errs most, and more as the solid nears a fluid. */
static const double REFERENCE_NODES = 4.4, ERROR_ON_LAND = 11e-3, ERROR_AT_SEA = 7.5e-3;
static const double SHARE_OF_ACCURACY = 0.65, MOST_FITTED_NODES = 13;

typedef struct {
    double density, speed, slowest;
} ground;

static ground ground_at(const model *earth, size_t index) {
    const int depth = earth->dim - 1;
    return (ground){least_at(&earth->density, depth, index), least_at(&earth->speed, depth, index),
                    least_at(slowest_of(earth), depth, index)};
}

/* Negative below the wave's speed. A `fluid` without density leaves Rayleigh's function. */
static double scholte_function(ground solid, ground fluid, double speed) {
    const double s = speed * speed / (solid.slowest * solid.slowest);
    const double p_decay = sqrt(1 - speed * speed / (solid.speed * solid.speed));
    const double fluid_decay = sqrt(1 - speed * speed / (fluid.speed * fluid.speed));
    return fluid_decay * ((2 - s) * (2 - s) - 4 * p_decay * sqrt(1 - s)) +
           fluid.density / solid.density * s * s * p_decay;
}

/* Where a depth also has fluids, their speed may be the least of it, and stand for both of the
 * solid's. A few halvings keep the mesh from depending on rounding. */
static double speed_along(ground solid, ground fluid) {
    solid.speed = fmax(solid.speed, 1.5 * solid.slowest);
    double low = 0, high = fmin(solid.slowest, fluid.speed);
    for (int i = 0; i < 8; i++) {
        const double middle = (low + high) / 2;
        *(scholte_function(solid, fluid, middle) < 0 ? &low : &high) = middle;
    }
    return high;
}

static surface_wave resolve(const dgpml_survey *opt, const acquisition *s, double speed,
                            double error) {
    const double path = hypot(s->earth->extent[0], s->dim == 3 ? s->earth->extent[1] : 0);
    const double periods = fmin(s->duration - s->signal.onset, path / speed) * s->signal.frequency;
    error *= pow(fmax(periods / 10, 1), 0.25);
    const double nodes = REFERENCE_NODES * sqrt(error / (SHARE_OF_ACCURACY * opt->accuracy));
    return (surface_wave){speed, ceil(10 * nodes + 1e-6) / 10};
}

static surface_wave wave_on_top(const dgpml_survey *opt, const acquisition *s) {
    if (!opt->free_surface || fluid_share(s->earth, 0) == 1)
        return (surface_wave){INFINITY, 0};
    const ground top = ground_at(s->earth, 0);
    const double softness = fmax(top.speed / top.slowest / sqrt(3), 1);
    return resolve(opt, s, speed_along(top, (ground){.speed = INFINITY}),
                   ERROR_ON_LAND * pow(softness, 0.7));
}

static surface_wave wave_below(const dgpml_survey *opt, const acquisition *s, size_t index) {
    const model *earth = s->earth;
    const bool last = index + 1 == earth->shape[earth->dim - 1];
    const double gain = last ? 0 : fluid_share(earth, index) - fluid_share(earth, index + 1);
    if (gain == 0)
        return (surface_wave){INFINITY, 0};
    const double speed =
        speed_along(ground_at(earth, index + (gain > 0)), ground_at(earth, index + (gain < 0)));
    return resolve(opt, s, speed, ERROR_AT_SEA);
}

surface_wave dgpml_surface_wave_at(const dgpml_survey *opt, const acquisition *s, size_t index) {
    const surface_wave above = index ? wave_below(opt, s, index - 1) : wave_on_top(opt, s);
    const surface_wave below = wave_below(opt, s, index);
    return (surface_wave){fmin(above.speed, below.speed), fmax(above.nodes, below.nodes)};
}

double dgpml_surface_wave_crowding(double basis_tolerance) {
    return round(100 * pow(basis_tolerance / dgpml_fitted_tolerance(0), 0.2)) / 100;
}

bool dgpml_surface_waves_need_polynomials(const dgpml_survey *opt, const acquisition *s) {
    for (size_t i = 0; has_solids(s->earth) && i < s->earth->shape[s->dim - 1]; i++)
        if (dgpml_surface_wave_at(opt, s, i).nodes > MOST_FITTED_NODES)
            return true;
    return false;
}
