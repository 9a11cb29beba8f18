#include "store/daily/sales.h"

#include "base/date.h"
#include "base/memory.h"
#include "forecast/early_stops.h"
#include "store/sql.h"

#include <stdlib.h>

int64_t lw_sales_stamp(lw_store *store, int64_t item)
{
    return lw_sql_integer(
        store, lw_sql(store,
                      "SELECT max(changed_by) FROM alias WHERE item = ? AND EXISTS (SELECT 1 "
                      "FROM sales_span WHERE shop = this_shop() AND alias = id)",
                      "i", item));
}

/* Zeros on the days that files have covered. */
static lw_sales_record read_spans(lw_store *store, int64_t item)
{
    lw_sales_record record = {0};
    sqlite3_stmt *rows = lw_sql(store,
                                "SELECT first_day, last_day, max(last_day) OVER () FROM sales_span "
                                "WHERE " LW_SQL_OF_ITEM " ORDER BY first_day",
                                "i", item);
    while (lw_sql_row(store, rows)) {
        lw_cursor row = {rows, 0};
        const long first = lw_next_day(&row);
        const long last = lw_next_day(&row);
        if (record.count == 0)
            record = lw_record_start(first, (size_t)(lw_next_day(&row) + 1 - first));
        for (long day = first; day <= last; day++)
            record.units[day - record.first_day] = 0;
    }
    return record;
}

lw_sales_record lw_sales_read(lw_store *store, int64_t item, long day)
{
    lw_sales_record record = read_spans(store, item);
    lw_sale_times *times = NULL;
    size_t timed = 0;
    int64_t *imports = lw_allocate(record.count, sizeof *imports);
    sqlite3_stmt *rows = lw_sql(store,
                                "SELECT day, units, kind, import, lines, last_share, mean_share "
                                "FROM sale WHERE " LW_SQL_OF_ITEM " AND day >= ?2 AND day < ?3",
                                "iyy", item, record.first_day, lw_record_end(&record));
    while (record.count > 0 && lw_sql_row(store, rows)) {
        lw_cursor row = {rows, 0};
        const int64_t place = lw_next_integer(&row) - record.first_day;
        const double units = lw_next_number(&row);
        const unsigned char kind = (unsigned char)lw_next_integer(&row);
        const int64_t import = lw_next_integer(&row);
        const bool is_added =
            imports[place] != 0 && (import == imports[place] || units != record.units[place]);
        record.units[place] = is_added ? record.units[place] + units : units;
        record.kinds[place] = kind > record.kinds[place] ? kind : record.kinds[place];
        imports[place] = import;
        const double lines = lw_next_number(&row);
        if (lines > 0 && !is_added && record.first_day + place < day) {
            const double last = lw_next_number(&row);
            *LW_APPEND(times, timed) =
                (lw_sale_times){record.first_day + place, lines, last, lw_next_number(&row)};
        }
    }
    lw_mark_early_stops(&record, times, timed);
    free(times);
    free(imports);
    return record;
}

lw_sales_overlap lw_overlap_of(lw_store *store, int64_t item, int64_t other)
{
    static const char sql[] =
        "SELECT count(*), total(own.units = other.units AND own.import != other.import) FROM sale "
        "AS own "
        "JOIN sale AS other USING (shop, day) WHERE shop IN (SELECT id FROM shop) AND own.alias IN "
        "(SELECT id "
        "FROM alias WHERE item = ?) AND other.alias IN (SELECT id FROM alias WHERE item = ?)";
    lw_cursor row = {.statement = lw_sql(store, sql, "ii", item, other)};
    if (!lw_sql_row(store, row.statement))
        return (lw_sales_overlap){0};
    const long days = (long)lw_next_integer(&row);
    const long repeated = (long)lw_next_integer(&row);
    return (lw_sales_overlap){days - repeated, repeated};
}

size_t lw_prices_read(lw_store *store, int64_t item, long day, lw_priced_day days[LW_PRICED_DAYS])
{
    size_t count = 0;
    sqlite3_stmt *rows =
        lw_sql(store,
               "SELECT day, units, price FROM sale WHERE " LW_SQL_OF_ITEM
               " AND day < ?2 AND price > 0 AND units > 0 ORDER BY day DESC LIMIT ?3",
               "iyn", item, day, LW_PRICED_DAYS);
    for (; lw_sql_row(store, rows); count++) {
        lw_cursor row = {rows, 0};
        days[count].day = lw_next_day(&row);
        days[count].units = lw_next_number(&row);
        days[count].price = lw_next_number(&row);
    }
    return count;
}

long lw_sales_end(lw_store *store)
{
    lw_cursor row = {
        .statement =
            lw_sql(store, "SELECT max(last_day) + 1 FROM sales_span WHERE shop = this_shop()", "")};
    return lw_sql_row(store, row.statement) ? lw_next_day(&row) : LW_NO_DAY;
}

#define SOLD_UNDER_ALIAS "FROM sale WHERE shop = this_shop() AND alias = alias.id"

lw_ids lw_oldest_sales_items(lw_store *store, int limit)
{
    return lw_sql_ids(store,
                      lw_sql(store,
                             "SELECT item FROM alias WHERE sold_as IS NOT NULL GROUP BY item ORDER "
                             "BY min((SELECT day " SOLD_UNDER_ALIAS
                             " AND units > 0 ORDER BY day)) NULLS LAST, min(name_key) LIMIT ?",
                             "n", limit));
}

lw_strings lw_items_without_scenario(lw_store *store, long day)
{
    return lw_sql_strings(
        store,
        lw_sql(store,
               "SELECT min(sold_as) FROM alias WHERE item NOT IN (SELECT item FROM scenario JOIN "
               "alias ON "
               "alias.id = scenario.alias) AND name_key NOT IN (SELECT name_key FROM scenario) AND "
               "EXISTS (SELECT 1 " SOLD_UNDER_ALIAS " AND day < ?) GROUP BY item ORDER BY 1",
               "y", day));
}
