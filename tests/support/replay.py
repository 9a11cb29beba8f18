"""Plays seeded sequences of imports and undos, and compares the books with those of a database that
was spared the detours. Usage: replay.py undos|month, in an empty folder."""

import csv
import datetime
import io
import os
import random
import shutil
import sqlite3
import subprocess
import sys
from typing import NamedTuple

SCALE = int(os.environ.get("LOTWISE_TEST_SCALE", "1"))
START = datetime.date(2026, 3, 2)
ITEMS = ["milk", "bread", "cream"]
SUPPLIERS = ["Dairy", "Farm"]

# Numbers of imports and of lines tell of the way, and not of where it led.
VIEWS = [
    "SELECT supplier, item, min_qty, unit_cost, lead_days, pack_size, valid_from, valid_to "
    "FROM terms WHERE state NOT IN ('replaced', 'superseded')",
    "SELECT name, inputs, tags FROM scenarios",
    "SELECT item, date, units, price FROM sales",
    "SELECT DISTINCT item, counted, units, expires FROM counts",
    "SELECT item, supplier, units, due, placed, state, order_number FROM orders",
    "SELECT item, event, date, end FROM calendar",
    "SELECT alias, scenario FROM items WHERE scenario IS NOT NULL",
]


class Step(NamedTuple):
    arguments: list[str]
    rows: str = ""


class Shop:
    def __init__(self, path: str, copy_of: "Shop | None" = None):
        self.path = path
        if os.path.exists(path):
            os.remove(path)
        if copy_of:
            shutil.copy(copy_of.path, path)

    def run(self, step: Step) -> "subprocess.CompletedProcess[str]":
        done = subprocess.run(["lotwise", "--db", self.path, *step.arguments], input=step.rows,
                              capture_output=True, text=True, check=False)
        assert done.returncode in (0, 1), (step, done)
        return done

    def must(self, step: Step) -> None:
        done = self.run(step)
        assert done.returncode == 0, (step, done.stderr)

    def query(self, sql: str) -> list[tuple[object, ...]]:
        connection = sqlite3.connect(self.path)
        rows = connection.execute(sql).fetchall()
        connection.close()
        return rows

    def last_import(self) -> int:
        return int(str(self.query("SELECT coalesce(max(import), 0) FROM imports")[0][0]))

    def books(self, on: int) -> list[str]:
        stock = self.run(Step(["stock", "--on", day(on), "--format", "csv"])).stdout
        return sorted([f"{i} {row}" for i, sql in enumerate(VIEWS) for row in self.query(sql)] +
                      [str(row[:7]) for row in csv.reader(io.StringIO(stock))])


def day(number: int) -> str:
    return str(START + datetime.timedelta(number))


def file(kind: str, headings: str, rows: list[str], *options: str) -> Step:
    return Step(["import", kind, "-", *options], "\n".join([headings, *rows, ""]))


def undo(number: int) -> Step:
    return Step(["undo", "import", str(number)])


def compare(found: list[str], wanted: list[str], story: list[Step]) -> None:
    if found != wanted:
        for step in story:
            print(*step.arguments, repr(step.rows))
        sys.exit(f"extra: {[row for row in found if row not in wanted]}\n"
                 f"missing: {[row for row in wanted if row not in found]}")


def open_shop() -> Shop:
    shop = Shop("opened.db")
    shop.must(file("sales", "date,item,units,price",
                   [f"{day(i)},{item},10,3" for i in range(-28, 0) for item in ITEMS], "--add"))
    shop.must(Step(["defaults", "order_cost=0", "holding_rate=20%", "shelf_life=10d"]))
    shop.must(file("terms", "supplier,item,price,lead_days", [f"Dairy,{i},1,2" for i in ITEMS]))
    shop.must(file("stock", "item,units", [f"{i},40" for i in ITEMS], "--on", day(0)))
    return shop


def draw_step(draw: random.Random, kind: str) -> Step:
    """Few names, days and figures, so that files overlap and repeat each other."""
    pick = draw.choice
    items = draw.sample(ITEMS + ["jam"], draw.randint(1, 2))
    if kind == "terms":
        return file(kind, "supplier,item,price",
                    [f"{pick(SUPPLIERS)},{i},{pick([1, 2])}" for i in items],
                    *["--full"] * pick([0, 0, 1]))
    if kind == "scenarios":
        return file(kind, "name," + pick(["price", "order_cost", "tags"]),
                    [f"{i},{pick([4, 5])}" for i in items])
    if kind == "sales":
        days = range(first := draw.randrange(4), first + draw.randint(1, 2))
        return file(kind, "date,item,units",
                    [f"{day(d)},{i},{pick([8, 12])}" for d in days for i in items],
                    *["--add"] * pick([0, 1]))
    if kind == "stock":
        return file(kind, "item,units,counted",
                    [f"{i},{pick([30, 50])},{day(draw.randrange(3))}" for i in items])
    if kind == "orders":
        return file(kind, "item,units,due,supplier,po,received,status",
                    [f"{i},{pick([40, 40, 80, 0])},{day(pick([4, 7]))},{pick(SUPPLIERS + [''])},"
                     f"{pick(['', 'P1', 'P2'])},{pick(['', '', '', 10, 40])},"
                     f"{pick(['', '', '', 'cancelled'])}" for i in items])
    if kind == "calendar":
        return file(kind, "date,end,event,item",
                    [f"{day(pick([6, 7]))},{day(pick([7, 8]))},{pick(['fair', 'sale', 'none'])},"
                     f"{pick(['', i])}" for i in items])
    if kind == "withdrawal":
        return Step(["withdraw", pick(SUPPLIERS), *["--item", items[0]] * pick([0, 1])])
    return Step(["merge", *draw.sample(ITEMS, 2)])


