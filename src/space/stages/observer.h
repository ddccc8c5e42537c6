/* Something that follows the halves of the leapfrog batch by batch, on the thread that runs each.
 */
#ifndef DGPML_SPACE_STAGES_OBSERVER_H
#define DGPML_SPACE_STAGES_OBSERVER_H

#include <stddef.h>

/* Arrays are [field][node] of vectors, for the equation's fields. Those that the stage does not
 * step are left alone. A batch that no wave has reached is passed over. Any function may be NULL.
 */
typedef struct {
    void *context;
    /* Before the kernel: where it is to leave the sums of each field's derivatives, or NULL. Those
     * are what minus the coefficients multiply, and lack only the sources. */
    void *(*place)(void *context, int stage, size_t batch, size_t thread);
    /* After the kernel, if there was such a place. */
    void (*take)(void *context, int stage, size_t batch, size_t thread, void *sums);
    /* What the stage is to add to the fields, or NULL. It may be asked more than once. */
    const void *(*addition)(void *context, int stage, size_t batch);
} stage_observer;

#endif
