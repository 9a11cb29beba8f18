#include "scenario/value.h"
#include "fuzz/fuzz.h"
#include "importers/read/numeral.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    const lw_parameter_id id = data[0] % LW_PARAMETER_COUNT;
    char *text = as_string(data + 1, size - 1);
    lw_value value;
    lw_numeral numeral;
    lw_error error;
    if (lw_value_check(id, text, &error) && lw_is_numeric(id)) {
        require(lw_value_parse(id, text, &value, &error) &&
                (value.is_auto || isfinite(value.number)));
        lw_value again;
        require(value.is_auto ||
                (lw_value_parse(id, lw_value_exact_text(id, value.number).text, &again, &error) &&
                 again.number == value.number));
    }
    if (lw_numeral_read(text, "\0.,"[data[0] % 3], &numeral, &error))
        require(!strchr(numeral.plain, ',') && numeral.suffix >= text &&
                numeral.suffix <= text + strlen(text));
    free(text);
    return 0;
}
