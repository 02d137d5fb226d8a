/* Reads the text of MTL files, which hold the materials of OBJ models. It opens no file itself. */
#ifndef SCENE_MODELS_MTL_H
#define SCENE_MODELS_MTL_H

#include "base/buffer.h"
#include "base/name_list.h"
#include "scene/models/uv_placement.h"

/* A line such as map_Kd. */
typedef struct {
    char *name;             /* as the file spells it, or NULL */
    uv_placement placement; /* -s and -o */
    bool is_clamped;
    float base, gain; /* -mm */
} mtl_map;

/* A number that the file does not give is NOT_GIVEN. */
typedef struct {
    float3 diffuse, specular, emitted; /* Kd, Ks and Ke */
    bool has_diffuse;
    mtl_map image, mask;               /* map_Kd and map_d */
    bool has_glow_image;               /* map_Ke */
    float dissolve, transparency;      /* d and Tr */
    float refraction_index, shininess; /* Ni and Ns */
    float roughness, metallic;         /* Pr and Pm */
    float illum, transmission;         /* the latter is the first number of Tf */
    const char *file;                  /* the path that mtl_read was given */
} mtl_material;

/* Start with zeros. */
typedef struct {
    name_list names;
    mtl_material *materials; /* one for each name */
    name_list loose_names;   /* see mtl_find */
    int *loose_owners;       /* the first material that has each */
} mtl_library;

/* Adds a file's materials. Of two with one name the first counts. `path` must outlast them. */
bool mtl_read(mtl_library *library, const char *path, const char *bytes, size_t size, error *why);

/* Failing the exact name, it ignores capitals and anything after " #". NULL if there is none. */
const mtl_material *mtl_find(const mtl_library *library, const char *name);
void mtl_free(mtl_library *library);

#endif
