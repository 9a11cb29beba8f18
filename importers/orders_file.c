/* Orders under way: a row for each line. */
#include "base/memory.h"
#include "importers/goods_quantity.h"
#include "scenario/value.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    UNITS = LW_GOODS_UNITS,
    STATUS = LW_GOODS_STATUS,
    DUE = LW_GOODS_FIELDS,
    SUPPLIER,
    NUMBER,
    OUTSTANDING,
    RECEIVED,
    CANCELLED,
    RECEIPT_STATUS,
    RECEIVED_ON,
    PLACED,
    CUSTOMER
};

static const lw_field fields[] = {
    LW_GOODS_FIELD_LIST("confirmed qty|on order|qty on order|order qty|qty ordered|units ordered|"
                        "ordered|bestellmenge|qty|product qty|lineitem qty|total unit|bestellt|"
                        "qty commandee|qty pedida|qty ordinata|besteld",
                        "line status|order status|po status|bestellstatus"),
    {"due", LW_FIELD_DATE, 0,
     "due date|delivery date|expected|expected date|expected delivery|expected arrival|eta|"
     "arrives|arrival|delivery|liefertermin|lieferdatum|arrival date|expected delivery date|"
     "expected arrival date|estimated arrival|estimated delivery|expected on|expected at|due on|"
     "expected receipt date|promised date|required by|required date|reqd by date|schedule date|"
     "scheduled date|date planned|deliver by|need by|erwartete ankunft|ankunft|arrivee prevue|"
     "date prevue|delivery prevue|date delivery prevue|llegada prevista|date prevista|"
     "delivery prevista|date delivery prevista|leverdatum|?receipt date|?=date|?=datum|?=fecha"},
    {"supplier", LW_FIELD_NAME, 0, "vendor|supplier name|vendor name|partner id"},
    {"order_number", LW_FIELD_NAME, 0,
     "order no|po|po no|purchase order|purchase order no|order reference|order ref|po ref|order id|"
     "po id|=order|=bestellung|=commande|=pedido|=ordine|n order|auftragsnummer|belegnummer|"
     "auftragsreferenz|bestellreferenz|referencia order|document no|?=reference|?=ref|?=id"},
    {"outstanding", LW_FIELD_NUMBER, LW_TAKES_PACKAGING,
     "qty outstanding|open qty|pending qty|remaining|remaining qty|qty to receive|to receive|"
     "balance qty|qty due|still due|offen|offene qty|restmenge|reste|reliquat|qty restante|"
     "pendiente|qty pendiente|residuo|openstaand"},
    {"received", LW_FIELD_NUMBER, LW_TAKES_PACKAGING,
     "received qty|unit received|delivered|delivered qty|already received|rcvd|qty rcvd|recd|"
     "geliefert|gelieferte qty|erhalten|erhaltene qty|recu|qty recue|livre|qty livree|recibido|"
     "qty recibida|entregado|ricevuto|qty ricevuta|ontvangen|geleverd|recebido|qty recebida"},
    {"cancelled", LW_FIELD_NUMBER, LW_TAKES_PACKAGING,
     "canceled|cancelled qty|canceled qty|storniert|stornierte qty|annule|qty annulee|cancelado"},
    {"receipt_status", LW_FIELD_TEXT, 0, "delivery status|receiving status|lieferstatus"},
    {"received_on", LW_FIELD_DATE, 0, "received date|delivered on|date delivered|wareneingang"},
    {"placed", LW_FIELD_DATE, 0,
     "order date|date ordered|ordered on|po date|placed on|date placed|confirmation date|"
     "transaction date"},
    {"customer", LW_FIELD_TEXT, 0,
     "customer name|customer no|client|client name|kunde|kundenname|kundennummer|cliente|klant|"
     "billing name|sale order|sale order no"},
};

