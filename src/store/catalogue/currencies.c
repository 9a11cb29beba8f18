#include "store/catalogue/currencies.h"

#include "store/sql.h"

#include <math.h>

#define HOME "(SELECT home FROM currency ORDER BY id DESC LIMIT 1)"
#define PRICED_QUOTES "FROM quote WHERE replaced_by IS NULL AND item != ''"

lw_currency lw_home_currency(lw_store *store)
{
    lw_currency home = {""};
    lw_cursor row = {.statement = lw_sql(store, "SELECT " HOME, "")};
    if (lw_sql_row(store, row.statement))
        lw_next_into(&row, home.text, sizeof home.text);
    return home;
}

void lw_currency_insert(lw_store *store, const char *code, const char *home, double rate)
{
    lw_sql_run(
        store,
        lw_sql(store,
               "INSERT INTO currency (code, home, rate, user, time) VALUES (?, ?, ?, ?, " LW_SQL_NOW
               ")",
               "ttdt", code, home, rate, store->user));
}

double lw_currency_rate(lw_store *store, const char *code, lw_stamp *stamp)
{
    lw_cursor row = {
        .statement = lw_sql(store,
                            "SELECT rate, user, time FROM currency WHERE code = ? AND home = " HOME
                            " ORDER BY id DESC",
                            "t", code)};
    if (!lw_sql_row(store, row.statement))
        return NAN;
    const double rate = lw_next_number(&row);
    if (stamp)
        *stamp = lw_next_stamp(&row);
    return rate;
}

lw_currency lw_only_currency(lw_store *store)
{
    lw_currency only = {""};
    lw_cursor row = {
        .statement = lw_sql(store,
                            "SELECT code FROM (SELECT currency AS code " PRICED_QUOTES " LIMIT 1) "
                            "WHERE NOT EXISTS (SELECT 1 " PRICED_QUOTES " AND currency != code)",
                            "")};
    if (lw_sql_row(store, row.statement))
        lw_next_into(&row, only.text, sizeof only.text);
    return only;
}

lw_strings lw_currency_codes(lw_store *store)
{
    return lw_sql_strings(
        store,
        lw_sql(store,
               "SELECT code FROM currency WHERE home = " HOME
               " UNION SELECT currency FROM quote WHERE replaced_by IS NULL AND currency != ''",
               ""));
}
