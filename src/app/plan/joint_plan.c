#include "app/plan/joint_plan.h"

#include "base/memory.h"
#include "base/names.h"
#include "joint/curve_tracing.h"
#include "models/registry.h"
#include "report/plan/rhythms.h"
#include "report/wording.h"
#include "store/plan/plans.h"

#include <stdlib.h>

#define OWN_TERMS "\n" /* before an item's name; no supplier's begins so */

enum {
    FEW_ITEMS = 100,
    MANY_ITEMS = 2000
};

static lw_curve_effort effort_for(size_t items)
{
    return (lw_curve_effort){items <= FEW_ITEMS    ? 1e-6
                             : items <= MANY_ITEMS ? 1e-4
                                                   : 3e-2,
                             items > FEW_ITEMS};
}

static bool is_free_to_plan(const lw_offer *offer)
{
    return !offer->fault && !offer->inputs.model->is_published && !lw_is_pinned(&offer->inputs);
}

static bool is_joint(const lw_offer *offer)
{
    const lw_delivery_terms terms = lw_delivery_terms_of(&offer->inputs);
    return is_free_to_plan(offer) && (lw_ties_lines(&terms) || terms.days);
}

bool lw_has_joint_offer(const lw_offers *offers)
{
    for (size_t i = 0; i < offers->count; i++)
        if (is_joint(&offers->items[i]))
            return true;
    return false;
}

static const char *supplier_of(const lw_offer *offer)
{
    return lw_names_supplier(offer->spec.text[LW_SUPPLIER]) ? offer->spec.text[LW_SUPPLIER] : "";
}

static lw_measured_source *source_for(lw_measured_item *item, const char *supplier)
{
    for (size_t i = 0; i < item->count; i++)
        if (item->sources[i].supplier && lw_is_same_name(item->sources[i].supplier, supplier))
            return &item->sources[i];
    lw_measured_source *source = LW_APPEND(item->sources, item->count);
    source->supplier = lw_copy(supplier);
    return source;
}

lw_measured_item lw_measure_item(const lw_joint_plan *plan, const lw_offers *offers)
{
    const lw_curve_effort effort = effort_for(plan->expected_count);
    lw_measured_item item = {.fingerprint = lw_offers_fingerprint(offers)};
    for (size_t i = 0; i < offers->count; i++) {
        const lw_offer *offer = &offers->items[i];
        if (is_joint(offer)) {
            lw_measured_source *joint = source_for(&item, supplier_of(offer));
            lw_merge_delivery_terms(&joint->terms, lw_delivery_terms_of(&offer->inputs));
            lw_curve_add(&joint->source.curve, &offer->inputs, LW_CYCLE, effort, i);
            continue;
        }
        lw_source *alone = &LW_APPEND(item.sources, item.count)->source;
        lw_result result;
        lw_offer_solve(offer, NULL, &result);
        if (lw_is_solved(&result) && isfinite(plan->budget) && is_free_to_plan(offer)) {
            alone->step = offer->inputs.value[LW_PACK_SIZE];
            lw_curve_add(&alone->curve, &offer->inputs, LW_ORDER_QTY, effort, i);
        } else if (lw_is_solved(&result)) {
            lw_curve_add_fixed(&alone->curve, &result, i);
        }
    }
    return item;
}

static size_t supplier_number(lw_joint_plan *plan, const lw_measured_source *measured,
                              const char *item)
{
    lw_sourcing *sourcing = &plan->sourcing;
    char *name = *measured->supplier ? lw_copy(measured->supplier)
                                     : lw_printf(OWN_TERMS "own terms: %s", item);
    const size_t number = lw_name_number(&plan->suppliers, name);
    free(name);
    if (number == sourcing->supplier_count)
        (void)LW_APPEND(sourcing->suppliers, sourcing->supplier_count);
    lw_merge_delivery_terms(&sourcing->suppliers[number].terms, measured->terms);
    return number;
}

