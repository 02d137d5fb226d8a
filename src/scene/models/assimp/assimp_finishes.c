/* glTF blends light, glass, metal and paint, and images may vary the blend. Our materials are each
 * of one kind, so every texel takes the kind that it has most of: see material_map.h. */
#include "base/memory.h"
#include "scene/models/assimp/importer.h"
#include "scene/models/colors.h"

#include <stdlib.h>

/* A finish is a light, or else a kind of surface with a step of roughness. */
enum { GLOWING, ROUGHNESS_STEPS = 17, FINISHES = 1 + (SURFACE_GLASS + 1) * ROUGHNESS_STEPS };
enum { RED, GREEN, BLUE };

typedef struct {
    const surface_recipe *recipe;
    int width, height; /* of the map */
    float light[256];  /* that each sRGB byte stands for */
} finish_survey;

static uint8_t byte_at(const finish_survey *survey, const model_image *map, int x, int y,
                       int channel)
{
    if (!map)
        return UINT8_MAX;
    size_t width = (size_t)map->pixels.width, height = (size_t)map->pixels.height;
    size_t column = (size_t)x * width / (size_t)survey->width;
    size_t row = (size_t)y * height / (size_t)survey->height;
    return image_byte(&map->pixels, 3 * (row * width + column) + (size_t)channel);
}

static float brightest_at(const finish_survey *survey, float3 factor, const model_image *map, int x,
                          int y)
{
    return brightest_of((float3){factor.x * survey->light[byte_at(survey, map, x, y, RED)],
                                 factor.y * survey->light[byte_at(survey, map, x, y, GREEN)],
                                 factor.z * survey->light[byte_at(survey, map, x, y, BLUE)]});
}

/* A light reflects nothing here, so a surface that glows only faintly is better left unlit. */
static int finish_at(const finish_survey *survey, int x, int y)
{
    const surface_recipe *r = survey->recipe;
    float glow = brightest_at(survey, r->emitted, r->emission, x, y);
    if (glow > 0 && glow >= brightest_at(survey, r->base.diffuse, r->colors, x, y) / 2)
        return GLOWING;
    const float half = UINT8_MAX / 2.0f;
    mesh_surface_kind kind = r->base.surface;
    if (r->metalness * (float)byte_at(survey, r->metalness_map, x, y, BLUE) >= half)
        kind = SURFACE_METAL;
    else if (r->transmission * (float)byte_at(survey, r->transmission_map, x, y, RED) >= half)
        kind = SURFACE_GLASS;
    int step = (byte_at(survey, r->roughness_map, x, y, GREEN) * (ROUGHNESS_STEPS - 1) + 127) / 255;
    return 1 + (int)kind * ROUGHNESS_STEPS + step;
}

static char *copy_of_path(const char *path)
{
    return path ? needed(copy_of_text(path)) : NULL;
}

static mesh_material material_for(const surface_recipe *r, int finish)
{
    mesh_material made = r->base;
    made.ignores_alpha |= !r->colors;
    made.image_path = copy_of_path(r->colors ? r->colors->path : NULL);
    made.mask_path = copy_of_path(r->base.mask_path);
    if (finish == GLOWING) {
        made.emitted = r->emitted;
        made.glow_path = copy_of_path(r->emission ? r->emission->path : NULL);
    } else {
        made.surface = (mesh_surface_kind)((finish - 1) / ROUGHNESS_STEPS);
        made.roughness *= (float)((finish - 1) % ROUGHNESS_STEPS) / (ROUGHNESS_STEPS - 1);
        if (made.surface == SURFACE_GLASS)
            made.diffuse =
                (float3){made.diffuse.x * (1 - r->absorbed.x), made.diffuse.y * (1 - r->absorbed.y),
                         made.diffuse.z * (1 - r->absorbed.z)};
        /* They look much alike, and only a matte surface can aim at lights. */
        if (made.surface == SURFACE_METAL && made.roughness > 0.9f)
            made.surface = SURFACE_MATTE;
    }
    return made;
}

static finish_survey start_survey(const surface_recipe *r)
{
    finish_survey survey = {r, 1, 1, {0}};
    const model_image *maps[] = {r->emission, r->metalness_map, r->roughness_map,
                                 r->transmission_map,
                                 brightest_of(r->emitted) > 0 ? r->colors : NULL};
    for (int i = 0; i < COUNT_OF(maps); i++) {
        if (maps[i] && maps[i]->pixels.width > survey.width)
            survey.width = maps[i]->pixels.width;
        if (maps[i] && maps[i]->pixels.height > survey.height)
            survey.height = maps[i]->pixels.height;
    }
    for (int i = 0; i <= UINT8_MAX; i++)
        survey.light[i] = (float)curve_to_light(SRGB_CURVE, i / 255.0);
    return survey;
}

int add_finishes(mesh *m, const surface_recipe *recipe)
{
    const finish_survey survey = start_survey(recipe);
    size_t count = (size_t)survey.width * (size_t)survey.height;
    uint8_t *texels = needed(calloc(count, 1)), *next = texels, places[FINISHES] = {0};
    bool is_used[FINISHES] = {false};
    for (int y = 0; y < survey.height; y++) {
        for (int x = 0; x < survey.width; x++) {
            *next = (uint8_t)finish_at(&survey, x, y);
            is_used[*next++] = true;
        }
    }
    int first = m->material_count; /* a light comes first, where light sampling looks for it */
    for (int finish = 0; finish < FINISHES; finish++) {
        if (!is_used[finish])
            continue;
        places[finish] = (uint8_t)(m->material_count - first);
        needed(MAKE_ROOM(m->materials, m->material_count));
        m->materials[m->material_count++] = material_for(recipe, finish);
    }
    for (size_t i = 0; i < count; i++)
        texels[i] = places[texels[i]];
    if (m->material_count > first + 1)
        m->materials[first].map = (material_map){texels, survey.width, survey.height};
    else
        free(texels);
    return first;
}
