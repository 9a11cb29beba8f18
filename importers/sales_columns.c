#include "importers/sales_columns.h"

#include "base/memory.h"
#include "importers/sale_status.h"

#include <math.h>
#include <stdlib.h>

static const lw_field fields[LW_SALES_FIELD_COUNT] = {
    LW_RECORD_FIELD_LIST,
    [LW_SALES_UNITS] =
        {"units", LW_FIELD_NUMBER, LW_TAKES_TIME | LW_TAKES_PACKAGING,
         "net qty|net items sold|net units|units sold|quantity sold|qty sold|"
         "items sold|number sold|sold|lineitem quantity|quantity|qty|qty refund|"
         "sale qty|sale unit|item qty|product qty|total qty|total units|total sold|"
         "total units sold|order qty|ordered qty|ordered item qty|unit|demand|absatz|"
         "menge|?sales volume|?volume|?count|?sales|?=y"},
    [LW_SALES_PERIOD] =
        {"period_length", LW_FIELD_NUMBER, LW_TAKES_TIME,
         "period days|=length|=duration|=days|=weeks|=months|period|length|duration"},
    [LW_SALES_START] =
        {"start", LW_FIELD_DATE, 0,
         "start date|?from|period start|week starting|week start|week beginning|"
         "=week of|date|datum|week ending|sale date|order date|transaction date|"
         "invoice date|receipt date|=business date|=business day|date time|=datetime|"
         "timestamp|created at|date created|sold at|?=day|?=week|?=month|?=period|"
         "?=ds|?=tag|?=jour|?=dia|?time"},
    [LW_SALES_END] = {"end", LW_FIELD_DATE, 0, "end date|?to|?until|period end"},
    [LW_SALES_PRICE] = {"price", LW_FIELD_NUMBER, LW_TAKES_MONEY | LW_TAKES_PACKAGING,
                        "selling price|sale price|sales price|unit price|average price|avg price|"
                        "preis|lineitem price|item price|product price|retail price|=vk|?net price|"
                        "?gross price|?price inc|?=item cost"},
    [LW_SALES_ADS] = {"ads", LW_FIELD_NUMBER, 0,
                      "advertising|advertisements|ad level|advertising level|adverts"},
    [LW_SALES_TAKINGS] =
        {"takings", LW_FIELD_NUMBER, LW_TAKES_MONEY,
         "net sales|net revenue|n revenue|revenue|line total|line amount|sale amount|"
         "total price|extended price|gross sales|gross revenue|total sales|"
         "total revenue|?sales|?net amount|?amount|?total amount|?amount inc|?total|"
         "?money"},
    [LW_SALES_RETURNS] = {"returns", LW_FIELD_NUMBER, 0,
                          "qty returned|units returned|items returned|qty refunded|units refunded|"
                          "items refunded|return qty"},
    [LW_SALES_STATUS] = {"status", LW_FIELD_TEXT, 0,
                         "order status|financial status|event type|transaction type|receipt type|"
                         "sale type|line type|document type|?=type|?=typ|?=tipo|?=art|?=state|"
                         "?=statut|?=estado"},
    [LW_SALES_CANCELLED] = {"cancelled", LW_FIELD_TEXT, 0,
                            "cancelled at|canceled at|canceled|voided|void|storniert|storno"},
    [LW_SALES_IS_RETURN] = {"is_return", LW_FIELD_TEXT, 0, "is refund|return flag|refund flag"},
    [LW_SALES_UOM] = {"uom", LW_FIELD_TEXT, 0, "unit of measure|=unit|=einheit|=unite|=unidad"},
    [LW_SALES_SOLD_OUT] =
        {"sold_out", LW_FIELD_TEXT, 0,
         "soldout|is sold out|out of stock|stockout|stock out|ran out|oos|ausverkauft|"
         "agotado|rupture|esaurito|uitverkocht"},
    [LW_SALES_RECEIPT] =
        {"receipt", LW_FIELD_TEXT, 0,
         "receipt no|receipt id|transaction id|transaction no|transaction|order no|"
         "order id|order name|invoice no|invoice|ticket no|ticket id|ticket|bon|"
         "bon no|bonnummer|beleg|belegnummer|?=order|?=name"},
    [LW_SALES_TIME] = {"time", LW_FIELD_TEXT, 0,
                       "=time of day|=uhrzeit|=zeit|=heure|=hora|=ora|=tijd|time|sale time|"
                       "transaction time|order time|receipt time|local time|=hour"},
    [LW_SALES_DISCOUNT] = {"discount", LW_FIELD_NUMBER, LW_TAKES_PERCENT,
                           "discount %|discount rate|line discount|discount|discounts|=% off"},
    [LW_SALES_WASTE] = {"waste", LW_FIELD_NUMBER, 0,
                        "waste qty|qty wasted|units wasted|waste units|wasted|wastage|spoiled|"
                        "spoilage|thrown away|written off|abschrift|abschriften|verderb|merma|"
                        "mermas|perte|pertes|scarti|derving"},
    [LW_SALES_YEAR] = {"year", LW_FIELD_TEXT, 0,
                       "=yr|=jahr|=annee|=an|=ano|=anno|=jaar|=calendar year|=iso year"},
    [LW_SALES_MONTH] =
        {"month", LW_FIELD_TEXT, 0,
         "=month no|=month number|=month name|=month of year|=monat|=mois|=mes|=mese|=maand"},
    [LW_SALES_WEEK] =
        {"week", LW_FIELD_TEXT, 0,
         "=week no|=week number|=iso week|=week of year|=wk|=kw|=kalenderwoche|=woche|=semaine|"
         "=semana|=settimana"},
    [LW_SALES_DAY] = {"day", LW_FIELD_TEXT, 0, "=day of month|=tag|=jour|=dia|=giorno|=dag"},
};

