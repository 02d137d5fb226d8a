/* Normals that come from a formula's analytic derivative. */
#ifndef PRODUCTION_TEXTURES_RELIEF_H
#define PRODUCTION_TEXTURES_RELIEF_H

#include "production/geometry/shape_kinds.h"
#include "production/mesh/facet.h"
#include "production/textures/object_space.h"
#include "production/textures/shaping.h"

static inline vec3 unit_or(vec3 v, vec3 fallback)
{
    return vec3_select(length_squared(v) > 1e-20f, unit_vector(v), fallback);
}

/* The space that a formula is read in: the object's own, or the world's with the object's size. */
static inline object_frame frame_of_field(const world *w, const shaping *by, const hit_record *rec)
{
    object_frame frame = frame_of_hit(w, rec);
    if (by->space != SPACE_OBJECT) {
        frame.to_own = (matrix){xyz(1, 0, 0), xyz(0, 1, 0), xyz(0, 0, 1)};
        frame.half_size = vec3_scale(frame.half_size, frame.scale);
    }
    return frame;
}

/* How u, v and the normal change along a direction, in the order of input_slopes. */
static inline void measure_rates(const hit_record *rec, const object_frame *frame, vec3 direction,
                                 real rates[5])
{
    /* A step along the surface, as one into a box could end nearer to another face. */
    real reach = largest_part(frame->half_size) * 0x1p-10f;
    vec3 along = vec3_along(direction, rec->normal, -dot(direction, rec->normal));
    point3 near = vec3_along(rec->p, along, reach);
    surface_uv here = shape_uv(production_shape_class, &rec->shape, rec->p, rec->time),
               there = shape_uv(production_shape_class, &rec->shape, near, rec->time);
    real u = there.u - here.u, v = there.v - here.v;
    vec3 n = vec3_sub(
        own_normal(frame, outward_normal(production_shape_class, &rec->shape, near, rec->time)),
        own_normal(frame, outward_normal(production_shape_class, &rec->shape, rec->p, rec->time)));
    /* u wraps round at a sphere's seam. */
    const real changes[5] = {u - real_floor(u + 0.5f), v, n.x, n.y, n.z};
    for (int i = 0; i < 5; i++)
        rates[i] = changes[i] / reach;

    const facet *triangle = (const facet *)rec->shape.self;
    rates[0] = real_select(rec->shape.kind == SHAPE_MESH, dot(triangle->u_slope, along), rates[0]);
    rates[1] = real_select(rec->shape.kind == SHAPE_MESH, dot(triangle->v_slope, along), rates[1]);
}

static inline vec3 formula_slope(const world *w, const shaping *by, const hit_record *rec,
                                 mask chosen)
{
    formula *f = by->timed->formula;
    formula_inputs at = inputs_at_hit(w, f, by->space, by->timed->time, rec);
    if (!f->uses_uv && !f->uses_normal)
        return ISA_NAME(formula_uphill)(f, &at, NULL, chosen);
    object_frame frame = frame_of_field(w, by, rec);
    matrix axes = matrix_inverse(&frame.to_own);
    real x[5], y[5], z[5];
    measure_rates(rec, &frame, axes.x, x);
    measure_rates(rec, &frame, axes.y, y);
    measure_rates(rec, &frame, axes.z, z);
    input_slopes slopes;
    for (int i = 0; i < 5; i++)
        slopes.of[i] = (vec3){x[i], y[i], z[i]};
    return ISA_NAME(formula_uphill)(f, &at, &slopes, chosen);
}

/* From the formula's space to the world's. Bumps in an object's own space grow with it. */
static inline vec3 slope_in_world(const world *w, const shaping *by, const hit_record *rec,
                                  vec3 slope)
{
    if (by->space != SPACE_OBJECT)
        return slope;
    object_frame frame = frame_of_hit(w, rec);
    return vec3_scale(apply_transposed(&frame.to_own, slope), frame.scale);
}

/* James Blinn's bump mapping: the normal that the surface would have if noise raised it. A bump
 * that would face away from the ray is left flat. */
static inline void bump(const world *w, const shaping *by, float height, vec3 incoming, mask chosen,
                        hit_record *rec)
{
    vec3 gradient = slope_in_world(w, by, rec, formula_slope(w, by, rec, chosen));
    vec3 sideways = vec3_along(gradient, rec->normal, -dot(gradient, rec->normal));
    real lean = real_select(rec->front_face, real_of(-height), real_of(height));
    vec3 tilted = unit_or(vec3_along(rec->normal, sideways, lean), rec->normal);
    rec->normal = vec3_select(chosen & (dot(tilted, incoming) < 0), tilted, rec->normal);
}

static inline void face_isosurface(const world *w, const shaping *by, vec3 incoming, mask chosen,
                                   hit_record *rec)
{
    vec3 uphill = uphill_at(by->timed, texture_point(w, by->space, rec));
    vec3 inward = unit_or(slope_in_world(w, by, rec, uphill), incoming);
    mask front_face = dot(incoming, inward) > 0;
    rec->normal =
        vec3_select(chosen, vec3_select(front_face, vec3_negate(inward), inward), rec->normal);
    rec->front_face = mask_select(chosen, front_face, rec->front_face);
}

#endif
