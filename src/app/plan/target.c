#include "app/plan/target.h"

#include "analysis/expectation.h"
#include "analysis/explain.h"
#include "app/catalogue/edit.h"
#include "report/wording.h"

#include <stdlib.h>
#include <string.h>

static bool parse_id(const char *text, int64_t *id)
{
    const size_t length = strlen(text);
    *id = strtoll(text, NULL, 10);
    return length > 0 && length < 10 && strspn(text, "0123456789") == length;
}

static bool read_run(lw_store *store, const char *reference, lw_target *target, lw_error *error)
{
    int64_t id = 0;
    target->is_run = true;
    if (!parse_id(reference + strlen("run:"), &id) || !lw_run_read(store, id, &target->stored))
        return LW_FAIL(error, LW_NOT_FOUND, "there is no %.40s; 'lotwise history' lists the runs",
                       reference);
    return lw_scenario_read(store, target->stored.scenario_id, target->stored.revision,
                            &target->scenario) ||
           LW_FAIL(error, LW_FAILURE, "%s has lost its scenario; run 'lotwise check'", reference);
}

/* A name may itself end in @2, so the whole text is tried first. */
bool lw_read_revision(lw_store *store, const char *reference, lw_scenario *scenario,
                      lw_error *error)
{
    const char *at = strrchr(reference, '@');
    int64_t revision = 0;
    *scenario = (lw_scenario){0};
    if (!at || !parse_id(at + 1, &revision) || lw_scenario_id(store, reference) != 0)
        return lw_require_scenario(store, reference, scenario, error);
    char name[LW_NAME_SIZE];
    lw_format(name, sizeof name, "%.*s", (int)(at - reference), reference);
    const int64_t id = lw_scenario_meant(store, name);
    if (revision > 0 && lw_scenario_read(store, id, (int)revision, scenario))
        return true;
    if (!lw_require_scenario(store, name, scenario, error))
        return false;
    return LW_FAIL(error, LW_NOT_FOUND, "'%s' has no revision %lld; it has 1 to %d", name,
                   (long long)revision, scenario->revision);
}

static void add_single_offer(lw_target *target, const lw_spec *base, const lw_spec *overrides)
{
    lw_spec spec = lw_spec_copy(base);
    lw_spec_apply(&spec, overrides);
    lw_offers_add(&target->offers, spec)->quoted =
        lw_except(target->stored.quoted, lw_spec_given(overrides));
}

static void gather_offers(lw_store *store, lw_target *target, const lw_spec *overrides)
{
    const lw_date today = lw_today();
    target->terms = lw_read_item_terms(store, &target->scenario, overrides, &today, LW_READ_SALES);
    lw_make_steady_offers(&target->terms, &target->scenario.spec, overrides, &target->offers);
}

static bool load(lw_store *store, const char *reference, const lw_spec *overrides,
                 lw_target *target, lw_error *error)
{
    target->overridden = lw_spec_given(overrides);
    if (lw_starts_with(reference, "run:")) {
        if (!read_run(store, reference, target, error))
            return false;
        target->overridden = lw_either(target->overridden, target->stored.overridden);
        add_single_offer(target, &target->stored.inputs, overrides);
        return true;
    }
    const lw_scenario *scenario = &target->scenario;
    if (!lw_read_revision(store, reference, &target->scenario, error))
        return false;
    const bool is_newest = scenario->revision == scenario->newest_revision;
    lw_run_read(store,
                is_newest ? scenario->latest_run
                          : lw_run_of_revision(store, scenario->id, scenario->revision),
                &target->stored);
    gather_offers(store, target, overrides);
    return true;
}

bool lw_target_load(lw_store *store, const char *reference, const lw_spec *overrides,
                    lw_target *target, lw_error *error)
{
    const lw_spec none = {0};
    *target = (lw_target){0};
    return lw_store_read(store, error) &&
           lw_store_finish(
               store, load(store, reference, overrides ? overrides : &none, target, error), error);
}

