#include "engine/cut_out_table.h"

#include "production/cut_outs.h"
#include "production/textures/image_with_alpha.h"

#include <stdlib.h>

/* For each texture, whether it shows an image with alpha. A checker comes after its two parts. */
static bool *find_alphas(const scene *s)
{
    bool *has_alpha = calloc((size_t)s->texture_count + 1, sizeof *has_alpha);
    for (int i = 0; has_alpha && i < s->texture_count; i++) {
        const texture *tex = &s->textures[i];
        has_alpha[i] = tex->kind == TEXTURE_CHECKER
                           ? has_alpha[tex->checker.even.index] || has_alpha[tex->checker.odd.index]
                           : tex->kind == TEXTURE_IMAGE && alpha_of(tex->image);
    }
    return has_alpha;
}

static cut_out cut_out_of(const material_description *mat, const bool *has_alpha)
{
    if (mat->has_opacity)
        return (cut_out){OPACITY_TEXTURE, .texture = mat->opacity.index};
    int shown = mat->settings.texture.index;
    if (shown != NO_TEXTURE && has_alpha[shown] && !any(is_glass_kind((int)mat->kind)))
        return (cut_out){OPACITY_ALPHA, .texture = shown};
    return (cut_out){0};
}

static cut_out own_cut_out(const scene *s, const mesh *m, int number, const bool *has_alpha)
{
    const mesh_material *own = &m->materials[number];
    cut_out cut = cut_out_of(&s->materials[m->first_material + number], has_alpha);
    if (!own->mask_path && (own->ignores_alpha || !has_alpha[cut.texture]))
        cut.source = OPACITY_EVEN;
    cut.transparency = own->transparency;
    cut.cutoff = own->alpha_cutoff;
    return cut;
}

bool cut_out_table_build(stage *st)
{
    const scene *s = st->scene;
    if (st->integrator != INTEGRATOR_PRODUCTION)
        return true;
    int count = s->object_count + s->material_count;
    cut_out *table = calloc((size_t)count + 1, sizeof *table);
    bool *has_alpha = find_alphas(s);
    if (!table || !has_alpha) {
        free(table);
        free(has_alpha);
        return false;
    }
    for (int i = 0; i < s->object_count; i++)
        if (s->objects[i].interior == INTERIOR_NONE)
            table[i] = cut_out_of(material_of(s, &s->objects[i]), has_alpha);
    for (int i = 0; i < s->mesh_count; i++) {
        const mesh *m = s->meshes[i];
        for (int k = 0; m->needs_own_materials && k < m->material_count; k++)
            table[s->object_count + m->first_material + k] = own_cut_out(s, m, k, has_alpha);
    }
    free(has_alpha);
    for (int i = 0; i < count; i++) {
        if (may_have_holes(&table[i])) {
            st->production.cut_outs = table;
            return true;
        }
    }
    free(table);
    return true;
}
