#include "importers/read/heading_row.h"

#include "base/memory.h"
#include "importers/read/columns.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_TITLE_ROWS = 40,
    LONGEST_HEADING = 200
};

static bool is_known(const char *title, const lw_field_list *fields, const lw_strings *maps,
                     lw_match *matches)
{
    if (strlen(title) > LONGEST_HEADING)
        return false;
    for (size_t i = 0; i < maps->count; i++)
        if (lw_is_map_for(maps->items[i], title))
            return true;
    const lw_heading heading = lw_heading_read(title);
    return lw_match_heading(fields, &heading, matches);
}

bool lw_is_better_heading_row(const lw_heading_row *row, const lw_heading_row *other)
{
    if (row->known != other->known)
        return row->known > other->known;
    return row->words != other->words ? row->words > other->words : row->line < other->line;
}

bool lw_find_heading_row(lw_source *source, size_t view, const lw_field_list *fields,
                         const lw_strings *maps, lw_heading_row *found, lw_error *error)
{
    *found = (lw_heading_row){.view = view};
    if (!source->start(source, view, error))
        return false;
    lw_match *matches = lw_allocate(fields->count, sizeof *matches);
    lw_row_status status = LW_ROW_READ;
    for (int rows = 0;
         rows < MOST_TITLE_ROWS && (status = lw_source_next(source, error)) == LW_ROW_READ;
         rows++) {
        lw_heading_row row = {.view = view, .line = source->row.line};
        for (size_t i = 0; i < source->row.count; i++) {
            const char *cell = lw_cell_text(&source->row, i);
            if (*cell && !lw_is_digit(*cell) && lw_cell_type_of(&source->row, i) == LW_CELL_TEXT)
                ++*(is_known(cell, fields, maps, matches) ? &row.known : &row.words);
            else if (i > 0 && lw_looks_like_date(cell) &&
                     lw_looks_like_date(lw_cell_text(&source->row, i - 1)))
                row.words +=
                    2L * (rows == 0 ||
                          !*lw_cell_text(&source->row,
                                         0)); /* a column for each day, perhaps with no corner */
        }
        if (lw_is_better_heading_row(&row, found))
            *found = row;
    }
    free(matches);
    return status != LW_ROW_FAILED;
}
