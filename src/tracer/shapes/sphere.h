/* Spheres, still or moving (chapter 2). */
#ifndef TRACER_SHAPES_SPHERE_H
#define TRACER_SHAPES_SPHERE_H

#include "tracer/shape.h"
#include "tracer/third_book/onb.h"

typedef struct {
    float3 center;
    float radius;
    float3 motion; /* the book's center2 - center1 */
} sphere_settings;

static const file_key sphere_keys[] = {
    {"center", KEY_VECTOR, offsetof(sphere_settings, center), ANYWHERE, .required = true,
     .is_point = true},
    {"radius", KEY_FLOAT, offsetof(sphere_settings, radius), ANYWHERE, .required = true},
    {"motion", KEY_VECTOR, offsetof(sphere_settings, motion), ANYWHERE},
    {0}};

typedef struct {
    point3 center; /* at time 0 */
    real radius;
    vec3 motion;   /* how far it has moved by time 1 */
    rotation turn; /* a turned sphere has the same outline, but an image on it turns too */
} sphere;

CHECK_ROOM(sphere_settings, sphere);

static inline const char *sphere_validate(const void *settings)
{
    const sphere_settings *given = settings;
    if (given->radius > 0)
        return NULL;
    return "a sphere's radius must be above 0; for hollow glass, put a sphere of air inside it, "
           "which as a dielectric has the index 1/1.5";
}

static inline void sphere_construct(void *self, const void *settings, placement where)
{
    const sphere_settings *given = settings;
    *(sphere *)self =
        (sphere){to_world_space(where, vec3_of(given->center)), real_of(given->radius),
                 rotate_y(where.turn, vec3_of(given->motion)), where.turn};
}

/* Section 2.4. */
static inline point3 sphere_center(const sphere *s, real time)
{
    return vec3_along(s->center, s->motion, time);
}

/* Section 3.5. It holds the sphere at both ends of its motion. */
static inline aabb sphere_bounding_box(const void *settings, placement where)
{
    sphere s;
    sphere_construct(&s, settings, where);
    return aabb_expand(aabb_between(s.center, sphere_center(&s, real_of(1))), s.radius);
}

/* The book solves a t^2 - 2 h t + c = 0 like this, and here a is 1:
 *
 *     h = dot(direction, oc)      c = |oc|^2 - radius^2
 *     discriminant = h^2 - c      t = h - sqrt(discriminant), or h + sqrt(discriminant)
 *
 * For a sphere as large as the ground, three of those steps subtract big numbers that are nearly
 * equal. That leaves a float with no right digits, so each is rearranged. */
static inline interval sphere_hit(const void *self, const ray *r)
{
    const sphere *s = self;
    point3 center = sphere_center(s, r->time);
    vec3 oc = vec3_sub(center, r->origin);
    real h = dot(r->direction, oc);

    /* By Pythagoras, |oc|^2 - h^2 is the squared distance from the line to the centre. */
    vec3 line_to_center = vec3_along(oc, r->direction, -h);
    real discriminant = s->radius * s->radius - length_squared(line_to_center);
    mask crosses = discriminant > 0;
    if (!any(crosses))
        return interval_empty();

    /* oc.y^2 - radius^2 is (oc.y + radius)(oc.y - radius). For the ground, center.y + radius is
     * then exactly 0, and no digits are lost. */
    real to_top = (center.y + s->radius) - r->origin.y;
    real to_bottom = (center.y - s->radius) - r->origin.y;
    real c = oc.x * oc.x + oc.z * oc.z + to_top * to_bottom;

    /* Take the root in which nothing cancels. The two roots multiply to c. */
    real larger_root = h + real_copysign(real_sqrt(real_abs(discriminant)), h);
    return interval_where(crosses, interval_between(c / larger_root, larger_root));
}

/* The book divides by the radius. In floats p is a little off the surface, so we normalise. */
static inline vec3 sphere_normal(const void *self, point3 p, real time)
{
    return unit_vector(vec3_sub(p, sphere_center(self, time)));
}

/* Section 4.4. Longitude from -x round through +z, and latitude from the bottom up. */
static inline surface_uv get_sphere_uv(const void *self, point3 p, real time)
{
    const sphere *s = self;
    vec3 n = unrotate_y(s->turn, sphere_normal(s, p, time));
    /* The book's acos(-y), in a form that stays exact near the poles. */
    real theta = real_atan2(real_sqrt(n.x * n.x + n.z * n.z), -n.y);
    real phi = real_atan2(-n.z, n.x) + PI;
    return (surface_uv){phi / (2 * PI), theta / PI};
}

/* The next three functions are the third book's. They aim at the cone that a sphere fills. */

/* 1 - cos_theta_max, as sin^2 / (1 + cos) so that nothing cancels. It is 0 from inside. */
static inline real cone_size(const sphere *s, vec3 to_center)
{
    real sine_squared = s->radius * s->radius / length_squared(to_center);
    real size = sine_squared / (1 + real_sqrt(real_abs(1 - sine_squared)));
    return real_select(sine_squared < 0.999f, size, real_of(0));
}

static inline vec3 random_to_sphere(const void *self, point3 origin, real time, unit_square pair)
{
    vec3 to_center = vec3_sub(sphere_center(self, time), origin);
    real size = cone_size(self, to_center);
    real drop = size * pair.x; /* 1 - cos_theta */
    real sin_theta = real_sqrt(drop * (2 - drop));
    circle_point around = point_on_circle(pair.y);
    vec3 direction = onb_transform(onb_around(unit_vector(to_center)),
                                   (vec3){sin_theta * around.x, sin_theta * around.y, 1 - drop});
    return vec3_select(size > 0, direction, xyz(0, 0, 0));
}

static inline real cone_pdf_value(const void *self, const ray *r, real t)
{
    (void)t;
    real size = cone_size(self, vec3_sub(sphere_center(self, r->time), r->origin));
    return real_select(size > 0, 1 / (2 * PI * size), real_of(0));
}

static const shape_sampling sphere_sampling = {random_to_sphere, cone_pdf_value};

static const shape_class sphere_class = {
    "sphere",         sphere_keys, CLOSED,        sphere_validate, sphere_bounding_box,
    sphere_construct, sphere_hit,  sphere_normal, get_sphere_uv,   &sphere_sampling,
};

#endif
