/* The columns of a scenario file. */
#include "importers/packaging.h"
#include "importers/scenario_file.h"
#include "scenario/value.h"

#include <pthread.h>
#include <string.h>

/* A parameter's name, type and units come from its declaration. */
static lw_field fields[LW_SCENARIO_FIELD_COUNT] = {
    [LW_SCENARIO_NAME] =
        {"name", LW_FIELD_NAME, 0,
         "scenario|scenario name|item name|product name|product|item|sku|item code|"
         "item no|product code|product number|artikel|?item description|?description|"
         "?title|?plu|?code|?barcode"},
    [LW_SCENARIO_TAGS] = {"tags", LW_FIELD_TEXT, 0, "=tag"},
    [LW_SCENARIO_NOTE] = {"note", LW_FIELD_PROSE, 0, "notes|comment|comments|=description"},
    [LW_PARAMETER_FIELD(LW_DEMAND)].aliases =
        "demand rate|?sales|units sold|qty sold|sold|usage|consumption|sales volume|"
        "unit per day|unit per week|unit per month|unit per year",
    [LW_PARAMETER_FIELD(LW_ORDER_COST)].aliases =
        "ordering cost|cost per order|order fee|setup cost|fixed cost|delivery fee",
    [LW_PARAMETER_FIELD(LW_UNIT_COST)].aliases =
        "purchase price|purchase cost|buying price|cost price|cost|cost per item|=ek",
    [LW_PARAMETER_FIELD(LW_PRICE)].aliases =
        "regular price|selling price|sale price|sales price|retail price|sell price|"
        "variant price|=vk",
    [LW_PARAMETER_FIELD(LW_HOLDING_COST)].aliases = "carrying cost|storage cost",
    [LW_PARAMETER_FIELD(LW_HOLDING_RATE)].aliases = "carrying rate|holding cost %|carrying cost %",
    [LW_PARAMETER_FIELD(LW_DECAY)].aliases =
        "decay rate|spoilage rate|spoilage|deterioration rate|deterioration",
    [LW_PARAMETER_FIELD(LW_FRESH_TIME)].aliases = "fresh period|=fresh for|fresh",
    [LW_PARAMETER_FIELD(LW_SALVAGE_VALUE)].aliases = "salvage",
    [LW_PARAMETER_FIELD(LW_ITEM)].aliases =
        "=sku|=item code|=item no|=item #|=product code|=product number",
    [LW_PARAMETER_FIELD(LW_SUPPLIER)].aliases = "=vendor|=supplier name|=vendor name",
    [LW_PARAMETER_FIELD(LW_LEAD_TIME)].aliases = "lead|delivery time|delivery lead time",
    [LW_PARAMETER_FIELD(LW_PACK_SIZE)].aliases = LW_PACK_SIZE_ALIASES,
    [LW_PARAMETER_FIELD(LW_MIN_ORDER)].aliases =
        "moq|minimum order|min order qty|minimum order quantity|min qty",
    [LW_PARAMETER_FIELD(LW_MAX_ORDER)].aliases =
        "maximum order|max order qty|maximum order quantity",
    [LW_PARAMETER_FIELD(LW_CREDIT_PERIOD)].aliases = "credit|payment days",
    [LW_PARAMETER_FIELD(LW_BACKORDER_COST)].aliases = "backlog cost",
    [LW_PARAMETER_FIELD(LW_DELIVERY_DAYS)].aliases = "delivery weekdays|delivers on|liefertage",
    [LW_PARAMETER_FIELD(LW_MIN_FILL_RATE)].aliases = "target fill rate|?service level",
    [LW_PARAMETER_FIELD(LW_ORDER_QTY)].aliases = "=order quantity",
    [LW_SCENARIO_CURRENCY] = {"currency", LW_FIELD_TEXT, 0, "currency code|wahrung|devise|moneda"},
};

static unsigned units_of(lw_parameter_id id)
{
    const lw_parameter *parameter = lw_parameter_of(id);
    const bool is_timed = parameter->kind >= LW_KIND_RATE && parameter->kind <= LW_KIND_TERM;
    const bool has_goods =
        lw_starts_with(parameter->unit, "units") || strstr(parameter->unit, "a unit");
    return (is_timed ? LW_TAKES_TIME : 0U) | (lw_takes_percent(id) ? LW_TAKES_PERCENT : 0U) |
           (strstr(parameter->unit, "money") ? LW_TAKES_MONEY : 0U) |
           (has_goods && lw_is_numeric(id) ? LW_TAKES_PACKAGING : 0U);
}

