/* The stock and the demand that lotwise infers, against a made-up shop whose truth the test keeps.
 */
#include "daily/count_value.h"
#include "daily/decision.h"
#include "daily/simulated_till.h"
#include "daily/till_price.h"
#include "forecast/early_stops.h"
#include "support/check.h"
#include "support/stated.h"

#include <gsl/gsl_randist.h>
#include <stdlib.h>

enum {
    PAST_DAYS = 84,
    MOST_DAYS = 200,
    MOST_LIFE = 64
};

typedef struct {
    gsl_rng *rng;
    lw_offers offers;
    lw_item_sales till;
    lw_morning morning;
    long day;
    /* The truth */
    unsigned shelf[MOST_LIFE]; /* by age */
    int life;
    double loss, newest_first;
    unsigned arriving, wanted;
} shop;

static shop *open_shop(unsigned long seed, const char *assignments, int life, double past_sales)
{
    shop *own = test_calloc(1, sizeof *own);
    *own = (shop){seeded(seed), .day = MONDAY, .life = life};
    lw_spec spec = {0};
    char *all = lw_printf("price=2 unit_cost=1 order_cost=0 holding_rate=20%% lead_time=1d "
                          "pack_size=1 shelf_life=%dd %s",
                          life, assignments);
    lw_strings words = lw_split(all, " ");
    for (size_t i = 0; i < words.count; i++)
        assert_true(lw_spec_assign(&spec, words.items[i], &(lw_error){0}));
    lw_offers_add(&own->offers, spec);
    lw_item_sales past = {.record = lw_record_start(MONDAY - PAST_DAYS, PAST_DAYS), .price = NAN};
    for (size_t i = 0; i < PAST_DAYS; i++)
        past.record.units[i] = gsl_ran_poisson(own->rng, past_sales);
    own->till = lw_till_start(&past, MONDAY, MOST_DAYS);
    lw_item_sales_free(&past);
    lw_strings_free(&words);
    free(all);
    return own;
}

static void close_shop(shop *own)
{
    lw_offers_free(&own->offers);
    lw_item_sales_free(&own->till);
    lw_morning_free(&own->morning);
    test_free(own);
}

static unsigned on_shelf(const shop *own)
{
    unsigned total = 0;
    for (int age = 0; age < own->life; age++)
        total += own->shelf[age];
    return total;
}

static unsigned take(shop *own, unsigned wanted, bool is_newest_first)
{
    unsigned sold = 0;
    for (int i = 0; i < own->life; i++) {
        unsigned *lot = &own->shelf[is_newest_first ? i : own->life - 1 - i];
        const unsigned taken = *lot < wanted - sold ? *lot : wanted - sold;
        *lot -= taken;
        sold += taken;
    }
    return sold;
}

/* Through the day and its night, to the next morning's delivery. Returns what sold. */
static unsigned trade(shop *own, double mean)
{
    const unsigned demand = own->wanted = gsl_ran_poisson(own->rng, mean);
    const unsigned choosy = gsl_ran_binomial(own->rng, own->newest_first, demand);
    const unsigned sold = take(own, choosy, true) + take(own, demand - choosy, false);
    lw_till_sell(&own->till, own->day++, demand, sold);
    for (int age = own->life - 1; age > 0; age--)
        own->shelf[age] =
            own->shelf[age - 1] - gsl_ran_binomial(own->rng, own->loss, own->shelf[age - 1]);
    own->shelf[0] = own->arriving;
    own->arriving = 0;
    return sold;
}

static void order(shop *own, double units)
{
    lw_till_order(&own->till, own->day, own->day + 1, units);
    own->arriving = (unsigned)lround(units);
}

static const lw_morning *look(shop *own)
{
    lw_morning_free(&own->morning);
    assert_true(lw_see_morning(&own->morning, &own->offers, &own->till, NULL, own->day, true,
                               &(lw_remarks){0}));
    return &own->morning;
}

static double believed(shop *own)
{
    return lw_shelf_total(&look(own)->estimate.likeliest, 0);
}

