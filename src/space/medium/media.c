/* Samples the material, lays the damping over it, and bounds the operator's spectrum. */
#include "space/medium/media.h"

#include "base/memory.h"
#include "model/sampler.h"
#include "space/medium/bending.h"
#include "space/medium/relaxing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void digest_node(element_medium m, size_t node, uint64_t place, digest *d) {
    if (!m.equation->acoustic) {
        const double *c = node_of(m, node);
        for (int k = 0; k < coefficient_count(m.equation); k++)
            digest_add(d, MAX_COEFFICIENTS * place + (uint64_t)k,
                       k < m.equation->fields || k == conductivity_of(m.equation) ? c[k]
                                                                                  : c[0] + c[k]);
        return;
    }
    const medium at = *(const medium *)node_of(m, node);
    digest_add(d, 2 * place, at.density);
    digest_add(d, 2 * place + 1, at.speed);
    for (int axis = 1; !is_isotropic(at) && axis < m.equation->dim; axis++)
        digest_add(d, ~(2 * place + (uint64_t)axis), medium_along(at, axis).density);
}

/* The second sampler and `values`, its room for one element, serve a material with loss. */
typedef struct {
    material_sampler medium, loss;
    double *values;
} samplers;

static dgpml_status sample_loss(samplers *from, size_t element, const element_shape *shape,
                                element_medium *m, digest *d, element_media *v) {
    const struct material_loss *loss = from->medium.material->loss;
    const size_t nodes = power_of(shape->line->n, shape->box.dim);
    const size_t count = (size_t)(loss->fit.mechanisms * relaxing_shares(m->equation));
    double *weights = dgpml_grow(v->weights, &v->weight_capacity, v->weight_count + nodes * count,
                                 sizeof *weights);
    if (!weights)
        return DGPML_ERR_MEMORY;
    v->weights = weights;
    relaxing_element at = {.loss = loss,
                           .shape = shape,
                           .smooth = from->medium.material->pins.observed,
                           .medium = m,
                           .nodes = v->nodes + v->bytes,
                           .weights = weights + v->weight_count};
    TRY(dgpml_sampler_read(&from->loss, element, shape, from->values, &at.values));
    TRY(dgpml_relax_element(&at));
    v->kind[element].mechanisms = (unsigned char)(at.relaxes ? loss->fit.mechanisms : 0);
    v->kind[element].varying_weights = at.weights_vary;
    v->first_weight[element] = v->weight_count;
    v->weight_count += at.relaxes ? (at.weights_vary ? nodes : 1) * count : 0;
    /* The unrelaxed medium tells the losses apart; this adds the mechanisms. */
    const int *index = shape->box.index;
    for (int l = 0; index[0] + index[1] + index[2] == 0 && l < loss->fit.mechanisms; l++)
        digest_add(d, UINT64_MAX / 4 + (uint64_t)l, loss->fit.rate[l]);
    return DGPML_OK;
}

static dgpml_status sample_element(samplers *from, const rank_block *block, medium_summary *summary,
                                   size_t element, element_media *v) {
    char *nodes =
        dgpml_grow(v->nodes, &v->capacity, v->bytes + element_medium_bytes(&from->medium), 1);
    if (!nodes)
        return DGPML_ERR_MEMORY;
    v->nodes = nodes;
    element_medium m;
    element_shape shape;
    dgpml_block_shape(block, element, &shape);
    TRY(dgpml_sampler_read(&from->medium, element, &shape, nodes + v->bytes, &m));
    if (from->values)
        TRY(sample_loss(from, element, &shape, &m, &summary->material_digest, v));
    element_kind *kind = &v->kind[element];
    kind->varying = m.varying;
    kind->bent = shape.tilted;
    kind->equation = m.equation;
    summary->lossy_elements += kind->mechanisms > 0;
    v->first_byte[element] = v->bytes;
    v->bytes += (m.varying ? block->nodes : 1) * node_bytes(m.equation);
    summary->bent_elements += shape.tilted != 0;
    v->varying_elements += m.varying;
    summary->fluid_elements += m.equation->acoustic;
    const uint64_t first = whole_number_of(block, element) * block->nodes;
    for (size_t node = 0; node < block->nodes; node++)
        digest_node(m, node, first + node, &summary->material_digest);
    /* An elastic solver of nothing but fluid has other checkpoints than an acoustic one. */
    if (first == 0 && summary->physics->id != DGPML_ACOUSTIC)
        digest_add(&summary->material_digest, UINT64_MAX / 2, summary->physics->id);
    return DGPML_OK;
}

