/* The derivative of the coefficients at the nodes by the samples of a grid. */
#include "base/sums/binned_sums.h"
#include "model/moduli.h"
#include "solver/solver.h"
#include "space/medium/derivative.h"
#include "support.h"

enum { MOST_SAMPLES = 24 * 24, MOST_NUMBERS = 1 << 17 };
enum { DENSITY, SPEED, SHEAR_SPEED, LOSS, SHEAR_LOSS };
enum { LOSSLESS, QUALITY, ABSORPTION };

typedef struct {
    double of[SAMPLE_ARRAYS][MOST_SAMPLES];
} samples;

typedef struct {
    int dim, loss;
    bool solid, bent, blocky, windowed;
    dgpml_grid grid;
    setup mesh;
    samples values, change;
    samples given; /* what the last material was made of */
    dgpml_solver *solver;
} trial;

static int top_and_horizon(const double *x, size_t k, double *height, void *user) {
    (void)user;
    *height = k == 0 ? 0.03 + 0.05 * sin(5 * x[0]) : 0.55 + 0.2 * x[0];
    return 0;
}

static bool has_array(const trial *t, int k) {
    return (t->solid || (k != SHEAR_SPEED && k != SHEAR_LOSS)) && (t->loss || k < LOSS);
}

/* Water over blocks or rubble. Blocks share the ratio of their speeds and some have a Q of 32, so
 * that there are ties of every kind. In rubble, compression would often gain energy. */
static void draw_sample(trial *t, generator *g, size_t i) {
    const size_t *shape = t->grid.shape, depth = i / (samples_of(&t->grid) / shape[t->dim - 1]);
    const size_t block =
        (i % shape[0] > 2 * shape[0] / 3 ? 1U : 0) + 2U * (depth > 2 * shape[0] / 3);
    generator of_block = {block + 1};
    generator *from = t->blocky ? &of_block : g;
    const double speed = draw(from, 1, 4), ratio = t->blocky ? 0.5 : draw(from, 0.3, 0.75);
    const double loss = t->blocky && block == 2 ? 1.0 / 32 : draw(from, 0.01, 0.05);
    const double unit = t->loss == ABSORPTION ? 0.3 : 1;
    const double values[] = {draw(from, 1, 3), speed, depth < 2 ? 0 : ratio * speed, unit * loss,
                             unit * (t->blocky ? loss : draw(from, 0.01, 0.06))};
    for (int k = 0; k < SAMPLE_ARRAYS; k++) {
        t->values.of[k][i] = values[k];
        t->change.of[k][i] = values[k] * draw(g, -1, 1);
    }
}

static int fill_window(const size_t *first, const size_t *count, void *a, void *b, void *c,
                       void *user) {
    const trial *t = user;
    double *arrays[] = {a, b, c};
    for (size_t i = 0; i < count[0] * count[1] * count[2]; i++) {
        const size_t row = first[1] + i / count[0] % count[1] +
                           t->grid.shape[1] * (first[2] + i / count[0] / count[1]);
        for (int k = 0; k < 3; k++)
            arrays[k][i] = t->given.of[k][first[0] + i % count[0] + t->grid.shape[0] * row];
    }
    return 0;
}

/* Of the values plus `step` times the change. */
static dgpml_material *material_at(trial *t, double step) {
    for (int k = 0; k < SAMPLE_ARRAYS; k++) {
        for (size_t i = 0; i < samples_of(&t->grid); i++) {
            const double value = t->values.of[k][i] + step * t->change.of[k][i];
            t->given.of[k][i] = k >= LOSS && t->loss == QUALITY ? 1 / value : value;
        }
    }
    double(*v)[MOST_SAMPLES] = t->given.of;
    dgpml_material *m;
    OK(!t->solid     ? dgpml_material_create_grid(&t->grid, v[0], v[1], &m)
       : t->windowed ? dgpml_material_create_elastic_windowed(&t->grid, fill_window, t, &m)
                     : dgpml_material_create_elastic_grid(&t->grid, v[0], v[1], v[2], &m));
    if (t->loss) {
        const dgpml_attenuation law = {sizeof law, .power = t->loss == ABSORPTION ? 1.3 : 0,
                                       .lowest_frequency = 1, .highest_frequency = 8,
                                       .tolerance = 0.03};
        static struct material_loss fitted[3]; /* since a fit takes longer than all the rest */
        dgpml_material *base = m;
        const dgpml_attenuation bandless = {sizeof law, .power = law.power};
        struct material_loss *fit = &fitted[t->loss];
        OK(dgpml_material_create_lossy_grid(base, fit->fit.mechanisms ? &bandless : &law, &t->grid,
                                            v[LOSS], v[SHEAR_LOSS], &m));
        dgpml_material_destroy(base);
        if (!fit->fit.mechanisms)
            *fit = *m->loss;
        m->loss->law = fit->law;
        m->loss->fit = fit->fit;
    }
    m->pins.observed = true;
    return m;
}

