"""Records what a release answers to a script, or checks that this program still answers so.

Usage: release.py record|check FOLDER VERSION, in an empty folder, with lotwise on the PATH.
"""
import csv
import io
import json
import math
import os
import re
import shlex
import shutil
import subprocess
import sys
from typing import Any, Iterator

# Sentences for people may be reworded, and these others differ from run to run.
UNCOMPARED = {"warnings", "notes", "message", "why", "remark", "remarks", "help", "summary",
              "detail", "reason", "breach", "change", "time", "solved_at", "imported_at",
              "version", "database"}
# What a later release may forecast or advise differently.
ADVISED = {"mean", "p10", "p50", "p90", "order_qty", "packs", "unit_cost", "amount", "status",
           "next_order", "to_sell", "to_expire", "run_out_chance", "pack_fewer_cost",
           "pack_more_cost", "delivery_fee", "on_hand", "profit", "fill_rate", "waste", "ordered",
           "delivered", "sold", "thrown", "closing_stock", "low", "high", "value"}


def answers(folder: str, version: str) -> Iterator[tuple[str, str, dict[str, Any]]]:
    with open(f"{folder}/{version}.script", encoding="utf-8") as script:
        lines = [line.strip() for line in script if not line.startswith("#")]
    shutil.copy(f"{folder}/../papers.csv", ".")
    for form in "csv", "json":
        os.mkdir(form)
        for name in os.listdir(folder):
            shutil.copy(f"{folder}/{name}", form)
        for number, line in enumerate(lines):
            words = shlex.split(line)
            mode = words.pop(0) if words[0].endswith(":") else ""
            done = subprocess.run(["lotwise", "--db", "shop.db", "--format", form, *words],
                                  cwd=form, capture_output=True, encoding="utf-8")
            output: Any = list(csv.reader(io.StringIO(done.stdout)))
            if form == "json":
                output = json.loads(done.stdout) if done.stdout[:1] in ("[", "{") else None
            elif "-o" in words:
                output = []
            yield f"{form} {number}: {line}", mode, {"status": done.returncode, "output": output}


def is_same_value(old: Any, new: Any) -> bool:
    """The optimum is flat, so its decisions are good to fewer digits than its value."""
    try:
        return old == new or math.isclose(float(old), float(new), rel_tol=1e-4, abs_tol=1e-6)
    except (TypeError, ValueError):
        return bool(re.search(r"\d{4}-\d\d-\d\d[T ]\d\d:", str(old)))


def as_records(rows: list[list[str]]) -> list[dict[str, str]]:
    """A row of `show` or `diff` names its own field."""
    return [{key: "" if key != "field" and UNCOMPARED & set(row[:2]) else cell
             for key, cell in zip(rows[0], row)} for row in rows[1:]]


def identity(record: Any) -> list[Any]:
    return list(record.values())[:2] if isinstance(record, dict) else []


def compare(old: Any, new: Any, place: str, may_grow: bool) -> None:
    """There may be new names; and new rows, in a list of what there is."""
    if isinstance(old, dict):
        for key in old:
            assert key in new, f"{place}: {key} is gone"
            if key not in UNCOMPARED:
                compare(old[key], new[key], f"{place}, {key}", may_grow or key == "fields")
    elif isinstance(old, list):
        if may_grow:
            new = [row for row in new if identity(row) in map(identity, old)]
        assert len(old) == len(new), f"{place}: {len(new)} rows, not {len(old)}"
        for index, row in enumerate(old):
            compare(row, new[index], f"{place}, row {index + 1}", may_grow)
    else:
        assert is_same_value(old, new), f"{place}: {new!r}, not {old!r}"


def without_advice(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return [{key: "" if key in ADVISED else cell for key, cell in row.items()} for row in rows]


def check(place: str, mode: str, old: dict[str, Any], new: dict[str, Any]) -> None:
    assert new["status"] == old["status"], f"{place}: status {new['status']}, not {old['status']}"
    before, after = old["output"], new["output"]
    if place.startswith("csv") and before:
        assert after and after[0][:len(before[0])] == before[0], f"{place}: the columns moved"
        before, after = as_records(before), as_records(after)
    if mode == "advice:":
        before, after = without_advice(before), without_advice(after)
    if mode == "names:":
        assert place.startswith("csv") or set(before) <= set(after), f"{place}: a name is gone"
    elif old["status"] == 0 or ": import" not in place:  # how a refused file was read may improve
        compare(before, after, place, bool(re.search(": (models|show)", place)))


def main(verb: str, folder: str, version: str) -> None:
    path = f"{folder}/{version}.jsonl"
    if verb == "record":
        with open(path, "x", encoding="utf-8") as file:
            for place, _, answer in answers(folder, version):
                print(json.dumps({"command": place, **answer}, ensure_ascii=False), file=file)
        return
    with open(path, encoding="utf-8") as file:
        recorded = [json.loads(line) for line in file]
    for old, (place, mode, new) in zip(recorded, answers(folder, version), strict=True):
        assert old["command"] == place, "the script has changed"
        check(place, mode, old, new)


if __name__ == "__main__":
    main(*sys.argv[1:])
