#include "importers/checks_file.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum {
    AGE = LW_RECORD_FIELDS,
    CHECKED,
    SPOILED
};

static const lw_field fields[] = {
    LW_RECORD_FIELD_LIST,
    {"age", LW_FIELD_NUMBER, LW_TAKES_TIME,
     "=age in days|days old|days on shelf|=days|=day|alter|edad"},
    {"checked", LW_FIELD_NUMBER, 0,
     "units checked|inspected|units inspected|sample size|sample|?=units|?=total"},
    {"spoiled", LW_FIELD_NUMBER, 0, "units spoiled|spoilt|units spoilt|decayed|bad|waste"},
};

static bool arrange(lw_sheet *sheet, lw_error *error)
{
    if (!lw_arrange_items(sheet, error) || !lw_require_field(sheet, AGE, "the age", error) ||
        !lw_require_field(sheet, CHECKED, "the units checked, sound and spoiled together", error) ||
        !lw_require_field(sheet, SPOILED, "the units spoiled", error))
        return false;
    const lw_file_column *items = lw_possible_items(sheet, false);
    return !items || !items->profile.repeats || lw_fail_on_pooling(items, error);
}

const lw_file_schema lw_checks_schema = {.fields = fields,
                                         .field_count = LW_COUNT(fields),
                                         .example =
                                             "Item, Age (days), Units checked, Units spoiled",
                                         .money_field = SPOILED,
                                         .quantity_field = CHECKED,
                                         .arrange = arrange};

static lw_check read_check(lw_sheet *sheet)
{
    lw_check check;
    check.age = lw_record_duration(sheet, AGE, true);
    check.checked = lw_record_number(sheet, CHECKED, false);
    check.spoiled = lw_record_number(sheet, SPOILED, true);
    if (check.spoiled > check.checked)
        lw_sheet_reject(sheet, SPOILED, "more than were checked");
    if (check.age == 0 && check.spoiled > 0)
        lw_sheet_reject(sheet, SPOILED,
                        "spoiled on arrival, which is not decay on the shelf; delete the row, and "
                        "count that in the unit cost");
    return check;
}

static void add_check(lw_item_checks *item, lw_check check)
{
    size_t at = 0;
    for (size_t end = item->count; at < end;) {
        const size_t middle = (at + end) / 2;
        if (item->checks[middle].age < check.age)
            at = middle + 1;
        else
            end = middle;
    }
    if (at == item->count || item->checks[at].age != check.age)
        LW_INSERT(item->checks, item->count, at)->age = check.age;
    item->checks[at].checked += check.checked;
    item->checks[at].spoiled += check.spoiled;
    item->rows++;
}

bool lw_read_checks(lw_sheet *sheet, lw_checks *checks, lw_error *error)
{
    lw_row_status status = LW_ROW_READ;
    while ((status = lw_sheet_next(sheet, "Reading", error)) == LW_ROW_READ) {
        size_t item = 0;
        if (!lw_read_item(sheet, &checks->items, &item))
            continue;
        if (item == checks->item_count)
            (void)LW_APPEND(checks->of_item, checks->item_count);
        const lw_check check = read_check(sheet);
        if (!sheet->is_row_bad)
            add_check(&checks->of_item[item], check);
        checks->good_rows += !sheet->is_row_bad;
    }
    return status == LW_ROW_END;
}

void lw_checks_free(lw_checks *checks)
{
    for (size_t i = 0; i < checks->item_count; i++)
        free(checks->of_item[i].checks);
    free(checks->of_item);
    lw_record_items_free(&checks->items);
}
