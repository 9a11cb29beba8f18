"""Writes random price lists and till exports in random styles, and checks what lotwise reads.

Usage: styles.py terms|sales TRIALS, in an empty folder. The expected numbers are the ones drawn.
"""
import csv
import datetime
import io
import json
import math
import random
import subprocess
import sys
import unicodedata
from dataclasses import dataclass
from typing import Any, Callable

from workbooks import book_of, saved, write

NAMES = ["milk", "Pâté", "rye loaf", 'pie 12"', "Müsli, fine", "0017", "Jalapeño", "crème brûlée"]
CASES: list[Callable[[str], str]] = [str, str.upper, str.lower]
PACKS = ["Case size", "Units per case", "Case Pack", "Stück pro Karton", "Unidades por caja"]
PRICES = {
    "unit": ["Unit price", "Cost", "Einkaufspreis", "Prix unitaire HT", "Precio", "Price/unit"],
    "case": ["Case cost", "Price per case", "Kartonpreis", "Prix par colis", "Precio por caja"],
    "hundred": ["Price per 100", "Preis je 100 Stück", "Cost/100"],
}


@dataclass
class Money:
    amount: float


def as_text(value: Any, decimal: str, sign: str, dates: str) -> str:
    if isinstance(value, Money):
        digits = f"{value.amount:,.2f}"
        return sign.format(digits if decimal == "." else digits.translate({44: ".", 46: ","}))
    if isinstance(value, datetime.date):
        return value.strftime(dates)
    return "" if value is None else str(value)


def save(rng: random.Random, columns: dict[str, list[Any]]) -> None:
    """The columns in any order, as a workbook or as CSV in any dialect."""
    titles = rng.sample(list(columns), len(columns))
    case = rng.choice(CASES)
    rows: list[list[Any]] = [["Made-up export"], []] if rng.random() < 0.3 else []
    rows += [[case(title) for title in titles], *map(list, zip(*(columns[t] for t in titles)))]
    if rng.random() < 0.25:
        write("file", saved(book_of(Data=[
            [(cell.amount, "#,##0.00") if isinstance(cell, Money) else cell for cell in row]
            for row in rows])))
        return
    style = (rng.choice(".,"), rng.choice(["{}", "${}", "{} €"]),
             rng.choice(["%Y-%m-%d", "%d.%m.%Y", "%m/%d/%Y", "%d %b %Y", "%Y%m%d",
                         "%Y-%m-%dT23:30:00-05:00", "%d/%m/%Y 09:15"]))
    text = io.StringIO()
    csv.writer(text, delimiter=rng.choice(",;\t|"), lineterminator=rng.choice(["\n", "\r\n", "\r"]),
               quoting=rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
               ).writerows([as_text(cell, *style) for cell in row] for row in rows)
    encoding = rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    decomposes = encoding != "cp1252" and rng.random() < 0.5
    content = unicodedata.normalize("NFD" if decomposes else "NFC", text.getvalue())
    write("file", content.encode(encoding))


