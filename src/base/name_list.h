/* Numbers names in the order that they are first met. A hash table finds them again. */
#ifndef BASE_NAME_LIST_H
#define BASE_NAME_LIST_H

typedef struct {
    char **names;
    int count;
    int *slots; /* each holds a name's number plus 1, or 0 if it is free */
    int slot_count;
} name_list;

/* The name's number, or -1. */
int names_find(const name_list *list, const char *name);

/* The same, but a new name is copied into the list. -1 means no memory. */
int names_add(name_list *list, const char *name);
void names_free(name_list *list);

#endif
