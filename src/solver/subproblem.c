#include "solver/subproblem.h"

#include "inventory/demand.h"
#include "inventory/model.h"
#include "solver/sqp.h"

#include <math.h>

/* What a terrain's limits can measure. Logarithms make them free of scale. */
typedef enum {
    LOG_QUANTITY,
    LOG_CYCLE,
    FINAL_DEMAND,
    CONDITION
} limit_kind;

typedef struct {
    lw_setting *setting;
    const lw_piece *piece;
    lw_charge freight;
    double choke_price; /* finite if the price axis is warped */
    int kind[LW_MAX_LIMITS];
    lw_terrain terrain;
} piece_terrain;

void lw_setting_start(lw_setting *setting, const lw_inputs *inputs)
{
    setting->inputs = inputs;
    setting->domain = lw_domain_of(inputs);
    setting->tier_count = lw_tiers(inputs, setting->tiers);
    lw_gauge_start(&setting->gauge, inputs);
    setting->decay_time = lw_decay_time(&setting->gauge.decay, 1);
}

bool lw_piece_start(const lw_setting *setting, size_t tier, size_t case_index, lw_piece *piece)
{
    const lw_inputs *inputs = setting->inputs;
    lw_domain domain = setting->domain;
    *piece = (lw_piece){
        .tier = tier,
        .case_index = case_index,
        .quantity = lw_overlap(domain.quantity, setting->tiers[tier].quantity),
        .ads = domain.ads,
        .stockout = domain.stockout,
    };
    /* A tier ends a little short of its break; a pin in that gap still belongs to it. */
    if (tier + 1 < setting->tier_count && piece->quantity.high < domain.quantity.low &&
        !lw_reaches(domain.quantity.low, setting->tiers[tier + 1].quantity.low))
        piece->quantity.high = lw_min(domain.quantity.low, domain.quantity.high);
    if (inputs->model->stockout_span)
        piece->stockout = lw_overlap(
            piece->stockout,
            inputs->model->stockout_span(inputs, setting->tiers[tier].credit_period, case_index));
    return lw_has_case(inputs, case_index) && lw_settle(&domain.cycle) &&
           lw_settle(&piece->stockout) && lw_fit_to_packs(inputs, &piece->quantity);
}

static bool pays_early(const lw_setting *setting, const lw_piece *piece)
{
    return setting->inputs->model->cases[piece->case_index].pays_early;
}

static double credit_period(const lw_setting *setting, const lw_piece *piece)
{
    return pays_early(setting, piece) ? setting->inputs->value[LW_DISCOUNT_PERIOD]
                                      : setting->tiers[piece->tier].credit_period;
}

static void measure_cycle(lw_setting *setting, const lw_piece *piece, const double *at,
                          lw_cycle *cycle)
{
    const lw_policy policy = {at[LW_AXIS_STOCKOUT], at[LW_AXIS_SHORTAGE], at[LW_AXIS_PRICE],
                              at[LW_AXIS_ADS]};
    lw_gauge_measure(&setting->gauge, &policy, credit_period(setting, piece), cycle);
}

lw_cycle lw_piece_cycle(lw_setting *setting, const lw_piece *piece)
{
    lw_cycle cycle;
    measure_cycle(setting, piece, piece->peak.at, &cycle);
    return cycle;
}

lw_deal lw_piece_account(const lw_setting *setting, const lw_piece *piece, const lw_cycle *cycle,
                         lw_charge freight, lw_books *books)
{
    const lw_inputs *inputs = setting->inputs;
    const lw_charge goods = setting->tiers[piece->tier].goods;
    lw_deal deal = {
        .unit_cost = goods.per_unit + (goods.fixed != 0 ? goods.fixed / cycle->order_qty : 0),
        .credit_period = credit_period(setting, piece),
        .freight = freight.fixed + freight.per_unit * cycle->order_qty,
    };
    if (pays_early(setting, piece))
        deal.unit_cost *= 1 - inputs->value[LW_CASH_DISCOUNT];
    lw_books_open(books, inputs, cycle, &deal);
    inputs->model->account(inputs, cycle, &deal, piece->case_index, books);
    return deal;
}

static double limit_level(int kind, const lw_cycle *cycle, const lw_books *books)
{
    switch (kind) {
    case LOG_QUANTITY:
        return log(cycle->order_qty);
    case LOG_CYCLE:
        return log(cycle->length);
    case FINAL_DEMAND:
        return log(cycle->rate.flat / (-cycle->rate.trend * cycle->length));
    default:
        return books->condition[kind - CONDITION];
    }
}

/* Near the price where linear demand ends, limits on the order curve sharply in the price but
 * are straight in the logarithm of demand. So the climb uses that as its axis. */
static double warp_price(const piece_terrain *land, double price)
{
    return isinf(land->choke_price) ? price : -log1p(-price / land->choke_price);
}

static double unwarp_price(const piece_terrain *land, double at)
{
    const lw_span box = land->terrain.box[LW_AXIS_PRICE];
    const lw_span prices = land->setting->domain.price;
    if (isinf(land->choke_price))
        return at;
    if (at == box.low || at == box.high)
        return at == box.low ? prices.low : prices.high;
    return lw_clamp(land->choke_price * -expm1(-at), prices);
}

