#include "scene/models/seams.h"

#include <stdlib.h>
#include <string.h>

static uint64_t hash_of(float3 p)
{
    float coordinates[3] = {p.x + 0.0f, p.y + 0.0f, p.z + 0.0f}; /* turns -0 into 0 */
    uint32_t bits[3];
    memcpy(bits, coordinates, sizeof bits);
    uint64_t hash = 0;
    for (int axis = 0; axis < 3; axis++) {
        hash = (hash ^ bits[axis]) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 32;
    }
    return hash;
}

static bool is_same_place(float3 a, float3 b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static int32_t *find_first_copies(const mesh *m)
{
    size_t slot_count = 16;
    while (slot_count < 2 * (size_t)m->position_count)
        slot_count *= 2;
    int32_t *slots = calloc(slot_count, sizeof *slots); /* a position plus 1, or 0 if free */
    int32_t *first = slots ? calloc((size_t)m->position_count, sizeof *first) : NULL;
    for (int i = 0; first && i < m->position_count; i++) {
        size_t at = (size_t)hash_of(m->positions[i]) & (slot_count - 1);
        while (slots[at] && !is_same_place(m->positions[slots[at] - 1], m->positions[i]))
            at = (at + 1) & (slot_count - 1);
        if (!slots[at])
            slots[at] = i + 1;
        first[i] = slots[at] - 1;
    }
    free(slots);
    return first;
}

/* An edge, in the list of its lower end. */
typedef struct {
    int32_t higher_end, edge;
} listed_edge;

static int by_higher_end(const void *first, const void *second)
{
    const listed_edge *a = first, *b = second;
    return a->higher_end != b->higher_end ? a->higher_end - b->higher_end : a->edge - b->edge;
}

static void sort_list(listed_edge *list, int count)
{
    if (count > 16) {
        qsort(list, (size_t)count, sizeof *list, by_higher_end);
        return;
    }
    for (int i = 1; i < count; i++) { /* nearly all lists are short, and this is faster for them */
        listed_edge moved = list[i];
        int at = i;
        for (; at > 0 && list[at - 1].higher_end > moved.higher_end; at--)
            list[at] = list[at - 1];
        list[at] = moved;
    }
}

/* Whether the file itself gives two edges the same vertices, and not just the same places. */
static bool share_vertices(const mesh *m, int32_t a, int32_t b)
{
    int32_t from = position_at(m, a), to = position_at(m, next_corner(a));
    int32_t other_from = position_at(m, b), other_to = position_at(m, next_corner(b));
    return (from == other_from && to == other_to) || (from == other_to && to == other_from);
}

/* Where solids touch, more than two edges coincide. Each solid's own vertices tell them apart. */
static int32_t partner_among(const mesh *m, const listed_edge *alike, int count, int own)
{
    if (count <= 2)
        return count == 1 ? OPEN_EDGE : alike[1 - own].edge;
    int32_t partner = CROWDED_EDGE;
    int found = 0;
    for (int i = 0; i < count && count <= MOST_AT_A_SEAM; i++) {
        if (i != own && share_vertices(m, alike[own].edge, alike[i].edge)) {
            partner = alike[i].edge;
            found++;
        }
    }
    return found == 1 ? partner : CROWDED_EDGE;
}

static void pair_edges(const seams *s, listed_edge *list, int count)
{
    sort_list(list, count);
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && list[end].higher_end == list[first].higher_end)
            end++;
        for (int i = first; i < end; i++)
            s->partners[list[i].edge] =
                partner_among(s->mesh, list + first, end - first, i - first);
    }
}

/* Chains each edge to the others of its lower end, through `partners`. -1 ends a chain. */
static void chain_edges(const seams *s, int32_t *heads)
{
    const mesh *m = s->mesh;
    memset(heads, -1, (size_t)m->position_count * sizeof *heads);
    for (int32_t triangle = 0; triangle < m->triangle_count; triangle++) {
        const int32_t *corners = m->triangles[triangle].position;
        for (int k = 0; k < 3; k++) {
            int32_t from = s->first_copies[corners[k]], to = s->first_copies[corners[(k + 1) % 3]];
            int32_t *head = &heads[from < to ? from : to];
            s->partners[3 * triangle + k] = *head;
            *head = 3 * triangle + k;
        }
    }
}

bool find_seams(seams *s, mesh *m)
{
    size_t edge_count = 3 * (size_t)m->triangle_count;
    *s = (seams){m, find_first_copies(m), malloc(edge_count * sizeof *s->partners)};
    int32_t *heads = malloc((size_t)m->position_count * sizeof *heads);
    listed_edge *list = malloc(edge_count * sizeof *list); /* seldom is more than its start used */
    bool has_memory = s->first_copies && s->partners && heads && list;
    if (has_memory)
        chain_edges(s, heads);
    for (int32_t lower = 0; has_memory && lower < m->position_count; lower++) {
        int count = 0;
        for (int32_t edge = heads[lower]; edge >= 0; edge = s->partners[edge])
            list[count++] = (listed_edge){start_of(s, edge) + end_of(s, edge) - lower, edge};
        pair_edges(s, list, count);
    }
    free(heads);
    free(list);
    return has_memory;
}

void seams_free(seams *s)
{
    free(s->first_copies);
    free(s->partners);
    *s = (seams){0};
}
