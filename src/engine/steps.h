/* The steps of a path, under either integrator. one_path.h and batch/batch_trace.h put them in a
 * loop.
 *
 * A file that includes this may first define KERNEL_KIND. The compiler then drops the other kinds'
 * branches, so that the book's kernel holds no production code. */
#ifndef ENGINE_STEPS_H
#define ENGINE_STEPS_H

#include "engine/cancellation.h"
#include "engine/packet.h"
#include "production/aov.h"
#include "production/textures/shaping.h"

enum { BOOK_KERNEL, PRODUCTION_KERNEL, AOV_KERNEL, ANY_KERNEL };
#ifndef KERNEL_KIND
#define KERNEL_KIND ANY_KERNEL
#endif
static const int kernel_kind = KERNEL_KIND;

static inline bool is_production(const stage *st)
{
    return kernel_kind == PRODUCTION_KERNEL ||
           (kernel_kind != BOOK_KERNEL && st->integrator == INTEGRATOR_PRODUCTION);
}

static inline bool samples_lights(const stage *st)
{
    return kernel_kind != AOV_KERNEL && is_production(st) && st->samples_lights;
}

static inline bool has_meshes(const stage *st)
{
    return is_production(st) && st->production.meshes;
}

static inline bool has_cut_outs(const stage *st)
{
    return is_production(st) && st->production.cut_outs;
}

static inline aov_settings aov_of(const tile *work)
{
    return (aov_settings){work->aov, work->stage->aov_depth_unit};
}

/* The lesson's volumes_hit. A shaped volume can take thousands of steps, so it may be cancelled. */
static inline void find_volume_hits(const stage *st, int depth, packet *p, cancellation *cancel)
{
    enum { VOLUMES_BETWEEN_POLLS = 4 };
    const world *w = &st->world;
    sampler random = sampler_at(p->path.key, depth, NULL);
    if (!is_production(st) || !st->production.has_shaped_volumes) {
        volumes_hit(w, &p->path.ray, &random, &p->closest);
        return;
    }
    for (int i = 0; i < w->volume_count; i++) {
        if (i % VOLUMES_BETWEEN_POLLS == 0 && is_cancelled_now(cancel))
            return;
        interval inside = inside_volume(w, i, &p->path.ray);
        if (!any(inside.min < real_min(inside.max, p->closest.t)))
            continue;
        real t = st->production.reliefs[w->volumes[i].object].interior.timed
                     ? shaped_volume_hit(w, i, &p->path.ray, inside, p->closest.t, &random)
                     : constant_medium_hit(inside, w->volumes[i].density,
                                           random_real(&random, DRAW_MEDIUM + (uint32_t)i));
        keep_closer(&p->closest, t, integer_of(w->volumes[i].object));
    }
}

/* In place of the light of a bounce, for paths whose throughput was `before`. */
static inline color aov_found(const tile *work, int depth, packet *p, const hit_record *rec,
                              color before, color light)
{
    if (all(p->closest.object == NO_OBJECT))
        return aov_of_miss(aov_of(work), light);
    color found =
        aov_of_hit(&work->stage->world, aov_of(work), &p->path, depth, rec, before, light);
    return vec3_select(is_not_black(before), found, black());
}

/* One bounce of paths that have all hit something, or all missed. Returns what their pixels get. */
static inline color take_bounce(const tile *work, int depth, packet *p, path_state *state,
                                production_hit *hit, shadow_ray *shadow)
{
    const stage *st = work->stage;
    // NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): only the kernel of --aov reads it
    color before = p->path.throughput;
    color light = is_production(st)
                      ? production_bounce(&st->production, &p->path, state, depth, p->closest,
                                          p->triangle, hit, samples_lights(st) ? shadow : NULL)
                      : ray_color(&st->world, &p->path, depth, p->closest, &hit->rec);
    return kernel_kind == AOV_KERNEL ? aov_found(work, depth, p, &hit->rec, before, light) : light;
}

/* `traced` holds where the shadow ray of the bounce at that depth ends. */
static inline color finish_shadow_ray(const stage *st, int depth, const shadow_ray *shadow,
                                      const packet *traced)
{
    color light = shadow_ray_light(&st->production, shadow, traced->closest, traced->triangle);
    return clamped(&st->production, depth + 1, light);
}

#endif