void lw_joint_plan_add(lw_joint_plan *plan, const char *name, lw_measured_item *item)
{
    size_t count = plan->sourcing.item_count;
    *LW_APPEND(plan->fingerprints, count) = item->fingerprint;
    lw_strings_add(&plan->names, name);
    lw_sourced_item *sourced = LW_APPEND(plan->sourcing.items, plan->sourcing.item_count);
    sourced->sources = lw_allocate(item->count, sizeof *sourced->sources);
    for (lw_measured_source *measured = item->sources; measured < item->sources + item->count;
         measured++) {
        lw_gain_curve *curve = &measured->source.curve;
        if (!isfinite(lw_curve_best(curve,
                                    measured->supplier ? lw_delivery_step(&measured->terms)
                                                       : measured->source.step,
                                    (lw_charges){0})
                          .score))
            continue;
        measured->source.supplier =
            measured->supplier ? supplier_number(plan, measured, name) : LW_ALONE;
        curve->pieces = lw_resize(curve->pieces, curve->count, sizeof *curve->pieces);
        sourced->sources[sourced->count++] = measured->source;
        *curve = (lw_gain_curve){0};
    }
}

void lw_measured_item_free(lw_measured_item *item)
{
    for (size_t i = 0; i < item->count; i++) {
        free(item->sources[i].supplier);
        lw_curve_free(&item->sources[i].source.curve);
    }
    free(item->sources);
    *item = (lw_measured_item){0};
}

bool lw_joint_plan_choose(lw_joint_plan *plan, const lw_work_options *work_options, lw_error *error)
{
    plan->sourcing.is_hasty = plan->expected_count > MANY_ITEMS;
    return lw_choose_sources(&plan->sourcing, plan->budget, work_options, error);
}

/* Solves the one offer with `changes`, as if it were the target's best. */
static void solve_changed(const lw_target *target, size_t number, const lw_spec *changes,
                          lw_run *run)
{
    const lw_offer *offer = &target->offers.items[number];
    lw_target changed = *target;
    lw_spec spec = lw_spec_copy(&offer->spec);
    lw_spec_apply(&spec, changes);
    changed.offers = (lw_offers){.warnings = target->offers.warnings};
    lw_offer *copy = lw_offers_add(&changed.offers, spec);
    copy->quoted = lw_except(offer->quoted, lw_spec_given(changes));
    copy->from_sales = offer->from_sales;
    copy->ignored = lw_copy(offer->ignored);
    if (offer->fault)
        lw_offer_set_fault(copy, offer->fault);
    changed.proof_effort = LW_NO_PROOF;
    lw_target_solve(&changed, false, run);
    /* A bound on this offer under these changes says nothing of the plan's other choices. */
    run->result.bound = NAN;
    if (run->result.stop != LW_NOT_SEARCHED)
        run->result.stop = LW_TOGETHER;
    run->fingerprint = lw_offers_fingerprint(&target->offers);
    if (run->result.status == LW_EVALUATED && !lw_is_pinned(&offer->inputs))
        run->result.status = LW_OPTIMAL;
    lw_offers_free(&changed.offers);
}

static void refuse(const lw_remarks *reason, const char *supplier, lw_run *run)
{
    lw_result_refuse(&run->result, lw_general.name, LW_INFEASIBLE, lw_worded(reason).text);
    lw_copy_into(run->result.supplier, sizeof run->result.supplier, supplier);
}

/* It has no source: either no offer has a policy, or none that has fits its delivery days. */
static void solve_unsourced(const lw_target *target, lw_run *run)
{
    const lw_offer *offer = lw_target_solve(target, false, run);
    if (!lw_is_solved(&run->result))
        return;
    const lw_delivery_terms terms = lw_delivery_terms_of(&offer->inputs);
    const double life = offer->inputs.value[LW_SHELF_LIFE];
    lw_remarks reason = {0};
    LW_REMARK(&reason,
              life < lw_delivery_step(&terms) ? LW_SAY_SPOILS_BETWEEN_DELIVERIES
                                              : LW_SAY_NO_SIZE_FITS_DELIVERIES,
              {life},
              .texts = {target->scenario.name, lw_or(supplier_of(offer), "its supplier"),
                        lw_weekdays_text(terms.days).text});
    refuse(&reason, supplier_of(offer), run);
}