static dgpml_status open_samplers(const dgpml_material *material, const rank_block *block,
                                  samplers *from) {
    mesh_block own = whole_block(block->mesh);
    memcpy(own.first, block->first, sizeof own.first);
    TRY(dgpml_sampler_open(material, &block->line, block->whole, own, block->mesh, &from->medium));
    if (material->pins.observed)
        TRY(dgpml_sampler_smooth(&from->medium));
    if (!material->loss)
        return DGPML_OK;
    TRY(dgpml_sampler_open(material->loss->values, &block->line, block->whole, own, block->mesh,
                           &from->loss));
    if (material->pins.observed)
        TRY(dgpml_sampler_smooth(&from->loss));
    from->values = dgpml_allocate(element_medium_bytes(&from->loss), 1);
    return from->values ? DGPML_OK : DGPML_ERR_MEMORY;
}

static dgpml_status sample_material(const dgpml_material *material, const rank_block *block,
                                    medium_summary *summary, element_media *v) {
    samplers from = {0};
    dgpml_status status = open_samplers(material, block, &from);
    for (size_t element = 0; status == DGPML_OK && element < block->elements; element++)
        status = sample_element(&from, block, summary, element, v);
    dgpml_sampler_close(&from.medium);
    dgpml_sampler_close(&from.loss);
    free(from.values);
    return status;
}

static double largest_layer_speed(const dgpml_pml *pml, const rank_block *block,
                                  const element_media *v, int side) {
    const int axis = side / 2;
    double largest = 0;
    for (size_t element = 0; pml->layer[side].width > 0 && element < block->elements; element++) {
        const element_box box = dgpml_mesh_element(block->mesh, element);
        const double outer = side % 2 ? box.upper[axis] : box.lower[axis];
        if (dgpml_pml_depth(pml, block->whole, side, outer) == 0)
            continue;
        const bool varying = v->kind[element].varying;
        for (size_t node = 0; node < (varying ? block->nodes : 1); node++) {
            const double xi = block->line.node[index_along(block->line.n, axis, node)];
            const double x = map_to_interval(xi, box.lower[axis], box.upper[axis]);
            if (!varying || dgpml_pml_depth(pml, block->whole, side, x) > 0)
                largest = fmax(largest, wave_at(medium_of(v, element), node, 0, 0).speed);
        }
    }
    return largest;
}

static dgpml_status lay_damping(const dgpml_pml *pml, material_pins pins, const rank_block *block,
                                const element_media *v, medium_summary *summary) {
    laid_layers *layers = &summary->layers;
    double solids = summary->physics->fluid && summary->fluid_elements < block->elements;
    dgpml_team_max(&block->team, 1, &solids);
    layers->omega = pml->omega;
    layers->extended = pins.observed || dgpml_pml_is_extended(pml, block->dim, solids > 0);
    layers->n = block->line.n;
    double speed[MAX_SIDES] = {0};
    for (int side = 0; side < 2 * block->dim; side++)
        speed[side] =
            pins.layer_speed > 0 ? pins.layer_speed : largest_layer_speed(pml, block, v, side);
    dgpml_team_max(&block->team, MAX_SIDES, speed);
    for (int axis = 0; axis < block->dim; axis++) {
        const size_t count = (size_t)block->whole->elements[axis] * (size_t)block->line.n;
        layers->along[axis] = dgpml_allocate(count, sizeof *layers->along[axis]);
        if (!layers->along[axis])
            return DGPML_ERR_MEMORY;
        for (size_t i = 0; i < count; i++)
            layers->along[axis][i].squeeze = 1;
        for (int side = 2 * axis; side < 2 * axis + 2; side++) {
            TRY(dgpml_pml_lay(pml, block->whole, &block->line, side, speed[side], solids > 0,
                              &layers->strength[side], layers->along[axis]));
            layers->stretched |= pml->layer[side].stretch != 1;
        }
    }
    return DGPML_OK;
}

