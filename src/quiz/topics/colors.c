/* The sky, the lamps, and a colour's way into the file. */
#include "quiz/topics/topics.h"

enum { SKY_NOT_UNIT = 1, SKY_REVERSED = 2, SKY_NOT_REMAPPED = 4 };

static const variant sky_variants[] = {
    SHARED_SLIP(SKY_NOT_UNIT, "sky-not-unit",
                "It takes y from a direction that is not of length 1.",
                "Normalise the ray's direction first."),
    SLIP(SKY_REVERSED, "sky-reversed", "The sky is white above and blue below.",
         "The blend is (1 - a) white + a blue."),
    SLIP(SKY_NOT_REMAPPED, "sky-not-remapped", "It blends by y itself, which runs from -1 to 1.",
         "Blend by (y + 1) / 2."),
    {0}};

static answer sky_model(const double *given, unsigned form)
{
    double y = form & SKY_NOT_UNIT ? given[1] : wide_unit(wide_at(given)).y;
    double a = form & SKY_NOT_REMAPPED ? y : form & SKY_REVERSED ? (1 - y) / 2 : (1 + y) / 2;
    return vector_answer((wide_vector){1 - 0.5 * a, 1 - 0.3 * a, 1});
}

static void invent_direction(question *q, dice *d)
{
    give_vector(q, roll_in_cube(d, -2, 2));
}

const topic sky_topic = {sky_variants,
                         VECTOR_MATHS,
                         .model = sky_model,
                         .simple = SIMPLE("0 1 0", "0 0 -1", "0 -1 0", "0 3 -4"),
                         .invent = invent_direction,
                         .invented = 20};

enum {
    NO_GAMMA = 1,
    GAMMA_TWICE = 2,
    SQUARED = 4,
    NO_CLAMP = 8,
    WRAPPED = 16,
    REACHES_256 = 32,
    SWAPPED = 64,
    GAMMA_22 = 128,
    SRGB = 256
};

static const variant write_color_variants[] = {
    SLIP(NO_GAMMA, "no-gamma", "It applies no gamma, so pictures come out too dark.",
         "Take the square root of each channel before you scale it. The book adds that in section "
         "9.5."),
    SLIP(GAMMA_TWICE, "gamma-twice", "It takes the square root twice, so pictures are washed out.",
         "Keep one square root."),
    SLIP(SQUARED, "gamma-reversed", "It squares each channel.", "Take the square root."),
    SLIP(NO_CLAMP, "no-clamp", "Light above 1 gives numbers above 255.",
         "Clamp each channel to 0.999 before you multiply by 256."),
    SLIP(WRAPPED, "no-clamp", "Light above 1 overflows a byte, and starts again at 0.",
         "Clamp each channel to 0.999 before you multiply by 256."),
    SLIP(REACHES_256, "clamp-to-256", "White comes out as 256, which is no byte.",
         "Clamp to 0.999, and not to 1."),
    SLIP(SWAPPED, "channels-swapped", "Red and blue are exchanged.", "Write red, green, blue."),
    ALSO_RIGHT(GAMMA_22, "Its gamma is 2.2, where the book takes a square root."),
    ALSO_RIGHT(SRGB, "It encodes sRGB, where the book takes a square root."),
    {0}};

static double encoded(double light, unsigned form)
{
    if (form & SRGB)
        return light < 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055;
    return pow(light, form & NO_GAMMA      ? 1
                      : form & GAMMA_TWICE ? 0.25
                      : form & SQUARED     ? 2
                      : form & GAMMA_22    ? 1 / 2.2
                                           : 0.5);
}

static answer write_color_model(const double *given, unsigned form)
{
    answer bytes = {REPLY_NUMBERS, 3, {0}};
    for (int i = 0; i < 3; i++) {
        double value = encoded(given[form & SWAPPED ? 2 - i : i], form);
        if (form & (NO_CLAMP | WRAPPED))
            value = fmod(floor(255.999 * value), form & WRAPPED ? 256 : INFINITY);
        else
            value = floor(256 * fmin(value, form & REACHES_256 ? 1 : 0.999));
        bytes.numbers[i] = value;
    }
    return bytes;
}

