/* Reads assimp's materials, whose keys differ a little from format to format. */
#include "base/portable_math.h"
#include "scene/models/assimp/importer.h"
#include "scene/models/colors.h"
#include "scene/models/edges.h"

#include <assimp/material.h>
#include <stdlib.h>

enum { MOST_KEPT_PIXELS = 1 << 25 }; /* of images that a later material may share */

/* How an image lies on a surface. */
typedef struct {
    unsigned uv_set;
    struct aiUVTransform transform;
    enum aiTextureMapMode wraps[3];
} image_layout;

typedef struct {
    importer *importer;
    const struct aiMaterial *given;
    bool has_uvs, has_layout;
    image_layout layout; /* the first image's, which the others must share */
} material_reader;

/* assimp's keys are macros of three arguments. */
static float number_or(float otherwise, const material_reader *r, const char *key, unsigned type,
                       unsigned index)
{
    float value;
    return aiGetMaterialFloatArray(r->given, key, type, index, &value, NULL) == AI_SUCCESS
               ? value
               : otherwise;
}

static float3 color_or(float3 otherwise, float most, const material_reader *r, const char *key,
                       unsigned type, unsigned index)
{
    struct aiColor4D c;
    if (aiGetMaterialColor(r->given, key, type, index, &c) != AI_SUCCESS)
        return otherwise;
    return (float3){held_to(c.r, most), held_to(c.g, most), held_to(c.b, most)};
}

static bool names_image(const material_reader *r, enum aiTextureType type)
{
    struct aiString name;
    return aiGetMaterialString(r->given, AI_MATKEY_TEXTURE(type, 0), &name) == AI_SUCCESS &&
           name.length > 0;
}

static bool lie_alike(const image_layout *a, const image_layout *b)
{
    const struct aiUVTransform *s = &a->transform, *t = &b->transform;
    return a->uv_set == b->uv_set && s->mRotation == t->mRotation &&
           s->mScaling.x == t->mScaling.x && s->mScaling.y == t->mScaling.y &&
           s->mTranslation.x == t->mTranslation.x && s->mTranslation.y == t->mTranslation.y;
}

static const model_image *image_of(material_reader *r, enum aiTextureType type)
{
    if (!names_image(r, type))
        return NULL;
    struct aiString name;
    image_layout layout = {.transform.mScaling = {1, 1}};
    aiGetMaterialTexture(r->given, type, 0, &name, NULL, &layout.uv_set, NULL, NULL, layout.wraps,
                         NULL);
    aiGetMaterialFloatArray(r->given, AI_MATKEY_UVTRANSFORM(type, 0), (float *)&layout.transform,
                            &(unsigned){sizeof layout.transform / sizeof(float)});
    if (!r->has_uvs || (r->has_layout && !lie_alike(&layout, &r->layout))) {
        import_remark(r->importer, "the image '%.200s' is left out, as %s", name.data,
                      r->has_uvs ? "it lies otherwise than its material's first"
                                 : "its faces have no texture coordinates");
        return NULL;
    }
    const model_image *found = find_model_image(r->importer, name.data);
    if (found && !r->has_layout) {
        r->layout = layout;
        r->has_layout = true;
    }
    return found;
}

/* glTF multiplies its colours. The other formats' exporters leave a stock one beside an image. */
static void read_colors(material_reader *r, bool has_vertex_colors, surface_recipe *made)
{
    const float3 white = {1, 1, 1};
    import_format format = r->importer->format;
    float3 color = color_or(PLAIN_GREY, 1, r, AI_MATKEY_COLOR_DIFFUSE);
    enum aiTextureType type =
        names_image(r, aiTextureType_DIFFUSE) ? aiTextureType_DIFFUSE : aiTextureType_BASE_COLOR;
    made->colors = image_of(r, type);
    made->base.uses_vertex_colors = has_vertex_colors && (format == MODEL_GLTF || !made->colors);
    if (format != MODEL_GLTF) {
        color = color_or(color, 1, r, AI_MATKEY_BASE_COLOR);
        bool is_stock = (format == MODEL_STL || format == MODEL_PLY) && color.x == color.y &&
                        color.y == color.z;
        if (made->colors || has_vertex_colors)
            color = white;
        else if (is_stock || (names_image(r, type) && is_zero(color)))
            color = PLAIN_GREY;
    }
    made->base.diffuse = color;
}

