/* The far side of tracer/seams.h. Compiled once for each instruction set. */
#include "extras/even_sampler.h"
#include "extras/relief.h"
#include "extras/rounding.h"
#include "extras/volumes.h"
#include "tracer/seams.h"

unit_square extras_even_pair(const sampler *random, uint32_t purpose)
{
    uint32_t draw = random->first_draw + purpose;
    bits key = scramble(random->key.pixel + draw * 0x9e3779b9U, bits_of(0)), point[2];
    lattice_point(random->key.sample, key, scramble(key, random->key.pixel), point);
    return (unit_square){bits_as_fraction(point[0]), bits_as_fraction(point[1])};
}

color extras_field_color(const field_texture *field, const hit_record *rec)
{
    return ramp_color(&field->ramp, field_level(field, rec->p));
}

real extras_volume_hit(const volume *v, const ray *r, interval inside, real limit,
                       const sampler *random, uint32_t purpose)
{
    ray near = *r;
    if (v->density == 0) {
        real skipped = skip_to_entry(&near, &inside, v->field->steepness);
        return skipped + isosurface_hit(v->field, &near, v->object, inside, limit - skipped);
    }
    inside.max = real_min(inside.max, limit);
    real skipped = skip_to_entry(&near, &inside, v->density);
    sampler own = {.key = branch_key(random->key, random->first_draw + purpose)};
    return skipped + noisy_medium_hit(v->field, v->density, &near, inside, &own);
}

void extras_add_relief(const relief *reliefs, const ray *r, hit_record *rec)
{
    for (mask waiting = rec->shape.has_relief; any(waiting);) {
        int object = first_where(waiting, rec->object);
        const relief *wanted = &reliefs[object];
        mask served = rec->object == object;
        if (wanted->isosurface)
            face_isosurface(wanted->isosurface, r->direction, served, rec);
        if (wanted->bump)
            bump(wanted->bump, wanted->bump_height, r->direction, served, rec);
        waiting &= ~served;
    }
}

void extras_allow_for_rounding(const world *w, const ray *r, real t, hit_record *rec)
{
    allow_for_rounding(w, *r, t, rec);
}

ray extras_spawn_ray(const hit_record *rec, vec3 direction)
{
    return spawn_clear_of_rounding(rec, direction);
}
