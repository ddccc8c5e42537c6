/* Stokes's solution in the Laplace domain, with the moduli of the solver's mechanisms.
 *
 * With g for the Green's function of (s / speed)^2 - laplacian, a force f gives the displacement
 * ((s / shear_speed)^2 g_S f + grad div (g_P - g_S) f) / (density s^2). A moment rate M acts as the
 * force -M grad / s, and an injected volume as the bulk modulus times the unit matrix. */
#include "survey/near/lossy_field.h"

#include "base/memory.h"
#include "model/loss.h"
#include "survey/near/stokes.h"
#include "survey/wavelet/fourier.h"

#include <complex.h>
#include <stdlib.h>

/* The transform lasts so many times as long as its input, and is damped by this exponent. */
static const double PADDING = 3, DAMPING = 12;

/* The spectrum is closed between these multiples of the top of the wavelet's band. */
static const double PASSED = 1.3, STOPPED = 1.8;

static const double EULER = 0.57721566490153286;

/* K0 and K1 where the real part is positive, to 1e-7: by their series or by their asymptotes. */
static void bessel_k(double complex z, double complex *k) {
    const double complex inverse = 1 / z;
    if (cabs(z) > 8) {
        double complex term[] = {1, 1}, sum[] = {1, 1};
        for (int m = 1; m < 14; m++)
            for (int n = 0; n < 2; n++)
                sum[n] += term[n] *= (4.0 * n - (2 * m - 1) * (2 * m - 1)) / (8 * m) * inverse;
        const double complex scale = csqrt(M_PI / 2 * inverse) * cexp(-z);
        k[0] = scale * sum[0];
        k[1] = scale * sum[1];
        return;
    }
    double complex term = 1, logarithm = clog(z / 2) + EULER;
    k[0] = 0;
    k[1] = inverse;
    for (int m = 1; m < 26; m++) {
        k[0] -= term * logarithm;
        k[1] += term * z / (2.0 * m) * (logarithm - 0.5 / m);
        term *= z * z / (4.0 * m * m);
        logarithm -= 1.0 / m;
    }
}

/* (d / r dr)^n of g, for n from 0 to 3. */
static void radial_derivatives(int dim, double complex decay, double r, double complex *g) {
    if (dim == 2) {
        bessel_k(decay * r, g);
        g[0] /= 2 * M_PI;
        g[1] *= -decay / (2 * M_PI * r);
    } else {
        g[0] = cexp(-decay * r) / (4 * M_PI * r);
        g[1] = -(1 + decay * r) * g[0] / (r * r);
    }
    for (int n = 2; n < 4; n++)
        g[n] = (decay * decay * g[n - 2] - (dim + 2.0 * n - 4) * g[n - 1]) / (r * r);
}

/* One point of the transform. */
typedef struct {
    double complex s, wavelet;          /* the second over the density */
    double complex squared[WAVE_KINDS]; /* the speeds' squares */
    double complex decay[WAVE_KINDS];
} harmonic;

static void set_speeds(const dgpml_material *material, double leapfrog_step, harmonic *h) {
    const struct material_loss *loss = material->loss;
    const double complex half = h->s * leapfrog_step / 2;
    const double complex seen = h->s / csqrt(1 + half * half);
    for (int k = 0; k < WAVE_KINDS; k++) {
        const double speed = material->uniform[PROPERTY_SPEED + k];
        const relaxation_weights w = dgpml_relaxation_weights(
            &loss->fit,
            fmin(loss_of_value(&loss->law, loss->values->uniform[k], speed), GREATEST_LOSS));
        double complex modulus = 1 + w.rise;
        for (int l = 0; l < loss->fit.mechanisms; l++)
            modulus -= w.weight[l] * loss->fit.rate[l] / (loss->fit.rate[l] + seen);
        h->squared[k] = speed * speed * modulus;
        h->decay[k] = speed > 0 ? h->s / csqrt(h->squared[k]) : 0;
    }
}

/* The pressure and the velocities. `v` is that of a unit bulk modulus. */
static void respond(const acquisition *shot, const harmonic *h, const source_view *v,
                    double density, double complex *fields) {
    const double complex s = h->s, *squared = h->squared;
    const double complex bulk = squared[P_WAVES] - (2 - 2.0 / shot->dim) * squared[S_WAVES];
    const double complex rate = (shot->moment.count ? 1 : density * bulk) / s;
    const double r = v->r;
    double complex g[4], shear[4] = {0};
    radial_derivatives(shot->dim, h->decay[P_WAVES], r, g);
    fields[DGPML_PRESSURE] =
        density * bulk / squared[P_WAVES] * h->wavelet *
        (rate * (v->trace * g[1] + r * r * v->radial_moment * g[2]) - r * v->radial_force * g[1]);
    if (shot->fields == 1)
        return;
    const bool solid = creal(squared[S_WAVES]) > 0;
    if (solid)
        radial_derivatives(shot->dim, h->decay[S_WAVES], r, shear);
    for (int n = 1; n < 4; n++)
        g[n] -= shear[n];
    const double complex direct = solid ? s / squared[S_WAVES] : 0;
    for (int axis = 0; axis < shot->dim; axis++) {
        const double x = r * v->n[axis], force = v->force[axis], traction = r * v->traction[axis];
        const double complex pushed = force * g[1] + x * r * v->radial_force * g[2];
        const double complex strained =
            (2 * traction + v->trace * x) * g[2] + x * r * r * v->radial_moment * g[3];
        fields[1 + axis] = h->wavelet * (direct * (force * shear[0] - rate * traction * shear[1]) +
                                         (pushed - rate * strained) / s);
    }
}

