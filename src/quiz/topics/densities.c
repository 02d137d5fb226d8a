/* The third book's densities. Each gives a direction and that direction's density, so that it can
 * be held to its own samples: any way of sampling is right if the two agree. */
#include "quiz/topics/topics.h"

#include <string.h>

enum {
    NO_COSINE = 1 << 0,
    NOT_SQUARED = 1 << 1,
    T_AS_DISTANCE = 1 << 2,
    NO_AREA = 1 << 3,
    ADDED = 1 << 4,
    FIRST_ALONE = 1 << 5,
    SECOND_ALONE = 1 << 6,
    NO_DENSITY = 1 << 7,
    NOT_UNIT = 1 << 8,
    NO_PI = 1 << 9,
    SIGNED = 1 << 10,
    UNIFORM = 1 << 11,
    NOT_TURNED = 1 << 12,
    HALF_A_SPHERE = 1 << 13,
    NO_MISS = 1 << 14,
    AREA_AS_PRODUCT = 1 << 15,
    AS_A_RECTANGLE = 1 << 16
};

/* One of the things that a density is made of. `shape` points at its numbers in the question. */
typedef struct {
    enum { EVERYWHERE, COSINE, QUAD, SPHERE } kind;
    const double *shape;
} part;

/* One part, or an even mixture of two. */
typedef struct {
    part parts[2];
    int count;
    const double *origin, *probe;
} density;

static density density_of(const question *q)
{
    const double *given = q->given;
    if (q->function == ASK_SPHERE_PDF)
        return (density){{{EVERYWHERE, NULL}}, 1, given, given};
    if (q->function == ASK_COSINE_PDF)
        return (density){{{COSINE, given}}, 1, given, given + 3};
    if (q->function == ASK_QUAD_LIGHT_PDF)
        return (density){{{QUAD, given}}, 1, given + 9, given + 12};
    if (q->function == ASK_SPHERE_LIGHT_PDF)
        return (density){{{SPHERE, given}}, 1, given + 4, given + 7};
    if (q->function == ASK_MIXTURE_PDF)
        return (density){{{QUAD, given}, {COSINE, given + 9}}, 2, given + 12, given + 15};
    return (density){{{QUAD, given}, {SPHERE, given + 9}}, 2, given + 13, given + 16};
}

static double cosine_value(wide_vector normal, wide_vector direction, unsigned form)
{
    double cosine = wide_dot(normal, form & NOT_UNIT ? direction : wide_unit(direction));
    if (form & UNIFORM)
        return cosine > 0 ? 1 / (2 * WIDE_PI) : 0;
    return (form & SIGNED ? cosine : fmax(cosine, 0)) / (form & NO_PI ? 1 : WIDE_PI);
}

static double quad_value(const double *quad, const double *ray, unsigned form)
{
    answer hit = model_quad_hit(quad, ray, AS_THE_BOOK);
    if (hit.kind == REPLY_MISS)
        return 0;
    wide_vector direction = wide_at(ray + RAY_DIRECTION),
                n = wide_cross(wide_at(quad + 3), wide_at(quad + 6));
    double distance = hit.numbers[HIT_T] * (form & T_AS_DISTANCE ? 1 : wide_length(direction));
    double cosine =
        fabs(wide_dot(wide_unit(n), form & NOT_UNIT ? direction : wide_unit(direction)));
    double area = form & AREA_AS_PRODUCT
                      ? wide_length(wide_at(quad + 3)) * wide_length(wide_at(quad + 6))
                      : wide_length(n);
    return distance * (form & NOT_SQUARED ? 1 : distance) /
           ((form & NO_COSINE ? 1 : cosine) * (form & NO_AREA ? 1 : area));
}

static double cos_theta_max(const double *sphere, const double *origin)
{
    wide_vector to_center = wide_sub(wide_at(sphere), wide_at(origin));
    return sqrt(1 - sphere[3] * sphere[3] / wide_dot(to_center, to_center));
}

