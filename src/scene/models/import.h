/* Models in glTF, FBX, STL, PLY and Collada, which libassimp reads. */
#ifndef SCENE_MODELS_IMPORT_H
#define SCENE_MODELS_IMPORT_H

#include "base/buffer.h"
#include "base/words.h"
#include "production/mesh/mesh.h"

typedef enum {
    NOT_IMPORTED,
    MODEL_GLTF,
    MODEL_FBX,
    MODEL_STL,
    MODEL_PLY,
    MODEL_COLLADA
} import_format;

static inline import_format import_format_of(const char *path)
{
    static const struct {
        const char *ending;
        import_format format;
    } known[] = {{".glb", MODEL_GLTF}, {".gltf", MODEL_GLTF}, {".fbx", MODEL_FBX},
                 {".stl", MODEL_STL},  {".ply", MODEL_PLY},   {".dae", MODEL_COLLADA}};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (ends_with_ignoring_case(path, known[i].ending))
            return known[i].format;
    return NOT_IMPORTED;
}

/* The mesh has only its path. Release it afterwards even if this fails. */
bool import_model(mesh *m, int most_triangles, buffer *remarks, error *why);

#endif
