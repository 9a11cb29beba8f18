/* Numbers as text. The process keeps LC_NUMERIC at "C", so the decimal mark is always a point. */
#ifndef LW_BASE_NUMBER_H
#define LW_BASE_NUMBER_H

#include <stdbool.h>

#define LW_DAYS_PER_YEAR 365.0

/* A short text returned by value, to use within one expression: puts(lw_money(x).text). */
typedef struct {
    char text[64];
} lw_word;

/* Reads a finite decimal number at *cursor and moves past it. No "nan", "inf" or hexadecimal. */
bool lw_scan_number(const char **cursor, double *number);
/* The same, when the number must be all of `text`. */
bool lw_parse_number(const char *text, double *number);

/* The fewest digits that read back as the same double. */
lw_word lw_exact(double number);
/* Drops the noise that arithmetic leaves in the last digits: 1.2 * 0.95 gives 1.14. */
double lw_tidy(double number);
/* Seven significant digits, no grouping: 2549.066. */
lw_word lw_precise(double number);
/* 2,549.07 */
lw_word lw_money(double amount);
/* A price for one unit keeps up to four decimals: 1.20, 1.0682. */
lw_word lw_unit_price(double price);
/* 1,200 or 444.8 or 0.0312. */
lw_word lw_quantity(double quantity);
/* 0.095 gives 9.5%. */
lw_word lw_percent(double share);
/* In hours, days or years, whichever suits: 9.5 days. */
lw_word lw_duration(double years);
/* Puts "+" before a word that is not negative or zero. */
lw_word lw_signed(lw_word word);

lw_word lw_suffixed(lw_word word, const char *suffix);

#endif
