#include "importers/scenario_file.h"

#include "importers/packaging.h"
#include "scenario/value.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    lw_sheet *sheet;
    lw_exchange *exchange;
    char currency[4]; /* the row's; "" for the home one */
    lw_pack pack;
} row_reader;

/* What an amount in this field is worth at home. NaN, with a bad cell, if there is no rate. */
static double exchange_rate(row_reader *row, int field, const char *sign)
{
    lw_exchange *exchange = row->exchange;
    char currency[4];
    /* With no home currency, the row's is one more sign, which must agree with the others. */
    const bool has_home = *exchange->marks.home != '\0';
    lw_copy_into(currency, sizeof currency, has_home && !*sign ? row->currency : "");
    if (!has_home)
        lw_take_currency_sign(&exchange->marks, row->sheet, field, row->currency, currency);
    lw_take_currency_sign(&exchange->marks, row->sheet, field, sign, currency);
    if (!*currency || lw_equal(currency, exchange->marks.home))
        return 1;
    const double rate = exchange->rate_of(exchange->context, currency);
    if (isnan(rate))
        lw_sheet_reject(row->sheet, field,
                        "in %s, which has no rate; give one with 'lotwise currency %s=RATE'",
                        currency, currency);
    else
        lw_sheet_warn(row->sheet,
                      "amounts in %s were converted to %s at %s, and will not follow a later rate",
                      currency, exchange->marks.home, lw_precise(rate).text);
    return rate;
}

/* What turns the cell's number into the home currency and single units. */
static double factor_of(row_reader *row, int field, const lw_unit *unit)
{
    const unsigned takes = row->sheet->schema->fields[field].units;
    const double units =
        takes & LW_TAKES_PACKAGING ? lw_units_in(row->sheet, field, unit, &row->pack) : 1;
    if (units > 1)
        lw_sheet_note(row->sheet, "%s was turned into single units.",
                      row->sheet->schema->fields[field].name);
    if (!(takes & LW_TAKES_MONEY))
        return units;
    return exchange_rate(row, field, unit->currency) / units / (unit->is_cents ? 100 : 1);
}

/* Under its own name, a bare decay is yearly as on the command line. */
static void warn_of_bare_decay(lw_sheet *sheet, const lw_amount *amount)
{
    const lw_file_column *column = lw_sheet_column(sheet, LW_PARAMETER_FIELD(LW_DECAY));
    if (*lw_sheet_cell(sheet, column) && amount->number > 0 && amount->unit.periods == 0 &&
        !lw_equal(column->title, lw_name_of(LW_DECAY)))
        lw_sheet_warn(sheet,
                      "'%.60s' names no period, so it is taken as a rate for a year; if it is not, "
                      "head it like 'Spoilage (%% per day)'",
                      column->title);
}

/* The number in plain form, with its unit. One that needs no converting keeps its digits. */
static void add_number(row_reader *row, lw_parameter_id id, lw_text *text)
{
    const int field = LW_PARAMETER_FIELD(id);
    lw_amount amount;
    lw_error ignored;
    if (!(id == LW_LEAD_TIME ? lw_read_wait : lw_read_amount)(row->sheet, field, &amount))
        return;
    const lw_unit *unit = &amount.unit;
    const double factor = factor_of(row, field, unit);
    if (unit->is_working_time && id != LW_LEAD_TIME)
        lw_sheet_reject(row->sheet, field,
                        "in working days; give it by the week, or in calendar days");
    if (id == LW_DECAY)
        warn_of_bare_decay(row->sheet, &amount);
    if (isnan(factor))
        return;
    double written = NAN;
    const bool is_as_written =
        factor == 1 && lw_parse_number(amount.numeral.plain, &written) && written == amount.number;
    lw_text_add(text, is_as_written ? amount.numeral.plain
                                    : lw_exact(lw_tidy(factor * amount.number)).text);
    const size_t digits = text->length;
    if (is_as_written && strpbrk(amount.numeral.suffix, "dwyhoDWYHO")) {
        lw_text_add(text, amount.numeral.suffix);
        if (lw_value_check(id, text->bytes, &ignored) &&
            unit->is_percent == (strchr(text->bytes, '%') != NULL))
            return;
        lw_text_truncate(text, digits);
    }
    lw_text_add(text, unit->is_percent ? "%" : "");
    lw_text_add(text, unit->periods > 0 ? lw_unit_text(id, unit->periods).text : "");
}

