/* A cell's number with its unit, which is the cell's own or else its heading's. */
#ifndef LW_IMPORTERS_READ_AMOUNT_H
#define LW_IMPORTERS_READ_AMOUNT_H

#include "importers/read/sheet.h"

typedef struct {
    double number;
    double upper; /* the end of a range such as 100-499; else NaN */
    lw_unit unit;
    lw_numeral numeral; /* as written */
} lw_amount;

/* False for a blank cell. Also for one that is no number, or in a unit that the field does not
 * take, which it records in the sheet. */
bool lw_read_amount(lw_sheet *sheet, int field, lw_amount *amount);
/* The same for a field whose cells may be ranges: 100-499, 500+, up to 99, 2-3 days. */
bool lw_read_range(lw_sheet *sheet, int field, lw_amount *amount);

/* A time to wait, in the calendar's time: the longer end of a range, and seven days for every five
 * working ones. Says so in the sheet. */
bool lw_read_wait(lw_sheet *sheet, int field, lw_amount *amount);

#endif
