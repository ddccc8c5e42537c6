/* The PML's error as degree and mesh are refined, against a mesh too wide for echoes to return. */
#include "experiment.h"

static double *copy_state(const dgpml_solver *solver) {
    size_t count;
    check(dgpml_solver_state_size(solver, &count));
    double *q = malloc(count * sizeof *q);
    check(dgpml_solver_get_state(solver, count, q));
    return q;
}

/* Over the nodes in |x| < 50. The state starts with the pressure, element by element along x. */
static double error(const dgpml_solver *layered, const dgpml_solver *wide, const box *strip) {
    const int nodes = (strip->degree + 1) * (strip->degree + 1), per_ten = (int)(10 / strip->h);
    double *p = copy_state(layered), *reference = copy_state(wide), largest = 0;
    for (int row = 0; row < 5 * per_ten; row++) {
        const double *ours = p + (12 * row + 1) * per_ten * nodes;
        const double *theirs = reference + (22 * row + 6) * per_ten * nodes;
        for (int i = 0; i < 10 * per_ten * nodes; i++)
            largest = larger(largest, fabs(ours[i] - theirs[i]));
    }
    free(p);
    free(reference);
    return largest;
}

static void run(dgpml_quadrature family, int degree, double h, FILE *history) {
    const box strip = {2, degree, family, {-60, 0}, {60, 50}, h, SPEED, DGPML_DOUBLE};
    const box wide_strip = {2, degree, family, {-110, 0}, {110, 50}, h, SPEED, DGPML_DOUBLE};
    dgpml_pml *pml = layers(DGPML_X_LOW | DGPML_X_HIGH, 10);
    dgpml_solver *layered = pulse_solver(&strip, pml), *wide = pulse_solver(&wide_strip, NULL);
    dgpml_pml_destroy(pml);

    const int steps = paper_steps(&strip, 60);
    for (int step = 1; step <= steps; step++) {
        check(dgpml_solver_step(layered, 60.0 / steps));
        check(dgpml_solver_step(wide, 60.0 / steps));
        if ((steps - step) % (steps / 100) == 0)
            fprintf(history, "%s,%d,%g,%.6g,%.4e\n", FAMILY_NAME[family], degree, h,
                    60.0 * step / steps, error(layered, wide, &strip));
    }
    dgpml_solver_destroy(layered);
    dgpml_solver_destroy(wide);
}

int main(void) {
    FILE *history = open_table("convergence.csv", "family,degree,h,t,error");
    const double other_sizes[] = {10, 2.5, 1.25};
    for (int family = DGPML_GLL; family <= DGPML_GLR; family++) {
        for (int degree = 2; degree <= 8; degree += 2)
            run((dgpml_quadrature)family, degree, 5, history);
        for (int i = 0; i < 3; i++)
            run((dgpml_quadrature)family, 4, other_sizes[i], history);
    }
    close_table(history);
    return 0;
}
