/* One pair of pictures on the report's page. */
#ifndef COMPARE_HTML_PAIR_H
#define COMPARE_HTML_PAIR_H

#include "compare/report.h"

typedef struct {
    int number; /* unique on the page */
    const pair_result *result;
    const image *expected, *new, *heat_map; /* any of them may have no data */
} html_pair;

bool pair_was_updated(const pair_result *result);

/* A list item that leads to the pair's section. */
void html_pair_link(const html_pair *pair, buffer *out);

void html_pair_section(const html_pair *pair, buffer *out);

#endif
