-- Format 2. name_key() is lotwise's own function: it gives names that look alike one key, where
-- NOCASE folds only ASCII. Keys are stored, so that any program can still read the file.

ALTER TABLE scenario ADD COLUMN name_key TEXT NOT NULL DEFAULT '';
UPDATE scenario SET name_key = name_key(name);
CREATE INDEX scenario_by_name_key ON scenario (name_key);

ALTER TABLE quote ADD COLUMN item_key TEXT NOT NULL DEFAULT '';
ALTER TABLE quote ADD COLUMN supplier_key TEXT NOT NULL DEFAULT '';
ALTER TABLE quote ADD COLUMN code_key TEXT NOT NULL DEFAULT '';
ALTER TABLE quote ADD COLUMN label_key TEXT NOT NULL DEFAULT '';
DROP INDEX quote_by_item;
DROP INDEX quote_by_item_code;
DROP INDEX quote_by_item_label;
UPDATE quote SET item_key = name_key(item), supplier_key = name_key(supplier),
                 code_key = name_key(item_code), label_key = name_key(item_label);
CREATE INDEX quote_by_item ON quote (item_key, supplier_key, supplier_sku, valid_from);
DROP INDEX quote_by_currency;
CREATE INDEX quote_by_currency ON quote (currency) WHERE replaced_by IS NULL AND currency != '';
CREATE INDEX quote_by_code ON quote (code_key) WHERE code_key != '';
CREATE INDEX quote_by_label ON quote (label_key) WHERE label_key != '';

-- Ladders that only a spelling kept apart are now one, so the later list replaces the earlier.
UPDATE quote SET replaced_by = later.import
FROM (SELECT old.id, min(new.import) AS import FROM quote AS old JOIN quote AS new
      USING (item_key, supplier_key, supplier_sku, valid_from)
      WHERE old.replaced_by IS NULL AND new.replaced_by IS NULL
        AND (new.import > old.import OR new.import = old.import AND new.id > old.id
             AND (old.item = '' OR coalesce(new.min_qty, 0) = coalesce(old.min_qty, 0)))
      GROUP BY old.id) AS later
WHERE quote.id = later.id;

-- delivery_days has a bit for each weekday, from 1 for Monday.
ALTER TABLE quote ADD COLUMN delivery_days REAL;
ALTER TABLE quote ADD COLUMN delivery_fee REAL;
ALTER TABLE quote ADD COLUMN free_delivery_from REAL;
ALTER TABLE quote ADD COLUMN min_order_value REAL;
CREATE INDEX quote_of_whole_delivery ON quote (supplier_key, valid_from)
WHERE replaced_by IS NULL AND coalesce(delivery_fee, free_delivery_from, min_order_value) IS NOT NULL;

ALTER TABLE plan ADD COLUMN note TEXT NOT NULL DEFAULT '';
ALTER TABLE plan ADD COLUMN budget_gain REAL;
ALTER TABLE plan ADD COLUMN for_other_day INTEGER NOT NULL DEFAULT 0;
UPDATE plan SET for_other_day = terms_date != date(time, 'localtime');

-- No policy betters the bound. Runs from before have none, and no reason for stopping.
ALTER TABLE run ADD COLUMN bound REAL;
ALTER TABLE run ADD COLUMN stopped TEXT NOT NULL DEFAULT '';
-- While these still match the terms, the run is not outdated, and its fingerprint need not be checked.
ALTER TABLE run ADD COLUMN terms_stamp INTEGER;
ALTER TABLE run ADD COLUMN terms_day INTEGER;

-- An undo and a withdrawal are imports too. Each owns a run of events, and a sales file its days.
ALTER TABLE import ADD COLUMN kind TEXT NOT NULL DEFAULT 'terms';
ALTER TABLE import ADD COLUMN undoes INTEGER REFERENCES import;
ALTER TABLE import ADD COLUMN first_event INTEGER;
ALTER TABLE import ADD COLUMN last_event INTEGER;
ALTER TABLE import ADD COLUMN first_day INTEGER;
ALTER TABLE import ADD COLUMN last_day INTEGER;
CREATE UNIQUE INDEX import_by_undone ON import (undoes);
CREATE TABLE plan_rhythm (
    plan INTEGER NOT NULL REFERENCES plan,
    supplier_key TEXT NOT NULL,
    interval REAL NOT NULL,
    note TEXT NOT NULL,
    PRIMARY KEY (plan, supplier_key)
) STRICT;

