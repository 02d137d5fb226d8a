/* `raytracer check`, on a picture that the page holds. */
#include "base/escape.h"
#include "check/check.h"
#include "playground/reply.h"
#include "playground/stand_ins.h"
#include "render/textures.h"

#include <stdlib.h>

/* The three calls come in order, on one picture. */
static image picture;
static image_oddities odd;
static examination exam;
static diagnosis found;

/* Gives the picture as it was read. */
EXPORT const char *read_picture(const uint8_t *bytes, size_t size)
{
    image shown;
    error why;
    examination_free(&exam);
    image_free(&picture);
    bool is_read = image_decode(bytes, size, READ_BARE, &picture, &odd, &why) &&
                   image_convert(&picture, IMAGE_BYTES, &shown, &why);
    exam =
        (examination){&picture, .threads = 1, .is_lossy = odd.is_lossy, .too_high = odd.too_high};
    return is_read ? picture_reply(&shown) : error_reply(&why);
}

/* The search draws every scene. Without the map it gets a plain globe, and then it can judge any
 * scene that has no earth. */
static bool diagnose_without_earth(const catalog_entry *meant)
{
    static const uint8_t sea[3] = {90, 100, 130};
    uint8_t *copy = malloc(sizeof sea);
    if (!copy)
        return FAILED(&exam.why, "not enough memory");
    image_texture_fill(&exam.earth_map, 1, 1, memcpy(copy, sea, sizeof sea));
    if (!diagnose(&exam, meant, &found))
        return false;
    if (found.verdict == VERDICT_NOT_RECOGNISED)
        return FAILED(&exam.why, "it may show the earth, and the earth map is not loaded");
    scene s;
    scene_start(&s, found.best.source);
    found.best.scene->build(&s);
    bool is_judged = load_image_textures(&s, NULL, &exam.why);
    scene_free(&s);
    return is_judged;
}

/* What check --json prints, and what was odd about the file. An empty label means any scene. */
EXPORT const char *judge_picture(int book, const char *label)
{
    const catalog_entry *meant = *label ? catalog_find(book, label, &exam.why) : NULL;
    if ((*label && !meant) ||
        !(has_earth_map() ? diagnose(&exam, meant, &found) : diagnose_without_earth(meant)))
        return error_reply(&exam.why);
    buffer oddities = {0}, *out = new_reply();
    describe_oddities(&odd, &oddities);
    buffer_print(out, "{\"oddities\": ");
    print_json_text(out, oddities.data);
    buffer_print(out, ", \"diagnosis\": ");
    diagnosis_as_json(&found, &odd, out);
    buffer_print(out, "}");
    buffer_free(&oddities);
    return out->data;
}

/* What check --diff draws. */
EXPORT const char *draw_panels(void)
{
    image panels;
    return draw_diagnosis(&exam, &found, &panels) ? picture_reply(&panels) : error_reply(&exam.why);
}
