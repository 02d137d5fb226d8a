/* The far side of hit.h, and what goes through the lesson's doors. Compiled once for each
 * instruction set. */
#include "production/geometry/rounding.h"
#include "production/hit.h"
#include "production/lattice_sampler.h"
#include "production/materials/kinds.h"
#include "production/mesh/mesh_surface.h"
#include "production/mesh/own_materials.h"
#include "production/sobol_sampler.h"
#include "production/textures/relief.h"
#include "production/textures/volumes.h"
#include "simd/lane_queue.h"

static unit_square lattice_pair(const sampler *random, uint32_t purpose)
{
    uint32_t draw = draw_for(random, purpose);
    bits key = scramble(random->key.pixel + draw * 0x9e3779b9U, bits_of(0)), point[2];
    lattice_point(random->key.sample, key, scramble(key, random->key.pixel), point);
    return (unit_square){bits_as_fraction(point[0]), bits_as_fraction(point[1])};
}

static color formula_texture_value(const world *w, const texture *tex, const hit_record *rec,
                                   mask served)
{
    const timed_formula *timed = tex->other;
    formula_inputs at =
        inputs_at_hit(w, timed->formula, (texture_space)tex->space, timed->time, rec);
    mask is_hit = rec->t > 0; /* a shadow ray that was blocked has a record too */
    return ISA_NAME(formula_color)(timed->formula, &at, served, served & is_hit);
}

real shaped_volume_hit(const world *w, int i, const ray *r, interval inside, real limit,
                       const sampler *random)
{
    const volume *v = &w->volumes[i];
    const shaping *by = &production_of(w)->reliefs[v->object].interior;
    uint32_t purpose = DRAW_MEDIUM + (uint32_t)i;
    ray near = *r;
    if (by->space == SPACE_OBJECT) {
        object_frame frame;
        read_row(&frame, sizeof frame, &production_of(w)->frames, v->object);
        near.origin = own_point(&frame, r->origin, r->time);
        near.direction = matrix_apply(&frame.to_own, r->direction);
    } else if (by->space == SPACE_MOVED) {
        near.origin = vec3_add(r->origin, vec3_of(production_of(w)->origin));
    }
    if (v->density == 0) {
        real skipped = skip_to_entry(&near, &inside, by->steepness);
        return skipped + isosurface_hit(by, &near, v->object, inside, limit - skipped);
    }
    inside.max = real_min(inside.max, limit);
    real skipped = skip_to_entry(&near, &inside, v->density);
    sampler own = {.key = branch_key(random->key, draw_for(random, purpose))};
    return skipped + noisy_medium_hit(by->timed, v->density, &near, inside, &own);
}

static void add_relief(const world *w, const ray *r, hit_record *rec, departure *from)
{
    lane_queue objects = {rec->object, .waiting = has_relief(w, rec->object)};
    for (lane_group same; next_group(&objects, &same);) {
        const relief *wanted = &production_of(w)->reliefs[same.value];
        if (wanted->is_isosurface) {
            face_isosurface(w, &wanted->interior, r->direction, same.lanes, rec);
            from->geometric_normal = vec3_select(same.lanes, rec->normal, from->geometric_normal);
        }
        if (wanted->bump.timed)
            bump(w, &wanted->bump, wanted->bump_height, r->direction, same.lanes, rec);
    }
}

void refine_hit(const world *w, const ray *r, integer triangle, production_hit *hit)
{
    hit_record *rec = &hit->rec;
    /* A shadow ray that was blocked has a record too, with t = 0, but it has no triangle. */
    mask on_mesh = (rec->shape.kind == SHAPE_MESH) & (rec->t > 0);
    smooth_surface smooth = any(on_mesh) ? record_facet(w, r, on_mesh, triangle, rec)
                                         : (smooth_surface){rec->normal, real_of(0)};
    allow_for_rounding(w, *r, rec->t, rec, &hit->from);
    rec->normal = vec3_select(on_mesh, smooth.normal, rec->normal);
    hit->from.bulge = real_select(on_mesh, smooth.bulge, real_of(0));
    hit->from.is_mesh_glass = on_mesh & is_glass_kind(rec->mat.kind);
    add_relief(w, r, rec, &hit->from);
}

void look_up_model_textures(const world *w, integer triangle, hit_record *rec)
{
    mask chosen = (rec->shape.kind == SHAPE_MESH) & (rec->t > 0) & (rec->mat.texture != NO_TEXTURE);
    color of_vertices = rec->mat.texture_color;
    look_up_textures(w, rec);
    if (!any(chosen))
        return;
    scalar red[LANES], green[LANES], blue[LANES], base[LANES];
    integer objects = integer_select(chosen, rec->object, integer_of(NO_OBJECT));
    for (int lane = 0; lane < LANES; lane++) {
        int object = integer_lane(objects, lane);
        const mesh_material *own =
            object == NO_OBJECT ? NULL : part_of(w, object, integer_lane(triangle, lane)).own;
        bool glows = integer_lane(rec->mat.kind, lane) == MATERIAL_DIFFUSE_LIGHT;
        float3 factor = !own ? (float3){1, 1, 1} : glows ? own->emitted : own->diffuse;
        red[lane] = factor.x;
        green[lane] = factor.y;
        blue[lane] = factor.z;
        base[lane] = own ? own->image_base : 0;
    }
    color gain = vec3_mul(of_vertices, (color){real_load(red), real_load(green), real_load(blue)});
    color value = vec3_lerp(rec->mat.texture_color, rgb(1, 1, 1), real_load(base));
    rec->mat.texture_color = vec3_select(chosen, vec3_mul(gain, value), rec->mat.texture_color);
}

const additions ISA_NAME(production_additions) = {LANES,
                                                  production_shape_class,
                                                  {formula_texture_value, pattern_point},
                                                  {hashed_real, lattice_pair, DRAWS_PER_BOUNCE / 2},
                                                  {sobol_number, sobol_pair, DRAWS_PER_BOUNCE / 2}};
