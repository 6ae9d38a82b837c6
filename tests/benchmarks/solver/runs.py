"""Runs our solver and its peers as whole processes, one at a time."""

import csv
import json
import os
import re
import subprocess
import sys
import time
from dataclasses import dataclass
from math import inf
from pathlib import Path
from typing import Optional


@dataclass
class Run:
    status: str
    makespan: Optional[int]
    lower_bound: Optional[int]
    seconds: float  # wall clock, from starting the process to its exit
    megabytes: float  # peak resident memory
    value: Optional[int]  # of the objective; none without a schedule
    nodes: Optional[int]

    @property
    def proved(self) -> bool:
        return self.status == "optimal"


def measure(command: list) -> Run:
    """Runs a command that prints one JSON object."""
    began = time.perf_counter()
    with subprocess.Popen([str(part) for part in command], stdout=subprocess.PIPE) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - began
    if status != 0:
        sys.exit(f"failed: {' '.join(map(str, command))}")
    result = json.loads(output)
    scheduled = result["status"] in ("optimal", "feasible")
    value = result.get("objective_value", result.get("makespan")) if scheduled else None
    return Run(result["status"], result.get("makespan"), result.get("lower_bound"), seconds,
               usage.ru_maxrss / 1024, value, result.get("nodes"))


def require_consistent(name: str, run: Run, lower: float = -inf, upper: float = inf,
                       refutes: bool = False) -> None:
    """Ends the benchmark if a run of ours contradicts itself, or known bounds on the optimum.
    Every shop of the benchmarks has a schedule, so only a run that `refutes` may find none."""
    value = inf if run.value is None else run.value
    bound = -inf if run.lower_bound is None else run.lower_bound
    if ((run.status == "infeasible" and not refutes) or max(bound, lower) > min(value, upper)
            or (run.proved and bound != value)):
        sys.exit(f"{name}: {run} contradicts itself or the known bounds {lower} and {upper}")


def read_csv(path: Path) -> list:
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


@dataclass
class Bench:
    """The programs and the public data. Every run of ours is compared with the known bounds."""

    jobshop: Path
    data: Path
    peers: Path
    scratch: Path
    baseline: Optional[Path]  # another jobshop
    seeds: int  # against the baseline
    seconds: Optional[float]  # replaces the limits that go through `limit`
    only: str  # a pattern for `chosen`
    collection: Optional[Path]  # a copy of ScheduleOpt/benchmarks

    def __post_init__(self):
        tables = [self.data / "best-known.csv", *self.data.glob("*/bounds.csv")]
        self.known = {row["instance"]: row for table in tables for row in read_csv(table)}
        if self.collection:
            for row in json.loads((self.collection / "jobshop/solutions/bks.json").read_text()):
                self.known.setdefault(row["instance"],
                                      {"lower": row["lower_bound"], "upper": row["upper_bound"]})

    def limit(self, usual: float) -> float:
        return self.seconds or usual

    def chosen(self, names: list) -> list:
        names = [name for name in names if re.search(self.only, name)]
        if not names:
            sys.exit(f"this section has no instance in {self.data} that matches '{self.only}'")
        return names

    def names(self, folder: str) -> list:
        return sorted(path.stem for path in (self.data / folder).glob("*.txt"))

    def path(self, name: str) -> Path:
        return (next(self.data.glob(f"*/{name}.txt"), None)
                or next(self.collection.glob(f"jobshop/instances/text/*/{name}.txt")))

    def best(self, name: str) -> tuple:
        """The best known lower bound and makespan."""
        return int(self.known[name]["lower"]), int(self.known[name]["upper"])

    def solve(self, file: Path, seconds: float, threads: int = 1, seed: int = 1,
              options: tuple = (), program: Optional[Path] = None) -> Run:
        """The caller checks the result."""
        return measure([program or self.jobshop, "-time", round(1000 * seconds), "-threads", threads,
                        "-seed", seed, *options, "-json", "-", file])

    def public(self, name: str, *arguments, **named) -> Run:
        """`solve` on a public instance, checked."""
        run = self.solve(self.path(name), *arguments, **named)
        require_consistent(name, run, *self.best(name), "-refute" in named.get("options", ()))
        return run

    def ours(self, name: str, seconds: float, threads: int = 1, seed: int = 1) -> Run:
        """`public`, and a line of progress."""
        run = self.public(name, seconds, threads, seed)
        print(f"  {name}, {threads} threads: {run}", file=sys.stderr)
        return run

    def gecode_peer(self, name: str) -> Path:
        """Builds the program if it is missing or older than its source."""
        program, source = self.scratch / name, self.peers / f"{name}.cpp"
        if not program.exists() or program.stat().st_mtime < source.stat().st_mtime:
            self.scratch.mkdir(parents=True, exist_ok=True)
            parts = ["search", "int", "kernel", "support"]
            if "minimodel.hh" in source.read_text():
                parts.insert(0, "minimodel")
            subprocess.run(["g++", "-O2", "-DNDEBUG", "-std=c++17", source, "-o", program,
                            *(f"-lgecode{part}" for part in parts), "-pthread"], check=True)
        return program

    def stock_gecode(self, file: Path, seconds: float) -> Run:
        return measure([self.gecode_peer("stock_gecode"), file, seconds, 1, "default"])

    def stock_shop(self, file: Path, objective: str, seconds: float) -> Run:
        return measure([self.gecode_peer("stock_shop"), file, objective, seconds])
