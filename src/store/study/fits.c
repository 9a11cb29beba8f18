#include "store/study/fits.h"

#include "store/sql.h"

int64_t lw_fit_insert(lw_store *store, int64_t scenario_id, int revision, const char *kind,
                      const char *summary)
{
    return lw_sql_run(store,
                      lw_sql(store,
                             "INSERT INTO fit (scenario, revision, kind, summary, user, time) "
                             "VALUES (nullif(?, 0), nullif(?, 0), ?, ?, ?, " LW_SQL_NOW ")",
                             "inttt", scenario_id, revision, kind, summary, store->user));
}

void lw_fit_insert_estimates(lw_store *store, int64_t id, const lw_fit *fit)
{
    for (size_t i = 0; i < fit->form_count; i++) {
        const lw_form *form = &fit->forms[i];
        for (size_t j = 0; j < form->count; j++)
            lw_sql_run(store, lw_sql(store, "INSERT INTO fit_estimate VALUES (?, ?, ?, ?, ?, ?, ?)",
                                     "ittntdd", id, fit->item, form->name, i == fit->chosen,
                                     lw_name_of(form->estimates[j].parameter),
                                     form->estimates[j].value, form->estimates[j].error));
    }
}
