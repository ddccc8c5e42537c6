/* The model as the plan has it: its grid, its properties and the surfaces in it. */
#include "shot/earth.h"

#include "shot/console/message.h"

#include <math.h>
#include <stdlib.h>

bool plan_numbers(const dgpml_plan *plan, const char *name, numbers *values) {
    size_t count;
    free(values->at);
    *values = (numbers){0};
    return passed(dgpml_plan_get_numbers(plan, name, 0, NULL, &count)) &&
           (values->at = allocate(count + 1, sizeof *values->at, name)) != NULL &&
           passed(dgpml_plan_get_numbers(plan, name, count, values->at, &values->count));
}

static bool find_file(const dgpml_inputs *inputs, const char *name, property *p) {
    p->file = dgpml_inputs_model(inputs, name);
    p->info.size = sizeof p->info;
    return !p->file || passed(dgpml_model_get_info(p->file, &p->info));
}

static bool find_range(const dgpml_plan *plan, const char *name, property *p) {
    double range[2] = {0};
    size_t count;
    const bool ok = passed(dgpml_plan_get_numbers(plan, name, 2, range, &count));
    p->least = range[0];
    p->most = range[1];
    return ok;
}

static bool describe_grid(const dgpml_plan *plan, model *earth) {
    double shape[3] = {1, 1, 1};
    size_t dim;
    if (!passed(dgpml_plan_get_numbers(plan, "origin", 3, earth->origin, &dim)) ||
        !passed(dgpml_plan_get_numbers(plan, "spacing", 3, earth->spacing, &dim)) ||
        !passed(dgpml_plan_get_numbers(plan, "shape", 3, shape, &dim)))
        return false;
    earth->dim = (int)dim;
    for (int axis = 0; axis < 3; axis++)
        earth->shape[axis] = (size_t)shape[axis];
    return true;
}

static bool describe_surfaces(const dgpml_plan *plan, model *earth) {
    double bent = 0;
    const bool ok = passed(dgpml_plan_get_number(plan, "bent", &bent));
    earth->bent = bent != 0;
    return ok && plan_numbers(plan, "surface_depths", &earth->top) &&
           plan_numbers(plan, "horizon_depths", &earth->horizons);
}

bool earth_describe(const dgpml_plan *plan, const dgpml_inputs *inputs, model *earth) {
    return describe_grid(plan, earth) && describe_surfaces(plan, earth) &&
           find_range(plan, "speed_range", &earth->speed) &&
           find_range(plan, "density_range", &earth->density) &&
           find_range(plan, "shear_speed_range", &earth->shear_speed) &&
           find_file(inputs, "speed", &earth->speed) &&
           find_file(inputs, "density", &earth->density) &&
           find_file(inputs, "shear_speed", &earth->shear_speed) &&
           find_file(inputs, "quality", &earth->quality) &&
           find_file(inputs, "shear_quality", &earth->shear_quality) &&
           find_file(inputs, "absorption", &earth->absorption) &&
           find_file(inputs, "initial_pressure", &earth->initial_pressure);
}

void earth_free(model *earth) {
    free(earth->top.at);
    free(earth->horizons.at);
}

/* The sample before `x` along an axis, and how far `x` has come to the next. */
static size_t cell_of(const model *earth, int axis, double x, double *share) {
    const double last = (double)earth->shape[axis] - 1;
    const double place = fmin(fmax(x / earth->spacing[axis], 0), last);
    const double before = fmin(floor(place), last - 1);
    *share = place - before;
    return (size_t)before;
}

static double between(double from, double to, double share) {
    return from + share * (to - from);
}

double earth_depth_over(const model *earth, const double *depths, const double *x) {
    const double datum = earth->origin[earth->dim - 1];
    double along_x, along_y;
    const size_t ix = cell_of(earth, 0, x[0], &along_x);
    if (earth->dim == 2)
        return between(depths[ix], depths[ix + 1], along_x) - datum;
    const double *near = depths + ix * earth->shape[1] + cell_of(earth, 1, x[1], &along_y);
    const double *far = near + earth->shape[1];
    return between(between(near[0], near[1], along_y), between(far[0], far[1], along_y), along_x) -
           datum;
}

double earth_top_over(const model *earth, const double *x) {
    return earth->top.count ? earth_depth_over(earth, earth->top.at, x) : 0;
}

double earth_summit(const model *earth, const double *low, const double *extent) {
    const size_t line = earth->dim == 3 ? earth->shape[1] : 1;
    double summit = INFINITY;
    for (size_t i = 0; i < earth->top.count; i++) {
        const size_t index[2] = {i / line, i % line};
        bool inside = true;
        for (int axis = 0; axis < earth->dim - 1 && axis < 2; axis++) {
            const double x = (double)index[axis] * earth->spacing[axis] - low[axis];
            inside = inside && fabs(2 * x - extent[axis]) < extent[axis] + earth->spacing[axis];
        }
        if (inside)
            summit = fmin(summit, earth->top.at[i] - earth->origin[earth->dim - 1]);
    }
    return earth->top.count ? summit : 0;
}

size_t earth_locate_largest(const model *earth, const double *values, double *x) {
    size_t largest = 0;
    for (size_t i = 1; i < earth_samples(earth); i++)
        if (fabs(values[i]) > fabs(values[largest]) || isnan(values[largest]))
            largest = i;
    size_t rest = largest;
    for (int axis = earth->dim - 1; axis >= 0; rest /= earth->shape[axis--])
        x[axis] = (double)(rest % earth->shape[axis]) * earth->spacing[axis];
    return largest;
}
