#include "scene/models/shells.h"

#include "base/memory.h"
#include "scene/models/edges.h"

#include <stdlib.h>

enum { PROBES = 6 }; /* of a shell: its least and its greatest vertex along each axis */

/* Triangles that seams join. */
typedef struct {
    int first, end; /* in the survey's order */
    float3 extremes[PROBES];
    double volume;          /* negative if its first triangle faces inward */
    double volume_as_given; /* with each face as the file has it */
    unsigned probes_inside; /* one bit each */
} shell;

typedef struct {
    const seams *seams;
    int32_t *order; /* the triangles, shell by shell */
    int8_t *sides;  /* 1 if a triangle runs as its shell's first does, -1 if not, 0 until reached */
    uint8_t *agreements; /* for each triangle, a bit for each neighbour that runs as it does */
    shell *closed;
    int closed_count;
} survey;

/* Neighbours that agree run along their edge in opposite directions. It is found here, in the
 * file's order, as `spread` jumps about in memory. */
static void find_agreements(const survey *v)
{
    const seams *s = v->seams;
    for (int32_t triangle = 0; triangle < s->mesh->triangle_count; triangle++) {
        for (int k = 0; k < 3; k++) {
            int32_t edge = 3 * triangle + k, partner = s->partners[edge];
            if (partner >= 0 && start_of(s, edge) != start_of(s, partner))
                v->agreements[triangle] |= (uint8_t)(1 << k);
        }
    }
}

/* Adds all that is joined to the shell's first triangle. False if it is open, or has one side. */
static bool spread(const survey *v, shell *found)
{
    const seams *s = v->seams;
    bool is_closed = true;
    for (int i = found->first; i < found->end; i++) {
        int32_t triangle = v->order[i];
        for (int32_t edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
            int32_t partner = s->partners[edge];
            is_closed &= partner != OPEN_EDGE;
            if (partner < 0)
                continue;
            bool agrees = v->agreements[triangle] >> (edge - 3 * triangle) & 1;
            int8_t side = (int8_t)(agrees ? v->sides[triangle] : -v->sides[triangle]);
            if (v->sides[partner / 3] == 0) {
                v->sides[partner / 3] = side;
                v->order[found->end++] = partner / 3;
            }
            is_closed &= v->sides[partner / 3] == side;
        }
    }
    return is_closed;
}

static void include(float3 *extremes, float3 p)
{
    extremes[0] = p.x < extremes[0].x ? p : extremes[0];
    extremes[1] = p.x > extremes[1].x ? p : extremes[1];
    extremes[2] = p.y < extremes[2].y ? p : extremes[2];
    extremes[3] = p.y > extremes[3].y ? p : extremes[3];
    extremes[4] = p.z < extremes[4].z ? p : extremes[4];
    extremes[5] = p.z > extremes[5].z ? p : extremes[5];
}

static float3 corner_of(const mesh *m, int32_t triangle, int k)
{
    return m->positions[m->triangles[triangle].position[k]];
}

static void find_extremes(const survey *v, shell *of)
{
    const mesh *m = v->seams->mesh;
    for (int k = 0; k < PROBES; k++)
        of->extremes[k] = corner_of(m, v->order[of->first], 0);
    for (int i = of->first; i < of->end; i++)
        for (int k = 0; k < 3; k++)
            include(of->extremes, corner_of(m, v->order[i], k));
}

/* False if it holds nothing, or if its areas do not cancel, as when crowded edges bound it. */
static bool measure(const survey *v, shell *found)
{
    const mesh *m = v->seams->mesh;
    float3 apex = corner_of(m, v->order[found->first], 0);
    wide_vector sum = {0, 0, 0};
    double area = 0;
    for (int i = found->first; i < found->end; i++) {
        int32_t t = v->order[i];
        wide_vector normal =
            area_normal(corner_of(m, t, 0), corner_of(m, t, 1), corner_of(m, t, 2));
        double cone = wide_dot(normal, wide_between(apex, corner_of(m, t, 0))) / 6;
        found->volume += v->sides[t] * cone;
        found->volume_as_given += cone;
        sum = wide_add(sum, wide_scaled(normal, v->sides[t]));
        area += fabs(normal.x) + fabs(normal.y) + fabs(normal.z);
    }
    return wide_length(sum) < 1e-9 * area && fabs(found->volume) > 1e-12 * area * sqrt(area);
}

static bool find_closed_shells(survey *v)
{
    find_agreements(v);
    for (int triangle = 0, reached = 0; triangle < v->seams->mesh->triangle_count; triangle++) {
        if (v->sides[triangle] != 0)
            continue;
        v->sides[triangle] = 1;
        v->order[reached] = triangle;
        shell found = {.first = reached, .end = reached + 1};
        if (spread(v, &found) && measure(v, &found)) {
            if (!MAKE_ROOM(v->closed, v->closed_count))
                return false;
            v->closed[v->closed_count++] = found;
        }
        reached = found.end;
    }
    return true;
}

/* A point is inside if a ray from it, along x, crosses the shells round it an odd number of times.
 */
typedef struct {
    float3 p;
    int number; /* PROBES * shell + k */
} probe;

