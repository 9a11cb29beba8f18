#include "base/arena.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum {
    SPARE_BYTES = 160 /* enough for the rest of a usual scenario */
};

struct lw_arena_block {
    struct lw_arena_block *older;
    size_t free_count; /* at the start of `bytes` */
    char bytes[];
};

char *lw_arena_copy(lw_arena *arena, const char *text)
{
    const size_t size = strlen(text) + 1;
    struct lw_arena_block *block = arena->newest;
    if (!block || block->free_count < size) {
        block = lw_resize(NULL, 1, sizeof *block + size + SPARE_BYTES);
        block->older = arena->newest;
        block->free_count = size + SPARE_BYTES;
        arena->newest = block;
    }
    block->free_count -= size;
    return memcpy(block->bytes + block->free_count, text, size);
}

void lw_arena_free(lw_arena *arena)
{
    while (arena->newest) {
        struct lw_arena_block *block = arena->newest;
        arena->newest = block->older;
        free(block);
    }
}
