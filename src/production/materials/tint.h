/* Glass that absorbs with depth, by Beer's law.
 *
 * A path does not remember what it is in. A ray is known to be in glass if it ends on the inside of
 * its surface, or has just started there. That misses only the rays between two other things within
 * the glass. */
#ifndef PRODUCTION_MATERIALS_TINT_H
#define PRODUCTION_MATERIALS_TINT_H

#include "tracer/materials/dielectric.h"
#include "tracer/world.h"

static inline mask is_glass_kind(integer kind)
{
    return (kind == MATERIAL_DIELECTRIC) | (kind == MATERIAL_ALWAYS_REFRACTING) |
           (kind == MATERIAL_TOTALLY_REFLECTING);
}

/* The tint is the material's texture, and a material without one is white. */
static inline mask is_tinted_glass(const material *mat)
{
    color tint = mat->texture_color;
    return is_glass_kind(mat->kind) & ((tint.x < 1) | (tint.y < 1) | (tint.z < 1));
}

/* tint ^ depths. Glass never adds light. */
static inline real part_left(real tint, real depths)
{
    return real_exp(real_log(real_clamp(tint, 1e-30f, 1)) * depths);
}

static inline color left_after(const material *glass, real distance)
{
    real depth = glass->spare; /* the scene's tint_depth */
    real depths = distance / real_select(depth > 0, depth, real_of(1));
    color tint = glass->texture_color;
    return (color){part_left(tint.x, depths), part_left(tint.y, depths), part_left(tint.z, depths)};
}

/* Whether tinted glass dims the ray that led to `rec` in any lane. If so, `left` is the share of
 * its light that gets through. `leaving` is that ray's: see spawn_ray.h. */
static inline bool passes_through_tint(const world *w, integer leaving, const hit_record *rec,
                                       color *left)
{
    mask starts_inside = (leaving & 1) != 0;
    if (!any(starts_inside | (~rec->front_face & is_glass_kind(rec->mat.kind))))
        return false;
    mask ends_inside = ~rec->front_face & is_tinted_glass(&rec->mat);
    integer started_in = leaving >> 1;
    mask meets_another = starts_inside & (started_in != rec->object) & ~ends_inside;
    if (!any(ends_inside | meets_another))
        return false;
    material glass;
    read_rows(&glass, sizeof glass, &w->materials,
              integer_select(meets_another, started_in, rec->object));
    glass.texture_color = vec3_select(ends_inside, rec->mat.texture_color, glass.texture_color);
    mask is_dimmed = ends_inside | (meets_another & is_tinted_glass(&glass));
    if (!any(is_dimmed))
        return false;
    *left = vec3_select(is_dimmed, left_after(&glass, rec->t), rgb(1, 1, 1));
    return true;
}

#endif
