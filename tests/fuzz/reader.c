#include "fuzz/fuzz.h"
#include "importers/scenario_file.h"
#include "importers/terms_file.h"

#include <math.h>

static void read_terms(const lw_reading *reading, const lw_effort *effort)
{
    lw_terms_file file;
    lw_error error;
    const bool ok = lw_terms_file_open(&file, reading, effort, &error);
    while (ok && lw_sheet_next(&file.sheet, "", &error) == LW_ROW_READ) {
        lw_quote quote;
        lw_terms_file_row(&file, &quote);
        for (lw_term term = 0; !file.sheet.is_row_bad && term < LW_TERM_COUNT; term++)
            require(!(quote.term[term] < 0) && !isinf(quote.term[term]));
    }
    lw_terms_file_close(&file);
}

static void read_scenarios(const lw_reading *reading, const lw_effort *effort)
{
    lw_sheet sheet;
    lw_error error;
    const bool ok = lw_scenario_file_open(&sheet, reading, effort, &error);
    while (ok && lw_sheet_next(&sheet, "", &error) == LW_ROW_READ) {
        lw_spec changes = lw_scenario_file_row(&sheet);
        lw_spec_free(&changes);
    }
    lw_sheet_close(&sheet);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* A real file, so that NUL bytes and UTF-16 get through. */
    FILE *file = tmpfile();
    require(file && fwrite(data, 1, size, file) == size && fflush(file) == 0);
    char path[32];
    lw_format(path, sizeof path, "/dev/fd/%d", fileno(file));
    (size % 2 ? read_terms : read_scenarios)(&(lw_reading){.origin.path = path}, &(lw_effort){0});
    fclose(file);
    return 0;
}
