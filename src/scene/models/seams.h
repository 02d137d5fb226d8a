/* Which of a model's triangles meet along which edges.
 * Corners are numbered 3 * triangle + k, and an edge has the number of the corner it starts at. */
#ifndef SCENE_MODELS_SEAMS_H
#define SCENE_MODELS_SEAMS_H

#include "production/mesh/mesh.h"

enum { OPEN_EDGE = -1, CROWDED_EDGE = -2 }; /* no other triangle has it, or several do */
enum { MOST_AT_A_SEAM = 16 };               /* edges compared at one place: the work is squared */

typedef struct {
    mesh *mesh;
    /* For each position, the first at the same place. Files repeat them along seams, or even for
     * each triangle. */
    int32_t *first_copies;
    int32_t *partners; /* for each edge, the same edge in the next triangle */
} seams;

/* False if memory runs out. Call seams_free either way. */
bool find_seams(seams *s, mesh *m);
void seams_free(seams *s);

static inline int32_t next_corner(int32_t corner)
{
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

static inline int32_t position_at(const mesh *m, int32_t corner)
{
    return m->triangles[corner / 3].position[corner % 3];
}

static inline int32_t start_of(const seams *s, int32_t edge)
{
    return s->first_copies[position_at(s->mesh, edge)];
}

static inline int32_t end_of(const seams *s, int32_t edge)
{
    return start_of(s, next_corner(edge));
}

#endif
