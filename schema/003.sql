-- Format 3: items with their aliases, a shop in every key, and one ledger of movements.
-- spelling_key() is name_key() without the folds that join different words, such as Maße and Masse.

-- Until shops are named there is one, with no name.
CREATE TABLE shop (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    name_key TEXT NOT NULL UNIQUE,
    is_closed INTEGER NOT NULL DEFAULT 0
) STRICT;
INSERT INTO shop (name, name_key) VALUES ('', '');

CREATE TABLE item (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL
) STRICT;

-- A name or code of an item. Records point to the alias that they came under, so that a merge moves
-- only aliases, and can be undone.
CREATE TABLE alias (
    id INTEGER PRIMARY KEY,
    item INTEGER NOT NULL REFERENCES item,
    name TEXT NOT NULL,
    name_key TEXT,                        -- none once another item has taken the name
    is_former INTEGER NOT NULL DEFAULT 0, -- renamed or merged away, so a new item may take it
    terms_key TEXT,                       -- the item_key of its quotes, if that is not name_key
    lent_by INTEGER REFERENCES scenario,  -- whose own name it is, while that one's `item` is another
    lent_from INTEGER REFERENCES item,
    sold_as TEXT,                         -- as the first file of sales wrote it
    changed_by INTEGER REFERENCES import  -- the last that changed its sales
) STRICT;
CREATE INDEX alias_by_name_key ON alias (name_key);
CREATE INDEX alias_by_item ON alias (item);
CREATE INDEX alias_with_terms_key ON alias (name_key) WHERE terms_key IS NOT NULL;
CREATE INDEX alias_by_lender ON alias (lent_by) WHERE lent_by IS NOT NULL;

-- An alias as it was before an import moved it.
CREATE TABLE moved_alias (
    import INTEGER NOT NULL REFERENCES import,
    alias INTEGER NOT NULL REFERENCES alias,
    item INTEGER NOT NULL REFERENCES item,
    is_former INTEGER NOT NULL,
    terms_key TEXT,
    lent_by INTEGER,
    lent_from INTEGER,
    PRIMARY KEY (import, alias)
) STRICT, WITHOUT ROWID;

-- Of its `item`, or else of its name.
ALTER TABLE scenario ADD COLUMN alias INTEGER REFERENCES alias;
CREATE INDEX scenario_by_alias ON scenario (alias);

-- Its price came from the till, and nobody has typed another.
ALTER TABLE scenario ADD COLUMN follows_till INTEGER NOT NULL DEFAULT 0;
UPDATE scenario SET follows_till = 1 FROM (
    SELECT scenario AS id, max(id) AS made FROM event WHERE action = 'new' AND detail LIKE 'from the sales in %' GROUP BY 1
) AS added
WHERE scenario.id = added.id AND (
    SELECT count(DISTINCT coalesce(inputs ->> 'price', '')) = 1 AND min(inputs ->> 'price') IS NOT NULL FROM revision
    WHERE revision.scenario = added.id AND number >= (SELECT revision FROM event WHERE id = made));

-- The last day of activity after which Today has said that an item is inactive.
CREATE TABLE inactive_notice (
    shop INTEGER NOT NULL REFERENCES shop,
    item INTEGER NOT NULL REFERENCES item,
    last_active_day INTEGER,
    PRIMARY KEY (shop, item)
) STRICT, WITHOUT ROWID;

-- Rows that 0.1.0 wrote into a file of format 2 have no keys, and so replaced nothing either.
UPDATE scenario SET name_key = name_key(name) WHERE name_key != name_key(name);
CREATE TEMP TABLE unkeyed AS SELECT DISTINCT import FROM quote WHERE supplier_key = '' AND supplier != '';
UPDATE quote SET item_key = name_key(item), supplier_key = name_key(supplier),
                 code_key = name_key(item_code), label_key = name_key(item_label)
