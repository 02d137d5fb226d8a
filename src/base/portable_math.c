#include "base/portable_math.h"

#include <math.h>

double sin_degrees(double degrees)
{
    /* Folding into [-90,90] is exact, so right angles give exactly 0 and 1. */
    double folded = remainder(degrees, 360);
    if (fabs(folded) > 90)
        folded = copysign(180, folded) - folded;
    if (fabs(folded) == 90)
        return folded / 90;
    double x = folded * (3.14159265358979323846 / 180), series = 1;
    for (int n = 25; n > 1; n -= 2)
        series = 1 - series * x * x / (n * (n - 1));
    return x * series;
}

double cos_degrees(double degrees)
{
    return sin_degrees(90 - remainder(degrees, 360));
}

double tan_degrees(double degrees)
{
    return sin_degrees(degrees) / cos_degrees(degrees);
}

/* Newton's method, which falls steadily from above until rounding stops it. */
double fifth_root(double x)
{
    for (double root = 1; x > 0;) {
        double better = (4 * root + x / (root * root * root * root)) / 5;
        if (better >= root)
            return root;
        root = better;
    }
    return 0;
}

/* Each binary digit of the exponent stands for a repeated square, or a repeated square root. */
double power_of(double x, double exponent)
{
    double result = 1, square = x, root = x, fraction = exponent - floor(exponent);
    for (unsigned whole = (unsigned)exponent; whole > 0; whole /= 2) {
        result *= whole % 2 ? square : 1;
        square *= square;
    }
    while (fraction > 0) {
        root = sqrt(root);
        fraction *= 2;
        result *= fraction >= 1 ? root : 1;
        fraction -= floor(fraction);
    }
    return result;
}
