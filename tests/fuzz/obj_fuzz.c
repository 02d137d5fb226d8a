/* A libFuzzer target for OBJ and MTL text. Each input is read as both. What is accepted must keep
 * the promises of production/mesh/mesh.h. It opens no file. */
#include "base/memory.h"
#include "scene/models/mtl.h"
#include "scene/models/obj.h"

#include <math.h>
#include <stdlib.h>

static void insist(bool holds)
{
    if (!holds)
        abort();
}

static bool are_places(const int32_t places[3], int count, bool may_lack)
{
    bool lacks = may_lack && places[0] == NOT_GIVEN;
    for (int k = 0; k < 3; k++)
        if (lacks ? places[k] != NOT_GIVEN : places[k] < 0 || places[k] >= count)
            return false;
    return true;
}

static bool is_between(float3 v, float3 min, float3 max)
{
    return v.x >= min.x && v.y >= min.y && v.z >= min.z && v.x <= max.x && v.y <= max.y &&
           v.z <= max.z;
}

static void check_mesh(const mesh *m)
{
    insist(m->triangle_count > 0);
    for (int i = 0; i < m->triangle_count; i++) {
        const mesh_triangle *t = &m->triangles[i];
        insist(are_places(t->position, m->position_count, false));
        insist(are_places(t->normal, m->normal_count, true));
        insist(are_places(t->uv, m->uv_count, true));
        insist(t->material >= 0 && t->material < m->material_count);
        insist(m->colors || !m->materials[t->material].uses_vertex_colors);
        for (int k = 0; k < 3; k++)
            insist(is_between(m->positions[t->position[k]], m->min, m->max));
    }
    for (int i = 0; i < m->normal_count; i++) {
        float3 n = m->normals[i];
        insist(fabsf(n.x * n.x + n.y * n.y + n.z * n.z - 1) < 1e-5f);
    }
    for (int i = 0; i < m->uv_count; i++)
        insist(isfinite(m->uvs[i].u + m->uvs[i].v));
    for (int i = 0; m->colors && i < m->position_count; i++)
        insist(is_between(m->colors[i], (float3){0, 0, 0}, (float3){1, 1, 1}));
}

/* In small pieces, so that lines and characters are split between them. */
static bool add_in_pieces(obj_reader *reader, const char *text, size_t size, error *why)
{
    size_t piece = 4 + size % 61;
    for (size_t at = 0; at < size; at += piece)
        if (!obj_add(reader, text + at, size - at < piece ? size - at : piece, why))
            return false;
    return true;
}

static void read_model(const char *text, size_t size, const uv_placement *placement)
{
    mesh m = {.path = copy_of_text("fuzz.obj")};
    obj_reader reader;
    buffer remarks = {0};
    error why;
    obj_start(&reader, &m, 10000);
    if (add_in_pieces(&reader, text, size, &why) && obj_finish(&reader, &remarks, &why)) {
        if (placement && m.material_count == 1)
            insist(place_uvs(&m, placement));
        check_mesh(&m);
    } else {
        insist(strncmp(why.message, "fuzz.obj:", 9) == 0 && !strchr(why.message, '\n'));
    }
    obj_free(&reader);
    buffer_free(&remarks);
    mesh_release(&m);
}

/* Random text seldom has vertices for its faces, so the bytes also serve as one polygon's points.
 */
static void read_as_polygon(const uint8_t *bytes, size_t size)
{
    buffer text = {0};
    for (size_t i = 0; i < size; i++)
        buffer_print(&text, "v %d %d %d\n", bytes[i] & 7, bytes[i] >> 3 & 7, bytes[i] >> 7);
    buffer_print(&text, "f");
    for (size_t i = 0; i < size; i++)
        buffer_print(&text, " %d", (int)i + 1);
    read_model(text.data, text.size, NULL);
    buffer_free(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *text = (const char *)bytes;
    mtl_library library = {0};
    const mtl_material *first = NULL;
    if (mtl_read(&library, "fuzz.mtl", text, size, &(error){""}) && library.names.count > 0) {
        first = mtl_find(&library, library.names.names[0]);
        insist(first && is_between(first->diffuse, (float3){0, 0, 0}, (float3){1, 1, 1}));
    }
    read_model(text, size, first && first->image.name ? &first->image.placement : NULL);
    mtl_free(&library);
    if (size > 0 && size <= 40 && bytes[0] == 'p')
        read_as_polygon(bytes, size);
    return 0;
}