WHERE import IN unkeyed;
UPDATE quote SET replaced_by = later.import
FROM (SELECT old.id, min(new.import) AS import FROM quote AS old JOIN quote AS new
      USING (item_key, supplier_key, supplier_sku, valid_from)
      WHERE EXISTS (SELECT 1 FROM unkeyed) AND (old.import IN unkeyed OR new.import IN unkeyed)
        AND old.replaced_by IS NULL AND new.replaced_by IS NULL AND new.import > old.import
      GROUP BY old.id) AS later
WHERE quote.id = later.id;

-- Items. Those with sales keep their numbers, and their codes become aliases.

INSERT INTO item SELECT id, name FROM sales_item;
INSERT INTO alias (id, item, name, name_key, sold_as, changed_by)
SELECT id, id, name, name_key, name, changed_by FROM sales_item;
INSERT INTO alias (item, name, name_key)
SELECT min(id), other_key, other_key FROM sales_item
WHERE other_key != '' AND other_key NOT IN (SELECT name_key FROM sales_item)
  AND id IN (SELECT item FROM sales_span)
GROUP BY other_key;

CREATE TEMP TABLE wanted (scenario INTEGER PRIMARY KEY, name, has_item);
INSERT INTO wanted
SELECT id, coalesce(inputs ->> 'item', name), inputs ->> 'item' IS NOT NULL
FROM scenario JOIN revision ON revision.scenario = id AND number = scenario.revision;

-- Every spelling in use. It claims an item of its own if a scenario goes by it, or if 0.1.0 held
-- quotes under it apart. A name in capitals may stand for either spelling.
CREATE TEMP TABLE spelled (spelling PRIMARY KEY, name, name_key, claims, item) WITHOUT ROWID;
INSERT OR IGNORE INTO spelled SELECT spelling_key(name), name, name_key(name), 1, NULL FROM wanted;
INSERT OR IGNORE INTO spelled
SELECT spelling_key(item), item, item_key, 1, NULL FROM quote
WHERE import IN (SELECT id FROM import WHERE first_event IS NULL) AND item != upper(item) COLLATE BINARY
  AND item_key IN (SELECT item_key FROM quote WHERE spelling_key(item) != item_key
                   UNION SELECT name_key FROM spelled WHERE spelling != name_key);
INSERT OR IGNORE INTO spelled
SELECT spelling_key(name), name, name_key(name), 0, NULL
FROM (SELECT item AS name FROM counted_lot UNION SELECT item FROM order_line
      UNION SELECT item FROM calendar_event WHERE item != ''
      UNION SELECT name FROM scenario JOIN (SELECT scenario FROM wanted WHERE has_item) ON id = scenario
            WHERE id IN (SELECT scenario FROM event WHERE action = 'rename'));
CREATE INDEX temp.spelled_by_name_key ON spelled (name_key);
CREATE TEMP TABLE apart AS SELECT name_key FROM spelled WHERE claims GROUP BY name_key HAVING count(*) > 1;

DELETE FROM spelled WHERE EXISTS (
    SELECT 1 FROM alias WHERE name_key = spelled.name_key AND spelling_key(name) = spelling);
UPDATE spelled SET item = numbered.item
FROM (SELECT spelling, (SELECT coalesce(max(id), 0) FROM item) + row_number() OVER () AS item
      FROM spelled AS own
      WHERE claims AND name_key IN apart
         OR name_key NOT IN (SELECT name_key FROM alias)
        AND spelling = (SELECT spelling FROM spelled WHERE name_key = own.name_key
                        ORDER BY claims DESC, spelling)) AS numbered
WHERE spelled.spelling = numbered.spelling;
INSERT INTO item SELECT item, name FROM spelled WHERE item IS NOT NULL;
INSERT INTO alias (item, name, name_key) SELECT item, name, name_key FROM spelled WHERE item IS NOT NULL;
INSERT INTO alias (item, name, name_key)
SELECT (SELECT item FROM alias WHERE name_key = spelled.name_key ORDER BY id), name, name_key
FROM spelled WHERE item IS NULL;

