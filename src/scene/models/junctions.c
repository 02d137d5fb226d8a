/* A crack starts where two open edges leave a vertex in the same direction. It is closed from there
 * like a zip, which takes each edge once. */
#include "scene/models/junctions.h"

#include "base/memory.h"
#include "scene/models/edges.h"

#include <stdlib.h>

typedef struct {
    int32_t edge, vertex;
    double along; /* from 0 at the edge's start to 1 at its end */
} cut;

typedef struct {
    seams *seams;
    int32_t *open_edges, *starts; /* a list for each vertex */
    cut *cuts;
    int cut_count;
} zip;

static void list_open_edges(const zip *z)
{
    const seams *s = z->seams;
    for (int32_t edge = 0; edge < 3 * s->mesh->triangle_count; edge++) {
        if (s->partners[edge] == OPEN_EDGE) {
            z->starts[start_of(s, edge)]++;
            z->starts[end_of(s, edge)]++;
        }
    }
    for (int i = 0; i < s->mesh->position_count; i++)
        z->starts[i + 1] += z->starts[i];
    for (int32_t edge = 0; edge < 3 * s->mesh->triangle_count; edge++) {
        if (s->partners[edge] == OPEN_EDGE) {
            z->open_edges[--z->starts[start_of(s, edge)]] = edge;
            z->open_edges[--z->starts[end_of(s, edge)]] = edge;
        }
    }
}

static int32_t other_end(const seams *s, int32_t edge, int32_t vertex)
{
    return start_of(s, edge) == vertex ? end_of(s, edge) : start_of(s, edge);
}

/* How far along the edge the vertex lies, or 0 if it is not on it. Files keep about six digits, so
 * it may miss by a little of the edge's length, or of the coordinates. */
static double place_on(const seams *s, int32_t edge, int32_t vertex)
{
    const float3 *positions = s->mesh->positions;
    float3 start = positions[start_of(s, edge)];
    wide_vector whole = wide_between(start, positions[end_of(s, edge)]);
    wide_vector part = wide_between(start, positions[vertex]);
    double squared = wide_dot(whole, whole), along = wide_dot(part, whole) / squared;
    if (!(along > 0 && along < 1))
        return 0;
    wide_vector miss = wide_add(part, wide_scaled(whole, -along));
    wide_vector coordinates = {start.x, start.y, start.z};
    double allowed =
        fmin(1e-8 * squared + 1e-10 * wide_dot(coordinates, coordinates), 1e-4 * squared);
    return wide_dot(miss, miss) <= allowed ? along : 0;
}

/* An open edge that runs beside `edge`, from `here` toward its end `goal`; or OPEN_EDGE. */
static int32_t edge_beside(const zip *z, int32_t edge, int32_t here, int32_t goal)
{
    const seams *s = z->seams;
    const float3 *at = s->mesh->positions;
    wide_vector ahead = wide_between(at[here], at[goal]);
    for (int i = z->starts[here]; i < z->starts[here + 1] && i < z->starts[here] + MOST_AT_A_SEAM;
         i++) {
        int32_t other = z->open_edges[i];
        if (other / 3 == edge / 3 || s->partners[other] != OPEN_EDGE)
            continue;
        int32_t end = other_end(s, other, here);
        if (wide_dot(ahead, wide_between(at[here], at[end])) > 0 &&
            (end == goal || place_on(s, edge, end) > 0 || place_on(s, other, goal) > 0))
            return other;
    }
    return OPEN_EDGE;
}

static bool add_cut(zip *z, int32_t edge, int32_t vertex)
{
    if (!MAKE_ROOM(z->cuts, z->cut_count))
        return false;
    z->cuts[z->cut_count++] = (cut){edge, vertex, place_on(z->seams, edge, vertex)};
    return true;
}

/* Of two edges side by side, the one that ends first cuts the other, and is done with. */
static bool zip_from(zip *z, int32_t edge, int32_t here)
{
    const seams *s = z->seams;
    int32_t goal = other_end(s, edge, here);
    while (s->partners[edge] == OPEN_EDGE) {
        int32_t other = edge_beside(z, edge, here, goal);
        if (other == OPEN_EDGE)
            break;
        int32_t end = other_end(s, other, here);
        if (end == goal) {
            s->partners[edge] = other;
            s->partners[other] = edge;
            break;
        }
        if (place_on(s, edge, end) > 0) {
            s->partners[other] = edge;
            here = end;
        } else {
            s->partners[edge] = other;
            edge = other;
            here = goal;
            goal = end;
        }
        if (!add_cut(z, edge, here))
            return false;
    }
    return true;
}

static float between(float a, float b, float share)
{
    return a + (b - a) * share;
}

