/* Several accounts of one shelf. They have the same lots, but not the same units in them. */
#ifndef LW_DAILY_SHELVES_H
#define LW_DAILY_SHELVES_H

#include "daily/item.h"

typedef struct {
    long received, expires;
    double decay; /* the share that goes on the night at hand */
} lw_lot_dates;

static inline lw_lot_dates lw_fresh_lot(const lw_daily_item *item, long received)
{
    return (lw_lot_dates){received, received + item->life - 1, 0};
}

/* Start it as {.count = n}. */
typedef struct {
    size_t count;
    lw_lot_dates *lots; /* the oldest first */
    size_t lot_count;
    double *units; /* each shelf has a row of `room` */
    size_t room;
} lw_shelves;

static inline double *lw_units_on(const lw_shelves *shelves, size_t shelf)
{
    return shelves->units + shelf * shelves->room;
}

/* The place of the lot with these dates, which is added, empty, if there is none. */
size_t lw_lot_place(lw_shelves *shelves, lw_lot_dates dates);
void lw_drop_empty_lots(lw_shelves *shelves);
/* The i-th of the new shelves is a copy of the sources[i]-th; with NULL, of the first. */
lw_shelves lw_shelves_copy(const lw_shelves *shelves, const size_t *sources, size_t count);
void lw_shelves_free(lw_shelves *shelves);

double lw_shelf_total(const lw_shelves *shelves, size_t shelf);
/* Returns the units that were not there to take. */
double lw_shelf_take(lw_shelves *shelves, size_t shelf, double units, bool is_newest_first);
void lw_shelf_scale(lw_shelves *shelves, size_t shelf, double factor);

#endif
