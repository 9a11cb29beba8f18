#include "scenario/remarks.h"

#include "base/text.h"

#include <assert.h>
#include <string.h>

/* In the list, a remark is a byte for its code, a byte for how many numbers follow, those numbers,
 * and then each text with its NUL. */
enum {
    HEADER_SIZE = 2
};
_Static_assert(LW_REMARK_CODE_COUNT <= 256, "a code is one byte");

void lw_remarks_add(lw_remarks *list, const lw_remark *remark)
{
    size_t count = LW_REMARK_NUMBERS;
    while (count > 0 && remark->numbers[count - 1] == 0)
        count--;
    size_t size = HEADER_SIZE + count * sizeof(double);
    for (size_t i = 0; i < LW_REMARK_TEXTS; i++)
        size += strlen(lw_or(remark->texts[i], "")) + 1;
    list->is_full |= list->size + size > sizeof list->bytes;
    if (list->is_full)
        return;

    char *at = list->bytes + list->size;
    *at++ = (char)remark->code;
    *at++ = (char)count;
    memcpy(at, remark->numbers, count * sizeof(double));
    at += count * sizeof(double);
    for (size_t i = 0; i < LW_REMARK_TEXTS; i++)
        at = stpcpy(at, lw_or(remark->texts[i], "")) + 1;
    list->size += size;
}

bool lw_remarks_next(const lw_remarks *list, size_t *place, lw_remark *remark)
{
    if (*place >= list->size)
        return false;
    const char *at = list->bytes + *place;
    const size_t size = (size_t)at[1] * sizeof(double);
    *remark = (lw_remark){.code = (unsigned char)at[0]};
    memcpy(remark->numbers, at + HEADER_SIZE, size);
    at += HEADER_SIZE + size;
    for (size_t i = 0; i < LW_REMARK_TEXTS; i++) {
        remark->texts[i] = at;
        at += strlen(at) + 1;
    }
    *place = (size_t)(at - list->bytes);
    return true;
}

void lw_remarks_add_once(lw_remarks *list, const lw_remark *remark)
{
    lw_remarks alone = {0};
    lw_remarks_add(&alone, remark);
    lw_remark known;
    for (size_t start = 0, end = 0; lw_remarks_next(list, &end, &known); start = end)
        if (end - start == alone.size && memcmp(list->bytes + start, alone.bytes, alone.size) == 0)
            return;
    lw_remarks_add(list, remark);
}

void lw_remarks_add_all(lw_remarks *list, const lw_remarks *others)
{
    lw_remark remark;
    for (size_t place = 0; lw_remarks_next(others, &place, &remark);)
        lw_remarks_add(list, &remark);
}

void lw_remarks_remove(lw_remarks *list, lw_remark_code code)
{
    lw_remarks kept = {0};
    lw_remark remark;
    for (size_t place = 0; lw_remarks_next(list, &place, &remark);)
        if (remark.code != code)
            lw_remarks_add(&kept, &remark);
    *list = kept;
}

void lw_remarks_add_line(lw_remarks *list, const char *line)
{
    LW_REMARK(list, LW_SAY_TEXT, .texts = {line});
}

void lw_remarks_add_lines(lw_remarks *list, const char *lines)
{
    while (*lines) {
        const size_t length = strcspn(lines, "\n");
        char line[LW_REMARKS_SIZE - HEADER_SIZE - LW_REMARK_TEXTS];
        lw_format(line, sizeof line, "%.*s", (int)length, lines);
        lw_remarks_add_line(list, line);
        lines += length + (lines[length] == '\n');
    }
}

lw_lines lw_remark_lines(const lw_remarks *list)
{
    lw_lines lines;
    char *end = lines.text;
    *end = '\0';
    lw_remark remark;
    for (size_t place = 0; lw_remarks_next(list, &place, &remark);) {
        assert(remark.code == LW_SAY_TEXT);
        end = stpcpy(stpcpy(end, end > lines.text ? "\n" : ""), remark.texts[0]);
    }
    return lines;
}
