/* One pass over the days, with sales = level x weekday x events + noise. Each day is first
 * predicted and then learnt from, as in robust exponential smoothing (Gelper, Fried and Croux,
 * Journal of Forecasting 29, 2010):
 *
 *   - no sales, where that cannot be chance, are a day off and teach nothing about the level;
 *   - a day that sold out counts as the demand to expect, given that it was at least the sales, and
 *     one that may have, in part; a day with nothing to sell teaches nothing;
 *   - an outlier is clipped on the scale of square roots, where counts have an even spread, but
 *     several in a row are a break in the level, or in that weekday.
 *
 * Invariants: weekday factors are positive and average 1, and the dispersion is positive. */
#include "forecast/sales_model.h"

#include "base/memory.h"
#include "base/span.h"

#include <assert.h>
#include <gsl/gsl_sf_erf.h>
#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

#define USUAL_VARIATION 0.35
#define PROPORTIONAL 0.02   /* noise grows as mean + this x mean^2 */
#define CLIP 2.7            /* standard deviations */
#define SPIKE 4.5           /* a lone day further out than this is ignored */
#define BREAK 2.5           /* days in a row that are this far out mark a break */
#define OFF_DAY 4.6         /* -log of the chance of no sales, past which a day is off: 1 in 100 */
#define OFF_SPELL 12        /* the same, added up over the days of a slow item */
#define WEEKDAY_DRIFT 4e-4  /* the variance that a factor gains in a week */
#define WEEKDAY_SPREAD 0.03 /* of factors around the shop's, as a variance */
#define EVENT_SPREAD 0.25   /* the same for uplifts */
#define SHOP_SEASON 0.3     /* the weight of the shop's season beside the item's own */
#define LEAST_FACTOR 0.02
#define SLOW_SALES 3 /* a day, in units of the dispersion */
#define SLOWEST_PACE 0.02
#define STARVED 6.9         /* the same, for a run of days that sold out: 1 in 1000 */
#define MOST_SURPRISE 1.5   /* of one of those, so that a lone spike is no run */
#define SPELL_TAIL 3        /* one day off is followed by another one time in seven */
#define SPELL_OF_DEMAND 1.3 /* a power of that chance, as many such spells are empty shelves */
#define REVERSION 0.05 /* of the way back to the usual level, on each day with an empty shelf */

enum {
    FIRST_DAYS = 28, /* which give the starting values */
    MOST_DAYS = 3 * 366 + 35,
    DISPERSION_DAYS = 90, /* the memory of the noise */
    PRIOR_DAYS = 4,       /* what the usual noise counts for */
    BREAK_DAYS = 3,
    USUAL_DAYS = 180, /* the memory of the usual level */
    LONGEST_GAP = 400 /* after which the season is no longer followed */
};

double lw_usual_variance(double mean)
{
    return mean + pow(USUAL_VARIATION * mean, 2);
}

static double noise_shape(double mean)
{
    return lw_max(mean, 1e-9) * (1 + PROPORTIONAL * mean);
}

double lw_noise(const lw_sales_model *model, double mean)
{
    return model->dispersion * noise_shape(mean);
}

/* The item's own ratio of sales to expected, drawn towards `prior` as far as it is noisy. */
static lw_uplift shrink(const lw_sales_model *model, size_t kind, lw_uplift prior)
{
    const lw_event_totals *totals = kind < model->event_count ? &model->events[kind] : NULL;
    if (!totals || totals->expected <= 0)
        return prior;
    const double noise = totals->noise / pow(totals->expected, 2);
    const double trust = EVENT_SPREAD / (EVENT_SPREAD + noise);
    return (lw_uplift){prior.factor + trust * (totals->sold / totals->expected - prior.factor),
                       trust * noise, true};
}

static bool falls_in(const lw_event *event, long day)
{
    return event->kind != LW_CLOSURE && event->first_day <= day && day <= event->last_day;
}

