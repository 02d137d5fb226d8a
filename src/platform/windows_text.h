/* Windows takes names as UTF-16. Include this before our other headers. */
#ifndef PLATFORM_WINDOWS_TEXT_H
#define PLATFORM_WINDOWS_TEXT_H

#include <stdlib.h>
#include <windows.h>

#undef FAILED /* ours is in base/error.h */

/* Free the result. NULL means no memory. */
static inline char *from_wide(const wchar_t *wide)
{
    int count = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *text = calloc((size_t)count + 1, 1);
    if (text)
        WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, count, NULL, NULL);
    return text;
}

#endif
