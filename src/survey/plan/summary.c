/* What a plan tells the user about its choices. */
#include "survey/gradient/budget.h"
#include "survey/near/near_field.h"
#include "survey/plan/terrain.h"
#include "survey/plan/text.h"

#include <math.h>

static void say_property(answer *out, const char *name, const property *p) {
    dgpml_say(out, ", %s %g", name, p->least);
    if (p->most > p->least)
        dgpml_say(out, " to %g", p->most);
}

static void say_model(answer *out, const model *earth) {
    const double *spacing = earth->spacing;
    const bool even = spacing[1] == spacing[0] && spacing[earth->dim - 1] == spacing[0];
    dgpml_say(out, "model      ");
    for (int axis = 0; axis < earth->dim; axis++)
        dgpml_say(out, "%s%zu", axis ? " x " : "", earth->shape[axis]);
    dgpml_say(out, " samples, ");
    for (int axis = 0; axis < (even ? 1 : earth->dim); axis++)
        dgpml_say(out, "%s%g", axis ? " x " : "", spacing[axis]);
    dgpml_say(out, " apart");
    if (distance(earth->dim, earth->origin, (double[3]){0}) > 0)
        dgpml_say(out, " from %s", dgpml_point_phrase(earth->dim, earth->origin).text);
    say_property(out, "speed", &earth->speed);
    if (has_solids(earth))
        say_property(out, "shear speed", &earth->shear);
    dgpml_say(out, "%s", earth->has_shores ? " (0 in fluid)" : "");
    say_property(out, "density", &earth->density);
    dgpml_say(out, "\n");
}

static void say_points(answer *out, const char *label, const model *earth, const point_list *list) {
    dgpml_say(out, "%-11s", label);
    if (list->count == 1)
        dgpml_say(out, "at %s", dgpml_place_phrase(earth, list->positions).text);
    else
        dgpml_say(out, "%zu from %s to %s", list->count,
                  dgpml_place_phrase(earth, list->positions).text,
                  dgpml_place_phrase(earth, points_at(list, list->count - 1)).text);
}

static void say_sources(answer *out, const model *earth, const acquisition *s) {
    const source_wavelet *w = &s->signal;
    say_points(out, s->sources.count == 1 ? "source" : "sources", earth, &s->sources);
    if (s->shots < s->sources.count)
        dgpml_say(out, ", fired in one run");
    if (s->force.count)
        dgpml_say(out, ", a force of %s", dgpml_point_phrase(s->dim, s->force.at).text);
    for (int i = 0; i < s->moment.count; i++)
        dgpml_say(out, "%s%g%s", i ? ", " : ", a moment of (", s->moment.at[i],
                  i + 1 < s->moment.count ? "" : ")");
    if (w->samples)
        dgpml_say(out, ", %zu samples from t = %g to %g with a peak frequency of %.3g\n",
                  w->samples, w->start, w->end, w->band.peak);
    else
        dgpml_say(out, ", Ricker of frequency %g with its peak of 1 at t = %g\n", w->frequency,
                  w->delay);
}

static void say_initial(answer *out, const acquisition *s) {
    const initial_pressure *p = s->initial;
    dgpml_say(out,
              "start      a pressure of up to %g, mostly between %s and %s, with waves round "
              "frequency %.3g\n",
              p->peak, dgpml_place_phrase(s->earth, p->core[0]).text,
              dgpml_place_phrase(s->earth, p->core[1]).text, p->band.peak);
}

static void say_shaping(answer *out, const dgpml_survey *opt, const source_wavelet *w) {
    if (w->held_from > 0)
        dgpml_say(out, "           its last value is held from t = %g on\n", w->held_from);
    if (w->kept_up_to > 0)
        dgpml_say(
            out,
            "           filtered above frequency %g, which cut %.2g%% of it (L2); its times are "
            "delayed by %g\n",
            w->kept_up_to, 100 * w->removed, w->delay);
    else if (opt->max_frequency > 0)
        dgpml_say(out,
                  "           not filtered, as its samples hold too little above frequency %g\n",
                  opt->max_frequency);
}

static void say_receivers(answer *out, const dgpml_plan *planned) {
    const acquisition *s = &planned->layout;
    model map = planned->earth;
    for (int axis = 0; s->moving && axis < s->dim - 1; axis++)
        map.origin[axis] = 0;
    say_points(out, "receivers", &map, &s->receivers);
    dgpml_say(out, "%s",
              s->moving           ? ", as offsets from each source"
              : s->first_receiver ? ", shared out among the shots"
                                  : "");
    size_t near = 0;
    if (s->sources.count == 1 && !s->moving) {
        const region first = dgpml_region_around(&planned->mesh, s->sources.positions);
        near = dgpml_region_count(&first, &s->receivers);
    }
    if (near > 0)
        dgpml_say(out, ", %zu in the near field (%scorrected)", near,
                  !dgpml_near_field_applies(planned->opt, s) ? "not "
                  : planned->unsure.count                    ? "not all "
                                                             : "");
    dgpml_say(out, "\ntraces     pressure%s, %zu samples %g apart, from t = %g to %g\n",
              s->fields > 1 ? " and velocity" : "", gather_samples(s), s->interval,
              planned->opt->start_time, (double)(s->samples - 1) * s->interval);
}

