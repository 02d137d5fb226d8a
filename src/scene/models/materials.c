#include "scene/models/materials.h"

#include "base/memory.h"
#include "image/decode.h"
#include "platform/files.h"
#include "scene/models/colors.h"
#include "scene/models/edges.h"
#include "scene/models/fields.h"
#include "scene/models/mtl_finish.h"
#include "scene/models/nearby_files.h"

#include <stdlib.h>

enum { LARGEST_MTL = 16 << 20, MOST_REMARKS = 8 };
enum { MOST_MISSING = 1024 }; /* each file that is missing costs a search of several folders */
enum { MOST_TRIED = 64 };     /* readable images. A scene may have no more, and is refused later */

typedef struct {
    mesh *mesh;
    mtl_library library;
    name_list files;                /* the paths of the MTL files that were read */
    bool lacks_a_file;              /* some MTL file is missing */
    int missing_count;              /* of MTL files and images */
    name_list readable, unreadable; /* the paths of the images that were tried */
    name_list said;                 /* the remarks, so that none is made twice */
    buffer path;                    /* of the file that was last looked for */
    bool failed;                    /* memory ran out */
} material_search;

/* Frees the text. */
static void keep_remark(material_search *search, buffer *text)
{
    search->failed |= text->failed || names_add(&search->said, text->data) < 0;
    buffer_free(text);
}

static void remark(material_search *search, const char *path, const char *before, const char *name,
                   const char *after)
{
    buffer text = {0};
    buffer_print(&text, "%s: %s '%.200s'%s\n", path, before, name, after);
    keep_remark(search, &text);
}

static bool read_found_library(material_search *search, error *why)
{
    if (names_find(&search->files, search->path.data) >= 0)
        return true;
    if (search->files.count == MOST_LIBRARIES)
        return FAILED(why, "%s: the limit is %d MTL files", search->mesh->path, MOST_LIBRARIES);
    int number = names_add(&search->files, search->path.data);
    if (number < 0)
        return FAILED(why, "not enough memory for '%s'", search->path.data);
    const char *path = search->files.names[number];
    buffer text = {0};
    bool was_read = read_file(path, LARGEST_MTL, &text, why) &&
                    mtl_read(&search->library, path, text.data, text.size, why);
    buffer_free(&text);
    return was_read;
}

/* Looks for a file that is named as the model is, but for its ending. */
static bool find_namesake(material_search *search, const char *ending)
{
    const char *path = search->mesh->path, *name = without_folders(path);
    const char *dot = strrchr(name, '.');
    size_t length = dot ? (size_t)(dot - name) : strlen(name);
    buffer namesake = {0};
    buffer_print(&namesake, "%.*s%s", (int)length, name, ending);
    bool found = !namesake.failed && find_nearby_file(path, namesake.data, &search->path);
    buffer_free(&namesake);
    return found;
}

/* So that --watch sees the file arrive, and no output is written in its place. */
static void note_missing(material_search *search)
{
    search->missing_count++;
    if (!search->path.failed)
        report_read(search->path.data);
}

static bool read_library(material_search *search, const char *name, error *why)
{
    const char *owner = search->mesh->path;
    if (find_nearby_file(owner, name, &search->path))
        return read_found_library(search, why);
    note_missing(search);
    search->lacks_a_file = true;
    if (find_namesake(search, ".mtl")) { /* both were renamed, and the name inside was not */
        remark(search, owner, "cannot find", name, ", so the MTL of the model's own name is used");
        return read_found_library(search, why);
    }
    remark(search, owner, "cannot find", name, ", so its materials are plain");
    return true;
}

/* A name may hold spaces, so in a list it is the ending ".mtl", or a quote, that closes each. */
static size_t first_name_length(const char *list)
{
    const char *quote = *list == '"' ? strchr(list + 1, '"') : NULL;
    if (quote)
        return (size_t)(quote + 1 - list);
    for (const char *dot = list; (dot = strchr(dot, '.')); dot++)
        if (take_word(&(const char *){dot}, ".mtl"))
            return (size_t)(dot - list) + strlen(".mtl");
    return strlen(list);
}

static bool read_libraries(material_search *search, const char *list, error *why)
{
    if (find_nearby_file(search->mesh->path, list, &search->path))
        return read_found_library(search, why);
    bool was_read = true;
    for (int count = 0; was_read && *list && (count == 0 || *list != '#'); count++) {
        if (count == MOST_LIBRARIES)
            return FAILED(why, "%s: the limit is %d MTL files", search->mesh->path, MOST_LIBRARIES);
        size_t length = first_name_length(list);
        buffer first = {0};
        buffer_append(&first, list, length);
        char *name = first.failed ? NULL : copy_of_name(first.data);
        search->failed |= !name;
        was_read = !name || read_library(search, name, why);
        free(name);
        buffer_free(&first);
        list = skip_blanks(list + length);
    }
    return was_read;
}

