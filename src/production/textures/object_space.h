/* An object's own space has its origin at the object's middle, and moves, turns and grows with it.
 */
#ifndef PRODUCTION_TEXTURES_OBJECT_SPACE_H
#define PRODUCTION_TEXTURES_OBJECT_SPACE_H

#include "formula/evaluator.h"
#include "production/geometry/matrix.h"
#include "production/geometry/shape_kinds.h"
#include "production/textures/kinds.h"
#include "production/world.h"
#include "tracer/hit_record.h"

typedef struct {
    matrix to_own;
    point3 center; /* at time 0 */
    vec3 motion;
    vec3 half_size;
    real rounding; /* a point this near to a side of that box lies on it */
    real scale;    /* about how long its own unit is in the world */
} object_frame;

static inline point3 own_point(const object_frame *frame, point3 p, real time)
{
    return matrix_apply(&frame->to_own,
                        vec3_sub(vec3_along(p, frame->motion, -time), frame->center));
}

/* As in rounding.h, a flat side needs the same coordinate at every hit, on the positive side. */
static inline real onto_side(real x, real half_size, real rounding)
{
    real side = real_copysign(half_size, x) + half_size * 0x1p-21f;
    return real_select(real_abs(real_abs(x) - half_size) < rounding, side, x);
}

static inline object_frame frame_of_hit(const world *w, const hit_record *rec)
{
    object_frame frame;
    read_rows(&frame, sizeof frame, &production_of(w)->frames, rec->object);
    return frame;
}

static inline point3 texture_point(const world *w, texture_space space, const hit_record *rec)
{
    if (space == SPACE_WORLD)
        return rec->p;
    if (space == SPACE_MOVED)
        return vec3_add(rec->p, vec3_of(production_of(w)->origin));
    if (space == SPACE_UV) {
        surface_uv uv = shape_uv(production_shape_class, &rec->shape, rec->p, rec->time);
        return (point3){uv.u, uv.v, real_of(0)};
    }
    object_frame frame = frame_of_hit(w, rec);
    point3 p = own_point(&frame, rec->p, rec->time);
    return (point3){onto_side(p.x, frame.half_size.x, frame.rounding),
                    onto_side(p.y, frame.half_size.y, frame.rounding),
                    onto_side(p.z, frame.half_size.z, frame.rounding)};
}

/* A checker repeats, so it can stay sharp however far away the scene is. */
static inline point3 pattern_point(const world *w, const texture *tex, const hit_record *rec)
{
    if (tex->space != SPACE_MOVED || tex->kind != TEXTURE_CHECKER)
        return texture_point(w, (texture_space)tex->space, rec);
    vec3 shift = vec3_of(production_of(w)->checker_shifts[tex - w->textures]);
    /* The sum rounds, and a floor in a wall between cells must stay on the positive side. */
    return vec3_along(vec3_add(rec->p, shift), vec3_abs(shift), real_of(0x1p-21f));
}

static inline vec3 own_normal(const object_frame *frame, vec3 normal)
{
    matrix to_world = matrix_inverse(&frame->to_own);
    return direction_of(apply_transposed(&to_world, normal));
}

/* What a formula is told of a hit. Its normal points outward, whichever side the ray is on. */
static inline formula_inputs inputs_at_hit(const world *w, const formula *f, texture_space space,
                                           float time, const hit_record *rec)
{
    formula_inputs at = {
        texture_point(w, space, rec), {real_of(0), real_of(0)}, xyz(0, 0, 0), time};
    if (f->uses_uv)
        at.uv = shape_uv(production_shape_class, &rec->shape, rec->p, rec->time);
    if (f->uses_normal)
        at.normal = vec3_select(rec->front_face, rec->normal, vec3_negate(rec->normal));
    if (f->uses_normal && space == SPACE_OBJECT) {
        object_frame frame = frame_of_hit(w, rec);
        at.normal = own_normal(&frame, at.normal);
    }
    return at;
}

#endif