static void add_pack_size(row_reader *row, lw_text *text)
{
    if (row->pack.measure)
        lw_units_in(row->sheet, LW_PARAMETER_FIELD(LW_PACK_SIZE),
                    &(lw_unit){.measure = row->pack.measure}, &row->pack);
    if (!isnan(row->pack.size))
        lw_text_add(text, lw_exact(row->pack.size).text);
}

static void add_breaks(row_reader *row, lw_parameter_id id, lw_text *text)
{
    const lw_sheet *sheet = row->sheet;
    const int field = LW_PARAMETER_FIELD(id);
    const lw_file_column *column = lw_sheet_column(sheet, field);
    lw_text_add(text, lw_sheet_text(sheet, field));
    if (id == LW_PRICE_BREAKS &&
        exchange_rate(row, field, column ? column->heading.unit.currency : "") != 1)
        lw_sheet_reject(row->sheet, field,
                        "in another currency; write breaks in your own, or import them as terms");
    /* A comma after a colon is a decimal mark, unless the file's is known to be the point. */
    const char decimal = sheet->styles.decimal;
    const bool may_be_decimal =
        decimal == ',' || (decimal != '.' && sheet->source->separator != ',');
    bool is_in_value = false;
    for (size_t i = 0; may_be_decimal && i < text->length; i++) {
        is_in_value = text->bytes[i] == ':' || (is_in_value && text->bytes[i] != ' ');
        if (text->bytes[i] == ',' && is_in_value)
            text->bytes[i] = '.';
    }
}

static char *read_value(row_reader *row, lw_parameter_id id)
{
    const int field = LW_PARAMETER_FIELD(id);
    const char *cell = lw_sheet_text(row->sheet, field);
    lw_text text = {0};
    lw_error error;
    if (lw_parameter_of(id)->kind != LW_KIND_TEXT && lw_is_blank_number(cell))
        return lw_text_take(&text);
    if (id == LW_PACK_SIZE)
        add_pack_size(row, &text);
    else if (id == LW_PRICE_BREAKS || id == LW_CREDIT_BREAKS)
        add_breaks(row, id, &text);
    else if (id == LW_LEAD_TIME ||
             ((lw_is_numeric(id) || id == LW_DEMAND_SD) && strpbrk(cell, "0123456789")))
        add_number(row, id, &text);
    else
        lw_text_add(&text, cell);
    if (text.length > 0 && !lw_value_check(id, text.bytes, &error))
        lw_sheet_reject(row->sheet, field, "%s", error.message);
    return lw_text_take(&text);
}

lw_spec lw_read_scenario(lw_sheet *sheet, lw_exchange *exchange)
{
    row_reader row = {.sheet = sheet,
                      .exchange = exchange,
                      .pack = lw_read_pack(sheet, LW_PARAMETER_FIELD(LW_PACK_SIZE))};
    lw_read_currency(sheet, LW_SCENARIO_CURRENCY, row.currency);
    lw_spec changes = {0};
    bool has_content =
        *lw_sheet_text(sheet, LW_SCENARIO_TAGS) || *lw_sheet_text(sheet, LW_SCENARIO_NOTE);
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        if (lw_sheet_has(sheet, LW_PARAMETER_FIELD(id))) {
            char *value = read_value(&row, id);
            lw_spec_set_change(&changes, id, value);
            has_content |= *value != '\0';
            free(value);
        }
    }
    /* An export always names the model, so this cannot refuse a scenario that is called Total. */
    if (changes.text[LW_MODEL] || sheet->is_row_bad)
        return changes;
    if (lw_is_total(lw_sheet_text(sheet, LW_SCENARIO_NAME)))
        lw_sheet_reject(sheet, LW_SCENARIO_NAME,
                        "a total by the look of it, not a scenario; delete the row");
    else if (!has_content)
        lw_sheet_reject(sheet, LW_SCENARIO_NAME,
                        "the row gives no value; fill it in, or delete it if it is a remark");
    return changes;
}
