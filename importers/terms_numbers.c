#include "importers/terms_numbers.h"

#include "base/weekdays.h"
#include "importers/packaging.h"
#include "importers/terms_columns.h"

#include <math.h>
#include <string.h>

/* From here up, a share with no percent sign may well be a small percentage. */
#define DOUBTFUL_SHARE 0.25
/* A net price may have been rounded to the cent. */
#define HALF_A_CENT 0.00501

enum {
    PRICE = LW_TERM_FIELD(LW_Q_UNIT_COST)
};

typedef struct {
    lw_sheet *sheet;
    lw_currency_marks *marks;
    lw_quote *quote;
    lw_pack pack;
    lw_unit uom;        /* what the row says that it is sold by, where that can be used */
    double price_units; /* that the price is for */
    bool is_priced_by_case;
} row_reader;

static const char *title_of(const lw_sheet *sheet, int field)
{
    const lw_file_column *column = lw_sheet_column(sheet, field);
    return column ? column->title : sheet->schema->fields[field].name;
}

static bool check_sign(lw_sheet *sheet, int field, double number)
{
    if (number < 0)
        lw_sheet_reject(sheet, field, "negative; it must be 0 or more");
    return number >= 0;
}

static bool is_bare(const lw_unit *unit)
{
    return !lw_has_packaging(unit) && !unit->is_each;
}

static double share_of(lw_sheet *sheet, int field, const lw_amount *amount)
{
    const double number = amount->number;
    const double periods = amount->unit.periods > 0 ? amount->unit.periods : 1;
    if (amount->unit.is_percent)
        return lw_tidy(number * periods / 100);
    if (number >= 1) {
        lw_sheet_reject(sheet, field, "ambiguous; write %g%%, or put %% in the heading", number);
        return NAN;
    }
    if (number >= DOUBTFUL_SHARE)
        lw_sheet_warn(sheet, "%s %g was taken as %g%%; if it means %g%%, put %% in the heading",
                      sheet->schema->fields[field].name, number, 100 * number, number);
    return periods == 1 ? number : lw_tidy(number * periods);
}

static double money_of(row_reader *row, int field, const lw_amount *amount)
{
    lw_take_currency_sign(row->marks, row->sheet, field, amount->unit.currency,
                          row->quote->currency);
    return amount->unit.is_cents ? lw_tidy(amount->number / 100) : amount->number;
}

/* "case" counts only beside the size of one. Beside a pack of 15, "dozen" may be what that counts.
 */
static lw_unit read_uom(row_reader *row)
{
    const char *cell = lw_sheet_text(row->sheet, LW_TERMS_UOM);
    if (lw_is_blank_number(cell))
        return (lw_unit){0};
    char phrase[LW_HEADING_SIZE];
    lw_format(phrase, sizeof phrase, "per %s", cell);
    const lw_heading words = lw_heading_read(phrase);
    const lw_unit *unit = &words.unit;
    const bool is_by_dozen = lw_is_in_dozens(unit) && !*words.core &&
                             !strpbrk(cell, "0123456789") &&
                             (!(row->pack.size > 1) || row->pack.size == unit->count);
    if (is_by_dozen)
        lw_sheet_warn(
            row->sheet,
            "prices and quantities by the dozen were turned into single units; if you sell "
            "by the dozen too, add --map '%s='",
            title_of(row->sheet, LW_TERMS_UOM));
    const bool is_sized = unit->count > 0
                              ? is_by_dozen || strpbrk(cell, "0123456789") != NULL
                              : row->pack.size > 0 && unit->container != LW_PALLET &&
                                    (unit->container != LW_PACK || row->pack.container == LW_PACK);
    if (lw_is_one_of(cell, "g|gr|mg|ml|cl|oz") && !isnan(row->pack.size)) {
        lw_sheet_note(row->sheet, "A pack's size in g, ml or oz is one unit's content, and was not "
                                  "taken for a number of units.");
        row->pack.size = NAN;
        return (lw_unit){.is_each = true};
    }
    if (*words.core || !(lw_has_packaging(unit) || unit->is_each) ||
        ((unit->container != LW_LOOSE || unit->count > 0) && !is_sized)) {
        lw_sheet_warn(row->sheet,
                      "'%s' is not read where it does not give a number of units: those prices and "
                      "quantities are taken to be in the units that you sell. For a price by the "
                      "case or dozen, give price_per",
                      title_of(row->sheet, LW_TERMS_UOM));
        return (lw_unit){0};
    }
    return *unit;
}

