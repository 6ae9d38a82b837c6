"""Flexible and open shops, with two threads, beside published results from other machines."""

import re
from math import inf
from pathlib import Path
from statistics import mean

from runs import Bench
from tables import LiveTable, percent, proof_time, table

THREADS = 2
FLEXIBLE = ("-format", "flexible")
# Each peer's prefix in the table of bounds.
PEERS = {"OptalCP": "optalcp09", "CP Optimizer": "cpo221", "CP-SAT": "pyjobshop_cpsat"}


def family(bench: Bench, folder: str, pattern: str) -> list:
    """In natural order: behnke6 before behnke11."""
    names = [name for name in bench.names(folder) if re.search(pattern, name)]
    return bench.chosen(sorted(names, key=lambda name: re.sub(r"\d+", lambda n: n[0].zfill(4), name)))


def peer_proved(known: dict, peer: str) -> bool:
    return known[f"{PEERS[peer]}_upper"] == known[f"{PEERS[peer]}_lower"] != ""


def peer_cell(known: dict, peer: str) -> str:
    """The time of its proof, or else its bounds."""
    lower, upper, seconds = (known[f"{PEERS[peer]}_{key}"] for key in ("lower", "upper", "seconds"))
    if peer_proved(known, peer):
        return f"{float(seconds):.4g} s"
    return f"{lower}–{upper}" if upper else ""


def above_best(bench: Bench, name: str, run) -> float:
    return inf if run.value is None else percent(run.value, bench.best(name)[1])


def proof_count(runs: list, limit: float) -> str:
    times = [run.seconds for run in runs if run.proved]
    slowest = f", the slowest in {max(times):.3g} s" if times else ""
    return f"{len(times)} of {len(runs)} proved within {limit:g} s{slowest}.\n"


def bounds_table(bench: Bench, names: list, limit: float, peers: list) -> tuple:
    """The table, and the runs by name."""
    rows = LiveTable(["instance", "makespan", "above best", "bound", "below best", "proof, s",
                      "best known", *peers])
    runs, gaps = {}, []
    for name in names:
        run = runs[name] = bench.public(name, limit, THREADS, options=FLEXIBLE)
        lower, upper = bench.best(name)
        gaps.append((above_best(bench, name, run), -percent(run.lower_bound, lower) + 0.0))
        rows.add([name, run.value or "none", f"{gaps[-1][0]:.2f}%", run.lower_bound,
                  f"{gaps[-1][1]:.2f}%", proof_time(run),
                  upper if lower == upper else f"{lower}–{upper}",
                  *(peer_cell(bench.known[name], peer) for peer in peers)])
    for title, summary in (("mean", mean), ("worst", max)):
        above, below = (f"**{summary(column):.2f}%**" for column in zip(*gaps))
        rows.add([title, "", above, "", below, "", "", *[""] * len(peers)])
    return rows, runs


def bounds_section(pattern: str, peers: list):
    def section(bench: Bench, _docs: Path) -> str:
        limit = bench.limit(60)
        rows, runs = bounds_table(bench, family(bench, "flexible", pattern), limit, peers)
        return f"{rows}\n{proof_count(list(runs.values()), limit)}"
    return section


def barnes(bench: Bench, _docs: Path) -> str:
    rows, runs = LiveTable(["instance", "makespan", "proof, s", *PEERS]), []
    limit = bench.limit(15)
    for name in family(bench, "flexible", "^(mt10|setb4|seti5)"):
        runs.append(bench.public(name, limit, THREADS, options=FLEXIBLE))
        rows.add([name, runs[-1].value or "none", proof_time(runs[-1]),
                  *(peer_cell(bench.known[name], peer) for peer in PEERS)])
    return f"{rows}\n{proof_count(runs, limit)}"


def hurink(bench: Bench, _docs: Path) -> str:
    limit = bench.limit(10)
    _, runs = bounds_table(bench, family(bench, "flexible", "_[erv]data$"), limit, ["CP-SAT"])
    rows = []
    for group in ("edata", "rdata", "vdata", "all"):
        if names := [name for name in runs if group == "all" or name.endswith(group)]:
            theirs = [percent(int(upper), bench.best(name)[1]) for name in names
                      if (upper := bench.known[name][f"{PEERS['CP-SAT']}_upper"])]
            rows.append([group, len(names), sum(runs[name].proved for name in names),
                         f"{mean(above_best(bench, name, runs[name]) for name in names):.2f}%",
                         sum(peer_proved(bench.known[name], "CP-SAT") for name in names),
                         f"{mean(theirs):.2f}%" if theirs else ""])
    return table(["set", "instances", f"proved in {limit:g} s", "above best",
                  "CP-SAT: proved in 900 s", "CP-SAT: above best"], rows)


def open_shops(bench: Bench, _docs: Path) -> str:
    each = LiveTable(["instance", "makespan", "bound", "proof, s", "CP Optimizer, s"])
    groups = {}
    for name in family(bench, "openshop", "^(ta|gp|j7)"):
        limit = bench.limit(120 if name.startswith("j7") else 5)
        run = bench.public(name, limit, THREADS, options=("-format", "open"))
        theirs = float(bench.known[name]["cpo_seconds"])
        each.add([name, run.value or "none", run.lower_bound, proof_time(run), f"{theirs:.4g}"])
        groups.setdefault((re.split("[-_]", name)[0], limit), []).append((run, theirs))
    rows = []
    for (group, limit), results in groups.items():
        runs, theirs = zip(*results)
        rows.append([group, f"{limit:g}", f"{sum(run.proved for run in runs)} of {len(runs)}",
                     f"{mean(run.seconds for run in runs):.3g}",
                     proof_time(max(runs, key=lambda run: (not run.proved, run.seconds))),
                     f"{mean(theirs):.4g}", f"{max(theirs):.4g}"])
    return table(["set", "limit, s", "proved", "mean, s", "slowest, s", "CP Optimizer: mean, s",
                  "CP Optimizer: slowest, s"], rows)


SECTIONS = {
    "barnes": barnes,
    "hurink": hurink,
    "brandimarte": bounds_section("^mk", ["OptalCP", "CP-SAT"]),
    "dauzere": bounds_section("^dpp", ["OptalCP", "CP-SAT"]),
    "behnke": bounds_section("^behnke", ["OptalCP", "CP Optimizer"]),
    "open": open_shops,
}
