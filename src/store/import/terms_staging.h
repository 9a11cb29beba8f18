/* Imports on their way in. Rows are staged in temporary tables, which take no lock and little
 * memory, and then moved in by one short write. Call these within a transaction; see store.h. */
#ifndef LW_STORE_IMPORT_TERMS_STAGING_H
#define LW_STORE_IMPORT_TERMS_STAGING_H

#include "base/text.h"
#include "store/catalogue/quotes.h"
#include "store/store.h"
#include "supply/quote.h"

/* How many of each kind of finding are listed. */
enum {
    LW_FINDINGS_LISTED = 20
};

typedef struct {
    long added, changed, unchanged;
} lw_change_counts;

typedef struct {
    long line;
    char supplier[LW_NAME_SIZE];
    char item[LW_NAME_SIZE];
    double from, to;
} lw_rising_price;

typedef struct {
    lw_strings first; /* a few of them */
    long count;
} lw_some_names;

/* What may be a slip in the staged quotes. Nothing is called new while there is nothing else to
 * mistake it for. The caller frees the names. */
typedef struct {
    lw_rising_price rising[LW_FINDINGS_LISTED]; /* with quantity */
    size_t rising_count;
    lw_some_names new_suppliers;
    lw_some_names unknown_items;  /* that no scenario has */
    lw_some_names unsized_trucks; /* their suppliers; see lw_unsized_trucks */
} lw_quote_findings;

void lw_staging_start(lw_store *store);

/* Each returns the line of an earlier row that this one contradicts, or 0. A row that only repeats
 * an earlier one is dropped; lw_stage_name then gives -1. */
long lw_stage_quotes(lw_store *store, const lw_quote *quotes, size_t count, long line);
long lw_stage_name(lw_store *store, const char *name, const char *content, long line);
bool lw_is_name_staged(lw_store *store, const char *name);

/* Groups the staged quotes into ladders. All that follows needs it. */
void lw_find_staged_ladders(lw_store *store);
/* Clears each maximum that only meets the next tier. Returns how many. */
long lw_join_staged_tiers(lw_store *store);
void lw_review_staged_quotes(lw_store *store, lw_quote_findings *findings);
/* The suppliers that have a staged truck_cost with no truck_capacity for it. */
lw_some_names lw_unsized_trucks(lw_store *store);
/* The supplier of every staged quote; none if there are several. */
lw_strings lw_staged_supplier(lw_store *store);

/* Start it as {0}. */
typedef struct {
    int64_t id;
    long line, rungs;
    char item[LW_NAME_SIZE], supplier[LW_NAME_SIZE];
} lw_long_ladder;

/* Takes out of the staged quotes the next ladder that has too many rungs to solve. False if none
 * has. */
bool lw_drop_long_ladder(lw_store *store, lw_long_ladder *ladder);

/* Compares the staged ladders with the stored ones. The rest must follow in the same transaction.
 */
lw_change_counts lw_compare_staged_quotes(lw_store *store);
/* Calls `visit` for each ladder that changes, and then for the first `added` that are new. Those
 * have no rungs before. */
typedef void lw_ladder_visitor(void *context, const lw_quotes *before, const lw_quotes *after);
void lw_visit_staged_ladders(lw_store *store, long added, lw_ladder_visitor *visit, void *context);
/* The items that the staged suppliers quote and the file lacks, as "item from supplier". */
lw_some_names lw_unlisted_quotes(lw_store *store);
/* Withdraws those. Call it before the next. */
void lw_withdraw_unlisted_quotes(lw_store *store, int64_t import);
/* Stores the ladders that differ, and keeps what they replace. */
void lw_merge_staged_quotes(lw_store *store, int64_t import);
/* Records the earlier imports that this one builds on. Call it before any change. */
void lw_build_on_staged_quotes(lw_store *store, int64_t import, bool is_whole_list);

#endif