DROP VIEW terms;
CREATE VIEW terms AS
SELECT quote.id, supplier, item, supplier_sku, valid_from, valid_to, currency, discount_kind,
       min_qty, unit_cost, credit_days, cash_discount, discount_days, lead_days, pack_size,
       max_order, charge_rate, order_cost, truck_capacity, truck_cost, unit_freight, item_code,
       item_label, import, replaced_by, source, user, time,
       delivery_days, delivery_fee, free_delivery_from, min_order_value,
       CASE WHEN valid_from > today THEN 'future'
            WHEN valid_to != '' AND valid_to < today THEN 'expired'
            WHEN EXISTS (SELECT 1 FROM quote AS later
                         WHERE (later.item_key, later.supplier_key, later.supplier_sku)
                               = (quote.item_key, quote.supplier_key, quote.supplier_sku)
                           AND later.valid_from > quote.valid_from AND later.valid_from <= today
                           AND (later.valid_to = '' OR later.valid_to >= today)
                           AND later.replaced_by IS NULL) THEN 'superseded'
            ELSE 'current' END AS state
FROM quote JOIN import ON import.id = import, (SELECT date('now', 'localtime') AS today)
WHERE replaced_by IS NULL;

-- Day by day. A column named for a day holds days since 1970; the views show dates.

-- What the history shows of imports, orders, simulations and defaults.
CREATE TABLE journal (
    id INTEGER PRIMARY KEY,
    scenario INTEGER REFERENCES scenario,
    action TEXT NOT NULL,
    detail TEXT NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL,
    import INTEGER REFERENCES import
) STRICT;
CREATE INDEX journal_by_scenario ON journal (scenario);
INSERT INTO journal (action, detail, user, time, import)
SELECT 'import', 'import ' || id || ': terms from ' || source, user, time, id FROM import ORDER BY id;

-- The newest row holds.
CREATE TABLE default_set (
    id INTEGER PRIMARY KEY,
    inputs TEXT NOT NULL CHECK (json_valid(inputs))
) STRICT;

CREATE TABLE sales_item (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    name_key TEXT NOT NULL UNIQUE,
    other_key TEXT NOT NULL, -- of its code, if the file had a name too
    changed_by INTEGER REFERENCES import
) STRICT;
CREATE INDEX sales_item_by_other_key ON sales_item (other_key) WHERE other_key != '';

-- The days that files have covered. One of them with no row in `sale` had no sales.
CREATE TABLE sales_span (
    item INTEGER NOT NULL,
    first_day INTEGER NOT NULL,
    last_day INTEGER NOT NULL,
    PRIMARY KEY (item, first_day)
) STRICT, WITHOUT ROWID;

-- The parts of those that each import was the first to cover.
CREATE TABLE added_span (
    import INTEGER NOT NULL,
    item INTEGER NOT NULL,
    first_day INTEGER NOT NULL,
    last_day INTEGER NOT NULL,
    PRIMARY KEY (import, item, first_day)
) STRICT, WITHOUT ROWID;

-- kind is 0, 1 for sold out, or 2 for a share of a longer period's total. These two tables have no
-- foreign keys, which would double the time of a large import.
CREATE TABLE sale (
    item INTEGER NOT NULL,
    day INTEGER NOT NULL,
    units REAL NOT NULL,
    price REAL,
    kind INTEGER NOT NULL,
    import INTEGER NOT NULL,
    PRIMARY KEY (item, day)
) STRICT, WITHOUT ROWID;

CREATE TABLE replaced_sale (
    item INTEGER NOT NULL,
    day INTEGER NOT NULL,
    units REAL NOT NULL,
    price REAL,
    kind INTEGER NOT NULL,
    import INTEGER NOT NULL,
    replaced_by INTEGER NOT NULL
) STRICT;

-- An empty item is the whole shop.
CREATE TABLE calendar_event (
    id INTEGER PRIMARY KEY,
    item TEXT NOT NULL,
    item_key TEXT NOT NULL,
    event TEXT NOT NULL,
    first_day INTEGER NOT NULL,
    last_day INTEGER NOT NULL,
    import INTEGER NOT NULL REFERENCES import,
    replaced_by INTEGER REFERENCES import
) STRICT;
CREATE INDEX calendar_event_by_item ON calendar_event (item_key, first_day);

-- Rows with one item, day and import are the lots of one count.
CREATE TABLE counted_lot (
    id INTEGER PRIMARY KEY,
    item TEXT NOT NULL,
    item_key TEXT NOT NULL,
    day INTEGER NOT NULL,
    units REAL NOT NULL,
    expiry_day INTEGER,
    received_day INTEGER,
    import INTEGER NOT NULL REFERENCES import,
    replaced_by INTEGER REFERENCES import
) STRICT;
CREATE INDEX counted_lot_by_item ON counted_lot (item_key, day);

