/* Whether threads and ranks split each shot, or take shots of their own. Dealing needs no waiting
 * within a shot, but more memory, and it leaves workers idle in the last round. */
#include "survey/choices/dealing.h"

#include "base/memory.h"
#include "base/threads/pool.h"

#include <math.h>

/* A rough model: each further worker on a shot adds this much at best, and half of that with so
 * many nodes a worker. */
static const double BEST_GAIN = 0.85, HALF_GAIN_NODES = 1e4;

static double time_of(double shots, int at_once, int workers_each, double nodes) {
    const double gain = BEST_GAIN * nodes / (nodes + HALF_GAIN_NODES * workers_each);
    return ceil(shots / at_once) / (1 + gain * (workers_each - 1));
}

/* Half of the memory is left to others. */
static bool fits(double bytes) {
    return dgpml_check_memory("shots side by side", 2 * bytes) == DGPML_OK;
}

dealing dgpml_dealing_choose(const dgpml_survey *opt, size_t shots, int ranks, double nodes,
                             double bytes) {
    const int threads = opt->threads ? opt->threads : dgpml_default_threads();
    dealing deal = {false, 1, threads};
    double own = (double)shots;
    if (ranks > 1) {
        const bool faster = time_of(own, ranks, 1, nodes) < time_of(own, 1, ranks, nodes);
        deal.to_ranks = opt->shots_at_once ? opt->shots_at_once > 1 && shots > 1
                                           : faster && fits(ranks * bytes);
        if (!deal.to_ranks)
            return deal;
        own = ceil(own / ranks);
    }
    for (int n = 2; n <= threads && n <= own; n++) {
        const bool faster =
            time_of(own, n, threads / n, nodes) < time_of(own, deal.at_once, deal.threads, nodes);
        if (opt->shots_at_once ? n <= opt->shots_at_once : faster && fits(n * bytes * ranks))
            deal = (dealing){deal.to_ranks, n, threads / n};
    }
    return deal;
}
