/* The functions that take nothing but a generator. */
#include "quiz/topics/topics.h"

#include <string.h>

static const char *const no_numbers[] = {"", NULL};

static const measure number_measures[] = {{.name = "the value"}};

static void take_number(const question *q, const answer *a, double *measured)
{
    (void)q;
    measured[0] = a->numbers[0];
}

enum { ALWAYS_ZERO = 1, SIGNED = 2 };

static const variant random_double_variants[] = {
    SLIP(ALWAYS_ZERO, "integer-division", "It is always 0.", "Divide by a floating-point number."),
    SLIP(SIGNED, "random-signed", "It runs from -1 to 1.", "It should run from 0 up to 1."),
    {0}};

static answer random_double_model(const question *q, unsigned form, dice *d)
{
    (void)q;
    return number_answer(form & ALWAYS_ZERO ? 0 : roll_between(d, form & SIGNED ? -1 : 0, 1));
}

const topic random_double_topic = {random_double_variants, .random_model = random_double_model,
                                   .simple = no_numbers, .repeats = 1000,
                                   .gauge = &(const gauge){take_number, number_measures}};

enum { NEVER_GREATEST = 1, PAST_GREATEST = 2, ROUNDED = 4, FROM_ZERO = 8 };

static const variant random_int_variants[] = {
    SLIP(NEVER_GREATEST, "never-greatest", "It never gives its greatest.",
         "Both ends count: draw from the least up to the greatest + 1, and round down."),
    SLIP(PAST_GREATEST, "past-greatest", "It can give the greatest + 1.",
         "Your library's range includes its end already, so add no 1 to it."),
    SLIP(ROUNDED, "ends-half-as-often", "It gives either end half as often as the rest.",
         "Draw from the least up to the greatest + 1, and round down, not to the nearest."),
    SHARED_SLIP(FROM_ZERO, "least-ignored", "It counts from 0, and not from the least.",
                "Add the least."),
    {0}};

static answer random_int_model(const question *q, unsigned form, dice *d)
{
    double span = q->given[1] - q->given[0] +
                  (form & (NEVER_GREATEST | ROUNDED) ? 0
                   : form & PAST_GREATEST            ? 2
                                                     : 1);
    return number_answer(floor(span * roll(d) + (form & ROUNDED ? 0.5 : 0)) +
                         (form & FROM_ZERO ? 0 : q->given[0]));
}

static const measure whole_measures[] = {{"that are not whole", .is_share = true},
                                         {"that are out of range", .is_share = true},
                                         {"that equal the greatest", .is_share = true},
                                         {"at either end", .is_share = true},
                                         {.name = "the value"}};

static void take_whole(const question *q, const answer *a, double *measured)
{
    const double *given = q->given;
    double value = a->numbers[0];
    measured[0] = value != floor(value);
    measured[1] = value < given[0] || value > given[1];
    measured[2] = value == given[1];
    measured[3] = value == given[0] || value == given[1];
    measured[4] = value;
}

/* None is negative: the book's own rounds those toward zero. */
const topic random_int_topic = {random_int_variants,
                                RANDOM_VECTORS,
                                .random_model = random_int_model,
                                .simple = SIMPLE("0 2", "3 9"),
                                .repeats = 800,
                                .gauge = &(const gauge){take_whole, whole_measures}};

static const measure vector_measures[] = {
    {.name = "the length"},
    {.name = "x"},
    {.name = "y"},
    {.name = "z"},
    {.name = "x y"},
    {.name = "y z"},
    {.name = "z x"},
    {.name = "x^4 + y^4 + z^4"}, /* this is low toward the corners of a cube */
    {.name = "z^2"}};

static void take_vector(const question *q, const answer *a, double *measured)
{
    (void)q;
    wide_vector v = wide_at(a->numbers);
    double all[] = {wide_length(v), XYZ(v),    v.x * v.y,
                    v.y * v.z,      v.z * v.x, pow(v.x, 4) + pow(v.y, 4) + pow(v.z, 4),
                    v.z * v.z};
    memcpy(measured, all, sizeof all);
}

static const gauge vector_gauge = {take_vector, vector_measures};

enum { POSITIVE = 1, NOT_UNIT = 2, NOT_REJECTED = 4, BY_ANGLES = 8 };

#define POSITIVE_WORDS                              \
    "random-positive", "No part is ever negative.", \
        "Draw each part from -1 to 1, and not from 0 to 1."

static const variant random_unit_vector_variants[] = {
    SHARED_SLIP(POSITIVE, POSITIVE_WORDS),
    SHARED_SLIP(POSITIVE | NOT_REJECTED, POSITIVE_WORDS),
    SHARED_SLIP(NOT_UNIT, "random-not-unit", "The vectors fill the ball, and are not of length 1.",
                "Normalise the point that you accept."),
    SLIP(NOT_REJECTED, "cube-not-rejected", "The vectors crowd toward the corners of a cube.",
         "Draw again until the point lies inside the unit sphere, and only then normalise."),
    SLIP(BY_ANGLES, "poles-crowded", "The vectors crowd at the poles.",
         "Draw z evenly from -1 to 1, and not the angle from the pole."),
    {0}};

static wide_vector absolute(wide_vector v)
{
    return (wide_vector){fabs(v.x), fabs(v.y), fabs(v.z)};
}

