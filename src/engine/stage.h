/* A scene made ready for rays: the lesson's world, and what the engine keeps beside it. */
#ifndef ENGINE_STAGE_H
#define ENGINE_STAGE_H

#include "engine/bvh/wide_tree.h"
#include "production/lights/light_list.h"
#include "scene/scene.h"
#include "tracer/world.h"

typedef struct {
    const scene *scene;
    world world;
    viewport view;
    wide_tree tree;                  /* with more than one lane, this stands in for world.tree */
    struct mesh_trees *mesh_trees;   /* NULL without meshes */
    struct transformed *transformed; /* the table that such shapes point into */
    light_list lights;
    bool has_glowing_mesh;
    bool samples_lights; /* false after stage_build, as in the book */
} stage;

/* For a kernel of that many lanes. The scene must outlive the stage. */
bool stage_build(stage *st, const scene *s, int lanes, error *why);

/* For --light-sampling and --sampler lattice. */
void stage_choose_method(stage *st, bool samples_lights, bool samples_evenly);

void stage_free(stage *st);

#endif
