/* Roots of functions of one variable, by GSL's Brent solver. */
#ifndef LW_BASE_ROOTS_H
#define LW_BASE_ROOTS_H

/* For a function that is negative at 0: looks from `guess` outwards, as far as `limit`, for where
 * it crosses 0. The result is good to 14 digits, or NaN if there is no crossing. */
double lw_first_root(double (*function)(double, void *), void *context, double guess, double limit);

#endif
