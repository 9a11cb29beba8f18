#include "app/demo.h"

#include "analysis/papers.h"
#include "app/edit.h"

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

bool lw_load_demo(lw_store *store, lw_report *report, lw_error *error)
{
    static const lw_column columns[] = {{"added", NULL, LW_AS_WHOLE},
                                        {"database", NULL, LW_AS_TEXT}};
    long added = 0;
    if (!lw_store_write(store, error) ||
        !lw_store_finish(store, load_papers(store, &added, error), error))
        return false;
    lw_report_say(report, LW_LEAD, "Added %ld example%s to %s.", added, lw_plural((double)added),
                  lw_store_path(store));
    report->data = report->record = LW_REPORT_TABLE(report, NULL, columns);
    lw_put_number(report->data, (double)added);
    lw_put_text(report->data, lw_store_path(store));
    return true;
}
