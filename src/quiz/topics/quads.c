/* A quad, and the box that six of them make. */
#include "quiz/topics/topics.h"

enum {
    ONE_SIDED = FIRST_SHAPE_FORM,
    NORMAL_NOT_UNIT = FIRST_SHAPE_FORM << 1,
    W_OVER_LENGTH = FIRST_SHAPE_FORM << 2,
    W_OF_UNIT_NORMAL = FIRST_SHAPE_FORM << 3,
    UV_EXCHANGED = FIRST_SHAPE_FORM << 4,
    UV_UNSET = FIRST_SHAPE_FORM << 5,
    ALPHA_NEGATED = FIRST_SHAPE_FORM << 6,
    BETA_NEGATED = FIRST_SHAPE_FORM << 7,
    NO_FAR_EDGES = FIRST_SHAPE_FORM << 8,
    TRIANGLE = FIRST_SHAPE_FORM << 9,
    FROM_THE_ORIGIN = FIRST_SHAPE_FORM << 10
};

static const variant quad_variants[] = {
    SHARED_HIT_SLIPS,
    SLIP(ONE_SIDED, "denominator-signed", "Rays that meet its front count as parallel, and miss.",
         "Compare the absolute value of dot(normal, direction) with 1e-8."),
    SLIP(NORMAL_NOT_UNIT, "quad-normal-not-unit", "The normal is as long as the quad's area.",
         "The normal is unit_vector(cross(u, v))."),
    SLIP(W_OVER_LENGTH, "w-is-normal", "alpha and beta are too large by the quad's area.",
         "With n = cross(u, v), w is n / dot(n, n). Do not normalise n for it."),
    SLIP(W_OF_UNIT_NORMAL, "w-too-short", "alpha and beta are too small by the quad's area.",
         "With n = cross(u, v), w is n / dot(n, n)."),
    SLIP(UV_EXCHANGED, "uv-exchanged", "u and v are exchanged.", "u is alpha, and v is beta."),
    SLIP(UV_UNSET, "uv-unset", "u and v are always 0.",
         "Store alpha and beta in them. If your tracer has no u and v, leave them out of the "
         "answer."),
    SLIP(ALPHA_NEGATED, "alpha-negated", "The quad lies along -u.",
         "alpha is dot(w, cross(p, v))."),
    SLIP(BETA_NEGATED, "beta-negated", "The quad lies along -v.", "beta is dot(w, cross(u, p))."),
    SLIP(NO_FAR_EDGES, "no-far-edges", "The quad has no end along u or v.",
         "alpha and beta must each lie between 0 and 1."),
    SLIP(TRIANGLE, "triangle", "Only half of the quad is hit: this is a triangle's test.",
         "alpha and beta must each lie between 0 and 1."),
    SLIP(FROM_THE_ORIGIN, "corner-not-subtracted", "alpha and beta are measured from the origin.",
         "Subtract Q from the hit point first."),
    {0}};

static bool is_interior(double alpha, double beta, unsigned form)
{
    bool is_within_far_edges = form & TRIANGLE ? alpha + beta <= 1 : alpha <= 1 && beta <= 1;
    return alpha >= 0 && beta >= 0 && (is_within_far_edges || form & NO_FAR_EDGES);
}

answer model_quad_hit(const double *quad, const double *ray, unsigned form)
{
    wide_vector Q = wide_at(quad), u = wide_at(quad + 3), v = wide_at(quad + 6),
                n = wide_cross(u, v);
    double denominator = wide_dot(n, wide_at(ray + RAY_DIRECTION));
    double t = wide_dot(n, wide_sub(Q, wide_at(ray))) / denominator;
    if (!is_in_range(t, ray, form) || (form & ONE_SIDED && denominator < 0))
        return miss();
    wide_vector p = form & FROM_THE_ORIGIN ? point_on(ray, t) : wide_sub(point_on(ray, t), Q);
    wide_vector w = wide_scaled(form & W_OF_UNIT_NORMAL ? wide_unit(n) : n,
                                1 / (form & W_OVER_LENGTH ? wide_length(n) : wide_dot(n, n)));
    double alpha = wide_dot(w, wide_cross(p, v)) * (form & ALPHA_NEGATED ? -1 : 1);
    double beta = wide_dot(w, wide_cross(u, p)) * (form & BETA_NEGATED ? -1 : 1);
    if (!is_interior(alpha, beta, form))
        return miss();
    if (form & UV_UNSET)
        alpha = beta = 0;
    return hit_answer(ray, t, form & NORMAL_NOT_UNIT ? n : wide_unit(n),
                      form & UV_EXCHANGED ? beta : alpha, form & UV_EXCHANGED ? alpha : beta, form);
}

static answer quad_model(const double *given, unsigned form)
{
    return model_quad_hit(given, given + 9, form);
}

/* A third of them are the third edition's xy_rect and yz_rect. */
static void invent_quad(question *q, dice *d)
{
    wide_vector Q = give_vector(q, roll_in_cube(d, -2, 2)), u, v;
    if (roll_chance(d, 1.0 / 3)) {
        wide_vector size = roll_in_cube(d, 0.7, 3);
        bool is_xy = roll_chance(d, 0.5);
        u = is_xy ? (wide_vector){size.x, 0, 0} : (wide_vector){0, size.x, 0};
        v = is_xy ? (wide_vector){0, size.y, 0} : (wide_vector){0, 0, size.y};
    } else {
        do {
            u = roll_in_cube(d, -2, 2);
            v = roll_in_cube(d, -2, 2);
        } while (wide_length(wide_cross(u, v)) < 1.5);
    }
    u = give_vector(q, u);
    v = give_vector(q, v);
    double past = roll_chance(d, 0.4) ? 0.5 : 0;
    wide_vector aim = roll_in_cube(d, -past, 1 + past);
    give_ray(q, wide_along(wide_along(Q, u, aim.x), v, aim.y), 2, d);
}

