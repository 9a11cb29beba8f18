/* What the readers of a shop's own records share: sales, and checks of spoilage. */
#ifndef LW_IMPORTERS_RECORDS_H
#define LW_IMPORTERS_RECORDS_H

#include "base/name_index.h"
#include "importers/read/amount.h"

/* Each such kind of file begins its fields with these. */
enum {
    LW_RECORD_ITEM,
    LW_RECORD_VARIANT,
    LW_RECORD_TIME_UNIT,
    LW_RECORD_FIELDS
};

#define LW_RECORD_FIELD_LIST                                                                       \
    {"item", LW_FIELD_NAME, 0,                                                                     \
     "lineitem name|sku|item code|item no|product|product number|product name|item name|product "  \
     "title|"                                                                                      \
     "menu item|artikel|item description|product "                                                 \
     "description|?name|?description|?title|?plu|?product code|"                                   \
     "?product id|?item id|?stock code|?lineitem sku|?variant "                                    \
     "sku|?barcode|?gtin|?ean|?upc|?code|?=item #"},                                               \
        {"variant", LW_FIELD_TEXT, 0,                                                              \
         "price point name|variant title|product variant title|item "                              \
         "variation|variation|variante|?=size"},                                                   \
    {                                                                                              \
        "time_unit", LW_FIELD_TEXT, 0, ""                                                          \
    }

/* The items of a file. One with no column for them has one item, named "". Start it as {0}. */
typedef struct {
    lw_name_index index;
    lw_strings other_names; /* each one's code, if its name was taken, or the reverse; or "" */
} lw_record_items;

/* Prefers a full column of items to one with gaps, as a shop's codes often have. */
bool lw_arrange_items(lw_sheet *sheet, lw_error *error);

/* False for a bad row, and for a total of other rows, which is passed over with a remark. */
bool lw_check_not_total(lw_sheet *sheet);

/* The number of the row's item. False for a total, and with a bad cell if it has none. */
bool lw_read_item(lw_sheet *sheet, lw_record_items *items, size_t *item);
size_t lw_item_named(lw_record_items *items, const char *name);
/* "" if it has only one. */
const char *lw_other_name(const lw_record_items *items, size_t item);
/* By either of its names. */
bool lw_find_item(const lw_record_items *items, const char *name, size_t *item);
void lw_record_items_free(lw_record_items *items);

/* Whether a column is known to be no item and no quantity: a shop, a time, the weather. */
bool lw_is_circumstance(const lw_file_column *column);

/* In a file with no column of items: one that is not understood and tells the rows apart, or NULL.
 * Numbers count only `with_codes`. */
const lw_file_column *lw_possible_items(const lw_sheet *sheet, bool with_codes);
bool lw_fail_on_pooling(const lw_file_column *column, lw_error *error);

/* These give NaN if the field has no column, and record a bad cell if it is empty or wrong. */
double lw_record_number(lw_sheet *sheet, int field, bool may_be_zero);
/* In years, from the cell's unit, the heading's, or time_unit. */
double lw_record_duration(lw_sheet *sheet, int field, bool may_be_zero);

#endif
