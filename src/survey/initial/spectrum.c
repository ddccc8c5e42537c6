/* The spectrum of the waves that a field of pressure sends out. Each wavenumber becomes one
 * frequency, so it is the field's power in shells of equal wavenumber. */
#include "survey/initial/spectrum.h"

#include "base/memory.h"
#include "survey/wavelet/fourier.h"

#include <stdlib.h>

/* A small box is padded, up to so many times its size and so many values in all. */
enum { PADDING = 6, PADDED_VALUES = 1 << 18 };

typedef struct {
    size_t shape[3], count;
    complex_array values;
    double step;             /* from shell to shell, in cycles per length */
    size_t shells;           /* of which the last stays empty */
    double *power, *members; /* of each shell */
} transform;

static double period_along(const field_box *box, const transform *t, int axis) {
    return (double)t->shape[axis] * box->earth->spacing[axis];
}

static void choose_shape(const field_box *box, transform *t) {
    const int dim = box->earth->dim;
    double widest = 0, corner = 0;
    t->count = 1;
    for (int axis = 0; axis < 3; axis++) {
        const size_t samples = box->end[axis] - box->first[axis];
        for (t->shape[axis] = axis < dim ? 8 : 1; axis < dim && t->shape[axis] < samples + 4;)
            t->shape[axis] *= 2;
        t->count *= t->shape[axis];
        widest = fmax(widest, (double)samples * box->earth->spacing[axis]);
    }
    for (;;) {
        int shortest = 0;
        for (int axis = 1; axis < dim && axis < 3; axis++)
            if (period_along(box, t, axis) < period_along(box, t, shortest))
                shortest = axis;
        t->step = 1 / period_along(box, t, shortest);
        if (2 * t->count > PADDED_VALUES || t->step * PADDING * widest < 1)
            break;
        t->shape[shortest] *= 2;
        t->count *= 2;
    }
    for (int axis = 0; axis < dim; axis++)
        corner = hypot(corner, 0.5 / box->earth->spacing[axis]);
    t->shells = (size_t)(corner / t->step) + 3;
}

static void fill(const field_box *box, transform *t) {
    const size_t *shape = box->earth->shape, *first = box->first;
    for (size_t i = first[0]; i < box->end[0]; i++)
        for (size_t j = first[1]; j < box->end[1]; j++)
            for (size_t k = first[2]; k < box->end[2]; k++)
                t->values.real[((i - first[0]) * t->shape[1] + j - first[1]) * t->shape[2] + k -
                               first[2]] =
                    box->values[(i * shape[1] + j) * shape[2] + k] / box->peak;
}

static dgpml_status transform_along(size_t length, size_t stride, transform *t) {
    fourier f;
    TRY(dgpml_fourier_create((double)length, 1, &f));
    for (size_t line = 0; line < t->count / length; line++) {
        const size_t start = line / stride * stride * length + line % stride;
        double *real = t->values.real + start, *imaginary = t->values.imaginary + start;
        for (size_t i = 0; i < length; i++) {
            f.values.real[i] = real[i * stride];
            f.values.imaginary[i] = imaginary[i * stride];
        }
        dgpml_fourier_transform(&f);
        for (size_t i = 0; i < length; i++) {
            real[i * stride] = f.values.real[i];
            imaginary[i * stride] = f.values.imaginary[i];
        }
    }
    dgpml_fourier_free(&f);
    return DGPML_OK;
}

/* Returns the roughness. */
static double sum_shells(const field_box *box, transform *t) {
    double total = 0, rough = 0;
    for (size_t i = 0; i < t->count; i++) {
        double square = 0;
        bool is_short = false;
        size_t rest = i;
        // NOLINTNEXTLINE(clang-analyzer-core.DivideZero): the shape is of powers of two.
        for (int axis = box->earth->dim - 1; axis >= 0; rest /= t->shape[axis--]) {
            const size_t n = t->shape[axis], index = rest & (n - 1);
            const size_t cycles = 2 * index < n ? index : n - index;
            const double k = (double)cycles / period_along(box, t, axis);
            square += k * k;
            is_short = is_short || 3 * cycles > n;
        }
        const double power =
            t->values.real[i] * t->values.real[i] + t->values.imaginary[i] * t->values.imaginary[i];
        const size_t shell = (size_t)(sqrt(square) / t->step + 0.5);
        t->power[shell] += power;
        t->members[shell]++;
        total += power;
        rough += is_short ? power : 0;
    }
    return sqrt(rough / total);
}

static double mean_amplitude(const transform *t, size_t shell) {
    return t->members[shell] > 0 ? sqrt(t->power[shell] / t->members[shell]) : 0;
}

static void fill_band(const transform *t, int dim, double speed, double negligible,
                      wavelet_band *band) {
    double loudest = 0, far[BANDS], total = 0, moment = 0;
    size_t top = 1;
    for (size_t i = 0; i < t->shells; i++)
        loudest = fmax(loudest, t->power[i]);
    for (size_t i = 1; i + 1 < t->shells; i++)
        top = t->power[i] > negligible * negligible * loudest ? i + 1 : top;
    loudest = 0;
    for (int i = 0; i < BANDS; i++) {
        const double place = (double)top * (i + 0.5) / BANDS, above = place - floor(place);
        const double amplitude = (1 - above) * mean_amplitude(t, (size_t)place) +
                                 above * mean_amplitude(t, (size_t)place + 1);
        band->frequency[i] = speed * t->step * place;
        band->power[i] = amplitude * amplitude;
        far[i] = band->power[i] * pow(place, dim - 1);
        loudest = fmax(loudest, far[i]);
        total += far[i];
        moment += far[i] * band->frequency[i];
    }
    for (int i = 0; i < BANDS; i++)
        if (far[i] > HIGHEST_LEVEL * HIGHEST_LEVEL * loudest)
            band->highest = band->frequency[i];
    band->peak = band->typical = moment / total;
}

dgpml_status dgpml_field_band(const field_box *box, double speed, double negligible,
                              wavelet_band *band, double *roughness) {
    transform t;
    choose_shape(box, &t);
    TRY(dgpml_check_memory("the spectrum of the `initial_pressure`",
                           2 * sizeof(double) * ((double)t.count + (double)t.shells)));
    double *memory = dgpml_allocate(t.count + t.shells, 2 * sizeof *memory);
    if (!memory)
        return DGPML_ERR_MEMORY;
    t.values = (complex_array){memory, memory + t.count};
    t.power = memory + 2 * t.count;
    t.members = t.power + t.shells;
    fill(box, &t);
    dgpml_status status = DGPML_OK;
    size_t stride = 1;
    for (int axis = box->earth->dim - 1; status == DGPML_OK && axis >= 0; stride *= t.shape[axis--])
        status = transform_along(t.shape[axis], stride, &t);
    if (status == DGPML_OK) {
        *roughness = sum_shells(box, &t);
        fill_band(&t, box->earth->dim, speed, negligible, band);
    }
    free(memory);
    return status;
}
