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

static void find_in_textures(const scene *s, bool *has)
{
    for (int i = 0; i < s->texture_count; i++) {
        const texture *tex = &s->textures[i];
        has[IS_LAMPLIT] |= tex->kind == TEXTURE_SOLID && tex->solid_color.x > 1;
        has[HAS_CHECKER] |= tex->kind == TEXTURE_CHECKER;
        has[HAS_MAP] |= tex->kind == TEXTURE_IMAGE;
        if (tex->kind != TEXTURE_NOISE)
            continue;
        noise_step step = tex->noise.step; /* the books' scenes have one noise at most */
        has[HAS_NOISE] = true;
        has[HAS_HASHED_NOISE] = step >= STEP_HASHED;
        has[HAS_BLENDED_NOISE] = step >= STEP_TRILINEAR;
        has[HAS_SMOOTHED_NOISE] = step >= STEP_HERMITE;
        /* Without its smoothing, scene 4.3 is simply the step before it. */
        has[IS_PAST_SMOOTHING] = step >= STEP_FREQUENCY;
        has[HAS_SCALED_NOISE] = step >= STEP_FREQUENCY && tex->noise.scale != 1;
        has[HAS_GRADIENT_NOISE] = step >= STEP_GRADIENT;
        has[HAS_REMAPPED_NOISE] = step >= STEP_GRADIENT && step != STEP_TURBULENCE;
        has[HAS_TURBULENCE] = step >= STEP_TURBULENCE;
    }
}

static void find_in_objects(const scene *s, const catalog_entry *entry, bool *has)
{
    for (int i = 0; i < s->object_count; i++) {
        const object_description *object = &s->objects[i];
        const material_description *mat = material_of(s, object);
        bool is_fuzzy = mat->kind == MATERIAL_METAL && mat->settings.fuzz > 0;
        /* One polished sphere may be the reader's choice. */
        has[NEEDS_FUZZ] |= is_fuzzy && has[HAS_FUZZ];
        has[HAS_FUZZ] |= is_fuzzy;
        has[HAS_ROTATION] |= object->place.rotate_y != 0;
        if (object->kind == SHAPE_SPHERE) {
            sphere_settings ball;
            memcpy(&ball, object->settings, sizeof ball);
            has[HAS_MOTION] |= length_squared(vec3_of(ball.motion)) > 0;
            has[HAS_SHADED_SPHERE] |= mat->kind != MATERIAL_DIFFUSE_LIGHT;
        } else if (object->kind == SHAPE_BOX) {
            has[HAS_TURNED_BLOCK] |= object->place.rotate_y != 0 && !is_medium(object);
        } else if (object->kind == SHAPE_QUAD && mat->kind == MATERIAL_LAMBERTIAN) {
            /* The third book turns every wall to face the room. */
            has[HAS_QUAD_SEEN_FROM_BEHIND] = entry->book == NEXT_WEEK;
        }
    }
}

static void find_in_materials(const scene *s, const catalog_entry *entry, bool *has)
{
    /* The third book's densities draw their directions in another way. */
    bool lacks_densities = s->camera.pdf == PDF_NONE;
    has[HAS_LAMBERTIAN] = has_material(s, MATERIAL_LAMBERTIAN) && lacks_densities;
    has[HAS_BOUNCES] = has_material(s, MATERIAL_LAMBERTIAN) || has_material(s, MATERIAL_HEMISPHERE);
    has[HAS_RANDOM_BOUNCES] = has[HAS_BOUNCES] && lacks_densities;
    has[HAS_METAL] = has_material(s, MATERIAL_METAL);
    has[HAS_SCHLICK_GLASS] = has_material(s, MATERIAL_DIELECTRIC);
    has[HAS_GLASS] = has[HAS_SCHLICK_GLASS] || has_material(s, MATERIAL_ALWAYS_REFRACTING) ||
                     has_material(s, MATERIAL_TOTALLY_REFLECTING);
    has[HAS_MEDIUM] = has_material(s, MATERIAL_ISOTROPIC);
    has[HAS_ONE_SIDED_LAMP] = has_material(s, MATERIAL_ONE_SIDED_LIGHT);
    has[HAS_LAMP] = entry->book != ONE_WEEKEND &&
                    (has_material(s, MATERIAL_DIFFUSE_LIGHT) || has[HAS_ONE_SIDED_LAMP]);
}

