/* A scene is plain data: a camera and three lists, which refer to each other by index. */
#ifndef TRACER_SCENE_H
#define TRACER_SCENE_H

#include "tracer/camera.h"
#include "tracer/material.h"
#include "tracer/texture.h"

typedef struct {
    camera camera;
    texture *textures;
    material *materials;
    hittable *objects;
    int texture_count, material_count, object_count;
    float t_min;        /* hits nearer than this are ignored */
    book_random random; /* draws the noise tables and random layouts */
    bool out_of_memory; /* set by any failed addition, so that scenes need not check each */
} scene;

void scene_start(scene *s, generator source);
void scene_free(scene *s);

/* Each returns the index of what it added. */
int add_texture(scene *s, texture tex);
int add_material(scene *s, material mat);
int add_object(scene *s, hittable object);

/* Shorthands, named after the book's classes. */
int solid_color(scene *s, float red, float green, float blue);
int perlin_texture(scene *s, noise_step step, float scale);
int lambertian(scene *s, int albedo);
int add_sphere(scene *s, float3 center, float radius, int mat);

#endif
