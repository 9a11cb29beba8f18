#include "importers/terms_file.h"

#include "analysis/problem.h"
#include "core/value.h"
#include "importers/read/payment.h"

#include <math.h>
#include <string.h>

/* From here up, a share with no percent sign may well be a small percentage. */
#define DOUBTFUL_SHARE 0.25

/* Term `t` is field TERMS + t. */
enum {
    SUPPLIER,
    ITEM,
    SUPPLIER_SKU,
    CURRENCY,
    PAYMENT_TERMS,
    DISCOUNT_KIND,
    VALID_FROM,
    VALID_TO,
    TERMS,
    PRICE_PER = TERMS + LW_TERM_COUNT,
    TRADE_DISCOUNT,
    FIELD_COUNT
};

static const lw_field fields[FIELD_COUNT] = {
    {"supplier", LW_CELL_TEXT,
     "suppliername vendorname vendor lieferant fournisseur proveedor vendorno partnerid spfksoc "
     "suppliercode vendorcode supplierid vendorid lifnr"},
    {"item", LW_CELL_TEXT,
     "itemcode itemno itemnumber productnumber material matnr artikel artikelnummer artikelnr "
     "partname stockitemname product producttemplate producttmplid productname itemname "
     "spfkproduct sku"},
    {"supplier_sku", LW_CELL_TEXT,
     "vendorsku vendorproductcode supplierpartnumber supplierpartno vendoritemno productcode "
     "spreffourn sku"},
    {"currency", LW_CELL_TEXT, "currencycode pricecurrency currencyid waers w\u00E4hrung devise"},
    {"payment_terms", LW_CELL_TEXT,
     "paymenttermscode paymentterm terms zahlungsbedingungen conditionsdepaiement"},
    {"discount_kind", LW_CELL_TEXT, "discounttype"},
    {"valid_from", LW_CELL_DATE,
     "startdate datestart startingdate effectivedate effectivefrom g\u00FCltigab datab"},
    {"valid_to", LW_CELL_DATE,
     "enddate dateend validupto validuntil endingdate g\u00FCltigbis datbi"},
    {"min_qty", LW_CELL_NUMBER,
     "minimumquantity minimalquantity minquantity minorderqty minimumorderquantity minimumorderqty "
     "moq minpurchasequantity minbm minorder minimumorder mindestmenge spquantity quantity qty "
     "menge"},
    {"unit_cost", LW_CELL_NUMBER,
     "spunitprice directunitcost lastcostprice buyingprice purchaseprice costprice standardprice "
     "netpr netprice cost unitprice price preis prix precio rate"},
    {"credit_days", LW_CELL_TIMED, "paymentdays daystillnetdue netdays creditperiod credit"},
    {"cash_discount", LW_CELL_SHARE, "%discount skonto"},
    {"discount_days", LW_CELL_TIMED, "daystilldiscountexpires discountperiod"},
    {"lead_days", LW_CELL_TIMED,
     "leadtimedays leadtimeindays deliveryleadtime leadtime averageleadtime aplfz lieferzeit "
     "delay"},
    {"pack_size", LW_CELL_NUMBER,
     "casepack packingunit quantityperouter packquantitynative packquantity casesize unitspercase"},
    {"max_order", LW_CELL_NUMBER, "maxorderqty maximumquantity maximumorder maxqty"},
    {"charge_rate", LW_CELL_SHARE, "lateinterest latepaymentinterest"},
    {"order_cost", LW_CELL_NUMBER, "orderfee deliveryfee costperorder"},
    {"truck_capacity", LW_CELL_NUMBER, "truckload"},
    {"truck_cost", LW_CELL_NUMBER, "costpertruck"},
    {"unit_freight", LW_CELL_NUMBER, "freightperunit"},
    {"price_per", LW_CELL_NUMBER, "peinh priceunit preiseinheit"},
    {"trade_discount", LW_CELL_SHARE, "discount% spremisepercent rabatt discount"},
};

bool lw_terms_file_open(lw_terms_file *file, const lw_reading *reading, const lw_effort *effort,
                        lw_error *error)
{
    *file = (lw_terms_file){0};
    return lw_sheet_open(&file->sheet, fields, FIELD_COUNT, reading, effort, error);
}

static bool fail_to_find(const lw_sheet *sheet, int field, const char *other_cure, lw_error *error)
{
    return LW_FAIL(error, LW_BAD_INPUT,
                   "%s: no column gives the %s; name one with --map 'HEADER=%s'%s",
                   lw_sheet_name(sheet), fields[field].name, fields[field].name, other_cure);
}

