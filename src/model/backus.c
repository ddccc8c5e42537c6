/* Across fine layers the fields that have a derivative along their normal stay smooth, and so do
 * the rates of the others. What is averaged along an axis is therefore the matrix that takes these
 * to the rest: C, inverted in the rows of the first kind (Backus, 1962). */
#include "model/backus.h"

#include "base/memory.h"

#include <string.h>

dgpml_status dgpml_backus_open(const dgpml_material *material, const nodal_line *line,
                               const size_t *widest, backus_sampler *sampler) {
    double room = 1;
    for (int axis = 0; axis < material->grid.dim; axis++)
        room *= fmax((double)widest[axis], line->n);
    const size_t bytes = sizeof(double) * 2 * MAX_COEFFICIENTS;
    TRY(dgpml_check_memory("the samples of an element", room * (double)bytes));
    *sampler = (backus_sampler){.material = material, .line = line, .room = (size_t)room};
    dgpml_limiter_init(line, &sampler->limiter);
    sampler->arrays = dgpml_allocate(sampler->room, bytes);
    return sampler->arrays ? DGPML_OK : DGPML_ERR_MEMORY;
}

/* The values of one element on their way from the samples to the nodes, as [array][place]. */
typedef struct {
    const wave_equation *equation;
    int arrays;
    size_t places, room;
    double *values, *spare;
} element_arrays;

static double *array_of(const element_arrays *a, int array) {
    return a->values + (size_t)array * a->room;
}

/* Returns whether the samples differ. */
static bool gather(const dgpml_material *material, const grid_window *window,
                   const element_box *box, element_arrays *a) {
    const sample_walk walk = dgpml_grid_walk(&material->grid, window, box);
    bool differ = false;
    a->arrays = MAX_PROPERTIES;
    a->places = walk.samples;
    for (size_t place = 0; place < a->places; place++) {
        const size_t offset = walk_offset(&walk, place);
        for (int k = 0; k < MAX_PROPERTIES; k++) {
            array_of(a, k)[place] = window_value(material, window, k, offset);
            differ |= array_of(a, k)[place] != array_of(a, k)[0];
        }
    }
    return differ;
}

static void turn_into_coefficients(const wave_physics *p, element_arrays *a) {
    a->arrays = coefficient_count(a->equation);
    for (size_t place = 0; place < a->places; place++) {
        double properties[MAX_PROPERTIES], coefficients[MAX_COEFFICIENTS];
        for (int k = 0; k < MAX_PROPERTIES; k++)
            properties[k] = array_of(a, k)[place];
        p->coefficients(a->equation, properties, coefficients);
        for (int k = 0; k < a->arrays; k++)
            array_of(a, k)[place] = coefficients[k];
    }
}

/* Inverts C in one row. With `sign` +1 it undoes what it did with -1. */
static void invert_row(const element_arrays *a, int row, double sign) {
    const wave_equation *e = a->equation;
    const int block = row < e->coupled ? e->coupled : 0;
    double *pivot = array_of(a, row);
    for (int i = 0; i < block; i++) {
        for (int j = i; i != row && j < block; j++) {
            const double *left = array_of(a, coefficient_of(e, i, row));
            const double *right = array_of(a, coefficient_of(e, row, j));
            double *entry = array_of(a, coefficient_of(e, i, j));
            for (size_t place = 0; j != row && place < a->places; place++)
                entry[place] += sign * (left[place] / pivot[place]) * right[place];
        }
    }
    for (int i = 0; i < block; i++)
        for (size_t place = 0; i != row && place < a->places; place++)
            array_of(a, coefficient_of(e, i, row))[place] /= pivot[place];
    /* A host may trap a division by zero. */
    for (size_t place = 0; place < a->places; place++)
        pivot[place] = pivot[place] > 0 ? 1 / pivot[place] : (double)INFINITY;
}

static void invert_pairs(const element_arrays *a, int axis, double sign) {
    for (int k = 0; k < a->equation->pairs; k++) {
        invert_row(a, a->equation->pair[axis][k].first, sign);
        invert_row(a, a->equation->pair[axis][k].second, sign);
    }
}

/* The rows of the block that are not inverted were limited one by one. */
static void keep_definite(const element_arrays *a, int axis) {
    const wave_equation *e = a->equation;
    if (e->coupled < 3)
        return;
    const int i = (e->pair[axis][0].first + 1) % 3, j = (i + 1) % 3;
    double *coupling = array_of(a, coefficient_of(e, i, j));
    for (size_t place = 0; place < a->places; place++) {
        const double most = sqrt(fmax(array_of(a, i)[place], 0) * fmax(array_of(a, j)[place], 0));
        coupling[place] = fmin(fmax(coupling[place], -most), most);
    }
}