static double advice(shop *own)
{
    lw_morning *morning = &own->morning;
    look(own);
    lw_stock stock =
        lw_stock_to_order_for(&morning->estimate, &morning->item, &own->till.ledger, own->day);
    const double units =
        lw_decide(&morning->item, &stock, &morning->facts, &morning->forecast, NAN).best.units;
    lw_stock_free(&stock);
    return units;
}

static void count_weekly(shop *own)
{
    lw_till_count(&own->till, own->day, on_shelf(own));
}

/* A buyer who tops the shelf up, and does not ask lotwise. */
static void keep_stocked(shop *own, int days, double mean, double level)
{
    for (int i = 0; i < days; i++) {
        count_weekly(own);
        order(own, fmax(0, level - on_shelf(own)));
        trade(own, mean);
    }
}

static void a_starved_item_recovers(void **state)
{
    (void)state;
    for (unsigned long seed = 0; seed < trials(6); seed++) {
        /* Its past sales are a quarter of what customers want. */
        shop *own = open_shop(seed, "", 1 + (int)(seed % 3), 10);
        double sold = 0;
        double wanted = 0;
        for (int day = 0; day < 49; day++) {
            count_weekly(own);
            order(own, advice(own));
            sold += (day >= 35) * trade(own, 40);
            wanted += (day >= 35) * own->wanted;
        }
        /* A newsvendor who knew the demand would serve 94% of it. */
        assert_true(sold > 0.88 * wanted);
        assert_true(fabs(lw_forecast_mean(&look(own)->forecast, 7) - 40) < 6);
        close_shop(own);
    }
}

static void a_shelf_that_always_runs_out_does_not_lower_the_forecast(void **state)
{
    (void)state;
    shop *own = open_shop(1, "", 1, 30);
    for (int day = 0; day < 60; day++) {
        count_weekly(own);
        order(own, 12);
        trade(own, 30);
    }
    assert_true(fabs(lw_forecast_mean(&look(own)->forecast, 7) - 30) < 3);
    close_shop(own);
}

static void an_outage_is_no_delisting_but_unsold_stock_is(void **state)
{
    (void)state;
    shop *own = open_shop(2, "", 5, 20);
    keep_stocked(own, 40, 20, 0);
    assert_true(fabs(lw_forecast_mean(&look(own)->forecast, 7) - 20) < 3);
    keep_stocked(own, 40, 0, 50);
    assert_true(lw_forecast_mean(&look(own)->forecast, 7) < 1);
    close_shop(own);
}

static void phantom_stock_is_noticed_with_no_count(void **state)
{
    (void)state;
    static const struct {
        double mean;
        int days; /* by which no sales are far likelier from an empty shelf */
    } cases[] = {{50, 4}, {20, 4}, {5, 5}, {1.5, 9}};
    for (unsigned long i = 0; i < trials(8); i++) {
        const double mean = cases[i % LW_COUNT(cases)].mean;
        shop *own = open_shop(i, "", 60, mean);
        own->shelf[0] = (unsigned)(30 * mean);
        count_weekly(own);
        for (int day = 0; day < 5; day++)
            trade(own, mean);
        assert_true(believed(own) == on_shelf(own) && advice(own) == 0);
        take(own, on_shelf(own), false);
        for (int day = 0; day < cases[i % LW_COUNT(cases)].days; day++)
            trade(own, mean);
        assert_true(believed(own) < 1 && advice(own) >= mean / 2);
        assert_true(own->morning.estimate.on_books > 15 * mean);
        close_shop(own);
    }
}

