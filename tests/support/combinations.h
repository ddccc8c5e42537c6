/* The features of solvers in every combination, with what docs/combinations.md says of each. */
#ifndef DGPML_TESTS_COMBINATIONS_H
#define DGPML_TESTS_COMBINATIONS_H

#include "hills.h"
#include "media.h"

typedef enum { BENT, LOSSY, WALLS, LEAPFROG, RADAU, BLAS, FEATURES } feature;

/* Each equation with each subset of the features, twice: in 2D and in 3D. */
enum { COMBINATIONS = 2 * 3 << FEATURES };

typedef struct {
    bool has[FEATURES];
    setup box; /* without the material and the hills */
    mixture medium;
    bool gridded;
    uint64_t seed;
} combination;

/* The two of a subset differ in precision too. The mesh has about `nodes`, in unit elements. Its
 * sides return all that reaches them, unless it is `open`; then some have layers. */
combination draw_combination(int index, double nodes, bool open);

/* Whether the table allows it; whether this build has its kernel. */
bool is_allowed(const combination *c);
bool is_built(const combination *c);

/* Whether a message names two of its features that the table keeps apart. */
bool names_a_conflict(const combination *c, const char *message);

/* `*solver` is NULL after a refusal. */
dgpml_status try_combination(const combination *c, dgpml_solver **solver);

/* A field that the leapfrog steps together with the pressure. */
dgpml_field first_field(const combination *c);

/* Points inside the mesh, half of whose coordinates lie on faces. */
void draw_points(generator *g, const combination *c, const dgpml_solver *solver, size_t count,
                 double *points);

/* Gives a solver of `c` sources, receivers and a rough field, the same each time. */
void set_ringing(const combination *c, dgpml_solver *solver);

#endif
