#include "app/catalogue/browse.h"
#include "app/catalogue/manage_scenarios.h"
#include "app/catalogue/rename.h"
#include "app/plan/target.h"
#include "cli/command.h"
#include "inventory/validate.h"
#include "models/registry.h"
#include "report/catalogue/cautions.h"

/* Warns of whatever may surprise about a scenario that has just been changed. */
static void review(lw_session *session, const char *name, const lw_spec *before,
                   const lw_spec *changes)
{
    lw_report *report = &session->report;
    lw_target target;
    lw_error error;
    if (lw_target_load(session->store, name, NULL, &target, &error)) {
        const lw_offer *offer = &target.offers.items[0];
        const lw_parameters changed =
            lw_common(lw_spec_given(changes), lw_spec_given(&target.scenario.spec));
        lw_caution_bare_rates(report, before, changes);
        lw_caution_breaks_stay(report, &target.scenario.spec, changed);
        lw_caution_quotes_prevail(report, &target.offers, changed);
        if (!offer->fault && !lw_validate(&offer->inputs, &error))
            lw_report_caution(report, "it cannot be solved yet: %s", error.message);
    }
    lw_target_free(&target);
}

static bool save(lw_session *session, bool is_new)
{
    const char *name = session->words[0];
    lw_spec changes = {0};
    lw_target before = {0};
    lw_saved saved = {0};
    const bool ok =
        lw_session_changes(session, 1, &changes) &&
        (is_new || lw_target_load(session->store, name, NULL, &before, &session->error)) &&
        (is_new ? lw_create : lw_change)(session->store, name, &changes, NULL, &saved,
                                         &session->error);
    if (ok && is_new)
        lw_session_confirm(session, name, saved.revision, "Created %s.%s", name,
                           saved.revision > 1
                               ? " It continues the history of the removed scenario of that name."
                               : "");
    else if (ok)
        lw_session_confirm(session, name, saved.revision,
                           saved.has_changed ? "Saved %s as revision %d."
                                             : "Nothing changed; %s stays at revision %d.",
                           name, saved.revision);
    if (ok)
        review(session, name, &before.scenario.spec, &changes);
    lw_target_free(&before);
    lw_spec_free(&changes);
    return ok;
}

static bool run_new(lw_session *session)
{
    return save(session, true);
}

static bool run_set(lw_session *session)
{
    const char *tag = lw_session_option(session, LW_OPT_TAG);
    lw_strings names = {session->words, 0};
    while (names.count < session->word_count && !lw_is_assignment(session->words[names.count]))
        names.count++;
    if (names.count == session->word_count || (names.count > 0) == (tag != NULL))
        return LW_FAIL(&session->error, LW_USAGE,
                       "give names or --tag, and then at least one key=value, as in: lotwise set "
                       "milk decay=3%%/day");
    if (names.count == 1)
        return save(session, false);
    lw_spec changes = {0};
    const bool ok =
        lw_session_changes(session, names.count, &changes) &&
        lw_change_many(session->store, &names, tag, &changes, &session->report, &session->error);
    lw_spec_free(&changes);
    return ok;
}

static bool read_filter(lw_session *session, lw_filter *filter)
{
    const char *orders[LW_SCENARIO_ORDER_COUNT + 1] = {0};
    const char *statuses[LW_STATUS_COUNT + 1] = {0};
    for (lw_scenario_order order = 0; order < LW_SCENARIO_ORDER_COUNT; order++)
        orders[order] = lw_scenario_order_name(order);
    for (lw_status status = 0; status < LW_STATUS_COUNT; status++)
        statuses[status] = lw_status_name(status);
    int order = LW_BY_NAME;
    int status = 0;
    const bool ok =
        lw_option_choice(&session->arguments, LW_OPT_SORT, orders, &order, &session->error) &&
        lw_option_choice(&session->arguments, LW_OPT_STATUS, statuses, &status, &session->error);
    *filter = (lw_filter){
        .text = session->word_count > 0 ? session->words[0] : NULL,
        .tag = lw_session_option(session, LW_OPT_TAG),
        .model = lw_session_option(session, LW_OPT_MODEL),
        .status = lw_session_option(session, LW_OPT_STATUS),
        .is_removed = lw_session_option(session, LW_OPT_REMOVED) != NULL,
        .order = (lw_scenario_order)order,
        .is_reversed = lw_session_option(session, LW_OPT_REVERSE) != NULL,
    };
    return ok && lw_model_named(filter->model, &session->error);
}

static bool run_list(lw_session *session)
{
    lw_filter filter;
    if (!read_filter(session, &filter) ||
        !lw_list(session->store, &filter, lw_session_option(session, LW_OPT_OUTDATED) != NULL,
                 &session->writer, &session->error))
        return false;
    if (session->writer.row_count == 0 && lw_session_option(session, LW_OPT_OUTDATED))
        lw_report_say(&session->report, LW_PARAGRAPH, "No scenario is outdated.");
    else if (session->writer.row_count == 0)
        lw_report_say(
            &session->report, LW_PARAGRAPH,
            "No scenarios found in %s. 'lotwise new' makes one, and 'lotwise demo' loads examples.",
            lw_store_path(session->store));
    return true;
}

static bool run_show(lw_session *session)
{
    return lw_show(session->store, session->words[0], &session->report, &session->error);
}

static bool run_copy(lw_session *session)
{
    lw_saved saved = {0};
    if (!lw_copy_scenario(session->store, session->words[0], session->words[1], &saved,
                          &session->error))
        return false;
    lw_session_confirm(session, session->words[1], saved.revision, "Copied %s to %s.",
                       session->words[0], session->words[1]);
    return true;
}

