#include "compare/report.h"

#include "base/escape.h"

#include <math.h>

const char *const status_names[] = {"match", "different", "error"};

pair_status worst_status(const pair_result *pairs, int count)
{
    pair_status worst = PAIR_MATCHES;
    for (int i = 0; i < count; i++)
        worst = pairs[i].status > worst ? pairs[i].status : worst;
    return worst;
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
    }
    if (pair->weighed)
        buffer_print(out, ", \"brightness_z\": %.3g, \"pattern_z\": %.3g",
                     pair->evidence.brightness_z, pair->evidence.pattern_z);
    buffer_print(out, "}");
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
    int totals[PAIR_UNREADABLE + 1] = {0};
    for (int i = 0; i < count; i++)
        totals[pairs[i].status]++;
    buffer_print(out,
                 "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\"raytracer "
                 "compare\" tests=\"%d\" failures=\"%d\" errors=\"%d\">\n",
                 count, totals[PAIR_DIFFERS], totals[PAIR_UNREADABLE]);
    for (int i = 0; i < count; i++) {
        buffer_print(out, "  <testcase classname=\"pictures\" name=\"");
        print_markup_text(out, pairs[i].name);
        buffer_print(out, "\">");
        if (pairs[i].status != PAIR_MATCHES) {
            buffer_print(out, "<%s message=\"",
                         pairs[i].status == PAIR_DIFFERS ? "failure" : "error");
            print_markup_text(out, pairs[i].summary.message);
            buffer_print(out, "\"/>");
        }
        buffer_print(out, "</testcase>\n");
    }
    buffer_print(out, "</testsuite>\n");
}