enum { TRIALS = 2 * 2 * 2 * 2 * 3 };

static trial *start_trial(int number) {
    static trial t;
    generator g = {(uint64_t)number + 1};
    t = (trial){.dim = 2 + number % 2,
                .solid = number / 2 % 2,
                .blocky = number / 4 % 2,
                .bent = number / 8 % 2,
                .loss = number / 16,
                .windowed = number % 3 == 0};
    t.grid = (dgpml_grid){
        sizeof t.grid,     t.dim, DGPML_FIRST_AXIS_FASTEST, DGPML_DOUBLE, DGPML_SAMPLE_EFFECTIVE,
        .shape = {1, 1, 1}};
    for (int axis = 0; axis < t.dim; axis++) {
        t.grid.shape[axis] = t.dim == 2 ? 24 : 8;
        t.grid.spacing[axis] = 1 / (t.dim == 2 ? 22.3 : 7.2);
    }
    for (size_t i = 0; i < samples_of(&t.grid); i++)
        draw_sample(&t, &g, i);
    t.mesh = unit_box(t.dim, t.dim == 2 ? draw_int(&g, 3, 9) : 3, 2);
    t.mesh.family = t.mesh.degree >= 6 ? DGPML_FITTED : number % 5 ? DGPML_GL : DGPML_GLL;
    t.mesh.elements[t.dim - 1] = t.dim == 2 ? 16 - t.mesh.degree : 5;
    if (t.bent) {
        t.mesh.surfaces = 2;
        t.mesh.faces[1] = t.mesh.elements[t.dim - 1] - 2;
        t.mesh.surface = top_and_horizon;
    }
    t.solver = make_solver(&t.mesh);
    return &t;
}

/* The coefficients and weights of all elements, one after another. */
typedef struct {
    const element_media *media;
    size_t nodes, count;
    double at[MOST_NUMBERS];
    double size[MOST_NUMBERS]; /* of the numbers of its kind at its node */
} numbers;

static size_t weights_of(element_kind kind) {
    return (size_t)(kind.mechanisms * relaxing_shares(kind.equation));
}

static void append(numbers *to, double value, double size) {
    assert_true(to->count < MOST_NUMBERS);
    to->size[to->count] = size;
    to->at[to->count++] = value;
}

static void sample_media(trial *t, const dgpml_material *material, element_media *v, numbers *to) {
    const rank_block *block = &t->solver->space.block;
    medium_summary summary = {0};
    stored_units unit;
    OK(dgpml_media_create(block, material, &(dgpml_pml){0}, 0, v, &summary, &unit));
    dgpml_summary_destroy(&summary);
    to->count = 0;
    for (size_t element = 0; element < block->elements; element++) {
        const element_kind kind = v->kind[element];
        const element_medium m = medium_of(v, element);
        const wave_equation *e = m.equation;
        for (size_t node = 0; node < block->nodes; node++)
            for (int k = 0; k < coefficient_count(e); k++)
                append(to, coefficient_at(m, node, k),
                       coefficient_at(m, node, k < e->fields && k >= e->like_pressure ? k : 0));
        const size_t count = weights_of(kind);
        for (size_t i = 0; i < block->nodes * count; i++)
            append(to,
                   v->weights[v->first_weight[element] + (kind.varying_weights ? i : i % count)],
                   0.03);
    }
}

