"""The solver's benchmarks on plain job shops. Each section returns its Markdown."""

import sys
from itertools import product
from math import exp, inf, log, sqrt
from pathlib import Path
from statistics import geometric_mean, mean, stdev
from typing import Optional

from cactus import cactus_plot
from drawn_shops import write_part
from runs import Bench, Run, require_consistent
from tables import LiveTable, percent, proof_time, table

HARD_SET = "abz8 abz9 swv06 swv11 yn1 ta21 ta31 ta41 ta51 dmu11 dmu41 dmu51".split()
TWO_STAGE_SET = "dmu46 dmu56 dmu66 dmu71 dmu76".split()
PEER_LIMIT = 10
LIMIT = 60


def unseen_shops(bench: Bench) -> dict:
    """The reporting part of the drawn shops, by shape."""
    files = write_part("reporting", bench.scratch / "reporting")
    return {shape: files[shape] for shape in bench.chosen(list(files))}


def proved(bench: Bench, file: Path, seed: int, program: Optional[Path] = None) -> Run:
    run = bench.solve(file, bench.limit(LIMIT), seed=seed, program=program)
    if not run.proved:
        sys.exit(f"{file.name}: {program or bench.jobshop} has no proof with seed {seed}: {run}")
    return run


def peers(bench: Bench, docs: Path) -> str:
    rows = LiveTable(["shape", "ours, s", "stock Gecode, s", "speed-up", "stock Gecode stopped"])
    ratios, times = [], {"Disjunctive": [], "stock Gecode": []}
    for shape, files in unseen_shops(bench).items():
        pairs = []
        for file in files:
            ours = sorted((proved(bench, file, seed) for seed in (1, 2, 3)), key=lambda run: run.seconds)[1]
            stock = bench.stock_gecode(file, PEER_LIMIT)
            require_consistent(file.name, ours, stock.value if stock.proved else 0, stock.value or inf)
            pairs.append((ours.seconds, stock.seconds))
            ratios.append(stock.seconds / ours.seconds)
            for series, run in zip(times.values(), (ours, stock)):
                series += [run.seconds] if run.proved else []
        mine, theirs = map(geometric_mean, zip(*pairs))
        stopped = sum(seconds >= PEER_LIMIT for _, seconds in pairs)
        rows.add([shape, f"{mine:.3g}", f"{theirs:.3g}", f"{theirs / mine:.0f}×", stopped or ""])
    rows.add(["geometric mean", "", "", f"**{geometric_mean(ratios):.0f}×**",
              f"{len(ratios) - len(times['stock Gecode'])} of {len(ratios)}"])
    if docs:
        (docs / "cactus.svg").write_text(cactus_plot(times, len(ratios)))
    return f"{rows}\nThe least speed-up on one shop is {min(ratios):.1f}×.\n"


def classic_names(bench: Bench) -> list:
    names = [name for name in bench.names("jobshop") if name.startswith(("ft", "la", "orb"))]
    return names + ["abz5", "abz6", "abz7"] + [f"ta{number:02}" for number in range(1, 11)]


def proofs(bench: Bench, _docs: Path) -> str:
    runs = {name: bench.ours(name, 120, threads=2) for name in classic_names(bench)}
    quick = [name for name, run in runs.items() if run.proved and run.seconds < 0.1]
    rows = [[name, run.makespan, proof_time(run), bench.known[name]["optalcp_proof_seconds"]]
            for name, run in runs.items() if name not in quick]
    slowest = max(float(bench.known[name]["optalcp_proof_seconds"]) for name in quick)
    rows.append([f"the other {len(quick)}", "", "< 0.1", f"≤ {slowest}"])
    return (table(["instance", "makespan", "ours, s", "OptalCP, s (another machine)"], rows)
            + f"\n{sum(run.proved for run in runs.values())} of {len(runs)} proved.\n")


