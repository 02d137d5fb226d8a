/* A sphere, still or moving, and the closest of several. */
#include "quiz/topics/topics.h"

enum {
    NEAR_ROOT_ONLY = FIRST_SHAPE_FORM,
    FAR_ROOT_FIRST = FIRST_SHAPE_FORM << 1,
    NORMAL_NOT_UNIT = FIRST_SHAPE_FORM << 2,
    A_IS_ONE = FIRST_SHAPE_FORM << 3,
    RADIUS_NOT_SQUARED = FIRST_SHAPE_FORM << 4,
    H_NEGATED = FIRST_SHAPE_FORM << 5,
    ROOT_BRACKET = FIRST_SHAPE_FORM << 6,
    U_MIRRORED = FIRST_SHAPE_FORM << 7,
    U_WITHOUT_PI = FIRST_SHAPE_FORM << 8,
    V_REVERSED = FIRST_SHAPE_FORM << 9,
    UV_OF_FACED_NORMAL = FIRST_SHAPE_FORM << 10,
    UV_OF_P = FIRST_SHAPE_FORM << 11,
    UV_EXCHANGED = FIRST_SHAPE_FORM << 12,
    UV_UNSET = FIRST_SHAPE_FORM << 13
};

static const variant sphere_variants[] = {
    SHARED_HIT_SLIPS,
    SLIP(NEAR_ROOT_ONLY, "near-root-only", "The far root is never tried, so rays from inside miss.",
         "If the near root is out of range, try (h + sqrtd) / a."),
    SLIP(FAR_ROOT_FIRST, "far-root-first", "It takes the far root where the near one would do.",
         "Try (h - sqrtd) / a first."),
    SLIP(NORMAL_NOT_UNIT, "normal-not-unit", "The normal is as long as the radius.",
         "Divide p - center by the radius."),
    SLIP(A_IS_ONE, "direction-assumed-unit", "It takes the ray's direction to have length 1.",
         "Keep a = direction.length_squared() in the discriminant and in the roots. If your rays "
         "always have length 1, scale t and its range in the answer."),
    SLIP(RADIUS_NOT_SQUARED, "radius-not-squared", "c subtracts the radius, and not its square.",
         "c is oc.length_squared() - radius * radius."),
    SLIP(H_NEGATED, "oc-reversed", "It finds the sphere that lies as far behind the ray.",
         "Editions are mixed: oc = center - origin goes with (h - sqrtd) / a, and oc = origin - "
         "center "
         "with (-half_b - sqrtd) / a."),
    SLIP(ROOT_BRACKET, "root-bracket", "Only the square root is divided by a.",
         "Put brackets round h - sqrtd."),
    SLIP(U_MIRRORED, "u-mirrored", "u runs the wrong way round, which mirrors the earth.",
         "phi is atan2(-z, x) + pi."),
    SLIP(U_WITHOUT_PI, "u-without-pi", "u runs from -0.5 to 0.5.", "phi is atan2(-z, x) + pi."),
    SLIP(V_REVERSED, "v-reversed", "v runs from the top down.", "theta is acos(-y)."),
    SLIP(UV_OF_FACED_NORMAL, "uv-of-faced-normal", "From inside, u and v are the opposite point's.",
         "Give get_sphere_uv the outward normal, and not rec.normal."),
    SLIP(UV_OF_P, "uv-of-hit-point", "u and v come from the hit point itself.",
         "Give get_sphere_uv the outward normal, (p - center) / radius."),
    SLIP(UV_EXCHANGED, "uv-exchanged", "u and v are exchanged.",
         "u is phi / 2 pi, and v is theta / pi."),
    ALSO_RIGHT(
        UV_UNSET,
        "u and v are always 0, so they were not tested. The Next Week adds them in section 4.4."),
    {0}};

static void set_uv(answer *hit, wide_vector outward, unsigned form)
{
    wide_vector n = form & UV_OF_P              ? wide_at(hit->numbers + HIT_P)
                    : form & UV_OF_FACED_NORMAL ? wide_at(hit->numbers + HIT_NORMAL)
                                                : outward;
    double phi = atan2(form & U_MIRRORED ? n.z : -n.z, n.x) + (form & U_WITHOUT_PI ? 0 : WIDE_PI);
    double u = phi / (2 * WIDE_PI), v = acos(form & V_REVERSED ? n.y : -n.y) / WIDE_PI;
    hit->numbers[HIT_U] = form & UV_UNSET ? 0 : form & UV_EXCHANGED ? v : u;
    hit->numbers[HIT_V] = form & UV_UNSET ? 0 : form & UV_EXCHANGED ? u : v;
}

