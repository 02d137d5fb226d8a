/* Users' text in a report stays text. Bytes that are not UTF-8 become U+FFFD. */
#ifndef BASE_ESCAPE_H
#define BASE_ESCAPE_H

#include "base/buffer.h"

/* In double quotes, which suits YAML too. NULL gives null. */
void print_json_text(buffer *out, const char *text);

/* For HTML and XML, in content or in a quoted attribute. */
void print_markup_text(buffer *out, const char *text);
void print_markup_lines(buffer *out, const char *text); /* this keeps line breaks */

/* One cell. An apostrophe goes before what a spreadsheet would run as a formula. */
void print_csv_text(buffer *out, const char *text);

void print_base64(buffer *out, const void *bytes, size_t size);

#endif
