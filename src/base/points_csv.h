/* A table of points, as people and their spreadsheets write one. */
#ifndef BASE_POINTS_CSV_H
#define BASE_POINTS_CSV_H

#include "base/buffer.h"

typedef struct {
    int dimensions;
    size_t count;
    double *coordinates; /* point after point; free it */
} point_list;

/* `text` is UTF-8. A message starts with the line's number and a colon. */
bool parse_points(const buffer *text, point_list *points, error *why);

#endif
