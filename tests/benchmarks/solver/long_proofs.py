"""Certificates, checkpoints and MPI."""

import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import geometric_mean

from runs import Bench, measure
from sections import classic_names
from tables import LiveTable, table

MPIRUN = ("mpirun --allow-run-as-root --oversubscribe --mca btl self,vader "
          "--mca oob_tcp_if_include lo --mca plm isolated").split()
LONG_REFUTATIONS = {"abz7": 655, "ta06": 1237, "la29": 1151, "ta19": 1331, "ta13": 1335}
SEEDS = (1, 2, 3)


def certificates(bench: Bench, _docs: Path) -> str:
    """One thread, so that the runs with and without a certificate search the same tree."""
    results = {}
    with tempfile.NamedTemporaryFile() as file:
        for name in bench.chosen(classic_names(bench)):
            plain = bench.public(name, 120)
            run = bench.public(name, 120, options=("-certificate", file.name))
            began = time.perf_counter()
            said = subprocess.check_output([bench.jobshop.with_name("jobshop-verify"), file.name,
                                            bench.path(name)], text=True)
            if not run.proved or said != f"lower bound {run.makespan}\n":
                sys.exit(f"{name}: {run}, but the checker says {said}")
            results[name] = (plain.seconds, run.seconds, time.perf_counter() - began,
                             Path(file.name).stat().st_size / 1e6)

    def row(title: str, plain: float, written: float, checked: float, megabytes: float) -> list:
        return [title, f"{plain:.2f}", f"{100 * (written / plain - 1):+.0f}%", f"{checked:.2f}",
                f"{checked / plain:.1f}×", f"{megabytes:.2f}"]

    rows = [row(name, *result) for name, result in results.items() if result[0] >= 0.3]
    rows.append(row(f"all {len(results)}", *map(sum, zip(*results.values()))))
    worst = max(checked / plain for plain, _, checked, _ in results.values())
    return (table(["instance", "solving, s", "with a certificate", "checking, s", "against solving",
                   "size, MB"], rows)
            + f"\nAll {len(results)} are accepted. Checking takes at most {worst:.1f} times as long "
              "as solving.\n")


def resuming(bench: Bench, _docs: Path) -> str:
    refute = ("-refute", LONG_REFUTATIONS["ta06"])
    whole = bench.public("ta06", 120, options=refute)
    nodes = []
    with tempfile.TemporaryDirectory() as folder:
        for part in range(6):
            limit = ("-node", whole.nodes // 6) if part < 5 else ()
            run = bench.public("ta06", 120, 1 + part % 2,
                               options=(*refute, *limit, "-checkpoint", Path(folder, "saved")))
            nodes.append(run.nodes)
        size = Path(folder, "saved").stat().st_size
    if {whole.status, run.status} != {"infeasible"}:
        sys.exit(f"ta06 was not refuted: {whole}, {run}")
    return (f"Refuting ta06 at 1237 takes {whole.nodes:,} nodes in one run. Stopped five times, and "
            f"resumed on one and two threads in turn, it takes {sum(nodes):,}, or "
            f"**{sum(nodes) / whole.nodes:.2f}×**. The last checkpoint has {size // 1000} kB.\n")


def on_processes(bench: Bench, name: str, processes: int, seed: int) -> dict:
    with tempfile.NamedTemporaryFile("r") as summary:
        run = measure([*MPIRUN, "--host", f"localhost:{processes}", "-n", processes,
                       bench.jobshop.with_name("jobshop-mpi"), "-refute", LONG_REFUTATIONS[name],
                       "-seed", seed, "-json", "-", "-file-stat", summary.name, bench.path(name)])
        text = Path(summary.name).read_text()
    if run.status != "infeasible":
        sys.exit(f"{name} on {processes} processes: {run}")
    load = re.search(r"idle ([\d.]+)%.*\nmessages +(\d+), of ([\d.]+) MB", text)
    idle, messages, megabytes = map(float, load.groups()) if load else (0, 0, 0)
    return {"seconds": run.seconds, "nodes": run.nodes, "idle": idle,
            "messages": messages / run.seconds, "megabytes": megabytes / run.seconds}


def mpi(bench: Bench, _docs: Path) -> str:
    """Geometric means over the seeds; 16 processes get one seed."""
    rows = LiveTable(["refutation", "1 process, s", "2 processes, s", "speed-up", "idle",
                      "messages a second", "MB a second", "nodes on 16, against 1"])
    speedups, growths = [], []
    for name in bench.chosen(list(LONG_REFUTATIONS)):
        one, two = ([on_processes(bench, name, count, seed) for seed in SEEDS] for count in (1, 2))
        def mean(runs: list, key: str) -> float:
            return geometric_mean(max(run[key], 1e-3) for run in runs)
        speedups.append(mean(one, "seconds") / mean(two, "seconds"))
        growths.append(on_processes(bench, name, 16, 1)["nodes"] / mean(one, "nodes"))
        rows.add([f"{name} at {LONG_REFUTATIONS[name]}", f"{mean(one, 'seconds'):.2f}",
                  f"{mean(two, 'seconds'):.2f}", f"{speedups[-1]:.2f}×", f"{mean(two, 'idle'):.1f}%",
                  f"{mean(two, 'messages'):.0f}", f"{mean(two, 'megabytes'):.1f}", f"{growths[-1]:.2f}×"])
    rows.add(["geometric mean", "", "", f"**{geometric_mean(speedups):.2f}×**", "", "", "",
              f"**{geometric_mean(growths):.2f}×**"])
    return str(rows)


SECTIONS = {section.__name__: section for section in (certificates, resuming, mpi)}
