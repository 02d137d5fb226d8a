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

void *array_grow(void *items, int count, size_t item_size)
{
    /* The capacity is the next power of two, so it need not be stored. */
    if (count & (count - 1))
        return items;
    size_t capacity = count ? 2 * (size_t)count : 1;
    return capacity <= SIZE_MAX / item_size ? realloc(items, capacity * item_size) : NULL;
}

char *copy_of_text(const char *text)
{
    size_t size = strlen(text) + 1;
    char *copy = malloc(size);
    return copy ? memcpy(copy, text, size) : NULL;
}