typedef struct {
    const acquisition *shot;
    fourier transform; /* of each field */
    size_t stride;     /* from one sample of a trace to the next */
    double interval, damping;
    harmonic *harmonics;
    size_t count;
} synthesis;

/* A wavelet that outlasts the record is turned round its end, and faded out. */
static double input_at(const acquisition *shot, double fade, double t) {
    const source_wavelet *w = &shot->signal;
    const double end = shot->duration;
    if (t <= end)
        return dgpml_source_wavelet_value(w, t);
    if (w->end < end || t >= end + fade)
        return 0;
    return (2 * dgpml_source_wavelet_value(w, end) - dgpml_source_wavelet_value(w, 2 * end - t)) *
           (1 + cos(M_PI * (t - end) / fade)) / 2;
}

static dgpml_status prepare(const dgpml_material *material, synthesis *y) {
    const acquisition *shot = y->shot;
    const double top = fmax(dgpml_band_top(&shot->signal.band), shot->signal.band.highest);
    const double fade = 6 / top;
    y->stride = (size_t)ceil(2.5 * STOPPED * top * shot->interval);
    y->interval = shot->interval / (double)y->stride;
    fourier *f = &y->transform;
    TRY(dgpml_fourier_create(PADDING * (shot->duration + fade) / y->interval, (size_t)shot->fields,
                             f));
    const double period = (double)f->count * y->interval;
    y->damping = DAMPING / period;
    y->count = (size_t)(STOPPED * top * period) + 1;
    if (!(y->harmonics = dgpml_allocate(y->count, sizeof *y->harmonics)))
        return DGPML_ERR_MEMORY;
    for (size_t n = 0; n < f->count; n++) {
        const double t = (double)n * y->interval;
        f->values.real[n * f->series] = input_at(shot, fade, t) * exp(-y->damping * t);
    }
    dgpml_fourier_transform(f);
    for (size_t j = 0; j < y->count; j++) {
        const double frequency = (double)j / period;
        const double closing = fmax(frequency / top - PASSED, 0) / (STOPPED - PASSED);
        const double gain = (j ? 1 : 0.5) * (1 + cos(M_PI * closing)) / (double)f->count /
                            material->uniform[PROPERTY_DENSITY];
        harmonic *h = &y->harmonics[j];
        h->s = y->damping + 2 * M_PI * frequency * (double complex)I;
        h->wavelet = gain * (f->values.real[j * f->series] +
                             f->values.imaginary[j * f->series] * (double complex)I);
        set_speeds(material, shot->earth->relaxation.leapfrog_step, h);
    }
    return DGPML_OK;
}

/* Adds conjugates, which the transform takes back. An image has the other sign, but for the
 * vertical velocity. */
static void add_spectra(synthesis *y, double density, const double *offset, bool image) {
    const source_view v = dgpml_source_view(y->shot, 1, offset);
    fourier *f = &y->transform;
    for (size_t j = 0; j < y->count; j++) {
        double complex fields[4];
        respond(y->shot, &y->harmonics[j], &v, density, fields);
        for (size_t i = 0; i < f->series; i++) {
            const double sign = image && i < (size_t)y->shot->dim ? -1 : 1;
            f->values.real[j * f->series + i] += sign * creal(fields[i]);
            f->values.imaginary[j * f->series + i] -= sign * cimag(fields[i]);
        }
    }
}

static void add_receiver(synthesis *y, double density, const double *x, bool mirrored,
                         double *trace) {
    const acquisition *shot = y->shot;
    const double *source = shot->sources.positions;
    const int depth = shot->dim - 1;
    fourier *f = &y->transform;
    double offset[3] = {0};
    for (int axis = 0; axis <= depth; axis++)
        offset[axis] = x[axis] - source[axis];
    dgpml_fourier_clear(f);
    add_spectra(y, density, offset, false);
    offset[depth] = 2 * top_over(shot->earth, x) - x[depth] - source[depth];
    if (mirrored)
        add_spectra(y, density, offset, true);
    dgpml_fourier_transform(f);
    for (size_t k = 0; k < shot->samples; k++) {
        const double growth = exp(y->damping * (double)k * shot->interval);
        for (size_t i = 0; i < f->series; i++)
            trace[i * recorded_size(shot) + k] +=
                growth * f->values.real[k * y->stride * f->series + i];
    }
}

dgpml_status dgpml_lossy_field_add(const acquisition *shot, const dgpml_material *material,
                                   bool mirrored, double *traces) {
    synthesis y = {.shot = shot};
    const dgpml_status status = prepare(material, &y);
    for (size_t i = 0; status == DGPML_OK && i < shot->receivers.count; i++)
        add_receiver(&y, material->uniform[PROPERTY_DENSITY], points_at(&shot->receivers, i),
                     mirrored, traces + i * shot->samples);
    dgpml_fourier_free(&y.transform);
    free(y.harmonics);
    return status;
}
