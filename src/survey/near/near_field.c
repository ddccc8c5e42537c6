/* The correction of traces next to the source.
 *
 * No basis follows the singular field of a point source, so the elements around it are wrong by
 * tens of percent while it acts. That error is local. A short run on a patch of the same mesh
 * measures it against a better answer, and it is subtracted. In a smooth medium the patch is
 * uniform, and the answer its closed form. In a rough one it is a run on finer elements with a
 * spread source, which is itself corrected in the first way. Next to a solid's surface or a sea
 * floor it is a run on elements so fine that its own error ends short of the receivers. */
#include "survey/near/near_field.h"

#include "base/error.h"
#include "base/memory.h"
#include "survey/near/lossy_field.h"
#include "survey/near/patch.h"
#include "survey/near/spread.h"
#include "survey/near/stokes.h"
#include "survey/run/simulation.h"
#include "survey/run/timeline.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A fine patch is run twice. Each may take this part of the shot's nodes times substeps. A small
 * shot allows some seconds, the more the finer the accuracy and the rougher the site. */
static const double SHARE_OF_WORK = 0.25, MOST_SPARE_WORK = 4e9;

/* The correction for one source, of unit amplitude. */
typedef struct {
    const finished_run *run;
    region near;
    dgpml_solver_info info;
    double step;
    acquisition few; /* that source, and the receivers that are near it */
    mesh_plan patch;
    double *computed, *better; /* their traces on the patch, and as they should be */
} correction;

bool dgpml_near_field_applies(const dgpml_survey *opt, const acquisition *s) {
    return s->sources.count && !opt->no_near_field && !opt->gradient &&
           !dgpml_source_wavelet_is_abrupt(&s->signal);
}

/* The near receivers, for as long as the wavelet takes to pass them, unless the error lasts. */
static dgpml_status select_near(correction *c, const source_site *site) {
    const double speed = site->feels_solid ? site->slowest : site->around.speed;
    const bool lasts = c->near.mesh->near_lasts &&
                       (!site->feels_solid || (site->shear == 0 && c->few.force.count));
    const acquisition *s = c->run->layout;
    acquisition *few = &c->few;
    const size_t dim = (size_t)s->dim;
    double *positions = dgpml_allocate(s->receivers.count * dim, sizeof *positions);
    few->receivers = (point_list){.dim = s->dim, .positions = positions};
    double farthest = c->near.mesh->element_size;
    for (size_t i = 0; positions && i < s->receivers.count; i++) {
        const double *x = points_at(&s->receivers, i);
        if (dgpml_region_has(&c->near, x)) {
            memcpy(positions + dim * few->receivers.count++, x, dim * sizeof *x);
            farthest = fmax(farthest, distance(s->dim, x, c->near.source));
        }
    }
    const double end = lasts ? s->duration : few->signal.end + farthest / speed;
    few->samples = (size_t)fmin(ceil(fmax(end / s->interval, 1)) + 1, (double)s->samples);
    few->duration = (double)(few->samples - 1) * s->interval;
    return positions ? DGPML_OK : DGPML_ERR_MEMORY;
}

/* `alone` is the shot with this source alone. `c` is to be freed also after a failure. */
static dgpml_status begin(const finished_run *run, const acquisition *alone,
                          const source_site *site, correction *c) {
    const acquisition *s = run->layout;
    *c = (correction){run, dgpml_region_around(run->mesh, alone->sources.positions),
                      .info.size = sizeof c->info, .few = *alone};
    timeline times;
    TRY(select_near(c, site));
    TRY(dgpml_solver_get_info(run->solver, &c->info));
    TRY(dgpml_timeline_create(run->solver, run->mesh, s, &times));
    c->step = times.step;
    TRY(dgpml_patch_cut(run->mesh, &site->elements, &c->info, run->opt->accuracy, &c->patch));
    if (site->feels_solid)
        dgpml_patch_fit_to_solid(site->ratio, run->opt->accuracy, site->varies, &c->patch);
    if (has_solids(s->earth) && !site->varies)
        c->patch.layer_sponge = 0;
    const size_t count = (size_t)s->fields * recorded_size(&c->few);
    if (!(c->computed = dgpml_allocate(count, 2 * sizeof *c->computed)))
        return DGPML_ERR_MEMORY;
    c->better = c->computed + count;
    return DGPML_OK;
}