/* NaN if price_per is blank. It may also be a word: case, each, kg. */
static double read_price_per(row_reader *row)
{
    lw_sheet *sheet = row->sheet;
    const char *cell = lw_sheet_text(sheet, LW_TERMS_PRICE_PER);
    const lw_heading words = lw_is_letter(*cell) ? lw_heading_read(cell) : (lw_heading){0};
    lw_amount amount;
    if (row->uom.is_each && *lw_sheet_cell(sheet, lw_sheet_column(sheet, LW_TERMS_UOM)) &&
        !lw_sheet_column(sheet, LW_TERMS_PRICE_PER))
        return NAN; /* the row's own word goes before --set */
    if (!*words.core && !is_bare(&words.unit))
        return lw_units_in(
            sheet, LW_TERMS_PRICE_PER,
            &(lw_unit){.container = words.unit.container == LW_LOOSE ? LW_LOOSE : LW_CASE,
                       .count = words.unit.count,
                       .measure = words.unit.measure},
            &row->pack);
    if (!lw_read_amount(sheet, LW_TERMS_PRICE_PER, &amount) ||
        !check_sign(sheet, LW_TERMS_PRICE_PER, amount.number))
        return NAN;
    return amount.number > 0 ? amount.number * fmax(1, amount.unit.count) : NAN; /* 0 is "none" */
}

/* An ignored column of money that is above 0 in this row; NULL past the last. */
static const lw_file_column *next_other_price(const lw_sheet *sheet, size_t *index, double *price)
{
    while (*index < sheet->columns.count) {
        const lw_file_column *column = &sheet->columns.items[(*index)++];
        if (column->field == LW_IGNORED && lw_looks_like_money(column) &&
            (*price = lw_sheet_peek(sheet, column)) > 0)
            return column;
    }
    return NULL;
}

static void remark_on_undivided_price(row_reader *row, double price, const lw_unit *unit)
{
    lw_sheet *sheet = row->sheet;
    const lw_file_column *pack = lw_sheet_column(sheet, LW_TERM_FIELD(LW_Q_PACK_SIZE));
    const bool is_by_case = row->uom.container != LW_LOOSE || row->uom.count > 0;
    if (is_by_case ? !unit->is_each
                   : !is_bare(unit) || *lw_sheet_text(sheet, LW_TERMS_UOM) || !pack ||
                         !(row->pack.size > 1))
        return;
    bool is_doubtful = is_by_case || pack->is_doubtful || row->pack.is_multipack;
    double other = 0;
    for (size_t index = 0; !is_doubtful && next_other_price(sheet, &index, &other);)
        is_doubtful = price > 2 * other; /* a selling price, perhaps */
    (is_doubtful ? lw_sheet_warn : lw_sheet_note)(sheet,
                                                  "'%s' is taken to be the price of one unit; if "
                                                  "it is for the pack, add --set price_per=case%s",
                                                  title_of(sheet, PRICE), is_doubtful ? "" : ".");
}

/* What the price is by. A tier's column goes by the first price's, since its own heading is about
 * the quantity. A bare "Net price" goes by a case price that it is nearer to than to a unit's. */
