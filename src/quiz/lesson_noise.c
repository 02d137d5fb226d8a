/* Apart from the other answers, so that little is compiled again after an edit to perlin.h. */
#include "quiz/lesson.h"
#include "tracer/noise_texture.h"

real lesson_noise(const noise_texture *marbled, function_id function, point3 p, int depth)
{
    if (function == ASK_NOISE)
        return perlin_noise(marbled->noise, p);
    if (function == ASK_TURB)
        return perlin_turb(marbled->noise, p, depth);
    return noise_texture_value(marbled, p);
}
