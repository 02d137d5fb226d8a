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

#endif
