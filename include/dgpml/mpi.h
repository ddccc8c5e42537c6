/** @file
 * Solvers that are shared among the ranks of MPI. Link libdgpml_mpi.
 *
 * Each rank holds one block of the mesh, which dgpml_solver_get_info() describes. Results are the
 * same bit for bit on any number of ranks. The library never initialises, finalises or aborts MPI.
 *
 * **Collective** calls are made by all ranks, in the same order and with the same arguments, except
 * for local arrays and `user` pointers. All ranks get the same status and message, also if only one
 * has failed, and DGPML_ERR_ARGUMENT if they differ in the call or its numbers. These are:
 * - every call that takes a non-const solver, except dgpml_solver_set_progress();
 * - dgpml_solver_probe(), dgpml_solver_energy(), dgpml_solver_max_abs() and
 *   dgpml_solver_get_recording(), which give every rank the result for the whole mesh;
 * - dgpml_solver_save(), dgpml_solver_agree(), and the calls of libdgpml_io that take a solver.
 *
 * Unlike on a single rank, no two of them may run at once. A NULL solver, or a call that is not
 * allowed inside a callback, is refused without a word to the other ranks. An entry of the function
 * table that sees a collective call fail must itself fail. A progress function may be set on some
 * ranks only, but must then make no collective call.
 *
 * **Local** arrays cover this rank's block, in the order that they would have if it were the whole
 * mesh: those of dgpml_solver_get_nodes(), dgpml_solver_get_values(), dgpml_solver_set_values(),
 * dgpml_solver_get_state(), dgpml_solver_set_state() and dgpml_solver_rhs(). Functions of position
 * are called for this block alone. */
#ifndef DGPML_MPI_H
#define DGPML_MPI_H

#include <dgpml/dgpml.h>
#include <mpi.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Creates a solver as dgpml_solver_create() does, on all ranks of `comm`, an intracommunicator of
 * no more ranks than the mesh has elements. It is duplicated, so the host may free it or go on
 * using it. Every rank passes handles of the same content. A rank samples only its block of the
 * material, so a function or a windowed grid spares it the whole model.
 *
 * MPI is called from the calling thread alone. Below MPI_THREAD_FUNNELED the solver takes one
 * thread. After MPI_Finalize() its collective calls give DGPML_ERR_IO, but it can be destroyed. */
DGPML_API dgpml_status dgpml_mpi_solver_create(MPI_Comm comm, const dgpml_basis *basis,
                                               const dgpml_mesh *mesh,
                                               const dgpml_material *material, const dgpml_pml *pml,
                                               const dgpml_solver_options *options,
                                               dgpml_solver **out);

/** The same for a Fortran handle: an integer of the module `mpi`, or the `MPI_VAL` of a
 * communicator of `mpi_f08`. */
DGPML_API dgpml_status dgpml_mpi_solver_create_fortran(
    MPI_Fint comm, const dgpml_basis *basis, const dgpml_mesh *mesh, const dgpml_material *material,
    const dgpml_pml *pml, const dgpml_solver_options *options, dgpml_solver **out);

/** Creates a plan as dgpml_plan_create() does, on all ranks of `comm`, each of which reads only a
 * share of the material. The plan belongs to no communicator. If its finding "dealt_to_ranks" is 1,
 * it is faster for each rank to run shots of its own than to share a solver. */
DGPML_API dgpml_status dgpml_mpi_plan_create(MPI_Comm comm, const dgpml_survey *survey,
                                             const dgpml_material *material, dgpml_plan **out);

/** The same for a Fortran handle. */
DGPML_API dgpml_status dgpml_mpi_plan_create_fortran(MPI_Fint comm, const dgpml_survey *survey,
                                                     const dgpml_material *material,
                                                     dgpml_plan **out);

/** Creates a shot's solver as dgpml_plan_create_solver() does, on all ranks of `comm`.
 * dgpml_plan_load_shot(), dgpml_plan_get_traces() and dgpml_plan_get_peak_maps() are collective
 * with it. */
DGPML_API dgpml_status dgpml_mpi_plan_create_solver(MPI_Comm comm, const dgpml_plan *plan,
                                                    const dgpml_material *material, size_t shot,
                                                    int threads, dgpml_solver **out);

/** The same for a Fortran handle. */
DGPML_API dgpml_status dgpml_mpi_plan_create_solver_fortran(MPI_Fint comm, const dgpml_plan *plan,
                                                            const dgpml_material *material,
                                                            size_t shot, int threads,
                                                            dgpml_solver **out);

/** Gives every rank what dgpml_plan_gradient() gives, with the same bits, from a plan that all
 * ranks of `comm` hold. They run shots of their own if its finding "dealt_to_ranks" is 1, and else
 * share each. `fn` is called for each shot on one rank, which may be any. All ranks ask for the
 * same arrays. `progress` may be NULL. */
DGPML_API dgpml_status dgpml_mpi_plan_gradient(MPI_Comm comm, const dgpml_plan *plan,
                                               const dgpml_material *material, size_t first,
                                               size_t shots, dgpml_misfit_fn fn, double *misfit,
                                               const dgpml_parameters *gradient,
                                               dgpml_plan_progress_fn progress, void *user);

/** The same for a Fortran handle. `progress` may be NULL. */
DGPML_API dgpml_status dgpml_mpi_plan_gradient_fortran(MPI_Fint comm, const dgpml_plan *plan,
                                                       const dgpml_material *material, size_t first,
                                                       size_t shots, dgpml_misfit_fn fn,
                                                       double *misfit,
                                                       const dgpml_parameters *gradient,
                                                       dgpml_plan_progress_fn progress, void *user);

#ifdef __cplusplus
}
#endif

#endif
