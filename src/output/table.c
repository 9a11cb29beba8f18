#include "output/table.h"

#include "base/date.h"
#include "base/memory.h"
#include "base/unicode.h"

#include <math.h>
#include <stdlib.h>

static const char *keep(lw_table *table, const char *name)
{
    lw_strings_add(&table->names, name);
    return table->names.items[table->names.count - 1];
}

void lw_table_add_column(lw_table *table, const char *key, const char *title, lw_style style)
{
    lw_column *column = LW_APPEND(table->columns, table->column_count);
    column->key = keep(table, key);
    column->title = keep(table, title);
    column->style = style;
}

void lw_table_add_columns(lw_table *table, const lw_column *columns, size_t count)
{
    for (size_t i = 0; i < count; i++)
        lw_table_add_column(table, columns[i].key, columns[i].title, columns[i].style);
}

static lw_cell *next_cell(lw_table *table)
{
    const lw_style style = table->columns[table->cell_count % table->column_count].style;
    lw_cell *cell = LW_APPEND(table->cells, table->cell_count);
    *cell = (lw_cell){.number = NAN, .style = style};
    return cell;
}

void lw_put_text(lw_table *table, const char *text)
{
    next_cell(table)->text = lw_copy(lw_or(text, NULL));
}

void lw_put_printf(lw_table *table, const char *format, ...)
{
    lw_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    lw_text_vprintf(&text, format, arguments);
    va_end(arguments);
    lw_put_text(table, text.bytes);
    lw_text_free(&text);
}

void lw_put_number(lw_table *table, double number)
{
    next_cell(table)->number = isfinite(number) ? number : NAN;
}

void lw_put_styled(lw_table *table, double number, lw_style style)
{
    lw_put_number(table, number);
    table->cells[table->cell_count - 1].style = style;
}

void lw_put_change(lw_table *table, double number, lw_style style)
{
    lw_put_styled(table, number, style);
    table->cells[table->cell_count - 1].is_change = true;
}

void lw_put_day(lw_table *table, long day)
{
    lw_put_text(table, day == LW_NO_DAY ? "" : lw_date_of_day(day).text);
}

void lw_put_id(lw_table *table, long long id)
{
    lw_put_number(table, id ? (double)id : NAN);
}

size_t lw_table_rows(const lw_table *table)
{
    return table->column_count ? table->cell_count / table->column_count : 0;
}

const lw_cell *lw_table_row(const lw_table *table, size_t row)
{
    return &table->cells[row * table->column_count];
}

static lw_word number_word(double number, lw_style style)
{
    switch (style) {
    case LW_AS_WHOLE:
        return lw_exact(number);
    case LW_AS_QUANTITY:
        return lw_quantity(number);
    case LW_AS_MONEY:
        return lw_money(number);
    case LW_AS_UNIT_PRICE:
        return lw_unit_price(number);
    case LW_AS_DURATION:
        return lw_duration(number);
    case LW_AS_SHARE:
        return lw_percent(number);
    case LW_AS_PERCENT_CHANGE:
        return lw_signed(lw_percent(fabs(number) < 1e-4 ? 0 : number / 100));

    case LW_AS_FLAG:
        return number != 0 ? (lw_word){"yes"} : (lw_word){""};
    default:
        return lw_precise(number);
    }
}

void lw_cell_show(const lw_cell *cell, lw_text *text)
{
    lw_date date;
    if (cell->text && cell->style == LW_AS_DAY && lw_date_parse_iso(cell->text, &date))
        lw_text_add(text, lw_short_date(lw_day_number(&date)).text);
    else if (cell->text && cell->style == LW_AS_TIME)
        lw_text_add(text, lw_local_time(cell->text).text);
    else if (cell->text)
        lw_text_add_printable(text, cell->text);
    else if (cell->is_change && !isnan(cell->number))
        lw_text_add(text, lw_signed(number_word(cell->number, cell->style)).text);
    else if (!isnan(cell->number))
        lw_text_add(text, number_word(cell->number, cell->style).text);
}

void lw_table_clear_rows(lw_table *table)
{
    for (size_t i = 0; i < table->cell_count; i++)
        free(table->cells[i].text);
    free(table->cells);
    table->cells = NULL;
    table->cell_count = 0;
}

void lw_table_free(lw_table *table)
{
    lw_table_clear_rows(table);
    lw_strings_free(&table->names);
    free(table->columns);
    *table = (lw_table){0};
}
