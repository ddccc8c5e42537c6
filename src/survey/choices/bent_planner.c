/* Flattens the earth and the survey, has those planned like any other, and moves the result to the
 * depths of the flat mesh. In the flattened earth every followed surface is a flat contrast. */
#include "survey/choices/bent_planner.h"

#include "base/memory.h"
#include "base/team.h"
#include "survey/choices/planner.h"
#include "survey/relief/given.h"

#include <string.h>

/* Depths count from the flattened earth's first sample. */
typedef struct {
    dgpml_survey opt; /* it owns its interfaces and its edges in depth */
    model earth;
    acquisition layout; /* it owns its points */
} flat_survey;

static void flatten_point(const relief *r, double *x) {
    x[r->dim - 1] = dgpml_flattened_depth(r, x);
}

/* Moving receivers become a list for each shot. */
static dgpml_status flatten_layout(const acquisition *s, flat_survey *f) {
    const size_t dim = (size_t)s->dim, lists = s->moving || s->first_receiver ? s->shots : 1;
    acquisition *flat = &f->layout;
    size_t rows = 0;
    for (size_t shot = 0; shot < lists; shot++)
        rows += dgpml_rows_of(s, shot);
    *flat = *s;
    flat->earth = &f->earth;
    flat->moving = false;
    flat->receivers = (point_list){s->receivers.name, s->dim, .lines = NULL};
    flat->receivers.positions = dgpml_allocate(rows * dim, sizeof(double));
    flat->sources.positions = dgpml_allocate(s->sources.count * dim, sizeof(double));
    flat->first_receiver = dgpml_allocate(s->shots + 1, sizeof(size_t));
    if (!flat->receivers.positions || !flat->sources.positions || !flat->first_receiver)
        return DGPML_ERR_MEMORY;
    memcpy(flat->sources.positions, s->sources.positions, s->sources.count * dim * sizeof(double));
    for (size_t i = 0; i < s->sources.count; i++)
        flatten_point(s->earth->relief, flat->sources.positions + i * dim);
    for (size_t shot = 0; shot < lists; shot++) {
        for (size_t row = 0; row < dgpml_rows_of(s, shot); row++) {
            double *x = flat->receivers.positions + flat->receivers.count * dim;
            flat->receivers.count += dgpml_receiver_of(s->earth, s, shot, row, x);
            flatten_point(s->earth->relief, x);
        }
        flat->first_receiver[shot + 1] = flat->receivers.count;
    }
    if (lists < s->shots) {
        free(flat->first_receiver);
        flat->first_receiver = NULL;
    }
    return DGPML_OK;
}

static bool has_edge(const number_list *edges, double x, double slack) {
    for (int i = 0; i < edges->count; i++)
        if (fabs(edges->at[i] - x) <= slack)
            return true;
    return false;
}

static dgpml_status check_pinned_edges(const dgpml_survey *opt, const model *flat) {
    const relief *r = flat->relief;
    const number_list *depths = &opt->edges[2];
    for (int k = !r->free_top; depths->count && k < r->count; k++)
        if (!has_edge(depths, r->at[k].flat, ON_EDGE * r->length))
            return FAIL(DGPML_ERR_ARGUMENT, "%s needs an edge at %.12g in `edges_z`",
                        dgpml_boundary_phrase(&r->at[k]).text, r->at[k].flat);
    for (int axis = 0; axis < r->dim - 1; axis++) {
        const number_list *edges = &opt->edges[axis];
        if (edges->count && dgpml_relief_has_kinks(r, axis) &&
            !(has_edge(edges, 0, ON_EDGE * r->length) &&
              has_edge(edges, flat->extent[axis], ON_EDGE * r->length)))
            return FAIL(DGPML_ERR_ARGUMENT,
                        "`edges_%c`: they must include 0 and %.12g, where the surfaces level out",
                        "xy"[axis], flat -> extent[axis]);
    }
    return DGPML_OK;
}