static lw_uplift uplift_of(const lw_sales_model *model, size_t kind)
{
    const lw_uplift unknown = {1, EVENT_SPREAD / 4, false};
    return shrink(model, kind, model->shop ? shrink(model->shop, kind, unknown) : unknown);
}

/* Events on one day are learnt from the same sales, so the strongest stands for them all. */
lw_uplift lw_uplift_on(const lw_sales_model *model, const lw_calendar *calendar, long day)
{
    lw_uplift strongest = {1, 0, false};
    for (size_t i = 0; i < calendar->count; i++) {
        if (!falls_in(&calendar->events[i], day))
            continue;
        const lw_uplift uplift = uplift_of(model, calendar->events[i].kind);
        if (fabs(uplift.factor - 1) >= fabs(strongest.factor - 1))
            strongest = uplift;
    }
    return strongest;
}

void lw_sales_model_advance(lw_sales_model *model, long day)
{
    const long end = lw_past_end(&model->past);
    while (model->day < day) {
        model->day = model->day > end + LONGEST_GAP ? day : model->day + 1;
        const double own = lw_seasonal_growth(&model->past, model->day);
        const double shop = model->shop ? lw_seasonal_growth(&model->shop->past, model->day) : NAN;
        const double growth = isnan(own)    ? shop
                              : isnan(shop) ? own
                                            : own + SHOP_SEASON * (shop - own);
        /* A slow item's noise dwarfs its level, which cannot move by as much of that noise. */
        const double level = lw_level_mean(&model->level);
        const double pace =
            lw_clamp(level / model->dispersion / SLOW_SALES, (lw_span){SLOWEST_PACE, 1});
        lw_level_advance(&model->level, isnan(growth) || model->off_days > 0 ? 0 : pace * growth,
                         pace);
    }
}

typedef struct {
    lw_sales_model *model;
    const lw_sales_record *record;
    const lw_calendar *calendar;
    int outliers;           /* running; negative for low ones */
    double zeros, evidence; /* the run of days without sales, and -log of its chance */
    double sell_outs;       /* -log of the chance of the run of days that sold out */
    int empty_days;         /* running */
    double usual_level;     /* over the last months */
    double open_days, off_spells;
    size_t unrecorded_weeks[LW_DAYS_PER_WEEK];
} learner;

static bool is_shut(const learner *state, long day)
{
    const lw_sales_model *shop = state->model->shop;
    const lw_past_day *of_shop = shop ? lw_past_on(&shop->past, day) : NULL;
    return lw_is_closed(state->calendar, day) ||
           (of_shop && of_shop->is_off && lw_sold_on(state->record, day) <= 0);
}

static bool had_nothing_to_sell(const lw_sales_record *record, long day)
{
    return lw_sold_on(record, day) <= 0 && lw_sell_out_on(record, day).chance >= 0.5;
}

static void normalise_weekdays(lw_sales_model *model)
{
    double sum = 0;
    for (int i = 0; i < LW_DAYS_PER_WEEK; i++)
        sum += model->weekdays[i].factor;
    for (int i = 0; i < LW_DAYS_PER_WEEK; i++)
        model->weekdays[i].factor *= LW_DAYS_PER_WEEK / sum;
}

/* The level starts at the mean of the first weeks, or for a busy item at their median. */
static void start(learner *state)
{
    lw_sales_model *model = state->model;
    const lw_sales_record *record = state->record;
    for (int i = 0; i < LW_DAYS_PER_WEEK; i++)
        model->weekdays[i] =
            (lw_weekday_effect){model->shop ? model->shop->weekdays[i].factor : 1,
                                model->shop ? WEEKDAY_SPREAD : 2 * WEEKDAY_SPREAD, 0, 0};
    double sales[FIRST_DAYS] = {0};
    size_t count = 0;
    for (long day = record->first_day; day < lw_record_end(record) && count < FIRST_DAYS; day++)
        if (!isnan(lw_sold_on(record, day)) && !is_shut(state, day) &&
            !had_nothing_to_sell(record, day))
            sales[count++] =
                lw_max(0, lw_sold_on(record, day)) / model->weekdays[lw_weekday(day)].factor;
    const double mean = count ? gsl_stats_mean(sales, 1, count) : 0;
    const double median = count ? gsl_stats_median(sales, 1, count) : 0;
    const double level = median >= 5 ? median : mean;
    lw_level_start(&model->level, level, 0.5);
    state->usual_level = level;
    model->day = record->first_day - 1;
    model->dispersion = level > 0 ? lw_usual_variance(level) / noise_shape(level) : 1;
    model->dispersion_days = PRIOR_DAYS;
}

