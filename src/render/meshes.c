#include "render/meshes.h"

#include "model/materials.h"
#include "model/wide_vector.h"
#include "platform/files.h"
#include "scene/shorthand.h"

#include <stdlib.h>

#define LARGEST_OBJ ((uint64_t)8 << 30)

static bool read_mesh(mesh *m, int most_triangles, buffer *remarks, error *why)
{
    obj_reader reader;
    obj_start(&reader, m, most_triangles);
    bool was_read = read_file_in_pieces(m->path, LARGEST_OBJ, obj_add, &reader, why) &&
                    obj_finish(&reader, remarks, why) &&
                    (!m->needs_own_materials || read_own_materials(&reader, remarks, why));
    obj_free(&reader);
    return was_read;
}

static void add_own_material(scene *s, const mesh_material *own)
{
    float3 light = own->emitted, plain = own->diffuse;
    if (!is_zero(light))
        diffuse_light(s, solid_color(s, light.x, light.y, light.z));
    else if (own->image_path)
        lambertian(s, image_file(s, own->image_path));
    else
        matte(s, plain.x, plain.y, plain.z);
}

static void add_own_materials(scene *s, mesh *m)
{
    int textures_before = s->texture_count;
    m->first_material = s->material_count;
    for (int i = 0; i < m->material_count; i++)
        add_own_material(s, &m->materials[i]);
    s->mesh_texture_count += s->texture_count - textures_before;
}

/* So that a dump of the scene finds it from anywhere. */
static void make_path_absolute(mesh *m)
{
    char *full = absolute_path(m->path);
    if (full) {
        free(m->path);
        m->path = full;
    }
}

bool load_meshes(scene *s, buffer *remarks, error *why)
{
    int triangles_left = MOST_TRIANGLES;
    for (int i = 0; i < s->mesh_count && !s->failed; i++) {
        mesh *m = s->meshes[i];
        if (m->triangle_count == 0) {
            if (!read_mesh(m, triangles_left, remarks, why))
                return false;
            make_path_absolute(m);
            if (m->needs_own_materials)
                add_own_materials(s, m);
        }
        triangles_left -= m->triangle_count;
    }
    return !s->failed || FAILED(why, "%s", s->failure.message);
}
