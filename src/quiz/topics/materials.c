/* Each material's scatter. A direction may have any length, so only its heading is judged. */
#include "quiz/topics/topics.h"

#include <string.h>

/* What every material's question ends with. */
typedef struct {
    wide_vector direction, p, normal;
    double time;
    bool front_face;
} arrival;

static arrival arrival_of(const question *q)
{
    enum { ARRIVAL_SIZE = 11 };
    const double *given = q->given + q->count - ARRIVAL_SIZE;
    return (arrival){wide_at(given), wide_at(given + 4), wide_at(given + 7), given[3],
                     given[10] != 0};
}

enum { TIME_LOST = 1, BLACK = 2, FIRST_MATERIAL_FORM = 4 };

#define TIME_LOST_SLIP                                                                             \
    SHARED_SLIP(TIME_LOST, "time-lost", "The scattered ray has time 0.",                           \
                "Give it the time of the incoming ray. Before the Next Week's section 2.5, leave " \
                "the time "                                                                        \
                "out of the answer.")

static answer scattered(const arrival *in, wide_vector attenuation, wide_vector direction,
                        unsigned form)
{
    attenuation = wide_scaled(attenuation, form & BLACK ? 0 : 1);
    return (answer){
        REPLY_NUMBERS,
        10,
        {XYZ(attenuation), XYZ(in->p), XYZ(direction), form & TIME_LOST ? 0 : in->time}};
}

static const measure scatter_measures[] = {
    {.name = "the attenuation's red"},
    {.name = "the attenuation's green"},
    {.name = "the attenuation's blue"},
    {.name = "the origin's distance from p"},
    {.name = "the time"},
    {"that head away from the surface", .is_share = true, .may_stray = true},
    {.name = "the direction's cosine with the normal"},
    {.name = "the direction's cosine with the mirror's"},
    {.name = "the unit direction's x"},
    {.name = "the unit direction's y"},
    {.name = "the unit direction's z"}};

static void take_scatter(const question *q, const answer *a, double *measured)
{
    arrival in = arrival_of(q);
    wide_vector heading = heading_of(a->numbers + 6);
    /* Some tracers start a ray a little off the surface, in place of the book's t_min. */
    double offset = wide_length(wide_sub(wide_at(a->numbers + 3), in.p));
    double cosine = wide_dot(heading, in.normal);
    double all[] = {a->numbers[0],
                    a->numbers[1],
                    a->numbers[2],
                    offset < 0.02 ? 0 : offset,
                    a->count > 9 ? a->numbers[9] : NAN,
                    cosine > 0,
                    cosine,
                    wide_dot(heading, model_reflect(wide_unit(in.direction), in.normal)),
                    XYZ(heading)};
    memcpy(measured, all, sizeof all);
}

static const gauge scatter_gauge = {take_scatter, scatter_measures};

enum {
    HEMISPHERE = FIRST_MATERIAL_FORM,
    POSITIVE = FIRST_MATERIAL_FORM << 1,
    TARGET_AS_DIRECTION = FIRST_MATERIAL_FORM << 2,
    NO_NORMAL = FIRST_MATERIAL_FORM << 3,
    NORMAL_PLUS_HEMISPHERE = FIRST_MATERIAL_FORM << 4,
    IN_BALL = FIRST_MATERIAL_FORM << 5
};

static wide_vector random_vector_as(unsigned form, dice *d)
{
    wide_vector v = form & IN_BALL ? roll_in_ball(d) : roll_on_sphere(d);
    return form & POSITIVE ? (wide_vector){fabs(v.x), fabs(v.y), fabs(v.z)} : v;
}

static const variant lambertian_variants[] = {
    TIME_LOST_SLIP,
    SLIP(HEMISPHERE, "hemisphere-diffuse", "It scatters evenly over the hemisphere.",
         "Add a random unit vector to the normal. Section 9.1's way is only a first step."),
    SHARED_SLIP(POSITIVE, "random-positive", "Its random vector has no negative part.",
                "Draw each part from -1 to 1."),
    SLIP(TARGET_AS_DIRECTION, "target-as-direction", "The hit point is added to the direction.",
         "The direction is the normal plus a random unit vector, without p."),
    SLIP(NO_NORMAL, "normal-not-added", "It scatters all round, also into the surface.",
         "Add the normal to the random unit vector."),
    SLIP(NORMAL_PLUS_HEMISPHERE, "normal-plus-hemisphere",
         "It adds the normal to a vector of the hemisphere.",
         "Add it to a random unit vector from the whole sphere."),
    ALSO_RIGHT(IN_BALL,
               "It adds a point inside the unit sphere, as early editions do. That keeps rays "
               "nearer to the normal than Lambert's law does."),
    {0}};

static answer lambertian_model(const question *q, unsigned form, dice *d)
{
    arrival in = arrival_of(q);
    wide_vector direction = random_vector_as(form, d);
    if (form & (HEMISPHERE | NORMAL_PLUS_HEMISPHERE) && wide_dot(direction, in.normal) < 0)
        direction = wide_scaled(direction, -1);
    if (!(form & (HEMISPHERE | NO_NORMAL)))
        direction = wide_add(direction, in.normal);
    if (form & TARGET_AS_DIRECTION)
        direction = wide_add(direction, in.p);
    return scattered(&in, wide_at(q->given), direction, form);
}

