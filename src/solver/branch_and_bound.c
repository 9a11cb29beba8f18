#include "solver/branch_and_bound.h"

#include "inventory/model.h"
#include "solver/multistart.h"

#include <math.h>

enum {
    MAX_OPEN = 256,
    MAX_MEASUREMENTS = 2000000
};

/* A piece is dropped unless it could beat the best policy by this share of the gross. */
#define WORTHWHILE 1e-11

typedef struct {
    lw_setting *setting;
    lw_finding finding;
    lw_look look;
    lw_piece open[MAX_OPEN]; /* climbed pieces, the highest last */
    size_t open_count;
} search;

static bool is_promising(const search *state, const lw_piece *piece)
{
    const lw_spot *best = &state->finding.best.peak;
    return !state->finding.has_policy || piece->peak.value > best->value + WORTHWHILE * best->gross;
}

static void keep_open(search *state, const lw_piece *piece)
{
    if (!is_promising(state, piece))
        return;
    if (state->open_count == MAX_OPEN) {
        state->finding.is_complete = false;
        return;
    }
    /* Among equals, the earlier tier and case goes first. */
    size_t at = state->open_count++;
    for (; at > 0 &&
           state->open[at - 1].peak.value >= piece->peak.value - WORTHWHILE * piece->peak.gross;
         at--)
        state->open[at] = state->open[at - 1];
    state->open[at] = *piece;
}

/* How a peak falls short of a real policy. Each is the size of the step to mend it, relative to
 * the decision, or 0 if there is nothing to mend. */
typedef struct {
    double freight, packs, ads;
    double quantity;
    lw_load load;
} flaws;

static flaws find_flaws(const search *state, const lw_piece *piece)
{
    const lw_inputs *inputs = state->setting->inputs;
    const double quantity =
        lw_clamp(lw_piece_cycle(state->setting, piece).order_qty, piece->quantity);
    flaws found = {.quantity = quantity, .load = lw_load_of(inputs, quantity)};

    const lw_charge assumed = lw_freight_floor(inputs, piece->quantity);
    const double extra = found.load.charge.fixed - assumed.fixed +
                         (found.load.charge.per_unit - assumed.per_unit) * quantity;
    const double truck = inputs->value[LW_TRUCK_CAPACITY];
    if (extra > 10 * LW_ON_BOUNDARY * assumed.per_unit * quantity &&
        truck > 100 * LW_ON_BOUNDARY * quantity)
        found.freight = truck / quantity;

    const double pack = inputs->value[LW_PACK_SIZE];
    if (pack > 0 && !lw_is_on(quantity, pack * round(quantity / pack)))
        found.packs = pack / quantity;

    const double ads = piece->peak.at[LW_AXIS_ADS];
    if (piece->ads.low < piece->ads.high && ads != round(ads))
        found.ads = 1 / ads;
    return found;
}

/* A flawless peak is a policy. Any other waits its turn to be split. */
static void offer(search *state, const lw_piece *piece)
{
    if (!is_promising(state, piece))
        return;
    const flaws found = find_flaws(state, piece);
    if (found.freight > 0 || found.packs > 0 || found.ads > 0) {
        keep_open(state, piece);
        return;
    }
    state->finding.best = *piece;
    state->finding.has_policy = true;
}

/* A free price that loses money has many peaks, and small changes move them far. */
static bool is_unsettled(const search *state, const lw_spot *peak)
{
    return peak->value < 0 && lw_is_auto(state->setting->inputs, LW_PRICE);
}

static void offer_peaks(search *state, const lw_piece *piece)
{
    lw_piece peaks[LW_MAX_PEAKS];
    const size_t count = lw_find_peaks(state->setting, piece, state->look, peaks);
    size_t highest = 0;
    for (size_t i = 1; i < count; i++)
        highest = peaks[i].peak.value > peaks[highest].peak.value ? i : highest;
    /* The parts of an unsettled peak are searched afresh, which finds the lower peaks again. */
    for (size_t i = 0; i < count; i++)
        if (i == highest || !is_unsettled(state, &peaks[highest].peak))
            offer(state, &peaks[i]);
}

