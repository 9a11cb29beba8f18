#include "importers/read/styles.h"

static bool is_of_type(const lw_columns *columns, const lw_file_column *column, lw_field_type type)
{
    return column->field != LW_IGNORED && columns->fields->fields[column->field].type == type;
}

static char file_decimal(const lw_columns *columns, char separator)
{
    lw_profile all = {0};
    for (size_t i = 0; i < columns->count; i++) {
        const lw_profile *profile = &columns->items[i].profile;
        if (is_of_type(columns, &columns->items[i], LW_FIELD_NUMBER)) {
            all.points += profile->points;
            all.commas += profile->commas;
            all.has_comma |= profile->has_comma;
        }
    }
    if ((all.points > 0) != (all.commas > 0))
        return all.points > 0 ? '.' : ',';
    /* Where commas separate cells, a lone 1.234 has a decimal point. */
    return all.points == 0 && separator == ',' && !all.has_comma ? '.' : '\0';
}

static lw_date_order file_order(const lw_columns *columns)
{
    lw_date_order order = LW_ORDER_UNKNOWN;
    for (size_t i = 0; i < columns->count; i++) {
        const lw_date_order own = lw_date_order_of(&columns->items[i].profile.date_evidence);
        if (!is_of_type(columns, &columns->items[i], LW_FIELD_DATE) || own == LW_ORDER_UNKNOWN)
            continue;
        if (order != LW_ORDER_UNKNOWN && order != own)
            return LW_ORDER_UNKNOWN;
        order = own;
    }
    return order;
}

lw_styles lw_settle_styles(lw_columns *columns, lw_styles chosen, char separator)
{
    lw_styles file = chosen;
    if (!chosen.decimal)
        file.decimal = file_decimal(columns, separator);
    if (chosen.date_order == LW_ORDER_UNKNOWN)
        file.date_order = file_order(columns);
    for (size_t i = 0; i < columns->count; i++) {
        lw_file_column *column = &columns->items[i];
        const lw_profile *profile = &column->profile;
        const lw_date_order order = lw_date_order_of(&profile->date_evidence);
        column->decimal = file.decimal;
        if (!chosen.decimal && profile->points + profile->commas > 0)
            column->decimal = profile->commas > profile->points ? ',' : '.';
        column->date_order = chosen.date_order == LW_ORDER_UNKNOWN && order != LW_ORDER_UNKNOWN
                                 ? order
                                 : file.date_order;
    }
    return file;
}
