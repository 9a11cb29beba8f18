/* The columns that count sheets and lists of orders share, and those that would change the answer
 * but are not read. */
#ifndef LW_IMPORTERS_GOODS_COLUMNS_H
#define LW_IMPORTERS_GOODS_COLUMNS_H

#include "importers/dated_rows.h"
#include "importers/packaging.h"

/* Both kinds of file have these fields after those of records.h. */
enum {
    LW_GOODS_UNITS = LW_RECORD_FIELDS,
    LW_GOODS_LOOSE,
    LW_GOODS_CASES,
    LW_GOODS_UOM,
    LW_GOODS_PACK,
    LW_GOODS_STATUS,
    LW_GOODS_FIELDS
};

#define LW_GOODS_FIELD_LIST(units_aliases, status_aliases)                                         \
    LW_RECORD_FIELD_LIST, {"units", LW_FIELD_NUMBER, LW_TAKES_PACKAGING, units_aliases},           \
        {"loose", LW_FIELD_NUMBER, 0,                                                              \
         "loose unit|loose qty|singles|single unit|=each|=eaches|odd unit|=lose|lose unit|"        \
         "=einzeln|=einzelstucke|=vrac|=sueltas|unit sueltas|=sfusi|=los"},                        \
        {"cases", LW_FIELD_NUMBER, LW_TAKES_PACKAGING, ""},                                        \
        {"uom", LW_FIELD_TEXT, 0,                                                                  \
         "=unit|unit of measure|order uom|purchase uom|product uom|=order unit|=purchase unit|"    \
         "=count unit|=unit type|=u/m|=um|=udm|=einheit|=mengeneinheit|=masseinheit|=me|"          \
         "=bestelleinheit|=unite|unit mesure|=unidad|unit medida|=unita|unit misura|=eenheid|"     \
         "=unidade|stock uom"},                                                                    \
        {"pack_size", LW_FIELD_NUMBER, LW_TAKES_PACKAGING,                                         \
         "uom conversion factor|conversion factor|" LW_PACK_SIZE_ALIASES},                         \
    {                                                                                              \
        "status", LW_FIELD_TEXT, 0,                                                                \
            status_aliases "|state|statut|etat|estado|stato|situacao|zustand"                      \
    }

/* Reads "Order Lines/Quantity" and "Quantity (Items)" as Quantity. Call it first. */
bool lw_read_line_headings(lw_sheet *sheet, lw_error *error);
/* Whether the file has such headings, and so gives an order's own cells only on its first line. */
bool lw_has_line_headings(const lw_sheet *sheet);

/* Its heading, or its name if it has no column. */
const char *lw_title_of(const lw_sheet *sheet, int field);
/* Gives a field this column in place of the one that it has. */
void lw_prefer_column(lw_sheet *sheet, int field, const lw_file_column *column);
/* Leaves a field with no column. */
void lw_drop_column(lw_sheet *sheet, int field);

/* Settles the columns of items and quantities. `meaning` is that of the units, in plain words. */
bool lw_arrange_goods(lw_sheet *sheet, const char *meaning, lw_error *error);

/* Whether it holds dates, be it as the serial numbers of these years. */
bool lw_holds_days(const lw_sheet *sheet, const lw_file_column *column);
/* Whether a spare column has a figure other than 0, or a word other than no. */
bool lw_says_something(const lw_file_column *column);
void lw_warn_of_column(lw_sheet *sheet, const lw_file_column *column, const char *consequence);
/* Warns of columns of shops with several values, and of variants. With `of_numbers`, also of any
 * column of plain numbers that is not known to be harmless. */
void lw_warn_of_spare_goods(lw_sheet *sheet, bool of_numbers);
/* Warns of each spare cell of the row that `matters`, as a status under an unknown heading does. */
void lw_warn_of_spare_cells(lw_sheet *sheet, bool (*matters)(const char *cell));

#endif