static lw_unit price_basis(const row_reader *row, const lw_amount *amount)
{
    const lw_sheet *sheet = row->sheet;
    const lw_file_column *own = lw_sheet_column(sheet, PRICE);
    const lw_file_column *column = NULL;
    for (size_t i = 0;
         own && !isnan(own->heading.from_qty) && !amount->unit.is_per && i < sheet->columns.count;
         i++)
        if ((column = &sheet->columns.items[i])->field == PRICE && isnan(column->heading.from_qty))
            return column->heading.unit;
    double other = 0;
    for (size_t index = 0;
         is_bare(&amount->unit) && (column = next_other_price(sheet, &index, &other));) {
        const lw_unit *unit = &column->heading.unit;
        const double units = unit->count > 0               ? unit->count
                             : unit->container != LW_LOOSE ? row->pack.size
                                                           : NAN;
        if (units > 1 && amount->number > other / sqrt(units))
            return *unit;
    }
    return amount->unit;
}

/* Sets how many units the price is for: by price_per, else its own heading or cell, else uom. */
static void find_price_units(row_reader *row, const lw_amount *amount)
{
    const lw_unit basis = price_basis(row, amount);
    const lw_unit *unit = is_bare(&basis) ? &row->uom : &basis;
    row->price_units = read_price_per(row);
    if (isnan(row->price_units)) {
        row->price_units = lw_units_in(row->sheet, PRICE, unit, &row->pack);
        remark_on_undivided_price(row, amount->number, &basis);
    }
    if (row->price_units == 1 || isnan(row->price_units))
        return;
    row->is_priced_by_case = unit->container != LW_LOOSE || row->price_units == row->pack.size;
    if (isnan(row->pack.size) && unit->container != LW_LOOSE && unit->container != LW_PALLET)
        row->pack.size = row->price_units;
    lw_sheet_note(row->sheet, "'%s' was turned into the price of one unit.",
                  title_of(row->sheet, PRICE));
}

/* The column of the price before the discount, if the row has one beside the price taken. */
static const lw_file_column *find_gross_price(const lw_sheet *sheet, double price, double share,
                                              double money)
{
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        const double gross = column->field == LW_IGNORED && lw_holds_numbers(&column->profile)
                                 ? lw_sheet_peek(sheet, column)
                                 : NAN;
        if (gross > price && (fabs(gross * (1 - share) - money - price) <= HALF_A_CENT ||
                              (lw_heading_has(&column->heading, "list") &&
                               !lw_sheet_column(sheet, LW_TERMS_TRADE_DISCOUNT)->is_mapped)))
            return column;
    }
    return NULL;
}

static bool is_already_net(lw_sheet *sheet, double price, double share, double money)
{
    const lw_file_column *column = lw_sheet_column(sheet, PRICE);
    const lw_file_column *discount = lw_sheet_column(sheet, LW_TERMS_TRADE_DISCOUNT);
    if (!column || !discount)
        return false;
    const lw_file_column *gross = find_gross_price(sheet, price, share, money);
    if (gross) {
        lw_sheet_note(sheet, "'%s' is already net of '%s', which was not taken off again.",
                      column->title, discount->title);
        return true;
    }
    if (discount->is_mapped || lw_heading_has(&column->heading, "list") ||
        !lw_heading_has(&column->heading, "net|discount|discounted|final"))
        return false;
    lw_sheet_warn(sheet,
                  "'%s' is taken to be after the discount; to take '%s' off it too, add --map "
                  "'%s=trade_discount'",
                  column->title, discount->title, discount->title);
    return true;
}

/* Adds the cell of the column that the sheet now reads discounts from. False if it has none. */
static bool add_discount(row_reader *row, double *share, double *money)
{
    lw_sheet *sheet = row->sheet;
    const int field = LW_TERMS_TRADE_DISCOUNT;
    const lw_file_column *column = lw_sheet_column(sheet, field);
    lw_amount amount;
    if (!lw_read_amount(sheet, field, &amount) || !check_sign(sheet, field, amount.number) ||
        amount.number == 0)
        return false;
    const bool is_money =
        !strchr(amount.numeral.suffix, '%') &&
        (lw_is_money(&amount.unit) || lw_has_packaging(&amount.unit) ||
         (column && !amount.unit.is_percent &&
          (lw_heading_has(&column->heading, "amount|each") || column->profile.has_currency)));
    if (!is_money) {
        *share = 1 - (1 - *share) * fmax(0, 1 - share_of(sheet, field, &amount));
        return !sheet->is_row_bad;
    }
    *money += money_of(row, field, &amount) *
              (is_bare(&amount.unit)
                   ? 1
                   : row->price_units / lw_units_in(sheet, field, &amount.unit, &row->pack));
    lw_sheet_note(sheet, "'%s' is read as money, not as a share.", title_of(sheet, field));
    return !sheet->is_row_bad;
}