/* -log of the chance of no sales: by the negative binomial, or for steadier sales the normal. */
static double evidence_of_zero(const lw_sales_model *model, double mean, double variance)
{
    const double excess = variance / mean - 1;
    if (!(mean > 0))
        return 0;
    if (excess > 1e-6 && model->is_whole)
        return mean * log1p(excess) / excess;
    return lw_max(model->is_whole ? mean : 0, mean * mean / variance / 2);
}

/* Returns whether the day was off. */
static bool note_zeros(learner *state, lw_weekday_effect *weekday, double sales, double evidence)
{
    lw_sales_model *model = state->model;
    if (sales > 0) {
        if (model->off_days >= FIRST_DAYS)
            lw_level_loosen(&model->level);
        state->off_spells += model->off_days > 0 && model->off_days < BREAK_DAYS &&
                             model->weekdays[lw_weekday(model->day - 1)].off_weeks < 2 &&
                             state->open_days > FIRST_DAYS;
        state->open_days++;
        model->off_days = state->zeros = state->evidence = 0;
        weekday->off_weeks = 0;
        return false;
    }
    if (weekday->off_weeks >= 2) {
        weekday->off_weeks += model->off_days < 2;
        return true;
    }
    state->zeros++;
    state->evidence += evidence;
    const bool is_off = evidence > OFF_DAY || state->evidence > OFF_SPELL;
    weekday->off_weeks += is_off && state->zeros <= 2 && !lw_is_common_holiday(model->day);
    model->off_days = is_off ? state->zeros : 0;
    state->open_days += !is_off;
    return is_off;
}

/* Counts days in a row on one side, and returns whether they make a break. */
static bool extends_run(int *run, double deviations, int length)
{
    const int side = deviations > BREAK ? 1 : deviations < -BREAK ? -1 : 0;
    *run = side * *run > 0 ? *run + side : side;
    return abs(*run) >= length;
}

static void learn_events(learner *state, long day, double sales, double expected)
{
    lw_sales_model *model = state->model;
    for (size_t i = 0; i < state->calendar->count; i++) {
        const lw_event *event = &state->calendar->events[i];
        if (!falls_in(event, day))
            continue;
        while (model->event_count <= event->kind)
            (void)LW_APPEND(model->events, model->event_count);
        model->events[event->kind].sold += sales;
        model->events[event->kind].expected += expected;
        model->events[event->kind].noise += lw_noise(model, expected);
    }
}

typedef struct {
    double base, factor;    /* their product is the mean */
    double noise, variance; /* the second has the level's share too */
    lw_uplift uplift;
} prediction;

static void learn_weekday(lw_sales_model *model, lw_weekday_effect *weekday, double sales,
                          const prediction *expected)
{
    const double mean = expected->base * expected->factor;
    const double gain =
        weekday->variance * mean * mean / (weekday->variance * mean * mean + expected->variance);
    if (mean > 0)
        weekday->factor = lw_max(LEAST_FACTOR, weekday->factor * (1 + gain * (sales / mean - 1)));
    weekday->variance = lw_min((1 - gain) * weekday->variance + WEEKDAY_DRIFT, 2 * WEEKDAY_SPREAD);
    normalise_weekdays(model);
}

