/* Samples each element once more, on a tape, and plays that. */
#include "space/medium/derivative.h"

#include "base/memory.h"
#include "base/sums/binned_sums.h"
#include "model/moduli.h"
#include "model/sampler.h"
#include "space/medium/smooth_relaxing.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_OUTPUTS = MAX_COEFFICIENTS + 2 * MAX_MECHANISMS };

/* The medium, or the loss. */
typedef struct {
    material_sampler sampler;
    void *nodes;      /* for one element of a sampler that has no tape */
    taped *constants; /* the same as a taped_medium */
} taped_sampler;

typedef struct {
    const rank_block *block;
    const dgpml_material *material;
    taped_sampler medium, loss;
    slope_tape tape;
    /* Of one element: the coefficients, and from `first_weight` up to `count` the weights. */
    taped *outputs;
    double *numbers;
    size_t first_weight, count;
} element_taper;

static dgpml_status check_array(const dgpml_material *material, int array) {
    static const char *const NAMES[SAMPLE_ARRAYS] = {"density", "speed", "shear speed", "loss",
                                                     "shear loss"};
    const dgpml_material *owner = owner_of_array(material, array);
    const bool shear = array == PROPERTY_SHEAR_SPEED || array == FIRST_LOSS_ARRAY + 1;
    if (!is_mechanical(material))
        return FAIL(DGPML_ERR_UNSUPPORTED, "derivatives do not combine with %s",
                    material->physics->name);
    if (!owner || (shear && material->physics->id != DGPML_ELASTIC))
        return FAIL(DGPML_ERR_ARGUMENT, "the material has no %s to take a derivative by",
                    NAMES[array]);
    if (owner->kind != MATERIAL_GRID && owner->kind != MATERIAL_WINDOWED)
        return FAIL(DGPML_ERR_UNSUPPORTED, "a derivative by the %s needs that on a grid",
                    NAMES[array]);
    if (owner->grid.sampling != DGPML_SAMPLE_EFFECTIVE)
        return FAIL(DGPML_ERR_UNSUPPORTED,
                    "a derivative by the %s needs the sampling DGPML_SAMPLE_EFFECTIVE",
                    NAMES[array]);
    return DGPML_OK;
}

static dgpml_status open_sampler(const rank_block *block, const dgpml_material *material,
                                 taped_sampler *s) {
    mesh_block own = whole_block(block->mesh);
    memcpy(own.first, block->first, sizeof own.first);
    TRY(dgpml_sampler_open(material, &block->line, block->whole, own, block->mesh, &s->sampler));
    TRY(dgpml_sampler_smooth(&s->sampler));
    s->nodes = dgpml_allocate(element_medium_bytes(&s->sampler), 1);
    s->constants = dgpml_allocate(block->nodes, MAX_COEFFICIENTS * sizeof *s->constants);
    return s->nodes && s->constants ? DGPML_OK : DGPML_ERR_MEMORY;
}

static void close_sampler(taped_sampler *s) {
    dgpml_sampler_close(&s->sampler);
    free(s->nodes);
    free(s->constants);
}

static dgpml_status open_taper(const double *const *arrays, element_taper *r) {
    for (int k = 0; k < SAMPLE_ARRAYS; k++) {
        if (arrays[k])
            TRY(check_array(r->material, k));
        r->tape.wanted |= (unsigned)(arrays[k] != NULL) << k;
    }
    TRY(open_sampler(r->block, r->material, &r->medium));
    if (r->material->loss)
        TRY(open_sampler(r->block, r->material->loss->values, &r->loss));
    r->outputs = dgpml_allocate(r->block->nodes, MOST_OUTPUTS * sizeof *r->outputs);
    r->numbers = dgpml_allocate(r->block->nodes, MOST_OUTPUTS * sizeof *r->numbers);
    return r->outputs && r->numbers ? DGPML_OK : DGPML_ERR_MEMORY;
}

static void close_taper(element_taper *r) {
    close_sampler(&r->medium);
    close_sampler(&r->loss);
    dgpml_tape_free(&r->tape);
    free(r->outputs);
    free(r->numbers);
}

static dgpml_status sample(element_taper *r, taped_sampler *s, size_t element,
                           const element_shape *shape, int first_array, taped_medium *found) {
    if (s->sampler.smooth)
        return dgpml_sampler_record(&s->sampler, element, shape, &r->tape, first_array, found);
    element_medium m;
    TRY(dgpml_sampler_read(&s->sampler, element, shape, s->nodes, &m));
    taped *next = s->constants;
    for (int k = 0; k < coefficient_count(m.equation); k++)
        for (size_t node = 0; node < r->block->nodes; node++)
            *next++ = constant(coefficient_at(m, node, k));
    *found = (taped_medium){m.equation, s->constants, r->block->nodes};
    return DGPML_OK;
}

