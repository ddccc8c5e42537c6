/* Chooses among the loops of typed_arrays.h. */
#include "solver/linear/arrays.h"

#define REAL float
#define TYPED(name) name##_floats
#include "solver/linear/typed_arrays.h"
#undef REAL
#undef TYPED

#define REAL double
#define TYPED(name) name##_doubles
#include "solver/linear/typed_arrays.h"

void dgpml_add_product(const batch_layout *layout, double factor, const void *a, const void *b,
                       void *sum) {
    const size_t count = layout->block->nodes * layout->lanes;
    if (layout->precision == DGPML_SINGLE)
        add_product_floats(count, (float)factor, a, b, sum);
    else
        add_product_doubles(count, factor, a, b, sum);
}

void dgpml_mix(const batch_layout *layout, double keep, double take, const void *other,
               void *mixed) {
    const size_t count = layout->block->nodes * layout->lanes;
    if (layout->precision == DGPML_SINGLE)
        mix_floats(count, (float)keep, (float)take, other, mixed);
    else
        mix_doubles(count, keep, take, other, mixed);
}

void dgpml_filter(const batch_layout *layout, const kernel_batch *batch, int axis,
                  double half_interval, void *state, void *values) {
    if (layout->precision == DGPML_SINGLE)
        filter_floats(layout, batch->damping, axis, (float)half_interval, state, values);
    else
        filter_doubles(layout, batch->damping, axis, half_interval, state, values);
}
