/* Where two pictures differ most, and how. "Brighter" and "darker" speak of the new picture. */
#ifndef COMPARE_FAULT_H
#define COMPARE_FAULT_H

typedef enum {
    FAULT_NONE,
    FAULT_BRIGHTER,
    FAULT_DARKER,
    FAULT_PATTERN,
    FAULT_STRAY_PIXELS
} fault_kind;

typedef struct {
    fault_kind kind;
    int x, y, width, height;
} fault;

/* The places where a test fails, and the rectangle round them. */
typedef struct {
    int count, left, top, right, bottom;
} region;

static inline void region_add(region *r, region more)
{
    if (more.count == 0)
        return;
    if (r->count > 0)
        more = (region){r->count + more.count, r->left < more.left ? r->left : more.left,
                        r->top < more.top ? r->top : more.top,
                        r->right > more.right ? r->right : more.right,
                        r->bottom > more.bottom ? r->bottom : more.bottom};
    *r = more;
}

static inline fault fault_in(fault_kind kind, region r)
{
    return (fault){kind, r.left, r.top, r.right - r.left, r.bottom - r.top};
}

#endif
