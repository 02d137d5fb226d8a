#include "base/charset.h"

#ifdef _WIN32

#undef FAILED /* Windows has one of its own */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

bool append_converted(buffer *out, charset from, const void *bytes, size_t size)
{
    wchar_t *wide = size < INT_MAX / 3 ? calloc(size + 1, sizeof *wide) : NULL;
    char *to = wide ? buffer_reserve(out, 3 * size) : NULL;
    out->failed = !to;
    bool is_sound = true;
    if (to && size > 0) {
        int length = (int)size, units = length / 2;
        UINT page = from == CHARSET_UTF8 ? CP_UTF8 : 1252;
        if (from == CHARSET_UTF16_LE) {
            memcpy(wide, bytes, size);
        } else if (from == CHARSET_UTF16_BE) {
            _swab((char *)bytes, (char *)wide, 2 * units);
        } else {
            is_sound = MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes, length, NULL, 0) > 0;
            units = MultiByteToWideChar(page, 0, bytes, length, wide, length);
        }
        is_sound = is_sound && WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide, units, NULL,
                                                   0, NULL, NULL) > 0;
        int written = WideCharToMultiByte(CP_UTF8, 0, wide, units, to, 3 * length, NULL, NULL);
        buffer_advance(out, (size_t)written);
    }
    free(wide);
    return is_sound;
}

#else

#include <iconv.h>
#include <stdint.h>

bool append_converted(buffer *out, charset from, const void *bytes, size_t size)
{
    static const char *const names[] = {[CHARSET_UTF8] = "UTF-8",
                                        [CHARSET_UTF16_LE] = "UTF-16LE",
                                        [CHARSET_UTF16_BE] = "UTF-16BE",
                                        [CHARSET_WINDOWS_1252] = "CP1252"};
    iconv_t converter = iconv_open("UTF-8", names[from]);
    if ((intptr_t)converter == -1) {
        out->failed = true;
        return false;
    }
    size_t unit = from == CHARSET_UTF16_LE || from == CHARSET_UTF16_BE ? 2 : 1;
    bool is_sound = true;
    char *next = (char *)bytes;
    for (char *start; (start = buffer_reserve(out, 3 * size)) && size > 0;) {
        char *end = start;
        iconv(converter, &next, &size, &end, &(size_t){3 * size});
        buffer_advance(out, (size_t)(end - start));
        if (size > 0) { /* it stops at whatever is malformed */
            size_t skipped = size < unit ? size : unit;
            buffer_append(out, "\xef\xbf\xbd", 3);
            next += skipped;
            size -= skipped;
            is_sound = false;
        }
    }
    iconv_close(converter);
    return is_sound;
}

#endif
