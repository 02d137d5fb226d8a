/* tracer/texture.c with wrong formulas. copy_lesson.cmake explains the right_ functions. */
#include "check/mistakes.h"
#include "tracer/texture.c" // NOLINT(bugprone-suspicious-include)

static inline point3 cell_of(point3 p)
{
    if (is_made(MISTAKE_TRUNCATED_FLOOR))
        return (vec3){to_real(to_integer(p.x)), to_real(to_integer(p.y)), to_real(to_integer(p.z))};
    return right_cell_of(p);
}

static inline vec3 fraction(point3 p)
{
    return is_made(MISTAKE_HERMITE_TWICE) ? hermite_cubic(right_fraction(p)) : right_fraction(p);
}

static inline real perlin_noise(const perlin *noise, point3 p)
{
    real value = right_perlin_noise(noise, p);
    return is_made(MISTAKE_ABS_PER_OCTAVE) ? real_abs(value) : value;
}

static inline real noise_texture_value(const noise_texture *texture, point3 p)
{
    real value = right_noise_texture_value(texture, p);
    return is_made(MISTAKE_NO_REMAP) ? 2 * value - 1 : value;
}
