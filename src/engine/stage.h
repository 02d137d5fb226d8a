/* A scene made ready for rays: the lesson's world, and what the engine keeps beside it. */
#ifndef ENGINE_STAGE_H
#define ENGINE_STAGE_H

#include "engine/bvh/wide_tree.h"
#include "production/world.h"
#include "scene/scene.h"

typedef struct {
    const scene *scene;   /* as rays meet it */
    const scene *written; /* the same, unless it is far and so was moved */
    struct moved_scene *moved;
    double origin[3]; /* of rays, in the written scene */
    integrator_kind integrator;
    union {
        world world; /* all that the book's integrator sees */
        production_world production;
    };
    viewport view;
    wide_tree tree;                  /* with more than one lane, this stands in for world.tree */
    struct mesh_trees *mesh_trees;   /* NULL without meshes */
    struct transformed *transformed; /* the table that such shapes point into */
    float aov_depth_unit;
    bool samples_lights; /* only the production integrator can */
} stage;

/* For a kernel of that many lanes, which this build must have. The scene must outlive the stage. */
bool stage_build(stage *st, const scene *s, int lanes, error *why);

void stage_free(stage *st);

#endif
