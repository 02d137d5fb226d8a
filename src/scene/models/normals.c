/* A corner's normal is the mean of the faces round its vertex, each weighted by its angle there, as
 * Thurmer and Wuthrich proposed. Faces beyond a crease are left out. */
#include "scene/models/normals.h"

#include "base/memory.h"
#include "scene/models/edges.h"

#include <stdlib.h>

#define COSINE_OF_CREASE 0.766f /* 40 degrees */

/* Where more faces meet, only so many are averaged, as the work goes with the square. */
enum { MOST_AVERAGED = 64, MOST_COMPARED = 8 };

/* A triangle as seen from one of its corners. */
typedef struct {
    float3 normal;
    float angle;
    int32_t group;
} wedge;

/* Corners are numbered 3 * triangle + k, and sorted by the place where they stand. */
typedef struct {
    mesh *mesh;
    int32_t *corners;
    int32_t *starts; /* of each position's corners, and one more for the end */
    bool *is_curved; /* for each triangle: some normal of it is not that of its plane */
} corner_lists;

static bool asks_for_normals(const mesh_triangle *triangle)
{
    return triangle->normal[0] < NOT_GIVEN;
}

/* A counting sort. Each list fills from its end, so that `starts` is right when all are full. */
static void sort_corners(const corner_lists *lists, const int32_t *first_copies)
{
    const mesh *m = lists->mesh;
    for (int i = 0; i < m->triangle_count; i++)
        for (int k = 0; k < 3 && asks_for_normals(&m->triangles[i]); k++)
            lists->starts[first_copies[m->triangles[i].position[k]]]++;
    for (int i = 0; i < m->position_count; i++)
        lists->starts[i + 1] += lists->starts[i];
    for (int i = m->triangle_count - 1; i >= 0; i--)
        for (int k = 0; k < 3 && asks_for_normals(&m->triangles[i]); k++)
            lists->corners[--lists->starts[first_copies[m->triangles[i].position[k]]]] = 3 * i + k;
}

/* The angle of the point (x, y), for y above 0, as libm's would differ by machine. It is within
 * 0.002, and never negative. */
static float angle_of(double y, double x)
{
    const double pi = 3.14159265358979323846;
    double t = (fabs(x) - y) / (fabs(x) + y); /* the tangent of what it lacks to 45 degrees */
    double arctangent = t * (0.99535 + t * t * (-0.28868 + t * t * 0.07872));
    return (float)(pi / 2 - copysign(pi / 4 + arctangent, x));
}

static inline wedge wedge_at(const mesh *m, int32_t corner)
{
    const mesh_triangle *triangle = &m->triangles[corner / 3];
    int k = corner % 3;
    float3 here = m->positions[triangle->position[k]];
    wide_vector a = wide_between(here, m->positions[triangle->position[k == 2 ? 0 : k + 1]]);
    wide_vector b = wide_between(here, m->positions[triangle->position[k == 0 ? 2 : k - 1]]);
    wide_vector across = wide_cross(a, b);
    double sine = sqrt(wide_dot(across, across)), cosine = wide_dot(a, b); /* times the sides */
    if (sine == 0)
        return (wedge){{0, 1, 0}, 0, triangle->normal[k]};
    across = wide_scaled(across, 1 / sine);
    /* A sliver has the widest angle of all, and only rounding decides which way it faces. */
    bool is_sliver = sine < -0.001 * cosine;
    return (wedge){{(float)across.x, (float)across.y, (float)across.z},
                   is_sliver ? 0 : angle_of(sine, cosine),
                   triangle->normal[k]};
}

static bool is_smooth_between(const wedge *a, const wedge *b)
{
    float cosine =
        a->normal.x * b->normal.x + a->normal.y * b->normal.y + a->normal.z * b->normal.z;
    return (cosine > COSINE_OF_CREASE) & (a->group == b->group);
}

/* One bit for each of the wedges that `own` is smoothed with. */
static uint64_t partners_of(const wedge *own, const wedge *wedges, int count)
{
    uint64_t partners = 0;
    for (int i = 0; i < count; i++)
        partners |= (uint64_t)is_smooth_between(own, &wedges[i]) << i;
    return partners;
}

/* Whether each of them is smoothed with every other, as at most vertices. */
static bool are_all_smooth(const wedge *wedges, int count)
{
    for (int i = 1; i < count; i++)
        for (int k = 0; k < i; k++)
            if (!is_smooth_between(&wedges[i], &wedges[k]))
                return false;
    return true;
}

