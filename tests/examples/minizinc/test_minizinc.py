"""Runs models through the real minizinc, on our solver and on the standard decompositions.

A .cases file holds small models. Each starts with `%% title`, or with `%% title -> name` if the
flat model must call that predicate. Without a solve item it is a satisfaction problem.
"""
import os
import re
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from toolchain import COMPLETE, HERE, NpmCompiler, Solver

JOB_SHOP = HERE.parents[2] / "examples/embedding/job_shop.mzn"
OURS = ["--solver", "disjunctive"]
STANDARD = ["--solver", "org.gecode.gecode", "-G", "std"]
# What the head of each file in models/ states: the optimum, or else the number of solutions.
ANSWERS = {
    "absent-start.mzn": 24, "cardinality-domain.mzn": 11, "power.mzn": 7, "reified-sum.mzn": 12,
    "rounded-bound.mzn": 2, "set-order.mzn": 1, "shared-modulus.fzn": 0, "sinh.mzn": 2,
    "sorted-bits.mzn": 2048, "unbounded-capacity.mzn": 7, "unbounded-float.mzn": 2,
    "unbounded-optional.mzn": 4, "unbounded-starts.mzn": 4, "wide-cardinality.mzn": 3,
    "wide-power.mzn": 1001, "zero-factor.fzn": 3, "shared-sort.fzn": 0, "unbounded-split.mzn": 6,
    "shared-order.fzn": 1, "strict-float-sum.fzn": 3}


def read_cases(file_name):
    """Yields the title, the predicate and the model of each case."""
    for case in re.split("^%% ", (HERE / file_name).read_text(), flags=re.M)[1:]:
        heading, text = case.split("\n", 1)
        title, _, predicate = heading.partition(" -> ")
        yield title, predicate, text if "solve " in text else text + "solve satisfy;\n"


