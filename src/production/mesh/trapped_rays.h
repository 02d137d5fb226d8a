/* Smooth normals on flat facets can steer a ray into an orbit of total reflections that no real
 * glass would let it enter. Its light would be lost, and show as a dark rim. */
#ifndef PRODUCTION_MESH_TRAPPED_RAYS_H
#define PRODUCTION_MESH_TRAPPED_RAYS_H

#include "production/hit.h"

/* Once a path has used half of its depth, the normal leans ever more toward the ray, which lets it
 * out. The lean goes with the error of the facet, so flat faces still guide light as they should.
 */
static inline void free_trapped_rays(const ray *r, int depth, int max_depth, production_hit *hit)
{
    const int usual_bounces = 16;
    int overdue = depth - (max_depth / 2 > usual_bounces ? max_depth / 2 : usual_bounces);
    if (overdue <= 0)
        return;
    hit_record *rec = &hit->rec;
    real bend = real_sqrt(length_squared(vec3_sub(rec->normal, hit->from.geometric_normal)));
    vec3 leaning = unit_vector(vec3_along(rec->normal, r->direction, bend * (float)-overdue));
    rec->normal = vec3_select(hit->from.is_mesh_glass & ~rec->front_face, leaning, rec->normal);
}

#endif
