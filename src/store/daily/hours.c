#include "store/daily/hours.h"

#include "base/date.h"
#include "store/sql.h"

#include <gsl/gsl_statistics_double.h>

enum {
    USUAL_DAYS = 8 * LW_DAYS_PER_WEEK
};

#define DAYS                                                                                       \
    "FROM trading_day AS own WHERE shop = this_shop() AND import = (SELECT max(import) FROM "      \
    "trading_day AS other "                                                                        \
    "WHERE shop = own.shop AND day = own.day AND " LW_SQL_STANDS("other.import") ")"

lw_hours lw_usual_hours(lw_store *store, long day)
{
    double opens[USUAL_DAYS];
    double closes[USUAL_DAYS];
    size_t count = 0;
    for (int step = LW_DAYS_PER_WEEK; step > 0 && count == 0; step -= LW_DAYS_PER_WEEK - 1) {
        sqlite3_stmt *rows =
            lw_sql(store,
                   "SELECT first_minute, last_minute " DAYS " AND NOT is_partial AND day < ?1 "
                   "AND day >= ?1 - ?2 AND (?1 - day) % ?3 = 0",
                   "ynn", day, USUAL_DAYS, step);
        for (; lw_sql_row(store, rows); count++) {
            lw_cursor row = {rows, 0};
            opens[count] = lw_next_number(&row);
            closes[count] = lw_next_number(&row);
        }
    }
    if (count == 0)
        return (lw_hours){8 * 60, 18 * 60, false};
    return (lw_hours){(int)gsl_stats_median(opens, 1, count),
                      (int)gsl_stats_median(closes, 1, count), true};
}

lw_hours lw_hours_on(lw_store *store, long day)
{
    lw_cursor row = {.statement = lw_sql(
                         store, "SELECT first_minute, last_minute " DAYS " AND day = ?", "y", day)};
    lw_hours hours = {.is_known = lw_sql_row(store, row.statement)};
    if (hours.is_known) {
        hours.opens = (int)lw_next_integer(&row);
        hours.closes = (int)lw_next_integer(&row);
    }
    return hours;
}

bool lw_note_trading_day(lw_store *store, int64_t import, long day, lw_hours hours, bool is_partial)
{
    if (lw_sql_integer(store,
                       lw_sql(store,
                              "SELECT 1 " DAYS " AND (day, first_minute, last_minute) = (?, ?, ?)",
                              "ynn", day, hours.opens, hours.closes)))
        return false;
    if (import != 0)
        lw_sql_run(store,
                   lw_sql(store, "INSERT INTO trading_day VALUES (this_shop(), ?, ?, ?, ?, ?)",
                          "yinnn", day, import, hours.opens, hours.closes, is_partial));
    return true;
}

lw_ids lw_partial_days(lw_store *store)
{
    return lw_sql_ids(
        store,
        lw_sql(
            store,
            "SELECT day " DAYS
            " AND is_partial AND NOT EXISTS (SELECT 1 FROM import AS later WHERE id > own.import "
            "AND own.day BETWEEN first_day AND last_day AND " LW_SQL_STANDS("later.id") ")",
            ""));
}
