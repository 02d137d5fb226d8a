/* Windows programs often save text in code page 1252, which they call ANSI. */
#ifndef SCENE_MODELS_CODE_PAGE_H
#define SCENE_MODELS_CODE_PAGE_H

#include "base/buffer.h"

/* Appends the text as UTF-8. Unless it is that already, it is taken to be in that code page. */
void append_as_utf8(buffer *out, const char *text, size_t length);

#endif