static void learn_noise(lw_sales_model *model, double squared_error, const prediction *expected)
{
    /* Among rare sales, a day on which almost none was expected says little. */
    const double weight = lw_min(1, expected->base * expected->factor + 0.1);
    const double ratio = lw_min(squared_error / expected->variance, 10 / weight);
    model->dispersion_days = lw_min(model->dispersion_days + weight, DISPERSION_DAYS);
    model->dispersion *= 1 + weight * (ratio - 1) / model->dispersion_days;
    model->dispersion = lw_max(model->dispersion, 1e-6);
}

/* Returns the sales as they count towards the level. */
static double learn_sales(learner *state, lw_weekday_effect *weekday, double sales,
                          double unseen_variance, prediction *expected)
{
    lw_sales_model *model = state->model;
    const double mean = expected->base * expected->factor;
    /* Anscombe's offset keeps single sales of a slow item from looking like outliers. */
    const double offset = 0.375 * model->dispersion;
    const double root = sqrt(mean + offset);
    const double step = sqrt(expected->variance + offset * model->dispersion) / (2 * root);
    const double deviations = (sqrt(sales + offset) - root) / step;
    const bool level_breaks = extends_run(&state->outliers, deviations, BREAK_DAYS);
    const bool weekday_breaks =
        extends_run(&weekday->outliers, deviations, 2) && abs(state->outliers) < 2;
    const double clipped = lw_max(
        0, pow(lw_max(0, root + step * lw_clamp(deviations, (lw_span){-CLIP, CLIP})), 2) - offset);
    const double counted = level_breaks || fabs(deviations) <= CLIP ? sales : clipped;
    if (level_breaks)
        lw_level_loosen(&model->level);
    if (weekday_breaks)
        weekday->variance = 2 * WEEKDAY_SPREAD;

    const double noise =
        expected->noise / pow(expected->factor, 2) / lw_noise(model, expected->base);
    if (level_breaks || fabs(deviations) < SPIKE)
        lw_level_update(&model->level, counted / expected->factor, noise,
                        lw_max(expected->variance, offset * offset) / pow(expected->factor, 2),
                        unseen_variance > 0 ? lw_max(0, 1 - unseen_variance / expected->variance)
                                            : 1);
    if (!isnan(unseen_variance)) {
        if (!level_breaks &&
            (weekday_breaks || fabs(deviations) < SPIKE || model->dispersion_days < FIRST_DAYS))
            learn_weekday(model, weekday, weekday_breaks ? sales : counted, expected);
        learn_noise(model, pow(clipped - mean, 2) + unseen_variance, expected);
    }
    return counted / expected->factor;
}

/* The mean and variance of demand, given that it was at least `sales`. Where the time of the last
 * sale is known, the rest of the day goes on at a rate between that day's and the expected one. */
static double uncensor(learner *state, double sales, double open_share, const prediction *expected,
                       double *variance)
{
    const double mean = expected->base * expected->factor;
    const double deviation = sqrt(expected->variance);
    const double distance = (sales - mean) / deviation;
    state->sell_outs += lw_min(-log(erfc(distance / sqrt(2)) / 2 + 1e-9), MOST_SURPRISE);
    if (open_share < 1) {
        const double own = sales / open_share;
        const double error =
            (1 - open_share) * (lw_max(own, mean) / open_share + expected->variance / 4);
        const double trust = expected->variance / (expected->variance + error);
        *variance = trust * error;
        return lw_max(sales, mean + trust * (own - mean));
    }
    const double hazard = distance > -10 ? gsl_sf_hazard(distance) : 0;
    *variance = expected->variance * lw_max(0, 1 + distance * hazard - hazard * hazard);
    /* After a break, demand may lie much further above the sales. */
    const double reach = state->sell_outs > STARVED ? 2.5 : 1;
    return sales + reach * (mean + deviation * hazard - sales);
}