static double part_value(part of, const double *origin, wide_vector direction, unsigned form)
{
    if (of.kind == EVERYWHERE)
        return 1 / ((form & HALF_A_SPHERE ? 2 : 4) * WIDE_PI);
    if (of.kind == COSINE)
        return cosine_value(wide_unit(wide_at(of.shape)), direction, form);
    double ray[] = {origin[0], origin[1], origin[2], XYZ(direction), 0.001, INFINITY};
    if (of.kind == QUAD)
        return quad_value(of.shape, ray, form);
    bool misses =
        model_sphere_hit(wide_at(of.shape), of.shape[3], ray, AS_THE_BOOK).kind == REPLY_MISS;
    return misses && !(form & NO_MISS)
               ? 0
               : 1 / ((form & NO_PI ? 1 : 2 * WIDE_PI) * (1 - cos_theta_max(of.shape, origin)));
}

static wide_vector at_cosine_from(wide_vector axis, double cosine, dice *d)
{
    wide_vector across = wide_unit(wide_cross(axis, roll_on_sphere(d)));
    return wide_along(wide_scaled(axis, cosine), across, sqrt(1 - cosine * cosine));
}

static wide_vector part_direction(part of, const double *origin, unsigned form, dice *d)
{
    wide_vector z_axis = {0, 0, 1};
    if (of.kind == EVERYWHERE)
        return roll_on_sphere(d);
    if (of.kind == COSINE)
        return at_cosine_from(form & NOT_TURNED ? z_axis : wide_unit(wide_at(of.shape)),
                              sqrt(roll(d)), d);
    wide_vector toward = wide_sub(wide_at(of.shape), wide_at(origin));
    if (of.kind == SPHERE)
        return at_cosine_from(form & NOT_TURNED ? z_axis : wide_unit(toward),
                              roll_between(d, cos_theta_max(of.shape, origin), 1), d);
    wide_vector at = roll_in_cube(d, 0, 1);
    return wide_along(wide_along(toward, wide_at(of.shape + 3), at.x), wide_at(of.shape + 6), at.y);
}

static double value_of(const density *of, wide_vector direction, unsigned form)
{
    double sum = 0;
    for (int i = 0; i < of->count; i++)
        sum += part_value(of->parts[i], of->origin, direction, form);
    return form & NO_DENSITY ? 0 : form & ADDED ? sum : sum / of->count;
}

static answer density_model(const question *q, unsigned form, dice *d)
{
    density of = density_of(q);
    double rectangle[9] = {0};
    if (form & AS_A_RECTANGLE && of.parts[0].kind == QUAD) {
        memcpy(rectangle, of.parts[0].shape, 4 * sizeof *rectangle);
        rectangle[8] = of.parts[0].shape[8];
        of.parts[0].shape = rectangle;
    }
    int chosen = form & FIRST_ALONE ? 0 : form & SECOND_ALONE ? 1 : (int)(roll(d) * of.count);
    wide_vector direction = form & NO_DENSITY
                                ? (wide_vector){1, 0, 0}
                                : part_direction(of.parts[chosen], of.origin, form, d);
    return (answer){
        REPLY_NUMBERS,
        5,
        {XYZ(direction), value_of(&of, direction, form), value_of(&of, wide_at(of.probe), form)}};
}

/* Rounding can put a direction just outside the light that it was aimed at, so the first may stray.
 */
static const measure density_measures[] = {
    {"the ratio of value(generate()) to the book's value", .may_stray = true},
    {.name = "value(direction)"},
    {"the generated unit direction's x",
     .hint = "Look at generate(): its directions do not follow value()."},
    {.name = "the generated unit direction's y"},
    {.name = "the generated unit direction's z"},
    {"the book's density of the generated direction", .may_stray = true}};

