#include "report/import/price_moves.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/weekdays.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_LISTED = 20
};

void lw_note_move(lw_large_moves *moves, const char *what, const char *whose, lw_price_move move)
{
    const double size = lw_size_of_move(move);
    if (!(size > (moves->limit > 0 ? moves->limit : LW_LARGE_MOVE)) ||
        moves->count++ >= MOST_LISTED)
        return;
    *LW_APPEND(moves->lines.items, moves->lines.count) = lw_printf(
        "the %s of %s %s from %s to %s%s%s", what, whose, move.to > move.from ? "rises" : "falls",
        lw_precise(move.from).text, lw_precise(move.to).text, isfinite(size) ? ", by " : "",
        isfinite(size) ? lw_percent(size).text : "");
}

bool lw_check_moves(const lw_large_moves *moves, const char *file, lw_error *error)
{
    return moves->limit == 0 || moves->count == 0 ||
           LW_FAIL(error, LW_BAD_INPUT,
                   "%s moves %ld price%s by more than %s, so nothing was imported. Mend the file, "
                   "or raise --max-change",
                   file, moves->count, lw_plural((double)moves->count),
                   lw_percent(moves->limit).text);
}

void lw_report_moves(lw_report *report, lw_large_moves *moves)
{
    lw_strings *list = moves->limit > 0 ? &report->errors : &report->warnings;
    for (size_t i = 0; i < moves->lines.count; i++)
        lw_strings_add(list, moves->lines.items[i]);
    if (moves->count > MOST_LISTED)
        *LW_APPEND(list->items, list->count) =
            lw_printf("and %ld more such moves", moves->count - MOST_LISTED);
    lw_strings_free(&moves->lines);
}

static void add_difference(lw_text *text, const char *what, const char *before, const char *after)
{
    if (!lw_equal(before, after))
        lw_text_printf(text, "%s%s %s -> %s", text->length ? ", " : "", what, lw_or(before, "none"),
                       lw_or(after, "none"));
}

/* One value, or where it varies along the ladder, each with its quantity. */
static char *term_along(const lw_quote *rungs, size_t count, lw_term term)
{
    lw_text text = {0};
    for (size_t i = 0; i < (term == LW_Q_MIN_QTY ? 1 : count); i++) {
        const double number = rungs[i].term[term];
        if (isnan(number) || (i > 0 && number == rungs[i - 1].term[term]))
            continue;
        lw_text_join(&text, " / ",
                     (lw_term_of(term)->unit == LW_IN_WEEKDAYS
                          ? lw_weekdays_text((lw_weekdays)number)
                          : lw_precise(number))
                         .text);
        if (i > 0)
            lw_text_printf(&text, " from %s", lw_quantity(rungs[i].term[LW_Q_MIN_QTY]).text);
    }
    return lw_text_take(&text);
}

char *lw_describe_new_terms(const lw_quote *before, size_t before_count, const lw_quote *after,
                            size_t after_count)
{
    lw_text text = {0};
    for (lw_term term = 0; term < LW_TERM_COUNT; term++) {
        char *was = term_along(before, before_count, term);
        char *is = term_along(after, after_count, term);
        add_difference(&text, lw_term_of(term)->name, was, is);
        free(was);
        free(is);
    }
    add_difference(&text, "currency", before->currency, after->currency);
    add_difference(&text, "discount_kind", before->discount_kind, after->discount_kind);
    add_difference(&text, "valid_to", before->valid_to.text, after->valid_to.text);
    return lw_text_take(&text);
}