class MiniZinc(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_minizinc(self, *arguments):
        """Returns the solutions and the text after the last one."""
        result = subprocess.run([os.environ["MINIZINC"], "--non-unique", *arguments],
                                capture_output=True, text=True, timeout=300)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        *solutions, rest = result.stdout.split("----------\n")
        return solutions, rest.strip()

    def answer(self, model, *flags):
        """Every solution, sorted, or else the optimum."""
        optimising = re.search("m(in|ax)imize", model.read_text())
        mode = "--output-objective" if optimising else "-a"
        solutions, status = self.run_minizinc(*flags, mode, "--output-mode", "dzn", model)
        self.assertIn(status, COMPLETE)
        if optimising and solutions:
            return re.findall("_objective = (.*);", solutions[-1])
        return sorted(solutions)

    def number(self, model, *flags):
        """The optimum, or else the number of solutions."""
        found = self.answer(model, *flags)
        return round(float(found[0]), 6) if found and "=" not in found[0] else len(set(found))

    def compare(self, file_name, *searches):
        for title, predicate, text in read_cases(file_name):
            model, flat = self.folder / "model.mzn", self.folder / "model.fzn"
            model.write_text(text)
            with self.subTest(title):
                expected = sorted(set(self.answer(model, *STANDARD)))
                self.assertEqual(not expected, "unsatisfiable" in title)
                for flags in searches:
                    found = self.answer(model, *OURS, *flags, "--fzn", flat)
                    self.assertTrue(found == expected, (flags, len(found), len(expected),
                                                        sorted({*found} ^ {*expected})[:3]))
                self.assertIn(f"constraint {predicate}" if predicate else "", flat.read_text())


class Resources(MiniZinc):
    def test_against_decomposition(self):
        self.compare("resources.cases", [], ["-f"])


class FreeSearch(MiniZinc):
    def test_against_decomposition(self):
        self.compare("free_search.cases", ["-f"], ["-f", "-annotation-share", "0"])

    def test_proves_la24(self):
        data = Path(os.environ.get("DISJUNCTIVE_DATA_DIR", os.environ["DEFAULT_DATA_DIR"]))
        path = data / "jobshop/la24.txt"
        if not path.exists():
            print(f"skipped: no public data at {path}", flush=True)
            return
        jobs, machines, *rest = re.sub("#.*", "", path.read_text()).split()
        solutions, status = self.run_minizinc(
            *OURS, "-f", JOB_SHOP, "-D", f"jobs = {jobs}; machines = {machines};"
            f"machine = array2d(Job, Step, [{','.join(rest[0::2])}]);"
            f"duration = array2d(Job, Step, [{','.join(rest[1::2])}]);")
        self.assertEqual((solutions, status), (["makespan 935\n"], "=========="))


class Replacement(unittest.TestCase):
    """A disjunction's constraints go only if nothing else can see its Booleans."""
    PAIR = """var 0..2: x :: output_var; var 0..2: y :: output_var;
        var bool: p :: var_is_introduced {notes}; var bool: q :: var_is_introduced; {declarations}
        constraint int_lin_le_{kind}([1, -1], [x, y], -1, p) :: defines_var(p);
        constraint int_lin_le_{kind}([1, -1], [y, x], -2, q); % p; is only in a comment here
        constraint array_bool_or([p, q], true); {constraints}
        solve {search} satisfy;"""

    def check(self, replaced, rows, **parts):
        parts = {"kind": "reif", "notes": "", "declarations": "", "constraints": "", "search": "",
                 **parts}
        with Solver() as solver:
            found = solver.solve(self.PAIR.format(**parts), "-a", "-s")
            self.assertEqual(solver.statistics["shopReplacedConstraints"], replaced)
        self.assertEqual(sorted(" ".join(re.findall(r"(\w+)\W*;", text)) for text in found), rows)

    def test_hidden_booleans(self):
        for kind in ("reif", "imp"):
            self.check(3, ["0 1", "0 2", "1 2", "2 0"], kind=kind)

    def test_booleans_in_the_output(self):
        rows = ["false 2 0", "true 0 1", "true 0 2", "true 1 2"]
        array = "array [1..1] of var bool: a :: output_array([1..1]) = [p];"
        self.check(2, rows, notes=":: output_var")
        self.check(2, rows, declarations="var bool: a :: output_var = p;")
        self.check(2, rows, declarations=array)
        self.check(0, rows, declarations=array, kind="imp")

    def test_a_boolean_that_is_searched(self):
        self.check(2, ["0 1", "0 2", "1 2", "2 0"],
                   search=":: bool_search([p], input_order, indomain_max, complete)")

    def test_a_boolean_that_a_long_clause_does_not_watch(self):
        names = "abcde"
        self.check(2, ["0 1", "0 2", "1 2"],
                   declarations="".join(f"var bool: {name} :: var_is_introduced;" for name in names),
                   constraints="constraint array_bool_or([a, b, p, c, d, e], true);"
                   + "".join(f"constraint int_lin_eq_reif([1, 1], [x, y], 0, {name});"
                             for name in names))


class Globals(MiniZinc):
    def test_against_decomposition(self):
        self.compare("globals.cases", [])

    def test_built_ins_that_gecode_lacks(self):
        model = self.folder / "model.mzn"
        model.write_text("""var 1..3: i; var 1..3: x; var 0..3: y; var bool: b;
            var float: f = [1.5, 2.5, 4.0][i];
            constraint pow(x, y) = 8 /\\ max([f, 2.0, 0.5 * x]) >= 2.25 /\\ 2.0 * f + x != 10.0;
            constraint min([f, 3.0, 2.0 * y]) >= 2.0 /\\ (b <-> f != 2.5);
            solve satisfy; output ["\\(i) \\(x) \\(y) \\(b)"];""")
        self.assertEqual(self.run_minizinc(*OURS, "-a", model), (["2 2 3 false\n"], "=========="))


class Models(MiniZinc):
    def test_stated_answers(self):
        for model in sorted((HERE / "models").iterdir()):
            for flags in ([], ["-f"]):
                with self.subTest(model.name, flags=flags):
                    if model.suffix == ".fzn":
                        with Solver() as solver:
                            found = solver.answer(model.read_text(), *flags)
                    else:
                        found = self.number(model, *OURS, *flags)
                    self.assertEqual(found, ANSWERS[model.name])

    def test_stated_values(self):
        for name, values in (("set-order.mzn", ["x = 1..1;\ny = 2..2;\n"]),
                             ("sinh.mzn", ["2", "3"]), ("power.mzn", list("0123456"))):
            for flags in ([], ["-f"]):
                found = self.answer(HERE / "models" / name, *OURS, *flags)
                if name != "set-order.mzn":
                    found = [re.search(r"\b[iy] = (.*);", text)[1] for text in found]
                self.assertEqual(found, values)


class Npm(MiniZinc):
    """The same models, flattened by a current compiler. differential.py covers the globals."""

    def check(self, models):
        if reason := NpmCompiler.missing():
            print(reason, flush=True)
            return
        with NpmCompiler() as compiler, Solver() as solver:
            for title, text, expected in models:
                with self.subTest(title):
                    flat = compiler.flatten(text)
                    self.assertEqual([solver.answer(flat), solver.answer(flat, "-f")],
                                     [expected] * 2)

    def test_stated_answers(self):
        self.check((model.name, model.read_text(), ANSWERS[model.name])
                   for model in sorted((HERE / "models").glob("*.mzn")))

    def test_against_decomposition(self):
        def standard(text):
            model = self.folder / "model.mzn"
            model.write_text(text)
            return self.number(model, *STANDARD)

        self.check((title, text, standard(text)) for name in ("resources", "free_search")
                   for title, _, text in read_cases(f"{name}.cases"))


class Flags(MiniZinc):
    SMALL = [JOB_SHOP, JOB_SHOP.with_suffix(".dzn")]
    HARD = [JOB_SHOP, "-D", """jobs = 20; machines = 19;
        machine = array2d(Job, Step, [((j mod 18 + 1) * k + j) mod 19 | j in Job, k in Step]);
        duration = array2d(Job, Step, [(j * j * k + 31 * k * k) mod 97 + 1 | j in Job, k in Step]);"""]

    def test_intermediate_solutions_improve_to_the_optimum(self):
        optimum, _ = self.run_minizinc(*STANDARD, *self.SMALL)
        for flags in ([], ["-f"], ["-f", "-p", "2", "-r", "7"]):
            solutions, status = self.run_minizinc(*OURS, "-a", *flags, *self.SMALL)
            values = [int(solution.split()[1]) for solution in solutions]
            self.assertEqual(values, sorted(set(values), reverse=True))
            self.assertEqual((solutions[-1:], status), (optimum, "=========="))

    def test_a_search_cut_short_claims_no_proof(self):
        for limit in (["-t", "1000"], ["-fail", "50"], ["-node", "500"]):
            _, status = self.run_minizinc(*OURS, "-f", *limit, *self.HARD)
            self.assertNotIn(status, COMPLETE)

    def test_number_of_solutions_and_statistics(self):
        model = self.folder / "model.mzn"
        model.write_text('include "disjunctive.mzn"; array[1..3] of var 0..9: s;'
                         "constraint disjunctive(s, [2, 3, 1]); solve satisfy;")
        for flags, count in (([], 1), (["-n", "4"], 4)):
            solutions, rest = self.run_minizinc(*OURS, "-f", "-s", *flags, model)
            self.assertEqual(len(set(solutions)), count)
            self.assertIn(f"%%%mzn-stat: solutions={count}\n", rest)
            self.assertNotIn("=====", rest)

    def test_termination_prints_the_best_solution(self):
        flat = self.folder / "hard.fzn"
        subprocess.run([os.environ["MINIZINC"], *OURS, "-c", *self.HARD, "--fzn", flat,
                        "--no-output-ozn"], check=True)
        for flags in ([], ["-f"]):
            # Nothing shows that a solution is being held back, so wait longer until one is.
            for seconds in (0.25, 1, 4, 16, 64):
                with subprocess.Popen([os.environ["FZN_DISJUNCTIVE"], *flags, flat], text=True,
                                      stdout=subprocess.PIPE) as solver:
                    time.sleep(seconds)
                    solver.send_signal(signal.SIGTERM)
                    output = solver.stdout.read()
                if "----------" in output:
                    break
            self.assertEqual((solver.returncode, output[-11:]), (0, "----------\n"))

    def test_the_solver_itself_limits_improving_solutions(self):
        result = self.interpret("var 0..9: x :: output_var; var 0..9: y;"
                                "constraint gecode_schedule_unary([x, y], [2, 2]);"
                                "solve :: int_search([x], input_order, indomain_min, complete)"
                                "maximize x;", "-n", "2")
        self.assertEqual(result.stdout, "x = 0;\n----------\nx = 1;\n----------\n")

    def interpret(self, text, *flags):
        return subprocess.run([os.environ["FZN_DISJUNCTIVE"], *flags, "-"], input=text,
                              capture_output=True, text=True, timeout=60)

    def test_flatzinc_made_for_gecode(self):
        result = self.interpret("var 0..2: x :: output_var; var 0..2: y :: output_var;"
                                "constraint gecode_schedule_unary([x, y], [2, 2]);"
                                "solve satisfy;", "-a", "-f")
        self.assertEqual(result.stdout.count("----------"), 2)

    def test_says_when_there_is_no_shop(self):
        result = self.interpret("var 0..2: x :: output_var; solve maximize x;", "-f")
        self.assertIn("found no shop", result.stderr)
        self.assertEqual(result.stdout, "x = 2;\n----------\n==========\n")

    def test_reports_a_bound_when_cut_short(self):
        solutions, rest = self.run_minizinc(*OURS, "-f", "-s", "-annotation-share", "0",
                                            "-node", "200", *self.HARD)
        found = dict(re.findall(r"mzn-stat: (\w+)=(\d+)", "".join(solutions) + rest))
        self.assertEqual((found["shopTasks"], found["shopMakespan"]), ("380", "1"))
        self.assertTrue(0 < int(found["objectiveBound"]) < int(found["objective"]), found)

    def test_an_unreadable_file_is_named(self):
        for path in (self.folder, self.folder / "missing.fzn"):
            result = subprocess.run([os.environ["FZN_DISJUNCTIVE"], path], capture_output=True,
                                    text=True)
            self.assertEqual((result.returncode, result.stderr),
                             (2, f"fzn-disjunctive: cannot read {path}\n"))

    def test_bad_input_is_named(self):
        for text, flags, cause in (
                ("var 0..2: x; solve", [], "syntax error"),
                ("var 0..2: x; constraint disjunctive_unary([x], [1, 2], [true]); solve satisfy;",
                 ["-f"], "differ in length"),
                ("solve satisfy;", ["-tme", "5"], "unexpected argument -tme"),
                ("solve satisfy;", ["-annotation-share", "1"], "less than 1"),
                ("solve satisfy;", ["-o", str(self.folder / "no/file")], "cannot write")):
            result = self.interpret(text, *flags)
            self.assertEqual(result.returncode, 2)
            self.assertIn(cause, result.stderr)


if __name__ == "__main__":
    unittest.main()
