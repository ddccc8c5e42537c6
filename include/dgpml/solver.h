/** @file
 * The solver of (1 / kappa) dp/dt + div u = sources, rho du/dt + grad p = 0, or of the equations
 * that the materials of dgpml/elastic.h and dgpml/maxwell.h bring. */
#ifndef DGPML_SOLVER_H
#define DGPML_SOLVER_H

#include <dgpml/basis.h>
#include <dgpml/material.h>
#include <dgpml/mesh.h>
#include <dgpml/pml.h>
#include <dgpml/wavelet.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A discretised problem and its state, which starts at rest at t = 0.
 *
 * Calls that take a const solver may run at once; any other call needs the solver to itself.
 * Different solvers are independent. Inside a callback, the calls that take a non-const solver
 * return DGPML_ERR_STATE. Results are the same bit for bit for any number of threads.
 *
 * A solver that is shared among ranks takes the same calls. dgpml/mpi.h lists which are then
 * collective, and which see only the rank's own block.
 *
 * An array of points holds each point's `dim` coordinates together. A point on a face, edge or
 * vertex (to rounding) belongs equally to the elements that meet there. */
typedef struct dgpml_solver dgpml_solver;

/** A scheme for stepping in time. */
typedef enum dgpml_integrator {
    DGPML_AUTO,           /**< The library's choice, which may differ between releases. */
    DGPML_TAYLOR,         /**< The Taylor series of the whole operator: order 1 to 16. */
    DGPML_ADER,           /**< An element-local Taylor predictor, then one flux evaluation. */
    DGPML_RUNGE_KUTTA,    /**< The classical scheme of order 4. */
    DGPML_OPTIMIZED,      /**< A stability polynomial fitted to the operator's spectrum. */
    DGPML_LOW_STORAGE_RK, /**< Carpenter and Kennedy's five-stage scheme of order 4. */
    /** Pressure and velocity in turn, 15 times a step. It is about three times as fast as the
     * others and halves the memory that is used, but is of order 2. A plan (dgpml/survey.h) takes
     * that error out of its traces. It is of order 1 at walls that absorb or have exterior data. */
    DGPML_LEAPFROG
} dgpml_integrator;

/** An implementation of the arithmetic. All give the same results to rounding. */
typedef enum dgpml_kernel {
    /** The one that the environment variable DGPML_KERNEL names, or else the fastest here. */
    DGPML_KERNEL_AUTO,
    DGPML_KERNEL_REFERENCE, /**< "reference": plain loops, for checking the others. */
    DGPML_KERNEL_BASELINE,  /**< "baseline": 128-bit vectors (SSE2, NEON); runs everywhere. */
    DGPML_KERNEL_AVX2,      /**< "avx2": 256-bit vectors with FMA. */
    DGPML_KERNEL_AVX512,    /**< "avx512": 512-bit vectors. */
    DGPML_KERNEL_BLAS       /**< "blas": matrix products of OpenBLAS, which is then loaded. */
} dgpml_kernel;

/** Choices that are fixed at creation. Zero it, then set `size`; a zero member is the default. */
typedef struct dgpml_solver_options {
    size_t size;               /**< `sizeof(dgpml_solver_options)`. */
    dgpml_precision precision; /**< Of the state and the arithmetic; the API is always double. */
    int threads;               /**< At most this many, up to 4096; 0 follows OpenMP's settings. */
    dgpml_kernel kernel;       /**< DGPML_ERR_UNSUPPORTED if this CPU or build lacks it. */
    int reserved;              /**< Must be 0. */
    /** The share of the upwind flux's penalty on jumps that DGPML_LEAPFROG keeps, from 0.35 to 1; 0
     * means 0.5. Less allows longer steps. The other integrators keep all of it. */
    double leapfrog_dissipation;
    dgpml_integrator integrator; /**< The one to start with. */
    int reserved_too;            /**< Must be 0. */
} dgpml_solver_options;

/** What a solver is made of. Set `size` before asking for it. */
typedef struct dgpml_solver_info {
    size_t size;                 /**< `sizeof(dgpml_solver_info)`. */
    int dim;                     /**< 2 or 3. */
    int degree;                  /**< Of the basis. */
    dgpml_precision precision;   /**< Of the state. */
    dgpml_kernel kernel;         /**< Never DGPML_KERNEL_AUTO. */
    int threads;                 /**< Fewer than asked for on a small mesh, or if refused. */
    dgpml_integrator integrator; /**< Never DGPML_AUTO. */
    int order;                   /**< The integrator's order of accuracy. */
    int stages;                  /**< Applications of the operator, or of its halves, a step. */
    size_t elements;             /**< In the mesh, or in this rank's block of it. */
    size_t damped_elements;      /**< Those with damping at some node. */
    size_t nodes;                /**< (degree + 1)^dim for each element. */
    size_t bytes;                /**< Memory held, apart from sources and recordings. */
    double strength[6];      /**< d0 of each side in the order of dgpml_side; 0 without layer. */
    int rank;                /**< Of this process in a distributed solver; otherwise 0. */
    int ranks;               /**< Their number; otherwise 1. */
    int block_start[3];      /**< This rank's first element along each axis. */
    int block_shape[3];      /**< Its elements along each axis. */
    size_t fluid_elements;   /**< Those of `elements` that solve acoustics. */
    dgpml_equation equation; /**< That of the material. */
    unsigned fields;         /**< The sum of `1 << field` over the fields that it has. */
    size_t bent_elements;    /**< Those of `elements` that are no boxes. */
    size_t lossy_elements;   /**< Those with the loss of dgpml/attenuation.h. */
} dgpml_solver_info;