CREATE TEMP TABLE alias_of (spelling PRIMARY KEY, alias) WITHOUT ROWID;
INSERT OR IGNORE INTO alias_of SELECT spelling_key(name), id FROM alias;
UPDATE scenario SET alias = alias_of.alias
FROM wanted JOIN alias_of ON spelling = spelling_key(wanted.name) WHERE scenario.id = wanted.scenario;

-- Items that format 2 took for one get their own quotes back.
UPDATE alias SET terms_key = spelling_key(name) WHERE name_key IN apart AND spelling_key(name) != name_key;
UPDATE quote SET item_key = spelling_key(item)
WHERE item_key IN apart AND spelling_key(item) IN (SELECT terms_key FROM alias WHERE terms_key IS NOT NULL);
UPDATE quote AS old SET replaced_by = NULL
WHERE EXISTS (SELECT 1 FROM apart) AND name_key(item) IN apart
  AND EXISTS (SELECT 1 FROM quote WHERE import = old.replaced_by AND supplier_key = old.supplier_key
              AND item_key != old.item_key AND name_key(item) = name_key(old.item))
  AND NOT EXISTS (SELECT 1 FROM quote WHERE import > old.import AND valid_from IN ('', old.valid_from)
                  AND (item_key, supplier_key, supplier_sku) = (old.item_key, old.supplier_key, old.supplier_sku))
  AND NOT EXISTS (SELECT 1 FROM import WHERE id > old.import AND kind = 'withdrawal'
                  AND name_key(source) = old.supplier_key);

-- Of the scenarios that share an item, one is live and the rest are what-ifs.
CREATE VIEW scenario_item AS
SELECT scenario.id AS scenario, alias.item,
       (SELECT other.id FROM item JOIN alias AS sibling ON sibling.item = item.id
        JOIN scenario AS other ON other.alias = sibling.id
        WHERE item.id = alias.item AND NOT other.removed
        ORDER BY other.name != item.name,
                 other.name_key NOT IN (SELECT name_key FROM alias WHERE item = item.id AND name = item.name),
                 other.id) AS live
FROM scenario JOIN alias ON alias.id = scenario.alias WHERE NOT removed;

-- A scenario with an `item` also found the records under its own name. If it was renamed, both
-- names are now the item's for good; else it lends its own.
CREATE TEMP TABLE own_name AS
SELECT scenario.id AS scenario, scenario.name, own.id AS own, own.item AS own_item, linked.id AS linked,
       linked.item, coalesce(linked.terms_key, linked.name_key) AS terms_key,
       EXISTS (SELECT 1 FROM event WHERE event.scenario = scenario.id AND action = 'rename'
               AND name_key(previous) = linked.name_key)
       AND linked.name_key NOT IN (SELECT name_key FROM scenario WHERE NOT removed) AS was_renamed
FROM wanted JOIN scenario ON scenario.id = wanted.scenario JOIN alias AS linked ON linked.id = scenario.alias
JOIN alias_of ON spelling = spelling_key(scenario.name) JOIN alias AS own ON own.id = alias_of.alias
JOIN scenario_item ON scenario_item.scenario = scenario.id
WHERE has_item AND live = scenario.id AND own.item != linked.item
  AND own.item NOT IN (SELECT item FROM scenario_item);
-- If both names have sales they stay apart, but the counts and orders remain the scenario's.
CREATE TEMP TABLE sold_apart AS SELECT * FROM own_name WHERE NOT was_renamed
    AND own_item IN (SELECT item FROM sales_span) AND item IN (SELECT item FROM sales_span);
DELETE FROM own_name WHERE scenario IN (SELECT scenario FROM sold_apart);
UPDATE alias_of SET alias = linked FROM sold_apart WHERE alias = own;
UPDATE alias SET item = own_name.item, terms_key = iif(was_renamed, own_name.terms_key, alias.terms_key),
                 lent_by = iif(was_renamed, NULL, scenario), lent_from = iif(was_renamed, NULL, own_item)
