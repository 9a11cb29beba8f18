/* Carries the state that sales_model.c has learnt on into the days ahead. */
#include "forecast/forecast.h"

#include "base/memory.h"
#include "base/span.h"

#include <assert.h>
#include <stdlib.h>

#define LATE_RETURN 0.25 /* the chance that a seasonal item is not back when it was last year */

enum {
    SEASON_DAYS = 364,
    CORRELATED_DAYS = 3 /* the day ahead at which the lasting share of variance is read */
};

/* For an item out of season: its level on this day last year, if it came back in between. */
static double returning_level(const lw_sales_model *model, long day)
{
    const lw_past *past = &model->past;
    const lw_past_day *then = lw_past_on(past, day - SEASON_DAYS);
    const long spell_middle = lw_past_end(past) - (long)model->off_days / 2;
    if (model->off_days < LW_DELISTED_DAYS || !then || then->is_off ||
        !isnan(lw_past_level(past, spell_middle - SEASON_DAYS)))
        return NAN;
    const lw_past_day *later = lw_past_on(past, day - SEASON_DAYS + LW_DELISTED_DAYS);
    return later ? (later->total - then->total) / (later->days - then->days) : NAN;
}

static double weekday_off_chance(const lw_sales_model *model, long day)
{
    /* By how many weeks running that weekday has had no sales. */
    static const double chances[] = {0, 0.1, 0.7, 0.95, 1};
    const size_t weeks = model->weekdays[lw_weekday(day)].off_weeks;
    return chances[weeks < LW_COUNT(chances) ? weeks : LW_COUNT(chances) - 1];
}

static lw_holiday holiday_on(const lw_sales_model *model, long day)
{
    lw_holiday shop = {1, 0, 0};
    if (model->shop) {
        shop = lw_holiday_effect(&model->shop->past, day, shop);
        shop.off_chance = lw_max(shop.off_chance, weekday_off_chance(model->shop, day));
    }
    return lw_holiday_effect(&model->past, day, shop);
}

static lw_demand_day from_sales(const lw_demand_facts *facts, const lw_sales_model *model, long day)
{
    const lw_uplift uplift = lw_uplift_on(model, facts->calendar, day);
    const lw_holiday holiday = uplift.is_learnt ? (lw_holiday){1, 0, 0} : holiday_on(model, day);
    const double returning = returning_level(model, day);
    const double base = returning > 0 ? returning : lw_level_mean(&model->level);
    const double factor = model->weekdays[lw_weekday(day)].factor * uplift.factor * holiday.factor;
    const double mean = base * factor;
    const double off =
        returning > 0
            ? LATE_RETURN
            : lw_max(lw_stays_off(model->off_days, (double)(day - lw_past_end(&model->past)) + 1),
                     model->odd_off_share);
    const double variance =
        lw_noise(model, mean) +
        factor * factor * lw_level_variance(&model->level) * lw_noise(model, base) +
        mean * mean *
            (uplift.variance + holiday.variance / lw_max(1, holiday.factor * holiday.factor));
    /* Whole sales that are steadier than Poisson's keep their narrow spread. */
    const bool is_counted = variance > mean || mean < 3;
    return (lw_demand_day){
        .family = !model->is_whole ? LW_GAMMA
                  : is_counted     ? LW_COUNTS
                                   : LW_ROUNDED_GAMMA,
        .off_chance = lw_max(lw_max(off, holiday.off_chance), weekday_off_chance(model, day)),
        .mean = mean,
        .variance = model->is_whole && is_counted ? lw_max(variance, mean) : variance,
    };
}

static lw_demand_day as_stated(const lw_demand_facts *facts)
{
    const lw_stated_demand *stated = &facts->stated;
    const int open_days = lw_weekday_count(LW_EVERY_DAY & ~facts->calendar->closed_weekdays);
    const double mean = stated->mean * LW_DAYS_PER_WEEK / lw_max(1, open_days);
    if (stated->is_poisson)
        return (lw_demand_day){LW_COUNTS, 0, mean, mean};
    return (lw_demand_day){stated->is_weighed ? LW_GAMMA : LW_ROUNDED_GAMMA, 0, mean,
                           isnan(stated->deviation) ? lw_usual_variance(mean)
                                                    : stated->deviation * stated->deviation};
}