/** Gives a value at `x` (three coordinates; z is 0 in 2D). Returns 0 to go on. */
typedef int (*dgpml_point_fn)(const double *x, double *value, void *user);

/** The name of a kernel as DGPML_KERNEL spells it, or NULL for a value that is no kernel. */
DGPML_API const char *dgpml_kernel_name(dgpml_kernel kernel);

/** Creates a solver. `pml` and `options` may be NULL. It copies what it needs, so the other handles
 * can be destroyed at once. A problem beyond the machine's memory is refused before it is
 * allocated. */
DGPML_API dgpml_status dgpml_solver_create(const dgpml_basis *basis, const dgpml_mesh *mesh,
                                           const dgpml_material *material, const dgpml_pml *pml,
                                           const dgpml_solver_options *options, dgpml_solver **out);

/** Estimates the bytes that dgpml_solver_create() would hold for the same arguments, without
 * sampling the material. One that is not uniform is taken to vary inside every element. */
DGPML_API dgpml_status dgpml_solver_estimate_memory(
    const dgpml_basis *basis, const dgpml_mesh *mesh, const dgpml_material *material,
    const dgpml_pml *pml, const dgpml_solver_options *options, size_t *bytes);

/** Frees the solver. NULL is fine. Inside one of the solver's callbacks it does nothing. */
DGPML_API void dgpml_solver_destroy(dgpml_solver *solver);

/** Fills the first `info->size` bytes of `info`. */
DGPML_API dgpml_status dgpml_solver_get_info(const dgpml_solver *solver, dgpml_solver_info *info);

/** Makes a failure on any rank the failure of all: gives each the `status` and the message of the
 * lowest rank that passes no DGPML_OK. A solver that is not distributed returns `status`. */
DGPML_API dgpml_status dgpml_solver_agree(const dgpml_solver *solver, dgpml_status status);

/** Sets the reflection coefficient of pressure on `sides`, -1 <= `r` <= 1: +1 is a rigid wall, -1
 * a free surface, and 0, the default, absorbs at normal incidence. */
DGPML_API dgpml_status dgpml_solver_set_reflection(dgpml_solver *solver, unsigned sides, double r);

/** Sets a field to the finite values of `fn` at the nodes. `user` need only outlive the call. In a
 * solid the pressure moves the normal stresses alike; in a fluid any of these sets the pressure. */
DGPML_API dgpml_status dgpml_solver_set_field(dgpml_solver *solver, dgpml_field field,
                                              dgpml_point_fn fn, void *user);

/** Adds `amplitude` g(t) delta(x - `x`) to the pressure equation: an injected volume per time. In
 * free 3D space it gives p = amplitude rho g'(t - r / c) / (4 pi r). The mesh has to resolve
 * the wavelet; one that is much shorter than a step is not even integrated correctly. */
DGPML_API dgpml_status dgpml_solver_add_source(dgpml_solver *solver, const double *x,
                                               const dgpml_wavelet *wavelet, double amplitude);

/** Adds `force` g(t) delta(x - `x`) to the equation of the velocity: a dipole. `force` has `dim`
 * components. In free 3D space it gives p = -div(force g(t - r / c) / (4 pi r)). */
DGPML_API dgpml_status dgpml_solver_add_force(dgpml_solver *solver, const double *x,
                                              const dgpml_wavelet *wavelet, const double *force);

/** Adds `amplitudes[i]` g(t) delta(x - `x`) to the equation of `field` + i, for `count`
 * fields. Each equation is taken with its material on the left, as in rho du/dt = ... + source. So
 * a source and a receiver of a field are reciprocal; that of a stress is a rate of strain. */
DGPML_API dgpml_status dgpml_solver_add_field_source(dgpml_solver *solver, const double *x,
                                                     const dgpml_wavelet *wavelet,
                                                     dgpml_field field, size_t count,
                                                     const double *amplitudes);

/** Removes all point sources, source terms and exterior fields. */
DGPML_API dgpml_status dgpml_solver_clear_sources(dgpml_solver *solver);

