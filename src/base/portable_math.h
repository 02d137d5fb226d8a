/* Functions for scene set-up that give the same bits everywhere, which libm's do not. */
#ifndef BASE_PORTABLE_MATH_H
#define BASE_PORTABLE_MATH_H

double sin_degrees(double degrees);
double cos_degrees(double degrees);
double tan_degrees(double degrees);

/* For x from 0 to 1. */
double fifth_root(double x);

/* For x from 0 to 1, and an exponent above 0. */
double power_of(double x, double exponent);

#endif