static void say_sizes(answer *out, const mesh_plan *p, int axis, const char *lead) {
    const mesh_axis *a = &p->axes[axis];
    double least = INFINITY, most = 0;
    for (int i = 0; i < a->interior; i++) {
        least = fmin(least, a->edges[i + 1] - a->edges[i]);
        most = fmax(most, a->edges[i + 1] - a->edges[i]);
    }
    if (fmax(most, p->element_size) > 1.001 * fmin(least, p->element_size))
        dgpml_say(out, " (%.4g to %.4g %s)", least, most, lead);
}

static void say_scheme(answer *out, const dgpml_plan *planned) {
    const mesh_plan *p = &planned->mesh;
    if (p->faces.count && !p->bend.relief && !planned->opt->interfaces.count &&
        !planned->opt->edges[2].count) {
        dgpml_say(out, "           faces on the flat contrasts at depth");
        for (int i = 0; i < p->faces.count && i < 8; i++)
            dgpml_say(out, "%s %.9g", i ? "," : "",
                      dgpml_to_map(&planned->earth, p->dim - 1, p->faces.at[i]));
        dgpml_say(out, "%s\n", p->faces.count > 8 ? " and more" : "");
    }
    if (p->solver.integrator == DGPML_LEAPFROG)
        dgpml_say(out, "time       leapfrog to t = %.4g, with its error taken out of the traces\n",
                  planned->layout.end_time);
}

static void say_gradient(answer *out, const dgpml_plan *planned) {
    const double memory = planned->opt->memory;
    dgpml_say(out, "gradient   %s, with a fixed step of %.4g\n",
              planned->opt->exact_gradient ? "exact" : "to the accuracy", planned->held->step);
    dgpml_say(
        out,
        "           keeps about %s more of each shot's field, and recomputes what exceeds %s\n",
        dgpml_bytes_phrase(dgpml_history_bytes(planned)).text,
        memory > 0 ? dgpml_phrase("%s in all", dgpml_bytes_phrase(memory).text).text
                   : "half of the memory");
}

static void say_mesh(answer *out, const dgpml_plan *planned) {
    const mesh_plan *p = &planned->mesh;
    dgpml_say(out, "mesh       ");
    for (int axis = 0; axis < p->dim; axis++)
        dgpml_say(out, "%s%d", axis ? " x " : "", dgpml_axis_elements(&p->axes[axis]));
    dgpml_say(out, " elements of size %.4g", p->element_size);
    for (int axis = 0; axis < p->dim; axis++)
        say_sizes(out, p, axis, axis == p->dim - 1 ? "in depth" : axis ? "in y" : "in x");
    dgpml_say(out, ", degree %d, %.0f %s nodes, %s sampling\n", p->degree, mesh_plan_nodes(p),
              dgpml_family_names[p->family], dgpml_sampling_names[planned->opt->sampling]);
    dgpml_say(
        out,
        "           %.3g nodes a shortest wavelength (frequency %.4g); an accuracy of %g after "
        "%.3g periods takes %.3g\n",
        p->nodes_per_wavelength, planned->layout.signal.band.highest, planned->opt->accuracy,
        p->travel * planned->layout.signal.frequency, p->nodes_needed);
}

static void say_layers(answer *out, const mesh_plan *p) {
    static const char *const names[3][2] = {
        {"left", "right"}, {"front", "back"}, {"top", "bottom"}};
    dgpml_say(out, "layers     ");
    for (int axis = 0; axis < p->dim; axis++) {
        for (int side = 0; side < 2; side++) {
            if (p->axes[axis].layer[side] == 0)
                dgpml_say(out, "free surface, ");
            else
                dgpml_say(out, "%s %.4g, ", names[axis == p->dim - 1 ? 2 : axis][side],
                          dgpml_axis_layer_width(&p->axes[axis], side));
        }
    }
    dgpml_say(out, "tolerance %g", p->layer_tolerance);
    if (p->layer_shift > 0)
        dgpml_say(out, ", frequency shift %.3g", p->layer_shift);
    if (p->layer_sponge > 0)
        dgpml_say(out, ", sponge %.3g", p->layer_sponge);
    dgpml_say(out, "\n");
}

void dgpml_plan_say_summary(const dgpml_plan *planned, answer *out) {
    say_model(out, &planned->earth);
    dgpml_say_relief(planned, out);
    dgpml_plan_say_loss(planned, out);
    if (planned->layout.initial)
        say_initial(out, &planned->layout);
    if (planned->layout.sources.count)
        say_sources(out, &planned->earth, &planned->layout);
    say_shaping(out, planned->opt, &planned->layout.signal);
    say_receivers(out, planned);
    say_mesh(out, planned);
    say_scheme(out, planned);
    say_layers(out, &planned->mesh);
    if (planned->opt->aperture.count)
        dgpml_say(out, "aperture   a shot takes up to %.0f of those nodes\n", planned->most_nodes);
    dgpml_say(out, "memory     %s (solver %s, traces %s)",
              dgpml_bytes_phrase(planned->solver_bytes + planned->trace_bytes).text,
              dgpml_bytes_phrase(planned->solver_bytes).text,
              dgpml_bytes_phrase(planned->trace_bytes).text);
    if (planned->deal.to_ranks || planned->deal.at_once > 1)
        dgpml_say(out, " for each of %d shots at once%s",
                  planned->deal.at_once * (planned->deal.to_ranks ? planned->ranks : 1),
                  planned->deal.to_ranks ? ", dealt out to the ranks" : "");
    else if (planned->ranks > 1)
        dgpml_say(out, "; the ranks share the solver's");
    dgpml_say(out, "\n");
    if (planned->held)
        say_gradient(out, planned);
}