static void take_density(const question *q, const answer *a, double *measured)
{
    density of = density_of(q);
    wide_vector heading = heading_of(a->numbers);
    double book = wide_length(heading) > 0 ? value_of(&of, heading, AS_THE_BOOK) : 0;
    double all[] = {book > 0 ? a->numbers[3] / book : 0, a->numbers[4], XYZ(heading), book};
    memcpy(measured, all, sizeof all);
}

static const gauge density_gauge = {take_density, density_measures};

/* Weighed by the book's density over its own, its samples must average as the book's do: this is
 * the importance sampling that the book teaches. */
static bool weighs_as_the_book(const paper *p, const question *first)
{
    enum { MOMENTS = 4, BOOK_SAMPLES = 20000 };
    density of = density_of(first);
    double sum[MOMENTS] = {0}, squares[MOMENTS] = {0}, count = p->topic->repeats;
    for (const question *q = first; q < first + p->topic->repeats; q++) {
        wide_vector heading = heading_of(q->reply.numbers);
        double own = q->reply.numbers[3],
               weight = own > 0 ? value_of(&of, heading, AS_THE_BOOK) / own : 0;
        for (int m = 0; m < MOMENTS; m++) {
            double term = weight * (double[]){1, XYZ(heading)}[m];
            sum[m] += term;
            squares[m] += term * term;
        }
    }
    double book[MOMENTS] = {0};
    dice d = dice_for(p->quiz->seed, (int)p->function);
    for (int i = 0; i < BOOK_SAMPLES; i++) {
        wide_vector heading = heading_of(density_model(first, AS_THE_BOOK, &d).numbers);
        for (int m = 0; m < MOMENTS; m++)
            book[m] += (double[]){1, XYZ(heading)}[m] / (int)BOOK_SAMPLES;
    }
    bool agrees =
        (first->reply.numbers[4] > 0) == (value_of(&of, wide_at(of.probe), AS_THE_BOOK) > 0);
    for (int m = 0; m < MOMENTS; m++) {
        double mean = sum[m] / count,
               spread = sqrt(fmax(0, squares[m] / count - mean * mean) / count);
        agrees &= spread < 0.04 && fabs(mean - book[m]) < 5 * spread + (m ? 0.015 : 0.003);
    }
    return agrees;
}

static bool samples_its_own_way(const paper *p)
{
    int unlike = 0;
    for (const question *q = p->questions; q < p->questions + p->count; q++) {
        double measured[MOST_MEASURES];
        take_density(q, &q->reply, measured);
        unlike += measured[0] > 0 && fabs(measured[0] - 1) > 0.01;
    }
    bool is_sound = unlike > p->count / 4;
    for (int at = 0; is_sound && at < p->count; at += p->topic->repeats)
        is_sound = weighs_as_the_book(p, p->questions + at);
    return is_sound;
}

static void judge_density(const paper *p, finding *found)
{
    judge_samples(p, found);
    if (found->status == STATUS_WRONG && !found->slip && samples_its_own_way(p)) {
        *found = (finding){STATUS_RIGHT, .book = found->book, .section = found->section};
        add_note(found,
                 "It samples otherwise than the book does, and its values agree with its samples.");
    }
}

#define SAMPLES_A_DENSITY .random_model = density_model, .gauge = &density_gauge

#define COSINE_SLIPS(is_shared)                                                                    \
    {NOT_UNIT, "cosine-not-unit", "The cosine is taken with a direction that is not of length 1.", \
     "Normalise the direction first.", is_shared},                                                 \
        {NO_PI, "cosine-without-pi", "The density is the cosine itself.", "Divide it by pi.",      \
         is_shared},                                                                               \
    {                                                                                              \
        SIGNED, "cosine-negative", "The density is negative below the surface.", "It is 0 there.", \
            is_shared                                                                              \
    }

static const variant scattering_pdf_variants[] = {
    COSINE_SLIPS(false),
    SLIP(UNIFORM, "scattering-uniform", "It is 1 / 2 pi in every direction above the surface.",
         "That is section 6.3's experiment. A Lambertian surface has cos(theta) / pi."),
    {0}};

