/* A model made of triangles. scene/models reads it, and every copy in a scene shares it. */
#ifndef PRODUCTION_MESH_MESH_H
#define PRODUCTION_MESH_MESH_H

#include "base/buffer.h"
#include "production/mesh/material_map.h"
#include "tracer/vec3.h"

enum { MOST_TRIANGLES = 20000000 }; /* in all of a scene's meshes, not counting copies */
enum { NOT_GIVEN = -1 };

/* Seen from outside, the corners run anticlockwise. Each number is a place in one of the mesh's
 * lists. A triangle has all three of its normals or none, and likewise its uvs. */
typedef struct {
    int32_t position[3];
    int32_t normal[3]; /* NOT_GIVEN if it is flat */
    int32_t uv[3];     /* or NOT_GIVEN */
    int32_t material;  /* among the mesh's own, of which there is at least one */
} mesh_triangle;

typedef struct {
    float u, v;
} mesh_uv;

typedef enum {
    SURFACE_MATTE,
    SURFACE_POLISHED,
    SURFACE_METAL,
    SURFACE_GLASS,
    SURFACE_CLEAR_GLASS /* whatever its colour and roughness */
} mesh_surface_kind;

/* A material as the model's own file has it. Colours are linear. What is left 0 has no effect. */
typedef struct {
    float3 diffuse, emitted;
    char *image_path;        /* it multiplies `diffuse`; or NULL */
    bool uses_vertex_colors; /* so do they */
    char *glow_path;         /* an image that multiplies `emitted`; or NULL */
    image_wrap wraps[2];     /* of all its images, along u and v */
    float image_base;        /* the image's black counts as this, and its white still as 1 */

    mesh_surface_kind surface; /* unless it emits */
    float roughness;           /* from 0 to 1 */
    float refraction_index;    /* of glass, or of polish; 0 stands for 1.5 */

    /* Cut-outs. The opacity is 1 - transparency, times the mask or else the image's alpha. */
    float transparency;
    char *mask_path;    /* its alpha counts, or its grey if it has none; or NULL */
    bool ignores_alpha; /* of the image */
    float alpha_cutoff; /* an opacity below this is a hole, and any other is solid */

    material_map map;
} mesh_material;

/* An image file that came inside the model. Materials name it by this path, which no disk has. */
typedef struct {
    char *path;
    buffer content;
} held_file;

typedef struct mesh {
    char *path;
    struct mesh *original; /* the first that names the same file, once that is known */

    /* The rest is empty until the file is read. Each list is from malloc. */
    float3 *positions;
    float3 *colors;  /* linear, one for each position; or NULL */
    float3 *normals; /* of length 1 */
    mesh_uv *uvs;
    mesh_triangle *triangles;
    bool *is_turned; /* for each triangle: the file has it facing the other way; or NULL */
    mesh_material *materials;
    held_file *held_files;
    int position_count, normal_count, uv_count, triangle_count, material_count, held_count;
    double middle[3]; /* of a far model, whose positions are measured from here; else 0 */
    float3 min, max;  /* of the positions that triangles use */

    bool needs_own_materials; /* some copy of it has no `material` */
    int first_material;       /* if so, where its materials start in the scene's list */
} mesh;

/* Frees the lists and the path. */
void mesh_release(mesh *m);

#endif
