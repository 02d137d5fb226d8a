/* Lists the triangles that --light-sampling may aim at. */
#ifndef PRODUCTION_MESH_MESH_GLOW_H
#define PRODUCTION_MESH_MESH_GLOW_H

#include "base/wide_vector.h"
#include "production/mesh/mesh_copies.h"

static inline wide_vector widened(float3 v)
{
    return (wide_vector){v.x, v.y, v.z};
}

/* As a vector along its normal. In floats, a sliver's would have few right digits. */
wide_vector twice_the_area(const mesh *m, int triangle);

/* All that have an area, or only those that `by_own_materials` give off light. They are listed in
 * the file's order, which no tree changes. Returns false if memory runs out. */
bool list_glowing_triangles(const mesh_copies *meshes, const mesh *m, int first_slot,
                            bool by_own_materials, glowing_triangles *glow);

#endif
