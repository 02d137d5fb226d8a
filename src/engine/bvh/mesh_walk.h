/* Finds a batch's hits on meshes: the very ones that mesh_search.h would. */
#ifndef ENGINE_BVH_MESH_WALK_H
#define ENGINE_BVH_MESH_WALK_H

#include "engine/batch/batch.h"
#include "engine/bvh/mesh_trees.h"
#include "engine/bvh/walkers.h"
#include "production/mesh/watertight.h"

/* Rays walk the tree of copies. Those that reach one walk its triangles, as rays of its model. */
typedef struct {
    float ray_rows[WALKERS][RAY_ROW_FIELDS];
    int32_t triangles[WALKERS]; /* of their nearest hits */
    walkers among_copies;

    _Alignas(64) float model_ray_rows[WALKERS][sizeof(model_ray) / sizeof(real)];
    int32_t slots[WALKERS], objects[WALKERS];
    walkers among_triangles;

    bool stops_at_any_hit; /* nearer than the closest so far, which then counts as at t = 0 */
} mesh_walk;

/* Improves on the closest hits of up to WALKERS rays. */
#define walk_meshes ISA_NAME(walk_meshes)
void walk_meshes(const mesh_trees *trees, packet *packets, int count, bool from_camera,
                 mesh_walk *walk);

#endif