static bool has_date_in_parts(const lw_sheet *sheet)
{
    return !lw_sheet_has(sheet, LW_SALES_START) && !lw_sheet_has(sheet, LW_SALES_END) &&
           lw_sheet_has(sheet, LW_SALES_YEAR) &&
           (lw_sheet_column(sheet, LW_SALES_MONTH) || lw_sheet_column(sheet, LW_SALES_WEEK));
}

static bool belies_date_part(const lw_sheet *sheet, int field, const lw_profile *cells)
{
    if (lw_holds_dates(cells) || !has_date_in_parts(sheet))
        return true;
    for (size_t i = 0; i < sheet->columns.count; i++)
        if (lw_holds_dates(&sheet->columns.items[i].profile))
            return true;
    const bool has_months = lw_sheet_column(sheet, LW_SALES_MONTH) != NULL;
    return field == LW_SALES_YEAR ? !lw_is_year(lw_or(cells->sample, ""))
           : field == LW_SALES_WEEK
               ? has_months
               : field == LW_SALES_DAY && !(has_months && lw_holds_numbers(cells));
}

/* Whether a column's cells belie the field that its heading gave it. */
static bool belies(const lw_sheet *sheet, int field, const lw_file_column *column)
{
    const lw_profile *cells = &column->profile;
    const lw_unit *unit = &column->heading.unit;
    switch (field) {
    case LW_SALES_UNITS:
        return cells->has_currency ||
               (!lw_is_in_dozens(unit) && (unit->container != LW_LOOSE || unit->count > 0)) ||
               (!unit->is_each && !unit->measure &&
                (lw_equal(column->heading.core, "sale")
                     ? cells->has_cents
                     : !lw_heading_has(&column->heading, "qty|demand|y") && column->is_doubtful &&
                           lw_holds_cents(cells))) ||
               (cells->numbers == 0 && cells->examined > 0 &&
                (column->is_doubtful || !*column->heading.core));
    case LW_SALES_PERIOD:
        return lw_holds_dates(cells);
    case LW_SALES_START:
    case LW_SALES_END:
        return column->is_doubtful && !lw_holds_dates(cells);
    case LW_SALES_PRICE:
        return unit->container != LW_LOOSE || unit->count > 0;
    case LW_SALES_TAKINGS: /* a plain Total may be the whole order's */
        return column->is_doubtful &&
               (cells->blanks > 0 || !lw_holds_numbers(cells) ||
                (lw_sheet_has(sheet, LW_SALES_PRICE) && lw_sheet_has(sheet, LW_SALES_UNITS)));
    case LW_SALES_RETURNS:
        return lw_sheet_column(sheet, LW_SALES_UNITS) &&
               lw_heading_has(&lw_sheet_column(sheet, LW_SALES_UNITS)->heading, "net|refund");
    case LW_SALES_STATUS:
        return column->is_doubtful &&
               lw_sale_status_named(lw_or(cells->sample, "")) == LW_STATUS_UNKNOWN;
    case LW_SALES_RECEIPT:
        return column->is_doubtful && !lw_holds_numbers(cells) &&
               lw_or(cells->sample, "")[0] != '#';
    case LW_SALES_TIME:
        return lw_time_of_day(lw_or(cells->sample, "")) < 0;
    case LW_SALES_DISCOUNT: /* with no sign, it could be money or a share */
        return !unit->is_percent && !strchr(lw_or(cells->sample, ""), '%');
    case LW_SALES_WASTE:
        return !lw_sheet_has(sheet, LW_SALES_UNITS) || !lw_holds_numbers(cells) ||
               cells->has_currency || lw_holds_cents(cells) || strchr(cells->sample, '%');
    default:
        return field >= LW_SALES_YEAR && belies_date_part(sheet, field, cells);
    }
}

