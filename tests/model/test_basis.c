/* The quadrature and the operators of each family and degree. */
#include "model/line.h"
#include "support.h"

static double quadrature_error(const double *nodes, const double *weights, int n, int power) {
    /* Legendre polynomials integrate to zero, and unlike monomials they do not nearly vanish. */
    double sum = power ? 0 : -2;
    for (int i = 0; i < n; i++) {
        double value = 1, previous = 0;
        for (int k = 0; k < power; k++) {
            const double next = ((2 * k + 1) * nodes[i] * value - k * previous) / (k + 1);
            previous = value;
            value = next;
        }
        sum += weights[i] * value;
    }
    return fabs(sum);
}

TEST(each_quadrature_is_exact_to_its_degree_and_no_further) {
    const int beyond_twice[] = {[DGPML_GLL] = -1, [DGPML_GL] = 1, [DGPML_GLR] = 0};
    for (int trial = 0; trial < 3 * MAX_DEGREE; trial++) {
        const dgpml_quadrature family = (dgpml_quadrature)(trial % 3);
        const int degree = 1 + trial / 3, exact = 2 * degree + beyond_twice[family];
        dgpml_basis *basis;
        double nodes[MAX_NODES], weights[MAX_NODES];
        OK(dgpml_basis_create(family, degree, &basis));
        OK(dgpml_basis_get_nodes(basis, (size_t)degree + 1, nodes, weights));
        dgpml_basis_destroy(basis);
        for (int power = 0; power <= exact; power++)
            assert_below(quadrature_error(nodes, weights, degree + 1, power), 1e-14);
        assert_below(0.1, quadrature_error(nodes, weights, degree + 1, exact + 1));
        assert_true((nodes[0] == -1) == (family != DGPML_GL));
        assert_true((nodes[degree] == 1) == (family == DGPML_GLL));
    }
}

TEST(each_derivative_is_exact_and_sums_by_parts) {
    for (int trial = 0; trial < 3 * MAX_DEGREE; trial++) {
        nodal_line b;
        dgpml_line_init(&b, (dgpml_quadrature)(trial % 3), 2 + trial / 3);
        for (int i = 0; i < b.n; i++) {
            double slope = 0;
            for (int j = 0; j < b.n; j++) {
                assert_near(b.weight[i] * b.derivative[i][j] + b.weight[j] * b.derivative[j][i],
                            b.high[i] * b.high[j] - b.low[i] * b.low[j], 5e-14);
                slope += b.derivative[i][j] * pow(b.node[j], b.n - 1);
            }
            assert_near(slope, (b.n - 1) * pow(b.node[i], b.n - 2), 1e-12);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_quadrature_is_exact_to_its_degree_and_no_further),
        cmocka_unit_test(each_derivative_is_exact_and_sums_by_parts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
