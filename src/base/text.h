/* Text files as editors and shells save them. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/buffer.h"

#include <stdint.h>

typedef enum { TEXT_PLAIN, TEXT_UTF8_BOM, TEXT_UTF16 } text_encoding;

/* UTF-16 needs a byte order mark, or two ASCII characters at its start. */
text_encoding text_encoding_of(const void *bytes, size_t size);

/* Appends the text as UTF-8, without any byte order mark. */
void text_to_utf8(const void *bytes, size_t size, buffer *out);

/* Appends a name as UTF-8. Unless it is that already, it is taken to be in code page 1252, which
 * Windows programs call ANSI. */
void append_as_utf8(buffer *out, const char *text, size_t length);

#endif
