#include "importers/read/amount.h"

#include "base/names.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Passes the first of `phrases` that `*text` begins with, and any spaces round it. */
static bool skip_phrase(const char **text, const char *phrases)
{
    const char *at = *text + strspn(*text, " ");
    if (!*at || lw_is_digit(*at)) /* as most cells are, and no phrase is */
        return false;
    for (size_t length = 0; *phrases; phrases += length + (phrases[length] == '|')) {
        length = strcspn(phrases, "|");
        if (lw_lower(*at) == lw_lower(*phrases) && strncasecmp(at, phrases, length) == 0 &&
            !(lw_is_letter(phrases[length - 1]) && lw_is_letter(at[length]))) {
            *text = at + length + strspn(at + length, " ");
            return true;
        }
    }
    return false;
}

/* Reading words takes longer than all else in a cell, and a column mostly repeats them. */
static const lw_heading *heading_of(lw_sheet *sheet, const char *words)
{
    char padded[LW_HEADING_SIZE] = " "; /* a lone letter would be taken for a name */
    lw_copy_into(padded + 1, sizeof padded - 1, words);
    for (size_t i = 0; i < LW_COUNT(sheet->units_read); i++)
        if (lw_equal(sheet->units_read[i].words, padded))
            return &sheet->units_read[i].heading;
    const size_t slot = sheet->units_read_count++ % LW_COUNT(sheet->units_read);
    memcpy(sheet->units_read[slot].words, padded, sizeof padded);
    sheet->units_read[slot].heading = lw_heading_read(padded);
    return &sheet->units_read[slot].heading;
}

/* The cell's words take the place of the heading's, kind by kind. False if they are no unit. */
static bool read_own_unit(lw_sheet *sheet, const char *words, lw_unit *unit)
{
    if (!words[strspn(words, " .")])
        return true;
    if (lw_equal(words, "p"))
        return unit->is_cents = true;
    const lw_heading *heading = heading_of(sheet, words);
    const lw_unit *own = &heading->unit;
    if (own->periods > 0) {
        unit->periods = own->periods;
        unit->is_working_time = own->is_working_time;
    }
    if (lw_has_packaging(own) || own->is_each) {
        unit->container = own->container;
        unit->count = own->count;
        unit->measure = own->measure;
        unit->is_per = own->is_per;
        unit->is_each = own->is_each;
    }
    unit->is_percent |= own->is_percent;
    unit->is_cents |= own->is_cents;
    if (*own->currency)
        memcpy(unit->currency, own->currency, sizeof unit->currency);
    const bool is_unit = own->periods > 0 || lw_has_packaging(own) || own->is_each ||
                         own->is_percent || lw_is_money(own);
    return is_unit && !*heading->core && isnan(heading->from_qty);
}

static bool scan_number(lw_sheet *sheet, int field, const char **at, lw_numeral *numeral,
                        double *number)
{
    lw_error error;
    if (!lw_numeral_read(*at, lw_sheet_decimal(sheet, field), numeral, &error)) {
        lw_sheet_reject(sheet, field, "%s", error.message);
        return false;
    }
    *at = numeral->suffix;
    if (lw_parse_number(numeral->plain, number))
        return true;
    lw_sheet_reject(sheet, field, "too large a number");
    return false;
}

static bool scan_range(lw_sheet *sheet, int field, const char **at, lw_amount *amount)
{
    const bool is_upper_end =
        skip_phrase(at, "<=|<|\u2264|up to|under|below|max|bis|jusqu'\u00E0|hasta");
    const bool is_above =
        !is_upper_end &&
        !skip_phrase(at, ">=|\u2265|from|min.|min|ab|d\u00E8s|\u00E0 partir de|desde|vanaf|da") &&
        skip_phrase(at, ">|over|above|\u00FCber");
    if (!scan_number(sheet, field, at, &amount->numeral, &amount->number))
        return false;
    amount->number += is_above && amount->number == floor(amount->number);
    if (is_upper_end) {
        amount->upper = amount->number;
        amount->number = 0;
    }
    const char *rest = *at;
    if (!skip_phrase(&rest, "-|\u2013|\u2014|to|bis|\u00E0|a|tot") || !lw_is_digit(*rest)) {
        skip_phrase(at,
                    "+|and up|and over|and above|or more|& up|plus|und mehr|et plus|o m\u00E1s");
        return true;
    }
    lw_numeral upper;
    *at = rest;
    if (!scan_number(sheet, field, at, &upper, &amount->upper))
        return false;
    if (amount->upper < amount->number)
        lw_sheet_reject(sheet, field, "the range ends below its start");
    return amount->upper >= amount->number;
}

/* "dozen" or "half a dozen" with its number, as any other cell has; else the cell itself. */
static const char *with_dozen_counted(const char *cell)
{
    const char *at = cell;
    at += lw_starts_with(at, "1/2") ? strlen("1/2") : 0;
    const bool is_half = at > cell || skip_phrase(&at, "half|halbes|demi|media|mezza|\u00BD");
    if (!is_half && !lw_is_letter(*cell))
        return cell;
    skip_phrase(&at, "one|ein|une|una");
    const lw_heading words = lw_heading_read(at);
    if (*words.core || !lw_is_in_dozens(&words.unit) || strpbrk(at, "0123456789"))
        return cell;
    return is_half ? "6 units" : "1 dozen";
}

