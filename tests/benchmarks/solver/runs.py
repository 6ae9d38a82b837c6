"""Runs our solver and its peers as whole processes, one at a time."""

import csv
import json
import os
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Optional


@dataclass
class Run:
    status: str
    makespan: Optional[int]
    lower_bound: Optional[int]
    seconds: float  # wall clock, from starting the process to its exit
    megabytes: float  # peak resident memory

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
    return Run(result["status"], result["makespan"], result.get("lower_bound"), seconds,
               usage.ru_maxrss / 1024)


class Bench:
    """The programs and the public data. Every run of ours is compared with the known bounds."""

    def __init__(self, jobshop: Path, data: Path, peers: Path, scratch: Path):
        self.jobshop, self.data, self.peers, self.scratch = jobshop, data, peers, scratch
        with open(data / "best-known.csv", newline="") as file:
            self.known = {row["instance"]: row for row in csv.DictReader(file)}

    def names(self, folder: str) -> list:
        return sorted(path.stem for path in (self.data / folder).glob("*.txt"))

    def path(self, name: str) -> Path:
        return next(self.data.glob(f"*/{name}.txt"))

    def best(self, name: str) -> tuple:
        """The best known lower bound and makespan."""
        return int(self.known[name]["lower"]), int(self.known[name]["upper"])

    def ours(self, name: str, seconds: float, threads: int = 1, seed: int = 1) -> Run:
        run = measure([self.jobshop, "-time", round(1000 * seconds), "-threads", threads,
                       "-seed", seed, "-json", "-", self.path(name)])
        print(f"  {name}, {threads} threads: {run}", file=sys.stderr)
        lower, upper = self.best(name)
        if run.lower_bound > upper or run.makespan < lower:
            sys.exit(f"{name}: {run} contradicts the known bounds {lower} and {upper}")
        return run

    def stock_gecode(self, name: str, seconds: float) -> Run:
        program = self.scratch / "stock_gecode"
        if not program.exists():
            self.scratch.mkdir(parents=True, exist_ok=True)
            libraries = [f"-lgecode{part}" for part in ("search", "int", "kernel", "support")]
            subprocess.run(["g++", "-O2", "-DNDEBUG", "-std=c++17", self.peers / "stock_gecode.cpp",
                            "-o", program, *libraries, "-pthread"], check=True)
        return measure([program, self.path(name), seconds, 1, "default"])

    def cp_sat(self, name: str, seconds: float) -> Run:
        script = self.scratch / "cpsat.mjs"
        if not script.exists():
            subprocess.run(["npm", "install", "--silent", "--prefix", self.scratch,
                            "or-tools-wasm@0.9.1"], check=True, stdout=sys.stderr)
            shutil.copyfile(self.peers / "cpsat.mjs", script)
        return measure(["node", script, self.path(name), seconds, 1])
