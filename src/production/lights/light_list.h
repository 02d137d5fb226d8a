/* The objects that --light-sampling aims at. */
#ifndef PRODUCTION_LIGHTS_LIGHT_LIST_H
#define PRODUCTION_LIGHTS_LIGHT_LIST_H

#include <stdint.h>

enum { LIGHT_TICKETS = 1 << 22 };

typedef struct {
    int32_t *objects;
    int32_t *is_listed; /* by object */
    int count;

    /* A light is picked by drawing one of the tickets. Without these, all are as likely. */
    int32_t *first_ticket; /* in the order of `objects` */
    int32_t *tickets_held; /* by object */
} light_list;

#endif
