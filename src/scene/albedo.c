#include "scene/albedo.h"

#include "scene/file/format.h"

#include <stdlib.h>

static bool has_albedo(material_kind kind)
{
    form f = material_form((int)kind);
    for (int list = 0; list < KEY_LISTS; list++)
        for (const file_key *k = f.keys[list]; k && k->name; k++)
            if (strcmp(k->name, "albedo") == 0)
                return true;
    return false;
}

bool *find_albedos(const scene *s)
{
    bool *is_albedo = calloc((size_t)s->texture_count + 1, sizeof *is_albedo);
    if (!is_albedo)
        return NULL;
    for (int i = 0; i < s->material_count; i++) {
        int index = s->materials[i].settings.texture.index;
        if (index != NO_TEXTURE && has_albedo(s->materials[i].kind))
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
