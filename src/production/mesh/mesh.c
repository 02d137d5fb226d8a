#include "production/mesh/mesh.h"

#include <stdlib.h>

void mesh_release(mesh *m)
{
    for (int i = 0; i < m->material_count; i++) {
        free(m->materials[i].image_path);
        free(m->materials[i].mask_path);
        free(m->materials[i].glow_path);
        free(m->materials[i].map.places);
    }
    for (int i = 0; i < m->held_count; i++) {
        free(m->held_files[i].path);
        buffer_free(&m->held_files[i].content);
    }
    free(m->held_files);
    free(m->path);
    free(m->positions);
    free(m->colors);
    free(m->normals);
    free(m->uvs);
    free(m->triangles);
    free(m->is_turned);
    free(m->materials);
    *m = (mesh){0};
}
