/* The observers of the four kinds of pass; run.h has the mathematics. */
#include "solver/linear/pass.h"

#include "solver/linear/arrays.h"
#include "space/fields/impulses.h"

#include <math.h>
#include <string.h>

/* One batch in one stage. */
typedef struct {
    const linear_pass *pass;
    const linear_run *run;
    const batch_layout *layout;
    size_t b, substep;
    int stage;
    element_kind kind;
    int first_field, end_field; /* those that the stage steps */
} visit;

static visit visit_of(const void *context, int stage, size_t b) {
    const linear_pass *pass = context;
    const batch_layout *layout = layout_of(pass->run);
    const element_kind kind = layout->batches[b].kernel.kind;
    const bool kicks = part_of_stage(stage) == KICK;
    return (visit){.pass = pass,
                   .run = pass->run,
                   .layout = layout,
                   .b = b,
                   .substep = pass->first + (size_t)stage / 2,
                   .stage = stage,
                   .kind = kind,
                   .first_field = kicks ? kind.equation->like_pressure : 0,
                   .end_field = kicks ? kind.equation->fields : kind.equation->like_pressure};
}

static void *array_at(const visit *v, void *arrays, int index) {
    return real_at(v->layout->precision, arrays, (size_t)index * field_reals(v->layout));
}

static void *scratch_of(const visit *v, size_t thread) {
    return real_at(v->layout->precision, v->run->scratch.data, thread * v->run->scratch_reals);
}

static void *slot_at(const visit *v, size_t slot) {
    return real_at(v->layout->precision, v->run->history.data,
                   slot * slot_reals(v->run) + v->run->offsets[v->b].sums);
}

static bool *filled_at(const visit *v, size_t slot) {
    return v->run->filled + (2 * slot + (size_t)v->stage % 2) * v->layout->batch_count + v->b;
}

static void *sensitivity_at(const visit *v, int array) {
    return array_at(
        v,
        real_at(v->layout->precision, v->run->sensitivity.data, v->run->offsets[v->b].sensitivity),
        array);
}

static size_t first_tap(const tap_set *set, size_t b) {
    return set->first ? set->first[b] : 0;
}

static void take_out_sources(const visit *v, void *sums) {
    const tap_set *set = v->pass->sources;
    for (size_t k = first_tap(set, v->b); k;) {
        const point_tap *tap = &set->taps[k - 1];
        if (tap->role.direct || !steps(part_of_stage(v->stage), tap->of == LIKE_VELOCITY)) {
            k = tap->next;
            continue;
        }
        const point_tap joined =
            dgpml_taps_join(set, &k, v->run->values + v->stage, (size_t)v->pass->stages);
        dgpml_tap_drive(&v->run->solver->space.fields, &joined, -1, true, sums);
    }
}

static int mechanisms_in(const visit *v) {
    return part_of_stage(v->stage) == DRIFT ? v->kind.mechanisms : 0;
}

/* In the thread's scratch, after the sums. */
static void *memory_of(const visit *v, void *sums, int mechanism) {
    return array_at(v, sums,
                    v->kind.equation->fields + mechanism * v->kind.equation->like_pressure);
}

/* Returns the thread's scratch, with the variables of relaxation as they are before the stage. */
static void *place_with_memory(const visit *v, size_t thread) {
    void *sums = scratch_of(v, thread);
    void *state = real_at(v->layout->precision, v->run->solver->space.fields.state[STATE].data,
                          v->layout->batches[v->b].state_offset);
    if (mechanisms_in(v))
        memcpy(memory_of(v, sums, 0), array_at(v, state, first_memory(v->kind)),
               (size_t)(mechanisms_in(v) * v->end_field) * field_reals(v->layout) *
                   real_size(v->layout->precision));
    return sums;
}