bool lw_terms_file_check(const lw_terms_file *file, lw_error *error)
{
    const lw_sheet *sheet = &file->sheet;
    const bool has_price = lw_sheet_has(sheet, TERMS + LW_Q_UNIT_COST);
    bool has_terms = lw_sheet_has(sheet, PAYMENT_TERMS) || lw_sheet_has(sheet, CURRENCY);
    for (int term = 0; term < LW_TERM_COUNT; term++)
        has_terms |= lw_sheet_has(sheet, TERMS + term);
    if (!lw_sheet_has(sheet, SUPPLIER))
        return fail_to_find(sheet, SUPPLIER, ", or add --set supplier=NAME", error);
    if (has_price && !lw_sheet_has(sheet, ITEM))
        return fail_to_find(sheet, ITEM, "", error);
    if (!has_price && (lw_sheet_has(sheet, ITEM) || !has_terms))
        return fail_to_find(sheet, TERMS + LW_Q_UNIT_COST, "", error);
    const lw_sheet_column *discount = lw_sheet_column_of(sheet, TRADE_DISCOUNT);
    if (discount && !discount->is_mapped && lw_equal(discount->heading.stem, "discount") &&
        lw_sheet_has(sheet, TERMS + LW_Q_DISCOUNT_DAYS) &&
        !lw_sheet_has(sheet, TERMS + LW_Q_CASH_DISCOUNT))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s: '%s' could be a trade or a cash discount; add --map '%s=cash_discount' "
                       "or =trade_discount",
                       lw_sheet_name(sheet), discount->title, discount->title);
    return true;
}

void lw_terms_file_close(lw_terms_file *file)
{
    lw_sheet_close(&file->sheet);
    lw_strings_free(&file->remarks);
}

static void remark(lw_terms_file *file, const char *text)
{
    if (file->remarks.count < 40)
        lw_strings_add_once(&file->remarks, text);
}

bool lw_currency_code(const char *text, char code[4])
{
    text += lw_starts_with(text, "base.") ? strlen("base.") : 0;
    if (strlen(text) != 3 || !lw_is_letter(text[0]) || !lw_is_letter(text[1]) ||
        !lw_is_letter(text[2]))
        return false;
    for (int i = 0; i < 4; i++)
        code[i] = (char)(text[i] & ~0x20);
    return true;
}

/* A sign on a price, as in "4,20 EUR", names its currency only where that makes a difference. */
static void take_sign(lw_terms_file *file, int field, const char *sign, lw_quote *quote)
{
    const bool is_dollar = lw_equal(sign, "$");
    const char *own = lw_or(quote->currency, file->home_currency);
    if (!*sign || lw_equal(sign, own) ||
        (is_dollar && *own && (own[2] == 'D' || lw_equal(own, "MXN"))))
        return;
    if (*quote->currency) {
        lw_sheet_reject(&file->sheet, field, "marked %s, but the row's currency is %s", sign,
                        quote->currency);
    } else if (*file->home_currency) {
        lw_format(quote->currency, sizeof quote->currency, "%s", is_dollar ? "USD" : sign);
    } else if (*file->plain_sign && !lw_equal(file->plain_sign, sign)) {
        lw_sheet_reject(&file->sheet, field,
                        "marked %s, where other prices are marked %s; first name your own "
                        "currency, as in 'lotwise currency USD'",
                        sign, file->plain_sign);
    } else if (!*file->plain_sign) {
        char text[LW_MESSAGE_SIZE];
        lw_format(file->plain_sign, sizeof file->plain_sign, "%s", sign);
        lw_format(text, sizeof text,
                  "prices marked %s are taken to be in your own currency; if they are not, add "
                  "--set currency=CODE",
                  sign);
        remark(file, text);
    }
}

/* Applies the cell's own unit, or else the heading's. False if the unit does not suit the field. */
static bool apply_unit(const lw_heading *heading, int field, const char *unit, double *number)
{
    if (fields[field].kind == LW_CELL_TIMED) {
        const double periods =
            *unit ? lw_periods_per_year(lw_equal_ignoring_case(unit, "Tage") ? "d" : unit)
                  : heading->periods;
        if (periods > 0)
            *number = lw_tidy(*number * LW_DAYS_PER_YEAR / periods);
        return periods > 0 || !*unit;
    }
    if (fields[field].kind != LW_CELL_SHARE)
        return !*unit;
    const bool is_percent = *unit == '%' || (!*unit && heading->is_percent);
    unit += *unit == '%';
    const double periods = *unit == '/'           ? lw_periods_per_year(unit + 1)
                           : heading->periods > 0 ? heading->periods
                                                  : 1;
    if (is_percent || periods != 1)
        *number = lw_tidy(*number * periods / (is_percent ? 100 : 1));
    return (!*unit || *unit == '/') &&
           (periods == 1 || (periods > 0 && field == TERMS + LW_Q_CHARGE_RATE));
}

