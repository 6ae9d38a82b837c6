"""Runs public MiniZinc scheduling models on our solver and on peers, and prints the table of
docs/minizinc.md. Exits with 1 if two solvers contradict each other."""

import argparse
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.dont_write_bytecode = True
sys.path[:0] = [str(HERE.parent), str(HERE.parent / "solver")]

from main import ROOT, write_into_docs
from tables import LiveTable


@dataclass
class Answer:
    """All the models minimise."""
    value: int | None = None
    proved: bool = False
    seconds: float = 0
    tasks: int = 0
    failed: bool = False

    def __str__(self) -> str:
        if self.failed:
            return "error"
        if self.proved:
            return f"**{'none' if self.value is None else self.value}** in {self.seconds:.1f} s"
        return "–" if self.value is None else str(self.value)

    def rank(self) -> tuple:
        return float("inf") if self.value is None else self.value, not self.proved

    def contradicts(self, other: "Answer") -> bool:
        return self.proved and other.rank()[0] < self.rank()[0]


def flatten(solver: str, files: list, flat: Path) -> bool:
    """Also makes the flat model print its objective."""
    if flat.exists():
        return True
    result = subprocess.run(["minizinc", "--solver", solver, "-c", "--no-output-ozn",
                             "--output-fzn-to-stdout", *files], capture_output=True, text=True)
    goal = re.search(r"^solve\b.*minimize (\w+);", result.stdout, flags=re.M)
    if not goal:
        print(f"{solver} cannot flatten {files[0]}: {result.stderr[-300:]}", file=sys.stderr)
        return False
    shown = f"array [1..1] of var int: best :: output_array([1..1]) = [{goal[1]}];\n"
    flat.write_text(re.sub(r"^(?=constraint |solve\b)", shown, result.stdout, count=1, flags=re.M))
    return True


def solve(solver: str, flags: list, flat: Path, seconds: float) -> Answer:
    started = time.monotonic()
    result = subprocess.run(["minizinc", "--solver", solver, *flags, "-a", "-s", "--solver-time-limit",
                             str(round(1000 * seconds)), flat], capture_output=True, text=True)
    values = re.findall(r"^best = .*\[(-?\d+)\]", result.stdout, flags=re.M)
    tasks = re.search(r"shopTasks=(\d+)", result.stdout)
    return Answer(int(values[-1]) if values else None,
                  bool(re.search("^(==========|=====UNSATISFIABLE)", result.stdout, flags=re.M)),
                  time.monotonic() - started, int(tasks[1]) if tasks else 0,
                  "=====ERROR" in result.stdout or result.returncode != 0)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--models", type=Path, required=True, help="a folder with MiniZinc's "
                        "repositories minizinc-benchmarks, mzn-challenge and libminizinc")
    parser.add_argument("--ours", metavar="SOLVER", help="an id or a .msc file, as the next two",
                        default=str(ROOT / "build/test/share/minizinc/solvers/disjunctive.msc"))
    parser.add_argument("--gecode", metavar="SOLVER")
    parser.add_argument("--chuffed", metavar="SOLVER")
    parser.add_argument("--time", type=float, default=10, metavar="SECONDS", help="0 only flattens")
    parser.add_argument("--only", default="", metavar="REGEX", help="the models to run")
    parser.add_argument("--flat", type=Path, help="a folder that keeps flat models between runs")
    parser.add_argument("--write", action="store_true", help="update the docs' table")
    options = parser.parse_args()
    if options.write and (options.time != 10 or options.only or not options.gecode
                          or not options.chuffed):
        parser.error("the docs describe a whole run of 10 s with both peers")
    solvers = [entry for entry in (("Ours, `-f`", options.ours, ["-f"]),
                                   ("Gecode", options.gecode, []),
                                   ("Chuffed, `-f`", options.chuffed, ["-f"])) if entry[1]]
    rows = [line.split() for line in (HERE / "models.txt").read_text().splitlines()
            if not line.startswith("#") and re.search(options.only, line)]
    table = LiveTable(["Model", "Data", "Unary", "Tasks", *(title for title, _, _ in solvers)])
    contradictions = 0
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.flat or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for name, unary, path, *data in rows:
            model = options.models / path
            files = [model, *(model.parent / file for file in data)]
            if missing := [file for file in files if not file.exists()]:
                parser.error(f"no file {missing[0]}")
            answers = []
            for title, solver, flags in solvers:
                flat = folder / f"{name}-{files[-1].stem}-{title.split(',')[0]}.fzn"
                runs = flatten(solver, files, flat) and options.time > 0
                answers.append(solve(solver, flags, flat, options.time) if runs
                               else Answer(failed=True))
            if options.time > 0:
                table.add([name, files[-1].stem if data else "", unary, answers[0].tasks, *answers])
            if any(one.contradicts(other) for one in answers for other in answers):
                print(f"The solvers contradict each other on {name}.", file=sys.stderr)
                contradictions += 1
    markdown = f"<!-- table: minizinc -->\n{table}<!-- end -->\n"
    print(markdown)
    if options.write:
        write_into_docs(markdown)
    return 1 if contradictions else 0


if __name__ == "__main__":
    sys.exit(main())