static double fastest_conduction(element_medium m, size_t nodes) {
    const wave_equation *e = m.equation;
    double fastest = 0;
    for (size_t node = 0; e->conducts && node < (m.varying ? nodes : 1); node++)
        for (int field = 0; field < e->like_pressure; field++)
            fastest = fmax(fastest, coefficient_at(m, node, field) *
                                        coefficient_at(m, node, conductivity_of(e)));
    return fastest;
}

/* Completes an element's kind, and returns the fastest rate at which any of its values decays. */
static double classify(const rank_block *block, const laid_layers *layers, const element_box *box,
                       element_medium m, element_kind *kind) {
    double damping = 0, loss = fastest_conduction(m, block->nodes);
    for (int axis = 0; axis < block->dim; axis++) {
        const int index = block->first[axis] + box->index[axis];
        const layer_node *layer = layer_of(layers, axis, index);
        double sponge = 0;
        for (int i = 0; i < block->line.n; i++) {
            damping = fmax(damping, layer[i].damping + layer[i].shift);
            sponge = fmax(sponge, layer[i].sponge);
        }
        loss += sponge;
        kind->damped_axes |= (unsigned char)(is_damped(layers, axis, index) << axis);
    }
    kind->lossy = loss > 0;
    kind->equation = equation_under(layers, kind->equation, kind->damped_axes, kind->bent);
    return damping + loss;
}

static dgpml_status classify_elements(const rank_block *block, double dissipation,
                                      medium_summary *summary, element_media *v) {
    if (block->whole->surfaces && !(v->lean = dgpml_allocate(block->elements, sizeof *v->lean)))
        return DGPML_ERR_MEMORY;
    unit_bounds unit;
    dgpml_unit_bounds(&block->line, block->dim, dissipation, &unit);
    for (size_t element = 0; element < block->elements; element++) {
        const element_box box = dgpml_block_box(block, element);
        const element_medium m = medium_of(v, element);
        double decay = classify(block, &summary->layers, &box, m, &v->kind[element]);
        if (v->kind[element].mechanisms)
            decay = fmax(decay, summary->relaxation_rates[summary->mechanisms - 1]);
        summary->damped_elements += v->kind[element].damped_axes != 0;
        double haste[3] = {1, 1, 1};
        if (v->kind[element].bent) {
            element_shape shape;
            dgpml_block_shape(block, element, &shape);
            TRY(dgpml_bending_assess(&block->shaper, &shape, v->kind[element].damped_axes, haste,
                                     &v->lean[element]));
        }
        dgpml_eigenvalues_include(&summary->eigenvalues, &unit, &box, haste, medium_of(v, element),
                                  decay);
    }
    return DGPML_OK;
}

static double power_of_two_between(double a, double b) {
    return ldexp(1, (ilogb(a) + ilogb(b)) / 2);
}

/* Of the first pair, and the lowest speed of any. The lowest values are kept negated, so that all
 * are maxima. */
enum { SLOWEST, FASTEST, SOFTEST, HARDEST, SLOWEST_OF_ALL, EXTREMES };

static void widen_extremes(element_medium m, size_t node, double *extreme) {
    const medium first = wave_at(m, node, 0, 0);
    const double last = wave_at(m, node, 0, m.equation->pairs - 1).speed;
    const double value[EXTREMES] = {-first.speed, first.speed, -impedance_of(first),
                                    impedance_of(first), last > 0 ? -last : -first.speed};
    for (int k = 0; k < EXTREMES; k++)
        extreme[k] = value[k] > extreme[k] ? value[k] : extreme[k];
}

