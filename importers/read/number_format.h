/* A workbook stores dates, percentages, money and padded codes as plain numbers. Only the cell's
 * number format (ECMA-376 part 1, 18.8.30 and 18.8.31) tells them apart. */
#ifndef LW_IMPORTERS_READ_NUMBER_FORMAT_H
#define LW_IMPORTERS_READ_NUMBER_FORMAT_H

#include "importers/read/source.h"

typedef struct {
    bool has_date, has_time, is_percent;
    char currency[4];
    char unit[16]; /* words shown after the number, as in 0" weeks" */
    int digits;    /* that a whole number is padded to with zeros; 0 for none */
} lw_number_format;

lw_number_format lw_builtin_number_format(long id);
lw_number_format lw_read_number_format(const char *code);

/* Adds the number as CSV would hold it, unrounded. Returns its type. */
lw_cell_type lw_show_number(double number, const lw_number_format *format, long day_zero,
                            lw_text *text);

#endif
