/* Layers all round, with corners: the field decays up to t = 500. */
#include "experiment.h"

int main(void) {
    FILE *history = open_table("whole_space.csv", "family,t,max_p");
    FILE *snapshots = open_table("whole_space_snapshots.csv", "family,t,x,y,p");
    dgpml_pml *pml = layers(DGPML_ALL_SIDES, 10);
    for (int family = DGPML_GLL; family <= DGPML_GLR; family++) {
        const box space = {2,     4,           (dgpml_quadrature)family, {-60, -10}, {60, 60}, 5,
                           SPEED, DGPML_DOUBLE};
        dgpml_solver *solver = pulse_solver(&space, pml);
        const int steps = paper_steps(&space, 500);
        const double dt = 500.0 / steps;
        for (int step = 1, picture = 1; step <= steps; step++) {
            check(dgpml_solver_step(solver, dt));
            fprintf(history, "%s,%.6g,%.6e\n", FAMILY_NAME[family], step * dt,
                    max_pressure(solver));
            if (family == DGPML_GL && picture <= 5 && step == lround(10 * picture / dt)) {
                write_snapshot(snapshots, FAMILY_NAME[family], solver, &space);
                picture++;
            }
        }
        dgpml_solver_destroy(solver);
    }
    dgpml_pml_destroy(pml);
    close_table(history);
    close_table(snapshots);
    return 0;
}
