/* For the readers of sales and of checks: what they share. */
#ifndef LW_IMPORTERS_RECORDS_H
#define LW_IMPORTERS_RECORDS_H

#include "importers/records_file.h"

/* Both kinds of file begin their fields with these. */
enum {
    LW_RECORD_ITEM,
    LW_RECORD_TIME_UNIT,
    LW_RECORD_FIELDS
};
#define LW_RECORD_ITEM_FIELD                                                                       \
    {                                                                                              \
        "item", LW_CELL_TEXT,                                                                      \
            "sku itemcode itemno product productnumber productname itemname name artikel"          \
    }
#define LW_RECORD_TIME_UNIT_FIELD                                                                  \
    {                                                                                              \
        "time_unit", LW_CELL_TEXT, ""                                                              \
    }

struct lw_record {
    char *item;
    long line;
    lw_date start, end;
    lw_sale sale;
    lw_check check;
};

/* Reads every row through `read`, then sorts the records and groups them by item. */
bool lw_read_records(lw_records_file *file, void (*read)(lw_sheet *sheet, lw_record *record),
                     lw_error *error);

/* Fails if no column gives the field. */
bool lw_require_field(const lw_sheet *sheet, int field, lw_error *error);

/* These give NaN if the field has no column, and record a bad cell if it is empty or wrong. */
double lw_record_number(lw_sheet *sheet, int field, bool may_be_zero);
/* In years, from the cell's unit, the heading's, or time_unit. */
double lw_record_duration(lw_sheet *sheet, int field, bool may_be_zero);

#endif
