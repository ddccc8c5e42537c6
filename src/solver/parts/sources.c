/* A solver's point sources. */
#include "solver/parts/sources.h"

#include "model/wavelet.h"

#include <math.h>
#include <stdlib.h>

void dgpml_sources_clear(source_list *sources) {
    for (size_t i = 0; i < sources->points.points; i++)
        dgpml_wavelet_destroy(sources->source[i].wavelet);
    dgpml_tap_set_clear(&sources->points);
    free(sources->source);
    free(sources->values);
    *sources = (source_list){0};
}

dgpml_status dgpml_sources_over_step(source_list *sources, const time_scheme *scheme, double t,
                                     double dt) {
    double *values = sources->values, forcing[MAX_STAGES];
    for (size_t i = 0; i < sources->points.points; i++, values += scheme->stages) {
        const dgpml_wavelet *wavelet = sources->source[i].wavelet;
        if (i == 0 || wavelet != sources->source[i - 1].wavelet ||
            dgpml_wavelet_calls_host(wavelet))
            TRY(dgpml_scheme_forcing(scheme, wavelet, t, dt, forcing));
        for (int m = 0; m < scheme->stages; m++)
            values[m] = forcing[m] * sources->source[i].amplitude;
    }
    return DGPML_OK;
}

dgpml_status dgpml_sources_at(source_list *sources, double t) {
    for (size_t i = 0; i < sources->points.points; i++) {
        TRY(dgpml_wavelet_evaluate(sources->source[i].wavelet, t, &sources->values[i]));
        sources->values[i] *= sources->source[i].amplitude;
    }
    return DGPML_OK;
}

static double largest_value(const source_list *sources, size_t source, int stages) {
    double largest = 0;
    for (size_t m = 0; m < (size_t)stages; m++) {
        const double value = fabs(sources->values[source * (size_t)stages + m]);
        largest = value > largest ? value : largest;
    }
    return largest;
}

double dgpml_sources_magnitude(const source_list *sources, const field_store *fields, int stages,
                               double dt) {
    const double volume = fields->unit.length * fields->unit.length *
                          (fields->layout->block->dim == 3 ? fields->unit.length : 1);
    double largest = 0;
    for (size_t i = 0; i < sources->points.points; i++) {
        const point_source *source = &sources->source[i];
        const double impulse = dt * largest_value(sources, i, stages) / volume;
        largest = fmax(largest, source->direct
                                    ? impulse
                                    : magnitude_of_impulse(&fields->unit, source->of, impulse));
    }
    return largest;
}

double dgpml_sources_norm(const source_list *sources, int stages) {
    double sum = 0;
    for (size_t i = 0; i < sources->points.points; i++)
        sum += largest_value(sources, i, stages) * sources->source[i].norm;
    return sum;
}