static void measure_spot(void *context, lw_spot *spot)
{
    const piece_terrain *land = context;
    lw_cycle cycle;
    lw_books books;
    const double at[] = {spot->at[LW_AXIS_STOCKOUT], spot->at[LW_AXIS_SHORTAGE],
                         unwarp_price(land, spot->at[LW_AXIS_PRICE]), spot->at[LW_AXIS_ADS]};
    measure_cycle(land->setting, land->piece, at, &cycle);
    lw_piece_account(land->setting, land->piece, &cycle, land->freight, &books);
    double net = 0;
    double gross = 0;
    for (int line = 0; line < LW_LINE_COUNT; line++) {
        net += books.line[line];
        gross += fabs(books.line[line]);
    }
    spot->value = cycle.order_qty > 0 ? net / books.span : NAN;
    spot->gross = gross > 0 ? gross / books.span : 1;
    for (int k = 0; k < land->terrain.limit_count; k++)
        spot->level[k] = limit_level(land->kind[k], &cycle, &books);
}

static void scale_axes(void *context, const lw_spot *spot, double *scale)
{
    const piece_terrain *land = context;
    const double *value = land->setting->inputs->value;
    const double stockout = spot->at[LW_AXIS_STOCKOUT];
    const double shortage = spot->at[LW_AXIS_SHORTAGE];

    const double fresh_time = land->setting->gauge.decay.fresh_time;
    const double decay_time = land->setting->decay_time;

    scale[LW_AXIS_STOCKOUT] = stockout + lw_min(shortage, decay_time) / 2;
    if (land->piece->stockout.low >= fresh_time)
        scale[LW_AXIS_STOCKOUT] =
            lw_min(scale[LW_AXIS_STOCKOUT],
                   stockout - fresh_time + lw_max(decay_time - fresh_time, 1e-6 * fresh_time));
    scale[LW_AXIS_SHORTAGE] = shortage + stockout / (2 + value[LW_IMPATIENCE] * stockout);
    scale[LW_AXIS_ADS] = spot->at[LW_AXIS_ADS];
    scale[LW_AXIS_PRICE] = lw_min(spot->at[LW_AXIS_PRICE], isinf(land->choke_price) ? INFINITY : 1);
}

static void add_limit(piece_terrain *land, int kind, double low, double high)
{
    land->kind[land->terrain.limit_count] = kind;
    land->terrain.limit[land->terrain.limit_count++] = (lw_span){low, high};
}

bool lw_piece_is_out_of_reach(lw_setting *setting, const lw_piece *piece)
{
    const lw_domain *domain = &setting->domain;
    const bool may_run_short = domain->shortage.high > 0;
    lw_cycle cycle;
    if (setting->inputs->value[LW_DEMAND_TREND] < 0) /* then a longer cycle need not take more */
        return false;
    if (isfinite(piece->quantity.high) && piece->stockout.low > LW_MIN_CYCLE) {
        lw_gauge_measure(&setting->gauge,
                         &(lw_policy){piece->stockout.low, 0, domain->price.high, piece->ads.low},
                         INFINITY, &cycle);
        if (!lw_reaches(piece->quantity.high, cycle.order_qty))
            return true;
    }
    if (may_run_short || piece->quantity.low == 0 ||
        piece->stockout.high >= lw_min(domain->cycle.high, 10 * setting->decay_time))
        return false;
    lw_gauge_measure(&setting->gauge,
                     &(lw_policy){piece->stockout.high, 0, domain->price.low, piece->ads.high},
                     INFINITY, &cycle);
    return !lw_reaches(cycle.order_qty, piece->quantity.low);
}

bool lw_piece_climb(lw_setting *setting, lw_piece *piece)
{
    const lw_inputs *inputs = setting->inputs;
    const lw_domain *domain = &setting->domain;
    piece_terrain land = {
        .setting = setting,
        .piece = piece,
        .freight = lw_freight_floor(inputs, piece->quantity),
        /* A rising trend keeps selling at the choke price, so nothing curves sharply there. */
        .choke_price = lw_is_auto(inputs, LW_PRICE) && inputs->value[LW_DEMAND_TREND] <= 0
                           ? lw_choke_price(inputs)
                           : INFINITY,

        .terrain = {.box = {piece->stockout, domain->shortage, domain->price, piece->ads},
                    .measure = measure_spot,
                    .scale = scale_axes,
                    .context = &land},
    };
    if (piece->quantity.low > 0 || isfinite(piece->quantity.high))
        add_limit(&land, LOG_QUANTITY, log(piece->quantity.low), log(piece->quantity.high));
    if (domain->shortage.high > 0)
        add_limit(&land, LOG_CYCLE, log(lw_min(domain->cycle.low, domain->cycle.high)),
                  log(domain->cycle.high));
    if (inputs->value[LW_DEMAND_TREND] < 0 && lw_is_auto(inputs, LW_PRICE))
        add_limit(&land, FINAL_DEMAND, 0, INFINITY);
    for (int i = 0; inputs->model->unmet_condition && i < LW_MAX_CONDITIONS; i++)
        add_limit(&land, CONDITION + i, 0, INFINITY);
    double *price = &piece->peak.at[LW_AXIS_PRICE];
    land.terrain.box[LW_AXIS_PRICE] =
        (lw_span){warp_price(&land, domain->price.low), warp_price(&land, domain->price.high)};
    *price = warp_price(&land, *price);
    const bool found = lw_climb(&land.terrain, &piece->peak);
    *price = unwarp_price(&land, *price);
    return found;
}