static bool run_rename(lw_session *session)
{
    if (!lw_rename(session->store, session->words[0], session->words[1], &session->error))
        return false;
    lw_session_confirm(session, session->words[1], 0, "Renamed %s to %s.", session->words[0],
                       session->words[1]);
    return true;
}

static bool run_merge(lw_session *session)
{
    return lw_merge_items(session->store, session->words[0], session->words[1], &session->report,
                          &session->error);
}

static bool run_rm(lw_session *session)
{
    if (!lw_remove(session->store, session->words[0], &session->error))
        return false;
    lw_session_confirm(session, session->words[0], 0,
                       "Removed %s. Its history is kept, and 'lotwise restore' brings it back.",
                       session->words[0]);
    return true;
}

/* The words after the name, as one text. */
static lw_text join_rest(const lw_session *session, const char *separator)
{
    lw_text text = {0};
    for (size_t i = 1; i < session->word_count; i++)
        lw_text_join(&text, separator, session->words[i]);
    return text;
}

static bool run_note(lw_session *session)
{
    lw_text note = join_rest(session, " ");
    const bool ok =
        lw_set_note(session->store, session->words[0], lw_text_string(&note), &session->error);
    if (ok)
        lw_session_confirm(session, session->words[0], 0, "%s the note on %s.",
                           note.length ? "Saved" : "Cleared", session->words[0]);
    lw_text_free(&note);
    return ok;
}

static bool run_tag(lw_session *session)
{
    const bool removes = lw_session_option(session, LW_OPT_REMOVE) != NULL;
    lw_text tags = join_rest(session, ", ");
    const bool ok =
        lw_tag(session->store, session->words[0], removes ? LW_REMOVE_TAGS : LW_ADD_TAGS,
               lw_text_string(&tags), &session->error);
    if (ok)
        lw_session_confirm(session, session->words[0], 0, "%s %s: %s.",
                           removes ? "Untagged" : "Tagged", session->words[0],
                           lw_text_string(&tags));
    lw_text_free(&tags);
    return ok;
}

static const lw_command commands[] = {
    {.name = "new",
     .usage = "NAME [key=value ...]",
     .summary = "Make a scenario",
     .details = "model= picks the model, and 'lotwise models MODEL' lists its keys.",
     .example = "milk demand=350/week unit_cost=1.20 price=1.99 order_cost=25",
     .fewest_words = 1,
     .most_words = LW_ANY_NUMBER,
     .needs_store = true,
     .run = run_new},
    {.name = "set",
     .usage = "NAME ... key=value ...",
     .summary = "Change scenarios, each as a new revision",
     .details = "key= clears a value. --tag stands for the names.",
     .example = "milk decay=3%/day shelf_life=12d",
     .fewest_words = 1,
     .options = LW_OPTION(TAG),
     .most_words = LW_ANY_NUMBER,
     .needs_store = true,
     .run = run_set},
    {.name = "list",
     .usage = "[TEXT]",
     .summary = "List scenarios with their latest policy",
     .details = "TEXT is looked for in names, tags and notes.",
     .example = "--tag grocer --sort value --reverse",
     .most_words = 1,
     .options = LW_OPTION(TAG) | LW_OPTION(MODEL) | LW_OPTION(STATUS) | LW_OPTION(OUTDATED) |
                LW_OPTION(REMOVED) | LW_OPTION(SORT) | LW_OPTION(REVERSE),
     .needs_store = true,
     .run = run_list},
    {.name = "show",
     .usage = "NAME|NAME@REV|run:ID",
     .summary = "Show a scenario or a run as it is stored",
     .details = "It tells where each input came from, and records nothing.",
     .example = "trend-1",
     .fewest_words = 1,
     .most_words = 1,
     .needs_store = true,
     .run = run_show},
    {.name = "copy",
     .usage = "NAME[@REV] NEW",
     .summary = "Copy a scenario, as a what-if",
     .details = "The copy reads the item's sales and terms, and is never ordered or planned. With "
                "another item= it is an item of its own.",
     .example = "milk milk-summer",
     .fewest_words = 2,
     .most_words = 2,
     .needs_store = true,
     .run = run_copy},
    {.name = "rename",
     .usage = "NAME NEW",
     .summary = "Rename a scenario; its history follows",
     .details = "Files under either name reach the item, until a new item takes the old one.",
     .example = "milk-summer milk-july",
     .fewest_words = 2,
     .most_words = 2,
     .needs_store = true,
     .run = run_rename},
    {.name = "merge",
     .usage = "OLD NEW",
     .summary = "Make one item of two, as when the till has renamed a product",
     .details =
         "NEW gets OLD's sales, stock, orders and quotes. 'lotwise undo import' parts them again.",
     .example = "milk 'whole milk'",
     .fewest_words = 2,
     .most_words = 2,
     .needs_store = true,
     .run = run_merge},
    {.name = "rm",
     .usage = "NAME",
     .summary = "Remove a scenario, but keep its history",
     .example = "milk-july",
     .fewest_words = 1,
     .most_words = 1,
     .needs_store = true,
     .run = run_rm},
    {.name = "note",
     .usage = "NAME TEXT",
     .summary = "Set a scenario's note",
     .details = "An empty TEXT clears it, and old notes stay in the history.",
     .example = "milk 'Demand doubles in the school holidays'",
     .fewest_words = 2,
     .most_words = LW_ANY_NUMBER,
     .needs_store = true,
     .run = run_note},
    {.name = "tag",
     .usage = "NAME TAG ...",
     .summary = "Tag a scenario, for list and plan",
     .example = "milk chilled",
     .fewest_words = 2,
     .most_words = LW_ANY_NUMBER,
     .options = LW_OPTION(REMOVE),
     .needs_store = true,
     .run = run_tag},
};

const lw_command_group lw_scenario_commands = {"Scenarios", commands, LW_COUNT(commands)};
