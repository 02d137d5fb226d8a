/* The curve between an amount of light and the value, from 0 to 1, that a file stores for it. */
#ifndef IMAGE_CURVE_H
#define IMAGE_CURVE_H

#include <stdbool.h>

typedef enum { CURVE_UNTAGGED, CURVE_SRGB, CURVE_BT709, CURVE_POWER } curve_kind;

typedef struct {
    curve_kind kind;
    double gamma; /* of CURVE_POWER: light is the value to this power */
} transfer_curve;

#define SRGB_CURVE ((transfer_curve){.kind = CURVE_SRGB})

/* Whether a viewer that reads no tags shows the values about right. */
static inline bool is_usual_curve(transfer_curve curve)
{
    return curve.kind == CURVE_UNTAGGED || curve.kind == CURVE_SRGB;
}

/* For a curve that is tagged. It gives the same bits everywhere, but slowly, so fill a table. */
double curve_to_light(transfer_curve curve, double value);

/* The inverse, for comparing. Light is clamped to the range from 0 to 1. */
double curve_from_light(transfer_curve curve, double light);

#endif