/* assimp calls the images inside a glb or FBX file *0, *1 and so on, and can write them out. */
static bool find_extracted_image(material_search *search, const mtl_material *given,
                                 const char *name)
{
    static const char *const kinds[] = {"jpg", "bmp", "png"};
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        char ending[32];
        snprintf(ending, sizeof ending, "_img%.10s.%s", name + 1, kinds[i]);
        if (find_namesake(search, ending))
            return true;
    }
    note_missing(search);
    remark(search, given->file, "the image", name,
           " is still inside the original model; get it with: assimp extract model.glb");
    return false;
}

/* Beside the MTL file, as it should be, or else beside the model. */
static bool find_named_image(material_search *search, const mtl_material *given, const char *name)
{
    if (find_nearby_file(given->file, name, &search->path) ||
        find_nearby_file(search->mesh->path, name, &search->path))
        return true;
    note_missing(search);
    remark(search, given->file, "cannot find", name,
           name == given->mask.name ? ", so it cuts no holes" : ", so a plain colour is used");
    return false;
}

/* Only decoding it can tell, and what stands in for it must be settled now. */
static bool can_read_found_image(material_search *search, const mtl_material *given,
                                 const char *name)
{
    const char *path = search->path.data;
    if (names_find(&search->unreadable, path) >= 0)
        return false;
    if (names_find(&search->readable, path) >= 0 || search->readable.count == MOST_TRIED)
        return true;
    image picture;
    error why;
    bool can_read = image_load(path, READ_USUALLY, &picture, &(image_oddities){0}, &why);
    search->failed |= names_add(can_read ? &search->readable : &search->unreadable, path) < 0;
    if (can_read) {
        image_free(&picture);
        return true;
    }
    search->missing_count++;
    buffer text = {0};
    buffer_print(&text, "%s: %s; %s\n", given->file, why.message,
                 name == given->mask.name ? "it cuts no holes" : "a plain colour is used");
    keep_remark(search, &text);
    return false;
}

/* NULL if it is missing, or cannot be read. */
static char *find_image(material_search *search, const mtl_material *given, const char *name)
{
    bool is_embedded = name[0] == '*' && is_digit(name[1]);
    if (search->missing_count > MOST_MISSING ||
        !(is_embedded ? find_extracted_image(search, given, name)
                      : find_named_image(search, given, name)) ||
        !can_read_found_image(search, given, name))
        return NULL;
    char *path = copy_of_text(search->path.data);
    search->failed |= !path;
    return path;
}

/* A light reflects nothing here, so a surface that glows only faintly is better left matte. */
static bool glows(material_search *search, const mtl_material *given, const char *name)
{
    if (given->has_glow_image) { /* it usually lights a small part, and Ke would light the whole */
        remark(search, given->file, "map_Ke is not read, so", name, " does not glow");
        return false;
    }
    if (is_zero(given->emitted))
        return false;
    if (brightest_of(given->emitted) >= (given->image.name ? 1 : brightest_of(given->diffuse)))
        return true;
    remark(search, given->file, "Ke is dimmer than the colour of", name, ", so it does not glow");
    return false;
}

/* Kd times (base + gain * image). Maya writes a black Kd where an image takes its place. */
static void multiply_image(const mtl_material *given, mesh_material *material)
{
    float3 c = given->has_diffuse && !is_zero(given->diffuse) ? given->diffuse : (float3){1, 1, 1};
    float base = fmaxf(given->image.base, 0), white = base + fmaxf(given->image.gain, 0);
    material->diffuse =
        (float3){fminf(c.x * white, 1), fminf(c.y * white, 1), fminf(c.z * white, 1)};
    material->image_base = white > 0 ? base / white : 0;
}

static char *find_map(material_search *search, const mtl_material *given, const mtl_map *map,
                      bool has_uvs)
{
    if (map->name && !has_uvs)
        remark(search, search->mesh->path, "it has no texture coordinates for", map->name,
               map == &given->mask ? ", so it cuts no holes" : ", so a plain colour is used");
    return map->name && has_uvs ? find_image(search, given, map->name) : NULL;
}

/* A face has one set of texture coordinates, so one map's options place both. */
static const mtl_map *leading_map(const mtl_material *given, const mesh_material *material)
{
    return material->image_path ? &given->image : &given->mask;
}

static bool are_placed_alike(const mtl_map *a, const mtl_map *b)
{
    const uv_placement *p = &a->placement, *q = &b->placement;
    return p->scale.u == q->scale.u && p->scale.v == q->scale.v && p->offset.u == q->offset.u &&
           p->offset.v == q->offset.v && a->is_clamped == b->is_clamped;
}

