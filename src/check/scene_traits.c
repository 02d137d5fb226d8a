#include "check/scene_traits.h"

#include "tracer/hittable.h"
#include "tracer/materials/metal.h"

enum { LONGEST_LIST = 16 };

static bool is_scene(const catalog_entry *entry, int book, const char *number)
{
    return entry->book == book && strcmp(entry->number, number) == 0;
}

static bool has_material(const scene *s, material_kind kind)
{
    for (int i = 0; i < s->material_count; i++)
        if (s->materials[i].kind == kind)
            return true;
    return false;
}

static const texture *texture_of_kind(const scene *s, texture_kind kind)
{
    for (int i = 0; i < s->texture_count; i++)
        if (s->textures[i].kind == kind)
            return &s->textures[i];
    return NULL;
}

static bool has_noise_from(const scene *s, noise_step first)
{
    const texture *tex = texture_of_kind(s, TEXTURE_NOISE);
    return tex && tex->noise.step >= first;
}

static bool has_object(const scene *s,
                       bool (*is_wanted)(const scene *s, const object_description *object))
{
    for (int i = 0; i < s->object_count; i++)
        if (is_wanted(s, &s->objects[i]))
            return true;
    return false;
}

static bool is_fuzzy(const scene *s, const object_description *object)
{
    const material_description *mat = material_of(s, object);
    return mat->kind == MATERIAL_METAL && mat->settings.fuzz > 0;
}

static bool is_shaded_sphere(const scene *s, const object_description *object)
{
    return object->kind == SHAPE_SPHERE && material_of(s, object)->kind != MATERIAL_DIFFUSE_LIGHT;
}

static bool is_matte_quad(const scene *s, const object_description *object)
{
    return object->kind == SHAPE_QUAD && material_of(s, object)->kind == MATERIAL_LAMBERTIAN;
}

static bool is_moving(const scene *s, const object_description *object)
{
    (void)s;
    sphere_settings ball;
    memcpy(&ball, object->settings, sizeof ball);
    return object->kind == SHAPE_SPHERE && length_squared(vec3_of(ball.motion)) > 0;
}

static bool is_turned(const scene *s, const object_description *object)
{
    (void)s;
    return object->place.rotate_y != 0;
}

static bool is_turned_block(const scene *s, const object_description *object)
{
    (void)s;
    return object->kind == SHAPE_BOX && object->place.rotate_y != 0 && !is_medium(object);
}

bool has_gamma(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return s->camera.gamma;
}

bool lacks_gamma(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return !s->camera.gamma;
}

/* The first book's scenes are their own mirror images until the metal comes, but for the normals.
 */
bool is_lopsided(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return s->camera.gamma || has_material(s, MATERIAL_NORMALS);
}

bool has_colour(const scene *s, const catalog_entry *entry)
{
    (void)s;
    return !is_scene(entry, NEXT_WEEK, "6") && !is_scene(entry, NEXT_WEEK, "6.1");
}

bool is_wide(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return s->camera.aspect_ratio != 1;
}

bool has_lamp(const scene *s, const catalog_entry *entry)
{
    return entry->book != ONE_WEEKEND &&
           (has_material(s, MATERIAL_DIFFUSE_LIGHT) || has_material(s, MATERIAL_ONE_SIDED_LIGHT));
}

bool has_hashed_noise(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_noise_from(s, STEP_HASHED);
}

bool has_blended_noise(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_noise_from(s, STEP_TRILINEAR);
}

bool has_smoothed_noise(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_noise_from(s, STEP_HERMITE);
}

/* Without its smoothing, scene 4.3 is simply the step before it. */
bool is_past_smoothing(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_noise_from(s, STEP_FREQUENCY);
}

bool has_scaled_noise(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_noise_from(s, STEP_FREQUENCY) && texture_of_kind(s, TEXTURE_NOISE)->noise.scale != 1;
}

bool has_gradient_noise(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_noise_from(s, STEP_GRADIENT);
}

bool has_remapped_noise(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_noise_from(s, STEP_GRADIENT) &&
           texture_of_kind(s, TEXTURE_NOISE)->noise.step != STEP_TURBULENCE;
}

bool has_turbulence(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_noise_from(s, STEP_TURBULENCE);
}

bool has_bounces(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_material(s, MATERIAL_LAMBERTIAN) || has_material(s, MATERIAL_HEMISPHERE);
}

bool has_antialiasing(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return s->camera.antialiasing;
}

bool has_jagged_edges(const scene *s, const catalog_entry *entry)
{
    return s->object_count > 0 && !has_antialiasing(s, entry);
}

bool has_indirect_light(const scene *s, const catalog_entry *entry)
{
    return has_bounces(s, entry) && s->object_count > 1 && s->camera.pdf != PDF_HITTABLE;
}

/* Under a lamp, paths that end a little early cannot be told from a dimmer lamp. */
bool has_long_paths_by_day(const scene *s, const catalog_entry *entry)
{
    return has_indirect_light(s, entry) && !has_lamp(s, entry);
}

