/* What a scene must have for a mistake to show in it, and what it asks of the search. */
#ifndef CHECK_SCENE_TRAITS_H
#define CHECK_SCENE_TRAITS_H

#include "scenes/catalog.h"

typedef enum {
    ANY_SCENE,
    IS_LAMPLIT, /* by something brighter than white, so that it is grainy */
    USES_GENERATOR,
    HAS_NOISE,
    HAS_GAMMA,
    LACKS_GAMMA,
    IS_LOPSIDED,
    HAS_COLOUR,
    IS_WIDE,
    HAS_LAMP,
    HAS_HASHED_NOISE,
    HAS_BLENDED_NOISE,
    HAS_SMOOTHED_NOISE,
    IS_PAST_SMOOTHING,
    HAS_SCALED_NOISE,
    HAS_GRADIENT_NOISE,
    HAS_REMAPPED_NOISE,
    HAS_TURBULENCE,
    HAS_BOUNCES,
    HAS_ANTIALIASING,
    HAS_JAGGED_EDGES,
    HAS_INDIRECT_LIGHT,
    HAS_LONG_PATHS_BY_DAY,
    HAS_RANDOM_BOUNCES,
    HAS_LAMBERTIAN,
    HAS_SKY,
    HAS_NO_LENS_YET,
    HAS_MOVED_BUT_NO_LENS,
    HAS_SHADED_SPHERE,
    IS_SHORT_LIST,
    HAS_METAL,
    HAS_FUZZ,
    LISTS_NO_FUZZ,
    NEEDS_FUZZ,
    HAS_SCHLICK_GLASS,
    HAS_GLASS,
    IS_FIRST_METAL,
    HAS_GLASS_AND_NO_LENS_YET,
    HAS_SCHLICK_AND_NO_LENS_YET,
    HAS_QUAD_SEEN_FROM_BEHIND,
    HAS_BACK_FACES,
    HAS_FIELD_OF_VIEW,
    HAS_DEFOCUS,
    HAS_MOTION,
    HAS_MOTION_IN_TREE,
    HAS_CHECKER,
    IS_CHECKERED_SPHERES,
    HAS_MAP,
    IS_EARTH,
    IS_FINAL_SCENE,
    HAS_ROTATION,
    HAS_TURNED_BLOCK,
    HAS_MEDIUM,
    AIMS_AT_LIGHT,
    MIXES_DENSITIES,
    IS_BEFORE_DENSITIES,
    HAS_ONE_SIDED_LAMP,
    IS_THREE_SPHERES,
    IS_THREE_SPHERES_WITH_GLASS,
    FOLLOWS_THE_LENS,
    TRAIT_COUNT
} scene_trait;

typedef struct {
    bool has[TRAIT_COUNT];
    camera camera; /* the scene's own */
} scene_traits;

/* Builds the scene to find them. If memory runs out, it has none. */
scene_traits find_traits(const catalog_entry *entry, generator source);

#endif
