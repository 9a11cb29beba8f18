/* Rows of a scenario file, for `batch` and `import scenarios`. */
#ifndef LW_IMPORTERS_SCENARIO_FILE_H
#define LW_IMPORTERS_SCENARIO_FILE_H

#include "core/spec.h"
#include "importers/read/sheet.h"

/* The name comes first so that it has first pick of the columns; parameter `id` is field 3 + id. */
enum {
    LW_FIELD_NAME,
    LW_FIELD_TAGS,
    LW_FIELD_NOTE,
    LW_FIELD_PARAMETERS
};
enum {
    LW_SCENARIO_FIELD_COUNT = LW_FIELD_PARAMETERS + LW_PARAMETER_COUNT
};

/* Fails on a column that looks like a misspelt parameter, since ignoring it would change answers.
 */
bool lw_scenario_file_open(lw_sheet *sheet, const lw_reading *reading, const lw_effort *effort,
                           lw_error *error);

/* The current row as a list of changes: "" for an empty cell, NULL where there is no column. Each
 * value is checked on its own, and bad ones are recorded in the sheet. */
lw_spec lw_scenario_file_row(lw_sheet *sheet);

#endif
