#include "store/daily/sales.h"

#include "base/names.h"
#include "store/sql.h"

#include <stdlib.h>

static void set_key(lw_item_keys *keys, size_t index, const char *name)
{
    char *key = lw_name_key(name);
    lw_copy_into(keys->keys[index], sizeof keys->keys[index], key);
    free(key);
}

lw_item_keys lw_item_keys_of(lw_store *store, const char *name, const char *item)
{
    lw_item_keys keys = {0};
    set_key(&keys, 0, lw_or(item, name));
    set_key(&keys, 1, name);
    lw_cursor row = {.statement = lw_sql(store,
                                         "SELECT id, changed_by, name_key, other_key FROM "
                                         "sales_item WHERE (name_key IN (?1, ?2) "
                                         "OR (other_key != '' AND other_key IN (?1, ?2))) AND "
                                         "EXISTS (SELECT 1 FROM sales_span WHERE item = id) "
                                         "ORDER BY name_key = ?1 DESC, name_key = ?2 DESC, id",
                                         "tt", keys.keys[0], keys.keys[1])};
    if (lw_sql_row(store, row.statement)) {
        keys.sales_item = lw_next_integer(&row);
        keys.changed_by = lw_next_integer(&row);
        lw_next_into(&row, keys.keys[2], sizeof keys.keys[2]);
        lw_next_into(&row, keys.keys[3], sizeof keys.keys[3]);
    }
    for (size_t i = 2; i < LW_COUNT(keys.keys); i++)
        if (!*keys.keys[i])
            set_key(&keys, i, name);
    return keys;
}

lw_item_keys lw_item_keys_named(lw_store *store, const char *name)
{
    lw_strings items = lw_sql_strings(
        store,
        lw_sql(store,
               "SELECT inputs ->> 'item' FROM scenario JOIN revision ON revision.scenario = id "
               "AND number = scenario.revision WHERE name_key = name_key(?) AND NOT removed",
               "t", name));
    const lw_item_keys keys = lw_item_keys_of(store, name, items.count ? items.items[0] : NULL);
    lw_strings_free(&items);
    return keys;
}

lw_sales_record lw_sales_read(lw_store *store, int64_t sales_item)
{
    lw_sales_record record = {0};
    sqlite3_stmt *rows = lw_sql(store,
                                "SELECT first_day, last_day, max(last_day) OVER () FROM sales_span "
                                "WHERE item = ? ORDER BY first_day",
                                "i", sales_item);
    while (lw_sql_row(store, rows)) {
        lw_cursor row = {rows, 0};
        const long first = lw_next_day(&row);
        const long last = lw_next_day(&row);
        if (record.count == 0)
            record = lw_record_start(first, (size_t)(lw_next_day(&row) + 1 - first));
        for (long day = first; day <= last; day++)
            record.units[day - record.first_day] = 0;
    }
    rows = lw_sql(store,
                  "SELECT day, units, kind FROM sale WHERE item = ?1 AND day >= ?2 AND day < ?3",
                  "iii", sales_item, (int64_t)record.first_day, (int64_t)lw_record_end(&record));
    while (record.count > 0 && lw_sql_row(store, rows)) {
        lw_cursor row = {rows, 0};
        const int64_t place = lw_next_integer(&row) - record.first_day;
        record.units[place] = lw_next_number(&row);
        record.kinds[place] = (unsigned char)lw_next_integer(&row);
    }
    return record;
}

double lw_sales_price(lw_store *store, int64_t sales_item, long day)
{
    lw_cursor row = {
        .statement = lw_sql(
            store,
            "SELECT sum(units * price) / sum(units) FROM (SELECT units, price FROM sale "
            "WHERE item = ? AND day < ? AND price > 0 AND units > 0 ORDER BY day DESC LIMIT 28)",
            "ii", sales_item, (int64_t)day)};
    return lw_sql_row(store, row.statement) ? lw_next_number(&row) : NAN;
}

lw_ids lw_oldest_sales_items(lw_store *store, int limit)
{
    return lw_sql_ids(
        store, lw_sql(store,
                      "SELECT id FROM sales_item ORDER BY (SELECT day FROM sale "
                      "WHERE item = id AND units > 0 ORDER BY day) NULLS LAST, name_key LIMIT ?",
                      "n", limit));
}

lw_strings lw_items_without_scenario(lw_store *store, long day)
{
    return lw_sql_strings(
        store,
        lw_sql(
            store,
            "WITH known AS (SELECT name_key FROM scenario UNION SELECT name_key(inputs ->> 'item') "
            "FROM scenarios WHERE inputs ->> 'item' IS NOT NULL) "
            "SELECT name FROM sales_item WHERE name_key NOT IN known AND other_key NOT IN known "
            "AND EXISTS (SELECT 1 FROM sale WHERE item = id AND day < ?) ORDER BY name",
            "y", day));
}