static lw_demand_day demand_on(const lw_demand_facts *facts, const lw_sales_model *model, long day)
{
    if (lw_is_closed(facts->calendar, day))
        return (lw_demand_day){.off_chance = 1};
    if (model->known_days == 0)
        return as_stated(facts);
    lw_demand_day demand = from_sales(facts, model, day);
    if (model->known_days < LW_ENOUGH_DAYS && !isnan(facts->stated.mean)) {
        const lw_demand_day stated = as_stated(facts);
        const double trust = (double)model->known_days / LW_ENOUGH_DAYS;
        demand.mean = trust * demand.mean + (1 - trust) * stated.mean;
        demand.variance = trust * demand.variance + (1 - trust) * stated.variance;
    }
    return demand;
}

void lw_forecast_extend(const lw_demand_facts *facts, size_t count, lw_forecast *forecast)
{
    if (count <= forecast->count)
        return;
    lw_sales_model *model = &forecast->model;
    if (model->known_days > 0 && !model->past.days) {
        lw_sales_model_fit(model, facts->record, facts->calendar, facts->shop, forecast->first_day);
        forecast->count = 0;
    }
    forecast->days = lw_resize(forecast->days, count, sizeof *forecast->days);
    for (size_t i = forecast->count; i < count; i++) {
        const long day = forecast->first_day + (long)i;
        if (model->known_days > 0)
            lw_sales_model_advance(model, day);
        forecast->days[i] = demand_on(facts, model, day);
        assert(forecast->days[i].mean >= 0 && forecast->days[i].variance >= 0);
        if (i < CORRELATED_DAYS && model->known_days > 0)
            forecast->correlation = 1 - 1 / (1 + lw_level_variance(&model->level));
    }
    forecast->count = count;
}

bool lw_forecast_make(const lw_demand_facts *facts, long first_day, size_t count,
                      lw_forecast *forecast)
{
    *forecast = (lw_forecast){.first_day = first_day};
    /* Before its first sale an item may not have been on offer, so what is stated comes first. */
    const lw_sales_record known = lw_record_before(facts->record, first_day);
    if (isnan(facts->stated.mean) || (known.count > 0 && known.units[0] > 0))
        lw_sales_model_fit(&forecast->model, facts->record, facts->calendar, facts->shop,
                           first_day);

    if (forecast->model.known_days == 0 && isnan(facts->stated.mean)) {
        lw_forecast_free(forecast);
        return false;
    }
    lw_forecast_extend(facts, count > CORRELATED_DAYS ? count : CORRELATED_DAYS, forecast);
    return true;
}

lw_demand_day lw_demand_expected_on(const lw_forecast *forecast, long day)
{
    const lw_sales_model *model = &forecast->model;
    const lw_past_day *past =
        model->known_days >= LW_ENOUGH_DAYS ? lw_past_on(&model->past, day) : NULL;
    if (past)
        return (lw_demand_day){LW_GAMMA, past->expected.off_chance, past->expected.mean,
                               past->expected.variance};
    assert(forecast->count >= LW_DAYS_PER_WEEK && day <= forecast->first_day);
    return forecast->days[(LW_DAYS_PER_WEEK - (forecast->first_day - day) % LW_DAYS_PER_WEEK) %
                          LW_DAYS_PER_WEEK];
}

void lw_forecast_shrink(lw_forecast *forecast)
{
    lw_sales_model *model = &forecast->model;
    const lw_sales_model kept = {.known_days = model->known_days, .is_whole = model->is_whole};
    lw_sales_model_free(model);
    *model = kept;
}

void lw_forecast_free(lw_forecast *forecast)
{
    lw_sales_model_free(&forecast->model);
    free(forecast->days);
    *forecast = (lw_forecast){0};
}

double lw_forecast_mean(const lw_forecast *forecast, size_t count)
{
    assert(count <= forecast->count);
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += lw_expected(&forecast->days[i]);
    return sum / (double)count;
}