/** Puts the solver back to rest at t = 0 and starts its recordings anew. All else stays, so with
 * the calls that clear sources and receivers one set-up serves many shots. */
DGPML_API dgpml_status dgpml_solver_reset(dgpml_solver *solver);

/** Chooses the integrator, at any time. `order` 0 is its default: degree + 1
 * for Taylor and ADER. DGPML_OPTIMIZED rounds it up to 4, 8 or 12, and by default takes 4 up to
 * degree 3, 12 from degree 8 in double precision, and otherwise 8. Classical ADER grows weakly at
 * any step, so it does not suit long runs. With it and the Runge-Kutta schemes, a step in which a
 * sample is recorded costs about twice as much. DGPML_LEAPFROG is refused (DGPML_ERR_UNSUPPORTED)
 * with Radau nodes, the BLAS kernel, stretched layers, the walls of dgpml/wall.h or a
 * stabilization other than 1. */
DGPML_API dgpml_status dgpml_solver_set_integrator(dgpml_solver *solver,
                                                   dgpml_integrator integrator, int order);

/** Takes one step of any `dt` > 0, stable or not. If the state overflows it returns
 * DGPML_ERR_UNSTABLE, as do further steps until the state is replaced. */
DGPML_API dgpml_status dgpml_solver_step(dgpml_solver *solver, double dt);

/** Takes equal stable steps that end exactly at `t_end`, which may not lie in the past. After a
 * failure the solver stands at the last step that it completed.
 *
 * Energy that keeps rising with no source to feed it ends the run with DGPML_ERR_UNSTABLE and a
 * message with the likely cause and remedy. The watch carries over from one call to the next. */
DGPML_API dgpml_status dgpml_solver_advance(dgpml_solver *solver, double t_end);

/** Turns that watch off (0) or on, as it is at first. Overflow is reported either way. */
DGPML_API dgpml_status dgpml_solver_set_growth_check(dgpml_solver *solver, int enabled);

/** Interpolates a field at `count` points. A point outside the mesh is an error that gives its
 * index, and `values` is then untouched. */
DGPML_API dgpml_status dgpml_solver_probe(const dgpml_solver *solver, dgpml_field field,
                                          size_t count, const double *points, double *values);

/** Gives the time of the state. */
DGPML_API dgpml_status dgpml_solver_time(const dgpml_solver *solver, double *t);

/** Gives a step at which the integrator is stable for this mesh, material and damping. */
DGPML_API dgpml_status dgpml_solver_stable_step(const dgpml_solver *solver, double *dt);

/** Gives the integral of (p^2 / kappa + rho |u|^2) / 2 over the mesh, layers included, or the
 * energy of the other equations. What relaxation and walls hold counts too. */
DGPML_API dgpml_status dgpml_solver_energy(const dgpml_solver *solver, double *energy);

/** Gives the largest magnitude of a field over the nodes; NaN if any value is NaN. */
DGPML_API dgpml_status dgpml_solver_max_abs(const dgpml_solver *solver, dgpml_field field,
                                            double *value);

/** Gives the length of the state vector, whose order depends on neither CPU, precision nor threads.
 *
 * It holds the pressure, then each velocity component, then the PML variables. A field lists the
 * elements with x running fastest, and within each element its nodes with x running fastest. The
 * PML part lists the damped elements in the same order. Each holds one field if the mesh is 2D
 * (sigma) or a single axis is damped there (sigma + psi), and otherwise sigma, then psi.
 *
 * With another equation, those fields list the fluid elements alone. The others follow before the
 * PML part, in the order of dgpml_field: minus each stress and then the velocity, or E and then H.
 * They, and all elements in a layer with a shift or a sponge, have one PML variable for each
 * derivative along a damped axis. An element that relaxes then has, for each mechanism, one
 * variable for the pressure or each stress. The states of dgpml/wall.h come last. */
DGPML_API dgpml_status dgpml_solver_state_size(const dgpml_solver *solver, size_t *count);

/** Copies the state out. `count` must be that of dgpml_solver_state_size(). */
DGPML_API dgpml_status dgpml_solver_get_state(const dgpml_solver *solver, size_t count, double *q);

/** Replaces the time and the state, whose values must be finite. Single precision holds
 * fields of any size from 1e-180 to 1e180, down to about 1e-28 of their largest value. */
DGPML_API dgpml_status dgpml_solver_set_state(dgpml_solver *solver, double t, size_t count,
                                              const double *q);

/** Evaluates the time derivative of the state vector `q` at time `t`, sources included. `dq_dt` may
 * be `q`. The solver's own state stays as it is, but its work space is used. */
DGPML_API dgpml_status dgpml_solver_rhs(dgpml_solver *solver, double t, size_t count,
                                        const double *q, double *dq_dt);

#ifdef __cplusplus
}
#endif

#endif
