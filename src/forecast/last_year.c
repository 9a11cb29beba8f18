/* A day has counterparts in earlier years: the same date, the same weekday of the same week of the
 * month, or the same distance from Easter. What happened on them either recurs or was chance, and
 * Bayes' rule weighs the two with a spike-and-slab prior (Mitchell and Beauchamp, JASA 83, 1988).
 * So one odd day is mostly ignored unless it fell on a common holiday, and two alike are believed.
 */
#include "forecast/last_year.h"

#include "base/date.h"
#include "base/span.h"

#include <gsl/gsl_randist.h>

/* Prior chances that a day has an effect every year. */
#define ON_HOLIDAYS 0.4
#define ON_OTHER_DAYS 0.005
#define ODD_DAYS 0.02      /* the share of days that are far out by chance */
#define ODD_YEARS 0.08     /* the share of years in which a holiday's effect fails */
#define EFFECT_SPREAD 0.2  /* of surprises on holidays and odd days */
#define YEARLY_SPREAD 0.08 /* of one holiday's, from year to year */

enum {
    YEARS = 3,
    SEASON_YEAR = 364, /* whole weeks */
    SEASON_REACH = 10, /* days either side */
    EFFECT_STEPS = 16  /* either side of no effect */
};

const lw_past_day *lw_past_on(const lw_past *past, long day)
{
    const long place = day - past->first_day;
    return place >= 0 && place < (long)past->count ? &past->days[place] : NULL;
}

double lw_past_level(const lw_past *past, long day)
{
    const lw_past_day *before = lw_past_on(past, day - SEASON_REACH - 1);
    const lw_past_day *last = lw_past_on(past, day + SEASON_REACH);
    if (!before || !last || last->days - before->days < SEASON_REACH)
        return NAN;
    return (last->total - before->total) / (last->days - before->days);
}

double lw_seasonal_growth(const lw_past *past, long day)
{
    double sum = 0;
    double years = 0;
    for (long back = SEASON_YEAR; back <= YEARS * SEASON_YEAR; back += SEASON_YEAR) {
        const double before = lw_past_level(past, day - back - 1);
        const double after = lw_past_level(past, day - back);
        if (before > 0 && after > 0) {
            sum += (after - before) / (after + before);
            years++;
        }
    }
    /* In this form a rise and an equal fall cancel exactly. */
    return 2 * sum / (years - sum);
}

static long day_of(int year, int month, int day)
{
    lw_date date;
    return lw_date_make(year, month, day, &date) ? lw_day_number(&date) : LW_NO_DAY;
}

/* The anonymous Gregorian algorithm (Meeus, Astronomical Algorithms, chapter 8). */
static long easter_of(int year)
{
    const int golden = year % 19;
    const int century = year / 100;
    const int moon =
        (19 * golden + century - century / 4 - (century - (century + 8) / 25 + 1) / 3 + 15) % 30;
    const int to_sunday = (32 + 2 * (century % 4) + 2 * (year % 100 / 4) - moon - year % 4) % 7;
    return day_of(year, 3, 22) + moon + to_sunday -
           7 * ((golden + 11 * moon + 22 * to_sunday) / 451);
}

/* Carnival, Easter, Ascension, Whitsun and Corpus Christi, with their eves. */
static bool moves_with_easter(long offset)
{
    static const long spans[][2] = {{-48, -47}, {-3, 2}, {38, 39}, {48, 50}, {59, 60}};
    for (size_t i = 0; i < LW_COUNT(spans); i++)
        if (spans[i][0] <= offset && offset <= spans[i][1])
            return true;
    return false;
}

bool lw_is_common_holiday(long day)
{
    const lw_civil_date date = lw_civil_date_of(day);
    const int month_day = 100 * date.month + date.day;
    return month_day >= 1222 || month_day <= 102 || month_day == 430 || month_day == 501;
}

typedef struct {
    const lw_past_day *days[YEARS];
    size_t count;
    double prior;
} counterparts;

static void add_counterpart(counterparts *list, const lw_past *past, long day)
{
    const lw_past_day *known = day == LW_NO_DAY ? NULL : lw_past_on(past, day);
    if (known && !isnan(known->surprise))
        list->days[list->count++] = known;
}

