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

bool hittable_validate(const scene *s, const hittable *object, error *why)
{
    material_kind kind = s->materials[object->material].kind;
    if (!object->is_medium)
        return shape_validate(object, why);
    if (object->kind == SHAPE_QUAD)
        return FAILED(why, "a medium's boundary must be closed and convex: a sphere or a box");
    if (kind != MATERIAL_ISOTROPIC && kind != MATERIAL_DIFFUSE_LIGHT)
        return FAILED(why, "a medium's material must be isotropic, or a light");
    if (!(object->density > 0))
        return FAILED(why, "a medium's density must be above 0");
    return shape_validate(object, why);
}

bool scene_validate(const scene *s, error *why)
{
    if (s->out_of_memory)
        return FAILED(why, "not enough memory for the scene");
    int media = 0;
    for (int i = 0; i < s->object_count; i++) {
        if (!hittable_validate(s, &s->objects[i], why))
            return FAILED(why, "object %d: %s", i, why->message);
        media += s->objects[i].is_medium;
    }
    if (media > MAX_MEDIA)
        return FAILED(why, "the scene has %d media; the limit is %d", media, MAX_MEDIA);
    return camera_validate(&s->camera, why);
}
