/* Draws a step with one of check's mistakes, for the companion: draw_mistake SCENE ID OUT.png */
#include "check/reading.h"
#include "image/encode.h"
#include "platform/files.h"

int main(int argc, char **argv)
{
    image size = {.width = 240, .height = 135};
    examination exam = {&size, .threads = 2};
    reading wrong = {argc == 4 ? catalog_find(NEXT_WEEK, argv[1], &exam.why) : NULL,
                     .source = generator_of(RAND_MSVC)};
    for (int i = 0; wrong.scene && i < known_mistakes()->count; i++)
        wrong.mistakes |= strcmp(known_mistakes()->rows[i].id, argv[2]) == 0 ? 1U << i : 0;
    if (!wrong.mistakes)
        return 2;

    /* Reversing rows, columns or channels is its own undoing. */
    image drawn = render_reading(&exam, wrong, 1, 24);
    exam.picture = &drawn;
    image written = undo_mistakes(&exam, wrong.mistakes, 1);
    buffer png = {0};
    bool saved = !exam.failed && image_encode(&written, FORMAT_PNG, &png, &exam.why) &&
                 write_file(argv[3], &png, &exam.why);
    buffer_free(&png);
    image_free(&written);
    image_free(&drawn);
    return saved ? 0 : 2;
}
