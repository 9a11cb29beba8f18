/* What the currency signs in a file mean. */
#ifndef LW_IMPORTERS_CURRENCY_MARKS_H
#define LW_IMPORTERS_CURRENCY_MARKS_H

#include "importers/read/sheet.h"

/* Start it with `home`. */
typedef struct {
    char home[4];       /* "" if none is named */
    char plain_sign[4]; /* with no home currency: the sign that was taken for it */
} lw_currency_marks;

/* Three letters in any case, or Odoo's "base.USD". */
bool lw_currency_code(const char *text, char code[4]);

/* Reads a row's currency from its field; "" if it is blank. */
void lw_read_currency(lw_sheet *sheet, int field, char code[4]);

/* `currency` is the row's, or "" for the home one. A sign on an amount, as in "4,20 EUR", sets it
 * only where that makes a difference. Records a bad cell if the two conflict. */
void lw_take_currency_sign(lw_currency_marks *marks, lw_sheet *sheet, int field, const char *sign,
                           char currency[4]);

#endif
