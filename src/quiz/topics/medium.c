/* How far a ray flies in smoke. Its normal and front_face are arbitrary, and are not judged. */
#include "quiz/topics/topics.h"

enum { RADIUS = 3, DENSITY, THE_RAY };
enum {
    LENGTH_IGNORED = 1,
    LOG10 = 2,
    DENSITY_INVERTED = 4,
    FROM_THE_BOUNDARY = 8,
    NO_FAR_END = 16,
    OUTSIDE_ONLY = 32,
    T_NOT_SCALED = 64
};

static const variant medium_variants[] = {
    SLIP(LENGTH_IGNORED, "ray-length-ignored", "It takes t for a distance.",
         "Multiply by the direction's length to get the distance inside, and divide by it to get "
         "t."),
    SLIP(T_NOT_SCALED, "distance-as-t", "It adds the distance flown to t.",
         "Divide hit_distance by the direction's length first."),
    SLIP(LOG10, "log10-flight", "Rays fly too short a way: the logarithm is to base 10.",
         "Take the natural logarithm."),
    SLIP(DENSITY_INVERTED, "density-inverted", "Denser smoke lets rays fly further.",
         "neg_inv_density is -1 / density."),
    SLIP(FROM_THE_BOUNDARY, "entry-not-clamped",
         "A ray that starts inside can scatter behind its origin.",
         "Raise rec1.t to t_min, and to 0."),
    SHARED_SLIP(OUTSIDE_ONLY, "inside-missed", "A ray that starts inside never scatters.",
                "Look for the boundary's first hit from minus infinity."),
    SLIP(NO_FAR_END, "t-max-ignored", "Rays scatter beyond t_max, behind a nearer object.",
         "Lower rec2.t to t_max."),
    {0}};

static answer medium_model(const question *q, unsigned form, dice *d)
{
    const double *given = q->given;
    const double *ray = given + THE_RAY;
    wide_vector direction = wide_at(ray + RAY_DIRECTION),
                oc = wide_sub(wide_at(given), wide_at(ray));
    double a = wide_dot(direction, direction), middle = wide_dot(direction, oc) / a;
    double half = sqrt(middle * middle - (wide_dot(oc, oc) - given[RADIUS] * given[RADIUS]) / a);
    if (isnan(half) || (form & OUTSIDE_ONLY && middle - half < 0))
        return miss();
    double enters = fmax(middle - half, form & FROM_THE_BOUNDARY ? -INFINITY : ray[RAY_T_MIN]);
    double leaves = fmin(middle + half, form & NO_FAR_END ? INFINITY : ray[RAY_T_MAX]);
    double length = form & LENGTH_IGNORED ? 1 : sqrt(a);
    double flight = -log(1 - roll(d)) / (form & LOG10 ? log(10) : 1);
    flight *= form & DENSITY_INVERTED ? given[DENSITY] : 1 / given[DENSITY];
    if (flight > (leaves - enters) * length)
        return miss();
    double t = enters + flight / (form & T_NOT_SCALED ? 1 : length);
    return hit_answer(ray, t, direction, 0, 0, AS_THE_BOOK);
}

static const measure medium_measures[] = {{.name = "t"},
                                          {.name = "p's distance from the ray's point at t"}};

static void take_medium(const question *q, const answer *a, double *measured)
{
    double t = a->numbers[HIT_T];
    measured[0] = t;
    measured[1] =
        wide_length(wide_sub(wide_at(a->numbers + HIT_P), point_on(q->given + THE_RAY, t)));
}

/* Through it, through it with a long direction, from inside, and cut short. */
const topic constant_medium_topic = {medium_variants,
                                     ONLY(ASK_SPHERE) | ONLY(ASK_RANDOM_DOUBLE),
                                     .random_model = medium_model,
                                     .simple = SIMPLE("0 0 -3 1 0.5 0 0 0 0 0 -1 0.001 1000",
                                                      "0 0 -3 1 0.5 0 0 0 0 0 -4 0.001 1000",
                                                      "0 0 0 2 0.5 0 0 0 0 0.6 -0.8 0.001 1000",
                                                      "0 0 -3 2 0.5 0 0 0 0 0 -1 0.001 2.5"),
                                     .repeats = 400,
                                     .gauge = &(const gauge){take_medium, medium_measures}};
