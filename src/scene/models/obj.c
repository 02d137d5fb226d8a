#include "scene/models/obj.h"

#include "base/key.h"
#include "base/memory.h"
#include "base/text.h"
#include "scene/models/colors.h"
#include "scene/models/edges.h"
#include "scene/models/fields.h"
#include "scene/models/mend.h"

#include <stdlib.h>

#define CONVERT_IT "a model's name must end as its format's do, such as .glb or .stl"

static bool no_memory(error *why)
{
    return FAILED(why, "not enough memory");
}

static bool is_below_limit(int count, const char *what, error *why)
{
    return count < MOST_VERTICES || FAILED(why, "the limit is %d %s", MOST_VERTICES, what);
}

/* Colours have a list from the first vertex that has one. */
static bool add_color(mesh *m, float3 given)
{
    int first = m->colors ? m->position_count : 0;
    for (int i = first; i <= m->position_count; i++) {
        if (!MAKE_ROOM(m->colors, i))
            return false;
        m->colors[i] = i == m->position_count ? given : NO_COLOR;
    }
    return true;
}

static float at_least_zero(double value)
{
    return value > 0 ? (float)value : 0;
}

static float3 from_middle(const mesh *m, const double p[3])
{
    return (float3){(float)(p[0] - m->middle[0]), (float)(p[1] - m->middle[1]),
                    (float)(p[2] - m->middle[2])};
}

static void move_to_middle(obj_reader *r, exact_bounds bounds, double sizes)
{
    mesh *m = r->mesh;
    choose_middle(m, bounds, sizes);
    for (int i = 0; i < m->position_count; i++)
        m->positions[i] = from_middle(m, r->exact[i]);
    r->has_middle = true;
}

/* Faces are cut into triangles as they come, so the latest vertices must stand for the model. */
static void guess_middle(obj_reader *r)
{
    int count = r->mesh->position_count;
    if (r->has_middle || count < 3)
        return;
    exact_bounds bounds = NO_BOUNDS;
    for (int i = count - 3; i < count; i++)
        include_point(&bounds, r->exact[i]);
    move_to_middle(r, bounds, 4096);
}

static void settle_middle(obj_reader *r)
{
    exact_bounds bounds = NO_BOUNDS;
    for (int i = 0; i < r->mesh->triangle_count; i++)
        for (int k = 0; k < 3; k++)
            include_point(&bounds, r->exact[r->mesh->triangles[i].position[k]]);
    move_to_middle(r, bounds, FAR_SIZES);
    free(r->exact);
    r->exact = NULL;
}

/* x y z, then perhaps a weight, which only curves use, or r g b and perhaps an alpha. */
static bool read_vertex(obj_reader *r, const char *at, error *why)
{
    mesh *m = r->mesh;
    double v[6];
    int count = read_numbers(at, v, COUNT_OF(v), why);
    if (count < 3)
        return count >= 0 && FAILED(why, "a vertex needs three numbers, and this has %d", count);
    for (int axis = 0; axis < 3; axis++)
        if (!(fabs(v[axis]) <= FAR))
            return FAILED(why, "a vertex's coordinates must be numbers from -1e12 to 1e12");
    if (!is_below_limit(m->position_count, "vertices", why))
        return false;
    if (!MAKE_ROOM(m->positions, m->position_count) || !MAKE_ROOM(r->exact, m->position_count))
        return no_memory(why);
    m->positions[m->position_count] = from_middle(m, v);
    memcpy(r->exact[m->position_count], v, sizeof *r->exact);
    float3 given = count < 6
                       ? NO_COLOR
                       : (float3){at_least_zero(v[3]), at_least_zero(v[4]), at_least_zero(v[5])};
    if ((count >= 6 || m->colors) && !add_color(m, given))
        return no_memory(why);
    m->position_count++;
    return true;
}

/* Exporters write NaN where they could not unwrap a face. That should not cost the model. */
static float usable_coordinate(double value)
{
    return fabsf((float)value) <= (float)FAR ? (float)value : 0;
}

static bool read_uv(mesh *m, const char *at, error *why)
{
    double v[2] = {0, 0};
    int count = read_numbers(at, v, COUNT_OF(v), why);
    if (count < 1)
        return count >= 0 && FAILED(why, "a texture coordinate needs one to three numbers");
    if (!is_below_limit(m->uv_count, "texture coordinates", why))
        return false;
    if (!MAKE_ROOM(m->uvs, m->uv_count))
        return no_memory(why);
    m->uvs[m->uv_count++] = (mesh_uv){usable_coordinate(v[0]), usable_coordinate(v[1])};
    return true;
}

