/* Where --light-sampling aims, and how densely: at a shape, a mesh's triangle, or a sky map. */
#ifndef PRODUCTION_LIGHTS_AIMING_H
#define PRODUCTION_LIGHTS_AIMING_H

#include "production/geometry/any_shape.h"
#include "production/lights/light_list.h"
#include "production/lights/sky_light.h"
#include "production/mesh/facet.h"
#include "production/mesh/mesh_surface.h"
#include "tracer/world_hit.h"

enum { DRAW_ON_TRIANGLE = DRAW_TIME + 1 }; /* which the lesson leaves free */
enum { ANY_TRIANGLE = -1 };                /* the target is not a mesh */

static inline real shape_pdf_value(const shape *s, const ray *r, real t)
{
    real pdf = pdf_toward_shape(s, r, t);
    mask is_mesh = s->kind == SHAPE_MESH;
    return any(is_mesh) ? real_select(is_mesh, facet_pdf_value((const facet *)s->self, r, t), pdf)
                        : pdf;
}

/* Where there are lights as well as a sky map, each gets half of the aimed rays. */
static inline float sky_share(const world *w, const light_list *lights)
{
    return !sky_is_aimed_at(w->background.map) ? 0 : lights->count > 0 ? 0.5f : 1;
}

/* One aimed ray in so many goes to this light, of those that do not go to the sky. */
static inline real rarity_of(const light_list *lights, integer object)
{
    if (!lights->tickets_held)
        return real_of((float)lights->count);
    real held = to_real(gather_integer(lights->tickets_held, object));
    return (float)LIGHT_TICKETS / real_max(held, real_of(1));
}

/* The density of aiming along r, over that of scattering along it. */
static inline real odds_of_aiming(const world *w, const light_list *lights, const hit_record *rec,
                                  const ray *r, real t, real scattering)
{
    if (lights->count == 0)
        return real_of(0);
    mask could_be_aimed = (gather_integer(lights->is_listed, rec->object) != 0) & (scattering > 0);
    real one_in = rarity_of(lights, rec->object) / (1 - sky_share(w, lights));
    real odds = shape_pdf_value(&rec->shape, r, t) / (scattering * one_in);
    return real_select(could_be_aimed, odds, real_of(0));
}

static inline real odds_of_aiming_at_sky(const world *w, const light_list *lights,
                                         const sky_sample *sky, real scattering)
{
    return real_select(scattering > 0, sky->pdf * sky_share(w, lights) / scattering, real_of(0));
}

/* Where an aimed ray goes. */
typedef struct {
    integer target, triangle;
    mask has_direction;
    sky_sample way; /* only the direction counts, unless the target is the sky */
} aim;

/* A place in the list. With tickets, a binary search finds who holds the one that is drawn. */
static inline integer pick_light(const light_list *lights, real which)
{
    integer last = integer_of(lights->count - 1);
    if (!lights->first_ticket)
        return integer_min(to_integer(which * (float)lights->count), last);
    integer drawn = to_integer(which * (float)LIGHT_TICKETS), pick = integer_of(0);
    for (int left = lights->count; left > 1; left -= left / 2) {
        integer further = pick + left / 2;
        pick =
            integer_select(gather_integer(lights->first_ticket, further) <= drawn, further, pick);
    }
    return pick;
}

/* `which` is random, and picks the light. */
static inline aim aim_at_object(const world *w, const light_list *lights, const hit_record *rec,
                                real which, unit_square pair, const sampler *random)
{
    integer target = integer_of(lights->objects[0]);
    shape s;
    if (lights->count == 1) {
        read_row(&s, sizeof s, &w->shapes, lights->objects[0]);
    } else {
        target = gather_integer(lights->objects, pick_light(lights, which));
        read_rows(&s, sizeof s, &w->shapes, target);
    }
    vec3 toward = random_toward_shape(&s, rec->p, rec->time, pair);
    mesh_point on_mesh = {.triangle = integer_of(ANY_TRIANGLE)};
    mask is_mesh = s.kind == SHAPE_MESH;
    if (any(is_mesh)) {
        unit_square within = {random_real(random, DRAW_ON_TRIANGLE), pair.y};
        on_mesh = random_glowing_point(w, target, is_mesh, within, pair.x);
        toward = vec3_select(is_mesh, vec3_sub(on_mesh.p, rec->p), toward);
    }
    mask has_direction = length_squared(toward) > 1e-30f;
    return (aim){target,
                 integer_select(is_mesh, on_mesh.triangle, integer_of(ANY_TRIANGLE)),
                 has_direction,
                 {.direction = vec3_select(has_direction, unit_vector(toward), rec->normal)}};
}

static inline aim take_aim(const world *w, const light_list *lights, const hit_record *rec,
                           const sampler *random)
{
    unit_square pair = random_pair(random, DRAW_LIGHT);
    bool has_sky = sky_is_aimed_at(w->background.map);
    if (lights->count == 0)
        return (aim){integer_of(NO_OBJECT), integer_of(ANY_TRIANGLE), ~integer_of(0),
                     sky_random(w->background.map, pair)};

    /* With a sky, one number makes two choices: its lower half, stretched, is still uniform. It is
     * half of a pair, because only pairs are spread evenly by --sampler lattice. */
    real which = has_sky ? 2 * random_pair(random, DRAW_WHICH_LIGHT).x
                         : random_real(random, DRAW_WHICH_LIGHT);
    aim at = aim_at_object(w, lights, rec, which, pair, random);
    if (has_sky) {
        mask picks_sky = which >= 1;
        sky_sample way = sky_random(w->background.map, pair);
        way.direction = vec3_select(picks_sky, way.direction, at.way.direction);
        at = (aim){integer_select(picks_sky, integer_of(NO_OBJECT), at.target),
                   integer_select(picks_sky, integer_of(ANY_TRIANGLE), at.triangle),
                   picks_sky | at.has_direction, way};
    }
    return at;
}

#endif
