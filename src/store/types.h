/* What every part of the store shares. */
#ifndef LW_STORE_TYPES_H
#define LW_STORE_TYPES_H

#include "base/error.h"

#include <stdint.h>

typedef struct lw_store lw_store;

typedef struct {
    int64_t *items;
    size_t count;
} lw_ids;

/* Who did something, and when (ISO 8601, UTC). */
typedef struct {
    char user[64];
    char time[32];
} lw_stamp;

#endif
