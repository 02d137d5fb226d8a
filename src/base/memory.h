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

/* These two change the array's pointer in place, and return it. A failure leaves it as it was.
 * MAKE_ROOM is for one more item, in an array of `count` that has only ever grown by that call. */
#define RESIZE(array, count) array_resize(&(array), (count), sizeof *(array))
// NOLINTNEXTLINE(bugprone-sizeof-expression): the items may be pointers
#define MAKE_ROOM(array, count) array_make_room(&(array), (count), sizeof *(array))
void *array_resize(void *pointer, size_t count, size_t item_size);
void *array_make_room(void *pointer, int count, size_t item_size);

char *copy_of_text(const char *text);

#endif