static void measure_scales(const rank_block *block, medium_summary *summary, stored_units *unit,
                           const element_media *v) {
    double extreme[EXTREMES] = {-INFINITY, 0, -INFINITY, 0, -INFINITY};
    for (size_t element = 0; element < block->elements; element++)
        for (size_t node = 0; node < (v->kind[element].varying ? block->nodes : 1); node++)
            widen_extremes(medium_of(v, element), node, extreme);
    dgpml_team_max(&block->team, EXTREMES, extreme);
    const double width = mesh_extent(block->whole, 0) / block->whole->elements[0];
    double diagonal = 0;
    for (int axis = 0; axis < block->dim; axis++)
        diagonal = hypot(diagonal, mesh_extent(block->whole, axis));
    summary->crossing_time = diagonal / -extreme[SLOWEST_OF_ALL];
    *unit = (stored_units){.length = power_of_two_between(width, width),
                           .speed = power_of_two_between(extreme[SLOWEST], extreme[FASTEST]),
                           .impedance = power_of_two_between(extreme[SOFTEST], extreme[HARDEST]),
                           .pressure = 1};
}

static dgpml_status allocate_media(const dgpml_material *material, const rank_block *block,
                                   element_media *v) {
    *v = (element_media){.kind = dgpml_allocate(block->elements, sizeof *v->kind),
                         .first_byte = dgpml_allocate(block->elements, sizeof *v->first_byte)};
    v->first_weight = dgpml_allocate(material->loss ? block->elements : 1, sizeof *v->first_weight);
    if (!v->kind || !v->first_byte || !v->first_weight)
        return DGPML_ERR_MEMORY;
    return DGPML_OK;
}

static dgpml_status sample_impedances(const dgpml_material *pinned, const rank_block *block,
                                      element_media *v) {
    if (!pinned)
        return DGPML_OK;
    if (!(v->pinned = dgpml_allocate(1, sizeof *v->pinned)))
        return DGPML_ERR_MEMORY;
    medium_summary unused = {.physics = pinned->physics};
    TRY(allocate_media(pinned, block, v->pinned));
    TRY(sample_material(pinned, block, &unused, v->pinned));
    for (size_t element = 0; element < block->elements; element++)
        if (v->pinned->kind[element].equation != v->kind[element].equation)
            return FAIL(DGPML_ERR_LIMIT,
                        "the model has its fluid elsewhere than the one that was planned for");
    return DGPML_OK;
}

dgpml_status dgpml_media_create(const rank_block *block, const dgpml_material *material,
                                const dgpml_pml *pml, double dissipation, element_media *v,
                                medium_summary *summary, stored_units *unit) {
    TRY(allocate_media(material, block, v));
    summary->physics = material->physics;
    if (material->loss) {
        summary->mechanisms = material->loss->fit.mechanisms;
        memcpy(summary->relaxation_rates, material->loss->fit.rate,
               sizeof summary->relaxation_rates);
    }
    TRY(agree(&block->team, sample_material(material, block, summary, v), THIS_CALL));
    TRY(agree(&block->team, sample_impedances(material->pins.impedances, block, v), THIS_CALL));
    TRY(agree(&block->team, lay_damping(pml, material->pins, block, v, summary), THIS_CALL));
    TRY(agree(&block->team, classify_elements(block, dissipation, summary, v), THIS_CALL));
    dgpml_team_max(&block->team, BOUND_DIRECTIONS, summary->eigenvalues.support);
    dgpml_team_max(&block->team, 1, &summary->eigenvalues.leapfrog_stiffness);
    measure_scales(block, summary, unit, v);
    return DGPML_OK;
}

void dgpml_summary_destroy(medium_summary *summary) {
    for (int axis = 0; axis < 3; axis++)
        free(summary->layers.along[axis]);
}

static void free_media(element_media *v) {
    free(v->kind);
    free(v->lean);
    free(v->first_byte);
    free(v->nodes);
    free(v->first_weight);
    free(v->weights);
    free(v->ghost_impedance);
}

void dgpml_media_destroy(element_media *v) {
    if (v->pinned)
        free_media(v->pinned);
    free(v->pinned);
    free_media(v);
}