def threads(bench: Bench, _docs: Path) -> str:
    rows, speedups = [], []
    for name in ("la29", "ta06", "abz7"):
        one, two = (geometric_mean(bench.ours(name, 120, count, seed).seconds
                                   for seed in range(1, 6))
                    for count in (1, 2))
        speedups.append(one / two)
        rows.append([name, f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}×"])
    rows.append(["geometric mean", "", "", f"**{geometric_mean(speedups):.2f}×**"])
    return table(["instance", "1 thread, s", "2 threads, s", "speed-up"], rows)


def taillard(bench: Bench, _docs: Path) -> str:
    rows = LiveTable(["instance", "optimum", "makespan", "lower bound", "ours, s",
                      "OptalCP, s (another machine)"])
    runs = []
    for name in bench.chosen([f"ta{number}" for number in range(11, 21)]):
        runs.append(run := bench.public(name, bench.limit(120), threads=2))
        rows.add([name, bench.best(name)[1], run.makespan, run.lower_bound, proof_time(run),
                  bench.known[name]["optalcp_proof_seconds"]])
    return f"{rows}\n{sum(run.proved for run in runs)} of {len(runs)} proved.\n"


def hard(bench: Bench, _docs: Path) -> str:
    return gap_table(bench, HARD_SET)


def two_stage(bench: Bench, _docs: Path) -> str:
    return gap_table(bench, TWO_STAGE_SET)


def gap_table(bench: Bench, names: list) -> str:
    rows, gaps = [], []
    for name in bench.chosen(names):
        run = bench.ours(name, bench.limit(LIMIT), threads=2)
        lower, upper = bench.best(name)
        gaps.append((percent(run.makespan, upper), -percent(run.lower_bound, lower) + 0.0))
        rows.append([name, run.makespan, upper, f"{gaps[-1][0]:.2f}%",
                     run.lower_bound, lower, f"{gaps[-1][1]:.2f}%"])
    above, below = (f"**{mean(column):.2f}%**" for column in zip(*gaps))
    rows.append(["mean", "", "", above, "", "", below])
    return table(["instance", "makespan", "best known", "above",
                  "lower bound", "best known", "below"], rows)


def large(bench: Bench, _docs: Path) -> str:
    rows = []
    for name in bench.names("large"):
        first, run = bench.ours(name, 0.001), bench.ours(name, LIMIT)
        rows.append([name, f"{first.seconds:.2f}", run.status, run.makespan,
                     f"{percent(run.makespan, bench.best(name)[1]):.2f}%", run.lower_bound,
                     f"{run.seconds:.2f}", f"{run.megabytes:.0f}"])
    return table(["instance", "first schedule, s", "status", "makespan", "above best known",
                  "lower bound", "time, s", "memory, MB"], rows)


def public(bench: Bench, _docs: Path) -> str:
    runs = {name: bench.ours(name, 1, threads=2) for name in bench.names("jobshop")}
    gap = mean(percent(run.makespan, bench.best(name)[1]) for name, run in runs.items())
    return (f"Of {len(runs)} instances, {sum(run.proved for run in runs.values())} are proved, and "
            f"makespans average {gap:.2f}% above the best known.\n"
            "No lower bound is above a known makespan, and no makespan is below a known bound.\n")


def baseline(bench: Bench, _docs: Path) -> str:
    """The two programs take turns at going first, so that a drift in speed meets both alike."""
    rows = LiveTable(["shape", "ours, s", "baseline, s", "speed-up"])
    programs, logs = [bench.jobshop, bench.baseline], []
    for shape, files in unseen_shops(bench).items():
        times = [], []
        for file, seed in product(files, range(1, bench.seeds + 1)):
            optima = set()
            for side in (0, 1) if len(logs) % 2 else (1, 0):
                run = proved(bench, file, seed, programs[side])
                optima.add(run.makespan)
                times[side].append(run.seconds)
            if len(optima) > 1:
                sys.exit(f"{file.name}: the two programs prove different optima")
            logs.append(log(times[1][-1] / times[0][-1]))
        ours, theirs = map(geometric_mean, times)
        rows.add([shape, f"{ours:.3g}", f"{theirs:.3g}", f"{theirs / ours:.2f}×"])
    ratio = exp(mean(logs))
    rows.add(["geometric mean", "", "", f"**{ratio:.2f}×**"])
    if len(logs) < 2:
        return str(rows)
    error = ratio * stdev(logs) / sqrt(len(logs))
    return f"{rows}\nThe standard error of that mean is {error:.3f}, from {len(logs)} pairs of runs.\n"


SECTIONS = {section.__name__.replace("_", "-"): section
            for section in (peers, baseline, proofs, taillard, threads, hard, two_stage, large, public)}
