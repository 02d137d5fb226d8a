/* Next event estimation: a bounce sends a shadow ray to a lamp, a mesh's triangle or a sky map.
 *
 * Light can then arrive in two ways. Multiple importance sampling weighs each by how likely it was,
 * with Eric Veach's power heuristic. The "odds" of a direction are its density under light sampling
 * over its density under scattering. */
#ifndef PRODUCTION_LIGHTS_LIGHT_SAMPLING_H
#define PRODUCTION_LIGHTS_LIGHT_SAMPLING_H

#include "production/branch_key.h"
#include "production/geometry/any_shape.h"
#include "production/hit.h"
#include "production/lights/near_rectangle.h"
#include "production/lights/sky_light.h"
#include "production/materials/materials.h"
#include "production/media.h"
#include "production/mesh/facet.h"
#include "production/mesh/mesh_surface.h"
#include "tracer/ray_color.h"

enum { DRAW_ON_TRIANGLE = DRAW_TIME + 1 }; /* which the lesson leaves free */
enum { ANY_TRIANGLE = -1 };                /* the target is not a mesh */

static inline real shape_pdf_value(const shape *s, const ray *r, real t)
{
    real pdf = pdf_toward_shape(s, r, t);
    mask near = is_near_quad(s, r->origin);
    if (any(near))
        pdf = near_rectangle_pdf(s, r->origin, near, pdf);
    mask is_mesh = s->kind == SHAPE_MESH;
    return any(is_mesh) ? real_select(is_mesh, facet_pdf_value((const facet *)s->self, r, t), pdf)
                        : pdf;
}

static inline real weight_if_scattered(real odds)
{
    return 1 / (1 + odds * odds);
}

/* This is also divided by the odds, as a shadow ray's throughput is that of a scattered one. */
static inline real weight_if_sampled(real odds)
{
    return odds / (1 + odds * odds);
}

/* Where there are lamps as well as a sky map, each gets half of the shadow rays. */
static inline float sky_share(const production_world *w)
{
    return !sky_is_sampled(w->sky) ? 0 : w->lights.count > 0 ? 0.5f : 1;
}

/* For a ray that meets the object of `rec` at t. */
static inline real odds_of_lamp(const production_world *w, const hit_record *rec, const ray *r,
                                real t, real scattering)
{
    if (w->lights.count == 0)
        return real_of(0);
    real chance =
        bits_as_real((bits)gather_integer((const int32_t *)w->lights.chances, rec->object)) *
        (1 - sky_share(w));
    real odds = shape_pdf_value(&rec->shape, r, t) * chance / scattering;
    return real_select((chance > 0) & (scattering > 0), odds, real_of(0));
}

static inline real odds_of_sky(const production_world *w, const sky_sample *sky, real scattering)
{
    return real_select(scattering > 0, sky->pdf * sky_share(w) / scattering, real_of(0));
}

/* Where a shadow ray goes. */
typedef struct {
    integer target, triangle;
    mask has_direction;
    sky_sample way; /* only the direction counts, unless the target is the sky */
} light_sample;

static inline integer pick_light(const light_list *lights, real which)
{
    const distribution *of_lane[LANES];
    for (int lane = 0; lane < LANES; lane++)
        of_lane[lane] = &lights->choice;
    return distribution_sample(of_lane, which).item;
}

/* `which` is random, and picks the light. */
static inline light_sample sample_lamp(const production_world *w, const hit_record *rec, real which,
                                       unit_square pair, const sampler *random)
{
    integer target = integer_of(w->lights.objects[0]);
    shape s;
    if (w->lights.count == 1) {
        read_row(&s, sizeof s, &w->base.shapes, w->lights.objects[0]);
    } else {
        target = gather_integer(w->lights.objects, pick_light(&w->lights, which));
        read_rows(&s, sizeof s, &w->base.shapes, target);
    }
    vec3 toward = random_toward_shape(&s, rec->p, rec->time, pair);
    mask near = is_near_quad(&s, rec->p);
    if (any(near))
        toward = toward_near_rectangle(&s, rec->p, near, pair, toward);
    mesh_point on_mesh = {.triangle = integer_of(ANY_TRIANGLE)};
    mask is_mesh = s.kind == SHAPE_MESH;
    if (any(is_mesh)) {
        unit_square within = {random_real(random, DRAW_ON_TRIANGLE), pair.y};
        on_mesh = random_glowing_point(&w->base, target, is_mesh, within, pair.x);
        toward = vec3_select(is_mesh, vec3_sub(on_mesh.p, rec->p), toward);
    }
    mask has_direction = length_squared(toward) > 1e-30f;
    return (light_sample){
        target,
        integer_select(is_mesh, on_mesh.triangle, integer_of(ANY_TRIANGLE)),
        has_direction,
        {.direction = vec3_select(has_direction, unit_vector(toward), rec->normal)}};
}

