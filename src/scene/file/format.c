#include "scene/file/format.h"

#include "image/image.h"
#include "production/geometry/shape_kinds.h"
#include "scene/classes.h"

#define CAMERA(member) offsetof(camera, member)
#define RENDER(member) offsetof(render_settings, member)
#define TEXTURE(member) offsetof(texture_entry, member)
#define MATERIAL(member) offsetof(material_description, member)
#define OBJECT(member) offsetof(object_entry, member)

static const char *const step_names[STEP_COUNT] = {"tiled",      "hashed",         "trilinear",
                                                   "hermite",    "frequency",      "gradient",
                                                   "turbulence", "marble-listing", "marble"};

static const char *const pdf_names[PDF_KIND_COUNT] = {"none", "material", "hittable", "mixture"};

const char *const truth_names[TRUTH_NAME_COUNT] = {
    "true", "false", "True", "False", "TRUE", "FALSE", "yes", "no", "Yes",
    "No",   "YES",   "NO",   "on",    "off",  "On",    "Off", "ON", "OFF"};

const file_key time_key = {"time", KEY_FLOAT, offsetof(scene, time), .min = -1e6, .max = 1e6};

const file_key camera_keys[] = {
    {"width", KEY_INT, CAMERA(image_width), .min = 1, .max = MAX_IMAGE_SIDE},
    {"aspect_ratio", KEY_DOUBLE, CAMERA(aspect_ratio), .min = 0.001, .max = 1000},
    {"samples", KEY_INT, CAMERA(samples_per_pixel), .min = 1, .max = MAX_SAMPLES},
    {"depth", KEY_INT, CAMERA(max_depth), .min = 1, .max = MAX_DEPTH},
    {"lookfrom", KEY_VECTOR, CAMERA(lookfrom), ANYWHERE, .is_point = true},
    {"lookat", KEY_VECTOR, CAMERA(lookat), ANYWHERE, .is_point = true},
    {"vup", KEY_VECTOR, CAMERA(vup), ANYWHERE},
    {"vfov", KEY_FLOAT, CAMERA(vfov), .min = 0.001, .max = 179},
    {"defocus_angle", KEY_FLOAT, CAMERA(defocus_angle), .max = 179},
    {"focus_dist", KEY_FLOAT, CAMERA(focus_dist), .min = TINY, .max = FAR},
    {"background", KEY_BACKGROUND, CAMERA(background), .max = BRIGHTEST},
    {"antialiasing", KEY_BOOL, .offset = CAMERA(antialiasing)},
    {"gamma", KEY_BOOL, .offset = CAMERA(gamma)},
    {"pdf", KEY_CHOICE, CAMERA(pdf), .max = PDF_KIND_COUNT, .names = pdf_names},
    {0}};

const char *const sampler_names[SAMPLER_COUNT] = {"random", "lattice"};

const char *const integrator_names[INTEGRATOR_COUNT] = {"book", "production"};

render_settings render_defaults(void)
{
    return (render_settings){INTEGRATOR_PRODUCTION, .samples_lights = true,
                             .sampler = SAMPLER_LATTICE, .finish.encoding = ENCODING_SRGB};
}

const file_key render_keys[] = {
    {"integrator", KEY_CHOICE, RENDER(integrator), .max = INTEGRATOR_COUNT,
     .names = integrator_names},
    {"light_sampling", KEY_BOOL, .offset = RENDER(samples_lights)},
    {"sampler", KEY_CHOICE, RENDER(sampler), .max = SAMPLER_COUNT, .names = sampler_names},
    {"clamp", KEY_FLOAT, RENDER(clamp), .max = BRIGHTEST},
    {"exposure", KEY_FLOAT, RENDER(finish.exposure), .min = -MOST_STOPS, .max = MOST_STOPS},
    {"tone", KEY_CHOICE, RENDER(finish.tone), .max = TONE_COUNT, .names = tone_names},
    {"encoding", KEY_CHOICE, RENDER(finish.encoding), .max = ENCODING_COUNT,
     .names = encoding_names},
    {0}};

static const file_key solid_keys[] = {
    {"color", KEY_VECTOR, TEXTURE(texture.solid_color), .max = BRIGHTEST, .required = true}, {0}};
static const file_key checker_keys[] = {
    {"scale", KEY_FLOAT, TEXTURE(texture.checker.scale), .min = TINY, .max = FAR, .required = true},
    {"even", KEY_TEXTURE, TEXTURE(texture.checker.even), .required = true},
    {"odd", KEY_TEXTURE, TEXTURE(texture.checker.odd), .required = true},
    {0}};
