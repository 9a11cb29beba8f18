/* The parsers of single cells: numbers, dates, payment terms and headings. */
#include "base/names.h"
#include "base/text.h"
#include "importers/read/dates.h"
#include "importers/read/field.h"
#include "importers/read/numeral.h"
#include "importers/read/payment.h"
#include "support/check.h"

#include <math.h>
#include <time.h>

static void numbers_in_every_style(void **state)
{
    (void)state;
    static const struct {
        const char *cell;
        char decimal;
        const char *plain; /* NULL if it must be refused */
    } cases[] = {
        {"1.234,50", 0, "1234.50"},
        {"1,234.50", 0, "1234.50"},
        {"1 234,50", 0, "1234.50"},
        {"1\u202F234,5", 0, "1234.5"},
        {"1'234.5", 0, "1234.5"},
        {"$4.50", 0, "4.50"},
        {"4,20 \u20AC", 0, "4.20"},
        {"EUR 4,20", 0, "4.20"},
        {".2000", 0, ".2000"},
        {"0,125", 0, "0.125"},
        {"1,234,567", 0, "1234567"},
        {"12,34,567.5", 0, "1234567.5"},
        {"-$3", 0, "-3"},
        {"1.234e-05", 0, "1.234e-05"},
        {"1,234", '.', "1234"},
        {"1,234", ',', "1.234"},
        {"1,234", 0, NULL},
        {"1.234", 0, NULL},
        {"1,20", '.', NULL},
        {"1.2.3", 0, NULL},
        {"12 34", 0, NULL},
        {"abc", 0, NULL},
        {"(5)", 0, "-5"},
        {"3-", 0, "-3"},
        {"(5", 0, NULL},
    };
    for (size_t i = 0; i < LW_COUNT(cases); i++) {
        lw_numeral numeral = {.plain = ""};
        lw_error error;
        const bool ok = lw_numeral_read(cases[i].cell, cases[i].decimal, &numeral, &error);
        assert_string_equal(ok ? numeral.plain : "refused",
                            cases[i].plain ? cases[i].plain : "refused");
    }
}

static void dates_in_every_style(void **state)
{
    (void)state;
    static const char *const fifteenth[] = {"2026-01-15",
                                            "2026/1/15",
                                            "20260115",
                                            "15.01.2026",
                                            "15.1.26",
                                            "15/01/2026",
                                            "1/15/2026",
                                            "1/15/26 9:30 AM",
                                            "2026-01-15 00:00:00.000",
                                            "2026-01-15T10:00:00Z",
                                            "2026-01-15 23:30:00 -0500",
                                            "20260115T2330",
                                            "15/01/2026 14h30",
                                            "15 Jan 2026",
                                            "15-Jan-26",
                                            "January 15th, 2026",
                                            "Thursday, 15 January 2026",
                                            "15. Januar 2026",
                                            "15 janvier 2026",
                                            "15 de enero de 2026"};
    static const char *const refused[] = {"03/04/2026", "2026-02-30",      "13/13/2026",
                                          "46037",      "15 Jan",          "soon",
                                          "1 jui 2026", "2026-01-15 later"};
    lw_date date;
    lw_error error;
    for (size_t i = 0; i < LW_COUNT(fifteenth); i++)
        assert_string_equal(lw_date_read(fifteenth[i], 0, &date, &error) ? date.text
                                                                         : fifteenth[i] + 1,
                            "2026-01-15");
    for (size_t i = 0; i < LW_COUNT(refused); i++)
        assert_false(lw_date_read(refused[i], 0, &date, &error));
    assert_true(lw_date_read("03/04/2026", LW_MONTH_FIRST, &date, &error));
    assert_string_equal(date.text, "2026-03-04");
    assert_false(lw_date_read("15/01/2026", LW_MONTH_FIRST, &date, &error));
}

