/* Materials of every equation to test on. They are the caller's to destroy. */
#ifndef DGPML_TESTS_MEDIA_H
#define DGPML_TESTS_MEDIA_H

#include "support.h"

/* A rough_medium() with a third property, a shear speed or a conductivity. That is 0 in about
 * `plain_share` of the elements, and at as many of the nodes of those that vary. */
typedef struct {
    dgpml_equation equation;
    roughness rough;
    double plain_share;
} mixture;

/* `m` must outlive the solvers' creation. */
dgpml_material *mixed_material(mixture *m);

/* A few random samples of it, which span the mesh. */
dgpml_material *mixed_grid(mixture *m, const setup *description, dgpml_sampling rule);

/* The same with a random Q from 8 on, that is 0 in some elements and varies within others. It takes
 * over `base`. */
dgpml_material *with_rough_loss(dgpml_material *base, double tolerance);

typedef struct {
    double density, speed, shear_speed;
} rock;

/* `before` up to `level` along `axis`, and `beyond` from there. */
typedef struct {
    rock before, beyond;
    int axis;
    double level;
} two_rocks;

/* Each node takes the rock that it lies in. `rocks` must outlive the solvers' creation. */
dgpml_material *two_rock_material(two_rocks *rocks);

/* Random values of the velocity, or of H, between the layers, and all else at rest. Unlike
 * random_state(), this leaves no lasting stress in a fluid or a layer. */
void shake(generator *g, const setup *description, dgpml_solver *solver);

#endif
