/* Between the runs of a round, the caller's thread reads the material and asks for the misfits.
 * Gradients are added in the order of their shots, so that the dealing changes no bit. */
#include "survey/gradient/campaign.h"

#include "base/float_scope.h"
#include "base/memory.h"
#include "base/team.h"
#include "survey/gradient/budget.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    linear_shot shot;
    held_material material; /* without an aperture, all take that of the first */
    double *traces;         /* for a gradient they are its own, and the derivative follows them */
    double misfit;
} worker;

typedef struct {
    const campaign_order *order;
    pass_terms terms;
    transport dealt; /* the ranks that take shots of their own */
    crew crew;
    worker *workers;
    double *gathers; /* of the next shot */
} campaign;

static size_t size_of(const campaign *c, const worker *w) {
    return gather_size(&c->order->plan->layout, w->shot.plan.index);
}

static void clear(const campaign *c, worker *w) {
    dgpml_pass_clear(&w->shot);
    if (c->order->goal == FOR_GRADIENT)
        free(w->traces);
    w->traces = NULL;
    w->misfit = 0;
    if (c->order->plan->opt->aperture.count) {
        dgpml_solver_destroy(w->shot.solver);
        w->shot.solver = NULL;
        dgpml_held_free(&w->material);
    }
}

static dgpml_status set_up(campaign *c, size_t index, worker *w) {
    const campaign_order *o = c->order;
    TRY(dgpml_shot_plan_create(o->plan, index, &w->shot.plan));
    held_material *material = o->plan->opt->aperture.count ? &w->material : &c->workers->material;
    if (!material->samples.count)
        TRY(dgpml_held_read(o->plan, o->material, &w->shot.plan, material));
    w->shot.material = material;
    if (o->goal == FOR_GRADIENT)
        return (w->traces = dgpml_allocate(size_of(c, w), 2 * sizeof *w->traces))
                   ? DGPML_OK
                   : DGPML_ERR_MEMORY;
    w->traces = c->gathers;
    c->gathers += size_of(c, w);
    return DGPML_OK;
}

static dgpml_status go_forward(lane *l, void *context) {
    campaign *c = context;
    worker *w = &c->workers[l->index];
    const campaign_goal goal = c->order->goal;
    return goal == FOR_BORN
               ? dgpml_pass_born(&c->terms, &w->shot, l, w->traces)
               : dgpml_pass_forward(&c->terms, &w->shot, l, goal == FOR_GRADIENT, w->traces);
}

static dgpml_status go_backward(lane *l, void *context) {
    campaign *c = context;
    worker *w = &c->workers[l->index];
    return dgpml_pass_backward(&c->terms, &w->shot, l, w->traces + size_of(c, w));
}

static dgpml_status ask_host(const campaign *c, worker *w) {
    const size_t shot = w->shot.plan.index, count = size_of(c, w);
    double *derivative = w->traces + count;
    const unsigned failures = dgpml_failure_count();
    const int code =
        AS_HOST(c->order->fn(shot, count, w->traces, &w->misfit, derivative, c->order->user));
    if (code != 0)
        return FAIL(DGPML_ERR_CALLBACK, "the misfit's function returned %d for shot %zu: %s", code,
                    shot, dgpml_reason_since(failures));
    if (!isfinite(w->misfit))
        return FAIL(DGPML_ERR_ARGUMENT, "the misfit of shot %zu is %g; it must be finite", shot,
                    w->misfit);
    const size_t samples = gather_samples(&c->order->plan->layout);
    for (size_t i = 0; i < count; i++)
        if (!isfinite(derivative[i]))
            return FAIL(DGPML_ERR_ARGUMENT,
                        "the misfit's derivative is %g at sample %zu of trace %zu in shot %zu, all "
                        "counted from 0; it must be finite",
                        derivative[i], i % samples, i / samples, shot);
    return DGPML_OK;
}

/* Gives all ranks the values of the one on which they are not zeros. */
static void spread(const transport *team, size_t count, double *values) {
    enum { AT_ONCE = 1 << 20 };
    for (size_t done = 0; done < count; done += AT_ONCE)
        team_merge(team, count - done < AT_ONCE ? count - done : AT_ONCE, values + done);
}

static dgpml_status measure(const campaign *c, worker *w) {
    const transport *team = &c->terms.team;
    TRY(agree(team, team->rank == 0 ? ask_host(c, w) : DGPML_OK, THIS_CALL));
    spread(team, 1, &w->misfit);
    spread(team, size_of(c, w), w->traces + size_of(c, w));
    return DGPML_OK;
}

/* Runs the shots from `first` on in the busy lanes. */
static dgpml_status run_own(campaign *c, size_t first) {
    for (int i = 0; i < c->crew.busy; i++) {
        dgpml_lane_assign(&c->crew.lanes[i], first + (size_t)i);
        TRY(agree(&c->terms.team, set_up(c, first + (size_t)i, &c->workers[i]), THIS_CALL));
    }
    TRY(agree(&c->terms.team, dgpml_crew_run(&c->crew, go_forward, c), THIS_CALL));
    if (c->order->goal != FOR_GRADIENT)
        return DGPML_OK;
    for (int i = 0; i < c->crew.busy; i++)
        TRY(measure(c, &c->workers[i]));
    return agree(&c->terms.team, dgpml_crew_run(&c->crew, go_backward, c), THIS_CALL);
}

