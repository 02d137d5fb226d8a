/* engine/kernel.c with wrong formulas. copy_lesson.cmake explains the right_ functions. */
#include "check/mistakes.h"
#include "engine/kernel.c" // NOLINT(bugprone-suspicious-include)

static inline ray spawn_ray(const hit_record *rec, vec3 direction)
{
    ray r = right_spawn_ray(rec, direction);
    if (is_made(MISTAKE_SHADOW_ACNE))
        r.leaving = integer_of(NO_OBJECT);
    return r;
}

static inline real t_min(const ray *r)
{
    return is_made(MISTAKE_SHADOW_ACNE) ? real_of(0) : right_t_min(r);
}