/* A run of sell-outs that the level cannot explain is a break, though no one day is an outlier. */
static double demand_behind(learner *state, long day, double sales, const prediction *expected,
                            double *variance)
{
    const lw_sell_out sell_out = lw_sell_out_on(state->record, day);
    if (sell_out.chance == 0) {
        state->sell_outs = 0;
        return sales;
    }
    const double unseen = uncensor(state, sales, sell_out.open_share, expected, variance) - sales;
    *variance = sell_out.chance * (*variance + (1 - sell_out.chance) * unseen * unseen);
    state->sell_outs *= sell_out.chance;
    if (state->sell_outs > STARVED)
        lw_level_loosen(&state->model->level);
    return sales + sell_out.chance * unseen;
}

/* Nothing is seen of demand, so what made it look low fades. Else an item that is too slow to be
 * ordered would never be tried again. */
static void pass_empty_day(learner *state)
{
    lw_sales_model *model = state->model;
    lw_level_lift(&model->level,
                  REVERSION * lw_max(0, state->usual_level - lw_level_mean(&model->level)));
    if (++state->empty_days > LW_DAYS_PER_WEEK && model->off_days < LW_DELISTED_DAYS) {
        model->off_days = state->zeros = floor(model->off_days / 2);
        state->evidence /= 2;
    }
}

/* Once a weekday proves to be always shut, the days that showed it were no holidays. */
static void forget_surprises(lw_past *past, long day)
{
    for (long place = day - LW_DAYS_PER_WEEK - past->first_day;
         place >= 0 && past->days[place].surprise == -1; place -= LW_DAYS_PER_WEEK)
        past->days[place].surprise = NAN;
}

double lw_stays_off(double spell, double ahead)
{
    return spell > 0
               ? pow(spell / (spell + ahead), SPELL_TAIL * lw_max(0, 1 - spell / LW_DELISTED_DAYS))
               : 0;
}

static lw_expected_day expect_day(const learner *state, long day, prediction *expected)
{
    const lw_sales_model *model = state->model;
    const lw_sale_kind kind = state->record->kinds[day - state->record->first_day];
    const lw_weekday_effect *weekday = &model->weekdays[lw_weekday(day)];
    const lw_uplift uplift = lw_uplift_on(model, state->calendar, day);
    *expected = (prediction){.base = lw_level_mean(&model->level),
                             .factor = (kind == LW_SPREAD ? 1 : weekday->factor) *
                                       lw_max(LEAST_FACTOR, uplift.factor),
                             .uplift = uplift};
    const double mean = expected->base * expected->factor;
    expected->noise =
        lw_noise(model, mean) + mean * mean * (weekday->variance + 4 * uplift.variance);
    expected->variance = expected->noise + pow(expected->factor, 2) *
                                               lw_level_variance(&model->level) *
                                               lw_noise(model, expected->base);
    const double off = is_shut(state, day) || weekday->off_weeks >= 2
                           ? 1
                           : lw_max(pow(lw_stays_off(model->off_days, 1), SPELL_OF_DEMAND),
                                    weekday->off_weeks > 0 || lw_is_common_holiday(day) ? 0.3 : 0);
    return (lw_expected_day){(float)mean, (float)expected->variance, (float)off};
}

