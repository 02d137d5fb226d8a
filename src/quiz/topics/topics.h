/* Every topic, by the file that has it. */
#ifndef QUIZ_TOPICS_TOPICS_H
#define QUIZ_TOPICS_TOPICS_H

#include "quiz/topic.h"

/* vectors.c */
extern const topic dot_topic, cross_topic, unit_vector_topic, near_zero_topic, onb_topic;
/* optics.c */
extern const topic reflect_topic, refract_topic, reflectance_topic;
/* colors.c */
extern const topic sky_topic, write_color_topic, diffuse_light_topic, one_sided_light_topic;
/* textures.c */
extern const topic checker_topic, image_topic;
/* spheres.c */
extern const topic sphere_topic, moving_sphere_topic, list_topic, bvh_topic;
/* quads.c */
extern const topic quad_topic, box_topic;
/* instances.c */
extern const topic translate_topic, rotate_y_topic;
/* bounds.c */
extern const topic aabb_topic, moving_sphere_bbox_topic, quad_bbox_topic, translate_bbox_topic,
    rotate_y_bbox_topic;
/* randoms.c */
extern const topic random_double_topic, random_int_topic, random_unit_vector_topic,
    random_in_unit_disk_topic, random_cosine_direction_topic;
/* materials.c */
extern const topic lambertian_topic, metal_topic, dielectric_topic, isotropic_topic;
/* camera.c and medium.c */
extern const topic camera_topic, constant_medium_topic;
/* densities.c */
extern const topic scattering_pdf_topic, sphere_pdf_topic, cosine_pdf_topic, quad_light_pdf_topic,
    mixture_pdf_topic, sphere_light_pdf_topic, light_list_pdf_topic;
/* ../perlin */
extern const topic noise_topic, turb_topic, texture_topic;

/* The right answers of one topic that others build on. `ray` is the eight numbers of one. */
answer model_sphere_hit(wide_vector center, double radius, const double *ray, unsigned form);
answer model_quad_hit(const double *quad, const double *ray, unsigned form);
wide_vector model_reflect(wide_vector v, wide_vector n);
wide_vector model_refract(wide_vector uv, wide_vector n, double ratio);
double model_schlick(double cosine, double index);
double model_fresnel(double cosine, double ratio);
wide_vector model_rotate_y(wide_vector v, double radians);
void invent_box_and_ray(question *q, dice *d);

/* Where each part of a hit starts. */
enum { HIT_T, HIT_P, HIT_NORMAL = 4, HIT_FRONT_FACE = 7, HIT_U, HIT_V };
enum { RAY_ORIGIN, RAY_DIRECTION = 3, RAY_T_MIN = 6, RAY_T_MAX };

/* Slips in the code that every shape shares. A shape's own bits start at FIRST_SHAPE_FORM. */
enum {
    NO_FRONT_FACE = 1 << 0,
    NORMAL_NOT_FLIPPED = 1 << 1,
    FRONT_FACE_REVERSED = 1 << 2,
    T_MAX_IGNORED = 1 << 3,
    T_MIN_IGNORED = 1 << 4,
    FIRST_SHAPE_FORM = 1 << 5
};

// clang-format off
#define SHARED_HIT_SLIPS                                                                           \
    SHARED_SLIP(NO_FRONT_FACE, "no-front-face",                                                               \
     "The normal always points outward, and every hit counts as the front.",                       \
     "Call set_face_normal: front_face is dot(direction, outward_normal) < 0, and the normal is "  \
     "reversed where that is false."),                                                       \
    SHARED_SLIP(NORMAL_NOT_FLIPPED, "normal-not-flipped", "On a back face the normal still points outward.",  \
     "Reverse it where front_face is false. If your tracer keeps it outward on purpose, reverse "  \
     "it in the answer."),                                                                   \
    SHARED_SLIP(FRONT_FACE_REVERSED, "front-face-reversed", "Front and back are exchanged.",                  \
     "The ray meets the front where dot(direction, outward_normal) is below 0."),            \
    SHARED_SLIP(T_MAX_IGNORED, "t-max-ignored", "Hits beyond t_max count.",                                   \
     "Accept t only between t_min and t_max."),                                              \
    SHARED_SLIP(T_MIN_IGNORED, "t-min-ignored", "Hits before t_min count, if they are ahead of the origin.",  \
     "Compare t with the t_min that was passed in, and not with a constant.")
// clang-format on

static inline bool is_in_range(double t, const double *ray, unsigned form)
{
    return t > (form & T_MIN_IGNORED ? 0 : ray[RAY_T_MIN]) &&
           (form & T_MAX_IGNORED || t < ray[RAY_T_MAX]);
}

static inline wide_vector point_on(const double *ray, double t)
{
    return wide_along(wide_at(ray + RAY_ORIGIN), wide_at(ray + RAY_DIRECTION), t);
}

static inline answer hit_answer(const double *ray, double t, wide_vector outward, double u,
                                double v, unsigned form)
{
    bool is_front = wide_dot(wide_at(ray + RAY_DIRECTION), outward) < 0;
    is_front = form & NO_FRONT_FACE || is_front != (bool)(form & FRONT_FACE_REVERSED);
    wide_vector p = point_on(ray, t);
    wide_vector normal = wide_scaled(outward, is_front || form & NORMAL_NOT_FLIPPED ? 1 : -1);
    return (answer){REPLY_NUMBERS, 10, {t, XYZ(p), XYZ(normal), is_front, u, v}};
}

/* A direction of length 1. One of length 0 has none, and gives a vector that no test lets by. */
static inline wide_vector heading_of(const double *direction)
{
    wide_vector v = wide_at(direction);
    return wide_length(v) > 0 ? wide_unit(v) : v;
}

#define RANDOM_VECTORS (ONLY(ASK_RANDOM_DOUBLE) | ONLY(ASK_RANDOM_UNIT_VECTOR))

#endif
