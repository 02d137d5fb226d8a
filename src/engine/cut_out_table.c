#include "engine/cut_out_table.h"

#include "production/cut_outs.h"
#include "production/textures/image_with_alpha.h"

#include <stdlib.h>

static bool has_alpha(const scene *s, texture_id id)
{
    return id.index != NO_TEXTURE && s->textures[id.index].kind == TEXTURE_IMAGE &&
           alpha_of(s->textures[id.index].image);
}

static cut_out cut_out_of(const scene *s, const material_description *mat)
{
    texture_id id = mat->has_opacity ? mat->opacity : mat->settings.texture;
    if (has_alpha(s, id) && !any(is_glass_kind((int)mat->kind)))
        return (cut_out){OPACITY_ALPHA, .texture = id.index};
    if (!mat->has_opacity)
        return (cut_out){0};
    bool is_image = s->textures[id.index].kind == TEXTURE_IMAGE;
    return (cut_out){is_image ? OPACITY_GREY : OPACITY_TEXTURE, .texture = id.index};
}

static cut_out own_cut_out(const scene *s, const mesh *m, int number)
{
    const mesh_material *own = &m->materials[number];
    cut_out cut = cut_out_of(s, &s->materials[m->first_material + number]);
    if (!own->mask_path && (own->ignores_alpha || cut.source != OPACITY_ALPHA))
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
    if (!table)
        return false;
    for (int i = 0; i < s->object_count; i++)
        if (s->objects[i].interior == INTERIOR_NONE)
            table[i] = cut_out_of(s, material_of(s, &s->objects[i]));
    for (int i = 0; i < s->mesh_count; i++) {
        const mesh *m = s->meshes[i];
        for (int k = 0; m->needs_own_materials && k < m->material_count; k++)
            table[s->object_count + m->first_material + k] = own_cut_out(s, m, k);
    }
    for (int i = 0; i < count; i++) {
        if (may_have_holes(&table[i])) {
            st->production.cut_outs = table;
            return true;
        }
    }
    free(table);
    return true;
}