static bool pass_over_belied(lw_sheet *sheet, lw_error *error)
{
    for (int field = LW_SALES_UNITS; field < LW_SALES_FIELD_COUNT; field++) {
        const lw_file_column *column = NULL;
        while ((column = lw_sheet_column(sheet, field)) && !column->is_mapped &&
               belies(sheet, field, column))
            if (!lw_pass_over(&sheet->columns, field, error))
                return false;
    }
    return true;
}

static void take_only_dates(lw_sheet *sheet)
{
    lw_file_column *found = NULL;
    for (size_t i = 0; i < sheet->columns.count && !lw_sheet_has(sheet, LW_SALES_START); i++) {
        lw_file_column *column = &sheet->columns.items[i];
        if (!lw_is_spare(column) || !lw_holds_dates(&column->profile))
            continue;
        if (found)
            return;
        found = column;
    }
    if (found)
        lw_take_column(&sheet->columns, LW_SALES_START, found);
}

static bool names_end(const lw_heading *heading)
{
    return lw_is_one_of(heading->key,
                        LW_WEEK_ENDS "|" LW_MONTH_ENDS "|periodenende|enddatum|einddatum") ||
           lw_heading_has(heading, "end|ends|ending|ended|to|until|through|thru|ende|endet|endend|"
                                   "endende|fin|finissant|terminant|terminee|terminada|termina|"
                                   "finalizada|fine|fim|eind|einde|eindigend");
}

static void find_stand_in_for_start(lw_sheet *sheet)
{
    lw_columns *columns = &sheet->columns;
    const lw_file_column *start = lw_sheet_column(sheet, LW_SALES_START);
    if (start && !lw_sheet_has(sheet, LW_SALES_END) && names_end(&start->heading))
        lw_take_column(columns, LW_SALES_END, &columns->items[start - columns->items]);
    if (has_date_in_parts(sheet))
        lw_stand_in(columns, LW_SALES_START,
                    lw_sheet_column(sheet, LW_SALES_MONTH) ? LW_SALES_MONTH : LW_SALES_WEEK);
    else if (!lw_sheet_has(sheet, LW_SALES_START))
        lw_stand_in(columns, LW_SALES_START, LW_SALES_END);
}

bool lw_has_both_ends(const lw_sheet *sheet)
{
    const lw_file_column *start = lw_sheet_column(sheet, LW_SALES_START);
    return lw_sheet_has(sheet, LW_SALES_END) && !(start && start->field == LW_SALES_END);
}

