#include "check/mistakes/writing_changes.h"

#include "base/portable_math.h"

float without_gamma(float stored)
{
    return stored;
}

float with_square_root(float stored)
{
    return stored * stored;
}

float with_gamma_twice(float stored)
{
    return stored * stored * stored * stored;
}

float with_gamma_2_2(float stored)
{
    return stored * stored * (float)fifth_root(stored);
}

float with_srgb(float stored)
{
    double base = (stored + 0.055) / 1.055, root = base * fifth_root(base); /* a power of 1.2 */
    return (float)(stored <= 0.04045 ? stored / 12.92 : root * root);
}

void reverse_rows(value_place *place)
{
    place->y = place->height - 1 - place->y;
}

void reverse_columns(value_place *place)
{
    place->x = place->width - 1 - place->x;
}

void swap_red_and_blue(value_place *place)
{
    place->channel = 2 - place->channel;
}