static double read_number(lw_terms_file *file, int field, lw_quote *quote)
{
    lw_sheet *sheet = &file->sheet;
    const lw_sheet_column *column = lw_sheet_column_of(sheet, field);
    const lw_heading *heading = column ? &column->heading : &(lw_heading){0};
    lw_numeral numeral;
    double number = NAN;
    if (!lw_sheet_has(sheet, field) || !lw_sheet_numeral(sheet, field, &numeral))
        return NAN;
    const char *unit = numeral.suffix + strspn(numeral.suffix, " ");
    const bool is_bare_share =
        fields[field].kind == LW_CELL_SHARE && !*unit && !heading->is_percent;
    if (is_bare_share && lw_parse_number(numeral.plain, &number) && number >= DOUBTFUL_SHARE &&
        number < 1) {
        char text[LW_MESSAGE_SIZE];
        lw_format(text, sizeof text,
                  "%s %g was taken as %g%%; if it means %g%%, put %% in the heading",
                  fields[field].name, number, 100 * number, number);
        remark(file, text);
    }
    if (!lw_parse_number(numeral.plain, &number) || !apply_unit(heading, field, unit, &number))
        lw_sheet_reject(sheet, field, "not a number that %s can take", fields[field].name);
    else if (number < 0)
        lw_sheet_reject(sheet, field, "negative; it must be 0 or more");
    else if (is_bare_share && number >= 1)
        lw_sheet_reject(sheet, field, "ambiguous; write %g%%, or put %% in the heading", number);
    else if (field >= PRICE_PER || lw_term_of((lw_term)(field - TERMS))->unit != LW_IN_MONEY)
        return number;
    else
        take_sign(file, field, lw_or(numeral.currency, heading->currency), quote);
    return sheet->is_row_bad && !(number >= 0) ? NAN : number;
}

static void read_terms(lw_terms_file *file, lw_quote *quote)
{
    for (lw_term term = 0; term < LW_TERM_COUNT; term++) {
        const lw_term_kind *kind = lw_term_of(term);
        double number = read_number(file, TERMS + (int)term, quote);
        /* ERP systems write 0 for "no pack" and "no maximum". */
        if (number == 0 && lw_parameter_of(kind->parameter)->range.excludes_low)
            number = NAN;
        lw_error error;
        if (number >= 0 &&
            !lw_value_check_range(kind->parameter,
                                  kind->unit == LW_IN_DAYS ? number / LW_DAYS_PER_YEAR : number,
                                  &error))
            lw_sheet_reject(&file->sheet, TERMS + (int)term, "%s", error.message);
        quote->term[term] = number;
    }
    const double per = read_number(file, PRICE_PER, quote);
    const double discount = read_number(file, TRADE_DISCOUNT, quote);
    if (discount >= 1 && !file->sheet.is_row_bad)
        lw_sheet_reject(&file->sheet, TRADE_DISCOUNT, "it must be below 100%%");
    if (per > 0 || discount > 0)
        quote->term[LW_Q_UNIT_COST] =
            lw_tidy(quote->term[LW_Q_UNIT_COST] * (1 - fmax(discount, 0)) / (per > 0 ? per : 1));
}

static void read_payment(lw_terms_file *file, lw_quote *quote)
{
    const char *cell = lw_sheet_text(&file->sheet, PAYMENT_TERMS);
    lw_payment payment;
    if (lw_is_blank_number(cell))
        return;
    if (!lw_payment_read(cell, &payment) || payment.credit_days > 3650) {
        lw_sheet_reject(&file->sheet, PAYMENT_TERMS,
                        "unknown payment terms; write them like Net 30, 2/10 Net 30 or COD");
        return;
    }
    const double said[] = {payment.credit_days, payment.cash_discount, payment.discount_days};
    for (size_t i = 0; i < LW_COUNT(said); i++) {
        double *term = &quote->term[LW_Q_CREDIT_DAYS + i];
        if (fabs(*term - said[i]) > 1e-8 * said[i])
            lw_sheet_reject(&file->sheet, PAYMENT_TERMS, "it contradicts the row's %s",
                            fields[TERMS + LW_Q_CREDIT_DAYS + i].name);
        if (isnan(*term))
            *term = said[i];
    }
    if (payment.assumption) {
        char text[LW_MESSAGE_SIZE];
        lw_format(text, sizeof text, "'%.60s' is taken as %g days: %s", cell, payment.credit_days,
                  payment.assumption);
        remark(file, text);
    }
}

