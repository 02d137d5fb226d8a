#include "compare/pair.h"

#include "platform/system.h"

#include <string.h>

static void read_one(void *sides, int index, int thread)
{
    (void)thread;
    read_side((pair_side *)sides + index);
}

static bool have_same_bytes(const pair_side sides[2])
{
    const buffer *a = &sides[0].content, *b = &sides[1].content;
    return a->size == b->size && (a->size == 0 || memcmp(a->data, b->data, a->size) == 0);
}

static pair_result compare_bytes(const pair_side sides[2])
{
    bool same = have_same_bytes(sides);
    pair_result result = {.status = same ? PAIR_MATCHES : PAIR_DIFFERS, .as_bytes = true};
    error_describe(&result.summary, "compared as bytes, since the format cannot be decoded: %s",
                   same ? "the files are the same" : "the files differ");
    return result;
}

/* Two equal files that are damaged are two broken pictures, and so no match. */
static pair_result unreadable(const pair_side sides[2], int which)
{
    pair_result result = {.status = PAIR_UNREADABLE, .summary = sides[which].why};
    result.as_bytes = sides[0].state >= SIDE_DAMAGED && sides[1].state >= SIDE_DAMAGED &&
                      sides[1 - which].state != SIDE_DECODED;
    if (result.as_bytes)
        error_append(&result.summary, "; compared as bytes, the files %s",
                     have_same_bytes(sides) ? "are the same" : "differ");
    return result;
}

/* Reading clamps a PPM's values, which would hide that a program has stopped clamping them. */
static void compare_ranges(const pair_side sides[2], pair_result *result)
{
    const image_oddities *a = &sides[0].odd, *b = &sides[1].odd;
    if (a->too_low == b->too_low && a->too_high == b->too_high)
        return;
    result->status = PAIR_DIFFERS;
    error_append(&result->summary, " once clamped; values out of range: %zu expected, %zu new",
                 a->too_low + a->too_high, b->too_low + b->too_high);
}

static pair_result compare_pictures(const pair_side sides[2], const match_rules *rules)
{
    const image *a = &sides[0].picture, *b = &sides[1].picture;
    const pixel_mask *mask = &rules->mask;
    pair_result result = {.status = PAIR_DIFFERS};
    if (a->width != b->width || a->height != b->height) {
        error_describe(&result.summary, "the sizes differ: %dx%d and %dx%d", a->width, a->height,
                       b->width, b->height);
    } else if (mask->ignored && (mask->width != a->width || mask->height != a->height)) {
        result.status = PAIR_UNREADABLE;
        error_describe(&result.summary, "the mask is %dx%d, but '%s' is %dx%d", mask->width,
                       mask->height, sides[1].path, b->width, b->height);
    } else {
        result = judge_pictures(a, b, rules);
        if (result.status == PAIR_MATCHES && !rules->statistical && !mask->ignored)
            compare_ranges(sides, &result);
    }
    return result;
}

static bool is_an_error(const pair_side *side, const pair_side *other, bool to_be_replaced)
{
    if (side->state == SIDE_MISSING)
        return !side->is_in_folder && !to_be_replaced;
    if (side->state == SIDE_FOREIGN) /* the bytes of two formats say nothing about their pixels */
        return !side->is_in_folder && other->state == SIDE_DECODED;
    return side->state == SIDE_UNREADABLE || (side->state == SIDE_DAMAGED && !to_be_replaced);
}

pair_result compare_pair(pair_side sides[2], const match_rules *rules, bool to_be_updated)
{
    pair_result result = {.status = PAIR_UNREADABLE};
    if (!parallel_for(2, usable_cores(), read_one, sides, &result.summary))
        return result;
    for (int i = 0; i < 2; i++)
        if (is_an_error(&sides[i], &sides[1 - i], i == 0 && to_be_updated))
            return unreadable(sides, i);
    result.status = PAIR_DIFFERS;
    result.lacks_a_file = sides[0].state == SIDE_MISSING || sides[1].state == SIDE_MISSING;
    result.is_new = result.lacks_a_file && sides[1].state != SIDE_MISSING;
    if (result.is_new)
        error_describe(&result.summary, "it is new: there is no %s", sides[0].path);
    else if (result.lacks_a_file)
        error_describe(&result.summary, "%s is missing",
                       sides[sides[0].state != SIDE_MISSING].path);
    else if (sides[0].state == SIDE_DAMAGED)
        result.summary = sides[0].why;
    else if (sides[0].state == SIDE_FOREIGN || sides[1].state == SIDE_FOREIGN)
        result = compare_bytes(sides);
    else
        result = compare_pictures(sides, rules);
    return result;
}
