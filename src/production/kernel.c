/* The far side of tracer/seams.h. Compiled once for each instruction set. */
#include "production/even_sampler.h"
#include "production/geometry/rounding.h"
#include "production/mesh/mesh_surface.h"
#include "production/textures/relief.h"
#include "production/textures/volumes.h"
#include "tracer/seams.h"

unit_square extras_even_pair(const sampler *random, uint32_t purpose)
{
    uint32_t draw = random->first_draw + purpose;
    bits key = scramble(random->key.pixel + draw * 0x9e3779b9U, bits_of(0)), point[2];
    lattice_point(random->key.sample, key, scramble(key, random->key.pixel), point);
    return (unit_square){bits_as_fraction(point[0]), bits_as_fraction(point[1])};
}

point3 extras_texture_point(const world *w, texture_space space, const hit_record *rec)
{
    return texture_point(w, space, rec);
}

color extras_field_color(const world *w, const texture *tex, const hit_record *rec, mask served)
{
    const field_texture *field = tex->field;
    if (!field->formula)
        return ramp_color(&field->ramp, field_level(field, texture_point(w, tex->space, rec)));
    formula_inputs at = inputs_at_hit(w, field->formula, tex->space, field->time, rec);
    mask is_hit = rec->t > 0; /* an aimed ray that was blocked has a record too */
    return ISA_NAME(formula_color)(field->formula, &at, served & is_hit);
}

real extras_volume_hit(const world *w, const volume *v, const ray *r, interval inside, real limit,
                       const sampler *random, uint32_t purpose)
{
    ray near = *r;
    if (v->shaping->space == SPACE_OBJECT) {
        object_frame frame;
        read_row(&frame, sizeof frame, &w->frames, v->object);
        near.origin = own_point(&frame, r->origin, r->time);
        near.direction = matrix_apply(&frame.to_own, r->direction);
    }
    if (v->density == 0) {
        real skipped = skip_to_entry(&near, &inside, v->shaping->steepness);
        return skipped + isosurface_hit(v->shaping, &near, v->object, inside, limit - skipped);
    }
    inside.max = real_min(inside.max, limit);
    real skipped = skip_to_entry(&near, &inside, v->density);
    sampler own = {.key = branch_key(random->key, random->first_draw + purpose)};
    return skipped + noisy_medium_hit(v->shaping->field, v->density, &near, inside, &own);
}

void extras_add_relief(const world *w, const ray *r, hit_record *rec)
{
    for (mask waiting = rec->shape.has_relief; any(waiting);) {
        int object = first_where(waiting, rec->object);
        const relief *wanted = &w->reliefs[object];
        mask served = rec->object == object;
        if (wanted->is_isosurface)
            face_isosurface(w, &wanted->filling, r->direction, served, rec);
        if (wanted->bump.field)
            bump(w, &wanted->bump, wanted->bump_height, r->direction, served, rec);
        waiting &= ~served;
    }
}

void extras_allow_for_rounding(const world *w, const ray *r, hit_record *rec)
{
    /* An aimed ray that was blocked has a record too, with t = 0, but it has no triangle. */
    mask on_mesh = (rec->shape.kind == SHAPE_MESH) & (rec->t > 0);
    vec3 smooth = any(on_mesh) ? record_facet(w, r, on_mesh, rec) : rec->normal;
    allow_for_rounding(w, *r, rec->t, rec);
    rec->normal = vec3_select(on_mesh, smooth, rec->normal);
}

ray extras_spawn_ray(const hit_record *rec, vec3 direction)
{
    return spawn_clear_of_rounding(rec, direction);
}
