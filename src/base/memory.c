#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void (*last_act)(void);

void lw_on_out_of_memory(void (*act)(void))
{
    last_act = act;
}

void *lw_allocated(void *memory)
{
    if (!memory) {
        if (last_act)
            last_act();
        fputs("lotwise: out of memory; nothing was left half done\n", stderr);
        _Exit(EXIT_FAILURE); /* other threads may be running, so nothing is torn down */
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
    enum {
        LEAST_CAPACITY = 4 /* and the others are powers of two */
    };
    if (count == 0 || (count >= LEAST_CAPACITY && (count & (count - 1)) == 0))
        items = lw_resize(items, count ? 2 * count : LEAST_CAPACITY, size);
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
