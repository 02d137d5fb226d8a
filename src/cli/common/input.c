#include "cli/common/input.h"

#include "cli/common/messages.h"
#include "platform/files.h"

#include <string.h>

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
    require(image_load(path, READ_USUALLY, &picture, odd, &why), &why);
    note_oddities(path, odd);
    return picture;
}

const char *input_file(const char *path)
{
    return strcmp(path, "-") == 0 ? "/dev/stdin" : path;
}

void refuse_overwriting(const char *option, const char *output, const char *input)
{
    if (output && input && is_same_file(output, input_file(input)))
        fail("%s '%s' would overwrite the input '%s'", option, output, input);
}
