/* Refuses scenes that would draw nonsense. */
#include "base/portable_math.h"
#include "production/geometry/surface_limits.h"
#include "production/materials/kinds.h"
#include "production/textures/timed_formula.h"
#include "scene/classes.h"
#include "scene/far_places.h"
#include "scene/transform.h"

bool camera_validate(const camera *cam, vec3 view, error *why)
{
    if (length_squared(view) <= 1e-30f)
        return FAILED(why, "the camera's lookfrom and lookat are the same point");
    return any(are_independent(view, vec3_of(cam->vup))) ||
           FAILED(why, "the camera looks along its up vector; change vup");
}

static bool size_validate(const object_description *object, error *why)
{
    aabb bounds = object_bounding_box(object);
    if (!(largest_part(aabb_magnitudes(bounds)) <= 4 * FAR))
        return FAILED(why, "it reaches further than %g from the origin", FAR);
    return true;
}

static bool shape_validate(const object_description *object, error *why)
{
    if (object->kind == SHAPE_MESH) /* its bounds are empty until its file is read */
        return size_validate(object, why);
    const shape_class *kind = scene_shape_class((int)object->kind);
    if (!kind->validate || !kind->bounding_box || !kind->construct || !kind->hit ||
        !kind->outward_normal || !kind->uv)
        return FAILED(why, "the class of '%s' lacks a function; only its sampling may be NULL",
                      kind->name);
    const char *complaint = kind->validate(object->settings);
    if (complaint) { /* far from the origin, only their rests may tell its points apart */
        object_description alone = object_by_itself(object);
        complaint = kind->validate(alone.settings);
    }
    if (complaint)
        return FAILED(why, "%s", complaint);
    return is_book_instance(object) ||
           (placing_validate(&object->place, why) && size_validate(object, why));
}

static bool medium_validate(const scene *s, const object_description *object, error *why)
{
    if (!scene_material_class((int)material_of(s, object)->kind)->fills_media)
        return FAILED(why, "a medium's material must be isotropic, or a light");
    if (!(object->density > 0))
        return FAILED(why, "a medium's density must be above 0");
    if (object->interior == INTERIOR_CONSTANT_MEDIUM)
        return true;
    aabb bounds = object_bounding_box(object);
    if (object->density * real_sqrt(length_squared(vec3_sub(bounds.max, bounds.min))) >
        MOST_FLIGHTS)
        return FAILED(why, "a noisy medium's density times its size may be at most 10000");
    return timed_formula_of(s, object->shaped_by) ||
           FAILED(why, "only a formula can shape a medium");
}

bool object_validate(const scene *s, const object_description *object, error *why)
{
    const material_description *mat = material_of(s, object);
    if (mat->bump_height != 0 && !timed_formula_of(s, mat->bump))
        return FAILED(why, "a bump needs a formula");
    if (mat->has_opacity && object->interior != INTERIOR_NONE)
        return FAILED(why, "opacity cuts holes in a shape's own surface, so it cannot go with "
                           "density or shaped_by");
    bool is_shaped =
        object->interior == INTERIOR_NOISY_MEDIUM || object->interior == INTERIOR_ISOSURFACE;
    const timed_formula *shaper = is_shaped ? timed_formula_of(s, object->shaped_by) : NULL;
    if (shaper && (shaper->formula->uses_uv || shaper->formula->uses_normal))
        return FAILED(why,
                      "u, v and n belong to a surface, so a formula in shaped_by cannot use them");
    if (object->interior != INTERIOR_NONE &&
        scene_shape_class((int)object->kind)->closure != CLOSED)
        return FAILED(
            why, "density and shaped_by need a closed, convex shape, such as a sphere or a box");
    if (object->aimed_at && !scene_shape_class((int)object->kind)->sampling)
        return FAILED(why, "rays cannot be aimed at a %s; try a sphere or a flat shape",
                      scene_shape_class((int)object->kind)->name);
    if (object->interior == INTERIOR_ISOSURFACE && !shaper)
        return FAILED(why, "an isosurface needs a formula");
    return shape_validate(object, why) && (!is_medium(object) || medium_validate(s, object, why));
}

