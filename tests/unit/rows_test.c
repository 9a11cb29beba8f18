/* Cells come out of the reader as they went into the writer. */
#include "importers/read/origin.h"
#include "output/formats.h"
#include "support/check.h"

#include <stdlib.h>

/* Every row as "line:cell|cell;", or the error. The caller frees it. */
static char *read_all(const char *content)
{
    lw_error error;
    lw_text seen = {0};
    lw_source *source =
        lw_source_open(&(lw_origin){.path = "test", .content = content, .separator = ','},
                       &(lw_work_options){0}, &error);
    assert_true(source && source->start(source, 0, &error));
    const lw_source_row *row = &source->row;
    lw_row_status status = LW_ROW_READ;
    while ((status = lw_source_next(source, &error)) == LW_ROW_READ) {
        lw_text_printf(&seen, "%ld:", row->line);
        for (size_t i = 0; i < row->count; i++)
            lw_text_printf(&seen, "%s%c", lw_cell_text(row, i), i + 1 < row->count ? '|' : ';');
    }
    lw_text_add(&seen, status == LW_ROW_FAILED ? error.message : "");
    lw_source_close(source);
    return lw_text_take(&seen);
}

static void quoting_and_line_numbers(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"a,b\r\n\r\n1,2", "1:a|b;3:1|2;"},
        {"a\rb\n\nc\r\n", "1:a;2:b;4:c;"},
        {"\"x, y\",\"say \"\"hi\"\"\",\"\"\n", "1:x, y|say \"hi\"|;"},
        {"\"two\r\nlines\",b\nc,d\n", "1:two\r\nlines|b;3:c|d;"},
        {"12\" pie,=\"0017\",'=1+1,'tis\n", "1:12\" pie|0017|=1+1|'tis;"},
        {"\xEF\xBB\xBF"
         "a,caf\xC3\xA9",
         "1:a|caf\xC3\xA9;"},
        {"a,caf\xE9 \x80", "1:a|caf\xC3\xA9 \xE2\x82\xAC;"},
        {"\"Gala\" apples,\"x, y\"\npie 12\",2\n", "1:\"Gala\" apples|x, y;2:pie 12\"|2;"},
        {"\"a 12\" pie, thin\",2\n", "1:a 12\" pie, thin|2;"},
        {"sep=;\na,b\n", "2:a|b;"},
        {"a\n\"open,b\nc\n",
         "1:a;line 2: a quote (\") opens here and is never closed; close it or remove it"},
    };
    for (size_t i = 0; i < LW_COUNT(cases); i++) {
        char *seen = read_all(cases[i][0]);
        assert_string_equal(seen, cases[i][1]);
        free(seen);
    }
}

static void any_text_survives_export_and_import(void **state)
{
    (void)state;
    static const char *const pieces[] = {"=", "+",  "-",  "@", "'", "\"", ",",       ";",
                                         " ", "\n", "\t", "1", "0", "a",  "\xC3\xA9"};
    gsl_rng *rng = seeded(1);
    for (int trial = 0; trial < 5000; trial++) {
        lw_text text = {0};
        for (unsigned long length = 1 + gsl_rng_uniform_int(rng, 5); length > 0; length--)
            lw_text_add(&text, pieces[gsl_rng_uniform_int(rng, LW_COUNT(pieces))]);
        lw_table table = {0};
        lw_text line = {0};
        lw_table_add_columns(&table,
                             (lw_column[]){{"a", NULL, LW_AS_TEXT}, {"b", NULL, LW_AS_TEXT}}, 2);
        lw_put_text(&table, lw_trim(text.bytes)); /* stored text has no space at its ends */
        lw_put_text(&table, "end");
        lw_csv_format.encode_row(&(lw_writer){0}, &table, 0, &line);
        char *seen = read_all(line.bytes);
        char *expected = lw_printf("1:%s|end;", text.bytes);
        assert_string_equal(seen, expected);
        free(seen);
        free(expected);
        lw_text_free(&text);
        lw_text_free(&line);
        lw_table_free(&table);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quoting_and_line_numbers),
        cmocka_unit_test(any_text_survives_export_and_import),
    };
    return RUN_TESTS(tests);
}
