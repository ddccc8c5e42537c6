/* The binary digits of all doubles are divided into fixed bins, and nothing is carried between
 * them. So a bin may be dropped at any time, with the same outcome (Demmel and Nguyen, 2015). */
#include "base/sums/binned_sums.h"

#include "base/memory.h"

#include <math.h>
#include <string.h>

enum { BIN_BITS = 32, LOWEST_EXPONENT = -1074, MANTISSA_BITS = 52 };

dgpml_status dgpml_binned_create(size_t count, binned_sums *sums) {
    *sums = (binned_sums){.count = count};
    TRY(dgpml_check_memory("the sums on a grid", (double)count * sizeof *sums->bins));
    sums->bins = dgpml_allocate(count, sizeof *sums->bins);
    return sums->bins ? DGPML_OK : DGPML_ERR_MEMORY;
}

static void raise_top(binned_sums *sums, int top) {
    const int rise = top - sums->top;
    for (size_t i = 0; rise > 0 && i < sums->count; i++)
        for (int k = KEPT_BINS - 1; k >= 0; k--)
            sums->bins[i][k] = k >= rise ? sums->bins[i][k - rise] : 0;
    sums->top = top;
}

void dgpml_binned_add(binned_sums *sums, size_t index, double term) {
    sums->spoilt |= !isfinite(term);
    if (!isnormal(term))
        return;
    uint64_t bits;
    memcpy(&bits, &term, sizeof bits);
    const uint64_t leading = (uint64_t)1 << MANTISSA_BITS, digits = leading + bits % leading;
    const int highest = (int)(bits >> MANTISSA_BITS & 0x7ff) + MANTISSA_BITS - 1;
    if (highest / BIN_BITS > sums->top)
        raise_top(sums, highest / BIN_BITS);
    for (int k = 0; k < KEPT_BINS; k++) {
        const int shift = (sums->top - k) * BIN_BITS - (highest - MANTISSA_BITS);
        const uint64_t part = shift > MANTISSA_BITS || shift <= -BIN_BITS ? 0
                              : shift >= 0 ? (uint32_t)(digits >> shift)
                                           : (uint32_t)(digits << -shift);
        sums->bins[index][k] += term > 0 ? part : 0 - part;
    }
}

static double signed_value(uint64_t bin) {
    return bin >> 63 ? -(double)(0 - bin) : (double)bin;
}

void dgpml_binned_total(binned_sums *sums, const transport *team, double *totals) {
    double most[] = {sums->top, sums->spoilt};
    dgpml_team_max(team, 2, most);
    raise_top(sums, (int)most[0]);
    team_reduce(team, REDUCE_SUM, sums->count * KEPT_BINS, (uint64_t *)sums->bins);
    const double unit =
        most[1] > 0 ? (double)NAN : ldexp(1, sums->top * BIN_BITS + LOWEST_EXPONENT);
    for (size_t i = 0; i < sums->count; i++) {
        double sum = 0;
        for (int k = KEPT_BINS - 1; k >= 0; k--)
            sum = sum / 0x1p32 + signed_value(sums->bins[i][k]);
        totals[i] += sum * unit;
    }
}
