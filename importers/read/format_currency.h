/* The currency that a number format shows. Many share a sign, and then the locale tells which. */
#ifndef LW_IMPORTERS_READ_FORMAT_CURRENCY_H
#define LW_IMPORTERS_READ_FORMAT_CURRENCY_H

#include <stddef.h>

/* From what is inside [$SIGN-LOCALE]. Gives what lw_scan_currency would, or the generic sign for
 * one that is not known. With no sign, as in a date's format, it leaves `code` alone. */
void lw_read_tagged_currency(const char *tag, char code[4]);

/* As lw_scan_currency, and also the words that stand for a currency only beside an amount. */
size_t lw_scan_shown_currency(const char *text, char code[4]);

#endif