-- A change to a line adds a row with the same `line`, and the newest holds.
CREATE TABLE order_line (
    id INTEGER PRIMARY KEY,
    line INTEGER NOT NULL,
    item TEXT NOT NULL,
    item_key TEXT NOT NULL,
    supplier TEXT NOT NULL,
    units REAL NOT NULL,
    unit_cost REAL,
    due_day INTEGER NOT NULL,
    placed_day INTEGER,   -- none for a line that was imported
    state TEXT NOT NULL,  -- open, received or cancelled
    advised REAL,         -- the units that lotwise advised
    inputs TEXT,          -- as JSON: the scenario with its terms, and the stock and forecast
    import INTEGER REFERENCES import,
    user TEXT NOT NULL,
    time TEXT NOT NULL
) STRICT;
CREATE INDEX order_line_by_item ON order_line (item_key, due_day);
CREATE INDEX order_line_by_line ON order_line (line);

CREATE TABLE simulation (
    journal INTEGER NOT NULL REFERENCES journal,
    revision INTEGER NOT NULL,
    rule TEXT NOT NULL,
    first_day INTEGER NOT NULL,
    last_day INTEGER NOT NULL,
    seed INTEGER, -- none if the demand was recorded sales
    profit REAL, fill_rate REAL, waste REAL
) STRICT;

CREATE TRIGGER journal_stays BEFORE UPDATE ON journal BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;
CREATE TRIGGER journal_is_kept BEFORE DELETE ON journal BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;
CREATE TRIGGER order_line_stays BEFORE UPDATE ON order_line BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;
CREATE TRIGGER order_line_is_kept BEFORE DELETE ON order_line BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;

-- REPLACE deletes without firing a delete trigger, so it is stopped as it inserts.
CREATE TRIGGER revision_is_not_replaced BEFORE INSERT ON revision
WHEN EXISTS (SELECT 1 FROM revision WHERE rowid = new.rowid OR scenario = new.scenario AND number = new.number)
BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;
CREATE TRIGGER event_is_not_replaced BEFORE INSERT ON event
WHEN new.id > 0 AND EXISTS (SELECT 1 FROM event WHERE id = new.id)
BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;
CREATE TRIGGER run_is_not_replaced BEFORE INSERT ON run
WHEN new.id > 0 AND EXISTS (SELECT 1 FROM run WHERE id = new.id)
BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;
CREATE TRIGGER journal_is_not_replaced BEFORE INSERT ON journal
WHEN new.id > 0 AND EXISTS (SELECT 1 FROM journal WHERE id = new.id)
BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;
CREATE TRIGGER order_line_is_not_replaced BEFORE INSERT ON order_line
WHEN new.id > 0 AND EXISTS (SELECT 1 FROM order_line WHERE id = new.id)
BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;

CREATE VIEW imports AS
SELECT id AS import, kind, source, user, time, undoes,
       (SELECT id FROM import AS undo WHERE undo.undoes = import.id) AS undone_by
FROM import;

CREATE VIEW sales AS
SELECT name AS item, date(day * 86400, 'unixepoch') AS date, units, price, kind = 1 AS sold_out, import
FROM sale JOIN sales_item ON id = item;

CREATE VIEW replaced_sales AS
SELECT name AS item, date(day * 86400, 'unixepoch') AS date, units, price, kind = 1 AS sold_out, import,
       replaced_by
FROM replaced_sale JOIN sales_item ON id = item;

CREATE VIEW calendar AS
SELECT item, event, date(first_day * 86400, 'unixepoch') AS date,
       date(last_day * 86400, 'unixepoch') AS end, import
FROM calendar_event WHERE replaced_by IS NULL;

CREATE VIEW counts AS
SELECT item, date(day * 86400, 'unixepoch') AS counted, units,
       date(expiry_day * 86400, 'unixepoch') AS expires,
       date(received_day * 86400, 'unixepoch') AS received, import
FROM counted_lot WHERE replaced_by IS NULL;

CREATE VIEW orders AS
SELECT line, item, supplier, units, unit_cost, date(due_day * 86400, 'unixepoch') AS due,
       date(placed_day * 86400, 'unixepoch') AS placed, state, advised, inputs, user, time
FROM order_line AS own WHERE id = (SELECT max(id) FROM order_line WHERE line = own.line);

CREATE VIEW simulations AS
SELECT name, simulation.revision, rule, date(first_day * 86400, 'unixepoch') AS first_date,
       date(last_day * 86400, 'unixepoch') AS last_date, seed, profit, fill_rate, waste, user, time
FROM simulation JOIN journal ON journal.id = journal JOIN scenario ON scenario.id = scenario;