static void release(correction *c) {
    free(c->computed);
    free(c->few.receivers.positions);
    mesh_plan_free(&c->patch);
}

static void exchange(const correction *c, double amplitude, double *traces) {
    const acquisition *s = c->run->layout;
    size_t next = 0;
    for (int field = 0; field < s->fields; field++) {
        for (size_t i = 0; i < s->receivers.count; i++, traces += s->samples) {
            if (!dgpml_region_has(&c->near, points_at(&s->receivers, i)))
                continue;
            for (size_t k = 0; k < c->few.samples; k++, next++)
                traces[k] += amplitude * (c->better[next] - c->computed[next]);
        }
    }
}

/* The leapfrog's error at the source depends on the step. A run therefore takes the `*step` of the
 * one that it is compared with, unless that is too long, and gives its own. */
static dgpml_status shoot(const correction *c, const mesh_plan *patch,
                          const dgpml_material *material, acquisition few, double *step,
                          double *traces) {
    dgpml_solver *solver;
    double stable = 0;
    TRY(dgpml_simulation_create(&(transport){0}, patch, material, &solver));
    dgpml_status status = dgpml_solver_stable_step(solver, &stable);
    few.end_time = few.duration + patch->warp.overrun;
    if (status == DGPML_OK && patch->solver.integrator == DGPML_LEAPFROG) {
        *step = fmin(*step, stable * (1 - 1e-6));
        few.end_time = *step * ceil(few.end_time / *step * (1 - 1e-9));
        status = dgpml_timeline_limit(solver, step);
    }
    if (status == DGPML_OK)
        status = dgpml_simulation_load(solver, patch, &few);
    if (status == DGPML_OK)
        status = dgpml_solver_set_progress(solver, c->run->watch, c->run->user);
    if (status == DGPML_OK)
        status = dgpml_solver_advance(solver, few.end_time);
    if (status == DGPML_OK)
        status = dgpml_simulation_get_traces(solver, patch, &few, traces);
    dgpml_solver_destroy(solver);
    return status;
}

/* A fluid's free surface subtracts the field at the receiver's mirror image, whose vertical
 * velocity points the other way. */
static void add_closed_form(const correction *c, const free_field *exact, double shear,
                            const double *x, int field, double *trace) {
    const int depth = c->patch.dim - 1;
    double offset[3] = {0};
    for (int axis = 0; axis <= depth; axis++)
        offset[axis] = x[axis] - c->near.source[axis];
    if (shear > 0) {
        dgpml_stokes_add(exact, shear, (dgpml_field)field, offset, trace);
        return;
    }
    dgpml_free_field_add(exact, (dgpml_field)field, offset, 1, trace);
    offset[depth] = 2 * top_over(c->few.earth, x) - x[depth] - c->near.source[depth];
    if (c->patch.axes[depth].layer[0] == 0)
        dgpml_free_field_add(exact, (dgpml_field)field, offset, field > depth ? 1 : -1, trace);
}

/* With the site's mean loss, which `lent` holds. */
static dgpml_material uniform_site(const correction *c, const source_site *site, medium around,
                                   double shear, lent_loss *lent) {
    dgpml_material material = uniform_material(around.density, around.speed, shear);
    if (site->loss[P_WAVES] > 0)
        material.loss = dgpml_loss_lend(&c->few.earth->relaxation, site->loss, lent);
    return material;
}

static dgpml_status add_closed_forms(const correction *c, const dgpml_material *material) {
    const acquisition *few = &c->few;
    const double *uniform = material->uniform, shear = uniform[PROPERTY_SHEAR_SPEED];
    if (material->loss)
        return dgpml_lossy_field_add(
            few, material, shear == 0 && c->patch.axes[few->dim - 1].layer[0] == 0, c->better);
    free_field exact = {0};
    const dgpml_status status =
        dgpml_free_field_create(few, uniform[PROPERTY_DENSITY], uniform[PROPERTY_SPEED], &exact);
    double *trace = c->better;
    for (int field = 0; status == DGPML_OK && field < few->fields; field++)
        for (size_t i = 0; i < few->receivers.count; i++, trace += few->samples)
            add_closed_form(c, &exact, shear, points_at(&few->receivers, i), field, trace);
    free(exact.table);
    return status;
}

