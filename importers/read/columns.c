#include "importers/read/columns.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* How far down the headings may be. */
enum {
    TITLE_ROWS = 40
};

static void drop_start(char *cell, size_t length)
{
    memmove(cell, cell + length, strlen(cell + length) + 1);
}

void lw_clean_cell(char *cell)
{
    for (size_t before = 0; *cell && before != strlen(cell);) {
        before = strlen(lw_trim(cell));
        if (before >= 2 && strcmp(cell + before - 2, "\u00A0") == 0)
            cell[before - 2] = '\0';
        else if (lw_starts_with(cell, "\u00A0"))
            drop_start(cell, 2);
    }
    const size_t length = strlen(cell);
    const char after_apostrophes = cell[strspn(cell, "'")];
    if (length >= 3 && lw_starts_with(cell, "=\"") && strchr(cell + 2, '"') == cell + length - 1) {
        cell[length - 1] = '\0';
        drop_start(cell, 2);
    } else if (cell[0] == '\'' && after_apostrophes && strchr("=+-@\t\r", after_apostrophes)) {
        drop_start(cell, 1);
    }
}

/* The heading in "HEADER=field" may itself hold an equals sign. */
static bool is_map_for(const char *map, const lw_heading *heading)
{
    char *title = lw_copy(map);
    char *equals = strrchr(title, '=');
    if (equals)
        *equals = '\0';
    const bool is_for = heading->key[0] && lw_equal(lw_heading_read(title).key, heading->key);
    free(title);
    return is_for;
}

bool lw_sheet_can_map(const lw_sheet *sheet, const char *map)
{
    for (size_t i = 0; i < sheet->column_count; i++)
        if (is_map_for(map, &sheet->columns[i].heading))
            return true;
    return false;
}

static bool is_known(const lw_sheet *sheet, const char *title)
{
    const lw_heading heading = lw_heading_read(title);
    for (size_t i = 0; heading.key[0] && i < sheet->field_count; i++)
        if (lw_heading_rank(&heading, &sheet->fields[i]) >= 0)
            return true;
    for (size_t i = 0; i < sheet->reading->maps.count; i++)
        if (is_map_for(sheet->reading->maps.items[i], &heading))
            return true;
    return false;
}

/* Known headings count most; with none, the first of the rows with most words wins. */
static long score_row(const lw_sheet *sheet)
{
    long score = 0;
    for (size_t i = 0; i < sheet->rows.count; i++) {
        const char *cell = lw_rows_cell(&sheet->rows, i);
        if (*cell && !lw_is_digit(*cell))
            score += strlen(cell) < 200 && is_known(sheet, cell) ? LW_MAX_COLUMNS + 1 : 1;
    }
    return score;
}

/* Excel's "sep=;" line. */
static char declared_separator(lw_sheet *sheet)
{
    lw_error ignored;
    lw_rows_start(&sheet->rows, &sheet->source, '\x1F');
    if (lw_rows_next(&sheet->rows, &ignored) != LW_ROW_READ ||
        strncasecmp(lw_rows_cell(&sheet->rows, 0), "sep=", 4) != 0)
        return '\0';
    return lw_rows_cell(&sheet->rows, 0)[4];
}

static bool find_heading_row(lw_sheet *sheet, lw_error *error)
{
    char chosen[] = {sheet->reading->separator, '\0'};
    const char declared = declared_separator(sheet);
    if (!chosen[0])
        chosen[0] = declared;
    long best = 0;
    lw_error_set(error, LW_BAD_INPUT, "it is empty; it needs a row of headings, then the data");
    for (const char *separator = lw_or(chosen, ",;\t|"); *separator; separator++) {
        lw_rows_start(&sheet->rows, &sheet->source, *separator);
        int row = 0;
        lw_row_status status = LW_ROW_READ;
        for (; row < TITLE_ROWS && (status = lw_rows_next(&sheet->rows, error)) == LW_ROW_READ;
             row++) {
            const long score = declared && row == 0 ? 0 : score_row(sheet);
            if (score > best ||
                (score > 0 && score == best && sheet->rows.line < sheet->heading_line)) {
                best = score;
                sheet->separator = *separator;
                sheet->heading_line = sheet->rows.line;
            }
        }
        if (status == LW_ROW_FAILED && sheet->rows.is_too_wide)
            return false;
    }
    return best > 0;
}

