/* With steady demand and consistent books, the gain of a cycle less any multiple of its length is
 * concave in the units shelved and backlogged. A peak that beats never ordering is then the only
 * one. Trends, the papers' accounting and loss-making items add peaks far out: a shelf as long as
 * allowed, a shortage as long as allowed, the highest price. A climb starts at each of those. */
#include "solver/multistart.h"

#include "inventory/demand.h"
#include "inventory/model.h"

#include <math.h>

typedef struct {
    lw_setting *setting;
    const lw_piece *piece;
    lw_look look;
    lw_piece *peaks;
    size_t count;
} peak_list;

static bool climb_side(lw_setting *setting, const lw_piece *from, lw_span stockout, lw_spot *peak)
{
    lw_piece side = *from;
    side.stockout = stockout;
    if (!lw_piece_climb(setting, &side) || side.peak.value < peak->value - 1e-12 * peak->gross)
        return false;
    *peak = side.peak;
    return true;
}

bool lw_climb_to_peak(lw_setting *setting, lw_piece *piece)
{
    const lw_decay *decay = &setting->gauge.decay;
    const double kink = decay->fresh_time;
    const lw_span span = piece->stockout;
    const bool has_kink = !decay->is_literal && span.low < kink && kink < span.high;
    const bool found = lw_piece_climb(setting, piece);
    if (!has_kink || (found && fabs(piece->peak.at[LW_AXIS_STOCKOUT] - kink) > 0.01 * kink))
        return found;
    /* Differences taken across the kink mislead, so settle each side apart. */
    lw_spot peak = found ? piece->peak : (lw_spot){.value = -INFINITY};
    const bool found_fresh = climb_side(setting, piece, (lw_span){span.low, kink}, &peak);
    const bool found_old = climb_side(setting, piece, (lw_span){kink, span.high}, &peak);
    piece->peak = peak;
    return found || found_fresh || found_old;
}

static bool is_same_peak(const lw_spot *left, const lw_spot *right)
{
    const double length = left->at[LW_AXIS_STOCKOUT] + left->at[LW_AXIS_SHORTAGE];
    for (int axis = 0; axis < LW_MAX_AXES; axis++)
        if (fabs(left->at[axis] - right->at[axis]) >
            1e-3 * (axis <= LW_AXIS_SHORTAGE ? length : left->at[axis]))
            return false;
    return true;
}

static void keep_peak(peak_list *list, const lw_piece *piece)
{
    lw_piece *lowest = list->peaks;
    for (size_t i = 0; i < list->count; i++) {
        lw_spot *known = &list->peaks[i].peak;
        if (is_same_peak(known, &piece->peak)) {
            if (piece->peak.value > known->value + 1e-12 * known->gross)
                *known = piece->peak;
            return;
        }
        if (known->value < lowest->peak.value)
            lowest = &list->peaks[i];
    }
    if (list->count < LW_MAX_PEAKS)
        list->peaks[list->count++] = *piece;
    else if (piece->peak.value > lowest->peak.value)
        *lowest = *piece;
}

static void climb_from(peak_list *list, double stockout, double shortage, double price, double ads)
{
    lw_piece piece = *list->piece;
    piece.peak = (lw_spot){.at = {stockout, shortage, price, ads}};
    if (lw_climb_to_peak(list->setting, &piece))
        keep_peak(list, &piece);
}

/* The textbook cycle, with decay and interest counted as holding costs. */
static double guess_cycle(const peak_list *list, double rate)
{
    const lw_setting *setting = list->setting;
    const double *value = setting->inputs->value;
    const lw_charge goods = setting->tiers[list->piece->tier].goods;
    const double holding = value[LW_HOLDING_COST] +
                           goods.per_unit * (value[LW_HOLDING_RATE] +
                                             lw_max(value[LW_CHARGE_RATE], value[LW_EARN_RATE]) +
                                             fabs(value[LW_INFLATION]) + 1 / setting->decay_time);
    const double fixed = value[LW_ORDER_COST] + fabs(goods.fixed);
    const double cycle =
        holding > 0 && fixed > 0 ? sqrt(2 * fixed / (rate * holding)) : 1 / LW_DAYS_PER_YEAR;
    const lw_span quantity = list->piece->quantity;
    return lw_clamp(lw_clamp(cycle, (lw_span){quantity.low / rate, quantity.high / rate}),
                    setting->domain.cycle);
}

lw_look lw_first_look(const lw_setting *setting)
{
    const lw_inputs *inputs = setting->inputs;
    const double *value = inputs->value;
    if (lw_demand_end(inputs, lw_clamp(lw_price_guess(inputs), setting->domain.price)) <
            2 * setting->domain.cycle.high &&
        !lw_seeks_profit(inputs))
        return LW_LOOK_EVERYWHERE; /* where demand dies away, so does cost */
    for (size_t tier = 0; tier < setting->tier_count; tier++)
        if (value[LW_SALVAGE_VALUE] >
            setting->tiers[tier].goods.per_unit * (1 - value[LW_CASH_DISCOUNT]))
            return LW_LOOK_EVERYWHERE;
    const bool is_concave = inputs->model->is_concave_when_steady && value[LW_DEMAND_TREND] == 0 &&
                            value[LW_INFLATION] >= 0;
    return is_concave ? LW_LOOK_NEAR : LW_LOOK_EVERYWHERE;
}

