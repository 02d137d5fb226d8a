/* Reads the text of a Wavefront OBJ file into a mesh. It opens no file itself. */
#ifndef SCENE_MODELS_OBJ_H
#define SCENE_MODELS_OBJ_H

#include "base/name_list.h"
#include "scene/models/faces.h"
#include "scene/models/lines.h"

enum { MOST_MATERIALS = 65536, MOST_LIBRARIES = 256 }; /* of one model */

/* It must stay where it is from obj_start until obj_free. */
typedef struct {
    name_list materials; /* the name of each of the mesh's materials, which is "" for none */
    name_list libraries; /* what follows each `mtllib` */

    mesh *mesh;
    double (*exact)[3]; /* its positions, before they are rounded */
    bool has_middle;
    line_cutter lines;
    face_reader faces;
    char *material_name; /* of the latest `usemtl`, which counts once a face uses it */
    int material;        /* its number, or NOT_GIVEN until then */
    int smoothing;
    bool has_lines_or_points, has_free_forms;
    buffer unknown; /* the remark on the first line that is not OBJ */
} obj_reader;

/* The mesh has only its path, which messages name. Release it afterwards even if reading fails. */
void obj_start(obj_reader *r, mesh *m, int most_triangles);

/* The next piece of the file. `reader` is an obj_reader. */
bool obj_add(void *reader, const char *bytes, size_t size, error *why);

/* Completes the mesh. Its materials are grey, or show its vertices' colours. */
bool obj_finish(obj_reader *r, buffer *remarks, error *why);
void obj_free(obj_reader *r);

#endif