static void find_in_camera(const camera *cam, const catalog_entry *entry, bool *has)
{
    has[HAS_GAMMA] = cam->gamma;
    has[LACKS_GAMMA] = !cam->gamma;
    has[IS_WIDE] = cam->aspect_ratio != 1;
    has[HAS_ANTIALIASING] = cam->antialiasing;
    has[HAS_SKY] = cam->background.is_sky;
    has[HAS_DEFOCUS] = cam->defocus_angle > 0;
    has[HAS_NO_LENS_YET] = entry->book == ONE_WEEKEND && cam->defocus_angle == 0;
    has[HAS_MOVED_BUT_NO_LENS] = has[HAS_NO_LENS_YET] && cam->lookfrom.y != 0;
    /* Before scene 19 of the first book, the viewport has a fixed height. */
    has[HAS_FIELD_OF_VIEW] =
        cam->vfov != 90 || is_scene(entry, ONE_WEEKEND, "19") || is_scene(entry, ONE_WEEKEND, "20");
    has[AIMS_AT_LIGHT] = cam->pdf == PDF_HITTABLE || cam->pdf == PDF_MIXTURE;
    has[MIXES_DENSITIES] = cam->pdf == PDF_MIXTURE;
}

static void find_by_number(const catalog_entry *entry, bool *has)
{
    has[HAS_COLOUR] = !is_scene(entry, NEXT_WEEK, "6") && !is_scene(entry, NEXT_WEEK, "6.1");
    has[IS_FIRST_METAL] = is_scene(entry, ONE_WEEKEND, "13");
    has[LISTS_NO_FUZZ] = is_scene(entry, ONE_WEEKEND, "18");
    has[IS_CHECKERED_SPHERES] = is_scene(entry, NEXT_WEEK, "2");
    has[IS_EARTH] = is_scene(entry, NEXT_WEEK, "3");
    has[IS_FINAL_SCENE] = is_scene(entry, NEXT_WEEK, "9");
}

/* Those that follow from the others. */
static void find_combined(const scene *s, const catalog_entry *entry, bool *has)
{
    int count = s->object_count;
    /* The first book's scenes are their own mirror images until the metal comes, but for the
     * normals. */
    has[IS_LOPSIDED] = has[HAS_GAMMA] || has_material(s, MATERIAL_NORMALS);
    has[HAS_JAGGED_EDGES] = count > 0 && !has[HAS_ANTIALIASING];
    has[HAS_INDIRECT_LIGHT] = has[HAS_BOUNCES] && count > 1 && s->camera.pdf != PDF_HITTABLE;
    /* Under a lamp, paths that end a little early cannot be told from a dimmer lamp. */
    has[HAS_LONG_PATHS_BY_DAY] = has[HAS_INDIRECT_LIGHT] && !has[HAS_LAMP];
    /* The long ones go into a tree, which narrows the interval itself. */
    has[IS_SHORT_LIST] = count > 1 && count <= LONGEST_LIST && !has[HAS_MEDIUM];
    has[HAS_GLASS_AND_NO_LENS_YET] = has[HAS_GLASS] && has[HAS_NO_LENS_YET];
    has[HAS_SCHLICK_AND_NO_LENS_YET] = has[HAS_SCHLICK_GLASS] && has[HAS_NO_LENS_YET];
    has[HAS_BACK_FACES] = has[HAS_GLASS] || has[HAS_QUAD_SEEN_FROM_BEHIND];
    /* The final scene's moving sphere is in no tree. */
    has[HAS_MOTION_IN_TREE] = has[HAS_MOTION] && !has[IS_FINAL_SCENE];
    /* The air bubble of scene 17 came with the fourth edition. */
    has[IS_THREE_SPHERES] = entry->book == ONE_WEEKEND && has[HAS_METAL] && count <= LONGEST_LIST &&
                            !is_scene(entry, ONE_WEEKEND, "17");
    has[IS_THREE_SPHERES_WITH_GLASS] = has[IS_THREE_SPHERES] && has[HAS_SCHLICK_GLASS];
    has[FOLLOWS_THE_LENS] = entry->book != ONE_WEEKEND && !has[HAS_DEFOCUS];
    has[IS_BEFORE_DENSITIES] = entry->book == REST_OF_YOUR_LIFE && has[HAS_LAMBERTIAN];
}

scene_traits find_traits(const catalog_entry *entry, generator source)
{
    scene s;
    scene_start(&s, source);
    entry->build(&s);
    scene_traits traits = {.camera = s.camera};
    if (!s.failed) {
        traits.has[ANY_SCENE] = true;
        traits.has[USES_GENERATOR] = s.random.draws > 0;
        find_in_textures(&s, traits.has);
        find_in_objects(&s, entry, traits.has);
        find_in_materials(&s, entry, traits.has);
        find_in_camera(&s.camera, entry, traits.has);
        find_by_number(entry, traits.has);
        find_combined(&s, entry, traits.has);
    }
    scene_free(&s);
    return traits;
}
