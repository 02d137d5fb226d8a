#include "compare/html_report.h"

#include "base/escape.h"
#include "compare/html_pair.h"
#include "report/page.h"

static int pair_count(const html_report *report)
{
    return report->failed.count + report->updated.count + report->matched.count;
}

static void list_match(const pair_result *pair, buffer *out)
{
    buffer_print(out, "<li>");
    print_markup_text(out, pair->name);
    buffer_print(out, " <small>");
    print_markup_text(out, pair->summary.message);
    buffer_print(out, "</small></li>\n");
}

void html_report_add(html_report *report, const pair_result *pair, const image *expected,
                     const image *new, const image *heat_map)
{
    html_pair shown = {pair_count(report) + 1, pair, expected, new, heat_map};
    if (pair->status == PAIR_MATCHES && !pair_was_updated(pair)) {
        report->matched.count++;
        list_match(pair, &report->matched.list);
        /* Pictures of matches would swell the page. The first may turn out to be the only pair. */
        if (shown.number == 1)
            html_pair_section(&shown, &report->matched.sections);
        return;
    }
    html_group *group = pair->status == PAIR_MATCHES ? &report->updated : &report->failed;
    group->count++;
    html_pair_link(&shown, &group->list);
    html_pair_section(&shown, &group->sections);
}

static void print_count(const html_report *report, buffer *out)
{
    int total = pair_count(report), failed = report->failed.count, updated = report->updated.count;
    const char *pictures = total == 1 ? "picture" : "pictures";
    if (failed > 0)
        buffer_print(out, "%d of %d %s failed", failed, total, pictures);
    else if (updated > 0)
        buffer_print(out, "%d of %d %s updated", updated, total, pictures);
    else if (total > 1)
        buffer_print(out, "All %d pictures match", total);
    else
        buffer_print(out, "The pictures match");
    if (failed > 0 && updated > 0)
        buffer_print(out, ", %d updated", updated);
}

static void append(buffer *out, const buffer *part)
{
    buffer_append(out, part->data, part->size);
    out->failed |= part->failed;
}

static void print_links(const html_report *report, buffer *out)
{
    if (report->failed.count + report->updated.count == 0)
        return;
    buffer_print(out, "<nav aria-label=\"Pictures that changed\"><ul>\n");
    append(out, &report->failed.list);
    append(out, &report->updated.list);
    buffer_print(out, "</ul></nav>\n");
}

static void print_folded(const html_group *matched, buffer *out)
{
    if (matched->count == 0)
        return;
    buffer_print(out, "<details><summary>%d %s</summary><ul>\n", matched->count,
                 matched->count == 1 ? "picture matches" : "pictures match");
    append(out, &matched->list);
    buffer_print(out, "</ul></details>\n");
}

static void free_group(html_group *group)
{
    buffer_free(&group->list);
    buffer_free(&group->sections);
    group->count = 0;
}

void html_report_finish(html_report *report, buffer *out)
{
    bool is_one_pair = pair_count(report) == 1;
    buffer headline = {0}, body = {0};
    print_count(report, &headline);
    if (!is_one_pair)
        print_links(report, &body);
    append(&body, &report->failed.sections);
    append(&body, &report->updated.sections);
    if (is_one_pair)
        append(&body, &report->matched.sections);
    else
        print_folded(&report->matched, &body);
    print_page(PAGE_OF_COMPARE, &headline, report->failed.count > 0 ? "failed" : "passed", &body,
               out);
    buffer_free(&headline);
    buffer_free(&body);
    free_group(&report->failed);
    free_group(&report->updated);
    free_group(&report->matched);
}
