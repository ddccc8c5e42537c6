/* A program outside the tree. Its argument is the version that the package claims. */
#include <dgpml/dgpml.h>
#include <stdio.h>
#include <string.h>

static int unit_pressure(const double *x, double *value, void *user) {
    (void)x;
    (void)user;
    *value = 1;
    return 0;
}

/* Between rigid walls a uniform pressure stays as it is. */
static int pressure_stays_uniform(void) {
    const double lower[] = {0, 0}, upper[] = {1, 1}, point[] = {0.3, 0.6};
    const int elements[] = {4, 4};
    dgpml_basis *basis = NULL;
    dgpml_mesh *mesh = NULL;
    dgpml_material *material = NULL;
    dgpml_solver *solver = NULL;
    double pressure = 0;
    if (dgpml_basis_create(DGPML_GLL, 3, &basis) ||
        dgpml_mesh_create_uniform(2, lower, upper, elements, &mesh) ||
        dgpml_material_create_uniform(1, 1, &material) ||
        dgpml_solver_create(basis, mesh, material, NULL, NULL, &solver) ||
        dgpml_solver_set_reflection(solver, DGPML_ALL_SIDES, 1) ||
        dgpml_solver_set_field(solver, DGPML_PRESSURE, unit_pressure, NULL) ||
        dgpml_solver_advance(solver, 1) ||
        dgpml_solver_probe(solver, DGPML_PRESSURE, 1, point, &pressure))
        fprintf(stderr, "%s\n", dgpml_last_error());
    dgpml_solver_destroy(solver);
    dgpml_material_destroy(material);
    dgpml_mesh_destroy(mesh);
    dgpml_basis_destroy(basis);
    return pressure > 1 - 1e-12 && pressure < 1 + 1e-12;
}

static int versions_agree(const char *package) {
    char headers[32];
    snprintf(headers, sizeof headers, "%d.%d.%d", DGPML_VERSION_MAJOR, DGPML_VERSION_MINOR,
             DGPML_VERSION_PATCH);
    return strcmp(headers, dgpml_version()) == 0 && strcmp(headers, package) == 0;
}

int main(int argc, char **argv) {
    if (argc != 2 || !versions_agree(argv[1])) {
        fputs("The versions of the package, the headers and the library differ.\n", stderr);
        return 1;
    }
    if (!pressure_stays_uniform()) {
        fputs("The pressure is wrong.\n", stderr);
        return 1;
    }
    return 0;
}
