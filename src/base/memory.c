#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#ifdef __linux__
#include <sys/mman.h>
#endif

enum { ALIGNMENT = 64 };

/* Windows has no aligned_alloc. The byte before the block records the padding. */
void *aligned_zeroed(size_t size)
{
    unsigned char *start = size <= SIZE_MAX - ALIGNMENT ? calloc(size + ALIGNMENT, 1) : NULL;
    if (!start)
        return NULL;
    size_t padding = ALIGNMENT - (uintptr_t)start % ALIGNMENT;
    start[padding - 1] = (unsigned char)padding;
    return start + padding;
}

void aligned_free(void *memory)
{
    unsigned char *block = memory;
    if (block)
        free(block - block[-1]);
}

/* With small pages, most such reads would first wait for their address to be looked up. */
void prefer_huge_pages(void *memory, size_t size)
{
#ifdef MADV_HUGEPAGE
    enum { PAGE = 4096, WORTH_IT = 8 << 20 };
    size_t before = (uintptr_t)memory % PAGE;
    if (size >= WORTH_IT)
        madvise((char *)memory - before, before + size, MADV_HUGEPAGE);
#else
    (void)memory, (void)size;
#endif
}

void *array_resize(void *pointer, size_t count, size_t item_size)
{
    void *items;
    memcpy(&items, pointer, sizeof items); /* it may point to any type */
    items = count <= SIZE_MAX / item_size ? realloc(items, count * item_size) : NULL;
    if (items)
        memcpy(pointer, &items, sizeof items);
    return items;
}

void *array_make_room(void *pointer, int count, size_t item_size)
{
    /* The capacity is the next power of two, so it need not be stored. */
    if ((count & (count - 1)) == 0)
        return array_resize(pointer, count ? 2 * (size_t)count : 1, item_size);
    void *items;
    memcpy(&items, pointer, sizeof items);
    return items;
}

char *copy_of_text(const char *text)
{
    size_t size = strlen(text) + 1;
    char *copy = malloc(size);
    return copy ? memcpy(copy, text, size) : NULL;
}
