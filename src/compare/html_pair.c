#include "compare/html_pair.h"

#include "base/escape.h"
#include "base/memory.h"
#include "report/page.h"

bool pair_was_updated(const pair_result *result)
{
    return result->updated || result->removed;
}

static void print_verdict(const pair_result *result, buffer *out)
{
    const char *word = result->removed        ? "removed"
                       : result->updated      ? "updated"
                       : result->is_new       ? "new"
                       : result->lacks_a_file ? "missing"
                                              : status_names[result->status];
    buffer_print(out, " <span class=\"verdict %s\">%s</span>",
                 result->status == PAIR_MATCHES ? "passed" : "failed", word);
}

void html_pair_link(const html_pair *pair, buffer *out)
{
    buffer_print(out, "<li><a href=\"#pair-%d\">", pair->number);
    print_markup_text(out, pair->result->name);
    buffer_print(out, "</a>");
    print_verdict(pair->result, out);
    buffer_print(out, "</li>\n");
}

/* The style sheet takes the row's one scale from a size that holds both pictures. */
static void open_row(const html_pair *pair, const char *kind, buffer *out)
{
    const image *a = pair->expected, *b = pair->new;
    buffer_print(out, "<div class=\"row %s\" style=\"--columns:%d;--rows:%d\">\n", kind,
                 a->width > b->width ? a->width : b->width,
                 a->height > b->height ? a->height : b->height);
}

static void print_outline(const fault *at, buffer *out)
{
    if (at->kind != FAULT_NONE)
        buffer_print(out, "<div class=\"fault\" style=\"--x:%d;--y:%d;--w:%d;--h:%d\"></div>",
                     at->x, at->y, at->width, at->height);
}

static void print_wipe(const html_pair *pair, buffer *out)
{
    buffer_print(out, "<figure><figcaption><span>Expected</span> <span>New</span></figcaption>"
                      "<div class=\"frame wipe\">");
    print_page_picture(pair->expected, "The expected picture", out);
    print_page_picture(pair->new, "The new picture", out);
    print_outline(&pair->result->fault, out);
    /* Without autocomplete="off", Back restores the slider and tells no script. */
    buffer_print(out, "<div class=\"divider\"></div></div>\n<input type=\"range\" "
                      "autocomplete=\"off\" aria-label=\"Wipe between expected and new: ");
    print_markup_text(out, pair->result->name);
    buffer_print(out, "\"></figure>\n");
}

static void print_legend(buffer *out)
{
    /* The colours of draw_heat_map. */
    static const struct {
        int levels;
        const char *color;
    } steps[] = {{0, "0,0,0"},      {1, "30,30,140"},   {4, "150,30,150"},
                 {16, "240,70,30"}, {64, "255,210,40"}, {256, "255,255,255"}};
    buffer_print(out, "<ul class=\"legend\" aria-label=\"The colour of each error\">");
    for (int i = 0; i < COUNT_OF(steps); i++)
        buffer_print(out, "<li style=\"--color:rgb(%s)\">%d</li>", steps[i].color, steps[i].levels);
    buffer_print(out, "</ul>");
}

static void print_heat_map(const html_pair *pair, buffer *out)
{
    buffer_print(out, "<figure><figcaption>Heat map: error in levels</figcaption>"
                      "<div class=\"frame\">");
    print_page_picture(pair->heat_map, "A heat map of the error", out);
    print_outline(&pair->result->fault, out);
    buffer_print(out, "</div>\n");
    print_legend(out);
    if (pair->result->difference.differing_not_finite > 0)
        buffer_print(out, "<p>Green: NaN or infinity in one picture.</p>");
    if (pair->result->difference.ignored > 0)
        buffer_print(out, "<p>Grey: ignored by the mask.</p>");
    if (pair->result->difference.differing_in_alpha > 0)
        buffer_print(out, "<p>The map counts alpha, which the wipe does not show.</p>");
    buffer_print(out, "</figure>\n");
}

static void print_side(const html_pair *pair, const image *picture, const char *side, buffer *out)
{
    buffer_print(out, "<figure><figcaption>%s: ", side);
    if (picture->data) {
        buffer_print(out, "%d&times;%d</figcaption><div class=\"frame\" style=\"--width:%d\">",
                     picture->width, picture->height, picture->width);
        print_page_picture(picture, side, out);
    } else {
        buffer_print(out, "%s</figcaption><div class=\"frame absent\">No picture",
                     pair->result->is_new         ? "none"
                     : pair->result->lacks_a_file ? "missing"
                                                  : "cannot be read");
    }
    buffer_print(out, "</div></figure>\n");
}

static void print_pictures(const html_pair *pair, buffer *out)
{
    const image *a = pair->expected, *b = pair->new;
    if (!a->data && !b->data)
        return;
    if (a->data && b->data && a->width == b->width && a->height == b->height) {
        open_row(pair, "overlaid", out);
        print_wipe(pair, out);
        if (pair->heat_map->data)
            print_heat_map(pair, out);
    } else {
        open_row(pair, "apart", out);
        print_side(pair, a, "Expected", out);
        print_side(pair, b, "New", out);
    }
    buffer_print(out, "</div>\n");
}

void html_pair_section(const html_pair *pair, buffer *out)
{
    buffer_print(out, "<section id=\"pair-%d\">\n<h2>", pair->number);
    print_markup_text(out, pair->result->name);
    print_verdict(pair->result, out);
    buffer_print(out, "</h2>\n<p>");
    print_markup_text(out, pair->result->summary.message);
    buffer_print(out, "</p>\n");
    print_pictures(pair, out);
    buffer_print(out, "</section>\n");
}