static bool read_normal(obj_reader *r, const char *at, error *why)
{
    mesh *m = r->mesh;
    double v[3];
    int count = read_numbers(at, v, COUNT_OF(v), why);
    if (count < 3)
        return count >= 0 && FAILED(why, "a normal needs three numbers, and this has %d", count);
    if (!is_below_limit(m->normal_count, "normals", why))
        return false;
    if (!MAKE_ROOM(m->normals, m->normal_count))
        return no_memory(why);
    m->normals[m->normal_count] =
        wide_direction((wide_vector){(float)v[0], (float)v[1], (float)v[2]});
    r->faces.has_zero_normals |= is_zero(m->normals[m->normal_count++]);
    return true;
}

static bool read_polygon(obj_reader *r, const char *at, error *why)
{
    if (r->material == NOT_GIVEN) {
        r->material = names_add(&r->materials, r->material_name ? r->material_name : "");
        if (r->material < 0)
            return no_memory(why);
        if (r->material == MOST_MATERIALS)
            return FAILED(why, "the limit is %d materials in one model", MOST_MATERIALS);
    }
    guess_middle(r);
    return read_face(&r->faces, (face){r->lines.number, r->material, r->smoothing, 0}, at, why);
}

static bool use_material(obj_reader *r, const char *at, error *why)
{
    free(r->material_name);
    bool is_none = take_word(&at, "(null)"); /* Blender's word for it */
    r->material_name = copy_of_name(is_none ? "" : at);
    r->material = NOT_GIVEN;
    return r->material_name || no_memory(why);
}

static bool add_library(obj_reader *r, const char *at, error *why)
{
    char *name = copy_of_name(at);
    bool added = name && (!*name || names_add(&r->libraries, name) >= 0);
    free(name);
    if (r->libraries.count > MOST_LIBRARIES)
        return FAILED(why, "the limit is %d different mtllib lines", MOST_LIBRARIES);
    return added || no_memory(why);
}

static int smoothing_group(const char *at)
{
    if (take_word(&at, "off"))
        return NO_SMOOTHING;
    if (!is_digit(*at))
        return 0;
    uint64_t number = 0;
    for (; is_digit(*at); at++)
        number = 10 * number + (uint64_t)(*at - '0');
    return number == 0 ? NO_SMOOTHING : (int)(number % 1000000007);
}

static bool take_any_word(const char **at, const char *const *words)
{
    while (*words && !take_word(at, *words))
        words++;
    return *words;
}

/* By how the file starts, and whatever its name says. */
static bool check_format(const char *at, error *why)
{
    static const struct {
        const char *start, *name, *remedy;
    } formats[] = {
        {"solid", "STL", "name it model.stl"},      {"ply", "PLY", "name it model.ply"},
        {"{", "glTF", "name it model.gltf"},        {"glTF", "glTF", "name it model.glb"},
        {"OFF", "OFF", "export it as OBJ or glTF"}, {"Kaydara", "FBX", "name it model.fbx"}};
    for (int i = 0; i < COUNT_OF(formats); i++) {
        if (strncmp(at, formats[i].start, strlen(formats[i].start)) == 0)
            return FAILED(why, "this is %s, not OBJ; %s", formats[i].name, formats[i].remedy);
    }
    return true;
}

/* A line that draws nothing here. */
static bool pass_over(obj_reader *r, const char *at, error *why)
{
    static const char *const harmless[] = {
        "g",      "o",          "mg",        "vp",       "cstype",   "deg", "bmat",
        "step",   "parm",       "trim",      "hole",     "scrv",     "sp",  "end",
        "con",    "curv2",      "bevel",     "c_interp", "d_interp", "lod", "maplib",
        "usemap", "shadow_obj", "trace_obj", "ctech",    "stech",    NULL};
    if (take_any_word(&at, (const char *const[]){"l", "p", NULL})) {
        r->has_lines_or_points = true;
    } else if (take_any_word(&at, (const char *const[]){"surf", "curv", NULL})) {
        r->has_free_forms = true;
    } else if (r->unknown.size == 0 && !take_any_word(&at, harmless)) {
        buffer_print(&r->unknown, "line %lld starts with the unknown word '", r->lines.number);
        append_as_utf8(&r->unknown, at, (size_t)quoted_length(at));
        buffer_append(&r->unknown, "'", 1);
        return r->lines.number > 1 || check_format(at, why);
    }
    return true;
}

