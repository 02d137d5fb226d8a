/* Two levels of trees: one over the copies, and one over each mesh's triangles. */
#ifndef ENGINE_BVH_MESH_TREES_H
#define ENGINE_BVH_MESH_TREES_H

#include "engine/bvh/wide_tree.h"
#include "production/mesh/mesh_copies.h"
#include "scene/scene.h"
#include "tracer/world_hit.h"

/* What the copies of one mesh share. */
typedef struct {
    int root, first_slot;
    glowing_triangles whole, own; /* with a light as `material`, and with its MTL's */
} shared_mesh;

typedef struct mesh_trees {
    mesh_copies meshes;
    wide_tree of_copies;
    wide_tree of_triangles; /* every mesh's tree, in one array. A leaf is a slot */
    shared_mesh *shared;    /* in the order of the scene's meshes */
    int shared_count;
} mesh_trees;

/* For a scene that has meshes. The world's materials must have a row for each object, and then one
 * for each of the scene's materials. Returns NULL if memory runs out. */
mesh_trees *mesh_trees_build(const scene *s, int lanes);
void mesh_trees_free(mesh_trees *trees);

/* As the lesson's list_hit, for all of the meshes. `triangle` gets the slot of a closer one. */
#define meshes_hit ISA_NAME(meshes_hit)
void meshes_hit(const mesh_trees *trees, const ray *r, closest_hit *closest, integer *triangle);

#endif
