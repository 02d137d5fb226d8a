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

/* For each mesh, the first that names the same file. Free the result. */
static mesh **find_first_spellings(scene *s)
{
    size_t count = (size_t)s->mesh_count;
    file_identity *files = scene_allocated(s, calloc(count, sizeof *files));
    mesh **firsts = files ? scene_allocated(s, calloc(count, sizeof(mesh *))) : NULL;
    for (int i = 0; firsts && i < s->mesh_count; i++) {
        files[i] = identify_file(s->meshes[i]->path);
        int first = 0;
        while (!is_same_identity(files[first], files[i]))
            first++;
        firsts[i] = s->meshes[first];
    }
    free(files);
    return firsts;
}

static void point_copies_at(scene *s, mesh *const *firsts)
{
    name_list paths = {0}; /* numbered as the meshes are, since no two are spelt alike */
    for (int i = 0; i < s->mesh_count; i++)
        if (names_add(&paths, s->meshes[i]->path) < 0)
            scene_allocated(s, NULL);
    for (int i = 0; i < s->object_count && !s->failed; i++) {
        object_description *copy = &s->objects[i];
        if (copy->mesh)
            copy->mesh = firsts[names_find(&paths, copy->mesh->path)];
    }
    names_free(&paths);
}

/* Leaves one mesh for each file, whatever names lead to it. */
static void merge_spellings(scene *s)
{
    mesh **firsts = find_first_spellings(s);
    if (firsts)
        point_copies_at(s, firsts);
    if (firsts && !s->failed) {
        int kept = 0;
        for (int i = 0; i < s->mesh_count; i++) {
            firsts[i]->needs_own_materials |= s->meshes[i]->needs_own_materials;
            if (firsts[i] == s->meshes[i])
                s->meshes[kept++] = s->meshes[i];
            else
                mesh_release(s->meshes[i]);
        }
        s->mesh_count = kept;
    }
    free(firsts);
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
