/* engine/book_kernel.c with wrong formulas. copy_lesson.cmake explains the right_ functions. */
#include "check/mistakes/mistakes.h"
#include "engine/book_kernel.c" // NOLINT(bugprone-suspicious-include)

#include "check/wrong/wrong_densities.h"
#include "check/wrong/wrong_hits.h"
#include "check/wrong/wrong_lengths.h"
#include "check/wrong/wrong_materials.h"

static inline unit_square sample_square(const viewport *view, const sampler *random)
{
    unit_square at = right_sample_square(view, random);
    return (unit_square){at.x + pixel_margin * (0.5f - at.x), at.y + pixel_margin * (0.5f - at.y)};
}

static inline real random_time(path_key key)
{
    return is_made(MISTAKE_NO_MOTION) ? real_of(0) : right_random_time(key);
}

/* The books' lamps scatter nothing, so all of a sample's light comes from one call. */
static inline color ray_color(const world *w, path *p, int depth, closest_hit closest,
                              hit_record *rec)
{
    if (is_made(MISTAKE_LAST_HIT_WINS) && any(closest.object != NO_OBJECT))
        closest = last_hit(w, &p->ray, closest);
    color light = right_ray_color(w, p, depth, closest, rec);
    return is_made(MISTAKE_SAMPLE_CLAMPED) ? vec3_min(light, rgb(1, 1, 1)) : light;
}
