/* Ear clipping, after Meisters: every polygon has a corner, an "ear", whose triangle holds no other
 * corner. Cut it off, and a smaller polygon is left. */
#include "scene/models/polygon.h"

#include "scene/models/edges.h"

#include <stdlib.h>

/* Work is counted in steps and not in seconds, so that every machine gives up at the same place. */
enum { SPARE_STEPS = 100000000, STEPS_PER_CORNER = 100 };

typedef struct outline_point {
    double x, y;
    int before, after;
    int turn; /* its latest place in the queue */
    bool is_convex, is_cut;
} outline_point;

typedef struct point_by_x {
    float x, y;
    int index;
} point_by_x;

/* What is left of the polygon, seen flat and running anticlockwise. */
typedef struct {
    polygon_cutter *cutter;
    outline_point *points;
    int count, triangle_count;
    int any_point;
    int dents;        /* points that are not convex. Only they can spoil an ear */
    int sorted_count; /* of `by_x`, which is 0 until it is needed */
    int head, tail;   /* of the queue of points that may be ears */
} outline;

/* Above 0 if the way from a through b to c turns left. */
static double turning(const outline_point *a, const outline_point *b, const outline_point *c)
{
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

static bool is_at(const outline_point *a, const outline_point *b)
{
    return a->x == b->x && a->y == b->y;
}

static void judge_point(outline *o, int index)
{
    outline_point *p = &o->points[index];
    o->dents += p->is_convex;
    p->is_convex = turning(&o->points[p->before], p, &o->points[p->after]) > 0;
    o->dents -= p->is_convex;
}

/* Leaving out the axis that the polygon faces most flattens it without any rounding. */
static void flatten(outline *o, const float3 *positions, const face_corner *corners)
{
    wide_vector n = {0, 0, 0};
    for (int i = 2; i < o->count; i++)
        n = wide_add(n,
                     area_normal(positions[corners[0].position], positions[corners[i - 1].position],
                                 positions[corners[i].position]));
    double facing[3] = {n.x, n.y, n.z};
    int axis = fabs(n.x) > fabs(n.y) ? 0 : 1;
    axis = fabs(facing[axis]) > fabs(n.z) ? axis : 2;
    double mirror = facing[axis] < 0 ? -1 : 1;
    for (int i = 0; i < o->count; i++) {
        float3 p = positions[corners[i].position];
        double place[3] = {p.x, p.y, p.z};
        o->points[i] =
            (outline_point){place[(axis + 1) % 3], mirror * place[(axis + 2) % 3],
                            .before = (i + o->count - 1) % o->count, .after = (i + 1) % o->count};
    }
    o->dents = o->count;
    for (int i = 0; i < o->count; i++)
        judge_point(o, i);
}

static int compare_by_x(const void *first, const void *second)
{
    const point_by_x *a = first, *b = second;
    return a->x < b->x ? -1 : a->x > b->x ? 1 : a->index - b->index;
}

/* Sorts the points the first time, and later weeds out those that have been cut off. */
static void keep_sorted(outline *o)
{
    point_by_x *by_x = o->cutter->by_x;
    if (o->sorted_count == 0) {
        for (int i = o->any_point; o->sorted_count < o->count; i = o->points[i].after)
            by_x[o->sorted_count++] = (point_by_x){(float)o->points[i].x, (float)o->points[i].y, i};
        qsort(by_x, (size_t)o->count, sizeof *by_x, compare_by_x);
    } else if (o->sorted_count > o->count + o->count / 4) {
        int kept = 0;
        for (int i = 0; i < o->sorted_count; i++)
            if (!o->points[by_x[i].index].is_cut)
                by_x[kept++] = by_x[i];
        o->sorted_count = kept;
    }
}

static int first_from(const outline *o, double x)
{
    int low = 0;
    for (int high = o->sorted_count; low < high;) {
        int middle = (low + high) / 2;
        if (o->cutter->by_x[middle].x < x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* A point on the cut spoils the ear too. So a point on a straight edge stays a corner of
 * triangles, and no crack opens between this face and the next. */
static bool spoils_ear(const outline *o, const outline_point *p, const outline_point *tip)
{
    const outline_point *a = &o->points[tip->before], *c = &o->points[tip->after];
    if (p->is_cut || p->is_convex || is_at(p, a) || is_at(p, c))
        return false;
    if (!is_at(p, tip))
        return turning(a, tip, p) >= 0 && turning(tip, c, p) >= 0 && turning(c, a, p) >= 0;
    /* The outline comes here twice. That matters only if it goes on into the ear. */
    const outline_point *from = &o->points[p->before], *to = &o->points[p->after];
    return (turning(a, tip, from) > 0 && turning(tip, c, from) > 0) ||
           (turning(a, tip, to) > 0 && turning(tip, c, to) > 0);
}

static double least_of(double a, double b, double c)
{
    double less = a < b ? a : b;
    return less < c ? less : c;
}

static bool is_ear(outline *o, const outline_point *tip)
{
    const outline_point *a = &o->points[tip->before], *c = &o->points[tip->after];
    if (!tip->is_convex) { /* a repeated point, or a spike of no width, can simply go */
        double along = (a->x - tip->x) * (c->x - tip->x) + (a->y - tip->y) * (c->y - tip->y);
        return along >= 0 && turning(a, tip, c) == 0;
    }
    if (o->dents == 0)
        return true;
    keep_sorted(o);
    double right = -least_of(-a->x, -tip->x, -c->x), top = -least_of(-a->y, -tip->y, -c->y);
    double bottom = least_of(a->y, tip->y, c->y);
    const point_by_x *by_x = o->cutter->by_x;
    int first = first_from(o, least_of(a->x, tip->x, c->x)), i = first;
    bool is_spoilt = false;
    for (; !is_spoilt && i < o->sorted_count && by_x[i].x <= right; i++)
        is_spoilt = by_x[i].y >= bottom && by_x[i].y <= top &&
                    spoils_ear(o, &o->points[by_x[i].index], tip);
    o->cutter->steps += 8 + i - first;
    return !is_spoilt;
}

static void enqueue(outline *o, int index)
{
    o->points[index].turn = o->tail;
    o->cutter->queue[o->tail++] = index;
}

/* Its neighbours go to the back of the queue, which keeps the triangles from growing thin. */
static void cut_off(outline *o, int index)
{
    outline_point *tip = &o->points[index];
    int *triangle = o->cutter->triangles[o->triangle_count++];
    triangle[0] = tip->before;
    triangle[1] = index;
    triangle[2] = o->any_point = tip->after;
    tip->is_cut = true;
    o->count--;
    o->dents -= !tip->is_convex;
    o->points[tip->before].after = tip->after;
    o->points[tip->after].before = tip->before;
    judge_point(o, tip->before);
    judge_point(o, tip->after);
    enqueue(o, tip->before);
    enqueue(o, tip->after);
}

static bool is_out_of_time(const outline *o)
{
    return o->cutter->steps > SPARE_STEPS;
}

/* Tries every point, and again whenever it loses a neighbour. False if it found no ear. */
static bool cut_ears(outline *o)
{
    int count_before = o->count;
    o->head = o->tail = 0;
    for (int i = o->any_point; o->tail < o->count; i = o->points[i].after)
        enqueue(o, i);
    o->cutter->steps += 4 * (int64_t)o->count;
    for (; o->head < o->tail && o->count > 3 && !is_out_of_time(o); o->head++) {
        int index = o->cutter->queue[o->head];
        if (o->points[index].turn == o->head && is_ear(o, &o->points[index]))
            cut_off(o, index);
    }
    return o->count < count_before;
}

/* An outline that crosses itself may have no ear. It has no right answer either. */
static int any_convex_point(const outline *o)
{
    int index = o->any_point;
    for (int i = 0; i < o->count && !o->points[index].is_convex; i++)
        index = o->points[index].after;
    return index;
}

static void cut_outline(outline *o)
{
    while (o->count > 3 && !is_out_of_time(o))
        if (!cut_ears(o))
            cut_off(o, any_convex_point(o));
    o->cutter->gave_up |= o->count > 3 && o->dents > 0;
    while (o->count > 2) {
        o->tail = 0;
        cut_off(o, o->points[o->any_point].after);
    }
}

static bool make_room(polygon_cutter *cutter, int count)
{
    if (count <= cutter->room)
        return true;
    polygon_cutter_free(cutter);
    size_t room = (size_t)count;
    cutter->triangles = malloc(room * sizeof *cutter->triangles);
    cutter->points = malloc(room * sizeof *cutter->points);
    cutter->by_x = malloc(room * sizeof *cutter->by_x);
    cutter->queue = malloc(3 * room * sizeof *cutter->queue); /* all, and two for each cut */
    if (!cutter->triangles || !cutter->points || !cutter->by_x || !cutter->queue)
        return false;
    cutter->room = count;
    return true;
}

/* Most polygons are quads whose two halves face the same way. */
static bool is_plain_quad(const float3 *positions, const face_corner *corners)
{
    float3 a = positions[corners[0].position], b = positions[corners[1].position];
    float3 c = positions[corners[2].position], d = positions[corners[3].position];
    return wide_dot(area_normal(a, b, c), area_normal(a, c, d)) > 0;
}

bool cut_polygon(polygon_cutter *cutter, const float3 *positions, const face_corner *corners,
                 int count)
{
    if (!make_room(cutter, count))
        return false;
    if (count == 4 && is_plain_quad(positions, corners)) {
        static const int halves[2][3] = {{0, 1, 2}, {0, 2, 3}};
        memcpy(cutter->triangles, halves, sizeof halves);
        return true;
    }
    if (cutter->steps > SPARE_STEPS) /* one polygon's overrun is not the next one's debt */
        cutter->steps = SPARE_STEPS;
    cutter->steps -= STEPS_PER_CORNER * (int64_t)count;
    outline o = {.cutter = cutter, .points = cutter->points, .count = count};
    flatten(&o, positions, corners);
    cut_outline(&o);
    return true;
}

void polygon_cutter_free(polygon_cutter *cutter)
{
    free(cutter->triangles);
    free(cutter->points);
    free(cutter->by_x);
    free(cutter->queue);
    *cutter = (polygon_cutter){.gave_up = cutter->gave_up, .steps = cutter->steps};
}
