#include "cli/command.h"

#include "base/file.h"
#include "store/file_checks.h"

#include <stdlib.h>

const lw_command_group *const lw_command_groups[] = {&lw_daily_commands,
                                                     &lw_solve_commands,
                                                     &lw_scenario_commands,
                                                     &lw_supplier_commands,
                                                     &lw_history_commands,
                                                     &lw_analysis_commands,
                                                     NULL};

const char *lw_session_option(const lw_session *session, lw_option_id id)
{
    return lw_option_value(&session->arguments, id);
}

bool lw_session_open_store(lw_session *session)
{
    session->store = lw_store_open(lw_session_option(session, LW_OPT_DB), &session->work_options,
                                   &session->error);
    for (size_t i = 0; session->store && i < lw_store_notices(session->store)->count; i++)
        lw_report_caution(&session->report, "the database was upgraded, and %s",
                          lw_store_notices(session->store)->items[i]);
    return session->store != NULL;
}

bool lw_session_changes(lw_session *session, size_t first, lw_spec *changes)
{
    for (size_t i = first; i < session->word_count; i++)
        if (!lw_spec_assign(changes, session->words[i], &session->error))
            return false;
    return true;
}

bool lw_session_reading(lw_session *session, const char *path, lw_reading *reading)
{
    static const char *const separators[] = {"auto", "comma", "semicolon", "tab", "bar", NULL};
    static const char *const decimals[] = {"auto", "point", "comma", NULL};
    static const char *const date_orders[] = {"auto", "dmy", "mdy", "ymd", NULL};
    const lw_arguments *arguments = &session->arguments;
    int separator = 0;
    int decimal = 0;
    int date_order = 0;
    if (!lw_option_choice(arguments, LW_OPT_SEPARATOR, separators, &separator, &session->error) ||
        !lw_option_choice(arguments, LW_OPT_DECIMAL, decimals, &decimal, &session->error) ||
        !lw_option_choice(arguments, LW_OPT_DATES, date_orders, &date_order, &session->error))
        return false;
    *reading = (lw_reading){
        .origin = {.path = path,
                   .encoding = lw_session_option(session, LW_OPT_ENCODING),
                   .separator = "\0,;\t|"[separator]},
        .sheet = lw_session_option(session, LW_OPT_SHEET),
        .styles = {"\0.,"[decimal], (lw_date_order)date_order},
        .maps = arguments->values[LW_OPT_MAP],
        .sets = arguments->values[LW_OPT_SET],
    };
    return true;
}

bool lw_session_max_change(lw_session *session, double *share)
{
    const char *limit = lw_session_option(session, LW_OPT_MAX_CHANGE);
    double percent = 0;
    if (limit && !(lw_scan_number(&limit, &percent) && lw_equal(limit, "%") && percent > 0))
        return LW_FAIL(&session->error, LW_USAGE,
                       "--max-change takes a percentage above 0, as in 30%%");
    *share = percent / 100;
    return true;
}

static bool read_guards(lw_session *session, const lw_file_kind *kind, lw_file_request *request)
{
    const char *limit = lw_session_option(session, LW_OPT_MAX_CHANGE);
    request->is_whole_list = lw_session_option(session, LW_OPT_FULL) != NULL;
    if ((request->is_whole_list && !kind->saves_maps) || (limit && !kind->has_prices))
        return LW_FAIL(&session->error, LW_USAGE,
                       "--full goes with 'import terms', and --max-change with terms or scenarios");
    return lw_session_max_change(session, &request->max_change);
}

bool lw_session_read_file(lw_session *session, lw_file_verb verb)
{
    const lw_file_kind *kind = lw_file_kind_named(verb, session->words[0], &session->error);
    lw_file_request request = {
        .is_dry_run = lw_session_option(session, LW_OPT_DRY_RUN) != NULL,
        .skips_bad = lw_session_option(session, LW_OPT_SKIP_BAD) != NULL,
        .saves_map = lw_session_option(session, LW_OPT_SAVE_MAP) != NULL,
        .adds_items = lw_session_option(session, LW_OPT_ADD) != NULL,
        .is_forced = lw_session_option(session, LW_OPT_FORCE) != NULL,
        .is_before_delivery = lw_session_option(session, LW_OPT_BEFORE_DELIVERY) != NULL,
        .item = lw_session_option(session, LW_OPT_ITEM),
        .into = session->arguments.values[LW_OPT_INTO],
    };
    if (!kind || !read_guards(session, kind, &request) ||
        !lw_session_reading(session, session->words[1], &request.reading))
        return false;
    if (request.saves_map && (!kind->saves_maps || request.reading.maps.count == 0))
        return LW_FAIL(&session->error, LW_USAGE,
                       "--save-map goes with 'import terms' and at least one --map");
    long day = LW_NO_DAY;
    if (!lw_option_day(&session->arguments, LW_OPT_ON, &day, &session->error))
        return false;
    if (((request.adds_items || request.is_forced) && !kind->adds_items) ||
        (request.is_before_delivery && !kind->is_count) || (day != LW_NO_DAY && !kind->is_dated))
        return LW_FAIL(&session->error, LW_USAGE,
                       "--add and --force go with 'import sales', --before-delivery with 'import "
                       "stock', and --on with stock or waste");
    if (day != LW_NO_DAY)
        request.on = lw_date_of_day(day);
    lw_defer_interrupts();
    return kind->use(session->store, &request, &session->work_options, &session->report,
                     &session->error);
}

bool lw_session_save_svg(lw_session *session, char *svg)
{
    const char *path = lw_session_option(session, LW_OPT_SVG);
    const bool ok = lw_check_output(session->store, path, &session->error) &&
                    lw_write_file(path, svg, &session->error);
    free(svg);
    return ok;
}

bool lw_session_save_picture(lw_session *session)
{
    if (!lw_session_option(session, LW_OPT_SVG))
        return true;
    char *svg = lw_report_svg(&session->report);
    return svg ? lw_session_save_svg(session, svg)
               : LW_FAIL(&session->error, LW_BAD_INPUT, "there is nothing here for --svg to draw");
}

void lw_session_confirm(lw_session *session, const char *name, int revision, const char *format,
                        ...)
{
    static const lw_column columns[] = {
        {"name", NULL, LW_AS_TEXT}, {"revision", NULL, LW_AS_WHOLE}, {"message", NULL, LW_AS_TEXT}};
    char message[2 * LW_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    lw_vformat(message, sizeof message, format, arguments);
    va_end(arguments);
    lw_report *report = &session->report;
    lw_report_say(report, LW_PARAGRAPH, "%s", message);
    report->data = report->record = LW_REPORT_TABLE(report, NULL, columns);
    lw_put_text(report->data, name);
    lw_put_id(report->data, revision);
    lw_put_text(report->data, message);
}

lw_proof_effort lw_session_proof(const lw_session *session, lw_proof_effort otherwise)
{
    return lw_session_option(session, LW_OPT_PROVE) ? LW_FULL_PROOF : otherwise;
}
