/* Short texts that are freed together, at the cost of one allocation for many. They never move. */
#ifndef LW_BASE_ARENA_H
#define LW_BASE_ARENA_H

/* Start it as {0}. */
typedef struct {
    struct lw_arena_block *newest;
} lw_arena;

char *lw_arena_copy(lw_arena *arena, const char *text) __attribute__((returns_nonnull));
void lw_arena_free(lw_arena *arena);

#endif
