#include "importers/terms_columns.h"

#include "importers/packaging.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

enum {
    PRICE = LW_TERM_FIELD(LW_Q_UNIT_COST)
};

/* A numeric term's name, type and units come from its declaration. */
static lw_field fields[LW_TERMS_FIELD_COUNT] = {
    [LW_TERMS_SUPPLIER] =
        {"supplier", LW_FIELD_NAME, 0,
         "supplier name|vendor name|vendor|lieferant|fournisseur|proveedor|vendor no|"
         "partner id|sp fk soc|supplier code|vendor code|supplier id|vendor id|lifnr|"
         "supplier no|?wholesaler|?distributor"},
    [LW_TERMS_ITEM] =
        {"item", LW_FIELD_NAME, 0,
         "=item #|item code|item no|item number|product number|material|matnr|artikel|"
         "artikelnummer|artikelnr|part name|stock item name|product|product template|"
         "product tmpl id|product name|item name|sp fk product|sku|item description|"
         "product description|?description|?name|?plu|?product code|?item id|"
         "?product id|?part no|?code|?barcode|?gtin|?ean|?upc|?reference|?ref"},
    [LW_TERMS_SUPPLIER_SKU] =
        {"supplier_sku", LW_FIELD_NAME, 0,
         "vendor sku|vendor product code|supplier part number|supplier part no|"
         "vendor item no|product code|sp ref fourn|sku|supplier item code"},
    [LW_TERMS_CURRENCY] =
        {"currency", LW_FIELD_TEXT, 0,
         "currency code|price currency|currency id|waers|wahrung|devise|moneda|divisa|"
         "valuta|moeda"},
    [LW_TERMS_PAYMENT] = {"payment_terms", LW_FIELD_TEXT, 0,
                          "payment terms code|payment term|terms|zahlungsbedingungen|"
                          "conditions de paiement|condiciones de pago"},
    [LW_TERMS_DISCOUNT_KIND] = {"discount_kind", LW_FIELD_TEXT, 0, "discount type"},
    [LW_TERMS_VALID_FROM] =
        {"valid_from", LW_FIELD_DATE, 0,
         "start date|date start|starting date|effective date|effective from|gultig ab|datab"},
    [LW_TERMS_VALID_TO] = {"valid_to", LW_FIELD_DATE, 0,
                           "end date|date end|valid upto|valid until|ending date|gultig bis|datbi"},
    [LW_TERM_FIELD(LW_Q_MIN_QTY)].aliases =
        "minimum quantity|minimal quantity|min quantity|min order qty|"
        "minimum order quantity|minimum order qty|moq|min purchase quantity|minbm|"
        "min order|minimum order|mindestmenge|mindestabnahme|sp quantity|from qty|"
        "qty break|break qty|qty range|qty tier|order qty range|staffelmenge|"
        "=price break|?quantity|?qty|?menge|?min|?staffel|?tranche|?=from|?=ab",
    /* A cost or a net price comes before a plain price, which may be for selling; a list price
       last. */
    [PRICE].aliases = "sp unit price|direct unit cost|last cost price|net purchase price|net cost|"
                      "buying price|purchase price|purchase cost|cost price|standard price|netpr|"
                      "net price|your price|your cost|price after discount|discounted price|"
                      "final price|contract price|customer price|cost|wholesale price|trade price|"
                      "supplier price|unit price|price|preis|prix|precio|?=net|?=netto|?rate|?=ek|"
                      "?=pu|?=pu ht|?price inc|?gross price|?list price|?list price net|?=list",
    [LW_TERM_FIELD(LW_Q_CREDIT_DAYS)].aliases =
        "payment days|days till net due|=net days|credit period|credit",
    [LW_TERM_FIELD(LW_Q_CASH_DISCOUNT)].aliases = "=% discount|skonto|escompte",
    [LW_TERM_FIELD(LW_Q_DISCOUNT_DAYS)].aliases = "days till discount expires|discount period",
    [LW_TERM_FIELD(LW_Q_LEAD_DAYS)].aliases =
        "lead time days|=lead time in days|delivery lead time|lead time|"
        "average lead time|aplfz|lieferzeit|delay|?delivery time|lead|"
        "delai livraison|delai|plazo entrega",
    [LW_TERM_FIELD(LW_Q_PACK_SIZE)].aliases = LW_PACK_SIZE_ALIASES,
    [LW_TERM_FIELD(LW_Q_MAX_ORDER)].aliases =
        "max order qty|maximum quantity|maximum order|max qty|to qty|up to qty|?max|?=to|?=bis",
    [LW_TERM_FIELD(LW_Q_CHARGE_RATE)].aliases = "late interest|late payment interest",
    [LW_TERM_FIELD(LW_Q_ORDER_COST)].aliases = "order fee|=cost per order",
    [LW_TERM_FIELD(LW_Q_TRUCK_CAPACITY)].aliases = "truck load",
    [LW_TERM_FIELD(LW_Q_TRUCK_COST)].aliases = "cost per truck",
    [LW_TERM_FIELD(LW_Q_UNIT_FREIGHT)].aliases = "freight per unit|freight per case",
    [LW_TERM_FIELD(LW_Q_DELIVERY_DAYS)].aliases =
        "delivery day|delivery weekdays|delivers|delivers on|delivery "
        "schedule|liefertage|liefertag|"
        "jours de livraison|dias de entrega|dias de reparto|giorni di consegna|leverdagen",
    [LW_TERM_FIELD(LW_Q_DELIVERY_FEE)].aliases =
        "delivery charge|delivery cost|carriage|carriage charge|carriage fee|shipping fee|shipping "
        "cost|"
        "shipping charge|drop fee|drop "
        "charge|versandkosten|lieferkosten|liefergebuhr|lieferpauschale|"
        "frais de port|frais de livraison|gastos de envio|verzendkosten",
    [LW_TERM_FIELD(LW_Q_FREE_DELIVERY_FROM)].aliases =
        "free delivery over|free delivery above|free delivery threshold|free delivery minimum|free "
        "delivery|"
        "free shipping over|free shipping from|free shipping above|free shipping threshold|"
        "free shipping minimum|free freight over|free over|carriage paid|carriage paid "
        "from|carriage paid over|"
        "carriage paid value|carriage paid order value|carriage free|frei haus ab|frei "
        "haus|versandkostenfrei ab|"
        "frachtfrei ab|franco|franco de port|envio gratis desde",
    [LW_TERM_FIELD(LW_Q_MIN_ORDER_VALUE)].aliases =
        "minimum order value|min order amount|minimum order amount|minimum spend|min spend|minimum "
        "value|"
        "min value|mov|mindestbestellwert|mindestauftragswert|montant minimum|montant minimum de "
        "commande|"
        "importe minimo",
    [LW_TERMS_PRICE_PER] =
        {"price_per", LW_FIELD_NUMBER, LW_TAKES_PACKAGING,
         "peinh|=price unit|=preiseinheit|=unite de prix|=unidad de precio|"
         "=prijseenheid|=pricing unit|=price quantity|=price qty|"
         "base price qty|basis price qty|base price qty unit|=price per quantity|=price per qty|"
         "=price unit quantity|=price unit qty|=pricing quantity|=price divisor|=per quantity|=per "
         "qty|"
         "=preisbasis|=preismenge|=preisbezugsmenge|=preisbasismenge|=preis pro menge|=base de "
         "prix|"
         "=base de precio|=prijsbasis|?=pe|?=price base|?=base quantity|?=base qty|?=basismenge|"
         "?=quantite de base|?=cantidad base"},
    [LW_TERMS_TRADE_DISCOUNT] =
        {"trade_discount", LW_FIELD_NUMBER, LW_TAKES_PERCENT | LW_TAKES_MONEY | LW_TAKES_PACKAGING,
         "discount %|sp remise percent|rabatt|discount|discount amount|discount rate|"
         "line discount|discount 1"},
    [LW_TERMS_UOM] = {"uom", LW_FIELD_TEXT, 0,
                      "unit of measure|unit of measure code|unit measure code|sold by|=order unit|"
                      "=purchase unit|price basis|price uom|=mengeneinheit|?=per|?=unit|?=einheit|"
                      "?=unite|?=unidad"},
};

