#include "importers/read/columns.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

/* Added to the rank of a column with no values. */
enum {
    EMPTY_RANK = 1 << 16
};

void lw_columns_read(lw_columns *columns, const lw_source_row *headings)
{
    const size_t field_count = columns->fields->count;
    columns->count = headings->count;
    while (columns->count > 0 && !*lw_cell_text(headings, columns->count - 1))
        columns->count--;
    columns->items = lw_allocate(columns->count, sizeof *columns->items);
    columns->of_field = lw_allocate(field_count, sizeof *columns->of_field);
    columns->preset = lw_allocate(field_count, sizeof *columns->preset);
    for (size_t field = 0; field < field_count; field++)
        columns->of_field[field] = LW_IGNORED;
    for (size_t i = 0; i < columns->count; i++) {
        lw_file_column *column = &columns->items[i];
        *column = (lw_file_column){.title = lw_copy(lw_cell_text(headings, i)),
                                   .heading = lw_heading_read(lw_cell_text(headings, i)),
                                   .matches = lw_allocate(field_count, sizeof *column->matches),
                                   .field = LW_IGNORED,
                                   .rival = LW_IGNORED};
        lw_match_heading(columns->fields, &column->heading, column->matches);
    }
}

void lw_columns_free(lw_columns *columns)
{
    for (size_t i = 0; i < columns->count; i++) {
        free(columns->items[i].title);
        free(columns->items[i].matches);
        lw_profile_free(&columns->items[i].profile);
    }
    free(columns->items);
    free(columns->of_field);
    free(columns->preset);
    *columns = (lw_columns){.fields = columns->fields};
}

/* The heading in "HEADER=field" may itself hold an equals sign. The caller frees it. */
static char *mapped_title(const char *map)
{
    const char *equals = strrchr(map, '=');
    return lw_printf("%.*s", (int)(equals ? (size_t)(equals - map) : strlen(map)), map);
}

bool lw_is_map_for(const char *map, const char *title)
{
    char *wanted = mapped_title(map);
    const lw_heading heading = lw_heading_read(title);
    const bool is_for = (*title && lw_equal(wanted, title)) ||
                        (*heading.key && lw_equal(lw_heading_read(wanted).key, heading.key));
    free(wanted);
    return is_for;
}

/* The one field that surely has this for a heading, as sales' start has "date". */
static bool find_by_alias(const lw_field_list *list, const char *name, int *field)
{
    const lw_heading heading = lw_heading_read(name);
    lw_match *matches = lw_allocate(list->count, sizeof *matches);
    int count = 0;
    lw_match_heading(list, &heading, matches);
    for (int i = 0; i < (int)list->count; i++) {
        if (matches[i].rank >= 0 && !matches[i].is_doubtful) {
            *field = i;
            count++;
        }
    }
    free(matches);
    /* A unit in the name would be lost, since only the column's own heading is read. */
    return count == 1 && lw_equal(heading.stem, heading.key);
}

static bool find_field(const lw_field_list *list, const char *name, int *field, lw_error *error)
{
    lw_suggestion suggestion = {.word = name};
    for (*field = 0; *field < (int)list->count; (*field)++) {
        if (lw_equal(name, list->fields[*field].name))
            return true;
        lw_suggest(&suggestion, list->fields[*field].name);
    }
    return find_by_alias(list, name, field) ||
           LW_FAIL(error, LW_USAGE, "there is no field '%.60s'; %s%s%s", name,
                   suggestion.best ? "did you mean " : "",
                   lw_or(suggestion.best, "lotwise-files(5) lists them"),
                   suggestion.best ? "?" : "");
}

static bool apply_map(lw_columns *columns, const char *map, lw_error *error)
{
    const char *equals = strrchr(map, '=');
    if (!equals)
        return LW_FAIL(error, LW_USAGE, "--map '%.80s' is not of the form HEADER=field", map);
    int field = LW_IGNORED;
    if (equals[1] && !find_field(columns->fields, equals + 1, &field, error))
        return LW_FAIL_AT(error, "--map");
    /* "Sales ($)" and "Sales" have one key, so the very title comes first. */
    char *title = mapped_title(map);
    bool is_found = false;
    for (int is_exact = 1; is_exact >= 0 && !is_found; is_exact--) {
        for (size_t i = 0; i < columns->count; i++) {
            lw_file_column *column = &columns->items[i];
            if (is_exact ? !lw_equal(title, column->title) : !lw_is_map_for(map, column->title))
                continue;
            column->is_mapped = true;
            column->field = is_found ? LW_IGNORED : field;
            is_found = true;
        }
    }
    free(title);
    return is_found ||
           LW_FAIL(error, LW_BAD_INPUT, "--map '%.80s': no column has that heading", map);
}