bool lw_beats_never_ordering(lw_setting *setting, const lw_piece *piece)
{
    const lw_inputs *inputs = setting->inputs;
    const double *value = inputs->value;
    if (piece->peak.value > 0 || lw_seeks_profit(inputs))
        return piece->peak.value > 0;
    if (!lw_is_given(inputs, LW_BACKORDER_COST))
        return true;
    /* For each unit of demand, never ordering costs Cl and Cb / delta, less discounting. */
    const double cost_per_unit = -piece->peak.value / lw_piece_cycle(setting, piece).rate.flat;
    const double horizon = setting->domain.cycle.high;
    const double patience = 1 / (value[LW_IMPATIENCE] + 4 / horizon);
    const double never = (value[LW_BACKORDER_COST] * patience +
                          value[LW_LOST_SALE_COST] * value[LW_IMPATIENCE] * patience) *
                         exp(-fabs(value[LW_INFLATION]) * horizon);
    return cost_per_unit < never;
}

static void climb_from_afar(peak_list *list, double near, double longest, double price, double ads)
{
    const lw_span span = list->piece->stockout;
    const double far = lw_clamp(longest, span);
    if (far > near || list->setting->domain.shortage.high > 0)
        climb_from(list, far, 0, price, ads);
    /* Where demand has died away nothing depends on the shelf's end, so start short of it too. */
    if (far == lw_demand_end(list->setting->inputs, price))
        climb_from(list, 0.9 * far, 0.1 * far, price, ads);
    if (list->setting->domain.shortage.high == 0)
        return;
    const double brief = lw_clamp(lw_min(near, longest / 20), span);
    const double half = lw_clamp(longest / 2, span);
    climb_from(list, brief, longest - brief, price, ads);
    if (half > brief)
        climb_from(list, half, longest - half, price, ads);
    if (list->setting->inputs->model->has_undiscounted_interest)
        climb_from(list, brief, longest / 2, price, ads);
}

/* Returns true if the first climb settled the matter. */
static bool climb_from_each_time(peak_list *list, double price, double ads)
{
    const lw_inputs *inputs = list->setting->inputs;
    const lw_domain *domain = &list->setting->domain;
    const double rate = lw_demand_at(inputs, price) * pow(ads, inputs->value[LW_AD_ELASTICITY]);
    const double longest = lw_min(domain->cycle.high, lw_demand_end(inputs, price));
    const double cycle = lw_min(guess_cycle(list, rate), longest);
    const double share_shelved = domain->shortage.high > 0 ? 0.85 : 1;
    const double near =
        lw_clamp(lw_min(share_shelved * cycle, list->setting->decay_time), list->piece->stockout);

    climb_from(list, near, lw_min(cycle - near, near / 4), price, ads);
    if (list->count > 0 && list->look == LW_LOOK_NEAR)
        return true;
    climb_from_afar(list, near, longest, price, ads);
    return false;
}

static void climb_from_other_prices(peak_list *list, double guess)
{
    const lw_span prices = list->setting->domain.price;
    const double ads = list->piece->ads.low;
    if (prices.high > guess) {
        climb_from_each_time(list, prices.high, ads);
        /* At the very end of demand the ground is level, so start a little short of it too. */
        if (list->setting->inputs->value[LW_PRICE_SLOPE] > 0)
            climb_from_each_time(list, prices.high - (prices.high - guess) / 10, ads);
    }
    /* A lower price puts off the day when falling demand ends the cycle. */
    if (prices.low < guess && list->setting->inputs->value[LW_DEMAND_TREND] < 0)
        climb_from_each_time(list, prices.low, ads);
}

/* If shelving nothing is a peak, shelving all that is allowed may be another. */
static void climb_from_full_shelves(peak_list *list)
{
    const lw_span span = list->piece->stockout;
    for (size_t i = list->count; i-- > 0;) {
        const double *at = list->peaks[i].peak.at;
        const double length = at[LW_AXIS_STOCKOUT] + at[LW_AXIS_SHORTAGE];
        const double fullest = lw_clamp(length, span);
        if (at[LW_AXIS_STOCKOUT] < span.low + 1e-6 * length && fullest > span.low)
            climb_from(list, fullest, length - fullest, at[LW_AXIS_PRICE], at[LW_AXIS_ADS]);
    }
}

size_t lw_find_peaks(lw_setting *setting, const lw_piece *piece, lw_look look,
                     lw_piece peaks[LW_MAX_PEAKS])
{
    peak_list list = {setting, piece, look, peaks, 0};
    if (lw_piece_is_out_of_reach(setting, piece))
        return 0;
    const double price = lw_clamp(lw_price_guess(setting->inputs), setting->domain.price);
    if (!climb_from_each_time(&list, price, piece->ads.low)) {
        climb_from_other_prices(&list, price);
        climb_from_full_shelves(&list);
    }
    /* Ordering costs are spread over more units as advertising grows, so both ends can be peaks. */
    if (piece->ads.high > piece->ads.low)
        climb_from_each_time(&list, price, piece->ads.high);
    return list.count;
}
