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

DROP VIEW terms;
CREATE VIEW terms AS
SELECT quote.id, supplier, item, supplier_sku, valid_from, valid_to, currency, discount_kind,
       min_qty, unit_cost, credit_days, cash_discount, discount_days, lead_days, pack_size,
       max_order, charge_rate, order_cost, truck_capacity, truck_cost, unit_freight, item_code,
       item_label, import, replaced_by, source, user, time
FROM quote JOIN import ON import.id = import WHERE replaced_by IS NULL;
