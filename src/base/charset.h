/* The system's own conversion of text: iconv, or Windows' calls. */
#ifndef BASE_CHARSET_H
#define BASE_CHARSET_H

#include "base/buffer.h"

typedef enum { CHARSET_UTF8, CHARSET_UTF16_LE, CHARSET_UTF16_BE, CHARSET_WINDOWS_1252 } charset;

/* Appends the text as UTF-8. Returns false if some of it was malformed, and so became U+FFFD. */
bool append_converted(buffer *out, charset from, const void *bytes, size_t size);

#endif
