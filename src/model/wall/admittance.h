/* A wall's admittance over that of the fluid, as a rational function of s = i omega. */
#ifndef DGPML_MODEL_WALL_ADMITTANCE_H
#define DGPML_MODEL_WALL_ADMITTANCE_H

enum { MAX_BRANCHES = 12 };

/* C's own complex division rounds differently from one compiler to the next. */
typedef struct {
    double re, im;
} phasor;

static inline phasor phasor_over(phasor a, phasor b) {
    const double norm = b.re * b.re + b.im * b.im;
    return (phasor){(a.re * b.re + a.im * b.im) / norm, (a.im * b.re - a.re * b.im) / norm};
}

/* Adds gain s / (s^2 + damping s + resonance^2) to the admittance. Its velocity w, in units of
 * pressure, follows w' = gain p - damping w - resonance y, with y' = resonance w, and it holds the
 * energy (w^2 + y^2) / (2 |gain| rho c) per area. Without resonance it has no y. Only then may the
 * gain be negative: that is a spring, whose resistance is a part of `instant`. */
typedef struct {
    double gain, damping, resonance;
} wall_branch;

typedef struct {
    double instant; /* at infinite frequency */
    int branches;
    wall_branch branch[MAX_BRANCHES];
} wall_admittance;

static inline int states_of(const wall_admittance *wall) {
    int states = 0;
    for (int k = 0; k < wall->branches; k++)
        states += wall->branch[k].resonance > 0 ? 2 : 1;
    return states;
}

static inline double instant_reflection(const wall_admittance *wall) {
    return (1 - wall->instant) / (1 + wall->instant);
}

static inline phasor admittance_at(const wall_admittance *wall, double omega) {
    phasor sum = {wall->instant, 0};
    for (const wall_branch *b = wall->branch; b < wall->branch + wall->branches; b++) {
        const phasor part =
            phasor_over((phasor){b->gain, 0},
                        (phasor){b->damping, omega - b->resonance / omega * b->resonance});
        sum = (phasor){sum.re + part.re, sum.im + part.im};
    }
    return sum;
}

#endif
