#include "app/catalogue/suppliers.h"

#include <stdlib.h>

bool lw_select_terms(lw_store *store, const lw_terms_filter *filter, lw_ids *ids, lw_error *error)
{
    *ids = (lw_ids){0};
    if (!lw_store_read(store, error))
        return false;
    *ids = lw_quote_ids(store, filter);
    return lw_store_finish(store, true, error);
}

void lw_read_terms_row(lw_store *store, int64_t id, lw_table *table, void *context)
{
    (void)context;
    lw_quote_record record;
    if (lw_quote_read(store, id, &record))
        lw_put_quote(table, &record);
}

bool lw_list_terms(lw_store *store, const lw_terms_filter *filter, bool with_state,
                   lw_writer *writer, lw_error *error)
{
    lw_ids ids;
    lw_table table = {0};
    lw_add_terms_columns(&table, with_state);
    const bool ok =
        lw_select_terms(store, filter, &ids, error) &&
        (ids.count > 0 || !filter->supplier || filter->item ||
         LW_FAIL(error, LW_NOT_FOUND, "there are no terms from '%.255s'; 'lotwise terms' lists all",
                 filter->supplier)) &&
        lw_stream_rows(store, &ids, lw_read_terms_row, NULL, &table, writer, error);
    lw_table_free(&table);
    free(ids.items);
    return ok;
}
