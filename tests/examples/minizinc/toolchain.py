"""The two MiniZinc compilers and the solver, behind calls that are cheap to repeat."""
import json
import os
import re
import subprocess
import tempfile
import threading
from pathlib import Path

HERE = Path(__file__).resolve().parent
LIBRARY = HERE.parents[2] / "search/flatzinc/mznlib"
COMPLETE = ("==========", "=====UNSATISFIABLE=====")
FLATTEN = ["--solver", "./solver.msc", "-c", "model.mzn", "--fzn", "model.fzn",
           "--no-output-ozn"]


class Failure(Exception):
    """A compiler or the solver gave no answer."""


def compiler_input(model, ours):
    """The files for FLATTEN, with our library or with only the standard one."""
    files = {f"library/{path.name}": path.read_text() for path in LIBRARY.iterdir() if ours}
    configuration = {"id": "org.disjunctive.test", "name": "test", "version": "1",
                     "executable": "never-run"}
    if ours:
        configuration["mznlib"] = "./library"
    return {**files, "solver.msc": json.dumps(configuration), "model.mzn": model}


class Tool:
    """Has a scratch folder and perhaps a process, until the end of a `with`."""

    def __init__(self):
        self.scratch = tempfile.TemporaryDirectory()
        self.folder = Path(self.scratch.name)
        self.process = None

    def start(self, *command, **options):
        self.stop()
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                        text=True, **options)

    def stop(self):
        if self.process:
            self.process.kill()
            self.process.communicate()
            self.process = None

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.stop()
        self.scratch.cleanup()


class InstalledCompiler(Tool):
    def flatten(self, model, ours=True):
        (self.folder / "library").mkdir(exist_ok=True)
        for name, text in compiler_input(model, ours).items():
            (self.folder / name).write_text(text)
        result = subprocess.run([os.environ["MINIZINC"], *FLATTEN], cwd=self.folder,
                                capture_output=True, text=True)
        if result.returncode != 0:
            raise Failure(result.stderr[-2000:] or f"the compiler ended with {result.returncode}")
        return (self.folder / "model.fzn").read_text()


class NpmCompiler(Tool):
    @staticmethod
    def missing():
        """Why it cannot run, if so."""
        package = Path(os.environ["MINIZINC_NPM"])
        if not os.path.exists(os.environ["NODE"]) or not (package / "dist").exists():
            return f"skipped: it needs Node.js and the npm package minizinc in {package}"
        return None

    def flatten(self, model, ours=True):
        if not self.process:
            self.start(os.environ["NODE"], HERE / "npm_compiler.cjs", os.environ["MINIZINC_NPM"])
        request = {"args": FLATTEN, "files": compiler_input(model, ours),
                   "outputFiles": ["model.fzn"]}
        print(json.dumps(request), file=self.process.stdin, flush=True)
        reply = json.loads(self.process.stdout.readline() or '{"code": -1}')
        if reply["code"] != 0:
            self.stop()
            raise Failure(reply.get("stderr", str(reply))[-2000:])
        return reply["outputFiles"]["model.fzn"]


COMPILERS = {"installed": InstalledCompiler, "npm": NpmCompiler}


class Solver(Tool):
    HANG_SECONDS = 120

    def solve(self, flat, *flags, endings=COMPLETE):
        """The text of each solution of a complete search. What -s prints goes to `statistics`."""
        if not self.process:
            self.start(os.environ["INTERPRET_MANY"], stderr=subprocess.STDOUT)
        path = self.folder / "model.fzn"
        path.write_text(flat)
        print(*flags, path, sep="\t", file=self.process.stdin, flush=True)
        watchdog = threading.Timer(self.HANG_SECONDS, self.process.kill)
        watchdog.start()
        lines, self.statistics = [], {}
        while (line := self.process.stdout.readline()) and not line.startswith("exit "):
            if statistic := re.match(r"%%%mzn-stat: (\w+)=(.*)", line):
                self.statistics[statistic[1]] = float(statistic[2])
            elif not line.startswith("%"):
                lines.append(line)
        watchdog.cancel()
        *solutions, status = "".join(lines).split("----------\n")
        if line != "exit 0\n" or status.strip() not in endings:
            self.stop()
            raise Failure(status + (line or "the solver crashed or hung"))
        return solutions

    def satisfiable(self, flat):
        return bool(self.solve(flat, endings=("", *COMPLETE)))

    def answer(self, flat, *flags):
        """The optimum, or else the number of solutions."""
        goal = re.search(r"^solve\b[^;]*m(?:in|ax)imize (\w+);", flat, flags=re.M)
        if not goal:
            return len(set(self.solve(flat, "-a", *flags)))
        kind = "float" if re.search(rf"^var (float|\S*\d\.\d\S*): {goal[1]}\b", flat, re.M) else "int"
        shown = f"var {kind}: optimum :: output_var = {goal[1]};\n"
        flat = re.sub(r"^(?=constraint |solve\b)", shown, flat, count=1, flags=re.M)
        solutions = self.solve(flat, *flags)
        if not solutions:
            return 0
        return round(float(re.search(r"\boptimum = (.*);", solutions[-1])[1]), 6)
