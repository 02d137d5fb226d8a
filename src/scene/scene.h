/* A scene is plain data: a camera and three lists, which refer to each other by number. */
#ifndef SCENE_SCENE_H
#define SCENE_SCENE_H

#include "base/generators.h"
#include "image/finish.h"
#include "production/geometry/shape_kinds.h"
#include "production/materials/kinds.h"
#include "production/textures/kinds.h"
#include "tracer/camera.h"

enum { MAX_SAMPLES = 1000000, MAX_DEPTH = 10000 };
enum { MAX_MESHES = 4096 };
enum { MAX_VOLUMES = 256, MAX_TARGETS = 256 }; /* every ray is tested against each */

/* A material's place in the scene's list. It has its own type, so a texture cannot stand for it. */
typedef struct {
    int index;
} material_id;

enum { MESH_OWN_MATERIAL = -1 }; /* in place of an index: those of its MTL file */

typedef struct {
    material_settings settings; /* first, so that a material's keys count their offsets from here */
    material_kind kind;
    float bump_height; /* unless it is 0, the formula `bump` bends the normal */
    texture_id bump;
    float tint_depth; /* of glass, whose texture is its tint; 0 stands for 1 */
    bool has_opacity; /* then the texture `opacity` cuts holes: see production/cut_outs.h */
    texture_id opacity;
} material_description;

/* With anything inside it, a shape is only a boundary. The last two are in
 * production/textures/volumes.h. */
typedef enum {
    INTERIOR_NONE,
    INTERIOR_CONSTANT_MEDIUM,
    INTERIOR_NOISY_MEDIUM,
    INTERIOR_ISOSURFACE
} interior_kind;

/* What one object or group says of its place, in the order in which it is applied. */
typedef struct placing {
    float3 scale;                       /* a negative one mirrors */
    float rotate_x, rotate_y, rotate_z; /* degrees */
    float3 translate;
    double translate_rest[3];    /* see far_places.h */
    const struct placing *group; /* the one round it, from scene_keep; or NULL */
} placing;

#define UNMOVED ((placing){.scale = {1, 1, 1}})

/* An object, as a scene describes it. */
typedef struct {
    float settings[SETTINGS_ROOM]; /* such as a sphere_settings; first, as a material's are */
    shape_kind kind;
    material_id material;
    interior_kind interior;
    float density;        /* of a medium */
    texture_id shaped_by; /* the formula of a noisy medium or an isosurface */
    placing place;
    struct mesh *mesh; /* if it is a copy of one */
    bool is_flat;      /* the mesh's normals are ignored */
    bool aimed_at;     /* by the third book's densities */

    /* See far_places.h. */
    double settings_rest[SETTINGS_ROOM];
    bool has_offset;
    float3 offset; /* then takes the place of every `translate`, and of a mesh's middle */
} object_description;

typedef enum { SAMPLER_RANDOM, SAMPLER_LATTICE, SAMPLER_COUNT } sampler_kind;

typedef enum { INTEGRATOR_BOOK, INTEGRATOR_PRODUCTION, INTEGRATOR_COUNT } integrator_kind;

/* Beyond the books, whose way is all zeros. */
typedef struct {
    integrator_kind integrator;
    bool samples_lights;
    sampler_kind sampler;
    float clamp; /* see production/world.h */
    finish_settings finish;
} render_settings;

typedef struct {
    camera camera; /* first, so that its keys count their offsets from here */
    double lookfrom_rest[3], lookat_rest[3]; /* see far_places.h */
    struct sky_map *sky; /* takes the place of the camera's background, or NULL */
    render_settings render;
    bool is_integrator_named; /* by --integrator or by a --set */
    texture *textures;
    material_description *materials;
    object_description *objects;
    int texture_count, material_count, object_count;
    struct mesh **meshes;
    int mesh_count;
    int mesh_texture_count; /* so many textures, at the end of their list, came from MTL files */
    void **kept;            /* see scene_keep */
    int kept_count;
    float time;         /* in seconds, for textures that move */
    book_random random; /* draws the noise tables and random layouts */

    bool failed; /* set by any failed addition, so that scenes need not check each */
    error failure;
} scene;

void scene_start(scene *s, generator source);
void scene_free(scene *s);
void scene_set_time(scene *s, float seconds);

/* Notes a failed allocation, and returns the pointer either way. */
void *scene_allocated(scene *s, void *memory);

/* A copy that is freed with the scene, or NULL. */
void *scene_keep(scene *s, const void *item, size_t size);

texture_id add_texture(scene *s, texture tex);
material_id add_material(scene *s, material_description mat);
void add_object(scene *s, object_description object);

/* Takes over `bytes`. */
void image_texture_fill(image_texture *image, int width, int height, uint8_t *bytes);

static inline bool is_medium(const object_description *object)
{
    return object->interior == INTERIOR_CONSTANT_MEDIUM ||
           object->interior == INTERIOR_NOISY_MEDIUM;
}

static inline const material_description *material_of(const scene *s,
                                                      const object_description *object)
{
    static const material_description plain = {
        {.texture = {NO_TEXTURE}}, MATERIAL_LAMBERTIAN, .bump = {NO_TEXTURE}};
    return object->material.index == MESH_OWN_MATERIAL ? &plain
                                                       : &s->materials[object->material.index];
}

/* NULL unless it is a formula. */
const struct other_texture *timed_formula_of(const scene *s, texture_id id);

aabb object_bounding_box(const object_description *object);

/* Call it after adding to a scene. If that needs the production integrator the scene gets it,
 * unless the user has named one. */
void choose_integrator(scene *s);

bool camera_validate(const camera *cam, vec3 view, error *why);
bool object_validate(const scene *s, const object_description *object, error *why);
bool scene_validate(const scene *s, error *why);

#endif
