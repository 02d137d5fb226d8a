/* check's web page: the count, a link to each file, and then what was found in it. */
#include "base/escape.h"
#include "check/check_report.h"
#include "report/page.h"

#include <string.h>

void record_figure(checked_file *file, const image *picture, const char *caption)
{
    buffer_print(&file->figure, "<figure><figcaption>%s</figcaption>", caption);
    print_page_picture(picture, caption, &file->figure);
    buffer_print(&file->figure, "</figure>\n");
}

/* Each is a figure of its own, so that a narrow screen can put one below another. */
void record_panels(checked_file *file, const image *panels)
{
    static const char *const captions[3] = {"This picture", "A right render",
                                            "Their difference, less the grain"};
    image panel;
    if (!image_create(&panel, panels->width / 3, panels->height, IMAGE_BYTES, &(error){{0}})) {
        file->figure.failed = true;
        return;
    }
    size_t row = 3 * (size_t)panel.width;
    for (size_t n = 0; n < 3; n++) {
        for (size_t y = 0; y < (size_t)panel.height; y++)
            memcpy(panel.bytes + y * row, panels->bytes + (3 * y + n) * row, row);
        record_figure(file, &panel, captions[n]);
    }
    image_free(&panel);
}

static void print_verdict(const checked_file *file, buffer *out)
{
    static const char *const classes[JUNIT_OUTCOMES] = {"passed", "failed", "failed", "skipped"};
    buffer_print(out, " <span class=\"verdict %s\">%s</span>", classes[file->outcome],
                 file->verdict);
}

static void print_links(const checked_file *files, int count, buffer *out)
{
    buffer_print(out, "<nav aria-label=\"Pictures\"><ul>\n");
    for (int i = 0; i < count; i++) {
        buffer_print(out, "<li><a href=\"#file-%d\">", i + 1);
        print_markup_text(out, files[i].name);
        buffer_print(out, "</a>");
        print_verdict(&files[i], out);
        buffer_print(out, "</li>\n");
    }
    buffer_print(out, "</ul></nav>\n");
}

static void print_section(const checked_file *file, int number, buffer *out)
{
    buffer_print(out, "<section id=\"file-%d\">\n<h2>", number);
    print_markup_text(out, file->name);
    print_verdict(file, out);
    buffer_print(out, "</h2>\n<p>");
    print_markup_lines(out, file->message.data);
    buffer_print(out, "</p>\n<div class=\"figures\">");
    buffer_append(out, file->figure.data, file->figure.size);
    out->failed |= file->figure.failed;
    buffer_print(out, "</div></section>\n");
}

void check_report_html(const checked_file *files, int count, buffer *out)
{
    buffer headline = {0}, body = {0};
    check_totals(files, count, &headline);
    if (count > 1)
        print_links(files, count, &body);
    for (int i = 0; i < count; i++)
        print_section(&files[i], i + 1, &body);
    int right = count_outcome(files, count, JUNIT_PASSED);
    int skipped = count_outcome(files, count, JUNIT_SKIPPED);
    const char *outcome = right + skipped < count ? "failed" : skipped > 0 ? "skipped" : "passed";
    print_page(PAGE_OF_CHECK, &headline, outcome, &body, out);
    buffer_free(&headline);
    buffer_free(&body);
}
