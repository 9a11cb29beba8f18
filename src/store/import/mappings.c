#include "store/import/mappings.h"

#include "base/names.h"
#include "store/sql.h"

#include <stdlib.h>

void lw_mapping_save(lw_store *store, const char *supplier, const char *headings,
                     const lw_strings *maps)
{
    lw_text lines = {0};
    for (size_t i = 0; i < maps->count; i++)
        lw_text_join(&lines, "\n", maps->items[i]);
    lw_sql_run(store,
               lw_sql(store, "INSERT INTO mapping (supplier, headings, maps) VALUES (?, ?, ?)",
                      "ttt", supplier, headings, lines.bytes));
    lw_text_free(&lines);
}

lw_strings lw_mapping_find(lw_store *store, const char *supplier, const char *headings)
{
    sqlite3_stmt *rows =
        lw_sql(store,
               "SELECT ?1 != '' AND name_key(supplier) = name_key(?1) AS is_theirs, headings, maps"
               " FROM mapping ORDER BY is_theirs DESC, id DESC",
               "t", supplier);
    while (lw_sql_row(store, rows)) {
        lw_cursor row = {rows, 0};
        const bool is_theirs = lw_next_integer(&row) != 0;
        char *stored = lw_name_unaccented(lw_next_text(&row)); /* format 1 kept the accents */
        const bool fits = is_theirs || lw_is_same_name(stored, headings);
        free(stored);
        if (fits)
            return lw_split(lw_next_text(&row), "\n");
    }
    return (lw_strings){0};
}
