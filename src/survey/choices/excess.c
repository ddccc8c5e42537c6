/* Why a run costs more than its peak frequency suggests. */
#include "survey/choices/excess.h"

#include "base/error.h"

#include <math.h>

/* In proportion to the time of a run with equal elements. */
static double cost_with(const model *earth, const mesh_plan *p, double size) {
    double work = 1 / size;
    for (int axis = 0; axis < p->dim; axis++)
        work *= earth->extent[axis] / size + 0.5 + 2 * p->thinnest_layer;
    return work;
}

/* The same for the plan's, whose step is that of the slowest speed. */
static double cost_as_laid(const model *earth, const mesh_plan *p) {
    double work = 1 / p->element_size;
    for (int axis = 0; axis < p->dim; axis++)
        work *= fmin(p->axes[axis].interior, earth->extent[axis] / p->element_size + 0.5) +
                2 * p->thinnest_layer;
    return work;
}

static dgpml_status size_for_ricker(const dgpml_survey *opt, const acquisition *s,
                                    basis_choice basis, const mesh_plan *p, double *size) {
    *size = p->element_size;
    if (!s->signal.samples || opt->element_size > 0)
        return DGPML_OK;
    wavelet_band band;
    TRY(dgpml_ricker_band(s->signal.band.typical, opt->accuracy, &band));
    const pulse wave = dgpml_pulse_of(&band, p->dim, p->travel);
    *size *= s->signal.band.highest / band.highest;
    if (opt->nodes_per_wavelength == 0)
        *size *= p->nodes_needed / dgpml_dispersion_nodes_needed(basis, &wave, opt->accuracy);
    return DGPML_OK;
}

dgpml_status dgpml_excess_find(const dgpml_survey *opt, const model *earth, const acquisition *s,
                               basis_choice basis, mesh_plan *p) {
    double size;
    TRY(size_for_ricker(opt, s, basis, p, &size));
    const double growth = opt->element_size > 0 ? 1 : slowest_of(earth)->median / p->slowest;
    p->thinnest_element = dgpml_axis_thinnest(&p->axes[p->dim - 1]);
    p->excess[WIDE_BAND] = cost_with(earth, p, p->element_size) / cost_with(earth, p, size);
    p->excess[SLOW_SAMPLE] =
        fmax(cost_as_laid(earth, p) / p->excess[WIDE_BAND] / cost_with(earth, p, growth * size), 1);
    p->excess[FAST_SAMPLE] = earth->speed.most / earth->speed.median;
    /* Measured: an element with two densities has a step shorter by the root of their ratio. */
    p->excess[LIGHT_SAMPLE] = sqrt(earth->density.median / earth->density.least);
    p->excess[DENSE_SAMPLE] = sqrt(earth->density.most / earth->density.median);
    p->excess[THIN_ELEMENT] = opt->interfaces.count && !earth->flattened
                                  ? fmax(p->element_size / p->thinnest_element, 1)
                                  : 1;
    return DGPML_OK;
}
