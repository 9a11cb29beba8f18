/* The calendar: a row for each closure, holiday or promotion. */
#include "base/names.h"
#include "importers/goods_columns.h"
#include "scenario/value.h"

#include <stdlib.h>
#include <string.h>

enum {
    EVENT = LW_RECORD_FIELDS,
    START,
    END,
    TYPE,
    SUPPLIER,
    CLOSED,
    STATUS,
    LONGEST_EVENT = 731 /* days */
};

static const lw_field fields[] = {
    LW_RECORD_FIELD_LIST,
    {"event", LW_FIELD_TEXT, 0,
     "event name|holiday|holiday name|promotion|promo|occasion|what|ereignis|feiertag|aktion|"
     "evento|evenement|?reason|?subject|?summary"},
    {"date", LW_FIELD_DATE, 0, "start|start date|first day|from|begins|day|=von|=ds"},
    {"end", LW_FIELD_DATE, 0, "end date|last day|until|to|ends|=bis"},
    {"type", LW_FIELD_TEXT, 0, "event type|kind|=art|=typ|=tipo"},
    {"supplier", LW_FIELD_NAME, 0, "vendor|supplier name|vendor name|wholesaler|distributor"},
    {"closed", LW_FIELD_TEXT, 0,
     "is closed|shop closed|store closed|geschlossen|ferme|cerrado|chiuso|gesloten|fechado"},
    {"status", LW_FIELD_TEXT, 0, "statut|estado|stato"},
};

#define CLOSURES "closed|closure|shut|geschlossen|ferme|fermeture|cerrado|chiuso|gesloten|fechado"

static void warn_of_spare_columns(lw_sheet *sheet)
{
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        const char *words = column->heading.words;
        if (!lw_is_spare(column))
            continue;
        if (lw_names_shops(column) || lw_says_any(words, "region|locale|country|counties|state")) {
            if (column->profile.varies || column->profile.blanks > 0)
                lw_warn_of_column(sheet, column, "every row holds for this shop");
        } else if (lw_says_any(words, "uplift|lift|boost|increase|effect|factor|multiplier")) {
            lw_warn_of_column(sheet, column, "an event's effect is learnt from its own past alone");
        } else if (lw_says_any(words,
                               "open|opens|opening|closes|closing|geoffnet|ouvert|abierto")) {
            lw_warn_of_column(sheet, column, "only the event 'closed' shuts the shop");
        } else if (lw_says_any(words, "repeat*|recur*|rrule|duration|length|dauer|duree") ||
                   (!*words && column->heading.unit.periods > 0 &&
                    lw_holds_numbers(&column->profile) && !lw_sheet_has(sheet, END))) {
            lw_warn_of_column(sheet, column, "an event lasts only from its date to its end");
        } else if (lw_says_any(words, "category|department|brand|kategorie|warengruppe|rayon")) {
            lw_warn_of_column(sheet, column, "an event with no item holds for every item");
        }
    }
}

static bool arrange(lw_sheet *sheet, lw_error *error)
{
    /* Here a plain Name or Description is the event's, not an item's. */
    const lw_file_column *item = lw_sheet_column(sheet, LW_RECORD_ITEM);
    if (item && item->is_doubtful && !item->is_mapped &&
        lw_heading_has(&item->heading, "name|description|title")) {
        lw_drop_column(sheet, LW_RECORD_ITEM);
        if (!lw_sheet_has(sheet, EVENT))
            lw_prefer_column(sheet, EVENT, item);
    }
    for (size_t i = 0; i < sheet->columns.count && !lw_sheet_has(sheet, LW_RECORD_ITEM); i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        if (lw_is_spare(column) && column->matches[LW_RECORD_ITEM].rank >= 0 &&
            !lw_heading_has(&column->heading, "name|description|title"))
            lw_prefer_column(sheet, LW_RECORD_ITEM, column);
    }
    const lw_file_column *type = lw_sheet_column(sheet, TYPE);
    if (type && !lw_sheet_has(sheet, EVENT))
        lw_prefer_column(sheet, EVENT, type);
    warn_of_spare_columns(sheet);
    return lw_require_field(sheet, START, "the date", error) &&
           (lw_sheet_has(sheet, CLOSED) ||
            lw_require_field(sheet, EVENT, "the event's name, or 'closed'", error));
}