static void sample_at(trial *t, double step, numbers *to) {
    dgpml_material *material = material_at(t, step);
    element_media v;
    sample_media(t, material, &v, to);
    dgpml_media_destroy(&v);
    dgpml_material_destroy(material);
}

static void move_numbers(numbers *n, size_t element, double *coefficients, double *weights,
                         bool taking) {
    const element_kind kind = n->media->kind[element];
    double *parts[] = {coefficients, weights};
    const size_t counts[] = {(size_t)coefficient_count(kind.equation), weights_of(kind)};
    for (int p = 0; p < 2; p++)
        for (size_t i = 0; i < n->nodes * counts[p]; i++, n->count++)
            *(taking ? n->at + n->count : parts[p] + i) = taking ? parts[p][i] : n->at[n->count];
}

static void take_numbers(void *user, size_t element, double *coefficients, double *weights) {
    move_numbers(user, element, coefficients, weights, true);
}

static void give_numbers(void *user, size_t element, double *coefficients, double *weights) {
    move_numbers(user, element, coefficients, weights, false);
}

static numbers centre, tangent, other;

/* Fills `centre` and `tangent`. With `gradient`, it also transposes random weights in `other`. */
static void differentiate(trial *t, samples *gradient) {
    const rank_block *block = &t->solver->space.block;
    dgpml_material *material = material_at(t, 0);
    element_media v;
    sample_media(t, material, &v, &centre);
    const double *change[SAMPLE_ARRAYS];
    double *sums[SAMPLE_ARRAYS];
    for (int k = 0; k < SAMPLE_ARRAYS; k++) {
        change[k] = has_array(t, k) ? t->change.of[k] : NULL;
        sums[k] = has_array(t, k) && gradient ? gradient->of[k] : NULL;
    }
    tangent.media = other.media = &v;
    tangent.nodes = other.nodes = block->nodes;
    tangent.count = other.count = 0;
    OK(dgpml_media_tangent(block, material, change, 1, take_numbers, &tangent));
    assert_int_equal(tangent.count, centre.count);
    if (gradient) {
        generator g = {7};
        for (size_t i = 0; i < centre.count; i++)
            other.at[i] = draw(&g, -1, 1) / centre.size[i];
        OK(dgpml_media_transpose(block, material, give_numbers, &other, sums));
    }
    dgpml_media_destroy(&v);
    dgpml_material_destroy(material);
}

/* What the tangent leaves of each number's change, over its size: the largest, and the mean. */
typedef struct {
    double most, mean;
} remainder_size;

static remainder_size remainder_at(trial *t, double step) {
    sample_at(t, step, &other);
    assert_int_equal(other.count, centre.count);
    remainder_size r = {0};
    for (size_t i = 0; i < centre.count; i++) {
        const double rest =
            fabs(other.at[i] - centre.at[i] - step * tangent.at[i]) / centre.size[i];
        r.most = larger(r.most, rest);
        r.mean += rest / (double)centre.count;
    }
    return r;
}

TEST(the_tangent_is_the_derivative_from_both_sides_even_at_ties) {
    for (int number = 0; number < TRIALS; number++) {
        trial *t = start_trial(number);
        differentiate(t, NULL);
        const double step = 1e-8;
        assert_below(remainder_at(t, step).most, 1e-3 * step);
        assert_below(remainder_at(t, -step).most, 1e-3 * step);
        dgpml_solver_destroy(t->solver);
    }
}

/* These steps are long enough for pins of the limiter to come and go. */
TEST(the_remainder_is_of_second_order) {
    for (int number = 0; number < TRIALS; number++) {
        trial *t = start_trial(number);
        differentiate(t, NULL);
        assert_below(remainder_at(t, 2e-4).mean, remainder_at(t, 2e-3).mean / 60);
        dgpml_solver_destroy(t->solver);
    }
}

