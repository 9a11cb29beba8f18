#include "base/text.h"
#include "scenario/value.h"
#include "support/check.h"
#include "support/draw.h"

#include <math.h>
#include <stdlib.h>

static double parsed(lw_parameter_id id, const char *text)
{
    lw_value value;
    lw_error error;
    if (!lw_value_parse(id, text, &value, &error))
        fail_msg("%s", error.message);
    return value.number;
}

static void units_convert_to_years(void **state)
{
    (void)state;
    assert_close(parsed(LW_SHELF_LIFE, "73d"), 0.2, 1e-15);
    assert_close(parsed(LW_SHELF_LIFE, "6 weeks"), 42.0 / 365, 1e-15);
    assert_close(parsed(LW_SHELF_LIFE, "3mo"), 0.25, 1e-15);
    assert_close(parsed(LW_SHELF_LIFE, "2.5"), 2.5, 0);
    assert_close(parsed(LW_CYCLE, "2"), 2, 0);
    assert_close(parsed(LW_DEMAND, "7/week"), 365, 1e-15);
    assert_close(parsed(LW_DECAY, "2%/day"), 7.3, 1e-15);
    assert_close(parsed(LW_EARN_RATE, "9%"), 0.09, 0);
    assert_close(parsed(LW_CHARGE_RATE, "1.5 % / month"), 0.18, 1e-15);
}

static void bad_values_name_the_parameter_and_the_cure(void **state)
{
    (void)state;
    static const struct {
        lw_parameter_id id;
        const char *text, *advice;
    } cases[] = {
        {LW_CREDIT_PERIOD, "30", "write 30d or 30y"},
        {LW_EARN_RATE, "9", "write 9% or 900%"},
        {LW_CASH_DISCOUNT, "2", "ambiguous"},
        {LW_ORDER_COST, "-1", "0 to 1e+15"},
        {LW_ORDER_COST, "nan", "cannot read"},
        {LW_ORDER_COST, "inf", "cannot read"},
        {LW_ORDER_COST, "1e999", "cannot read"},
        {LW_ORDER_COST, "0x10", "cannot read"},
        {LW_ORDER_COST, "1,5", "cannot read"},
        {LW_ORDER_COST, "5d", "cannot read"},
        {LW_DEMAND, "0", "above 0"},
        {LW_DEMAND, "5/fortnight", "120/week"},
        {LW_DEMAND, "1e308/day", "out of range"},
        {LW_DEMAND, "auto", "cannot read"},
        {LW_SHELF_LIFE, "3m", "3mo"},
        {LW_MAX_ADS, "2.5", "whole"},
        {LW_DISCOUNT_KIND, "some", "all-units or incremental"},
        {LW_PRICE_BREAKS, "500:19 400:18", "rising order"},
        {LW_PRICE_BREAKS, "500:-1", "out of range"},
        {LW_PRICE_BREAKS, "500", "500:19.5"},
        {LW_CREDIT_BREAKS, "300:60", "write 60d or 60y"},
    };
    for (size_t i = 0; i < LW_COUNT(cases); i++) {
        lw_error error;
        assert_false(lw_value_check(cases[i].id, cases[i].text, &error));
        assert_contains(error.message, lw_name_of(cases[i].id));
        assert_contains(error.message, cases[i].advice);
    }
}

static void written_values_read_back(void **state)
{
    (void)state;
    gsl_rng *rng = seeded(1);
    for (int trial = 0; trial < 5000; trial++) {
        const lw_parameter_id id = (lw_parameter_id)gsl_rng_uniform_int(rng, LW_PARAMETER_COUNT);
        const lw_parameter *parameter = lw_parameter_of(id);
        if (!lw_is_numeric(id) || parameter->kind == LW_KIND_WHOLE)
            continue;
        const double number =
            draw_log_uniform(rng, fmax(parameter->range.low, 1e-6), parameter->range.high);
        assert_close(parsed(id, lw_value_exact_text(id, number).text), number, 0);
        assert_close(parsed(id, lw_value_text(id, number, 1).text), number, 1e-6);
    }
}

static void numbers_are_shown_for_people(void **state)
{
    (void)state;
    assert_string_equal(lw_money(-1234567.891).text, "-1,234,567.89");
    assert_string_equal(lw_money(-0.00123).text, "0.00");
    assert_string_equal(lw_unit_price(1.2).text, "1.20");
    assert_string_equal(lw_quantity(480).text, "480");
    assert_string_equal(lw_quantity(999.96).text, "1,000");
    assert_string_equal(lw_percent(0.99987).text, "99.987%");
    assert_string_equal(lw_duration(9.5 / 365).text, "9.5 days");
    assert_string_equal(lw_duration(1 / 365.0).text, "1 day");
    assert_string_equal(lw_duration(0.25 / 365).text, "6 hours");
}

static void assert_as_printed(lw_word word, const char *printed)
{
    char *to = word.text;
    for (const char *from = word.text; *from; from++)
        if (*from != ',')
            *to++ = *from;
    *to = '\0';
    assert_string_equal(word.text, printed);
}

static void numbers_are_read_and_written_as_the_c_library_would(void **state)
{
    (void)state;
    gsl_rng *rng = seeded(1);
    for (unsigned long trial = 0; trial < trials(50000); trial++) {
        char text[64];
        double number = 0;
        /* Few decimals make ties, and nines make carries. */
        const double size = draw_chance(rng, 0.2) ? pow(10, floor(draw_uniform(rng, -2, 8))) *
                                                        (1 - draw_log_uniform(rng, 1e-9, 1e-2))
                                                  : draw_log_uniform(rng, 1e-5, 1e14);
        lw_format(text, sizeof text, "%.*f", (int)draw_uniform(rng, 0, 12), size);
        assert_true(lw_parse_number(text, &number));
        assert_true(number == strtod(text, NULL));
        assert_true(strtod(lw_exact(number).text, NULL) == number);

        lw_format(text, sizeof text, "%.2f", number);
        assert_as_printed(lw_money(number), text);
        lw_format(text, sizeof text, "%.7g", -number + 0.0);
        if (number < 1e6)
            assert_as_printed(lw_precise(-number), text);
        lw_format(text, sizeof text, "%.3g", number);
        if (number < 10)
            assert_as_printed(lw_quantity(number), text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_read_and_written_as_the_c_library_would),
        cmocka_unit_test(units_convert_to_years),
        cmocka_unit_test(bad_values_name_the_parameter_and_the_cure),
        cmocka_unit_test(written_values_read_back),
        cmocka_unit_test(numbers_are_shown_for_people),
    };
    return RUN_TESTS(tests);
}
