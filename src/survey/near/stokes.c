/* With P and S for the G of free_field.h at the two speeds, and w for the integral of g, a force
 * f g gives the velocity (f S[g'] / shear_speed^2 + grad (f . grad (P - S)[w])) / rho. A moment
 * rate M g acts as the force -M grad, with w in the place of g. */
#include "survey/near/stokes.h"

source_view dgpml_source_view(const acquisition *s, double bulk_modulus, const double *offset) {
    static const int places[2][3][3] = {{{0, 2}, {2, 1}}, {{0, 3, 4}, {3, 1, 5}, {4, 5, 2}}};
    source_view v = {.r = distance(s->dim, offset, (double[3]){0})};
    for (int i = 0; i < s->dim; i++)
        v.n[i] = offset[i] / v.r;
    for (int i = 0; i < s->dim && i < 3; i++) {
        v.force[i] = s->force.count ? s->force.at[i] : 0;
        for (int j = 0; j < s->dim && j < 3 && !s->force.count; j++) {
            const double entry =
                s->moment.count ? s->moment.at[places[s->dim == 3][i][j]] : (i == j) * bulk_modulus;
            v.traction[i] += entry * v.n[j];
            v.trace += i == j ? entry : 0;
        }
        v.radial_force += v.force[i] * v.n[i];
        v.radial_moment += v.traction[i] * v.n[i];
    }
    return v;
}

static void add_scaled(const free_field *f, combination c, double factor, double r, double *trace) {
    for (int n = 0; n < 4; n++)
        c.weight[n] *= factor / f->density;
    dgpml_free_field_add_wave(f, c, r, trace);
}

/* Of grad (f . grad G), or of -grad (div (M grad G)). */
static combination gradient_part(const source_view *v, bool pushes, int axis) {
    const double r = v->r, n = v->n[axis];
    if (pushes)
        return (combination){INTEGRAL,
                             {0, (v->force[axis] - n * v->radial_force) / r, n * v->radial_force}};
    const double across = 2 * v->traction[axis] + n * (v->trace - 3 * v->radial_moment);
    return (combination){SECOND_INTEGRAL,
                         {0, across / (r * r), -across / r, -n * v->radial_moment}};
}

static combination divergence_part(const source_view *v, bool pushes) {
    if (pushes)
        return (combination){VALUE, {0, v->radial_force}};
    return (combination){INTEGRAL, {0, (v->radial_moment - v->trace) / v->r, -v->radial_moment}};
}

void dgpml_stokes_add(const free_field *p_wave, double shear_speed, dgpml_field field,
                      const double *offset, double *trace) {
    const acquisition *s = p_wave->shot;
    const bool pushes = s->force.count > 0;
    const double p_squared = p_wave->speed * p_wave->speed, s_squared = shear_speed * shear_speed;
    const double bulk = p_wave->density * (p_squared - (2 - 2.0 / s->dim) * s_squared);
    const source_view v = dgpml_source_view(s, bulk, offset);
    if (field == DGPML_PRESSURE) {
        add_scaled(p_wave, divergence_part(&v, pushes), -bulk / p_squared, v.r, trace);
        return;
    }
    const int axis = (int)field - DGPML_VELOCITY_X;
    free_field s_wave = *p_wave;
    s_wave.speed = shear_speed;
    add_scaled(p_wave, gradient_part(&v, pushes, axis), 1, v.r, trace);
    add_scaled(&s_wave, gradient_part(&v, pushes, axis), -1, v.r, trace);
    add_scaled(&s_wave,
               pushes ? (combination){SLOPE, {v.force[axis]}}
                      : (combination){VALUE, {0, -v.traction[axis]}},
               1 / s_squared, v.r, trace);
}
