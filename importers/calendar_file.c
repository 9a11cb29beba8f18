/* The calendar: a row for each closure, holiday or promotion. */
#include "base/names.h"
#include "importers/dated_rows.h"
#include "scenario/value.h"

#include <stdlib.h>
#include <string.h>

enum {
    EVENT = LW_RECORD_FIELDS,
    START,
    END,
    LONGEST_EVENT = 731 /* days */
};

static const lw_field fields[] = {
    LW_RECORD_FIELD_LIST,
    {"event", LW_FIELD_TEXT, 0,
     "event name|holiday|holiday name|promotion|promo|occasion|what|ereignis|feiertag|aktion|"
     "evento|evenement|?reason|?type"},
    {"date", LW_FIELD_DATE, 0, "start|start date|first day|from|begins|day|=von|=ds"},
    {"end", LW_FIELD_DATE, 0, "end date|last day|until|to|ends|=bis"},
};

static bool arrange(lw_sheet *sheet, lw_error *error)
{
    /* Here a plain Name or Description is the event's, not an item's. */
    const lw_file_column *item = lw_sheet_column(sheet, LW_RECORD_ITEM);
    if (item && item->is_doubtful && !item->is_mapped &&
        lw_heading_has(&item->heading, "name|description|title")) {
        lw_file_column *column = &sheet->columns.items[item - sheet->columns.items];
        if (!lw_pass_over(&sheet->columns, LW_RECORD_ITEM, error))
            return false;
        if (!lw_sheet_has(sheet, EVENT))
            lw_take_column(&sheet->columns, EVENT, column);
    }
    return lw_require_field(sheet, START, "the date", error) &&
           lw_require_field(sheet, EVENT, "the event's name, or 'closed'", error);
}

static char *event_of(lw_sheet *sheet)
{
    const char *cell = lw_sheet_text(sheet, EVENT);
    char *plain = lw_name_unaccented(cell);
    lw_strings words = lw_split(plain, " -:(),");
    const char *const closures = "closed|closure|shut|geschlossen|ferme|cerrado|chiuso|gesloten";
    const bool is_closure =
        lw_is_one_of(plain, closures) || lw_is_one_of(plain, "shop closed|store closed");
    for (size_t i = 0; !is_closure && i < words.count; i++)
        if (lw_is_one_of(words.items[i], closures))
            lw_sheet_warn(
                sheet, "'%.60s' is taken as an event like any other; only 'closed' shuts the shop",
                cell);
    lw_strings_free(&words);
    free(plain);
    return lw_copy(is_closure ? "closed" : lw_equal_ignoring_case(cell, "none") ? "none" : cell);
}

static void read_row(lw_sheet *sheet, long today, lw_dated_row *row)
{
    (void)today;
    row->day = lw_read_row_day(sheet, START, true);
    row->last_day = lw_read_row_day(sheet, END, false);
    row->last_day = row->last_day == LW_NO_DAY ? row->day : row->last_day;
    row->text = event_of(sheet);
    if (!*row->text || strlen(row->text) > LW_LONGEST_NAME)
        lw_sheet_reject(sheet, EVENT, "give the event a name of 1 to %d bytes", LW_LONGEST_NAME);
    if (!sheet->is_row_bad &&
        (row->last_day < row->day || row->last_day - row->day > LONGEST_EVENT))
        lw_sheet_reject(sheet, END, "an event ends on or after its start, and within two years");
}

const lw_dated_file lw_calendar_file = {
    .schema = {fields, LW_COUNT(fields), "Date, End, Event, Item", LW_IGNORED, LW_IGNORED, arrange},
    .read = read_row,
    .item_is_optional = true,
};
