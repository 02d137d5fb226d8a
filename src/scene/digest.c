#include "scene/digest.h"

#include "base/checksum.h"

#include <stdio.h>

static digest digest_of(int size, uint32_t checksum)
{
    digest result;
    snprintf(result.text, sizeof result.text, "%d %lx", size, (unsigned long)checksum);
    return result;
}

digest image_digest(const image_texture *picture)
{
    size_t count = (size_t)picture->width * (size_t)picture->height * 3;
    return digest_of(picture->width, picture->light
                                         ? crc32_add(0, picture->light, count * sizeof(float))
                                         : crc32_add(0, picture->bytes, count));
}

static uint32_t add_list(uint32_t checksum, const void *items, int count, size_t size)
{
    return items ? crc32_add(checksum, items, (size_t)count * size) : checksum;
}

/* A material's picture is among the scene's textures, which have digests of their own. */
static uint32_t add_mesh_material(uint32_t checksum, const mesh_material *mat)
{
    const float3 colors[] = {mat->diffuse, mat->emitted};
    const uint8_t choices[] = {mat->image_path != NULL, mat->uses_vertex_colors};
    return crc32_add(crc32_add(checksum, colors, sizeof colors), choices, sizeof choices);
}

digest mesh_digest(const mesh *m)
{
    uint32_t checksum = add_list(0, m->positions, m->position_count, sizeof *m->positions);
    checksum = add_list(checksum, m->colors, m->position_count, sizeof *m->colors);
    checksum = add_list(checksum, m->normals, m->normal_count, sizeof *m->normals);
    checksum = add_list(checksum, m->uvs, m->uv_count, sizeof *m->uvs);
    checksum = add_list(checksum, m->triangles, m->triangle_count, sizeof *m->triangles);
    for (int i = 0; m->needs_own_materials && i < m->material_count; i++)
        checksum = add_mesh_material(checksum, &m->materials[i]);
    return digest_of(m->triangle_count, checksum);
}
