/* What a new list changes in a quote, and the large moves in price among that. */
#ifndef LW_REPORT_IMPORT_PRICE_MOVES_H
#define LW_REPORT_IMPORT_PRICE_MOVES_H

#include "base/error.h"
#include "output/report.h"
#include "supply/price_move.h"

/* Start it as {0}, with the limit. */
typedef struct {
    double limit;     /* a share; 0 for none */
    lw_strings lines; /* the first few */
    long count;
} lw_large_moves;

/* `whose` is as in "milk from Hillside Dairy". */
void lw_note_move(lw_large_moves *moves, const char *what, const char *whose, lw_price_move move);
/* Fails if any move is past the limit. */
bool lw_check_moves(const lw_large_moves *moves, const char *file, lw_error *error);
/* As errors if there is a limit, and otherwise as warnings. It frees the lines. */
void lw_report_moves(lw_report *report, lw_large_moves *moves);

/* "unit_cost 1.25 -> 1.3, lead_days 2 -> 3". The caller frees it. */
char *lw_describe_new_terms(const lw_quote *before, size_t before_count, const lw_quote *after,
                            size_t after_count);

#endif
