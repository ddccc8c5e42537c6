/* Lehmer's means of a high power, and the logarithms of sums of exponentials. */
#include "model/smooth/bounds.h"

enum { SQUARINGS = 7, POWER = 1 << SQUARINGS };

static const double SHARPNESS = 512;

/* Weights beyond these are lost in rounding. */
static const double LEAST_RATIO = 0.7, LEAST_EXPONENT = -45;

static taped_range hard_range(size_t count, const taped *values) {
    double least = values[0].value, most = least;
    for (size_t i = 1; i < count; i++) {
        least = values[i].value < least ? values[i].value : least;
        most = values[i].value > most ? values[i].value : most;
    }
    return (taped_range){constant(least), constant(most)};
}

/* `side` is -1 for the least and 1 for the greatest. */
static taped lehmer_mean(slope_tape *t, size_t count, const taped *values, taped extreme,
                         double side, double *weights) {
    if (!(extreme.value > 0))
        return extreme;
    double total = 0, excess = 0;
    for (size_t i = 0; i < count; i++) {
        const double x = values[i].value, ratio = side > 0 ? x / extreme.value : extreme.value / x;
        double weight = ratio > LEAST_RATIO ? ratio : 0;
        for (int k = 0; k < SQUARINGS; k++)
            weight *= weight;
        total += weights[i] = weight;
        excess += weight * (x - extreme.value);
    }
    const double mean = extreme.value + excess / total;
    for (size_t i = 0; t && i < count; i++)
        if (weights[i] > 0)
            weights[i] *= (1 + side * POWER * (1 - mean / values[i].value)) / total;
    return (taped){mean, dgpml_tape_record(t, count, weights, values, 1)};
}

taped_range dgpml_soft_range(slope_tape *t, size_t count, const taped *values, double *work) {
    taped_range range = hard_range(count, values);
    range.least = lehmer_mean(t, count, values, range.least, -1, work);
    range.most = lehmer_mean(t, count, values, range.most, 1, work);
    return range;
}

static taped log_of_sum(slope_tape *t, size_t count, const taped *values, taped extreme,
                        double side, taped scale, double *weights) {
    if (!(scale.value > 0))
        return extreme;
    const double rate = side * SHARPNESS / scale.value;
    double total = 0, excess = 0;
    for (size_t i = 0; i < count; i++) {
        const double beyond = values[i].value - extreme.value;
        total += weights[i] = rate * beyond > LEAST_EXPONENT ? exp(rate * beyond) : 0;
        excess += weights[i] * beyond;
    }
    const double margin = log(total) / rate;
    const taped sum = {0, dgpml_tape_record(t, count, weights, values, 1)};
    return taped_of_two(t, extreme.value + margin, 1 / total, sum,
                        (margin - excess / total) / scale.value, scale);
}

taped_range dgpml_soft_hull(slope_tape *t, size_t count, const taped *values, taped_range scale,
                            double *work) {
    taped_range range = hard_range(count, values);
    range.least = log_of_sum(t, count, values, range.least, -1, scale.least, work);
    range.most = log_of_sum(t, count, values, range.most, 1, scale.most, work);
    return range;
}
