/* What a plan has found and chosen, by name. A finding is one `if (asks(...))` here: the same walk
 * answers a question, lists the names and looks for the nearest. */
#include "survey/plan/findings.h"

#include "base/text/parse.h"
#include "survey/near/near_field.h"
#include "survey/options/table.h"
#include "survey/plan/terrain.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    const dgpml_plan *plan;
    const shot_plan *shot; /* or NULL */
    const mesh_plan *mesh;
    const char *name; /* NULL while the names are listed */
    answer *a;
    bool found;
    size_t place, listed_place;
    const char *listed;
} question;

static bool asks(question *q, const char *name) {
    if (q->place++ == q->listed_place)
        q->listed = name;
    const bool meant = q->name && strcmp(q->name, name) == 0;
    q->found = q->found || meant;
    return meant;
}

static void put_place(const question *q, const double *x) {
    for (int axis = 0; axis < q->plan->earth.dim; axis++)
        dgpml_put(q->a, dgpml_to_map(&q->plan->earth, axis, x[axis]));
}

static void put_corner(const question *q, int side) {
    const model *earth = &q->plan->earth;
    for (int axis = 0; axis < earth->dim; axis++) {
        const size_t whole = side ? earth->shape[axis] - 1 : 0;
        dgpml_put(q->a, (double)(!q->shot ? whole
                                          : (side ? q->shot->box.last : q->shot->box.first)[axis]));
    }
}

static void walk_earth(question *q, const model *earth) {
    if (asks(q, "dim"))
        dgpml_put(q->a, earth->dim);
    if (asks(q, "shape"))
        for (int axis = 0; axis < earth->dim; axis++)
            dgpml_put(q->a, (double)earth->shape[axis]);
    if (asks(q, "spacing"))
        dgpml_put_all(q->a, (size_t)earth->dim, earth->spacing);
    if (asks(q, "origin"))
        dgpml_put_all(q->a, (size_t)earth->dim, earth->origin);
    if (asks(q, "first_sample"))
        put_corner(q, 0);
    if (asks(q, "last_sample"))
        put_corner(q, 1);
    if (asks(q, "speed_range"))
        dgpml_put_all(q->a, 2, (double[]){earth->speed.least, earth->speed.most});
    if (asks(q, "density_range"))
        dgpml_put_all(q->a, 2, (double[]){earth->density.least, earth->density.most});
    if (asks(q, "shear_speed_range") && has_solids(earth))
        dgpml_put_all(q->a, 2,
                      (double[]){earth->has_shores ? 0 : earth->shear.least, earth->shear.most});
    if (asks(q, "shear_speed_checksum"))
        dgpml_say(q->a, "%016" PRIx64, has_solids(earth) ? earth->shear.checksum : 0);
    if (asks(q, "equation"))
        dgpml_say(q->a, "%s", has_solids(earth) ? "elastic" : "acoustic");
    if (asks(q, "speed_checksum"))
        dgpml_say(q->a, "%016" PRIx64, earth->speed.checksum);
    if (asks(q, "density_checksum"))
        dgpml_say(q->a, "%016" PRIx64, earth->density.checksum);
}

static void walk_loss(question *q, const model *earth) {
    static const char *const ranges[] = {"loss_range", "shear_loss_range"};
    const bool lossy = has_loss(&earth->loss);
    const planned_loss *r = &earth->relaxation;
    for (int kind = 0; kind < WAVE_KINDS; kind++) {
        double range[2];
        dgpml_loss_range(&earth->loss, kind, range);
        if (asks(q, ranges[kind]) && lossy && (kind == P_WAVES || has_solids(earth)))
            dgpml_put_all(q->a, 2, range);
    }
    if (asks(q, "loss_checksum"))
        dgpml_say(q->a, "%016" PRIx64, earth->loss.checksum);
    if (asks(q, "absorption_power") && lossy)
        dgpml_put(q->a, r->law.power);
    if (asks(q, "reference_frequency") && lossy)
        dgpml_put(q->a, r->law.reference_frequency);
    if (asks(q, "relaxation_frequencies"))
        for (int l = 0; l < r->fit.mechanisms; l++)
            dgpml_put(q->a, r->fit.rate[l] / (2 * M_PI));
    if (asks(q, "relaxation_error") && lossy)
        dgpml_put(q->a, r->error);
}

