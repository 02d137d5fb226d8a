#include "model/normals.h"

bool make_normals(mesh *m)
{
    for (int i = 0; i < m->triangle_count; i++)
        for (int k = 0; k < 3; k++)
            if (m->triangles[i].normal[k] < 0)
                m->triangles[i].normal[k] = NOT_GIVEN;
    return true;
}
