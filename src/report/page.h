/* The web page that `compare` and `check` write: page.html, with its $words filled in. */
#ifndef REPORT_PAGE_H
#define REPORT_PAGE_H

#include "base/buffer.h"
#include "image/image.h"

typedef enum { PAGE_OF_COMPARE, PAGE_OF_CHECK } page_kind;

/* `headline` and `body` are markup. `outcome` is a class: passed, failed or skipped. */
void print_page(page_kind kind, const buffer *headline, const char *outcome, const buffer *body,
                buffer *out);

/* An <img> that holds the picture itself, so that the page loads nothing. */
void print_page_picture(const image *picture, const char *description, buffer *out);

#endif