static void read_emission(material_reader *r, surface_recipe *made)
{
    const float brightest = 1e6f;
    float3 light = color_or((float3){0, 0, 0}, brightest, r, AI_MATKEY_COLOR_EMISSIVE);
    if (names_image(r, aiTextureType_EMISSIVE)) {
        if (r->importer->format != MODEL_GLTF && is_zero(light))
            light = (float3){1, 1, 1};
        made->emission = is_zero(light) ? NULL : image_of(r, aiTextureType_EMISSIVE);
        if (!made->emission) /* it usually lights a small part, and the factor would light all */
            return;
    }
    /* For glTF, see carry_emissive_strength. */
    float strength =
        held_to(r->importer->format == MODEL_GLTF ? number_or(1, r, AI_MATKEY_CLEARCOAT_FACTOR)
                                                  : number_or(1, r, AI_MATKEY_EMISSIVE_INTENSITY),
                brightest);
    made->emitted = (float3){strength * light.x, strength * light.y, strength * light.z};
}

/* A factor beside an image is usually 1, and means nothing if the image is lost. */
static float mapped_factor(material_reader *r, float factor, enum aiTextureType type,
                           const model_image **map)
{
    *map = factor > 0 ? image_of(r, type) : NULL;
    return *map || !names_image(r, type) ? held_to(factor, 1) : 0;
}

/* Beer's law, over the thickness that the file gives as typical. */
static float3 absorbed_inside(const material_reader *r)
{
    float3 c = color_or((float3){1, 1, 1}, 1, r, AI_MATKEY_VOLUME_ATTENUATION_COLOR);
    float depths = number_or(0, r, AI_MATKEY_VOLUME_THICKNESS_FACTOR) /
                   number_or(INFINITY, r, AI_MATKEY_VOLUME_ATTENUATION_DISTANCE);
    if (!(depths > 0))
        return (float3){0, 0, 0};
    depths = fminf(depths, 100);
    return (float3){1 - (float)power_of(c.x, depths), 1 - (float)power_of(c.y, depths),
                    1 - (float)power_of(c.z, depths)};
}

/* A material that tells no metalness is from before such models, and is left matte. */
static void read_finish(material_reader *r, surface_recipe *made)
{
    float metalness = number_or(-1, r, AI_MATKEY_METALLIC_FACTOR);
    float gloss = number_or(-1, r, AI_MATKEY_GLOSSINESS_FACTOR);
    if (metalness < 0 || number_or(0, r, AI_MATKEY_SHADING_MODEL) == aiShadingMode_Unlit)
        return;
    made->base.surface = SURFACE_POLISHED;
    if (gloss >= 0) {
        made->base.roughness = 1 - held_to(gloss, 1);
        return;
    }
    made->metalness = mapped_factor(r, metalness, aiTextureType_METALNESS, &made->metalness_map);
    made->base.roughness = held_to(number_or(1, r, AI_MATKEY_ROUGHNESS_FACTOR), 1);
    made->roughness_map = image_of(r, aiTextureType_DIFFUSE_ROUGHNESS);
    made->transmission = mapped_factor(r, number_or(0, r, AI_MATKEY_TRANSMISSION_FACTOR),
                                       aiTextureType_TRANSMISSION, &made->transmission_map);
    made->absorbed = absorbed_inside(r);
    float index = number_or(0, r, AI_MATKEY_REFRACTI);
    made->base.refraction_index = index >= 1 ? fminf(index, 10) : 0;
}

static void read_opacity(material_reader *r, mesh_material *made)
{
    float opacity = held_to(number_or(1, r, AI_MATKEY_OPACITY), 1);
    struct aiString mode;
    if (aiGetMaterialString(r->given, "$mat.gltf.alphaMode", 0, 0, &mode) == AI_SUCCESS) {
        made->ignores_alpha = strcmp(mode.data, "OPAQUE") == 0;
        made->transparency = made->ignores_alpha ? 0 : 1 - opacity;
        if (strcmp(mode.data, "MASK") != 0)
            return;
        made->alpha_cutoff = held_to(number_or(0.5f, r, "$mat.gltf.alphaCutoff", 0, 0), 2);
        if (made->alpha_cutoff == 0) { /* nothing is below that */
            made->ignores_alpha = true;
            made->transparency = 0;
        }
        return;
    }
    const model_image *mask = image_of(r, aiTextureType_OPACITY);
    made->mask_path = mask ? mask->path : NULL;
    /* Exporters disagree on which end is opaque, and none means a part to be invisible. */
    made->transparency = opacity > 0 && !mask ? 1 - opacity : 0;
}

