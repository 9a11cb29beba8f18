#include "fuzz/fuzz.h"
#include "importers/read/dates.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = as_string(data, size);
    for (lw_date_order order = 0; order <= LW_YEAR_FIRST_OR_LAST; order++) {
        lw_date date;
        lw_date again;
        lw_error error;
        if (lw_date_read(text, order, &date, &error))
            require(lw_date_read(date.text, 0, &again, &error) &&
                    strcmp(date.text, again.text) == 0);
    }
    lw_weigh_date(&(lw_date_evidence){0}, text);
    const int minute = lw_time_of_day(text);
    require(minute >= -1 && minute < 24 * 60);
    lw_period_read(text, &(lw_date){0});
    lw_serial_date_read(text, LW_SERIAL_1904, &(lw_date){0});
    free(text);
    return 0;
}