static bool is_closure(const char *cell)
{
    char *plain = lw_name_unaccented(cell);
    const bool is = lw_is_one_of(plain, CLOSURES "|shop closed|store closed");
    free(plain);
    return is;
}

static bool is_marked_closed(lw_sheet *sheet)
{
    const char *mark = lw_sheet_text(sheet, CLOSED);
    if (lw_is_yes(mark) || lw_equal(mark, "1") || is_closure(mark))
        return true;
    if (!lw_is_blank_number(mark) && !lw_is_no(mark) && !lw_equal(mark, "0"))
        lw_sheet_reject(sheet, CLOSED, "neither yes nor no; write one of them");
    return is_closure(lw_sheet_text(sheet, TYPE)) || is_closure(lw_sheet_text(sheet, STATUS));
}

static void read_event(lw_sheet *sheet, lw_dated_row *row)
{
    const char *type = lw_sheet_text(sheet, TYPE);
    const char *name = lw_or(lw_sheet_text(sheet, EVENT), type);
    if (is_marked_closed(sheet) || is_closure(name)) {
        row->text = lw_copy("closed");
        return;
    }
    const char *doubtful = lw_says_any(type, CLOSURES) ? type : name;
    if (lw_says_any(doubtful, CLOSURES))
        lw_sheet_warn(sheet,
                      "'%.60s' is taken as an event like any other; only 'closed' shuts the shop",
                      doubtful);
    row->text = lw_copy(lw_equal_ignoring_case(name, "none") ? "none" : name);
    row->tag = lw_copy(type);
    row->is_left_out = !*name && lw_sheet_has(sheet, CLOSED);
    if ((!*name && !row->is_left_out) || strlen(name) > LW_LONGEST_NAME)
        lw_sheet_reject(sheet, EVENT, "give the event a name of 1 to %d bytes", LW_LONGEST_NAME);
    if (strlen(type) > LW_LONGEST_NAME)
        lw_sheet_reject(sheet, TYPE, "too long; use at most %d bytes", LW_LONGEST_NAME);
}

/* A supplier's promotion of one item is the shop's too. Its holiday is not. */
static void leave_out_others(lw_sheet *sheet, lw_dated_row *row)
{
    const char *supplier = lw_sheet_text(sheet, SUPPLIER);
    const lw_order_status status = lw_order_status_named(lw_sheet_text(sheet, STATUS));
    if (!lw_is_blank_number(supplier) &&
        (!*lw_name_in_row(row) || lw_says_any(row->text, CLOSURES))) {
        row->is_left_out = true;
        lw_sheet_warn(sheet,
                      "the rows with %.60s under '%.60s' are left out, as a supplier's holidays "
                      "are not in this release: the shop stays open, and orders do not allow for "
                      "them",
                      supplier, lw_title_of(sheet, SUPPLIER));
    } else if (status == LW_ORDER_CANCELLED || status == LW_ORDER_DRAFT) {
        /* Planned is what a calendar is for. */
        row->is_left_out = !lw_says_any(lw_sheet_text(sheet, STATUS), "planned|geplant");
        if (row->is_left_out)
            lw_sheet_warn(sheet,
                          "the rows with '%.40s' under '%.60s' are left out; the event 'none' "
                          "takes back one that was imported before",
                          lw_sheet_text(sheet, STATUS), lw_title_of(sheet, STATUS));
    }
}

static void read_row(lw_sheet *sheet, long today, lw_dated_row *row)
{
    (void)today;
    row->day = lw_read_row_day(sheet, START, true);
    row->last_day = lw_read_row_day(sheet, END, false);
    row->last_day = row->last_day == LW_NO_DAY ? row->day : row->last_day;
    read_event(sheet, row);
    if (sheet->is_row_bad)
        return;
    if (row->last_day < row->day || row->last_day - row->day > LONGEST_EVENT)
        lw_sheet_reject(sheet, END, "an event ends on or after its start, and within two years");
    else if (row->last_day - row->day > LW_NEARLY_A_YEAR && !lw_equal(row->text, "none"))
        lw_sheet_warn(sheet, "line %ld: '%.60s' lasts %ld days; check the year of its end",
                      row->line, row->text, row->last_day - row->day + 1);
    leave_out_others(sheet, row);
}

const lw_dated_file lw_calendar_file = {
    .schema = {fields, LW_COUNT(fields), "Date, End, Event, Item", LW_IGNORED, LW_IGNORED, arrange},
    .read = read_row,
    .item_is_optional = true,
};
