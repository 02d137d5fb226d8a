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
    int *owners = array_grow(library->loose_owners, count, sizeof *owners);
    if (!owners)
        return false;
    library->loose_owners = owners;
    owners[count] = owner;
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
    mtl_material *materials = array_grow(library->materials, count, sizeof *materials);
    if (!materials)
        return false;
    library->materials = materials;
    r->current = &materials[count];
    *r->current = (mtl_material){.diffuse = PLAIN_GREY, .placement = UVS_AS_GIVEN, .file = r->path};
    return names_add(&library->names, name) >= 0 && add_loose_name(library, name, count);
}

static float held_to(float value, float most)
{
    return value > most ? most : value > 0 ? value : 0;
}

static bool read_color(const char *at, float3 *result, error *why)
{
    if (take_word(&at, "spectral") || take_word(&at, "xyz"))
        return FAILED(why, "a colour must be given as red, green and blue");
    float v[3];
    int count = read_numbers(at, v, COUNT_OF(v), why);
    if (count == 1)
        v[1] = v[2] = v[0];
    else if (count < 3)
        return count >= 0 && FAILED(why, "a colour needs one number or three, not %d", count);
    const float most = (float)BRIGHTEST;
    *result = (float3){held_to(v[0], most), held_to(v[1], most), held_to(v[2], most)};
    return true;
}

/* A little over 1 is an exporter's rounding or gain. Far over it, the file counts to 255. */
static bool read_diffuse(const char *at, float3 *result, error *why)
{
    float3 c;
    if (!read_color(at, &c, why))
        return false;
    float white = c.x > 16 || c.y > 16 || c.z > 16 ? 255 : 1;
    *result = (float3){held_to(c.x / white, 1), held_to(c.y / white, 1), held_to(c.z / white, 1)};
    return true;
}

/* Takes up to `most` numbers, but leaves the last word, as an image may be called "1". */
static void take_option_numbers(const char **at, int most, mesh_uv *first_two)
{
    float value;
    const char *next = *at;
    for (int i = 0; i < most && take_number(&next, &value) && *next; i++) {
        if (!(fabsf(value) <= 1e6f))
            return;
        *at = next;
        if (i < 2)
            *(i == 0 ? &first_two->u : &first_two->v) = value;
    }
}

static bool take_option(const char **at, uv_placement *placement)
{
    static const char *const with_one_word[] = {"-blendu", "-blendv",    "-bm",      "-boost",
                                                "-cc",     "-clamp",     "-imfchan", "-texres",
                                                "-type",   "-colorspace"};
    for (int i = 0; i < COUNT_OF(with_one_word); i++) {
        if (take_word(at, with_one_word[i])) {
            *at = skip_blanks(*at + word_length(*at));
            return true;
        }
    }
    mesh_uv unused;
    if (take_word(at, "-s"))
        take_option_numbers(at, 3, &placement->scale);
    else if (take_word(at, "-o"))
        take_option_numbers(at, 3, &placement->offset);
    else if (take_word(at, "-t") || take_word(at, "-mm"))
        take_option_numbers(at, 3, &unused);
    else
        return false;
    return true;
}

static bool read_image(mtl_material *material, const char *at)
{
    material->placement = UVS_AS_GIVEN;
    while (take_option(&at, &material->placement))
        continue;
    char *name = copy_of_name(at);
    if (!name)
        return false;
    free(material->image_name);
    material->image_name = name;
    if (!*name || strcmp(name, ".") == 0) { /* Blender's name for an image that was never saved */
        free(name);
        material->image_name = NULL;
    }
    return true;
}

/* Only for a note, so a line that makes no sense is passed over. Exporters disagree on which way
 * round Tr counts, so d overrules it. */
static void read_transparency(mtl_material *material, const char *at)
{
    float value;
    if (take_word(&at, "d")) {
        take_word(&at, "-halo");
        material->has_d = true;
        material->is_dissolved = take_number(&at, &value) && value < 1;
    } else if (take_word(&at, "tr") && !material->has_d) {
        material->is_dissolved = take_number(&at, &value) && value > 0;
    } else if (take_word(&at, "illum") && take_number(&at, &value)) {
        material->has_glass_illum = value == 4 || value == 6 || value == 7 || value == 9;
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
        return read_diffuse(at, &r->current->diffuse, why);
    if (take_word(&at, "ke"))
        return read_color(at, &r->current->emitted, why);
    if (take_word(&at, "map_kd"))
        return read_image(r->current, at) || FAILED(why, "not enough memory");
    read_transparency(r->current, at);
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
    for (int i = 0; i < library->names.count; i++)
        free(library->materials[i].image_name);
    names_free(&library->names);
    names_free(&library->loose_names);
    free(library->materials);
    free(library->loose_owners);
    *library = (mtl_library){0};
}
