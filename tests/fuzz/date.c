#include "fuzz/fuzz.h"
#include "importers/read/dates.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = as_string(data, size);
    for (int order = 0; order < 3; order++) {
        lw_date date;
        lw_date again;
        lw_error error;
        if (lw_date_read(text, "\0dm"[order], &date, &error))
            require(lw_date_read(date.text, 0, &again, &error) &&
                    strcmp(date.text, again.text) == 0);
    }
    lw_date_evidence(text);
    free(text);
    return 0;
}
