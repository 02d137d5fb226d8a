/* Pairs two folders' pictures. Equal names pair first. Of the rest, two pair if they alone have
 * their stem, which is the name with its subfolders and without its extension. */
#ifndef COMPARE_STEMS_H
#define COMPARE_STEMS_H

#include "compare/picture_list.h"

typedef struct {
    const char *names[2]; /* expected and new; both the name asked for, unless a stem pairs two */
    bool is_ambiguous;    /* the other folder has the stem, but more than two files share it */
} stem_pair;

stem_pair pair_by_stem(const picture_list sides[2], const char *name);

/* Fills an empty list with a name for each pair: the expected one's, if there is one.
 * False without memory. */
bool name_pairs(const picture_list sides[2], picture_list *names);

#endif