static void describe_terms(void)
{
    static const unsigned units[] = {
        [LW_IN_UNITS] = LW_TAKES_PACKAGING,
        [LW_IN_DAYS] = LW_TAKES_TIME,
        [LW_IN_WEEKDAYS] = 0,
        [LW_IN_SHARE] = LW_TAKES_PERCENT,
        [LW_IN_SHARE_A_YEAR] = LW_TAKES_PERCENT | LW_TAKES_TIME,
        [LW_IN_MONEY] = LW_TAKES_MONEY,
        [LW_IN_MONEY_A_UNIT] = LW_TAKES_MONEY | LW_TAKES_PACKAGING,
    };
    for (lw_term term = 0; term < LW_TERM_COUNT; term++) {
        lw_field *field = &fields[LW_TERM_FIELD(term)];
        *field =
            (lw_field){lw_term_of(term)->name,
                       lw_term_of(term)->unit == LW_IN_WEEKDAYS ? LW_FIELD_TEXT : LW_FIELD_NUMBER,
                       units[lw_term_of(term)->unit], field->aliases};
    }
}

/* "Price 1-99", "Price 100+", or just "100+". */
static void take_tier_columns(lw_columns *columns)
{
    for (size_t i = 0; i < columns->count; i++) {
        lw_file_column *column = &columns->items[i];
        if (lw_is_spare(column) && !isnan(column->heading.from_qty) &&
            lw_holds_numbers(&column->profile) && !column->heading.unit.is_percent &&
            (!*column->heading.core ||
             lw_is_one_of(column->heading.core,
                          "price|cost|net price|price qty|qty|price purchase")))
            lw_take_column(columns, PRICE, column);
    }
}