static void read_name(lw_sheet *sheet, int field, char *name)
{
    const char *cell = lw_sheet_text(sheet, field);
    if (strlen(cell) > LW_LONGEST_NAME)
        lw_sheet_reject(sheet, field, "too long; use at most %d bytes", LW_LONGEST_NAME);
    lw_format(name, LW_NAME_SIZE, "%s", lw_equal(cell, "NULL") ? "" : cell);
    /* A no-break space would make a second supplier or item that looks just like the first. */
    for (char *space = name; (space = strstr(space, "\u00A0"));) {
        *space = ' ';
        memmove(space + 1, space + 2, strlen(space + 2) + 1);
    }
}

static void read_words(lw_sheet *sheet, lw_quote *quote)
{
    read_name(sheet, SUPPLIER, quote->supplier);
    read_name(sheet, ITEM, quote->item);
    read_name(sheet, SUPPLIER_SKU, quote->supplier_sku);
    const char *currency = lw_sheet_text(sheet, CURRENCY);
    if (!lw_is_blank_number(currency) && !lw_currency_code(currency, quote->currency) &&
        (lw_scan_currency(currency, quote->currency) != strlen(currency) ||
         lw_equal(currency, "$")))
        lw_sheet_reject(sheet, CURRENCY, "not a currency code such as USD or EUR");
    const char *kind = lw_sheet_text(sheet, DISCOUNT_KIND);
    lw_value choice;
    lw_error error;
    if (lw_is_blank_number(kind))
        return;
    if (lw_value_parse(LW_DISCOUNT_KIND, kind, &choice, &error))
        lw_format(quote->discount_kind, sizeof quote->discount_kind, "%s",
                  lw_parameter_of(LW_DISCOUNT_KIND)->choices[(int)choice.number]);
    else
        lw_sheet_reject(sheet, DISCOUNT_KIND, "write %s", lw_range_text(LW_DISCOUNT_KIND).text);
}

static bool has_any_term(const lw_quote *quote)
{
    for (lw_term term = 0; term < LW_TERM_COUNT; term++)
        if (!isnan(quote->term[term]))
            return true;
    return *quote->currency || *quote->discount_kind;
}

static void check_row(lw_terms_file *file, const lw_quote *quote)
{
    lw_sheet *sheet = &file->sheet;
    const double *term = quote->term;
    if (!*quote->supplier)
        lw_sheet_reject(sheet, SUPPLIER,
                        "empty; every row needs its supplier, or add --set supplier=NAME");
    else if (!lw_names_supplier(quote->supplier))
        lw_sheet_reject(sheet, SUPPLIER, "reserved; no supplier may be called auto or none");
    if (*quote->item && lw_is_blank_number(lw_sheet_text(sheet, TERMS + LW_Q_UNIT_COST)))
        lw_sheet_reject(sheet, TERMS + LW_Q_UNIT_COST, "empty; an item needs its price");
    if (!*quote->item && (!isnan(term[LW_Q_UNIT_COST]) || *quote->supplier_sku))
        lw_sheet_reject(
            sheet, ITEM,
            "empty; only a row of the supplier's defaults, with no price, may have no item");
    if (!*quote->item && !sheet->is_row_bad &&
        (lw_is_total(quote->supplier) || !has_any_term(quote)))
        lw_sheet_reject(
            sheet, SUPPLIER,
            "this looks like a total or a remark, not a supplier's defaults; delete the row");
    if (term[LW_Q_MIN_QTY] > term[LW_Q_MAX_ORDER])
        lw_sheet_reject(sheet, TERMS + LW_Q_MAX_ORDER, "below the row's minimum quantity");
    if (*quote->valid_to.text && strcmp(quote->valid_to.text, quote->valid_from.text) < 0)
        lw_sheet_reject(sheet, VALID_TO, "before the row's start date");
    if (term[LW_Q_UNIT_COST] == 0) {
        char text[LW_MESSAGE_SIZE];
        lw_format(text, sizeof text,
                  "line %ld: the price of %s is 0, so this quote will beat every other",
                  sheet->rows.line, quote->item);
        remark(file, text);
    }
}

void lw_terms_file_row(lw_terms_file *file, lw_quote *quote)
{
    lw_sheet *sheet = &file->sheet;
    *quote = (lw_quote){0};
    if (sheet->is_row_bad) /* its cells are out of place, so each would only add to the noise */
        return;
    read_words(sheet, quote);
    read_terms(file, quote);
    read_payment(file, quote);
    lw_sheet_date(sheet, VALID_FROM, &quote->valid_from);
    lw_sheet_date(sheet, VALID_TO, &quote->valid_to);
    check_row(file, quote);
}