answer model_sphere_hit(wide_vector center, double radius, const double *ray, unsigned form)
{
    wide_vector direction = wide_at(ray + RAY_DIRECTION), oc = wide_sub(center, wide_at(ray));
    double a = form & A_IS_ONE ? 1 : wide_dot(direction, direction);
    double h = wide_dot(direction, oc) * (form & H_NEGATED ? -1 : 1);
    double c = wide_dot(oc, oc) - (form & RADIUS_NOT_SQUARED ? radius : radius * radius);
    if (h * h - a * c < 0)
        return miss();
    double middle = form & ROOT_BRACKET ? h : h / a;
    double half = sqrt(h * h - a * c) / a * (form & FAR_ROOT_FIRST ? -1 : 1);
    double t = is_in_range(middle - half, ray, form) || form & NEAR_ROOT_ONLY ? middle - half
                                                                              : middle + half;
    if (!is_in_range(t, ray, form))
        return miss();
    wide_vector outward = wide_sub(point_on(ray, t), center);
    outward = wide_scaled(outward, form & NORMAL_NOT_UNIT ? 1 : 1 / radius);
    answer hit = hit_answer(ray, t, outward, 0, 0, form);
    set_uv(&hit, outward, form);
    return hit;
}

static answer sphere_model(const double *given, unsigned form)
{
    return model_sphere_hit(wide_at(given), given[3], given + 4, form);
}

/* Mostly within the sphere, and sometimes just past it. */
static wide_vector aim_at(wide_vector center, double radius, dice *d)
{
    double reach = roll_chance(d, 0.2) ? 2 : 0.8;
    return wide_along(center, roll_in_ball(d), reach * radius);
}

static void invent_sphere(question *q, dice *d)
{
    wide_vector center = give_vector(q, roll_in_cube(d, -3, 3));
    double radius = give_number(q, roll_between(d, 0.5, 2));
    give_ray(q, aim_at(center, radius, d), radius, d);
}

/* A fault in u and v belongs to a later chapter. One elsewhere spoils them too, in ways that
 * depend on how they are worked out, so it is judged without them. */
static void judge_sphere(const paper *p, finding *found)
{
    topic without_uv = sphere_topic;
    without_uv.ignores_uv = true;
    paper first_book = *p;
    first_book.topic = &without_uv;
    judge_values(&first_book, found);
    if (found->status != STATUS_RIGHT)
        return;
    judge_values(p, found);
    if (found->status == STATUS_WRONG) {
        found->book = 2;
        found->section = "4.4";
    }
}

const topic sphere_topic = {
    sphere_variants,
    ONLY(ASK_DOT) | ONLY(ASK_UNIT_VECTOR),
    .model = sphere_model,
    .simple = SIMPLE("0 0 -3 1 0 0 0 0 0 -1 0.001 1000", "0 0 -3 1 0 0 0 0 1 0 0.001 1000",
                     "0 0 -3 1 0 0 0 0 0 1 0.001 1000", "0 0 -3 2 0 0 0 0 0 -1 0.001 1000",
                     "0 0 -3 1 0 0 0 0 0 -2 0.001 1000", "0 0 0 1 0 0 0 0 0 -1 0.001 1000",
                     "0 0 -3 1 0 0 0 0 0 -1 0.001 1.5", "0 0 -3 1 0 0 0 0 0 -1 2.5 1000",
                     "0 0 -3 1 0 0.6 0 0 0 -1 0.001 1000"),
    .invent = invent_sphere,
    .invented = 120,
    .judge = judge_sphere};

enum { STANDS_STILL = 1, NORMAL_FROM_START = 2, END_AS_MOTION = 4, BACKWARDS = 8 };

static const variant moving_sphere_variants[] = {
    SLIP(STANDS_STILL, "sphere-stands-still", "The sphere stays at center1.",
         "Use the centre at the ray's time, and see that the ray's constructor keeps its time."),
    SLIP(NORMAL_FROM_START, "normal-from-start", "The normal points from center1.",
         "Subtract the centre at the ray's time there too."),
    SLIP(END_AS_MOTION, "end-as-motion", "It moves by center2, and not to it.",
         "The centre is center1 + time (center2 - center1)."),
    SLIP(BACKWARDS, "motion-reversed", "It moves away from center2.",
         "The centre is center1 + time (center2 - center1)."),
    {0}};

static answer moving_sphere_model(const double *given, unsigned form)
{
    wide_vector start = wide_at(given), end = wide_at(given + 3);
    double radius = given[6], time = form & STANDS_STILL ? 0
                                     : form & BACKWARDS  ? -given[7]
                                                         : given[7];
    wide_vector center = wide_along(start, form & END_AS_MOTION ? end : wide_sub(end, start), time);
    answer hit = model_sphere_hit(center, radius, given + 8, AS_THE_BOOK);
    if (hit.kind == REPLY_MISS || !(form & NORMAL_FROM_START))
        return hit;
    wide_vector outward = wide_scaled(wide_sub(wide_at(hit.numbers + HIT_P), start), 1 / radius);
    return hit_answer(given + 8, hit.numbers[HIT_T], outward, 0, 0, AS_THE_BOOK);
}

static void invent_moving_sphere(question *q, dice *d)
{
    wide_vector start = give_vector(q, roll_in_cube(d, -2, 2));
    wide_vector end = give_vector(q, wide_add(start, roll_in_cube(d, -1.5, 1.5)));
    double radius = give_number(q, roll_between(d, 0.5, 1.5)), time = give_number(q, roll(d));
    give_ray(q, aim_at(wide_along(start, wide_sub(end, start), time), radius, d), radius, d);
}

