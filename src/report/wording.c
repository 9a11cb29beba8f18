#include "report/wording.h"

#include "base/date.h"
#include "base/text.h"

#include <assert.h>
#include <string.h>

enum {
    DEEPEST = 4 /* a remark within a remark within ... */
};

const char *lw_remark_template(lw_remark_code code)
{
    static const char *const templates[LW_REMARK_CODE_COUNT] = {
        [LW_SAY_TEXT] = "{t0}",
#define WORDS(code, template) [LW_SAY_##code] = (template),
#include "report/wording.def"
#undef WORDS
    };
    return templates[code];
}

static void add_argument(lw_text *text, const lw_remark *remark, char kind, int index)
{
    static const char kinds[] = "pqmu%d";
    static lw_word (*const writers[])(double) = {lw_precise,    lw_quantity, lw_money,
                                                 lw_unit_price, lw_percent,  lw_duration};
    const double number = remark->numbers[index];
    const char *known = strchr(kinds, kind);
    if (known)
        lw_text_add(text, writers[known - kinds](number).text);
    else if (kind == 't')
        for (const char *at = remark->texts[index]; *at; at++)
            lw_text_add_char(text, (char)(*at == '\n' ? ' ' : *at));
    else if (kind == 'n')
        lw_text_add(text, lw_name_of((lw_parameter_id)number));
    else if (kind == 'v')
        lw_text_add(
            text,
            lw_value_text((lw_parameter_id)remark->numbers[0], number, remark->numbers[1]).text);
    else if (kind == 'D')
        lw_text_add(text, lw_date_of_day((long)number).text);
    else if (kind == 's')
        lw_text_add(text, lw_plural(number));
    else if (kind == 'w')
        lw_text_printf(text, "%.0f", number);
    else
        lw_text_printf(text, "%.*g", kind - '0', number);
}

/* Adds the remark at *place, with any that it takes in. */
static void add_remark(lw_text *text, const lw_remarks *remarks, size_t *place)
{
    struct {
        lw_remark remark;
        const char *rest;
    } stack[DEEPEST + 1] = {{.rest = "{+}"}};
    for (int depth = 0; depth >= 0;) {
        const char *rest = stack[depth].rest;
        const size_t length = strcspn(rest, "{");
        lw_text_add_bytes(text, rest, length);
        rest += length;
        if (*rest == '\0') {
            depth--;
            continue;
        }
        assert(depth < DEEPEST);
        stack[depth].rest = rest + strcspn(rest, "}") + 1;
        if (rest[1] != '+') {
            add_argument(text, &stack[depth].remark, rest[1], rest[2] - '0');
        } else if (lw_remarks_next(remarks, place, &stack[depth + 1].remark)) {
            depth++;
            stack[depth].rest = lw_remark_template(stack[depth].remark.code);
        }
    }
}

static lw_lines joined(const lw_remarks *remarks, const char *separator)
{
    lw_text text = {0};
    for (size_t place = 0; place < remarks->size;) {
        lw_text_join(&text, separator, "");
        add_remark(&text, remarks, &place);
    }
    lw_lines lines;
    lw_copy_into(lines.text, sizeof lines.text, lw_text_string(&text));
    lw_text_free(&text);
    return lines;
}

lw_lines lw_worded(const lw_remarks *remarks)
{
    return joined(remarks, "\n");
}

lw_lines lw_worded_in_line(const lw_remarks *remarks)
{
    return joined(remarks, "; ");
}

lw_lines lw_first_worded(const lw_remarks *remarks)
{
    lw_lines lines = lw_worded(remarks);
    lines.text[strcspn(lines.text, "\n")] = '\0';
    return lines;
}

lw_lines lw_other_warnings(const lw_result *result)
{
    lw_lines lines = lw_worded(&result->warnings);
    const char *rest = lines.text + (lw_is_solved(result) ? 0 : strcspn(lines.text, "\n"));
    memmove(lines.text, rest, strlen(rest) + 1);
    return lines;
}

static void word_list(lw_remarks *remarks)
{
    const lw_lines lines = lw_worded(remarks);
    remarks->size = 0;
    remarks->is_full = false;
    lw_remarks_add_lines(remarks, lines.text);
}

void lw_word_result(lw_result *result)
{
    word_list(&result->warnings);
    word_list(&result->notes);
}
