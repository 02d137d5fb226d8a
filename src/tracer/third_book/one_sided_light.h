/* The third book's section 9.3: a light that shines from its front alone. */
#ifndef TRACER_THIRD_BOOK_ONE_SIDED_LIGHT_H
#define TRACER_THIRD_BOOK_ONE_SIDED_LIGHT_H

#include "tracer/materials/diffuse_light.h"

static inline color one_sided_light_emitted(const hit_record *rec)
{
    return vec3_select(rec->front_face, rec->mat.texture_color, black());
}

static const material_class one_sided_light_class = {"one_sided_light",
                                                     .emitted = one_sided_light_emitted};

#endif
