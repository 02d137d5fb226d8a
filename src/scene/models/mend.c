#include "scene/models/mend.h"

#include "scene/models/edges.h"
#include "scene/models/junctions.h"
#include "scene/models/normals.h"
#include "scene/models/shells.h"
#include "tracer/aabb.h"

#include <stdlib.h>

void choose_middle(mesh *m, exact_bounds bounds, double sizes)
{
    double size = 0, distance = 0;
    for (int i = 0; i < 3; i++) {
        m->middle[i] = (bounds.min[i] + bounds.max[i]) / 2;
        size = fmax(size, bounds.max[i] - bounds.min[i]);
        distance = fmax(distance, fabs(m->middle[i]));
    }
    if (distance <= sizes * size)
        memset(m->middle, 0, sizeof m->middle);
}

static void find_bounds(mesh *m)
{
    aabb bounds = aabb_empty();
    for (int i = 0; i < m->triangle_count; i++)
        for (int k = 0; k < 3; k++)
            bounds = aabb_including(bounds, vec3_of(m->positions[m->triangles[i].position[k]]));
    m->min = vec3_lane(bounds.min, 0);
    m->max = vec3_lane(bounds.max, 0);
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