static void describe_parameters(void)
{
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        lw_field *field = &fields[LW_PARAMETER_FIELD(id)];
        const lw_field_type type = lw_is_numeric(id) || id == LW_DEMAND_SD ? LW_FIELD_NUMBER
                                   : id == LW_ITEM                         ? LW_FIELD_NAME
                                                                           : LW_FIELD_TEXT;
        *field = (lw_field){lw_name_of(id), type, units_of(id), field->aliases};
    }
}

/* A column such as Period or UOM, beside numbers that name no unit of their own. */
static bool gives_unit(const lw_sheet *sheet, const lw_file_column *column)
{
    const lw_heading cell = lw_heading_read(column->profile.sample);
    const lw_file_column *demand = lw_sheet_column(sheet, LW_PARAMETER_FIELD(LW_DEMAND));
    const lw_file_column *cost = lw_sheet_column(sheet, LW_PARAMETER_FIELD(LW_UNIT_COST));
    if (*cell.core)
        return false;
    if (cell.unit.periods > 0)
        return demand && demand->heading.unit.periods == 0 && demand->profile.bare_numbers > 0;
    return cell.unit.container == LW_CASE && cost && !cost->heading.unit.is_each &&
           !lw_has_packaging(&cost->heading.unit);
}

static bool check_spare(const lw_sheet *sheet, const lw_file_column *column, lw_error *error)
{
    const char *title = column->title;
    if (gives_unit(sheet, column))
        return LW_FAIL(
            error, LW_BAD_INPUT,
            "'%.60s' seems to give a unit, which is read only from a heading or a number's own "
            "cell, as in 'Case cost' or 100/week; move it there, or add --map '%.60s='",
            title, title);
    if (lw_is_one_of(column->heading.core, "price|net price") && lw_holds_numbers(&column->profile))
        return (lw_sheet_has(sheet, LW_PARAMETER_FIELD(LW_PRICE)) &&
                lw_sheet_has(sheet, LW_PARAMETER_FIELD(LW_UNIT_COST))) ||
               LW_FAIL(error, LW_BAD_INPUT,
                       "is '%.60s' the price that you sell at, or the unit_cost that you pay? Add "
                       "--map '%.60s=price' or --map '%.60s=unit_cost'",
                       title, title, title);
    lw_suggestion suggestion = {.word = title};
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        lw_suggest(&suggestion, lw_name_of(id));
    if (!suggestion.best || suggestion.distance > 1 + strlen(title) / 5 ||
        lw_is_money(&column->heading.unit))
        return true;
    return LW_FAIL(error, LW_BAD_INPUT,
                   "unknown parameter '%s' in the headings; did you mean %s? To ignore the column, "
                   "add --map '%s='",
                   title, suggestion.best, title);
}

/* A "loss rate" is as often a share of each delivery, or of a day, as of a year. */
static void settle_losses(lw_sheet *sheet)
{
    const int field = LW_PARAMETER_FIELD(LW_DECAY);
    for (size_t i = 0; i < sheet->columns.count; i++) {
        lw_file_column *column = &sheet->columns.items[i];
        const lw_heading *heading = &column->heading;
        if (!lw_is_spare(column) || lw_sheet_has(sheet, field) || lw_is_money(&heading->unit) ||
            !(heading->unit.is_percent || strchr(column->profile.sample, '%') ||
              lw_heading_has(heading, "rate|quote|taux|tasa|tasso|taxa")) ||
            !(lw_heading_has(heading,
                             "loss|losses|waste|wastage|shrink|shrinkage|verlust|schwund|verderb|"
                             "perte|pertes|merma|perdida|scarto|perda|derving") ||
              lw_is_one_of(heading->stem,
                           "verlustrate|verlustquote|schwundquote|verderbquote|verderbrate")))
            continue;
        if (heading->unit.periods > 0)
            lw_take_column(&sheet->columns, field, column);
        else
            lw_sheet_warn(sheet,
                          "'%.60s' is not read, as it names no period; if it is the share of stock "
                          "that spoils, head it like 'Spoilage (%% per day)'",
                          column->title);
    }
}

/* Where a file has no other cost of an order, "Delivery fee" is that, as it always was. */
static void explain_delivery_fee(lw_sheet *sheet)
{
    const lw_file_column *fee = lw_sheet_column(sheet, LW_PARAMETER_FIELD(LW_DELIVERY_FEE));
    if (fee && !fee->is_mapped && !lw_equal(fee->title, lw_name_of(LW_DELIVERY_FEE)))
        lw_sheet_note(sheet,
                      "'%s' is paid on top of order_cost. Release 0.1.0 ignored it beside that; "
                      "--map '%s=' still does.",
                      fee->title, fee->title);
}