/* Turns those variables into their means over the stage. */
static void average_memory(const visit *v, void *sums) {
    const double half =
        v->run->settings.substep / 2 / time_unit(&v->run->solver->space.fields.unit);
    for (int l = 0; l < mechanisms_in(v); l++) {
        const double gain = 1 / (1 + half * v->layout->relaxation_rates[l]);
        for (int field = 0; field < v->end_field; field++)
            dgpml_mix(v->layout, gain, 1 - gain, array_at(v, sums, field),
                      array_at(v, memory_of(v, sums, l), field));
    }
}

/* The fields that C couples to `field` run from the first up to the second. */
static int first_partner(const visit *v, int field) {
    return field < v->kind.equation->coupled ? 0 : field;
}

static int end_partner(const visit *v, int field) {
    return field < v->kind.equation->coupled ? v->kind.equation->coupled : field + 1;
}

/* A sample is the kick of a substep and the drift before it. Returns false between samples. */
static bool forward_sample(const visit *v, size_t *sample) {
    const size_t substep = v->substep + (size_t)v->stage % 2,
                 stride = v->run->settings.sample_stride;
    *sample = substep / stride;
    return substep % stride == 0;
}

static bool is_held(const linear_pass *pass, size_t sample) {
    return sample >= pass->first_sample && sample < pass->end_sample;
}

/* Samples that are not kept take the same kernel, so that the bits do not depend on the memory. */
static void *place_forward(void *context, int stage, size_t b, size_t thread) {
    const visit v = visit_of(context, stage, b);
    size_t sample;
    if (!forward_sample(&v, &sample))
        return NULL;
    return is_held(v.pass, sample) ? slot_at(&v, sample - v.pass->first_sample)
                                   : scratch_of(&v, thread);
}

/* The trapezoidal rule over samples that skip substeps is made exact at one frequency. */
static double half_interval(const linear_run *run) {
    const linear_settings *s = &run->settings;
    const double half = s->substep * (double)s->sample_stride / 2,
                 angle = 2 * M_PI * s->frequency * half;
    const double warp = s->sample_stride > 1 && angle > 0 && angle < 1.4 ? tan(angle) / angle : 1;
    return half * warp / time_unit(&run->solver->space.fields.unit);
}

static void take_forward(void *context, int stage, size_t b, size_t thread, void *sums) {
    (void)thread;
    const visit v = visit_of(context, stage, b);
    take_out_sources(&v, sums);
    void *states = real_at(v.layout->precision, v.run->filters.data, v.run->offsets[b].filters);
    for (int axis = -1; axis < v.layout->block->dim; axis++) {
        if (axis < 0 ? !v.kind.lossy : !(v.kind.damped_axes >> axis & 1))
            continue;
        for (int field = v.first_field; field < v.end_field; field++)
            dgpml_filter(v.layout, &v.layout->batches[b].kernel, axis, half_interval(v.run),
                         array_at(&v, states, field), array_at(&v, sums, field));
        states = array_at(&v, states, v.kind.equation->fields);
    }
    size_t sample;
    if (forward_sample(&v, &sample) && is_held(v.pass, sample))
        *filled_at(&v, sample - v.pass->first_sample) = true;
}

stage_observer dgpml_observe_forward(linear_pass *pass) {
    return (stage_observer){pass, place_forward, take_forward, NULL};
}

/* Finds the slot of the forward sample that a backward stage meets, unless that is zero. */
static bool backward_slot(const visit *v, size_t *slot) {
    const linear_settings *s = &v->run->settings;
    const size_t substep = s->substeps - 1 - v->substep;
    *slot = substep / s->sample_stride - v->pass->first_sample;
    return substep % s->sample_stride == 0 && *filled_at(v, *slot);
}

/* A direct source meets the backward run's strain, which only the sums have. */
static bool reads_strain(const visit *v) {
    const tap_set *set = &v->run->solver->sources.points;
    const bool wanted = v->pass->tap_series && part_of_stage(v->stage) == DRIFT;
    for (size_t k = wanted ? first_tap(set, v->b) : 0; k; k = set->taps[k - 1].next)
        if (set->taps[k - 1].role.direct)
            return true;
    return false;
}

