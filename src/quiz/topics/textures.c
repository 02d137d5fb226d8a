/* The checker, and the image look-up. */
#include "quiz/topics/topics.h"

enum {
    TRUNCATED = 1,
    MULTIPLIED = 2,
    UNSCALED = 4,
    REMAINDER_IS_ONE = 8,
    EXCHANGED = 16,
    SINES_OF_TEN = 32,
    SINES_BY_SCALE = 64,
    SINES_OVER_SCALE = 128
};

static const variant checker_variants[] = {
    SLIP(TRUNCATED, "checker-truncated",
         "It rounds toward zero, so the cubes at 0 are twice as wide.",
         "Take the floor of each coordinate before you convert it to an integer."),
    SLIP(MULTIPLIED, "checker-scale-inverted", "It multiplies p by the scale.",
         "The scale is the size of a cube: multiply by 1 / scale."),
    SLIP(UNSCALED, "checker-scale-ignored", "It leaves the scale out.", "Multiply p by 1 / scale."),
    SLIP(REMAINDER_IS_ONE, "negative-remainder",
         "Where the sum of the cells is negative, all is even.",
         "A negative odd number % 2 is -1 in most languages. Test for == 0."),
    SLIP(EXCHANGED, "checker-exchanged", "Even and odd are exchanged.",
         "Take the even texture where the three floors add up to an even number."),
    ALSO_RIGHT(SINES_OF_TEN, "It is the third edition's checker, by the sines of 10 p."),
    ALSO_RIGHT(SINES_BY_SCALE,
               "It is the third edition's checker, with the scale as its frequency."),
    ALSO_RIGHT(SINES_OVER_SCALE, "It is the third edition's checker, by the sines of p / scale."),
    {0}};

static answer checker_model(const double *given, unsigned form)
{
    double scale = given[0], sum = 0;
    double frequency = form & SINES_OF_TEN                    ? 10
                       : form & (MULTIPLIED | SINES_BY_SCALE) ? scale
                       : form & UNSCALED                      ? 1
                                                              : 1 / scale;
    if (form & (SINES_OF_TEN | SINES_BY_SCALE | SINES_OVER_SCALE))
        frequency /= WIDE_PI; /* a sine changes its sign at each multiple of pi */
    for (int i = 1; i <= 3; i++)
        sum += form & TRUNCATED ? trunc(frequency * given[i]) : floor(frequency * given[i]);
    bool is_odd = form & REMAINDER_IS_ONE ? fmod(sum, 2) == 1 : fmod(sum, 2) != 0;
    return number_answer(is_odd != (bool)(form & EXCHANGED));
}

static void invent_checker(question *q, dice *d)
{
    give_number(q, roll_between(d, 0.2, 2.5));
    give_vector(q, roll_in_cube(d, roll_chance(d, 0.3) ? 0 : -4, 4));
}

const topic checker_topic = {checker_variants, .model = checker_model,
                             .simple = SIMPLE("1 0.5 0.5 0.5", "1 1.5 0.5 0.5", "1 0.5 1.5 0.5",
                                              "1 0.5 0.5 1.5", "1 -0.5 0.5 0.5", "1 0.5 -0.5 0.5",
                                              "1 0.5 0.5 -0.5", "2 1.5 0.5 0.5", "0.5 0.7 0.2 0.2"),
                             .invent = invent_checker, .invented = 80};

/* Patches of flat colour, so that neither filtering nor JPEG matters. */
enum { COLUMNS = 6, ROWS = 4, PATCH = 16 };

static uint8_t patch_byte(int column, int row, int channel)
{
    int bytes[] = {40 + 40 * column, 230 - 55 * row, 70 + 45 * ((column + 2 * row) % 4)};
    return (uint8_t)bytes[channel];
}

bool quiz_image(image *picture, error *why)
{
    if (!image_create(picture, COLUMNS * PATCH, ROWS * PATCH, IMAGE_BYTES, why))
        return false;
    for (int i = 0; i < picture->width * picture->height * 3; i++)
        picture->bytes[i] =
            patch_byte(i / 3 % picture->width / PATCH, i / 3 / picture->width / PATCH, i % 3);
    return true;
}

enum {
    V_FLIPPED = 1,
    U_MIRRORED = 2,
    UV_EXCHANGED = 4,
    BGR = 8,
    NOT_SCALED = 16,
    NO_FILE = 32,
    AS_STORED = 64,
    FROM_SRGB = 128,
    FROM_GAMMA_2 = 256
};

static const variant image_variants[] = {
    SLIP(V_FLIPPED, "v-flipped", "The picture is upside down.",
         "v runs up and a file's rows run down, so the row comes from 1 - v."),
    SLIP(U_MIRRORED, "image-mirrored", "The picture is mirrored.",
         "The column comes from u itself."),
    SLIP(UV_EXCHANGED, "uv-exchanged", "u and v are exchanged.",
         "u picks the column, and v the row."),
    SLIP(BGR, "channels-swapped", "Red and blue are exchanged.",
         "Check your image library's order."),
    SLIP(NOT_SCALED, "bytes-not-scaled", "It gives the bytes themselves.", "Divide each by 255."),
    SLIP(NO_FILE, "image-not-loaded",
         "It gives cyan, the book's sign that the file was not loaded.",
         "Write the picture with `quiz --image quiz.png`, and load that."),
    ALSO_RIGHT(AS_STORED, "It takes byte / 255 for light, as the third edition does."),
    ALSO_RIGHT(FROM_SRGB, "It decodes sRGB, where the book takes a power of 2.2."),
    ALSO_RIGHT(FROM_GAMMA_2, "It squares byte / 255, where the book takes a power of 2.2."),
    {0}};

static int patch_at(double coordinate, int count)
{
    return (int)fmin(fmax(coordinate, 0) * count, count - 1);
}

static answer image_model(const double *given, unsigned form)
{
    if (form & NO_FILE)
        return vector_answer((wide_vector){0, 1, 1});
    double u = given[form & UV_EXCHANGED ? 1 : 0], v = given[form & UV_EXCHANGED ? 0 : 1];
    int column = patch_at(form & U_MIRRORED ? 1 - u : u, COLUMNS);
    int row = patch_at(form & V_FLIPPED ? v : 1 - v, ROWS);
    answer light = {REPLY_NUMBERS, 3, {0}};
    for (int i = 0; i < 3; i++) {
        double value = patch_byte(column, row, form & BGR ? 2 - i : i) / 255.0;
        light.numbers[i] = form & NOT_SCALED  ? 255 * value
                           : form & AS_STORED ? value
                           : form & FROM_SRGB ? pow((value + 0.055) / 1.055, 2.4)
                                              : pow(value, form & FROM_GAMMA_2 ? 2 : 2.2);
    }
    return light;
}

static void invent_uv(question *q, dice *d)
{
    for (int count = COLUMNS; q->count < 2; count = ROWS) {
        double patch = floor(roll(d) * count);
        give_number(q, (patch + roll_between(d, 0.3, 0.7)) / count);
    }
}

/* The fourth edition rounds the light to a byte again, hence the tolerance. */
const topic image_topic = {
    image_variants,
    .model = image_model,
    .simple = SIMPLE("0.1 0.9", "0.9 0.9", "0.1 0.1", "0 1", "1 0.9", "0.1 0", "1 0"),
    .invent = invent_uv,
    .invented = 30,
    .tolerance = 0.02};
