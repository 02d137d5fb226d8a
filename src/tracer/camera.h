/* The camera makes each path's first ray, and colours the rays that hit nothing. */
#ifndef TRACER_CAMERA_H
#define TRACER_CAMERA_H

#include "tracer/ray.h"
#include "tracer/sampler.h"

typedef struct {
    bool is_sky;  /* the first book's blend from white to blue */
    float3 color; /* or else section 7.2's one colour */
} background;

/* Where a diffuse bounce gets its direction. Before the third book, from scatter() alone. */
typedef enum { PDF_NONE, PDF_MATERIAL, PDF_HITTABLE, PDF_MIXTURE, PDF_KIND_COUNT } pdf_kind;

typedef struct {
    double aspect_ratio;
    int image_width, samples_per_pixel, max_depth;
    float vfov; /* degrees */
    float3 lookfrom, lookat, vup;
    float defocus_angle, focus_dist;
    background background;
    bool antialiasing, gamma; /* only the first book's early chapters lack them */
    pdf_kind pdf;
} camera;

/* The book's private members of the camera, which camera_initialize works out. */
typedef struct {
    float3 center;
    float3 upper_left; /* from the centre to that corner of the viewport */
    float3 pixel_delta_u, pixel_delta_v, defocus_disk_u, defocus_disk_v;
    bool has_defocus, antialiasing;
} viewport;

camera camera_defaults(void);
int camera_image_height(const camera *cam);
viewport camera_initialize(const camera *cam);

/* Where in its pixel a ray goes, from the top left corner. */
static inline unit_square sample_square(const viewport *view, const sampler *random)
{
    if (!view->antialiasing)
        return (unit_square){real_of(0.5f), real_of(0.5f)};
    return random_pair(random, DRAW_PIXEL);
}

/* From the camera's centre to a random point of its lens. */
static inline vec3 defocus_disk_sample(const viewport *view, const sampler *random)
{
    circle_point p = random_in_unit_disk(random, DRAW_LENS);
    return vec3_add(vec3_scale(vec3_of(view->defocus_disk_u), p.x),
                    vec3_scale(vec3_of(view->defocus_disk_v), p.y));
}

/* Section 2.3. A moment while the shutter is open. It is one number, and no pair. */
static inline real random_time(path_key key)
{
    sampler random = sampler_at(key, 0, NULL);
    return random_real(&random, DRAW_TIME);
}

/* Through a random point of the pixel in column i and row j. */
static inline ray get_ray(const viewport *view, integer i, integer j, const sampler *random)
{
    unit_square offset = sample_square(view, random);
    vec3 direction = vec3_of(view->upper_left);
    direction = vec3_along(direction, vec3_of(view->pixel_delta_u), to_real(i) + offset.x);
    direction = vec3_along(direction, vec3_of(view->pixel_delta_v), to_real(j) + offset.y);

    point3 origin = vec3_of(view->center);
    if (view->has_defocus) { /* start elsewhere on the lens, and aim at the same point */
        vec3 on_lens = defocus_disk_sample(view, random);
        origin = vec3_add(origin, on_lens);
        direction = vec3_sub(direction, on_lens);
    }
    return (ray){origin, unit_vector(direction), random_time(random->key), integer_of(NO_OBJECT),
                 integer_of(0)};
}

static inline color background_color(const background *behind, vec3 direction)
{
    if (!behind->is_sky)
        return vec3_of(behind->color);
    real a = 0.5f * (direction.y + 1);
    return vec3_lerp(rgb(1, 1, 1), rgb(0.5f, 0.7f, 1), a);
}

#endif
