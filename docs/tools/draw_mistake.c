/* Draws check's mistakes for the manual. Run it from the top of the checkout, for the earth map.
 *
 *     draw_mistake SCENE ID OUT.png        a scene of the Next Week, for the companion
 *     draw_mistake BOOK SCENE ID OUT.png   a smaller one for the gallery; the ID "right" is none
 *     draw_mistake --list                  the table, with tabs between its columns */
#include "check/reading.h"
#include "image/encode.h"
#include "platform/files.h"

#include <stdio.h>

/* Its first form, or MISTAKE_COUNT. */
static int mistake_named(const char *id)
{
    int kind = 0;
    while (kind < MISTAKE_COUNT && strcmp(known_mistakes[kind].id, id) != 0)
        kind++;
    return kind;
}

static void list_mistakes(void)
{
    for (int kind = 0; kind < MISTAKE_COUNT; kind++) {
        const mistake *m = &known_mistakes[kind];
        if (mistake_named(m->id) == kind)
            printf("%s\t%s\t%d\t%s\t%s\t%s\t%s\n", m->id, m->is_harmless ? "harmless" : "wrong",
                   m->book, m->shown_by, m->where, m->symptom, m->advice);
    }
}

static camera camera_of(const reading *r)
{
    scene s;
    scene_start(&s, r->source);
    r->scene->build(&s);
    camera cam = s.camera;
    scene_free(&s);
    return cam;
}

/* The opposite of a row's decode. */
static uint8_t encoded(float light, float (*decode)(float stored))
{
    int byte = 0;
    for (int step = 128; step > 0; step /= 2)
        byte += decode((float)(byte + step) / 256) <= light ? step : 0;
    return (uint8_t)byte;
}

/* The bytes that a program with that mistake would write. */
static void write_wrongly(const image *drawn, const mistake *m, image *written)
{
    size_t from = 0;
    for (int pixel = 0; pixel < drawn->width * drawn->height; pixel++) {
        for (int channel = 0; channel < 3; channel++, from++) {
            value_place to = {pixel % drawn->width, pixel / drawn->width, channel, drawn->width,
                              drawn->height};
            if (m->move)
                m->move(&to);
            written->bytes[3 * (to.y * to.width + to.x) + to.channel] =
                m->decode ? encoded(drawn->linear[from], m->decode) : image_byte(drawn, from);
        }
    }
}

static bool draw(int book, char *const words[3], int width, error *why)
{
    static const mistake none = {0};
    reading r = {catalog_find(book, words[0], why), .source = generator_of(RAND_MSVC)};
    int kind = mistake_named(words[1]);
    if (!r.scene)
        return false;
    if (kind < MISTAKE_COUNT)
        r.mistakes.has[kind] = true;
    else if (strcmp(words[1], "right") != 0)
        return FAILED(why, "unknown mistake '%s'", words[1]);

    camera cam = camera_of(&r);
    bool is_square = cam.aspect_ratio == 1 || kind == MISTAKE_INTEGER_ASPECT;
    bool is_grainy = !cam.background.is_sky && cam.background.color.z == 0 && cam.pdf == PDF_NONE;
    image size = {.width = width, .height = is_square ? width : width * 9 / 16}, written = {0};
    examination exam = {&size, "images/earthmap.jpg", .threads = 2};
    image drawn = render_reading(&exam, &r, 1, is_grainy ? 400 : 24, 0);
    drawn.skips_gamma = !cam.gamma;

    buffer png = {0};
    bool saved = !exam.failed && image_create(&written, width, size.height, IMAGE_BYTES, &exam.why);
    if (saved)
        write_wrongly(&drawn, kind < MISTAKE_COUNT ? &known_mistakes[kind] : &none, &written);
    saved = saved && image_encode(&written, FILE_PNG, &png, &exam.why) &&
            write_file(words[2], &png, &exam.why);
    *why = exam.why;
    buffer_free(&png);
    image_free(&written);
    image_free(&drawn);
    examination_free(&exam);
    return saved;
}

int main(int argc, char **argv)
{
    error why = {"usage: draw_mistake [BOOK] SCENE ID OUT.png, or draw_mistake --list"};
    if (argc == 2 && strcmp(argv[1], "--list") == 0) {
        list_mistakes();
        return 0;
    }
    if (argc == 4 ? draw(NEXT_WEEK, argv + 1, 240, &why)
                  : argc == 5 && draw(argv[1][0] - '0', argv + 2, 160, &why))
        return 0;
    fprintf(stderr, "draw_mistake: %s\n", why.message);
    return 2;
}