static inline light_sample sample_light(const production_world *w, const hit_record *rec,
                                        const sampler *random)
{
    unit_square pair = random_pair(random, DRAW_LIGHT);
    bool has_sky = sky_is_sampled(w->sky);
    if (w->lights.count == 0)
        return (light_sample){integer_of(NO_OBJECT), integer_of(ANY_TRIANGLE), ~integer_of(0),
                              sky_random(w->sky, pair)};

    /* With a sky, one number makes two choices: its lower half, stretched, is still uniform. */
    bool has_choice = has_sky || w->lights.count > 1;
    real which = has_choice ? random_real(random, DRAW_WHICH_LIGHT) : real_of(0);
    which *= has_sky ? 2.0f : 1.0f;
    light_sample at = sample_lamp(w, rec, which - real_floor(which), pair, random);
    if (has_sky) {
        mask picks_sky = which >= 1;
        sky_sample way = sky_random(w->sky, pair);
        way.direction = vec3_select(picks_sky, way.direction, at.way.direction);
        at = (light_sample){integer_select(picks_sky, integer_of(NO_OBJECT), at.target),
                            integer_select(picks_sky, integer_of(ANY_TRIANGLE), at.triangle),
                            picks_sky | at.has_direction, way};
    }
    return at;
}

/* Rays that head below a facet start from its bulge (see departure.h), so they must be aimed from
 * there. Each of the two starts has its own directions. If both aims are good, one is taken by
 * chance, and counts twice. Returns how many times the sample counts. */
static inline real aim_from_bulge(const production_world *w, const production_hit *hit,
                                  const sampler *random, light_sample *at)
{
    if (!w->meshes || w->lights.count == 0)
        return real_of(1);
    const departure *from = &hit->from;
    real rise = dot(at->way.direction, from->geometric_normal);
    real bend_squared = length_squared(vec3_sub(hit->rec.normal, from->geometric_normal));
    mask grazes = (from->bulge > 0) & ~from->is_mesh_glass & (rise * rise < 4 * bend_squared);
    if (!any(grazes))
        return real_of(1);
    hit_record lifted = hit->rec;
    lifted.p = vec3_along(lifted.p, from->geometric_normal, from->bulge);
    light_sample other = sample_light(w, &lifted, random);
    mask is_good = ~grazes | (rise > 0);
    mask other_is_good = grazes & (dot(other.way.direction, from->geometric_normal) <= 0);
    mask takes_other = other_is_good & (~is_good | (random_real(random, DRAW_ROULETTE) < 0.5f));
    at->way.direction = vec3_select(takes_other, other.way.direction, at->way.direction);
    at->has_direction = mask_select(takes_other, other.has_direction, at->has_direction & is_good);
    return real_select(is_good & other_is_good, real_of(2), real_of(1));
}

/* Its throughput is black in the lanes that send none. */
typedef struct {
    path path;
    integer target;      /* NO_OBJECT for the sky, whose light is then part of the throughput */
    integer triangle;    /* of a mesh */
    real scattering_pdf; /* of its direction, had the material chosen it */
    integer medium;      /* that it is in: see media.h */
} shadow_ray;