static void walk_relief(question *q, const model *earth) {
    const relief *r = earth->relief;
    if (asks(q, "bent"))
        dgpml_put(q->a, dgpml_relief_is_bent(r));
    if (asks(q, "surface_depths") && r && r->at[0].raw.depth)
        dgpml_put_depths(earth, &r->at[0].jump, q->a);
    if (asks(q, "horizon_depths"))
        for (int k = 1; r && k < r->count; k++)
            if (r->at[k].raw.depth)
                dgpml_put_depths(earth, &r->at[k].face, q->a);
    if (asks(q, "smoothing"))
        for (int k = 0; r && k < r->count; k++)
            if (r->at[k].kind != LEVEL_FACE)
                dgpml_put(q->a, r->at[k].moved);
    if (asks(q, "smoothing_length") && r)
        dgpml_put(q->a, r->length);
}

static void walk_wavelet(question *q, const source_wavelet *w) {
    if (asks(q, "frequency"))
        dgpml_put(q->a, w->frequency);
    if (asks(q, "peak_frequency"))
        dgpml_put(q->a, w->band.peak);
    if (asks(q, "highest_frequency"))
        dgpml_put(q->a, w->band.highest);
    if (asks(q, "delay"))
        dgpml_put(q->a, w->delay);
    if (asks(q, "wavelet_samples"))
        dgpml_put(q->a, (double)w->samples);
    if (asks(q, "wavelet_times"))
        dgpml_put_all(q->a, 3, (double[]){w->start, w->onset, w->end});
    if (asks(q, "wavelet_checksum"))
        dgpml_say(q->a, "%016" PRIx64, w->checksum);
}

/* Those of a shot, or else of all shots in turn, unless they have the same. */
static void put_receivers(const question *q, const acquisition *s) {
    const size_t first = q->shot ? q->shot->index : 0;
    const size_t shots = !q->shot && (s->moving || s->first_receiver) ? s->shots : 1;
    double x[3];
    for (size_t shot = first; shot < first + shots; shot++) {
        for (size_t row = 0; row < dgpml_rows_of(s, shot); row++) {
            dgpml_receiver_of(&q->plan->earth, s, shot, row, x);
            put_place(q, x);
        }
    }
}

static double count_values(const question *q, const acquisition *s) {
    if (q->shot)
        return (double)gather_size(s, q->shot->index);
    double total = 0;
    for (size_t shot = 0; shot < s->shots; shot++)
        total += (double)gather_size(s, shot);
    return total;
}

static void walk_acquisition(question *q, const acquisition *s) {
    const point_list *sources = q->shot ? &q->shot->layout.sources : &s->sources;
    if (asks(q, "shots"))
        dgpml_put(q->a, (double)s->shots);
    if (asks(q, "sources"))
        for (size_t i = 0; i < sources->count; i++)
            put_place(q, points_at(sources, i));
    if (asks(q, "receivers"))
        put_receivers(q, s);
    if (asks(q, "initial_pressure_checksum"))
        dgpml_say(q->a, "%016" PRIx64, q->plan->initial.checksum);
    if (asks(q, "traces"))
        dgpml_put(q->a, count_values(q, s) / s->fields / (double)gather_samples(s));
    if (asks(q, "fields"))
        dgpml_put(q->a, s->fields);
    if (asks(q, "samples"))
        dgpml_put(q->a, (double)gather_samples(s));
    if (asks(q, "sample_interval"))
        dgpml_put(q->a, s->interval);
    if (asks(q, "start_time"))
        dgpml_put(q->a, q->plan->opt->start_time);
    if (asks(q, "gather_size"))
        dgpml_put(q->a, count_values(q, s));
}

static void put_edges(const question *q, const mesh_axis *a) {
    if (a)
        dgpml_put_all(q->a, (size_t)a->interior + 1, a->edges);
}

static void put_face_depths(const question *q, const mesh_plan *p) {
    const relief *r = p->bend.relief;
    const number_list *faces = r ? &r->deep_faces : &p->faces;
    for (int k = 1; r && k < r->count; k++)
        if (r->at[k].kind == LEVEL_FACE)
            dgpml_put(q->a, dgpml_to_map(&q->plan->earth, p->dim - 1, r->at[k].jump.depth[0]));
    for (int i = 0; i < faces->count; i++)
        dgpml_put(q->a, dgpml_to_map(&q->plan->earth, p->dim - 1, faces->at[i]));
}