static void learn_day(learner *state, long day, prediction expected, lw_past_day *seen)
{
    lw_sales_model *model = state->model;
    const lw_sale_kind kind = state->record->kinds[day - state->record->first_day];
    lw_weekday_effect *weekday = &model->weekdays[lw_weekday(day)];
    const lw_uplift uplift = expected.uplift;
    const double mean = expected.base * expected.factor;
    if (had_nothing_to_sell(state->record, day) &&
        (weekday->off_weeks < 2 || kind == LW_SOLD_OUT)) {
        weekday->off_weeks = kind == LW_SOLD_OUT ? 0 : weekday->off_weeks;
        pass_empty_day(state);
        return;
    }

    state->empty_days = 0;
    double sales = lw_max(0, lw_sold_on(state->record, day));
    double unseen_variance = kind == LW_SPREAD ? NAN : 0;
    const bool was_shut = weekday->off_weeks >= 2 || model->off_days >= LW_DAYS_PER_WEEK;
    if (sales > 0 && kind != LW_SPREAD)
        sales = demand_behind(state, day, sales, &expected, &unseen_variance);
    seen->is_off =
        note_zeros(state, weekday, sales, evidence_of_zero(model, mean, lw_noise(model, mean)));
    if (!was_shut && kind != LW_SPREAD && uplift.variance == 0 && mean > 0) {
        seen->surprise =
            seen->is_off ? -1 : sqrt((sales + expected.variance / mean / 4) / mean) - 1;
        seen->noise = expected.variance / (4 * mean * mean);
    }
    if (was_shut && weekday->off_weeks > 2)
        forget_surprises(&model->past, day);
    if (seen->is_off)
        return;
    if (uplift.variance > 0) {
        learn_events(state, day, sales, mean / lw_max(LEAST_FACTOR, uplift.factor));
        if (!uplift.is_learnt)
            return;
    }
    const double counted = learn_sales(state, weekday, sales, unseen_variance, &expected);
    state->usual_level += (counted - state->usual_level) / lw_min(seen->days + 2, USUAL_DAYS);
    seen->total += counted;
    seen->days++;
}

/* A shop that exports each day's sales has no file for the weekdays on which it is shut. */
static void note_unrecorded(learner *state, long day)
{
    size_t *weeks = &state->unrecorded_weeks[lw_weekday(day)];
    const bool is_lone =
        isnan(lw_sold_on(state->record, day)) &&
        !(isnan(lw_sold_on(state->record, day - 2)) && isnan(lw_sold_on(state->record, day - 1)));
    *weeks = is_lone ? *weeks + 1 : 0;
    if (*weeks >= BREAK_DAYS)
        state->model->weekdays[lw_weekday(day)].off_weeks = *weeks;
}

void lw_sales_model_fit(lw_sales_model *model, const lw_sales_record *record,
                        const lw_calendar *calendar, const lw_sales_model *shop, long end)
{
    lw_sales_record used = lw_record_before(record, end);
    const size_t skipped = used.count > MOST_DAYS ? used.count - MOST_DAYS : 0;
    *model = (lw_sales_model){.is_whole = true, .shop = shop && shop->known_days > 0 ? shop : NULL};
    if (used.count == 0)
        return;
    used = lw_record_from(&used, skipped);
    for (size_t i = 0; i < used.count; i++) {
        model->known_days += isnan(used.units[i]) ? 0 : 1;
        model->is_whole &=
            used.kinds[i] == LW_SPREAD || !(fabs(used.units[i] - round(used.units[i])) > 1e-9);
    }

    learner state = {model, &used, calendar, .outliers = 0};
    start(&state);
    lw_past *past = &model->past;
    *past = (lw_past){used.first_day, 0, lw_allocate(used.count, sizeof *past->days)};
    lw_past_day seen = {0};
    prediction expected;
    for (long day = used.first_day; day < lw_record_end(&used); day++) {
        seen = (lw_past_day){.surprise = NAN, .total = seen.total, .days = seen.days};
        lw_sales_model_advance(model, day);
        seen.expected = expect_day(&state, day, &expected);
        if (!isnan(lw_sold_on(&used, day)) && used.kinds[day - used.first_day] != LW_PART_OF_DAY &&
            !is_shut(&state, day))
            learn_day(&state, day, expected, &seen);
        note_unrecorded(&state, day);
        past->days[past->count++] = seen;
    }
    /* About half of those spells are holidays, which are forecast by their dates. */
    model->odd_off_share = state.off_spells / (state.open_days + DISPERSION_DAYS) / 2;
    assert(model->dispersion > 0);
}

void lw_sales_model_free(lw_sales_model *model)
{
    free(model->past.days);
    free(model->events);
    *model = (lw_sales_model){0};
}
