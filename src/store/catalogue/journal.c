#include "store/catalogue/journal.h"

#include "store/sql.h"

#include <stdlib.h>

int64_t lw_journal_add(lw_store *store, int64_t scenario_id, const char *action, const char *format,
                       ...)
{
    char detail[4 * LW_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    lw_vformat(detail, sizeof detail, format, arguments);
    va_end(arguments);
    return lw_sql_run(store, lw_sql(store,
                                    "INSERT INTO journal (scenario, action, detail, user, time) "
                                    "VALUES (nullif(?, 0), ?, ?, ?, " LW_SQL_NOW ")",
                                    "ittt", scenario_id, action, detail, store->user));
}

lw_spec lw_defaults_read(lw_store *store)
{
    lw_cursor row = {.statement =
                         lw_sql(store, "SELECT inputs FROM default_set ORDER BY id DESC", "")};
    return lw_sql_row(store, row.statement) ? lw_next_spec(store, &row) : (lw_spec){0};
}

void lw_defaults_write(lw_store *store, const lw_spec *defaults)
{
    char *inputs = lw_spec_to_json(defaults);
    lw_sql_run(store, lw_sql(store, "INSERT INTO default_set (inputs) VALUES (?)", "t", inputs));
    free(inputs);
}

#define LAST_ID(rows) "coalesce((SELECT max(id) FROM " rows "), 0)"
#define LAST_SETTINGS LAST_ID("default_set") " + " LAST_ID("currency")

int64_t lw_records_stamp(lw_store *store)
{
    if (store->records_stamp < 0 || store->is_writing)
        store->records_stamp = lw_sql_integer(
            store, lw_sql(store,
                          "SELECT " LAST_ID("import") " + " LAST_ID("alias") " + " LAST_ID(
                              "movement") " + " LAST_ID("event") " + " LAST_SETTINGS,
                          ""));
    return store->records_stamp;
}

int64_t lw_terms_stamp(lw_store *store)
{
    return lw_sql_integer(
        store,
        lw_sql(store,
               "SELECT " LAST_ID(
                   "import WHERE kind NOT IN ('scenarios', 'sales', 'stock', 'count', 'waste', "
                   "'orders', 'calendar')") " + " LAST_SETTINGS,
               ""));
}