static bool read_line(void *reader, const char *line, error *why)
{
    obj_reader *r = reader;
    const char *at = skip_blanks(line);
    if (ends_line(*at))
        return true;
    if (take_word(&at, "f") || take_word(&at, "fo"))
        return read_polygon(r, at, why);
    if (take_word(&at, "v"))
        return read_vertex(r, at, why);
    if (take_word(&at, "vt"))
        return read_uv(r->mesh, at, why);
    if (take_word(&at, "vn"))
        return read_normal(r, at, why);
    if (take_word(&at, "usemtl"))
        return use_material(r, at, why);
    if (take_word(&at, "mtllib"))
        return add_library(r, at, why);
    if (!take_word(&at, "s"))
        return pass_over(r, at, why);
    r->smoothing = smoothing_group(at);
    return true;
}

void obj_start(obj_reader *r, mesh *m, int most_triangles)
{
    *r = (obj_reader){.mesh = m,
                      .lines = {.path = m->path, .take = read_line, .context = r},
                      .faces = {.mesh = m, .most_triangles = most_triangles},
                      .material = NOT_GIVEN};
}

bool obj_add(void *reader, const char *bytes, size_t size, error *why)
{
    obj_reader *r = reader;
    if (lines_add(&r->lines, bytes, size, why))
        return true;
    if (!r->lines.is_binary || r->mesh->position_count > 0)
        return false;
    if (r->lines.ended == 0 && !check_format(r->lines.text.data, why))
        return FAILED(why, "%s:1: %s", r->mesh->path, why->message);
    return FAILED(why, "%s; " CONVERT_IT, why->message);
}

static bool explain_emptiness(const obj_reader *r, error *why)
{
    const char *path = r->mesh->path;
    if (r->faces.triangles_read > 0)
        return FAILED(why, "%s: none of its faces has any area", path);
    if (r->has_free_forms)
        return FAILED(why, "%s: it has only free-form curves or surfaces; export it as polygons",
                      path);
    if (r->has_lines_or_points)
        return FAILED(why, "%s: it has no faces, only lines or points, which are not drawn", path);
    if (r->mesh->position_count > 0)
        return FAILED(
            why, "%s: it has vertices but no faces; it may be cut short, or a point cloud", path);
    if (r->unknown.size > 0)
        return FAILED(why, "%s: it is not OBJ, as %s; " CONVERT_IT, path, r->unknown.data);
    return FAILED(why, "%s: it has no faces", path);
}

static void remark_on(const obj_reader *r, buffer *remarks)
{
    const char *path = r->mesh->path;
    if (r->unknown.size > 0)
        buffer_print(remarks, "%s: %s; such lines are left out\n", path, r->unknown.data);
    if (r->has_free_forms)
        buffer_print(remarks, "%s: its free-form curves and surfaces are left out\n", path);
    if (r->faces.lacked_uvs)
        buffer_print(remarks, "%s: its faces name texture coordinates, but it has none\n", path);
    if (r->faces.lacked_normals)
        buffer_print(remarks, "%s: its faces name normals, but it has none\n", path);
    if (r->faces.cutter.gave_up)
        buffer_print(remarks,
                     "%s: a polygon is too intricate, and may be filled wrongly; export "
                     "the model as triangles\n",
                     path);
}

static bool add_grey_materials(mesh *m, int count)
{
    m->materials = malloc((size_t)count * sizeof *m->materials);
    while (m->materials && m->material_count < count)
        m->materials[m->material_count++] = (mesh_material){.diffuse = PLAIN_GREY};
    return m->materials;
}

bool obj_finish(obj_reader *r, buffer *remarks, error *why)
{
    mesh *m = r->mesh;
    if (!lines_finish(&r->lines, why))
        return false;
    guess_middle(r);
    if (!finish_faces(&r->faces, why))
        return FAILED(why, "%s:%s", m->path, why->message);
    if (m->triangle_count == 0)
        return explain_emptiness(r, why);
    settle_middle(r);
    remark_on(r, remarks);
    face_reader_free(&r->faces);
    if (!add_grey_materials(m, r->materials.count))
        return FAILED(why, "not enough memory for '%s'", m->path);
    settle_colors(m);
    return mend_mesh(m) || FAILED(why, "not enough memory for '%s'", m->path);
}

void obj_free(obj_reader *r)
{
    names_free(&r->materials);
    names_free(&r->libraries);
    lines_free(&r->lines);
    face_reader_free(&r->faces);
    buffer_free(&r->unknown);
    free(r->material_name);
    free(r->exact);
}
