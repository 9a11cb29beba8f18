/* Allocation that never returns NULL.
 *
 * Running out of memory ends the process with status 1: the one exit below the front ends. Every
 * write is a transaction or a rename, so nothing is left half done. */
#ifndef LW_BASE_MEMORY_H
#define LW_BASE_MEMORY_H

#include <stddef.h>

/* `act` is called first, on any thread, and must not allocate. NULL for nothing. */
void lw_on_out_of_memory(void (*act)(void));

/* For memory that a library allocated. */
void *lw_allocated(void *memory) __attribute__((returns_nonnull));

/* Zeroed. */
void *lw_allocate(size_t count, size_t size) __attribute__((returns_nonnull));

void *lw_resize(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));

/* Makes room for element `count` of an array that only this function allocates, and zeroes it.
 * The capacity is implied by the count, so a list is just a pointer and a count. */
void *lw_grow(void *items, size_t count, size_t size) __attribute__((returns_nonnull));

/* Appends a zeroed element to such a list and gives its address. */
#define LW_APPEND(items, count)                                                                    \
    ((items) = lw_grow((items), (count), sizeof *(items)), &(items)[(count)++])

/* The same for a new element at `place`, which moves the later ones up. */
void *lw_open_gap(void *items, size_t count, size_t size, size_t place)
    __attribute__((returns_nonnull));
#define LW_INSERT(items, count, place)                                                             \
    ((items) = lw_open_gap((items), (count)++, sizeof *(items), (place)), &(items)[place])

#endif