/* "Discount 2" and the like come off what the first leaves. */
static void take_further_discounts(lw_columns *columns)
{
    for (size_t i = 0; i < columns->count; i++) {
        lw_file_column *column = &columns->items[i];
        if (lw_is_spare(column) &&
            lw_is_one_of(column->heading.core,
                         "2 discount|3 discount|discount extra|additional discount"))
            lw_take_column(columns, LW_TERMS_TRADE_DISCOUNT, column);
    }
}

/* Two products may share a description, and only their codes then keep their prices apart. */
static void take_code_column(lw_sheet *sheet)
{
    const lw_file_column *item = lw_sheet_column(sheet, LW_TERMS_ITEM);
    const lw_file_column *code = lw_runner_up(&sheet->columns, LW_TERMS_ITEM);
    if (item && !item->is_mapped && code && !lw_sheet_has(sheet, LW_TERMS_SUPPLIER_SKU) &&
        lw_heading_has(&item->heading, "description") &&
        !lw_heading_has(&code->heading, "description|name"))
        lw_take_column(&sheet->columns, LW_TERMS_SUPPLIER_SKU,
                       &sheet->columns.items[code - sheet->columns.items]);
}

/* A file of suppliers' defaults has neither items nor prices. */
static bool holds_only_defaults(const lw_sheet *sheet)
{
    const lw_file_column *item = lw_sheet_column(sheet, LW_TERMS_ITEM);
    bool has_terms =
        lw_sheet_has(sheet, LW_TERMS_PAYMENT) || lw_sheet_has(sheet, LW_TERMS_CURRENCY);
    for (lw_term term = 0; term < LW_TERM_COUNT; term++)
        has_terms |= lw_sheet_has(sheet, LW_TERM_FIELD(term));
    for (size_t i = 0; i < sheet->columns.count; i++)
        if (lw_is_spare(&sheet->columns.items[i]) &&
            lw_heading_has(&sheet->columns.items[i].heading, "price"))
            return false;
    return has_terms && !lw_sheet_has(sheet, PRICE) &&
           (!lw_sheet_has(sheet, LW_TERMS_ITEM) || (item && item->is_doubtful));
}

