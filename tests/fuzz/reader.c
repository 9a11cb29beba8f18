/* Any bytes, as each kind of file. */
#include "fuzz/fuzz.h"
#include "importers/checks_file.h"
#include "importers/read/layout.h"
#include "importers/sales_periods.h"
#include "importers/scenario_file.h"
#include "importers/terms_file.h"

#include <math.h>
#include <stdio.h>

static void read_terms(lw_sheet *sheet, lw_error *error)
{
    static lw_quote quotes[LW_MAX_BREAKS + 1];
    lw_currency_marks marks = {0};
    while (lw_sheet_next(sheet, "", error) == LW_ROW_READ)
        for (size_t i = lw_read_quotes(sheet, &marks, quotes); i-- > 0;)
            for (lw_term term = 0; term < LW_TERM_COUNT; term++)
                require(!(quotes[i].term[term] < 0) && !isinf(quotes[i].term[term]) &&
                        (!*quotes[i].item || quotes[i].term[LW_Q_UNIT_COST] >= 0));
}

static void read_scenarios(lw_sheet *sheet, lw_error *error)
{
    lw_exchange exchange = {0};
    while (lw_sheet_next(sheet, "", error) == LW_ROW_READ) {
        lw_spec changes = lw_read_scenario(sheet, &exchange);
        lw_spec_free(&changes);
    }
}

static void read_sales(lw_sheet *sheet, lw_error *error)
{
    lw_sales_periods periods = {0};
    const bool ok = lw_read_sales_periods(sheet, &periods, error);
    for (size_t item = 0; ok && item < periods.item_count; item++) {
        size_t count = 0;
        lw_sale *sales = lw_sales_of_item(&periods, item, &count);
        for (size_t i = 0; i < count; i++)
            require(sales[i].years > 0 && !isnan(sales[i].units));
        free(sales);
    }
    lw_sales_periods_free(&periods);
}

static void read_checks(lw_sheet *sheet, lw_error *error)
{
    lw_checks checks = {0};
    lw_read_checks(sheet, &checks, error);
    lw_checks_free(&checks);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct {
        const lw_file_schema *schema;
        void (*read)(lw_sheet *sheet, lw_error *error);
    } kinds[] = {{lw_terms_schema(), read_terms},
                 {lw_scenario_import_schema(), read_scenarios},
                 {&lw_sales_schema, read_sales},
                 {&lw_checks_schema, read_checks}};
    /* A real file, so that NUL bytes and UTF-16 get through. */
    FILE *file = tmpfile();
    require(file && fwrite(data, 1, size, file) == size && fflush(file) == 0);
    char path[32];
    lw_format(path, sizeof path, "/dev/fd/%d", fileno(file));
    const lw_reading reading = {.origin.path = path};
    const lw_work_options work_options = {0};
    lw_sheet sheet;
    lw_error error;
    if (lw_sheet_open(&sheet, kinds[size % LW_COUNT(kinds)].schema, &reading, &work_options,
                      &error))
        kinds[size % LW_COUNT(kinds)].read(&sheet, &error);
    lw_sheet_close(&sheet);
    fclose(file);
    return 0;
}
