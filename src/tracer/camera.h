/* The camera makes each path's first ray, and colours the rays that hit nothing. */
#ifndef TRACER_CAMERA_H
#define TRACER_CAMERA_H

#include "tracer/ray.h"
#include "tracer/sampler.h"

typedef struct {
    bool is_sky;
    float3 color; /* if it is not the sky */
} background;

typedef struct {
    double aspect_ratio;
    int image_width, samples_per_pixel, max_depth;
    float vfov; /* degrees */
    float3 lookfrom, lookat, vup;
    float defocus_angle, focus_dist;
    background background;
} camera;

/* What camera_initialize works out. Places on the viewport are relative to the camera's centre. */
typedef struct {
    float3 center, corner, pixel_delta_u, pixel_delta_v, defocus_disk_u, defocus_disk_v;
    bool has_defocus;
} viewport;

camera camera_defaults(void);
int camera_image_height(const camera *cam);
viewport camera_initialize(const camera *cam);

/* Through a random point of the pixel in column i and row j, at a random time. */
static inline ray get_ray(const viewport *view, integer i, integer j, sampler random,
                          uint32_t draws)
{
    unit_square offset = random_pair(random, draws + DRAW_PIXEL);
    real across = to_real(i) + offset.x, down = to_real(j) + offset.y;
    vec3 target = vec3_along(vec3_of(view->corner), vec3_of(view->pixel_delta_u), across);
    target = vec3_along(target, vec3_of(view->pixel_delta_v), down);

    point3 origin = vec3_of(view->center);
    if (view->has_defocus) {
        circle_point disk = random_in_unit_disk(random, draws + DRAW_LENS);
        vec3 lens = vec3_along(vec3_scale(vec3_of(view->defocus_disk_u), disk.x),
                               vec3_of(view->defocus_disk_v), disk.y);
        origin = vec3_add(origin, lens);
        target = vec3_sub(target, lens);
    }
    return (ray){origin, unit_vector(target), random_real(random, DRAW_TIME),
                 integer_of(NO_OBJECT)};
}

static inline color background_color(const background *behind, vec3 direction)
{
    if (!behind->is_sky)
        return vec3_of(behind->color);
    color zenith = vec3_of((float3){0.5f, 0.7f, 1});
    return vec3_lerp(grey(real_of(1)), zenith, 0.5f * (direction.y + 1));
}

#endif