static double take_discounts(row_reader *row, double price)
{
    lw_sheet *sheet = row->sheet;
    const int field = LW_TERMS_TRADE_DISCOUNT;
    double share = 0;
    double money = 0;
    bool has_any = !lw_sheet_column(sheet, field) && add_discount(row, &share, &money);
    for (size_t column = 0; lw_sheet_next_column(sheet, field, &column);)
        has_any |= add_discount(row, &share, &money);
    if (!has_any || is_already_net(sheet, price, share, money))
        return price;
    if (money >= price * (1 - share) && price + money > 0)
        lw_sheet_reject(sheet, field, "it must be below %s", money > 0 ? "the price" : "100%");
    return price * (1 - share) - money;
}

static double read_price(row_reader *row)
{
    lw_amount amount;
    if (!lw_read_amount(row->sheet, PRICE, &amount) ||
        !check_sign(row->sheet, PRICE, amount.number))
        return NAN;
    const double listed = money_of(row, PRICE, &amount);
    find_price_units(row, &amount);
    if (row->pack.measure && !row->pack.row_measure && row->pack.size != 1)
        lw_sheet_reject(row->sheet, LW_TERM_FIELD(LW_Q_PACK_SIZE),
                        "a weight or volume, but the price is not by that; write the number of "
                        "units in a pack");
    const double price = take_discounts(row, listed) / row->price_units;
    return price == listed ? listed : lw_tidy(price);
}

/* Beside a price by the case, a bare quantity may count either cases or units. */
static void check_bare_quantity(row_reader *row, int field, double quantity)
{
    if (!row->is_priced_by_case || !(quantity > 1))
        return;
    if (remainder(quantity, row->pack.size) != 0 && field != LW_TERM_FIELD(LW_Q_MAX_ORDER))
        lw_sheet_reject(row->sheet, field,
                        "ambiguous: the price is by the case, so this could count cases or units; "
                        "add --set uom=case or --set uom=unit");
    else
        lw_sheet_warn(row->sheet,
                      "'%s' is taken to count units; if it counts cases, add --set uom=case",
                      title_of(row->sheet, field));
}

static double in_units(row_reader *row, int field, double quantity, const lw_unit *own)
{
    /* A list that is priced by the hundred still counts single units. */
    const bool follows_uom = is_bare(own) &&
                             (row->uom.container != LW_LOOSE || lw_is_in_dozens(&row->uom)) &&
                             row->price_units != 1;
    const double units = lw_units_in(row->sheet, field, follows_uom ? &row->uom : own, &row->pack);
    if (is_bare(own) && is_bare(&row->uom))
        check_bare_quantity(row, field, quantity);
    if (units == 1 || isnan(units))
        return quantity * units;
    lw_sheet_note(row->sheet, "'%s' was turned into units.", title_of(row->sheet, field));
    return lw_tidy(quantity * units);
}

/* A range ends its tier, not the order, so only its start is kept. */
static double read_minimum(row_reader *row)
{
    const int field = LW_TERM_FIELD(LW_Q_MIN_QTY);
    const lw_file_column *price = lw_sheet_column(row->sheet, PRICE);
    lw_amount amount;
    const double minimum =
        lw_read_range(row->sheet, field, &amount) && check_sign(row->sheet, field, amount.number)
            ? in_units(row, field, amount.number, &amount.unit)
            : NAN;
    if (!price || isnan(price->heading.from_qty))
        return minimum;
    const lw_unit *unit = &price->heading.unit;
    return fmax(minimum,
                in_units(row, PRICE, price->heading.from_qty,
                         &(lw_unit){.container = unit->is_per ? LW_LOOSE : unit->container}));
}