TEST(the_transpose_agrees_with_the_tangent_and_leaves_the_shear_of_water_alone) {
    for (int number = 0; number < TRIALS; number++) {
        trial *t = start_trial(number);
        static samples gradient;
        memset(&gradient, 0, sizeof gradient);
        differentiate(t, &gradient);
        double at_nodes = 0, at_samples = 0, size = 0;
        for (size_t i = 0; i < centre.count; i++) {
            at_nodes += other.at[i] * tangent.at[i];
            size = hypot(size, other.at[i] * tangent.at[i]);
        }
        for (size_t i = 0; i < samples_of(&t->grid); i++) {
            for (int k = 0; k < SAMPLE_ARRAYS; k++)
                at_samples += gradient.of[k][i] * t->change.of[k][i];
            assert_true(t->values.of[SHEAR_SPEED][i] > 0 || gradient.of[SHEAR_SPEED][i] == 0);
        }
        assert_near(at_samples, at_nodes, 1e-12 * size);
        dgpml_solver_destroy(t->solver);
    }
}

/* They still part a little: in how they read the table of weights, and since the plain rule gives
 * a solid's couplings no room to ring at all. */
TEST(at_mild_contrasts_the_smooth_rule_is_the_plain_one) {
    for (int number = 0; number < TRIALS; number++) {
        trial *t = start_trial(number);
        double(*v)[MOST_SAMPLES] = t->values.of;
        for (size_t i = 0; i < samples_of(&t->grid); i++) {
            v[DENSITY][i] = pow(v[DENSITY][i], 0.04);
            v[SPEED][i] = pow(v[SPEED][i], 0.04);
            v[SHEAR_SPEED][i] = v[SHEAR_SPEED][i] > 0 ? v[SPEED][i] / 2 : 0;
            v[LOSS][i] = 0.02 * pow(v[LOSS][i], 0.04);
            v[SHEAR_LOSS][i] = 0.03 * pow(v[SHEAR_LOSS][i], 0.04);
        }
        sample_at(t, 0, &other);
        dgpml_material *plain = material_at(t, 0);
        plain->pins.observed = false;
        element_media media;
        sample_media(t, plain, &media, &centre);
        assert_int_equal(other.count, centre.count);
        double most = 0;
        for (size_t i = 0; i < centre.count; i++)
            most = larger(most, fabs(other.at[i] - centre.at[i]) / centre.size[i]);
        assert_below(most, t->solid ? 1e-2 : t->loss ? 1e-4 : 1e-7);
        dgpml_media_destroy(&media);
        dgpml_material_destroy(plain);
        dgpml_solver_destroy(t->solver);
    }
}

/* The velocity after a pulse has crossed the model. Returns the stable step. */
static double cross(trial *t, bool observed, double *velocity, size_t count) {
    dgpml_material *material = material_at(t, 0);
    material->pins.observed = observed;
    setup s = t->mesh;
    s.material = material;
    dgpml_solver *solver = make_solver(&s);
    dgpml_material_destroy(material);
    set_pulse(solver, (pulse){t->dim, {0.4, 0.5, 0.5}, 30});
    OK(dgpml_solver_advance(solver, 0.4));
    generator g = {3};
    for (size_t i = 0; i < count; i++) {
        const double x[] = {draw(&g, 0.1, 1), draw(&g, 0.1, 1), draw(&g, 0.1, 1)};
        velocity[i] = probe(solver, DGPML_VELOCITY_X, x);
    }
    const double step = stable_step_of(solver);
    dgpml_solver_destroy(solver);
    return step;
}

TEST(the_smooth_rule_differs_from_the_plain_one_by_a_small_part_of_the_error) {
    for (int number = 0; number < TRIALS; number += 10) {
        trial *t = start_trial(number);
        double plain[50], smooth[COUNT(plain)], fine[COUNT(plain)];
        const double step = cross(t, false, plain, COUNT(plain));
        assert_near(cross(t, true, smooth, COUNT(plain)), step, 0.02 * step);
        for (int axis = 0; axis < t->dim; axis++)
            t->mesh.elements[axis] *= 2;
        t->mesh.faces[1] *= 2;
        cross(t, false, fine, COUNT(plain));
        assert_below(relative_difference(smooth, plain, COUNT(plain)),
                     0.1 * relative_difference(plain, fine, COUNT(plain)));
        dgpml_solver_destroy(t->solver);
    }
}