static const file_key earth_keys[] = {{"file", KEY_PATH, TEXTURE(file), .required = false}, {0}};
static const file_key image_keys[] = {{"file", KEY_PATH, TEXTURE(file), .required = true}, {0}};
static const file_key perlin_keys[] = {
    {"step", KEY_CHOICE, TEXTURE(texture.noise.step), .max = STEP_COUNT, .required = true,
     .names = step_names},
    {"scale", KEY_FLOAT, TEXTURE(texture.noise.scale), ANYWHERE},
    {"octaves", KEY_INT, TEXTURE(texture.noise.octaves), .min = 1, .max = NOISE_MAX_OCTAVES},
    {"turbulence", KEY_FLOAT, TEXTURE(texture.noise.turbulence), ANYWHERE},
    {"draws_before", KEY_INT, TEXTURE(draws_before), .max = MOST_DRAWS_BEFORE},
    {0}};
static const file_key formula_keys[] = {
    {"value", KEY_FORMULA, TEXTURE(formula.text), .required = true},
    {"numbers", KEY_NUMBERS, TEXTURE(formula.numbers), ANYWHERE},
    {"seed", KEY_SEED, TEXTURE(formula.seed), .max = UINT32_MAX},
    {"draws_before", KEY_INT, TEXTURE(draws_before), .max = MOST_DRAWS_BEFORE},
    {0}};

static const char *const space_names[SPACE_COUNT] = {"world", "object", "uv"};
static const file_key solid_space_keys[] = {
    {"space", KEY_CHOICE, TEXTURE(texture.space), .max = SPACE_UV, .names = space_names}, {0}};
static const file_key any_space_keys[] = {
    {"space", KEY_CHOICE, TEXTURE(texture.space), .max = SPACE_COUNT, .names = space_names}, {0}};

form texture_form(int type)
{
    switch ((texture_kind)type) {
    case TEXTURE_SOLID:
        return (form){"solid", {solid_keys}};
    case TEXTURE_CHECKER:
        return (form){"checker", {checker_keys, any_space_keys}};
    case TEXTURE_IMAGE:
        return (form){"image", {image_keys}};
    case TEXTURE_NOISE:
        return (form){"perlin", {perlin_keys, solid_space_keys}};
    case TEXTURE_FORMULA:
        return (form){"formula", {formula_keys, solid_space_keys}};
    case TEXTURE_KIND_COUNT:
        break;
    }
    return (form){"earth", {earth_keys}};
}

texture_entry texture_entry_defaults(int type)
{
    texture_entry entry = {0};
    if (type == TEXTURE_NOISE)
        entry.texture.noise = (noise_texture){.scale = 1, .octaves = 7, .turbulence = 10};
    return entry;
}

static const file_key bump_keys[] = {{"bump", KEY_TEXTURE, .offset = MATERIAL(bump)},
                                     {"bump_height", KEY_FLOAT, MATERIAL(bump_height), ANYWHERE},
                                     {0}};

static const file_key opacity_keys[] = {{"opacity", KEY_TEXTURE, .offset = MATERIAL(opacity)}, {0}};

#define ALBEDO "albedo", KEY_TEXTURE, MATERIAL(settings.texture), .required = true

static const file_key albedo_keys[] = {{ALBEDO}, {0}};
static const file_key metal_keys[] = {
    {ALBEDO}, {"fuzz", KEY_FLOAT, MATERIAL(settings.fuzz), .max = 1}, {0}};
static const file_key light_keys[] = {
    {"emit", KEY_TEXTURE, MATERIAL(settings.texture), .required = true}, {0}};

#define INDEX                                                                                      \
    "refraction_index", KEY_FLOAT, MATERIAL(settings.refraction_index), .min = 0.001, .max = 1000, \
                                                                        .required = true
#define TINT "tint", KEY_TEXTURE, .offset = MATERIAL(settings.texture)
#define TINT_DEPTH "tint_depth", KEY_FLOAT, MATERIAL(tint_depth), .min = TINY, .max = FAR

static const file_key dielectric_keys[] = {{INDEX}, {TINT}, {TINT_DEPTH}, {0}};
static const file_key glass_keys[] = {{INDEX},
                                      {TINT},
                                      {TINT_DEPTH},
                                      {"roughness", KEY_FLOAT, MATERIAL(settings.fuzz), .max = 1},
                                      {0}};
static const file_key polished_keys[] = {
    {ALBEDO},
    {"roughness", KEY_FLOAT, MATERIAL(settings.fuzz), .max = 1},
    {"refraction_index", KEY_FLOAT, MATERIAL(settings.refraction_index), .min = 1, .max = 1000},
    {0}};

