/* The far side of near_rectangle.h. Compiled once for each instruction set. */
#include "production/lights/near_rectangle.h"

/* A rectangle as a point sees it. Its x and y count from the point's foot on its plane, in units of
 * the point's height. */
typedef struct {
    vec3 x_axis, y_axis, to_foot; /* of length 1 */
    interval x, y;
    real angle_before, solid_angle; /* of the strip from x = 0 to x.min, and of the rectangle */
    mask applies;
} rectangle_view;

/* The solid angle of the strip from 0 to x. */
static real strip_angle(real x, interval y)
{
    return real_atan2(x * y.max, real_sqrt(1 + x * x + y.max * y.max)) -
           real_atan2(x * y.min, real_sqrt(1 + x * x + y.min * y.min));
}

static interval sides_along(vec3 axis, vec3 from_Q, real height)
{
    real unit = real_sqrt(length_squared(axis)) * height, foot = dot(axis, from_Q);
    return (interval){-foot / unit, (1 - foot) / unit};
}

static rectangle_view view_of(const shape *s, point3 p, mask near)
{
    const float smallest_angle = 0.05f, farthest_side = 1e6f; /* that floats resolve */
    const plane *flat = (const plane *)s->self;
    vec3 from_Q = vec3_sub(p, flat->Q);
    real height = dot(flat->normal, from_Q);
    rectangle_view v = {unit_vector(flat->alpha_axis), unit_vector(flat->beta_axis),
                        vec3_select(height > 0, vec3_negate(flat->normal), flat->normal),
                        sides_along(flat->alpha_axis, from_Q, real_abs(height)),
                        .y = sides_along(flat->beta_axis, from_Q, real_abs(height))};
    v.angle_before = strip_angle(v.x.min, v.y);
    v.solid_angle = strip_angle(v.x.max, v.y) - v.angle_before;
    v.applies = near & (real_abs(dot(v.x_axis, v.y_axis)) < 1e-5f) &
                (v.x.max - v.x.min < farthest_side) & (v.y.max - v.y.min < farthest_side) &
                (v.solid_angle > smallest_angle);
    return v;
}

/* The inverse of strip_angle. */
static real strip_width(real angle, interval y)
{
    circle_point turned = point_on_circle(0.5f + angle * (1 / (2 * PI)));
    real low_cosine = 1 / real_sqrt(1 + y.min * y.min);
    real along = y.max / real_sqrt(1 + y.max * y.max) - y.min * low_cosine * turned.x;
    real across = low_cosine * turned.y;
    return turned.y / real_sqrt(real_max(along * along - across * across, real_of(1e-20f)));
}

static real held_within(interval sides, real x)
{
    return real_min(real_max(x, sides.min), sides.max);
}

vec3 toward_near_rectangle(const shape *s, point3 p, mask near, unit_square pair, vec3 by_area)
{
    rectangle_view v = view_of(s, p, near);
    real x = held_within(v.x, strip_width(v.angle_before + pair.x * v.solid_angle, v.y));

    /* Along the line at x, equal steps in the sine of the angle cover equal solid angles. */
    real squared = 1 + x * x;
    real sine = real_lerp(v.y.min / real_sqrt(squared + v.y.min * v.y.min),
                          v.y.max / real_sqrt(squared + v.y.max * v.y.max), pair.y);
    real y =
        held_within(v.y, sine * real_sqrt(squared / real_max(1 - sine * sine, real_of(1e-12f))));
    return vec3_select(v.applies, vec3_along(vec3_along(v.to_foot, v.x_axis, x), v.y_axis, y),
                       by_area);
}

real near_rectangle_pdf(const shape *s, point3 p, mask near, real by_area)
{
    rectangle_view v = view_of(s, p, near);
    return real_select(v.applies, 1 / v.solid_angle, by_area);
}
