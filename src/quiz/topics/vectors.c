/* vec3's own functions, and the third book's basis. */
#include "quiz/topics/topics.h"

static const variant no_variants[] = {{0}};

static void invent_vector(question *q, dice *d)
{
    give_vector(q, roll_in_cube(d, -3, 3));
}

static void invent_two_vectors(question *q, dice *d)
{
    invent_vector(q, d);
    invent_vector(q, d);
}

static answer dot_model(const double *given, unsigned form)
{
    (void)form;
    return number_answer(wide_dot(wide_at(given), wide_at(given + 3)));
}

const topic dot_topic = {no_variants, .model = dot_model,
                         .simple =
                             SIMPLE("1 0 0 2 0 0", "0 1 0 0 2 0", "0 0 1 0 0 2", "1 2 3 4 5 6"),
                         .invent = invent_two_vectors, .invented = 20};

enum { CROSS_REVERSED = 1, CROSS_Y_NEGATED = 2 };

static const variant cross_variants[] = {
    SLIP(CROSS_REVERSED, "cross-reversed", "It gives cross(b, a), which mirrors the picture.",
         "x is a.y b.z - a.z b.y, and the other two follow round from it."),
    SLIP(CROSS_Y_NEGATED, "cross-y-negated", "y has the wrong sign.", "y is a.z b.x - a.x b.z."),
    {0}};

static answer cross_model(const double *given, unsigned form)
{
    wide_vector v = wide_cross(wide_at(given), wide_at(given + 3));
    v.y = form & CROSS_Y_NEGATED ? -v.y : v.y;
    return vector_answer(wide_scaled(v, form & CROSS_REVERSED ? -1 : 1));
}

const topic cross_topic = {cross_variants, .model = cross_model,
                           .simple = SIMPLE("1 0 0 0 1 0", "0 1 0 0 0 1", "0 0 1 1 0 0"),
                           .invent = invent_two_vectors, .invented = 20};

enum { NO_ROOT = 1 };

static const variant unit_vector_variants[] = {
    SLIP(NO_ROOT, "length-squared", "It divides by the squared length.",
         "length() is the square root of length_squared()."),
    {0}};

static answer unit_vector_model(const double *given, unsigned form)
{
    wide_vector v = wide_at(given);
    return vector_answer(form & NO_ROOT ? wide_scaled(v, 1 / wide_dot(v, v)) : wide_unit(v));
}

const topic unit_vector_topic = {unit_vector_variants,       ONLY(ASK_DOT),
                                 .model = unit_vector_model, .simple = SIMPLE("2 0 0", "0 3 4"),
                                 .invent = invent_vector,    .invented = 20};

enum { NO_ABS = 1, ANY_PART = 2 };

static const variant near_zero_variants[] = {
    SLIP(NO_ABS, "near-zero-signed", "A negative part counts as near zero, however large it is.",
         "Compare each part's absolute value."),
    SLIP(ANY_PART, "near-zero-any", "One small part is enough for it.",
         "All three parts must be small: join the tests with `and`."),
    {0}};

static answer near_zero_model(const double *given, unsigned form)
{
    int small = 0;
    for (int i = 0; i < 3; i++)
        small += (form & NO_ABS ? given[i] : fabs(given[i])) < 1e-8;
    return number_answer(small >= (form & ANY_PART ? 1 : 3));
}

/* Ports choose their own threshold, so these are far to either side of any. */
const topic near_zero_topic = {
    near_zero_variants, ONLY(ASK_DOT), .model = near_zero_model,
    .simple = SIMPLE("0 0 0", "1 1 1", "-1 -1 -1", "1 0 0", "0 1 0", "0 0 1", "-1 0 0", "0 -1 0",
                     "0 0 -1", "1e-18 1e-18 1e-18", "-1e-18 1e-18 -1e-18", "0.02 0.02 0.02",
                     "-0.02 -0.02 -0.02", "1 -1 0", "0 1 -1", "-1 0 1")};

/* Any u and v will do, if the three are orthonormal. The book's own are left-handed. */
static bool is_basis(const question *q, const answer *book)
{
    const double *axes = q->reply.numbers;
    bool is_right = wide_length(wide_sub(wide_at(axes + 6), wide_at(book->numbers + 6))) < 1e-3;
    for (int i = 0; i < 9; i += 3)
        for (int j = i; j < 9; j += 3)
            is_right &= fabs(wide_dot(wide_at(axes + i), wide_at(axes + j)) - (i == j)) < 1e-3;
    return is_right;
}

enum { V_NOT_UNIT = 1, W_NOT_UNIT = 2, ALWAYS_X = 4 };

static const variant onb_variants[] = {
    SLIP(V_NOT_UNIT, "basis-not-unit", "u and v are too short.",
         "Normalise cross(w, a): a is seldom at right angles to w."),
    SLIP(W_NOT_UNIT, "w-not-unit", "w keeps the length of n.", "Start with w = unit_vector(n)."),
    SLIP(ALWAYS_X, "basis-along-x", "It fails where n lies along the x axis.",
         "Cross w with the y axis where the absolute value of w.x is above 0.9."),
    {0}};

static answer onb_model(const double *given, unsigned form)
{
    wide_vector w = form & W_NOT_UNIT ? wide_at(given) : wide_unit(wide_at(given));
    bool is_along_x = fabs(w.x) > 0.9 && !(form & ALWAYS_X);
    wide_vector v = wide_cross(w, (wide_vector){!is_along_x, is_along_x, 0});
    v = form & V_NOT_UNIT ? v : wide_unit(v);
    wide_vector u = wide_cross(w, v);
    return (answer){REPLY_NUMBERS, 9, {XYZ(u), XYZ(v), XYZ(w)}};
}

static void judge_onb(const paper *p, finding *found)
{
    judge_values(p, found);
    if (found->status == STATUS_WRONG)
        error_describe(&found->expected,
                       "w along n, and all of length 1 and at right angles, "
                       "such as %s",
                       found->expected.message);
}

const topic onb_topic = {
    onb_variants,
    VECTOR_MATHS,
    .model = onb_model,
    .simple = SIMPLE("0 0 1", "0 1 0", "1 0 0", "-1 0 0", "0 -1 0", "0 0 -1", "0 0 2", "0.6 0.8 0"),
    .invent = invent_vector,
    .invented = 20,
    .accepts = is_basis,
    .judge = judge_onb};
