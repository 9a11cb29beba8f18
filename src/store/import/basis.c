#include "store/import/basis.h"

#include "store/catalogue/items.h"
#include "store/catalogue/quote_sql.h"
#include "store/import/basis_sql.h"

#include <stdlib.h>

void lw_build_on(lw_store *store, int64_t import, sqlite3_stmt *earlier)
{
    lw_ids ids = lw_sql_ids(store, earlier);
    for (size_t i = 0; i < ids.count; i++)
        if (ids.items[i] != 0 && ids.items[i] < import)
            lw_sql_run(store, lw_sql(store, "INSERT OR IGNORE INTO import_basis VALUES (?, ?)",
                                     "ii", ids.items[i], import));
    free(ids.items);
}

void lw_build_on_merges(lw_store *store, int64_t import, const char *name, sqlite3_stmt *aliases)
{
    /* A merge that moved both found them together already. */
    static const char sql[] = "SELECT import FROM moved_alias WHERE alias IN (?1, ?2) GROUP BY "
                              "import HAVING count(*) = 1";
    lw_ids ids = lw_sql_ids(store, aliases);
    const int64_t own = ids.count > 0 ? lw_alias_named(store, name).id : 0;
    for (size_t i = 0; i < ids.count; i++)
        if (ids.items[i] != own)
            lw_build_on(store, import, lw_sql(store, sql, "ii", own, ids.items[i]));
    free(ids.items);
}

void lw_build_on_scenario(lw_store *store, int64_t import, const char *name, int64_t scenario_id,
                          const lw_spec *stated, bool states_tags, bool states_note)
{
    static const char sql[] =
        "SELECT (SELECT iif(first_event <= event.id, id, 0) FROM import WHERE last_event >= "
        "first_event AND last_event >= event.id ORDER BY last_event) FROM event WHERE scenario = "
        "?1 "
        "AND CASE WHEN action = 'tag' THEN ?3 WHEN action = 'note' THEN ?4 WHEN action IN ('rm', "
        "'restore', 'rename') OR revision = 1 THEN 1 ELSE EXISTS (SELECT 1 FROM revision AS old "
        "JOIN "
        "revision AS new USING (scenario) JOIN json_each(?2) WHERE scenario = ?1 AND old.number = "
        "event.revision - 1 AND new.number = event.revision AND old.inputs ->> key IS NOT "
        "new.inputs ->> key) END";
    char *json = lw_spec_to_json(stated);
    lw_build_on(store, import,
                lw_sql(store, sql, "itnn", scenario_id, json, states_tags, states_note));
    free(json);
    lw_build_on_merges(store, import, name,
                       lw_sql(store, "SELECT alias FROM scenario WHERE id = ?", "i", scenario_id));
}

void lw_build_on_repeated(lw_store *store, int64_t import, int64_t item, long day)
{
    /* A count that is made after closing is stored under the next day. */
#define ITS_ROWS LW_SQL_OF_ITEM " AND day BETWEEN ?2 AND ?2 + 1"
    static const char sql[] = "SELECT max(import) FROM standing_movement WHERE " ITS_ROWS
                              " AND kind = (SELECT iif(kind = "
                              "'stock', 'count', kind) FROM import WHERE id = ?3) GROUP BY day";
    lw_build_on(store, import, lw_sql(store, sql, "iyi", item, day, import));
}

/* The aliases of the scenarios that import ?1 changed, or made. */
#define ITS_SCENARIOS                                                                              \
    "SELECT alias FROM import JOIN event ON event.id BETWEEN first_event AND last_event JOIN "     \
    "scenario ON scenario.id = event.scenario WHERE import.id = ?1"
#define CHANGED "(" ITS_SCENARIOS ")"
#define MADE                                                                                       \
    "(" ITS_SCENARIOS " AND kind != 'merge' AND (action = 'restore' OR event.revision = 1 AND "    \
    "action NOT IN ('tag', 'note')))"
