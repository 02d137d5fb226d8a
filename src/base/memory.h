/* Allocation. Every function returns NULL when memory runs out. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Zeroed, and aligned for the widest lanes. Release it with aligned_free. */
void *aligned_zeroed(size_t size);
void aligned_free(void *memory);

/* For a large block that will be read at random, before it is filled. It is only a hint. */
void prefer_huge_pages(void *memory, size_t size);

/* Makes room for one more item in an array that has only ever grown through this call. */
void *array_grow(void *items, int count, size_t item_size);

char *copy_of_text(const char *text);

#endif
