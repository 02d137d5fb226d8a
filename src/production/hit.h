/* The lesson's hit record, made right at any scale, and for meshes and bumps. */
#ifndef PRODUCTION_HIT_H
#define PRODUCTION_HIT_H

#include "production/geometry/departure.h"
#include "production/world.h"
#include "tracer/world_hit.h"

typedef struct {
    hit_record rec;
    departure from;
} production_hit;

#define refine_hit ISA_NAME(refine_hit)
void refine_hit(const world *w, const ray *r, integer triangle, production_hit *hit);

/* look_up_textures, where a model's own colours may multiply its images. */
#define look_up_model_textures ISA_NAME(look_up_model_textures)
void look_up_model_textures(const world *w, integer triangle, hit_record *rec);

/* `triangle` says which one, where the object is a mesh. */
static inline void record_production_hit(const world *w, const ray *r, closest_hit closest,
                                         integer triangle, production_hit *hit)
{
    record_surface(w, r, closest, &hit->rec);
    refine_hit(w, r, triangle, hit);
    if (!any(hit->rec.mat.texture != NO_TEXTURE))
        return;
    if (production_of(w)->meshes)
        look_up_model_textures(w, triangle, &hit->rec);
    else
        look_up_textures(w, &hit->rec);
}

/* Where a ray stops in volume number i, which a texture shapes. It may give up past `limit`. */
#define shaped_volume_hit ISA_NAME(shaped_volume_hit)
real shaped_volume_hit(const world *w, int i, const ray *r, interval inside, real limit,
                       const sampler *random);

#endif
