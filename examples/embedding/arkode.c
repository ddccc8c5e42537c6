/* SUNDIALS ARKODE (6 or 7) integrates dgpml_solver_rhs() with adaptive steps. The result is checked
 * against a standing wave. */
#include "standing_wave.h"

#include <arkode/arkode_erkstep.h>
#include <math.h>
#include <nvector/nvector_serial.h>

#if SUNDIALS_VERSION_MAJOR < 7
#define SUN_COMM_NULL NULL
#endif
#if SUNDIALS_VERSION_MAJOR * 100 + SUNDIALS_VERSION_MINOR < 701
#define ARKodeSetUserData ERKStepSetUserData
#define ARKodeSStolerances ERKStepSStolerances
#define ARKodeSetMaxNumSteps ERKStepSetMaxNumSteps
#define ARKodeEvolve ERKStepEvolve
#define ARKodeFree ERKStepFree
#endif

static void check_sundials(int flag) {
    if (flag >= 0)
        return;
    fprintf(stderr, "SUNDIALS failed with flag %d\n", flag);
    exit(EXIT_FAILURE);
}

static int rhs(sunrealtype t, N_Vector q, N_Vector dq_dt, void *solver) {
    const dgpml_status status = dgpml_solver_rhs(solver, t, (size_t)N_VGetLength(q),
                                                 N_VGetArrayPointer(q), N_VGetArrayPointer(dq_dt));
    return status == DGPML_OK ? 0 : -1;
}

/* Takes the state out, integrates it to t_end, and puts it back. */
static void integrate(dgpml_solver *solver, double t_end) {
    size_t count;
    double t;
    check(dgpml_solver_state_size(solver, &count));
    check(dgpml_solver_time(solver, &t));

    SUNContext context;
    check_sundials(SUNContext_Create(SUN_COMM_NULL, &context) == 0 ? 0 : -1);
    N_Vector q = N_VNew_Serial((sunindextype)count, context);
    check_sundials(q ? 0 : -1);
    check(dgpml_solver_get_state(solver, count, N_VGetArrayPointer(q)));

    void *arkode = ERKStepCreate(rhs, t, q, context);
    check_sundials(ARKodeSetUserData(arkode, solver));
    check_sundials(ARKodeSStolerances(arkode, 1e-8, 1e-10));
    check_sundials(ARKodeSetMaxNumSteps(arkode, 100000));
    check_sundials(ARKodeEvolve(arkode, t_end, q, &t, ARK_NORMAL));
    check(dgpml_solver_set_state(solver, t, count, N_VGetArrayPointer(q)));

    ARKodeFree(&arkode);
    N_VDestroy(q);
    SUNContext_Free(&context);
}

int main(void) {
    const double point[2] = {0.2, 0.1}, t_end = 0.8;
    double pressure;
    dgpml_solver *solver = start_standing_wave();
    integrate(solver, t_end);
    check(dgpml_solver_probe(solver, DGPML_PRESSURE, 1, point, &pressure));
    dgpml_solver_destroy(solver);

    const double error = fabs(pressure - standing_wave(point, t_end));
    printf("p = %.8f, error %.1e\n", pressure, error);
    return error < 1e-6 ? EXIT_SUCCESS : EXIT_FAILURE;
}
