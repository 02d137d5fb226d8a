#include "compare/side.h"

#include "image/formats.h"
#include "platform/files.h"

static side_state state_after_reading(pair_side *side)
{
    path_kind kind = kind_of_path(side->path);
    if (side->is_in_folder && kind == PATH_STREAM) {
        error_describe(&side->why, "cannot read '%s': it is a pipe or a device", side->path);
        return SIDE_UNREADABLE;
    }
    if (!read_file(side->path, MAX_PICTURE_FILE, &side->content, &side->why))
        return kind == PATH_MISSING ? SIDE_MISSING : SIDE_UNREADABLE;
    if (image_decode(side->content.data, side->content.size, READ_FULLY, &side->picture, &side->odd,
                     &side->why)) {
        if (!side->odd.has_unread_parts)
            return SIDE_DECODED;
        image_free(&side->picture); /* a match would say nothing of the other parts */
        side->odd = (image_oddities){.is_unsupported = true};
        error_describe(&side->why,
                       "it holds more than one picture; convert takes out the main one");
    }
    side->picture = (image){0};
    error_describe(&side->why, "cannot read '%s': %s", side->path, side->why.message);
    bool is_foreign = side->odd.is_unsupported || format_by_name(side->path) == FILE_FOREIGN;
    return is_foreign && side->content.size > 0 ? SIDE_FOREIGN : SIDE_DAMAGED;
}

void read_side(pair_side *side)
{
    side->state = state_after_reading(side);
}

void side_free(pair_side *side)
{
    image_free(&side->picture);
    buffer_free(&side->content);
}
