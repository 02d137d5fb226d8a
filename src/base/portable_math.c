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