static void times_of_day(void **state)
{
    (void)state;
    static const struct {
        const char *spellings;
        int minute;
    } cases[] = {
        {"2026-12-20T18:30:00Z|20.12.2026 18:30|6:30 PM|18:30:05|6:30:59pm|18h30|18.30|18:30 Uhr|"
         "20261220T183000|Dec 20, 2026 at 6:30 p.m.|12/20/26 6:30\u202FPM|46376.7708333333|"
         "0,7708333333|2026-12-20 18:30:00 -0500|2026-12-20 18:30:00.250 America/Lima",
         18 * 60 + 30},
        {"12:05 AM|00:05|0:05|2026-12-20 12:05 a. m.", 5},
        {"12 PM|12:00|12h|12:00 PST|0.5", 12 * 60},
        {"2026-12-20|20.12.2026|20.12.26|20261220|46376|18|276|25:00|9:75|1.5|noon|Dec 2026", -1},
    };
    for (size_t i = 0; i < LW_COUNT(cases); i++) {
        lw_strings cells = lw_split(cases[i].spellings, "|");
        for (size_t j = 0; j < cells.count; j++)
            if (lw_time_of_day(cells.items[j]) != cases[i].minute)
                fail_msg("'%s' gave %d", cells.items[j], lw_time_of_day(cells.items[j]));
        lw_strings_free(&cells);
    }
    assert_int_equal(lw_time_of_day(""), -1);
}

static void payment_terms_in_every_spelling(void **state)
{
    (void)state;
    static const struct {
        const char *spellings;
        double net, discount, days;
        bool is_assumed;
    } cases[] = {
        {"COD|C.O.D.|Cash on delivery|Due on receipt|Immediate Payment|0D|Sofort ohne Abzug|\u00C0 "
         "r\u00E9ception",
         0, 0, 0, false},
        {"Net 30|NET30|N30|Net-30|30 Days|30D|Due in 30 days|30 jours|30 Tage "
         "netto|30|n/30|30.0|30 days net",
         30, 0, 0, false},
        {"2/10 Net 30|2/10 n/30|2%10NET30|2% 10 Net 30|2/10, n/30|10 Tage 2% Skonto, 30 Tage "
         "netto|2% 10 days, net 30",
         30, 0.02, 10, false},
        {"1/2% 10 Net 30|0.5/10 Net 30|10 Tage 0,5% Skonto, 30 Tage netto", 30, 0.005, 10, false},
        {"EOM", 15, 0, 0, true},
        {"Net 30 EOM|30 jours fin de mois|End of Following Month", 45, 0, 0, true},
        {"CIA|CWO|Due on order", 0, 0, 0, true},
        {"30% Now, Balance 60 Days|50% 24 days, 50% 60 days", 42, 0, 0, true},
    };
    for (size_t i = 0; i < LW_COUNT(cases); i++) {
        lw_strings spellings = lw_split(cases[i].spellings, "|");
        for (size_t j = 0; j < spellings.count; j++) {
            lw_payment payment;
            if (!lw_payment_read(spellings.items[j], &payment))
                fail_msg("refused %s", spellings.items[j]);
            assert_close(payment.credit_days, cases[i].net, 1e-14);
            assert_close(fmax(payment.cash_discount, 0), cases[i].discount, 1e-14);
            assert_close(fmax(payment.discount_days, 0), cases[i].days, 0);
            assert_int_equal(payment.assumption != NULL, cases[i].is_assumed);
        }
        lw_strings_free(&spellings);
    }
    static const char *const refused[] = {
        "as agreed", "Net", "2/10",    "2/40 Net 30",  "30-60",          "-30",
        "30/60/90",  "1M",  "30% now", "Net 30 or so", "1/0% 10 Net 30", "14 Tage 2% Skonto"};
    for (size_t i = 0; i < LW_COUNT(refused); i++)
        if (lw_payment_read(refused[i], &(lw_payment){0}))
            fail_msg("guessed at %s", refused[i]);
}

static void periods_and_serial_dates(void **state)
{
    (void)state;
    static const char *const periods[][2] = {{"2026-02", "2026-02-01"},
                                             {"02/2026", "2026-02-01"},
                                             {"Feb 2026", "2026-02-01"},
                                             {"2026-W01", "2025-12-29"},
                                             {"2021-W01", "2021-01-04"}};
    lw_date date;
    for (size_t i = 0; i < LW_COUNT(periods); i++) {
        assert_true(lw_period_read(periods[i][0], &date));
        assert_string_equal(date.text, periods[i][1]);
    }
    assert_false(lw_period_read("2026.05", &date));
    /* Microsoft's own example of the two epochs: 5 July 2011. */
    assert_true(lw_serial_date_read("40729", LW_SERIAL_1900, &date));
    assert_string_equal(date.text, "2011-07-05");
    assert_true(lw_serial_date_read("39267.75", LW_SERIAL_1904, &date));
    assert_string_equal(date.text, "2011-07-05");
    assert_false(lw_serial_date_read("2026", LW_SERIAL_1900, &date));
}

