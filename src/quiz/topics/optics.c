/* Mirrors, Snell's law and Schlick's approximation. */
#include "quiz/topics/topics.h"

wide_vector model_reflect(wide_vector v, wide_vector n)
{
    return wide_along(v, n, -2 * wide_dot(v, n));
}

/* A unit vector that arrives at a surface with that sine, and then the surface's normal. */
static void give_arrival(question *q, double sine, double length, dice *d)
{
    wide_vector n = roll_on_sphere(d);
    wide_vector along = wide_unit(wide_cross(n, roll_on_sphere(d)));
    wide_vector v = wide_along(wide_scaled(along, sine), n, -sqrt(1 - sine * sine));
    if (length == 1)
        give_unit_vector(q, v);
    else
        give_vector(q, wide_scaled(v, length));
    give_unit_vector(q, n);
}

enum { HALVED = 1, ADDED = 2, REFLECTS_UNIT = 4 };

static const variant reflect_variants[] = {
    SLIP(HALVED, "reflect-halved", "The ray slides along the surface: the factor 2 is missing.",
         "The reflection is v - 2 dot(v, n) n."),
    SLIP(ADDED, "reflect-added", "The ray goes deeper into the surface: a sign is wrong.",
         "The reflection is v - 2 dot(v, n) n."),
    ALSO_RIGHT(REFLECTS_UNIT, "It also normalises, which the book leaves to metal's scatter."),
    {0}};

static answer reflect_model(const double *given, unsigned form)
{
    wide_vector v = form & REFLECTS_UNIT ? wide_unit(wide_at(given)) : wide_at(given);
    wide_vector n = wide_at(given + 3);
    if (form & (HALVED | ADDED))
        return vector_answer(wide_along(v, n, (form & HALVED ? -1 : 2) * wide_dot(v, n)));
    return vector_answer(model_reflect(v, n));
}

static void invent_reflection(question *q, dice *d)
{
    double sine = roll_between(d, 0, 0.95), length = roll_between(d, 0.5, 3);
    give_arrival(q, sine, length, d);
}

const topic reflect_topic = {reflect_variants,
                             ONLY(ASK_DOT),
                             .model = reflect_model,
                             .simple = SIMPLE("0 -1 0 0 1 0", "0.6 -0.8 0 0 1 0", "1 -1 0 0 1 0"),
                             .invent = invent_reflection,
                             .invented = 30};

enum {
    UPSIDE_DOWN = 1,
    COSINE_SIGN = 2,
    PARALLEL_SIGN = 4,
    NO_ROOT = 8,
    NOT_SQUARED = 16,
    HALF_SCALED = 32
};

static const variant refract_variants[] = {
    SLIP(UPSIDE_DOWN, "refract-inverted", "It divides by the ratio.",
         "The part along the surface is ratio (uv + cos_theta n)."),
    SLIP(COSINE_SIGN, "cosine-sign", "cos_theta has the wrong sign.",
         "The ray heads against the normal, so cos_theta is dot(-uv, n)."),
    SLIP(PARALLEL_SIGN, "parallel-sign", "The ray comes back out of the surface.",
         "r_out_parallel is minus the root, times n."),
    SLIP(NO_ROOT, "parallel-no-root", "The part along the normal lacks its square root.",
         "r_out_parallel is -sqrt(|1 - r_out_perp.length_squared()|) n."),
    SLIP(NOT_SQUARED, "perp-not-squared", "The root takes r_out_perp's length, and not its square.",
         "Use length_squared() there."),
    SLIP(HALF_SCALED, "ratio-bracket", "The ratio multiplies uv alone.",
         "Put brackets round uv + cos_theta n."),
    {0}};

static wide_vector refract_as(wide_vector uv, wide_vector n, double ratio, unsigned form)
{
    double cosine = wide_dot(uv, n) * (form & COSINE_SIGN ? 1 : -1);
    wide_vector perp =
        wide_scaled(wide_along(uv, n, cosine), form & UPSIDE_DOWN ? 1 / ratio : ratio);
    if (form & HALF_SCALED)
        perp = wide_along(wide_scaled(uv, ratio), n, cosine);
    double rest = fabs(1 - (form & NOT_SQUARED ? wide_length(perp) : wide_dot(perp, perp)));
    return wide_along(perp, n,
                      (form & NO_ROOT ? rest : sqrt(rest)) * (form & PARALLEL_SIGN ? 1 : -1));
}

wide_vector model_refract(wide_vector uv, wide_vector n, double ratio)
{
    return refract_as(uv, n, ratio, AS_THE_BOOK);
}

