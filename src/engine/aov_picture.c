#include "engine/aov_picture.h"

const char *const aov_names[AOV_COUNT] = {"none", "normal", "albedo", "depth"};

float aov_depth_unit(const camera *cam)
{
    int exponent; /* a power of two, so that dividing by it rounds nothing */
    frexpf(largest_part(vec3_abs(vec3_sub(vec3_of(cam->lookfrom), vec3_of(cam->lookat)))),
           &exponent);
    return ldexpf(1, exponent - 4);
}

/* The film has distance in red and a count of hits in green, so rays that miss take no part. */
static float mean_distance(const float *pixel)
{
    return pixel[1] > 0 ? pixel[0] / pixel[1] : 0;
}

static void set_grey(float *pixel, float value)
{
    pixel[0] = pixel[1] = pixel[2] = value;
}

static void measure_depths(image *picture, float unit)
{
    for (size_t i = 0; i < image_values(picture); i += 3)
        set_grey(&picture->linear[i], unit * mean_distance(&picture->linear[i]));
}

/* Grey goes with 1 / distance, or else a ground that reaches the horizon would take every level. */
static void shade_depths(image *picture)
{
    const float darkest = 0.1f; /* black is for the background */
    float nearest = INFINITY, furthest = 0;
    for (size_t i = 0; i < image_values(picture); i += 3) {
        float distance = mean_distance(&picture->linear[i]);
        nearest = distance > 0 ? fminf(nearest, distance) : nearest;
        furthest = fmaxf(furthest, distance);
    }
    float range = furthest > 0 ? 1 / nearest - 1 / furthest : 0;
    for (size_t i = 0; i < image_values(picture); i += 3) {
        float *pixel = &picture->linear[i], distance = mean_distance(pixel), covered = pixel[1];
        float nearness = distance > 0 && range > 0 ? (1 / distance - 1 / furthest) / range : 1;
        set_grey(pixel, covered * (darkest + (1 - darkest) * nearness));
    }
}

void aov_finish(image *picture, aov_kind kind, float depth_unit, bool is_for_screen)
{
    if (kind == AOV_DEPTH && is_for_screen)
        shade_depths(picture);
    else if (kind == AOV_DEPTH)
        measure_depths(picture, depth_unit);
    for (size_t i = 0; kind == AOV_NORMAL && is_for_screen && i < image_values(picture); i++)
        picture->linear[i] = 0.5f * (picture->linear[i] + 1);
    picture->skips_gamma |= kind == AOV_DEPTH || kind == AOV_NORMAL;
}
