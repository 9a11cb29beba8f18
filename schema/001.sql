-- Format 1. A released migration never changes; a later format adds the next number.
-- Inputs are JSON objects of parameter names and the text that was typed. Times are UTC.

CREATE TABLE scenario (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL UNIQUE,
    revision INTEGER NOT NULL DEFAULT 0,
    note TEXT NOT NULL DEFAULT '',
    tags TEXT NOT NULL DEFAULT '', -- joined by commas
    removed INTEGER NOT NULL DEFAULT 0,
    latest_run INTEGER REFERENCES run -- the last one that was not a what-if
) STRICT;

CREATE TABLE revision (
    scenario INTEGER NOT NULL REFERENCES scenario,
    number INTEGER NOT NULL,
    inputs TEXT NOT NULL CHECK (json_valid(inputs)),
    PRIMARY KEY (scenario, number)
) STRICT;

-- Every change to a scenario. A name, note or tags that were replaced are kept in `previous`.
CREATE TABLE event (
    id INTEGER PRIMARY KEY,
    scenario INTEGER NOT NULL REFERENCES scenario,
    revision INTEGER NOT NULL,
    action TEXT NOT NULL,
    detail TEXT NOT NULL,
    previous TEXT NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL
) STRICT;
CREATE INDEX event_by_scenario ON event (scenario);

CREATE TABLE run (
    id INTEGER PRIMARY KEY,
    scenario INTEGER NOT NULL,
    revision INTEGER NOT NULL,
    inputs TEXT NOT NULL CHECK (json_valid(inputs)), -- as solved, with the supplier's terms
    quoted TEXT NOT NULL,     -- the inputs that came from a quote, joined by commas
    overridden TEXT NOT NULL, -- the inputs given for this run alone
    fingerprint INTEGER NOT NULL, -- of every supplier's inputs; a change makes the run outdated
    version TEXT NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL,
    model TEXT NOT NULL,
    status TEXT NOT NULL,
    objective TEXT NOT NULL,
    supplier TEXT NOT NULL,
    case_name TEXT NOT NULL,
    warnings TEXT NOT NULL,
    notes TEXT NOT NULL,
    value REAL, cycle REAL, stockout REAL, order_qty REAL, max_stock REAL, max_backlog REAL,
    ads REAL, price REAL, unit_cost REAL, credit_period REAL, tier REAL, packs REAL,
    trucks REAL, pay_time REAL, reorder_point REAL, orders_in_transit REAL, units_bought REAL,
    units_sold REAL, units_decayed REAL, units_lost REAL, waste REAL, fill_rate REAL,
    sales REAL, salvage REAL, interest_earned REAL, purchases REAL, ordering REAL, freight REAL,
    holding REAL, spoilage REAL, backorders REAL, lost_sales REAL, interest_charged REAL,
    advertising REAL,
    FOREIGN KEY (scenario, revision) REFERENCES revision
) STRICT;
CREATE INDEX run_by_scenario ON run (scenario);

-- A study of a run: kind is sensitivity or sweep, and request holds its options.
CREATE TABLE study (
    id INTEGER PRIMARY KEY,
    run INTEGER NOT NULL REFERENCES run,
    kind TEXT NOT NULL,
    request TEXT NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL
) STRICT;
CREATE INDEX study_by_run ON study (run);

CREATE TABLE study_point (
    study INTEGER NOT NULL REFERENCES study,
    position INTEGER NOT NULL,
    parameter TEXT NOT NULL,
    change_percent REAL,
    parameter_value REAL,
    parameter2_value REAL,
    status TEXT NOT NULL,
    case_name TEXT NOT NULL,
    supplier TEXT NOT NULL,
    reason TEXT NOT NULL,
    kept_value REAL, -- the objective if the run's policy is kept
    value REAL, cycle REAL, stockout REAL, order_qty REAL, max_stock REAL, max_backlog REAL,
    ads REAL, price REAL, unit_cost REAL, credit_period REAL, tier REAL,
    PRIMARY KEY (study, position)
) STRICT, WITHOUT ROWID;

-- The findings of a study whose kind is risk.
CREATE TABLE study_figure (
    study INTEGER NOT NULL REFERENCES study,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    value REAL,
    label TEXT NOT NULL,
    PRIMARY KEY (study, position)
) STRICT, WITHOUT ROWID;

-- kind is demand or decay. A fit that went into no scenario has none.
CREATE TABLE fit (
    id INTEGER PRIMARY KEY,
    scenario INTEGER REFERENCES scenario,
    revision INTEGER,
    kind TEXT NOT NULL,
    summary TEXT NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL
) STRICT;

CREATE TABLE fit_estimate (
    fit INTEGER NOT NULL REFERENCES fit,
    item TEXT NOT NULL,
    form TEXT NOT NULL,
    chosen INTEGER NOT NULL,
    parameter TEXT NOT NULL,
    estimate REAL,
    standard_error REAL
) STRICT;

CREATE TABLE import (
    id INTEGER PRIMARY KEY,
    source TEXT NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL
) STRICT;