static bool read_cell(lw_sheet *sheet, int field, bool may_be_range, lw_amount *amount)
{
    const char *at = lw_sheet_text(sheet, field);
    if (lw_is_blank_number(at))
        return false;
    const lw_file_column *column = lw_sheet_column(sheet, field);
    const lw_field *wanted = &sheet->schema->fields[field];
    if (wanted->units & LW_TAKES_PACKAGING && !(wanted->units & LW_TAKES_MONEY))
        at = with_dozen_counted(at);
    amount->upper = NAN;
    amount->unit = *lw_sheet_cell(sheet, column) ? column->heading.unit : (lw_unit){0};
    if (may_be_range ? !scan_range(sheet, field, &at, amount)
                     : !scan_number(sheet, field, &at, &amount->numeral, &amount->number))
        return false;
    if (!*at && !*amount->numeral.currency)
        return true;
    /* Only the cell's own unit is checked here: the heading's chose the column. */
    lw_unit own = {0};
    memcpy(own.currency, amount->numeral.currency, sizeof own.currency);
    const bool is_unit = read_own_unit(sheet, at, &own) && read_own_unit(sheet, at, &amount->unit);
    const char *unsuited = lw_unsuited_unit(wanted, &own);
    if (*amount->numeral.currency)
        memcpy(amount->unit.currency, own.currency, sizeof own.currency);
    if (!is_unit)
        lw_sheet_reject(sheet, field, "not a number that %s can take", wanted->name);
    else if (unsuited)
        lw_sheet_reject(sheet, field,
                        "%s, which %s cannot be; check the cell, or take another column with --map",
                        unsuited, wanted->name);
    return is_unit && !unsuited;
}

bool lw_read_amount(lw_sheet *sheet, int field, lw_amount *amount)
{
    return read_cell(sheet, field, false, amount);
}

bool lw_read_range(lw_sheet *sheet, int field, lw_amount *amount)
{
    return read_cell(sheet, field, true, amount);
}

/* NaN for any other text. */
static double days_in_words(const char *cell)
{
    if (lw_is_digit(*cell) || !*cell)
        return NAN;
    char *plain = lw_name_unaccented(cell);
    const double days =
        lw_is_one_of(plain, "same day|same-day|immediate|immediately|sofort")            ? 0
        : lw_is_one_of(plain, "next day|next-day|overnight|tomorrow|folgetag|lendemain") ? 1
                                                                                         : NAN;
    free(plain);
    return days;
}

/* One headed like "Lead time unit", which follows the waits. */
static const lw_file_column *unit_column_after(const lw_sheet *sheet, int field)
{
    const lw_file_column *waits = lw_sheet_column(sheet, field);
    if (!waits || waits + 1 == sheet->columns.items + sheet->columns.count)
        return NULL;
    const lw_file_column *next = waits + 1;
    const bool is_about_them =
        next->rival == field || lw_heading_has(&next->heading, "lead|time|delay|delai|plazo");
    return lw_is_spare(next) && is_about_them && !lw_holds_numbers(&next->profile) &&
                   (next->heading.unit.is_each || lw_heading_has(&next->heading, "uom"))
               ? next
               : NULL;
}

static void take_unit_beside(lw_sheet *sheet, int field, lw_amount *amount)
{
    const lw_file_column *column = unit_column_after(sheet, field);
    const char *cell = lw_sheet_cell(sheet, column);
    if (!*cell || strpbrk(amount->numeral.suffix, "dwhmtjsDWHMTJS"))
        return;
    const lw_heading *words = heading_of(sheet, cell);
    if (*words->core || words->unit.periods == 0) {
        lw_sheet_reject(sheet, field,
                        "its unit, '%.40s', is not known; write days, working days or weeks", cell);
        return;
    }
    amount->unit.periods = words->unit.periods;
    amount->unit.is_working_time = words->unit.is_working_time;
    lw_sheet_note(sheet, "'%.60s' still gave the unit of %s.", column->title,
                  sheet->schema->fields[field].name);
}

bool lw_read_wait(lw_sheet *sheet, int field, lw_amount *amount)
{
    const double calendar_days_a_working_day = 7.0 / 5;
    const char *cell = lw_sheet_text(sheet, field);
    const double days = days_in_words(cell);
    if (!isnan(days))
        *amount = (lw_amount){.number = days, .upper = days, .unit.periods = LW_DAYS_PER_YEAR};
    else if (!lw_read_range(sheet, field, amount))
        return false;
    else
        take_unit_beside(sheet, field, amount);
    const lw_unit *unit = &amount->unit;
    if (unit->is_working_time && unit->periods != LW_DAYS_PER_YEAR) {
        lw_sheet_reject(sheet, field, "working time must be in days, as in 3 business days");
        return false;
    }
    const bool is_range = amount->upper > amount->number;
    amount->number = is_range ? amount->upper : amount->number;
    if (unit->is_working_time)
        amount->number = lw_tidy(amount->number * calendar_days_a_working_day);
    if (!isnan(amount->upper) || unit->is_working_time)
        lw_sheet_warn(sheet, "'%.40s' is taken as %g days%s%s", cell,
                      unit->periods > 0 ? amount->number * LW_DAYS_PER_YEAR / unit->periods
                                        : amount->number,
                      is_range ? ", by its longer end" : "",
                      unit->is_working_time ? ", at five working days a week" : "");
    return true;
}
