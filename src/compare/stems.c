#include "compare/stems.h"

#include "image/formats.h"

#include <stdlib.h>
#include <string.h>

/* The bytes of two formats say nothing about their pixels, so only what we decode has a stem. */
static bool seeks_partner(const picture_list sides[2], const char *name)
{
    return format_by_name(name) != FILE_FOREIGN &&
           !(picture_list_has(&sides[0], name) && picture_list_has(&sides[1], name));
}

static int first_with_prefix(const picture_list *list, const char *prefix, size_t length)
{
    int low = 0, high = list->count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (strncmp(list->names[middle], prefix, length) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

stem_pair pair_by_stem(const picture_list sides[2], const char *name)
{
    stem_pair alone = {{name, name}, false}, found = alone;
    const char *dot = strrchr(name, '.');
    if (!dot || !seeks_partner(sides, name))
        return alone;
    size_t length = (size_t)(dot - name) + 1;
    int counts[2] = {0, 0};
    for (int side = 0; side < 2; side++) {
        const picture_list *list = &sides[side];
        for (int i = first_with_prefix(list, name, length);
             i < list->count && strncmp(list->names[i], name, length) == 0; i++) {
            if (!strpbrk(list->names[i] + length, "./") && seeks_partner(sides, list->names[i])) {
                found.names[side] = list->names[i];
                counts[side]++;
            }
        }
    }
    alone.is_ambiguous = counts[0] > 0 && counts[1] > 0;
    return counts[0] == 1 && counts[1] == 1 ? found : alone;
}

bool name_pairs(const picture_list sides[2], picture_list *names)
{
    if (!picture_list_merge(names, &sides[0]) || !picture_list_merge(names, &sides[1]))
        return false;
    int kept = 0;
    for (int i = 0; i < names->count; i++) {
        char *name = names->names[i];
        if (strcmp(pair_by_stem(sides, name).names[0], name) == 0)
            names->names[kept++] = name;
        else
            free(name);
    }
    names->count = kept;
    return true;
}
