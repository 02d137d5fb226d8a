#include "production/mesh/mesh_glow.h"

#include <stdlib.h>

wide_vector twice_the_area(const mesh *m, int triangle)
{
    const int32_t *corners = m->triangles[triangle].position;
    wide_vector a = widened(m->positions[corners[0]]);
    return wide_cross(wide_sub(widened(m->positions[corners[1]]), a),
                      wide_sub(widened(m->positions[corners[2]]), a));
}

static double glowing_area(const mesh *m, int triangle, bool by_own_materials)
{
    float3 light = by_own_materials ? m->materials[m->triangles[triangle].material].emitted
                                    : (float3){1, 1, 1};
    return any(is_not_black(vec3_of(light))) ? wide_length(twice_the_area(m, triangle)) / 2 : 0;
}

/* By the triangles' numbers, or NULL. */
static int32_t *find_slots(const mesh_copies *meshes, const mesh *m, int first_slot)
{
    int32_t *slots = calloc((size_t)m->triangle_count, sizeof *slots);
    for (int slot = first_slot; slots && slot < first_slot + m->triangle_count; slot++)
        slots[triangle_in(meshes, slot).number] = slot;
    return slots;
}

bool list_glowing_triangles(const mesh_copies *meshes, const mesh *m, int first_slot,
                            bool by_own_materials, glowing_triangles *glow)
{
    double *areas = calloc((size_t)m->triangle_count + 1, sizeof *areas);
    int32_t *slots = find_slots(meshes, m, first_slot);
    size_t count = 0;
    for (int i = 0; areas && i < m->triangle_count; i++) {
        areas[i] = glowing_area(m, i, by_own_materials);
        count += areas[i] > 0;
    }
    *glow = (glowing_triangles){.slots.steps = calloc(count + 1, sizeof(cdf_step))};
    bool has_memory = areas && slots && glow->slots.steps;
    if (has_memory) {
        glow->area = (float)distribution_build(&glow->slots, areas, m->triangle_count);
        if (glow->area < 1e-36f) /* too little for a float */
            glow->slots.count = 0;
        for (int i = 0; i < glow->slots.count; i++)
            glow->slots.steps[i].item = slots[glow->slots.steps[i].item];
    }
    free(areas);
    free(slots);
    return has_memory;
}