def lotwise(*arguments: str) -> Any:
    done = subprocess.run(["lotwise", *arguments, "--format", "json"], capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    return json.loads(done.stdout)


def try_terms(rng: random.Random, database: str) -> None:
    basis = rng.choice(list(PRICES))
    has_discount = rng.random() < 0.5
    in_cases = basis == "case" or rng.random() < 0.3
    tiers = rng.choice(["from", "range", "maximum"])
    expected, rows = [], []
    for name in rng.sample(NAMES, rng.randint(1, 5)):
        pack, lead = rng.choice([6, 12, 18, 24]), rng.randint(1, 3)
        step = 1 if in_cases else pack
        starts = [step * count for count in sorted(rng.sample(range(1, 40), rng.randint(1, 3)))]
        for start, end in zip(starts, [*starts[1:], 0]):
            listed, discount = rng.randint(100, 300000) / 100, rng.choice([0, 5, 10])
            net = round(listed * (1 - discount / 100), 2)
            units = {"unit": 1, "case": pack, "hundred": 100}[basis]
            expected.append([name, start * pack // step, pack, 7 * lead, None, net / units])
            span = f"{start}-{end - 1}" if end else f"{start}+"
            wait = rng.choice([7 * lead, f"{lead} weeks", f"{5 * lead} Werktage"])
            rows.append([name, span if tiers == "range" else start, end - 1 if end else None, pack,
                         Money(listed), discount, Money(net), wait])
    unit = rng.choice([" (cases)", " in Kartons"]) if in_cases else ""
    titles = [rng.choice(["Item", "Description", "Artikel", "Désignation", "Product name"]),
              rng.choice(["MOQ", "Min qty", "Mindestmenge", "Quantité minimum"]) + unit,
              "Max qty" + unit if tiers == "maximum" else "", rng.choice(PACKS),
              "List price" if has_discount else "", "Discount %" if has_discount else "",
              rng.choice(PRICES[basis]), rng.choice(["Lead time", "Lieferzeit"])]
    save(rng, {"Vendor": ["Acme"] * len(rows),
               **{title: list(cells) for title, cells in zip(titles, zip(*rows)) if title}})
    lotwise("--db", database, "import", "terms", "file")
    keys = ["item", "min_qty", "pack_size", "lead_days", "max_order", "unit_cost"]
    found = [[quote[key] for key in keys] for quote in lotwise("--db", database, "export", "terms")]
    assert len(found) == len(expected), found
    for got, wanted in zip(sorted(found), sorted(expected)):
        assert got[:-1] == wanted[:-1], (got, wanted)
        assert math.isclose(got[-1], float(str(wanted[-1]))), (got, wanted)


def try_sales(rng: random.Random, database: str) -> None:
    shape = rng.choice(["lines", "single", "takings", "wide"])
    names = rng.sample(NAMES, rng.randint(2, 4))
    weeks, closed = rng.randint(3, 5), rng.randint(0, 9)
    first = datetime.date(2026, 1, 1) + datetime.timedelta(rng.randint(0, 300))
    days = [day for day in (first + datetime.timedelta(i) for i in range(7 * weeks))
            if day.weekday() != closed]
    prices = {name: rng.randint(50, 900) / 100 for name in names}
    lines = [(day, name, 1 if shape == "single" else rng.choice([1, 2, 3, 5, 8]))
             for day in days for name in names
             for _ in range(rng.randint(name == names[0] or day == days[0], 3))]
    if shape == "lines":
        lines.append((days[3], names[0], -1))
    rng.shuffle(lines)
    columns: dict[str, list[Any]]
    if shape == "wide":
        columns = {name + " sold": [sum(n for when, what, n in lines if (when, what) == (day, name))
                                    or None for day in days] for name in names}
        columns["Date"] = list(days)
    else:
        columns = {
            rng.choice(["Date", "Created at", "Datum", "Fecha", "Order date"]):
                [x[0] for x in lines],
            rng.choice(["Item", "Description", "Lineitem name", "Producto", "Bezeichnung"]):
                [rng.choice(CASES[:2])(x[1]) for x in lines],
            "Store": [rng.choice(["North", "South"]) for _ in lines],
            rng.choice(["Receipt no", "Transaction ID"]): list(range(len(lines))),
            rng.choice(["Net Sales", "Umsatz", "Revenue", "Line total"]):
                [Money(x[2] * prices[x[1]]) for x in lines]}
        if shape == "lines":
            columns[rng.choice(["Qty", "Items sold", "Menge", "Cantidad"])] = [x[2] for x in lines]
        if shape == "takings":
            columns["Unit price"] = [Money(prices[x[1]]) for x in lines]
    save(rng, columns)
    found = {fit["item"].lower().removesuffix(" sold"): fit
             for fit in lotwise("--db", database, "fit", "demand", "file", "--dry-run")}
    assert len(found) == len(names), found
    for name in names:
        fit, sold = found[name.lower()], sum(x[2] for x in lines if x[1] == name)
        assert math.isclose(fit["estimate"], sold / (7 * weeks) * 365, rel_tol=1e-7), (fit, sold)
        assert shape == "wide" or math.isclose(fit["reference_price"], prices[name]), fit


if __name__ == "__main__":
    for seed in range(int(sys.argv[2])):
        try:
            {"terms": try_terms, "sales": try_sales}[sys.argv[1]](random.Random(seed), f"{seed}.db")
        except AssertionError as failure:
            sys.exit(f"seed {seed}: {failure}")
