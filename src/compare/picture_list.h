/* The pictures under some folders, by their names within them. */
#ifndef COMPARE_PICTURE_LIST_H
#define COMPARE_PICTURE_LIST_H

#include "base/error.h"

typedef struct {
    char **names; /* sorted, and each once */
    int count;
} picture_list;

/* Adds the files that have a picture's extension. Hidden ones are left out, and so are
 * links that lead back up. */
bool list_pictures(picture_list *list, const char *folder, error *why);
bool picture_list_has(const picture_list *list, const char *name);

/* False without memory. */
bool picture_list_merge(picture_list *list, const picture_list *more);
void picture_list_free(picture_list *list);

#endif