static answer refract_model(const double *given, unsigned form)
{
    return vector_answer(refract_as(wide_at(given), wide_at(given + 3), given[6], form));
}

/* Always short of total internal reflection, for which refract is never called. */
static void invent_refraction(question *q, dice *d)
{
    double ratio = roll_between(d, 0.5, 1.6);
    give_arrival(q, roll_between(d, 0.1, 0.9) / fmax(1, ratio), 1, d);
    give_number(q, ratio);
}

const topic refract_topic = {refract_variants,
                             ONLY(ASK_DOT) | ONLY(ASK_UNIT_VECTOR),
                             .model = refract_model,
                             .simple = SIMPLE("0 -1 0 0 1 0 1", "0.6 -0.8 0 0 1 0 1",
                                              "0.8 -0.6 0 0 1 0 0.75", "0.6 -0.8 0 0 1 0 1.5"),
                             .invent = invent_refraction,
                             .invented = 30};

/* For unpolarised light. `ratio` is the index on the ray's side over that on the far side. */
double model_fresnel(double cosine, double ratio)
{
    double rest = 1 - ratio * ratio * (1 - cosine * cosine);
    if (rest <= 0)
        return 1;
    double across = (ratio * cosine - sqrt(rest)) / (ratio * cosine + sqrt(rest));
    double along = (cosine - ratio * sqrt(rest)) / (cosine + ratio * sqrt(rest));
    return (across * across + along * along) / 2;
}

enum {
    UNSQUARED = 1,
    INDEX_AS_R0 = 2,
    POWER_OF_COSINE = 4,
    NO_REMAINDER = 8,
    SQUARE = 16,
    FOURTH_POWER = 32,
    FRESNEL_BY_INDEX = 64,
    FRESNEL_BY_RATIO = 128
};

static const variant reflectance_variants[] = {
    SLIP(UNSQUARED, "schlick-unsquared", "r0 is not squared.",
         "r0 is ((1 - index) / (1 + index))^2."),
    SLIP(INDEX_AS_R0, "index-as-r0", "The index itself stands for r0.",
         "r0 is ((1 - index) / (1 + index))^2."),
    SLIP(POWER_OF_COSINE, "schlick-cosine", "It raises the cosine to the fifth power.",
         "Raise 1 - cosine: glass reflects most at a grazing angle."),
    SLIP(NO_REMAINDER, "schlick-remainder", "The factor 1 - r0 is missing.",
         "The share is r0 + (1 - r0) (1 - cosine)^5."),
    SLIP(SQUARE, "schlick-power", "The power is 2.", "The share is r0 + (1 - r0) (1 - cosine)^5."),
    SLIP(FOURTH_POWER, "schlick-power", "The power is 4.",
         "The share is r0 + (1 - r0) (1 - cosine)^5."),
    ALSO_RIGHT(FRESNEL_BY_INDEX,
               "These are Fresnel's exact equations, which Schlick approximates."),
    ALSO_RIGHT(FRESNEL_BY_RATIO,
               "These are Fresnel's exact equations, which Schlick approximates."),
    {0}};

static double schlick_as(double cosine, double index, unsigned form)
{
    double r0 = (1 - index) / (1 + index);
    r0 = form & INDEX_AS_R0 ? index : form & UNSQUARED ? r0 : r0 * r0;
    double power = form & SQUARE ? 2 : form & FOURTH_POWER ? 4 : 5;
    return r0 + (form & NO_REMAINDER ? 1 : 1 - r0) *
                    pow(form & POWER_OF_COSINE ? cosine : 1 - cosine, power);
}

double model_schlick(double cosine, double index)
{
    return schlick_as(cosine, index, AS_THE_BOOK);
}

static answer reflectance_model(const double *given, unsigned form)
{
    if (form & (FRESNEL_BY_INDEX | FRESNEL_BY_RATIO))
        return number_answer(
            model_fresnel(given[0], form & FRESNEL_BY_RATIO ? given[1] : 1 / given[1]));
    return number_answer(schlick_as(given[0], given[1], form));
}

static void invent_reflectance(question *q, dice *d)
{
    give_number(q, roll_between(d, 0.05, 1));
    give_number(q, roll_chance(d, 0.5) ? roll_between(d, 0.4, 0.9) : roll_between(d, 1.1, 2.5));
}

const topic reflectance_topic = {reflectance_variants, .model = reflectance_model,
                                 .simple = SIMPLE("1 1.5", "0.5 1.5", "0.1 1.5"),
                                 .invent = invent_reflectance, .invented = 30};