static void walk_mesh(question *q, const mesh_plan *p) {
    if (asks(q, "degree"))
        dgpml_put(q->a, p->degree);
    if (asks(q, "nodes"))
        dgpml_put(q->a, p->family);
    if (asks(q, "basis_tolerance") && p->basis_tolerance > 0)
        dgpml_put(q->a, p->basis_tolerance);
    if (asks(q, "integrator"))
        dgpml_put(q->a, p->solver.integrator);
    if (asks(q, "leapfrog_dissipation") && p->solver.leapfrog_dissipation > 0)
        dgpml_put(q->a, p->solver.leapfrog_dissipation);
    if (asks(q, "face_depths"))
        put_face_depths(q, p);
    if (asks(q, "contrast_error"))
        dgpml_put(q->a, p->doubt.error);
    if (asks(q, "contrast_position") && p->doubt.error > 0)
        put_place(q, p->doubt.at);
    if (asks(q, "precision"))
        dgpml_put(q->a, p->solver.precision);
    if (asks(q, "element_size"))
        dgpml_put(q->a, p->element_size);
    if (asks(q, "nodes_per_wavelength"))
        dgpml_put(q->a, p->nodes_per_wavelength);
    if (asks(q, "node_count"))
        dgpml_put(q->a, mesh_plan_nodes(p));
    if (asks(q, "edges_x"))
        put_edges(q, &p->axes[0]);
    if (asks(q, "edges_y"))
        put_edges(q, p->dim == 3 ? &p->axes[1] : NULL);
    if (asks(q, "edges_z"))
        put_edges(q, &p->axes[p->dim - 1]);
    if (asks(q, "layer_widths"))
        for (int side = 0; side < 2 * p->dim; side++)
            dgpml_put(q->a, dgpml_axis_layer_width(&p->axes[side / 2], side % 2));
    if (asks(q, "layer_tolerance"))
        dgpml_put(q->a, p->layer_tolerance);
    if (asks(q, "layer_shift") && p->layer_shift >= 0)
        dgpml_put(q->a, p->layer_shift);
    if (asks(q, "layer_sponge"))
        dgpml_put(q->a, p->layer_sponge);
    if (asks(q, "travel_time"))
        dgpml_put(q->a, p->travel);
    if (asks(q, "near_field_reach"))
        dgpml_put(q->a, p->near_reach);
}

static void walk_run(question *q, const dgpml_plan *plan) {
    if (asks(q, "near_field"))
        dgpml_put(q->a, dgpml_near_field_applies(plan->opt, &plan->layout));
    if (asks(q, "end_time"))
        dgpml_put(q->a, plan->layout.end_time);
    if (asks(q, "bytes"))
        dgpml_put(q->a, plan->solver_bytes + plan->trace_bytes);
    if (asks(q, "fixed_step") && plan->held)
        dgpml_put(q->a, plan->held->step);
    if (asks(q, "wavelet_count"))
        dgpml_put(q->a, (double)wavelet_count(&plan->layout));
    if (asks(q, "shots_share_mesh"))
        dgpml_put(q->a, !plan->opt->aperture.count);
    if (asks(q, "shots_at_once"))
        dgpml_put(q->a, plan->deal.at_once);
    if (asks(q, "threads_per_shot"))
        dgpml_put(q->a, plan->deal.threads);
    if (asks(q, "dealt_to_ranks"))
        dgpml_put(q->a, plan->deal.to_ranks);
    if (asks(q, "summary"))
        dgpml_plan_say_summary(plan, q->a);
    if (asks(q, "warnings"))
        dgpml_plan_say_warnings(plan, q->a);
}

static void walk(question *q) {
    walk_earth(q, &q->plan->earth);
    walk_loss(q, &q->plan->earth);
    walk_relief(q, &q->plan->earth);
    walk_wavelet(q, &q->plan->layout.signal);
    walk_acquisition(q, &q->plan->layout);
    walk_mesh(q, q->mesh);
    walk_run(q, q->plan);
}

const char *dgpml_plan_finding_name(size_t index) {
    static const dgpml_plan unread;
    question q = {.plan = &unread, .mesh = &unread.mesh, .listed_place = index};
    walk(&q);
    return q.listed;
}

static dgpml_status refuse_name(const char *name) {
    const char *nearest = dgpml_options->name, *finding;
    for (size_t i = 0; (finding = dgpml_plan_finding_name(i)) != NULL; i++)
        if (dgpml_name_distance(name, finding) < dgpml_name_distance(name, nearest))
            nearest = finding;
    for (const option_entry *e = dgpml_options; e->name; e++)
        if (dgpml_name_distance(name, e->name) < dgpml_name_distance(name, nearest))
            nearest = e->name;
    return FAIL(DGPML_ERR_ARGUMENT, "'%s' is no finding or option; the nearest is `%s`",
                dgpml_abridged(name).text, nearest);
}

dgpml_status dgpml_plan_ask(const dgpml_plan *plan, const shot_plan *shot, const char *name,
                            answer *a) {
    REQUIRE(plan);
    REQUIRE(name);
    question q = {plan, shot, shot ? &shot->mesh : &plan->mesh, name, .a = a};
    walk(&q);
    const option_entry *e = dgpml_option_named(name);
    if (!q.found && !e)
        return refuse_name(name);
    if (!q.found)
        dgpml_option_put(plan->opt, e, true, a);
    if (e && e->words)
        dgpml_option_say(plan->opt, e, a);
    return a->status;
}
