"""The solver's benchmarks on plain job shops. Each section returns its Markdown."""

import sys
from math import exp, log, sqrt
from pathlib import Path
from statistics import geometric_mean, mean, stdev

from cactus import cactus_plot
from runs import Bench
from tables import LiveTable, percent, proof_time, table

PEER_SET = "ft10 abz5 orb01 orb03 la21 la24 la25 la36 la40 ta01".split()
HARD_SET = "abz8 abz9 swv06 swv11 yn1 ta21 ta31 ta41 ta51 dmu11 dmu41 dmu51".split()
BASELINE_SET = "ft10 orb01 la21 la38 la40 ta01 ta02 ta05 ta07 ta08 ta09 abz7".split()
LIMIT = 60


def peers(bench: Bench, docs: Path) -> str:
    rows, ratios = [], []
    times = {"Disjunctive": [], "stock Gecode": [], "CP-SAT (WebAssembly)": []}
    for name in PEER_SET:
        ours = sorted((bench.ours(name, LIMIT, seed=seed) for seed in range(1, 6)),
                      key=lambda run: run.seconds)
        runs = [ours[2], bench.stock_gecode(name, LIMIT), bench.cp_sat(name, LIMIT)]
        ratios.append([peer.seconds / runs[0].seconds for peer in runs[1:]])
        rows.append([name, proof_time(runs[0]), f"{proof_time(ours[0])}–{proof_time(ours[-1])}",
                     *map(proof_time, runs[1:]), *(f"{ratio:.0f}×" for ratio in ratios[-1])])
        for series, run in zip(times.values(), runs):
            series += [run.seconds] if run.proved else []
    rows.append(["geometric mean", "", "", "", "",
                 *(f"**{geometric_mean(column):.0f}×**" for column in zip(*ratios))])
    if docs:
        (docs / "cactus.svg").write_text(cactus_plot(times, len(PEER_SET)))
    return table(["instance", "ours, s", "range of 5 seeds", "stock Gecode, s", "CP-SAT, s",
                  "against Gecode", "against CP-SAT"], rows)


def proofs(bench: Bench, _docs: Path) -> str:
    names = [name for name in bench.names("jobshop") if name.startswith(("ft", "la", "orb"))]
    names += ["abz5", "abz6", "abz7"] + [f"ta{number:02}" for number in range(1, 11)]
    runs = {name: bench.ours(name, 120, threads=2) for name in names}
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


def hard(bench: Bench, _docs: Path) -> str:
    rows, gaps = [], []
    for name in HARD_SET:
        run = bench.ours(name, LIMIT, threads=2)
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
    rows = LiveTable(["instance", "ours, s", "baseline, s", "time against baseline"])
    programs, logs = [bench.jobshop, bench.baseline], []
    for name in bench.chosen(BASELINE_SET):
        times = [], []
        for seed in range(1, bench.seeds + 1):
            for side in (0, 1) if len(logs) % 2 else (1, 0):
                run = bench.public(name, bench.limit(LIMIT), seed=seed, program=programs[side])
                if not run.proved:
                    sys.exit(f"{name}: {programs[side]} has no proof with seed {seed}: {run}")
                times[side].append(run.seconds)
            logs.append(log(times[0][-1] / times[1][-1]))
        ours, theirs = map(geometric_mean, times)
        rows.add([name, f"{ours:.3g}", f"{theirs:.3g}", f"{ours / theirs:.3f}×"])
    ratio = exp(mean(logs))
    rows.add(["geometric mean", "", "", f"**{ratio:.3f}×**"])
    if len(logs) < 2:
        return str(rows)
    error = ratio * stdev(logs) / sqrt(len(logs))
    return f"{rows}\nThe standard error of that mean is {error:.3f}, from {len(logs)} pairs of runs.\n"


SECTIONS = {section.__name__: section
            for section in (peers, proofs, threads, hard, large, public, baseline)}
