/* Section 4.2: a solid checker, whose cubes show two other textures in turn. */
#ifndef TRACER_CHECKER_TEXTURE_H
#define TRACER_CHECKER_TEXTURE_H

#include "tracer/texture.h"

/* Which of the two shows at p. A cast in place of floor would double the cubes at 0. */
static inline integer checker_choice(const checker_texture *checker, point3 p)
{
    vec3 cell = vec3_floor(vec3_scale(p, real_of(1 / checker->scale)));
    /* The book asks if the three add up to an even number. Their lowest bits alone decide that. */
    mask is_even = ((to_integer(cell.x) ^ to_integer(cell.y) ^ to_integer(cell.z)) & 1) == 0;
    integer even = integer_of(checker->even.index), odd = integer_of(checker->odd.index);
    return integer_select(is_even, even, odd); /* is_even ? even : odd */
}

#endif
