/* What the program tells the user about its choices. */
#include "summary.h"

#include "message.h"
#include "near_field.h"

#include <math.h>
#include <stdio.h>

static void print_property(const char *name, const property *p) {
    printf(", %s %g", name, p->least);
    if (p->most > p->least)
        printf(" to %g", p->most);
}

static void print_model(const options *opt, const model *earth) {
    printf("model      %s", opt->speed ? "" : "built in, ");
    for (int axis = 0; axis < earth->dim; axis++)
        printf("%s%zu", axis ? " x " : "", earth->shape[axis]);
    printf(" samples, %g apart", earth->spacing);
    print_property("speed", &earth->speed);
    print_property("density", &earth->density);
    puts(opt->speed && !opt->density ? " (default)" : "");
}

static void print_survey(const options *opt, const survey *shot, const plan *p) {
    printf("source     at %s, Ricker of frequency %g with its peak of 1 at t = %g\n",
           point_phrase(shot->dim, shot->source).text, shot->frequency, shot->delay);
    printf("receivers  %zu from %s to %s", shot->receivers,
           point_phrase(shot->dim, survey_receiver(shot, 0)).text,
           point_phrase(shot->dim, survey_receiver(shot, shot->receivers - 1)).text);
    const size_t near = near_field_count(p, shot);
    if (near > 0)
        printf(", %zu in the near field (%scorrected)", near, opt->no_near_field ? "not " : "");
    printf("\ntraces     pressure, %zu samples %g apart, from t = 0 to %g\n", shot->samples,
           shot->interval, (double)(shot->samples - 1) * shot->interval);
}

static void print_mesh(const options *opt, const survey *shot, const plan *p) {
    double nodes = pow(p->degree + 1, p->dim);
    printf("mesh       ");
    for (int axis = 0; axis < p->dim; axis++) {
        printf("%s%d", axis ? " x " : "", plan_elements(p, axis));
        nodes *= plan_elements(p, axis);
    }
    printf(" elements of size %.4g, degree %d, %.0f %s nodes, %s sampling\n", p->element_size,
           p->degree, nodes, FAMILY_NAMES[p->family], SAMPLING_NAMES[opt->sampling]);
    printf("           %.2g nodes a shortest wavelength (slowest material, frequency %g)\n",
           p->nodes_per_wavelength, survey_highest_frequency(shot));
}

static void print_layers(const plan *p) {
    static const char *const names[3][2] = {
        {"left", "right"}, {"front", "back"}, {"top", "bottom"}};
    printf("layers     ");
    for (int axis = 0; axis < p->dim; axis++) {
        for (int side = 0; side < 2; side++) {
            if (p->layer[axis][side] == 0)
                printf("free surface, ");
            else
                printf("%s %.4g, ", names[axis == p->dim - 1 ? 2 : axis][side],
                       p->layer[axis][side] * p->element_size);
        }
    }
    printf("tolerance %g\n", p->layer_tolerance);
}

void summary_print_plan(const options *opt, const model *earth, const survey *shot, const plan *p,
                        size_t solver_bytes) {
    print_model(opt, earth);
    print_survey(opt, shot, p);
    print_mesh(opt, shot, p);
    print_layers(p);
    /* The library holds its own copy of the model and of the traces. */
    const int arrays = (earth->speed.values != NULL) + (earth->density.values != NULL);
    const double model_bytes = 2.0 * arrays * (double)earth->samples * sizeof(float);
    const double trace_bytes = 2.0 * (double)(shot->receivers * shot->samples) * sizeof(double);
    printf("memory     %s (solver %s, model %s, traces %s)\n",
           bytes_phrase((double)solver_bytes + model_bytes + trace_bytes).text,
           bytes_phrase((double)solver_bytes).text, bytes_phrase(model_bytes).text,
           bytes_phrase(trace_bytes).text);
    fflush(stdout);
}

void summary_print_schedule(const dgpml_solver *solver, const schedule *s) {
    dgpml_solver_info info = {.size = sizeof info};
    if (dgpml_solver_get_info(solver, &info) != DGPML_OK)
        return;
    printf("steps      %zu of %.4g, order %d in %d stages\n", s->steps,
           s->duration / (double)s->steps, info.order, info.stages);
    printf("kernel     %s, %s precision, %d thread%s\n", dgpml_kernel_name(info.kernel),
           PRECISION_NAMES[info.precision], info.threads, info.threads == 1 ? "" : "s");
}
