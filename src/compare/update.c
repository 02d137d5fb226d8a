#include "compare/pair.h"

#include "base/words.h"
#include "image/encode.h"
#include "image/formats.h"
#include "platform/files.h"
#include "render/checkpoint.h"

#include <string.h>

/* A copy is best: encoding again could lose a JPEG's or a deep PNG's values. */
static bool can_be_copied(const pair_side *new, const char *to)
{
    const char *extension = strrchr(new->path, '.');
    file_format named = format_by_name(to);
    if (extension && ends_with_ignoring_case(to, extension))
        return true;
    if (named == FILE_FOREIGN) /* which stands for many formats */
        return !extension && new->state == SIDE_FOREIGN;
    return named != FILE_UNKNOWN &&
           named == format_by_content((const uint8_t *)new->content.data, new->content.size);
}

static bool would_match(const buffer *content, const pair_side sides[2], match_rules rules,
                        error *why)
{
    const image *new = &sides[1].picture;
    image stored;
    if (!image_decode(content->data, content->size, READ_FULLY, &stored, &(image_oddities){0}, why))
        return false;
    if (rules.mask.width != new->width || rules.mask.height != new->height)
        rules.mask.ignored = NULL;
    pair_result next_run = judge_pictures(&stored, new, &rules);
    image_free(&stored);
    const char *lost = next_run.difference.differing_not_finite > 0 ? "values that are not finite"
                       : next_run.difference.differing_in_alpha > 0 ? "alpha"
                                                                    : "exact pixels";
    return next_run.status == PAIR_MATCHES ||
           FAILED(why,
                  "cannot update '%s': its format cannot hold the %s of '%s'; keep the expected "
                  "picture in the new one's format",
                  sides[0].path, lost, sides[1].path);
}

bool update_expected(const pair_side sides[2], const match_rules *rules, error *why)
{
    const char *path = sides[0].path;
    if (!check_no_checkpoint(path, why))
        return false;
    if (can_be_copied(&sides[1], path))
        return write_file(path, &sides[1].content, why);
    if (sides[1].state != SIDE_DECODED)
        return FAILED(why, "cannot update '%s': %s", path, sides[1].why.message);
    file_format format;
    buffer content = {0};
    bool updated = format_of_path(path, &format, why) &&
                   image_encode(&sides[1].picture, format, &content, why) &&
                   would_match(&content, sides, *rules, why) && write_file(path, &content, why);
    buffer_free(&content);
    return updated;
}
