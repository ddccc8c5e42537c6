/* Samples the material, lays the damping over it, and bounds the operator's spectrum. */
#include "space/survey.h"

#include "model/sampler.h"

#include <stdlib.h>

static dgpml_status sample_element(material_sampler *sampler, space *s, size_t element, survey *v) {
    medium *media =
        dgpml_grow(v->media, &v->media_capacity, v->media_count + s->nodes, sizeof *media);
    if (!media)
        return DGPML_ERR_MEMORY;
    v->media = media;
    bool *varying = &v->kind[element].varying;
    TRY(dgpml_sampler_read(sampler, element, media + v->media_count, varying));
    v->first_medium[element] = v->media_count;
    v->media_count += *varying ? s->nodes : 1;
    const uint64_t first = whole_number_of(s, element) * s->nodes;
    for (size_t node = 0; node < s->nodes; node++) {
        const medium m = medium_at(v, element, node);
        digest_add(&s->material_digest, 2 * (first + node), m.density);
        digest_add(&s->material_digest, 2 * (first + node) + 1, m.speed);
    }
    return DGPML_OK;
}

static dgpml_status sample_material(const problem_description *problem, space *s, survey *v) {
    material_sampler sampler;
    dgpml_status status = dgpml_sampler_open(problem->material, &s->line, s->mesh, &sampler);
    for (size_t element = 0; status == DGPML_OK && element < s->elements; element++)
        status = sample_element(&sampler, s, element, v);
    dgpml_sampler_close(&sampler);
    return status;
}

static double largest_layer_speed(const dgpml_pml *pml, const space *s, const survey *v, int side) {
    const int axis = side / 2;
    double largest = 0;
    for (size_t element = 0; pml->layer[side].width > 0 && element < s->elements; element++) {
        const element_box box = dgpml_mesh_element(s->mesh, element);
        const double outer = side % 2 ? box.upper[axis] : box.lower[axis];
        if (dgpml_pml_depth(pml, s->whole, side, outer) == 0)
            continue;
        const bool varying = v->kind[element].varying;
        for (size_t node = 0; node < (varying ? s->nodes : 1); node++) {
            const double xi = s->line.node[index_along(s->line.n, axis, node)];
            const double x = map_to_interval(xi, box.lower[axis], box.upper[axis]);
            if (!varying || dgpml_pml_depth(pml, s->whole, side, x) > 0)
                largest = fmax(largest, medium_at(v, element, node).speed);
        }
    }
    return largest;
}

static dgpml_status lay_damping(const dgpml_pml *pml, space *s, const survey *v) {
    double speed[MAX_SIDES] = {0};
    for (int side = 0; side < 2 * s->dim; side++)
        speed[side] = largest_layer_speed(pml, s, v, side);
    dgpml_team_max(&s->team, MAX_SIDES, speed);
    for (int axis = 0; axis < s->dim; axis++) {
        const size_t count = (size_t)s->whole->elements[axis] * (size_t)s->line.n;
        s->layers[axis] = dgpml_allocate(count, sizeof *s->layers[axis]);
        if (!s->layers[axis])
            return DGPML_ERR_MEMORY;
        for (size_t i = 0; i < count; i++)
            s->layers[axis][i].squeeze = 1;
        for (int side = 2 * axis; side < 2 * axis + 2; side++) {
            TRY(dgpml_pml_lay(pml, s->whole, &s->line, side, speed[side], &s->strength[side],
                              s->layers[axis]));
            s->stretched |= pml->layer[side].stretch != 1;
        }
    }
    return DGPML_OK;
}

static void classify_elements(space *s, survey *v) {
    const int n = s->line.n;
    for (size_t element = 0; element < s->elements; element++) {
        const element_box box = dgpml_mesh_element(s->mesh, element);
        element_kind *kind = &v->kind[element];
        double damping = 0;
        for (int axis = 0; axis < s->dim; axis++) {
            const int index = s->first[axis] + box.index[axis];
            for (int i = 0; i < n; i++)
                damping = fmax(damping, layer_of(s, axis, index)[i].damping);
            kind->damped_axes |= (unsigned char)(is_damped(s, axis, index) << axis);
        }
        s->damped_elements += kind->damped_axes != 0;
        s->state_size +=
            s->nodes * (size_t)(1 + s->dim + pml_field_count(s->dim, kind->damped_axes));
        dgpml_spectrum_include(&s->spectrum, &s->line, &box, v->media + v->first_medium[element],
                               kind->varying, damping);
    }
    dgpml_team_max(&s->team, SPECTRUM_DIRECTIONS, s->spectrum.support);
}

static double power_of_two_between(double a, double b) {
    return ldexp(1, (ilogb(a) + ilogb(b)) / 2);
}

static void measure_scales(space *s, const survey *v) {
    /* The lowest values are kept negated, so that all four are maxima. */
    enum { SLOWEST, FASTEST, SOFTEST, HARDEST, EXTREMES };
    double extreme[EXTREMES] = {-INFINITY, 0, -INFINITY, 0};
    for (size_t i = 0; i < v->media_count; i++) {
        const double speed = v->media[i].speed, impedance = impedance_of(v->media[i]);
        const double value[EXTREMES] = {-speed, speed, -impedance, impedance};
        for (int k = 0; k < EXTREMES; k++)
            extreme[k] = value[k] > extreme[k] ? value[k] : extreme[k];
    }
    dgpml_team_max(&s->team, EXTREMES, extreme);
    const double width = mesh_extent(s->whole, 0) / s->whole->elements[0];
    double diagonal = 0;
    for (int axis = 0; axis < s->dim; axis++)
        diagonal = hypot(diagonal, mesh_extent(s->whole, axis));
    s->crossing_time = diagonal / -extreme[SLOWEST];
    s->unit = (stored_units){.length = power_of_two_between(width, width),
                             .speed = power_of_two_between(extreme[SLOWEST], extreme[FASTEST]),
                             .impedance = power_of_two_between(extreme[SOFTEST], extreme[HARDEST]),
                             .pressure = 1};
}

dgpml_status dgpml_survey_create(const problem_description *problem, space *s, survey *v) {
    *v = (survey){.kind = dgpml_allocate(s->elements, sizeof *v->kind),
                  .first_medium = dgpml_allocate(s->elements, sizeof *v->first_medium)};
    if (!v->kind || !v->first_medium)
        return DGPML_ERR_MEMORY;
    TRY(agree(&s->team, sample_material(problem, s, v), THIS_CALL));
    TRY(agree(&s->team, lay_damping(&problem->pml, s, v), THIS_CALL));
    classify_elements(s, v);
    measure_scales(s, v);
    return DGPML_OK;
}

void dgpml_survey_destroy(survey *v) {
    free(v->kind);
    free(v->first_medium);
    free(v->media);
    free(v->ghost_impedance);
}