/* A second rank's share is added here as the reduction would. */
static void add_partner(void *context, reduction how, size_t count, uint64_t *values) {
    const uint64_t *theirs = (uint64_t *)((binned_sums *)context)->bins;
    for (size_t i = 0; how == REDUCE_SUM && i < count; i++)
        values[i] += theirs[i];
}

TEST(sums_on_the_grid_have_the_same_bits_in_any_order_and_on_two_ranks) {
    enum { TERMS = 999 };
    generator g = {5};
    double terms[TERMS], totals[3][2] = {{0}};
    for (size_t i = 0; i < TERMS / 3; i++) {
        terms[3 * i] = ldexp(draw(&g, -1, 1), (int)i - 300);
        terms[3 * i + 1] = -terms[3 * i];
        terms[3 * i + 2] = 0.375;
    }
    binned_sums sums[4];
    for (size_t k = 0; k < COUNT(sums); k++)
        OK(dgpml_binned_create(2, &sums[k]));
    for (size_t i = 0; i < TERMS; i++) {
        for (size_t index = 0; index < 2; index++) {
            const size_t back = TERMS - 1 - i;
            dgpml_binned_add(&sums[0], index, index || i % 3 == 0 ? terms[i] : 0);
            dgpml_binned_add(&sums[1], index, index || back % 3 == 0 ? terms[back] : 0);
            dgpml_binned_add(&sums[2 + i % 2], index, index || i % 3 == 0 ? terms[i] : 0);
        }
    }
    assert_int_equal(sums[2].top, sums[3].top);
    const transport alone = {0}, pair = {.ranks = 2, .context = &sums[3], .reduce = add_partner};
    for (size_t k = 0; k < COUNT(totals); k++) {
        dgpml_binned_total(&sums[k], k == 2 ? &pair : &alone, totals[k]);
        assert_same_signal(totals[k], totals[0], 2);
    }
    assert_true(totals[0][1] == 0.375 * TERMS / 3);
    for (size_t k = 0; k < COUNT(sums); k++)
        free(sums[k].bins);
}

TEST(what_has_no_derivative_is_refused_by_name) {
    trial *t = start_trial(0);
    const rank_block *block = &t->solver->space.block;
    t->grid.sampling = DGPML_SAMPLE_LINEAR;
    dgpml_material *gridded = material_at(t, 0), *uniform;
    OK(dgpml_material_create_uniform(1, 1, &uniform));
    const struct {
        const dgpml_material *material;
        int array;
        dgpml_status status;
        const char *words;
    } cases[] = {{gridded, SPEED, DGPML_ERR_UNSUPPORTED, "DGPML_SAMPLE_EFFECTIVE"},
                 {gridded, SHEAR_SPEED, DGPML_ERR_ARGUMENT, "no shear speed"},
                 {gridded, LOSS, DGPML_ERR_ARGUMENT, "no loss"},
                 {uniform, DENSITY, DGPML_ERR_UNSUPPORTED, "on a grid"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        double *arrays[SAMPLE_ARRAYS] = {0};
        arrays[cases[i].array] = t->change.of[0];
        REFUSED(dgpml_media_transpose(block, cases[i].material, give_numbers, &other, arrays),
                cases[i].status, cases[i].words);
    }
    dgpml_material_destroy(gridded);
    dgpml_material_destroy(uniform);
    dgpml_solver_destroy(t->solver);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tangent_is_the_derivative_from_both_sides_even_at_ties),
        cmocka_unit_test(the_remainder_is_of_second_order),
        cmocka_unit_test(the_transpose_agrees_with_the_tangent_and_leaves_the_shear_of_water_alone),
        cmocka_unit_test(at_mild_contrasts_the_smooth_rule_is_the_plain_one),
        cmocka_unit_test(the_smooth_rule_differs_from_the_plain_one_by_a_small_part_of_the_error),
        cmocka_unit_test(sums_on_the_grid_have_the_same_bits_in_any_order_and_on_two_ranks),
        cmocka_unit_test(what_has_no_derivative_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