static dgpml_status flatten_options(const dgpml_survey *opt, flat_survey *f) {
    const relief *r = f->earth.relief;
    const double top = r->at[0].flat, bottom = f->earth.extent[r->dim - 1];
    number_list *faces = &f->opt.interfaces, *edges = &f->opt.edges[2];
    f->opt = *opt;
    *faces = (number_list){
        .at = dgpml_allocate((size_t)(r->count + r->deep_faces.count), sizeof(double))};
    edges->at = dgpml_allocate((size_t)edges->count + 1, sizeof(double));
    if (!faces->at || !edges->at)
        return DGPML_ERR_MEMORY;
    for (int k = 1; k < r->count; k++)
        faces->at[faces->count++] = r->at[k].flat - top;
    for (int i = 0; i < r->deep_faces.count; i++)
        faces->at[faces->count++] = r->deep_faces.at[i] - top;
    for (int i = 0; i < edges->count; i++) {
        const double depth = opt->edges[2].at[i] - top, slack = ON_EDGE * r->length;
        edges->at[i] = fabs(depth) < slack ? 0 : fabs(depth - bottom) < slack ? bottom : depth;
    }
    return check_pinned_edges(opt, &f->earth);
}

static dgpml_status flatten(const dgpml_survey *opt, const acquisition *s, flat_survey *f) {
    TRY(flatten_options(opt, f));
    return flatten_layout(s, f);
}

static void note_shores(const model *flat, relief *r) {
    for (boundary *b = r->at + 1; b < r->at + r->count; b++) {
        const size_t above = (size_t)((b->flat - r->at[0].flat) / r->flat_spacing);
        const double gain = fluid_share(flat, above) - fluid_share(flat, above + 1);
        b->solid_side = (gain > 0) - (gain < 0);
    }
}

static void unflatten_place(const relief *r, double *x) {
    const bending nominal = nominal_bending(r);
    x[r->dim - 1] = dgpml_true_depth(&nominal, r->dim, x, x[r->dim - 1] + r->at[0].flat);
}

/* Faces stay the very numbers that their edges are. */
static void move_to_flat_mesh(const dgpml_survey *opt, const relief *r, mesh_plan *p) {
    mesh_axis *a = &p->axes[p->dim - 1];
    int face = 0;
    for (int i = 0; i <= a->interior; i++) {
        const bool is_face = face < p->faces.count && p->faces.at[face] == a->edges[i];
        a->edges[i] = opt->edges[2].count ? opt->edges[2].at[i] : a->edges[i] + r->at[0].flat;
        if (is_face)
            p->faces.at[face++] = a->edges[i];
    }
    int anchor = 0;
    while (anchor < a->interior && a->edges[anchor] < r->anchor - ON_EDGE * r->length)
        anchor++;
    p->bend = (bending){r, a->edges[0], a->edges[anchor]};
    unflatten_place(r, p->doubt.at);
    unflatten_place(r, p->loose_shore.low);
    unflatten_place(r, p->loose_shore.high);
}

dgpml_status dgpml_bent_plan_create(const transport *team, const dgpml_survey *opt,
                                    const model *earth, const dgpml_material *material,
                                    const acquisition *s, mesh_plan *p) {
    flat_survey f = {.earth = dgpml_earth_flattened(earth)};
    dgpml_status status = agree(team, flatten(opt, s, &f), THIS_CALL);
    if (status == DGPML_OK)
        status = dgpml_earth_scan(team, material, &f.earth);
    if (status == DGPML_OK)
        status = dgpml_mesh_plan_create(team, &f.opt, &f.earth, material, &f.layout, p);
    if (status == DGPML_OK) {
        note_shores(&f.earth, earth->relief);
        move_to_flat_mesh(opt, earth->relief, p);
    }
    free(f.opt.interfaces.at);
    free(f.opt.edges[2].at);
    free(f.layout.sources.positions);
    free(f.layout.receivers.positions);
    free(f.layout.first_receiver);
    dgpml_earth_free(&f.earth);
    return status;
}