/* A column's cells may show that it is not what its heading suggests. */
static void arrange_by_cells(lw_sheet *sheet)
{
    const lw_file_column *received = lw_sheet_column(sheet, RECEIVED);
    if (received && !received->is_mapped && lw_holds_dates(&received->profile))
        lw_prefer_column(sheet, RECEIVED_ON, received);
    const lw_file_column *placed = lw_sheet_column(sheet, PLACED);
    if (placed && !placed->is_mapped && !lw_holds_days(sheet, placed))
        lw_drop_column(sheet, PLACED);
    const lw_file_column *outstanding = lw_sheet_column(sheet, OUTSTANDING);
    if (outstanding && !outstanding->is_mapped && !lw_holds_numbers(&outstanding->profile))
        lw_drop_column(sheet, OUTSTANDING);
    else if (outstanding && !lw_sheet_has(sheet, UNITS))
        lw_prefer_column(sheet, UNITS, outstanding);
    if (outstanding && outstanding->field == UNITS)
        lw_drop_column(sheet, RECEIVED);

    /* A bare ID is the order's only beside a table of lines. Else it may be the row's. */
    const lw_file_column *number = lw_sheet_column(sheet, NUMBER);
    if (number && !number->is_mapped && !lw_has_line_headings(sheet) &&
        (lw_equal(number->heading.key, "id") || lw_holds_dates(&number->profile)))
        lw_drop_column(sheet, NUMBER);
}

static bool check_not_customers(const lw_sheet *sheet, lw_error *error)
{
    const lw_file_column *customer = lw_sheet_column(sheet, CUSTOMER);
    const lw_file_column *supplier = lw_sheet_column(sheet, SUPPLIER);
    const bool has_supplier = sheet->columns.preset[SUPPLIER] ||
                              (supplier && supplier->profile.sample &&
                               !(customer && lw_heading_has(&customer->heading, "billing")));
    return !customer || !customer->profile.sample || has_supplier ||
           LW_FAIL(error, LW_BAD_INPUT,
                   "'%.60s' shows that these are customers' orders, which are reservations and not "
                   "deliveries; 'lotwise import reservations' is not in this release. If they are "
                   "your own orders from a supplier, add --map '%.60s='",
                   customer->title, customer->title);
}

static void warn_of_spare_columns(lw_sheet *sheet)
{
    const lw_file_column *due = lw_sheet_column(sheet, DUE);
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        const lw_order_status status = lw_order_status_named(column->title);
        if (!lw_says_something(column))
            continue;
        if (lw_holds_dates(&column->profile)) {
            if (lw_says_any(column->title, "new|revised|confirmed|rescheduled|promised|neu*") ||
                (due && !due->is_mapped && lw_equal(due->heading.words, "date")))
                lw_warn_of_column(sheet, column, "it does not move the day of delivery");
        } else if (!lw_sheet_has(sheet, RECEIVED) &&
                   (status == LW_ORDER_COME || status == LW_ORDER_CANCELLED)) {
            lw_warn_of_column(sheet, column, "all that was ordered is taken to be coming");
        }
    }
    const lw_file_column *customer = lw_sheet_column(sheet, CUSTOMER);
    if (customer &&
        (customer->profile.varies || (customer->profile.sample && customer->profile.blanks)))
        lw_sheet_warn(sheet, "goods for the customers under '%.60s' count as the shop's own",
                      customer->title);
    lw_warn_of_spare_goods(sheet, true);
}

static bool arrange(lw_sheet *sheet, lw_error *error)
{
    if (!lw_read_line_headings(sheet, error) || !lw_arrange_items(sheet, error) ||
        !check_not_customers(sheet, error))
        return false;
    /* "Ordered" may be the day. */
    const lw_file_column *units = lw_sheet_column(sheet, UNITS);
    if (units && !units->is_mapped && lw_holds_dates(&units->profile) &&
        !lw_pass_over(&sheet->columns, UNITS, error))
        return false;
    arrange_by_cells(sheet);
    if (!lw_arrange_goods(sheet, "the units ordered", error) ||
        !lw_require_field(sheet, DUE, "the day of delivery", error))
        return false;
    warn_of_spare_columns(sheet);
    return true;
}

