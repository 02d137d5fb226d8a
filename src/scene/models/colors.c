#include "scene/models/colors.h"

#include "image/curve.h"

#include <stdlib.h>

enum { STEPS = 4 * 255 }; /* so that each byte has an entry of its own in the table */

float brightest_of(float3 c)
{
    float larger = c.x > c.y ? c.x : c.y;
    return larger > c.z ? larger : c.z;
}

static float look_up(const float *table, float level, float white)
{
    if (level >= white)
        return 1;
    float place = level / white * (float)STEPS;
    int below = place < (float)STEPS ? (int)place : STEPS - 1;
    return table[below] + (place - (float)below) * (table[below + 1] - table[below]);
}

static void make_linear(mesh *m)
{
    float table[STEPS + 1], white = 1;
    for (int i = 0; i <= STEPS; i++)
        table[i] = (float)curve_to_light(SRGB_CURVE, i / (double)STEPS);
    for (int i = 0; i < m->position_count; i++)
        if (brightest_of(m->colors[i]) >= 2) /* a little over 1 is only a bright colour */
            white = 255;
    for (int i = 0; i < m->position_count; i++) {
        float3 c = m->colors[i];
        m->colors[i] = c.x < 0 ? PLAIN_GREY
                               : (float3){look_up(table, c.x, white), look_up(table, c.y, white),
                                          look_up(table, c.z, white)};
    }
}

/* Where only some parts of a model have colours, Blender writes none for the others, and assimp
 * writes black. Either way those parts should keep their material's colour. */
static bool mark_colored_materials(mesh *m)
{
    bool found = false;
    for (int i = 0; i < m->triangle_count; i++) {
        mesh_material *material = &m->materials[m->triangles[i].material];
        for (int k = 0; k < 3 && !material->uses_vertex_colors; k++) {
            if (brightest_of(m->colors[m->triangles[i].position[k]]) > 0) {
                *material = (mesh_material){.diffuse = {1, 1, 1}, .uses_vertex_colors = true};
                found = true;
            }
        }
    }
    return found;
}

void settle_colors(mesh *m)
{
    if (m->colors && mark_colored_materials(m)) {
        make_linear(m);
    } else {
        free(m->colors);
        m->colors = NULL;
    }
}
