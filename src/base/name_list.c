#include "base/name_list.h"

#include "base/checksum.h"
#include "base/memory.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* The slot that holds the name, or the free one where it belongs. */
static int *slot_of(const name_list *list, const char *name)
{
    size_t last = (size_t)list->slot_count - 1;
    size_t at = (size_t)hash_bytes(0, name, strlen(name)) & last;
    while (list->slots[at] && strcmp(list->names[list->slots[at] - 1], name) != 0)
        at = (at + 1) & last;
    return &list->slots[at];
}

int names_find(const name_list *list, const char *name)
{
    return list->slots ? *slot_of(list, name) - 1 : -1;
}

static bool keep_half_free(name_list *list)
{
    if (2 * list->count < list->slot_count)
        return true;
    int slot_count = list->slot_count ? 2 * list->slot_count : 16;
    int *slots = calloc((size_t)slot_count, sizeof *slots);
    if (!slots)
        return false;
    free(list->slots);
    list->slots = slots;
    list->slot_count = slot_count;
    for (int i = 0; i < list->count; i++)
        *slot_of(list, list->names[i]) = i + 1;
    return true;
}

int names_add(name_list *list, const char *name)
{
    int found = names_find(list, name);
    if (found >= 0 || !keep_half_free(list))
        return found;
    if (!MAKE_ROOM(list->names, list->count))
        return -1;
    list->names[list->count] = copy_of_text(name);
    if (!list->names[list->count])
        return -1;
    *slot_of(list, name) = list->count + 1;
    return list->count++;
}

void names_free(name_list *list)
{
    for (int i = 0; i < list->count; i++)
        free(list->names[i]);
    free(list->names);
    free(list->slots);
    *list = (name_list){0};
}
