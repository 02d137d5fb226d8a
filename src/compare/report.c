#include "compare/report.h"

#include "base/escape.h"
#include "base/junit.h"

#include <math.h>

const char *const status_names[] = {"match", "different", "error"};
const char *const fault_names[] = {"none", "brighter", "darker", "pattern", "stray pixels"};

pair_status worst_status(const pair_result *pairs, int count)
{
    pair_status worst = PAIR_MATCHES;
    for (int i = 0; i < count; i++)
        worst = pairs[i].status > worst ? pairs[i].status : worst;
    return worst;
}

void report_text(const pair_result *pairs, int count, bool of_folders, buffer *out)
{
    int matching = 0, removed = 0, as_bytes = 0;
    for (const pair_result *pair = pairs; pair < pairs + count; pair++) {
        matching += pair->status == PAIR_MATCHES && !pair->removed;
        removed += pair->removed;
        as_bytes += pair->as_bytes;
        if (pair->status == PAIR_UNREADABLE)
            continue;
        if (of_folders)
            buffer_print(out, "%s: ", pair->name);
        if (!pair->removed)
            buffer_print(out, "%s: ", status_names[pair->status]);
        buffer_print(out, "%s\n", pair->summary.message);
    }
    if (!of_folders)
        return;
    buffer_print(out, "%d of %d match", matching, count - removed);
    if (as_bytes > 0)
        buffer_print(out, "; %d compared as bytes", as_bytes);
    if (removed > 0)
        buffer_print(out, "; %d removed", removed);
    buffer_print(out, "\n");
}

static void print_json_pair(const pair_result *pair, buffer *out)
{
    const difference *d = &pair->difference;
    buffer_print(out, "{\"name\": ");
    print_json_text(out, pair->name);
    buffer_print(out, ", \"status\": \"%s\", \"summary\": ", status_names[pair->status]);
    print_json_text(out, pair->summary.message);
    if (pair->measured) {
        buffer_print(out,
                     ", \"differing_pixels\": %zu, \"max_error\": %.6g, \"max_error_at\": [%d, "
                     "%d], \"rmse\": %.6g, \"psnr\": ",
                     d->differing, d->largest, d->largest_x, d->largest_y, d->rmse);
        buffer_print(out, isfinite(d->psnr) ? "%.6g" : "null", d->psnr);
        buffer_print(out, ", \"masked_pixels\": %zu, \"alpha_differing_pixels\": %zu", d->ignored,
                     d->differing_in_alpha);
        buffer_print(
            out, ", \"non_finite_pixels\": {\"expected\": %zu, \"new\": %zu, \"differing\": %zu}",
            d->not_finite[0], d->not_finite[1], d->differing_not_finite);
    }
    if (pair->weighed)
        buffer_print(out, ", \"brightness_z\": %.3g, \"pattern_z\": %.3g, \"stray_z\": %.3g",
                     pair->evidence.brightness_z, pair->evidence.pattern_z, pair->evidence.stray_z);
    const fault *f = &pair->fault;
    if (f->kind != FAULT_NONE)
        buffer_print(out, ", \"fault\": {\"kind\": \"%s\", \"rectangle\": [%d, %d, %d, %d]}",
                     f->kind == FAULT_STRAY_PIXELS ? "stray-pixels" : fault_names[f->kind], f->x,
                     f->y, f->width, f->height);
    buffer_print(out, "%s%s%s}", pair->as_bytes ? ", \"compared_as_bytes\": true" : "",
                 pair->updated ? ", \"updated\": true" : "",
                 pair->removed ? ", \"removed\": true" : "");
}

void report_json(const pair_result *pairs, int count, buffer *out)
{
    buffer_print(out, "{\"match\": %s, \"files\": [",
                 worst_status(pairs, count) == PAIR_MATCHES ? "true" : "false");
    for (int i = 0; i < count; i++) {
        buffer_print(out, i ? ",\n  " : "\n  ");
        print_json_pair(&pairs[i], out);
    }
    buffer_print(out, "\n]}\n");
}

void report_junit(const pair_result *pairs, int count, buffer *out)
{
    static const junit_outcome outcomes[] = {JUNIT_PASSED, JUNIT_FAILED, JUNIT_ERROR};
    junit_suite suite = {.name = "raytracer compare", .class_name = "pictures"};
    for (const pair_result *pair = pairs; pair < pairs + count; pair++) {
        /* A match speaks only if it is odd. */
        bool speaks = pair->status != PAIR_MATCHES || pair->as_bytes || pair->removed ||
                      pair->difference.not_finite[1] > 0;
        junit_add(&suite, &(junit_case){pair->name, outcomes[pair->status], pair->seconds,
                                        speaks ? pair->summary.message : NULL, NULL});
    }
    junit_finish(&suite, out);
}