#define WITH_SIBLINGS(aliases)                                                                     \
    "(SELECT id FROM alias WHERE item IN (SELECT item FROM alias WHERE id IN " aliases "))"
#define MERGED WITH_SIBLINGS("(SELECT alias FROM moved_alias WHERE import = ?1)")
#define IS_OF_KIND(kind) "(SELECT kind FROM import WHERE id = ?1) = '" kind "'"
/* Names that those scenarios took from another item. */
#define TAKEN                                                                                      \
    "(SELECT id FROM alias WHERE id IN " CHANGED                                                   \
    " AND name_key IN (SELECT name_key(name) FROM alias WHERE name_key IS NULL))"

/* Each gives imports that build on import ?1, if they are later. */
static const char *const builders[] = {
    "SELECT import FROM import_basis WHERE earlier = ?1",

    /* Imports of format 2 recorded no basis. */
    "SELECT DISTINCT replaced_by FROM quote WHERE import = ?1",
    "SELECT DISTINCT new.import FROM quote AS old JOIN quote AS new USING (" LW_LADDER_KEY
    ") WHERE old.replaced_by = ?1",
    "SELECT replaced_by FROM calendar_event WHERE import = ?1",
    "SELECT new.import FROM calendar_event AS old JOIN calendar_event AS new ON (new.alias, "
    "new.first_day) IS (old.alias, old.first_day) WHERE old.replaced_by = ?1",
    "SELECT DISTINCT new.import FROM movement AS old JOIN movement AS new USING (line) WHERE "
    "old.import = ?1",

    /* A sales file confirms every day that it covers, even those that it leaves as they were. It
     * may also have found a scenario that it would else have made. */
    "SELECT new.id FROM import AS old JOIN import AS new ON new.first_day <= old.last_day AND "
    "new.last_day >= old.first_day WHERE old.id = ?1",
    "SELECT DISTINCT import FROM added_span WHERE import > ?1 AND alias IN " WITH_SIBLINGS(MADE),

    /* A merge builds on the merges, quotes and scenarios of both its items. */
    "SELECT import FROM moved_alias WHERE alias IN " MERGED,
    "SELECT moved.import FROM moved_alias AS moved JOIN alias ON alias.id = moved.alias WHERE "
    "moved.import > ?1 AND EXISTS (SELECT 1 FROM quote WHERE item_key IN (alias.terms_key, "
    "coalesce(moved.terms_key, alias.name_key)) AND ?1 IN (import, replaced_by))",
    "SELECT import FROM moved_alias WHERE alias IN " WITH_SIBLINGS(CHANGED),
    /* After one, sales under one name take the place of the other's. */
    "SELECT DISTINCT replaced_by FROM replaced_sale WHERE " IS_OF_KIND(
        "merge") " AND alias IN " MERGED,

    "SELECT import FROM movement WHERE shop IN (SELECT id FROM shop) AND alias IN " TAKEN,
    "SELECT import FROM calendar_event WHERE alias IN " TAKEN,
    "SELECT import FROM quote WHERE item_key IN (SELECT terms_key FROM alias WHERE id IN " TAKEN
    ")",
};

int64_t lw_import_built_on(lw_store *store, int64_t id)
{
    static const char stands[] =
        "SELECT 1 FROM import WHERE id = ? AND undoes IS NULL AND " LW_SQL_STANDS("import.id");
    int64_t newest = id;
    for (size_t i = 0; i < LW_COUNT(builders); i++) {
        lw_ids later = lw_sql_ids(store, lw_sql(store, builders[i], "i", id));
        for (size_t j = 0; j < later.count; j++)
            if (later.items[j] > newest &&
                lw_sql_integer(store, lw_sql(store, stands, "i", later.items[j])))
                newest = later.items[j];
        free(later.items);
    }
    return newest == id ? 0 : newest;
}
