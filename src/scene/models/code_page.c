#include "scene/models/code_page.h"

#include "base/text.h"

static bool is_utf8(const uint8_t *text, size_t length)
{
    for (size_t at = 0; at < length;) {
        uint8_t first = text[at++];
        if ((first >= 0x80 && first < 0xc2) || first > 0xf4)
            return false;
        for (int more = (first >= 0xc2) + (first >= 0xe0) + (first >= 0xf0); more > 0; more--)
            if (at == length || text[at++] >> 6 != 2)
                return false;
    }
    return true;
}

/* Only the bytes from 0x80 to 0x9f differ from Unicode's numbers. */
static uint32_t character_of(uint8_t byte)
{
    static const uint16_t others[32] = {
        0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd, 0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? others[byte - 0x80] : byte;
}

void append_as_utf8(buffer *out, const char *text, size_t length)
{
    if (is_utf8((const uint8_t *)text, length)) {
        buffer_append(out, text, length);
        return;
    }
    for (size_t i = 0; i < length; i++) {
        uint8_t bytes[4];
        buffer_append(out, bytes, put_utf8(character_of((uint8_t)text[i]), bytes));
    }
}