static void a_known_rate_of_loss_is_recovered(void **state)
{
    (void)state;
    static const double rates[] = {0, 0.01, 0.035, 0.08};
    for (unsigned long i = 0; i < trials(8); i++) {
        shop *own = open_shop(i, "newest_first=0", 30, 25);
        own->loss = rates[i % LW_COUNT(rates)];
        keep_stocked(own, 125, 25, 160);
        const double on_hand = believed(own);
        assert_true(fabs(own->morning.item.loss - own->loss) <= 0.3 * own->loss);
        /* Six nights since the count, so the books alone would be off by several times this. */
        assert_true(fabs(on_hand - on_shelf(own)) <=
                    3 * sqrt(6 * 140 * own->loss) + 0.3 * 6 * 140 * own->loss);
        close_shop(own);
    }
}

static void the_share_that_takes_the_newest_is_recovered(void **state)
{
    (void)state;
    static const double shares[] = {0, 0.5, 0.9};
    for (unsigned long i = 0; i < trials(6); i++) {
        shop *own = open_shop(i, "", 4, 30);
        own->newest_first = shares[i % LW_COUNT(shares)];
        keep_stocked(own, 170, 30, 130);
        assert_true(fabs(look(own)->item.inputs.value[LW_NEWEST_FIRST] - own->newest_first) < 0.25);
        close_shop(own);
    }
}

/* The plain day keeps the true books. Whatever is delivered is sold, thrown away or still there. */
static void the_books_follow_the_plain_day_and_conserve_units(void **state)
{
    (void)state;
    static const char *const kinds[] = {"newest_first=0", "newest_first=30%",
                                        "newest_first=0 decay=4%/day",
                                        "newest_first=60% decay=9 decay_shape=1.5 fresh_time=1d"};
    for (unsigned long seed = 0; seed < trials(12); seed++) {
        shop *own = open_shop(seed, kinds[seed % LW_COUNT(kinds)], 2 + (int)seed % 9, 20);
        lw_daily_item item;
        lw_stock stock = {0};
        lw_day_books books = {0};
        assert_true(lw_shelf_rules_of(own->offers.items, &own->till, &item));
        for (; own->day < MONDAY + 30; own->day++) {
            lw_take_deliveries(&item, &stock, own->day, &books);
            lw_till_count(&own->till, own->day, lw_on_hand(&stock));
            const double kept = books.delivered - books.sold - books.thrown;
            assert_true(fabs(believed(own) - kept) < 1e-6);
            const double units =
                (double)gsl_rng_uniform_int(own->rng, 30) + (own->day == MONDAY ? 40 : 15);
            lw_place_order(&item, &stock, own->day, units, &books);
            order(own, units);
            const double before = books.sold;
            lw_trade(&item, &stock, own->day, fmin(gsl_ran_poisson(own->rng, 20), floor(kept)),
                     &books);
            own->till.record.units[own->day - own->till.record.first_day] =
                round(books.sold - before);
        }
        lw_stock_free(&stock);
        close_shop(own);
    }
}

static void a_count_that_agrees_changes_no_order(void **state)
{
    (void)state;
    for (unsigned long seed = 0; seed < trials(10); seed++) {
        shop *own = open_shop(seed, "", 2 + (int)seed % 6, 20);
        keep_stocked(own, 9 + (int)seed % 5, 20, 75);
        const double before = advice(own);
        lw_ledger_add(&own->till.ledger, (lw_movement){LW_COUNTED_LOT, own->day, on_shelf(own), 999,
                                                       999, LW_NO_DAY, .received = LW_NO_DAY});
        assert_true(advice(own) == before);
        close_shop(own);
    }
}

/* A till whose orders are never recorded sells from an empty shelf every day. */
static void sales_beyond_the_books_are_taken_as_they_are(void **state)
{
    (void)state;
    shop *own = open_shop(3, "", 5, 20);
    for (int day = 0; day < 60; day++) {
        count_weekly(own);
        own->arriving = 60 - on_shelf(own) / 2;
        trade(own, 20);
    }
    assert_true(fabs(lw_forecast_mean(&look(own)->forecast, 7) - 20) < 2);
    assert_true(own->morning.item.loss == 0);
    close_shop(own);
}

