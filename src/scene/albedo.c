#include "scene/albedo.h"

#include "scene/file/format.h"

#include <stdlib.h>

bool *find_albedos(const scene *s)
{
    bool *is_albedo = calloc((size_t)s->texture_count + 1, sizeof *is_albedo);
    if (!is_albedo)
        return NULL;
    for (int i = 0; i < s->material_count; i++) {
        int index = s->materials[i].settings.texture.index;
        if (index != NO_TEXTURE && key_named(material_form((int)s->materials[i].kind), "albedo"))
            is_albedo[index] = true;
    }
    for (int i = s->texture_count - 1; i >= 0; i--) { /* a checker comes after its parts */
        const texture *tex = &s->textures[i];
        if (is_albedo[i] && tex->kind == TEXTURE_CHECKER)
            is_albedo[tex->checker.even.index] = is_albedo[tex->checker.odd.index] = true;
    }
    return is_albedo;
}

bool is_above_one(const texture *tex)
{
    return tex->kind == TEXTURE_SOLID && largest_part(vec3_of(tex->solid_color)) > 1;
}