/* Applies the weights along the slowest axis of `in`, which becomes the fastest of `out`. */
static void weigh_lines(const grid_stencil *s, size_t lines, const line_limiter *limiter,
                        double overshoot, const double *in, double *out) {
    double least = in[0], most = in[0];
    for (size_t i = 1; i < lines * s->count; i++) {
        least = in[i] < least ? in[i] : least;
        most = in[i] > most ? in[i] : most;
    }
    const size_t n = (size_t)s->n;
    for (size_t line = 0; line < lines; line++, out += n) {
        for (size_t i = 0; i < n; i++)
            out[i] = least == most ? least : 0;
        for (size_t k = 0; least != most && k < s->count; k++)
            for (size_t i = 0; i < n; i++)
                if (s->weight[k * n + i] != 0) /* the value may be infinite */
                    out[i] += s->weight[k * n + i] * in[k * lines + line];
        if (limiter && least != most)
            dgpml_limiter_apply(limiter, fmin(least, least / overshoot),
                                fmax(most, most * overshoot), out);
    }
}

static void weigh_axis(const grid_stencil *s, const line_limiter *limiter, element_arrays *a) {
    const size_t lines = a->places / s->count;
    for (int k = 0; k < a->arrays; k++)
        weigh_lines(s, lines, limiter, k < a->equation->fields ? OVERSHOOT : 1, array_of(a, k),
                    a->spare + (size_t)k * a->room);
    double *done = a->spare;
    a->spare = a->values;
    a->values = done;
    a->places = lines * (size_t)s->n;
}

static bool has_fluid(const wave_physics *p, const element_arrays *a) {
    for (size_t place = 0; p->fluid && place < a->places; place++)
        if (array_of(a, MAX_PROPERTIES - 1)[place] == 0)
            return true;
    return false;
}

static void average(const backus_sampler *sampler, const element_box *box, double *work,
                    element_arrays *a) {
    const dgpml_material *material = sampler->material;
    /* A fluid's compliance in shear is infinite, which no projection can take. */
    const bool projects =
        material->grid.sampling != DGPML_SAMPLE_AVERAGE && !has_fluid(material->physics, a);
    turn_into_coefficients(material->physics, a);
    for (int axis = box->dim - 1; axis >= 0; axis--) {
        const grid_stencil s = dgpml_grid_stencil(
            &material->grid, projects ? DGPML_SAMPLE_PROJECTION : DGPML_SAMPLE_AVERAGE,
            sampler->line, box, axis, work);
        invert_pairs(a, axis, -1);
        weigh_axis(&s, projects ? &sampler->limiter : NULL, a);
        keep_definite(a, axis);
        invert_pairs(a, axis, 1);
    }
    for (int k = a->equation->fields; k < conductivity_of(a->equation); k++)
        for (size_t place = 0; place < a->places; place++)
            array_of(a, k)[place] *= COUPLING_KEPT;
}

static void interpolate(const backus_sampler *sampler, const element_box *box, double *work,
                        element_arrays *a) {
    const dgpml_grid *grid = &sampler->material->grid;
    for (int axis = box->dim - 1; axis >= 0; axis--) {
        const grid_stencil s =
            dgpml_grid_stencil(grid, grid->sampling, sampler->line, box, axis, work);
        weigh_axis(&s, NULL, a);
    }
    turn_into_coefficients(sampler->material->physics, a);
}

bool dgpml_backus_sample(const backus_sampler *sampler, const grid_window *window,
                         const element_box *box, double *work, double *nodes) {
    const dgpml_material *material = sampler->material;
    const dgpml_sampling rule = material->grid.sampling;
    element_arrays a = {.equation = equation_in(material->physics, box->dim),
                        .room = sampler->room,
                        .values = sampler->arrays,
                        .spare = sampler->arrays + MAX_COEFFICIENTS * sampler->room};
    const bool varying = gather(material, window, box, &a);
    if (!varying) {
        a.places = 1;
        turn_into_coefficients(material->physics, &a);
    } else if (rule == DGPML_SAMPLE_NEAREST || rule == DGPML_SAMPLE_LINEAR) {
        interpolate(sampler, box, work, &a);
    } else {
        average(sampler, box, work, &a);
    }
    for (size_t place = 0; place < a.places; place++)
        for (int k = 0; k < a.arrays; k++)
            *nodes++ = array_of(&a, k)[place];
    return varying;
}
