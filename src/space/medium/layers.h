/* The PML's damping at the nodes of each axis. */
#ifndef DGPML_SPACE_MEDIUM_LAYERS_H
#define DGPML_SPACE_MEDIUM_LAYERS_H

#include "model/equation.h"
#include "model/pml.h"

typedef struct {
    double omega;
    bool stretched;
    bool extended; /* some have a shift or a sponge */
    double strength[MAX_SIDES];
    int n;                /* nodes of an element along an axis */
    layer_node *along[3]; /* [element along the whole axis][n] */
} laid_layers;

/* The layers at the nodes of the whole mesh's element `index` along `axis`. */
static inline const layer_node *layer_of(const laid_layers *layers, int axis, int index) {
    return layers->along[axis] + (size_t)index * (size_t)layers->n;
}

static inline bool is_damped(const laid_layers *layers, int axis, int index) {
    const layer_node *layer = layer_of(layers, axis, index);
    for (int i = 0; i < layers->n; i++)
        if (layer[i].damping > 0 || layer[i].squeeze != 1)
            return true;
    return false;
}

/* The equation of an element that has `e` when straight and outside the layers. */
static inline const wave_equation *equation_under(const laid_layers *layers, const wave_equation *e,
                                                  unsigned damped_axes, bool bent) {
    return is_tailored(e) && (bent || (damped_axes && layers->extended)) ? e->paired_twin : e;
}

#endif