static bool apply_set(lw_columns *columns, const char *set, lw_error *error)
{
    const size_t length = strcspn(set, "=");
    char name[64];
    lw_format(name, sizeof name, "%.*s", (int)length, set);
    int field = 0;
    if (!set[length])
        return LW_FAIL(error, LW_USAGE, "--set '%.80s' is not of the form field=value", set);
    if (!find_field(columns->fields, name, &field, error))
        return LW_FAIL_AT(error, "--set");
    columns->preset[field] = set + length + 1;
    return true;
}

/* -1 if the column does not fit the field. */
static int rank_of(const lw_file_column *column, int field)
{
    const lw_match *match = &column->matches[field];
    if (match->rank <= 0 || column->profile.sample)
        return match->rank;
    return match->is_doubtful ? -1 : match->rank + EMPTY_RANK;
}

/* Gives a field the column mapped to it, or else the free column that fits it best. */
static bool choose_column(lw_columns *columns, int field, lw_error *error)
{
    lw_file_column *best = NULL;
    const lw_file_column *tied = NULL;
    int best_rank = 0;
    for (size_t i = 0; i < columns->count; i++) {
        lw_file_column *column = &columns->items[i];
        const bool is_free = !column->is_mapped && column->field == LW_IGNORED;
        const int rank = is_free ? rank_of(column, field) : -1;
        if (is_free ? rank < 0 : column->field != field)
            continue;
        column->rival = field;
        if (best && rank == best_rank)
            tied = column;
        if (!best || rank < best_rank) {
            best = column;
            best_rank = rank;
            tied = NULL;
        }
    }
    if (tied)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "the columns '%.60s' and '%.60s' both give %s; rename one, or ignore one, "
                       "as with --map '%.60s='",
                       best->title, tied->title, columns->fields->fields[field].name, tied->title);
    columns->of_field[field] = best ? (int)(best - columns->items) : LW_IGNORED;
    if (best) {
        best->field = field;
        best->is_doubtful = !best->is_mapped && best->matches[field].is_doubtful;
    }
    return true;
}

static bool choose_columns(lw_columns *columns, lw_error *error)
{
    for (size_t i = 0; i < columns->count; i++) {
        lw_file_column *column = &columns->items[i];
        column->field = column->is_mapped ? column->field : LW_IGNORED;
        column->is_doubtful = false;
    }
    for (int field = 0; field < (int)columns->fields->count; field++)
        if (!choose_column(columns, field, error))
            return false;
    return true;
}

bool lw_columns_assign(lw_columns *columns, const lw_strings *maps, const lw_strings *sets,
                       lw_error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < maps->count; i++)
        ok = apply_map(columns, maps->items[i], error);
    for (size_t i = 0; ok && i < sets->count; i++)
        ok = apply_set(columns, sets->items[i], error);
    return ok && choose_columns(columns, error);
}

bool lw_pass_over(lw_columns *columns, int field, lw_error *error)
{
    columns->items[columns->of_field[field]].matches[field].rank = -1;
    return choose_columns(columns, error);
}

void lw_take_column(lw_columns *columns, int field, lw_file_column *column)
{
    if (column->field != LW_IGNORED)
        columns->of_field[column->field] = LW_IGNORED;
    if (columns->of_field[field] == LW_IGNORED)
        columns->of_field[field] = (int)(column - columns->items);
    column->field = field;
    column->is_doubtful = true;
}

void lw_stand_in(lw_columns *columns, int field, int other)
{
    columns->of_field[field] = columns->of_field[other];
}

void lw_drop_field(lw_columns *columns, int field)
{
    for (size_t i = 0; i < columns->count; i++)
        if (columns->items[i].field == field)
            columns->items[i].field = LW_IGNORED;
    columns->of_field[field] = LW_IGNORED;
}

const lw_file_column *lw_runner_up(const lw_columns *columns, int field)
{
    const lw_file_column *best = NULL;
    for (size_t i = 0; i < columns->count; i++) {
        const lw_file_column *column = &columns->items[i];
        const int rank = column->matches[field].rank;
        if (lw_is_spare(column) && rank >= 0 && (!best || rank < best->matches[field].rank))
            best = column;
    }
    return best;
}

bool lw_looks_like_money(const lw_file_column *column)
{
    return lw_holds_numbers(&column->profile) && !column->heading.unit.is_percent &&
           (column->profile.has_currency || lw_is_money(&column->heading.unit) ||
            lw_heading_has(&column->heading,
                           "price|cost|revenue|sale|amount|total|subtotal|net|gross|rrp|msrp|uvp|"
                           "pvp|money|income|proceeds|earnings|einnahmen|belopp"));
}

bool lw_looks_like_quantity(const lw_file_column *column)
{
    return lw_holds_numbers(&column->profile) && !lw_looks_like_money(column) &&
           lw_heading_has(&column->heading, "qty|unit|sold|count|moq");
}