static bool check_discount(const lw_sheet *sheet, lw_error *error)
{
    const lw_file_column *discount = lw_sheet_column(sheet, LW_TERMS_TRADE_DISCOUNT);
    return !discount || discount->is_mapped || !lw_equal(discount->heading.stem, "discount") ||
           !lw_sheet_has(sheet, LW_TERM_FIELD(LW_Q_DISCOUNT_DAYS)) ||
           lw_sheet_has(sheet, LW_TERM_FIELD(LW_Q_CASH_DISCOUNT)) ||
           LW_FAIL(error, LW_BAD_INPUT,
                   "'%s' could be a trade or a cash discount; add --map '%s=cash_discount' or "
                   "=trade_discount",
                   discount->title, discount->title);
}

/* A heading such as "From" or "Net" names a number only if numbers stand under it. */
static bool lacks_numbers(const lw_file_column *column)
{
    const char *sample = lw_or(column->profile.sample, "0");
    const bool may_be_words = column->field == LW_TERM_FIELD(LW_Q_LEAD_DAYS); /* next day */
    return lw_holds_dates(&column->profile) || strchr(sample, ':') ||
           (column->profile.numbers == 0 && !strpbrk(sample, "0123456789") && !may_be_words);
}

static bool pass_over_words(lw_columns *columns, lw_error *error)
{
    for (int field = LW_TERMS_NUMBERS; field <= LW_TERMS_TRADE_DISCOUNT; field++) {
        const lw_file_column *column = NULL;
        while ((column = lw_column_of(columns, field)) && column->is_doubtful &&
               lacks_numbers(column))
            if (!lw_pass_over(columns, field, error))
                return false;
    }
    return true;
}

/* "Minimum order (EUR)" is a value, where without the currency it is a quantity. */
static void take_minimum_value(lw_sheet *sheet)
{
    const int field = LW_TERM_FIELD(LW_Q_MIN_ORDER_VALUE);
    for (size_t i = 0; i < sheet->columns.count && !lw_sheet_has(sheet, field); i++) {
        lw_file_column *column = &sheet->columns.items[i];
        if (lw_is_spare(column) && *column->heading.unit.currency &&
            lw_heading_has(&column->heading, "min|minimum") &&
            lw_heading_has(&column->heading, "order"))
            lw_take_column(&sheet->columns, field, column);
    }
}

/* Numbers under "Delivery days" are how long a delivery takes, which is not to be guessed at. */
static bool pass_over_day_counts(lw_columns *columns, lw_error *error)
{
    const lw_file_column *days = lw_column_of(columns, LW_TERM_FIELD(LW_Q_DELIVERY_DAYS));
    return !days || days->is_mapped || !lw_holds_numbers(&days->profile) ||
           lw_pass_over(columns, LW_TERM_FIELD(LW_Q_DELIVERY_DAYS), error);
}

static void explain_delivery_fee(lw_sheet *sheet)
{
    const lw_file_column *fee = lw_sheet_column(sheet, LW_TERM_FIELD(LW_Q_DELIVERY_FEE));
    if (fee && !fee->is_mapped && fee->profile.sample && lw_equal(fee->heading.stem, "deliveryfee"))
        lw_sheet_note(
            sheet,
            "'%s' is paid once for a whole delivery, on top of any order_cost. Release "
            "0.1.0 read it as order_cost, for each line; --map '%s=order_cost' still does.",
            fee->title, fee->title);
}

