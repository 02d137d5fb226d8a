#include "compare/pair.h"

#include "platform/files.h"
#include "platform/system.h"

static void read_side(void *sides, int index, int thread)
{
    (void)thread;
    pair_side *side = (pair_side *)sides + index;
    if (!image_load(side->path, &side->picture, &side->odd, &side->why))
        side->picture = (image){0};
}

static void judge(const image *a, const image *b, const match_rules *rules, pair_result *result)
{
    difference d = measure_difference(a, b, rules->max_error);
    bool matches = (!rules->counts_pixels || d.beyond_tolerance <= (size_t)rules->max_pixels) &&
                   d.psnr >= rules->min_psnr;
    result->measured = true;
    result->difference = d;
    error_describe(&result->summary, "%zu of %zu pixels differ", d.differing, image_values(a) / 3);
    if (d.differing > 0)
        error_describe(&result->summary, "%s; largest error %.4g at %d,%d; RMSE %.4g; PSNR %.2f dB",
                       result->summary.message, d.largest, d.largest_x, d.largest_y, d.rmse,
                       d.psnr);
    if (rules->statistical) {
        result->weighed = weigh_evidence(a, b, NULL, &result->evidence, &result->summary);
        if (!result->weighed)
            return;
        matches = is_only_noise(result->evidence);
        error_describe(&result->summary, "%s; %s (brightness z %.1f, pattern z %.1f, limit %.0f)",
                       result->summary.message,
                       matches ? "only sampling noise" : "more than sampling noise",
                       result->evidence.brightness_z, result->evidence.pattern_z, SIGNIFICANT_Z);
    }
    result->status = matches ? PAIR_MATCHES : PAIR_DIFFERS;
}

pair_result compare_pair(pair_side sides[2], const match_rules *rules, bool may_be_missing)
{
    pair_result result = {.status = PAIR_UNREADABLE};
    if (!parallel_for(2, usable_cores(), read_side, sides, &result.summary))
        return result;
    const image *a = &sides[0].picture, *b = &sides[1].picture;
    for (int i = 0; i < 2; i++) {
        if (!sides[i].picture.data &&
            !(may_be_missing && kind_of_path(sides[i].path) == PATH_MISSING)) {
            result.summary = sides[i].why;
            return result;
        }
    }
    if (a->data && b->data && a->width == b->width && a->height == b->height) {
        judge(a, b, rules, &result);
        return result;
    }
    result.status = PAIR_DIFFERS;
    if (a->data && b->data)
        error_describe(&result.summary, "the sizes differ: %dx%d and %dx%d", a->width, a->height,
                       b->width, b->height);
    else
        error_describe(&result.summary, "%s is missing", sides[a->data ? 1 : 0].path);
    return result;
}
