#include "scene/models/mtl.h"

#include "base/key.h"
#include "base/memory.h"
#include "scene/models/colors.h"
#include "scene/models/fields.h"
#include "scene/models/lines.h"

#include <stdlib.h>

typedef struct {
    mtl_library *library;
    const char *path;
    mtl_material *current; /* NULL before the first `newmtl`, and after a repeated one */
} mtl_reader;

static char *loose_copy_of(const char *name)
{
    char *loose = copy_of_text(name), *comment = loose ? strstr(loose, " #") : NULL;
    if (comment && !is_digit(comment[2])) { /* "Material #25" is not "Material #26" */
        while (comment > loose && is_blank(comment[-1]))
            comment--;
        *comment = '\0';
    }
    for (char *c = loose; c && *c; c++)
        *c = small_letter(*c);
    return loose;
}

static bool add_loose_name(mtl_library *library, const char *name, int owner)
{
    int count = library->loose_names.count;
    if (!MAKE_ROOM(library->loose_owners, count))
        return false;
    library->loose_owners[count] = owner;
    char *loose = loose_copy_of(name);
    bool added = loose && names_add(&library->loose_names, loose) >= 0;
    free(loose);
    return added;
}

static bool start_material(mtl_reader *r, const char *name)
{
    mtl_library *library = r->library;
    r->current = NULL;
    if (names_find(&library->names, name) >= 0)
        return true;
    int count = library->names.count;
    if (!MAKE_ROOM(library->materials, count))
        return false;
    r->current = &library->materials[count];
    *r->current = (mtl_material){.diffuse = PLAIN_GREY,
                                 .dissolve = NOT_GIVEN,
                                 .transparency = NOT_GIVEN,
                                 .refraction_index = NOT_GIVEN,
                                 .shininess = NOT_GIVEN,
                                 .roughness = NOT_GIVEN,
                                 .metallic = NOT_GIVEN,
                                 .illum = NOT_GIVEN,
                                 .transmission = NOT_GIVEN,
                                 .file = r->path};
    return names_add(&library->names, name) >= 0 && add_loose_name(library, name, count);
}

/* From CIE XYZ to linear sRGB. */
static float3 rgb_of_xyz(float3 c)
{
    return (float3){3.2406f * c.x - 1.5372f * c.y - 0.4986f * c.z,
                    -0.9689f * c.x + 1.8758f * c.y + 0.0415f * c.z,
                    0.0557f * c.x - 0.2040f * c.y + 1.0570f * c.z};
}

static bool read_color(const char *at, float3 *result, error *why)
{
    if (take_word(&at, "spectral"))
        return FAILED(why, "a colour must be given as red, green and blue, or as xyz");
    bool is_xyz = take_word(&at, "xyz");
    double v[3];
    int count = read_numbers(at, v, COUNT_OF(v), why);
    if (count == 1)
        v[1] = v[2] = v[0];
    else if (count < 3)
        return count >= 0 && FAILED(why, "a colour needs one number or three, not %d", count);
    const float most = (float)BRIGHTEST;
    float3 c = {(float)v[0], (float)v[1], (float)v[2]};
    c = is_xyz ? rgb_of_xyz(c) : c;
    *result = (float3){held_to(c.x, most), held_to(c.y, most), held_to(c.z, most)};
    return true;
}

/* A little over 1 is an exporter's rounding or gain. Far over it, the file counts to 255. */
static bool read_albedo(const char *at, float3 *result, error *why)
{
    float3 c;
    if (!read_color(at, &c, why))
        return false;
    float white = c.x > 16 || c.y > 16 || c.z > 16 ? 255 : 1;
    *result = (float3){held_to(c.x / white, 1), held_to(c.y / white, 1), held_to(c.z / white, 1)};
    return true;
}

/* Takes up to `most` numbers. Before the name it leaves the last word, as an image may be "1". */
static void take_option_numbers(const char **at, int most, bool has_name, float *first,
                                float *second)
{
    float value;
    const char *next = *at;
    for (int i = 0; i < most && take_number(&next, &value) && (has_name || *next); i++) {
        if (!(fabsf(value) <= 1e6f))
            return;
        *at = next;
        if (i < 2)
            *(i == 0 ? first : second) = value;
    }
}

static bool take_option(const char **at, bool has_name, mtl_map *map)
{
    static const char *const with_one_word[] = {"-blendu",  "-blendv", "-bm",   "-boost",     "-cc",
                                                "-imfchan", "-texres", "-type", "-colorspace"};
    for (int i = 0; i < COUNT_OF(with_one_word); i++) {
        if (take_word(at, with_one_word[i])) {
            *at = skip_blanks(*at + word_length(*at));
            return true;
        }
    }
    uv_placement *p = &map->placement;
    float unused;
    if (take_word(at, "-clamp"))
        map->is_clamped = !take_word(at, "off") && take_word(at, "on");
    else if (take_word(at, "-s"))
        take_option_numbers(at, 3, has_name, &p->scale.u, &p->scale.v);
    else if (take_word(at, "-o"))
        take_option_numbers(at, 3, has_name, &p->offset.u, &p->offset.v);
    else if (take_word(at, "-mm"))
        take_option_numbers(at, 2, has_name, &map->base, &map->gain);
    else if (take_word(at, "-t"))
        take_option_numbers(at, 3, has_name, &unused, &unused);
    else
        return false;
    return true;
}

