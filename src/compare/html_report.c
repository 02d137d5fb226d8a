#include "compare/html_report.h"

#include "base/escape.h"
#include "image/encode.h"

static void print_start(buffer *out)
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

void html_report_add(html_report *report, const pair_result *pair, const image *expected,
                     const image *new, const image *heat_map)
{
    buffer *out = &report->page;
    const image *a = expected, *b = new;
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

void html_report_finish(html_report *report, buffer *out)
{
    print_start(out);
    buffer_append(out, report->page.data, report->page.size);
    out->failed |= report->page.failed;
    buffer_free(&report->page);
    buffer_print(out, "%s",
                 "<script>\naddEventListener('input', ({target}) =>\n"
                 "  target.parentNode.style.setProperty('--at', target.value + "
                 "'%'));\n</script>\n</html>\n");
}