FROM own_name WHERE alias.item = own_item;
UPDATE alias SET is_former = 1 WHERE id IN (SELECT linked FROM own_name WHERE was_renamed);
UPDATE item SET name = own_name.name FROM own_name WHERE item.id = own_name.item AND was_renamed;

-- Sales, by shop and alias. Their columns are described in format 2.

DROP VIEW sales;
DROP VIEW replaced_sales;
DROP TABLE sales_item;
ALTER TABLE sale RENAME TO old_sale;
ALTER TABLE sales_span RENAME TO old_sales_span;
ALTER TABLE added_span RENAME TO old_added_span;
ALTER TABLE replaced_sale RENAME TO old_replaced_sale;

CREATE TABLE sales_span (
    shop INTEGER NOT NULL,
    alias INTEGER NOT NULL,
    first_day INTEGER NOT NULL,
    last_day INTEGER NOT NULL,
    PRIMARY KEY (shop, alias, first_day)
) STRICT, WITHOUT ROWID;

CREATE TABLE added_span (
    import INTEGER NOT NULL,
    shop INTEGER NOT NULL,
    alias INTEGER NOT NULL,
    first_day INTEGER NOT NULL,
    last_day INTEGER NOT NULL,
    PRIMARY KEY (import, shop, alias, first_day)
) STRICT, WITHOUT ROWID;

CREATE TABLE sale (
    shop INTEGER NOT NULL,
    alias INTEGER NOT NULL,
    day INTEGER NOT NULL,
    units REAL NOT NULL,
    price REAL,
    kind INTEGER NOT NULL,
    import INTEGER NOT NULL,
    lines INTEGER,   -- of the till, where it gave times
    last_share REAL, -- of the other items' lines that day, that came before its last
    mean_share REAL, -- the same for the mean of its times
    PRIMARY KEY (shop, alias, day)
) STRICT, WITHOUT ROWID;

CREATE TABLE replaced_sale (
    shop INTEGER NOT NULL,
    alias INTEGER NOT NULL,
    day INTEGER NOT NULL,
    units REAL NOT NULL,
    price REAL,
    kind INTEGER NOT NULL,
    import INTEGER NOT NULL,
    lines INTEGER,
    last_share REAL,
    mean_share REAL,
    replaced_by INTEGER NOT NULL
) STRICT;

-- The shop's hours, from tills that give times, in minutes after midnight. The last import holds.
CREATE TABLE trading_day (
    shop INTEGER NOT NULL REFERENCES shop,
    day INTEGER NOT NULL,
    import INTEGER NOT NULL REFERENCES import,
    first_minute INTEGER NOT NULL,
    last_minute INTEGER NOT NULL,
    is_partial INTEGER NOT NULL, -- the file was made before closing
    PRIMARY KEY (shop, day, import)
) STRICT, WITHOUT ROWID;

INSERT INTO sales_span SELECT 1, * FROM old_sales_span;
INSERT INTO added_span SELECT import, 1, item, first_day, last_day FROM old_added_span;
INSERT INTO sale (shop, alias, day, units, price, kind, import) SELECT 1, * FROM old_sale;
INSERT INTO replaced_sale (shop, alias, day, units, price, kind, import, replaced_by)
SELECT 1, * FROM old_replaced_sale ORDER BY rowid;
DROP TABLE old_sale;
DROP TABLE old_sales_span;
DROP TABLE old_added_span;
DROP TABLE old_replaced_sale;

-- No shop is every shop, and no alias every item.
DROP INDEX calendar_event_by_item;
ALTER TABLE calendar_event ADD COLUMN shop INTEGER REFERENCES shop;
ALTER TABLE calendar_event ADD COLUMN alias INTEGER REFERENCES alias;
ALTER TABLE calendar_event ADD COLUMN type TEXT NOT NULL DEFAULT '';
UPDATE calendar_event SET alias = (SELECT alias FROM alias_of WHERE spelling = spelling_key(item));
ALTER TABLE calendar_event DROP COLUMN item_key;
CREATE INDEX calendar_event_by_alias ON calendar_event (alias, first_day);

