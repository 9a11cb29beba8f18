/* What the files of counts, of orders under way and of the calendar share: each is a short list of
 * rows with an item and dates. */
#ifndef LW_IMPORTERS_DATED_ROWS_H
#define LW_IMPORTERS_DATED_ROWS_H

#include "importers/goods_status.h"
#include "importers/records.h"

typedef struct lw_dated_rows lw_dated_rows;

typedef struct {
    const lw_dated_rows *file; /* the rows before it, while it is being read */
    long line;
    size_t item;
    int64_t group; /* the same for all names of one item, once the rows are sorted */
    double units;  /* below 0 for every row of an item whose stock is not known */
    /* A count's day, with its lot's expiry and arrival; an order's due day; or an event's first
     * day, with its last. LW_NO_DAY for one that the row does not give. */
    long day, last_day, first_day;
    int minute;             /* a count's time of day; -1 if the row gives none */
    char *text;             /* the supplier, the event, or the reason for waste */
    char *tag;              /* an order's number, or an event's type; may be NULL */
    double received;        /* of an order's units; NaN if the row does not say */
    lw_order_status status; /* of an order */
    bool is_left_out;       /* it is no mistake, but there is nothing to keep */
} lw_dated_row;

/* Each is NaN if it is not known. */
typedef struct {
    double pack_size, shelf_days;
} lw_item_facts;

/* Start it as {0}, and set `look_up` if there is a catalogue. */
struct lw_dated_rows {
    lw_record_items items;
    lw_dated_row *rows;
    size_t count;
    size_t left_out;
    lw_item_facts (*look_up)(void *context, const lw_dated_row *row);
    void *context;
};

typedef struct {
    lw_file_schema schema;
    /* Fills in all but the item, and records any bad cell. `today` is the day of --on. */
    void (*read)(lw_sheet *sheet, long today, lw_dated_row *row);
    bool item_is_optional;
    /* May be NULL. Sees all the rows together, and may leave more of them out. */
    void (*review)(lw_sheet *sheet, lw_dated_rows *rows);
} lw_dated_file;

extern const lw_dated_file lw_stock_file;
extern const lw_dated_file lw_waste_file;
extern const lw_dated_file lw_orders_file;
extern const lw_dated_file lw_calendar_file;

/* Leaves out bad rows. Free the rows even after a failure. */
bool lw_read_dated_rows(lw_sheet *sheet, const lw_dated_file *file, long today, lw_dated_rows *rows,
                        lw_error *error);
void lw_dated_rows_free(lw_dated_rows *rows);

/* For a row that is being read. */
const char *lw_name_in_row(const lw_dated_row *row);
lw_item_facts lw_facts_of_row(const lw_dated_row *row);

/* By its heading: whether a column tells shops, or other places, apart. */
bool lw_names_shops(const lw_file_column *column);

/* LW_NO_DAY for a blank cell, which is a bad one if the field `is_needed`. */
long lw_read_row_day(lw_sheet *sheet, int field, bool is_needed);
/* The same, where a date such as 9999-12-31 stands for never. */
long lw_read_row_expiry(lw_sheet *sheet, int field);

#endif