static void read_columns(lw_sheet *sheet)
{
    lw_sheet_rewind(sheet);
    for (size_t i = 0; i < sheet->rows.count; i++) {
        char *title = lw_rows_cell(&sheet->rows, i);
        lw_clean_cell(title);
        *LW_APPEND(sheet->columns, sheet->column_count) =
            (lw_sheet_column){.title = lw_copy(title),
                              .heading = lw_heading_read(title),
                              .field = LW_IGNORED,
                              .rival = LW_IGNORED};
    }
    while (sheet->column_count > 0 && !*sheet->columns[sheet->column_count - 1].title)
        free(sheet->columns[--sheet->column_count].title);
}

static bool find_field(const lw_sheet *sheet, const char *name, int *field, lw_error *error)
{
    lw_suggestion suggestion = {.word = name};
    for (*field = 0; *field < (int)sheet->field_count; (*field)++) {
        if (lw_equal(name, sheet->fields[*field].name))
            return true;
        lw_suggest(&suggestion, sheet->fields[*field].name);
    }
    return LW_FAIL(error, LW_USAGE, "there is no field '%.60s'; %s%s%s", name,
                   suggestion.best ? "did you mean " : "",
                   lw_or(suggestion.best, "lotwise-files(5) lists them"),
                   suggestion.best ? "?" : "");
}

static bool apply_map(lw_sheet *sheet, const char *map, lw_error *error)
{
    const char *equals = strrchr(map, '=');
    if (!equals)
        return LW_FAIL(error, LW_USAGE, "--map '%.80s' is not of the form HEADER=field", map);
    int field = LW_IGNORED;
    if (equals[1] && !find_field(sheet, equals + 1, &field, error))
        return LW_FAIL_AT(error, "--map");
    bool is_found = false;
    for (size_t i = 0; i < sheet->column_count; i++) {
        lw_sheet_column *column = &sheet->columns[i];
        if (!is_map_for(map, &column->heading))
            continue;
        column->is_mapped = true;
        column->field = is_found ? LW_IGNORED : field;
        is_found = true;
    }
    return is_found ||
           LW_FAIL(error, LW_BAD_INPUT, "--map '%.80s': no column has that heading", map);
}

static bool apply_set(lw_sheet *sheet, const char *set, lw_error *error)
{
    const size_t length = strcspn(set, "=");
    char name[64];
    lw_format(name, sizeof name, "%.*s", (int)length, set);
    int field = 0;
    if (!set[length])
        return LW_FAIL(error, LW_USAGE, "--set '%.80s' is not of the form field=value", set);
    if (!find_field(sheet, name, &field, error))
        return LW_FAIL_AT(error, "--set");
    sheet->preset[field] = set + length + 1;
    return true;
}

/* Gives a field the column mapped to it, or else the free column that fits it best. */
static bool choose_column(lw_sheet *sheet, int field, lw_error *error)
{
    lw_sheet_column *best = NULL;
    const lw_sheet_column *tied = NULL;
    int best_rank = 0;
    for (size_t i = 0; i < sheet->column_count; i++) {
        lw_sheet_column *column = &sheet->columns[i];
        const bool is_free = !column->is_mapped && column->field == LW_IGNORED;
        const int rank = is_free ? lw_heading_rank(&column->heading, &sheet->fields[field]) : -1;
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
                       "the columns '%.60s' and '%.60s' both give %s; rename one, or ignore it "
                       "with --map 'HEADER='",
                       best->title, tied->title, sheet->fields[field].name);
    if (best)
        best->field = field;
    sheet->column_of[field] = best ? (int)(best - sheet->columns) : LW_IGNORED;
    return true;
}

bool lw_find_layout(lw_sheet *sheet, lw_error *error)
{
    if (!find_heading_row(sheet, error))
        return false;
    read_columns(sheet);
    const lw_reading *reading = sheet->reading;
    bool ok = true;
    for (size_t i = 0; ok && i < reading->maps.count; i++)
        ok = apply_map(sheet, reading->maps.items[i], error);
    for (size_t i = 0; ok && i < reading->sets.count; i++)
        ok = apply_set(sheet, reading->sets.items[i], error);
    for (int field = 0; ok && field < (int)sheet->field_count; field++)
        ok = choose_column(sheet, field, error);
    return ok;
}