/* An export may give an order's own cells only on its first line. NULL if this is such a line. */
static const lw_dated_row *line_above(lw_sheet *sheet, const lw_dated_row *row)
{
    const lw_dated_rows *file = row->file;
    if (file->count == 0 || *lw_sheet_cell(sheet, lw_sheet_column(sheet, NUMBER)) ||
        *lw_sheet_cell(sheet, lw_sheet_column(sheet, SUPPLIER)) ||
        !(lw_has_line_headings(sheet) ||
          (*file->rows[file->count - 1].tag && !*lw_sheet_text(sheet, DUE))) ||
        !(lw_sheet_column(sheet, NUMBER) || lw_sheet_column(sheet, SUPPLIER)))
        return NULL;
    const lw_dated_row *above = &file->rows[file->count - 1];
    if (sheet->bad_cell_count > 0 && sheet->bad_cells[sheet->bad_cell_count - 1].line > above->line)
        lw_sheet_reject(sheet, LW_IGNORED, "it goes on from a bad row; mend that one");
    return above;
}

static char *read_name(lw_sheet *sheet, int field)
{
    const char *name = lw_sheet_text(sheet, field);
    if (strlen(name) > LW_LONGEST_NAME)
        lw_sheet_reject(sheet, field, "too long; use at most %d bytes", LW_LONGEST_NAME);
    return lw_copy(field == NUMBER && lw_is_blank_number(name) ? "" : name);
}

static bool is_not_coming(const char *cell)
{
    const lw_order_status status = lw_order_status_named(cell);
    return status == LW_ORDER_CANCELLED || status == LW_ORDER_COME ||
           (status == LW_ORDER_DRAFT && lw_says_any(cell, "draft|entwurf|brouillon|borrador"));
}

static lw_order_status status_in(lw_sheet *sheet, int field)
{
    const char *cell = lw_sheet_text(sheet, field);
    const char *title = lw_title_of(sheet, field);
    const lw_order_status status = lw_order_status_named(cell);
    if (status == LW_ORDER_NOT_UNDERSTOOD)
        lw_sheet_warn(sheet,
                      "'%.40s' under '%.60s' is not understood, so those lines are taken to be "
                      "coming; if they are not, write 'cancelled' or 'received'",
                      cell, title);
    if (status == LW_ORDER_CANCELLED || status == LW_ORDER_DRAFT)
        lw_sheet_warn(sheet, "lines with '%.40s' under '%.60s' are not coming", cell, title);
    return status == LW_ORDER_NOT_UNDERSTOOD ? LW_ORDER_COMING : status;
}

static lw_order_status read_status(lw_sheet *sheet, const lw_dated_row *above)
{
    if (above && !*lw_sheet_text(sheet, STATUS) && !*lw_sheet_text(sheet, RECEIPT_STATUS))
        return above->status;
    const lw_order_status own = status_in(sheet, STATUS);
    const lw_order_status receipt = status_in(sheet, RECEIPT_STATUS);
    /* An order that is done with in the office may still be on its way. */
    if (own == LW_ORDER_CLOSED && *lw_sheet_text(sheet, RECEIPT_STATUS) &&
        !lw_says_any(lw_sheet_text(sheet, STATUS), "closed"))
        return receipt;
    return own > receipt ? own : receipt;
}

/* A quantity, or a tick for all. NaN if the row gives none. */
static double read_part(lw_sheet *sheet, int field, const lw_dated_row *row)
{
    const char *cell = lw_sheet_text(sheet, field);
    if (lw_is_yes(cell) || lw_is_no(cell))
        return lw_is_yes(cell) ? row->units : 0;
    const double part = lw_read_other_quantity(sheet, field, row);
    if (part < 0 && field != OUTSTANDING)
        lw_sheet_reject(sheet, field, "out of range; it must be 0 or more");
    return part;
}

