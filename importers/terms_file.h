/* Rows of a supplier's price list, as quotes. */
#ifndef LW_IMPORTERS_TERMS_FILE_H
#define LW_IMPORTERS_TERMS_FILE_H

#include "analysis/quote.h"
#include "importers/read/sheet.h"

typedef struct {
    lw_sheet sheet;
    char home_currency[4]; /* set it before reading rows; "" if there is none */
    char plain_sign[4];    /* the currency sign that was taken as the home currency */
    lw_strings remarks;    /* what was assumed, each said once */
} lw_terms_file;

/* Close the file even after a failure. */
bool lw_terms_file_open(lw_terms_file *file, const lw_reading *reading, const lw_effort *effort,
                        lw_error *error);
/* Fails if a column that every price list needs is missing. */
bool lw_terms_file_check(const lw_terms_file *file, lw_error *error);
void lw_terms_file_close(lw_terms_file *file);

/* Reads the sheet's current row. Bad cells are recorded in the sheet. */
void lw_terms_file_row(lw_terms_file *file, lw_quote *quote);

/* Three letters in any case, or Odoo's "base.USD". */
bool lw_currency_code(const char *text, char code[4]);

#endif