static void read_strain(const visit *v, const void *sums) {
    const field_store *fields = &v->run->solver->space.fields;
    const tap_set *set = &v->run->solver->sources.points;
    const double share = v->kind.equation->acoustic ? 1.0 / v->kind.equation->dim : 1;
    const double scale =
        -v->run->settings.substep * share * relative_unit(&fields->unit, VELOCITY_SLOPE);
    for (size_t k = first_tap(set, v->b); k; k = set->taps[k - 1].next)
        if (set->taps[k - 1].role.direct)
            v->pass->tap_series[(k - 1) * v->run->settings.substeps + v->substep] =
                scale * dgpml_tap_read(fields, &set->taps[k - 1], sums);
}

static void *place_backward(void *context, int stage, size_t b, size_t thread) {
    const visit v = visit_of(context, stage, b);
    size_t slot;
    return backward_slot(&v, &slot) || reads_strain(&v) ? place_with_memory(&v, thread) : NULL;
}

static void take_backward(void *context, int stage, size_t b, size_t thread, void *sums) {
    (void)thread;
    const visit v = visit_of(context, stage, b);
    const wave_equation *e = v.kind.equation;
    take_out_sources(&v, sums);
    if (reads_strain(&v))
        read_strain(&v, sums);
    size_t slot;
    if (!backward_slot(&v, &slot))
        return;
    average_memory(&v, sums);
    for (int i = v.first_field; i < v.end_field; i++) {
        const void *forward = array_at(&v, slot_at(&v, slot), i);
        for (int j = first_partner(&v, i); j < end_partner(&v, i); j++) {
            const int k = coefficient_of(e, i, j);
            dgpml_add_product(v.layout, 1, forward, array_at(&v, sums, j), sensitivity_at(&v, k));
            for (int l = 0; l < mechanisms_in(&v); l++)
                dgpml_add_product(v.layout, -1, forward, array_at(&v, memory_of(&v, sums, l), j),
                                  sensitivity_at(&v, mechanism_array(e, l, k)));
        }
    }
}

stage_observer dgpml_observe_backward(linear_pass *pass) {
    return (stage_observer){pass, place_backward, take_backward, NULL};
}

static void *place_background(void *context, int stage, size_t b, size_t thread) {
    const visit v = visit_of(context, stage, b);
    return place_with_memory(&v, thread);
}

static void take_background(void *context, int stage, size_t b, size_t thread, void *sums) {
    (void)thread;
    const visit v = visit_of(context, stage, b);
    const wave_equation *e = v.kind.equation;
    const double step = v.run->settings.substep / time_unit(&v.run->solver->space.fields.unit);
    const size_t slot = (size_t)stage / 2;
    take_out_sources(&v, sums);
    average_memory(&v, sums);
    for (int i = v.first_field; i < v.end_field; i++) {
        void *addition = memset(array_at(&v, slot_at(&v, slot), i), 0,
                                field_reals(v.layout) * real_size(v.layout->precision));
        for (int j = first_partner(&v, i); j < end_partner(&v, i); j++) {
            const int k = coefficient_of(e, i, j);
            dgpml_add_product(v.layout, -step, sensitivity_at(&v, k), array_at(&v, sums, j),
                              addition);
            for (int l = 0; l < mechanisms_in(&v); l++)
                dgpml_add_product(v.layout, step, sensitivity_at(&v, mechanism_array(e, l, k)),
                                  array_at(&v, memory_of(&v, sums, l), j), addition);
        }
    }
    *filled_at(&v, slot) = true;
}

stage_observer dgpml_observe_background(linear_pass *pass) {
    return (stage_observer){pass, place_background, take_background, NULL};
}

static const void *born_sources(void *context, int stage, size_t b) {
    const visit v = visit_of(context, stage, b);
    return *filled_at(&v, (size_t)stage / 2) ? slot_at(&v, (size_t)stage / 2) : NULL;
}

stage_observer dgpml_observe_scattered(linear_pass *pass) {
    return (stage_observer){pass, NULL, NULL, born_sources};
}
