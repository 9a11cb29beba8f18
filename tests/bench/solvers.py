"""Runs lotwise beside SciPy and NLopt on the same random scenarios,
and then holds its answers and bounds to a dense search.

Usage: solvers.py LIBRARY [SCENARIOS_FOR_EACH_MODEL]
"""

import ctypes
import itertools
import statistics
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from scipy.optimize import differential_evolution

NLOPT_METHODS = ["GN_DIRECT_L", "GN_CRS2_LM", "GN_ISRES"]
TOLERANCE = 1e-6


class Outcome(ctypes.Structure):
    """contest_outcome."""

    _fields_ = [
        ("gain", ctypes.c_double),
        ("seconds", ctypes.c_double),
        ("evaluations", ctypes.c_long),
    ]


class Audit(ctypes.Structure):
    """contest_audit."""

    _fields_ = [
        ("seconds", ctypes.c_double),
        ("has_packs", ctypes.c_bool),
        ("is_optimal", ctypes.c_bool),
        ("is_bounded", ctypes.c_bool),
        ("is_proved", ctypes.c_bool),
        ("is_beaten", ctypes.c_bool),
    ]


@dataclass
class Trial:
    is_optimal: bool
    seconds: float
    evaluations: int


def load(path: str) -> ctypes.CDLL:
    library = ctypes.CDLL(path)
    library.contest_model.restype = ctypes.c_char_p
    library.contest_lotwise.restype = Outcome
    library.contest_nlopt.restype = Outcome
    library.contest_prove.restype = Audit
    for function in (library.contest_loss, library.contest_gain):
        function.restype = ctypes.c_double
        function.argtypes = [ctypes.c_char_p]
    return library


def run_scipy(library: ctypes.CDLL, dimension: int) -> Outcome:
    def loss(variables: Any) -> float:
        return float(library.contest_loss(variables.tobytes()))

    start = time.perf_counter()
    # At the default tolerance, 0.01, it stops far short of the optimum.
    found = differential_evolution(
        loss, [(0, 1)] * dimension, seed=1, tol=1e-7, maxiter=300
    )
    seconds = time.perf_counter() - start
    gain = library.contest_gain(found.x.tobytes())
    return Outcome(gain, seconds, found.nfev)


def run_scenario(library: ctypes.CDLL, dimension: int) -> dict[str, Trial]:
    outcomes = {"lotwise": library.contest_lotwise()}
    for method in NLOPT_METHODS:
        outcomes[f"NLopt {method[3:]}"] = library.contest_nlopt(
            method.encode()
        )
    outcomes["SciPy DE"] = run_scipy(library, dimension)
    best = max(outcome.gain for outcome in outcomes.values())
    return {
        name: Trial(
            outcome.gain >= best - TOLERANCE * abs(best),
            outcome.seconds,
            outcome.evaluations,
        )
        for name, outcome in outcomes.items()
    }


def print_rows(model: str, trials: dict[str, list[Trial]]) -> None:
    def milliseconds(
        solver: str, summary: Callable[[list[float]], float]
    ) -> float:
        return 1000 * summary([trial.seconds for trial in trials[solver]])

    for solver, own in trials.items():
        mean = milliseconds(solver, statistics.mean)
        print(
            f"| {model} | {solver}"
            f" | {sum(trial.is_optimal for trial in own)}/{len(own)}"
            f" | {statistics.mean(trial.evaluations for trial in own):.0f}"
            f" | {mean:.3f}"
            f" | {milliseconds(solver, statistics.median):.3f}"
            f" | {milliseconds(solver, max):.2f}"
            f" | {mean / milliseconds('lotwise', statistics.mean):.0f} |",
            flush=True,
        )


def print_audits(label: str, audits: list[Audit]) -> None:
    def share(count: int) -> str:
        return f"{100 * count / len(audits):.1f}%"

    print(
        f"| {label}"
        f" | {sum(audit.is_optimal for audit in audits)}/{len(audits)}"
        f" | {share(sum(audit.is_bounded for audit in audits))}"
        f" | {share(sum(audit.is_proved for audit in audits))}"
        f" | {1000 * statistics.mean(audit.seconds for audit in audits):.2f}"
        f" | {1000 * max(audit.seconds for audit in audits):.0f}"
        f" | {sum(audit.is_beaten for audit in audits)} |",
        flush=True,
    )


def run_proofs(library: ctypes.CDLL, models: list[str], count: int) -> bool:
    def audit(model: int, is_wild: bool) -> list[Audit]:
        return [
            library.contest_prove(model, ctypes.c_ulong(seed), is_wild)
            for seed in range(1, count + 1)
        ]

    print("\n| scenarios | at optimum | proved at once | with --prove", end="")
    print(" | mean ms | worst ms | bounds beaten |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    ordinary: list[Audit] = []
    wild: list[Audit] = []
    for model, name in enumerate(models):
        ordinary += audit(model, False)
        wild += audit(model, True)
        print_audits(name, ordinary[-count:])
    print_audits("all of those", ordinary)
    print_audits("those with packs", [own for own in ordinary if own.has_packs])
    print_audits("wild", wild)
    return all(own.is_optimal for own in ordinary) and not any(
        own.is_beaten for own in ordinary + wild
    )


def main() -> int:
    library = load(sys.argv[1])
    count = int(sys.argv[2]) if len(sys.argv) > 2 else 100
    models: list[str] = []
    overall: dict[str, list[Trial]] = defaultdict(list)
    print("| model | solver | at optimum | evaluations", end="")
    print(" | mean ms | median ms | worst ms | times lotwise |")
    print("|---|---|--:|--:|--:|--:|--:|--:|")
    for model in itertools.count():
        name = library.contest_model(model)
        if name is None:
            break
        trials: dict[str, list[Trial]] = defaultdict(list)
        for seed in itertools.count(1):
            dimension = library.contest_draw(model, ctypes.c_ulong(seed))
            if dimension > 0:
                for solver, trial in run_scenario(library, dimension).items():
                    trials[solver].append(trial)
                    overall[solver].append(trial)
            if len(trials["lotwise"]) == count:
                break
        models.append(name.decode())
        print_rows(models[-1], trials)
    print_rows("all", overall)
    is_optimal = all(trial.is_optimal for trial in overall["lotwise"])
    return 0 if run_proofs(library, models, 10 * count) and is_optimal else 1


if __name__ == "__main__":
    sys.exit(main())