static void relax(element_taper *r, const wave_equation *e, taped_medium loss) {
    const size_t nodes = r->block->nodes, shares = (size_t)relaxing_shares(e);
    const size_t weights = (size_t)r->material->loss->fit.mechanisms * shares;
    bool relaxes = false;
    for (size_t i = 0; i < nodes * shares; i++)
        relaxes |= loss.values[i / nodes * loss.room + i % nodes].value > 0;
    for (size_t node = 0; relaxes && node < nodes; node++, r->count += weights) {
        const taped values[] = {loss.values[node], loss.values[loss.room + node]};
        dgpml_relax_smoothly(&r->tape, r->material->loss, e, values,
                             r->outputs + node * (size_t)coefficient_count(e),
                             r->outputs + r->count);
    }
}

static dgpml_status record(element_taper *r, size_t element) {
    element_shape shape;
    dgpml_block_shape(r->block, element, &shape);
    dgpml_tape_erase(&r->tape);
    taped_medium m, loss;
    TRY(sample(r, &r->medium, element, &shape, 0, &m));
    r->count = 0;
    for (size_t node = 0; node < r->block->nodes; node++)
        for (int k = 0; k < coefficient_count(m.equation); k++)
            r->outputs[r->count++] = m.values[(size_t)k * m.room + node];
    r->first_weight = r->count;
    if (r->material->loss) {
        TRY(sample(r, &r->loss, element, &shape, FIRST_LOSS_ARRAY, &loss));
        relax(r, m.equation, loss);
    }
    return dgpml_tape_rewind(&r->tape);
}

static dgpml_status play_elements(element_taper *r, const double *const *change, double scale,
                                  element_exchange *take, void *user) {
    TRY(open_taper(change, r));
    const slope_tape *t = &r->tape;
    for (size_t element = 0; element < r->block->elements; element++) {
        TRY(record(r, element));
        for (size_t i = 0; i < t->input_count; i++)
            t->changes[t->inputs[i].step] = scale * change[t->inputs[i].array][t->inputs[i].offset];
        dgpml_tape_play(t);
        for (size_t i = 0; i < r->count; i++)
            r->numbers[i] = t->changes[r->outputs[i].step];
        take(user, element, r->numbers, r->numbers + r->first_weight);
    }
    return DGPML_OK;
}

dgpml_status dgpml_media_tangent(const rank_block *block, const dgpml_material *material,
                                 const double *const *change, double scale, element_exchange *take,
                                 void *user) {
    element_taper r = {.block = block, .material = material};
    const dgpml_status status = play_elements(&r, change, scale, take, user);
    close_taper(&r);
    return status;
}

static dgpml_status play_elements_backwards(element_taper *r, element_exchange *fill, void *user,
                                            double *const *gradient, binned_sums *sums) {
    TRY(open_taper((const double *const *)gradient, r));
    for (int k = 0; k < SAMPLE_ARRAYS; k++)
        if (gradient[k])
            TRY(dgpml_binned_create(samples_of(&owner_of_array(r->material, k)->grid), sums + k));
    const slope_tape *t = &r->tape;
    for (size_t element = 0; element < r->block->elements; element++) {
        TRY(record(r, element));
        fill(user, element, r->numbers, r->numbers + r->first_weight);
        for (size_t i = 0; i < r->count; i++)
            t->changes[r->outputs[i].step] += r->numbers[i];
        dgpml_tape_play_backwards(t);
        for (size_t i = 0; i < t->input_count; i++)
            dgpml_binned_add(sums + t->inputs[i].array, t->inputs[i].offset,
                             t->changes[t->inputs[i].step]);
    }
    return DGPML_OK;
}

dgpml_status dgpml_media_transpose(const rank_block *block, const dgpml_material *material,
                                   element_exchange *fill, void *user, double *const *gradient) {
    element_taper r = {.block = block, .material = material};
    binned_sums sums[SAMPLE_ARRAYS] = {{0}};
    dgpml_status status = play_elements_backwards(&r, fill, user, gradient, sums);
    status = agree(&block->team, status, THIS_CALL_WITH(r.tape.wanted));
    close_taper(&r);
    for (int k = 0; k < SAMPLE_ARRAYS; k++) {
        if (status == DGPML_OK && gradient[k])
            dgpml_binned_total(sums + k, &block->team, gradient[k]);
        free(sums[k].bins);
    }
    return status;
}
