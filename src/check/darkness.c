/* Black where there should be light. So many faults give it that none is named. */
#include "check/search/search.h"

static int brightest_byte(const image *picture, int pixel)
{
    int most = 0;
    for (size_t at = 3 * (size_t)pixel; at < 3 * (size_t)pixel + 3; at++)
        most = image_byte(picture, at) > most ? image_byte(picture, at) : most;
    return most;
}

/* Black amid even light, which grain would not be. */
static bool is_speck(const image *picture, int pixel)
{
    int x = pixel % picture->width, y = pixel / picture->width, least = 255, most = 0;
    if (x == 0 || y == 0 || x == picture->width - 1 || y == picture->height - 1)
        return false;
    for (int n = 0; n < 9; n++) {
        int value = brightest_byte(picture, pixel + (n / 3 - 1) * picture->width + n % 3 - 1);
        least = n != 4 && value < least ? value : least;
        most = value > most ? value : most;
    }
    return least > 50 && 4 * least > 3 * most;
}

darkness find_darkness(const image *picture)
{
    int pixels = picture->width * picture->height, lit = 0, bright = 0, specks = 0, gaps = 0;
    for (int i = 0; i < pixels; i++) {
        int value = brightest_byte(picture, i);
        lit += value > 0;
        bright += value > 24;
        specks += value == 0 && is_speck(picture, i);
        gaps += value == 0 && i > 0 && i + 1 < pixels && brightest_byte(picture, i - 1) > 50 &&
                brightest_byte(picture, i + 1) > 50;
    }
    /* Heavy grain leaves so many black gaps that a few lie amid even light by chance. */
    bool has_specks = specks >= 3 && 20 * specks > gaps;
    return lit == 0               ? DARKNESS_ALL
           : bright < pixels / 25 ? DARKNESS_ROOM
           : has_specks           ? DARKNESS_SPECKS
                                  : DARKNESS_NONE;
}

bool has_lamp_in_place(examination *exam, const reading *r)
{
    int shrink = shrink_for(exam, 30);
    image ours = render_reading(exam, r, shrink, 256, 0), theirs = undo_writing(exam, r, shrink);
    double light[2] = {0}, blocks[2] = {1e-9, 1e-9}; /* away from the lamp, and at it */
    for (size_t i = 2; !exam->failed && i < image_values(&ours); i += 3) {
        light[ours.linear[i] > 0.7f] += theirs.linear[i];
        blocks[ours.linear[i] > 0.7f]++;
    }
    image_free(&ours);
    image_free(&theirs);
    return light[1] / blocks[1] > 10 * light[0] / blocks[0];
}
