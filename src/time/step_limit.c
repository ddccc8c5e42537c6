/* The longest step that keeps a scheme's polynomial within the unit disc on the spectrum. */
#include "time/scheme.h"

/* Covers what the bound on the spectrum only estimates: oblong elements, contrasts and damping. */
static const double SAFETY = 0.93, ADER_SAFETY = 0.8, LEAPFROG_SAFETY = 0.98;

/* Orders 1 and 2 modulo 4 amplify undamped waves at any step, so some growth has to pass. */
static const double GROWTH_PER_STEP = 1e-6;

enum { POINTS_PER_EDGE = 12, BISECTIONS = 24 };

static double amplification_squared(const time_scheme *scheme, complex_point z) {
    complex_point q = {1, 0}, y = q;
    for (int m = 0; m < scheme->stages; m++) {
        const double fraction = scheme->stage[m].fraction;
        y = (complex_point){q.x + fraction * (z.x * y.x - z.y * y.y),
                            q.y + fraction * (z.x * y.y + z.y * y.x)};
        if (scheme->stage[m].commits)
            q = y;
    }
    return q.x * q.x + q.y * q.y;
}

/* A polynomial is largest on a region's edge, so the outline is enough. */
static bool is_stable(const time_scheme *scheme, const complex_point *corner, double dt) {
    for (int j = 1; j < BOUND_CORNERS; j++) {
        for (int i = 1; i <= POINTS_PER_EDGE; i++) {
            const double xi = 2.0 * i / POINTS_PER_EDGE - 1;
            const complex_point z = {dt * map_to_interval(xi, corner[j - 1].x, corner[j].x),
                                     dt * map_to_interval(xi, corner[j - 1].y, corner[j].y)};
            if (amplification_squared(scheme, z) > 1 + 2 * GROWTH_PER_STEP)
                return false;
        }
    }
    return true;
}

bool dgpml_scheme_is_stable(const time_scheme *scheme, const eigenvalue_bound *spectrum,
                            double dt) {
    complex_point corners[BOUND_CORNERS];
    dgpml_eigenvalues_outline(spectrum, corners);
    return is_stable(scheme, corners, dt / SAFETY);
}

double dgpml_scheme_stable_step(const time_scheme *scheme, const eigenvalue_bound *spectrum) {
    if (is_leapfrog(scheme))
        return LEAPFROG_SAFETY * LEAPFROG_SUBSTEPS * 2 / spectrum->leapfrog_stiffness;
    /* The fluxes enter ADER once a step, as in Euler's method, whose limit on the real axis is 2.
     */
    if (scheme->stage[0].local)
        return ADER_SAFETY * 2 / eigenvalue_extent(spectrum);
    complex_point corners[BOUND_CORNERS];
    dgpml_eigenvalues_outline(spectrum, corners);
    /* No polynomial of s stages is stable beyond -2 s^2. The region holds its smaller copies, so
     * every step below a stable one is stable. */
    double unstable = 2.0 * scheme->stages * scheme->stages / eigenvalue_extent(spectrum);
    while (!is_stable(scheme, corners, unstable / 2))
        unstable /= 2;
    double stable = unstable / 2;
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = 0.5 * (stable + unstable);
        if (is_stable(scheme, corners, middle))
            stable = middle;
        else
            unstable = middle;
    }
    return SAFETY * stable;
}
