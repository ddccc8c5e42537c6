/* Whether the samples of a raw file would be far smoother in another arrangement than the stated.
 *
 * Differences between neighbours alone mislead: flat layers whose rows are cut too short have fewer
 * of them. Mixed second differences vanish for such layers, and only if the rows are cut rightly.
 */
#include "io/survey/layout_check.h"

#include <math.h>

enum { USUAL_STRETCH = 1 << 19, LONGEST_STRETCH = 1 << 24 };

/* The sums of the differences along each axis, those of the mixed differences in the plane across
 * each axis, and the number of these that are not 0. */
enum { MIXED = 3, MIXED_TERMS = 6, MEASURES };

/* The stated arrangement is the first, and the first two are those of 2D. */
enum { ARRANGEMENTS = 6 };
static const int PERMUTATIONS[ARRANGEMENTS][3] = {{0, 1, 2}, {1, 0, 2}, {2, 1, 0},
                                                  {0, 2, 1}, {1, 2, 0}, {2, 0, 1}};

static const double FAR_SMOOTHER = 4, LEAST_MIXED_GAIN = 1.1, FEWEST_TERMS = 32;

sample_stretch dgpml_io_layout_stretch(const size_t *stated, size_t wanted) {
    const size_t total = stated[0] * stated[1] * stated[2];
    size_t count = wanted ? wanted : USUAL_STRETCH;
    for (int axis = 0; axis < 3; axis++)
        if (stated[axis] > 1 && 3 * (total / stated[axis]) > count)
            count = 3 * (total / stated[axis]);
    count = count < LONGEST_STRETCH ? count : LONGEST_STRETCH;
    count = count < total ? count : total;
    return (sample_stretch){(total - count) / 2, count, NULL};
}

static void add_differences(const float *v, const size_t *stride, const bool *has_next,
                            double *sums) {
    for (int a = 0; a < 3; a++) {
        if (!has_next[a])
            continue;
        const double along = (double)v[stride[a]] - (double)v[0];
        sums[a] += fabs(along);
        for (int b = 0; b < a; b++) {
            if (!has_next[b])
                continue;
            const double mixed =
                fabs((double)v[stride[a] + stride[b]] - (double)v[stride[b]] - along);
            if (mixed > 1e-6 * (double)v[0]) { /* more than rounding */
                sums[MIXED + 3 - a - b] += mixed;
                sums[MIXED_TERMS]++;
            }
        }
    }
}

/* Takes the differences that start at the first `count` samples of `part`. */
static void measure(const size_t *lengths, const sample_stretch *part, size_t count, double *sums) {
    const size_t stride[3] = {1, lengths[0], lengths[0] * lengths[1]};
    size_t at[3];
    for (int axis = 0; axis < 3; axis++)
        at[axis] = part->first / stride[axis] % lengths[axis];
    for (size_t i = 0; i < count; i++) {
        const bool has_next[3] = {at[0] + 1 < lengths[0], at[1] + 1 < lengths[1],
                                  at[2] + 1 < lengths[2]};
        add_differences(part->values + i, stride, has_next, sums);
        for (int axis = 0; axis < 3 && ++at[axis] == lengths[axis]; axis++)
            at[axis] = 0;
    }
}

static double least_of(int count, const double *values) {
    return fmin(fmin(values[0], values[1]), values[count - 1]);
}

/* How many times as smooth `other` is, or 0 without evidence. A few odd samples are none, since an
 * arrangement hides some of their differences just by putting them on an edge. Nor is a model
 * doubted that is constant along an axis, or in 3D has a plane smoother than any of `other`: one
 * that is drawn out along y only looks smoother with shorter slices. */
static double gain(int dim, const double *stated, const double *other) {
    const double mixed = stated[MIXED] + stated[MIXED + 1] + stated[MIXED + 2];
    const double other_mixed = other[MIXED] + other[MIXED + 1] + other[MIXED + 2];
    if (mixed <= LEAST_MIXED_GAIN * other_mixed ||
        (other_mixed > 0 && stated[MIXED_TERMS] < FEWEST_TERMS) || least_of(dim, stated) == 0 ||
        least_of(3, stated + MIXED) < least_of(3, other + MIXED))
        return 0;
    const double across = stated[1] + stated[2], tiny = 1e-9;
    return mixed / (other_mixed + tiny * mixed) *
           fmax(across / (other[1] + other[2] + tiny * across), 1);
}

smoother_layout dgpml_io_layout_check(int dim, const size_t *stated, const sample_stretch *part) {
    const int arrangements = dim == 2 ? 2 : ARRANGEMENTS;
    size_t lengths[ARRANGEMENTS][3], reach = 0;
    for (int i = 0; i < arrangements; i++) {
        size_t *n = lengths[i];
        for (int axis = 0; axis < 3; axis++)
            n[axis] = stated[PERMUTATIONS[i][axis]];
        const size_t farthest = n[0] + (dim == 2 ? 1 : n[0] * n[1]);
        reach = farthest > reach ? farthest : reach;
    }
    /* Within a whole file, every neighbour is at hand. */
    reach = part->count == stated[0] * stated[1] * stated[2] ? 0 : reach;
    double sums[ARRANGEMENTS * MEASURES] = {0}, best = FAR_SMOOTHER;
    for (int i = 0; i < arrangements && part->count > reach; i++)
        measure(lengths[i], part, part->count - reach, sums + (size_t)i * MEASURES);
    smoother_layout result = {0};
    for (int i = 1; i < arrangements; i++) {
        const double *other = sums + (size_t)i * MEASURES;
        if (gain(dim, sums, other) > best) {
            best = gain(dim, sums, other);
            result = (smoother_layout){
                true, {lengths[i][0], lengths[i][1], lengths[i][2]}, other[0] >= other[dim - 1]};
        }
    }
    return result;
}
