#include "importers/read/source.h"

#include "importers/read/numeral.h"

#include <stdlib.h>
#include <string.h>

bool lw_check_line_count(long lines, lw_error *error)
{
    return lines <= LW_MAX_LINES ||
           LW_FAIL(error, LW_BAD_INPUT, "it has more than the limit of %ld rows; split it",
                   LW_MAX_LINES);
}

static size_t space_length(const char *text)
{
    if (text[0] == ' ' || text[0] == '\t' || text[0] == '\r' || text[0] == '\n')
        return 1;
    return text[0] == '\xC2' && text[1] == '\xA0' ? 2 : 0;
}

static char *trim(char *cell)
{
    while (space_length(cell) > 0)
        cell += space_length(cell);
    char *end = cell + strlen(cell);
    while (end > cell &&
           (space_length(end - 1) == 1 || (end - cell > 1 && space_length(end - 2) == 2)))
        end -= space_length(end - 1) == 1 ? 1 : 2;
    *end = '\0';
    return cell;
}

static char *unguard(char *cell)
{
    if (cell[0] == '=' && cell[1] == '"') {
        char *closing = strchr(cell + 2, '"');
        if (!closing || closing[1])
            return cell;
        *closing = '\0';
        return cell + 2;
    }
    if (cell[0] != '\'')
        return cell;
    const char guarded = cell[strspn(cell, "'")];
    return guarded && strchr("=+-@\t\r", guarded) ? cell + 1 : cell;
}

lw_row_status lw_source_next(lw_source *source, lw_error *error)
{
    lw_source_row *row = &source->row;
    lw_row_clear(row);
    const lw_row_status status = source->read_row(source, error);
    if (status == LW_ROW_READ)
        lw_fill_merged_cells(&source->merged, row);
    if (row->is_too_wide || row->is_too_long) {
        lw_error_set(
            error, LW_BAD_INPUT, "line %ld: %s%s", row->line,
            row->is_too_wide
                ? "the row has more than the limit of 1,000 columns; delete those you do not need"
                : "a cell is longer than the limit of 1 MiB",
            row->is_too_wide || source->is_workbook
                ? ""
                : "; look for a quote (\") that is never closed");
        return LW_ROW_FAILED;
    }
    const bool may_be_full_width =
        row->count > 0 && memchr(row->bytes.bytes, '\xEF', row->bytes.length);
    for (size_t i = 0; status == LW_ROW_READ && i < row->count; i++) {
        char *cell = row->bytes.bytes + row->starts[i];
        if (may_be_full_width)
            lw_narrow_numeral(cell);
        row->starts[i] = (size_t)(unguard(trim(cell)) - row->bytes.bytes);
    }
    return status;
}

void lw_source_close(lw_source *source)
{
    if (!source)
        return;
    source->release(source);
    lw_strings_free(&source->views);
    lw_strings_free(&source->notes);
    lw_strings_free(&source->warnings);
    free(source->sheet_places);
    lw_forget_merges(&source->merged);
    lw_text_free(&source->row.bytes);
    free(source);
}
