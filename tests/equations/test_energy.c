/* The discrete energy identity, and the order of accuracy. */
#include "support.h"

/* An independent view of a flat state: geometry, materials and end values, from their definitions.
 */
typedef struct {
    const setup *s;
    int n, nodes, elements;
    double xi[13], weight[13], end[2][13];
    const double *edges[3];
    const double *q;
} view;

typedef struct {
    double density, speed, weight;
} node_facts;

static view view_of(const setup *s, const double *q) {
    view v = {.s = s, .n = s->degree + 1, .nodes = 1, .elements = 1, .q = q};
    dgpml_basis *basis;
    OK(dgpml_basis_create(s->family, s->degree, &basis));
    OK(dgpml_basis_get_nodes(basis, (size_t)v.n, v.xi, v.weight));
    dgpml_basis_destroy(basis);
    for (int i = 0; i < 2 * v.n; i++) {
        double *value = &v.end[i % 2][i / 2];
        *value = 1;
        for (int j = 0; j < v.n; j++)
            *value *= j == i / 2 ? 1 : (2 * (i % 2) - 1 - v.xi[j]) / (v.xi[i / 2] - v.xi[j]);
    }
    const double *edge = s->edges;
    for (int axis = 0; axis < s->dim; edge += s->elements[axis++] + 1) {
        v.edges[axis] = edge;
        v.nodes *= v.n;
        v.elements *= s->elements[axis];
    }
    return v;
}

/* The weight leaves out axis `without`, which makes it a face's. */
static node_facts facts(const view *v, int element, int node, int without) {
    node_facts f = {.weight = 1};
    double x[3] = {0}, centre[3] = {0};
    for (int axis = 0; axis < v->s->dim; element /= v->s->elements[axis++], node /= v->n) {
        const double *edge = v->edges[axis] + element % v->s->elements[axis];
        centre[axis] = (edge[0] + edge[1]) / 2;
        x[axis] = centre[axis] + v->xi[node % v->n] * (edge[1] - edge[0]) / 2;
        f.weight *= axis == without ? 1 : v->weight[node % v->n] * (edge[1] - edge[0]) / 2;
    }
    v->s->medium(x, centre, &f.density, &f.speed, v->s->user);
    return f;
}

typedef struct {
    double p, outgoing, impedance, weight;
} line_end;

static line_end end_of_line(const view *v, int element, int start, int axis, int end) {
    const int stride = (int)pow(v->n, axis);
    const node_facts f = facts(v, element, start + end * (v->n - 1) * stride, axis);
    const double *p = v->q + element * v->nodes + start,
                 *u = p + (1 + axis) * v->elements * v->nodes;
    line_end e = {.impedance = f.density * f.speed, .weight = f.weight};
    for (int i = 0; i < v->n; i++) {
        e.p += v->end[end][i] * p[i * stride];
        e.outgoing +=
            v->end[end][i] * (p[i * stride] + (2 * end - 1) * e.impedance * u[i * stride]);
    }
    return e;
}

static double face_loss(const view *v, int element, int start, int side) {
    const int axis = side / 2, end = side % 2, *count = v->s->elements;
    const int stride = axis == 0 ? 1 : axis == 1 ? count[0] : count[0] * count[1];
    const line_end own = end_of_line(v, element, start, axis, end);
    const double r = v->s->r[side], Z = own.impedance;
    if (element / stride % count[axis] == (end ? count[axis] - 1 : 0))
        return own.weight * (pow(own.p - (1 + r) * own.outgoing / 2, 2) / Z +
                             (1 - r * r) * pow(own.outgoing, 2) / (4 * Z));
    const line_end other = end_of_line(v, element + (end ? stride : -stride), start, axis, !end);
    const double flux =
        (other.impedance * own.outgoing + Z * other.outgoing) / (Z + other.impedance);
    return own.weight * pow(own.p - flux, 2) / Z;
}

/* The inner product whose square is twice the energy. */
static double inner_product(const view *v, const double *other) {
    const int total = v->elements * v->nodes;
    double sum = 0;
    for (int i = 0; i < total; i++) {
        const node_facts f = facts(v, i / v->nodes, i % v->nodes, -1);
        sum += f.weight * v->q[i] * other[i] / (f.density * f.speed * f.speed);
        for (int field = 1; field <= v->s->dim; field++)
            sum += f.weight * f.density * v->q[field * total + i] * other[field * total + i];
    }
    return sum;
}

TEST(energy_falls_by_exactly_what_the_faces_dissipate) {
    generator g = {7};
    for (int trial = 0; trial < 72; trial++) {
        const int dim = 2 + trial % 2;
        setup s = random_setup(&g, dim, 1 + trial / 2 % 12, dim == 2 ? 5 : 2, false);
        roughness rough = {pow(10, draw(&g, 0, 2)), 0.4, g.state};
        s.medium = rough_medium;
        s.user = &rough;
        dgpml_solver *solver = make_solver(&s);
        double *q = random_state(&g, solver), *rate = zeros(size_of(solver)), loss = 0;
        OK(dgpml_solver_set_state(solver, 0, size_of(solver), q));
        OK(dgpml_solver_rhs(solver, 0, size_of(solver), q, rate));

        const view v = view_of(&s, q);
        for (int i = 0; i < v.elements * v.nodes; i++)
            for (int side = 0; side < 2 * dim; side++)
                if (i / (int)pow(v.n, side >> 1) % v.n == 0)
                    loss += face_loss(&v, i / v.nodes, i % v.nodes, side);
        assert_near(inner_product(&v, rate), -loss, 1e-12 * loss);
        assert_near(energy_of(solver), inner_product(&v, q) / 2, 1e-12 * energy_of(solver));
        free(q);
        free(rate);
        dgpml_solver_destroy(solver);
    }
}

static int standing_wave(const double *x, double *value, void *user) {
    (void)user;
    *value = sin(M_PI * x[0]) * cos(2 * M_PI * x[1]);
    return 0;
}

static double standing_wave_error(dgpml_quadrature family, int degree, int elements) {
    setup box = unit_box(2, degree, elements);
    box.family = family;
    box.r[0] = box.r[1] = -1;
    box.r[2] = box.r[3] = 1;
    dgpml_solver *solver = make_solver(&box);
    OK(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, 0));
    OK(dgpml_solver_set_field(solver, DGPML_PRESSURE, standing_wave, NULL));
    OK(dgpml_solver_advance(solver, 0.8));
    generator g = {8};
    double sum = 0;
    for (int i = 0; i < 4000; i++) {
        double x[2], exact;
        x[0] = draw(&g, 0, 1);
        x[1] = draw(&g, 0, 1);
        standing_wave(x, &exact, NULL);
        sum += pow(probe(solver, DGPML_PRESSURE, x) - exact * cos(sqrt(5) * M_PI * 0.8), 2);
    }
    dgpml_solver_destroy(solver);
    return sqrt(sum);
}

TEST(the_error_of_a_smooth_solution_is_of_order_degree_plus_one) {
    for (int trial = 0; trial < 15; trial++) {
        const dgpml_quadrature family = (dgpml_quadrature)(trial % 3);
        const int degree = 1 + trial / 3, elements = degree == 1 ? 64 : degree == 2 ? 24 : 10;
        const double ratio = standing_wave_error(family, degree, elements) /
                             standing_wave_error(family, degree, 2 * elements);
        assert_near(log2(ratio), degree + 1, 0.25);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(energy_falls_by_exactly_what_the_faces_dissipate),
        cmocka_unit_test(the_error_of_a_smooth_solution_is_of_order_degree_plus_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