static answer scattering_pdf_model(const double *given, unsigned form)
{
    return number_answer(cosine_value(wide_at(given), wide_at(given + 3), form));
}

static void invent_scattering(question *q, dice *d)
{
    give_unit_vector(q, roll_on_sphere(d));
    give_vector(q, roll_in_cube(d, -2, 2));
}

const topic scattering_pdf_topic = {
    scattering_pdf_variants,
    VECTOR_MATHS,
    .model = scattering_pdf_model,
    .simple = SIMPLE("0 1 0 0 1 0", "0 1 0 0.8 0.6 0", "0 1 0 0 2 0", "0 1 0 0 -1 0"),
    .invent = invent_scattering,
    .invented = 30};

static const variant sphere_pdf_variants[] = {SLIP(HALF_A_SPHERE, "half-a-sphere",
                                                   "The density is 1 / 2 pi.",
                                                   "The whole sphere is 4 pi steradians."),
                                              {0}};

const topic sphere_pdf_topic = {sphere_pdf_variants, RANDOM_VECTORS,    .simple = SIMPLE("0 2 0"),
                                .repeats = 500,      SAMPLES_A_DENSITY, .judge = judge_density};

static const variant cosine_pdf_variants[] = {
    COSINE_SLIPS(false),
    SLIP(NOT_TURNED, "basis-not-used",
         "The directions gather round the z axis, and not round the normal.",
         "Pass random_cosine_direction() through the onb's transform."),
    {0}};

#define DENSITY_PARTS (VECTOR_MATHS | ONLY(ASK_RANDOM_DOUBLE))

const topic cosine_pdf_topic = {cosine_pdf_variants,
                                VECTOR_MATHS | RANDOM_VECTORS | ONLY(ASK_RANDOM_COSINE_DIRECTION) |
                                    ONLY(ASK_ONB),
                                .simple = SIMPLE("0 1 0 4 3 0", "0.48 -0.6 0.64 0 1 0"),
                                .repeats = 500,
                                SAMPLES_A_DENSITY,
                                .judge = judge_density};

static const variant quad_light_variants[] = {
    SLIP(NO_COSINE, "pdf-no-cosine", "The density lacks its cosine.",
         "It is distance^2 / (cosine area)."),
    SLIP(NOT_SQUARED, "distance-not-squared", "The distance is not squared.",
         "The density is distance^2 / (cosine area)."),
    SLIP(NO_AREA, "pdf-no-area", "The density lacks the light's area.",
         "It is distance^2 / (cosine area)."),
    SLIP(T_AS_DISTANCE, "pdf-t-as-distance", "It takes t for the distance.",
         "Multiply t^2 by direction.length_squared()."),
    SLIP(NOT_UNIT, "cosine-not-unit",
         "The cosine is taken with a direction that is not of length 1.",
         "Divide it by the direction's length."),
    SLIP(NO_DENSITY, "no-density",
         "It has the base class's pdf_value and random: 0, and (1, 0, 0).",
         "Override both in quad."),
    SLIP(AREA_AS_PRODUCT, "area-as-product",
         "The area is wrong where u and v are not at right angles.",
         "It is the length of cross(u, v)."),
    ALSO_RIGHT(AS_A_RECTANGLE,
               "It takes the light for a rectangle in x and z, as the third edition does."),
    {0}};

/* Every light but one is a rectangle in x and z, since the third edition can aim at no other. */
#define LAMP "1 2 -1 2 0 0 0 0 3 "

const topic quad_light_pdf_topic = {
    quad_light_variants,
    DENSITY_PARTS | ONLY(ASK_QUAD),
    .simple = SIMPLE(LAMP "0 0 0 1 1 0", LAMP "4 3 1 0 1 0", "1 2 -1 2 0 0 1.5 0 2 0 0 0 1.25 1 0"),
    .repeats = 400,
    SAMPLES_A_DENSITY,
    .judge = judge_density};

