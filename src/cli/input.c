#include "cli/input.h"

#include "cli/messages.h"

void note_oddities(const char *path, const image_oddities *odd)
{
    buffer text = {0};
    describe_oddities(odd, &text);
    if (text.size > 0)
        note("%s: %s", path, text.data);
    buffer_free(&text);
}

image load_picture(const char *path, image_oddities *odd)
{
    image picture;
    error why;
    require(image_load(path, &picture, odd, &why), &why);
    note_oddities(path, odd);
    return picture;
}
