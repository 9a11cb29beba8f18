#include "store/daily/inactive.h"

#include "store/sql.h"

bool lw_is_known_inactive(lw_store *store, int64_t item, long last_active_day)
{
    return lw_sql_integer(store, lw_sql(store,
                                        "SELECT 1 FROM inactive_notice WHERE shop = this_shop() "
                                        "AND item = ? AND last_active_day IS ?",
                                        "iy", item, last_active_day));
}

void lw_note_inactive(lw_store *store, int64_t item, long last_active_day)
{
    lw_sql_run(store, lw_sql(store, "REPLACE INTO inactive_notice VALUES (this_shop(), ?, ?)", "iy",
                             item, last_active_day));
}