/* Floats far from the origin lie far apart. That does not matter for a speck in the distance. */
static bool precision_validate(const scene *s, const camera *cam, const object_description *object,
                               error *why)
{
    const float fewest_steps = 128, speck = 0.01f; /* of the picture's height */
    aabb bounds = object_bounding_box(object);
    float size = largest_part(vec3_sub(bounds.max, bounds.min));
    float place = largest_part(aabb_magnitudes(bounds));
    float spacing = place * 0x1p-23f;
    if (size >= fewest_steps * spacing)
        return true;
    float distance = real_sqrt(length_squared(vec3_sub(bounds.min, vec3_of(cam->lookfrom))));
    bool is_speck = size + spacing < speck * 2 * tan_degrees(s->camera.vfov / 2) * distance;
    if (!is_speck && s->render.integrator == INTEGRATOR_PRODUCTION)
        return FAILED(why,
                      "it is too small for single precision, as it is %g from the rest of the "
                      "view; widen vfov, or bring them together",
                      (double)place);
    return is_speck ||
           FAILED(why,
                  "it is too small for its distance of %g from the origin, where single "
                  "precision has steps of about %.2g; move the scene nearer to the origin, or use "
                  "the production integrator",
                  (double)place, (double)spacing);
}

/* The first thing in the scene that is beyond the books, in words for a message, or NULL. */
static const char *production_feature(const scene *s)
{
    if (s->render.samples_lights && s->camera.pdf != PDF_HITTABLE) /* which aims at them itself */
        return "light sampling";
    if (s->render.clamp > 0)
        return "a clamp";
    if (s->sky)
        return "a picture for a sky";
    for (int i = 0; i < s->object_count; i++) {
        const object_description *object = &s->objects[i];
        const material_description *mat = material_of(s, object);
        if (object->kind == SHAPE_MESH)
            return "a mesh";
        if (object->interior == INTERIOR_NOISY_MEDIUM || object->interior == INTERIOR_ISOSURFACE)
            return "shaped_by";
        if (mat->bump_height != 0)
            return "a bump";
        if (mat->has_opacity)
            return "opacity";
        if (mat->kind == MATERIAL_POLISHED)
            return "a polished surface";
        if (mat->kind == MATERIAL_GLASS)
            return "the material 'glass'";
        if (any(is_glass_kind((int)mat->kind)) && mat->settings.texture.index != NO_TEXTURE)
            return "a tint";
    }
    return NULL;
}

void choose_integrator(scene *s)
{
    if (!s->failed && !s->is_integrator_named && production_feature(s))
        s->render.integrator = INTEGRATOR_PRODUCTION;
}

bool scene_validate(const scene *s, error *why)
{
    if (s->failed)
        return FAILED(why, "%s", s->failure.message);
    for (int i = 0; i < s->object_count; i++)
        if (!object_validate(s, &s->objects[i], why))
            return FAILED(why, "object %d: %s", i, why->message);
    const scene_site site = site_of(s);
    const camera cam = camera_at_site(s, &site);
    int volumes = 0, targets = 0;
    for (int i = 0; i < s->object_count; i++) {
        const object_description traced = object_at_site(&s->objects[i], &site);
        if (!precision_validate(s, &cam, &traced, why))
            return FAILED(why, "object %d: %s", i, why->message);
        targets += s->objects[i].aimed_at;
        volumes += s->objects[i].interior != INTERIOR_NONE;
    }
    if (volumes > MAX_VOLUMES)
        return FAILED(why, "the scene has %d media and isosurfaces; the limit is %d", volumes,
                      MAX_VOLUMES);
    if (targets > MAX_TARGETS)
        return FAILED(why, "%d objects are aimed_at; the limit is %d", targets, MAX_TARGETS);
    if (targets == 0 && (s->camera.pdf == PDF_HITTABLE || s->camera.pdf == PDF_MIXTURE))
        return FAILED(why, "the camera's pdf needs an object with 'aimed_at: true'");
    const char *feature = s->render.integrator == INTEGRATOR_BOOK ? production_feature(s) : NULL;
    if (feature)
        return FAILED(why,
                      "%s needs the production integrator, and the book's was asked for; "
                      "say 'integrator: production'",
                      feature);
    /* The other densities converge to production's picture. This one leaves light out on purpose.
     */
    if (s->render.integrator == INTEGRATOR_PRODUCTION && s->camera.pdf == PDF_HITTABLE)
        return FAILED(why, "'pdf: hittable' needs the book's integrator");
    return camera_validate(&cam, vec3_sub(vec3_of(cam.lookat), vec3_of(cam.lookfrom)), why);
}
