/* Refuses scenes that would draw nonsense. */
#include "tracer/scene.h"

static bool has_direction(vec3 v)
{
    return length_squared(v) > 1e-30f;
}

static bool are_independent(vec3 a, vec3 b)
{
    return has_direction(a) && has_direction(b) &&
           !near_zero(cross(unit_vector(a), unit_vector(b)));
}

bool camera_validate(const camera *cam, error *why)
{
    vec3 view = vec3_sub(vec3_of(cam->lookat), vec3_of(cam->lookfrom));
    if (!has_direction(view))
        return FAILED(why, "the camera's lookfrom and lookat are the same point");
    return are_independent(view, vec3_of(cam->vup)) ||
           FAILED(why, "the camera looks along its up vector; change vup");
}

static bool shape_validate(const hittable *object, error *why)
{
    if (object->kind == SHAPE_SPHERE)
        return object->sphere.radius > 0 ||
               FAILED(why, "a sphere's radius must be above 0; for hollow glass, put a sphere of "
                           "refraction index 1/1.5 inside one of 1.5");
    if (object->kind == SHAPE_QUAD)
        return are_independent(vec3_of(object->quad.u), vec3_of(object->quad.v)) ||
               FAILED(why, "a quad's edges u and v must span an area");
    float3 a = object->box.a, b = object->box.b;
    return (a.x != b.x && a.y != b.y && a.z != b.z) ||
           FAILED(why, "a box needs a thickness on every axis; use a quad for a flat one");
}

static const field_texture *field_of(const scene *s, int index)
{
    return s->textures[index].kind == TEXTURE_FIELD ? s->textures[index].field : NULL;
}

static bool medium_validate(const scene *s, const hittable *object, error *why)
{
    material_kind kind = s->materials[object->material].kind;
    if (kind != MATERIAL_ISOTROPIC && kind != MATERIAL_DIFFUSE_LIGHT)
        return FAILED(why, "a medium's material must be isotropic, or a light");
    if (!(object->density > 0))
        return FAILED(why, "a medium's density must be above 0");
    if (object->filling == FILLING_CONSTANT_MEDIUM)
        return true;
    float3 min, max;
    hittable_bounding_box(object, &min, &max);
    if (object->density * real_sqrt(length_squared(vec3_sub(vec3_of(max), vec3_of(min)))) > 1e4f)
        return FAILED(why, "a noisy medium's density times its size may be at most 10000");
    return field_of(s, object->field) || FAILED(why, "only a field texture can shape a medium");
}

static bool isosurface_validate(const field_texture *field, error *why)
{
    bool smooth = field && field->settings.kind != NOISE_WHITE &&
                  field->pattern != PATTERN_STRIPES && field->pattern != PATTERN_RINGS &&
                  field->steepness > 0;
    return smooth ||
           FAILED(why,
                  "an isosurface needs a smooth field texture: no white noise, stripes or rings");
}

bool hittable_validate(const scene *s, const hittable *object, error *why)
{
    const material *mat = &s->materials[object->material];
    if (mat->bump_height != 0 &&
        (!field_of(s, mat->bump) || field_of(s, mat->bump)->settings.kind == NOISE_WHITE))
        return FAILED(why, "a bump needs a field texture that is not white noise");
    if (object->filling != FILLING_NONE && object->kind == SHAPE_QUAD)
        return FAILED(why, "a boundary must be closed and convex: a sphere or a box");
    if (object->filling == FILLING_ISOSURFACE &&
        !isosurface_validate(field_of(s, object->field), why))
        return false;
    return shape_validate(object, why) && (!is_medium(object) || medium_validate(s, object, why));
}

bool scene_validate(const scene *s, error *why)
{
    if (s->failed)
        return FAILED(why, "%s", s->failure.message);
    int volumes = 0;
    for (int i = 0; i < s->object_count; i++) {
        if (!hittable_validate(s, &s->objects[i], why))
            return FAILED(why, "object %d: %s", i, why->message);
        volumes += s->objects[i].filling != FILLING_NONE;
    }
    if (volumes > MAX_VOLUMES)
        return FAILED(why, "the scene has %d media and isosurfaces; the limit is %d", volumes,
                      MAX_VOLUMES);
    return camera_validate(&s->camera, why);
}
