/* The strip: without the stabilizing flux terms the layers blow up, and with them all decays. */
#include "experiment.h"

static void run(dgpml_quadrature family, int omega, FILE *history, FILE *snapshots) {
    const box strip = {2, 4, family, {-60, 0}, {60, 50}, 10, SPEED, DGPML_DOUBLE};
    dgpml_pml *pml = layers(DGPML_X_LOW | DGPML_X_HIGH, 10);
    check(dgpml_pml_set_strength(pml, DGPML_ALL_SIDES, 8));
    check(dgpml_pml_set_stabilization(pml, omega));
    dgpml_solver *solver = pulse_solver(&strip, pml);
    dgpml_pml_destroy(pml);

    const double blown_up_at[] = {[DGPML_GLL] = 150, [DGPML_GL] = 35, [DGPML_GLR] = 10};
    const int steps = paper_steps(&strip, 500);
    const double dt = 500.0 / steps;
    char label[16];
    snprintf(label, sizeof label, "%s,%d", FAMILY_NAME[family], omega);
    for (int step = 1; step <= steps && max_pressure(solver) < 1e30; step++) {
        check(dgpml_solver_step(solver, dt));
        fprintf(history, "%s,%.6g,%.6e\n", label, step * dt, max_pressure(solver));
        if (step == (omega ? steps : lround(blown_up_at[family] / dt)))
            write_snapshot(snapshots, label, solver, &strip);
    }
    dgpml_solver_destroy(solver);
}

int main(void) {
    FILE *history = open_table("strip.csv", "family,omega,t,max_p");
    FILE *snapshots = open_table("strip_snapshots.csv", "family,omega,t,x,y,p");
    for (int family = DGPML_GLL; family <= DGPML_GLR; family++)
        for (int omega = 0; omega <= 1; omega++)
            run((dgpml_quadrature)family, omega, history, snapshots);
    close_table(history);
    close_table(snapshots);
    return 0;
}