static bool check_periods(const lw_sheet *sheet, lw_error *error)
{
    const lw_file_column *units = lw_sheet_column(sheet, LW_SALES_UNITS);
    if (lw_sheet_has(sheet, LW_SALES_START))
        return true;
    for (size_t i = 0; i < sheet->columns.count; i++)
        if (lw_is_spare(&sheet->columns.items[i]) &&
            lw_holds_dates(&sheet->columns.items[i].profile))
            return lw_require_field(sheet, LW_SALES_START,
                                    "the date of sale, though several hold dates", error);
    if (!lw_sheet_has(sheet, LW_SALES_PERIOD) && !(units && units->heading.unit.periods > 0))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "nothing says when each row's sales were made; add a column of dates or of "
                       "days. If each row is one period's total, give its length, as in --set "
                       "period_length=7d or --set period_length=1mo");
    if (lw_has_till_lines(sheet))
        return LW_FAIL(
            error, LW_BAD_INPUT,
            "the rows are lines of receipts, which need their dates; add a column of them");
    const lw_file_column *items = lw_possible_items(sheet, false);
    return !items || !items->profile.repeats || lw_fail_on_pooling(items, error);
}

static bool check_currency(const lw_sheet *sheet, lw_error *error)
{
    const lw_file_column *money = lw_sheet_column(
        sheet, lw_sheet_column(sheet, LW_SALES_TAKINGS) ? LW_SALES_TAKINGS : LW_SALES_PRICE);
    for (size_t i = 0; money && i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        if (lw_is_spare(column) && column->profile.varies &&
            lw_is_one_of(column->heading.core, "currency|wahrung|devise|moneda"))
            return LW_FAIL(error, LW_BAD_INPUT,
                           "'%.60s' is in several currencies; export it in one, or leave it out "
                           "with --map '%.60s='",
                           money->title, money->title);
    }
    return true;
}

bool lw_settle_line_totals(lw_sheet *sheet, lw_error *error)
{
    enum {
        ROWS_READ = 2000
    };
    const lw_file_column *price = lw_sheet_column(sheet, LW_SALES_PRICE);
    const lw_file_column *units = lw_sheet_column(sheet, LW_SALES_UNITS);
    if (!price || !units || price->is_mapped || price->heading.unit.is_each ||
        lw_sheet_has(sheet, LW_SALES_TAKINGS) || lw_units_source_of(sheet) != LW_UNITS_IN_COLUMN)
        return true;
    lw_name_index items = {0};
    struct {
        double units, price;
    } *last = lw_allocate(ROWS_READ, sizeof *last);
    long lead = 0; /* of the rows whose price follows the units, over those whose price stays */
    for (int row = 0;
         row < ROWS_READ && lw_sheet_next_unchecked(sheet, "Reading", error) == LW_ROW_READ;
         row++) {
        const size_t item = lw_name_number(&items, lw_sheet_text(sheet, LW_RECORD_ITEM));
        const double count = lw_sheet_peek(sheet, units);
        const double amount = lw_sheet_peek(sheet, price);
        if (last[item].units > 0 && fabs(count / last[item].units - 1) > 0.25)
            lead += fabs(amount / count * last[item].units / last[item].price - 1) < 0.01 ? 1 : -1;
        last[item].units = count;
        last[item].price = amount;
    }
    free(last);
    lw_name_index_free(&items);
    if (lead > 0)
        lw_take_column(&sheet->columns, LW_SALES_TAKINGS,
                       &sheet->columns.items[price - sheet->columns.items]);
    return lw_sheet_rewind(sheet, error);
}

static bool arrange(lw_sheet *sheet, lw_error *error)
{
    if (!lw_arrange_items(sheet, error) || !pass_over_belied(sheet, error))
        return false;
    take_only_dates(sheet);
    find_stand_in_for_start(sheet);
    return lw_arrange_units(sheet, error) && check_currency(sheet, error) &&
           check_periods(sheet, error);
}

const lw_file_schema lw_sales_schema = {.fields = fields,
                                        .field_count = LW_COUNT(fields),
                                        .example = "Date, Item, Units sold",
                                        .money_field = LW_SALES_UNITS,
                                        .quantity_field = LW_SALES_UNITS,
                                        .arrange = arrange};
