#include "scene/models/mend.h"

#include "scene/models/edges.h"
#include "scene/models/junctions.h"
#include "scene/models/normals.h"
#include "scene/models/shells.h"

#include <stdlib.h>

static void find_bounds(mesh *m)
{
    float3 min = m->positions[m->triangles[0].position[0]], max = min;
    for (int i = 0; i < m->triangle_count; i++) {
        for (int k = 0; k < 3; k++) {
            float3 p = m->positions[m->triangles[i].position[k]];
            min = (float3){p.x < min.x ? p.x : min.x, p.y < min.y ? p.y : min.y,
                           p.z < min.z ? p.z : min.z};
            max = (float3){p.x > max.x ? p.x : max.x, p.y > max.y ? p.y : max.y,
                           p.z > max.z ? p.z : max.z};
        }
    }
    m->min = min;
    m->max = max;
}

static void *shrunk(void *list, int count, size_t item_size)
{
    if (count == 0) {
        free(list);
        return NULL;
    }
    void *smaller = list ? realloc(list, (size_t)count * item_size) : NULL;
    return smaller ? smaller : list;
}

static void shrink_lists(mesh *m)
{
    m->positions = shrunk(m->positions, m->position_count, sizeof *m->positions);
    m->colors = shrunk(m->colors, m->position_count, sizeof *m->colors);
    m->normals = shrunk(m->normals, m->normal_count, sizeof *m->normals);
    m->uvs = shrunk(m->uvs, m->uv_count, sizeof *m->uvs);
    m->triangles = shrunk(m->triangles, m->triangle_count, sizeof *m->triangles);
}

static bool mend_surface(mesh *m)
{
    seams found;
    bool has_memory = find_seams(&found, m) && close_junctions(&found) && orient_shells(&found) &&
                      make_normals(m, found.first_copies);
    seams_free(&found);
    return has_memory;
}

bool mend_mesh(mesh *m)
{
    for (int i = 0; i < m->normal_count; i++)
        if (is_zero(m->normals[i])) /* no triangle uses it */
            m->normals[i].y = 1;
    if (!mend_surface(m))
        return false;
    find_bounds(m);
    shrink_lists(m);
    return true;
}