static double off_chance(const counterparts *list)
{
    double recurs = list->prior / 2; /* the other half of holidays only change the sales */
    double is_chance = 1 - recurs;
    bool has_any = false;
    for (size_t i = 0; i < list->count; i++) {
        const bool is_off = list->days[i]->is_off;
        recurs *= is_off ? 1 - ODD_YEARS : ODD_YEARS;
        is_chance *= is_off ? ODD_DAYS : 1 - ODD_DAYS;
        has_any |= is_off;
    }
    return has_any ? (1 - ODD_YEARS) * recurs / (recurs + is_chance) : 0;
}

static double likelihood(const counterparts *list, double effect, double spread, double odd_share)
{
    double product = 1;
    for (size_t i = 0; i < list->count; i++) {
        const lw_past_day *day = list->days[i];
        if (!day->is_off)
            product *=
                (1 - odd_share) * gsl_ran_gaussian_pdf(day->surprise - effect,
                                                       sqrt(day->noise + spread * spread)) +
                odd_share * gsl_ran_gaussian_pdf(day->surprise,
                                                 sqrt(day->noise + EFFECT_SPREAD * EFFECT_SPREAD));
    }
    return product;
}

static bool is_ordinary(const counterparts *list, double centre)
{
    for (size_t i = 0; i < list->count; i++)
        if (pow(list->days[i]->surprise - centre, 2) > 2 * list->days[i]->noise ||
            list->days[i]->is_off)
            return false;
    return true;
}

/* The posterior of the factor, summed over a grid of effects around `usual`. */
static lw_holiday weigh(const counterparts *list, double usual)
{
    const double step = 3 * EFFECT_SPREAD / EFFECT_STEPS;
    const double centre = sqrt(usual) - 1;
    if (is_ordinary(list, centre))
        return (lw_holiday){usual, 0, 0};
    double mass = 0;
    double first = 0;
    double second = 0;
    for (int i = -EFFECT_STEPS; i <= EFFECT_STEPS; i++) {
        const double effect = lw_max(-1, centre + i * step);
        const double factor = (1 + effect) * (1 + effect);
        double weight = list->prior * step * gsl_ran_gaussian_pdf(i * step, EFFECT_SPREAD) *
                        likelihood(list, effect, YEARLY_SPREAD, ODD_YEARS);
        if (i == 0)
            weight += (1 - list->prior) * likelihood(list, effect, 0, ODD_DAYS);
        mass += weight;
        first += weight * factor;
        second += weight * factor * factor;
    }
    if (!(mass > 1e-200))
        return (lw_holiday){usual, 0, 0};
    const double variance = lw_max(0, second / mass - pow(first / mass, 2));
    return (lw_holiday){first / mass, off_chance(list), variance};
}

lw_holiday lw_holiday_effect(const lw_past *past, long day, lw_holiday shop)
{
    const lw_civil_date date = lw_civil_date_of(day);
    const long offset = day - easter_of(date.year);
    counterparts by_date = {.prior = lw_is_common_holiday(day) ? ON_HOLIDAYS : ON_OTHER_DAYS};
    counterparts by_week = {.prior = ON_OTHER_DAYS / 2};
    for (int year = date.year - 1; year >= date.year - YEARS && year > 0; year--) {
        const long easter = easter_of(year);
        const long same_date = day_of(year, date.month, date.day);
        const long week =
            day_of(year, date.month, 1) + (date.day - 1) / LW_DAYS_PER_WEEK * LW_DAYS_PER_WEEK;
        const long same_weekday = week + (day - week) % LW_DAYS_PER_WEEK;
        if (same_date != LW_NO_DAY && !moves_with_easter(same_date - easter))
            add_counterpart(&by_date, past, same_date);
        if (moves_with_easter(offset))
            add_counterpart(&by_week, past, easter + offset);
        else if (!moves_with_easter(same_weekday - easter) && !lw_is_common_holiday(same_weekday))
            add_counterpart(&by_week, past, same_weekday);
    }
    if (moves_with_easter(offset))
        by_week.prior = ON_HOLIDAYS;

    const lw_holiday fixed = weigh(&by_date, shop.factor);
    const lw_holiday moving = weigh(&by_week, shop.factor);
    lw_holiday effect =
        fabs(fixed.factor - shop.factor) > fabs(moving.factor - shop.factor) ? fixed : moving;
    effect.off_chance = lw_max(shop.off_chance, lw_max(fixed.off_chance, moving.off_chance));
    effect.variance += shop.variance;
    return effect;
}