bool lw_target_draft(lw_store *store, const char *name, const lw_spec *spec, lw_target *target,
                     lw_error *error)
{
    *target = (lw_target){0};
    if (!store) {
        add_single_offer(target, &target->scenario.spec, spec);
        return true;
    }
    if (!lw_store_read(store, error))
        return false;
    lw_copy_into(target->scenario.name, sizeof target->scenario.name, name);
    target->scenario.spec = lw_spec_copy(spec);
    gather_offers(store, target, &(lw_spec){0});
    return lw_store_finish(store, true, error);
}

void lw_target_free(lw_target *target)
{
    lw_scenario_free(&target->scenario);
    lw_run_free(&target->stored);
    lw_offers_free(&target->offers);
    lw_item_terms_free(&target->terms);
}

bool lw_target_is_outdated(const lw_target *target)
{
    return !target->is_run && target->stored.id != 0 &&
           target->stored.fingerprint != lw_offers_fingerprint(&target->offers);
}

bool lw_target_is_joint(const lw_target *target)
{
    if (target->is_run || target->stored.id == 0 || lw_target_is_outdated(target))
        return false;
    static const lw_parameter_id pins[] = {LW_CYCLE, LW_ORDER_QTY};
    for (size_t i = 0; i < LW_COUNT(pins); i++)
        if (target->stored.inputs.text[pins[i]] && !target->offers.items[0].spec.text[pins[i]])
            return true;
    return false;
}

const lw_offer *lw_target_solve(const lw_target *target, bool explains, lw_run *run)
{
    *run = (lw_run){
        .scenario_id = target->scenario.id,
        .revision = target->scenario.revision,
        .overridden = target->overridden,
        .fingerprint = lw_offers_fingerprint(&target->offers),
        .terms = target->terms.version,
    };
    memcpy(run->name, target->scenario.name, sizeof run->name);
    const lw_offer *winner =
        lw_prove_best_offer(&target->offers, NULL, target->proof_effort, &run->result);
    run->inputs = lw_spec_copy(&winner->spec);
    run->quoted = winner->quoted;
    const lw_day_cache *shop = target->terms.shop;
    if (explains) {
        lw_explain(&target->offers, winner, target->proof_effort, &run->result);
        lw_note_expectation(winner, &target->terms.sales, shop ? &shop->model : NULL,
                            shop ? shop->day : lw_today_number(), &run->result);
    }
    if (shop && winner->from_sales.has[LW_DEMAND])
        lw_warn_of_stale_sales(&target->terms.sales.record, shop->day, &run->result.warnings);
    lw_word_result(&run->result);
    return winner;
}

void lw_target_explain_stored(lw_target *target)
{
    lw_run *run = &target->stored;
    if (run->id == 0 || run->result.notes.size > 0 || !lw_is_solved(&run->result) ||
        lw_target_is_outdated(target))
        return;
    lw_run alone;
    const lw_offer *offer = lw_target_solve(target, true, &alone);
    if (lw_spec_is_same(&offer->spec, &run->inputs)) {
        run->result.notes = alone.result.notes;
    } else if (lw_is_solved(&alone.result)) {
        const double *figure = alone.result.figure;
        LW_REMARK(&run->result.notes, LW_SAY_SET_BY_PLAN);
        LW_REMARK(&run->result.notes, *alone.result.supplier ? LW_SAY_POLICY_FROM : LW_SAY_POLICY,
                  {figure[LW_R_ORDER_QTY], figure[LW_R_CYCLE]}, {alone.result.supplier});
        lw_word_result(&run->result);
    }
    lw_run_free(&alone);
}

bool lw_target_record(lw_store *store, const lw_target *target, lw_run *run, lw_error *error)
{
    if (!lw_store_write(store, error))
        return false;
    lw_run_insert(store, run, !target->is_run && !lw_has_any(target->overridden));
    if (lw_store_finish(store, true, error))
        return true;
    run->id = 0;
    return false;
}
