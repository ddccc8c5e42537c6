/* A program outside the tree, whose two ranks get half of a mesh each. */
#include <dgpml/mpi.h>
#include <stdio.h>

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    const double lower[] = {0, 0}, upper[] = {1, 1};
    dgpml_basis *basis = NULL;
    dgpml_mesh *mesh = NULL;
    dgpml_material *material = NULL;
    dgpml_solver *solver = NULL;
    dgpml_solver_info info = {.size = sizeof info};
    if (dgpml_basis_create(DGPML_GL, 3, &basis) ||
        dgpml_mesh_create_uniform(2, lower, upper, (int[]){4, 4}, &mesh) ||
        dgpml_material_create_uniform(1, 1, &material) ||
        dgpml_mpi_solver_create(MPI_COMM_WORLD, basis, mesh, material, NULL, NULL, &solver) ||
        dgpml_solver_advance(solver, 1) || dgpml_solver_get_info(solver, &info))
        fprintf(stderr, "%s\n", dgpml_last_error());
    dgpml_solver_destroy(solver);
    dgpml_material_destroy(material);
    dgpml_mesh_destroy(mesh);
    dgpml_basis_destroy(basis);
    MPI_Finalize();
    return info.elements != 8;
}