-- The ledger, in the order in which it was written. Sales stay in `sale`, as daily totals.
--   count  The rows of one item, day and import are the lots of one count.
--   order  A delivery, due or received on `day`. A change adds a row with the same `line`, and the
--          newest holds.
--   recount  A file gave a figure below 0, so the stock is not known until the next count.
--   waste  Rows at closing come from files, and those of one item and day replace earlier files'.
-- A row no longer holds once its import is undone.
CREATE TABLE movement (
    id INTEGER PRIMARY KEY,
    shop INTEGER NOT NULL REFERENCES shop,
    alias INTEGER NOT NULL REFERENCES alias,
    item TEXT NOT NULL, -- as it was written
    kind TEXT NOT NULL,
    day INTEGER NOT NULL,
    units REAL NOT NULL,
    import INTEGER REFERENCES import,
    user TEXT NOT NULL,
    time TEXT NOT NULL,
    day_share REAL,       -- of the day's trade that had gone by: 0 in the morning, 1 at closing
    reason TEXT,          -- for waste
    expiry_day INTEGER,   -- of a counted lot, like the next two
    received_day INTEGER,
    is_before_delivery INTEGER,
    line INTEGER,         -- of an order, like the rest
    supplier TEXT,
    unit_cost REAL,
    placed_day INTEGER,   -- none for a line that was imported
    state TEXT,           -- open, received or cancelled
    advised REAL,         -- the units that lotwise advised
    inputs TEXT,          -- as JSON: the scenario with its terms, and the stock and forecast
    part_of INTEGER,      -- the line of which these units have come, while the rest have not
    order_number TEXT     -- as a file gave it
) STRICT;

-- The clock may have been put back, but a table's own rows keep their order.
INSERT INTO movement (shop, alias, item, kind, day, units, import, user, time, expiry_day, received_day,
                      line, supplier, unit_cost, placed_day, state, advised, inputs)
SELECT 1, (SELECT alias FROM alias_of WHERE spelling = spelling_key(item)), item, kind, day, units, import,
       user, time, expiry_day, received_day, line, supplier, unit_cost, placed_day, state, advised, inputs
FROM (SELECT counted_lot.id, max(time) OVER (ORDER BY counted_lot.id) AS turn, item, 'count' AS kind, day,
             units, import, user, time, expiry_day, received_day, NULL AS line, NULL AS supplier,
             NULL AS unit_cost, NULL AS placed_day, NULL AS state, NULL AS advised, NULL AS inputs
      FROM counted_lot JOIN import ON import.id = import
      UNION ALL
      SELECT id, max(time) OVER (ORDER BY id), item, 'order', due_day, units, import, user, time, NULL, NULL,
             line, supplier, unit_cost, placed_day, state, advised, inputs
      FROM order_line)
ORDER BY turn, kind, id;
DROP VIEW counts;
DROP VIEW orders;
DROP TABLE counted_lot;
DROP TABLE order_line;

CREATE INDEX movement_by_item ON movement (shop, alias, day);
CREATE INDEX movement_by_line ON movement (line) WHERE line IS NOT NULL;
CREATE INDEX movement_by_import ON movement (import) WHERE import IS NOT NULL;
CREATE TRIGGER movement_stays BEFORE UPDATE ON movement BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;
CREATE TRIGGER movement_is_kept BEFORE DELETE ON movement BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;
CREATE TRIGGER movement_is_not_replaced BEFORE INSERT ON movement
WHEN new.id > 0 AND EXISTS (SELECT 1 FROM movement WHERE id = new.id)
BEGIN SELECT RAISE(ABORT, 'history is kept as it is'); END;

