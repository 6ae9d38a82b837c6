"""Compares our solutions of random constraints with MiniZinc's evaluation of all assignments.

The compiler is called twice for a whole batch: to evaluate, and to flatten with our library. The
flat model is then cut into its cases. DIFFERENTIAL in the environment holds further options.
"""
import argparse
import collections
import os
import random
import re
import shlex
import sys
import time

from random_case import ABSENT, Case, literal, read_forms
from toolchain import COMPILERS, HERE, Failure, Solver

# Having no body, the predicates reach the flat model with their arguments.
HEAD = """include "globals.mzn";
opt int: none = <>;
predicate truths(int: number, array[int] of var bool: values);
predicate observe(int: number, array[int] of var int: integers, array[int] of var bool: booleans,
                  array[int] of var set of int: sets);
"""
MOST_FAULTS = 30
TYPES = {"integers": "int", "booleans": "bool", "sets": "set of int"}
ELEMENT = re.compile(r"\{[^}]*\}|[^,\s\[\]]+")
NAME = re.compile(r"[A-Za-z_]\w*")


class FlatModel:
    def __init__(self, text):
        self.declarations, self.constraints, self.calls = {}, [], {}
        for line in text.splitlines():
            if call := re.match(r"constraint (?:truths|observe)\((\d+),(.*?)\)", line):
                self.calls[int(call[1])] = re.findall(r"\[.*?\]|\w+", call[2])
            elif line.startswith("constraint "):
                self.constraints.append(line)
            elif line and not line.startswith(("predicate ", "solve ", "%")):
                line = re.sub(r":: *output_(var|array\(.*?\))", "", line)
                self.declarations[re.search(r": (\w+)", line)[1]] = line
        self.order = {name: place for place, name in enumerate(self.declarations)}
        self.uses = collections.defaultdict(list)
        for place, line in enumerate(self.constraints):
            for name in self.names(line):
                if self.declarations[name].startswith("var "):
                    self.uses[name].append(place)
        self.unused = set(range(len(self.constraints)))

    def names(self, text):
        """The declarations that the text needs."""
        found = {name for name in NAME.findall(text) if name in self.declarations}
        return found.union(*(self.names(self.declarations[name].partition("=")[2])
                             for name in found))

    def arrays(self, number):
        return [ELEMENT.findall(self.declarations.get(text, text).rpartition("=")[2].rstrip(";"))
                for text in self.calls[number]]

    def part(self, names, constraints, outputs=()):
        """The lines that are connected to the given names and constraints."""
        names, constraints = set(names), set(constraints)
        names.update(*(self.names(self.constraints[place]) for place in constraints))
        waiting = list(names)
        while waiting:
            for place in set(self.uses[waiting.pop()]) - constraints:
                constraints.add(place)
                waiting += self.names(self.constraints[place]) - names
                names.update(waiting)
        self.unused -= constraints
        return "\n".join([*(self.declarations[name] for name in sorted(names, key=self.order.get)),
                          *outputs, *(self.constraints[place] for place in sorted(constraints)), ""])

    def rest(self):
        """What no part has used."""
        return self.part((), self.unused) + "solve satisfy;\n"


def observed(case):
    """The expressions that show the case's variables, for each array of `observe`."""
    shown = {array: [] for array in TYPES}
    for variable in case.variables:
        if variable.kind == "opt":
            shown["integers"].append(f"deopt({variable.name})")
            shown["booleans"].append(f"occurs({variable.name})")
        else:
            array = {"bool": "booleans", "set": "sets"}.get(variable.kind, "integers")
            shown[array].append(variable.name)
    return shown.values()


def read_solution(case, text):
    """The assignment in what the solver printed for `observed`."""
    integers, booleans, sets = (
        iter(ELEMENT.findall("".join(re.findall(rf"{array} = .*\[(.*)\]", text))))
        for array in TYPES)
    values = []
    for variable in case.variables:
        value = next({"bool": booleans, "set": sets}.get(variable.kind, integers))
        if variable.kind == "opt" and next(booleans) == "false":
            value = ABSENT
        elif value == "{}":
            value = literal([])
        elif ".." in value:
            least, greatest = map(int, value.split(".."))
            value = literal(range(least, greatest + 1))
        values.append(value.replace(" ", ""))
    return tuple(values)


