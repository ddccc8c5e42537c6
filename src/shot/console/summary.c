/* What the program tells the user about its choices. */
#include "shot/console/summary.h"

#include "shot/console/message.h"
#include "shot/pictures/pictures.h"
#include "shot/planner/near_field.h"
#include "shot/ranks/team.h"

#include <math.h>
#include <stdio.h>

static void print_property(const char *name, const property *p) {
    printf(", %s %g", name, p->least);
    if (p->most > p->least)
        printf(" to %g", p->most);
    if (p->file)
        printf(" (%s, %s)", dgpml_format_name(p->info.format),
               dgpml_encoding_name(p->info.encoding));
}

static void print_model(const options *opt, const model *earth) {
    printf("model      %s", opt->speed ? "" : "built in, ");
    for (int axis = 0; axis < earth->dim; axis++)
        printf("%s%zu", axis ? " x " : "", earth->shape[axis]);
    printf(" samples, ");
    for (int axis = 0; axis < opt->spacing.count; axis++)
        printf("%s%g", axis ? " x " : "", earth->spacing[axis]);
    printf(" apart");
    print_property("speed", &earth->speed);
    print_property("density", &earth->density);
    puts(opt->speed && !opt->density ? " (default)" : "");
}

static void print_points(const char *label, const points *list) {
    printf("%-11s", label);
    if (list->count == 1)
        printf("at %s", point_phrase(list->dim, list->positions).text);
    else
        printf("%zu from %s to %s", list->count, point_phrase(list->dim, list->positions).text,
               point_phrase(list->dim, points_at(list, list->count - 1)).text);
}

static void print_sources(const survey *s) {
    const wavelet *w = &s->signal;
    print_points(s->sources.count == 1 ? "source" : "sources", &s->sources);
    if (s->force.count)
        printf(", a force of %s", point_phrase(s->dim, s->force.at).text);
    if (w->samples)
        printf(", %zu samples from t = %g to %g with a peak frequency of %.3g\n", w->samples,
               w->start, w->end, w->band.peak);
    else
        printf(", Ricker of frequency %g with its peak of 1 at t = %g\n", w->frequency, w->delay);
}

static void print_shaping(const options *opt, const wavelet *w) {
    if (w->held_from > 0)
        printf("           its last value is held from t = %g on\n", w->held_from);
    if (w->kept_up_to > 0)
        printf("           filtered above frequency %g, which cut %.2g%% of it (L2); its times are "
               "delayed by %g\n",
               w->kept_up_to, 100 * w->removed, w->delay);
    else if (opt->max_frequency > 0)
        printf("           not filtered, as its samples hold too little above frequency %g\n",
               opt->max_frequency);
}

static void print_receivers(const job *j) {
    const survey *s = &j->layout;
    print_points("receivers", &s->receivers);
    const size_t near = near_field_count(&j->mesh, s, s->sources.positions);
    if (near > 0 && s->sources.count == 1)
        printf(", %zu in the near field (%scorrected)", near,
               near_field_applies(&j->opt, s) ? "" : "not ");
    printf("\ntraces     pressure%s, %zu samples %g apart, from t = 0 to %g\n",
           s->fields > 1 ? " and velocity" : "", s->samples, s->interval,
           (double)(s->samples - 1) * s->interval);
}

static void print_mesh(const job *j) {
    const plan *p = &j->mesh;
    const mesh_axis *depth = &p->axes[p->dim - 1];
    const double least = p->thinnest_element;
    double most = 0;
    for (int i = 0; i < depth->interior; i++)
        most = fmax(most, depth->edges[i + 1] - depth->edges[i]);
    printf("mesh       ");
    for (int axis = 0; axis < p->dim; axis++)
        printf("%s%d", axis ? " x " : "", axis_elements(&p->axes[axis]));
    printf(" elements of size %.4g", p->element_size);
    if (fmax(most, p->element_size) > 1.001 * fmin(least, p->element_size))
        printf(" (%.4g to %.4g in depth)", least, most);
    printf(", degree %d, %.0f %s nodes, %s sampling\n", p->degree, plan_nodes(p),
           FAMILY_NAMES[p->family], SAMPLING_NAMES[j->opt.sampling]);
    printf("           %.3g nodes a shortest wavelength (frequency %.4g); an accuracy of %g after "
           "%.3g periods takes %.3g\n",
           p->nodes_per_wavelength, j->layout.signal.band.highest, j->opt.accuracy,
           p->travel * j->layout.signal.frequency, p->nodes_needed);
}

static void print_layers(const plan *p) {
    static const char *const names[3][2] = {
        {"left", "right"}, {"front", "back"}, {"top", "bottom"}};
    printf("layers     ");
    for (int axis = 0; axis < p->dim; axis++) {
        for (int side = 0; side < 2; side++) {
            if (p->axes[axis].layer[side] == 0)
                printf("free surface, ");
            else
                printf("%s %.4g, ", names[axis == p->dim - 1 ? 2 : axis][side],
                       axis_layer_width(&p->axes[axis], side));
        }
    }
    printf("tolerance %g\n", p->layer_tolerance);
}

void summary_print_plan(const job *j, size_t solver_bytes) {
    print_model(&j->opt, &j->earth);
    print_sources(&j->layout);
    print_shaping(&j->opt, &j->layout.signal);
    print_receivers(j);
    print_mesh(j);
    print_layers(&j->mesh);
    /* The library holds its own copy of the traces. */
    const double trace_bytes =
        2.0 * j->layout.fields * (double)survey_gather_size(&j->layout) * sizeof(double);
    printf("memory     %s (solver %s, traces %s)",
           bytes_phrase((double)solver_bytes + trace_bytes).text,
           bytes_phrase((double)solver_bytes).text, bytes_phrase(trace_bytes).text);
    puts(team_size() > 1 ? "; the ranks share the solver's" : "");
    if (!j->opt.no_pictures && !pictures_wanted(&j->opt))
        puts("pictures   none, as this build lacks libpng");
    fflush(stdout);
}

void summary_print_schedule(const job *j) {
    dgpml_solver_info info = {.size = sizeof info};
    if (dgpml_solver_get_info(j->solver, &info) != DGPML_OK)
        return;
    printf("steps      %zu of %.4g, order %d in %d stages\n", j->times.steps,
           j->times.duration / (double)j->times.steps, info.order, info.stages);
    printf("kernel     %s, %s precision, %d thread%s", dgpml_kernel_name(info.kernel),
           PRECISION_NAMES[info.precision], info.threads, info.threads == 1 ? "" : "s");
    if (team_size() > 1)
        printf(" on each of %d ranks", team_size());
    putchar('\n');
}
