/* The samples that one element sees, as the inputs of a tape. */
#ifndef DGPML_MODEL_SMOOTH_SAMPLES_H
#define DGPML_MODEL_SMOOTH_SAMPLES_H

#include "base/slope_tape.h"
#include "model/grid_sampling.h"
#include "model/pull_back.h"

typedef struct {
    const dgpml_material *material;
    const grid_window *window;
    const pulled_material *pulled; /* NULL, unless that is where the window came from */
    slope_tape *tape;
    int first_array; /* what the tape calls the first property */
} sample_source;

/* Fills [property][room], with x fastest. The inputs are the samples that the host gave, and their
 * offsets count in its whole grid. */
void dgpml_take_samples(const sample_source *from, const element_box *box, size_t room,
                        taped *values);

static inline taped taped_modulus(slope_tape *t, taped density, taped speed) {
    const double impedance = density.value * speed.value;
    return taped_of_two(t, impedance * speed.value, speed.value * speed.value, density,
                        2 * impedance, speed);
}

#endif
