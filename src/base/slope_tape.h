/* Records the derivatives of a calculation, step by step. Played forwards that is its tangent, and
 * played backwards the transpose. */
#ifndef DGPML_BASE_SLOPE_TAPE_H
#define DGPML_BASE_SLOPE_TAPE_H

#include <dgpml/common.h>
#include <math.h>
#include <stdbool.h>

/* A number, and the step that made it. Step 0 stands for all constants. */
typedef struct {
    double value;
    size_t step;
} taped;

typedef struct {
    double slope;
    size_t step;
} tape_term;

typedef struct {
    size_t step, offset;
    int array;
} tape_input;

/* Steps that are a matrix times other steps. Those are the terms of the first, without slopes. */
typedef struct {
    size_t step, rows;
    const double *matrix; /* [column][row] */
} tape_block;

/* Starts as zero but for `wanted`. A calculation on a tape that is NULL records nothing. */
typedef struct {
    unsigned wanted;                    /* one bit for each array whose entries are variables */
    bool failed;                        /* to allocate */
    size_t steps, step_capacity, *ends; /* of each step's terms */
    size_t term_count, term_capacity;
    tape_term *terms;
    size_t input_count, input_capacity;
    tape_input *inputs;
    size_t block_count, block_capacity;
    tape_block *blocks;
    size_t change_capacity;
    double *changes; /* of each step, while it plays */
} slope_tape;

void dgpml_tape_erase(slope_tape *t);
void dgpml_tape_free(slope_tape *t);

taped dgpml_tape_input(slope_tape *t, double value, int array, size_t offset);

/* Returns a step that changes by the sum of `slopes[k]` times the change of `of[k * stride]`. */
size_t dgpml_tape_record(slope_tape *t, size_t count, const double *slopes, const taped *of,
                         size_t stride);

/* Gives `rows` results the steps of such sums, with slopes as [k][row] that have to last. */
void dgpml_tape_record_block(slope_tape *t, size_t count, const double *slopes, const taped *of,
                             size_t stride, size_t rows, taped *results);

/* Ends the recording, and sets all `changes` to zero. */
dgpml_status dgpml_tape_rewind(slope_tape *t);

/* From the changes of the inputs to those of all steps. */
void dgpml_tape_play(const slope_tape *t);

/* From the weights of any steps to those of the inputs. */
void dgpml_tape_play_backwards(const slope_tape *t);

static inline taped constant(double value) {
    return (taped){value, 0};
}

static inline taped taped_of_one(slope_tape *t, double value, double slope, taped a) {
    return (taped){value, a.step ? dgpml_tape_record(t, 1, &slope, &a, 1) : 0};
}

static inline taped taped_of_two(slope_tape *t, double value, double by_a, taped a, double by_b,
                                 taped b) {
    return (taped){value, a.step || b.step
                              ? dgpml_tape_record(t, 2, (double[]){by_a, by_b}, (taped[]){a, b}, 1)
                              : 0};
}

static inline taped taped_times(slope_tape *t, double factor, taped a) {
    return taped_of_one(t, factor * a.value, factor, a);
}

/* `a` plus `factor` times `b`. */
static inline taped taped_add(slope_tape *t, taped a, double factor, taped b) {
    return taped_of_two(t, a.value + factor * b.value, 1, a, factor, b);
}

static inline taped taped_product(slope_tape *t, taped a, taped b) {
    return taped_of_two(t, a.value * b.value, b.value, a, a.value, b);
}

static inline taped taped_ratio(slope_tape *t, taped a, taped b) {
    const double ratio = a.value / b.value;
    return taped_of_two(t, ratio, 1 / b.value, a, -ratio / b.value, b);
}

/* Of a number that is not negative. Zero and infinity turn into each other, as constants. */
static inline taped taped_inverse(slope_tape *t, taped a) {
    if (!(a.value > 0))
        return constant((double)INFINITY);
    const double inverse = 1 / a.value;
    return taped_of_one(t, inverse, -inverse * inverse, a);
}

static inline taped taped_root(slope_tape *t, taped a) {
    if (!(a.value > 0))
        return constant(0);
    const double root = sqrt(a.value);
    return taped_of_one(t, root, 0.5 / root, a);
}

#endif
