/* The choices that come before the mesh. */
#include "survey/choices/scheme.h"

#include "base/error.h"
#include "model/fitted.h"
#include "survey/choices/surface_waves.h"

#include <math.h>

/* Fitted nodes gain nothing from a finer mesh than they were made for, so a mesh that the host
 * sizes gets polynomials. */
static dgpml_quadrature choose_family(const dgpml_survey *opt) {
    if (opt->family >= 0)
        return (dgpml_quadrature)opt->family;
    const bool suits = opt->accuracy >= dgpml_fitted_tolerance(1) && opt->element_size == 0 &&
                       opt->nodes_per_wavelength == 0 &&
                       (opt->degree == 0 || opt->degree >= LEAST_FITTED_DEGREE);
    return suits || opt->basis_tolerance > 0 ? DGPML_FITTED : DGPML_GL;
}

static dgpml_status check_basis(const dgpml_survey *opt, dgpml_quadrature family) {
    const double least = dgpml_fitted_tolerance(0),
                 most = dgpml_fitted_tolerance(FITTED_LEVELS - 1);
    if (family == DGPML_FITTED && opt->degree && opt->degree < LEAST_FITTED_DEGREE)
        return FAIL(DGPML_ERR_ARGUMENT, "`degree`: fitted `nodes` need at least %d, not %d",
                    LEAST_FITTED_DEGREE, opt->degree);
    if (opt->basis_tolerance > 0 && family != DGPML_FITTED)
        return FAIL(DGPML_ERR_ARGUMENT, "`basis_tolerance`: only fitted `nodes` have one");
    if (opt->basis_tolerance > 0 && (opt->basis_tolerance < least || opt->basis_tolerance > most))
        return FAIL(DGPML_ERR_ARGUMENT, "`basis_tolerance`: %g is not from %g to %g",
                    opt->basis_tolerance, least, most);
    return DGPML_OK;
}

/* The option that needs whole fields, from which the leapfrog's error cannot be taken; or NULL. */
static const char *needs_fields(const dgpml_survey *opt) {
    return opt->initial_pressure.count ? "`initial_pressure`"
           : opt->peak_maps            ? "`peak_maps`"
                                       : NULL;
}

/* The warp cannot follow a wavelet that jumps. */
static dgpml_integrator choose_integrator(const dgpml_survey *opt, const acquisition *s,
                                          dgpml_quadrature family) {
    if (opt->integrator != DGPML_AUTO)
        return (dgpml_integrator)opt->integrator;
    const bool suits = family == DGPML_FITTED && opt->kernel != DGPML_KERNEL_BLAS &&
                       !needs_fields(opt) && !dgpml_source_wavelet_is_abrupt(&s->signal) &&
                       s->signal.jump <= opt->accuracy;
    return suits || opt->gradient || opt->leapfrog_dissipation > 0 ? DGPML_LEAPFROG
                                                                   : DGPML_OPTIMIZED;
}

static dgpml_status check_integrator(const dgpml_survey *opt, const mesh_plan *p) {
    const bool leaps = p->solver.integrator == DGPML_LEAPFROG;
    if (opt->leapfrog_dissipation > 0 && !leaps)
        return FAIL(DGPML_ERR_ARGUMENT, "`leapfrog_dissipation`: the `integrator` is another");
    if (opt->leapfrog_dissipation > 0 &&
        (opt->leapfrog_dissipation < 0.35 || opt->leapfrog_dissipation > 1))
        return FAIL(DGPML_ERR_ARGUMENT, "`leapfrog_dissipation`: %g is not from 0.35 to 1",
                    opt->leapfrog_dissipation);
    const char *obstacle =
        needs_fields(opt) ? needs_fields(opt) : limiting_option((int)p->family, opt->kernel);
    if (leaps && obstacle)
        return FAIL(DGPML_ERR_UNSUPPORTED, "`integrator`: the leapfrog does not work with %s",
                    obstacle);
    return DGPML_OK;
}

