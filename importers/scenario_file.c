#include "importers/scenario_file.h"

#include "core/value.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static const char *const aliases[LW_PARAMETER_COUNT] = {
    [LW_DEMAND] = "demandrate sales unitssold sold usage consumption salesvolume",
    [LW_ORDER_COST] = "orderingcost costperorder orderfee setupcost fixedcost deliveryfee",
    [LW_UNIT_COST] = "purchaseprice purchasecost buyingprice costprice cost",
    [LW_PRICE] = "sellingprice saleprice salesprice retailprice sellprice",
    [LW_HOLDING_COST] = "carryingcost storagecost",
    [LW_HOLDING_RATE] = "carryingrate",
    [LW_DECAY] = "decayrate spoilagerate spoilage deteriorationrate deterioration",
    [LW_FRESH_TIME] = "freshperiod freshfor",
    [LW_SALVAGE_VALUE] = "salvage",
    [LW_ITEM] = "sku itemcode itemno productcode productnumber",
    [LW_SUPPLIER] = "vendor suppliername vendorname",
    [LW_LEAD_TIME] = "lead deliverytime deliveryleadtime",
    [LW_PACK_SIZE] = "casepack casesize unitspercase unitsperpack packingunit",
    [LW_MIN_ORDER] = "moq minimumorder minorderqty minimumorderquantity minqty",
    [LW_MAX_ORDER] = "maximumorder maxorderqty maximumorderquantity",
    [LW_CREDIT_PERIOD] = "credit paymentdays",
    [LW_BACKORDER_COST] = "backlogcost",
    [LW_ORDER_QTY] = "orderquantity",
};

static lw_field fields[LW_SCENARIO_FIELD_COUNT] = {
    {"name", LW_CELL_TEXT,
     "scenario scenarioname itemname productname product item sku itemcode itemno productcode "
     "productnumber artikel"},
    {"tags", LW_CELL_TEXT, "tag"},
    {"note", LW_CELL_PROSE, "notes comment comments description"},
};

static bool is_duration(lw_parameter_id id)
{
    const lw_parameter_kind kind = lw_parameter_of(id)->kind;
    return kind == LW_KIND_DURATION || kind == LW_KIND_TERM;
}

static lw_cell_kind cell_kind(lw_parameter_id id)
{
    const lw_parameter_kind kind = lw_parameter_of(id)->kind;
    if (kind == LW_KIND_SHARE || kind == LW_KIND_INTEREST || id == LW_DECAY)
        return LW_CELL_SHARE;
    if (kind == LW_KIND_RATE || is_duration(id))
        return LW_CELL_TIMED;
    return lw_is_numeric(id) ? LW_CELL_NUMBER : LW_CELL_TEXT;
}

static void describe_parameters(void)
{
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        fields[LW_FIELD_PARAMETERS + id] = (lw_field){lw_name_of(id), cell_kind(id), aliases[id]};
}

static bool check_ignored(const lw_sheet *sheet, const lw_sheet_column *column, lw_error *error)
{
    if (column->field != LW_IGNORED || column->is_mapped || column->rival != LW_IGNORED ||
        !column->sample)
        return true;
    lw_suggestion suggestion = {.word = column->title};
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        lw_suggest(&suggestion, lw_name_of(id));
    if (!suggestion.best || suggestion.distance > 1 + strlen(column->title) / 5)
        return true;
    return LW_FAIL(error, LW_BAD_INPUT,
                   "%s: unknown parameter '%s' in the headings; did you mean %s? To ignore the "
                   "column, add --map '%s='",
                   lw_sheet_name(sheet), column->title, suggestion.best, column->title);
}

bool lw_scenario_file_open(lw_sheet *sheet, const lw_reading *reading, const lw_effort *effort,
                           lw_error *error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, describe_parameters);
    bool ok = lw_sheet_open(sheet, fields, LW_COUNT(fields), reading, effort, error);
    for (size_t i = 0; ok && i < sheet->column_count; i++)
        ok = check_ignored(sheet, &sheet->columns[i], error);
    return ok;
}

/* The number in plain form, with its own unit or else the heading's. */
static void add_number(lw_sheet *sheet, lw_parameter_id id, lw_text *text)
{
    const int field = LW_FIELD_PARAMETERS + (int)id;
    lw_numeral numeral;
    if (!lw_sheet_numeral(sheet, field, &numeral))
        return;
    lw_text_add(text, numeral.plain);
    lw_text_add(text, numeral.suffix);
    const lw_sheet_column *column = lw_sheet_column_of(sheet, field);
    if (!column)
        return;
    const char *own_unit = numeral.suffix + strspn(numeral.suffix, " ");
    if (column->heading.is_percent && !*own_unit)
        lw_text_add(text, "%");
    if (column->heading.periods > 0 && (!*own_unit || lw_equal(own_unit, "%")))
        lw_text_add(text, lw_unit_text(id, column->heading.periods).text);
}

static void add_other(const lw_sheet *sheet, lw_parameter_id id, lw_text *text)
{
    const char *cell = lw_sheet_text(sheet, LW_FIELD_PARAMETERS + (int)id);
    const bool is_breaks = id == LW_PRICE_BREAKS || id == LW_CREDIT_BREAKS;
    if (lw_parameter_of(id)->kind != LW_KIND_TEXT && lw_is_blank_number(cell))
        return;
    lw_text_add(text, cell);
    /* A comma after a colon is a decimal mark, unless the file's is known to be the point. */
    const bool may_be_decimal = is_breaks && sheet->decimal != '.' && sheet->separator != ',';
    bool is_in_value = false;
    for (size_t i = 0; (may_be_decimal || (is_breaks && sheet->decimal == ',')) && i < text->length;
         i++) {
        is_in_value = text->bytes[i] == ':' || (is_in_value && text->bytes[i] != ' ');
        if (text->bytes[i] == ',' && is_in_value)
            text->bytes[i] = '.';
    }
}

static void check_value(lw_sheet *sheet, lw_parameter_id id, const char *text)
{
    lw_error error;
    if (*text && !lw_value_check(id, text, &error))
        lw_sheet_reject(sheet, LW_FIELD_PARAMETERS + (int)id, "%s", error.message);
}

lw_spec lw_scenario_file_row(lw_sheet *sheet)
{
    lw_spec changes = {0};
    bool has_value = false;
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        const int field = LW_FIELD_PARAMETERS + (int)id;
        if (!lw_sheet_has(sheet, field))
            continue;
        const char *cell = lw_sheet_text(sheet, field);
        lw_text text = {0};
        if (lw_is_numeric(id) && strpbrk(cell, "0123456789"))
            add_number(sheet, id, &text);
        else
            add_other(sheet, id, &text);
        changes.text[id] = lw_text_take(&text);
        check_value(sheet, id, changes.text[id]);
        has_value |= *changes.text[id] != '\0';
    }
    /* An export always names the model, so this cannot refuse a scenario that is called Total. */
    if (!changes.text[LW_MODEL] && !sheet->is_row_bad &&
        (lw_is_total(lw_sheet_text(sheet, LW_FIELD_NAME)) ||
         !(has_value || *lw_sheet_text(sheet, LW_FIELD_TAGS) ||
           *lw_sheet_text(sheet, LW_FIELD_NOTE))))
        lw_sheet_reject(sheet, LW_FIELD_NAME,
                        "a total or a remark by the look of it, not a scenario; delete the row");
    return changes;
}