static const variant mixture_variants[] = {
    SLIP(ADDED, "pdf-not-mixed", "The two densities are added.",
         "Average them: each picks half of the directions."),
    SHARED_SLIP(FIRST_ALONE, "mixture-first-alone", "Every direction goes to the light.",
                "Pick either density, with a chance of a half."),
    SHARED_SLIP(SECOND_ALONE, "mixture-second-alone", "Every direction follows the cosine.",
                "Pick either density, with a chance of a half."),
    {0}};

const topic mixture_pdf_topic = {mixture_variants,
                                 ONLY(ASK_RANDOM_DOUBLE) | ONLY(ASK_COSINE_PDF) |
                                     ONLY(ASK_QUAD_LIGHT_PDF),
                                 .simple = SIMPLE(LAMP "0 1 0 0 0 0 1 1 0"),
                                 .repeats = 1000,
                                 SAMPLES_A_DENSITY,
                                 .judge = judge_density};

static const variant sphere_light_variants[] = {
    SLIP(NO_PI, "solid-angle-without-pi", "The solid angle lacks its 2 pi.",
         "It is 2 pi (1 - cos_theta_max)."),
    SLIP(NO_MISS, "density-off-the-light", "Directions that miss the sphere have a density too.",
         "Return 0 for those."),
    SLIP(NOT_TURNED, "basis-not-used",
         "The directions gather round the z axis, and not round the sphere.",
         "Pass random_to_sphere() through an onb toward the centre."),
    SLIP(NO_DENSITY, "no-density",
         "It has the base class's pdf_value and random: 0, and (1, 0, 0).",
         "Override both in sphere."),
    {0}};

/* The first question is from inside, where the book's own density is NaN. Any answer passes. */
static void ask_from_inside(quiz *z)
{
    ask(z, &(question){ASK_SPHERE_LIGHT_PDF, 10, {0, 0, 0, 2, 1, 0, 0, 0, 1, 0}, {0}});
}

static void judge_sphere_light(const paper *p, finding *found)
{
    paper from_outside = *p;
    from_outside.questions++;
    from_outside.count--;
    judge_density(&from_outside, found);
    if (found->status == STATUS_RIGHT && isnan(p->questions->reply.numbers[4]))
        add_note(found, "From inside the sphere its density is NaN, as the book's is. That leaves "
                        "black pixels, unless write_color replaces NaN as section 12.6 does.");
}

const topic sphere_light_pdf_topic = {
    sphere_light_variants,
    DENSITY_PARTS | ONLY(ASK_SPHERE) | ONLY(ASK_ONB) | ONLY(ASK_COSINE_PDF),
    .simple = SIMPLE("0 3 0 2 0 0 0 0 2 0", "2 -1 3 1.5 1 1 1 0 1 0"),
    .ask = ask_from_inside,
    .repeats = 400,
    SAMPLES_A_DENSITY,
    .judge = judge_sphere_light};

static const variant light_list_variants[] = {
    SLIP(NO_DENSITY, "list-without-density",
         "The list has the base class's pdf_value and random: 0, and (1, 0, 0).",
         "Override both in hittable_list: average the densities, and pick one object at random."),
    SLIP(ADDED, "list-not-averaged", "The objects' densities are added.",
         "Weigh each by 1 / objects.size()."),
    SHARED_SLIP(FIRST_ALONE, "last-light-never-picked", "No direction goes to the last object.",
                "Pick with random_int(0, size - 1), which includes its greatest."),
    {0}};

const topic light_list_pdf_topic = {light_list_variants,
                                    ONLY(ASK_RANDOM_INT) | ONLY(ASK_QUAD_LIGHT_PDF) |
                                        ONLY(ASK_SPHERE_LIGHT_PDF),
                                    .simple = SIMPLE(LAMP "-2 1 0 1 0 0 0 1 1 0"),
                                    .repeats = 1000,
                                    SAMPLES_A_DENSITY,
                                    .judge = judge_density};