/* Less dissipation gives longer steps, but lets the errors at sources and layers reach farther. */
static void set_leapfrog(const dgpml_survey *opt, const acquisition *s, mesh_plan *p) {
    const double digits = round(-4 * log10(opt->accuracy)) / 4;
    p->solver.leapfrog_dissipation = opt->leapfrog_dissipation > 0
                                         ? opt->leapfrog_dissipation
                                         : fmin(fmax(round(4 * digits + 2) / 20, 0.5), 1);
    p->warp.interval = 1 / (4 * fmax(dgpml_band_top(&s->signal.band), s->signal.band.highest));
    p->warp.fade = p->warp.interval * (2 + 3 * fmax(digits, 2));
    /* The warp also looks ahead, by the cube root of the time. */
    p->warp.overrun =
        p->warp.fade + p->warp.interval * ceil(cbrt(s->duration / p->warp.interval) / 4);
}

static bool has_sources_in_solid(const acquisition *s) {
    double x[3];
    for (size_t i = 0; has_solids(s->earth) && i < s->sources.count; i++) {
        dgpml_source_place(s, i, x);
        if (fluid_share(s->earth, nearest_sample(s->earth, s->dim - 1, x[s->dim - 1])) < 1)
            return true;
    }
    return false;
}

/* Measured against closed forms: the source's error falls about tenfold with each element. Part of
 * it is an eddy that fades slowly, and shows mostly in the velocity. Along the source's rows it
 * falls no faster than the flux damps a jump. */
static void choose_near_field(const dgpml_survey *opt, const acquisition *s, mesh_plan *p) {
    p->near_reach = (int)fmax(1, ceil(-log10(opt->accuracy) - 1 - 1e-9));
    p->near_reach = opt->near_field_reach ? opt->near_field_reach : p->near_reach + opt->velocity;
    p->near_lasts = opt->velocity || opt->accuracy < 1e-3;
    const double passed = (1 - dissipation_of(p)) / (1 + dissipation_of(p));
    const double rows = passed > 0 ? ceil(log(2 * opt->accuracy) / log(passed) - 1e-9) : 0;
    p->row_reach = (int)fmax(p->near_reach, rows);
    p->solid_reach = has_sources_in_solid(s) ? 1 + !opt->velocity : 0;
}

static dgpml_status check_for_solids(const dgpml_survey *opt) {
    const char *obstacle = limiting_option(opt->family, opt->kernel);
    if (obstacle)
        return FAIL(DGPML_ERR_UNSUPPORTED, "%s does not combine with a `shear_speed`", obstacle);
    return DGPML_OK;
}

dgpml_status dgpml_scheme_choose(const dgpml_survey *opt, const acquisition *s, mesh_plan *p) {
    const dgpml_precision precision = opt->accuracy < 1e-4 ? DGPML_DOUBLE : DGPML_SINGLE;
    p->family = choose_family(opt);
    p->solver = (dgpml_solver_options){
        .size = sizeof p->solver,
        .precision = opt->precision >= 0 ? (dgpml_precision)opt->precision : precision,
        .threads = opt->threads,
        .kernel = (dgpml_kernel)opt->kernel,
        .integrator = choose_integrator(opt, s, p->family)};
    /* The leapfrog stays, as it is the mesh that falls short. */
    if (opt->family < 0 && opt->basis_tolerance == 0 &&
        dgpml_surface_waves_need_polynomials(opt, s))
        p->family = DGPML_GL;
    if (has_solids(s->earth))
        TRY(check_for_solids(opt));
    TRY(check_basis(opt, p->family));
    TRY(check_integrator(opt, p));
    if (p->solver.integrator == DGPML_LEAPFROG)
        set_leapfrog(opt, s, p);
    choose_near_field(opt, s, p);
    return DGPML_OK;
}
