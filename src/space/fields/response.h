/* What a source in the equation of a public field does to the stored ones: C times its recipe. */
#ifndef DGPML_SPACE_FIELDS_RESPONSE_H
#define DGPML_SPACE_FIELDS_RESPONSE_H

#include "model/equation.h"

/* `field` gains `weight` times that coefficient, or with -1 for it, just `weight`. */
typedef struct {
    int field, coefficient;
    double weight;
} response_part;

enum { MOST_RESPONSE_PARTS = MAX_COUPLED * MAX_COUPLED };

/* Returns the number of parts. With `as_strain` it leaves out C. */
static inline int response_to(const wave_equation *e, dgpml_field source, bool as_strain,
                              response_part *parts) {
    const field_recipe *recipe = &e->recipe[source];
    int count = 0;
    for (int k = 0; as_strain && k < recipe->terms; k++)
        parts[count++] = (response_part){recipe->field[k], -1, recipe->weight[k]};
    for (int k = 0; !as_strain && k < recipe->terms; k++) {
        const int driven = recipe->field[k], end = driven < e->coupled ? e->coupled : driven + 1;
        for (int field = driven < e->coupled ? 0 : driven; field < end; field++)
            parts[count++] =
                (response_part){field, coefficient_of(e, field, driven), recipe->weight[k]};
    }
    return count;
}

#endif
