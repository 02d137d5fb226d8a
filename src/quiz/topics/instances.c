/* translate and rotate_y, each round a sphere. */
#include "quiz/topics/topics.h"

#include <string.h>

static void put(double *numbers, wide_vector v)
{
    memcpy(numbers, (double[]){XYZ(v)}, 3 * sizeof *numbers);
}

/* The third edition ends both by calling set_face_normal on a normal that is faced already. */
static void face_again(answer *hit, wide_vector direction)
{
    wide_vector normal = wide_at(hit->numbers + HIT_NORMAL);
    bool is_front = wide_dot(direction, normal) < 0;
    put(hit->numbers + HIT_NORMAL, wide_scaled(normal, is_front ? 1 : -1));
    hit->numbers[HIT_FRONT_FACE] = is_front;
}

enum {
    FACED_AGAIN = 1,
    REVERSED = 2,
    POINT_STAYS = 4,
    POINT_REVERSED = 8,
    RAY_REVERSED = 16,
    NORMAL_STAYS = 32,
    IN_DEGREES = 64,
    DIRECTION_STAYS = 128,
    FACED_IN_THE_WORLD = 256
};

static const variant translate_variants[] = {
    SLIP(POINT_STAYS, "point-not-translated", "The hit point stays in the object's own space.",
         "Add the offset to rec.p."),
    SLIP(POINT_REVERSED, "point-moved-back", "The hit point is moved the wrong way.",
         "Add the offset to rec.p."),
    SLIP(REVERSED, "offset-reversed", "The object moves by minus the offset.",
         "Subtract the offset from the ray's origin, and add it to rec.p."),
    SLIP(RAY_REVERSED, "ray-moved-forward", "The ray is moved the wrong way.",
         "Subtract the offset from the ray's origin."),
    ALSO_RIGHT(FACED_AGAIN,
               "front_face is always 1, as in the third edition. Moved glass would show that."),
    {0}};

static answer translate_model(const double *given, unsigned form)
{
    wide_vector offset = wide_at(given + 4);
    double ray[8];
    memcpy(ray, given + 7, sizeof ray);
    put(ray, wide_along(wide_at(ray), offset, form & (REVERSED | RAY_REVERSED) ? 1 : -1));
    answer hit = model_sphere_hit(wide_at(given), given[3], ray, AS_THE_BOOK);
    if (hit.kind == REPLY_MISS)
        return hit;
    double back = form & POINT_STAYS ? 0 : form & (REVERSED | POINT_REVERSED) ? -1 : 1;
    put(hit.numbers + HIT_P, wide_along(wide_at(hit.numbers + HIT_P), offset, back));
    if (form & FACED_AGAIN)
        face_again(&hit, wide_at(ray + RAY_DIRECTION));
    return hit;
}

static void invent_translate(question *q, dice *d)
{
    wide_vector center = give_vector(q, roll_in_cube(d, -2, 2));
    double radius = give_number(q, roll_between(d, 0.7, 2));
    center = wide_add(center, give_vector(q, roll_in_cube(d, -1.5, 1.5)));
    give_ray(q, wide_along(center, roll_in_ball(d), radius), radius, d);
}

const topic translate_topic = {translate_variants,
                               ONLY(ASK_SPHERE),
                               .model = translate_model,
                               .simple = SIMPLE("0 0 0 1 0 0 -3 0 0 0 0 0 -1 0.001 1000",
                                                "0 0 0 1 0 0 -3 0 0 -3 0 0 -1 0.001 1000"),
                               .invent = invent_translate,
                               .invented = 50,
                               .ignores_uv = true};

wide_vector model_rotate_y(wide_vector v, double radians)
{
    double c = cos(radians), s = sin(radians);
    return (wide_vector){c * v.x + s * v.z, v.y, c * v.z - s * v.x};
}

static const variant rotate_y_variants[] = {
    SLIP(REVERSED, "rotation-reversed", "The object turns the wrong way.",
         "Into the object's space, x is cos x - sin z. Back into the world, it is cos x + sin z."),
    SLIP(IN_DEGREES, "rotation-in-degrees", "The angle is taken for radians.",
         "Convert it with degrees_to_radians."),
    SLIP(NORMAL_STAYS, "normal-not-rotated", "The normal stays in the object's own space.",
         "Turn it back into the world, as you do the hit point."),
    SLIP(POINT_STAYS, "point-not-rotated", "The hit point stays in the object's own space.",
         "Turn it back into the world, as you do the normal."),
    SLIP(POINT_REVERSED, "turned-twice", "The hit is turned the same way as the ray, and not back.",
         "On the way back, each sine has the opposite sign."),
    SLIP(RAY_REVERSED, "ray-turned-forward", "The ray is turned the same way as the hit.",
         "Into the object's space, x is cos x - sin z, and z is sin x + cos z."),
    SLIP(DIRECTION_STAYS, "direction-not-rotated",
         "The ray's origin is turned, but not its direction.", "Turn both."),
    ALSO_RIGHT(
        FACED_AGAIN,
        "It faces the world's normal against the object's ray, as the third edition does. That can "
        "turn a normal round; the fourth leaves it as it is."),
    ALSO_RIGHT(
        FACED_IN_THE_WORLD,
        "front_face is always 1, much as in the third edition. Turned glass would show that."),
    {0}};

static answer rotate_y_model(const double *given, unsigned form)
{
    double angle = given[4] * (form & IN_DEGREES ? 1 : WIDE_PI / 180) * (form & REVERSED ? -1 : 1);
    double in = form & RAY_REVERSED ? angle : -angle, out = form & POINT_REVERSED ? -angle : angle;
    double ray[8];
    memcpy(ray, given + 5, sizeof ray);
    put(ray, model_rotate_y(wide_at(ray), in));
    put(ray + RAY_DIRECTION,
        model_rotate_y(wide_at(ray + RAY_DIRECTION), form & DIRECTION_STAYS ? 0 : in));
    answer hit = model_sphere_hit(wide_at(given), given[3], ray, AS_THE_BOOK);
    if (hit.kind == REPLY_MISS)
        return hit;
    double *p = hit.numbers + HIT_P, *normal = hit.numbers + HIT_NORMAL;
    put(p, model_rotate_y(wide_at(p), form & POINT_STAYS ? 0 : out));
    put(normal, model_rotate_y(wide_at(normal), form & NORMAL_STAYS ? 0 : out));
    if (form & (FACED_AGAIN | FACED_IN_THE_WORLD))
        face_again(&hit, wide_at((form & FACED_AGAIN ? ray : given + 5) + RAY_DIRECTION));
    return hit;
}

static void invent_rotate_y(question *q, dice *d)
{
    wide_vector center = give_vector(q, roll_in_cube(d, -2, 2));
    double radius = give_number(q, roll_between(d, 0.7, 2));
    double degrees = give_number(q, round(roll_between(d, -170, 170)));
    center = model_rotate_y(center, degrees * WIDE_PI / 180);
    give_ray(q, wide_along(center, roll_in_ball(d), radius), radius, d);
}

const topic rotate_y_topic = {rotate_y_variants,
                              ONLY(ASK_SPHERE),
                              .model = rotate_y_model,
                              .simple = SIMPLE("0 0 -3 1 0 0 0 0 0 0 -1 0.001 1000",
                                               "0 0 -3 1 90 0 0.6 0 -1 0 0.1 0.001 1000"),
                              .invent = invent_rotate_y,
                              .invented = 60,
                              .ignores_uv = true};