/* A name may hold spaces and dashes, so it ends only where nothing but options is left. Returns
 * its length. */
static size_t take_options_after_name(const char *name, mtl_map *map)
{
    for (const char *end = name; *end; end++) {
        if (!is_blank(end[0]) || end[1] != '-')
            continue;
        const char *at = end + 1;
        mtl_map tried = *map;
        while (take_option(&at, true, &tried))
            continue;
        if (ends_line(*at)) {
            *map = tried;
            return (size_t)(end - name);
        }
        end = at - 1;
    }
    return strlen(name);
}

static bool read_map(mtl_map *map, const char *at)
{
    free(map->name);
    *map = (mtl_map){.placement = UVS_AS_GIVEN, .gain = 1};
    while (take_option(&at, false, map))
        continue;
    buffer spelling = {0};
    buffer_print(&spelling, "%.*s", (int)take_options_after_name(at, map), at);
    char *name = spelling.failed ? NULL : copy_of_name(spelling.size ? spelling.data : "");
    buffer_free(&spelling);
    if (!name)
        return false;
    if (*name && strcmp(name, ".") != 0) /* Blender's name for an image that was never saved */
        map->name = name;
    else
        free(name);
    return true;
}

/* A model is still of use without its finish, so a line that makes no sense is passed over. */
static void read_finish(mtl_material *m, const char *at)
{
    const struct {
        const char *word;
        float *value, most;
    } numbers[] = {{"d", &m->dissolve, 1},           {"tr", &m->transparency, 1},
                   {"ni", &m->refraction_index, 10}, {"ns", &m->shininess, 1000},
                   {"pr", &m->roughness, 1},         {"pm", &m->metallic, 1},
                   {"tf", &m->transmission, 1},      {"illum", &m->illum, 10}};
    if (take_word(&at, "ks")) {
        read_albedo(at, &m->specular, &(error){""});
        return;
    }
    for (int i = 0; i < COUNT_OF(numbers); i++) {
        float value;
        if (take_word(&at, numbers[i].word)) {
            take_word(&at, "-halo");
            if (take_number(&at, &value) && value >= 0)
                *numbers[i].value = held_to(value, numbers[i].most);
            return;
        }
    }
}

static bool read_line(void *reader, const char *line, error *why)
{
    mtl_reader *r = reader;
    const char *at = skip_blanks(line);
    if (take_word(&at, "newmtl")) {
        char *name = copy_of_name(at);
        bool started = name && start_material(r, name);
        free(name);
        return started || FAILED(why, "not enough memory");
    }
    if (!r->current)
        return true;
    if (take_word(&at, "kd"))
        return r->current->has_diffuse = read_albedo(at, &r->current->diffuse, why);
    if (take_word(&at, "ke"))
        return read_color(at, &r->current->emitted, why);
    if (take_word(&at, "map_kd"))
        return read_map(&r->current->image, at) || FAILED(why, "not enough memory");
    if (take_word(&at, "map_d"))
        return read_map(&r->current->mask, at) || FAILED(why, "not enough memory");
    read_finish(r->current, at);
    r->current->has_glow_image |= take_word(&at, "map_ke") && !ends_line(*at);
    return true;
}

bool mtl_read(mtl_library *library, const char *path, const char *bytes, size_t size, error *why)
{
    mtl_reader r = {library, path, NULL};
    line_cutter lines = {.path = path, .take = read_line, .context = &r};
    bool was_read = lines_add(&lines, bytes, size, why) && lines_finish(&lines, why);
    lines_free(&lines);
    return was_read;
}

const mtl_material *mtl_find(const mtl_library *library, const char *name)
{
    int exact = names_find(&library->names, name);
    if (exact >= 0)
        return &library->materials[exact];
    char *loose = loose_copy_of(name);
    int near = loose ? names_find(&library->loose_names, loose) : -1;
    free(loose);
    return near >= 0 ? &library->materials[library->loose_owners[near]] : NULL;
}

void mtl_free(mtl_library *library)
{
    for (int i = 0; i < library->names.count; i++) {
        free(library->materials[i].image.name);
        free(library->materials[i].mask.name);
    }
    names_free(&library->names);
    names_free(&library->loose_names);
    free(library->materials);
    free(library->loose_owners);
    *library = (mtl_library){0};
}