const topic moving_sphere_topic = {moving_sphere_variants,
                                   ONLY(ASK_SPHERE),
                                   .model = moving_sphere_model,
                                   .simple = SIMPLE("0 0 -3 0 0 -5 1 0 0 0 0 0 0 -1 0.001 1000",
                                                    "0 0 -3 0 0 -5 1 0.5 0 0 0 0 0 -1 0.001 1000",
                                                    "0 0 -3 0 0 -5 1 1 0 0 0 0 0 -1 0.001 1000"),
                                   .invent = invent_moving_sphere,
                                   .invented = 50,
                                   .ignores_uv = true};

enum { LAST_WINS = 1, FIRST_WINS = 2, LAST_LEFT_OUT = 4, FIRST_LEFT_OUT = 8 };

static const variant list_variants[] = {
    SLIP(LAST_WINS, "last-hit-wins",
         "The last object that the ray meets wins, and not the closest.",
         "After each hit, shorten the range to end at its t."),
    SLIP(FIRST_WINS, "first-hit-wins", "It returns at the first object that the ray meets.",
         "Test every object, and keep the closest hit."),
    SLIP(LAST_LEFT_OUT, "last-left-out", "The last object is never tested.",
         "Check the loop's end."),
    SLIP(FIRST_LEFT_OUT, "first-left-out", "The first object is never tested.",
         "Check the loop's start."),
    {0}};

static answer list_model(const double *given, unsigned form)
{
    const double *ray = given + parameter_size(GIVEN_SPHERES, given);
    const double *end = form & LAST_LEFT_OUT ? ray - 4 : ray;
    answer closest = miss();
    for (const double *s = given + (form & FIRST_LEFT_OUT ? 5 : 1); s < end; s += 4) {
        answer hit = model_sphere_hit(wide_at(s), s[3], ray, AS_THE_BOOK);
        bool is_closer = hit.numbers[HIT_T] < closest.numbers[HIT_T] && !(form & FIRST_WINS);
        if (hit.kind != REPLY_MISS && (closest.kind == REPLY_MISS || form & LAST_WINS || is_closer))
            closest = hit;
    }
    return closest;
}

/* They crowd together, so that most rays meet several. */
static void invent_list(question *q, dice *d)
{
    int count = (int)give_number(q, floor(roll_between(d, 1, MOST_SPHERES + 1)));
    for (int i = 0; i < count; i++) {
        give_vector(q, roll_in_cube(d, -1.5, 1.5));
        give_number(q, roll_between(d, 0.4, 1));
    }
    const double *target = q->given + 1 + 4 * (size_t)(roll(d) * count);
    give_ray(q, aim_at(wide_at(target), target[3], d), 2, d);
}

static const char *const simple_lists[] = {
    "1 0 0 -3 1 0 0 0 0.1 0.1 -1 0.001 1000",
    "2 0 0 -3 1 0 0 -6 2 0 0 0 0.1 0.1 -1 0.001 1000",
    "2 0 0 -6 2 0 0 -3 1 0 0 0 0.1 0.1 -1 0.001 1000",
    "2 0 0 3 1 0 0 6 2 0 0 0 0.1 0.1 1 0.001 1000",
    "3 -3 0 -3 1 0 0 -3 1 3 0 -3 1 0 0 0 0.1 0.1 -1 0.001 1000",
    "3 -3 0 -3 1 0 0 -3 1 3 0 -3 1 0 0 0 1 0.1 -1 0.001 1000",
    "3 -3 0 -3 1 0 0 -3 1 3 0 -3 1 0 0 0 -1 0.1 -1 0.001 1000",
    NULL};

const topic list_topic = {list_variants,          ONLY(ASK_SPHERE),      .model = list_model,
                          .simple = simple_lists, .invent = invent_list, .invented = 60,
                          .ignores_uv = true};

/* A tree's slips depend on its shape, which is the reader's to choose, so none can be named. */
static const variant bvh_variants[] = {{0}};

static void judge_bvh(const paper *p, finding *found)
{
    judge_values(p, found);
    if (found->status != STATUS_WRONG)
        return;
    bool is_a_sphere_lost = false;
    for (const question *q = p->questions; q < p->questions + p->count; q++)
        is_a_sphere_lost |=
            q->reply.kind == REPLY_MISS && list_model(q->given, AS_THE_BOOK).kind != REPLY_MISS;
    add_note(
        found,
        is_a_sphere_lost
            ? "Some spheres are not found. See that each box holds all that is in it, and that the "
              "split loses no object."
            : "See that both children are tested, the right one only up to the left one's t.");
}

const topic bvh_topic = {bvh_variants,
                         ONLY(ASK_SPHERE) | ONLY(ASK_LIST) | ONLY(ASK_AABB) |
                             ONLY(ASK_MOVING_SPHERE_BBOX) | ONLY(ASK_RANDOM_INT),
                         .model = list_model,
                         .simple = simple_lists,
                         .invent = invent_list,
                         .invented = 120,
                         .ignores_uv = true,
                         .judge = judge_bvh};
