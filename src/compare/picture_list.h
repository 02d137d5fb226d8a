/* The pictures under some folders, by their names within them. */
#ifndef COMPARE_PICTURE_LIST_H
#define COMPARE_PICTURE_LIST_H

#include "base/error.h"

typedef struct {
    char **names; /* sorted, and each once */
    int count;
} picture_list;

/* Adds the files that have a picture's extension. Hidden ones are left out. */
bool list_pictures(picture_list *list, const char *folder, error *why);
void picture_list_free(picture_list *list);

#endif