static void add_holes(material_search *search, const mtl_material *given, const char *name,
                      bool has_uvs, mesh_material *material)
{
    const mtl_map *mask_map = &given->mask;
    material->transparency = mtl_transparency(given);
    /* Blender names the image twice, and means its alpha even if it has none. */
    if (!mask_map->name || (given->image.name && strcmp(mask_map->name, given->image.name) == 0))
        return;
    material->mask_path = find_map(search, given, mask_map, has_uvs);
    if (material->mask_path && !are_placed_alike(mask_map, leading_map(given, material)))
        remark(search, given->file, "the map_d of", name,
               " takes the -s, -o and -clamp of its map_Kd");
    if (material->mask_path && (mask_map->base != 0 || mask_map->gain != 1))
        remark(search, given->file, "the -mm on the map_d of", name, " is not read");
}

/* Light comes first, then an image, then the vertices' colours, and Kd last. Exporters write a
 * stock grey as the Kd of a model that has colours, so the two are not multiplied. */
static void apply(material_search *search, const mtl_material *given, const char *name,
                  bool has_uvs, mesh_material *material)
{
    bool is_lamp = glows(search, given, name);
    char *image_path = find_map(search, given, &given->image, has_uvs);
    if (is_lamp || image_path || !material->uses_vertex_colors)
        *material = (mesh_material){.diffuse = given->diffuse, .image_path = image_path};
    if (image_path)
        multiply_image(given, material);
    else if (given->image.name &&
             is_zero(material->diffuse)) /* that Kd was never meant to be seen */
        material->diffuse = PLAIN_GREY;
    add_holes(search, given, name, has_uvs, material);
    material->wraps[0] = material->wraps[1] =
        leading_map(given, material)->is_clamped ? WRAP_CLAMP : WRAP_REPEAT;
    if (is_lamp)
        material->emitted = given->emitted;
    else
        apply_finish(given, material);
    if (material->transparency == 1)
        remark(search, given->file, "d is 0, so", name, " cannot be seen");
}

static void apply_all(material_search *search, const name_list *names)
{
    mesh *m = search->mesh;
    bool *has_uvs = calloc((size_t)m->material_count, sizeof *has_uvs);
    uv_placement *placements = malloc((size_t)m->material_count * sizeof *placements);
    search->failed |= !has_uvs || !placements;
    for (int i = 0; has_uvs && i < m->triangle_count; i++)
        has_uvs[m->triangles[i].material] |= m->triangles[i].uv[0] != NOT_GIVEN;
    for (int i = 0; has_uvs && placements && i < m->material_count; i++) {
        const char *name = names->names[i];
        const mtl_material *given = mtl_find(&search->library, name);
        if (given)
            apply(search, given, name, has_uvs[i], &m->materials[i]);
        else if (*name && !(search->lacks_a_file && search->files.count == 0))
            remark(search, m->path, "no MTL file has the material", name, ", so it is plain");
        const mesh_material *made = &m->materials[i];
        bool has_map = given && (made->image_path || made->mask_path);
        placements[i] = has_map ? leading_map(given, made)->placement : UVS_AS_GIVEN;
    }
    search->failed = search->failed || !place_uvs(m, placements);
    free(has_uvs);
    free(placements);
}

static void pass_on_remarks(const material_search *search, buffer *remarks)
{
    int count = search->said.count;
    for (int i = 0; i < count && i < MOST_REMARKS; i++)
        buffer_print(remarks, "%s", search->said.names[i]);
    if (count > MOST_REMARKS)
        buffer_print(remarks, "%s: and %d more of the kind\n", search->mesh->path,
                     count - MOST_REMARKS);
}

bool read_own_materials(const obj_reader *r, buffer *remarks, error *why)
{
    material_search search = {.mesh = r->mesh};
    bool was_read = true;
    for (int i = 0; was_read && i < r->libraries.count && search.missing_count <= MOST_MISSING; i++)
        was_read = read_libraries(&search, r->libraries.names[i], why);
    if (was_read) {
        apply_all(&search, &r->materials);
        pass_on_remarks(&search, remarks);
    }
    if (was_read && search.missing_count > MOST_MISSING)
        was_read = FAILED(why,
                          "%s: over %d of the files that it needs are missing or unreadable; give "
                          "the mesh a material",
                          r->mesh->path, MOST_MISSING);
    if (was_read && (search.failed || search.path.failed))
        was_read = FAILED(why, "not enough memory for '%s'", r->mesh->path);
    mtl_free(&search.library);
    names_free(&search.files);
    names_free(&search.readable);
    names_free(&search.unreadable);
    names_free(&search.said);
    buffer_free(&search.path);
    return was_read;
}
