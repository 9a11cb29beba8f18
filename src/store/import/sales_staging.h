/* Sales on their way in: staged in temporary tables, which take no lock and little memory, and then
 * merged by one write. Call these within a transaction; see store.h. */
#ifndef LW_STORE_IMPORT_SALES_STAGING_H
#define LW_STORE_IMPORT_SALES_STAGING_H

#include "forecast/record.h"
#include "store/import/terms_staging.h"

typedef struct {
    size_t item; /* its number in the file */
    long day, last_day;
    double units;
    double takings, priced_units; /* of the lines that had a price */
    lw_sale_kind kind;
    double timed_lines, last_minute, total_minutes; /* of the lines that had a time */
} lw_staged_sale;

typedef struct {
    long first, last;
} lw_day_span;

void lw_sales_staging_start(lw_store *store);
void lw_stage_sale(lw_store *store, const lw_staged_sale *sale);

/* Adds up the lines by item and day. A line with no last day stands for `step` days, or with 0 for
 * a month; it is spread evenly over them. Returns the last day. */
long lw_total_staged_sales(lw_store *store, long step, bool excludes_last_day);

/* The share of the day's lines of other items that came before `minute`, if `earlier` of the item's
 * own `lines` did. NaN if they are too few to tell. */
typedef double lw_share_of_trade(const void *context, long day, double minute, double earlier,
                                 double lines);
/* Turns the staged times into such shares. */
void lw_time_staged_sales(lw_store *store, lw_share_of_trade *share, const void *context);

typedef struct {
    const char *source;       /* NULL only counts */
    const lw_day_span *spans; /* the days that the file covers */
    size_t span_count;
    int64_t import;          /* 0 until something changes */
    lw_change_counts counts; /* of days with sales */
    long emptied;            /* days that had sales, and now have none */
} lw_sales_merge;

/* Replaces the sales under the alias, within the spans, by those of the file's item. The figures
 * that differ are kept as history. */
void lw_merge_staged_item(lw_store *store, lw_sales_merge *merge, size_t item, int64_t alias,
                          const char *name);
/* A file speaks for the whole item, so this clears those days under the aliases that it lacks. */
void lw_replace_other_aliases(lw_store *store, lw_sales_merge *merge);
/* A till's export has no line for an item that did not sell. Takes the file to cover those absent
 * items that are slow enough for that, on days that nothing covered before. */
void lw_cover_absent_items(lw_store *store, lw_sales_merge *merge);

/* The days that had sales, of which the merge has left an item none. */
lw_ids lw_emptied_days(lw_store *store);

/* Gives the merge its import, if it has none yet. */
void lw_start_sales_import(lw_store *store, lw_sales_merge *merge);

#endif
