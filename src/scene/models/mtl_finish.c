#include "scene/models/mtl_finish.h"

#include "scene/models/colors.h"
#include "scene/models/edges.h"

static bool is_given(float number)
{
    return number != (float)NOT_GIVEN;
}

/* Tr should be 1 - d, but MeshLab writes `Tr 1` for a solid surface. So d overrules it. Beside a
 * mask, `d 0` is only the value that the mask replaces. */
float mtl_transparency(const mtl_material *given)
{
    if (!is_given(given->dissolve))
        return given->transparency > 0 && given->transparency < 1 ? given->transparency : 0;
    return given->dissolve == 0 && given->mask.name ? 0 : 1 - given->dissolve;
}

/* Blender gives every material an index, and Maya gives every one `illum 4` and a Tf. Beside Pr,
 * though, Tf is Blender's transmission. */
static bool is_glass(const mtl_material *given)
{
    bool refracts = given->illum == 6 || given->illum == 7;
    bool transmits = is_given(given->roughness) && given->transmission >= 0.5f && given->illum != 4;
    bool is_clear = refracts || transmits || mtl_transparency(given) > 0.1f;
    bool has_index = !is_given(given->refraction_index) ? refracts || given->illum == 4
                                                        : given->refraction_index > 1;
    return is_clear && has_index && !given->mask.name;
}

static bool is_metal(const mtl_material *given)
{
    if (is_given(given->metallic))
        return given->metallic >= 0.5f;
    return (given->illum == 3 || given->illum == 5) && !is_zero(given->specular);
}

static bool is_polished(const mtl_material *given)
{
    bool has_highlights = given->illum != 0 && given->illum != 1 && !is_zero(given->specular);
    return is_given(given->roughness) || (has_highlights && given->shininess > 0);
}

/* Blender writes Ns as 1000 (1 - roughness)^2. */
static float roughness_of(const mtl_material *given)
{
    if (is_given(given->roughness))
        return given->roughness;
    return !is_given(given->shininess) ? 0 : 1 - sqrtf(given->shininess / 1000);
}

void apply_finish(const mtl_material *given, mesh_material *material)
{
    /* Only beside Pr do Kd and the roughness describe glass. Elsewhere they are stock values. */
    mesh_surface_kind glass = is_given(given->roughness) ? SURFACE_GLASS : SURFACE_CLEAR_GLASS;
    material->surface = is_glass(given)      ? glass
                        : is_metal(given)    ? SURFACE_METAL
                        : is_polished(given) ? SURFACE_POLISHED
                                             : SURFACE_MATTE;
    material->roughness = roughness_of(given);
    material->refraction_index = given->refraction_index > 1 ? given->refraction_index : 0;
    if (material->surface == glass)
        material->transparency = 0;

    /* Older files give a mirror its colour in Ks, and next to none in Kd. */
    bool has_no_color = !given->has_diffuse || brightest_of(given->diffuse) < 0.1f;
    if (material->surface == SURFACE_METAL && !is_given(given->metallic) && has_no_color &&
        !material->image_path && !material->uses_vertex_colors)
        material->diffuse = given->specular;
}