const topic quad_topic = {quad_variants,
                          VECTOR_MATHS | ONLY(ASK_SPHERE),
                          .model = quad_model,
                          .simple = SIMPLE("0 0 0 1 0 0 0 1 0 0.25 0.5 2 0 0 -1 0.001 1000",
                                           "0 0 0 1 0 0 0 1 0 0.25 0.5 -2 0 0 1 0.001 1000",
                                           "0 0 0 1 0 0 0 1 0 0.75 0.5 2 0 0 -1 0.001 1000",
                                           "0 0 0 1 0 0 0 1 0 1.5 0.5 2 0 0 -1 0.001 1000",
                                           "0 0 0 1 0 0 0 1 0 0.5 1.5 2 0 0 -1 0.001 1000",
                                           "0 0 0 1 0 0 0 1 0 -0.5 0.5 2 0 0 -1 0.001 1000",
                                           "0 0 0 1 0 0 0 1 0 0.5 -0.5 2 0 0 -1 0.001 1000",
                                           "0 0 0 2 0 0 0 4 0 0.5 2 2 0 0 -1 0.001 1000",
                                           "1 1 -1 1 0 0 0 1 0 1.25 1.5 2 0 0 -2 0.001 1000",
                                           "0 0 0 1 0 0 0 1 0 0.25 0.5 2 0 0 -1 0.001 1.5",
                                           "0 0 0 1 0 0 0 1 0 0.25 0.5 2 0 0 -1 2.5 1000"),
                          .invent = invent_quad,
                          .invented = 120};

/* Each of the first six bits leaves out a face, and each of the next six turns one round. */
enum { FACES = 6, FACE_MISSING = 1, FACE_INWARD = 1 << FACES, ALONG_THE_AXES = 1 << 2 * FACES };

#define FACE_SLIPS(face, name)                                                         \
    SLIP(FACE_MISSING << (face), "face-missing", "The face at " name " is not there.", \
         "Check that quad's corner and edges."),                                       \
        SLIP(FACE_INWARD << (face), "face-inward",                                     \
             "The face at " name " has its front inside the box.",                     \
             "Order its edges so that cross(u, v) points out of the box.")

static const variant box_variants[] = {
    FACE_SLIPS(0, "the low x"),
    FACE_SLIPS(1, "the high x"),
    FACE_SLIPS(2, "the low y"),
    FACE_SLIPS(3, "the high y"),
    FACE_SLIPS(4, "the low z"),
    FACE_SLIPS(5, "the high z"),
    ALSO_RIGHT(ALONG_THE_AXES, "Each face has its front toward +x, +y or +z, as in the third "
                               "edition. A glass box would show that."),
    {0}};

static answer face_hit(const double *given, int face, unsigned form)
{
    int axis = face / 2, is_high = face % 2;
    const double *ray = given + 6;
    double t = (given[3 * is_high + axis] - ray[axis]) / ray[RAY_DIRECTION + axis];
    if (!is_in_range(t, ray, AS_THE_BOOK) || form & (unsigned)FACE_MISSING << face)
        return miss();
    for (int other = 0; other < 3; other++) {
        double at = ray[other] + t * ray[RAY_DIRECTION + other];
        if (other != axis && (at < given[other] || at > given[3 + other]))
            return miss();
    }
    double outward[3] = {0};
    outward[axis] =
        (is_high || form & ALONG_THE_AXES) != (bool)(form & (unsigned)FACE_INWARD << face) ? 1 : -1;
    return hit_answer(ray, t, wide_at(outward), 0, 0, AS_THE_BOOK);
}

static answer box_model(const double *given, unsigned form)
{
    answer closest = miss();
    for (int face = 0; face < FACES; face++) {
        answer hit = face_hit(given, face, form);
        if (hit.kind != REPLY_MISS &&
            (closest.kind == REPLY_MISS || hit.numbers[HIT_T] < closest.numbers[HIT_T]))
            closest = hit;
    }
    return closest;
}

void invent_box_and_ray(question *q, dice *d)
{
    wide_vector low = give_vector(q, roll_in_cube(d, -3, 2));
    wide_vector size = wide_sub(give_vector(q, wide_add(low, roll_in_cube(d, 0.7, 2.5))), low);
    double past = roll_chance(d, 0.35) ? 0.8 : 0;
    wide_vector aim = roll_in_cube(d, -past, 1 + past);
    give_ray(q, wide_add(low, (wide_vector){aim.x * size.x, aim.y * size.y, aim.z * size.z}), 1.5,
             d);
}

const topic box_topic = {
    box_variants,
    ONLY(ASK_LIST) | ONLY(ASK_QUAD),
    .model = box_model,
    .simple = SIMPLE(
        "0 0 0 1 2 3 0.5 1 5 0.1 0.1 -1 0.001 1000", "0 0 0 1 2 3 0.5 1 -2 0.1 0.1 1 0.001 1000",
        "0 0 0 1 2 3 3 1 1 -1 0.1 0.1 0.001 1000", "0 0 0 1 2 3 -2 1 1 1 0.1 0.1 0.001 1000",
        "0 0 0 1 2 3 0.5 4 1 0.1 -1 0.1 0.001 1000", "0 0 0 1 2 3 0.5 -2 1 0.1 1 0.1 0.001 1000"),
    .invent = invent_box_and_ray,
    .invented = 120,
    .ignores_uv = true};
