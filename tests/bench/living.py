"""What a shop loses that lives by lotwise's advice, and tells it only what a shop would.

Usage: living.py LOTWISE SALES ITEMS [SEEDS]

SALES (date, item, units) is what customers want, and its last 182 days are lived. ITEMS are the
scenarios, each with price, unit_cost, holding_rate, shelf_life in days and newest_first. The
shelves exist only here; lotwise gets files, and is asked for `order --place` each morning.
"""
import csv
import io
import random
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from datetime import date, timedelta
from typing import Iterable, NamedTuple

DAYS = 182
LATE_TILL = 0.1


class Shop(NamedTuple):
    name: str
    nightly_loss: float
    half_deliveries: float
    miscount: float


class Trial(NamedTuple):
    shop: Shop
    is_told: bool  # of the stock by expiry each morning, and of every sell-out
    seed: int


SHOPS = [Shop("sound", 0, 0, 0), Shop("leaky", 0.02, 0.05, 0.05)]


def some_of(count: int, chance: float, luck: random.Random) -> int:
    return sum(luck.random() < chance for _ in range(count)) if chance else 0


class Item:
    def __init__(self, terms: dict[str, str], seed: int):
        self.terms = terms
        self.lots: dict[date, int] = {}  # by their last day
        self.due: dict[date, int] = {}
        self.profit = self.wanted = self.sold = 0.0
        # Apart, so that the told and the usual shop meet the same customers and vans.
        self.customers, self.vans, self.thieves = (
            random.Random(f"{seed} {terms['name']} {stream}") for stream in range(3))

    def number(self, name: str) -> float:
        text = self.terms[name]
        return float(text[:-1]) / 100 if text.endswith("%") else float(text.rstrip("d"))

    def on_hand(self) -> int:
        return sum(self.lots.values())

    def receive(self, day: date, shop: Shop) -> None:
        units = self.due.pop(day, 0) // (2 if self.vans.random() < shop.half_deliveries else 1)
        self.lots[day + timedelta(self.number("shelf_life") - 1)] = units
        self.profit -= units * self.number("unit_cost")

    def trade(self, day: date, demand: int, shop: Shop) -> int:
        before = self.on_hand()
        choosy = some_of(demand, self.number("newest_first"), self.customers)
        for wanted, newest_first in (choosy, True), (demand - choosy, False):
            for last_day in sorted(self.lots, reverse=newest_first):
                taken = min(wanted, self.lots[last_day])
                self.lots[last_day] -= taken
                wanted -= taken
        sold = before - self.on_hand()
        self.lots = {last_day: units - some_of(units, shop.nightly_loss, self.thieves)
                     for last_day, units in self.lots.items() if last_day > day}
        keep = self.number("unit_cost") * self.number("holding_rate") / 365
        self.profit += sold * self.number("price") - keep * self.on_hand()
        self.wanted += demand
        self.sold += sold
        return sold

    def loss(self) -> float:
        cost = self.number("unit_cost")
        possible = (self.number("price") - cost) * self.wanted
        return 1 - (self.profit + cost * self.on_hand()) / possible


def read_rows(path: str) -> list[dict[str, str]]:
    with open(path, encoding="utf-8") as file:
        return list(csv.DictReader(file))


def ask(database: str, *words: object, rows: Iterable[Iterable[object]] = ()) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    command = [sys.argv[1], "--db", database, "--format", "csv", *map(str, words)]
    done = subprocess.run(command, input=text.getvalue(), capture_output=True, text=True)
    if done.returncode != 0:
        raise RuntimeError(done.stderr)
    return done.stdout


def live(trial: Trial) -> list[tuple[float, float]]:
    """Each item's loss and fill rate."""
    demand = {(date.fromisoformat(day), name): round(float(units))
              for day, name, units in (row.values() for row in read_rows(sys.argv[2]))}
    first = max(demand)[0] - timedelta(DAYS - 1)
    items = {terms["name"]: Item(terms, trial.seed) for terms in read_rows(sys.argv[3])}
    staff = random.Random(trial.seed)
    till = [(day, name, units, "") for (day, name), units in demand.items() if day < first]
    hidden = "" if trial.is_told or trial.shop.nightly_loss == 0 else "newest_first"
    columns = [name for name in next(iter(items.values())).terms if name != hidden]
    with tempfile.TemporaryDirectory() as folder:
        database = f"{folder}/shop.db"
        ask(database, "import", "scenarios", "-",
            rows=[columns, *([item.terms[name] for name in columns] for item in items.values())])
        for passed in range(DAYS):
            day = first + timedelta(passed)
            for item in items.values():
                item.receive(day, trial.shop)
            if trial.is_told or passed == 0 or staff.random() > LATE_TILL:
                ask(database, "import", "sales", "-",
                    rows=[("date", "item", "units", "sold_out"), *till])
                till = []
            count: list[tuple[str, int, object]] = []
            for name, item in items.items():
                if trial.is_told:
                    count += [(name, units, last_day) for last_day, units in item.lots.items()]
                elif passed % 7 == 0:
                    seen = item.on_hand() * staff.gauss(1, trial.shop.miscount)
                    count.append((name, round(seen), ""))
            if count:
                ask(database, "import", "stock", "-", "--on", day,
                    rows=[("item", "units", "expires"), *count])
            order = ask(database, "order", "--place", "--on", day, "--jobs", 1)
            for line in csv.DictReader(io.StringIO(order)):
                if line["status"] == "placed":
                    due = date.fromisoformat(line["due"])
                    items[line["name"]].due[due] = round(float(line["order_qty"]))
            for name, item in items.items():
                wanted = demand.get((day, name), 0)
                runs_out = trial.is_told and wanted >= max(1, item.on_hand())
                till.append((day, name, item.trade(day, wanted, trial.shop), "yes" * runs_out))
    return [(item.loss(), item.sold / item.wanted) for item in items.values()]


def main() -> None:
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    seeds = range(1, int((sys.argv[4:] or ["1"])[0]) + 1)
    print("| shop | loss, told | usual | ratio | worst item, more | fill rate, usual |")
    print("|---|--:|--:|--:|--:|--:|")
    with ProcessPoolExecutor() as pool:
        for shop in SHOPS:
            runs = [pool.map(live, [Trial(shop, is_told, seed) for seed in seeds])
                    for is_told in (True, False)]
            told, usual = ([[statistics.mean(figures) for figures in zip(*item)]
                            for item in zip(*run)] for run in runs)
            losses = [statistics.mean(item[0] for item in run) for run in (told, usual)]
            worst = max(own[0] - best[0] for own, best in zip(usual, told))
            print(f"| {shop.name} | {losses[0]:.3f} | {losses[1]:.3f} "
                  f"| {losses[1] / losses[0]:.2f} | {worst:.3f} "
                  f"| {statistics.mean(item[1] for item in usual):.1%} |")


if __name__ == "__main__":
    main()
