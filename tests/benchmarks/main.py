"""Runs benchmarks, and prints their tables or writes them into the docs."""

import argparse
import os
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parent / "solver"))

import generated_shops
import long_proofs
import published_shops
import sections
from runs import Bench

SECTIONS = (sections.SECTIONS | published_shops.SECTIONS | generated_shops.SECTIONS
            | long_proofs.SECTIONS)
# These are programs, which print their own marker lines.
PROGRAMS = ["propagators", "papers", "scaling", "embedding"]
TABLE = re.compile(r"<!-- table: (\S+) -->\n.*?<!-- end -->\n", re.DOTALL)


def write_into_docs(markdown: str) -> None:
    """Replaces each table of the docs by the one of the same name."""
    tables = {match[1]: match[0] for match in TABLE.finditer(markdown)}
    for page in (ROOT / "docs").glob("*.md"):
        page.write_text(TABLE.sub(lambda match: tables.get(match[1], match[0]), page.read_text()))


def run_program(command: list) -> str:
    """A benchmark program's output, which is also shown on stderr as it comes."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as program:
        lines = []
        for line in program.stdout:
            print(line, end="", file=sys.stderr, flush=True)
            lines.append(line)
    if program.returncode != 0:
        raise subprocess.CalledProcessError(program.returncode, command)
    return "".join(lines)


def main() -> None:
    names = [*SECTIONS, *PROGRAMS]
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"of {', '.join(names)}")
    parser.add_argument("--write", action="store_true", help="update the docs' tables and plot")
    parser.add_argument("--data", type=Path, help="the public instances",
                        default=os.environ.get("DISJUNCTIVE_DATA_DIR", ROOT / "../shared/data"))
    parser.add_argument("--peers", type=Path, help="the peers' sources; by default beside the data")
    programs = ROOT / "build/test/bin"
    parser.add_argument("--jobshop", type=Path, default=programs / "jobshop",
                        help="the program to measure; by default this checkout's")
    parser.add_argument("--baseline", type=Path, help="another jobshop, for the section baseline")
    parser.add_argument("--collection", type=Path,
                        help="a copy of ScheduleOpt/benchmarks, for the section two-stage")
    parser.add_argument("--seeds", type=int, default=4, help="for the section baseline")
    trial = parser.add_argument_group("for a trial; not all sections heed these")
    trial.add_argument("--time", type=float, metavar="SECONDS", help="replaces the time limits")
    trial.add_argument("--only", default="", metavar="REGEX", help="the instances to run")
    options = parser.parse_args()
    if options.write and (options.time or options.only):
        parser.error("the docs describe whole runs: --write does not go with --time or --only")
    if options.seeds < 1 or (options.time is not None and options.time <= 0):
        parser.error("--seeds and --time must be positive")
    for name, option in (("baseline", "baseline"), ("two-stage", "collection")):
        if not getattr(options, option):
            if name in options.sections:
                parser.error(f"the section {name} needs --{option}")
            names.remove(name)
    for name in options.sections:
        if name not in names:
            parser.error(f"no section '{name}': choose from {', '.join(names)}")
    if not (options.data / "best-known.csv").exists():
        parser.error(f"no public instances in {options.data}: give their folder with --data")
    os.environ["DISJUNCTIVE_DATA_DIR"] = str(options.data)

    cache = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"))
    bench = Bench(options.jobshop.resolve(), options.data, options.peers or options.data / "../peers",
                  cache / "disjunctive-peers", options.baseline and options.baseline.resolve(),
                  options.seeds, options.time, options.only, options.collection)
    for name in options.sections or names:
        if name in PROGRAMS:
            command = [programs / f"benchmark_{name}"]
            if name == "embedding":
                command += ["--only", options.only]
                command += ["--time", str(options.time)] if options.time else []
            markdown = run_program(command)
        else:
            body = SECTIONS[name](bench, ROOT / "docs" if options.write else None)
            markdown = f"<!-- table: {name} -->\n{body}<!-- end -->\n"
        print(markdown, flush=True)
        if options.write:
            write_into_docs(markdown)


if __name__ == "__main__":
    main()