static double length_at(const lw_spot *spot)
{
    return spot->at[LW_AXIS_STOCKOUT] + spot->at[LW_AXIS_SHORTAGE];
}

/* Where falling demand is about to end, one order size has several peaks close together. */
static bool is_plain_neighbour(const search *state, const lw_spot *child, const lw_spot *parent)
{
    const double ratio = length_at(child) / length_at(parent);
    return !is_unsettled(state, child) && ratio > 0.4 && ratio < 2.5 &&
           length_at(child) < lw_demand_end(state->setting->inputs, child->at[LW_AXIS_PRICE]) / 2;
}

/* A part's peak usually lies next to the whole's. If not, the part is searched afresh. */
static void branch(search *state, const lw_piece *parent, lw_span quantity, lw_span ads)
{
    lw_piece child = *parent;
    child.quantity = lw_overlap(parent->quantity, quantity);
    child.ads = lw_overlap(parent->ads, ads);
    if (child.ads.low > child.ads.high || !lw_fit_to_packs(state->setting->inputs, &child.quantity))
        return;
    if (lw_climb_to_peak(state->setting, &child) &&
        is_plain_neighbour(state, &child.peak, &parent->peak))
        offer(state, &child);
    else
        offer_peaks(state, &child);
}

/* The coarsest flaw goes first: its bound would otherwise keep countless finer pieces open. */
static void split(search *state, const lw_piece *piece)
{
    const lw_span any = {0, INFINITY};
    const flaws found = find_flaws(state, piece);
    if (found.ads > lw_max(found.freight, found.packs)) {
        const double below = floor(piece->peak.at[LW_AXIS_ADS]);
        branch(state, piece, any, (lw_span){0, below});
        branch(state, piece, any, (lw_span){below + 1, INFINITY});
    } else if (found.freight > found.packs) {
        branch(state, piece, found.load.quantity, any);
        branch(state, piece, (lw_span){0, found.load.neighbours.low}, any);
        branch(state, piece, (lw_span){found.load.neighbours.high, INFINITY}, any);
    } else {
        const double pack = state->setting->inputs->value[LW_PACK_SIZE];
        const double below = pack * floor(found.quantity / pack);
        branch(state, piece, (lw_span){0, below}, any);
        branch(state, piece, (lw_span){below + pack, INFINITY}, any);
    }
}

static void open_whole(search *state, size_t tier, size_t case_index)
{
    lw_piece whole;
    if (lw_piece_start(state->setting, tier, case_index, &whole))
        offer_peaks(state, &whole);
}

static void search_scope(search *state, lw_scope scope, lw_look look)
{
    state->look = look;
    state->open_count = 0;
    for (size_t tier = 0; tier < state->setting->tier_count; tier++)
        for (size_t index = 0; index < state->setting->inputs->model->case_count; index++)
            if ((scope.tier == LW_ANY || scope.tier == tier) &&
                (scope.case_index == LW_ANY || scope.case_index == index))
                open_whole(state, tier, index);

    while (state->open_count > 0) {
        const lw_piece piece = state->open[--state->open_count];
        if (!is_promising(state, &piece))
            return;
        if (state->setting->gauge.measurements > MAX_MEASUREMENTS) {
            state->finding.is_complete = false;
            return;
        }
        split(state, &piece);
    }
}

lw_finding lw_search(lw_setting *setting, lw_scope scope)
{
    search state; /* left unset, as it is large */
    state.setting = setting;
    state.finding = (lw_finding){.is_complete = true};
    search_scope(&state, scope, lw_first_look(setting));
    if (state.look != LW_LOOK_EVERYWHERE &&
        !(state.finding.has_policy && lw_beats_never_ordering(setting, &state.finding.best)))
        search_scope(&state, scope, LW_LOOK_EVERYWHERE);
    return state.finding;
}