class Comparison:
    def __init__(self, compiler, solver, generator):
        self.compiler, self.solver, self.random = compiler, solver, generator
        self.totals = collections.Counter()

    def report(self, case, problem):
        self.totals["faults"] += 1
        print(f"FAULT {case.model()}\n  {problem}", flush=True)
        if self.totals["faults"] == MOST_FAULTS:
            sys.exit("Stopped after many faults.")

    def in_halves(self, step, cases):
        """Runs the step on all cases at once, and on fewer to find those that make it fail."""
        try:
            if cases:
                step(cases)
        except Failure as failure:
            if len(cases) > 1:
                self.in_halves(step, cases[:len(cases) // 2])
                self.in_halves(step, cases[len(cases) // 2:])
            elif cases[0].expected is not None and self.breaks_compiler(cases[0]):
                self.totals["compiler's own faults"] += 1
                print(f"MiniZinc itself fails on {cases[0].model()}", flush=True)
            else:
                self.report(cases[0], f"{step.__name__}: {failure}")

    def evaluate(self, cases):
        model = HEAD + (HERE / "meanings.mzn").read_text() + "".join(
            f"constraint truths({case.number}, {case.evaluation()});\n" for case in cases)
        flat = FlatModel(self.compiler.flatten(model, ours=False))
        for case in cases:
            truths = flat.arrays(case.number)[0] if case.number in flat.calls else ["missing"]
            if not set(truths) <= {"true", "false"}:
                self.report(case, "MiniZinc did not evaluate it")
                continue
            case.expected = {assignment for assignment, truth
                             in zip(case.assignments(), truths, strict=True) if truth == "true"}
            case.tried = len(truths)

    def flatten(self, cases, ours=True):
        model = HEAD
        for case in cases:
            arrays = ", ".join(f"[{','.join(terms)}]" for terms in observed(case))
            model += f"constraint observe({case.number}, {arrays});\n{case.model()}\n"
        return FlatModel(self.compiler.flatten(model, ours))

    def breaks_compiler(self, case):
        """Whether it crashes or denies that there are solutions, even without our library."""
        try:
            return bool(case.expected) and not self.flatten([case], ours=False).calls
        except Failure as failure:
            return "Assertion" in str(failure)

    def solve(self, cases):
        """Of several cases, each must have a solution."""
        flat = self.flatten(cases)
        if any(case.number not in flat.calls for case in cases):
            if cases[0].expected or self.solver.satisfiable(flat.rest()):
                raise Failure("the compiler found no solution")
            self.count(cases[0])
            return
        parts = [self.cut(flat, case, whole=len(cases) == 1) for case in cases]
        if not self.solver.satisfiable(flat.rest()):
            raise Failure("a constraint on constants fails")
        for case, part in zip(cases, parts):
            self.count(case)
            for search in ([], ["-f"]) if "disjunctive_unary" in part else ([],):
                self.check(case, part, [*search, "-c-d", self.random.choice("128")])

    def count(self, case):
        self.totals.update(cases=1, assignments=case.tried, solutions=len(case.expected))

    def cut(self, flat, case, whole):
        """The case's own flat model, with a random search."""
        arrays = flat.arrays(case.number)
        outputs = [f"array [1..{len(terms)}] of var {kind}: {array} :: "
                   f"output_array([1..{len(terms)}]) = [{','.join(terms)}];"
                   for (array, kind), terms in zip(TYPES.items(), arrays) if terms]
        integers = [term for term in arrays[0] if term in flat.declarations]
        self.random.shuffle(integers)
        value = self.random.choice(["min", "max", "median", "split"])
        search = f":: int_search([{','.join(integers)}], input_order, indomain_{value}, complete)"
        names = flat.names(" ".join(sum(arrays, [])))
        return (flat.part(names, flat.unused if whole else (), outputs)
                + f"solve {search if integers else ''} satisfy;\n")

    def check(self, case, flat, flags):
        try:
            found = {read_solution(case, text) for text in self.solver.solve(flat, "-a", *flags)}
        except Failure as failure:
            self.report(case, f"with {flags}: {failure}")
            return
        if found != case.expected:
            self.report(case, f"with {flags}: false {sorted(found - case.expected)[:3]}, "
                              f"lost {sorted(case.expected - found)[:3]}")

    def run(self, cases, unsatisfiable):
        self.in_halves(self.evaluate, cases)
        cases = [case for case in cases if case.expected is not None]
        self.in_halves(self.solve, [case for case in cases if case.expected])
        # One of these would fail a whole batch, so each costs a call of the compiler.
        alone = [case for case in cases if not case.expected and case.variables]
        for case in self.random.sample(alone, min(unsatisfiable, len(alone))):
            self.in_halves(self.solve, [case])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("compiler", choices=COMPILERS)
    parser.add_argument("--seed", type=int, default=1, help="of the first batch")
    parser.add_argument("--batches", type=int, default=1)
    parser.add_argument("--repeats", type=int, default=3, help="cases of each form in a batch")
    parser.add_argument("--assignments", type=int, default=200, help="the most in one case")
    parser.add_argument("--unsatisfiable", type=int, default=3, help="such cases in a batch")
    parser.add_argument("--only", default="", help="a regular expression for the forms to use")
    options = parser.parse_args(sys.argv[1:] + shlex.split(os.environ.get("DIFFERENTIAL", "")))
    if options.compiler == "npm" and (reason := COMPILERS["npm"].missing()):
        print(reason)
        return 0
    forms = [form for form in read_forms() if re.search(options.only, form.call)]
    started, generator = time.monotonic(), random.Random()
    with COMPILERS[options.compiler]() as compiler, Solver() as solver:
        comparison = Comparison(compiler, solver, generator)
        for seed in range(options.seed, options.seed + options.batches):
            generator.seed(seed)
            comparison.run([Case(number, form, generator, options.assignments)
                            for number, form in enumerate(forms * options.repeats)],
                           options.unsatisfiable)
    print(f"{len(forms)} forms, {dict(comparison.totals)}, {time.monotonic() - started:.0f} s")
    return 1 if comparison.totals["faults"] or not comparison.totals["cases"] else 0


if __name__ == "__main__":
    sys.exit(main())