static float3 mean_normal(const wedge *wedges, uint64_t partners)
{
    wide_vector sum = {0, 0, 0};
    for (; partners; partners >>= 1, wedges++) {
        wide_vector normal = {wedges->normal.x, wedges->normal.y, wedges->normal.z};
        sum = wide_add(sum, wide_scaled(normal, partners & 1 ? wedges->angle : 0));
    }
    return wide_direction(sum);
}

/* The latest normals made at one vertex. Corners with the same partners share theirs. */
typedef struct {
    uint64_t partners[MOST_COMPARED];
    int32_t places[MOST_COMPARED];
    int count;
} made_normals;

/* Its place in the mesh's list, or NOT_GIVEN if memory runs out. */
static int32_t normal_for(mesh *m, const wedge *own, const wedge *wedges, uint64_t partners,
                          made_normals *made)
{
    for (int i = 0; i < made->count && i < MOST_COMPARED; i++)
        if (made->partners[i] == partners)
            return made->places[i];
    if (!MAKE_ROOM(m->normals, m->normal_count))
        return NOT_GIVEN;
    float3 mean = mean_normal(wedges, partners);
    m->normals[m->normal_count] = is_zero(mean) ? own->normal : mean;
    if (!is_zero(mean)) {
        made->partners[made->count % MOST_COMPARED] = partners;
        made->places[made->count++ % MOST_COMPARED] = m->normal_count;
    }
    return m->normal_count++;
}

static bool smooth_vertex(const corner_lists *lists, const int32_t *corners, int count)
{
    mesh *m = lists->mesh;
    wedge wedges[MOST_AVERAGED];
    bool has_all = count <= MOST_AVERAGED;
    int averaged = has_all ? count : MOST_AVERAGED;
    for (int i = 0; i < averaged; i++)
        wedges[i] = wedge_at(m, corners[has_all ? i : (int64_t)i * count / MOST_AVERAGED]);
    made_normals made;
    made.count = 0;
    bool is_smooth = count < MOST_AVERAGED && are_all_smooth(wedges, count);
    for (int i = 0; i < count; i++) {
        wedge own = has_all ? wedges[i] : wedge_at(m, corners[i]);
        uint64_t partners =
            is_smooth ? ((uint64_t)1 << count) - 1 : partners_of(&own, wedges, averaged);
        int32_t place = normal_for(m, &own, wedges, partners, &made);
        if (place == NOT_GIVEN)
            return false;
        m->triangles[corners[i] / 3].normal[corners[i] % 3] = place;
        wide_vector bend = wide_between(own.normal, m->normals[place]);
        lists->is_curved[corners[i] / 3] |= wide_dot(bend, bend) > 1e-8;
    }
    return true;
}

/* Normals from `first_made` on are ours. A triangle whose own say nothing is left flat. */
static void drop_flat_normals(const corner_lists *lists, int first_made)
{
    mesh *m = lists->mesh;
    bool is_any_curved = false;
    for (int i = 0; i < m->triangle_count; i++) {
        int32_t *normal = m->triangles[i].normal;
        if (normal[0] >= first_made && !lists->is_curved[i])
            normal[0] = normal[1] = normal[2] = NOT_GIVEN;
        is_any_curved |= lists->is_curved[i];
    }
    if (!is_any_curved)
        m->normal_count = first_made;
}

bool make_normals(mesh *m, const int32_t *first_copies)
{
    size_t asking = 0;
    for (int i = 0; i < m->triangle_count; i++)
        asking += asks_for_normals(&m->triangles[i]);
    if (asking == 0)
        return true;
    corner_lists lists = {m, calloc(3 * asking, sizeof *lists.corners),
                          calloc((size_t)m->position_count + 1, sizeof *lists.starts),
                          calloc((size_t)m->triangle_count, sizeof *lists.is_curved)};
    bool has_memory = lists.corners && lists.starts && lists.is_curved;
    if (has_memory)
        sort_corners(&lists, first_copies);
    int first_made = m->normal_count;
    for (int i = 0; has_memory && i < m->position_count; i++)
        has_memory = smooth_vertex(&lists, lists.corners + lists.starts[i],
                                   lists.starts[i + 1] - lists.starts[i]);
    if (has_memory)
        drop_flat_normals(&lists, first_made);
    free(lists.corners);
    free(lists.starts);
    free(lists.is_curved);
    return has_memory;
}