static void a_count_is_worth_more_the_less_is_known(void **state)
{
    (void)state;
    double values[3];
    for (int kind = 0; kind < 3; kind++) {
        shop *own = open_shop(4, "newest_first=0", 8, 40);
        own->loss = kind == 0 ? 0 : 0.06;
        keep_stocked(own, kind == 2 ? 85 : 90, 40, 130);
        values[kind] = lw_value_of_count(look(own), &own->till.ledger);
        close_shop(own);
    }
    assert_true(values[1] > values[2] && values[2] > values[0]);
}

/* Each day's sales fall at times drawn as 1 - U^(1 / taper), up to `end`, until `supply` is gone.
 */
static double demand_from_times(double taper, double end, unsigned supply)
{
    gsl_rng *rng = seeded(5);
    lw_sales_record record = lw_record_start(MONDAY - PAST_DAYS, PAST_DAYS);
    lw_sale_times days[PAST_DAYS];
    for (size_t day = 0; day < PAST_DAYS; day++) {
        lw_sale_times *times = &days[day];
        *times = (lw_sale_times){.day = record.first_day + (long)day};
        for (double share = 0;
             times->lines < supply && (share += gsl_ran_exponential(rng, 1.0 / 40)) < 1;) {
            times->last = end * (1 - pow(1 - share, 1 / taper));
            times->mean += (times->last - times->mean) / ++times->lines;
        }
        record.units[day] = times->lines;
    }
    lw_mark_early_stops(&record, days, PAST_DAYS);
    lw_forecast forecast;
    assert_true(lw_forecast_make(
        &(lw_demand_facts){&record, &(lw_calendar){0}, NULL, {.mean = NAN}}, MONDAY, 7, &forecast));
    const double mean = lw_forecast_mean(&forecast, 7);
    lw_forecast_free(&forecast);
    lw_record_free(&record);
    return mean;
}

static void sales_that_stop_early_show_the_demand_behind_them(void **state)
{
    (void)state;
    assert_true(fabs(demand_from_times(1, 1, 22) - 40) < 5);
    assert_true(fabs(demand_from_times(1, 1, 36) - 40) < 4);
    assert_true(fabs(demand_from_times(1, 1, 999) - 40) < 3);
    assert_true(fabs(demand_from_times(4, 1, 999) - 40) < 4);   /* it sells mostly in the morning */
    assert_true(fabs(demand_from_times(1, 0.4, 999) - 40) < 3); /* and only then */
}

static double usual_after(double old, double new, int days)
{
    lw_priced_day prices[LW_PRICED_DAYS];
    for (int i = 0; i < LW_PRICED_DAYS; i++)
        prices[i] = (lw_priced_day){MONDAY - i, 10, i < days ? new : old};
    return lw_usual_price(prices, LW_PRICED_DAYS);
}

static void a_rise_counts_after_three_days_and_a_cut_after_four_weeks(void **state)
{
    (void)state;
    assert_true(usual_after(3, 6, 2) == 3 && usual_after(3, 6, 3) == 6);
    assert_true(usual_after(3, 2, 27) == 3 && usual_after(3, 2, 28) == 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_starved_item_recovers),
        cmocka_unit_test(a_shelf_that_always_runs_out_does_not_lower_the_forecast),
        cmocka_unit_test(an_outage_is_no_delisting_but_unsold_stock_is),
        cmocka_unit_test(phantom_stock_is_noticed_with_no_count),
        cmocka_unit_test(a_known_rate_of_loss_is_recovered),
        cmocka_unit_test(the_share_that_takes_the_newest_is_recovered),
        cmocka_unit_test(the_books_follow_the_plain_day_and_conserve_units),
        cmocka_unit_test(a_count_that_agrees_changes_no_order),
        cmocka_unit_test(sales_beyond_the_books_are_taken_as_they_are),
        cmocka_unit_test(a_count_is_worth_more_the_less_is_known),
        cmocka_unit_test(sales_that_stop_early_show_the_demand_behind_them),
        cmocka_unit_test(a_rise_counts_after_three_days_and_a_cut_after_four_weeks)};
    return RUN_TESTS(tests);
}
