#include "base/json.h"

#include "base/unicode.h"

void lw_text_add_json(lw_text *text, const char *string)
{
    lw_text_add_char(text, '"');
    for (lw_text_add_plain_run(text, &string); *string; lw_text_add_plain_run(text, &string)) {
        const uint32_t character = lw_utf8_next(&string);
        if (character == '"' || character == '\\')
            lw_text_add_char(text, '\\');
        if (character == '\n')
            lw_text_add(text, "\\n");
        else if (lw_is_control(character))
            lw_text_printf(text, "\\u%04x", (unsigned)character);
        else
            lw_utf8_add(text, character);
    }
    lw_text_add_char(text, '"');
}
