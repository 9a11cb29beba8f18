/* Numbers as spreadsheets and people write them: 1.234,50 or 1 234,50 or $1,234.50. */
#ifndef LW_IMPORTERS_READ_NUMERAL_H
#define LW_IMPORTERS_READ_NUMERAL_H

#include "base/error.h"

#include <stddef.h>

typedef struct {
    char plain[64];     /* as C reads it; a number that was already so keeps its digits */
    char currency[4];   /* a code, or a sign that several share, if the cell carried one */
    const char *suffix; /* the rest of the cell, such as "%" or "/week" */
} lw_numeral;

/* True for an empty cell, NULL, n/a and a dash. */
bool lw_is_blank_number(const char *cell);

/* The decimal mark that this cell proves, '.' or ',', or 0 if it fits both. */
char lw_decimal_evidence(const char *cell);

/* `decimal` is the file's mark, or 0 if that is unknown; then a cell such as 1,234 is refused. */
bool lw_numeral_read(const char *cell, char decimal, lw_numeral *numeral, lw_error *error);

/* If the cell is a number or a date, turns its full-width digits and marks into ASCII. A name
 * stays as it is spelt. */
void lw_narrow_numeral(char *cell);

/* The generic sign. Before any code it marks that as a currency; alone, one that is not known. */
#define LW_ANY_CURRENCY "\u00A4"

/* The length of a currency sign or common code at the start of `text`; 0 if there is none. A sign
 * that several currencies share, such as $, is given in place of a code. */
size_t lw_scan_currency(const char *text, char code[4]);
bool lw_is_currency_code(const char *text);
bool lw_sign_can_mean(const char *sign, const char *code);

#endif
