/* tracer/texture.c with wrong formulas. copy_lesson.cmake explains the right_ functions. */
#include "check/mistakes/mistakes.h"
#include "tracer/texture.c" // NOLINT(bugprone-suspicious-include)

static inline vec3 truncated(vec3 v)
{
    return (vec3){to_real(to_integer(v.x)), to_real(to_integer(v.y)), to_real(to_integer(v.z))};
}

static inline integer checker_choice(const checker_texture *checker, point3 p)
{
    if (is_made(MISTAKE_CHECKER_TRUNCATED)) { /* move to the middle of the cube that it picks */
        vec3 cell = truncated(vec3_scale(p, real_of(1 / checker->scale)));
        p = vec3_scale(vec3_add(cell, xyz(0.5f, 0.5f, 0.5f)), real_of(checker->scale));
    }
    return right_checker_choice(checker, p);
}

/* Past 1 the book's arc cosine is NaN, which ends up as the map's top row. */
static inline surface_uv get_sphere_uv(const void *self, point3 p, real time)
{
    surface_uv uv = right_get_sphere_uv(self, p, time);
    if (is_made(MISTAKE_NORMAL_NOT_UNIT)) {
        real y = p.y - sphere_center(self, time).y;
        real theta = real_atan2(real_sqrt(real_abs(1 - y * y)), -y);
        uv.v = real_select(y * y <= 1, theta / PI, real_of(1));
    }
    return uv;
}

static inline color image_texture_value(const image_texture *image, surface_uv uv)
{
    if (is_made(MISTAKE_U_MIRRORED))
        uv.u = 1 - uv.u;
    if (is_made(MISTAKE_V_FLIPPED))
        uv.v = 1 - uv.v;
    return right_image_texture_value(image, uv);
}

static inline corner_bytes perlin_hash(const perlin *noise, point3 cell)
{
    if (is_made(MISTAKE_SATURATED_INDEX))
        cell = vec3_max(cell, xyz(0, 0, 0));
    return right_perlin_hash(noise, cell);
}

static inline point3 cell_of(point3 p)
{
    bool truncates = is_made(MISTAKE_TRUNCATED_FLOOR) || is_made(MISTAKE_TRUNCATED_CELL);
    return truncates ? truncated(p) : right_cell_of(p);
}

static inline vec3 fraction(point3 p)
{
    vec3 uvw = is_made(MISTAKE_TRUNCATED_CELL) ? vec3_sub(p, right_cell_of(p)) : right_fraction(p);
    return is_made(MISTAKE_HERMITE_TWICE) ? hermite_cubic(uvw) : uvw;
}

static inline vec3 hermite_cubic(vec3 t)
{
    return is_made(MISTAKE_NO_HERMITE) ? t : right_hermite_cubic(t);
}

static inline real perlin_turb(const perlin *noise, point3 p, int depth)
{
    if (!is_made(MISTAKE_NO_ABS) && !is_made(MISTAKE_ABS_PER_OCTAVE))
        return right_perlin_turb(noise, p, depth);
    real sum = real_of(0);
    for (int i = 0; i < depth; i++) {
        float frequency = (float)(1 << i);
        real octave = perlin_noise(noise, vec3_scale(p, real_of(frequency))) / frequency;
        sum += is_made(MISTAKE_ABS_PER_OCTAVE) ? real_abs(octave) : octave;
    }
    return sum;
}

static inline real noise_texture_value(const noise_texture *texture, point3 p)
{
    real value = right_noise_texture_value(texture, p);
    return is_made(MISTAKE_NO_REMAP) ? 2 * value - 1 : value;
}
