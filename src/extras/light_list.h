/* The objects that --light-sampling aims at. */
#ifndef EXTRAS_LIGHT_LIST_H
#define EXTRAS_LIGHT_LIST_H

#include <stdint.h>

typedef struct {
    int32_t *objects;
    int32_t *is_listed; /* by object */
    int count;
} light_list;

#endif
