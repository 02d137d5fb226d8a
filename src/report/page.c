#include "report/page.h"

#include "base/escape.h"
#include "base/memory.h"
#include "embedded/report.h"
#include "image/encode.h"

#include <string.h>

void print_page(page_kind kind, const buffer *headline, const char *outcome, const buffer *body,
                buffer *out)
{
    bool compares = kind == PAGE_OF_COMPARE;
    buffer style = {0};
    buffer_print(&style, "%s\n%s", page_css, compares ? compare_css : check_css);
    const struct {
        const char *word, *text;
    } slots[] = {
        {"$command", compares ? "compare" : "check"},
        {"$headline", headline->data},
        {"$outcome", outcome},
        {"$body", body->data},
        {"/* $style */", style.data},
        {"/* $script */", compares ? (const char *)wipe_js : ""},
    };
    out->failed |= style.failed || headline->failed || body->failed;
    for (const char *at = (const char *)page_html; *at;) {
        int i = 0;
        while (i < COUNT_OF(slots) && strncmp(at, slots[i].word, strlen(slots[i].word)) != 0)
            i++;
        if (i == COUNT_OF(slots)) {
            buffer_append(out, at++, 1);
            continue;
        }
        if (slots[i].text)
            buffer_append(out, slots[i].text, strlen(slots[i].text));
        at += strlen(slots[i].word);
    }
    buffer_free(&style);
}

void print_page_picture(const image *picture, const char *description, buffer *out)
{
    /* Small pictures are enlarged, and should show their pixels. Large ones need smoothing. */
    enum { LARGEST_ENLARGED = 640 };
    bool is_small = picture->width <= LARGEST_ENLARGED && picture->height <= LARGEST_ENLARGED;
    buffer png = {0};
    out->failed |= !image_encode(picture, FILE_PNG, &png, &(error){{0}});
    buffer_print(out, "<img%s alt=\"%s\" width=\"%d\" height=\"%d\" src=\"data:image/png;base64,",
                 is_small ? " class=\"enlarged\"" : "", description, picture->width,
                 picture->height);
    print_base64(out, png.data, png.size);
    buffer_print(out, "\">");
    buffer_free(&png);
}
