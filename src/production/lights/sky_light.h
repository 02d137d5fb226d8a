/* The light of a sky map, and how it is sampled.
 *
 * Blending four texels is the same as giving each a tent that reaches to its neighbours' centres.
 * So a direction comes from picking a texel, and then a point under its tent. The density is then
 * the same blend of the texels' weights, and follows even a sun of one texel exactly. */
#ifndef PRODUCTION_LIGHTS_SKY_LIGHT_H
#define PRODUCTION_LIGHTS_SKY_LIGHT_H

#include "production/lights/sky_map.h"
#include "tracer/sampler.h"

static inline real sky_brightness(color texel)
{
    return texel.x + texel.y + texel.z;
}

/* Rows near the poles cover less of the sky, by the sine of their angle from straight up. */
static inline real sky_row_size(const sky_map *sky, real row)
{
    real angle = (row + 0.5f) * (PI / (float)sky->image.height);
    return sin_near_zero(real_min(angle, PI - angle));
}

/* Scattered rays find the dull parts of a sky well enough, so shadow rays are kept for what is
 * brighter than the mean. This is the "MIS compensation" of Karlik and others (2019). */
static inline real sky_excess(const sky_map *sky, color texel)
{
    return real_max(sky_brightness(texel) - sky->mean_brightness, real_of(0));
}

#define sky_color ISA_NAME(sky_color)
color sky_color(const sky_map *sky, vec3 direction);

typedef struct {
    vec3 direction;
    color light;
    real pdf; /* of sampling that way */
} sky_sample;

#define sky_toward ISA_NAME(sky_toward)
sky_sample sky_toward(const sky_map *sky, vec3 direction);

/* Only if sky_is_sampled. */
#define sky_random ISA_NAME(sky_random)
sky_sample sky_random(const sky_map *sky, unit_square pair);

#endif
