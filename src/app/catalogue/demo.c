#include "app/catalogue/demo.h"

#include "app/catalogue/edit.h"
#include "app/import/file_kinds.h"
#include "base/file.h"
#include "models/examples.h"
#include "store/catalogue/journal.h"

#include <stdlib.h>

static bool load_papers(lw_store *store, long *added, lw_error *error)
{
    size_t count = 0;
    const lw_example *examples = lw_paper_examples(&count);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        if (lw_scenario_id(store, examples[i].name) != 0)
            continue;
        lw_spec spec = {0};
        lw_saved saved;
        ok = lw_spec_assign_all(&spec, examples[i].assignments, error) &&
             lw_create(store, examples[i].name, &spec, "demo", &saved, error);
        if (ok)
            lw_scenario_relabel(store, lw_scenario_id(store, examples[i].name), LW_LABEL_TAGS,
                                "paper");
        lw_spec_free(&spec);
        ++*added;
    }
    return ok;
}

static bool import_example(lw_store *store, const char *path, const char *content,
                           lw_file_use *import, lw_error *error)
{
    const lw_file_request request = {
        .reading.origin = {.path = path, .content = content ? content : lw_embedded(path)},
        .keeps_existing = true};
    lw_report unread = {0};
    const bool ok = import(store, &request, &(lw_work_options){0}, &unread, error);
    lw_report_free(&unread);
    return ok;
}

static bool load_grocer(lw_store *store, lw_error *error)
{
    char *sales = lw_demo_sales(lw_today_number());
    char *counts = lw_demo_counts(lw_today_number());
    const bool ok =
        import_example(store, "examples/items.csv", NULL, lw_import_scenarios, error) &&
        import_example(store, "examples/terms.csv", NULL, lw_import_terms, error) &&
        import_example(store, "examples/deliveries.csv", NULL, lw_import_terms, error) &&
        import_example(store, "made-up sales", sales, lw_import_sales, error) &&
        import_example(store, "made-up counts", counts, lw_import_stock, error);
    free(sales);
    free(counts);
    return ok;
}

static size_t count_ids(lw_ids ids)
{
    free(ids.items);
    return ids.count;
}

/* Made-up quotes and sales must never mix with real ones, so the grocer needs a database to itself.
 */
static bool has_room_for_grocer(lw_store *store)
{
    return lw_records_stamp(store) == 0 &&
           count_ids(lw_scenario_select(store, &(lw_filter){0})) ==
               count_ids(lw_scenario_select(store, &(lw_filter){.tag = "paper"}));
}

bool lw_load_demo(lw_store *store, lw_report *report, lw_error *error)
{
    static const lw_column columns[] = {{"papers_added", NULL, LW_AS_WHOLE},
                                        {"grocer_added", NULL, LW_AS_FLAG},
                                        {"database", NULL, LW_AS_TEXT}};
    long papers = 0;
    if (!lw_store_write(store, error))
        return false;
    const bool adds_grocer = has_room_for_grocer(store);
    const bool ok =
        load_papers(store, &papers, error) && (!adds_grocer || load_grocer(store, error));
    if (!lw_store_finish(store, ok, error))
        return false;
    lw_report_say(report, LW_LEAD, "Added %ld of the papers' examples (tag paper)%s to %s.", papers,
                  adds_grocer ? " and a made-up grocer with its terms, sales and stock (tag grocer)"
                              : "",
                  lw_store_path(store));
    if (!adds_grocer)
        lw_report_say(report, LW_PARAGRAPH,
                      "The made-up grocer goes only into a database with no records yet; "
                      "choose a new one with --db.");
    report->data = report->record = LW_REPORT_TABLE(report, NULL, columns);
    lw_put_number(report->data, (double)papers);
    lw_put_number(report->data, adds_grocer);
    lw_put_text(report->data, lw_store_path(store));
    return true;
}
