/* A workbook stores dates, percentages, money and padded codes as plain numbers. Only the cell's
 * number format (ECMA-376 part 1, 18.8.30 and 18.8.31) tells them apart. */
#ifndef LW_IMPORTERS_READ_NUMBER_FORMAT_H
#define LW_IMPORTERS_READ_NUMBER_FORMAT_H

#include "importers/read/row.h"

typedef struct {
    bool has_date, has_time, is_percent;
    bool is_elapsed; /* a length of time, as in [h]:mm */
    bool is_exact;   /* digits past the 15th are meant too */
    char currency[4];
    char unit[48]; /* words shown after the number, as in 0" weeks" */
    int digits;    /* that a whole number is padded to with zeros; 0 for none */
} lw_number_format;

lw_number_format lw_builtin_number_format(long id);
lw_number_format lw_read_number_format(const char *code);
/* For a workbook that keeps each number as it is shown, and perhaps its currency's code. */
lw_number_format lw_format_of_shown_number(const char *shown, const char *currency);

/* Adds the number as CSV would hold it, unrounded. Returns its type. */
lw_cell_type lw_show_number(double number, const lw_number_format *format, long day_zero,
                            lw_text *text);
/* The same for a date or a time in ISO 8601. */
lw_cell_type lw_show_iso_moment(const char *moment, lw_text *text);

#endif