#define MATERIAL_PARTS (VECTOR_MATHS | RANDOM_VECTORS)

/* near_zero without absolute values shows only where the normal's parts are all negative. */
const topic lambertian_topic = {lambertian_variants,
                                MATERIAL_PARTS | ONLY(ASK_NEAR_ZERO),
                                .random_model = lambertian_model,
                                .simple =
                                    SIMPLE("0.2 0.5 0.8 1 -1 0 0.25 1 2 3 0 1 0 1",
                                           "0.7 0.3 0.1 2 1 1 0.75 -2 0 1 -0.36 -0.48 -0.8 0"),
                                .repeats = 600,
                                .gauge = &scatter_gauge};

static const variant isotropic_variants[] = {
    TIME_LOST_SLIP,
    SHARED_SLIP(POSITIVE, "random-positive", "Its random vector has no negative part.",
                "Draw each part from -1 to 1."),
    SLIP(HEMISPHERE, "isotropic-uses-normal", "It scatters as a matte surface does.",
         "A medium has no normal: the direction is a random unit vector alone."),
    {0}};

static answer isotropic_model(const question *q, unsigned form, dice *d)
{
    arrival in = arrival_of(q);
    wide_vector direction =
        wide_along(random_vector_as(form, d), in.normal, form & HEMISPHERE ? 1 : 0);
    return scattered(&in, wide_at(q->given), direction, form);
}

const topic isotropic_topic = {isotropic_variants,
                               MATERIAL_PARTS | ONLY(ASK_LAMBERTIAN),
                               .random_model = isotropic_model,
                               .simple = SIMPLE("0.2 0.5 0.8 -1 -1 0 0.25 1 2 3 1 0 0 1"),
                               .repeats = 600,
                               .gauge = &scatter_gauge};

enum {
    NO_FUZZ = FIRST_MATERIAL_FORM << 6,
    FULL_FUZZ = FIRST_MATERIAL_FORM << 7,
    NOT_UNIT = FIRST_MATERIAL_FORM << 8,
    NEVER_ABSORBS = FIRST_MATERIAL_FORM << 9
};

static const variant metal_variants[] = {
    TIME_LOST_SLIP,
    SLIP(NO_FUZZ, "no-fuzz", "Fuzz is left out.",
         "Add fuzz times a random unit vector to the reflection."),
    SLIP(FULL_FUZZ, "fuzz-always-one", "Fuzz is always 1.",
         "Multiply the random vector by fuzz, and check the constructor's limit: the smaller of "
         "fuzz and 1."),
    SLIP(NOT_UNIT, "reflection-not-unit", "Fuzz is too weak for a long incoming ray.",
         "Normalise the reflection before you add the fuzz."),
    SLIP(NOT_UNIT | IN_BALL, "reflection-not-unit", "Fuzz is too weak for a long incoming ray.",
         "Normalise the reflection before you add the fuzz."),
    ALSO_RIGHT(IN_BALL, "Its fuzz is a point inside the unit sphere, as in the third edition."),
    ALSO_RIGHT(NEVER_ABSORBS,
               "It lets fuzz send rays into the surface, as the third book's metal does."),
    ALSO_RIGHT(
        IN_BALL | NEVER_ABSORBS,
        "Its fuzz is a point inside the unit sphere, and may send rays into the surface, as in the "
        "third edition of the third book."),
    {0}};

static answer metal_model(const question *q, unsigned form, dice *d)
{
    arrival in = arrival_of(q);
    wide_vector mirrored =
        model_reflect(form & NOT_UNIT ? in.direction : wide_unit(in.direction), in.normal);
    double fuzz = form & NO_FUZZ ? 0 : form & FULL_FUZZ ? 1 : q->given[3];
    wide_vector direction = wide_along(mirrored, random_vector_as(form, d), fuzz);
    if (wide_dot(direction, in.normal) <= 0 && !(form & NEVER_ABSORBS))
        return miss();
    return scattered(&in, wide_at(q->given), direction, form);
}

const topic metal_topic = {metal_variants,
                           MATERIAL_PARTS | ONLY(ASK_LAMBERTIAN) | ONLY(ASK_REFLECT),
                           .random_model = metal_model,
                           .simple = SIMPLE("0.2 0.5 0.8 0 0.6 -0.8 0 0.25 1 2 3 0 1 0 1",
                                            "0.2 0.5 0.8 0.3 3 -4 0 0.25 1 2 3 0 1 0 1",
                                            "0.7 0.3 0.1 0.9 2 -1 1 0.75 -2 0 1 -0.36 0.48 0.8 1"),
                           .repeats = 400,
                           .gauge = &scatter_gauge};

