#include "scene/models/uv_placement.h"

#include "base/memory.h"

#include <stdlib.h>

/* Materials may share a uv, so each moves a copy. This is a uv's latest copy. */
typedef struct {
    int32_t material, place;
} uv_copy;

static bool moves_uvs(const uv_placement *p)
{
    return p->scale.u != 1 || p->scale.v != 1 || p->offset.u != 0 || p->offset.v != 0;
}

static bool is_moved(const mesh_triangle *triangle, const uv_placement *placements)
{
    return triangle->uv[0] != NOT_GIVEN && moves_uvs(&placements[triangle->material]);
}

static void move_corners(mesh *m, mesh_triangle *triangle, const uv_placement *p, uv_copy *copies)
{
    for (int k = 0; k < 3; k++) {
        mesh_uv uv = m->uvs[triangle->uv[k]];
        uv_copy *copy = &copies[triangle->uv[k]];
        if (copy->place == 0 || copy->material != triangle->material) {
            *copy = (uv_copy){triangle->material, m->uv_count++};
            m->uvs[copy->place] =
                (mesh_uv){uv.u * p->scale.u + p->offset.u, uv.v * p->scale.v + p->offset.v};
        }
        triangle->uv[k] = copy->place;
    }
}

bool place_uvs(mesh *m, const uv_placement *placements)
{
    size_t most_copies = 0;
    for (int i = 0; i < m->triangle_count; i++)
        most_copies += is_moved(&m->triangles[i], placements) ? 3 : 0;
    if (most_copies == 0)
        return true;
    uv_copy *copies = calloc((size_t)m->uv_count, sizeof *copies);
    bool has_room = copies && RESIZE(m->uvs, (size_t)m->uv_count + most_copies);
    for (int i = 0; has_room && i < m->triangle_count; i++)
        if (is_moved(&m->triangles[i], placements))
            move_corners(m, &m->triangles[i], &placements[m->triangles[i].material], copies);
    free(copies);
    return has_room && RESIZE(m->uvs, (size_t)m->uv_count);
}
