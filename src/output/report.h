/* What a command has to say: headings, sentences and tables, in no format yet. The command line
 * and the terminal interface show the same reports. */
#ifndef LW_OUTPUT_REPORT_H
#define LW_OUTPUT_REPORT_H

#include "base/error.h"
#include "output/chart.h"
#include "output/table.h"

typedef enum {
    LW_LEAD,
    LW_HEADING,
    LW_PARAGRAPH,
    LW_BULLET,
    LW_TABLE,
    LW_CHART
} lw_block_kind;

typedef struct {
    lw_block_kind kind;
    char *text;
    lw_table *table;
    lw_chart *chart;
    const char *key; /* a table's name within a JSON record; NULL leaves it out */
} lw_block;

/* Start it as {0}. */
typedef struct {
    lw_block *blocks;
    size_t block_count;
    lw_table *data;   /* the table that CSV and JSON give */
    lw_table *record; /* if set, JSON is one object: its first row, and the keyed tables */
    lw_strings warnings;
    lw_strings errors; /* the faults that a failure sums up */
    char *svg;         /* of a drawing that is no lw_chart */
} lw_report;

void lw_report_say(lw_report *report, lw_block_kind kind, const char *format, ...) LW_PRINTF(3, 4);
/* One block or warning for each line of `lines`. */
void lw_report_bullets(lw_report *report, const char *lines);
void lw_report_warn(lw_report *report, const char *lines);
void lw_report_caution(lw_report *report, const char *format, ...) LW_PRINTF(2, 3);

/* Adds a table. People do not see one that has no rows, or no column with a title. */
lw_table *lw_report_table(lw_report *report, const char *key, const lw_column *columns,
                          size_t count);
#define LW_REPORT_TABLE(report, key, columns)                                                      \
    lw_report_table(report, key, columns, LW_COUNT(columns))

/* The text of the first block of a kind; "" if there is none. */
const char *lw_report_text(const lw_report *report, lw_block_kind kind);
/* NULL if there is none. */
const lw_table *lw_report_find(const lw_report *report, const char *key);

/* Removes each heading that only an empty table follows. */
void lw_report_drop_empty_sections(lw_report *report);
/* Takes over the chart. */
void lw_report_chart(lw_report *report, lw_chart chart);

/* Takes over the SVG of a drawing that the report has as a table. */
void lw_report_picture(lw_report *report, char *svg);
/* That, or its first chart; NULL if it has neither. The caller frees it. */
char *lw_report_svg(const lw_report *report);
void lw_report_free(lw_report *report);

/* For a command that goes through many items: the first few of all their warnings, each after its
 * item's name. `count` starts at 0, and lw_report_more_warnings says how many were left out. */
void lw_report_item_warnings(lw_report *report, const char *name, const char *lines, long *count);
void lw_report_more_warnings(lw_report *report, long count);

#endif
