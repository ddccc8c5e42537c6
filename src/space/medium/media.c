/* Samples the material, lays the damping over it, and bounds the operator's spectrum. */
#include "space/medium/media.h"

#include "base/memory.h"
#include "model/sampler.h"

#include <math.h>
#include <stdlib.h>

static dgpml_status sample_element(material_sampler *sampler, const rank_block *block,
                                   medium_summary *summary, size_t element, element_media *v) {
    medium *media =
        dgpml_grow(v->media, &v->media_capacity, v->media_count + block->nodes, sizeof *media);
    if (!media)
        return DGPML_ERR_MEMORY;
    v->media = media;
    bool *varying = &v->kind[element].varying;
    TRY(dgpml_sampler_read(sampler, element, media + v->media_count, varying));
    v->first_medium[element] = v->media_count;
    v->media_count += *varying ? block->nodes : 1;
    const uint64_t first = whole_number_of(block, element) * block->nodes;
    for (size_t node = 0; node < block->nodes; node++) {
        const medium m = medium_at(v, element, node);
        digest_add(&summary->material_digest, 2 * (first + node), m.density);
        digest_add(&summary->material_digest, 2 * (first + node) + 1, m.speed);
        for (int axis = 1; !is_isotropic(m) && axis < block->dim; axis++)
            digest_add(&summary->material_digest, ~(2 * (first + node) + (uint64_t)axis),
                       medium_along(m, axis).density);
    }
    return DGPML_OK;
}

static dgpml_status sample_material(const dgpml_material *material, const rank_block *block,
                                    medium_summary *summary, element_media *v) {
    material_sampler sampler;
    dgpml_status status = dgpml_sampler_open(material, &block->line, block->mesh, &sampler);
    for (size_t element = 0; status == DGPML_OK && element < block->elements; element++)
        status = sample_element(&sampler, block, summary, element, v);
    dgpml_sampler_close(&sampler);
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
                largest = fmax(largest, medium_at(v, element, node).speed);
        }
    }
    return largest;
}

static dgpml_status lay_damping(const dgpml_pml *pml, const rank_block *block,
                                const element_media *v, laid_layers *layers) {
    layers->omega = pml->omega;
    layers->n = block->line.n;
    double speed[MAX_SIDES] = {0};
    for (int side = 0; side < 2 * block->dim; side++)
        speed[side] = largest_layer_speed(pml, block, v, side);
    dgpml_team_max(&block->team, MAX_SIDES, speed);
    for (int axis = 0; axis < block->dim; axis++) {
        const size_t count = (size_t)block->whole->elements[axis] * (size_t)block->line.n;
        layers->along[axis] = dgpml_allocate(count, sizeof *layers->along[axis]);
        if (!layers->along[axis])
            return DGPML_ERR_MEMORY;
        for (size_t i = 0; i < count; i++)
            layers->along[axis][i].squeeze = 1;
        for (int side = 2 * axis; side < 2 * axis + 2; side++) {
            TRY(dgpml_pml_lay(pml, block->whole, &block->line, side, speed[side],
                              &layers->strength[side], layers->along[axis]));
            layers->stretched |= pml->layer[side].stretch != 1;
        }
    }
    return DGPML_OK;
}

static void classify_elements(const rank_block *block, double dissipation, medium_summary *summary,
                              element_media *v) {
    unit_bounds unit;
    dgpml_unit_bounds(&block->line, block->dim, dissipation, &unit);
    const int n = block->line.n;
    for (size_t element = 0; element < block->elements; element++) {
        const element_box box = dgpml_mesh_element(block->mesh, element);
        element_kind *kind = &v->kind[element];
        double damping = 0;
        for (int axis = 0; axis < block->dim; axis++) {
            const int index = block->first[axis] + box.index[axis];
            for (int i = 0; i < n; i++)
                damping = fmax(damping, layer_of(&summary->layers, axis, index)[i].damping);
            kind->damped_axes |= (unsigned char)(is_damped(&summary->layers, axis, index) << axis);
        }
        summary->damped_elements += kind->damped_axes != 0;
        dgpml_eigenvalues_include(&summary->eigenvalues, &unit, &box,
                                  v->media + v->first_medium[element], kind->varying, damping);
    }
    dgpml_team_max(&block->team, BOUND_DIRECTIONS, summary->eigenvalues.support);
    dgpml_team_max(&block->team, 1, &summary->eigenvalues.leapfrog_stiffness);
}

static double power_of_two_between(double a, double b) {
    return ldexp(1, (ilogb(a) + ilogb(b)) / 2);
}

static void measure_scales(const rank_block *block, medium_summary *summary, stored_units *unit,
                           const element_media *v) {
    /* The lowest values are kept negated, so that all four are maxima. */
    enum { SLOWEST, FASTEST, SOFTEST, HARDEST, EXTREMES };
    double extreme[EXTREMES] = {-INFINITY, 0, -INFINITY, 0};
    for (size_t i = 0; i < v->media_count; i++) {
        const double speed = v->media[i].speed, impedance = impedance_of(v->media[i]);
        const double value[EXTREMES] = {-speed, speed, -impedance, impedance};
        for (int k = 0; k < EXTREMES; k++)
            extreme[k] = value[k] > extreme[k] ? value[k] : extreme[k];
    }
    dgpml_team_max(&block->team, EXTREMES, extreme);
    const double width = mesh_extent(block->whole, 0) / block->whole->elements[0];
    double diagonal = 0;
    for (int axis = 0; axis < block->dim; axis++)
        diagonal = hypot(diagonal, mesh_extent(block->whole, axis));
    summary->crossing_time = diagonal / -extreme[SLOWEST];
    *unit = (stored_units){.dim = block->dim,
                           .length = power_of_two_between(width, width),
                           .speed = power_of_two_between(extreme[SLOWEST], extreme[FASTEST]),
                           .impedance = power_of_two_between(extreme[SOFTEST], extreme[HARDEST]),
                           .pressure = 1};
}

dgpml_status dgpml_media_create(const rank_block *block, const dgpml_material *material,
                                const dgpml_pml *pml, double dissipation, element_media *v,
                                medium_summary *summary, stored_units *unit) {
    *v = (element_media){.kind = dgpml_allocate(block->elements, sizeof *v->kind),
                         .first_medium = dgpml_allocate(block->elements, sizeof *v->first_medium)};
    if (!v->kind || !v->first_medium)
        return DGPML_ERR_MEMORY;
    TRY(agree(&block->team, sample_material(material, block, summary, v), THIS_CALL));
    TRY(agree(&block->team, lay_damping(pml, block, v, &summary->layers), THIS_CALL));
    classify_elements(block, dissipation, summary, v);
    measure_scales(block, summary, unit, v);
    return DGPML_OK;
}

void dgpml_summary_destroy(medium_summary *summary) {
    for (int axis = 0; axis < 3; axis++)
        free(summary->layers.along[axis]);
}

void dgpml_media_destroy(element_media *v) {
    free(v->kind);
    free(v->first_medium);
    free(v->media);
    free(v->ghost_impedance);
}