static const char *supplier_name(const lw_joint_plan *plan, size_t number)
{
    const char *name = plan->suppliers.names.items[number];
    return *name == *OWN_TERMS ? "" : name;
}

static void solve_unmet(const lw_joint_plan *plan, size_t number, const lw_target *target,
                        lw_run *run)
{
    const lw_joint_supplier *supplier = &plan->sourcing.suppliers[number];
    const char *name = supplier_name(plan, number);
    lw_remarks reason = {0};
    lw_target_solve(target, false, run);
    LW_REMARK(&reason,
              supplier->rhythm.goods > 0 ? LW_SAY_MINIMUM_OUT_OF_REACH : LW_SAY_NO_COMMON_INTERVAL,
              {supplier->terms.minimum, supplier->rhythm.goods, supplier->rhythm.interval},
              .texts = {lw_or(name, "its supplier")});
    refuse(&reason, name, run);
}

static void warn_of_days(const lw_offer *offer, lw_weekdays days, lw_result *result)
{
    const lw_weekdays own = lw_delivery_terms_of(&offer->inputs).days;
    const double life = offer->inputs.value[LW_SHELF_LIFE];
    if (own && !(own & days))
        LW_REMARK(&result->warnings, LW_SAY_OTHER_DELIVERY_DAYS,
                  .texts = {lw_weekdays_text(own).text, lw_weekdays_text(days).text});
    if (!lw_reaches(life * LW_DAYS_PER_YEAR, lw_longest_gap(days)))
        LW_REMARK(&result->warnings, LW_SAY_LIFE_BELOW_GAP, {life, lw_longest_gap(days)},
                  .texts = {lw_weekdays_text(days).text});
    lw_word_result(result);
}

static void solve_in_rhythm(const lw_joint_supplier *supplier, const lw_curve_point *point,
                            const lw_target *target, lw_run *run)
{
    static const lw_parameter_id cleared[] = {LW_PACK_SIZE, LW_DELIVERY_FEE, LW_FREE_DELIVERY_FROM,
                                              LW_MIN_ORDER_VALUE};
    /* A cycle that lies on a limit can miss it by a rounding. */
    static const double nudges[] = {0, 1e-8, -1e-8, 1e-6, -1e-6};
    const lw_offer *offer = &target->offers.items[point->offer];
    const lw_rhythm *rhythm = &supplier->rhythm;
    /* The fee is shared by the goods, and this order's share covers all deliveries of its cycle. */
    const double share = rhythm->goods > 0
                             ? point->goods / rhythm->goods
                             : point->size / rhythm->interval / (double)supplier->item_count;
    lw_spec changes = {0};
    for (size_t i = 0; i < LW_COUNT(cleared); i++)
        lw_spec_set_change(&changes, cleared[i], "");
    lw_spec_set(&changes, LW_ORDER_COST,
                lw_exact(offer->inputs.value[LW_ORDER_COST] + rhythm->fee * share).text);
    for (size_t i = 0; i == 0 || (i < LW_COUNT(nudges) && !lw_is_solved(&run->result)); i++) {
        lw_run_free(run);
        lw_spec_set(&changes, LW_CYCLE,
                    lw_value_exact_text(LW_CYCLE, point->size * (1 + nudges[i])).text);
        solve_changed(target, point->offer, &changes, run);
    }
    if (offer->inputs.value[LW_PACK_SIZE] > 0)
        run->result.figure[LW_R_PACKS] =
            run->result.figure[LW_R_ORDER_QTY] / offer->inputs.value[LW_PACK_SIZE];
    warn_of_days(offer, supplier->terms.days, &run->result);
    lw_spec_free(&changes);
}

