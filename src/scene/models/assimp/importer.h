/* What the parts of the adapter share. All but import.c run only in the child process, whose end
 * frees their memory. Their messages do not name the model. */
#ifndef SCENE_MODELS_ASSIMP_IMPORTER_H
#define SCENE_MODELS_ASSIMP_IMPORTER_H

#include "base/name_list.h"
#include "image/image.h"
#include "scene/models/import.h"

#include <assimp/scene.h>

typedef struct {
    mesh *mesh;
    import_format format;
    int most_triangles;
    const struct aiScene *scene;
    name_list remarks;
    name_list image_names; /* see assimp_images.c */
    struct model_image **images;
    size_t pixel_count; /* that they hold now */
} importer;

/* How the corners of one of assimp's meshes get their material and its inputs. */
typedef struct {
    int material;
    const struct aiVector3D *uvs;   /* or NULL */
    double uv_matrix[2][3];         /* times (u, v, 1) */
    const struct aiColor4D *colors; /* or NULL */
} part_look;

/* assimp_files.c: sets `scene`. */
bool read_with_assimp(importer *im, error *why);

/* Reads a file that the model names, and tells its path. */
bool read_side_file(const importer *im, const char *name, buffer *path, buffer *content,
                    error *why);

typedef struct model_image {
    char *path;   /* of its file, or the name under which the mesh holds it */
    image pixels; /* until forget_pixels */
} model_image;

/* assimp_images.c: NULL, with a remark, if it is missing or cannot be read. */
const model_image *find_model_image(importer *im, const char *name);
void forget_pixels(importer *im);

/* What a material's surface is like. Each image multiplies its factor, and may be NULL. */
typedef struct {
    mesh_material base;
    float3 emitted;
    float metalness, transmission;
    float3 absorbed; /* the share of light that its inside takes, where it is glass */
    const model_image *colors, *emission, *metalness_map, *roughness_map, *transmission_map;
} surface_recipe;

/* assimp_finishes.c: adds the mesh's materials for it, and gives the number of the first. */
int add_finishes(mesh *m, const surface_recipe *recipe);

/* assimp_geometry.c: fills the mesh with every part, each where its nodes put it. */
bool flatten_nodes(importer *im, error *why);

/* assimp_materials.c: one for each of the scene's meshes. */
part_look *convert_materials(importer *im);

/* import.c */
void import_remark(importer *im, const char *format, ...) PRINTF_LIKE(2);

/* Gives its argument, or ends the import if that is NULL. */
void *needed(void *memory);

#endif
