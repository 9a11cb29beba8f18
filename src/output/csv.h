/* Rows of a table as CSV or JSON, with numbers that read back exactly. */
#ifndef LW_OUTPUT_CSV_H
#define LW_OUTPUT_CSV_H

#include "output/table.h"

typedef enum {
    LW_FORMAT_TABLE,
    LW_FORMAT_CSV,
    LW_FORMAT_EXCEL, /* CSV for decimal-comma countries: semicolons, commas, CRLF and a mark */
    LW_FORMAT_JSON
} lw_format_kind;

/* Text that a spreadsheet would run gets an apostrophe first; the importers take it off again. */
void lw_encode_csv_header(const lw_table *table, lw_format_kind format, lw_text *text);
void lw_encode_csv_row(const lw_table *table, size_t row, lw_format_kind format, lw_text *text);

/* "key": value pairs, without the braces. */
void lw_encode_json_members(const lw_table *table, size_t row, lw_text *text);

#endif