static void day_numbers_agree_with_the_c_library(void **state)
{
    (void)state;
    for (long day = -719162; day < 2932897; day += 97) {
        const lw_date date = lw_date_of_day(day); /* by gmtime */
        const time_t moment = (time_t)day * 86400;
        assert_int_equal(lw_day_number(&date), day);
        assert_int_equal(lw_weekday(day), (gmtime(&moment)->tm_wday + 6) % 7);
    }
}

static void headings_give_their_names_and_units(void **state)
{
    (void)state;
    static const struct {
        const char *title, *words, *currency;
        double periods, count;
        lw_container container;
    } cases[] = {
        {"Weekly demand", "demand", "", 365.0 / 7, 0, LW_LOOSE},
        {"*Price (EUR)", "price", "EUR", 0, 0, LW_LOOSE},
        {"\u20AC price per case", "price", "EUR", 0, 0, LW_CASE},
        {"Kartonpreis netto", "net price", "", 0, 0, LW_CASE},
        {"Prix d'achat / 1 000", "price purchase", "", 0, 1000, LW_LOOSE},
        {"Cost per case of 12 (ex VAT)", "cost", "", 0, 12, LW_CASE},
        {"Price 2025-26", "2025 26 price", "", 0, 0, LW_LOOSE},
        {"y", "y", "", 0, 0, LW_LOOSE},
    };
    for (size_t i = 0; i < LW_COUNT(cases); i++) {
        const lw_heading heading = lw_heading_read(cases[i].title);
        assert_string_equal(heading.words, cases[i].words);
        assert_string_equal(heading.unit.currency, cases[i].currency);
        assert_close(heading.unit.periods, cases[i].periods, 0);
        assert_close(heading.unit.count, cases[i].count, 0);
        assert_int_equal(heading.unit.container, cases[i].container);
    }
}

static void an_exact_heading_goes_to_no_other_field(void **state)
{
    (void)state;
    static const lw_field fields[] = {{"unit_cost", LW_FIELD_NUMBER, LW_TAKES_MONEY, "price"},
                                      {"price_per", LW_FIELD_NUMBER, 0, "=price unit"}};
    static const struct {
        const char *title;
        bool is_cost, is_divisor;
    } cases[] = {{"Price unit", false, true}, {"price_per", false, true},
                 {"Price/unit", true, false}, {"St\u00FCckpreis", true, false},
                 {"Price (%)", false, false}, {"Price per case", false, false}};
    lw_field_list list = lw_field_list_of(fields, LW_COUNT(fields));
    for (size_t i = 0; i < LW_COUNT(cases); i++) {
        const lw_heading heading = lw_heading_read(cases[i].title);
        lw_match matches[LW_COUNT(fields)];
        lw_match_heading(&list, &heading, matches);
        assert_int_equal(matches[0].rank >= 0, cases[i].is_cost);
        assert_int_equal(matches[1].rank >= 0, cases[i].is_divisor);
    }
    lw_field_list_free(&list);
}

static void names_that_look_alike_are_the_same(void **state)
{
    (void)state;
    static const char *const alike[][2] = {
        {"p\u00E2t\u00E9", "PA\u0302TE\u0301"},
        {"Wei\u00DFbrot", "WEISSBROT"},
        {"\u041C\u0451\u0434", "\u043C\u0401\u0414"},
        {"\u03C7\u03C5\u03BC\u03CC\u03C2", "\u03A7\u03A5\u039C\u038C\u03A3"},
        {"pirin\u00E7", "P\u0130R\u0130N\u00C7"},
        {"whole milk", "Whole\u00A0 milk\u200B"}};
    for (size_t i = 0; i < LW_COUNT(alike); i++)
        assert_true(lw_is_same_name(alike[i][0], alike[i][1]));
    assert_false(lw_is_same_name("p\u00E2t\u00E9", "p\u00E2te"));
    assert_false(lw_is_same_name("0017", "17"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_in_every_style),
        cmocka_unit_test(dates_in_every_style),
        cmocka_unit_test(times_of_day),
        cmocka_unit_test(payment_terms_in_every_spelling),
        cmocka_unit_test(periods_and_serial_dates),
        cmocka_unit_test(day_numbers_agree_with_the_c_library),
        cmocka_unit_test(headings_give_their_names_and_units),
        cmocka_unit_test(an_exact_heading_goes_to_no_other_field),
        cmocka_unit_test(names_that_look_alike_are_the_same),

    };
    return RUN_TESTS(tests);
}
