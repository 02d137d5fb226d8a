/* Turns the `f` lines of an OBJ file into a mesh's triangles. */
#ifndef SCENE_MODELS_FACES_H
#define SCENE_MODELS_FACES_H

#include "base/error.h"
#include "production/mesh/mesh.h"
#include "scene/models/polygon.h"

enum { MOST_VERTICES = 3 * MOST_TRIANGLES }; /* and as many uvs, and normals */
enum { MOST_CORNERS = 1000000 };             /* of one face */
enum { NO_SMOOTHING = -1 };

typedef struct {
    long long line;
    int material;
    int smoothing; /* a group's number, or NO_SMOOTHING */
    int corner_count;
} face;

/* Start with the first two set, and the rest zero. */
typedef struct {
    mesh *mesh;
    int most_triangles;

    bool has_zero_normals;           /* the mesh's list has some, which faces must do without */
    bool lacked_uvs, lacked_normals; /* faces named some, and the file has none at all */
    int triangles_read;              /* with those of no area, and those that wait */

    /* A face that names a vertex from further down the file waits for the end. */
    face *waiting;
    int waiting_count;
    face_corner *corners; /* those of the waiting faces, then those of the present one */
    size_t waiting_corners, corner_room;
    polygon_cutter cutter;
} face_reader;

/* `at` is what follows the `f`. This counts the corners. */
bool read_face(face_reader *faces, face described, const char *at, error *why);

/* Adds the faces that waited. A message starts with the line's number and a colon. */
bool finish_faces(face_reader *faces, error *why);
void face_reader_free(face_reader *faces);

#endif