enum {
    RATIO_INVERTED = FIRST_MATERIAL_FORM,
    ALWAYS_ENTERING = FIRST_MATERIAL_FORM << 1,
    NO_SCHLICK = FIRST_MATERIAL_FORM << 2,
    ALWAYS_REFRACTS = FIRST_MATERIAL_FORM << 3,
    CHOICE_REVERSED = FIRST_MATERIAL_FORM << 4,
    NO_TOTAL_REFLECTION = FIRST_MATERIAL_FORM << 5,
    DIRECTION_NOT_UNIT = FIRST_MATERIAL_FORM << 6,
    FRESNEL = FIRST_MATERIAL_FORM << 7,
    OUTER_COSINE = FIRST_MATERIAL_FORM << 8,
    COSINE_TIMES_INDEX = FIRST_MATERIAL_FORM << 9
};

static const variant dielectric_variants[] = {
    TIME_LOST_SLIP,
    SLIP(BLACK, "black-glass", "The attenuation is black.",
         "Glass absorbs nothing: set it to (1, 1, 1)."),
    SHARED_SLIP(RATIO_INVERTED, "ratio-inverted", "The ratio of the indices is upside down.",
                "It is 1 / refraction_index on the front face, and refraction_index on the back."),
    SLIP(ALWAYS_ENTERING, "ratio-always-entering",
         "A ray that leaves the glass bends as if it entered.",
         "On the back face the ratio is refraction_index."),
    SHARED_SLIP(
        NO_SCHLICK, "no-schlick", "It reflects only where it must.",
        "Also reflect where reflectance(cos_theta, ri) > random_double(). Section 11.4 adds that."),
    SLIP(ALWAYS_REFRACTS, "always-refracts", "It never reflects.",
         "Sections 11.3 and 11.4 add total internal reflection and Schlick's share."),
    SHARED_SLIP(CHOICE_REVERSED, "schlick-reversed",
                "It reflects the share that it should refract.",
                "Reflect where reflectance(cos_theta, ri) > random_double()."),
    SLIP(NO_TOTAL_REFLECTION, "no-total-reflection",
         "It refracts where Snell's law has no solution.", "Reflect where ri sin_theta > 1."),
    SHARED_SLIP(DIRECTION_NOT_UNIT, "refract-not-unit", "The incoming direction is not normalised.",
                "Normalise it before you take its cosine, reflect it or refract it."),
    ALSO_RIGHT(FRESNEL, "It reflects by Fresnel's exact equations, which Schlick approximates."),
    ALSO_RIGHT(
        OUTER_COSINE,
        "From inside, it gives Schlick the angle in the air, which is nearer to real glass."),
    ALSO_RIGHT(COSINE_TIMES_INDEX,
               "From inside, it gives Schlick the cosine times the index, as early editions do."),
    {0}};

static double reflected_share(double cosine, double ratio, unsigned form)
{
    if (form & FRESNEL)
        return model_fresnel(cosine, ratio);
    if (form & OUTER_COSINE && ratio > 1)
        cosine = sqrt(fabs(1 - ratio * ratio * (1 - cosine * cosine)));
    if (form & COSINE_TIMES_INDEX && ratio > 1)
        cosine *= ratio;
    double share = form & (NO_SCHLICK | ALWAYS_REFRACTS) ? 0 : model_schlick(cosine, ratio);
    return form & CHOICE_REVERSED ? 1 - share : share;
}

static answer dielectric_model(const question *q, unsigned form, dice *d)
{
    arrival in = arrival_of(q);
    bool enters = form & ALWAYS_ENTERING || in.front_face != (bool)(form & RATIO_INVERTED);
    double ratio = enters ? 1 / q->given[0] : q->given[0];
    wide_vector v = form & DIRECTION_NOT_UNIT ? in.direction : wide_unit(in.direction);
    double cosine = fmin(-wide_dot(v, in.normal), 1);
    bool must =
        ratio * sqrt(1 - cosine * cosine) > 1 && !(form & (ALWAYS_REFRACTS | NO_TOTAL_REFLECTION));
    bool reflects = must || roll_chance(d, reflected_share(cosine, ratio, form));
    wide_vector direction =
        reflects ? model_reflect(v, in.normal) : model_refract(v, in.normal, ratio);
    return scattered(&in, (wide_vector){1, 1, 1}, direction, form);
}

/* Into glass, out of it, and too flat to leave it. In each, either way is common or else
 * impossible. */
const topic dielectric_topic = {dielectric_variants,
                                MATERIAL_PARTS | ONLY(ASK_LAMBERTIAN) | ONLY(ASK_REFLECT) |
                                    ONLY(ASK_REFRACT) | ONLY(ASK_REFLECTANCE),
                                .random_model = dielectric_model,
                                .simple = SIMPLE("1.5 0.96 -0.28 0 0.25 1 2 3 0 1 0 1",
                                                 "1.5 0.8 -0.6 0 0.25 1 2 3 0 1 0 0",
                                                 "2 0.28 -0.96 0 0.25 1 2 3 0 1 0 0",
                                                 "2.4 0.3 0.4 0.1 0.75 -2 0 1 -0.36 -0.48 -0.8 1"),
                                .repeats = 400,
                                .gauge = &scatter_gauge};