def play_undos(opened: Shop, seed: int, kinds: list[str]) -> tuple[set[str], int]:
    """Returns the kinds that were undone, and the number of refusals."""
    draw = random.Random(seed)
    shop = Shop("played.db", opened)
    standing: dict[int, tuple[str, Step]] = {}
    story = []
    undone, refusals = set(), 0
    for _ in range(16):
        if len(standing) < 2 or draw.random() < 0.55:
            kind = draw.choice(kinds)
            story.append(draw_step(draw, kind))
            before = shop.last_import()
            shop.run(story[-1])
            if shop.last_import() > before:
                standing[shop.last_import()] = kind, story[-1]
            story[-1] = Step([f"{shop.last_import()}:", *story[-1].arguments], story[-1].rows)
            continue
        number = draw.choice(list(standing))
        with open(shop.path, "rb") as database:
            content = database.read()
        if shop.run(undo(number)).returncode != 0:
            assert number != max(standing), ("the newest was not undone", story)
            with open(shop.path, "rb") as database:
                assert database.read() == content, "a refusal changed the database"
            refusals += 1
            continue
        story.append(undo(number))
        undone.add(standing.pop(number)[0])
        fresh = Shop("fresh.db", opened)
        for _, step in standing.values():
            fresh.run(step)
        compare(shop.books(5), fresh.books(5), story)
    shop.must(Step(["check"]))
    return undone, refusals


def check_undos(opened: Shop) -> None:
    kinds = ["terms", "scenarios", "sales", "stock", "orders", "calendar", "withdrawal", "merge"]
    mixes = [kinds, ["orders"], ["terms", "withdrawal"], ["calendar"], ["sales", "scenarios"],
             ["stock", "orders", "sales"], ["merge", "terms", "withdrawal", "scenarios"],
             ["merge", "sales", "stock"], ["merge", "orders", "calendar"]]
    results = [play_undos(opened, seed, mixes[seed % len(mixes)])
               for seed in range(2 * SCALE * len(mixes))]
    assert set().union(*(undone for undone, _ in results)) == set(kinds)
    assert sum(refusals for _, refusals in results) > 0


def morning_files(draw: random.Random, today: int) -> list[Step]:
    files = [file("sales", "date,item,units,price",
                  [f"{day(today - 1)},{i},{draw.randint(6, 14)},3" for i in ITEMS])]
    if today % 5 == 0:
        files.append(file("stock", "item,units", [f"{i},{draw.randint(15, 40)}" for i in ITEMS],
                          "--on", day(today)))
    if today % 4 in (1, 2):  # an order by telephone, which is put off on the next day
        files.append(file("orders", "po,supplier,item,units,due",
                          [f"P{today // 4},Farm,milk,12,{day(today + 2)}"]))
    if today % 7 == 3:
        files.append(file("terms", "supplier,item,price,lead_days",
                          [f"Dairy,{i},{draw.choice([1, 1.2])},2" for i in ITEMS]))
    if today % 9 == 4:
        files.append(file("calendar", "date,event", [f"{day(today + 3)},fair"]))
    return files


def mistaken(step: Step) -> Step:
    """The same file, with a 9 before a figure or a name."""
    headings, first, *rest = step.rows.split("\n")
    cells = first.split(",")
    place = next(i for i, name in enumerate(headings.split(","))
                 if name in ("units", "price", "event"))
    cells[place] = "9" + cells[place]
    return Step(step.arguments, "\n".join([headings, ",".join(cells), *rest]))


def check_month(opened: Shop, seed: int) -> None:
    draw = random.Random(seed)
    clean, muddled = Shop("clean.db", opened), Shop("muddled.db", opened)
    story: list[Step] = []

    def play(step: Step) -> None:
        story.append(step)
        muddled.must(step)

    def play_and_undo(step: Step) -> None:
        before = muddled.last_import()
        play(step)
        if muddled.last_import() > before:
            play(undo(muddled.last_import()))

    for today in range(1, 31):
        files = morning_files(draw, today)
        place = Step(["order", "--place", "--on", day(today)])
        for step in [*files, place]:
            clean.must(step)
        shuffled = files + [step for step in files if draw.random() < 0.4]
        draw.shuffle(shuffled)
        for step in shuffled:
            if draw.random() < 0.3:
                play_and_undo(draw.choice([step, mistaken(step)]))
            play(step)
            if draw.random() < 0.2:
                play_and_undo(mistaken(step))
        play(place)
        if draw.random() < 0.3:  # the whole job runs again
            for step in [*files, place]:
                play(step)
    assert len(clean.query("SELECT 1 FROM orders WHERE placed IS NOT NULL")) > 10
    compare(muddled.books(30), clean.books(30), story)
    muddled.must(Step(["check"]))


if __name__ == "__main__":
    if sys.argv[1] == "undos":
        check_undos(open_shop())
    else:
        for month in range(SCALE):
            check_month(open_shop(), month)
