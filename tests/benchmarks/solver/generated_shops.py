"""Shops with setups, waits, downtime and due dates, which are made for the benchmark."""

import json
import random
import subprocess
import sys
import tempfile
from math import inf
from pathlib import Path
from statistics import geometric_mean

from runs import Bench, read_csv, require_consistent
from tables import LiveTable, proof_time

# A public instance, and the argument of make_shop.py.
FEATURE_SET = [
    "la02 setups:5", "la16 setups:10", "ft10 setups:5",
    "la03 wait:0", "la17 wait:0", "la19 wait:50",
    "la20 downtime", "abz5 downtime", "ft10 downtime",
    "la01 due:1.3", "la16 due:1.3", "la18 due:1.5",
]
# Jobs, operations a job, machines.
HUGE_SHAPES = {"1000x100": (1000, 100, 100), "10000x10": (10000, 10, 20)}
CHOICES, FAMILIES = 3, 20
TOLERATED_OVERRUN = 0.5  # seconds past -time, to write the result


def known_bounds(bench: Bench, name: str, feature: str) -> tuple:
    if not feature.startswith("due:"):
        return bench.best(name)[0], inf  # no feature shortens a schedule
    for row in read_csv(bench.data / "tardiness.csv"):
        # Rows without a lower bound are too weakly sourced to judge by.
        if (row["instance"], f"due:{row['factor']}") == (name, feature) and row["lower"]:
            return int(row["lower"]), int(row["upper"])
    return 0, inf


def features(bench: Bench, _docs: Path) -> str:
    """A run without a proof counts as the limit."""
    rows = LiveTable(["shop", "objective", "value", "ours, s", "stock Gecode, s", "speed-up"])
    limit, ratios, unproved = bench.limit(20), [], 0
    for shop in bench.chosen(FEATURE_SET):
        name, feature = shop.split()
        objective = "tardiness" if feature.startswith("due:") else "makespan"
        with tempfile.NamedTemporaryFile(suffix=".json") as file:
            subprocess.run([sys.executable, bench.peers / "make_shop.py", "standard",
                            bench.path(name), feature], stdout=file, check=True)
            ours = bench.solve(file.name, limit, options=("-objective", objective))
            stock = bench.stock_shop(file.name, objective, limit)
        require_consistent(shop, ours, *known_bounds(bench, name, feature))
        if stock.value is not None:
            require_consistent(f"{shop}, against stock_shop", ours,
                               stock.value if stock.proved else -inf, stock.value)
        our_time, their_time = (run.seconds if run.proved else limit for run in (ours, stock))
        ratios.append(their_time / our_time)
        unproved += not ours.proved
        sign = {(True, False): "> ", (False, True): "< "}.get((ours.proved, stock.proved), "")
        rows.add([shop, objective, "none" if ours.value is None else ours.value, proof_time(ours),
                  proof_time(stock),
                  f"{sign}{ratios[-1]:.1f}×" if ours.proved or stock.proved else "neither proves"])
    rows.add(["geometric mean", "", "", "", "", f"**{geometric_mean(ratios):.1f}×**"])
    return (f"{rows}\nOf {len(ratios)} shops, {len(ratios) - unproved} are proved within {limit:g} s. "
            f"Stock Gecode is ahead on {sum(ratio < 1 for ratio in ratios)}.\n")


def write_huge_shop(file, jobs: int, steps: int, machines: int) -> None:
    """Row by row: this process's memory would count towards the peak of those that it starts."""
    draw = random.Random(1)
    setups = [{"from": f"F{before}", "to": f"F{after}", "time": draw.randint(1, 30)}
              for before in range(FAMILIES) for after in range(FAMILIES) if before != after]
    file.write(f'{{"setups": {json.dumps(setups)},\n"data": [')
    length, span, separator = 50 * steps, 50 * jobs * steps // machines, "\n"
    for job in range(jobs):
        of_job = {"job": job, "family": f"F{draw.randrange(FAMILIES)}",
                  "due": length + draw.randrange(span), "weight": draw.randint(1, 4)}
        for step in range(steps):
            usual = draw.randint(1, 79)
            for machine in draw.sample(range(machines), CHOICES):
                row = {"operation": step, "machine": machine, "duration": usual + draw.randint(0, 20)}
                file.write(separator + json.dumps(of_job | row))
                separator = ",\n"
    file.write("]}\n")
    file.flush()


def huge(bench: Bench, _docs: Path) -> str:
    limit = bench.limit(10)
    rows = LiveTable(["jobs x operations", "objective", "first schedule, s", "its value",
                      f"value in {limit:g} s", "bound", "time, s", "`-time` holds", "memory, MB"])
    for shape in bench.chosen(list(HUGE_SHAPES)):
        with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
            write_huge_shop(file, *HUGE_SHAPES[shape])
            for objective in ("makespan", "tardiness"):
                options = ("-objective", objective)
                first = bench.solve(file.name, limit, 2, options=(*options, "-solutions", 1))
                run = bench.solve(file.name, limit, 2, options=options)
                values = [one.value for one in (first, run) if one.value is not None]
                for one in (first, run):
                    require_consistent(f"{shape}, {objective}", one, 0, min(values, default=inf))
                rows.add([shape, objective, "none" if first.value is None else f"{first.seconds:.2f}",
                          *("none" if one.value is None else one.value for one in (first, run)),
                          run.lower_bound, f"{run.seconds:.2f}",
                          "yes" if run.seconds <= limit + TOLERATED_OVERRUN else "**no**",
                          f"{max(first.megabytes, run.megabytes):.0f}"])
    return str(rows)


SECTIONS = {"features": features, "huge": huge}
