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

/* Writes one character, and returns how many bytes it took: at most 4. */
size_t put_utf8(uint32_t code, uint8_t *to);

/* If two UTF-16 units are the halves of one character, `code` becomes that character. */
bool join_surrogates(uint32_t *code, uint32_t second);

#endif
