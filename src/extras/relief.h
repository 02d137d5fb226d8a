/* Normals that come from a field's analytic derivative. */
#ifndef EXTRAS_RELIEF_H
#define EXTRAS_RELIEF_H

#include "extras/field_texture.h"
#include "tracer/hit_record.h"

/* An object's fields. Either may be NULL. */
typedef struct relief {
    const field_texture *isosurface, *bump;
    float bump_height;
} relief;

static inline vec3 unit_or(vec3 v, vec3 fallback)
{
    return vec3_select(length_squared(v) > 1e-20f, unit_vector(v), fallback);
}

/* James Blinn's bump mapping: the normal that the surface would have if noise raised it. A bump
 * that would face away from the ray is left flat. */
static inline void bump(const field_texture *field, float height, vec3 incoming, mask chosen,
                        hit_record *rec)
{
    vec3 gradient;
    field_noise(field, rec->p, &gradient);
    vec3 sideways = vec3_along(gradient, rec->normal, -dot(gradient, rec->normal));
    real lean = real_select(rec->front_face, real_of(-height), real_of(height));
    vec3 tilted = unit_or(vec3_along(rec->normal, sideways, lean), rec->normal);
    rec->normal = vec3_select(chosen & (dot(tilted, incoming) < 0), tilted, rec->normal);
}

static inline void face_isosurface(const field_texture *field, vec3 incoming, mask chosen,
                                   hit_record *rec)
{
    vec3 inward = unit_or(field_uphill(field, rec->p), incoming);
    mask front_face = dot(incoming, inward) > 0;
    rec->normal =
        vec3_select(chosen, vec3_select(front_face, vec3_negate(inward), inward), rec->normal);
    rec->front_face = mask_select(chosen, front_face, rec->front_face);
    rec->departure.geometric_normal =
        vec3_select(chosen, rec->normal, rec->departure.geometric_normal);
}

#endif
