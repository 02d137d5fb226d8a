/* Start here: one path, from the camera to the sky. docs/tour.md walks through it.
 *
 * The book's ray_color calls itself, and multiplies by each attenuation on the way back. Here a
 * path carries the product of its attenuations forward, so that a loop can take one bounce at a
 * time. That loop is trace_path, in engine/one_path.h: it finds the closest hit, calls ray_color
 * and adds the light to the pixel, until the throughput is black or max_depth is reached. */
#ifndef TRACER_RAY_COLOR_H
#define TRACER_RAY_COLOR_H

#include "tracer/pixel_sum.h"
#include "tracer/scatter.h"
#include "tracer/third_book/pdf.h"
#include "tracer/world_hit.h"

typedef struct {
    ray ray;
    color throughput; /* the product of the attenuations so far; black once the path has ended */
    path_key key;     /* for its random numbers */
} path;

/* A path through the pixel in column i and row j. */
static inline path start_path(const world *w, const viewport *view, integer i, integer j,
                              path_key key)
{
    sampler random = sampler_at(key, 0, w->other_sampler);
    return (path){get_ray(view, i, j, &random), rgb(1, 1, 1), key};
}

/* Section 7.2: one level of the book's recursion. It returns the light that reaches the camera from
 * the end of the path's ray, and sends the path on. The caller never mixes hits and misses, so read
 * `all` as a plain condition. */
static inline color ray_color(const world *w, path *p, int depth, closest_hit closest,
                              hit_record *rec)
{
    color throughput = p->throughput;
    if (all(closest.object == NO_OBJECT)) {
        p->throughput = black();
        return vec3_mul(throughput, background_color(&w->background, p->ray.direction));
    }

    record_hit(w, &p->ray, closest, rec);
    color color_from_emission = emitted(rec);

    sampler random = sampler_at(p->key, depth, w->other_sampler);
    scatter_record scattered = scatter(&p->ray, rec, &random);
    if (w->pdf != PDF_NONE) /* only in the third book */
        scattered = scatter_by_pdf(w, rec, scattered, &random);
    p->ray = spawn_ray(rec, scattered.direction);
    p->throughput = vec3_mul(throughput, scattered.attenuation);

    return vec3_mul(throughput, color_from_emission);
}

#endif
