#include "app/import/stage_terms.h"

#include "base/pipeline.h"
#include "importers/terms_file.h"
#include "store/import/terms_staging.h"

enum {
    ROWS_AT_ONCE = 1024
};

typedef struct {
    long line;
    size_t quote_count;
    long contradicted_line; /* 0 if none */
} row;

typedef struct {
    row rows[ROWS_AT_ONCE];
    lw_quote quotes[ROWS_AT_ONCE + LW_MAX_BREAKS + 1];
    size_t row_count, quote_count;
} chunk;

typedef struct {
    lw_store *store;
    lw_sheet *sheet;
    lw_currency_marks *marks;
    lw_row_status status;
    lw_quote previous;
    long good_rows;
} staging;

static bool read_chunk(void *context, void *item, size_t *chunks, lw_error *error)
{
    staging *state = context;
    lw_sheet *sheet = state->sheet;
    chunk *part = item;
    part->row_count = part->quote_count = 0;
    while (part->quote_count < ROWS_AT_ONCE && state->status == LW_ROW_READ &&
           (state->status = lw_sheet_next(sheet, "Checking", error)) == LW_ROW_READ) {
        lw_quote *quotes = part->quotes + part->quote_count;
        const size_t count = lw_read_quotes(sheet, state->marks, quotes);
        if (count == 1)
            lw_follow_upper_end(sheet, &state->previous, quotes);
        if (count > 0)
            part->rows[part->row_count++] = (row){lw_sheet_line(sheet), count, 0};
        part->quote_count += count;
    }
    *chunks = part->row_count > 0;
    return state->status != LW_ROW_FAILED;
}

static void stage_chunk(void *context, void *item)
{
    const staging *state = context;
    chunk *part = item;
    const lw_quote *quotes = part->quotes;
    for (row *own = part->rows; own < part->rows + part->row_count; quotes += own++->quote_count)
        own->contradicted_line = lw_stage_quotes(state->store, quotes, own->quote_count, own->line);
}

static bool reject_contradictions(void *context, void *item, size_t chunks, lw_error *error)
{
    (void)chunks;
    staging *state = context;
    lw_sheet *sheet = state->sheet;
    const chunk *part = item;
    const lw_quote *quotes = part->quotes;
    for (const row *own = part->rows; own < part->rows + part->row_count;
         quotes += own++->quote_count) {
        if (own->contradicted_line == 0)
            state->good_rows++;
        /* Several rows for one supplier are a price list whose columns were not understood. */
        else if (!lw_sheet_has(sheet, LW_TERMS_ITEM))
            return lw_fail_for_item_and_price(sheet, error) ||
                   LW_FAIL_AT(error, "%s", lw_sheet_name(sheet));
        else if (!*quotes->item)
            lw_sheet_reject_rows(sheet, own->line, 1,
                                 "it contradicts line %ld: neither has an item, so both give the "
                                 "supplier's defaults; fill in the item, or keep one",
                                 own->contradicted_line);
        else
            lw_sheet_reject_rows(
                sheet, own->line, 1,
                "it contradicts line %ld, which has the same supplier, item, date and quantity; "
                "keep one, or --map the column that tells them apart to min_qty or supplier_sku",
                own->contradicted_line);
    }
    return true;
}

static void reject_long_ladders(staging *state)
{
    for (lw_long_ladder ladder = {0}; lw_drop_long_ladder(state->store, &ladder);) {
        lw_sheet_reject_rows(state->sheet, ladder.line, ladder.rungs,
                             "%.100s from %.100s has %ld price rows from here on; keep at most %d",
                             ladder.item, ladder.supplier, ladder.rungs, LW_MAX_BREAKS + 1);
        state->good_rows -= ladder.rungs < state->good_rows ? ladder.rungs : state->good_rows;
    }
}

bool lw_stage_terms(lw_store *store, lw_sheet *sheet, lw_currency_marks *marks, long *good_rows,
                    lw_error *error)
{
    staging state = {store, sheet, marks, .status = LW_ROW_READ};
    const bool ok = lw_run_pipeline(&(lw_pipeline){.item_size = sizeof(chunk),
                                                   .chunk_size = 1,
                                                   .read = read_chunk,
                                                   .work = stage_chunk,
                                                   .use = reject_contradictions,
                                                   .context = &state,
                                                   .is_serial = true},
                                    sheet->work_options, error);
    if (ok) {
        lw_find_staged_ladders(store);
        reject_long_ladders(&state);
    }
    if (ok && lw_join_staged_tiers(store) > 0)
        lw_sheet_note(
            sheet, "A maximum that meets the next tier ends its tier, and does not cap the order.");
    *good_rows = state.good_rows;
    return ok;
}
