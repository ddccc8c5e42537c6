/* A step is LEAPFROG_SUBSTEPS drifts of the pressure, with kicks of the velocity between them. It
 * opens and closes with half a kick, so that both fields stand at the same time between steps. The
 * two halves add up to a whole kick exactly, which keeps the leapfrog's stability and dispersion:
 * the closing one takes all of the flux's penalty and the explicit half of the damping. */
#include "time/leapfrog.h"

#include "model/line.h"

#include <math.h>
#include <string.h>

enum { STAGES = 2 * LEAPFROG_SUBSTEPS + 1, STENCIL = 6 };

/* In substeps. */
static const double SAME_TIME = 1e-6;

void dgpml_set_leapfrog(time_scheme *scheme) {
    const double substep = 1.0 / LEAPFROG_SUBSTEPS;
    nodal_line gauss;
    dgpml_line_init(&gauss, DGPML_GL, MAX_SAMPLES);
    scheme->order = 2;
    scheme->stages = STAGES;
    scheme->samples = MAX_SAMPLES;
    for (int i = 0; i < MAX_SAMPLES; i++)
        scheme->sample_time[i] = map_to_interval(gauss.node[i], 0, 1);
    for (int m = 0; m < STAGES; m++) {
        const bool opens = m == 0, closes = m == STAGES - 1;
        scheme->stage[m] = (scheme_stage){.part = m % 2 ? DRIFT : KICK,
                                          .fraction = opens || closes ? substep / 2 : substep,
                                          .implicit = closes ? 0 : substep / 2,
                                          .penalty = opens    ? 0
                                                     : closes ? 2
                                                              : 1,
                                          .time = (double)m / (STAGES - 1),
                                          .commits = true};
        dgpml_line_lagrange(&gauss, 2 * scheme->stage[m].time - 1, scheme->sample_weight[m]);
    }
}

/* Stage value 2 j comes before the kick at substep j, and 2 j + 1 after it. */
static void weigh_substep(int j, double weight, bool velocity, double *weights) {
    const double after = !velocity || j == 0 ? 0 : j == LEAPFROG_SUBSTEPS ? 1 : 0.5;
    weights[2 * j] = weight * (1 - after);
    weights[2 * j + 1] = weight * after;
}

void dgpml_leapfrog_weights(double theta, bool velocity, double *weights) {
    const double at = theta * LEAPFROG_SUBSTEPS;
    memset(weights, 0, (STAGES + 1) * sizeof *weights);
    if (fabs(at - round(at)) < SAME_TIME) {
        weigh_substep((int)round(at), 1, velocity, weights);
        return;
    }
    const int first = (int)fmin(fmax(ceil(at) - STENCIL / 2.0, 0), LEAPFROG_SUBSTEPS + 1 - STENCIL);
    for (int j = first; j < first + STENCIL; j++) {
        double weight = 1;
        for (int other = first; other < first + STENCIL; other++)
            weight *= other == j ? 1 : (at - other) / (j - other);
        weigh_substep(j, weight, velocity, weights);
    }
}