static dgpml_status measure_in_uniform(correction *c, const source_site *site) {
    lent_loss loss;
    const dgpml_material material = uniform_site(c, site, site->around, site->shear, &loss);
    TRY(add_closed_forms(c, &material));
    return shoot(c, &c->patch, &material, c->few, &c->step, c->computed);
}

static dgpml_status measure_in_rough(correction *c, const mesh_plan *fine,
                                     const source_site *site) {
    const region near = dgpml_region_around(fine, c->near.source);
    acquisition spread = c->few;
    medium around;
    double step = INFINITY;
    TRY(dgpml_site_medium(site, &near, &around));
    TRY(dgpml_spread_source(fine, &spread));
    lent_loss loss;
    const dgpml_material material = uniform_site(c, site, around, 0, &loss);
    dgpml_status status = shoot(c, fine, site->rough, spread, &step, c->better);
    if (status == DGPML_OK)
        status = shoot(c, fine, &material, spread, &step, c->computed);
    free(spread.sources.positions);
    TRY(status);
    for (size_t i = 0; i < (size_t)spread.fields * recorded_size(&spread); i++)
        c->better[i] -= c->computed[i];
    TRY(add_closed_forms(c, &material));
    return shoot(c, &c->patch, site->rough, c->few, &c->step, c->computed);
}

static dgpml_status measure_in_solid(correction *c, const source_site *site) {
    if (!site->varies)
        return measure_in_uniform(c, site);
    mesh_plan fine;
    double step = INFINITY;
    dgpml_status status = dgpml_patch_split(&c->patch, site->fine, c->near.place, &fine);
    acquisition few = c->few;
    if (status == DGPML_OK && site->spreads)
        status = dgpml_spread_source(&fine, &few);
    if (status == DGPML_OK)
        status = shoot(c, &fine, site->rough, few, &step, c->better);
    if (few.sources.positions != c->few.sources.positions)
        free(few.sources.positions);
    mesh_plan_free(&fine);
    TRY(status);
    return shoot(c, &c->patch, site->rough, c->few, &c->step, c->computed);
}

static dgpml_status measure_in_fluid(correction *c, const source_site *site) {
    const dgpml_survey *opt = c->run->opt;
    const acquisition *s = c->run->layout;
    const double work = mesh_plan_nodes(c->near.mesh) * s->end_time / c->step * c->info.stages / 2;
    const double spare = 1.5e5 * fmax(20 * site->spread, 1) / (opt->accuracy * sqrt(opt->accuracy));
    const double allowed = fmax(SHARE_OF_WORK * work, fmin(spare, MOST_SPARE_WORK));
    mesh_plan fine = {0};
    dgpml_status status = DGPML_OK;
    if (site->rough)
        status =
            dgpml_patch_refine(&c->patch, c->run->faces, site, c->near.source, s->signal.frequency,
                               opt->accuracy, allowed / c->few.duration, &fine);
    if (status == DGPML_OK)
        status = fine.dim ? measure_in_rough(c, &fine, site) : measure_in_uniform(c, site);
    mesh_plan_free(&fine);
    return status;
}

dgpml_status dgpml_near_field_correct(const finished_run *run, size_t index,
                                      const source_site *site, double *traces) {
    const acquisition *s = run->layout;
    acquisition alone = *s;
    alone.sources.positions += index * (size_t)s->dim;
    alone.sources.count = 1;
    alone.delays = alone.amplitudes = NULL;
    alone.initial = NULL;
    TRY(dgpml_source_wavelet_delay(&s->signal, s->delays ? s->delays[index] : 0, &alone.signal));
    correction c;
    dgpml_status status = begin(run, &alone, site, &c);
    if (status == DGPML_OK)
        status = site->feels_solid ? measure_in_solid(&c, site) : measure_in_fluid(&c, site);
    if (status == DGPML_OK)
        exchange(&c, s->amplitudes ? s->amplitudes[index] : 1, traces);
    release(&c);
    dgpml_wavelet_destroy(alone.signal.handle);
    return dgpml_blame(status, "near field");
}
