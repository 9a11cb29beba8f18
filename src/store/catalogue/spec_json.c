/* A scenario's inputs as a JSON object of texts. */
#include "base/json.h"
#include "store/sql.h"

#include <stdlib.h>
#include <string.h>

char *lw_spec_to_json(const lw_spec *spec)
{
    lw_text json = {0};
    lw_text_add_char(&json, '{');
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        if (!spec->text[id])
            continue;
        lw_text_add(&json, json.length > 1 ? "," : "");
        lw_text_add_json(&json, lw_name_of(id));
        lw_text_add_char(&json, ':');
        lw_text_add_json(&json, spec->text[id]);
    }
    lw_text_add_char(&json, '}');
    return lw_text_take(&json);
}

lw_parameter_id lw_next_parameter(lw_store *store, lw_cursor *cursor)
{
    const char *name = lw_next_text(cursor);
    lw_parameter_id id = 0;
    if (lw_parameter_find(name, &id))
        return id;
    store->has_failed = true; /* going on without it would give a wrong answer */
    lw_error_set(
        &store->failure, LW_FAILURE,
        "database %s uses the parameter '%.60s', which this lotwise lacks; upgrade lotwise",
        store->path, name);
    return LW_ITEM;
}

/* What lw_spec_to_json writes when nothing needs escaping, which is nearly always. It is read in a
 * fifth of json_each's time. */
static bool read_unescaped(char *json, lw_spec *spec)
{
    if (strchr(json, '\\'))
        return false;
    for (const char *opening = "{\""; lw_starts_with(json, opening); opening = ",\"") {
        char *name = json + 2;
        char *name_end = strchr(name, '"');
        if (!name_end || !lw_starts_with(name_end, "\":\""))
            return false;
        char *text = name_end + 3;
        char *text_end = strchr(text, '"');
        lw_parameter_id id = 0;
        *name_end = '\0';
        if (!text_end || !lw_parameter_find(name, &id))
            return false;
        *text_end = '\0';
        lw_spec_set(spec, id, text);
        json = text_end + 1;
    }
    return lw_equal(json, "}");
}

lw_spec lw_next_spec(lw_store *store, lw_cursor *cursor)
{
    const char *json = lw_next_text(cursor);
    char *copy = lw_copy(json);
    lw_spec spec = {0};
    const bool is_read = read_unescaped(copy, &spec);
    free(copy);
    if (is_read)
        return spec;
    sqlite3_stmt *pairs = lw_sql(store, "SELECT key, value FROM json_each(?)", "t", json);
    while (lw_sql_row(store, pairs)) {
        lw_cursor pair = {pairs, 0};
        const lw_parameter_id id = lw_next_parameter(store, &pair);
        lw_spec_set(&spec, id, lw_next_text(&pair));
    }
    return spec;
}