static wide_vector at_height(double z, double radius, dice *d)
{
    wide_vector around = wide_scaled(wide_unit(roll_in_disk(d)), radius);
    return (wide_vector){around.x, around.y, z};
}

static answer random_unit_vector_model(const question *q, unsigned form, dice *d)
{
    (void)q;
    if (form & BY_ANGLES) {
        double theta = WIDE_PI * roll(d);
        return vector_answer(at_height(cos(theta), sin(theta), d));
    }
    wide_vector v = form & NOT_REJECTED ? roll_in_cube(d, -1, 1) : roll_in_ball(d);
    v = form & POSITIVE ? absolute(v) : v;
    return vector_answer(form & NOT_UNIT ? v : wide_unit(v));
}

const topic random_unit_vector_topic = {random_unit_vector_variants,
                                        ONLY(ASK_DOT) | ONLY(ASK_UNIT_VECTOR) |
                                            ONLY(ASK_RANDOM_DOUBLE),
                                        .random_model = random_unit_vector_model,
                                        .simple = no_numbers,
                                        .repeats = 2000,
                                        .gauge = &vector_gauge};

enum { RADIUS_EVEN = 16, ON_THE_RIM = 32, FROM_A_BALL = 64 };

static const variant random_in_unit_disk_variants[] = {
    SHARED_SLIP(POSITIVE, POSITIVE_WORDS),
    SLIP(NOT_REJECTED, "square-not-rejected", "The points fill a square.",
         "Draw again until length_squared() is below 1."),
    SLIP(RADIUS_EVEN, "centre-crowded", "The points crowd at the centre.",
         "The radius is the square root of an even draw."),
    SLIP(ON_THE_RIM, "disk-normalised", "The points all lie on the rim.", "Do not normalise them."),
    SLIP(FROM_A_BALL, "disk-from-ball", "The points are those of a ball, seen from above.",
         "Set z to 0 before you test the length."),
    {0}};

static answer random_in_unit_disk_model(const question *q, unsigned form, dice *d)
{
    (void)q;
    wide_vector p = form & NOT_REJECTED  ? roll_in_cube(d, -1, 1)
                    : form & FROM_A_BALL ? roll_in_ball(d)
                                         : roll_in_disk(d);
    if (form & (RADIUS_EVEN | ON_THE_RIM))
        p = wide_scaled(wide_unit(p), form & RADIUS_EVEN ? roll(d) : 1);
    return vector_answer(form & POSITIVE ? absolute(p) : p);
}

static const measure disk_measures[] = {
    {.name = "x"}, {.name = "y"}, {.name = "x^2 + y^2"}, {.name = "x y"}, {.name = "|x y|"}};

static void take_disk(const question *q, const answer *a, double *measured)
{
    (void)q;
    double x = a->numbers[0], y = a->numbers[1];
    measured[0] = x;
    measured[1] = y;
    measured[2] = x * x + y * y;
    measured[3] = x * y;
    measured[4] = fabs(x * y);
}

const topic random_in_unit_disk_topic = {random_in_unit_disk_variants,
                                         ONLY(ASK_DOT) | RANDOM_VECTORS,
                                         .random_model = random_in_unit_disk_model,
                                         .simple = no_numbers,
                                         .repeats = 2000,
                                         .gauge = &(const gauge){take_disk, disk_measures}};

enum { DOUBLED = 1, EVENLY = 2, NO_ROOT_FOR_Z = 4, NO_ROOT_FOR_XY = 8, HALF_A_TURN = 16 };

static const variant random_cosine_direction_variants[] = {
    SLIP(DOUBLED, "cosine-doubled", "x and y are twice what they should be.",
         "They are cos(phi) sqrt(r2) and sin(phi) sqrt(r2), with no factor 2."),
    SLIP(EVENLY, "cosine-uniform", "The directions cover the hemisphere evenly.",
         "z is sqrt(1 - r2). Section 7.2's 1 - r2 is the step before."),
    SLIP(NO_ROOT_FOR_Z, "z-without-root", "z lacks its square root.", "z is sqrt(1 - r2)."),
    SLIP(NO_ROOT_FOR_XY, "xy-without-root", "x and y lack their square root.",
         "They are cos(phi) sqrt(r2) and sin(phi) sqrt(r2)."),
    SHARED_SLIP(HALF_A_TURN, "half-a-turn", "phi goes only half way round.", "phi is 2 pi r1."),
    {0}};

static answer random_cosine_direction_model(const question *q, unsigned form, dice *d)
{
    (void)q;
    double r2 = roll(d), z = form & (EVENLY | NO_ROOT_FOR_Z) ? 1 - r2 : sqrt(1 - r2);
    double radius = form & EVENLY ? sqrt(1 - z * z) : form & NO_ROOT_FOR_XY ? r2 : sqrt(r2);
    wide_vector v = at_height(z, form & DOUBLED ? 2 * radius : radius, d);
    v.y = form & HALF_A_TURN ? fabs(v.y) : v.y;
    return vector_answer(v);
}

const topic random_cosine_direction_topic = {random_cosine_direction_variants,
                                             ONLY(ASK_RANDOM_DOUBLE),
                                             .random_model = random_cosine_direction_model,
                                             .simple = no_numbers,
                                             .repeats = 2000,
                                             .gauge = &vector_gauge};
