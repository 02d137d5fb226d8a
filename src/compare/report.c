#include "compare/report.h"

#include "base/escape.h"
#include "image/encode.h"

#include <math.h>

static const char *const status_names[] = {"match", "different", "error"};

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

void report_html_start(buffer *out)
{
    buffer_print(
        out, "%s",
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width\">\n"
        "<title>raytracer compare</title>\n<link rel=\"icon\" href=\"data:,\">\n<style>\n"
        "body { font: 16px system-ui, sans-serif; max-width: 80em; margin: 1em auto; padding: 0 "
        "1em }\n"
        ".match h2 { color: #176a2b } .different h2, .error h2 { color: #b3261e }\n"
        ".row { display: flex; flex-wrap: wrap; gap: 1em } figure { flex: 1 1 20em; margin: 0 }\n"
        "img, input { display: block; width: 100%; margin: 0; image-rendering: pixelated }\n"
        ".wipe { display: grid } .wipe img { grid-area: 1 / 1 }\n"
        ".wipe img + img { clip-path: inset(0 0 0 var(--at, 50%)) }\n"
        "</style>\n<h1>raytracer compare</h1>\n");
}

static void embed(const image *picture, const char *description, buffer *out)
{
    buffer png = {0};
    if (picture->data) {
        out->failed |= !image_encode(picture, FORMAT_PNG, &png, &(error){{0}});
        buffer_print(out, "<img alt=\"%s\" src=\"data:image/png;base64,", description);
        print_base64(out, png.data, png.size);
        buffer_print(out, "\">");
    }
    buffer_free(&png);
}

void report_html_pair(const pair_result *pair, const image *a, const image *b,
                      const image *heat_map, buffer *out)
{
    buffer_print(out, "<section class=\"%s\">\n<h2>", status_names[pair->status]);
    print_markup_text(out, pair->name);
    buffer_print(out, ": %s</h2>\n<p>", status_names[pair->status]);
    print_markup_text(out, pair->summary.message);
    buffer_print(out, "</p>\n<div class=\"row\"><figure><div class=\"wipe\">");
    embed(a, "expected", out);
    embed(b, "new", out);
    buffer_print(out, "</div>");
    if (a->data && b->data)
        buffer_print(out, "<input type=\"range\" aria-label=\"Wipe between the pictures\">"
                          "<figcaption>Expected on the left, new on the right</figcaption>");
    buffer_print(out, "</figure><figure>");
    embed(heat_map, "heat map", out);
    if (heat_map->data)
        buffer_print(out, "<figcaption>Error in levels: black 0, blue 1, purple 4, red 16, yellow "
                          "64</figcaption>");
    buffer_print(out, "</figure></div>\n</section>\n");
}

void report_html_end(buffer *out)
{
    buffer_print(out, "%s",
                 "<script>\naddEventListener('input', ({target}) =>\n"
                 "  target.parentNode.style.setProperty('--at', target.value + "
                 "'%'));\n</script>\n</html>\n");
}