/* The third book's densities draw their directions in another way. */
bool has_random_bounces(const scene *s, const catalog_entry *entry)
{
    return has_bounces(s, entry) && s->camera.pdf == PDF_NONE;
}

bool has_lambertian(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_material(s, MATERIAL_LAMBERTIAN) && s->camera.pdf == PDF_NONE;
}

bool has_sky(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return s->camera.background.is_sky;
}

bool has_no_lens_yet(const scene *s, const catalog_entry *entry)
{
    return entry->book == ONE_WEEKEND && s->camera.defocus_angle == 0;
}

bool has_moved_but_no_lens(const scene *s, const catalog_entry *entry)
{
    return has_no_lens_yet(s, entry) && s->camera.lookfrom.y != 0;
}

bool has_shaded_sphere(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_object(s, is_shaded_sphere);
}

/* The long ones go into a tree, which narrows the interval itself. */
bool is_short_list(const scene *s, const catalog_entry *entry)
{
    return s->object_count > 1 && s->object_count <= LONGEST_LIST && !has_medium(s, entry);
}

bool has_metal(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_material(s, MATERIAL_METAL);
}

bool has_fuzz(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_object(s, is_fuzzy);
}

bool lists_no_fuzz(const scene *s, const catalog_entry *entry)
{
    (void)s;
    return is_scene(entry, ONE_WEEKEND, "18");
}

/* One polished sphere may be the reader's choice. */
bool needs_fuzz(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    int count = 0;
    for (int i = 0; i < s->object_count; i++)
        count += is_fuzzy(s, &s->objects[i]);
    return count > 1;
}

bool has_schlick_glass(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_material(s, MATERIAL_DIELECTRIC);
}

bool has_glass(const scene *s, const catalog_entry *entry)
{
    return has_schlick_glass(s, entry) || has_material(s, MATERIAL_ALWAYS_REFRACTING) ||
           has_material(s, MATERIAL_TOTALLY_REFLECTING);
}

bool is_first_metal(const scene *s, const catalog_entry *entry)
{
    (void)s;
    return is_scene(entry, ONE_WEEKEND, "13");
}

bool has_glass_and_no_lens_yet(const scene *s, const catalog_entry *entry)
{
    return has_glass(s, entry) && has_no_lens_yet(s, entry);
}

bool has_schlick_and_no_lens_yet(const scene *s, const catalog_entry *entry)
{
    return has_schlick_glass(s, entry) && has_no_lens_yet(s, entry);
}

/* The third book turns every wall to face the room. */
bool has_quad_seen_from_behind(const scene *s, const catalog_entry *entry)
{
    return entry->book == NEXT_WEEK && has_object(s, is_matte_quad);
}

bool has_back_faces(const scene *s, const catalog_entry *entry)
{
    return has_glass(s, entry) || has_quad_seen_from_behind(s, entry);
}

/* Before scene 19 of the first book, the viewport has a fixed height. */
bool has_field_of_view(const scene *s, const catalog_entry *entry)
{
    return s->camera.vfov != 90 || is_scene(entry, ONE_WEEKEND, "19") ||
           is_scene(entry, ONE_WEEKEND, "20");
}

bool has_defocus(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return s->camera.defocus_angle > 0;
}

bool has_motion(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_object(s, is_moving);
}

/* The final scene's moving sphere is in no tree. */
bool has_motion_in_tree(const scene *s, const catalog_entry *entry)
{
    return has_motion(s, entry) && !is_scene(entry, NEXT_WEEK, "9");
}

bool has_checker(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return texture_of_kind(s, TEXTURE_CHECKER) != NULL;
}

bool is_checkered_spheres(const scene *s, const catalog_entry *entry)
{
    (void)s;
    return is_scene(entry, NEXT_WEEK, "2");
}

bool has_map(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return texture_of_kind(s, TEXTURE_IMAGE) != NULL;
}

bool is_earth(const scene *s, const catalog_entry *entry)
{
    (void)s;
    return is_scene(entry, NEXT_WEEK, "3");
}

bool has_rotation(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_object(s, is_turned);
}

bool has_turned_block(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_object(s, is_turned_block);
}

bool has_medium(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_material(s, MATERIAL_ISOTROPIC);
}

bool aims_at_light(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return s->camera.pdf == PDF_HITTABLE || s->camera.pdf == PDF_MIXTURE;
}

bool mixes_densities(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return s->camera.pdf == PDF_MIXTURE;
}

/* The air bubble of scene 17 came with the fourth edition. */
bool is_three_spheres(const scene *s, const catalog_entry *entry)
{
    return entry->book == ONE_WEEKEND && has_metal(s, entry) && s->object_count <= LONGEST_LIST &&
           !is_scene(entry, ONE_WEEKEND, "17");
}

bool is_before_densities(const scene *s, const catalog_entry *entry)
{
    return entry->book == REST_OF_YOUR_LIFE && s->camera.pdf == PDF_NONE &&
           has_material(s, MATERIAL_LAMBERTIAN);
}

bool has_one_sided_lamp(const scene *s, const catalog_entry *entry)
{
    (void)entry;
    return has_material(s, MATERIAL_ONE_SIDED_LIGHT);
}
