#include "engine/object_fields.h"

bool needs_frames(const scene *s)
{
    for (int i = 0; i < s->texture_count; i++) {
        const field_texture *field = field_of(s, (texture_id){i});
        if (s->textures[i].space == SPACE_OBJECT || (field && field->formula))
            return true;
    }
    return false;
}

object_frame frame_of(const hittable *object)
{
    hittable unmoved = {.kind = object->kind};
    memcpy(unmoved.settings, object->settings, sizeof unmoved.settings);
    aabb own = hittable_bounding_box(&unmoved), placed = hittable_bounding_box(object);
    placement where = hittable_placement(object);
    point3 middle = vec3_scale(vec3_add(own.min, own.max), 0.5f);
    object_frame frame = {.half_size = vec3_scale(vec3_sub(own.max, own.min), 0.5f)};
    if (object->kind == SHAPE_SPHERE) {
        sphere_settings ball;
        memcpy(&ball, object->settings, sizeof ball);
        middle = vec3_of(ball.center);
        frame.motion = rotate_y(where.turn, vec3_of(ball.motion));
        frame.half_size = grey(ball.radius);
    } else if (object->filling == FILLING_NONE) {
        frame.rounding = fmaxf(rounding_margin(placed.min), rounding_margin(placed.max));
    }
    frame.where = (placement){where.turn, to_world_space(where, middle)};
    return frame;
}

static shaping shaping_of(const scene *s, texture_id id)
{
    const field_texture *field = field_of(s, id);
    return field ? (shaping){field, s->textures[id.index].space, field->steepness} : (shaping){0};
}

relief relief_of(const scene *s, const hittable *object)
{
    const material_description *mat = material_of(s, object);
    relief made = {.is_isosurface = object->filling == FILLING_ISOSURFACE, mat->bump_height};
    if (has_bumps(s, object))
        made.bump = shaping_of(s, mat->bump);
    if (made.is_isosurface || object->filling == FILLING_NOISY_MEDIUM)
        made.filling = shaping_of(s, object->field);
    if (made.is_isosurface && made.filling.field && made.filling.field->formula) {
        vec3 half = frame_of(object).half_size;
        aabb within = made.filling.space == SPACE_OBJECT ? (aabb){vec3_negate(half), half}
                                                         : hittable_bounding_box(object);
        made.filling.steepness = measure_steepness(made.filling.field, within);
    }
    return made;
}
