/* Finds a table's row of headings, below any title rows. */
#ifndef LW_IMPORTERS_READ_HEADING_ROW_H
#define LW_IMPORTERS_READ_HEADING_ROW_H

#include "importers/read/field.h"
#include "importers/read/source.h"

typedef struct {
    size_t view;
    long line;
    long known; /* how many of its cells are known headings, or mapped */
    long words; /* how many others are not numbers; the row is empty if both are 0 */
} lw_heading_row;

/* Of one view. `maps` are the user's "HEADER=field". */
bool lw_find_heading_row(lw_source *source, size_t view, const lw_field_list *fields,
                         const lw_strings *maps, lw_heading_row *found, lw_error *error);

/* Known headings count most; then other words; then being nearer the top. */
bool lw_is_better_heading_row(const lw_heading_row *row, const lw_heading_row *other);

#endif
