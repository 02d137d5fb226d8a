#include "render/meshes.h"

#include "platform/files.h"
#include "scene/models/edges.h"
#include "scene/models/import.h"
#include "scene/models/materials.h"
#include "scene/shorthand.h"
#include "scene/transform.h"

#include <stdlib.h>

#define LARGEST_OBJ ((uint64_t)8 << 30)

static bool read_mesh(mesh *m, int most_triangles, buffer *remarks, error *why)
{
    if (import_format_of(m->path) != NOT_IMPORTED)
        return import_model(m, most_triangles, remarks, why);
    obj_reader reader;
    obj_start(&reader, m, most_triangles);
    bool was_read = read_file_in_pieces(m->path, LARGEST_OBJ, obj_add, &reader, why) &&
                    obj_finish(&reader, remarks, why) &&
                    (!m->needs_own_materials || read_own_materials(&reader, remarks, why));
    obj_free(&reader);
    return was_read;
}

static material_id add_surface(scene *s, const mesh_material *own)
{
    float3 light = own->emitted, plain = own->diffuse;
    float index = own->refraction_index > 0 ? own->refraction_index : 1.5f;
    if (!is_zero(light))
        return diffuse_light(s, own->glow_path ? image_file(s, own->glow_path)
                                               : solid_color(s, light.x, light.y, light.z));
    if (own->surface == SURFACE_CLEAR_GLASS)
        return material_with(s, MATERIAL_DIELECTRIC, (texture_id){NO_TEXTURE}, index);
    texture_id albedo = own->image_path ? image_file(s, own->image_path)
                                        : solid_color(s, plain.x, plain.y, plain.z);
    if (own->surface == SURFACE_METAL)
        return metal(s, albedo, own->roughness * own->roughness);
    if (own->surface == SURFACE_MATTE)
        return lambertian(s, albedo);
    material_kind kind = own->surface == SURFACE_GLASS ? MATERIAL_GLASS : MATERIAL_POLISHED;
    return add_material(
        s, (material_description){{albedo, own->roughness, index}, kind, .bump = {NO_TEXTURE}});
}

static void add_own_material(scene *s, const mesh_material *own)
{
    material_id added = add_surface(s, own);
    const char *mask_path = own->mask_path;
    if (!mask_path && !is_zero(own->emitted)) /* a lamp shows no image, but has its holes */
        mask_path = own->image_path;
    if (!mask_path || s->failed)
        return;
    s->materials[added.index].opacity = image_file(s, mask_path);
    s->materials[added.index].has_opacity = true;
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

/* Leaves one mesh for each file, whatever names lead to it. */
static void merge_spellings(scene *s)
{
    file_identity *files = scene_allocated(s, calloc((size_t)s->mesh_count, sizeof *files));
    if (!files)
        return;
    int kept = 0;
    for (int i = 0; i < s->mesh_count; i++) {
        mesh *m = s->meshes[i];
        files[kept] = identify_file(m->path);
        int first = 0;
        while (!is_same_identity(files[first], files[kept]))
            first++;
        if (first == kept) {
            s->meshes[kept++] = m;
        } else {
            s->meshes[first]->needs_own_materials |= m->needs_own_materials;
            mesh_release(m); /* the scene still keeps the empty struct */
        }
        m->original = s->meshes[first];
    }
    free(files);
    s->mesh_count = kept;
    for (int i = 0; i < s->object_count; i++)
        if (s->objects[i].mesh)
            s->objects[i].mesh = s->objects[i].mesh->original;
}

bool load_meshes(scene *s, buffer *remarks, error *why)
{
    if (s->mesh_count > 1 && s->meshes[0]->triangle_count == 0)
        merge_spellings(s);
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
