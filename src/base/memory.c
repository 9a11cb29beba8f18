#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *lw_allocated(void *memory)
{
    if (!memory) {
        fputs("lotwise: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return memory;
}

void *lw_allocate(size_t count, size_t size)
{
    return lw_allocated(calloc(count ? count : 1, size));
}

void *lw_resize(void *memory, size_t count, size_t size)
{
    return lw_allocated(count > SIZE_MAX / size ? NULL
                                                : realloc(memory, (count ? count : 1) * size));
}

void *lw_grow(void *items, size_t count, size_t size)
{
    const size_t is_full = (count & (count - 1)) == 0; /* capacities are powers of two */
    if (is_full)
        items = lw_resize(items, 2 * count, size);
    memset((char *)items + count * size, 0, size);
    return items;
}

void *lw_open_gap(void *items, size_t count, size_t size, size_t place)
{
    char *bytes = lw_grow(items, count, size);
    memmove(bytes + (place + 1) * size, bytes + place * size, (count - place) * size);
    memset(bytes + place * size, 0, size);
    return bytes;
}