static bool check_demand(const lw_sheet *sheet, lw_error *error)
{
    const lw_file_column *demand = lw_sheet_column(sheet, LW_PARAMETER_FIELD(LW_DEMAND));
    return !demand || demand->is_mapped || !lw_equal(demand->heading.core, "sale") ||
           demand->heading.unit.is_each || lw_has_packaging(&demand->heading.unit) ||
           !lw_holds_cents(&demand->profile) ||
           LW_FAIL(
               error, LW_BAD_INPUT,
               "'%.60s' looks like money, but demand must be in units; add a column of units, or "
               "if these are, add --map '%.60s=demand'",
               demand->title, demand->title);
}

static bool arrange(lw_sheet *sheet, lw_error *error)
{
    lw_columns *columns = &sheet->columns;
    const int demand = LW_PARAMETER_FIELD(LW_DEMAND);
    bool ok = true;
    while (ok && lw_runner_up(columns, demand) && lw_column_of(columns, demand) &&
           !lw_column_of(columns, demand)->is_mapped &&
           (lw_column_of(columns, demand)->profile.has_currency ||
            lw_equal(lw_column_of(columns, demand)->heading.core, "sale")))
        ok = lw_pass_over(columns, demand, error);
    ok = ok &&
         lw_arrange_packs(sheet, LW_PARAMETER_FIELD(LW_PACK_SIZE), LW_PARAMETER_FIELD(LW_UNIT_COST),
                          false, error) &&
         check_demand(sheet, error);
    settle_losses(sheet);
    explain_delivery_fee(sheet);
    for (size_t i = 0; ok && i < columns->count; i++) {
        const lw_file_column *column = &columns->items[i];
        if (lw_is_spare(column) && column->rival == LW_IGNORED)
            ok = check_spare(sheet, column, error);
        if (lw_is_spare(column) && !lw_sheet_has(sheet, demand) &&
            lw_is_money(&column->heading.unit) &&
            lw_heading_has(&column->heading, "sale|demand|sold"))
            ok = LW_FAIL(error, LW_BAD_INPUT,
                         "'%.60s' is money, but demand must be in units; add a column of units, or "
                         "ignore this one with --map '%.60s='",
                         column->title, column->title);
    }
    return ok;
}

static bool arrange_import(lw_sheet *sheet, lw_error *error)
{
    bool has_content = false;
    if (!arrange(sheet, error) || !lw_require_field(sheet, LW_SCENARIO_NAME, "the name", error))
        return false;
    for (int field = LW_SCENARIO_TAGS; field < LW_SCENARIO_CURRENCY; field++)
        has_content |= lw_sheet_has(sheet, field);
    return has_content ||
           LW_FAIL(error, LW_BAD_INPUT,
                   "no column gives a parameter; name one with --map 'HEADER=PARAMETER', from "
                   "'lotwise models general'. These headings need no options: %s",
                   sheet->schema->example);
}

/* A heading written like a parameter was meant as one; any other is just not ours. */
static bool arrange_batch(lw_sheet *sheet, lw_error *error)
{
    if (!arrange(sheet, error))
        return false;
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        if (lw_is_spare(column) && column->rival == LW_IGNORED && *column->title &&
            !column->title[strspn(column->title, "abcdefghijklmnopqrstuvwxyz_")])
            return LW_FAIL(
                error, LW_BAD_INPUT,
                "unknown parameter '%s' in the headings; to ignore the column, add --map '%s='",
                column->title, column->title);
    }
    return lw_require_field(sheet, LW_PARAMETER_FIELD(LW_DEMAND), "demand", error);
}

#define SCHEMA(arrangement)                                                                        \
    {                                                                                              \
        .fields = fields, .field_count = LW_COUNT(fields),                                         \
        .example = "Name, Weekly demand, Unit cost, Order cost, Holding rate (%)",                 \
        .money_field = LW_PARAMETER_FIELD(LW_UNIT_COST),                                           \
        .quantity_field = LW_PARAMETER_FIELD(LW_DEMAND), .arrange = (arrangement)                  \
    }

static const lw_file_schema *described(const lw_file_schema *schema)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, describe_parameters);
    return schema;
}

const lw_file_schema *lw_scenario_import_schema(void)
{
    static const lw_file_schema schema = SCHEMA(arrange_import);
    return described(&schema);
}

const lw_file_schema *lw_batch_schema(void)
{
    static const lw_file_schema schema = SCHEMA(arrange_batch);
    return described(&schema);
}
