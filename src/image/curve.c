#include "image/curve.h"

#include "base/portable_math.h"

#include <math.h>

/* A straight line from black up to the value `knee`, and then a power. */
typedef struct {
    double knee, slope, offset, gamma;
} curve_shape;

static curve_shape shape_of(transfer_curve curve)
{
    if (curve.kind == CURVE_SRGB)
        return (curve_shape){0.04045, 12.92, 0.055, 2.4};
    if (curve.kind == CURVE_BT709)
        return (curve_shape){0.081, 4.5, 0.099, 1 / 0.45};
    return (curve_shape){0, 1, 0, curve.gamma};
}

double curve_to_light(transfer_curve curve, double value)
{
    curve_shape c = shape_of(curve);
    return value <= c.knee ? value / c.slope
                           : power_of((value + c.offset) / (1 + c.offset), c.gamma);
}

double curve_from_light(transfer_curve curve, double light)
{
    curve_shape c = shape_of(curve);
    light = fmin(fmax(light, 0), 1);
    return light * c.slope <= c.knee ? light * c.slope
                                     : (1 + c.offset) * pow(light, 1 / c.gamma) - c.offset;
}
