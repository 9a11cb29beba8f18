#include "importers/records.h"

enum {
    AGE = LW_RECORD_FIELDS,
    CHECKED,
    SPOILED
};

static const lw_field fields[] = {
    LW_RECORD_ITEM_FIELD,
    LW_RECORD_TIME_UNIT_FIELD,
    {"age", LW_CELL_TIMED, "ageindays daysold daysonshelf days day"},
    {"checked", LW_CELL_NUMBER,
     "unitschecked inspected unitsinspected samplesize sample units total"},
    {"spoiled", LW_CELL_NUMBER, "unitsspoiled spoilt unitsspoilt decayed bad waste"},
};

static void read_check(lw_sheet *sheet, lw_record *record)
{
    lw_check *check = &record->check;
    check->age = lw_record_duration(sheet, AGE, true);
    check->checked = lw_record_number(sheet, CHECKED, false);
    check->spoiled = lw_record_number(sheet, SPOILED, true);
    if (check->spoiled > check->checked)
        lw_sheet_reject(sheet, SPOILED, "more than were checked");
    if (check->age == 0 && check->spoiled > 0)
        lw_sheet_reject(sheet, SPOILED,
                        "spoiled on arrival, which is not decay on the shelf; delete the row, and "
                        "count that in the unit cost");
}

bool lw_read_checks(lw_records_file *file, const lw_reading *reading, const lw_effort *effort,
                    lw_error *error)
{
    *file = (lw_records_file){0};
    lw_sheet *sheet = &file->sheet;
    return lw_sheet_open(sheet, fields, LW_COUNT(fields), reading, effort, error) &&
           lw_require_field(sheet, AGE, error) && lw_require_field(sheet, CHECKED, error) &&
           lw_require_field(sheet, SPOILED, error) && lw_read_records(file, read_check, error);
}