-- The movements that hold. In format 2 an undo added a version of each order line, which holds only
-- until that line meets another undo.
CREATE VIEW standing_movement AS
SELECT * FROM movement AS own
WHERE CASE WHEN line IS NOT NULL THEN id = (
               SELECT id FROM movement AS version
               WHERE line = own.line AND NOT EXISTS (SELECT 1 FROM import WHERE undoes = version.import)
                 AND NOT EXISTS (
                     SELECT 1 FROM import AS old_undo CROSS JOIN movement AS other CROSS JOIN import AS new_undo
                     WHERE old_undo.id = version.import AND old_undo.undoes IS NOT NULL AND other.line = own.line
                       AND new_undo.undoes = other.import AND new_undo.id > old_undo.id)
               ORDER BY id DESC)
           WHEN EXISTS (SELECT 1 FROM import WHERE undoes = own.import) THEN false
           WHEN kind = 'waste' AND day_share = 1 THEN NOT EXISTS (
               SELECT 1 FROM movement AS later
               WHERE shop = own.shop AND day = own.day AND kind = 'waste' AND day_share = 1 AND import > own.import
                 AND alias IN (SELECT id FROM alias WHERE item = (SELECT item FROM alias WHERE id = own.alias))
                 AND NOT EXISTS (SELECT 1 FROM import WHERE undoes = later.import)
                 -- unless the two names were still apart then
                 AND (alias = own.alias OR NOT EXISTS (
                     SELECT 1 FROM moved_alias AS moved
                     WHERE moved.import > later.import AND moved.alias IN (own.alias, later.alias)
                       AND NOT EXISTS (SELECT 1 FROM import WHERE undoes = moved.import)
                     GROUP BY moved.import HAVING count(*) = 1)))
           ELSE true END;

CREATE INDEX import_by_events ON import (last_event) WHERE last_event >= first_event;

-- An import met the records of an earlier one, even if it left them as they were.
CREATE TABLE import_basis (
    earlier INTEGER NOT NULL REFERENCES import,
    import INTEGER NOT NULL REFERENCES import,
    PRIMARY KEY (earlier, import)
) STRICT, WITHOUT ROWID;

-- 0.1.0 and 0.2.0 look at the format only as they open the file. Every import of theirs, and every
-- change to a scenario, adds a row to one of these tables, and gives it no format.
ALTER TABLE import ADD COLUMN format INTEGER;
ALTER TABLE event ADD COLUMN format INTEGER;
CREATE TRIGGER import_is_current BEFORE INSERT ON import WHEN new.format IS NULL
BEGIN SELECT RAISE(ABORT, 'a newer lotwise has upgraded it meanwhile, so nothing was saved. Run that one instead'); END;
CREATE TRIGGER event_is_current BEFORE INSERT ON event WHEN new.format IS NULL
BEGIN SELECT RAISE(ABORT, 'a newer lotwise has upgraded it meanwhile, so nothing was saved. Run that one instead'); END;

-- What the upgrade has to say. lotwise shows it once, and the history keeps it.
CREATE TEMP TABLE notice (words, names);
INSERT INTO notice
SELECT 'these spellings are different items, each with its own quotes: ', group_concat(name, ', ')
FROM (SELECT name FROM alias WHERE name_key IN apart ORDER BY name_key, name LIMIT 20);
INSERT INTO notice
SELECT 'these spellings were apart in 0.1.0, and now share their quotes; ''lotwise terms --history'' '
       || 'shows what was replaced: ', group_concat(names, '; ')
FROM (SELECT group_concat(DISTINCT item) AS names FROM quote
      WHERE import IN (SELECT id FROM import WHERE first_event IS NULL)
      GROUP BY item_key HAVING count(DISTINCT item) > 1
      UNION ALL
      SELECT group_concat(DISTINCT supplier) FROM quote
      WHERE import IN (SELECT id FROM import WHERE first_event IS NULL)
      GROUP BY supplier_key HAVING count(DISTINCT supplier) > 1 LIMIT 20);
