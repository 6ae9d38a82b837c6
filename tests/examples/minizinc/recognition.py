"""Compares our solutions of random shops, in each spelling, with those of stock Gecode on MiniZinc's
standard decompositions. RECOGNITION in the environment holds further options.
"""
import argparse
import collections
import os
import random
import re
import shlex
import subprocess
import sys

from spellings import SPELLINGS, Shop
from toolchain import COMPILERS, COMPLETE, Failure, Solver

ANNOTATED = "solve :: int_search([last], input_order, indomain_max, complete) "
# The model's own search would settle so small a case before ours begins.
ALONE = ["-annotation-share", "0"]
GOALS = [("minimize", "last", min), ("minimize", "cost", min), ("maximize", "cost", max)]


def read(solution):
    """The same for FlatZinc's output and MiniZinc's."""
    return {name: re.sub(r"array1d\(.*?, (\[.*\])\)", r"\1", value)
            for name, value in re.findall(r"(\w+) = (.*);", solution)}


def stock_solutions(model):
    result = subprocess.run([os.environ["MINIZINC"], "--solver", "org.gecode.gecode", "-G", "std",
                             "-a", "--input-from-stdin"], input=model, capture_output=True, text=True)
    *solutions, status = result.stdout.split("----------\n")
    if status.strip() not in COMPLETE:
        raise Failure(result.stdout[-500:] + result.stderr)
    return [read(solution) for solution in solutions]


def check(model, compiler, solver):
    """Returns the statistics of minimising `last`."""
    solutions = stock_solutions(model)
    # The flat model shows no variable that is fixed, or that became another one.
    names = sorted(solutions[0]) if solutions else ["cost", "last"]
    shown = " ++ ".join(f"[1 * b | b in {name}]" if name == "orders" else f"[1 * {name}]"
                        for name in names)
    flat = compiler.flatten(model.replace(" :: add_to_output", "") + f"""
        array[int] of var int: terms = {shown}; output ["\\(shown)"];
        array[index_set(terms)] of var int: shown; constraint shown = terms;""")

    def numbers(text):
        return tuple(map(int, re.findall(r"-?\d+", text.replace("true", "1").replace("false", "0"))))

    def solve(item, *flags, **options):
        texts = solver.solve(re.sub(r"^solve\b.*", item, flat, flags=re.M), *flags, **options)
        return [numbers(read(text)["shown"]) for text in texts]

    expected = {numbers(" ".join(solution[name] for name in names)) for solution in solutions}
    terms = re.search(r"\bshown\b.*= \[(.*)\];", flat)
    if not terms:
        if expected or solver.satisfiable(flat):
            raise Failure("the compiler found no solution")
        return {}
    places = {name: names.index(name) for name in ("cost", "last")}
    variables = {name: terms[1].split(",")[place] for name, place in places.items()}
    annotated = ANNOTATED.replace("last", variables["last"])
    for item in ("solve ", annotated):
        found = set(solve(item + "satisfy;", "-a"))
        if found != expected:
            raise Failure(f"{item}{names}: false {sorted(found - expected)[:3]}, "
                          f"lost {sorted(expected - found)[:3]}")
    found = solve("solve satisfy;", *ALONE, endings=("", *COMPLETE))
    if bool(found) != bool(expected) or not expected.issuperset(found):
        raise Failure(f"one solution of {names}: {found}")
    statistics = {}
    for direction, name, best in GOALS if expected else GOALS[:1]:
        if not variables[name][0].isalpha():
            continue
        optimum = [best(values[places[name]] for values in expected)] if expected else []
        for item, flags in ((annotated, []), (annotated, ALONE), ("solve ", ALONE)):
            found = solve(f"{item}{direction} {variables[name]};", "-f", "-a", "-s", *flags)
            if [values[places[name]] for values in found[-1:]] != optimum or {*found} - expected:
                raise Failure(f"{item}{direction} {name} of {names}: {found}, not {optimum}")
        statistics = statistics or solver.statistics
    return statistics


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("compiler", choices=COMPILERS)
    parser.add_argument("--seed", type=int, default=1, help="the first one")
    parser.add_argument("--cases", type=int, default=1, help="the least for each spelling")
    parser.add_argument("--only", default="", help="a regular expression for the spellings")
    options = parser.parse_args(sys.argv[1:] + shlex.split(os.environ.get("RECOGNITION", "")))
    if options.compiler == "npm" and (reason := COMPILERS["npm"].missing()):
        print(reason)
        return 0
    faults = 0
    with COMPILERS[options.compiler]() as compiler, Solver() as solver:
        for name, spelling, features, evidence in SPELLINGS:
            if not re.search(options.only, name):
                continue
            seen, cases = collections.Counter(), 0
            while cases < options.cases or (not seen[evidence] and cases < 12):
                generator = random.Random(f"{name} {options.compiler} {options.seed + cases}")
                model = spelling(Shop(generator, **dict.fromkeys(features.split(), True)))
                try:
                    seen.update(key for key, value in check(model, compiler, solver).items() if value)
                except Failure as failure:
                    faults += 1
                    print(f"FAULT in {name}, seed {options.seed + cases}: {failure}\n{model}")
                cases += 1
            faults += not seen[evidence]
            print(f"{name}: {cases} cases, {seen[evidence]} with {evidence}", flush=True)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
