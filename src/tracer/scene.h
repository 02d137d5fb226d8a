/* A scene is plain data: a camera and three lists, which refer to each other by index. */
#ifndef TRACER_SCENE_H
#define TRACER_SCENE_H

#include "tracer/camera.h"
#include "tracer/material.h"
#include "tracer/texture.h"

enum { MAX_VOLUMES = 256 }; /* every ray is tested against each */

extern const char *const shape_names[SHAPE_KIND_COUNT];
extern const char *const material_names[MATERIAL_KIND_COUNT];

typedef struct {
    camera camera;
    texture *textures;
    material *materials;
    hittable *objects;
    int texture_count, material_count, object_count;
    float t_min;        /* hits nearer than this are ignored */
    float time;         /* in seconds, for textures that move */
    book_random random; /* draws the noise tables and random layouts */
    bool failed;        /* set by any failed addition, so that scenes need not check each */
    error failure;
} scene;

void scene_start(scene *s, generator source);
void scene_free(scene *s);
void scene_set_time(scene *s, float seconds);

/* Notes a failed allocation, and returns the pointer either way. */
void *scene_allocated(scene *s, void *memory);

/* Each returns the index of what it added. */
int add_texture(scene *s, texture tex);
int add_material(scene *s, material mat);
int add_object(scene *s, hittable object);

bool camera_validate(const camera *cam, error *why);
bool hittable_validate(const scene *s, const hittable *object, error *why);
bool scene_validate(const scene *s, error *why);

#endif
