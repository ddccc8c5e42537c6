/* The closed form of a point source's field in a uniform medium without boundaries.
 *
 * Let G[w] solve the wave equation with the source w(t): in 3D it is w(t - r / c) / (4 pi r), and
 * in 2D its integral along a line. An injected volume g gives p = rho G[g'] and u = -grad G[g]. A
 * force f g gives p = -f . grad G[g] and u = grad (f . grad G[integral of g]) / rho. */
#include "survey/near/free_field.h"

#include "base/memory.h"

#include <math.h>

/* Table entries a shortest period, and zeros before the wavelet for the widest stencil. */
enum { PER_PERIOD = 128, MARGIN = 8 };

static double *table_row(const free_field *f, int row) {
    return f->table + (size_t)row * f->count;
}

/* All are of fourth order. The small jumps at the wavelet's ends are not differentiated. */
static void differentiate_and_integrate(free_field *f) {
    for (size_t i = 2; i + 2 < f->count; i++) {
        const double *g = table_row(f, VALUE) + i, h = f->step;
        double *integral = table_row(f, INTEGRAL) + i;
        *integral = integral[-1] + h * (13 * (g[-1] + g[0]) - g[-2] - g[1]) / 24;
        const double t = f->start + (double)i * h;
        if (i < MARGIN + 3 || t + 2 * h >= f->shot->signal.end)
            continue;
        table_row(f, SLOPE)[i] = (8 * (g[1] - g[-1]) - g[2] + g[-2]) / (12 * h);
        table_row(f, CURVATURE)[i] =
            (16 * (g[1] + g[-1]) - 30 * g[0] - g[2] - g[-2]) / (12 * h * h);
    }
    for (size_t i = 2; i + 3 < f->count; i++) {
        const double *g = table_row(f, INTEGRAL) + i;
        double *integral = table_row(f, SECOND_INTEGRAL) + i;
        *integral = integral[-1] + f->step * (13 * (g[-1] + g[0]) - g[-2] - g[1]) / 24;
    }
}

dgpml_status dgpml_free_field_create(const acquisition *s, double density, double speed,
                                     free_field *f) {
    const double step = 1 / (PER_PERIOD * s->signal.band.highest);
    const double start = fmax(s->signal.start, 0), end = fmin(s->signal.end, s->duration);
    const size_t count = (size_t)ceil(fmax(end - start, 0) / step) + 2 * MARGIN;
    *f = (free_field){s, density, speed, start - MARGIN * step, step, count, NULL};
    if (!(f->table = dgpml_allocate(WAVELET_ROWS * count, sizeof *f->table)))
        return DGPML_ERR_MEMORY;
    for (size_t i = 0; i < count; i++)
        table_row(f, VALUE)[i] =
            dgpml_source_wavelet_value(&s->signal, f->start + (double)i * step);
    differentiate_and_integrate(f);
    return DGPML_OK;
}

/* Cubic interpolation. Beyond the table only the integrals are not 0, and the first stays as it is.
 */
static double look_up(const free_field *f, int row, double t) {
    const double place = fmin((t - f->start) / f->step, (double)(f->count - 5));
    if (place < 1)
        return 0;
    const double *w = table_row(f, row) + (size_t)place, x = place - floor(place);
    const double value = (x * (x - 1) * ((x + 1) * w[2] - (x - 2) * w[-1]) / 3 +
                          (x + 1) * (x - 2) * ((x - 1) * w[0] - x * w[1])) /
                         2;
    if (row != SECOND_INTEGRAL)
        return value;
    return value + (t - f->start - place * f->step) * table_row(f, INTEGRAL)[f->count - 5];
}

/* Adds the sum of `weight[n]` times w's n-th derivative, all late by `lag`. */
static void add_arrival(const free_field *f, const combination *c, double lag, double *trace) {
    const double interval = f->shot->interval, start = f->start + lag;
    const double end = c->row <= INTEGRAL ? INFINITY : start + (double)f->count * f->step;
    for (int n = 0; n < 4; n++)
        for (size_t k = (size_t)fmax(start / interval, 0);
             c->weight[n] != 0 && k < f->shot->samples && (double)k * interval < end; k++)
            trace[k] += c->weight[n] * look_up(f, c->row + n, (double)k * interval - lag);
}

static void add_point(const free_field *f, combination c, double r, double *trace) {
    const double *a = c.weight, speed = f->speed, spread = 1 / (4 * M_PI * r);
    const double third = spread * a[3], lag = r / speed;
    c = (combination){c.row,
                      {spread * (a[0] - a[1] / r + 2 * a[2] / (r * r)),
                       spread * (2 * a[2] / r - a[1]) / speed, spread * a[2] / (speed * speed)}};
    const double of_third[] = {6, 6 * lag, 3 * lag * lag, lag * lag * lag};
    for (int n = 0; third != 0 && n < 4; n++)
        c.weight[n] -= third * of_third[n] / (r * r * r);
    add_arrival(f, &c, lag, trace);
}

/* The line's points lie at y = r u. The midpoint rule converges fast in v, for which u grows like
 * sinh(v) at first and then evenly, so that the arrivals stay 8 to a shortest period. */
static void add_line(const free_field *f, combination c, double r, double *trace) {
    const double lag = r / f->speed, widest = PER_PERIOD / 8.0 * f->step / lag;
    const double dv = fmin(widest, 0.1), even = widest / dv;
    for (int i = 0;; i++) {
        const double v = (i + 0.5) * dv, far = fmax(v - 300, 0), z = sinh(v - far) / even;
        const double u = even * (asinh(z) + far), du = cosh(v - far) / hypot(1, z) * dv;
        const double stretch = hypot(1, u), slowness = stretch / f->speed;
        if (f->start + lag * stretch > f->shot->duration)
            return;
        const double share = du / (2 * M_PI * stretch);
        const combination arrival = {c.row,
                                     {share * c.weight[0], -share * c.weight[1] * slowness,
                                      share * c.weight[2] * slowness * slowness,
                                      -share * c.weight[3] * slowness * slowness * slowness}};
        add_arrival(f, &arrival, lag * stretch, trace);
    }
}

void dgpml_free_field_add_wave(const free_field *f, combination c, double r, double *trace) {
    (f->shot->dim == 3 ? add_point : add_line)(f, c, r, trace);
}

static combination combine(const free_field *f, dgpml_field field, const double *offset, double r) {
    const number_list *force = &f->shot->force;
    double radial_force = 0;
    for (int axis = 0; axis < force->count; axis++)
        radial_force += force->at[axis] * offset[axis] / r;
    if (field == DGPML_PRESSURE)
        return force->count ? (combination){VALUE, {0, -radial_force}}
                            : (combination){SLOPE, {f->density}};
    const int axis = (int)field - DGPML_VELOCITY_X;
    const double cosine = offset[axis] / r, along = radial_force * cosine;
    if (!force->count)
        return (combination){VALUE, {0, -cosine}};
    return (combination){INTEGRAL,
                         {0, (force->at[axis] - along) / (r * f->density), along / f->density}};
}

void dgpml_free_field_add(const free_field *f, dgpml_field field, const double *offset,
                          double factor, double *trace) {
    const double r = distance(f->shot->dim, offset, (double[3]){0});
    combination c = combine(f, field, offset, r);
    /* An explosion's moment is the bulk modulus times its volume. */
    if (f->shot->moment.count)
        factor *= f->shot->moment.at[0] / (f->density * f->speed * f->speed);
    for (int n = 0; n < 3; n++)
        c.weight[n] *= factor;
    dgpml_free_field_add_wave(f, c, r, trace);
}