/* assimp restates glTF's transform about the image's middle, in a way that holds only for an even
 * scale. So we work back to the file's own offset, and follow KHR_texture_transform with v up. */
static void set_uv_matrix(import_format format, const struct aiUVTransform *t, double matrix[2][3])
{
    double x = t->mScaling.x, y = t->mScaling.y, u = t->mTranslation.x, v = t->mTranslation.y;
    const double degrees = -57.29577951308232 * t->mRotation;
    double c = cos_degrees(degrees), s = sin_degrees(degrees);
    if (format == MODEL_GLTF) {
        u += s * y - x / 2 * (1 + s - c);
        v += y - c * y - y / 2 * (s + c - 1);
    } else {
        u += (1 - c + s) / 2;
        v += (1 - c - s) / 2;
    }
    const double made[2][3] = {{c * x, -s * y, u}, {s * x, c * y, v}};
    memcpy(matrix, made, sizeof made);
}

static image_wrap wrap_for(enum aiTextureMapMode mode)
{
    return mode == aiTextureMapMode_Wrap     ? WRAP_REPEAT
           : mode == aiTextureMapMode_Mirror ? WRAP_MIRROR
                                             : WRAP_CLAMP;
}

/* Outside glTF, exporters write black for a part that has no colours. */
static bool has_vertex_colors(const importer *im, const struct aiMesh *part)
{
    const struct aiColor4D *colors = part->mColors[0];
    for (unsigned i = 0; colors && i < part->mNumVertices; i++)
        if (im->format == MODEL_GLTF || colors[i].r > 0 || colors[i].g > 0 || colors[i].b > 0)
            return true;
    return false;
}

typedef struct {
    bool is_made;
    int number; /* among the mesh's */
    image_layout layout;
} converted_material;

static converted_material convert(importer *im, const struct aiMesh *part, bool has_colors)
{
    material_reader r = {im, im->scene->mMaterials[part->mMaterialIndex],
                         part->mTextureCoords[0] != NULL, .layout.transform.mScaling = {1, 1}};
    surface_recipe recipe = {0};
    read_colors(&r, has_colors, &recipe);
    read_emission(&r, &recipe);
    read_finish(&r, &recipe);
    read_opacity(&r, &recipe.base);
    for (int axis = 0; axis < 2; axis++)
        recipe.base.wraps[axis] = wrap_for(r.layout.wraps[axis]);
    int number = add_finishes(im->mesh, &recipe);
    if (!is_zero(recipe.emitted) && !recipe.emission &&
        is_zero(im->mesh->materials[number].emitted))
        import_remark(im, "a material's emission is faint beside its colour, so it does not glow");
    return (converted_material){true, number, r.layout};
}

static converted_material plain_material(mesh *m)
{
    return (converted_material){true,
                                add_finishes(m, &(surface_recipe){.base.diffuse = PLAIN_GREY}),
                                {.transform.mScaling = {1, 1}}};
}

part_look *convert_materials(importer *im)
{
    const struct aiScene *scene = im->scene;
    part_look *looks = needed(calloc((size_t)scene->mNumMeshes + 1, sizeof *looks));
    /* Parts that share a material may have uvs or not, and colours or not. */
    converted_material(*known)[2][2] =
        needed(calloc((size_t)scene->mNumMaterials + 1, sizeof *known));
    for (unsigned i = 0; i < scene->mNumMeshes; i++) {
        const struct aiMesh *part = scene->mMeshes[i];
        bool has_colors = has_vertex_colors(im, part);
        bool is_read = im->mesh->needs_own_materials && part->mMaterialIndex < scene->mNumMaterials;
        converted_material *made =
            is_read ? &known[part->mMaterialIndex][!part->mTextureCoords[0]][has_colors]
                    : &known[scene->mNumMaterials][0][0];
        if (!made->is_made)
            *made = is_read ? convert(im, part, has_colors) : plain_material(im->mesh);
        unsigned set = made->layout.uv_set;
        bool has_set = set < AI_MAX_NUMBER_OF_TEXTURECOORDS && part->mTextureCoords[set];
        looks[i] = (part_look){made->number, part->mTextureCoords[has_set ? set : 0],
                               .colors = has_colors && is_read ? part->mColors[0] : NULL};
        set_uv_matrix(im->format, &made->layout.transform, looks[i].uv_matrix);
        if (im->pixel_count > MOST_KEPT_PIXELS)
            forget_pixels(im);
    }
    forget_pixels(im);
    free(known);
    return looks;
}