static double read_weekdays(lw_sheet *sheet, int field)
{
    const char *cell = lw_sheet_text(sheet, field);
    lw_weekdays days = 0;
    if (!lw_is_blank_number(cell) && (!lw_weekdays_parse(cell, &days) || days == 0))
        lw_sheet_reject(sheet, field, "not weekdays; write them like Mon Thu, Mon-Fri or daily");
    return days ? (double)days : NAN;
}

static double read_other(row_reader *row, lw_term term)
{
    lw_sheet *sheet = row->sheet;
    const int field = LW_TERM_FIELD(term);
    lw_amount amount;
    if (lw_term_of(term)->unit == LW_IN_WEEKDAYS)
        return read_weekdays(sheet, field);
    if (!(term == LW_Q_LEAD_DAYS ? lw_read_wait : lw_read_amount)(sheet, field, &amount) ||
        !check_sign(sheet, field, amount.number))
        return NAN;
    switch (lw_term_of(term)->unit) {
    case LW_IN_UNITS:
        return in_units(row, field, amount.number, &amount.unit);
    case LW_IN_DAYS:
        if (amount.unit.is_working_time && term != LW_Q_LEAD_DAYS)
            lw_sheet_reject(sheet, field, "in working days; give it in calendar days");
        if (amount.unit.periods == 0 || amount.unit.periods == LW_DAYS_PER_YEAR)
            return amount.number;
        lw_sheet_note(sheet, "Hours, weeks and months in '%s' were turned into days.",
                      title_of(sheet, field));
        return lw_tidy(amount.number * LW_DAYS_PER_YEAR / amount.unit.periods);
    case LW_IN_MONEY:
        return money_of(row, field, &amount);
    case LW_IN_MONEY_A_UNIT:
        return money_of(row, field, &amount) / lw_units_in(sheet, field, &amount.unit, &row->pack);
    default:
        return share_of(sheet, field, &amount);
    }
}

static void check_range(lw_sheet *sheet, lw_term term, double *number)
{
    const lw_term_kind *kind = lw_term_of(term);
    lw_error error;
    /* ERP systems write 0 for "no pack" and "no maximum". */
    if (*number == 0 && lw_parameter_of(kind->parameter)->range.excludes_low)
        *number = NAN;
    if (!isnan(*number) && !sheet->is_row_bad && kind->unit != LW_IN_WEEKDAYS &&
        !lw_value_check_range(kind->parameter,
                              kind->unit == LW_IN_DAYS ? *number / LW_DAYS_PER_YEAR : *number,
                              &error))
        lw_sheet_reject(sheet, LW_TERM_FIELD(term), "%s", error.message);
}

void lw_read_term_numbers(lw_sheet *sheet, lw_currency_marks *marks, lw_quote *quote)
{
    row_reader row = {.sheet = sheet,
                      .marks = marks,
                      .quote = quote,
                      .pack = lw_read_pack(sheet, LW_TERM_FIELD(LW_Q_PACK_SIZE)),
                      .price_units = 1};
    row.uom = read_uom(&row);
    double *number = quote->term;
    number[LW_Q_UNIT_COST] = read_price(&row);
    number[LW_Q_MIN_QTY] = read_minimum(&row);
    number[LW_Q_PACK_SIZE] = row.pack.size;
    for (lw_term term = 0; term < LW_TERM_COUNT; term++) {
        if (term != LW_Q_UNIT_COST && term != LW_Q_MIN_QTY && term != LW_Q_PACK_SIZE)
            number[term] = read_other(&row, term);
        check_range(sheet, term, &number[term]);
    }
}
