/* How a file was read: its style, its columns, what was assumed, and its bad cells. */
#ifndef LW_REPORT_IMPORT_READING_H
#define LW_REPORT_IMPORT_READING_H

#include "importers/read/sheet.h"
#include "output/report.h"

/* Lines of bad cells or rows that are shown; the rest are counted. */
enum {
    LW_SCREENFUL = 20
};

typedef enum {
    LW_READING_IN_BRIEF,
    LW_READING_IN_FULL,
    LW_READING_FAILED
} lw_reading_detail;

/* Its tables are keyed "fields" (those that a column may be mapped to), "columns" (column, field,
 * sample, remark) and "bad_cells". */
void lw_report_reading(lw_report *report, const lw_sheet *sheet, lw_reading_detail detail);

/* For a command that has no report: all of that but the bad cells, as sentences. */
lw_strings lw_describe_reading(const lw_sheet *sheet);

/* "" for what does not apply, or is unknown. */
typedef struct {
    const char *separator, *decimal, *dates, *sheet;
} lw_style_names;

lw_style_names lw_name_styles(const lw_sheet *sheet);

#endif
