#include "base/charset.h"
#include "base/text.h"
#include "harness.h"

#include <string.h>

#define REPLACED "\xef\xbf\xbd"

/* Empties the buffer. */
static bool holds(buffer *text, const char *expected)
{
    bool is_same = !text->failed && text->data && strcmp(text->data, expected) == 0;
    buffer_free(text);
    return is_same;
}

void run_tests(void)
{
    buffer text = {0};
    CHECK(append_converted(&text, CHARSET_UTF16_BE, "\0a\xd8\x3c\xdf\x0e", 6));
    CHECK(holds(&text, "a\xf0\x9f\x8c\x8e"));
    CHECK(!append_converted(&text, CHARSET_UTF16_LE, "\x3c\xd8x\0\x3c\xd8", 6));
    CHECK(holds(&text, REPLACED "x" REPLACED));

    append_as_utf8(&text, "\xc3\xa9", 2);
    append_as_utf8(&text, "\xe9\x80", 2);
    CHECK(holds(&text, "\xc3\xa9\xc3\xa9\xe2\x82\xac"));
}