static int by_height(const void *first, const void *second)
{
    const probe *a = first, *b = second;
    return (a->p.y > b->p.y) - (a->p.y < b->p.y);
}

static int first_not_below(const probe *probes, int count, float y)
{
    int low = 0;
    while (low < count) {
        int middle = (low + count) / 2;
        if (probes[middle].p.y < y)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

static bool box_surrounds(const shell *outer, const shell *inner)
{
    const float3 *a = outer->extremes, *b = inner->extremes;
    return a[0].x < b[0].x && a[1].x > b[1].x && a[2].y < b[2].y && a[3].y > b[3].y &&
           a[4].z < b[4].z && a[5].z > b[5].z;
}

/* It gives one answer whichever way the edge runs, so a ray through an edge counts once. */
static bool passes_beside(float3 p, float3 a, float3 b)
{
    if ((a.y > p.y) == (b.y > p.y))
        return false;
    float3 low = a.y < b.y ? a : b, high = a.y < b.y ? b : a;
    return area_normal(low, high, p).x > 0;
}

static bool crosses(float3 p, float3 a, float3 b, float3 c)
{
    if (!(passes_beside(p, a, b) ^ passes_beside(p, b, c) ^ passes_beside(p, c, a)))
        return false;
    wide_vector normal = area_normal(a, b, c);
    return wide_dot(normal, wide_between(p, a)) * normal.x > 0;
}

/* False if it gives up, so that loading stays in proportion to the model's size. */
static bool find_hollows(const survey *v, probe *probes)
{
    const mesh *m = v->seams->mesh;
    for (int i = 0; i < v->closed_count; i++)
        find_extremes(v, &v->closed[i]);
    int count = PROBES * v->closed_count;
    for (int i = 0; i < count; i++)
        probes[i] = (probe){v->closed[i / PROBES].extremes[i % PROBES], i};
    qsort(probes, (size_t)count, sizeof *probes, by_height);
    int64_t steps_left = 10000000 + 64 * (int64_t)m->triangle_count;
    for (const shell *outer = v->closed; outer < v->closed + v->closed_count; outer++) {
        for (int i = outer->first; i < outer->end; i++) {
            int32_t t = v->order[i];
            float3 a = corner_of(m, t, 0), b = corner_of(m, t, 1), c = corner_of(m, t, 2);
            float top = fmaxf(fmaxf(a.y, b.y), c.y);
            int k = first_not_below(probes, count, fminf(fminf(a.y, b.y), c.y));
            for (; k < count && probes[k].p.y < top; k++, steps_left--) {
                shell *inner = &v->closed[probes[k].number / PROBES];
                if (box_surrounds(outer, inner) && crosses(probes[k].p, a, b, c))
                    inner->probes_inside ^= 1U << probes[k].number % PROBES;
            }
            if (steps_left < 0)
                return false;
        }
    }
    return true;
}

/* Failing that, the file says which shells are hollows: those that run against the whole. */
static void take_hollows_as_given(const survey *v)
{
    double total = 0;
    for (int i = 0; i < v->closed_count; i++)
        total += v->closed[i].volume_as_given;
    for (int i = 0; i < v->closed_count; i++)
        v->closed[i].probes_inside =
            v->closed[i].volume_as_given * total < 0 ? (1U << PROBES) - 1 : 0;
}

static void reverse(int32_t corners[3])
{
    int32_t first = corners[0];
    corners[0] = corners[2];
    corners[2] = first;
}

static bool turn_faces(const survey *v, const shell *of)
{
    mesh *m = v->seams->mesh;
    bool is_hollow = of->probes_inside == (1U << PROBES) - 1; /* one that sticks out is a solid */
    int right_side = (of->volume < 0) == is_hollow ? 1 : -1;
    for (int i = of->first; i < of->end; i++) {
        int32_t t = v->order[i];
        if (v->sides[t] == right_side)
            continue;
        if (!m->is_turned)
            m->is_turned = calloc((size_t)m->triangle_count, sizeof *m->is_turned);
        if (!m->is_turned)
            return false;
        m->is_turned[t] = true;
        reverse(m->triangles[t].position);
        reverse(m->triangles[t].normal);
        reverse(m->triangles[t].uv);
    }
    return true;
}

bool orient_shells(const seams *s)
{
    size_t count = (size_t)s->mesh->triangle_count;
    int32_t *order = calloc(count, sizeof *order);
    int8_t *sides = calloc(count, sizeof *sides);
    uint8_t *agreements = calloc(count, sizeof *agreements);
    survey v = {s, order, sides, agreements, NULL, 0};
    bool has_memory = order && sides && agreements && find_closed_shells(&v);
    if (has_memory && v.closed_count > 1) {
        probe *probes = calloc((size_t)v.closed_count * PROBES, sizeof *probes);
        has_memory = probes;
        if (probes && !find_hollows(&v, probes))
            take_hollows_as_given(&v);
        free(probes);
    }
    for (int i = 0; has_memory && i < v.closed_count; i++)
        has_memory = turn_faces(&v, &v.closed[i]);
    free(order);
    free(sides);
    free(agreements);
    free(v.closed);
    return has_memory;
}
