/* The outcome of a comparison as one web page: the count, what failed, and then the rest. */
#ifndef COMPARE_HTML_REPORT_H
#define COMPARE_HTML_REPORT_H

#include "compare/report.h"

typedef struct {
    int count;
    buffer list, sections; /* a line for each pair, and its pictures */
} html_group;

/* Starts zeroed. */
typedef struct {
    html_group failed, updated, matched;
} html_report;

/* A picture with no data is missing or unreadable. The pictures are not kept. */
void html_report_add(html_report *report, const pair_result *pair, const image *expected,
                     const image *new, const image *heat_map);

/* Writes the page to `out`, and frees the report. */
void html_report_finish(html_report *report, buffer *out);

#endif
