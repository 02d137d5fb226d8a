/* Finds nearest hits in the wide tree of objects: the very ones that the lesson's bvh_hit would. */
#ifndef ENGINE_BVH_BVH_WALK_H
#define ENGINE_BVH_BVH_WALK_H

#include "engine/bvh/bvh_bundle.h"
#include "engine/bvh/bvh_sweep.h"
#include "engine/bvh/mesh_walk.h"
#include "engine/bvh/object_test.h"
#include "engine/bvh/walkers.h"

/* Scratch memory for all of one stage's trees. It starts zeroed. */
typedef struct {
    float ray_rows[WALKERS][RAY_ROW_FIELDS];
    walkers among_objects;
    sweep in_small_tree;
    mesh_walk meshes;
} bvh_walk;

OWN_FUNCTION static void test_reached(bvh_walk *walk, const world *w, int reached)
{
    walkers *rays = &walk->among_objects;
    for (int first = 0; first < reached; first += LANES) {
        ray r;
        load_rays(&r, walk->ray_rows, rays->reached_ray + first);
        int32_t t_bits[LANES];
        real_store(t_bits, distance_to_each(w, integer_load(rays->reached_leaf + first), &r));
        for (int lane = 0; lane < LANES; lane++) {
            uint64_t *nearest = &rays->nearest[rays->reached_ray[first + lane]];
            uint64_t offered = hit_key(t_bits[lane], rays->reached_leaf[first + lane]);
            *nearest = offered < *nearest ? offered : *nearest;
        }
    }
}

static inline void walk_packets(const wide_tree *tree, const world *w, packet **packets, int count,
                                bvh_walk *walk)
{
    walkers *rays = &walk->among_objects;
    int turns = 0;
    for (int i = 0; i < count; i++)
        turns =
            start_walking(rays, tree, turns, i * LANES, &packets[i]->path.ray, packets[i]->closest);
    for (; turns > 0; turns = move_on(rays, tree, turns))
        test_reached(walk, w, visit_nodes(rays, tree, turns));
}

static inline void sweep_packets(const wide_tree *tree, const world *w, packet **packets, int count,
                                 bvh_walk *walk)
{
    walkers *rays = &walk->among_objects;
    sweep *s = &walk->in_small_tree;
    s->first = s->end = 0;
    int entered = 0;
    for (int i = 0; i < count; i++)
        entered = enter_from_root(s, rays, tree, entered, i * LANES, &packets[i]->path.ray,
                                  packets[i]->closest);
    for (; entered > 0 || s->first < s->end; entered = enter_children(s, rays, tree))
        test_reached(walk, w, sort_entered(s, rays, entered));
}

static inline void scattered_hit(const wide_tree *tree, const world *w, packet **packets, int count,
                                 bvh_walk *walk)
{
    for (int i = 0; i < count; i++)
        store_rays(walk->ray_rows[(size_t)i * LANES], packets[i]->path.ray);
    if (can_sweep(tree, w))
        sweep_packets(tree, w, packets, count, walk);
    else
        walk_packets(tree, w, packets, count, walk);
    for (int i = 0; i < count; i++)
        packets[i]->closest = walk_result(&walk->among_objects, i * LANES);
}

/* Returns false, and does nothing, unless the rays are a narrow bundle. */
static inline bool bundle_hit(const wide_tree *tree, const world *w, packet *packets, int count)
{
    bundle rays;
    if (!start_bundle(&rays, bounds_of_packets(packets, count), NARROW, 0))
        return false;
    for (int object; (object = next_leaf(&rays, tree, farthest_hit(packets, count))) >= 0;)
        for (packet *p = packets; p < packets + count; p++)
            keep_closer(&p->closest, distance_to(w, object, &p->path.ray), integer_of(object));
    return true;
}

/* Improves on the closest hits of up to WALKERS rays. */
static inline void wide_tree_hit(const wide_tree *tree, const world *w, packet *packets, int count,
                                 bool from_camera, bvh_walk *walk)
{
    if (tree->node_count == 0)
        return;
    packet *scattered[WALKERS / LANES];
    int scattered_count = 0;
    for (int i = 0, length; i < count; i += length) {
        length = from_camera ? bundle_length(packets + i, packets + count) : count;
        if (from_camera && bundle_hit(tree, w, packets + i, length))
            continue;
        for (int n = 0; n < length; n++)
            scattered[scattered_count++] = &packets[i + n];
    }
    scattered_hit(tree, w, scattered, scattered_count, walk);
}

#endif