/* What a column that no field took seems to give, and that field; NULL for most. */
static const char *seeming_field(const lw_sheet *sheet, const lw_file_column *column)
{
    const lw_heading *heading = &column->heading;
    const lw_profile *cells = &column->profile;
    if (!lw_is_spare(column) || !strpbrk(cells->sample, "0123456789") || lw_holds_dates(cells))
        return NULL;
    if (!lw_sheet_has(sheet, LW_TERM_FIELD(LW_Q_LEAD_DAYS)) &&
        (heading->unit.is_working_time || lw_heading_has(heading, "lead|delai|plazo") ||
         (lw_heading_has(heading, "delivery") && lw_heading_has(heading, "time"))))
        return "lead_days";
    if (!lw_sheet_has(sheet, LW_TERMS_PRICE_PER) && lw_holds_numbers(cells) && !cells->has_cents &&
        !cells->has_fraction && !cells->has_currency &&
        (cells->varies || !lw_equal(cells->sample, "1")) &&
        lw_heading_has(heading, "price|pricing") &&
        lw_heading_has(heading, "qty|base|basis|factor|faktor|divisor|multiplier"))
        return "price_per";
    return NULL;
}

static void warn_of_unread(lw_sheet *sheet)
{
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        const char *field = seeming_field(sheet, column);
        if (field)
            lw_sheet_warn(sheet, "'%.60s' is not read; if it gives %s, add --map '%.60s=%s'",
                          column->title, field, column->title, field);
    }
}

static bool arrange(lw_sheet *sheet, lw_error *error)
{
    lw_columns *columns = &sheet->columns;
    bool ok = pass_over_words(columns, error) && pass_over_day_counts(columns, error) &&
              lw_arrange_packs(sheet, LW_TERM_FIELD(LW_Q_PACK_SIZE), PRICE,
                               lw_sheet_has(sheet, LW_TERMS_PRICE_PER), error);
    take_tier_columns(columns);
    take_minimum_value(sheet);

    const bool is_defaults = holds_only_defaults(sheet);
    while (ok && is_defaults && lw_sheet_column(sheet, LW_TERMS_ITEM))
        ok = lw_pass_over(columns, LW_TERMS_ITEM, error);
    if (!ok)
        return false;
    take_code_column(sheet);
    take_further_discounts(columns);
    explain_delivery_fee(sheet);
    warn_of_unread(sheet);
    if (!is_defaults && !lw_sheet_has(sheet, LW_TERMS_ITEM) && !lw_sheet_has(sheet, PRICE))
        return lw_fail_for_item_and_price(sheet, error);
    return (is_defaults || (lw_require_field(sheet, LW_TERMS_ITEM, "the item", error) &&
                            lw_require_field(sheet, PRICE, "the price", error))) &&
           (lw_sheet_has(sheet, LW_TERMS_SUPPLIER) ||
            LW_FAIL(error, LW_BAD_INPUT,
                    "no column gives the supplier; add --set supplier=NAME, or --map "
                    "'HEADER=supplier'")) &&
           check_discount(sheet, error);
}

bool lw_fail_for_item_and_price(const lw_sheet *sheet, lw_error *error)
{
    return LW_FAIL(error, LW_BAD_INPUT,
                   "no column gives an item or a price; name them with --map 'HEADER=item' and "
                   "--map 'HEADER=unit_cost'. These headings need no options: %s",
                   sheet->schema->example);
}

const lw_file_schema *lw_terms_schema(void)
{
    static const lw_file_schema schema = {.fields = fields,
                                          .field_count = LW_COUNT(fields),
                                          .example = "Supplier, Item, Min qty, Unit price",
                                          .money_field = PRICE,
                                          .quantity_field = LW_TERM_FIELD(LW_Q_MIN_QTY),
                                          .arrange = arrange};
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, describe_terms);
    return &schema;
}