INSERT INTO notice
SELECT 'these scenarios share their item with another, so they are what-ifs, which are neither ordered '
       || 'nor planned; set another item= on any that is an item of its own: ', group_concat(name, ', ')
FROM (SELECT name FROM scenario_item JOIN scenario ON id = scenario WHERE live != id ORDER BY name LIMIT 20);
INSERT INTO notice
SELECT 'these scenarios have sales under both their name and their item=, and files now reach them only by '
       || 'the item; ''lotwise merge'' joins the two: ', group_concat(name, ', ')
FROM (SELECT name FROM sold_apart ORDER BY name LIMIT 20);
INSERT INTO notice
SELECT 'terms that 0.1.0 imported during the last upgrade were overlooked, and now hold: ',
       group_concat(source, ', ')
FROM import WHERE id IN unkeyed;
INSERT INTO journal (action, detail, user, time)
SELECT 'upgrade', words || names, 'lotwise', strftime('%Y-%m-%dT%H:%M:%fZ', 'now') FROM notice
WHERE names IS NOT NULL;

DROP TABLE notice;
DROP TABLE own_name;
DROP TABLE sold_apart;
DROP TABLE alias_of;
DROP TABLE apart;
DROP TABLE spelled;
DROP TABLE wanted;
DROP TABLE unkeyed;

-- Views for people, as in lotwise-files(5).

CREATE VIEW items AS
SELECT item.name AS item, alias.name AS alias, is_former AS former,
       (SELECT name FROM scenario_item JOIN scenario ON scenario.id = live
        WHERE scenario_item.item = item.id) AS scenario
FROM item JOIN alias ON alias.item = item.id WHERE name_key IS NOT NULL;

CREATE VIEW sales AS
SELECT sold_as AS item, date(day * 86400, 'unixepoch') AS date, units, price, kind = 1 AS sold_out, import
FROM sale JOIN alias ON id = sale.alias;

CREATE VIEW replaced_sales AS
SELECT sold_as AS item, date(day * 86400, 'unixepoch') AS date, units, price, kind = 1 AS sold_out, import,
       replaced_by
FROM replaced_sale JOIN alias ON id = replaced_sale.alias;

DROP VIEW calendar;
CREATE VIEW calendar AS
SELECT item, event, date(first_day * 86400, 'unixepoch') AS date,
       date(last_day * 86400, 'unixepoch') AS end, import, type
FROM calendar_event WHERE replaced_by IS NULL;

CREATE VIEW counts AS
SELECT item, date(day * 86400, 'unixepoch') AS counted, units,
       date(expiry_day * 86400, 'unixepoch') AS expires,
       date(received_day * 86400, 'unixepoch') AS received, import
FROM standing_movement WHERE kind = 'count';

CREATE VIEW orders AS
SELECT line, item, supplier, units, unit_cost, date(day * 86400, 'unixepoch') AS due,
       date(placed_day * 86400, 'unixepoch') AS placed, state, advised, inputs, user, time,
       order_number
FROM standing_movement WHERE kind = 'order';

CREATE VIEW waste AS
SELECT item, date(day * 86400, 'unixepoch') AS date, units, reason, import, user, time
FROM standing_movement WHERE kind = 'waste' AND units > 0;

CREATE VIEW ledger AS
SELECT item.name AS item, date(day * 86400, 'unixepoch') AS date, kind, units, import, user, time
FROM (SELECT alias, day, iif(kind = 'order', 'delivery', kind) AS kind, units, import, user, time
      FROM standing_movement WHERE state IS NOT 'cancelled' AND kind != 'recount'
      UNION ALL
      SELECT alias, day, 'sale', units, import, user, time FROM sale JOIN import ON import.id = import) AS entry
JOIN alias ON alias.id = entry.alias JOIN item ON item.id = alias.item;
