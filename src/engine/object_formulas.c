#include "engine/object_formulas.h"

#include "production/geometry/surface_limits.h"
#include "scene/transform.h"

bool needs_frames(const scene *s)
{
    for (int i = 0; i < s->texture_count; i++) {
        const timed_formula *timed = timed_formula_of(s, (texture_id){i});
        if (s->textures[i].space == SPACE_OBJECT || timed)
            return true;
    }
    return false;
}

object_frame frame_of(const object_description *object)
{
    const placed_shape from = placed_outline(object);
    const matrix *m = &from.axes;
    aabb own = own_bounding_box(object), placed = placed_bounding_box(&from);
    point3 middle = vec3_scale(vec3_add(own.min, own.max), 0.5f);
    object_frame frame = {.to_own = matrix_transposed(m), /* which undoes a turn exactly */
                          .half_size = vec3_scale(vec3_sub(own.max, own.min), 0.5f),
                          .scale = 1};
    if (!is_book_instance(object)) {
        frame.to_own = matrix_inverse(m);
        frame.scale =
            real_sqrt((length_squared(m->x) + length_squared(m->y) + length_squared(m->z)) / 3);
    }
    if (from.kind == SHAPE_SPHERE) {
        sphere_settings ball;
        memcpy(&ball, object->settings, sizeof ball);
        middle = vec3_of(ball.center);
        frame.motion = matrix_apply(m, vec3_of(ball.motion));
        frame.half_size = grey(ball.radius);
    } else if (object->interior == INTERIOR_NONE) {
        frame.rounding = rounding_margin(aabb_magnitudes(placed)) / frame.scale;
    }
    frame.center = vec3_add(matrix_apply(m, middle), from.offset);
    return frame;
}

static shaping shaping_of(const scene *s, texture_id id)
{
    const timed_formula *timed = timed_formula_of(s, id);
    return timed ? (shaping){timed, .space = (texture_space)s->textures[id.index].space}
                 : (shaping){0};
}

relief relief_of(const scene *s, const object_description *object, float3 origin)
{
    const material_description *mat = material_of(s, object);
    relief made = {.is_isosurface = object->interior == INTERIOR_ISOSURFACE, mat->bump_height};
    if (has_bumps(s, object))
        made.bump = shaping_of(s, mat->bump);
    if (made.is_isosurface || object->interior == INTERIOR_NOISY_MEDIUM)
        made.interior = shaping_of(s, object->shaped_by);
    if (made.is_isosurface && made.interior.timed) {
        vec3 half = frame_of(object).half_size;
        aabb within = made.interior.space == SPACE_OBJECT ? (aabb){vec3_negate(half), half}
                                                          : object_bounding_box(object);
        if (made.interior.space == SPACE_MOVED)
            within = (aabb){vec3_add(within.min, vec3_of(origin)),
                            vec3_add(within.max, vec3_of(origin))};
        made.interior.steepness = measure_steepness(made.interior.timed, within);
    }
    if (!is_book_instance(object) &&
        made.interior.space == SPACE_OBJECT) { /* rays step in the world's units */
        matrix to_own = frame_of(object).to_own;
        made.interior.steepness *= largest_part(matrix_reach(&to_own, xyz(1, 1, 1)));
    }
    return made;
}
