/* The flux at a wall has p + Z u = A, the trace that leaves, and Z u = instant p + W, where W sums
 * the branches. So p = (1 + r) (A - W) / 2 drives these, and r A - (1 + r) W comes back. */
#include "space/stages/wall_stage.h"

#include <math.h>

/* Points are taken in runs, whose loops the compiler can turn into vector code. */
enum { RUN = 128 };

typedef struct {
    size_t count, stride;
    double step;
    const double *in, *base; /* the second is NULL for zero */
    double *out;             /* may be either */
} point_run;

static void sum_branches(const wall_admittance *wall, const point_run *run, double *restrict sum) {
    const double *w = run->in;
    memset(sum, 0, run->count * sizeof *sum);
    for (const wall_branch *b = wall->branch; b < wall->branch + wall->branches; b++) {
        for (size_t i = 0; i < run->count; i++)
            sum[i] += w[i];
        w += (b->resonance > 0 ? 2 : 1) * run->stride;
    }
}

static void commit(const point_run *run, size_t first, const double *restrict change) {
    double *out = run->out + first;
    if (!run->base)
        memcpy(out, change, run->count * sizeof *out);
    else if (run->base == run->out)
        for (size_t i = 0; i < run->count; i++)
            out[i] += change[i];
    else
        for (size_t i = 0; i < run->count; i++)
            out[i] = run->base[first + i] + change[i];
}

static void step_branches(const wall_admittance *wall, const point_run *run, const double *p) {
    size_t first = 0;
    for (const wall_branch *b = wall->branch; b < wall->branch + wall->branches; b++) {
        const double gain = run->step * b->gain, damping = run->step * b->damping;
        const double resonance = run->step * b->resonance, *w = run->in + first;
        double dw[RUN], dy[RUN];
        if (b->resonance > 0) {
            for (size_t i = 0; i < run->count; i++) {
                dw[i] = gain * p[i] - damping * w[i] - resonance * w[run->stride + i];
                dy[i] = resonance * w[i];
            }
            commit(run, first + run->stride, dy);
        } else {
            for (size_t i = 0; i < run->count; i++)
                dw[i] = gain * p[i] - damping * w[i];
        }
        commit(run, first, dw);
        first += (b->resonance > 0 ? 2 : 1) * run->stride;
    }
}

static void step_patch(const field_store *fields, const operator_stage *stage,
                       const wall_patch *patch, const void *traces, void *data) {
    const dgpml_precision precision = fields->layout->precision;
    double *const *state = fields->walls.state;
    const double passed = 1 + instant_reflection(patch->wall), unit = fields->unit.pressure;
    const double returned = -passed / unit;
    for (size_t done = 0; done < patch->count; done += RUN) {
        const size_t first = patch->offset + done;
        const point_run run = {.count = patch->count - done < RUN ? patch->count - done : RUN,
                               .stride = patch->count,
                               .step = stage->step,
                               .in = state[stage->from] + first,
                               .base = stage->from_zero ? NULL : state[STATE] + first,
                               .out = state[stage->to] + first};
        double sum[RUN], p[RUN];
        sum_branches(patch->wall, &run, sum);
        for (size_t i = 0; i < run.count; i++) {
            const size_t place = patch->places[done + i];
            p[i] = passed / 2 * (unit * real_get(precision, traces, place) - sum[i]);
            real_set(precision, data, place, returned * sum[i]);
        }
        step_branches(patch->wall, &run, p);
    }
}

void dgpml_step_walls(const field_store *fields, const operator_stage *stage, size_t b,
                      void *scratch, kernel_stage *arguments) {
    const batch_layout *layout = fields->layout;
    const wall_store *walls = &fields->walls;
    const size_t side_bytes =
        side_vectors(layout, b) * layout->lanes * real_size(layout->precision);
    for (size_t k = walls->first_patch[b]; k < walls->first_patch[b + 1]; k++) {
        const int side = walls->patches[k].side;
        void *data = real_at(layout->precision, scratch, forcing_scratch(layout, side));
        if (!arguments->boundary_data[side])
            arguments->boundary_data[side] = memset(data, 0, side_bytes);
        step_patch(fields, stage, &walls->patches[k],
                   (const char *)arguments->own_traces + (size_t)side * side_bytes, data);
    }
}

double dgpml_largest_in_walls(const wall_store *walls, state_buffer buffer, size_t b) {
    double largest = 0;
    for (size_t k = walls->first_patch[b]; k < walls->first_patch[b + 1]; k++) {
        const wall_patch *patch = &walls->patches[k];
        const double *values = walls->state[buffer] + patch->offset;
        for (size_t i = patch->count * (size_t)states_of(patch->wall); i--;)
            largest = fabs(values[i]) > largest || isnan(values[i]) ? fabs(values[i]) : largest;
    }
    return largest;
}