static float3 float3_between(float3 a, float3 b, float share)
{
    return (float3){between(a.x, b.x, share), between(a.y, b.y, share), between(a.z, b.z, share)};
}

/* Gives corner k of `t` a new vertex at the cut, with what its edge had there. */
static bool move_corner(mesh *m, mesh_triangle *t, const mesh_triangle *whole, const cut *at)
{
    int k = at->edge % 3, next = (k + 1) % 3;
    float share = (float)at->along;
    m->positions[m->position_count] = m->positions[at->vertex];
    if (m->colors)
        m->colors[m->position_count] =
            float3_between(m->colors[whole->position[k]], m->colors[whole->position[next]], share);
    t->position[k] = m->position_count++;
    if (whole->uv[k] != NOT_GIVEN) {
        if (!MAKE_ROOM(m->uvs, m->uv_count))
            return false;
        mesh_uv a = m->uvs[whole->uv[k]], b = m->uvs[whole->uv[next]];
        m->uvs[m->uv_count] = (mesh_uv){between(a.u, b.u, share), between(a.v, b.v, share)};
        t->uv[k] = m->uv_count++;
    }
    if (whole->normal[k] > NOT_GIVEN) {
        if (!MAKE_ROOM(m->normals, m->normal_count))
            return false;
        float3 a = m->normals[whole->normal[k]];
        float3 n = float3_between(a, m->normals[whole->normal[next]], share);
        m->normals[m->normal_count] = is_zero(n) ? a : wide_direction((wide_vector){n.x, n.y, n.z});
        t->normal[k] = m->normal_count++;
    }
    return true;
}

/* The cuts are in order. `pieces` says which piece of the triangle has the rest of each edge. */
static bool make_cuts(mesh *m, const cut *cuts, int count)
{
    mesh_triangle whole = {0};
    int pieces[3] = {0};
    for (int i = 0; i < count; i++) {
        int triangle = cuts[i].edge / 3, k = cuts[i].edge % 3, next = (k + 1) % 3;
        if (i == 0 || cuts[i - 1].edge / 3 != triangle) {
            whole = m->triangles[triangle];
            pieces[0] = pieces[1] = pieces[2] = triangle;
        } else if (cuts[i - 1].edge == cuts[i].edge && cuts[i - 1].vertex == cuts[i].vertex) {
            continue;
        }
        mesh_triangle *before = &m->triangles[pieces[k]], *after = &m->triangles[m->triangle_count];
        *after = *before;
        if (!move_corner(m, after, &whole, &cuts[i]))
            return false;
        before->position[next] = after->position[k];
        before->normal[next] = after->normal[k];
        before->uv[next] = after->uv[k];
        if (pieces[next] == pieces[k])
            pieces[next] = m->triangle_count;
        pieces[k] = m->triangle_count++;
    }
    return true;
}

static bool make_room(mesh *m, int cut_count)
{
    size_t vertices = (size_t)m->position_count + (size_t)cut_count;
    return RESIZE(m->positions, vertices) && (!m->colors || RESIZE(m->colors, vertices)) &&
           RESIZE(m->triangles, (size_t)m->triangle_count + (size_t)cut_count);
}

static int by_place(const void *first, const void *second)
{
    const cut *a = first, *b = second;
    if (a->edge != b->edge)
        return a->edge - b->edge;
    return a->along != b->along ? (a->along < b->along ? -1 : 1) : a->vertex - b->vertex;
}

bool close_junctions(seams *s)
{
    mesh *m = s->mesh;
    size_t open_count = 0;
    for (int32_t edge = 0; edge < 3 * m->triangle_count; edge++)
        open_count += s->partners[edge] == OPEN_EDGE;
    if (open_count == 0)
        return true;
    int32_t *open_edges = calloc(2 * open_count, sizeof *open_edges);
    int32_t *starts = calloc((size_t)m->position_count + 1, sizeof *starts);
    zip z = {s, open_edges, starts, NULL, 0};
    bool has_memory = open_edges && starts;
    if (has_memory)
        list_open_edges(&z);
    for (int32_t vertex = 0; has_memory && vertex < m->position_count; vertex++)
        for (int i = starts[vertex]; has_memory && i < starts[vertex + 1]; i++)
            has_memory = zip_from(&z, open_edges[i], vertex);
    free(open_edges);
    free(starts);
    if (has_memory && z.cut_count > 0) {
        qsort(z.cuts, (size_t)z.cut_count, sizeof *z.cuts, by_place);
        seams_free(s);
        has_memory =
            make_room(m, z.cut_count) && make_cuts(m, z.cuts, z.cut_count) && find_seams(s, m);
    }
    free(z.cuts);
    return has_memory;
}
