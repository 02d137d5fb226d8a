/* Cut-outs: holes that a texture makes in a surface, such as round a leaf on its card.
 *
 * A hole is no bounce. A scout flies on through each, until it meets something solid, and that
 * becomes the hit of the ray itself. So the integrator, shadows and passes know nothing of holes.
 * A surface that is partly opaque is a hole by chance. */
#ifndef PRODUCTION_CUT_OUTS_H
#define PRODUCTION_CUT_OUTS_H

#include "tracer/ray_color.h"

/* An image's alpha counts for both of the last two. Without one, only OPACITY_TEXTURE cuts. */
typedef enum { OPACITY_EVEN, OPACITY_ALPHA, OPACITY_TEXTURE } opacity_source;

/* One for each row of the world's materials. All zeros is solid. */
typedef struct cut_out {
    opacity_source source;
    int texture;
    float transparency, cutoff; /* as in mesh_material */
} cut_out;

static inline bool may_have_holes(const cut_out *cut)
{
    return cut->source != OPACITY_EVEN || cut->transparency > 0;
}

/* Returns the lanes whose hit is a hole, and starts their rays again beyond it. */
#define pass_holes ISA_NAME(pass_holes)
mask pass_holes(const world *w, int depth, path *scout, closest_hit closest, integer triangle);

/* How far along `r` its scout's hit lies, in the chosen lanes. */
#define distance_past_holes ISA_NAME(distance_past_holes)
real distance_past_holes(const world *w, const ray *r, const ray *scout, closest_hit closest,
                         integer triangle, mask chosen);

#endif
