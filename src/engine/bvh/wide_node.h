/* Reading a node of a wide tree, as many columns at once as there are lanes. */
#ifndef ENGINE_BVH_WIDE_NODE_H
#define ENGINE_BVH_WIDE_NODE_H

#include "engine/bvh/wide_tree.h"
#include "simd/packing.h"

static inline const int32_t *node_row(const wide_tree *tree, int32_t node, int row)
{
    return tree->nodes + ((size_t)node * BVH_ROWS + (size_t)row) * LANES;
}

/* A bit for each axis along which a ray heads backward. */
static inline integer octant_of(vec3 direction)
{
    return (integer)(real_as_bits(direction.x) >> 31 | real_as_bits(direction.y) >> 31 << 1 |
                     real_as_bits(direction.z) >> 31 << 2);
}

/* Writes at least `count` lanes. Sixteen nearly always lie across two cache lines, and eight are
 * nearly always enough. */
static inline void store_first(void *to, integer values, int count)
{
    if (LANES == 16 && count <= 8)
        memcpy(to, &values, sizeof values / 2);
    else
        integer_store(to, values);
}

/* Writes the children whose bits are set in `entered`, and where each is entered, from far to near.
 * It takes no branch that the processor would have to guess, and may write LANES of each. */
static inline void stack_children(const int32_t *node, int octant, unsigned entered, real entry_t,
                                  int32_t *to_children, float *to_t)
{
    const int32_t *children = node + (size_t)BVH_CHILD * LANES;
    const uint8_t *order =
        (const uint8_t *)(node + (size_t)BVH_ORDER * LANES) + (size_t)octant * LANES;
#if LANES >= 8
    integer far_to_near = load_bytes(order);
    integer columns = compress(
        far_to_near, mask_bits((integer)(bits_of(entered) << (bits)(31 - far_to_near)) >> 31));
    store_first(to_children, permute(integer_load(children), columns), count_lanes(entered));
    store_first(to_t, permute((integer)real_as_bits(entry_t), columns), count_lanes(entered));
#else
    float t[LANES];
    real_store(t, entry_t);
    for (int i = 0, count = 0; i < LANES; i++) {
        to_children[count] = children[order[i]];
        to_t[count] = t[order[i]];
        count += (int)(entered >> order[i] & 1);
    }
#endif
}

#endif
