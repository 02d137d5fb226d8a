/* The path loop of --light-sampling. It converges to the picture of ray_color.h, much sooner.
 *
 * Every diffuse bounce also sends a ray at a light. Light can then arrive in two ways, and Eric
 * Veach's power heuristic weighs each by how likely it was. Dim paths are ended by lot, and those
 * that survive are brightened to make up for it. */
#ifndef TRACER_BEYOND_LIGHT_SAMPLING_H
#define TRACER_BEYOND_LIGHT_SAMPLING_H

#include "tracer/beyond/lights.h"
#include "tracer/ray_color.h"

/* Beside a tracer's batches. */
typedef struct {
    real scatter_density[2]
                        [BATCH_PACKETS]; /* of each path's direction; 0 for mirrors and cameras */
    batch aimed;
    integer target[BATCH_PACKETS];
    real aimed_density[BATCH_PACKETS]; /* the scatter density of the aimed direction */
} light_sampler;

static inline real scatter_density(const contact *c, vec3 direction)
{
    real cosine = real_max(dot(direction, c->rec.normal), real_of(0));
    real other = real_select(c->surface.material_kind == MATERIAL_ISOTROPIC, real_of(1 / (4 * PI)),
                             real_of(0));
    return real_select(c->surface.material_kind == MATERIAL_LAMBERTIAN, cosine * (1 / PI), other);
}

/* The density of aiming along r, over that of scattering along it. */
static inline real odds_of_aiming(const world *w, const contact *c, ray r, hit met, real scattering)
{
    shape s;
    gather_row(&s, sizeof s, w->shapes, sizeof *w->shapes, met.object);
    real odds =
        light_density(c->surface.shape_kind, &s, r, met.t) / (scattering * (float)w->light_count);
    return real_select(((c->surface.extras & IS_AIMED_AT) != 0) & (scattering > 0), odds,
                       real_of(0));
}

static inline void aim(const world *w, uint32_t draws, const contact *c, integer object, ray from,
                       path p, light_sampler *ls, int i)
{
    shape s;
    integer target = integer_of(w->lights[0]), kind = integer_of(w->kinds[w->lights[0]]);
    spread_row(&s, sizeof s, &w->shapes[w->lights[0]]);
    if (w->light_count > 1) {
        integer pick =
            to_integer(random_real(p.random, draws + DRAW_WHICH_LIGHT) * (float)w->light_count);
        target = gather_integer(w->lights, integer_min(pick, integer_of(w->light_count - 1)));
        kind = gather_integer(w->kinds, target);
        gather_row(&s, sizeof s, w->shapes, sizeof *w->shapes, target);
    }
    vec3 toward =
        toward_light(kind, &s, c->rec.p, from.time, random_pair(p.random, draws + DRAW_LIGHT));
    mask has_direction = length_squared(toward) > 1e-20f;
    vec3 direction = vec3_select(has_direction, unit_vector(toward), from.direction);
    real density = real_select(has_direction, scatter_density(c, direction), real_of(0));

    mask heads_in = ~c->rec.front_face & (c->surface.shape_kind != SHAPE_QUAD);
    color carried =
        vec3_select(density > 0, vec3_mul(p.throughput, c->surface.albedo), grey(real_of(0)));
    ls->aimed.rays[i] =
        (ray){c->rec.p, direction, from.time, integer_select(heads_in, ~object, object)};
    ls->aimed.paths[i] = (path){carried, sampler_branch(p.random, DRAW_LIGHT), p.pixel};
    ls->target[i] = target;
    ls->aimed_density[i] = density;
}

/* An aimed ray counts if its light is the first thing it meets. So media dim it by chance. */
static inline int follow_aimed_rays(const world *w, int depth, tracer *t, light_sampler *ls,
                                    pixel_sum *sums)
{
    batch *b = &ls->aimed;
    int rays = world_hit(w, depth + 1, b, &t->walk);
    for (int i = 0; i < batch_packets(b); i++) {
        mask arrives = b->hits[i].object == ls->target[i];
        if (!any(arrives))
            continue;
        hit met = {real_select(arrives, b->hits[i].t, real_of(0)), ls->target[i]};
        contact c = contact_at(w, b->rays[i], met);
        real odds = odds_of_aiming(w, &c, b->rays[i], met, ls->aimed_density[i]);
        color light = vec3_scale(vec3_mul(b->paths[i].throughput, c.surface.albedo),
                                 odds / (1 + odds * odds));
        add_light(sums, b->paths[i].pixel, light, arrives);
    }
    return rays;
}

static inline void play_roulette(path *p, uint32_t draws)
{
    const float safe_above = 0.35f;
    color c = p->throughput;
    real chance = real_min(real_max(real_max(c.x, c.y), c.z) * (1 / safe_above), real_of(1));
    p->throughput = vec3_select(random_real(p->random, draws + DRAW_ROULETTE) < chance,
                                vec3_scale(c, 1 / chance), grey(real_of(0)));
}

static inline int take_lit_bounce(const world *w, int depth, tracer *t, light_sampler *ls,
                                  pixel_sum *sums)
{
    batch *flying = &t->batches[depth % 2], *landed = &t->batches[1 - depth % 2];
    real *density = ls->scatter_density[1 - depth % 2];
    uint32_t draws = draws_of(w, depth);
    int rays = world_hit(w, depth, flying, &t->walk);
    for (int i = 0, filled = 0; i < batch_packets(flying); i++) {
        mask goes_on = flying->hits[i].object != NO_OBJECT;
        real value = depth ? ls->scatter_density[depth % 2][i] : real_of(0);
        pack_lanes(density, filled, &value, sizeof value, goes_on);
        filled += count_lanes(mask_bits(goes_on));
    }
    land(w, flying, landed, sums);

    bool aims = w->light_count > 0 && depth + 1 < w->scene->camera.max_depth;
    ls->aimed.count = aims ? landed->count : 0;
    for (int i = 0; i < batch_packets(landed); i++) {
        path *p = &landed->paths[i];
        contact c = contact_at(w, landed->rays[i], landed->hits[i]);
        if (any((c.surface.extras & IS_AIMED_AT) != 0)) {
            real odds = odds_of_aiming(w, &c, landed->rays[i], landed->hits[i], density[i]);
            p->throughput = vec3_scale(p->throughput, 1 / (1 + odds * odds));
        }
        if (aims)
            aim(w, draws, &c, landed->hits[i].object, landed->rays[i], *p, ls, i);
        bounce(&c, draws, landed->hits[i].object, &landed->rays[i], p, sums);
        density[i] = scatter_density(&c, landed->rays[i].direction);
        if (depth > 0)
            play_roulette(p, draws);
    }
    return rays + follow_aimed_rays(w, depth, t, ls, sums);
}

static inline int lit_ray_color(const world *w, tracer *t, light_sampler *ls, pixel_sum *sums)
{
    int rays = 0;
    for (int depth = 0; depth < w->scene->camera.max_depth && t->batches[depth % 2].count; depth++)
        rays += take_lit_bounce(w, depth, t, ls, sums);
    return rays;
}

#endif