/* What the other ranks must know of a shot that one has run. */
typedef struct {
    double misfit;
    uint64_t count[PARAMETER_ARRAYS], first[3], shape[3], stride[3];
} shot_report;

static shot_report report_of(const campaign *c, const worker *w) {
    const box_samples *samples = &w->shot.material->samples;
    shot_report r = {.misfit = w->misfit};
    for (int array = 0; array < PARAMETER_ARRAYS; array++)
        if (w->shot.gradient[array])
            r.count[array] =
                array == WAVELET_ARRAY ? wavelet_count(&c->order->plan->layout) : samples->count;
    for (int axis = 0; axis < 3; axis++) {
        r.first[axis] = samples->window.first[axis];
        r.shape[axis] = samples->window.count[axis];
        r.stride[axis] = samples->window.stride[axis];
    }
    return r;
}

static void add_array(const campaign *c, const shot_report *r, int array, const double *values) {
    double *sum = c->order->arrays[array];
    if (array == WAVELET_ARRAY) {
        for (size_t i = 0; i < r->count[array]; i++)
            sum[i] += values[i];
        return;
    }
    grid_window window = {0};
    for (int axis = 0; axis < 3; axis++) {
        window.first[axis] = (size_t)r->first[axis];
        window.count[axis] = (size_t)r->shape[axis];
        window.stride[axis] = (size_t)r->stride[axis];
    }
    dgpml_window_add(&c->order->plan->earth, &window, values, sum);
}

/* `w` is NULL on the ranks that have not run the shot. */
static dgpml_status add_shot(const campaign *c, const worker *w) {
    shot_report r = w ? report_of(c, w) : (shot_report){0};
    team_merge(&c->dealt, sizeof r / sizeof(uint64_t), &r);
    *c->order->misfit += r.misfit;
    for (int array = 0; array < PARAMETER_ARRAYS; array++) {
        const size_t count = (size_t)r.count[array];
        if (!count)
            continue;
        double *values = w ? w->shot.gradient[array] : dgpml_allocate(count, sizeof *values);
        const dgpml_status status =
            agree(&c->dealt, values ? DGPML_OK : DGPML_ERR_MEMORY, THIS_CALL);
        if (status == DGPML_OK) {
            spread(&c->dealt, count, values);
            add_array(c, &r, array, values);
        }
        if (!w)
            free(values);
        TRY(status);
    }
    return DGPML_OK;
}

/* The ranks take equal parts of the `shots` of a round, one after another. */
static dgpml_status run_round(campaign *c, size_t first, size_t shots) {
    const size_t ranks = c->dealt.ranks > 1 ? (size_t)c->dealt.ranks : 1;
    const size_t start = shots * (size_t)c->dealt.rank / ranks;
    const size_t end = shots * ((size_t)c->dealt.rank + 1) / ranks;
    c->crew.busy = (int)(end - start);
    c->crew.finished = (double)(first - c->order->first) / (double)ranks;
    TRY(agree(&c->dealt, run_own(c, first + start), THIS_CALL));
    for (size_t i = 0; c->order->goal == FOR_GRADIENT && i < shots; i++)
        TRY(add_shot(c, i >= start && i < end ? &c->workers[i - start] : NULL));
    for (int i = 0; i < c->crew.busy; i++)
        clear(c, &c->workers[i]);
    return DGPML_OK;
}

static dgpml_status run_rounds(const transport *team, campaign *c) {
    const campaign_order *o = c->order;
    const size_t ranks = c->dealt.ranks > 1 ? (size_t)c->dealt.ranks : 1;
    const size_t at_once = ranks * (size_t)c->crew.size;
    c->crew.shots = ceil((double)o->shots / (double)ranks);
    c->workers = dgpml_allocate((size_t)c->crew.size, sizeof *c->workers);
    TRY(agree(team, c->workers ? dgpml_crew_start(&c->crew) : DGPML_ERR_MEMORY, THIS_CALL));
    for (size_t done = 0; done < o->shots; done += at_once)
        TRY(run_round(c, o->first + done, o->shots - done < at_once ? o->shots - done : at_once));
    return DGPML_OK;
}

dgpml_status dgpml_campaign_run(const transport *team, const campaign_order *o) {
    budget b;
    TRY(dgpml_budget_choose(team, o->plan, o->shots, &b));
    const transport alone = {0};
    campaign c = {
        o,
        {o->plan,
         b.deal.to_ranks ? alone : lent_team(team),
         b.deal.threads,
         b.memory,
         b.overhead,
         {0}},
        b.deal.to_ranks ? *team : alone,
        {o->progress, o->user, .solids = has_solids(&o->plan->earth), .size = b.deal.at_once},
        .gathers = o->gathers};
    memcpy(c.terms.arrays, o->arrays, sizeof o->arrays);
    const dgpml_status status = run_rounds(team, &c);
    for (int i = 0; c.workers && i < c.crew.size; i++) {
        clear(&c, &c.workers[i]);
        dgpml_solver_destroy(c.workers[i].shot.solver);
        dgpml_held_free(&c.workers[i].material);
    }
    free(c.workers);
    dgpml_crew_free(&c.crew);
    return status;
}