static void read_units(lw_sheet *sheet, lw_dated_row *row)
{
    const bool is_off = row->status >= LW_ORDER_DRAFT;
    row->units = is_off && !lw_has_quantity(sheet) ? 0 : lw_read_quantity(sheet, row);
    if (row->units < 0)
        lw_sheet_reject(sheet, lw_sheet_has(sheet, UNITS) ? UNITS : LW_GOODS_CASES,
                        "out of range; it must be 0 or more");
    row->units = fmax(0, row->units - fmax(0, read_part(sheet, CANCELLED, row)));
    row->received = read_part(sheet, RECEIVED, row);
    if (row->units > 0 && row->received > 10 * row->units)
        lw_sheet_reject(sheet, RECEIVED,
                        "many times what was ordered; correct it, or if it is a date, map the "
                        "column to received_on");
    const double outstanding = read_part(sheet, OUTSTANDING, row);
    if (!isnan(outstanding)) {
        row->received = isnan(row->received) ? fmax(0, row->units - outstanding) : row->received;
        row->units = row->received + fmax(0, outstanding);
    }
    row->first_day = lw_read_row_day(sheet, RECEIVED_ON, false);
    if (isnan(row->received) && row->first_day != LW_NO_DAY && row->status == LW_ORDER_COMING)
        row->status = LW_ORDER_COME;
    if (row->status == LW_ORDER_COME && row->received == 0)
        row->received = NAN;
    if (row->status == LW_ORDER_PART_COME && isnan(row->received) &&
        !lw_sheet_has(sheet, RECEIVED) && !lw_says_any(lw_title_of(sheet, UNITS), "outstanding"))
        lw_sheet_warn(sheet,
                      "some lines have partly come, by '%.60s', but no column says how much, so "
                      "all is taken to be coming; add a column 'Received'",
                      lw_title_of(sheet, lw_sheet_has(sheet, STATUS) ? STATUS : RECEIPT_STATUS));
}

static void check_due(lw_sheet *sheet, long today, const lw_dated_row *row)
{
    const long placed = lw_read_row_day(sheet, PLACED, false);
    const bool is_awaited = row->status < LW_ORDER_COME && row->units > fmax(0, row->received);
    if (!is_awaited || sheet->is_row_bad)
        return;
    /* A file with its own order dates needs no clock. */
    const long start = placed == LW_NO_DAY ? today : placed;
    if (placed != LW_NO_DAY && row->day < placed - LW_NEARLY_A_YEAR)
        lw_sheet_reject(sheet, DUE, "long before it was ordered; correct the year");
    else if (labs(row->day - start) > LW_NEARLY_A_YEAR)
        lw_sheet_warn(sheet,
                      "line %ld: %.60s is due on %s, %ld days %s, so it is of no use to the next "
                      "orders; check the year",
                      row->line, lw_name_in_row(row), lw_date_of_day(row->day).text,
                      labs(row->day - today), row->day > today ? "from now" : "ago");
}

static void read_row(lw_sheet *sheet, long today, lw_dated_row *row)
{
    const lw_dated_row *above = line_above(sheet, row);
    row->text = above ? lw_copy(above->text) : read_name(sheet, SUPPLIER);
    row->tag = above ? lw_copy(above->tag) : read_name(sheet, NUMBER);
    row->status = read_status(sheet, above);
    read_units(sheet, row);
    row->day = lw_read_row_day(sheet, DUE, false);
    if (row->day == LW_NO_DAY)
        row->day = above ? above->day : row->first_day;
    if (row->day == LW_NO_DAY && row->status < LW_ORDER_DRAFT && !sheet->is_row_bad)
        lw_read_row_day(sheet, DUE, true);
    if (row->day != LW_NO_DAY)
        check_due(sheet, today, row);
    lw_warn_of_spare_cells(sheet, is_not_coming);
}

const lw_dated_file lw_orders_file = {
    .schema = {fields, LW_COUNT(fields), "Item, Units, Due, Supplier", UNITS, UNITS, arrange},
    .read = read_row,
};
