/* What a path finds in place of light: the normal, the albedo or the depth. A denoiser uses them to
 * tell detail from noise. The choices follow the manual of Intel's Open Image Denoise. */
#ifndef PRODUCTION_AOV_H
#define PRODUCTION_AOV_H

#include "production/aov_kind.h"
#include "production/integrator.h"

typedef struct {
    aov_kind kind;
    float depth_unit;
} aov_settings;

static inline color at_most_white(color c)
{
    real one = real_of(1);
    return (color){real_min(c.x, one), real_min(c.y, one), real_min(c.z, one)};
}

/* Smooth glass and mirrors have no detail of their own. They show that of other things. */
static inline mask shows_other_things(const material *mat)
{
    return ((mat->kind == MATERIAL_METAL) | is_glass_kind(mat->kind)) & (mat->fuzz == 0);
}

/* Smoke has no surface, and so no normal. */
static inline vec3 surface_normal(const hit_record *rec)
{
    return vec3_select(rec->mat.kind == MATERIAL_ISOTROPIC, black(), rec->normal);
}

static inline color aov_of_miss(aov_settings aov, color light)
{
    return aov.kind == AOV_ALBEDO ? at_most_white(light) : black();
}

/* For a path that had that throughput, and has just bounced at `rec` and found that light. It goes
 * on only to find the normal or the albedo beyond glass or a mirror. */
static inline color aov_of_hit(const world *w, aov_settings aov, path *p, int depth,
                               const hit_record *rec, color throughput, color light)
{
    if (aov.kind == AOV_DEPTH) {
        p->throughput = black();
        return (color){rec->t / aov.depth_unit, real_of(1), real_of(0)}; /* and a count */
    }
    mask is_clear = shows_other_things(&rec->mat);
    if (aov.kind == AOV_NORMAL) {
        mask goes_on = depth + 1 < w->max_depth ? is_clear : integer_of(0);
        p->throughput = vec3_select(goes_on, p->throughput, black());
        return vec3_select(goes_on, black(), surface_normal(rec));
    }
    color own =
        vec3_select(is_not_black(light), light, vec3_mul(throughput, rec->mat.texture_color));
    color beyond = depth + 1 < w->max_depth ? black() : p->throughput;
    p->throughput = vec3_select(is_clear, p->throughput, black());
    return at_most_white(vec3_select(is_clear, beyond, own));
}

#endif
