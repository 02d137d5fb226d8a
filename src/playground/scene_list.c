#include "playground/scene_list.h"

#include "base/escape.h"
#include "playground/reply.h"
#include "production/materials/materials.h"
#include "scene/file/scene_file.h"
#include "scenes/catalog.h"

bool build_listed_scene(int book, const char *label, const char *rand, scene *s, error *why)
{
    generator source;
    const catalog_entry *entry = catalog_find(book, label, why);
    if (!entry || !generator_parse(rand, &source, why))
        return false;
    scene_start(s, source);
    entry->build(s);
    if (!s->failed)
        return true;
    *why = s->failure;
    scene_free(s);
    return false;
}

noise_texture *noise_texture_of(const scene *s)
{
    for (int i = 0; i < s->texture_count; i++)
        if (s->textures[i].kind == TEXTURE_NOISE)
            return &s->textures[i].noise;
    return NULL;
}

static const char *json_bool(bool holds)
{
    return holds ? "true" : "false";
}

/* What decides which of the page's controls have a use. The first book's red sphere glows, but is
 * no lamp, as it has nothing to light. */
static void print_traits(const scene *s, buffer *out)
{
    bool shows_earth = false, moves = false, has_lamp = false, scatters = false;
    for (int i = 0; i < s->texture_count; i++) {
        const texture *tex = &s->textures[i];
        shows_earth |= tex->kind == TEXTURE_IMAGE;
        for (int slot = INPUT_SLOTS;
             tex->kind == TEXTURE_FORMULA && slot < tex->other->formula->slot_count; slot++)
            for (int i = 0; i < MOST_PARTS; i++)
                moves |= tex->other->formula->steps[slot].inputs[i] == SLOT_T;
    }
    for (int i = 0; i < s->material_count; i++) {
        has_lamp |= s->materials[i].kind == MATERIAL_DIFFUSE_LIGHT ||
                    s->materials[i].kind == MATERIAL_ONE_SIDED_LIGHT;
        scatters |= any_material_class((int)s->materials[i].kind)->scatter != NULL;
    }
    buffer_print(out, "\"usesRand\": %s, \"showsEarth\": %s, \"moves\": %s, \"hasLamp\": %s, ",
                 json_bool(s->random.draws > 0), json_bool(shows_earth), json_bool(moves),
                 json_bool(has_lamp && scatters));
    buffer_print(out, "\"aimsAtLamp\": %s, ", json_bool(s->camera.pdf == PDF_HITTABLE));
}

static void print_noise(const noise_texture *noise, buffer *out)
{
    if (noise)
        buffer_print(out,
                     "\"noise\": {\"step\": %d, \"drawsBefore\": %d, \"scale\": %g, "
                     "\"octaves\": %d, \"turbulence\": %g}",
                     (int)noise->step, noise->draws_before, (double)noise->scale, noise->octaves,
                     (double)noise->turbulence);
    else
        buffer_print(out, "\"noise\": null");
}

static void print_entry(const catalog_entry *entry, buffer *out)
{
    scene s;
    scene_start(&s, generator_of(RAND_MSVC));
    entry->build(&s);
    buffer_print(out, "{\"book\": %d, \"number\": \"%s\", \"name\": \"%s\", \"section\": \"%s\", ",
                 entry->book, entry->number, entry->name, entry->section);
    buffer_print(out, "\"summary\": ");
    print_json_text(out, entry->summary);
    buffer_print(out, ", \"canBeChecked\": %s, \"aspect\": %.17g, \"width\": %d, \"samples\": %d, ",
                 json_bool(!entry->unlisted), s.camera.aspect_ratio, s.camera.image_width,
                 s.camera.samples_per_pixel);
    print_traits(&s, out);
    print_noise(noise_texture_of(&s), out);
    buffer_print(out, "}");
    scene_free(&s);
}

EXPORT const char *list_scenes(void)
{
    buffer *out = new_reply();
    buffer_print(out, "{\"scenes\": [");
    for (int book = 1; book <= BOOK_COUNT; book++) {
        for (int i = 0; i < catalog_of(book)->scene_count; i++) {
            print_entry(&catalog_of(book)->scenes[i], out);
            buffer_print(out, ", ");
        }
    }
    print_entry(&swatch_entry, out);
    buffer_print(out, "]}");
    return out->data;
}

/* What --dump-scene prints. */
EXPORT const char *scene_as_file(int book, const char *label, const char *rand)
{
    scene s;
    error why;
    if (!build_listed_scene(book, label, rand, &s, &why))
        return error_reply(&why);
    buffer text = {0};
    dump_scene(&s, &text);
    scene_free(&s);
    return text_reply(&text);
}
