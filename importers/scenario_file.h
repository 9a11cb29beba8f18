/* Rows of a scenario file, for `batch` and `import scenarios`. */
#ifndef LW_IMPORTERS_SCENARIO_FILE_H
#define LW_IMPORTERS_SCENARIO_FILE_H

#include "importers/currency_marks.h"
#include "scenario/spec.h"

/* The name comes first so that it has first pick of the columns. */
enum {
    LW_SCENARIO_NAME,
    LW_SCENARIO_TAGS,
    LW_SCENARIO_NOTE,
    LW_SCENARIO_PARAMETERS, /* and on, one for each */
    LW_SCENARIO_CURRENCY = LW_SCENARIO_PARAMETERS + LW_PARAMETER_COUNT,
    LW_SCENARIO_FIELD_COUNT
};

#define LW_PARAMETER_FIELD(id) (LW_SCENARIO_PARAMETERS + (int)(id))

/* Both refuse a column that looks like a misspelt parameter, since ignoring it would change
 * answers. An import needs names, and a batch needs demand. */
const lw_file_schema *lw_scenario_import_schema(void);
const lw_file_schema *lw_batch_schema(void);

/* Start it as {0} if there are no rates. */
typedef struct {
    lw_currency_marks marks;
    /* What one unit of a currency is worth at home; NaN if that is unknown. */
    double (*rate_of)(void *context, const char *code);
    void *context;
} lw_exchange;

/* The current row as a list of changes: "" for an empty cell, NULL where there is no column. Each
 * value is checked on its own, and bad ones are recorded in the sheet. */
lw_spec lw_read_scenario(lw_sheet *sheet, lw_exchange *exchange);

#endif