void lw_joint_plan_solve(const lw_joint_plan *plan, size_t index, const lw_target *target,
                         lw_run *run)
{
    const lw_sourced_item *item = &plan->sourcing.items[index];
    const size_t number = item->count > 0 ? item->sources[item->chosen].supplier : LW_ALONE;
    if (item->count == 0) {
        solve_unsourced(target, run);
    } else if (!plan->sourcing.is_capped && !lw_has_joint_offer(&target->offers)) {
        lw_target_solve(target, false, run);
    } else if (number == LW_ALONE) {
        lw_spec changes = {0};
        if (plan->sourcing.is_capped && is_free_to_plan(&target->offers.items[item->point.offer]))
            lw_spec_set(&changes, LW_ORDER_QTY, lw_exact(lw_tidy(item->point.size)).text);
        solve_changed(target, item->point.offer, &changes, run);
        lw_spec_free(&changes);
    } else if (isfinite(plan->sourcing.suppliers[number].rhythm.score)) {
        solve_in_rhythm(&plan->sourcing.suppliers[number], &item->point, target, run);
    } else {
        solve_unmet(plan, number, target, run);
    }
}

/* With a delivery, and so a fee, of its own. The minimum is waived, as few items reach one alone.
 */
static double score_alone(const lw_sourcing *sourcing, const lw_source *source)
{
    const lw_delivery_terms *terms = &sourcing->suppliers[source->supplier].terms;
    const double step = lw_delivery_step(terms);
    const lw_curve_point unpaid = lw_curve_best(&source->curve, step, (lw_charges){0, 0});
    return terms->free_from > 0 && lw_reaches(unpaid.goods, terms->free_from)
               ? unpaid.score
               : lw_curve_best(&source->curve, step, (lw_charges){0, terms->fee}).score;
}

void lw_joint_plan_store(lw_store *store, const lw_joint_plan *plan, int64_t plan_id)
{
    const lw_sourcing *sourcing = &plan->sourcing;
    lw_rhythm_view *views = lw_allocate(sourcing->supplier_count, sizeof *views);
    bool has_choice = false;
    for (size_t i = 0; i < sourcing->item_count; i++) {
        const lw_sourced_item *item = &sourcing->items[i];
        const lw_source *source = item->count ? &item->sources[item->chosen] : NULL;
        has_choice |= item->count > 1;
        if (source && source->supplier != LW_ALONE &&
            isfinite(sourcing->suppliers[source->supplier].rhythm.score)) {
            lw_rhythm_view_add(&views[source->supplier], plan->names.items[i],
                               item->point.size /
                                   sourcing->suppliers[source->supplier].rhythm.interval);
            views[source->supplier].score_alone +=
                sourcing->is_capped ? NAN : score_alone(sourcing, source);
        }
    }
    for (size_t i = 0; i < sourcing->supplier_count; i++) {
        const char *name = supplier_name(plan, i);
        if (views[i].item_count > 0 && *name) {
            char *note = lw_describe_rhythm(name, &sourcing->suppliers[i], &views[i]);
            lw_plan_rhythm_insert(store, plan_id, name, sourcing->suppliers[i].rhythm.interval,
                                  note);
            free(note);
        }
        lw_text_free(&views[i].items);
    }
    char *note = lw_describe_sourcing(sourcing, plan->budget, has_choice);
    lw_plan_annotate(store, plan_id, note, isfinite(plan->budget) ? sourcing->budget_gain : NAN);
    free(note);
    free(views);
}

void lw_joint_plan_free(lw_joint_plan *plan)
{
    lw_sourcing_free(&plan->sourcing);
    lw_name_index_free(&plan->suppliers);
    lw_strings_free(&plan->names);
    free(plan->fingerprints);
}
