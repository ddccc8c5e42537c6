/* The elements that a source's near field spoils. */
#include "survey/near/region.h"

#include "survey/choices/layers.h"

#include <math.h>

/* In elements. */
static const double ROUNDING = 1e-9;

static element_range own_elements(const mesh_plan *p, const double *x) {
    element_range own = {{0}, {0}};
    double flat[3];
    mesh_plan_place(p, x, flat);
    for (int axis = 0; axis < p->dim; axis++)
        dgpml_axis_locate(&p->axes[axis], flat[axis], &own.first[axis], &own.last[axis]);
    return own;
}

static double longest_side(const mesh_plan *p, const element_range *own) {
    double longest = 0;
    for (int axis = 0; axis < p->dim; axis++)
        for (int i = own->first[axis]; i < own->last[axis]; i++)
            longest = fmax(longest, dgpml_axis_edge(&p->axes[axis], i + 1) -
                                        dgpml_axis_edge(&p->axes[axis], i));
    return longest;
}

/* Adds `reach` elements to each side of those with `x`, and more until they span `length`. */
static element_range elements_around(const mesh_plan *p, const double *x, int reach,
                                     double length) {
    element_range range = own_elements(p, x);
    for (int axis = 0; axis < p->dim; axis++) {
        const mesh_axis *a = &p->axes[axis];
        int first = range.first[axis] - reach, last = range.last[axis] + reach;
        while (first > 0 && dgpml_axis_edge(a, range.first[axis]) - a->edges[first] < length)
            first--;
        while (last < a->interior && a->edges[last] - dgpml_axis_edge(a, range.last[axis]) < length)
            last++;
        range.first[axis] = first > 0 ? first : 0;
        range.last[axis] = last < a->interior ? last : a->interior;
    }
    return range;
}

/* The error of a flat element reaches as far across it as along it. */
region dgpml_region_around(const mesh_plan *p, const double *source) {
    const element_range own = own_elements(p, source);
    const int reach = p->near_reach + p->solid_reach;
    const double length = 0.7 * reach * longest_side(p, &own);
    region near = {p,
                   source,
                   own,
                   elements_around(p, source, reach, length),
                   elements_around(p, source, p->row_reach, 0),
                   {0}};
    mesh_plan_place(p, source, near.place);
    return near;
}

static int axes_outside(const mesh_plan *p, const element_range *range, const double *x) {
    const double slack = ROUNDING * p->element_size;
    int count = 0;
    for (int axis = 0; axis < p->dim; axis++)
        count += x[axis] < dgpml_axis_edge(&p->axes[axis], range->first[axis]) - slack ||
                 x[axis] > dgpml_axis_edge(&p->axes[axis], range->last[axis]) + slack;
    return count;
}

bool dgpml_region_has(const region *near, const double *x) {
    const mesh_plan *p = near->mesh;
    double flat[3];
    mesh_plan_place(p, x, flat);
    const int outside = axes_outside(p, &near->round, flat);
    return (outside == 0 || (outside == 1 && axes_outside(p, &near->far, flat) == 0)) &&
           distance(p->dim, x, near->source) > ROUNDING * p->element_size;
}

size_t dgpml_region_count(const region *near, const point_list *receivers) {
    size_t count = 0;
    for (size_t i = 0; i < receivers->count; i++)
        count += dgpml_region_has(near, points_at(receivers, i));
    return count;
}

static void include(element_range *range, element_range other) {
    for (int axis = 0; axis < 3; axis++) {
        if (other.first[axis] < range->first[axis])
            range->first[axis] = other.first[axis];
        if (other.last[axis] > range->last[axis])
            range->last[axis] = other.last[axis];
    }
}

element_range dgpml_region_patch(const region *near, const point_list *receivers,
                                 double wavelength) {
    const mesh_plan *p = near->mesh;
    element_range range = near->round;
    include(&range, elements_around(p, near->source, 0, SOURCE_CLEARANCE * wavelength));
    for (size_t i = 0; p->row_reach > p->near_reach && i < receivers->count; i++)
        if (dgpml_region_has(near, points_at(receivers, i)))
            include(&range, elements_around(p, points_at(receivers, i), 1, 0));
    return range;
}

element_range dgpml_region_tight_patch(const region *near, const point_list *receivers) {
    const mesh_plan *p = near->mesh;
    const int reach = p->dim == 2 ? 2 : 1;
    element_range range =
        elements_around(p, near->source, reach, 0.7 * reach * longest_side(p, &near->own));
    for (size_t i = 0; i < receivers->count; i++)
        if (dgpml_region_has(near, points_at(receivers, i)))
            include(&range, elements_around(p, points_at(receivers, i), 1, 0));
    return range;
}

surroundings dgpml_region_over(const region *near, const element_range *range) {
    surroundings around = {.x = {0}};
    for (int axis = 0; axis < near->mesh->dim; axis++) {
        const mesh_axis *a = &near->mesh->axes[axis];
        const double low = dgpml_axis_edge(a, range->first[axis]),
                     high = dgpml_axis_edge(a, range->last[axis]);
        around.x[axis] = near->place[axis];
        around.reach[axis] = 2 * (high - low);
        around.low[axis] = low + 1e-6 * (high - low);
        around.high[axis] = high - 1e-6 * (high - low);
    }
    return around;
}

surroundings dgpml_region_close(const region *near) {
    const mesh_plan *p = near->mesh;
    surroundings around = {.x = {0}};
    for (int axis = 0; axis < p->dim; axis++) {
        around.x[axis] = near->place[axis];
        around.low[axis] = dgpml_axis_edge(&p->axes[axis], near->own.first[axis]);
        around.high[axis] = dgpml_axis_edge(&p->axes[axis], near->own.last[axis]);
        around.reach[axis] = 1.5 * (around.high[axis] - around.low[axis]) / (p->degree + 1);
    }
    return around;
}

surroundings dgpml_region_wide(const region *near) {
    surroundings around = dgpml_region_close(near);
    const double longest = longest_side(near->mesh, &near->own);
    for (int axis = 0; axis < near->mesh->dim; axis++) {
        const bool flat = around.high[axis] - around.low[axis] < 0.7 * longest;
        around.reach[axis] = 2 * longest;
        if (flat) {
            around.low[axis] = fmin(around.low[axis], around.x[axis] - 0.25 * longest);
            around.high[axis] = fmax(around.high[axis], around.x[axis] + 0.25 * longest);
        }
    }
    return around;
}