-- Rows with one supplier, item, supplier_sku and valid_from form a ladder. Empty text is "none",
-- and a row with no item holds its supplier's defaults.
CREATE TABLE quote (
    id INTEGER PRIMARY KEY,
    supplier TEXT NOT NULL COLLATE NOCASE,
    item TEXT NOT NULL COLLATE NOCASE,
    supplier_sku TEXT NOT NULL,
    valid_from TEXT NOT NULL,
    valid_to TEXT NOT NULL,
    currency TEXT NOT NULL,
    discount_kind TEXT NOT NULL,
    min_qty REAL, unit_cost REAL, credit_days REAL, cash_discount REAL, discount_days REAL,
    lead_days REAL, pack_size REAL, max_order REAL, charge_rate REAL, order_cost REAL,
    truck_capacity REAL, truck_cost REAL, unit_freight REAL,
    item_code TEXT NOT NULL COLLATE NOCASE, -- the two halves of an item written "[CODE] Name"
    item_label TEXT NOT NULL COLLATE NOCASE,
    import INTEGER NOT NULL REFERENCES import,
    replaced_by INTEGER REFERENCES import
) STRICT;
CREATE INDEX quote_by_item ON quote (item, supplier, supplier_sku, valid_from);
CREATE INDEX quote_by_item_code ON quote (item_code) WHERE item_code != '';
CREATE INDEX quote_by_item_label ON quote (item_label) WHERE item_label != '';
CREATE INDEX quote_by_currency ON quote (currency) WHERE replaced_by IS NULL AND item != '';

-- One unit of code is worth rate units of home. The newest row names today's home currency.
CREATE TABLE currency (
    id INTEGER PRIMARY KEY,
    code TEXT NOT NULL,
    home TEXT NOT NULL,
    rate REAL NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL
) STRICT;

-- Saved --map options, one a line, and the headings of the file that they were made for.
CREATE TABLE mapping (
    id INTEGER PRIMARY KEY,
    supplier TEXT NOT NULL COLLATE NOCASE,
    headings TEXT NOT NULL,
    maps TEXT NOT NULL
) STRICT;

CREATE TABLE plan (
    id INTEGER PRIMARY KEY,
    tag TEXT NOT NULL,
    terms_date TEXT NOT NULL,
    first_run INTEGER NOT NULL REFERENCES run, -- a plan's runs are numbered in a row
    last_run INTEGER NOT NULL REFERENCES run,
    user TEXT NOT NULL,
    time TEXT NOT NULL
) STRICT;

-- History is only ever added to, whoever opens the file.
CREATE TRIGGER revision_stays BEFORE UPDATE ON revision BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;
CREATE TRIGGER event_stays BEFORE UPDATE ON event BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;
CREATE TRIGGER run_stays BEFORE UPDATE ON run BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;
CREATE TRIGGER revision_is_kept BEFORE DELETE ON revision BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;
CREATE TRIGGER event_is_kept BEFORE DELETE ON event BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;
CREATE TRIGGER run_is_kept BEFORE DELETE ON run BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;

-- The views are for people who bring sqlite3; lotwise-files(5) describes them.

CREATE VIEW scenarios AS
SELECT name, coalesce(json_extract(inputs, '$.model'), 'general') AS model, scenario.revision, tags,
       note, latest_run, inputs
FROM scenario JOIN revision ON revision.scenario = scenario.id AND number = scenario.revision
WHERE NOT removed;

CREATE VIEW scenario_inputs AS
SELECT name, number AS revision, input.key AS parameter, input.value AS value
FROM scenario JOIN revision ON revision.scenario = scenario.id, json_each(inputs) AS input;

CREATE VIEW runs AS
SELECT scenario.name, run.* FROM run JOIN scenario ON scenario.id = run.scenario;

CREATE VIEW changes AS
SELECT name, event.revision, action, detail, previous, user, time
FROM event JOIN scenario ON scenario.id = event.scenario;

CREATE VIEW sensitivities AS
SELECT name, run, kind, request, study_point.*
FROM study_point JOIN study ON study.id = study JOIN run ON run.id = run
JOIN scenario ON scenario.id = run.scenario;

CREATE VIEW terms AS
SELECT quote.*, source, user, time
FROM quote JOIN import ON import.id = import WHERE replaced_by IS NULL;

CREATE VIEW plans AS
SELECT plan.id AS plan, tag, terms_date, runs.*
FROM plan JOIN runs ON runs.id BETWEEN first_run AND last_run;

CREATE VIEW risks AS
SELECT scenario.name, run, request, study_figure.name AS figure, study_figure.value, label
FROM study_figure JOIN study ON study.id = study JOIN run ON run.id = run
JOIN scenario ON scenario.id = run.scenario;

CREATE VIEW fits AS
SELECT name, fit.revision, kind, summary, user, time, fit_estimate.*
FROM fit_estimate JOIN fit ON fit.id = fit LEFT JOIN scenario ON scenario.id = fit.scenario;