static const file_key *keys_of_material(int kind)
{
    if (kind >= MATERIAL_KIND_COUNT)
        return kind == MATERIAL_POLISHED ? polished_keys : glass_keys;
    switch ((material_kind)kind) {
    case MATERIAL_LAMBERTIAN:
    case MATERIAL_ISOTROPIC:
    case MATERIAL_HEMISPHERE:
        return albedo_keys;
    case MATERIAL_METAL:
        return metal_keys;
    case MATERIAL_DIELECTRIC:
    case MATERIAL_ALWAYS_REFRACTING:
    case MATERIAL_TOTALLY_REFLECTING:
        return dielectric_keys;
    case MATERIAL_DIFFUSE_LIGHT:
    case MATERIAL_ONE_SIDED_LIGHT:
        return light_keys;
    case MATERIAL_NORMALS:
    case MATERIAL_KIND_COUNT:
        break;
    }
    return NULL;
}

form material_form(int type)
{
    const material_class *mat = scene_material_class(type);
    /* Holes would leave glass without an inside. */
    bool may_be_cut = type != MATERIAL_ISOTROPIC && !any(is_glass_kind(type));
    return (form){mat->name,
                  {keys_of_material(type), mat->fills_media ? NULL : bump_keys,
                   may_be_cut ? opacity_keys : NULL}};
}

static const file_key sky_keys[] = {
    {"file", KEY_PATH, offsetof(sky_entry, file), .required = true},
    {"rotate_y", KEY_FLOAT, offsetof(sky_entry, rotate_y), ANYWHERE},
    {"strength", KEY_FLOAT, offsetof(sky_entry, strength), .max = BRIGHTEST},
    {0}};

form sky_form(int type)
{
    (void)type;
    return (form){"image", {sky_keys}};
}

static const file_key interior_keys[] = {
    {"density", KEY_FLOAT, OBJECT(object.density), .min = 1e-18, .max = FAR},
    {"shaped_by", KEY_TEXTURE, .offset = OBJECT(object.shaped_by)},
    {0}};
static const file_key placing_keys[] = {
    {"scale", KEY_SCALE, OBJECT(object.place.scale), ANYWHERE},
    {"rotate_x", KEY_FLOAT, OBJECT(object.place.rotate_x), ANYWHERE},
    {"rotate_y", KEY_FLOAT, OBJECT(object.place.rotate_y), ANYWHERE},
    {"rotate_z", KEY_FLOAT, OBJECT(object.place.rotate_z), ANYWHERE},
    {"translate", KEY_VECTOR, OBJECT(object.place.translate), ANYWHERE, .is_point = true},
    {0}};
static const file_key surface_keys[] = {
    {"aimed_at", KEY_BOOL, .offset = OBJECT(object.aimed_at)},
    {"material", KEY_MATERIAL, OBJECT(object.material), .required = true},
    {0}};
static const file_key mesh_keys[] = {{"file", KEY_PATH, OBJECT(file), .required = true},
                                     {"flat", KEY_BOOL, .offset = OBJECT(object.is_flat)},
                                     {0}};
static const file_key mesh_surface_keys[] = {
    {"material", KEY_MATERIAL, .offset = OBJECT(object.material)}, {0}};
static const file_key group_keys[] = {{"objects", KEY_OBJECTS, .required = true}, {0}};

form object_form(int type)
{
    if (type == FORM_GROUP)
        return (form){"group", {placing_keys, group_keys}};
    if (type == SHAPE_MESH)
        return (form){"mesh", {mesh_keys, placing_keys, mesh_surface_keys}};
    if (type == SHAPE_TRANSFORMED)
        return (form){0};
    const shape_class *kind = scene_shape_class(type);
    return (form){kind->name, {kind->keys, interior_keys, placing_keys, surface_keys}};
}

object_entry object_entry_defaults(int type)
{
    object_description object = {.kind = (shape_kind)type,
                                 .material = {MESH_OWN_MATERIAL},
                                 .shaped_by = {NO_TEXTURE},
                                 .place = UNMOVED};
    return (object_entry){.object = object};
}

const file_key *key_among(const file_key *keys, const char *name)
{
    for (const file_key *k = keys; k && k->name; k++)
        if (strcmp(k->name, name) == 0)
            return k;
    return NULL;
}

const file_key *key_named(form f, const char *name)
{
    const file_key *found = NULL;
    for (int list = 0; !found && list < KEY_LISTS; list++)
        found = key_among(f.keys[list], name);
    return found;
}

bool step_has_key(noise_step step, const char *name)
{
    if (strcmp(name, "scale") == 0)
        return step >= STEP_FREQUENCY;
    if (strcmp(name, "octaves") == 0)
        return step >= STEP_TURBULENCE;
    return strcmp(name, "turbulence") != 0 || step >= STEP_MARBLE_LISTING;
}