/* Editions and ports scale by 255, 255.99 or 256, and some round, so a byte may be off by one. */
static bool are_near_bytes(const question *q, const answer *book)
{
    bool is_right = answers_agree(&write_color_topic, book, &q->reply);
    for (int i = 0; i < 3; i++) {
        double byte = q->reply.numbers[i];
        is_right &= byte >= 0 && byte <= 255 && byte == floor(byte);
    }
    return is_right;
}

static void invent_color(question *q, dice *d)
{
    give_vector(q, roll_in_cube(d, 0.05, roll_chance(d, 0.2) ? 3 : 0.98));
}

const topic write_color_topic = {
    write_color_variants,
    .model = write_color_model,
    .simple = SIMPLE("0 0 0", "0.25 0.25 0.25", "0.04 0.36 0.64", "1 1 1", "2 2 2", "15 0.5 0.01"),
    .invent = invent_color,
    .invented = 30,
    .accepts = are_near_bytes,
    .tolerance = 1.001};

enum { BOTH_SIDES = 1, FRONT_ALONE = 2, BACK_ALONE = 4, LIGHT_CLAMPED = 8 };

static answer diffuse_light_model(const double *given, unsigned sides)
{
    bool is_front = given[3] != 0;
    bool shines = sides & BACK_ALONE ? !is_front : sides & FRONT_ALONE ? is_front : true;
    answer light = vector_answer(wide_scaled(wide_at(given), shines));
    for (int i = 0; i < 3 && sides & LIGHT_CLAMPED; i++)
        light.numbers[i] = fmin(light.numbers[i], 1);
    return light;
}

static const variant diffuse_light_variants[] = {
    SLIP(FRONT_ALONE, "one-sided-light", "It shines from its front alone.",
         "The Next Week's lamps shine both ways, and its scenes count on that. If you have reached "
         "the "
         "third book's section 9.3, answer one_sided_light too."),
    SLIP(LIGHT_CLAMPED, "light-clamped", "It cuts the light off at 1.",
         "A lamp must be brighter than 1 to light a room. Clamp only in write_color."),
    {0}};

static void judge_diffuse_light(const paper *p, finding *found)
{
    judge_values(p, found);
    bool is_in_third_book =
        paper_of(p->quiz, ASK_ONE_SIDED_LIGHT).questions->reply.kind != REPLY_SKIP;
    if (is_in_third_book && found->status == STATUS_WRONG) {
        /* Both words are then wired to one function, and the later one judges it. */
        bool is_one_sided = found->slip && found->slip->form == FRONT_ALONE;
        *found = (finding){is_one_sided ? STATUS_RIGHT : STATUS_NOT_JUDGED, .book = found->book,
                           .section = found->section};
        add_note(found, is_one_sided ? "It shines from its front alone, as in the third book."
                                     : "See one_sided_light, which is the same function.");
    }
}

static const char *const lamps[] = {"0.5 0.5 0.5 1", "4 4 4 1",  "4 4 4 0",
                                    "15 7 2 1",      "15 7 2 0", NULL};

const topic diffuse_light_topic = {diffuse_light_variants, .model = diffuse_light_model,
                                   .simple = lamps, .judge = judge_diffuse_light};

static const variant one_sided_light_variants[] = {
    SLIP(BOTH_SIDES, "lamp-shines-from-back", "It shines from its back too, onto the ceiling.",
         "From the third book's section 9.3 on, return black where front_face is false."),
    SLIP(BACK_ALONE, "lamp-faces-away", "It shines from its back alone, so the room is black.",
         "Return the colour where front_face is true."),
    {0}};

static answer one_sided_light_model(const double *given, unsigned form)
{
    return diffuse_light_model(given, form ? form : FRONT_ALONE);
}

const topic one_sided_light_topic = {one_sided_light_variants, ONLY(ASK_DIFFUSE_LIGHT),
                                     .model = one_sided_light_model, .simple = lamps};
