/* Small least-squares problems whose unknowns may not be negative. */
#ifndef DGPML_BASE_LEAST_SQUARES_H
#define DGPML_BASE_LEAST_SQUARES_H

/* Minimises x . gram x / 2 - x . right, for a `gram` of `count` rows that has no negative
 * eigenvalue. The first `unbounded` unknowns may have either sign. `work` holds count (count + 2)
 * doubles. */
void dgpml_nonnegative_least_squares(int count, int unbounded, const double *gram,
                                     const double *right, double *work, double *x);

#endif