/* For a path that has arrived at `hit`, and has not scattered yet. */
static inline shadow_ray cast_shadow_ray(const production_world *w, const path *p,
                                         const production_hit *hit, const sampler *random)
{
    light_sample at = sample_light(w, &hit->rec, random);
    real times = aim_from_bulge(w, hit, random, &at);
    material_value value = value_toward(&p->ray, &hit->rec, at.way.direction, random);
    color carried = vec3_scale(vec3_mul(p->throughput, value.attenuation), times);
    if (any(at.target == NO_OBJECT)) {
        real weight = weight_if_sampled(odds_of_sky(w, &at.way, value.pdf));
        color from_sky = vec3_mul(carried, vec3_scale(at.way.light, weight));
        carried = vec3_select(at.target == NO_OBJECT, from_sky, carried);
    }
    real pdf = real_select(at.has_direction, value.pdf, real_of(0));
    path toward = {spawn_clear_of_rounding(&hit->rec, &hit->from, at.way.direction),
                   vec3_select(pdf > 0, carried, black()), branch_key(p->key, DRAW_LIGHT)};
    return (shadow_ray){toward, at.target, at.triangle, pdf, integer_of(AIR)};
}

/* For the lanes in which a shadow ray `arrives` at an object. */
static inline color light_of_lamp(const production_world *w, const shadow_ray *shadow, real t,
                                  integer triangle, mask arrives)
{
    const ray *r = &shadow->path.ray;
    closest_hit on_lamp = {real_select(arrives, t, real_of(0)),
                           integer_select(shadow->target == NO_OBJECT,
                                          integer_of(w->lights.objects[0]), shadow->target)};
    production_hit hit;
    hit_record *rec = &hit.rec;
    read_rows(&rec->shape, sizeof rec->shape, &w->base.shapes, on_lamp.object);
    read_rows(&rec->mat, sizeof rec->mat, &w->base.materials, on_lamp.object);
    rec->object = on_lamp.object;
    /* Most lamps give one colour from every point and side, and need no more of the record. */
    bool is_plain = all((rec->mat.kind == MATERIAL_DIFFUSE_LIGHT) &
                        (rec->mat.texture == NO_TEXTURE) & (rec->shape.kind != SHAPE_MESH));
    if (!is_plain)
        record_production_hit(&w->base, r, on_lamp, triangle, &hit);
    color light = is_plain ? rec->mat.texture_color : emitted(rec);
    real odds = odds_of_lamp(w, rec, r, on_lamp.t, shadow->scattering_pdf);
    return vec3_scale(vec3_mul(shadow->path.throughput, light), weight_if_sampled(odds));
}

/* A shadow ray counts if its light is the first thing it meets. So media dim it by chance. */
static inline color shadow_ray_light(const production_world *w, const shadow_ray *shadow,
                                     closest_hit closest, integer triangle)
{
    mask is_own_triangle = (shadow->triangle == ANY_TRIANGLE) | (shadow->triangle == triangle);
    mask arrives = (closest.object == shadow->target) & is_own_triangle;
    mask at_sky = shadow->target == NO_OBJECT, at_lamp = arrives & ~at_sky;
    color light = vec3_select(arrives & at_sky, shadow->path.throughput, black());
    if (any(at_lamp))
        light = vec3_select(at_lamp, light_of_lamp(w, shadow, closest.t, triangle, at_lamp), light);
    if (w->has_media && any(arrives & at_sky & (shadow->medium != AIR))) {
        integer in = integer_select(arrives & at_sky, shadow->medium, integer_of(AIR));
        light = vec3_mul(light, left_of_sky(w, in, &shadow->path.ray));
    }
    if (w->has_media && any(at_lamp & (shadow->medium != AIR))) {
        integer in = integer_select(at_lamp, shadow->medium, integer_of(AIR));
        real t = real_select(at_lamp, closest.t, real_of(0));
        light = vec3_mul(light, left_in_medium(w, in, &shadow->path.ray, t));
    }
    return light;
}

/* What a ray that hits nothing sees. `pdf` is 0 if no shadow ray could have gone its way. */
static inline color sky_light(const production_world *w, vec3 direction, real pdf)
{
    if (!w->sky)
        return background_color(&w->base.background, direction);
    if (!sky_is_sampled(w->sky) || !any(pdf > 0))
        return sky_color(w->sky, direction);
    sky_sample sky = sky_toward(w->sky, direction);
    return vec3_scale(sky.light, weight_if_scattered(odds_of_sky(w, &sky, pdf)));
}

#endif
